/* The quick way through a long edge list. Threads split its lines and look up their ids, changing
 * nothing. Any line that is not plain, or names a new node, is left to the general reader, so the
 * result is that reader's for any number of threads. */
#include "core/memory.h"
#include "formats/network/edge_list.h"

#include <stdatomic.h>

/* The threads split so many blocks of about so many bytes, which are then added in their order. */
enum { BLOCKS = 32, BLOCK_BYTES = 1 << 16 };
enum { BATCH = NAMES_BATCH / 2, LONGEST_NUMBER = 40, LONGEST_ITEM = 96 }; /* rows; bytes */

/* One line of the text. */
typedef struct {
    int u, v;        /* u is -1 if the line is not plain */
    uint32_t offset; /* of its start, within the block */
    double weight;
} PlainRow;

typedef struct {
    size_t start, end; /* offsets in the text, at starts of lines */
    PlainRow *row;
    size_t rows, capacity;
} LineBlock;

typedef struct {
    const EdgeReader *reader;
    LineBlock block[BLOCKS];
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
    if (!number_parse(copy, &number))
        return false;
    row->weight = number.value;
    return table_trusts(table, &number);
}

/* Leaves `*at` somewhere in the line, at its end if it is plain. */
static bool split_line(const Splitter *splitter, const char **at, PlainRow *row, NameQuery *end) {
    const EdgeReader *reader = splitter->reader;
    const Table *table = &reader->sheet.table;
    char separator = table->options.separator;
    int count = 0;
    for (bool more = true; more; count++) {
        NameQuery field;
        if (count == 2 && reader->dictionaries && strncmp(*at, "{}\n", 3) == 0) {
            *at += 2;
            return end[0].length > 0 && end[1].length > 0;
        }
        if (!take_field(splitter, at, &field) || (separator == ' ' && field.length == 0) ||
            (count == reader->covariance && field.length > 0) ||
            (count == reader->weight && !take_weight(table, field, row)))
            return false;
        if (count == reader->source || count == reader->target)
            end[count == reader->target] = field;
        more = **at != '\n' && **at != '\0';
        *at += more;
        while (more && separator == ' ' && (**at == ' ' || **at == '\t'))
            ++*at;
        more &= separator != ' ' || **at != '\n';
    }
    return end[0].length > 0 && end[1].length > 0 && count <= reader->most_fields &&
           count < TABLE_MAX_COLUMNS && (reader->layout.open_ended || count > reader->weight) &&
           (separator != '\t' || count >= table->usual_count);
}

/* Has the query ask for the item's node, whose name it writes to `name`. False if that is long. */
static bool name_item(NameQuery *query, char name[LONGEST_ITEM]) {
    size_t length = strlen(ITEM_PREFIX) + query->length;
    if (length > LONGEST_ITEM)
        return false;
    memcpy(mempcpy(name, ITEM_PREFIX, strlen(ITEM_PREFIX)), query->name, query->length);
    *query = (NameQuery){name, length};
    return true;
}

/* On a large graph most of the time is the wait for the table of names, so ids go in batches. */
static void split_block(void *context, int index, int thread) {
    (void)thread;
    Splitter *splitter = context;
    LineBlock block = splitter->block[index];
    const char *start = splitter->reader->draft->text->bytes + block.start, *at = start;
    const char *stop = start + (block.end - block.start);
    bool bipartite = splitter->reader->draft->options->bipartite;
    for (block.rows = 0; at < stop;) {
        if (!RESERVE(block.row, block.capacity, block.rows + BATCH)) {
            splitter->out_of_memory = true;
            break;
        }
        PlainRow *row = block.row + block.rows;
        NameQuery id[2 * BATCH];
        char item[BATCH][LONGEST_ITEM];
        int node[2 * BATCH], count = 0;
        for (; count < BATCH && at < stop; count++) {
            NameQuery *end = &id[2 * count];
            end[0] = end[1] = (NameQuery){at, 0};
            row[count] = (PlainRow){.offset = (uint32_t)(at - start), .weight = NAN};
            if (!split_line(splitter, &at, &row[count], end) ||
                (bipartite &&
                 (starts_with(end[0].name, ITEM_PREFIX) || !name_item(&end[1], item[count]))))
                end[0].length = 0; /* no id is empty */
            at = (*at == '\n' ? at : strchrnul(at, '\n')) + 1;
        }
        names_find_all(splitter->reader->draft->names, id, 2 * count, node);
        for (int k = 0; k < count; k++) {
            row[k].v = node[2 * k + 1];
            row[k].u = row[k].v < 0 ? -1 : node[2 * k];
        }
        block.rows += (size_t)count;
    }
    splitter->block[index] = block;
}

/* Cuts the text from `at` on into blocks, and gives their number. */
static int cut_blocks(const Text *text, size_t at, LineBlock *block) {
    int k = 0;
    for (; k < BLOCKS && at < text->size; at = block[k++].end) {
        const char *end =
            text->size - at > BLOCK_BYTES ? strchr(text->bytes + at + BLOCK_BYTES, '\n') : NULL;
        block[k].start = at;
        block[k].end = end ? (size_t)(end + 1 - text->bytes) : text->size;
    }
    return k;
}

/* `*line` is that of the block's first row, and then of the next block's. */
static mint_status add_block(EdgeReader *reader, const LineBlock *block, long *line) {
    TablePlace *next = &reader->sheet.table.next;
    for (const PlainRow *row = block->row; row < block->row + block->rows; row++, ++*line) {
        Link link = {row->u, row->v, row->weight, 0, *line};
        size_t offset = block->start + row->offset;
        if (offset < next->offset) /* the general reader has passed it */
            continue;
        if (row->u < 0)
            *next = (TablePlace){offset, *line};
        RETURN_IF_FAILED(row->u < 0 ? read_edge_row(reader) : add_row_edge(reader, &link));
    }
    if (next->offset < block->end)
        *next = (TablePlace){block->end, *line};
    return MINT_OK;
}

/* Allocating at once is quicker than growing. The edges so far fill `done` bytes of the text; it
 * expects the rest to be as dense, and adds a tenth. */
static mint_status reserve_edges(Draft *draft, size_t done) {
    size_t edges = (size_t)(1.1 * (double)draft->text->size / (double)done * draft->edges);
    if (!RESERVE(draft->edge, draft->edge_capacity, edges))
        return OUT_OF_MEMORY(draft->error);
    advise_huge_pages(draft->edge, edges * sizeof(Edge));
    return MINT_OK;
}

mint_status read_edge_rows(EdgeReader *reader) {
    mint_status status;
    Draft *draft = reader->draft;
    const Table *table = &reader->sheet.table;
    Splitter splitter = {reader, .ends_field = {[0] = 1, ['\n'] = 1}};
    splitter.ends_field[(uint8_t)table->options.separator] = true;
    splitter.ends_field['\t'] |= table->options.separator == ' ';
    bool each_row_tells = draft->options->directed && reader->layout.column[ROLE_DIRECTION] >= 0;
    while (each_row_tells && table->next.offset < draft->text->size) /* its direction */
        TRY(read_edge_row(reader));
    for (bool first = true; table->next.offset < draft->text->size; first = false) {
        long line = table->next.line;
        int blocks = cut_blocks(draft->text, table->next.offset, splitter.block);
        parallel_for(draft->options->threads, blocks, split_block, &splitter);
        TRY(splitter.out_of_memory ? OUT_OF_MEMORY(draft->error) : MINT_OK);
        for (int k = 0; k < blocks; k++)
            TRY(add_block(reader, &splitter.block[k], &line));
        TRY(first ? reserve_edges(draft, table->next.offset) : MINT_OK);
        text_show_progress(draft->text, table->next.offset, draft->text->size, draft->notes);
    }
    TRY(read_edge_row(reader)); /* there is none, but the sheet has its last notes to give */
done:
    for (int k = 0; k < BLOCKS; k++)
        free(splitter.block[k].row);
    return status;
}
