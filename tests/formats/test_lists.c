/* Lists of nodes, labels, and the sheet under them. */
#include "formats/id_list.h"
#include "formats/labels.h"
#include "formats/table/layout.h"
#include "tests/support/network_samples.h"
#include "tests/support/text.h"

enum { NODES = 5 };

typedef struct {
    const char *text;
    const char *expected; /* a character for each of a, b, "c d", 1 and 2; or a part of the error */
    const char *positive;
    ListPurpose purpose;
    bool is_labels;
    Line result;
} List;

static mint_status read_list(void *context) {
    static const char *const ids[NODES] = {"a", "b", "c d", "1", "2"};
    List *list = context;
    mint_status status = MINT_NO_MEMORY;
    mint_error error = {{0}};
    Text text = {0};
    bool listed[NODES] = {0};
    signed char label[NODES];
    Names *names = names_new();
    for (int i = 0; i < NODES; i++)
        if (!names || names_add(names, ids[i], strlen(ids[i])) < 0)
            goto done;
    TRY(text_from_bytes("t", list->text, strlen(list->text), NULL, &text, &error));
    TRY(list->is_labels
            ? node_labels_parse(&text, names, &(LabelOptions){.positive = list->positive}, NULL,
                                label, NULL, &error)
            : id_list_parse(&text, names, (ListOptions){.purpose = list->purpose}, NULL, listed,
                            &error));
    for (int i = 0; i < NODES; i++)
        list->result.text[i] = "?01"[1 + (list->is_labels ? label[i] : listed[i])];
done:
    append(&list->result, error.message);
    text_free(&text);
    names_free(names);
    return status;
}

static void check_lists(List *lists, int count, bool is_labels) {
    for (List *list = lists; list < lists + count; list++) {
        list->is_labels = is_labels;
        mint_status status = read_list(list);
        REQUIRE((status == MINT_OK) == (strlen(list->expected) == NODES) &&
                    strstr(list->result.text, list->expected),
                "%s\ngave: %s\n", list->text, list->result.text);
        if (status == MINT_OK)
            check_allocation_failures(read_list, list);
    }
}

TEST(lists_are_lines_or_tables) {
    static List lists[] = {
        {"", .expected = "00000"},
        {"To go\n\nnode\n a \n# why\n\"c d\",\n1.0\n", .expected = "10110"},
        {"\"x\"\n\"1\" \"a\"\n\"2\" \"c d\"\n", .expected = "10100"},
        {",0\n0,2\n1,b\n", .expected = "01001"},
        {"Banned in March\n% by hand\nreason;account_id\nspam;a\nspam;2\n", .expected = "10001"},
        {"a\tspam\nb\tspam\n", .expected = "11000"},
        {"a, b\n", .expected = "11000"},
        {"node,score,decision\na,0.1,keep\nb,0.9,remove\n", .expected = "01000"},
        {"node,score,decision\na,0.1,keep\nb,0.9,remove\n", "10000", .purpose = LIST_TO_KEEP},
        {"node,keep\na,TRUE\nb,FALSE\n", .expected = "01000"},
        {"id,banned\na,0\nb,1\n", .expected = "01000"},
        {"id,status\na,keep\nb,remove\n", .expected = "01000"},
        {"id,status,by\n1,,x\na,keep,x\nb,remove,x\n",
         .expected = "t:2: column 'status' is '', neither"},
        {"id,status\n1,review\na,keep\nb,remove\n",
         .expected = "t:3: column 'status' says to keep"},
        {"id,status\n1,review\na,keep\nb,remove\n", "t:4: column 'status' says to remove",
         .purpose = LIST_TO_KEEP},
        {"handle\nb\n", .expected = "01000"},
        {"0\nb\n", .expected = "01000"},
        {"id,is_bot\na,0\nb,1\n", .expected = "every row, or those that column 'is_bot' marks"},
        {"node,decision\na,review\n", .expected = "t:2: column 'decision' is 'review'"},
        {"z\na\n", .expected = "t:1: 'z' is not a node"},
        {"z,spam\na,spam\n", .expected = "t:1: 'z' is not a node"},
        {"a\nb,1\n", .expected = "one id a line"},
        {"a,b\nb,a\n", .expected = "the id could be column 1 or column 2"},
        {"1 2\n", .expected = "one id a line"}};
    check_lists(lists, COUNT_OF(lists), false);
}

TEST(labels_may_cover_some_nodes) {
    static List lists[] = {
        {"a,1\nb,0\n", .expected = "10???"},
        {"1 0\n2 1\n", .expected = "???01"},
        {"user,age,isFraud\na,30,True\nb,40,false\nz,50,true\n1,60,\n", .expected = "10???"},
        {"class,id\nBot,a\nhuman,b\nunknown,1\nnot spam,2\n", .expected = "10??0"},
        {"id,verified\na,1\nb,0\n", .expected = "01???"},
        {"id,is_human\na,1\nb,0\n", .expected = "01???"},
        {"txId,class\na,1\nb,2\n1,unknown\n", "10???", .positive = "1"},
        {"@relation r\n@attribute 'node' string\n@attribute class {spam,ham}\n@data\n'c "
         "d',spam\na,?\n",
         .expected = "??1??"},
        {"id,class\na,1\nb,2\n", .expected = "t:3: cannot tell whether the class '2'"},
        {"id,class\na,1\nb,0\n1,-1\n", .expected = "both 0 and -1"},
        {"id,class\na,red\n", "is never 'blue'", .positive = "blue"},
        {"a,1\na,0\n", .expected = "t:2: 'a' is both"},
        {"id,label\nz,1\n", .expected = "ids such as 'z', the network 'a'"},
        {"node,score\na,0.3\n", .expected = "the class '0.3'"}};
    check_lists(lists, COUNT_OF(lists), true);
}

/* Each row as its fields joined by '|', the header first. */
static void check_sheet(const char *bytes, const char *expected) {
    mint_status status;
    mint_error error;
    Text text;
    Sheet sheet;
    Line rows = {0};
    Layout layout;
    assert_ok(text_from_bytes("t", bytes, strlen(bytes), NULL, &text, &error));
    assert_ok(layout_open(&layout, &sheet, &text, &(LayoutRequest){.kind = TABLE_EXAMPLES}, NULL,
                          &error));
    for (bool header = true; header || sheet_next(&sheet, &status); header = false) {
        assert_ok(header ? MINT_OK : sheet_check_width(&sheet));
        for (int k = 0; k < sheet.columns; k++) {
            append(&rows, header ? sheet.column[k].name : table_field(&sheet.table, k));
            append(&rows, k + 1 < sheet.columns ? "|" : "\n");
        }
    }
    assert_ok(status);
    assert_string_equal(rows.text, expected);
    sheet_close(&sheet);
    text_free(&text);
}

TEST(quotes_and_spills_lose_no_row) {
    check_sheet("ham\t\"see you\nspam\twin\nham\tbye\"\n",
                "|\nham|\"see you\nspam|win\nham|bye\"\n");
    check_sheet("label\ttext\nham\t\"two\nlines\"\n", "label|text\nham|two\nlines\n");
    check_sheet("label,text\nham,\"see you\nspam,win\n", "label|text\nham|\"see you\nspam|win\n");
    check_sheet("label,text\nham,\"one\ntwo, three\"\n", "label|text\nham|one\ntwo, three\n");
    check_sheet("v1,v2,,\nham,hi,,\nspam,win, now,\n", "v1|v2\nham|hi\nspam|win\n");
    check_sheet("\"x\" \"label\"\n\"1\" 0.5 1\n\"2\" 0.7 0\n", "|x|label\n1|0.5|1\n2|0.7|0\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_are_lines_or_tables),
        cmocka_unit_test(labels_may_cover_some_nodes),
        cmocka_unit_test(quotes_and_spills_lose_no_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
