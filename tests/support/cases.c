#include "tests/support/cases.h"

#include "formats/network.h"
#include "formats/output.h"
#include "tests/support/check.h"

#include <string.h>

static double next_number(char **rest) {
    const char *field = strsep(rest, ",\r\n");
    return field && field[0] ? strtod(field, NULL) : NAN;
}

static bool check_row(const char *folder, char *rest, bool real, void (*check)(const Case *)) {
    mint_error error;
    char graph[PATH_MAX], scores[PATH_MAX];
    Case row = {.name = strsep(&rest, ",")};
    assert_ok(path_format(graph, &error, "%s/%s", folder, strsep(&rest, ",")));
    assert_ok(path_format(scores, &error, "%s/%s", folder, strsep(&rest, ",")));
    if (real != (strstr(graph, "/data/") != NULL))
        return false;
    double field[9];
    for (int k = 0; k < COUNT_OF(field); k++)
        field[k] = next_number(&rest);

    Network network = {0};
    assert_ok(network_read(graph, scores, &(NetworkOptions){0}, NULL, &network, &error));
    row.instance = (Instance){
        .graph = network.graph, .p = network.score, .alpha = {field[0], field[1], field[2]}};
    row.optimum = field[3];
    row.lp_bound = field[4];
    row.lp_integral = field[5] == 1;
    row.sdp_bound = field[6];
    row.less_forward = field[7];
    row.less_undirected = field[8];
    check(&row);
    network_free(&network);
    return true;
}

static void check_rows(FILE *table, const char *folder, bool real, void (*check)(const Case *)) {
    char line[512];
    int checked = 0;
    for (int number = 0; fgets(line, sizeof line, table); number++)
        checked += number > 0 && check_row(folder, line, real, check);
    fclose(table);
    assert_true(checked > 0);
}

void for_each_small_case(void (*check)(const Case *)) {
    FILE *table = fopen("tests/cases.csv", "r");
    REQUIRE(table, "tests/cases.csv is missing\n");
    check_rows(table, "tests", false, check);
}

void for_each_real_case(void (*check)(const Case *)) {
    FILE *table = fopen("../shared/reference/cases.csv", "r");
    if (table)
        check_rows(table, "../shared/reference", true, check);
    else
        skip();
}
