/* provenance.md: the code, machine and data behind a run. */
#include "experiments/report/pages.h"

#include <inttypes.h>

static const char template[] = {
#include "experiments/report/provenance.md.inc"
};

/* As the template names it. */
static const char *source_use(const Findings *findings, SourceId id) {
    if (findings->manifest.source[id].used)
        return "raw";
    for (int k = 0; k < PANELS; k++)
        if (graph_source(real_networks[k]) == id)
            return findings->evidence.maps->sweep[k].count > 0 ? "kept" : "skipped";
    return id > SOURCE_WIKI ? "unlabelled" : "pools";
}

mint_status provenance_save(const Findings *findings, const Store *store, mint_error *error) {
    const Manifest *manifest = &findings->manifest;
    Facts *facts = facts_new();
    fact_text(facts, "release", "%s", manifest->release);
    fact_text(facts, "commit", "%s", manifest->commit);
    fact_text(facts, "seed", "%" PRIu64, manifest->seed);
    fact_number(facts, "splits", manifest->splits);
    fact_number(facts, "graphs", manifest->graphs);
    fact_number(facts, "samples", manifest->samples);
    fact_text(facts, "libraries", "%s", manifest->libraries);
    fact_text(facts, "processor", "%s", manifest->processor);
    fact_number(facts, "lbfgsb", manifest_has_lbfgsb(manifest));
    fact_list(facts, "sources");
    for (int id = 0; id < SOURCE_COUNT; id++) {
        if (!manifest->source[id].checksum.hex[0])
            continue;
        Facts *row = fact_item(facts, "sources");
        fact_text(row, "file", "%s", source_catalog[id].file);
        fact_text(row, "use", "%s", source_use(findings, (SourceId)id));
        fact_text(row, "checksum", "%s", manifest->source[id].checksum.hex);
    }
    return page_fill(store, "provenance.md", template, facts, error);
}
