#include "formats/id_list.h"

#include "core/memory.h"
#include "formats/network/header.h"
#include "formats/text/read.h"

#include <string.h>

typedef struct {
    const Names *names;
    const Notes *notes;
    bool *listed;
    bool started; /* past the place for a header */
    int column;   /* 1 below a header with an unnamed index, as pandas and R write */
} List;

static bool is_list_name(const Table *row) {
    static const char *const others[] = {"nodes", "ids",  "remove", "removed",
                                         "keep",  "kept", "x",      NULL};
    return table_find_column(row, node_names) >= 0 || table_find_column(row, others) >= 0;
}

static mint_status read_row(List *list, const Table *row, mint_error *error) {
    const char *id = table_field(row, list->column);
    int node = row->width == list->column + 1 ? find_node(list->names, id) : -1;
    bool first = !list->started;
    list->started = true;
    if (node >= 0) {
        list->listed[node] = true;
    } else if (first && row->width == 2 && !id[0]) {
        list->column = 1;
    } else if (row->width > list->column + 1) {
        return TABLE_FAIL(row, error, "%d fields, where one id a line is expected", row->width);
    } else if (first && is_list_name(row)) {
        note(list->notes, "%s:%ld: took '%s' as a header", row->text->name, row->line, SHOWN(id));
    } else {
        return TABLE_FAIL(row, error, "'%s' is not a node of the network", SHOWN(id));
    }
    return MINT_OK;
}

/* `line` is no id as it stands, so it is read as a table of one row. */
static mint_status read_dressed_line(List *list, const Text *line, long number, mint_error *error) {
    const char *start = line->bytes + strspn(line->bytes, " \t");
    const char *separator = strpbrk(*start == '"' ? strrchr(start, '"') : start, ",;\t");
    Table row = {.text = line,
                 .options = {.separator = (char)(separator ? *separator : ','),
                             .comments = true,
                             .ids = list->names},
                 .next = {.line = number}};
    mint_status status;
    if (table_next(&row, &status, error))
        status = read_row(list, &row, error);
    else if ((*start == '#' || *start == '%') && !strchr("#% \t", start[1]))
        note(list->notes, "%s:%ld: '%s' is no node, so it was taken as a comment", line->name,
             number, SHOWN(start));
    table_close(&row);
    return status;
}

mint_status id_list_parse(const Text *text, const Names *names, const Notes *notes, bool *listed,
                          mint_error *error) {
    mint_status status = MINT_OK;
    List list = {.names = names, .notes = notes, .listed = listed};
    char *copy = COPY(char, text->bytes, text->size + 1), *rest = copy;
    TRY(copy ? MINT_OK : OUT_OF_MEMORY(error));
    for (long number = 1; rest; number++) {
        char *line = strsep(&rest, "\n");
        int node = list.column == 0 ? find_node(names, line) : -1;
        if (node >= 0)
            listed[node] = list.started = true;
        else
            TRY(read_dressed_line(&list, &(Text){text->name, line, strlen(line)}, number, error));
    }
done:
    free(copy);
    return status;
}

mint_status id_list_read(const char *path, const Names *names, const Notes *notes, bool *listed,
                         mint_error *error) {
    Text text;
    mint_status status = text_read(path, notes, &text, error);
    if (status == MINT_OK)
        status = id_list_parse(&text, names, notes, listed, error);
    text_free(&text);
    return status;
}

void id_list_write(FILE *stream, const Names *names, const bool *listed) {
    bool first = true;
    for (int i = 0; i < names_count(names); i++) {
        if (!listed[i])
            continue;
        const char *id = names_get(names, i);
        if (first && strncmp(id, "\ufeff", 3) == 0) /* readers drop one byte-order mark */
            fputs("\ufeff", stream);
        fprintf(stream, "%s\n", id);
        first = false;
    }
}
