/* What each column of a table is for. Edge lists, scores, labels, lists of nodes and the learners'
 * examples are all read in three steps: profile the columns (sheet.h), infer the layout by the
 * rules of rules.h, and parse the rows.
 *
 *     TRY(layout_open(&layout, &sheet, &text, &(LayoutRequest){TABLE_LABELS, ids}, notes, error));
 *     TRY(layout_infer(&layout));
 *     while (sheet_next(&sheet, &status))
 *         ... layout_field(&layout, ROLE_ID) ...
 */
#ifndef MINT_FORMATS_TABLE_LAYOUT_H
#define MINT_FORMATS_TABLE_LAYOUT_H

#include "formats/table/sheet.h"

typedef enum {
    TABLE_EDGES = 1,
    TABLE_SCORES = 2,
    TABLE_LABELS = 4,
    TABLE_LIST = 8,
    TABLE_EXAMPLES = 16, /* to learn from */
    TABLE_NEW_ROWS = 32  /* to score by what was learned */
} TableKind;

/* What the user and the other files say. Zeroed, but for its kind, it says nothing. */
typedef struct {
    TableKind kind;
    const Names *ids;         /* of the other file, or NULL; scores may get theirs once open */
    bool ids_are_partial;     /* the table may well have others */
    bool default_score;       /* the user gives one to the nodes that have none */
    bool ids_have_aliases;    /* they are all that a graph's nodes go by: keys, labels, names */
    const char *given[ROLES]; /* by the user: a name, or a number from 1 */
    bool strict;              /* a column that is not given must have its documented name */
    HeaderPresence header;
    long header_line;   /* where the caller has found the header, or 0 */
    bool row_if_unsure; /* a first line of words above words is a row, rather than a header */
    char separator;     /* or 0 */
    bool marked_rows;   /* a line such as "#tag,0.5" is no comment */

    /* Of edges. */
    bool unweighted, bipartite;
    bool sampling; /* only some ids are wanted, so that of two pairs of ends either will do */

    /* Of labels and examples. */
    const char *positive; /* the malicious class */
    bool classless;       /* another file has the classes */
    bool textless;        /* what was learned has no text */
    bool first_is_new;    /* what was learned from lacks the first column */
    bool by_position;     /* the caller will match the columns with another table's, in order */
} LayoutRequest;

typedef struct {
    Sheet *sheet;
    LayoutRequest request;
    int column[ROLES]; /* or -1. A weight or a covariance may lie past the sheet's columns. */

    bool titled;         /* lines above the top were skipped */
    bool row_names;      /* the rows have a field more than the first line, as R writes them */
    bool header_known;   /* a rule has settled the sheet's has_header */
    bool guessed;        /* that rests on the shape of the first line alone */
    bool commented;      /* the header is a comment: "# source target" */
    bool maybe_numbered; /* the first row is 0,1 or 0,1,2, which could be pandas' header */

    bool open_ended; /* nothing names the columns after an edge's ends, so rows may stop short */
    bool two_kinds;  /* the ends' names are those of two kinds of thing, such as user and item */
    bool ids_across; /* a list is one line of ids */
    bool minus_one_is_unknown;
    int first_number; /* the id of the first of some scores that have no ids */
    int rival_id;     /* a column of examples with as good a claim as that of the ids, or -1 */
} Layout;

/* Finds the top of the table and the names of its columns, and stands before the first row. A text
 * without a record is MINT_BAD_INPUT. Close the sheet even after a failure. */
mint_status layout_open(Layout *layout, Sheet *sheet, const Text *text,
                        const LayoutRequest *request, const Notes *notes, mint_error *error);

/* Whether the choice of the open table's ids could depend on the other file's. */
bool layout_needs_ids(const Layout *layout);

/* Gives the columns that are still free their roles. MINT_BAD_INPUT if a role that the table needs
 * has no column, or two with as good a claim. */
mint_status layout_infer(Layout *layout);

/* One note on what was chosen and ignored, unless the file is as plain as "node,score". */
void layout_describe(const Layout *layout);

/* MINT_BAD_INPUT: the header of an edge list could be an edge. */
mint_status layout_ask_about_header(const Layout *layout, const char *doubt);

/* Gives the role to the column, and frees any that had it. False if the column is -1. */
bool layout_take(Layout *layout, Role role, int column);

/* The role with its setting, for messages. */
Wanted layout_wanted(const Layout *layout, Role role);

/* The current row's cell with this role; "" if there is none, or for a -1 that is no class. */
const char *layout_field(const Layout *layout, Role role);

enum { KONECT_UNDIRECTED, KONECT_DIRECTED, KONECT_BIPARTITE };

/* What the first line of a file from KONECT says, as in "% sym unweighted"; -1 for any other. */
static inline int konect_kind(const Text *text) {
    const char *word = starts_with(text->bytes, "% ") ? text->bytes + 2 : "";
    return place_in_list(PHRASE("%.*s", (int)strcspn(word, " \n"), word), "sym,asym,bip");
}

#endif
