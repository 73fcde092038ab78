#include "formats/text/foreign.h"

#include "core/memory.h"

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>

#define IN_PYTHON "; save it as CSV, or load it in Python and use mintgraph (docs/python.md)"
#define PYTORCH "a PyTorch file (.pt)" IN_PYTHON
#define MATLAB "a MATLAB file (.mat)" IN_PYTHON
#define PICKLE "a Python pickle" IN_PYTHON
#define WORKBOOK "a workbook or another office document; save it as CSV"
#define START(literal) literal, sizeof(literal) - 1

const char *foreign_start(const char *bytes, size_t size) {
    static const struct {
        const char *start;
        size_t size;
        const char *what;
    } formats[] = {{START("\x93NUMPY"), "a NumPy array (.npy)" IN_PYTHON},
                   {START("\x80\x02\x8a\x0a\x6c\xfc\x9c\x46"), PYTORCH}, /* its older form */
                   {START("\x80\x02"), PICKLE},
                   {START("\x80\x03"), PICKLE},
                   {START("\x80\x04"), PICKLE},
                   {START("\x80\x05"), PICKLE},
                   {START("MATLAB 5.0 MAT-file"), MATLAB},
                   {START("MATLAB 7.3 MAT-file"), MATLAB},
                   {START("\x89HDF\r\n"), "an HDF5 file" IN_PYTHON},
                   {START("PAR1\x15"), "a Parquet file" IN_PYTHON},
                   {START("ARROW1\0"), "an Arrow or Feather file" IN_PYTHON},
                   {START("\xd0\xcf\x11\xe0"), "an Excel workbook; save it as CSV"},
                   {START("\x1f\x8b"), "compressed twice; unpack it once"},
                   {START("PK\5\6"), "an empty zip archive"},
                   {START("7z\xbc\xaf"), "a 7z archive; unpack it"},
                   {START("Rar!\x1a"), "a RAR archive; unpack it"},
                   {START("\x04\x22\x4d\x18"), "compressed by LZ4; unpack it"}};
    if (isalpha((unsigned char)bytes[0]) && !memchr(bytes, 0, size)) /* an id may start so too */
        return NULL;
    for (int k = 0; k < COUNT_OF(formats); k++)
        if (size >= formats[k].size && memcmp(bytes, formats[k].start, formats[k].size) == 0)
            return formats[k].what;
    return NULL;
}

const char *foreign_member(const char *path) {
    static const struct {
        const char *pattern, *what;
    } formats[] = {{"*.npy", "an archive of NumPy arrays (.npz)" IN_PYTHON},
                   {"*/data.pkl", PYTORCH},
                   {"\\[Content_Types].xml", WORKBOOK},
                   {"_rels/*", WORKBOOK},
                   {"docProps/*", WORKBOOK},
                   {"xl/*.xml*", WORKBOOK},
                   {"mimetype", WORKBOOK}};
    for (int k = 0; k < COUNT_OF(formats); k++)
        if (fnmatch(formats[k].pattern, path, 0) == 0)
            return formats[k].what;
    return NULL;
}
