#!/bin/sh
# Prints the sources that can affect a job's rows. Their checksum is part of every job's key, so
# editing any other file, such as a page or a picture, leaves finished jobs in the cache.
set -eu
find algorithms baselines core datasets experiments formats generators include learners \
    -name '*.[ch]' | grep -Ev '^experiments/(([^/]*/)?report/|studies\.[ch]$|[^/]*/study\.c$)' |
    LC_ALL=C sort
