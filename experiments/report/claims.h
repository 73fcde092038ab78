/* The paper's claims, each put to a stated rule. */
#ifndef MINT_EXPERIMENTS_REPORT_CLAIMS_H
#define MINT_EXPERIMENTS_REPORT_CLAIMS_H

#include "experiments/maps/report/maps.h"
#include "experiments/tables/report/tables.h"
#include "experiments/timings/report/timings.h"

/* The findings by which claims are judged. */
typedef struct {
    const Tables *tables;
    const Maps *maps;
    const Timings *timings;
} Evidence;

/* CLAIM_DEPENDS: on the solvers. CLAIM_TIMED stands in claims.csv for a verdict that rests on the
 * clock. */
enum { CLAIM_UNTESTED, CLAIM_HOLDS, CLAIM_FAILS, CLAIM_UNCLEAR, CLAIM_DEPENDS, CLAIM_TIMED };
extern const char *const claim_verdict_names[];

/* Where the paper makes a claim. One beyond it asks more than it says, or tests our own back ends.
 */
typedef enum { AT_FIGURE_2, AT_TABLES_2_3, AT_TABLE_4, AT_FIGURE_3, BEYOND_PAPER } ClaimPlace;

enum { CLAIM_TEXT = 320 };

/* The texts are explained in claims.md, from which they come. */
typedef struct {
    const char *id;
    char claim[CLAIM_TEXT], plain[CLAIM_TEXT], paper[CLAIM_TEXT], ours[CLAIM_TEXT],
        rule[CLAIM_TEXT];
    int verdict;
    ClaimPlace place;
    int beyond_paper;
    bool timed;
} Claim;

extern const Schema claim_schema;

enum { CLAIMS = 20 };

mint_status claims_judge(const Evidence *evidence, Claim claim[CLAIMS], mint_error *error);

/* Adds the claim to a list, with its `claim`, `ours` and `verdict`, and returns the item. */
Facts *claim_item(Facts *facts, const char *list, const Claim *claim);

#endif
