#include "formats/network/igraph_reader.h"

#include "core/memory.h"
#include "formats/names.h"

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

/* Where the attr.name of a GraphML <key> for edges ends, or NULL for any other tag. */
static const char *edge_key_name(const char *tag, const char *tag_end, const char **name) {
    size_t length = (size_t)(tag_end - tag);
    *name = memmem(tag, length, "attr.name=\"", strlen("attr.name=\""));
    if (!*name || !memmem(tag, length, "for=\"edge\"", strlen("for=\"edge\"")))
        return NULL;
    *name += strlen("attr.name=\"");
    return memchr(*name, '"', (size_t)(tag_end - *name));
}

/* Copies GraphML into `copy`, mending two things. The text is UTF-8 by now, whatever its
 * declaration says. And networkx declares "weight" once for whole numbers and again for the others,
 * of which igraph would show only one: the second gets TWIN_SUFFIX. */
static bool mend_graphml(const char *at, char *copy) {
    const char *start = at + strspn(at, " \t\n"), *name;
    if (strncmp(start, "<?xml ", 6) == 0 && strstr(start, "?>"))
        at = strstr(start, "?>") + 2;
    Names *seen = names_new();
    int number = seen ? 0 : -1;
    for (const char *tag = at; number >= 0 && (tag = strstr(tag, "<key "));) {
        const char *tag_end = strchrnul(tag, '>'), *name_end = edge_key_name(tag, tag_end, &name);
        int known = names_count(seen);
        number = name_end ? names_add(seen, name, (size_t)(name_end - name)) : known;
        if (number >= 0 && number < known) {
            copy = stpcpy(mempcpy(copy, at, (size_t)(name_end - at)), TWIN_SUFFIX);
            at = name_end;
        }
        tag = tag_end;
    }
    stpcpy(stpcpy(copy, at), "\n");
    names_free(seen);
    return number >= 0;
}

static mint_status lend_graph(FILE *stream, const char *name, bool gml, GraphUser *use,
                              void *context, mint_error *error) {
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
                                       : FAIL_AT(error, name, 0, "not valid %s: %s",
                                                 gml ? "GML" : "GraphML", call.reason);
    }

    igraph_set_attribute_table(old_table);
    igraph_set_warning_handler(old_warning);
    igraph_set_fatal_handler(old_fatal);
    igraph_set_error_handler(old_error);
    return status;
}

mint_status with_igraph(const Text *text, bool gml, GraphUser *use, void *context,
                        mint_error *error) {
    char *mended = gml ? NULL : NEW(char, text->size + text->size / 8 + 2); /* a key is long */
    char *bytes = gml ? text->bytes : mended;
    bool ready = gml || (mended && mend_graphml(text->bytes, mended));
    FILE *stream = ready ? fmemopen(bytes, strlen(bytes), "r") : NULL;
    mint_status status =
        stream ? lend_graph(stream, text->name, gml, use, context, error) : OUT_OF_MEMORY(error);
    if (stream)
        fclose(stream);
    free(mended);
    return status;
}

igraph_attribute_type_t attribute_type(const igraph_t *graph, igraph_attribute_elemtype_t element,
                                       const char *name) {
    igraph_attribute_type_t type = IGRAPH_ATTRIBUTE_UNSPECIFIED;
    if (igraph_cattribute_has_attr(graph, element, name))
        igraph_cattribute_table.gettype(graph, &type, element, name);
    return type;
}
