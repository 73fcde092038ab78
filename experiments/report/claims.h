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

/* CLAIM_TIMED stands in claims.csv for a verdict that rests on the clock. */
enum { CLAIM_UNTESTED, CLAIM_HOLDS, CLAIM_FAILS, CLAIM_UNCLEAR, CLAIM_TIMED };
extern const char *const claim_verdict_names[];

typedef struct {
    const char *id, *claim;
    const char *rule; /* when it counts as holding */
    char paper[160], ours[320];
    int verdict;
    int beyond_paper; /* 1: it asks more than the paper says, or tests our own back ends */
    bool timed;
    const char *plain; /* a claim of the paper's without any term, to follow "that" */
} Claim;

extern const Schema claim_schema;

enum { CLAIMS = 17 };

/* Fails only for want of memory. */
mint_status claims_judge(const Evidence *evidence, Claim claim[CLAIMS], mint_error *error);

#endif
