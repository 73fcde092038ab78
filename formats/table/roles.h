/* What the name of a column, or of a graph's attribute, says that it is for. */
#ifndef MINT_FORMATS_TABLE_ROLES_H
#define MINT_FORMATS_TABLE_ROLES_H

#include "formats/text/text.h"

typedef enum {
    ROLE_NONE,
    ROLE_ID,
    ROLE_SOURCE,
    ROLE_TARGET,
    ROLE_WEIGHT,
    ROLE_COVARIANCE,
    ROLE_TIME,
    ROLE_SCORE,
    ROLE_CLASS,
    ROLE_TEXT,
    ROLE_DECISION,
    ROLE_COST,
    ROLE_PREDICTED, /* the class in which a score is the confidence */
    ROLE_SECOND_ID, /* what another attribute of a graph's nodes may match */
    ROLE_DIRECTION, /* of each edge */
    ROLE_FEATURE,
    ROLE_ASIDE, /* it is to have none of the others */
    ROLES
} Role;

/* Ranks run from 1 to below RANK_USUAL for a name with a telling word, such as fraud_probability;
 * up from there for the usual names; and to RANK_OWN for the one that MINT itself uses. */
enum { RANK_USUAL = 100, RANK_OWN = 200 };

/* How well the name speaks for the role; 0 for not at all. */
int role_rank(Role role, const char *name);

/* Of the candidates for a role, the first with the most merit, and the last that has as much. */
typedef struct {
    int best, rival; /* or -1 */
    int merit;
} Choice;

#define NO_CHOICE ((Choice){-1, -1, 0})

/* A merit of 0 rules the candidate out. */
static inline void consider(Choice *choice, int candidate, int merit) {
    if (merit > choice->merit)
        *choice = (Choice){candidate, -1, merit};
    else if (merit == choice->merit && merit > 0)
        choice->rival = candidate;
}

/* For messages: "score". */
const char *role_noun(Role role);

/* The name that MINT itself gives such a column: "node". */
Excerpt role_name(Role role);

/* Case, spaces, '_', '-' and '.' do not count. */
bool same_column_name(const char *a, const char *b);

/* The place, from 0, of the name in a list such as "node,node id,id", in that sense; or -1. */
int place_in_list(const char *name, const char *list);

/* Whether a word of the name is in such a list. "isFraud_2" has the words is, fraud and 2. */
bool has_word(const char *name, const char *list);

/* Whether all of them are. */
bool has_only_words(const char *name, const char *list);

/* The words for either class and either decision, as such lists. */
extern const char malicious_words[], benign_words[], removing_words[], keeping_words[];

/* For a class that a model gave, and for how sure it is of that. */
#define PREDICTED_WORDS "prediction,predicted,pred"
#define CONFIDENCE_WORDS "confidence,conf,certainty"

/* Whether the name is about being benign, as are p_ham, prob_0 and not_fraud. */
bool names_benign(const char *name);

#endif
