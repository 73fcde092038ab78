#!/bin/sh
# `make install` and `make uninstall`, which give PREFIX, LIBDIR and DESTDIR in the environment.
# Usage: install.sh install|uninstall BUILD_FOLDER RELEASE
set -eu
action=$1
build=$2
release=$3
soname=libmint.so.${release%%.*}
umask 022

for folder in "${PREFIX:?}" "${LIBDIR:?}"; do
    case $folder in
    /*) ;;
    *) echo "PREFIX and LIBDIR must start with /, and '$folder' does not" >&2 && exit 2 ;;
    esac
done
prefix=${DESTDIR:-}$PREFIX
lib=${DESTDIR:-}$LIBDIR

# put MODE SOURCE TARGET, and put_link NAME TARGET: they remove the target when uninstalling, so
# that one list serves both ways.
put() {
    if [ "$action" = install ]; then install -D -m "$1" "$2" "$3"; else rm -f "$3"; fi
}

put_link() {
    if [ "$action" = install ]; then ln -sf "$1" "$2"; else rm -f "$2"; fi
}

# put_tree FOLDER PATH...: a folder of ours alone, laid out as the checkout is. It is cleared
# first, so that nothing of another release stays.
put_tree() {
    tree=$1
    shift
    rm -rf "$tree"
    [ "$action" = install ] || return 0
    mkdir -p "$tree"
    for path; do
        [ ! -e "$path" ] || cp -R --parents --no-preserve=mode "$path" "$tree"
    done
}

pkg_config_file() {
    printf '%s\n' "prefix=$PREFIX" "libdir=$LIBDIR" | sed 's/ /\\ /g'
    # shellcheck disable=SC2016 # pkg-config expands it
    printf '%s\n' 'includedir=${prefix}/include' '' "Version: $release"
    cat library/mint.pc.in
}

put 755 "$build/mint" "$prefix/bin/mint"
put 644 include/mint.h "$prefix/include/mint.h"
put 644 "$build/libmint.a" "$lib/libmint.a"
put 644 "$build/libmint.so" "$lib/libmint.so.$release"
put_link "libmint.so.$release" "$lib/$soname"
put_link "$soname" "$lib/libmint.so"
put 644 /dev/null "$lib/pkgconfig/mint.pc"
[ "$action" != install ] || pkg_config_file >"$lib/pkgconfig/mint.pc"
put 644 "$build/mint.1" "$prefix/share/man/man1/mint.1"
put 644 scripts/completion.bash "$prefix/share/bash-completion/completions/mint"
put_tree "$prefix/share/mint" experiments/paper_values.csv results/pools results/run.json \
    results/protocols/*-draws.csv.gz examples
put 755 scripts/slurm.sh "$prefix/share/mint/scripts/slurm.sh"
put_tree "$prefix/share/doc/mint" README.md paper_tables.md docs results/*.md results/*.png \
    results/*/*.png
echo "MINT $release is ${action}ed: $prefix" >&2
