#include "experiments/report/claims.h"

#include "core/memory.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

const char *const claim_verdict_names[] = {"untested", "holds", "fails", "unclear", "timed", NULL};

#define ROW Claim
const Schema claim_schema =
    SCHEMA(TEXT_FIELD(id), WORD_FIELD(verdict, claim_verdict_names), TEXT_FIELD(claim),
           CHARS_FIELD(paper), CHARS_FIELD(ours), TEXT_FIELD(rule), INT_FIELD(beyond_paper));
#undef ROW

/* Adds to what we found. */
PRINTF_LIKE(2) static void say(Claim *claim, const char *format, ...) {
    size_t used = strlen(claim->ours);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(claim->ours + used, sizeof claim->ours - used, format, arguments);
    va_end(arguments);
}

static void conclude(Claim *claim, bool holds) {
    claim->verdict = holds ? CLAIM_HOLDS : CLAIM_FAILS;
}

static void beats_baselines(const Evidence *evidence, int policy, Claim *claim) {
    int printed_lower = 0, lower = 0, surely_lower = 0;
    for (int setting = 0; setting < SETTINGS; setting++) {
        const double *printed = evidence->tables->paper.loss[setting];
        printed_lower += printed[policy] < fmin(printed[POLICY_THRESHOLD], printed[POLICY_LESS]);
        CellKey key = setting_cell(setting, policy);
        Interval threshold = grid_difference(evidence->tables->grid, key, POLICY_THRESHOLD);
        Interval less = grid_difference(evidence->tables->grid, key, POLICY_LESS);
        lower += threshold.mean < 0 && less.mean < 0;
        surely_lower += threshold.high < 0 && less.high < 0;
    }
    snprintf(claim->paper, sizeof claim->paper, "lower in %d of %d", printed_lower, SETTINGS);
    say(claim, "its loss is lower than both in %d of %d settings", lower, SETTINGS);
    if (evidence->tables->splits == 1)
        return;
    say(claim, ", and with 95%% confidence in %d", surely_lower);
    conclude(claim, lower >= 0.9 * SETTINGS);
    if (claim->verdict == CLAIM_HOLDS && surely_lower < 0.9 * SETTINGS)
        claim->verdict = CLAIM_UNCLEAR;
}

static void large_margin(const Evidence *evidence, int alpha, Claim *claim) {
    double paper[2] = {INFINITY, 0}, ours[2] = {INFINITY, 0}; /* least and greatest */
    for (int setting = alpha; setting < SETTINGS; setting += PAPER_ALPHAS) {
        const double *printed = evidence->tables->paper.loss[setting];
        double loss[PAPER_METHODS];
        for (int policy = 0; policy < PAPER_METHODS; policy++)
            loss[policy] = grid_loss(evidence->tables->grid, setting_cell(setting, policy)).mean;
        double theirs = fmin(printed[POLICY_THRESHOLD], printed[POLICY_LESS]) / printed[POLICY_SDP];
        double margin = fmin(loss[POLICY_THRESHOLD], loss[POLICY_LESS]) / loss[POLICY_SDP];
        paper[0] = fmin(paper[0], theirs);
        paper[1] = fmax(paper[1], theirs);
        ours[0] = fmin(ours[0], margin);
        ours[1] = fmax(ours[1], margin);
    }
    snprintf(claim->paper, sizeof claim->paper,
             "the better baseline loses %.1f to %.1f times as much", paper[0], paper[1]);
    say(claim, "the better baseline's loss is %.1f to %.1f times MINT-SDP's", ours[0], ours[1]);
    conclude(claim, ours[0] >= 1.5);
}

static void mostly_of_one_kind(const Evidence *evidence, int alpha, Claim *claim) {
    bool integral = alpha == ALPHA_1_2_7;
    int instances = 0, of_that_kind = 0;
    FOR_EACH (const InstanceRow, row, &evidence->tables->instances)
        if (row->variant == VARIANT_PROTOCOL && row->policy == POLICY_LP && row->alpha == alpha) {
            instances++;
            of_that_kind += (row->ending == LP_INTEGRAL) == integral;
        }
    say(claim, "%d of %d instances are %s", of_that_kind, instances,
        integral ? "integral" : "fractional");
    conclude(claim, 2 * of_that_kind > instances);
}

/* Results in format 1 have no exact maps; there the shares of the dots stand in for the areas. */
static AreaTotals fractional_areas(const Evidence *evidence, int last_graph, Claim *claim) {
    if (evidence->maps->exact.survey.count > 0)
        return area_totals(&evidence->maps->exact.survey, BA_1, last_graph);
    say(claim, "judging by sampled alphas, ");
    SurveyTotals dots = survey_totals(evidence->maps, BA_1, last_graph);
    double mean = (double)dots.fractional / dots.alphas, worst = 1 - dots.least_integral;
    return (AreaTotals){.graphs = dots.graphs,
                        .with_fractional = dots.fractional_graphs,
                        .wholly_integral = dots.graphs - dots.fractional_graphs,
                        .mean = {mean, mean},
                        .worst = {worst, worst}};
}

/* "2%", or "between 1% and 3%" where the maps leave some of the area unresolved. */
static void say_area(Claim *claim, double low, double high) {
    Percent percent = percent_between(low, high);
    const char *to = strstr(percent.text, " to ");
    if (to)
        say(claim, "between %.*s and %s", (int)(to - percent.text), percent.text, to + 4);
    else
        say(claim, "%s", percent.text);
}

static void simplex_mostly_integral(const Evidence *evidence, int last_graph, Claim *claim) {
    AreaTotals totals = fractional_areas(evidence, last_graph, claim);
    say(claim, "the fractional share is ");
    say_area(claim, totals.mean[0], totals.mean[1]);
    say(claim, " on average over %d graphs, and ", totals.graphs);
    say_area(claim, totals.worst[0], totals.worst[1]);
    say(claim, " on the worst%s",
        totals.worst[0] < totals.worst[1] ? " (bounds, as some maps are unfinished)" : "");
    if (totals.worst[1] < 0.5 || totals.worst[0] >= 0.5)
        conclude(claim, totals.worst[1] < 0.5);
}

static void simplex_all_integral(const Evidence *evidence, int last_graph, Claim *claim) {
    AreaTotals totals = fractional_areas(evidence, last_graph, claim);
    say(claim, "%d of %d graphs have fractional alphas; their mean share of the simplex is ",
        totals.with_fractional, totals.graphs);
    say_area(claim, totals.mean[0], totals.mean[1]);
    const MapAreas *shown = &evidence->maps->exact.panel[0].areas;
    if (shown->regions > 0) {
        say(claim, ", and on the BA-1 graph that we show it is ");
        say_area(claim, shown->fractional, shown->fractional + shown->unresolved);
    }
    if (totals.with_fractional > 0 || totals.wholly_integral == totals.graphs)
        conclude(claim, totals.with_fractional == 0);
}

/* V_SDP <= V* <= E[loss of one rounding] <= 0.878 V_SDP + 0.122 c. */
static mint_status guarantee_holds(const Evidence *evidence, Claim *claim, mint_error *error) {
    double *looseness = NEW(double, evidence->tables->instances.count), worst = 0;
    if (!looseness)
        return OUT_OF_MEMORY(error);
    int instances = 0, broken = 0;
    const InstanceRow *sdp[ALPHA_COUNT] = {0}; /* an instance's SDP rows precede its exact ones */
    FOR_EACH (const InstanceRow, row, &evidence->tables->instances) {
        if (row->variant == VARIANT_PROTOCOL && row->policy == POLICY_SDP)
            sdp[row->alpha] = row;
        const InstanceRow *relaxed = sdp[row->alpha];
        if (row->policy != POLICY_EXACT || !relaxed)
            continue;
        double slack =
            1e-7 * fmax(row->objective, fabs(relaxed->guarantee)); /* the rows have nine digits */
        broken +=
            !(relaxed->bound <= row->objective + slack && row->bound <= relaxed->expected + slack &&
              relaxed->expected <= relaxed->guarantee + slack);
        looseness[instances] = relaxed->guarantee / row->objective;
        worst = fmax(worst, looseness[instances++]);
    }
    say(claim,
        "it holds on %d of %d instances, but allows a loss of %.1f times the optimum at the "
        "median, and %.0f times at most",
        instances - broken, instances, median(looseness, instances), worst);
    conclude(claim, broken == 0);
    free(looseness);
    return MINT_OK;
}

static void lp_is_faster(const Evidence *evidence, int lp_backend, Claim *claim) {
    int sdp_backend = lp_backend == BACKEND_GLPK ? BACKEND_CSDP : BACKEND_LOWRANK;
    double factor[PAPER_DATA];
    for (int data = 0; data < PAPER_DATA; data++)
        factor[data] = mean_seconds(evidence->timings, data, false, sdp_backend) /
                       mean_seconds(evidence->timings, data, false, lp_backend);
    say(claim, "%.1f times faster on Spam, and %.1f on Hate Speech", factor[DATA_SPAM],
        factor[DATA_HATE]);
    conclude(claim, factor[DATA_SPAM] >= 42 / 2.0 && factor[DATA_HATE] >= 5 / 2.0);
}

static void threshold_rarely_wins(const Evidence *evidence, int wins_in_paper, Claim *claim) {
    int wins = 0, instances = 0, networks = 0;
    say(claim, "it wins ");
    for (int k = 0; k < PANELS; k++) {
        if (evidence->maps->sweep[k].count == 0)
            continue;
        int here = map_totals(&evidence->maps->sweep[k]).threshold_wins;
        say(claim, "%d on %s, ", here, graph_titles[real_networks[k]]);
        wins += here;
        instances += evidence->maps->sweep[k].count;
        networks++;
    }
    say(claim, "%s%d of %d instances", networks > 0 ? "so " : "", wins, instances);
    if (networks == PANELS)
        conclude(claim, (double)wins * PANELS * FULL_SAMPLES <= 10.0 * wins_in_paper * instances);
}

static void does_not_scale(const Evidence *evidence, int backend, Claim *claim) {
    int tried = 0, solved = 0;
    say(claim, "the cost of one solve: ");
    for (int k = 0; k < PANELS; k++) {
        const TrialRow *trial = find_trial(evidence->timings, real_networks[k], backend);
        char outcome[32];
        say(claim, "%s%s %s", k ? ", " : "", graph_titles[real_networks[k]],
            describe_trial(trial, outcome));
        tried += trial != NULL;
        solved += trial && trial->outcome == TRIAL_SOLVED;
    }
    if (solved < tried || tried == PANELS)
        conclude(claim, solved < tried);
}

static void ending_costs_little(const Evidence *evidence, int ending, Claim *claim) {
    SurveyTotals totals = survey_totals(evidence->maps, BA_1, GRAPH_FACEBOOK_500);
    const SurveyRow *row = &totals.ending[ending];
    say(claim, "it ends %d of %d fractional instances", row->alphas, totals.fractional);
    if (row->alphas == 0)
        return;
    say(claim, "; their loss is %.2f%% above the optimum on average, and %.1f%% at most",
        100 * row->mean_excess, 100 * row->largest_excess);
    if (row->proven < row->alphas)
        say(claim, " (%d against the best known decision)", row->alphas - row->proven);
    conclude(claim, row->mean_excess <= 0.05);
}

#define SPEED_IN_PAPER "42 (Spam) and 5 (Hate Speech) times, on BA graphs"
#define SCALE_IN_PAPER "too much memory and time"

static const char beats_rule[] = "both paired 95% intervals below 0 in 90% of settings";
static const char speed_rule[] = "at least half the paper's factors";
static const char scale_rule[] = "some network is not solved within the limits";
static const char ending_rule[] = "at most 5% above the optimum on average";

/* clang-format off */
static const struct {
    Claim claim;
    void (*test)(const Evidence *evidence, int argument, Claim *claim);
    int argument;
} tests[CLAIMS] = {
    {{"sdp-beats-baselines", "MINT-SDP beats both baselines in nearly all settings", beats_rule, .paper = "",
      .plain = "MINT-SDP nearly always beats both baselines"},
     beats_baselines, POLICY_SDP},
    {{"lp-beats-baselines", "MINT-LP beats both baselines in nearly all settings", beats_rule, .paper = "",
      .plain = "MINT-LP nearly always beats both baselines"},
     beats_baselines, POLICY_LP},
    {{"margin-2-7-1", "MINT-SDP wins by a large margin at 2-7-1", "1.5 times in all 12 settings", .paper = "",
      .plain = "MINT-SDP wins by far when cutting benign links costs most"},
     large_margin, ALPHA_2_7_1},
    {{"integral-1-2-7", "Most 1-2-7 instances are integral", "more than half", .paper = "most",
      .plain = "MINT-LP seldom needs rounding when malicious links cost most"},
     mostly_of_one_kind, ALPHA_1_2_7},
    {{"fractional-2-7-1", "Most 2-7-1 instances are fractional", "more than half", .paper = "most",
      .plain = "MINT-LP usually needs rounding when cutting benign links costs most"},
     mostly_of_one_kind, ALPHA_2_7_1},
    {{"simplex-mostly-integral", "Most of the simplex is integral", "more than half on every graph",
      .paper = "most, on three graphs",
      .plain = "MINT-LP needs no rounding under most weightings of the loss"},
     simplex_mostly_integral, GRAPH_FACEBOOK_500},
    {{"guarantee", "The approximation guarantee holds", "on every instance", .paper = "a theorem",
      .plain = "MINT-SDP keeps its guarantee"},
     NULL, 0},
    {{"threshold-wins", "The threshold baseline wins only 6 of the 9,000 real-network instances",
      "at most ten times the paper's share", .paper = "6 of 9000, all on Facebook",
      .plain = "a threshold hardly ever wins on real networks"},
     threshold_rarely_wins, 6},
    {{"speed-general", "MINT-LP is 42 and 5 times faster than MINT-SDP (GLPK against CSDP)", speed_rule,
      .paper = SPEED_IN_PAPER, .timed = true,
      .plain = "MINT-LP is up to 42 times faster than MINT-SDP (we used other solvers)"},
     lp_is_faster, BACKEND_GLPK},
    {{"scale-csdp", "The SDP does not scale to the real networks (CSDP)", scale_rule,
      .paper = SCALE_IN_PAPER, .timed = true,
      .plain = "MINT-SDP is too costly for real networks"},
     does_not_scale, BACKEND_CSDP},
    {{"scale-less-glpk", "LESS does not scale to the real networks (GLPK)", scale_rule,
      .paper = SCALE_IN_PAPER, .timed = true,
      .plain = "the second baseline is too costly for real networks"},
     does_not_scale, BACKEND_LESS_GLPK},

    {{"simplex-integral-ba", "All of the simplex is integral for every BA graph",
      "no fractional alpha on any graph", .paper = "all of it, on the one graph shown",
      .beyond_paper = 1}, simplex_all_integral, BA_3},
    {{"perturbation", "Perturbation ends Algorithm 3 at little cost", ending_rule,
      .paper = "no figure", .beyond_paper = 1}, ending_costs_little, LP_PERTURBED},
    {{"rounding", "Rounding ends Algorithm 3 at little cost", ending_rule,
      .paper = "in its tables, not much above MINT-SDP", .beyond_paper = 1},
     ending_costs_little, LP_ROUNDED},
    {{"speed-fast", "MINT-LP is 42 and 5 times faster than MINT-SDP (flow against low rank)", speed_rule,
      .paper = SPEED_IN_PAPER, .beyond_paper = 1, .timed = true}, lp_is_faster, BACKEND_FLOW},
    {{"scale-lowrank", "The SDP does not scale to the real networks (low rank)", scale_rule,
      .paper = SCALE_IN_PAPER, .beyond_paper = 1, .timed = true}, does_not_scale, BACKEND_LOWRANK},
    {{"scale-less-cuts", "LESS does not scale to the real networks (minimum cuts)", scale_rule,
      .paper = SCALE_IN_PAPER, .beyond_paper = 1, .timed = true}, does_not_scale, BACKEND_LESS_CUTS},
};
/* clang-format on */

mint_status claims_judge(const Evidence *evidence, Claim claim[CLAIMS], mint_error *error) {
    for (int k = 0; k < CLAIMS; k++) {
        claim[k] = tests[k].claim;
        if (tests[k].test)
            tests[k].test(evidence, tests[k].argument, &claim[k]);
        else /* the one test that allocates */
            RETURN_IF_FAILED(guarantee_holds(evidence, &claim[k], error));
    }
    return MINT_OK;
}
