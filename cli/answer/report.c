/* The answer node by node. */
#include "cli/answer/answer.h"
#include "formats/table/csv.h"

void write_report(const Answer *answer, FILE *stream) {
    const Instance *instance = &answer->instance;
    fputs("node,score,degree,decision,flip_change,forced\n", stream);
    for (int i = 0; i < instance->graph->nodes; i++) {
        csv_write_text(stream, names_get(answer->names, i));
        fputc(',', stream);
        csv_write_number(stream, instance->p[i]);
        fprintf(stream, ",%d,%s,%.12g,%s\n", graph_degree(instance->graph, i),
                answer->removed[i] ? "remove" : "keep",
                instance_flip_change(instance, answer->removed, i),
                forced_of(instance, i) != NODE_FREE ? "yes" : "no");
    }
}
