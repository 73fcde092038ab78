# shellcheck shell=sh
# What the tests of `mint score` share.
MINT_CACHE=$SCRATCH/cache
export MINT_CACHE

# Malicious rows post more.
numeric_files() {
    awk 'BEGIN {
        print "id,age,posts,label"
        for (i = 0; i < 40; i++) print "u" i "," i % 7 "," (i * 13 % 10 + 6 * (i % 4 == 0)) "," (i % 4 == 0)
    }' >train.csv
    printf 'node,age,posts\nquiet,3,1\nloud,3,15\n' >nodes.csv
}

numeric_files_and_wanted_scores() {
    numeric_files
    "$MINT" score --train train.csv --apply nodes.csv -o wanted
}

# scores_as_wanted TRAIN APPLY [OPTION...]
scores_as_wanted() {
    train=$1 apply=$2
    shift 2
    exits 0 "$MINT" score --train "$train" --apply "$apply" "$@"
    equal "$(cut -d, -f2 out)" "$(cut -d, -f2 wanted)"
}

# refused TEXT TRAIN APPLY [OPTION...]: with that message, and leaving the old output alone.
refused() {
    text=$1 train=$2 apply=$3
    shift 3
    echo old >scores.csv
    exits 2 "$MINT" score --train "$train" --apply "$apply" -o scores.csv "$@"
    has err "$text"
    equal "$(cat scores.csv)" old
}

low_then_high() {
    awk -F, 'NR == 2 { low = $NF } NR == 3 { high = $NF } END { exit !(low < 0.3 && high > 0.7) }' \
        "$1" || fail "$(cat "$1")"
}

needs_nltk() {
    for file in stopwords vader_lexicon averaged_perceptron_tagger_eng; do
        [ -f "$MINT_DATA_MIRROR/$file.zip" ] || skip "$file.zip is not there"
    done
}
