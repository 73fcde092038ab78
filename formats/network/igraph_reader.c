#include "formats/network/igraph_reader.h"

#include "core/memory.h"

#include <setjmp.h>
#include <string.h>

/* igraph's handlers take no context, so they find the call in progress here. */
static _Thread_local struct {
    char reason[400];
    jmp_buf escape;
} call;

static void keep_reason(const char *reason) {
    if (call.reason[0])
        return;
    snprintf(call.reason, sizeof call.reason, "%s", reason);
    size_t length = strlen(call.reason);
    while (length > 0 && strchr(". \n", call.reason[length - 1]))
        call.reason[--length] = '\0';
    for (char *at = call.reason; *at; at++)
        if ((unsigned char)*at < ' ')
            *at = ' ';
}

static void on_error(const char *reason, const char *file, int line, igraph_error_t code) {
    (void)file, (void)line, (void)code;
    keep_reason(reason); /* first, as the clean-up may free it */
    IGRAPH_FINALLY_FREE();
}

static void on_fatal_error(const char *reason, const char *file, int line) {
    on_error(reason, file, line, IGRAPH_FAILURE);
    longjmp(call.escape, 1);
}

static igraph_error_t parse(igraph_t *graph, FILE *stream, bool gml) {
    call.reason[0] = '\0';
    if (setjmp(call.escape))
        return IGRAPH_FAILURE;
    return gml ? igraph_read_graph_gml(graph, stream) : igraph_read_graph_graphml(graph, stream, 0);
}

/* The text is UTF-8 by now, whatever an XML declaration says. */
static size_t declaration_length(const Text *text) {
    const char *start = text->bytes + strspn(text->bytes, " \t\n");
    const char *end = strncmp(start, "<?xml ", 6) == 0 ? strstr(start, "?>") : NULL;
    return end && end[2] ? (size_t)(end + 2 - text->bytes) : 0;
}

mint_status with_igraph(const Text *text, bool gml,
                        mint_status (*use)(const igraph_t *graph, void *context, mint_error *error),
                        void *context, mint_error *error) {
    size_t skipped = declaration_length(text);
    FILE *stream = fmemopen(text->bytes + skipped, text->size - skipped, "r");
    if (!stream)
        return OUT_OF_MEMORY(error);
    igraph_error_handler_t *old_error = igraph_set_error_handler(on_error);
    igraph_fatal_handler_t *old_fatal = igraph_set_fatal_handler(on_fatal_error);
    igraph_warning_handler_t *old_warning =
        igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_attribute_table_t *old_table = igraph_set_attribute_table(&igraph_cattribute_table);

    igraph_t graph;
    mint_status status;
    igraph_error_t code = parse(&graph, stream, gml);
    if (code == IGRAPH_SUCCESS) {
        status = use(&graph, context, error);
        igraph_destroy(&graph);
    } else {
        status = code == IGRAPH_ENOMEM ? OUT_OF_MEMORY(error)
                                       : FAIL_AT(error, text->name, 0, "not valid %s: %s",
                                                 gml ? "GML" : "GraphML", call.reason);
    }

    igraph_set_attribute_table(old_table);
    igraph_set_warning_handler(old_warning);
    igraph_set_fatal_handler(old_fatal);
    igraph_set_error_handler(old_error);
    fclose(stream);
    return status;
}

igraph_attribute_type_t attribute_type(const igraph_t *graph, igraph_attribute_elemtype_t element,
                                       const char *name) {
    igraph_attribute_type_t type = IGRAPH_ATTRIBUTE_UNSPECIFIED;
    if (igraph_cattribute_has_attr(graph, element, name))
        igraph_cattribute_table.gettype(graph, &type, element, name);
    return type;
}
