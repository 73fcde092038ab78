#!/bin/sh
# Installs whichever Debian packages of the named groups are missing. Where that is not possible,
# lists them and fails. The groups python and node also put the tools that pyproject.toml and
# package-lock.json list into the checkout's .venv and node_modules.
# Usage: packages.sh GROUP...
set -eu
cd "$(dirname "$0")/.."

# No group has OpenBLAS: installing it changes the BLAS of every program on the machine.
packages_of() {
    case $1 in
    build) echo gcc libc6-dev binutils pkg-config libglpk-dev libblas-dev liblapack-dev \
        liblapacke-dev libsvm-dev libigraph-dev zlib1g-dev libcairo2-dev fonts-dejavu-core \
        libjansson-dev libarchive-dev libcurl4-openssl-dev ca-certificates nettle-dev \
        libgsl-dev libutf8proc-dev libexpat1-dev liblbfgsb-dev coinor-csdp ;;
    test) echo liblinear-dev libcmocka-dev jq git g++ groff-base glpk-utils bzip2 \
        xz-utils zstd zip ;;
    lint) echo liblinear-dev clang-format clang-tidy shellcheck libcmocka-dev g++ \
        libmaxflow-dev ;;
    # libzip is for building the last release.
    bench) echo liblinear-dev g++ libmaxflow-dev time jq procps git toulbar2 libzip-dev ;;
    python) python3 -c 'import ensurepip' 2>/dev/null || echo python3 python3-venv ;;
    node) command -v npm >/dev/null || echo nodejs npm ;;
    browser) command -v chromium >/dev/null || echo chromium ;;
    clang) echo clang ;;
    fuzz) echo clang libclang-rt-dev ;;
    cluster) echo parallel slurmctld slurmd slurm-client munge ;;
    *) echo "packages.sh: there is no group '$1'" >&2 && exit 2 ;;
    esac
}

is_installed() {
    # Any development flavour of libcurl will do, and they exclude each other.
    [ "$1" != libcurl4-openssl-dev ] || set -- 'libcurl4-*-dev'
    dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

install_debian() {
    echo "Missing packages: $*" >&2
    as_root=
    [ "$(id -u)" = 0 ] || as_root=sudo
    if ! command -v apt-get >/dev/null || ! command -v "${as_root:-env}" >/dev/null; then
        echo "Those are Debian's names. Install them or their equivalents, then run make again" \
            "with CHECK_PACKAGES=0. Without root, see docs/install.md." >&2
        exit 1
    fi
    $as_root apt-get update -qq || echo "Could not refresh the package lists; trying anyway."
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# Each folder keeps a copy of the list that it was filled from.
install_python_tools() {
    [ -f pyproject.toml ] || return 0
    ! cmp -s pyproject.toml .venv/pyproject.toml || return 0
    echo "Installing the Python tools into .venv"
    python3 -m venv .venv
    .venv/bin/python - >.venv/requirements.txt <<'END'
try:
    import tomllib
except ImportError:  # Python 3.10
    from pip._vendor import tomli as tomllib
with open("pyproject.toml", "rb") as file:
    project = tomllib.load(file)["project"]
extras = project["optional-dependencies"]
print(*project["dependencies"], *extras["test"], *extras["lint"], sep="\n")
END
    .venv/bin/python -m pip install --quiet -r .venv/requirements.txt
    cp pyproject.toml .venv/
}

install_node_tools() {
    [ -f package-lock.json ] || return 0
    ! cmp -s package-lock.json node_modules/package-lock.json || return 0
    echo "Installing the JavaScript tools into node_modules"
    npm ci --ignore-scripts --no-audit --no-fund
    cp package-lock.json node_modules/
}

exec >&2
missing=
for group; do
    packages=$(packages_of "$group")
    for package in $packages; do
        is_installed "$package" || missing="$missing $package"
    done
done
# shellcheck disable=SC2086 # a list of words
[ -z "$missing" ] || install_debian $missing
for group; do
    case $group in
    python) install_python_tools ;;
    node) install_node_tools ;;
    esac
done
