/* Open addressing with linear probing. A short name is its own key, so that finding it touches one
 * cache line; a long one is keyed by its hash and then compared. A name that is a small number may
 * be kept in an array instead. Either way its entry is its number plus 1, or 0 if it is absent. */
#include "formats/names.h"

#include "core/memory.h"
#include "core/random.h"

#include <stdint.h>
#include <string.h>

enum { SHORT_NAME = 7, FIRST_SLOTS = 16, MOST_DIGITS = 9 };

typedef struct {
    uint64_t key;
    uint32_t offset;
    int entry; /* 0 in a free slot */
} Slot;

struct Names {
    Slot *slot;
    size_t slots;  /* a power of two, at least twice `hashed` */
    uint64_t salt; /* so that no file can be made to collide; the numbering ignores it */
    char *bytes;
    uint32_t *offset; /* of each name in `bytes` */
    size_t used, bytes_capacity, offset_capacity;
    int count, hashed;
    int *by_value; /* the entries of the names 0 to values - 1 */
    size_t values;
};

static uint64_t mix(uint64_t bits) {
    return random_bits(&(Random){bits});
}

/* The lowest byte tells short names (2) from long ones (odd). */
static uint64_t key_of(const Names *names, const char *name, size_t length) {
    uint64_t key = 0;
    if (length <= SHORT_NAME) {
        for (size_t at = 0; at < length; at++)
            key = key << 8 | (unsigned char)name[at];
        return key << 8 | 2;
    }
    key = names->salt + length;
    for (size_t at = 0; at < length; at += sizeof key) {
        uint64_t word; /* the last one overlaps the one before */
        memcpy(&word, name + (at + sizeof word <= length ? at : length - sizeof word), sizeof word);
        key = mix(key ^ word);
    }
    return key | 1;
}

static size_t home_of(const Names *names, uint64_t key) {
    return mix(key ^ names->salt) & (names->slots - 1);
}

/* The name's slot, or the free one where it belongs. */
static Slot *slot_of(const Names *names, uint64_t key, const char *name, size_t length) {
    for (size_t at = home_of(names, key);; at = (at + 1) & (names->slots - 1)) {
        Slot *slot = &names->slot[at];
        if (slot->entry == 0 || (slot->key == key && length <= SHORT_NAME))
            return slot;
        if (slot->key == key && strncmp(names->bytes + slot->offset, name, length) == 0 &&
            names->bytes[slot->offset + length] == '\0')
            return slot;
    }
}

static bool resize(Names *names, size_t slots) {
    Names old = *names;
    Slot *fresh = NEW(Slot, slots);
    if (!fresh)
        return false;
    names->slot = fresh;
    names->slots = slots;
    for (size_t k = 0; k < old.slots; k++) {
        if (old.slot[k].entry == 0)
            continue;
        size_t at = home_of(names, old.slot[k].key);
        while (fresh[at].entry != 0)
            at = (at + 1) & (slots - 1);
        fresh[at] = old.slot[k];
    }
    free(old.slot);
    return true;
}

Names *names_new(void) {
    Names *names = NEW(Names, 1);
    if (!names || !resize(names, FIRST_SLOTS)) {
        free(names);
        return NULL;
    }
    names->salt = mix((uintptr_t)names);
    return names;
}

void names_free(Names *names) {
    if (!names)
        return;
    free(names->slot);
    free(names->by_value);
    free(names->bytes);
    free(names->offset);
    free(names);
}

bool names_expect(Names *names, size_t count) {
    names->by_value = NEW(int, 2 * count);
    names->values = names->by_value ? 2 * count : 0;
    return names->by_value != NULL;
}

/* Where a name that spells a small number is kept; NULL for any other, such as 007. */
static int *entry_by_value(const Names *names, const char *name, size_t length) {
    if (names->values == 0 || length == 0 || length > MOST_DIGITS || (name[0] == '0' && length > 1))
        return NULL;
    size_t value = 0;
    for (size_t at = 0; at < length; at++) {
        unsigned digit = (unsigned)(name[at] - '0');
        if (digit > 9)
            return NULL;
        value = 10 * value + digit;
    }
    return value < names->values ? &names->by_value[value] : NULL;
}

int names_add(Names *names, const char *name, size_t length) {
    if (2 * (size_t)names->hashed >= names->slots && !resize(names, 2 * names->slots))
        return -1;
    int *entry = entry_by_value(names, name, length);
    if (!entry) {
        uint64_t key = key_of(names, name, length);
        Slot *slot = slot_of(names, key, name, length);
        if (slot->entry == 0)
            *slot = (Slot){key, (uint32_t)names->used, 0};
        names->hashed += slot->entry == 0;
        entry = &slot->entry;
    }
    if (*entry > 0)
        return *entry - 1;
    size_t end = names->used + length + 1;
    if (end > UINT32_MAX || !RESERVE(names->bytes, names->bytes_capacity, end) ||
        !RESERVE(names->offset, names->offset_capacity, names->count + 1))
        return -1;
    memcpy(names->bytes + names->used, name, length);
    names->bytes[end - 1] = '\0';
    *entry = names->count + 1;
    names->offset[names->count] = (uint32_t)names->used;
    names->used = end;
    return names->count++;
}

int names_find(const Names *names, const char *name, size_t length) {
    const int *entry = entry_by_value(names, name, length);
    return (entry ? *entry : slot_of(names, key_of(names, name, length), name, length)->entry) - 1;
}

int names_intern(Names **names, const char *name) {
    if (!*names)
        *names = names_new();
    return *names ? names_add(*names, name, strlen(name)) : -1;
}

int names_index(const Names *names, const char *name) {
    return names ? names_find(names, name, strlen(name)) : -1;
}

void names_find_all(const Names *names, const NameQuery *query, int count, int *number) {
    uint64_t key[NAMES_BATCH];
    const int *entry[NAMES_BATCH];
    for (int k = 0; k < count; k++) {
        entry[k] = entry_by_value(names, query[k].name, query[k].length);
        key[k] = entry[k] ? 0 : key_of(names, query[k].name, query[k].length);
        __builtin_prefetch(entry[k] ? (const void *)entry[k]
                                    : &names->slot[home_of(names, key[k])]);
    }
    for (int k = 0; k < count; k++) {
        if (!entry[k])
            entry[k] = &slot_of(names, key[k], query[k].name, query[k].length)->entry;
        number[k] = *entry[k] - 1;
    }
}

int names_count(const Names *names) {
    return names ? names->count : 0;
}

const char *names_get(const Names *names, int number) {
    return names->bytes + names->offset[number];
}
