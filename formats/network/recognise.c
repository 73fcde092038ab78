/* Telling a graph's format by how its file starts, since standard input has no name. */
#include "core/memory.h"
#include "formats/network/draft.h"

#include <ctype.h>

/* In a pattern, a space is any white space or comments, '_' is some, '#' is a number, and '$' is a
 * word or a string in quotes or nothing. '|' separates alternatives. Case does not count. */
static const struct {
    const char *pattern;
    GraphFormat format;
    const char *unread; /* the name of a format that has no reader */
} signatures[] = {
    {"<!DOCTYPE html|<html", .unread = "a web page"},
    {"<?xml|<!--|<!DOCTYPE|<graphml|<graph_", GRAPH_GRAPHML, NULL},
    {"<gexf", GRAPH_GEXF, NULL},
    {"graph [", GRAPH_GML, NULL},
    {"*Vertices_|*Network", GRAPH_PAJEK, NULL},
    {"DL_N_#|DL_NR_#|DL_FORMAT_$_N_#|DL_LABELS_EMBEDDED|DL_$ =|DL , $ =", GRAPH_DL, NULL},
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

/* Past white space and the comments of any of these formats. */
static const char *skip_comments(const char *at) {
    for (;; at = skip_space(at))
        if (starts_with(at, "/*") && strstr(at + 2, "*/"))
            at = strstr(at + 2, "*/") + 2;
        else if (*at == '#' || *at == '%' || starts_with(at, "//"))
            at = strchrnul(at, '\n');
        else if (at == skip_space(at))
            return at;
}

static const char *skip_string(const char *at) {
    for (at++; *at && *at != '"'; at++)
        at += at[0] == '\\' && at[1];
    return at + (*at == '"');
}

static bool matches(const char *start, const char *pattern) {
    const char *at = start;
    for (; *pattern && *pattern != '|'; pattern++) {
        const char *before = at;
        if (*pattern == ' ' || *pattern == '_')
            at = skip_comments(at);
        else if (*pattern == '#')
            at += strspn(at, "0123456789");
        else if (*pattern == '$' && *at == '"')
            at = skip_string(at);
        else if (*pattern == '$')
            at += strcspn(at, " \t\n{=/");
        else
            at += tolower((unsigned char)*at) == tolower((unsigned char)*pattern);
        if (at == before && *pattern != ' ' && *pattern != '$')
            return strchr(pattern, '|') && matches(start, strchr(pattern, '|') + 1);
    }
    /* "graph theory {'weight': 2}" and "graph theory {}" are edges. */
    return pattern[-1] != '{' || at[-1] != '{' || (*at != '\'' && !starts_with(at, "}\n"));
}

/* Past comments, and GML's lines such as Creator "igraph". */
static const char *skip_preamble(const char *at) {
    for (at = skip_comments(at); matches(at, "Creator_|Version_#|Version_\"");)
        at = skip_comments(strchrnul(at, '\n'));
    return at;
}

/* A title may come first, or a section of a project such as *Partition. */
static bool has_pajek_vertices(const char *at) {
    for (int k = 0; k <= MAX_TITLES && *at; k++, at = skip_space(strchrnul(at, '\n')))
        if (matches(at, "*Vertices_#|*Partition_|*Cluster_|*Vector_|*Permutation_|*Hierarchy_"))
            return strcasestr(at, "*Vertices") != NULL;
    return false;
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
        return MINT_OK;
    start = skip_preamble(start);
    for (int k = 0; k < COUNT_OF(signatures) && *format == GRAPH_AUTO; k++) {
        const char *pattern = signatures[k].pattern;
        if (!matches(pattern[0] == 'p' ? skip_dimacs_comments(start) : start, pattern))
            continue;
        if (signatures[k].unread)
            return FAIL_AT(error, text->name, 1, NOT_READ, signatures[k].unread);
        *format = signatures[k].format;
    }
    if (*format == GRAPH_AUTO && has_pajek_vertices(start))
        *format = GRAPH_PAJEK;
    return MINT_OK;
}
