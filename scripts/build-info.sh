#!/bin/sh
# Prints build_info.h. Usage: build-info.sh RELEASE FLAGS SOURCE...
set -eu
release=$1
flags=$2
shift 2

if [ -e .git ] && commit=$(git rev-parse --short=12 HEAD 2>/dev/null); then
    [ -z "$(git status --porcelain -- "$@")" ] || commit="$commit+changes"
elif [ -f COMMIT ]; then # an archive from `make dist`
    commit=$(cat COMMIT)
else
    commit=unknown
fi
code=$({ echo "$flags" && cat "$@"; } | sha256sum | cut -c 1-16)
# CSDP's headers do not give its version.
csdp=$(dpkg-query -W -f '${source:Upstream-Version}' libsdp-dev 2>/dev/null) || csdp=unknown

printf '#define BUILD_%s "%s"\n' RELEASE "$release" COMMIT "$commit" CODE "$code" CSDP "$csdp"
