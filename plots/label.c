#include "plots/label.h"

#include "formats/text/unicode.h"

#include <math.h>
#include <string.h>
#include <sys/mman.h>

#ifdef __SANITIZE_ADDRESS__
/* fontconfig holds cairo's cached fonts by offsets, not pointers, so they look like leaks. */
__attribute__((visibility("default"))) const char *
false_leaks(void) __asm__("__lsan_default_suppressions");
const char *false_leaks(void) {
    return "leak:libfontconfig.so";
}

/* Otherwise a table of them would end every run, on standard error. */
__attribute__((visibility("default"))) const char *
leak_options(void) __asm__("__lsan_default_options");
const char *leak_options(void) {
    return "print_suppressions=0";
}
#endif

enum { MAX_LETTERS = 160, ELLIPSIS = 0x2026, REPLACEMENT = 0xfffd };
static const double capital_height = 0.73, least_shrink = 0.8; /* both of the font size */

typedef struct {
    char text[4 * (MAX_LETTERS + 1) + 1];
} ShownText;

/* Takes one letter off the text. cairo would refuse a whole figure for one bad byte. */
static utf8proc_int32_t next_letter(const char **text) {
    int32_t letter = next_character(text);
    if (utf8proc_category(letter) == UTF8PROC_CATEGORY_CN)
        return REPLACEMENT;
    return utf8proc_category(letter) == UTF8PROC_CATEGORY_CC ? ' ' : letter;
}

/* `kept` of the text's letters, from its two ends, as those tell file names apart best. */
static ShownText shorten(const char *text, long letters, long kept) {
    ShownText line = {""};
    utf8proc_uint8_t *end = (utf8proc_uint8_t *)line.text;
    long cut_from = kept / 2, cut_to = cut_from + letters - kept;
    for (long k = 0; k < letters; k++) {
        utf8proc_int32_t letter = next_letter(&text);
        if (k < cut_from || k >= cut_to)
            end += utf8proc_encode_char(letter, end);
        else if (k == cut_from)
            end += utf8proc_encode_char(ELLIPSIS, end);
    }
    return line;
}

static double width_of(cairo_t *cairo, const ShownText *line) {
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, line->text, &extents);
    return extents.x_advance;
}

bool has_memory_for_fonts(void) {
    const size_t bytes = (size_t)32 << 20;
    void *block = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return block != MAP_FAILED && munmap(block, bytes) == 0;
}

static void select_font(cairo_t *cairo, bool bold) {
    cairo_select_font_face(cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                           bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
}

/* Sets the font, and gives what fits of the text in it. */
static ShownText fit(cairo_t *cairo, const char *text, LabelStyle style) {
    select_font(cairo, style.bold);
    cairo_set_font_size(cairo, style.size);
    text = text ? text : "";
    long letters = count_characters(text), kept = letters < MAX_LETTERS ? letters : MAX_LETTERS;
    ShownText line = shorten(text, letters, kept);
    if (style.max_width <= 0 || width_of(cairo, &line) <= style.max_width)
        return line;
    while (kept > 0 && least_shrink * width_of(cairo, &line) > style.max_width)
        line = shorten(text, letters, --kept);
    cairo_set_font_size(cairo, style.size * fmin(1, style.max_width / width_of(cairo, &line)));
    return line;
}

void draw_label(cairo_t *cairo, const char *text, Point at, LabelStyle style) {
    static const double share_before[] = {[STARTING] = 0, [CENTRED] = 0.5, [ENDING] = 1};
    cairo_save(cairo);
    ShownText line = fit(cairo, text, style);
    double width = width_of(cairo, &line);
    cairo_translate(cairo, at.x, at.y);
    cairo_rotate(cairo, style.angle);
    cairo_move_to(cairo, -share_before[style.alignment] * width, capital_height * style.size / 2);
    use_colour(cairo, INK);
    cairo_show_text(cairo, line.text);
    cairo_new_path(cairo);
    cairo_restore(cairo);
}

void draw_heading(cairo_t *cairo, const char *title, const char *beneath, Point at,
                  double max_width) {
    draw_label(cairo, title, at,
               (LabelStyle){.size = TITLE_SIZE, .bold = true, .max_width = max_width});
    draw_label(cairo, beneath, (Point){at.x, at.y + 12},
               (LabelStyle){.size = TEXT_SIZE, .max_width = max_width});
}

enum { KEY_WIDTH = 11, ENTRY_GAP = 12 };

static double entry_width(cairo_t *cairo, const LegendEntry *entry, LabelStyle style) {
    ShownText line = fit(cairo, entry->text, style);
    return KEY_WIDTH + width_of(cairo, &line) + ENTRY_GAP;
}

static double row_width(cairo_t *cairo, int entries, const LegendEntry *entry, LabelStyle style) {
    double width = -ENTRY_GAP;
    for (int k = 0; k < entries; k++)
        width += entry_width(cairo, &entry[k], style);
    return width;
}

void draw_legend(cairo_t *cairo, int entries, const LegendEntry *entry, Point at,
                 double max_width) {
    LabelStyle style = {.size = TEXT_SIZE, .alignment = STARTING};
    if (row_width(cairo, entries, entry, style) > max_width)
        style.size *= least_shrink;
    if (row_width(cairo, entries, entry, style) > max_width)
        style.max_width =
            fmax(TEXT_SIZE, (max_width + ENTRY_GAP) / entries - KEY_WIDTH - ENTRY_GAP);
    double x = at.x - row_width(cairo, entries, entry, style) / 2;
    for (int k = 0; k < entries; k++) {
        draw_marker(cairo, &entry[k].marker, (Point){x + 4, at.y});
        draw_label(cairo, entry[k].text, (Point){x + KEY_WIDTH, at.y}, style);
        x += entry_width(cairo, &entry[k], style);
    }
}

/* Glyph 0 is a font's empty box. */
static bool has_glyph(cairo_t *cairo, bool bold, const char *letter) {
    cairo_glyph_t *glyph = NULL;
    int glyphs = 0;
    select_font(cairo, bold);
    cairo_status_t outcome = cairo_scaled_font_text_to_glyphs(
        cairo_get_scaled_font(cairo), 0, 0, letter, -1, &glyph, &glyphs, NULL, NULL, NULL);
    bool found = outcome == CAIRO_STATUS_SUCCESS && glyphs > 0 && glyph[0].index != 0;
    cairo_glyph_free(glyph);
    return found;
}

/* The first few letters of the text that the font lacks, each once. */
static ShownText missing_letters(const char *text) {
    enum { SHOWN_BYTES = 40 };
    ShownText missing = {""};
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cairo = cairo_create(surface);
    for (size_t used = 0; *text && used < SHOWN_BYTES;) {
        char letter[5] = "";
        utf8proc_encode_char(next_letter(&text), (utf8proc_uint8_t *)letter);
        if (!strstr(missing.text, letter) &&
            !(has_glyph(cairo, false, letter) && has_glyph(cairo, true, letter)))
            used = (size_t)(stpcpy(missing.text + used, letter) - missing.text);
    }
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    return missing;
}

void note_missing_glyphs(const char *title, const Notes *notes) {
    if (!has_memory_for_fonts()) {
        note(notes, "there is too little memory to check that the figures' font has every letter");
        return;
    }
    ShownText ours = missing_letters("A0α₁₂₃±×−≥→▲▼†’…");
    if (ours.text[0]) {
        note(notes,
             "the figures show empty boxes, as their font lacks %s; install DejaVu Sans (Debian's "
             "fonts-dejavu-core) and draw them again",
             ours.text);
        return;
    }
    ShownText theirs = missing_letters(title ? title : "");
    if (theirs.text[0])
        note(notes,
             "the figures' titles show empty boxes, as their font lacks %s; name the files without "
             "those letters",
             theirs.text);
}
