/* Which columns hold the classes, the text and the decisions. */
#include "formats/table/classes.h"
#include "formats/table/rules.h"
#include "formats/text/dates.h"

enum { RANK_CLASS_WORD = 6 }; /* of a name such as fraud or is_bot, with no other word */

/* For booleans and dates the first cell speaks for all. */
bool holds_words(const SheetColumn *column) {
    return column->filled > 0 && !is_most(column->numbers, column) &&
           !is_date(column->first.text) &&
           (boolean_value(column->first.text) < 0 || column->distinct > FEW_VALUES);
}

static bool could_be_class(const SheetColumn *column) {
    return column->filled > 0 && column->fractions == 0 && column->distinct <= FEW_VALUES;
}

static bool holds_usual_classes(const SheetColumn *column) {
    return could_be_class(column) && column->malicious > 0 &&
           is_most(column->malicious + column->benign, column);
}

/* ---- Columns that are neither class nor feature ---- */

/* As Gephi's "Label" does. Two rows could be the nodes 0 and 1 with just those classes. */
bool column_repeats_the_ids(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    return layout->column[ROLE_ID] >= 0 && column->distinct > 2 &&
           column->digest == column_of(layout, ROLE_ID)->digest;
}

bool column_marks_a_split(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    bool named =
        has_word(column->name, "mask,split,fold,train,training,test") &&
        has_only_words(column->name,
                       "mask,split,fold,train,training,test,val,valid,validation,is,in,set,cv");
    return could_be_class(column) &&
           (named || (column->distinct <= 3 && names_index(column->values, "train") >= 0 &&
                      (names_index(column->values, "test") >= 0 ||
                       names_index(column->values, "val") >= 0)));
}

/* The classes are in another file, so a copy of them here would give them away. */
bool class_would_leak(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    return layout->request.classless && could_be_class(column) &&
           role_rank(ROLE_CLASS, column->name) >= RANK_CLASS_WORD;
}

/* As label_num does beside label. */
bool column_repeats_the_class(const Layout *layout, int k) {
    if (layout->column[ROLE_CLASS] < 0)
        return false;
    const SheetColumn *column = &layout->sheet->column[k], *class = column_of(layout, ROLE_CLASS);
    if (column->digest == class->digest &&
        role_rank(ROLE_CLASS, column->name) >= RANK_CLASS_WORD - 1)
        return true;
    return role_rank(ROLE_CLASS, class->name) >= RANK_USUAL &&
           column->distinct == class->distinct && starts_with(column->name, class->name) &&
           has_word(column->name, "num,int,id,code,encoded,name,text,str");
}

/* ---- The text ---- */

/* Of several with sentences, the first. */
int text_has_its_name_or_sentences(const Layout *layout, int k) {
    const Sheet *sheet = layout->sheet;
    const SheetColumn *column = &sheet->column[k];
    if (layout->request.textless || !holds_words(column))
        return 0;
    int rank = role_rank(ROLE_TEXT, column->name);
    bool sentences = is_most(column->prose, column) &&
                     (column->distinct > column->filled / 4 || sheet_count_free(sheet) <= 2);
    return rank >= RANK_USUAL ? sheet->columns + rank : sentences ? sheet->columns - k : 0;
}

int text_is_what_is_left(const Layout *layout, int k) {
    return !layout->request.textless && holds_words(&layout->sheet->column[k]) &&
           sheet_count_free(layout->sheet) == 1;
}

/* ---- The class ---- */

/* Values count before names, so that "Label" may hold each node's name. But a usual name is
 * believed where no other fits, so that the reader can point to the row. Among features it takes a
 * usual name somewhere for an unusual one to count. */
int class_has_its_name(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    int rank = layout->request.classless ? 0 : role_rank(ROLE_CLASS, column->name);
    bool fits =
        could_be_class(column) && (column->distinct < column->filled || column->distinct <= 2);
    if (rank == 0 || (rank < RANK_USUAL && (!fits || (layout->request.kind == TABLE_EXAMPLES &&
                                                      !sheet_names(layout->sheet, ROLE_CLASS)))))
        return 0;
    return fits * RANK_OWN + rank;
}

/* Among features, where a 0 and a 1 are common, they must be words or have a name such as is_bot.
 */
int class_has_usual_values(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    return !layout->request.classless && holds_usual_classes(column) && !column->is_index &&
           !has_word(column->name, PREDICTED_WORDS) &&
           (layout->request.kind == TABLE_LABELS ||
            role_rank(ROLE_CLASS, column->name) >= RANK_CLASS_WORD ||
            same_column_name(column->name, "y") || holds_words(column));
}

/* If the user has named the malicious class, the values need not be usual ones. */
int class_is_last_or_hinted(const Layout *layout, int k) {
    enum { UNLIKELY, POSSIBLE, HINTED, LIKELY };
    const Sheet *sheet = layout->sheet;
    const SheetColumn *column = &sheet->column[k], *last = &sheet->column[sheet->columns - 1];
    bool positive = layout->request.positive, usual = holds_usual_classes(column);
    while (last->use != ROLE_NONE)
        last--;
    if (layout->request.classless)
        return UNLIKELY;
    if ((column == last || role_rank(ROLE_CLASS, column->name) > 0) && could_be_class(column))
        return usual || positive ? LIKELY : POSSIBLE;
    /* Such a name rivals a last column like has_photo or verified, and beats one of counts. */
    if (column->malicious > 0 && column->distinct == 2 &&
        place_in_list(column->name, "outcome,result,status,flag") >= 0)
        return has_word(last->name, "has") || names_benign(last->name) ? LIKELY : HINTED;
    if (column == last)
        return positive && column->fractions == 0 ? POSSIBLE : UNLIKELY;
    return usual && !sheet->has_header && k == 0 ? POSSIBLE : UNLIKELY;
}

int class_is_what_is_left(const Layout *layout, int k) {
    const Sheet *sheet = layout->sheet;
    int index = sheet->column[0].is_index && sheet->column[0].use == ROLE_NONE;
    return is_free(&sheet->column[k]) && sheet_count_free(sheet) == 1 + index;
}

/* Another column of classes disagrees, and is named as the truth or by another usual name. Beside
 * labels, which have no features, any name such as is_bot will do. */
mint_status class_has_a_rival(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    static const char truth[] = "true,truth,actual,gold,gt,ground,correct,verified,manual";
    if (layout->column[ROLE_CLASS] < 0 || layout->request.given[ROLE_CLASS] ||
        has_word(column_of(layout, ROLE_CLASS)->name, truth))
        return MINT_OK;
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *other = &sheet->column[k];
        int rank = role_rank(ROLE_CLASS, other->name);
        bool true_class =
            could_be_class(other) && ((rank > 0 && has_word(other->name, truth)) ||
                                      place_in_list(other->name, "actual,gold,true") >= 0);
        bool named = holds_usual_classes(other) && holds_only_classes(other) &&
                     rank >= (layout->request.kind == TABLE_LABELS ? RANK_CLASS_WORD : RANK_USUAL);
        if (is_free(other) && (true_class || named) &&
            other->digest != column_of(layout, ROLE_CLASS)->digest)
            return ask_which(layout, ROLE_CLASS, layout->column[ROLE_CLASS], k);
    }
    return MINT_OK;
}

/* With 1 as the malicious class, scikit-learn and others write -1 for a row without a class. */
mint_status minus_one_may_be_unknown(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    const char *positive = layout->request.positive;
    const SheetColumn *class =
        layout->column[ROLE_CLASS] < 0 ? NULL : column_of(layout, ROLE_CLASS);
    if (!class || class->minus_ones == 0 || class->benign == class->minus_ones || class->high > 1 ||
        (positive && strcmp(class_spelling(positive).text, "-1") == 0))
        return MINT_OK;
    Phrase title = column_title(sheet, layout->column[ROLE_CLASS]);
    if (!positive || layout->request.strict)
        return SHEET_FAIL(
            sheet,
            "%s has both 0 and -1, so one may mean unknown; leave the unknown classes empty%s",
            title.text,
            layout->request.strict
                ? ""
                : ". If those are the -1, it will do to give " SETTING("positive") " 1");
    layout->minus_one_is_unknown = true;
    SHEET_NOTE(sheet, 0,
               "took the -1 in %d row%s of %s as unknown; if it means benign, write it as the "
               "other benign rows do",
               class->minus_ones, plural(class->minus_ones), title.text);
    return MINT_OK;
}

/* ---- The decisions of a list ---- */

/* Failing a usual name, they are yes and no below a word such as "banned", or keep and remove below
 * any. */
int decision_has_its_name_or_values(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    int rank = role_rank(ROLE_DECISION, column->name);
    if (rank > 0 || column->distinct != 2 || column->is_index)
        return rank;
    if (column->malicious > 0 && column->benign > 0)
        return has_word(column->name, removing_words) || has_word(column->name, keeping_words);
    return place_in_list(column->first.text, "keep,kept,remove,removed") >= 0;
}
