#!/bin/sh
# `mint features` and `mint score` on a user's files.
. tests/support/tap.sh
. tests/support/scoring.sh

scores_feed_solve() {
    numeric_files_and_wanted_scores
    equal "$(cut -d, -f1 wanted | xargs)" "node quiet loud"
    low_then_high wanted
    printf 'node,age,posts\n"Zoë, ""Z""",3,1\n@loud,3,15\n#7,3,1\n' >nodes.csv
    printf 'source,target\n"Zoë, ""Z""",@loud\n@loud,#7\n' >graph.csv
    exits 0 "$MINT" score --train train.csv --apply nodes.csv -o scores.csv
    exits 0 "$MINT" solve graph.csv scores.csv --alpha equal --json
    equal "$(jq -c '[.nodes, .removed]' out)" '[3,["@loud"]]'
    echo '=1+1,3,1' >>nodes.csv
    exits 0 "$MINT" score --train train.csv --apply nodes.csv
    has out "'=1+1"
}

variants_give_other_good_scores() {
    numeric_files_and_wanted_scores
    for variant in --log-features --learner=svm; do
        exits 0 "$MINT" score --train train.csv --apply nodes.csv $variant --seed 3
        ! cmp -s out wanted || fail "$variant changes nothing"
        awk -F, 'NR == 2 { low = $2 } NR == 3 { exit !($2 > low + 0.3) }' out
        "$MINT" score --train train.csv --apply nodes.csv $variant --seed 3 | cmp - out
    done
}

other_forms_give_the_same_scores() {
    numeric_files_and_wanted_scores
    gzip -c train.csv >train.gz
    scores_as_wanted train.gz nodes.csv
    { printf '\357\273\277Accounts\r\n' && sed 's/,/;/g; s/$/\r/' train.csv; } >excel.csv
    scores_as_wanted excel.csv nodes.csv
    sed 's/,1$/,TRUE/; s/,0$/,false/; 1s/^id//' train.csv >pandas.csv
    scores_as_wanted pandas.csv nodes.csv
    sed 's/,1$/,bot/; 3s/,0$/,shop/; 1s/.*/key,age,posts,kind/; s/$/,x/' train.csv >named.csv
    printf 'Posts,x,key,age\n1,,quiet,3\n15,,loud,3\n' >shuffled.csv
    scores_as_wanted named.csv shuffled.csv --label kind --positive BOT --id-column key \
        --ignore-columns x,typo
    has out loud,
    has err "no column 'typo', which --ignore-columns names"
    sed 1d train.csv | cut -d, -f2- >bare.csv
    printf '3,1\n3,15\n' >bare-nodes.csv
    scores_as_wanted bare.csv bare-nodes.csv
    equal "$(cut -d, -f1 out | xargs)" "node 0 1"
    scores_as_wanted bare.csv nodes.csv
}

features_round_trip_through_libsvm() {
    numeric_files_and_wanted_scores
    exits 0 "$MINT" features --data train.csv -o train.svm.gz --columns names
    equal "$(xargs <names)" "age posts"
    equal "$(gzip -dc train.svm.gz | head -n 2 | xargs)" "+1 2:6 -1 1:1 2:3"
    printf '0 1:3 2:1 9:4\n1:3 2:15 # no label\n' >nodes.svm
    scores_as_wanted train.svm.gz nodes.svm
    has err "no index above 2"
    gzip -dc train.svm.gz | sed 's/ 1:/ 0:/; s/ 2:/ 1:/' >zero.svm
    printf '0 0:3 1:1\n0 0:3 1:15\n' >nodes.svm
    scores_as_wanted zero.svm nodes.svm
    refused "nodes.svm:1: there is an index 0" train.svm.gz nodes.svm
    refused "nodes.csv: it is not in LIBSVM format" zero.svm nodes.csv
    refused "only --positive applies" zero.svm nodes.svm --label y
    for fault in "2:x/the value at index 2 is 'x'" "1:2/index 1 follows 1" "7/'7' is not index:value" \
        "99999999999999999999:1/the index of"; do
        printf '1 1:1\n0 1:1 %s\n' "${fault%/*}" >bad.svm
        refused "bad.svm:2: ${fault#*/}" bad.svm nodes.svm
    done
}

bad_classes_are_explained() {
    numeric_files
    sed 's/,1$/,0/' train.csv >bad.csv
    refused "bad.csv: column 'label' has only one class, '0'" bad.csv nodes.csv
    sed '9s/,0$/,2/' train.csv >bad.csv
    refused "'2' (line 9); name the malicious one with --positive" bad.csv nodes.csv
    refused "is never 'bot'" train.csv nodes.csv --positive bot
    refused "train.csv:1: --label is 'kind', but the columns are" train.csv nodes.csv --label kind
    head -n 5 train.csv >bad.csv
    refused "bad.csv: too few rows to cross-validate: it has 1 malicious and 3" bad.csv nodes.csv
    refused "use spam, hate or a file" spma nodes.csv
    refused "has its own columns and classes" spam nodes.csv --positive 0
}

bad_cells_are_explained() {
    numeric_files
    sed '4s/,2,/,old,/' train.csv >bad.csv
    refused "bad.csv:4: column 'age' is 'old'" bad.csv nodes.csv
    sed '4s/,2,/,/' train.csv >bad.csv
    refused "bad.csv:4: the row has 3 fields, but line 1 has 4" bad.csv nodes.csv
    sed '1s/posts/age/' train.csv >bad.csv
    refused "bad.csv:1: columns 2 and 3 are both called 'age'" bad.csv nodes.csv
    cut -d, -f1,4 train.csv >bad.csv
    refused "bad.csv:1: no column is left for features" bad.csv nodes.csv
    head -n 1 nodes.csv >bad.csv
    refused "bad.csv: there is a header, but no rows" train.csv bad.csv
    sed 's/loud/quiet/' nodes.csv >bad.csv
    refused "bad.csv:3: node 'quiet' is listed twice" train.csv bad.csv
}

differing_columns_are_explained() {
    numeric_files
    cut -d, -f1,2 nodes.csv >bad.csv
    refused "bad.csv:1: a feature of the training file is 'posts', but" train.csv bad.csv
    sed 1d train.csv | cut -d, -f2- >bare.csv
    echo 1,2,3,4 >bad.csv
    refused "bad.csv:1: there are 4 columns of features, but 2" bare.csv bad.csv
    echo 101,3,15 >bad.csv
    refused "bad.csv:1: column 3 is '15', where the training file has its class" bare.csv bad.csv
}

constant_features_give_the_base_rate() {
    printf 'x,label\n5,1\n5,1\n5,0\n5,0\n5,0\n5,0\n5,0\n5,0\n' >train.csv
    printf 'x\n1e308\n' >nodes.csv
    for learner in logistic svm; do
        exits 0 "$MINT" score --train train.csv --apply nodes.csv --learner $learner
        has err "every feature is constant"
        has out 0,0.250
    done
}

# The two classes differ in one word alone, and not in its length. There is no header.
texts_in_any_script_are_learned() {
    needs_nltk
    for i in 1 2 3 4 5 6 7 8; do
        printf 'spam\tвот приз, café %s\nham\tвот обед, café %s\n' $i $i
    done >train.tsv
    printf 'text\nвот ОБЕД, café 9\nвот ПРИЗ, café 9\n' >nodes.csv
    exits 0 "$MINT" score --train train.tsv --apply nodes.csv
    has err "16 rows, 8 of them malicious"
    low_then_high out
}

a_few_texts_are_learned_without_words() {
    needs_nltk
    printf 'label,said\n1,"WIN\nnow #a #b"\n1,GET it #c #d\n0,see you soon\n0,a fine walk\n' >train.csv
    exits 0 "$MINT" features --data train.csv --columns names
    has err "no word is in at least 5 rows"
    equal "$(wc -l <out) $(wc -l <names)" "4 17"
}

missing_language_files_are_explained() {
    printf 'label,text\n1,free cake\n0,good day\n' >train.csv
    exits 1 env MINT_DATA_MIRROR=nowhere MINT_CACHE=empty "$MINT" features --data train.csv -o file
    has err "text features need NLTK's stopwords.zip"
    has err MINT_DATA_MIRROR
    [ ! -e file ]
}

check scores_feed_solve variants_give_other_good_scores other_forms_give_the_same_scores \
    features_round_trip_through_libsvm bad_classes_are_explained bad_cells_are_explained \
    differing_columns_are_explained constant_features_give_the_base_rate \
    texts_in_any_script_are_learned a_few_texts_are_learned_without_words \
    missing_language_files_are_explained
