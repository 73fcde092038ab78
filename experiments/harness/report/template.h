/* Pages from templates: code computes facts, and a text file has the words. The tags are close to
 * Mustache's:
 *
 *     {{name}}  {{spam.error}}   a fact of the innermost scope that has it; a fact of a group
 *     {{name:.2f}}               a number, by printf's [+].Nf, .Ng or .Ne; NAN gives nothing
 *     {{name:.1f%}}              the same for a share, as a percentage
 *     {{#name}} A {{else}} B {{/name}}
 *                                A for each item of a list, or once if the fact is not 0, NAN or
 *                                empty; otherwise B. The part from {{else}} may be left out.
 *     {{^name}} B {{/name}}      the opposite
 *     {{#name=word}} {{/name}}   the test is whether the fact reads so
 *     {{,}}                      after an item of a list: ", ", " and " or nothing
 *     {{! a comment }}
 *
 * A line with only a comment or a section's tag on it is dropped. A line that ends in " \" goes on
 * after the next line's indentation, so a long table row can be wrapped.
 *
 * A fact that is written or tested must exist. Every fact must be named by some tag, if only in a
 * branch that is not taken, so that a number and its sentence cannot part in silence. */
#ifndef MINT_EXPERIMENTS_HARNESS_REPORT_TEMPLATE_H
#define MINT_EXPERIMENTS_HARNESS_REPORT_TEMPLATE_H

#include "core/error.h"

#include <math.h>
#include <stdio.h>

/* A scope of named facts. Every function takes NULL for one, and template_fill() reports any want
 * of memory, so there is nothing to check on the way. Names and texts are copied. */
typedef struct Facts Facts;

Facts *facts_new(void);
void facts_free(Facts *facts); /* with all its items */

void fact_text(Facts *facts, const char *name, const char *format, ...) PRINTF_LIKE(3);

/* Also for counts and for truths. */
void fact_number(Facts *facts, const char *name, double value);

/* The least and the greatest of some numbers. fmin and fmax pass over the NANs of an empty one. */
typedef struct {
    double low, high;
} Range;

#define EMPTY_RANGE ((Range){NAN, NAN})

static inline void range_add(Range *range, double value) {
    *range = (Range){fmin(range->low, value), fmax(range->high, value)};
}

/* Reads "3 to 5", or "4" if both ends do. */
void fact_range(Facts *facts, const char *name, double low, double high);

static inline void fact_span(Facts *facts, const char *name, Range range) {
    fact_range(facts, name, range.low, range.high);
}

/* Adds an item to the list `name`, and returns its scope. A group is a list of one item. A list
 * that may stay empty must first be made by fact_list(). */
Facts *fact_item(Facts *facts, const char *name);
void fact_list(Facts *facts, const char *name);

/* `name` is the template's, for messages. MINT_FAILED for a bad tag, or a fact that is missing or
 * unused; what was written by then is incomplete. */
mint_status template_fill(const char *name, const char *text, Facts *facts, FILE *out,
                          mint_error *error);

#endif
