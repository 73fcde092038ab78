#!/bin/sh
# A small study through GNU parallel and through a real one-node Slurm, against a local run.
. tests/support/tap.sh

STUDY="--splits 2 --graphs 2 --samples 40 --trial-seconds 0"
PATH=$PATH:/usr/sbin

# Every run has a cache of its own, and the same public data if there is any.
local_run() {
    # shellcheck disable=SC2086 # a list of words
    [ -d "$SCRATCH/local" ] ||
        MINT_CACHE=$SCRATCH/local-cache "$MINT" reproduce $STUDY --out "$SCRATCH/local"
    export MINT_CACHE="$PWD/it's a cache"
}

through_gnu_parallel() {
    local_run
    for stage in 1 2 3 4; do
        # shellcheck disable=SC2086
        "$MINT" jobs $STUDY --out study --stage $stage >"stage-$stage"
        PARALLEL_HOME=$PWD parallel --will-cite --halt now,fail=1 <"stage-$stage"
        # shellcheck disable=SC2086
        [ $stage = 4 ] || equal "$("$MINT" jobs $STUDY --out study --stage $stage)" ""
    done
    [ -s stage-3 ]
    "$ROOT/scripts/compare-results.sh" exact "$SCRATCH/local" study
}

write_slurm_conf() {
    cat <<END
ClusterName=mint
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$1
SlurmdPort=$(($1 + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$PWD/munge.socket
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
MailProg=/bin/true
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=all Nodes=localhost Default=YES State=UP
END
}

# within SECONDS COMMAND...: waits until it succeeds.
within() {
    tries=$1
    shift
    until "$@"; do
        tries=$((tries - 1))
        [ $tries -gt 0 ] || fail "gave up waiting for $*: $(tail -n 20 ./*.log)"
        sleep 1
    done
}

node_is_idle() {
    [ "$(sinfo -h -o %t)" = idle ]
}

queue_is_empty() {
    queue=$(squeue -h) && [ -z "$queue" ]
}

start_slurm() {
    # The daemons listen on the address of this host's name.
    getent ahostsv4 "$(hostname)" | head -n 1 | grep -q '^127\.' ||
        skip "this host's name is not on loopback, so Slurm would listen on the network"
    export SLURM_CONF="$PWD/slurm.conf"
    write_slurm_conf $((20000 + $$ % 5000 * 2)) >slurm.conf
    mkdir state spool
    mungekey --create --keyfile="$PWD/munge.key"
    daemons=
    trap 'kill $daemons; wait' EXIT
    munged --foreground --force --socket="$PWD/munge.socket" --key-file="$PWD/munge.key" \
        --pid-file="$PWD/munge.pid" --seed-file="$PWD/munge.seed" >munge.log 2>&1 &
    daemons=$!
    within 10 test -S munge.socket
    slurmctld -D >slurmctld.log 2>&1 &
    daemons="$! $daemons"
    slurmd -D -N localhost >slurmd.log 2>&1 &
    daemons="$! $daemons"
    within 30 node_is_idle
}

through_slurm() {
    start_slurm
    local_run
    # shellcheck disable=SC2086
    report=$(ARRAY_SIZE=3 "$ROOT/scripts/slurm.sh" $STUDY --out study)
    within 600 queue_is_empty
    scontrol show job "$report" >report-job
    has report-job JobState=COMPLETED
    ls mint-slurm.*/stage-3-2.log
    cat mint-slurm.*/stage-4-0.log >report-log
    lacks report-log " jobs in " # the arrays left it nothing to compute
    "$ROOT/scripts/compare-results.sh" exact "$SCRATCH/local" study
}

check through_gnu_parallel through_slurm
