#!/bin/sh
# Prints the man page, made from the program's own help. Usage: man-page.sh PROGRAM
set -eu
mint=$1
overview=$("$mint" --help)
version=$("$mint" --version)

# Plain text as roff input.
escape() {
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" -e 's/`/\\(ga/g' -e 's/^\( *\)\./\1\\\&./'
}

# A help has paragraphs, titles that end in a colon, and entries indented by two, whose text starts
# after two more spaces or on a deeper line.
help_to_roff() {
    escape | awk '
        /^Usage: /  { print ".B " substr($0, 8); next }
        /^$/        { fresh = 1; next }
        fresh && /^[^ ].*:$/ && length($0) < 60 {
                      example = $0 == "Example:"; fresh = 0
                      print ".PP\n.I " $0; next }
        fresh       { print ".PP"; fresh = 0 }
        example     { sub(/^ +/, ""); print ".IP\n.EX\n" $0 "\n.EE"; next }
        /^  [^ ]/   { sub(/^  /, ""); gap = index($0, "  ")
                      print ".TP\n\\fB" (gap ? substr($0, 1, gap - 1) : $0) "\\fR"
                      if (!gap) next
                      $0 = substr($0, gap) }
                    { sub(/^ +/, ""); sub(/^\./, "\\\\\\&."); print }'
}

cat <<END
.TH MINT 1 "" "$(echo "$version" | sed -n 1p)" "User Commands"
.nh
.ad l
.SH NAME
mint \\- remove malicious nodes from a network
.SH SYNOPSIS
END
printf '%s\n' "$overview" | sed -n 1p | help_to_roff
echo .SH DESCRIPTION
printf '%s\n' "$overview" | sed 1,2d | help_to_roff

printf '%s\n' "$overview" | awk -F '  +' '/^  [a-z]/ { print $2 }' | while read -r command; do
    # shellcheck disable=SC2086 # one word or two
    help=$("$mint" $command --help)
    echo ".SH MINT $command" | tr '[:lower:]' '[:upper:]'
    printf '%s\n' "$help" | help_to_roff
done

cat <<'END'
.SH ENVIRONMENT
.TP
.B MINT_CACHE
The folder for downloads and finished work.
By default it is $XDG_CACHE_HOME/mint or \(ti/.cache/mint, and in a checkout its .cache.
.TP
.B MINT_DATA_MIRROR
A folder with copies of the public data files, tried before the network.
.TP
.B OFFLINE
When 1, nothing is downloaded.
.SH EXIT STATUS
0 done, 1 failed, 2 wrong usage or bad input.
.SH FILES
.TP
.I PREFIX/share/mint
The paper's values, the stored score pools, and the examples.
.TP
.I PREFIX/share/doc/mint
The manual, with the file formats and the C library.
END
