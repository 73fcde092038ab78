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
code=$({ echo "$flags" && "$(dirname "$0")/job-sources.sh" | xargs cat; } | sha256sum | cut -c 1-16)

version_of() { dpkg-query -W -f '${source:Upstream-Version}' "$1" 2>/dev/null || echo unknown; }
# CSDP's speed is that of the BLAS which the system gives it.
csdp="not installed"
if program=$(command -v csdp); then
    csdp=$(version_of coinor-csdp)
    if ldd "$program" 2>/dev/null | grep -q libopenblas; then
        csdp="$csdp on OpenBLAS $(version_of libopenblas0)"
    else
        csdp="$csdp without OpenBLAS"
    fi
fi

printf '#define BUILD_%s "%s"\n' RELEASE "$release" COMMIT "$commit" CODE "$code" CSDP "$csdp"
