#include "learners/text/lexicon.h"

#include "core/memory.h"
#include "formats/names.h"

#include <string.h>

struct Lexicon {
    Names *words;
    double *value;
    size_t capacity;
};

static bool add_line(Lexicon *lexicon, char *line) {
    size_t length = strcspn(line, "\t");
    int word = names_add(lexicon->words, line, length);
    if (word < 0 || !RESERVE(lexicon->value, lexicon->capacity, (size_t)word + 1))
        return false;
    lexicon->value[word] = strtod(line + length, NULL);
    return true;
}

Lexicon *lexicon_new(const char *text) {
    Lexicon *lexicon = NEW(Lexicon, 1);
    char *copy = COPY(char, text, strlen(text) + 1);
    if (lexicon)
        lexicon->words = names_new();
    bool fine = copy && lexicon && lexicon->words;
    for (char *rest = copy; fine && rest;) {
        char *line = strsep(&rest, "\r\n");
        fine = !*line || add_line(lexicon, line);
    }
    free(copy);
    if (fine)
        return lexicon;
    lexicon_free(lexicon);
    return NULL;
}

void lexicon_free(Lexicon *lexicon) {
    if (!lexicon)
        return;
    names_free(lexicon->words);
    free(lexicon->value);
    free(lexicon);
}

const double *lexicon_find(const Lexicon *lexicon, const char *word) {
    int index = names_find(lexicon->words, word, strlen(word));
    return index < 0 ? NULL : &lexicon->value[index];
}
