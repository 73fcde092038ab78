/* The facts of paper_tables.md. */
#include "experiments/report/pages.h"

#include <stdlib.h>
#include <string.h>

static const char template[] = {
#include "experiments/report/front.md.inc"
};

/* MINT-SDP gains nothing on a decision that it beats by less than this share. */
static const double NO_GAIN = 0.01;

static void caveat_facts(const Findings *findings, Facts *facts) {
    const Manifest *manifest = &findings->manifest;
    fact_number(facts, "reduced",
                manifest->splits < FULL_SPLITS || manifest->graphs < FULL_GRAPHS ||
                    manifest->samples < FULL_SAMPLES);
    fact_text(facts, "size", "splits %d, graphs %d, samples %d", manifest->splits, manifest->graphs,
              manifest->samples);
    fact_text(facts, "full_size", "%d, %d and %d", FULL_SPLITS, FULL_GRAPHS, FULL_SAMPLES);
    bool missing = false;
    for (int id = 0; id < SOURCE_COUNT; id++)
        missing |= !manifest->source[id].used && manifest->source[id].checksum.hex[0];
    fact_number(facts, "data_missing", missing);
    fact_number(facts, "replayed", findings->replay != NULL);
}

/* The settings in which MINT-SDP and MINT-LP both beat both baselines. */
static int settings_won(const Findings *findings, int protocol) {
    int won = 0;
    for (int setting = 0; setting < SETTINGS; setting++) {
        double loss[PAPER_METHODS];
        for (int policy = 0; policy < PAPER_METHODS; policy++)
            loss[policy] = findings_cell(findings, protocol, setting, policy).mean;
        won += fmax(loss[POLICY_SDP], loss[POLICY_LP]) <
               fmin(loss[POLICY_THRESHOLD], loss[POLICY_LESS]);
    }
    return won;
}

static void main_finding_facts(const Findings *findings, Facts *facts) {
    int verdict = CLAIM_HOLDS;
    for (const Claim *claim = findings->claim; claim < findings->claim + CLAIMS; claim++)
        if (strstr(claim->id, "beats-baselines") && verdict != CLAIM_FAILS &&
            claim->verdict != CLAIM_HOLDS)
            verdict = claim->verdict == CLAIM_FAILS ? CLAIM_FAILS : CLAIM_UNCLEAR;
    fact_text(facts, "main_finding", "%s", claim_verdict_names[verdict]);
    fact_number(facts, "won", settings_won(findings, PROTOCOL_PAPER));
    if (findings->replay)
        fact_number(facts, "won_by_code", settings_won(findings, PROTOCOL_CODE));
}

/* Adds a method's row of the opening table, and returns the set of protocols that come close. */
static unsigned method_facts(const Findings *findings, int policy, Facts *row) {
    Errors errors[PROTOCOLS];
    int closest = PROTOCOL_PAPER;
    unsigned close = 0;
    for (int protocol = 0; protocol < findings_protocols(findings); protocol++) {
        errors[protocol] = findings_errors(findings, protocol, policy, DATA_SPAM, DATA_HATE);
        close |= errors[protocol].median <= CLOSE_ERROR ? SET_OF(protocol) : 0;
        closest = errors[protocol].median < errors[closest].median ? protocol : closest;
    }
    fact_text(row, "title", "%s", policy_title(policy));
    fact_text(row, "reading", "%s", protocol_names[closest]);
    errors_facts(row, errors[closest]);
    fact_number(row, "close", close != 0);
    fact_number(row, "is_lp", policy == POLICY_LP);
    fact_list(row, "confirmed");
    if (findings->replay && closest != PROTOCOL_PAPER) {
        const AuthorsRun *authors = &findings->replay->authors;
        int scoring = protocol_reading(closest)->scoring;
        if (authors_confirm(authors, policy, scoring))
            errors_facts(fact_item(row, "confirmed"), authors->column[policy].printed[scoring]);
    }
    return close;
}

static void agreement_facts(const Findings *findings, Facts *facts) {
    unsigned close_for_some = 0, close_for_all = ~0U;
    for (int policy = 0; policy < PAPER_METHODS; policy++) {
        unsigned close = method_facts(findings, policy, fact_item(facts, "methods"));
        close_for_some |= close;
        close_for_all &= close;
    }
    fact_number(facts, "some_close", close_for_some != 0);
    fact_number(facts, "one_reading_fits", close_for_all != 0);
    fact_number(facts, "close_error", CLOSE_ERROR);
    const Replay *replay = findings->replay;
    fact_number(facts, "another_draw", replay && lp_has_another_draw(&replay->lp_column));
    if (replay) {
        double drawing = replay->authors.seconds[TIME_DRAWING].high;
        fact_number(facts, "drawing",
                    drawing / (drawing + replay->authors.seconds[TIME_SOLVING].high));
    }
}

static void claim_facts(const Findings *findings, Facts *facts) {
    static const char *const lists[BEYOND_PAPER] = {"figure_2", "tables_2_3", "table_4",
                                                    "figure_3"};
    int count[CLAIM_TIMED] = {0}, all = 0;
    fact_list(facts, "failing");
    for (const Claim *claim = findings->claim; claim < findings->claim + CLAIMS; claim++) {
        if (claim->beyond_paper)
            continue;
        claim_item(facts, lists[claim->place], claim);
        if (claim->verdict == CLAIM_FAILS)
            fact_text(fact_item(facts, "failing"), "plain", "%s", claim->plain);
        count[claim->verdict]++;
        all++;
    }
    fact_number(facts, "claims", all);
    fact_number(facts, "holding", count[CLAIM_HOLDS]);
    fact_number(facts, "depending", count[CLAIM_DEPENDS]);
    fact_number(facts, "undecided", count[CLAIM_UNTESTED] + count[CLAIM_UNCLEAR]);
    fact_number(facts, "failed", count[CLAIM_FAILS]);
}

/* Settings in which MINT-SDP gains nothing on a decision that needs no model. */
static int trivial_settings(const Grid *grid) {
    int count = 0;
    for (int setting = 0; setting < SETTINGS; setting++) {
        double nothing = grid_loss(grid, setting_cell(setting, POLICY_NOTHING)).mean;
        double everything = grid_loss(grid, setting_cell(setting, POLICY_EVERYTHING)).mean;
        count += grid_loss(grid, setting_cell(setting, POLICY_SDP)).mean >
                 (1 - NO_GAIN) * fmin(nothing, everything);
    }
    return count;
}

static void link_facts(const Findings *findings, Facts *facts) {
    fact_text(facts, "link", "%s", findings->link);
    for (int k = 0; k < STUDY_COUNT; k++)
        for (int page = 0; findings->studies.of[k] && page < MAX_STUDY_PAGES; page++) {
            const PageLink *link = &studies[k]->pages[page];
            if (!link->file)
                break;
            Facts *item = fact_item(facts, "pages");
            fact_text(item, "file", "%s", link->file);
            fact_text(item, "title", "%s", link->title);
            fact_text(item, "content", "%s", link->content);
        }
}

static mint_status real_label_facts(const Labelled *labelled, Facts *facts, mint_error *error) {
    char line[1024] = "";
    FILE *out = fmemopen(line, sizeof line, "w");
    if (!out)
        return OUT_OF_MEMORY(error);
    mint_status status = labelled ? labelled_headline(labelled, out, error) : MINT_OK;
    fclose(out);
    fact_text(facts, "real_labels", "%.*s", (int)strcspn(line, "\n"), line);
    return status;
}

mint_status front_page_write(const Findings *findings, FILE *out, mint_error *error) {
    mint_status status = MINT_OK;
    Facts *facts = facts_new();
    fact_number(facts, "settings", SETTINGS);
    fact_number(facts, "nodes", PAPER_NODES);
    caveat_facts(findings, facts);
    main_finding_facts(findings, facts);
    agreement_facts(findings, facts);
    claim_facts(findings, facts);
    loss_table_facts(findings, facts);
    table_4_facts(findings->evidence.timings, 1, facts);
    fact_number(facts, "swept", maps_have_sweeps(findings->evidence.maps));
    fact_number(facts, "trivial", trivial_settings(findings->evidence.tables->grid));
    fact_number(facts, "no_gain", NO_GAIN);
    link_facts(findings, facts);
    TRY(real_label_facts(findings->labelled, facts, error));
    TRY(template_fill("front.md", template, facts, out, error));
done:
    facts_free(facts);
    return status;
}
