#!/bin/sh
# Builds an earlier commit in FOLDER, as a peer for the benchmarks, and prints its program's path.
# Where it cannot, it says why and prints nothing. Usage: build-released.sh COMMIT FOLDER
set -eu
commit=$1
folder=$2

go_without() {
    echo "Going on without the released program as a peer: $1." >&2
    exit 0
}

if [ ! -f "$folder/COMMIT" ]; then
    { [ -e .git ] && git cat-file -e "$commit^{commit}" 2>/dev/null; } ||
        go_without "commit $commit is not in this copy's history"
    mkdir -p "$folder"
    git archive "$commit" | tar -x -C "$folder"
    git rev-parse --short=12 "$commit" >"$folder/COMMIT"
fi
echo "  BUILD $folder/build/mint" >&2
make -C "$folder" BUILD=build CHECK_PACKAGES=0 build/mint >"$folder/build.log" 2>&1 ||
    go_without "it does not build here; see $folder/build.log"
realpath "$folder/build/mint"
