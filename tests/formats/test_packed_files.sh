#!/bin/sh
# Files that are compressed or in an archive, and binary formats that are named but not read.
. tests/support/tap.sh
. tests/support/solving.sh

same_answer() {
    solves "$@"
    holds '.removed == ["eve"] and .edges == 4 and (.loss | near(0.1235))'
}

# Edges that take several blocks, even when they are packed.
long_network() {
    small_network
    awk 'BEGIN { for (k = 0; k < 20000; k++) print "# " rand() rand() }' >>g.csv
    echo bob,ann >>g.csv
}

each_compression_is_read() {
    long_network
    for tool in bzip2 xz zstd; do
        $tool -1 <g.csv >g.packed
        $tool <s.csv | same_answer g.packed -
        has err 'merged 1 repeated'
        { head -n 2 g.csv | $tool && tail -n +3 g.csv | $tool -1; } >joined
        same_answer joined s.csv
        has err 'merged 1 repeated'
    done
}

an_archive_of_one_file_is_read() {
    long_network
    mkdir -p données __MACOSX
    cp g.csv données/réseau.csv
    echo junk >__MACOSX/._réseau.csv
    echo junk >données/.DS_Store
    zip -qr g.zip __MACOSX données
    zip -q0 stored.zip g.csv
    zip -q - - <g.csv | cat >piped.zip
    tar cf g.tar données
    tar --format=pax -cf pax.tar données __MACOSX
    for tool in gzip bzip2 xz zstd; do $tool -1 <g.tar >"g.tar.$tool"; done
    for file in *.zip *.tar*; do
        LC_ALL=C same_answer "$file" s.csv
        has err 'merged 1 repeated'
    done
}

several_files_are_named() {
    small_network
    zip -q two.zip g.csv s.csv
    tar cjf two.tar.bz2 g.csv s.csv
    for file in two.*; do
        refuses "holds several files, such as 'g.csv' and 's.csv'" "$file" s.csv
    done
    mkdir folder
    tar cf none.tar folder
    refuses 'none.tar: the tar data holds nothing' none.tar s.csv
    zip -q -P secret locked.zip g.csv
    refuses 'encrypted' locked.zip s.csv
}

damage_is_never_read_past() {
    long_network
    tar cf g.tar g.csv
    for tool in gzip bzip2 xz zstd; do
        for file in g.csv g.tar; do
            $tool -1 <$file >whole
            head -c -2 whole >short
            refuses "the $tool data is cut off" short s.csv
            { head -c -4 whole && printf 1234; } >damaged
            refuses damaged damaged s.csv
            { cat whole && echo eve,zoë; } >mixed
            refuses "$tool data" mixed s.csv
        done
    done
    zip -q0 g.zip g.csv
    LC_ALL=C sed 's/eve,ann/eve,bob/' g.zip >damaged.zip
    refuses 'the zip data is cut off or damaged' damaged.zip s.csv
    for file in g.zip g.tar; do
        head -c 100000 $file >short
        refuses 'data is cut off' short s.csv
    done
}

limits_count_unpacked_bytes() {
    small_network
    head -c 70000000 /dev/zero | tr '\0' x | zstd -1 >line.zst
    refuses 'line.zst:1: the line is longer than the limit' line.zst s.csv
    xz <g.csv | bzip2 | zstd >thrice
    refuses 'packed three times' thrice s.csv
}

binary_formats_are_named() {
    small_network
    printf '\223NUMPY\001\000' >a.npy
    printf 'MATLAB 5.0 MAT-file, Platform: posix\000\001IM' >a.mat
    printf 'PAR1\025\004\025\000' >a.parquet
    zip -q a.npz a.npy
    mkdir archive
    echo >archive/data.pkl
    zip -q a.pt archive/data.pkl
    for pair in 'npy:NumPy array (.npy)' 'npz:(.npz)' 'pt:PyTorch' 'mat:MATLAB' 'parquet:Parquet'; do
        refuses "${pair#*:}" "a.${pair%%:*}" s.csv
        has err docs/python.md
    done
    echo >'[Content_Types].xml'
    zip -q -nw a.xlsx '[Content_Types].xml' g.csv
    refuses 'a.xlsx: this is a workbook' g.csv a.xlsx
}

a_stray_nul_is_no_part_of_an_id() {
    small_network
    printf 'ann,bo\000b\n' >>g.csv
    refuses "g.csv:6: the id 'bo?b' holds a control character" g.csv s.csv
    long_network
    { printf '# ' && head -c 512 /dev/zero; } >>g.csv # as a crash leaves them
    refuses 'g.csv:20007: NUL bytes' g.csv s.csv
}

check each_compression_is_read an_archive_of_one_file_is_read several_files_are_named \
    damage_is_never_read_past limits_count_unpacked_bytes binary_formats_are_named \
    a_stray_nul_is_no_part_of_an_id
