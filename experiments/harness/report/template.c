#include "experiments/harness/report/template.h"

#include "core/arena.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

typedef struct Fact {
    enum { FACT_NUMBER, FACT_TEXT, FACT_LIST } kind;
    const char *name, *text;
    double low, high;
    Facts *first, *last;
    bool used;
    struct Fact *next;
} Fact;

struct Facts {
    Arena *arena, storage; /* all scopes share the outermost one's storage */
    Fact *fact;
    Facts *next; /* in its list */
};

Facts *facts_new(void) {
    Facts *facts = NEW(Facts, 1);
    if (facts)
        facts->arena = &facts->storage;
    return facts;
}

void facts_free(Facts *facts) {
    if (facts)
        arena_free(&facts->storage);
    free(facts);
}

static Fact *add(Facts *facts, const char *name, Fact value) {
    if (!facts)
        return NULL;
    Fact *fact = NEW_IN(facts->arena, Fact, 1);
    char *copy = NEW_IN(facts->arena, char, strlen(name) + 1);
    if (!fact || !copy)
        return NULL;
    *fact = value;
    fact->name = memcpy(copy, name, strlen(name) + 1);
    fact->next = facts->fact;
    return facts->fact = fact;
}

static Fact *find(const Facts *facts, const char *name, size_t length) {
    Fact *fact = facts ? facts->fact : NULL;
    while (fact && (strncmp(fact->name, name, length) != 0 || fact->name[length]))
        fact = fact->next;
    return fact;
}

void fact_text(Facts *facts, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = facts ? NEW_IN(facts->arena, char, size) : NULL;
    if (!text)
        return;
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    add(facts, name, (Fact){FACT_TEXT, .text = text});
}

void fact_range(Facts *facts, const char *name, double low, double high) {
    add(facts, name, (Fact){FACT_NUMBER, .low = low, .high = high});
}

void fact_number(Facts *facts, const char *name, double value) {
    fact_range(facts, name, value, value);
}

void fact_list(Facts *facts, const char *name) {
    if (!find(facts, name, strlen(name)))
        add(facts, name, (Fact){.kind = FACT_LIST});
}

Facts *fact_item(Facts *facts, const char *name) {
    fact_list(facts, name);
    Fact *list = find(facts, name, strlen(name));
    Facts *item = list ? NEW_IN(facts->arena, Facts, 1) : NULL;
    if (!item)
        return NULL;
    item->arena = facts->arena;
    *(list->last ? &list->last->next : &list->first) = item;
    return list->last = item;
}

/* ---- Filling ----------------------------------------------------------------------------------
 */

typedef struct {
    const char *name, *text;
    mint_error *error;
} Template;

typedef struct Scope {
    const Facts *facts;
    const struct Scope *outer;
} Scope;

typedef struct {
    const char *start, *end; /* with its whole line, if that is dropped */
    char sign;               /* one of #^/!, or E for else, or V for a value, or 0 at the end */
    char name[64];
    char argument[64]; /* from the : or = on */
} Tag;

static mint_status fault(const Template *template, const Tag *tag, const char *cause) {
    int line = 1;
    for (const char *c = template->text; c < tag->start; c++)
        line += *c == '\n';
    return FAIL(template->error, MINT_FAILED, "%s:%d: '%s%s' %s", template->name, line, tag->name,
                tag->argument, cause);
}

static mint_status next_tag(const Template *template, const char *from, Tag *tag) {
    const char *open = strstr(from, "{{");
    *tag = (Tag){.start = open ? open + strspn(open, "{") - 2 : strchr(from, 0)};
    if (!open)
        return MINT_OK;
    const char *inside = tag->start + 2, *close = strstr(inside, "}}");
    if (!close)
        return fault(template, tag, "lacks its }}");
    tag->end = close + 2;
    tag->sign = (char)(strchr("#^/!,", *inside) ? *inside++ : 'V');
    int length = (int)strcspn(inside, ":=}");
    snprintf(tag->name, sizeof tag->name, "%.*s", length, inside);
    snprintf(tag->argument, sizeof tag->argument, "%.*s", (int)(close - inside) - length,
             inside + length);
    if (tag->sign == 'V' && strcmp(tag->name, "else") == 0)
        tag->sign = 'E';

    const char *line = tag->start;
    while (line > from && line[-1] == ' ')
        line--;
    if (!strchr("V,", tag->sign) && *tag->end == '\n' &&
        (line == template->text || line[-1] == '\n')) {
        tag->start = line;
        tag->end++;
    }
    return MINT_OK;
}

static Fact *look_up(const Scope *scope, const char *name) {
    Fact *fact = NULL;
    size_t length = strcspn(name, ".");
    for (; scope && !fact; scope = scope->outer)
        fact = find(scope->facts, name, length);
    while (fact) {
        fact->used = true;
        if (!name[length])
            break;
        name += length + 1;
        length = strcspn(name, ".");
        fact = find(fact->first, name, length);
    }
    return fact;
}

enum { NUMBER_SIZE = 400 }; /* %f of the largest double */

/* False if `format`, which may be empty, is no format. */
static bool format_number(const char *format, double value, char text[NUMBER_SIZE]) {
    bool sign = strncmp(format, ":+", 2) == 0;
    char digits = '9', style = 'g', unit[3] = "";
    if (*format && sscanf(format + 1 + sign, ".%c%c%2s", &digits, &style, unit) < 2)
        return false;
    if (digits < '0' || digits > '9' || !strchr("feg", style) || (*unit && strcmp(unit, "%") != 0))
        return false;
    char conversion[8];
    snprintf(conversion, sizeof conversion, "%%%s.%c%c", sign ? "+" : "", digits, style);
    snprintf(text, NUMBER_SIZE, conversion, *unit ? 100 * value : value);
    return true;
}

static mint_status write_value(const Template *template, const Tag *tag, const Fact *fact,
                               FILE *out) {
    char low[NUMBER_SIZE], high[NUMBER_SIZE];
    if (fact->kind == FACT_TEXT && !*tag->argument)
        fputs(fact->text, out);
    else if (fact->kind != FACT_NUMBER || !format_number(tag->argument, fact->low, low) ||
             !format_number(tag->argument, fact->high, high))
        return fault(template, tag, "cannot be written so");
    else if (!isnan(fact->high)) {
        if (strcmp(low, high) != 0)
            fprintf(out, "%s to ", low);
        fprintf(out, "%s%s", high, strchr(tag->argument, '%') ? "%" : "");
    }
    return MINT_OK;
}

static bool passes(const Fact *fact, const char *test) {
    if (fact->kind == FACT_LIST)
        return fact->first;
    if (fact->kind == FACT_TEXT)
        return *test ? strcmp(fact->text, test + 1) == 0 : *fact->text != 0;
    return *test ? fact->high == strtod(test + 1, NULL) : fact->high != 0 && !isnan(fact->high);
}

static void write_text(const char *text, const char *end, FILE *out) {
    while (text < end)
        if (strncmp(text, " \\\n", 3) == 0) {
            fputc(' ', out);
            text += 3 + strspn(text + 3, " ");
        } else
            fputc(*text++, out);
}

static mint_status fill(const Template *template, const char *from, const Scope *scope, FILE *out,
                        Tag *tag);

/* `tag` opens the section, and is left as the tag that closes it. */
static mint_status fill_section(const Template *template, const Fact *fact, const Scope *scope,
                                FILE *out, Tag *tag) {
    Tag opening = *tag;
    bool taken = fact && passes(fact, opening.argument) == (opening.sign == '#');
    if (fact && fact->first && opening.sign == '#')
        for (const Facts *item = fact->first; item; item = item->next)
            RETURN_IF_FAILED(fill(template, opening.end, &(Scope){item, scope}, out, tag));
    else
        RETURN_IF_FAILED(fill(template, opening.end, scope, taken ? out : NULL, tag));
    if (tag->sign == 'E')
        RETURN_IF_FAILED(fill(template, tag->end, scope, taken ? NULL : out, tag));
    if (tag->sign != '/' || strcmp(tag->name, opening.name) != 0)
        return fault(template, &opening, "is not closed");
    return MINT_OK;
}

/* Goes up to the tag that ends this branch, and leaves that in `tag`. A branch that is not taken
 * has no `out`, and only marks its facts as used. */
static mint_status fill(const Template *template, const char *from, const Scope *scope, FILE *out,
                        Tag *tag) {
    for (;; from = tag->end) {
        RETURN_IF_FAILED(next_tag(template, from, tag));
        if (out)
            write_text(from, tag->start, out);
        if (!tag->sign || tag->sign == '/' || tag->sign == 'E')
            return MINT_OK;
        if (tag->sign == ',' && out && scope->facts->next)
            fputs(scope->facts->next->next ? ", " : " and ", out);
        if (tag->sign == ',' || tag->sign == '!')
            continue;
        const Fact *fact = look_up(scope, tag->name);
        if (out && !fact)
            return fault(template, tag, "is not among the facts");
        if (tag->sign != 'V')
            RETURN_IF_FAILED(fill_section(template, fact, scope, out, tag));
        else if (out)
            RETURN_IF_FAILED(write_value(template, tag, fact, out));
    }
}

static const Fact *first_unused(const Facts *facts) {
    for (; facts; facts = facts->next)
        for (const Fact *fact = facts->fact; fact; fact = fact->next) {
            const Fact *unused = fact->used ? first_unused(fact->first) : fact;
            if (unused)
                return unused;
        }
    return NULL;
}

mint_status template_fill(const char *name, const char *text, Facts *facts, FILE *out,
                          mint_error *error) {
    if (!facts || facts->arena->failed)
        return OUT_OF_MEMORY(error);
    Template template = {name, text, error};
    Tag tag;
    RETURN_IF_FAILED(fill(&template, text, &(Scope){facts, NULL}, out, &tag));
    if (tag.sign)
        return fault(&template, &tag, "is outside any section");
    const Fact *unused = first_unused(facts);
    if (unused)
        return FAIL(error, MINT_FAILED, "%s: no tag names the fact '%s'", name, unused->name);
    return MINT_OK;
}
