/* paper_tables.md: the order of its sections, its terms, and its links to the other pages. */
#include "experiments/report/pages.h"

static void write_caveats(const Findings *findings, FILE *out) {
    const Manifest *manifest = &findings->manifest;
    if (manifest->splits < FULL_SPLITS || manifest->graphs < FULL_GRAPHS ||
        manifest->samples < FULL_SAMPLES)
        fprintf(out,
                "> **Reduced run:** splits %d, graphs %d, samples %d. A full run has %d, %d and "
                "%d.\n\n",
                manifest->splits, manifest->graphs, manifest->samples, FULL_SPLITS, FULL_GRAPHS,
                FULL_SAMPLES);
    bool all_used = true;
    for (int id = 0; id < SOURCE_COUNT; id++)
        all_used &= manifest->source[id].used || !manifest->source[id].checksum.hex[0];
    if (!all_used)
        fprintf(out,
                "> **Some data could not be had.** [Provenance](%sprovenance.md) says which parts "
                "come from stored rows, and which were skipped.\n\n",
                findings->link);
    if (!findings->replay)
        fprintf(out, "> **These results are in format 1,** which has protocol `paper` alone. `mint "
                     "reproduce` adds the other protocols and studies.\n\n");
}

static void write_terms(FILE *out) {
    fprintf(
        out,
        "\n## Terms\n\n"
        "- **Loss** adds up the benign nodes removed, the benign links cut, and the links left "
        "between a malicious and a benign node. **Alpha** is their three weights: 2-7-1 stands for "
        "0.2, 0.7 and 0.1. The **simplex** is the triangle of all alphas.\n"
        "- **MINT-SDP** (the paper's column \"MINT\") and **MINT-LP** round a semidefinite and a "
        "linear relaxation of the problem. The **Baseline** removes nodes whose probability passes "
        "a threshold, and **LESS** removes a suspicious cluster.\n"
        "- An instance is **integral** if the linear relaxation already keeps or removes every "
        "node, which proves that decision best. Otherwise it is **fractional**.\n"
        "- Decisions are made under estimated probabilities, **P-hat**, and scored under better "
        "ones, **P**. Both are learned from the Spam or the Hate Speech data.\n"
        "- A **setting** is a data set, an alpha and a family of random graphs of %d nodes (BA: "
        "Barabási-Albert, SW: small world). A **cell** is one method's mean loss in one setting, "
        "and a **column** is its %d cells on one data set.\n",
        PAPER_NODES, SETTINGS_PER_DATA);
}

static void write_links(const Findings *findings, FILE *out) {
    const struct {
        const char *file, *title, *content;
        bool exists;
    } pages[] = {
        {"protocols.md", "The replay", "other seeds, one change at a time, and what is unexplained",
         findings->replay},
        {"labelled.md", "Real labels", "the method on networks whose banned accounts are known",
         findings->labelled},
        {"maps.md", "Maps", "integrality and decisions over the simplex; the real networks", true},
        {"references.md", "Reference decisions", "the optimum, and removing nothing or everything",
         true},
        {"sensitivity.md", "Sensitivity", "the settings that the paper's text leaves open", true},
        {"timings.md", "Running times", "the paper's, general solvers', and ours", true},
        {"models.md", "Model quality", "how good P-hat and P are", true},
        {"provenance.md", "Provenance", "the code, machine and data of this run", true}};
    fprintf(out, "\n## More\n\n");
    for (size_t k = 0; k < sizeof pages / sizeof *pages; k++)
        if (pages[k].exists)
            fprintf(out, "- [%s](%s%s): %s.\n", pages[k].title, findings->link, pages[k].file,
                    pages[k].content);
}

void write_front_page(const Findings *findings, FILE *out) {
    fprintf(out, "# Does *Removing Malicious Nodes from Networks* reproduce?\n\n");
    write_caveats(findings, out);
    write_answer(findings, out);
    write_terms(out);
    write_agreement(findings, out);
    write_claims(findings, out);
    write_loss_tables(findings, out);
    write_links(findings, out);
}
