#!/bin/sh
# Fails if a folder includes a header of a higher one. Usage: check-layers.sh LOWEST ... HIGHEST
set -eu
status=0
while [ $# -gt 1 ]; do
    layer=$1
    shift
    for higher; do
        if grep -rn "#include \"$higher/" "$layer"; then
            echo "$layer/ lies below $higher/ and must not include it" >&2
            status=1
        fi
    done
done
exit $status
