#include "experiments/report/findings.h"

mint_status findings_load(const Store *store, const char *resources, Findings *findings,
                          mint_error *error) {
    char path[PATH_MAX];
    store_find(store, "run.json", path);
    RETURN_IF_FAILED(manifest_load(path, &findings->manifest, error));
    StudyFindings *all = &findings->studies;
    RETURN_IF_FAILED(studies_load(&(Results){store, findings->manifest, resources}, all, error));
    RETURN_IF_FAILED(manifest_check_rows(path, error)); /* after the studies' more exact checks */
    findings->evidence = (Evidence){findings_of(all, &tables_study), findings_of(all, &maps_study),
                                    findings_of(all, &timings_study)};
    findings->replay = findings_of(all, &replay_study);
    if (labelled_exists(findings_of(all, &labelled_study)))
        findings->labelled = findings_of(all, &labelled_study);
    return claims_judge(&findings->evidence, findings->claim, error);
}

void findings_free(Findings *findings) {
    studies_free(&findings->studies);
}

Cell findings_cell(const Findings *findings, int protocol, int setting, int policy) {
    const Tables *tables = findings->evidence.tables;
    if (protocol == PROTOCOL_PAPER)
        return cell_compare(tables->grid, &tables->paper, setting_cell(setting, policy));
    return findings->replay->cell[protocol][setting][policy];
}

Errors findings_errors(const Findings *findings, int protocol, int policy, int first, int last) {
    double ratio[SETTINGS];
    int count = (last - first + 1) * SETTINGS_PER_DATA;
    for (int k = 0; k < count; k++)
        ratio[k] = findings_cell(findings, protocol, first * SETTINGS_PER_DATA + k, policy).ratio;
    return errors_of(ratio, count);
}
