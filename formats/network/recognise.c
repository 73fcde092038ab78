/* Telling a graph's format by how its file starts, since standard input has no name. */
#include "core/memory.h"
#include "formats/network/draft.h"

#include <ctype.h>

/* In a pattern, a space is any white space, '_' is some, '#' is a number, and '$' is a word or a
 * string in quotes or nothing. '|' separates alternatives. Case does not count. */
static const struct {
    const char *pattern;
    GraphFormat format;
    const char *unread; /* the name of a format that has no reader */
} signatures[] = {{"<!DOCTYPE html|<html", .unread = "a web page"},
                  {"<?xml|<!--|<!DOCTYPE|<graphml|<graph_", GRAPH_GRAPHML, NULL},
                  {"<gexf", GRAPH_GEXF, NULL},
                  {"graph [", GRAPH_GML, NULL},
                  {"*Vertices_|*Network", GRAPH_PAJEK, NULL},
                  {"DL_N_#|DL_$ =|DL , $ =", GRAPH_DL, NULL},
                  {"graph $ {|digraph $ {|strict_$ $ {", GRAPH_DOT, NULL},
                  {"{ \"|[ {|[ [", GRAPH_JSON, NULL},
                  {"nodedef>", .unread = "GDF"},
                  {"*Node data|*Tie data", .unread = "Netdraw's VNA"},
                  {"LEDA.GRAPH", .unread = "LEDA"},
                  {"(tlp_", .unread = "Tulip's TLP"},
                  {">>graph6<<", .unread = "graph6"},
                  {">>sparse6<<", .unread = "sparse6"},
                  {"p_$_#_# e_#_#|p_$_#_# a_#_#|p_$_#_# n_#_|p_$_#_# c_", .unread = "DIMACS"},
                  {"CREATE (", .unread = "a Cypher script"},
                  {"version https://git-lfs", .unread = "a Git LFS pointer, not the file itself"}};

static const char *skip_space(const char *at) {
    return at + strspn(at, " \t\n");
}

static bool matches(const char *start, const char *pattern) {
    const char *at = start;
    for (; *pattern && *pattern != '|'; pattern++) {
        const char *before = at;
        if (*pattern == ' ' || *pattern == '_')
            at = skip_space(at);
        else if (*pattern == '#')
            at += strspn(at, "0123456789");
        else if (*pattern == '$' && *at == '"' && strchr(at + 1, '"'))
            at = strchr(at + 1, '"') + 1;
        else if (*pattern == '$')
            at += strcspn(at, " \t\n{=");
        else
            at += tolower((unsigned char)*at) == tolower((unsigned char)*pattern);
        if (at == before && *pattern != ' ' && *pattern != '$')
            return strchr(pattern, '|') && matches(start, strchr(pattern, '|') + 1);
    }
    /* "graph theory {'weight': 2}" and "graph theory {}" are edges. */
    return pattern[-1] != '{' || at[-1] != '{' || (*at != '\'' && !starts_with(at, "}\n"));
}

/* Past the comments of any of these formats, and GML's lines such as Creator "igraph". */
static const char *skip_preamble(const char *at) {
    for (;; at = skip_space(at))
        if (starts_with(at, "/*") && strstr(at, "*/"))
            at = strstr(at, "*/") + 2;
        else if (*at == '#' || *at == '%' || starts_with(at, "//") ||
                 matches(at, "Creator_|Version_#|Version_\""))
            at = strchrnul(at, '\n');
        else
            return at;
}

/* DIMACS starts its comments with c. */
static const char *skip_dimacs_comments(const char *at) {
    for (int k = 0; k < 1000 && *at == 'c' && strchr(" \n", at[1]); k++)
        at = skip_space(strchrnul(at, '\n'));
    return at;
}

mint_status recognise_format(const Text *text, GraphFormat *format, mint_error *error) {
    const char *start = skip_space(text->bytes);
    *format = matches(start, "%%MatrixMarket|%MatrixMarket") ? GRAPH_MATRIX_MARKET : GRAPH_AUTO;
    if (text->records)
        *format = GRAPH_EDGE_LIST;
    start = skip_preamble(start);
    for (int k = 0; k < COUNT_OF(signatures) && *format == GRAPH_AUTO; k++) {
        const char *pattern = signatures[k].pattern;
        if (!matches(pattern[0] == 'p' ? skip_dimacs_comments(start) : start, pattern))
            continue;
        if (signatures[k].unread)
            return FAIL_AT(error, text->name, 1, NOT_READ, signatures[k].unread);
        *format = signatures[k].format;
    }
    return MINT_OK;
}
