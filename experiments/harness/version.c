#include "experiments/harness/version.h"

#include "build_info.h"

#include <cairo.h>
#include <glpk.h>
#include <gnu/libc-version.h>
#include <igraph_version.h>
#include <string.h>
#include <svm.h>

const char mint_release[] = BUILD_RELEASE;
const char mint_commit[] = BUILD_COMMIT;
const char mint_code[] = BUILD_CODE;

const char *version_libraries(char *text, size_t size) {
    snprintf(text, size,
             "GLPK %s, CSDP %s, igraph %s, libsvm %d.%02d, "
             "cairo %s, glibc %s, compiler %s%s",
             glp_version(), BUILD_CSDP, IGRAPH_VERSION, libsvm_version / 100, libsvm_version % 100,
             cairo_version_string(), gnu_get_libc_version(), __VERSION__,
             MINT_HAS_LBFGSB ? "" : ", " NO_LBFGSB);
    return text;
}

/* The value of the first "key : value" line of /proc/cpuinfo. */
static const char *cpu_fact(const char *key, char value[96]) {
    snprintf(value, 96, "unknown");
    FILE *file = fopen("/proc/cpuinfo", "r");
    if (!file)
        return value;
    char line[256];
    for (size_t length = strlen(key); fgets(line, sizeof line, file);)
        if (strncmp(line, key, length) == 0 && sscanf(line + length, " : %95[^\n]", value) == 1)
            break;
    fclose(file);
    return value;
}

const char *version_processor(char *text, size_t size) {
    char name[96], family[96], model[96];
    snprintf(text, size, "%s (family %s, model %s)", cpu_fact("model name", name),
             cpu_fact("cpu family", family), cpu_fact("model", model));
    return text;
}

void version_describe(FILE *stream) {
    char libraries[512];
    fprintf(stream, "mint %s\ncommit %s\ncode %s\n%s\n", mint_release, mint_commit, mint_code,
            version_libraries(libraries, sizeof libraries));
}
