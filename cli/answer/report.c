/* The answer node by node: for all nodes as a table, and for the first few removals in words. */
#include "cli/answer/answer.h"
#include "core/memory.h"
#include "formats/table/csv.h"

#include <math.h>
#include <string.h>

enum { REASONS_SHOWN = 3 };

static mint_status explain(const Answer *answer, int count, mint_reason *reason,
                           mint_error *error) {
    const Problem *problem = answer->problem;
    return mint_explain(problem->instance, problem->weights, problem->settings,
                        mint_solution_removed(answer->solution), (size_t)count, reason, error);
}

static int count_neighbours(const mint_reason *reason) {
    int count = 0;
    while (count < MINT_REASONS && reason->because_of[count] >= 0)
        count++;
    return count;
}

static void write_sentence(const Problem *problem, const mint_reason *reason, FILE *stream) {
    const Names *names = problem->network.names;
    fprintf(
        stream,
        "%3d. %s scores %.3g%s. Its removal ends %.3g malicious links and %s %.3g benign ones.\n",
        reason->rank, SHOWN(names_get(names, reason->node)), problem->network.score[reason->node],
        reason->forced == MINT_REMOVED ? ", and is under --remove" : "", reason->flip_l3,
        reason->flip_l2 > 0 ? "spares" : "cuts", fabs(reason->flip_l2));
    int count = count_neighbours(reason);
    for (int k = 0; k < count; k++)
        fprintf(stream, "%s%s (%.2g)",
                k == 0          ? "     It goes above all for its links with "
                : k + 1 < count ? ", "
                                : " and ",
                SHOWN(names_get(names, reason->because_of[k])),
                problem->network.score[reason->because_of[k]]);
    fputs(count > 0 ? ".\n" : "     None of its links speaks for removing it.\n", stream);
}

mint_status write_reasons(const Answer *answer, FILE *stream, mint_error *error) {
    mint_reason reason[REASONS_SHOWN];
    int count = answer->review.removed < REASONS_SHOWN ? answer->review.removed : REASONS_SHOWN;
    RETURN_IF_FAILED(explain(answer, count, reason, error));
    if (count > 0)
        fputs("\nThe removals that matter most, in expected numbers of links (--report FILE has "
              "all):\n",
              stream);
    for (int k = 0; k < count; k++)
        write_sentence(answer->problem, &reason[k], stream);
    return MINT_OK;
}

/* One cell, in which "; " parts the ids. False when memory runs out. */
static bool write_neighbours(const Names *names, const mint_reason *reason, FILE *stream) {
    int count = count_neighbours(reason);
    size_t size = 1;
    for (int k = 0; k < count; k++)
        size += strlen(names_get(names, reason->because_of[k])) + 2;
    char *cell = NEW(char, size), *end = cell;
    if (!cell)
        return false;
    for (int k = 0; k < count; k++)
        end = stpcpy(stpcpy(end, k > 0 ? "; " : ""), names_get(names, reason->because_of[k]));
    csv_write_text(stream, cell);
    free(cell);
    return true;
}

static bool write_row(const Problem *problem, const mint_reason *reason, FILE *stream) {
    const Names *names = problem->network.names;
    csv_write_text(stream, names_get(names, reason->node));
    fputc(',', stream);
    csv_write_number(stream, problem->network.score[reason->node]);
    fprintf(stream, ",%d,%s,%.12g,%s,%.12g,%.12g,%.12g,", reason->degree,
            reason->rank > 0 ? "remove" : "keep", reason->flip_change,
            reason->forced != MINT_FREE ? "yes" : "no", reason->flip_l1, reason->flip_l2,
            reason->flip_l3);
    if (reason->rank > 0)
        fprintf(stream, "%d", reason->rank);
    fputc(',', stream);
    bool allocated = write_neighbours(names, reason, stream);
    if (problem->constraints.max_removed != NO_BUDGET && reason->swap_with < 0) {
        fputs(",,", stream);
    } else if (reason->swap_with >= 0) {
        fprintf(stream, ",%.12g,", reason->swap_change);
        csv_write_text(stream, names_get(names, reason->swap_with));
    }
    fputc('\n', stream);
    return allocated;
}

mint_status write_report(const Answer *answer, FILE *stream, mint_error *error) {
    const Problem *problem = answer->problem;
    const bool *item = problem->network.item;
    int nodes = mint_instance_size(problem->instance).nodes;
    mint_status status;
    mint_reason *reason = NEW(mint_reason, nodes);
    int *place = NEW(int, nodes);
    TRY(reason && place ? explain(answer, nodes, reason, error) : OUT_OF_MEMORY(error));
    for (int k = 0; k < nodes; k++)
        place[reason[k].node] = k;
    fprintf(
        stream,
        "node,score,degree,decision,flip_change,forced,flip_l1,flip_l2,flip_l3,rank,because_of%s\n",
        problem->constraints.max_removed != NO_BUDGET ? ",swap_change,swap_with" : "");
    for (int i = 0; i < nodes; i++)
        if (!(item && item[i]) && !write_row(problem, &reason[place[i]], stream))
            TRY(OUT_OF_MEMORY(error));
done:
    free(reason);
    free(place);
    return status;
}
