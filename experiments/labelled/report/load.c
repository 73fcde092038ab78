/* The stored rows of the study with real labels, each checked to be there once. */
#include "experiments/labelled/report/analysis.h"

#include <stdlib.h>

enum { SPLITS_OF_FORMAT_2 = 3 };

typedef struct {
    const Results *results;
    const StudiedNetwork *network;
    Outcomes *outcomes;
    char path[PATH_MAX];
    Records rows; /* of that file */
    mint_error *error;
} Loading;

static bool find_file(Loading *loading, const char *ending) {
    char name[64];
    snprintf(name, sizeof name, "labelled/%s%s", loading->network->name, ending);
    return store_find(loading->results->store, name, loading->path);
}

static mint_status read_file(Loading *loading, const char *ending, const Schema *schema) {
    find_file(loading, ending);
    loading->rows.count = 0;
    return records_load(schema, loading->path, &loading->rows, loading->error);
}

static mint_status not_whole(const Loading *loading) {
    return FAIL(loading->error, MINT_BAD_INPUT,
                "%s: a row is missing or comes twice; mint reproduce restores it", loading->path);
}

/* Whether the run had the network. If not, any files are those of an earlier run. */
static bool was_run(const Loading *loading) {
    const Manifest *manifest = &loading->results->manifest;
    return manifest->source[loading->network->source].used &&
           manifest->source[loading->network->labels].used;
}

/* Finds the format and the number of splits from the rows. */
static mint_status recognise(Loading *loading) {
    Outcomes *outcomes = loading->outcomes;
    outcomes->judges_all = true;
    FOR_EACH (const LabelledRow, row, &loading->rows) {
        outcomes->judges_all &= row->rule != rule_of(WAY_GREEDY, 0);
        outcomes->splits = row->split == outcomes->splits ? row->split + 1 : outcomes->splits;
    }
    int most = outcomes->judges_all ? SPLITS_OF_FORMAT_2 : LABELLED_SPLITS,
        run = loading->results->manifest.splits;
    if (outcomes->splits == 0 || outcomes->splits > most ||
        (was_run(loading) && outcomes->splits != (run < most ? run : most)))
        return not_whole(loading);
    return MINT_OK;
}

static mint_status arrange_decisions(Loading *loading, int scores) {
    Outcomes *outcomes = loading->outcomes;
    bool seen[LABELLED_SPLITS][LABELLED_ALPHAS][RULES] = {0};
    int rules = outcomes->judges_all ? RULES - BUDGETS : RULES;
    FOR_EACH (const LabelledRow, row, &loading->rows) {
        int rule = row->rule < RULES ? row->rule : rule_of(WAY_SOLVER, row->rule - RULES);
        if (row->split >= outcomes->splits || !has_rule(outcomes, rule) ||
            seen[row->split][row->alpha][rule])
            return not_whole(loading);
        seen[row->split][row->alpha][rule] = true;
        outcomes->row[scores][row->split][row->alpha][rule] = *row;
    }
    return loading->rows.count == outcomes->splits * LABELLED_ALPHAS * rules ? MINT_OK
                                                                             : not_whole(loading);
}

static mint_status arrange_quality(Loading *loading) {
    Outcomes *outcomes = loading->outcomes;
    bool seen[SCORINGS][LABELLED_SPLITS] = {0};
    FOR_EACH (const LabelledRow, row, &loading->rows) {
        if (row->split >= outcomes->splits || seen[row->scores][row->split])
            return not_whole(loading);
        seen[row->scores][row->split] = true;
        outcomes->quality[row->scores][row->split] = *row;
    }
    return loading->rows.count == outcomes->splits * SCORINGS ? MINT_OK : not_whole(loading);
}

static mint_status load_network(Loading *loading) {
    if (!find_file(loading, labelled_endings[SCORES_TRUSTED]) && !was_run(loading))
        return MINT_OK;
    RETURN_IF_FAILED(read_file(loading, labelled_endings[SCORES_TRUSTED], &labelled_schema));
    RETURN_IF_FAILED(recognise(loading));
    RETURN_IF_FAILED(arrange_decisions(loading, SCORES_TRUSTED));
    if (loading->outcomes->judges_all)
        return MINT_OK;
    for (int scores = 0; scores < SCORES_TRUSTED; scores++) {
        RETURN_IF_FAILED(read_file(loading, labelled_endings[scores], &labelled_schema));
        RETURN_IF_FAILED(arrange_decisions(loading, scores));
    }
    RETURN_IF_FAILED(read_file(loading, LABELLED_SCORES_ENDING, &labelled_scores_schema));
    return arrange_quality(loading);
}

mint_status labelled_load(const Results *results, Labelled *labelled, mint_error *error) {
    mint_status status = MINT_OK;
    for (int k = 0; status == MINT_OK && k < LABELLED_NETWORKS; k++) {
        Loading loading = {results, &studied_networks[k], &labelled->network[k], .error = error};
        status = load_network(&loading);
        free(loading.rows.item);
    }
    return status;
}

bool labelled_exists(const Labelled *labelled) {
    for (int network = 0; network < LABELLED_NETWORKS; network++)
        if (labelled->network[network].splits > 0)
            return true;
    return false;
}
