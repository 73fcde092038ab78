/* The job behind the loss tables: every line, at every alpha, on one split's instances. */
#include "experiments/jobs/draw.h"

#include <math.h>
#include <string.h>

static bool depends_on_alpha(int line) {
    return line >= METHOD_SDP && line <= LINE_FLOOR;
}

/* Leaves the decision in draw->removed, and what the solver knows of it in the row. */
static mint_status decide(const Draw *draw, Alpha alpha, InstanceRow *row, mint_error *error) {
    int line = row->line;
    draw_announce(draw, line_names[line], &alpha);
    if (line == LINE_NOTHING || line == LINE_EVERYTHING) {
        memset(draw->removed, line == LINE_EVERYTHING, (size_t)draw->graph->nodes * sizeof(bool));
        return MINT_OK;
    }
    Instance instance = draw_estimated(draw, alpha);
    if (line == LINE_FLOOR)
        instance.p = draw->truth;
    SolveSettings settings = draw_settings(draw, line == LINE_FLOOR ? METHOD_EXACT : (Method)line);
    settings.sdp.check_guarantee = row->variant == VARIANT_PROTOCOL && row->graph < FAMILY_COUNT;
    Solution solution;
    RETURN_IF_FAILED(draw_solve(draw, &instance, &settings, &solution, error));

    if (depends_on_alpha(line)) {
        row->objective = solution.loss.total;
        row->bound = solution.lower_bound;
        row->optimal = solution.optimal;
    }
    if (line == METHOD_LP)
        row->ending = (int)solution.lp.ending;
    if (line == METHOD_SDP && settings.sdp.check_guarantee) {
        row->expected = solution.sdp.expected;
        row->guarantee = solution.sdp.guarantee;
    }
    return MINT_OK;
}

static mint_status run_line(const Draw *draw, int line, FILE *part, mint_error *error) {
    const Study *study = draw->work->study;
    const Job *job = draw->work->job;
    InstanceRow row = {job->variant,  job->data,    job->graph,       job->split,
                       draw->index,   .line = line, .objective = NAN, .bound = NAN,
                       .optimal = -1, .ending = -1, .expected = NAN,  .guarantee = NAN};
    for (int k = 0; k < study->alphas; k++) {
        Alpha alpha = study->alpha[k];
        if (k == 0 || depends_on_alpha(line))
            RETURN_IF_FAILED(decide(draw, alpha, &row, error));
        row.alpha = alpha_identify(alpha);
        row.loss = draw_true_loss(draw, alpha, draw->removed).total;
        row.removed = count_removed(draw->graph->nodes, draw->removed);
        record_write(&instance_schema, &row, part);
    }
    return MINT_OK;
}

static mint_status run_cells(const Work *work, FILE *part, mint_error *error) {
    mint_status status = MINT_OK;
    Draw draw;
    TRY(draw_open(&draw, work, error));
    for (int index = 0; index < work->study->graphs; index++) {
        TRY(draw_instance(&draw, index, error));
        for (int line = 0; line < LINE_COUNT; line++)
            if (work->job->setup.lines & LINE(line))
                TRY(run_line(&draw, line, part, error));
    }
done:
    draw_close(&draw);
    return status;
}

static double cells_cost(const Study *study, const Job *job) {
    double per_edge = job->setup.lines & LINE(METHOD_SDP) ? 1.5e-7 * study->alphas : 0;
    per_edge += job->setup.lines & LINE(METHOD_LESS) ? 7e-7 : 3e-7;
    return study->graphs * typical_edges(study, job->graph) * per_edge;
}

const JobKind cells_job = {"cells",          STAGE_SOLVES, USES_CELLS,
                           &instance_schema, cells_cost,   .run = run_cells};
