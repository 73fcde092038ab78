#!/bin/sh
# mint compare and the user's method: what it is told, every way to fail, and the cache.
# shellcheck disable=SC2016 # the methods are shell commands in quotes
. tests/support/tap.sh

export MINT_CACHE="$SCRATCH/cache" MINT_DATA_MIRROR=nowhere # the stored pools stand in

# try COMMAND [OPTIONS]
try() {
    method=$1
    shift
    "$MINT" compare --data spam --graph BA-1 --alpha equal --splits 1 --graphs 2 -o results \
        --external "mine=$method" "$@"
}

# fails COMMAND MESSAGE [OPTIONS]
fails() {
    method=$1 message=$2
    shift 2
    exits 1 try "$method" "$@"
    has err "$message"
    has err "of BA-1, split 0 (mine at alpha"
    jq -e '.nodes == 128' results/failed/mine_spam_BA-1_0/instance.json
    [ ! -e results/summary.csv ]
}

answering() {
    echo "while read -r line; do $1; done"
}

# is_gone FILE: the process whose id it holds ends within five seconds.
is_gone() {
    for _ in $(seq 500); do
        grep -qs '^State:.[^Z]' "/proc/$(cat "$1")/status" || return 0
        sleep 0.01
    done
    kill "$(cat "$1")"
    fail "the process in $1 was left running"
}

are_gone() {
    for file; do is_gone "$file"; done
}

it_sees_the_instance_and_nothing_of_the_truth() {
    try "$(answering 'echo "$line" >>requests; echo []')" --noise 1 --max-removed 4 \
        --save-instances saved
    equal "$(jq -c keys_unsorted requests | uniq)" \
        '["nodes","edges","weights","scores","alpha","max_removed","seed"]'
    head -n 1 requests >first
    jq -e '.max_removed == 4 and .weights == null and (.edges | length) == 375 and .seed < 2147483648' first
    equal "$(jq -c .scores first)" \
        "$(tail -n +2 saved/spam_BA-1_0_0.noise-1.csv | cut -d , -f 2 | jq -sc .)"
    equal "$(jq .seed requests | uniq | wc -l)" 2
}

a_crash_shows_its_standard_error_and_can_be_tried_again() {
    fails 'read -r line; echo []; read -r line; echo it broke >&2; exit 3' "exited with status 3"
    has err "instance 1 of"
    has err "  | it broke"
    grep '^  sh -c' err >again
    exits 3 sh again
    "$MINT" solve results/failed/*/instance.edges.csv results/failed/*/instance.scores.csv --alpha equal
    fails 'read -r line; kill -KILL $$' "died of signal 9"
    fails 'no-such-program' "not found"
    fails 'read -r line; echo []' "it must stay running"
}

wrong_answers_are_refused() {
    fails "$(answering 'echo loading')" "'loading' is not a JSON list"
    fails "$(answering 'echo')" "not a JSON list"
    fails "$(answering 'echo "[1, 2"')" "not a JSON list"
    fails "$(answering 'echo [1.5]')" "entry 1 of its answer"
    fails "$(answering 'echo [true]')" "entry 1 of its answer"
    fails "$(answering 'echo [128]')" "the nodes are 0 to 127"
    fails "$(answering 'echo [-1]')" "the nodes are 0 to 127"
    fails "$(answering 'echo [0,1,0]')" "node 0 twice"
    fails "$(answering 'echo [0,1,2]')" "over the budget of 2" --max-removed 2 --noise 0.5
    has err "under noise 0.5"
}

floods_and_answers_out_of_step_are_caught() {
    fails 'yes []' "unasked"
    fails 'yes | tr -d "\n"' "flooded"
    fails "$(answering 'echo []'); echo []" "unasked"
    fails 'yes complaint >&2' "no answer within" --time-limit 0.2
    [ "$(wc -l <err)" -lt 40 ]
    # More than a pipe holds, both ways.
    try "head -c 200000 /dev/zero >&2; jq -c --unbuffered '[range(.nodes)]'; echo farewell" \
        --graph BA:n=20000,m=2 --graphs 1
    has results/instances.csv ",mine,0,0,20000,"
}

no_child_outlives_a_hang_a_success_or_a_kill() {
    family='sleep 60 & echo $! >child; setsid sleep 60 & echo $! >daemon; echo $$ >shell'
    fails "trap '' TERM; $family; wait" "no answer within the --time-limit of 1 s" --time-limit 1
    are_gone child daemon shell
    try "$family; $(answering 'echo []')"
    are_gone child daemon
    for signal in TERM KILL; do
        rm shell
        "$MINT" compare --data spam --graph BA-1 --splits 1 -o results --external "mine=$family; wait" &
        until [ -s shell ]; do sleep 0.01; done
        kill -"$signal" $!
        are_gone child daemon shell
    done
}

finished_jobs_are_kept() {
    echo 'while read -r line; do echo >>"$LOG"; [ "$(wc -l <"$LOG")" != 5 ] || exit; echo []; done' >method.sh
    export LOG=calls
    exits 1 try "sh method.sh" --splits 3 --jobs 1
    exits 0 try "sh method.sh" --splits 3 --jobs 1 --method nothing
    equal "$(wc -l <calls)" 7
    has err "2 of the 3 jobs of mine came from the cache"
    has err "method.sh"
}

# removes COUNT COMMAND
removes() {
    try "$2"
    equal "$(tail -n 1 results/instances.csv | cut -d , -f 9)" "$1"
}

a_changed_script_never_gets_cached_rows() {
    mkdir "my tools" bin
    echo 'answer=[1]' >"my tools/helper.sh"
    { echo '. "$(dirname "$0")/helper.sh"' && answering 'echo $answer'; } >"my tools/main.sh"
    answering 'cat "$1"' >reader
    printf '#!/bin/sh\n' >bin/installed && chmod +x bin/installed
    export PATH="$PWD/bin:$PATH" TOOLS="$PWD/my tools"
    for count in 1 2; do
        answer="[$(seq -s , $count)]"
        echo "answer=$answer" >"my tools/helper.sh"
        echo "$answer" >weights.txt
        { echo '#!/bin/sh' && answering "echo $answer"; } >bin/installed
        removes $count 'sh "my tools/main.sh"'
        removes $count 'cd my\ tools && sh ./main.sh'
        removes $count 'sh "$TOOLS/main.sh" 2>>log'
        removes $count "sh -c 'sh reader weights.txt'"
        removes $count installed
    done
    echo more >>log
    exits 0 try 'sh "$TOOLS/main.sh" 2>>log'
    has err "came from the cache"
}

check it_sees_the_instance_and_nothing_of_the_truth \
    a_crash_shows_its_standard_error_and_can_be_tried_again wrong_answers_are_refused \
    floods_and_answers_out_of_step_are_caught no_child_outlives_a_hang_a_success_or_a_kill \
    finished_jobs_are_kept a_changed_script_never_gets_cached_rows
