#!/bin/sh
# Runs pytest on a file, and prints a TAP line for each test. With MINT_PYTHON_REQUIRED set, as in
# CI, a skipped test fails. Usage: pytest-tap.sh FILE
set -eu
required=${MINT_PYTHON_REQUIRED:-}
if [ -z "$required" ] && ! python3 -c 'import numpy, pytest' 2>/dev/null; then
    echo "ok 1 - $1 # SKIP no NumPy or no pytest"
    exit
fi
status=0
report=$(python3 -m pytest -q -p no:cacheprovider --color=no -rpsfE "$1") || status=$?
printf '%s\n' "$report" | awk -v required="$required" '
    /short test summary info/ { summary = 1 }
    summary && /^PASSED / { print "ok", ++n, "-", $2; next }
    summary && /^(FAILED|ERROR) / { print "not ok", ++n, "-", $2; next }
    summary && /^SKIPPED / {
        count = substr($2, 2) + 0; place = $3; $1 = $2 = $3 = ""; sub(/^ */, "")
        while (count-- > 0)
            print required ? "not ok" : "ok", ++n, "-", place, required ? "skipped:" : "# SKIP", $0
        next
    }
    { print "#", $0 }'
[ $status = 5 ] || exit $status # 5: the whole file was skipped
