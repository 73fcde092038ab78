#include "experiments/compare/scripts.h"

#include "core/child.h"
#include "core/memory.h"
#include "formats/output.h"

#include <ctype.h>
#include <dirent.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <wordexp.h>

enum { MOST_TEXT = 1 << 20 }; /* of one script that is searched for names */

/* Text that grows. */
typedef struct {
    char *bytes;
    size_t size, capacity;
} Prose;

typedef struct {
    Names *files, *folders;
    Prose command; /* its words, expanded */
    Prose code;    /* the scripts found so far */
    bool out_of_memory;
} Search;

/* Room for one more line of at most `size` bytes, zeroed; or NULL. */
static char *new_line(Search *search, Prose *prose, size_t size) {
    search->out_of_memory |= !RESERVE(prose->bytes, prose->capacity, prose->size + size + 1);
    if (search->out_of_memory)
        return NULL;
    prose->size += size + 1;
    return memset(prose->bytes + prose->size - size - 1, 0, size + 1);
}

static void add_line(Search *search, Prose *prose, const char *text) {
    char *line = new_line(search, prose, strlen(text));
    if (line)
        memcpy(line, text, strlen(text) + 1);
}

static bool is_in_name(char letter) {
    return isalnum((unsigned char)letter) || letter == '_';
}

static bool mentions(const Prose *prose, const char *name, size_t length) {
    const char *end = prose->bytes + prose->size;
    for (const char *at = prose->bytes; (at = memmem(at, (size_t)(end - at), name, length)); at++)
        if ((at == prose->bytes || !is_in_name(at[-1])) && !is_in_name(at[length]))
            return true;
    return false;
}

/* Whether another script might load it by the part of its name before the first dot. */
static bool is_code(const char *name) {
    static const char *const endings[] = {".py", ".r",    ".jl",    ".m",   ".js",  ".mjs", ".cjs",
                                          ".ts", ".rb",   ".pl",    ".pm",  ".lua", ".sh",  ".awk",
                                          ".jq", ".java", ".class", ".jar", ".so"};
    const char *ending = strrchr(name, '.');
    for (int k = 0; ending && k < COUNT_OF(endings); k++)
        if (strcasecmp(ending, endings[k]) == 0)
            return true;
    return false;
}

/* Installed packages are many, and are not the user's work. */
static bool holds_packages(const char *folder) {
    static const char *const signs[] = {"pyvenv.cfg", "conda-meta", "../pyvenv.cfg",
                                        "../conda-meta"};
    char path[PATH_MAX];
    for (int k = 0; k < COUNT_OF(signs); k++)
        if (path_format(path, NULL, "%s/%s", folder, signs[k]) == MINT_OK &&
            access(path, F_OK) == 0)
            return true;
    return strcmp(basename(folder), "site-packages") == 0 ||
           strcmp(basename(folder), "node_modules") == 0;
}

static void add_folder(Search *search, const char *path) {
    if (!holds_packages(path))
        search->out_of_memory |= names_intern(&search->folders, path) < 0;
}

/* A compiled program counts, but its bytes would seem to name anything. */
static void read_if_text(Search *search, const char *path, size_t size) {
    size_t before = search->code.size;
    char *text = size <= MOST_TEXT ? new_line(search, &search->code, size) : NULL;
    FILE *file = text ? fopen(path, "rb") : NULL;
    if (!file || fread(text, 1, size, file) != size || memchr(text, '\0', size))
        search->code.size = before;
    if (file)
        fclose(file);
}

/* The system's own programs are left out, as they may differ between the hosts of a cluster. */
static void add_path(Search *search, const char *name) {
    char path[PATH_MAX];
    struct stat about;
    if (!realpath(name, path) || stat(path, &about) != 0 || access(path, R_OK) != 0 ||
        names_index(search->files, path) >= 0 || !path[1])
        return;
    static const char *const systems[] = {"/bin/",  "/usr/bin/", "/usr/lib",
                                          "/proc/", "/sys/",     "/dev/"};
    for (int k = 0; k < COUNT_OF(systems); k++)
        if (strncmp(path, systems[k], strlen(systems[k])) == 0 &&
            strncmp(path, "/dev/shm/", 9) != 0)
            return;
    if (S_ISDIR(about.st_mode))
        add_folder(search, path);
    if (!S_ISREG(about.st_mode))
        return;
    search->out_of_memory |= names_intern(&search->files, path) < 0;
    read_if_text(search, path, (size_t)about.st_size);
    *strrchr(path, '/') = '\0';
    add_folder(search, path);
}

/* A word may be a path, or hold some, as in --model=FILE or sh -c 'python FILE'. */
static void take_word(Search *search, char *word) {
    char program[PATH_MAX];
    add_line(search, &search->command, word);
    add_path(search, word);
    for (const char *piece; (piece = strsep(&word, " \t\n=,:;&|()'\""));) {
        add_path(search, piece);
        if (piece[0] && program_find(piece, program))
            add_path(search, program);
    }
}

/* The length of the shell's word at the start of the text. */
static size_t word_length(const char *text) {
    size_t length = 0;
    for (char quote = 0; text[length] && (quote || !strchr(" \t\n;&|()<>", text[length])); length++)
        if (text[length] == '\\' && quote != '\'' && text[length + 1])
            length++;
        else if (text[length] == quote)
            quote = 0;
        else if (!quote && strchr("'\"", text[length]))
            quote = text[length];
    return length;
}

/* A file that the command's output is sent to changes with every run, and does not count. */
static void take_command(Search *search, const char *command) {
    for (bool is_output = false; *command;) {
        size_t length = word_length(command);
        if (length == 0) {
            is_output |= *command++ == '>';
            continue;
        }
        char *word = strndup(command, length);
        search->out_of_memory |= !word;
        wordexp_t expanded;
        if (word && !is_output && wordexp(word, &expanded, WRDE_NOCMD) == 0) {
            for (size_t k = 0; k < expanded.we_wordc; k++)
                take_word(search, expanded.we_wordv[k]);
            wordfree(&expanded);
        } else if (word && !is_output) {
            take_word(search, word);
        }
        free(word);
        command += length;
        is_output = false;
    }
}

static void search_folder(Search *search, int folder) {
    struct dirent **entry = NULL;
    int entries = scandir(names_get(search->folders, folder), &entry, NULL, alphasort);
    for (int k = 0; k < entries; k++) {
        const char *name = entry[k]->d_name;
        char path[PATH_MAX];
        struct stat about;
        size_t stem = strcspn(name, ".");
        if (stem > 0 &&
            path_format(path, NULL, "%s/%s", names_get(search->folders, folder), name) == MINT_OK &&
            stat(path, &about) == 0) {
            bool loadable = S_ISDIR(about.st_mode) || is_code(name) || about.st_mode & S_IXUSR;
            if (mentions(&search->command, name, strlen(name)) ||
                (loadable &&
                 (mentions(&search->command, name, stem) || mentions(&search->code, name, stem))))
                add_path(search, path);
        }
        free(entry[k]);
    }
    free(entry);
}

mint_status scripts_find(const char *command, Scripts *scripts, mint_error *error) {
    mint_status status = MINT_OK;
    Search search = {0};
    add_line(&search, &search.command, "");
    add_line(&search, &search.code, "__init__ __main__"); /* Python loads these unnamed */
    add_path(&search, ".");
    take_command(&search, command);
    for (int known = -1; known < names_count(search.files) && !search.out_of_memory;) {
        known = names_count(search.files);
        for (int folder = 0; folder < names_count(search.folders); folder++)
            search_folder(&search, folder);
    }
    for (int k = 0; k < names_count(search.files); k++) {
        Checksum checksum;
        TRY(checksum_of_file(names_get(search.files, k), &checksum, error));
        add_line(&search, &search.command, checksum.hex);
    }
    TRY(search.out_of_memory ? OUT_OF_MEMORY(error) : MINT_OK);
    scripts->checksum = checksum_of(search.command.bytes, search.command.size);
done:
    scripts->paths = search.files;
    names_free(search.folders);
    free(search.command.bytes);
    free(search.code.bytes);
    return status;
}
