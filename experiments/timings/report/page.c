/* timings.md: running times, and how well the back ends agree. */
#include "experiments/harness/report/markdown.h"
#include "experiments/timings/report/timings.h"

static void write_small_instances(const Timings *timings, FILE *out) {
    /* The paper's table, in seconds: [MINT-SDP, MINT-LP][data set and family]. */
    static const double printed[2][2 * PAPER_DATA] = {{15.82, 14.86, 19.00, 18.71},
                                                      {0.37, 0.37, 3.69, 3.66}};
    fprintf(out, "\n## Graphs of 128 nodes\n\nMean milliseconds for one instance, rounding "
                 "included, on one graph of each family at the four alphas. CSDP runs as a program "
                 "of its own, and its processor time is counted. It solves to a tolerance of 1e-8, "
                 "and the low-rank solver to 1e-4.\n");
    markdown_table(out, 1, "Solver | Spam, BA | Spam, SW | Hate Speech, BA | Hate Speech, SW");
    for (int row = 0; row < TIMED_BACKENDS; row++) {
        Backend backend = timed_backends[row];
        if (row % 2 == 0) {
            fprintf(out, "| *%s, as printed* |",
                    policy_named(method_names[backend_methods[backend]])->title);
            for (int k = 0; k < 2 * PAPER_DATA; k++)
                markdown_number(out, "*%.0f*", 1000 * printed[row / 2][k]);
            fputc('\n', out);
        }
        fprintf(out, "| %s |", backend_titles[backend]);
        for (int k = 0; k < 2 * PAPER_DATA; k++)
            markdown_number(out, "%.3g", 1000 * mean_seconds(timings, k / 2, k % 2, backend));
        fputc('\n', out);
    }
}

static void write_disagreements(const Timings *timings, FILE *out) {
    Disagreement sdp = backends_disagreement(timings, BACKEND_CSDP, BACKEND_LOWRANK);
    Disagreement lp = backends_disagreement(timings, BACKEND_GLPK, BACKEND_FLOW);
    fprintf(out, "\nThe loss tables use our own solvers. These are their largest relative "
                 "differences from the general solvers on the same instances.\n");
    markdown_table(
        out, 1,
        "Solvers | Instances | In the bound | In the decision's loss | Differing on integrality");
    fprintf(out, "| Low rank and CSDP | %d | %.1e | %.1e | |\n", sdp.instances, sdp.bound,
            sdp.objective);
    fprintf(out, "| Flow and GLPK | %d | %.1e | %.1e | %d |\n", lp.instances, lp.bound,
            lp.objective, lp.integrality);
}

static void write_trials(const Timings *timings, FILE *out) {
    fprintf(out, "\n## Real networks\n\nThe paper finds MINT-SDP and LESS too costly for these. "
                 "Each solver gets one attempt at alpha 2-7-1, within limits on time and memory. "
                 "\"Over\" says only that the limit was met; `mint reproduce --trial-seconds` "
                 "raises the time limit. One such network decides the claim, so under a short "
                 "limit the slow attempts are made on the largest alone.\n");
    markdown_table(out, 1, "Solver | %s | %s | %s", graph_titles[real_networks[0]],
                   graph_titles[real_networks[1]], graph_titles[real_networks[2]]);
    for (int backend = 0; backend < BACKEND_COUNT; backend++) {
        if (!(TRIED_BACKENDS & SET_OF(backend)))
            continue;
        fprintf(out, "| %s |", backend_titles[backend]);
        for (int k = 0; k < REAL_NETWORKS; k++) {
            char outcome[32];
            fprintf(out, " %s |",
                    describe_trial(find_trial(timings, real_networks[k], backend), outcome));
        }
        fputc('\n', out);
    }
}

static void write_timings_page(const void *content, FILE *out) {
    const Timings *timings = content;
    fprintf(out, "# Running times\n\nProcessor time on [this machine](provenance.md). GLPK and "
                 "CSDP are general solvers; maximum flow, low rank and minimum cuts are our own. "
                 "The paper used other software, and its timings are not in question.\n");
    write_small_instances(timings, out);
    write_disagreements(timings, out);
    write_trials(timings, out);
}

mint_status timings_save(const void *findings, const Store *store, mint_error *error) {
    return page_save(store, "timings.md", write_timings_page, findings, error);
}
