#include "cli/options/labels.h"

#include "cli/process/environment.h"
#include "core/memory.h"
#include "formats/labels.h"

#define AT(field) offsetof(LabelArguments, field)

const Option label_options[] = {
    {"labels", OPTION_TEXT, AT(path), "FILE",
     .help =
         "a table of ids and true classes, for some or all nodes: adds the loss that they give, "
         "precision and recall, and changes no decision"},
    {"positive", OPTION_TEXT, AT(positive), "CLASS",
     .help = "the malicious class; else 1, true, yes, spam or the like"},
    {0}};

mint_status labels_of(const LabelArguments *arguments, const Names *names, signed char **label,
                      mint_error *error) {
    *label = NULL;
    if (!arguments->path)
        return arguments->positive ? FAIL(error, MINT_BAD_INPUT, "--positive needs --labels")
                                   : MINT_OK;
    *label = NEW(signed char, names_count(names));
    if (!*label)
        return OUT_OF_MEMORY(error);
    return labels_read(arguments->path, names, arguments->positive, &terminal_notes, *label, error);
}
