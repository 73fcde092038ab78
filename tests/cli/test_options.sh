#!/bin/sh
# No option is ignored in silence, and every command treats a misfit alike.
. tests/support/tap.sh
. tests/support/solving.sh

export MINT_CACHE="$SCRATCH/cache" MINT_DATA_MIRROR="$SCRATCH/no-mirror"

solve() {
    "$MINT" solve g.csv s.csv --alpha 2-7-1 "$@"
}

cell() {
    "$MINT" cell --data spam --graph BA-1 --alpha 2-7-1 --splits 1 --graphs 1 "$@"
}

a_back_end_must_fit_the_method() {
    small_network
    for command in solve cell; do
        for misfit in lp:csdp sdp:flow exact:glpk less:lowrank threshold:flow lp:less-glpk; do
            exits 2 $command --method "${misfit%:*}" --backend "${misfit#*:}"
            has err "--backend ${misfit#*:} does not fit --method ${misfit%:*}"
        done
        for fit in lp:glpk sdp:lowrank exact:flow less:flow less:less-cuts; do
            exits 0 $command --method "${fit%:*}" --backend "${fit#*:}"
        done
    done
    exits 2 cell --method nothing --backend flow
    exits 0 cell --backend glpk
}

a_number_may_follow_its_letter() {
    small_network
    exits 0 solve -j1
    exits 2 solve -j0
    has err "not '0'"
    exits 2 solve -output
    has err "there is no option -output"
}

an_unknown_option_suggests_the_nearest() {
    small_network
    for pair in --aplha:alpha --max_removed=3:max-removed --max-remove:max-removed -output:output \
        --weight:weight-column --format:graph-format --JSON:json --time:time-limit; do
        exits 2 solve "${pair%:*}"
        has err "did you mean --${pair#*:}?"
    done
    exits 2 solve --frobnicate
    has err "there is no option --frobnicate; --help lists the options"
}

another_methods_setting_is_noted() {
    small_network
    for command in solve cell; do
        exits 0 $command --method lp --rho 20 --less-cut forward --threshold 0.3
        for option in rho less-cut threshold; do has err "--$option has no effect on --method lp"; done
        exits 0 $command --method less --rho 5 --less-cut forward
        lacks err "no effect"
    done
    exits 0 solve --method threshold --seed 2 --epsilon 0.1 --perturbations 2 --roundings 5
    equal "$(grep -c 'no effect' err)" 4
    exits 0 cell --rho 5 --threshold 0.3
    lacks err "no effect"
}

options_for_files_are_noted_where_no_file_is_read() {
    small_network
    exits 0 cell --method lp --label y --unweighted
    has err "--label has no effect"
    has err "--unweighted has no effect"
    exits 0 "$MINT" sweep --graph g.csv --scores s.csv --samples 2 --log-features -o map
    has err "--log-features has no effect"
    exits 0 "$MINT" simplex --graph g.csv --samples 2 --default-score 0.5 -o map
    has err "--default-score has no effect"
}

a_repeated_option_is_noted() {
    small_network
    echo eve >first.txt
    echo ann >second.txt
    exits 0 solve --keep first.txt --keep second.txt --json
    has err "--keep is given more than once"
    holds '.removed == ["eve"]'
}

check a_number_may_follow_its_letter a_back_end_must_fit_the_method \
    another_methods_setting_is_noted options_for_files_are_noted_where_no_file_is_read \
    a_repeated_option_is_noted an_unknown_option_suggests_the_nearest
