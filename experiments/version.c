#include "experiments/version.h"

#include "build_info.h"

#include <cairo.h>
#include <cblas.h>
#include <glpk.h>
#include <igraph_version.h>
#include <libsvm/svm.h>
#include <linear.h>
#include <string.h>

const char mint_release[] = BUILD_RELEASE;
const char mint_commit[] = BUILD_COMMIT;
const char mint_code[] = BUILD_CODE;

const char *version_libraries(char *text, size_t size) {
    const char *blas = openblas_get_config() + strlen("OpenBLAS ");
    snprintf(text, size,
             "GLPK %s, CSDP %s, OpenBLAS %.*s, igraph %s, LIBLINEAR %d.%02d, libsvm %d.%02d, "
             "cairo %s, compiler %s",
             glp_version(), BUILD_CSDP, (int)strcspn(blas, " "), blas, IGRAPH_VERSION,
             liblinear_version / 100, liblinear_version % 100, libsvm_version / 100,
             libsvm_version % 100, cairo_version_string(), __VERSION__);
    return text;
}

void version_describe(FILE *stream) {
    char libraries[512];
    fprintf(stream, "mint %s\ncommit %s\ncode %s\n%s\n", mint_release, mint_commit, mint_code,
            version_libraries(libraries, sizeof libraries));
}
