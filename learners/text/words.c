#include "learners/text/words.h"

#include "core/memory.h"

#include <string.h>

static bool is_one_of(int32_t character, const char *ascii) {
    return character > 0 && character < 0x80 && strchr(ascii, character);
}

bool is_ascii_punctuation(int32_t character) {
    return is_one_of(character, "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~");
}

static bool is_between(int32_t character, utf8proc_category_t first, utf8proc_category_t last) {
    utf8proc_category_t category = utf8proc_category(character);
    return category >= first && category <= last;
}

static bool is_space(int32_t character) {
    return is_one_of(character, "\t\n\v\f\r\x1c\x1d\x1e\x1f") || character == 0x85 ||
           is_between(character, UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZP);
}

/* A mark, such as an accent or an Indic vowel sign, belongs to the letter before it. */
static bool is_letter(int32_t character, bool after_letter) {
    return is_between(character, UTF8PROC_CATEGORY_LU,
                      after_letter ? UTF8PROC_CATEGORY_MC : UTF8PROC_CATEGORY_LO);
}

static char *write_character(char *target, int32_t character) {
    return target + utf8proc_encode_char(character, (utf8proc_uint8_t *)target);
}

/* Each *_length is that of the match at the start of `text`, or 0. */

/* https?://[!$-_a-z]+ */
static size_t url_length(const char *text) {
    size_t scheme = strncmp(text, "http://", 7) == 0    ? 7
                    : strncmp(text, "https://", 8) == 0 ? 8
                                                        : 0;
    const char *end = text + scheme;
    while (scheme && (*end == '!' || (*end >= '$' && *end <= '_') || (*end >= 'a' && *end <= 'z')))
        end++;
    return end > text + scheme ? (size_t)(end - text) : 0;
}

/* The sign, then [\w-]+ */
static size_t handle_length(const char *text, char sign) {
    if (*text != sign)
        return 0;
    const char *end = text + 1;
    for (const char *next = end; *next; end = next) {
        int32_t character = next_character(&next);
        if (!is_one_of(character, "_-") && !is_letter(character, end > text + 1) &&
            !is_between(character, UTF8PROC_CATEGORY_ND, UTF8PROC_CATEGORY_NO))
            break;
    }
    return end > text + 1 ? (size_t)(end - text) : 0;
}

static size_t mention_length(const char *text) {
    return handle_length(text, '@');
}

static size_t hashtag_length(const char *text) {
    return handle_length(text, '#');
}

/* Returns how many there were. */
static int delete_matches(char *text, size_t (*match_length)(const char *)) {
    int count = 0;
    char *kept = text;
    while (*text) {
        size_t length = match_length(text);
        count += length > 0;
        if (length > 0)
            text += length;
        else
            *kept++ = *text++;
    }
    *kept = '\0';
    return count;
}

static int count_matches(const char *text, size_t (*match_length)(const char *)) {
    int count = 0;
    while (*text) {
        size_t length = match_length(text);
        count += length > 0;
        text += length > 0 ? length : 1;
    }
    return count;
}

char *clean_text(const char *raw, TweetMarkup *markup) {
    char *clean = NEW(char, strlen(raw) + 1), *end = clean;
    if (!clean)
        return NULL;
    for (const char *next = raw; *next;) {
        const char *start = next;
        if (!is_space(next_character(&next)))
            end = mempcpy(end, start, (size_t)(next - start));
        else if (end == clean || end[-1] != ' ')
            *end++ = ' ';
    }
    markup->hashtags = count_matches(raw, hashtag_length);
    markup->urls = delete_matches(clean, url_length);
    markup->mentions = delete_matches(clean, mention_length);
    return clean;
}

static bool belongs(int32_t character, WordCut cut, bool within_word) {
    if (cut == CUT_AT_SPACES)
        return !is_space(character);
    return is_letter(character, within_word) ||
           (cut == CUT_FOR_TAGGER && is_one_of(character, ".,!?"));
}

bool words_cut(Words *words, const char *text, WordCut cut) {
    words->count = 0;
    if (!RESERVE(words->bytes, words->byte_capacity, 3 * strlen(text) + 1))
        return false;
    char *end = words->bytes;
    for (bool within_word = false; *text;) {
        int32_t character = next_character(&text);
        bool inside = belongs(character, cut, within_word);
        if (inside && !within_word) {
            if (!RESERVE(words->word, words->word_capacity, words->count + 1))
                return false;
            words->word[words->count++] = end;
        }
        if (inside)
            end = write_character(end,
                                  cut == CUT_AT_SPACES ? character : utf8proc_tolower(character));
        else if (within_word)
            *end++ = '\0';
        within_word = inside;
    }
    *end = '\0';
    return true;
}

void words_clear(Words *words) {
    free(words->word);
    free(words->bytes);
    *words = (Words){0};
}

char *words_join(const Words *words) {
    size_t size = 1;
    for (int k = 0; k < words->count; k++)
        size += strlen(words->word[k]) + 1;
    char *joined = NEW(char, size), *end = joined;
    for (int k = 0; joined && k < words->count; k++)
        if (words->word[k][0])
            end = stpcpy(stpcpy(end, end > joined ? " " : ""), words->word[k]);
    return joined;
}
