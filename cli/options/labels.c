#include "cli/options/labels.h"

#include "cli/process/environment.h"
#include "core/memory.h"

#define AT(field) offsetof(LabelArguments, field)

const Option label_options[] = {
    {"labels", OPTION_TEXT, AT(path), "FILE",
     .help =
         "a table of ids and true classes, for some or all nodes: adds the loss that they give, "
         "precision and recall, and changes no decision"},
    {"label", OPTION_TEXT, AT(column), "COLUMN", .help = "its column with the classes"},
    {"positive", OPTION_TEXT, AT(positive), "CLASS",
     .help = "the malicious class; else 1, true, yes, spam or the like"},
    {0}};

mint_status labels_check(const LabelArguments *arguments, mint_error *error) {
    if (arguments->path || !(arguments->positive || arguments->column))
        return MINT_OK;
    return FAIL(error, MINT_BAD_INPUT, "--%s needs --labels",
                arguments->positive ? "positive" : "label");
}

static void warn_of_scores(const mint_score_check *check, const LabelNames *classes) {
    if (check->made_from_labels)
        note(&terminal_notes,
             "warning: many scores are exactly their label, as `mint score --trust-labels` makes "
             "them. Labels that made the scores flatter them; judge by labels that were held back");
    if (check->reversed)
        note(
            &terminal_notes,
            "warning: the scores run against the labels: taking the class '%s' as malicious, their "
            "AUC is %.2f, where guessing gives 0.5. If the other class is the malicious one, give "
            "--positive %s; if the scores measure trust, use 1 less each score",
            classes->malicious.text, check->auc, classes->benign.text);
    else if (check->miscalibrated)
        note(&terminal_notes,
             "warning: the scores are far from calibrated, and the loss takes them for "
             "probabilities. Those of the labelled nodes have a mean of %.2g, and %.2g of these "
             "nodes are malicious. If the labels are a fair sample, `mint score --train SCORES "
             "--labels LABELS --graph GRAPH` turns the scores into probabilities",
             check->mean_score, (double)check->malicious / check->nodes);
}

mint_status labels_load(const LabelArguments *arguments, const mint_instance *instance,
                        const Names *names, bool strict, Labels *labels, mint_error *error) {
    if (!arguments->path)
        return MINT_OK;
    labels->label = NEW(signed char, names_count(names));
    if (!labels->label)
        return OUT_OF_MEMORY(error);
    LabelOptions options = {
        .column = arguments->column, .positive = arguments->positive, .strict = strict};
    mint_score_check check;
    RETURN_IF_FAILED(node_labels_read(arguments->path, names, &options, &terminal_notes,
                                      labels->label, &labels->classes, error));
    RETURN_IF_FAILED(mint_check_scores(instance, labels->label, &check, error));
    warn_of_scores(&check, &labels->classes);
    return MINT_OK;
}
