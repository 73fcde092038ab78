#!/bin/sh
# JSON Lines and arrays of records, as every kind of table.
. tests/support/tap.sh
. tests/support/solving.sh

json_network() {
    small_network
    tail -n +2 g.csv | jq -Rac 'split(",") | {source: .[0], target: .[1]}' >g.jsonl
    tail -n +2 s.csv |
        jq -Rac 'split(",") | {node: .[0], properties: {score: (.[1] | tonumber)}, bio: "a,\n\"b\""}' >s.jsonl
}

edges_scores_labels_and_lists() {
    json_network
    printf '%s\n' '{"node": "eve", "label": true}' '{"label": false, "node": "ann"}' \
        '{"node": "bob", "label": null}' >labels.jsonl
    echo '{"node": "ann"}' >keep.jsonl
    for name in g s labels keep; do
        jq -s . $name.jsonl >$name.json
        jq -sc . $name.jsonl | gzip >$name.gz
    done
    for form in jsonl json gz; do
        solves g.$form s.$form --labels labels.$form --keep keep.$form
        holds '.removed == ["eve"] and (.loss | near(0.1235)) and .realised.nodes == 2'
    done
}

faults_name_the_records_line() {
    json_network
    { cat s.jsonl && echo && echo '{"node": "x", "properties": {"score": 7}}'; } >bad.jsonl
    refuses 'bad.jsonl:6: ' g.csv bad.jsonl
    jq -s . bad.jsonl >bad.json
    refuses "bad.json:$(($(grep -n '"x"' bad.json | cut -d : -f 1) - 1)): " g.csv bad.json
    head -c -3 s.jsonl >bad.jsonl
    refuses 'bad.jsonl:4: not valid JSON: the file is cut off' g.csv bad.jsonl
    echo '{"node": "a", "score": 0.1, "score": 0.9}' >bad.jsonl
    refuses "bad.jsonl:1: the record has 'score' twice" g.csv bad.jsonl
    { cat g.jsonl && echo '"eve"'; } >bad.jsonl
    refuses 'bad.jsonl:5: each JSON record must be an object' bad.jsonl s.csv
}

other_json_is_no_table() {
    small_network
    for text in '{"ann": 0.1, "bob": 0.2}' '{"node": {"0": "ann"}, "score": {"0": 0.1}}' '[["ann", 0.1]]'; do
        echo "$text" >other.json
        refuses 'other.json:1: this is JSON, ' g.csv other.json
        refuses 'this is JSON, but not a table' g.csv s.csv --labels other.json
    done
}

check edges_scores_labels_and_lists faults_name_the_records_line other_json_is_no_table
