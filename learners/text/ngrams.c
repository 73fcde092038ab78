#include "learners/text/ngrams.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

enum { LONGEST = 3 };

/* An n-gram within a document. Start from {document}. */
typedef struct {
    const char *start;
    size_t length;
    int tokens;
} Gram;

static bool next_gram(Gram *gram) {
    if (gram->tokens > 0 && gram->tokens < LONGEST && gram->start[gram->length]) {
        gram->length += 1 + strcspn(gram->start + gram->length + 1, " ");
        gram->tokens++;
        return true;
    }
    const char *start = gram->start;
    if (gram->tokens > 0) {
        start += strcspn(start, " ");
        start += *start == ' ';
    }
    *gram = (Gram){start, strcspn(start, " "), 1};
    return *start;
}

typedef struct {
    const char *gram; /* set once all are known */
    int documents, last_document;
} Tally;

typedef struct {
    Names *grams;
    Tally *tally;
    size_t capacity;
} Census;

static bool tally_document(Census *census, const char *document, int number) {
    for (Gram gram = {.start = document}; next_gram(&gram);) {
        int known = names_count(census->grams);
        int index = names_add(census->grams, gram.start, gram.length);
        if (index < 0 || !RESERVE(census->tally, census->capacity, (size_t)index + 1))
            return false;
        Tally *tally = &census->tally[index];
        if (index == known)
            *tally = (Tally){.last_document = -1};
        tally->documents += tally->last_document != number;
        tally->last_document = number;
    }
    return true;
}

static int by_gram(const void *left, const void *right) {
    return strcmp(((const Tally *)left)->gram, ((const Tally *)right)->gram);
}

static bool keep_frequent(Census *census, int count, bool idf, Ngrams *ngrams) {
    Tally *tally = census->tally;
    int kept = 0;
    for (int k = 0; tally && k < names_count(census->grams); k++)
        if (tally[k].documents >= NGRAM_LEAST_DOCUMENTS && tally[k].documents <= 0.75 * count)
            tally[kept++] = (Tally){names_get(census->grams, k), tally[k].documents, 0};
    if (kept > 1)
        qsort(tally, (size_t)kept, sizeof *tally, by_gram);
    *ngrams = (Ngrams){names_new(), NEW(double, kept)};
    if (!ngrams->grams || !ngrams->weight)
        return false;
    for (int k = 0; k < kept; k++) {
        if (names_add(ngrams->grams, tally[k].gram, strlen(tally[k].gram)) < 0)
            return false;
        ngrams->weight[k] = idf ? 1 + log((double)count / tally[k].documents) : 1;
    }
    return true;
}

bool ngrams_fit(const char *const *documents, int count, bool idf, Ngrams *ngrams) {
    *ngrams = (Ngrams){0};
    Census census = {.grams = names_new()};
    bool fine = census.grams;
    for (int k = 0; fine && k < count; k++)
        fine = tally_document(&census, documents[k], k);
    fine = fine && keep_frequent(&census, count, idf, ngrams);
    names_free(census.grams);
    free(census.tally);
    return fine;
}

void ngrams_clear(Ngrams *ngrams) {
    names_free(ngrams->grams);
    free(ngrams->weight);
    *ngrams = (Ngrams){0};
}

static int ascending(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

bool ngrams_count(const Ngrams *ngrams, const char *document, int first_column, Matrix *matrix) {
    size_t most_tokens = strlen(document) / 2 + 1, count = 0;
    int *found = NEW(int, most_tokens *LONGEST);
    if (!found)
        return false;
    for (Gram gram = {.start = document}; next_gram(&gram);) {
        found[count] = names_find(ngrams->grams, gram.start, gram.length);
        count += found[count] >= 0;
    }
    qsort(found, count, sizeof *found, ascending);
    bool fine = true;
    for (size_t first = 0, end = 0; fine && first < count; first = end) {
        while (end < count && found[end] == found[first])
            end++;
        fine = matrix_add(matrix, first_column + found[first],
                          (double)(end - first) * ngrams->weight[found[first]]);
    }
    free(found);
    return fine;
}
