/* One random network, written in every format and dialect, has one loss. */
#include "formats/network.h"
#include "tests/support/check.h"
#include "tests/support/text.h"

#include <stdio.h>

enum { SEEDS = 40, MOST_NODES = 24 };

typedef struct {
    int nodes, edges;
    char id[MOST_NODES][16];
    double score[MOST_NODES], weight[MOST_NODES][MOST_NODES];
} Model;

/* In a pattern, $u and $v are ids, $i and $j their places from 1, $w the weight, $p the score, $k
 * the edge's number from 0, $n and $m the numbers of nodes and edges, and $, a comma unless the
 * edge is the last. */
typedef struct {
    const char *head, *node, *middle, *edge, *tail;
    const char *cell; /* follows `node` for each other node, or just for each neighbour */
    bool neighbours_only;
    const char *column; /* follows `head` for each node */
} Dialect;

static const Dialect graphs[] = {
    {.edge = "$u $v\n"},
    {.edge = "$u\t$v $w\r\n"},
    {.edge = "$u $v {'weight': $w}\n"},
    {"% sym posweighted\n", .edge = "$u $v $w 1700000000.$k1\n"},
    {"# Nodes: $n\n# FromNodeId\tToNodeId\n", .edge = "$u\t$v\n"},
    {"Calls in March\n\nweight;to;from\n", .edge = "$w;$v;$u\n"},
    {",source,target,weight\n", .edge = "$k,$u,$v,$w\n"},
    {"\"from\" \"to\" \"weight\"\n", .edge = "\"r$k\" \"$u\" \"$v\" $w\n"},
    {"Source,Target,Type,Id,Label,Weight\n", .edge = "$u,$v,Undirected,$k,,$w\n"},
    {"tx,sender_account,receiver_account\n", .edge = "t$k,$u,$v\n"},
    {"@relation r\n@attribute from string\n@attribute to string\n@data\n", .edge = "'$u','$v'\n"},
    {.node = "$u", .cell = " $v", .neighbours_only = true},
    {.column = ",$u", .node = "$u", .cell = ",$w"},
    {"<graphml><key id='d0' for='edge' attr.name='weight'/><graph>", "<node id='$u'/>\n", NULL,
     "<edge source='$u' target='$v'><data key='d0'>$w</data></edge>\n",
     .tail = "</graph></graphml>"},
    {"<graphml><key id='v' attr.name='name'/><graph>",
     "<node id='n$i'><data key='v'>$u</data></node>", NULL, "<edge source='n$i' target='n$j'/>",
     .tail = "</graph></graphml>"},
    {"<gexf><graph><nodes>", "<node id='n$i' label='$u'/>", "</nodes><edges>",
     "<edge id='$k' source='n$i' target='n$j' weight='$w'/>", .tail = "</edges></graph></gexf>"},
    {"<graph label='g'>", "<node id='-$i' label='$u'/>", NULL,
     "<edge source='-$i' target='-$j'><att name='weight' value='$w'/></edge>", .tail = "</graph>"},
    {"graph [\n", "node [ id $i label \"$u\" ]\n", NULL, "edge [ source $i target $j value $w ]\n",
     .tail = "]"},
    {"*Vertices $n\n", "$i \"$u\"\n", "*Edges\n", .edge = "$i $j $w\n"},
    {"DL n=$n format=edgelist1\nlabels:\n", "$u\n", "data:\n", .edge = "$i $j $w\n"},
    {"graph G {\n", .edge = "\"$u\" -- \"$v\" [weight=$w];\n", .tail = "}"},
    {"[", .edge = "{\"source\": \"$u\", \"target\": \"$v\", \"weight\": $w}$,", .tail = "]"}};

static const Dialect scores[] = {
    {.node = "$u $p\n"},
    {"node,score\n", .node = "$u,$p\n"},
    {",0\n", .node = "$u,$p\n"},
    {"\"x\"\n", .node = "\"$u\" $p\n"},
    {"Id,Label,score\n", .node = "n-$i,$u,$p\n"},
    {"Model 7\n% notes\nprediction\tfraud_probability\taccount_id\n", .node = "0\t$p\t$u\n"}};

/* Every node has an edge. Ids count from 0, count from 1, or are words; all are shuffled. */
static Model model_new(int seed) {
    Random random = {seed_for(1, "round trip", seed)};
    Model model = {.nodes = 7 + random_below(&random, MOST_NODES - 7)};
    int order[MOST_NODES];
    random_permutation(&random, model.nodes, order);
    for (int i = 0; i < model.nodes; i++) {
        snprintf(model.id[i], sizeof model.id[i], seed % 3 == 2 ? "zo\u00eb%d" : "%d",
                 order[i] + seed % 3);
        model.score[i] = (1 + random_below(&random, 99)) / 100.0;
        for (int j = 0; j < i; j++)
            if (j == i / 3 || random_below(&random, 5) == 0) {
                model.weight[i][j] = model.weight[j][i] =
                    (1 + random_below(&random, 8)) / (seed % 2 ? 1.0 : 4.0);
                model.edges++;
            }
    }
    return model;
}

static void expand(FILE *stream, const char *pattern, const Model *model, int i, int j, int k) {
    for (; pattern && *pattern; pattern++) {
        if (*pattern != '$') {
            fputc(*pattern, stream);
            continue;
        }
        const char *names = "ijknmwp", *name = strchr(names, *++pattern);
        double value[] = {i + 1,          j + 1, k, model->nodes, model->edges, model->weight[i][j],
                          model->score[i]};
        if (name)
            fprintf(stream, "%g", value[name - names]);
        else if (*pattern == ',')
            fputs(k + 1 < model->edges ? "," : "", stream);
        else
            fputs(model->id[*pattern == 'u' ? i : j], stream);
    }
}

static Text write_text(const Dialect *dialect, const Model *model) {
    char *bytes;
    size_t size;
    FILE *stream = open_memstream(&bytes, &size);
    expand(stream, dialect->head, model, 0, 0, 0);
    for (int i = 0; dialect->column && i <= model->nodes; i++)
        expand(stream, i < model->nodes ? dialect->column : "\n", model, i, 0, 0);
    for (int i = 0; i < model->nodes; i++) {
        expand(stream, dialect->node, model, i, 0, 0);
        for (int j = 0; dialect->cell && j < model->nodes; j++)
            if (!dialect->neighbours_only || (j > i && model->weight[i][j] > 0))
                expand(stream, dialect->cell, model, i, j, 0);
        fputs(dialect->cell ? "\n" : "", stream);
    }
    expand(stream, dialect->middle, model, 0, 0, 0);
    for (int i = 0, k = 0; i < model->nodes; i++)
        for (int j = 0; j < i; j++)
            if (model->weight[i][j] > 0)
                expand(stream, dialect->edge, model, i, j, k++);
    expand(stream, dialect->tail, model, 0, 0, 0);
    fclose(stream);
    Text text;
    assert_int_equal(text_from_bytes("t", bytes, size, NULL, &text, NULL), MINT_OK);
    free(bytes);
    return text;
}

/* What an edge adds to L2 + L3 when every third node is removed. */
static double loss_of(int i, int j, double weight, const double *p) {
    bool cut = (i % 3 == 0) != (j % 3 == 0), stays = i % 3 != 0 && j % 3 != 0;
    return weight *
           (cut * (1 - p[i]) * (1 - p[j]) + stays * (p[i] * (1 - p[j]) + p[j] * (1 - p[i])));
}

static void check_dialects(const Model *model, const Dialect *graph, const Dialect *table) {
    mint_error error;
    Network network;
    Text g = write_text(graph, model), s = write_text(table, model);
    REQUIRE(network_parse(&g, &s, &(NetworkOptions){0}, NULL, &network, &error) == MINT_OK,
            "graph %td, scores %td: %s\n", graph - graphs, table - scores, error.message);
    bool weighted = strstr(graph->edge ? graph->edge : graph->cell, "$w") != NULL;
    double expected = 0, loss = 0;
    for (int i = 0; i < model->nodes; i++) {
        assert_string_equal(names_get(network.names, i), model->id[i]);
        for (int j = 0; j < i; j++)
            expected += loss_of(i, j, weighted ? model->weight[i][j] : model->weight[i][j] > 0,
                                model->score);
    }
    for (int e = 0; e < network.graph->edges; e++)
        loss += loss_of(network.graph->edge[e].u, network.graph->edge[e].v,
                        graph_weight(network.graph, e), network.score);
    REQUIRE(network.graph->nodes == model->nodes && network.graph->edges == model->edges &&
                fabs(loss - expected) < 1e-12 * expected,
            "graph %td, scores %td: the loss is %g, not %g\n", graph - graphs, table - scores, loss,
            expected);
    network_free(&network);
    text_free(&s);
}

TEST(every_dialect_gives_the_same_loss) {
    for (int seed = 0; seed < SEEDS; seed++) {
        Model model = model_new(seed);
        for (int g = 0; g < COUNT_OF(graphs); g++)
            check_dialects(&model, &graphs[g], &scores[(g + seed / 3) % COUNT_OF(scores)]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_dialect_gives_the_same_loss),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
