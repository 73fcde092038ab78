#!/bin/sh
# Installs whichever Debian packages of the named groups are missing. Where that is not possible,
# lists them and fails. Usage: packages.sh GROUP...
set -eu

# No group has OpenBLAS: installing it changes the BLAS of every program on the machine.
packages_of() {
    case $1 in
    build) echo gcc libc6-dev binutils pkg-config libglpk-dev libblas-dev liblapack-dev \
        liblapacke-dev libsvm-dev libigraph-dev zlib1g-dev libcairo2-dev fonts-dejavu-core \
        libjansson-dev libarchive-dev libzip-dev libcurl4-openssl-dev ca-certificates nettle-dev \
        libgsl-dev libutf8proc-dev libexpat1-dev liblbfgsb-dev coinor-csdp ;;
    test) echo liblinear-dev libcmocka-dev jq git g++ groff-base glpk-utils bzip2 \
        xz-utils zstd zip ;;
    lint) echo liblinear-dev clang-format clang-tidy shellcheck libcmocka-dev g++ \
        libmaxflow-dev ;;
    # libzip is for building the last release.
    bench) echo liblinear-dev g++ libmaxflow-dev time jq procps git toulbar2 libzip-dev ;;
    fuzz) echo clang libclang-rt-dev ;;
    cluster) echo parallel slurmctld slurmd slurm-client munge ;;
    *) echo "packages.sh: no group '$1'; use build, test, lint, bench, fuzz or cluster" >&2 &&
        exit 2 ;;
    esac
}

is_installed() {
    # Any development flavour of libcurl will do, and they exclude each other.
    [ "$1" != libcurl4-openssl-dev ] || set -- 'libcurl4-*-dev'
    dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

missing=
for group; do
    packages=$(packages_of "$group")
    for package in $packages; do
        is_installed "$package" || missing="$missing $package"
    done
done
[ -n "$missing" ] || exit 0

echo "Missing packages:$missing" >&2
as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
if ! command -v apt-get >/dev/null || ! command -v "${as_root:-env}" >/dev/null; then
    echo "Those are Debian's names. Install them or their equivalents, then run make again" \
        "with CHECK_PACKAGES=0." >&2
    exit 1
fi
$as_root apt-get update -qq >&2 || echo "Could not refresh the package lists; trying anyway." >&2
# shellcheck disable=SC2086 # a list of words
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    $missing >&2
