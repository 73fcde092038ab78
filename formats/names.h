/* A set of strings, numbered from 0 in the order in which they were added. */
#ifndef MINT_FORMATS_NAMES_H
#define MINT_FORMATS_NAMES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct Names Names;

/* An empty set, or NULL when memory runs out. */
Names *names_new(void);
void names_free(Names *names);

/* Tells an empty set that about so many names will come. Those that are small whole numbers, as ids
 * often are, then need no hashing. False when memory runs out. */
bool names_expect(Names *names, size_t count);

/* The number of the `length` bytes at `name`, which hold no NUL and need not end in one. A new name
 * is copied and gets the next number. -1 when memory runs out, or past 4 GiB of names. */
int names_add(Names *names, const char *name, size_t length);

/* Its number, or -1 if it is not there. */
int names_find(const Names *names, const char *name, size_t length);

/* The same two for a string that ends in a NUL. A NULL set is empty, and is made when needed. */
int names_intern(Names **names, const char *name);
int names_index(const Names *names, const char *name);

typedef struct {
    const char *name;
    size_t length;
} NameQuery;

enum { NAMES_BATCH = 128 };

/* Finds up to NAMES_BATCH. In a large set that is faster, as their waits for memory overlap. */
void names_find_all(const Names *names, const NameQuery *query, int count, int *number);

/* 0 for NULL. */
int names_count(const Names *names);

/* Ends in a NUL. Valid until the next names_add. */
const char *names_get(const Names *names, int number);

#endif
