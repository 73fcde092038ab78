/* provenance.md: the code, machine and data behind a run. */
#include "experiments/report/pages.h"

#include <inttypes.h>

static const char *source_use(const Findings *findings, SourceId id) {
    if (findings->manifest.source[id].used)
        return "raw data";
    for (int k = 0; k < PANELS; k++)
        if (graph_source(real_networks[k]) == id)
            return findings->evidence.maps->sweep[k].count > 0
                       ? "**missing**: its files are kept from an earlier run"
                       : "**missing**: its maps and trials were skipped";
    if (id > SOURCE_WIKI)
        return "**missing**: the study with real labels was not rerun";
    return "**stored pools** stood in; they keep the splits of the run that made them";
}

void write_provenance_page(const void *content, FILE *out) {
    const Findings *findings = content;
    const Manifest *manifest = &findings->manifest;
    fprintf(out,
            "# Provenance\n\n"
            "`mint reproduce` wrote these results, and `mint report` redraws them from the stored "
            "rows.\n\n"
            "- mint %s, commit %s\n"
            "- Seed %" PRIu64 ", %d splits of the data, %d graphs in a split, %d alphas in a map\n"
            "- %s\n- %s\n",
            manifest->release, manifest->commit, manifest->seed, manifest->splits, manifest->graphs,
            manifest->samples, manifest->libraries, manifest->processor);
    markdown_table(out, 3, "File | Source used | SHA-256 (for a graph, of its sorted edges)");
    for (int id = 0; id < SOURCE_COUNT; id++)
        if (manifest->source[id].checksum.hex[0])
            fprintf(out, "| `%s` | %s | `%s` |\n", source_catalog[id].file,
                    source_use(findings, (SourceId)id), manifest->source[id].checksum.hex);
}
