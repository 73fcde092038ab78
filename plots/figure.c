#include "plots/figure.h"

#include "core/memory.h"
#include "formats/output.h"
#include "plots/label.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>
#include <string.h>

static cairo_status_t write_to(void *stream, const unsigned char *bytes, unsigned size) {
    fwrite(bytes, 1, size, stream); /* whoever closes the stream finds any error */
    return CAIRO_STATUS_SUCCESS;
}

/* Without hinting, text has the same width in every format, whatever the desktop's settings. */
static void set_plain_fonts(cairo_t *cairo) {
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
}

static cairo_status_t paint(const Figure *figure, cairo_surface_t *surface, double scale) {
    if (!has_memory_for_fonts())
        return CAIRO_STATUS_NO_MEMORY;
    cairo_t *cairo = cairo_create(surface);
    cairo_scale(cairo, scale, scale);
    cairo_set_source_rgb(cairo, 1, 1, 1);
    cairo_paint(cairo);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    set_plain_fonts(cairo);
    figure->draw(cairo, figure->content);
    cairo_status_t outcome = cairo_status(cairo);
    cairo_destroy(cairo);
    return outcome;
}

static cairo_status_t render_png(const Figure *figure, FILE *stream) {
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(figure->width * PIXELS_PER_POINT),
                                   (int)ceil(figure->height * PIXELS_PER_POINT));
    cairo_status_t outcome = paint(figure, surface, PIXELS_PER_POINT);
    if (outcome == CAIRO_STATUS_SUCCESS)
        outcome = cairo_surface_write_to_png_stream(surface, write_to, stream);
    cairo_surface_destroy(surface);
    return outcome;
}

/* Takes over the surface, which writes its document when it is finished. */
static cairo_status_t render_document(const Figure *figure, cairo_surface_t *surface) {
    cairo_status_t outcome = paint(figure, surface, 1);
    cairo_surface_finish(surface);
    if (outcome == CAIRO_STATUS_SUCCESS)
        outcome = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return outcome;
}

static cairo_status_t render_pdf(const Figure *figure, FILE *stream) {
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(write_to, stream, figure->width, figure->height);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, ""); /* none */
    return render_document(figure, surface);
}

/* cairo numbers the page by how many surfaces the process has made. Nothing refers to that id. */
static void write_without_page_id(const char *svg, FILE *stream) {
    const char *id = strstr(svg, " id=\"surface"), *end = id ? strchr(id, '>') : NULL;
    if (end)
        fwrite(svg, 1, (size_t)(id - svg), stream);
    fputs(end ? end : svg, stream);
}

static cairo_status_t render_svg(const Figure *figure, FILE *stream) {
    char *svg = NULL;
    size_t size;
    FILE *memory = open_memstream(&svg, &size);
    if (!memory)
        return CAIRO_STATUS_NO_MEMORY;
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(write_to, memory, figure->width, figure->height);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    cairo_status_t outcome = render_document(figure, surface);
    if (!memory_stream_close(memory, &svg))
        outcome = CAIRO_STATUS_NO_MEMORY;
    if (outcome == CAIRO_STATUS_SUCCESS)
        write_without_page_id(svg, stream);
    free(svg);
    return outcome;
}

static const struct {
    const char *extension;
    cairo_status_t (*render)(const Figure *figure, FILE *stream);
} formats[] = {{"png", render_png}, {"svg", render_svg}, {"pdf", render_pdf}};

/* All three are drawn before any replaces its old file, so a failure seldom leaves a mixed set. */
mint_status figure_save(const Figure *figure, const char *prefix, mint_error *error) {
    mint_status status = MINT_OK;
    Output output[COUNT_OF(formats)] = {0};
    for (int k = 0; k < COUNT_OF(formats); k++) {
        char path[PATH_MAX];
        TRY(path_format(path, error, "%s.%s", prefix, formats[k].extension));
        TRY(output_open(&output[k], path, error));
        cairo_status_t outcome = formats[k].render(figure, output[k].stream);
        if (outcome != CAIRO_STATUS_SUCCESS)
            TRY(FAIL(error, outcome == CAIRO_STATUS_NO_MEMORY ? MINT_NO_MEMORY : MINT_FAILED,
                     "%s: cannot draw: %s", path, cairo_status_to_string(outcome)));
    }
    for (int k = 0; k < COUNT_OF(formats); k++)
        TRY(output_commit(&output[k], error));
done:
    for (int k = 0; k < COUNT_OF(formats); k++)
        output_discard(&output[k]);
    return status;
}
