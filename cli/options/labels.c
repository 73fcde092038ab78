#include "cli/options/labels.h"

#define AT(field) offsetof(LabelArguments, field)

const Option label_options[] = {
    {"labels", OPTION_TEXT, AT(path), "FILE",
     .help =
         "a table of ids and true classes, for some or all nodes: adds the loss that they give, "
         "precision and recall, and changes no decision"},
    {"positive", OPTION_TEXT, AT(positive), "CLASS",
     .help = "the malicious class; else 1, true, yes, spam or the like"},
    {0}};
