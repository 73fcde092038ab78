/* The quick way through a long edge list. Threads split its lines and look up their ids, changing
 * nothing. Any line that is not plain, or names a new node, is left to the general reader, so the
 * result is that reader's for any number of threads. */
#include "core/memory.h"
#include "formats/network/edge_list.h"

#include <stdatomic.h>

enum { BATCH = 64, LONGEST_NUMBER = 40 };

typedef struct {
    const EdgeList *list;
    PlainBlock *block;
    bool ends_field[256];
    atomic_bool out_of_memory;
} Splitter;

/* Whether the general reader might trim the field, or take it for a comment or a dictionary. */
static bool is_special(const char *from, const char *to) {
    static const bool opens[256] = {
        [' '] = 1, ['\t'] = 1, ['#'] = 1, ['%'] = 1, ['{'] = 1, ['\''] = 1, [0xc2] = 1};
    static const bool closes[256] = {[' '] = 1, ['\t'] = 1, [0xa0] = 1};
    return to > from && (opens[(uint8_t)*from] || closes[(uint8_t)to[-1]]);
}

/* Steps over a field, bare or in simple quotes. False if it is anything else. */
static bool take_field(const Splitter *splitter, const char **at, NameQuery *field) {
    const char *from = *at, *to = from;
    if (*from == '"') {
        to = ++from;
        to += strcspn(to, "\"\\\n");
        *at = to + (*to == '"');
        *field = (NameQuery){from, (size_t)(to - from)};
        return *to == '"' && splitter->ends_field[(uint8_t)to[1]];
    }
    while (!splitter->ends_field[(uint8_t)*to])
        to++;
    *at = to;
    *field = (NameQuery){from, (size_t)(to - from)};
    return !is_special(from, to);
}

static bool take_weight(const Table *table, NameQuery field, PlainRow *row) {
    char copy[LONGEST_NUMBER + 1];
    Number number;
    if (field.length > LONGEST_NUMBER)
        return false;
    *(char *)mempcpy(copy, field.name, field.length) = '\0';
    row->weighted = number_parse(copy, &number) && table_trusts(table, &number);
    row->weight = number.value;
    return row->weighted;
}

/* Leaves `*at` somewhere in the line, at its end if it is plain. */
static bool split_line(const Splitter *splitter, const char **at, PlainRow *row, NameQuery *end) {
    const EdgeList *list = splitter->list;
    const Table *table = &list->sheet.table;
    char separator = table->options.separator;
    int count = 0;
    for (bool more = true; more; count++) {
        NameQuery field;
        if (count == 2 && list->dictionaries && strncmp(*at, "{}\n", 3) == 0) {
            *at += 2;
            return end[0].length > 0 && end[1].length > 0;
        }
        if (!take_field(splitter, at, &field) || (separator == ' ' && field.length == 0) ||
            (count == list->covariance && field.length > 0) ||
            (count == list->weight && !take_weight(table, field, row)))
            return false;
        if (count == list->source || count == list->target)
            end[count == list->target] = field;
        more = **at != '\n' && **at != '\0';
        *at += more;
        while (more && separator == ' ' && (**at == ' ' || **at == '\t'))
            ++*at;
        more &= separator != ' ' || **at != '\n';
    }
    return end[0].length > 0 && end[1].length > 0 && count <= list->most_fields &&
           count < TABLE_MAX_COLUMNS && (list->by_position || count > list->weight) &&
           (separator != '\t' || count >= table->usual_count);
}

/* On a large graph most of the time is the wait for the table of names, so ids go in batches. */
static void split_block(void *context, int index, int thread) {
    (void)thread;
    Splitter *splitter = context;
    PlainBlock block = splitter->block[index];
    const char *start = splitter->list->draft->text->bytes + block.start, *at = start;
    const char *stop = start + (block.end - block.start);
    for (block.rows = 0; at < stop;) {
        if (!RESERVE(block.row, block.capacity, block.rows + BATCH)) {
            splitter->out_of_memory = true;
            break;
        }
        PlainRow *row = block.row + block.rows;
        NameQuery id[2 * BATCH];
        int node[2 * BATCH], count = 0;
        for (; count < BATCH && at < stop; count++) {
            NameQuery *end = &id[2 * count];
            end[0] = end[1] = (NameQuery){at, 0};
            row[count] = (PlainRow){.offset = (uint32_t)(at - start), .weight = 1};
            if (!split_line(splitter, &at, &row[count], end))
                end[0].length = 0; /* no id is empty */
            at = (*at == '\n' ? at : strchrnul(at, '\n')) + 1;
        }
        names_find_all(splitter->list->draft->names, id, 2 * count, node);
        for (int k = 0; k < count; k++) {
            row[k].v = node[2 * k + 1];
            row[k].u = row[k].v < 0 ? -1 : node[2 * k];
        }
        block.rows += (size_t)count;
    }
    splitter->block[index] = block;
}

mint_status split_plain_rows(const EdgeList *list, PlainBlock block[PLAIN_BLOCKS]) {
    const Table *table = &list->sheet.table;
    const Text *text = table->text;
    Splitter splitter = {list, block, .ends_field = {[0] = 1, ['\n'] = 1}};
    splitter.ends_field[(uint8_t)table->options.separator] = true;
    splitter.ends_field['\t'] |= table->options.separator == ' ';
    int filled = 0;
    for (size_t k = 0, at = table->next.offset; k < PLAIN_BLOCKS; at = block[k++].end) {
        const char *line_end = text->size - at > PLAIN_BLOCK_BYTES
                                   ? strchr(text->bytes + at + PLAIN_BLOCK_BYTES, '\n')
                                   : NULL;
        block[k].start = at;
        block[k].end = line_end ? (size_t)(line_end + 1 - text->bytes) : text->size;
        block[k].rows = 0;
        filled += block[k].end > at;
    }
    parallel_for(list->draft->options->threads, filled, split_block, &splitter);
    return splitter.out_of_memory ? OUT_OF_MEMORY(list->draft->error) : MINT_OK;
}
