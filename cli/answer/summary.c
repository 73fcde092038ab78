/* The answer for people. */
#include "cli/answer/answer.h"
#include "cli/answer/stability.h"

#include <math.h>

enum { IDS_SHOWN = 10 };

static void write_ids(const Answer *answer, int count, FILE *stream) {
    const bool *removed = mint_solution_removed(answer->solution);
    for (int i = 0, shown = 0; shown < count && shown < IDS_SHOWN; i++)
        if (removed[i])
            fprintf(stream, "%s%s", shown++ ? ", " : ": ",
                    SHOWN(names_get(answer->problem->network.names, i)));
    if (count > IDS_SHOWN)
        fprintf(stream, " and %d more (-o FILE lists all)", count - IDS_SHOWN);
}

static void write_headline(const Answer *answer, FILE *stream) {
    const Problem *problem = answer->problem;
    mint_size size = mint_instance_size(problem->instance);
    int count = answer->review.removed, nodes = count_accounts(problem);
    fprintf(stream, "%s %d of %d node%s", answer->run ? "Remove" : "This decision removes", count,
            nodes, plural(nodes));
    if (answer->run)
        write_ids(answer, count, stream);
    fprintf(stream, "\nLoss %.6g at alpha %.4g,%.4g,%.4g, over %d edge%s%s.\n",
            mint_solution_loss(answer->solution), problem->alpha.a1, problem->alpha.a2,
            problem->alpha.a3, size.edges, plural(size.edges),
            size.items ? PHRASE(" to %d item%s", size.items, plural(size.items)) : "");
}

static void write_proof(const Answer *answer, FILE *stream) {
    const mint_solution *solution = answer->solution;
    double loss = mint_solution_loss(solution), bound = mint_solution_lower_bound(solution);
    double gap = mint_solution_gap(solution);
    int budget = answer->problem->constraints.max_removed;
    char scope[48] = "";
    if (budget != NO_BUDGET)
        snprintf(scope, sizeof scope, " within the budget of %d", budget);
    if (mint_solution_is_optimal(solution))
        fprintf(stream, "Proved optimal%s: the gap is %.2g%s", scope, gap,
                gap > 0 ? " of the loss" : "");
    else if (isnan(bound))
        fprintf(stream, "The gap is unknown, as this method gives no lower bound");
    else if (bound <= 0)
        fprintf(stream,
                "Not proved optimal%s: the lower bound is %.6g, which tells nothing, as a loss is "
                "never negative",
                scope, bound);
    else
        fprintf(stream, "Not proved optimal%s: the lower bound is %.6g, a gap of %.3g (%.3g%%)",
                scope, bound, loss - bound, 100 * gap);
    fprintf(stream, " (method %s, %.2f s).\n", mint_method_name(answer->run->method),
            answer->run->seconds);
}

static void write_precision(const mint_review *review, FILE *stream) {
    if (review->removed == 0)
        fputs("There is no expected precision, as no node is removed.\n", stream);
    else
        fprintf(stream, "The expected precision, the mean score of the removed nodes, is %.1f%%.\n",
                100 * review->expected_precision);
}

/* In the summary, a warning is a paragraph. On standard error, each of its lines has the prefix. */
static const char *next_line(const char *prefix) {
    return prefix + (prefix[0] == '\n');
}

void warn_of_benign(const mint_review *review, const char *prefix, FILE *stream) {
    int count = review->probably_benign;
    if (count == 0)
        return;
    fprintf(stream, "%sWarning: %d of the %d removed node%s %s probably benign, with %s %.2g.\n",
            prefix, count, review->removed, plural(review->removed), count == 1 ? "is" : "are",
            count == 1 ? "a score of" : "scores below 0.5 and down to", review->lowest_score);
    fprintf(stream,
            "%sThe loss may remove a node just for its links. `--min-score 0.5` makes solve keep "
            "all such nodes.\n",
            next_line(prefix));
}

static const char *remedy(mint_method method, bool too_many) {
    if (method == MINT_METHOD_THRESHOLD)
        return too_many ? "This method ignores alpha: to keep more nodes, raise --threshold."
                        : "This method ignores alpha: to remove more, lower --threshold.";
    if (method == MINT_METHOD_LESS)
        return too_many ? "This method ignores alpha: to keep more nodes, raise --rho."
                        : "This method ignores alpha.";
    return too_many ? "To keep more nodes, raise alpha1, lower alpha3 or set --max-removed."
                    : "To remove more, raise alpha3.";
}

void write_warnings(const Answer *answer, const char *prefix, FILE *stream) {
    const mint_review *review = &answer->review;
    warn_of_benign(review, prefix, stream);
    if (!answer->run || !(review->too_many || review->too_few))
        return;
    const char *whom =
        review->too_many
            ? (review->removed < count_accounts(answer->problem) ? "nearly everyone" : "everyone")
            : (review->removed > 0 ? "no one else" : "no one");
    fprintf(stream, "%sThis removes %s. %s\n", prefix, whom,
            remedy(answer->run->method, review->too_many));
    fprintf(stream,
            "%s`mint tradeoff`, on the same files, shows the loss at each number removed.\n",
            next_line(prefix));
}

mint_status write_summary(const Answer *answer, FILE *stream, mint_error *error) {
    write_headline(answer, stream);
    if (answer->run)
        write_proof(answer, stream);
    write_precision(&answer->review, stream);
    fputc('\n', stream);
    RETURN_IF_FAILED(write_comparison(answer, stream, error));
    RETURN_IF_FAILED(write_reasons(answer, stream, error));
    if (answer->stability)
        write_stability(answer->stability, answer->problem->alpha, stream);
    write_warnings(answer, "\n", stream);
    return MINT_OK;
}
