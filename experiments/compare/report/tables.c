/* A comparison's tables for people: the same facts fill a Markdown and a LaTeX template. */
#include "core/memory.h"
#include "experiments/compare/report/summary.h"
#include "experiments/harness/report/template.h"
#include "experiments/harness/version.h"
#include "formats/output.h"

#include <math.h>

static const char markdown_template[] = {
#include "experiments/compare/report/tables.md.inc"
};

static const char latex_template[] = {
#include "experiments/compare/report/tables.tex.inc"
};

typedef struct {
    const ComparisonSummary *summary;
    bool latex;
    int decimals;
} Page;

/* Users' names stay text. */
static void fact_escaped(const Page *page, Facts *facts, const char *name, const char *text) {
    enum { LONGEST_ESCAPE = 17 };
    char escaped[LONGEST_ESCAPE * sizeof(Phrase)], *end = escaped;
    for (const char *letter = text; *letter && letter < text + sizeof(Phrase) - 1; letter++)
        if ((unsigned char)*letter < ' ')
            *end++ = ' ';
        else if (page->latex && strchr("%&#$", *letter))
            end += sprintf(end, "\\%c", *letter);
        else if (page->latex && strchr("\\{}_^~<>|\"[*", *letter))
            end += sprintf(end, "\\texttt{\\char%d}", *letter);
        else
            end += sprintf(end, !page->latex && strchr("\\`*_[]<>|&~$#!", *letter) ? "\\%c" : "%c",
                           *letter);
    *end = '\0';
    fact_text(facts, name, "%s", escaped);
}

static void fact_title(const Page *page, Facts *facts, const char *list, int axis,
                       GridPoint point) {
    fact_escaped(page, fact_item(facts, list), "title",
                 place_title(page->summary->comparison, axis, point).text);
}

/* The floor is no rival, as it knows the truth. */
static double least_loss(const ComparisonSummary *summary, GridPoint point) {
    const Comparison *comparison = summary->comparison;
    double least = INFINITY;
    for (int *k = &point.at[AXIS_POLICY]; *k < comparison->size[AXIS_POLICY]; ++*k)
        if (!comparison->policy[*k]->sees_truth)
            least = fmin(least, summary_at(summary, point)->loss.mean);
    return least;
}

static void add_cell(const Page *page, Facts *cell, bool differences, GridPoint point,
                     double least) {
    const PointSummary *at = summary_at(page->summary, point);
    Interval value = differences ? at->difference : at->loss;
    double unit = pow(10, page->decimals);
    bool is_rival = !page->summary->comparison->policy[point.at[AXIS_POLICY]]->sees_truth;
    fact_number(cell, "refused", isnan(value.mean));
    fact_text(cell, "mean", differences ? "%+.*f" : "%.*f", page->decimals, value.mean);
    fact_text(cell, "margin", "%.*f", page->decimals, value.high - value.mean);
    fact_number(cell, "bold",
                differences ? value.low > 0 || value.high < 0
                            : is_rival && round(unit * value.mean) == round(unit * least));
    fact_number(cell, "unproved", at->proven < 1);
}

static void add_table(const Page *page, Facts *table, bool differences) {
    const Comparison *comparison = page->summary->comparison;
    int policies = comparison->size[AXIS_POLICY], left_out = differences ? comparison->against : -1;
    unsigned axes = varying_axes(comparison) ? varying_axes(comparison) : SET_OF(AXIS_ALPHA);
    fact_number(table, "differences", differences);
    for (int axis = 0; axis < AXIS_POLICY; axis++)
        if (axes & SET_OF(axis))
            fact_text(fact_item(table, "axes"), "title", "%s", axis_titles[axis]);
    for (int k = 0; k < policies; k++)
        if (k != left_out)
            fact_title(page, table, "methods", AXIS_POLICY, numbered_point(comparison, k));
    for (int first = 0; first < comparison_points(comparison); first += policies) {
        Facts *row = fact_item(table, "rows");
        GridPoint point = numbered_point(comparison, first);
        double least = least_loss(page->summary, point);
        for (int axis = 0; axis < AXIS_POLICY; axis++)
            if (axes & SET_OF(axis))
                fact_title(page, row, "places", axis, point);
        for (int k = 0; k < policies; k++)
            if (k != left_out)
                add_cell(page, fact_item(row, "cells"), differences,
                         numbered_point(comparison, first + k), least);
    }
}

static void add_remarks(const Page *page, Facts *facts) {
    const Comparison *comparison = page->summary->comparison;
    bool unproved = false;
    fact_list(facts, "refusals");
    for (int policy = 0; policy < comparison->size[AXIS_POLICY]; policy++) {
        const char *reason = first_refusal(comparison, policy);
        if (!reason)
            continue;
        Facts *refusal = fact_item(facts, "refusals");
        fact_escaped(page, refusal, "title",
                     place_title(comparison, AXIS_POLICY, numbered_point(comparison, policy)).text);
        fact_text(refusal, "reason", "%s", reason);
    }
    for (int k = 0; k < comparison_points(comparison); k++)
        unproved |= page->summary->point[k].proven < 1;
    fact_number(facts, "some_unproved", unproved);
}

static Facts *facts_of(const Page *page, const char *command) {
    const Comparison *comparison = page->summary->comparison;
    const Experiment *experiment = page->summary->experiment;
    Facts *facts = facts_new();
    fact_text(facts, "release", "%s", mint_release);
    fact_text(facts, "loss", "%s", loss_title(comparison));
    fact_escaped(page, facts, "setting",
                 describe_places(comparison, ~varying_axes(comparison), (GridPoint){{0}}).text);
    fact_escaped(
        page, facts, "against",
        place_title(comparison, AXIS_POLICY, numbered_point(comparison, comparison->against)).text);
    fact_number(facts, "splits", experiment->splits);
    fact_number(facts, "instances", (double)experiment->splits * experiment->graphs);
    fact_number(facts, "intervals", experiment->splits > 1);
    for (size_t length; *command; command += length + (command[length] != '\0')) {
        length = strcspn(command, "\n\r");
        fact_text(fact_item(facts, "command"), "line", "%.*s", (int)length, command);
    }
    add_remarks(page, facts);
    add_table(page, fact_item(facts, "tables"), false);
    if (comparison->size[AXIS_POLICY] > 1)
        add_table(page, fact_item(facts, "tables"), true);
    return facts;
}

static mint_status save_page(const Page *page, const char *command, const char *folder,
                             mint_error *error) {
    mint_status status;
    const char *name = page->latex ? "tables.tex" : "tables.md";
    char path[PATH_MAX];
    Output output = {0};
    Facts *facts = facts_of(page, command);
    TRY(path_format(path, error, "%s%s", folder, name));
    TRY(output_open(&output, path, error));
    TRY(template_fill(name, page->latex ? latex_template : markdown_template, facts, output.stream,
                      error));
    TRY(output_commit(&output, error));
done:
    output_discard(&output);
    facts_free(facts);
    return status;
}

mint_status summary_save_tables(const ComparisonSummary *summary, const char *command,
                                const char *folder, mint_error *error) {
    int decimals = summary_decimals(summary);
    RETURN_IF_FAILED(save_page(&(Page){summary, false, decimals}, command, folder, error));
    return save_page(&(Page){summary, true, decimals}, command, folder, error);
}
