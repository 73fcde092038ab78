#include "tests/support/sandbox.h"

#include "tests/support/check.h"

#include <dirent.h>
#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char checkout[PATH_MAX], scratch[PATH_MAX];

int sandbox_enter(void **state) {
    (void)state;
    snprintf(scratch, sizeof scratch, "%s/mint-test-XXXXXX", P_tmpdir);
    return getcwd(checkout, sizeof checkout) && mkdtemp(scratch) ? chdir(scratch) : -1;
}

static int remove_entry(const char *path, const struct stat *about, int type, struct FTW *walk) {
    (void)about, (void)type, (void)walk;
    return remove(path);
}

int sandbox_leave(void **state) {
    (void)state;
    return chdir(checkout) == 0 ? nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS) : -1;
}

char *sandbox_read(const char *path, size_t *size) {
    struct stat about;
    FILE *file = fopen(path, "rb");
    REQUIRE(file && fstat(fileno(file), &about) == 0, "cannot read %s\n", path);
    char *bytes = NEW(char, about.st_size + 1);
    assert_int_equal(fread(bytes, 1, (size_t)about.st_size, file), about.st_size);
    fclose(file);
    if (size)
        *size = (size_t)about.st_size;
    return bytes;
}

int sandbox_count(const char *folder) {
    DIR *listing = opendir(folder);
    if (!listing)
        return 0;
    int entries = 0;
    for (const struct dirent *entry; (entry = readdir(listing));)
        entries += strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
    closedir(listing);
    return entries;
}

Sources local_sources(void) {
    const char *mirror = getenv("MINT_DATA_MIRROR");
    return (Sources){.cache = ".cache",
                     .mirror = mirror && mirror[0] ? mirror : "../shared/data",
                     .offline = true};
}
