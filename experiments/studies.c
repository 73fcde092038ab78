#include "experiments/studies.h"

#include "core/memory.h"

const Study *const studies[] = {STUDIES(STUDY_ADDRESS)};

void studies_plan(Plan *plan) {
    for (int k = 0; k < STUDY_COUNT; k++)
        studies[k]->plan(plan);
    plan_keep_pools(plan);
}

const void *findings_of(const StudyFindings *findings, const Study *study) {
    for (int k = 0; k < STUDY_COUNT; k++)
        if (studies[k] == study)
            return findings->of[k];
    return NULL;
}

mint_status studies_load(const Results *results, StudyFindings *findings, mint_error *error) {
    for (int k = 0; k < STUDY_COUNT; k++) {
        const Study *study = studies[k];
        if (results->manifest.format < study->first_format)
            continue;
        findings->of[k] = NEW(char, study->size);
        if (!findings->of[k])
            return OUT_OF_MEMORY(error);
        RETURN_IF_FAILED(
            study->load(results, findings_of(findings, study->needs), findings->of[k], error));
    }
    return MINT_OK;
}

void studies_free(StudyFindings *findings) {
    for (int k = 0; k < STUDY_COUNT; k++) {
        if (findings->of[k] && studies[k]->clear)
            studies[k]->clear(findings->of[k]);
        free(findings->of[k]);
    }
}

typedef struct {
    const StudyFindings *findings;
    const Store *store;
} Drawing;

static int figures_of(const StudyFindings *findings, int study) {
    return findings->of[study] ? studies[study]->figures : 0;
}

/* The figures are numbered through all studies. */
static mint_status draw_figure(void *context, int figure, Activity *activity, mint_error *error) {
    (void)activity;
    const Drawing *drawing = context;
    int k = 0;
    while (k + 1 < STUDY_COUNT && figure >= figures_of(drawing->findings, k))
        figure -= figures_of(drawing->findings, k++);
    return studies[k]->draw(drawing->findings->of[k], figure, drawing->store, error);
}

mint_status studies_save(const StudyFindings *findings, const Store *store, int workers,
                         mint_error *error) {
    Tasks tasks = {0, workers, draw_figure, .context = &(Drawing){findings, store}};
    for (int k = 0; k < STUDY_COUNT; k++) {
        if (findings->of[k])
            RETURN_IF_FAILED(studies[k]->save(findings->of[k], store, error));
        tasks.count += figures_of(findings, k);
    }
    TaskFailure failure;
    mint_status status = tasks_run(&tasks, &failure, error);
    return status == MINT_OK ? status : FAIL(error, status, "drawing a figure: %s", error->message);
}
