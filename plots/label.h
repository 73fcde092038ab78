/* Lines of text, and legends. Any bytes will do: what is not printable UTF-8 is replaced. */
#ifndef MINT_PLOTS_LABEL_H
#define MINT_PLOTS_LABEL_H

#include "core/error.h"
#include "plots/draw.h"

#include <stdbool.h>

/* Font sizes. */
enum { TICK_SIZE = 7, TEXT_SIZE = 8, TITLE_SIZE = 9 };

typedef enum { CENTRED, STARTING, ENDING } Alignment;

typedef struct {
    double size;
    bool bold;
    Alignment alignment;
    double angle;     /* clockwise, in radians */
    double max_width; /* text that is wider shrinks a little, then loses its middle; 0: no limit */
} LabelStyle;

/* Ask before drawing any text. Where fontconfig has no memory to read a font, it records in its
 * cache, which other programs share, that there is none. */
bool has_memory_for_fonts(void);

/* `at` is level with the middle of a capital letter. NULL is the empty text. */
void draw_label(cairo_t *cairo, const char *text, Point at, LabelStyle style);

/* A title, and beneath it a line of plain text or NULL. `at` is the middle of the title. */
void draw_heading(cairo_t *cairo, const char *title, const char *beneath, Point at,
                  double max_width);

typedef struct {
    Marker marker;
    const char *text;
} LegendEntry;

/* One row, centred on `at` and at most `max_width` wide. */
void draw_legend(cairo_t *cairo, int entries, const LegendEntry *entry, Point at, double max_width);

/* Says so if the font lacks one of the figures' own symbols or a letter of `title`, which may be
 * NULL. A command that draws calls it once. */
void note_missing_glyphs(const char *title, const Notes *notes);

#endif
