/* Choosing what fits into the page, and putting its parts together. */
#include "plots/page/contents.h"

#include <limits.h>
#include <string.h>

enum {
    MAX_CONTENT_BYTES = 4800000,
    MAX_STOPS = 101,
    MAX_ENTRIES = 250000, /* of all lists together: more could not fit */
    FEWEST_NEIGHBOURS = 20
};

static const char skeleton[] = {
#include "plots/page/page.html.inc"
};
static const char style[] = {
#include "plots/page/page.css.inc"
};
static const char data_script[] = {
#include "plots/page/data.js.inc"
};
static const char curve_script[] = {
#include "plots/page/curve.js.inc"
};
static const char list_script[] = {
#include "plots/page/list.js.inc"
};
static const char neighbourhood_script[] = {
#include "plots/page/neighbourhood.js.inc"
};
static const char main_script[] = {
#include "plots/page/main.js.inc"
};

static int least(int a, int b) {
    return a < b ? a : b;
}

static long count_entries(const Contents *contents, int longest_list) {
    long entries = 0;
    for (int k = 0; k < contents->stops; k++)
        entries += least(contents->stop[k].review.removed, longest_list);
    return entries;
}

static mint_status explain_stops(Contents *contents, Arena *arena, mint_error *error) {
    const Page *page = contents->page;
    const mint_tradeoff *tradeoff = page->tradeoff;
    contents->stops = least(tradeoff->rows, MAX_STOPS);
    contents->stop = NEW_IN(arena, Stop, contents->stops);
    if (!contents->stop)
        return OUT_OF_MEMORY(error);
    for (int k = 0; k < contents->stops; k++) {
        Stop *stop = &contents->stop[k];
        stop->row = k == 0 ? 0 : k * (tradeoff->rows - 1) / (contents->stops - 1);
        RETURN_IF_FAILED(mint_review_decision(page->instance, page->settings,
                                              tradeoff->removed[stop->row], &stop->review, error));
        if (stop->review.removed > contents->longest_list)
            contents->longest_list = stop->review.removed;
    }
    while (count_entries(contents, contents->longest_list) > MAX_ENTRIES) {
        contents->longest_list /= 2;
        contents->is_cut = true;
    }
    const double alpha[] = {page->alpha.a1, page->alpha.a2, page->alpha.a3};
    for (Stop *stop = contents->stop; stop < contents->stop + contents->stops; stop++) {
        int count = least(stop->review.removed, contents->longest_list);
        stop->reason = NEW_IN(arena, mint_reason, count);
        if (!stop->reason)
            return OUT_OF_MEMORY(error);
        RETURN_IF_FAILED(mint_explain(page->instance, alpha, page->settings,
                                      tradeoff->removed[stop->row], (size_t)count, stop->reason,
                                      error));
    }
    return MINT_OK;
}

/* Neighbours give way first, as a sample of them still shows the picture. */
static void hold_less(Contents *contents) {
    contents->is_cut = true;
    if (contents->most_neighbours > FEWEST_NEIGHBOURS)
        contents->most_neighbours = least(contents->most_neighbours / 4, 16 * FEWEST_NEIGHBOURS);
    else
        contents->longest_list = contents->longest_list * 2 / 3;
}

/* No text in a script element can end it, or open a comment, without a '<'. */
static void write_in_script(const char *json, FILE *stream) {
    for (; *json; json++)
        if (*json == '<')
            fputs("\\u003c", stream);
        else
            fputc(*json, stream);
}

static size_t size_in_script(const char *json) {
    size_t size = 0;
    for (; *json; json++)
        size += *json == '<' ? 6 : 1;
    return size;
}

static void write_parts(const char *json, FILE *stream) {
    const char *const scripts[] = {data_script, curve_script, list_script, neighbourhood_script,
                                   main_script};
    const char *head_end = strstr(skeleton, "</head>"), *body_end = strstr(skeleton, "</body>");
    fprintf(stream, "%.*s<style>\n%s</style>\n", (int)(head_end - skeleton), skeleton, style);
    fprintf(stream, "%.*s<script id=\"contents\" type=\"application/json\">",
            (int)(body_end - head_end), head_end);
    write_in_script(json, stream);
    fputs("</script>\n<script>\n\"use strict\";\n", stream);
    for (int k = 0; k < COUNT_OF(scripts); k++)
        fputs(scripts[k], stream);
    fprintf(stream, "</script>\n%s", body_end);
}

mint_status page_write(const Page *page, FILE *stream, bool *is_whole, mint_error *error) {
    mint_status status;
    Arena arena = {0};
    char *json = NULL;
    Contents contents = {.page = page, .most_neighbours = INT_MAX};
    TRY(explain_stops(&contents, &arena, error));
    for (;; hold_less(&contents)) {
        free(json);
        TRY(contents_write(&contents, MAX_CONTENT_BYTES, &json, error));
        if (json && size_in_script(json) <= MAX_CONTENT_BYTES)
            break;
    }
    write_parts(json, stream);
    *is_whole = !contents.is_cut && contents.stops == page->tradeoff->rows;
done:
    free(json);
    arena_free(&arena);
    return status;
}
