#!/bin/sh
# Each library exports just what lacis.h declares, and the example works with it through pkg-config.
# The listings in docs/library.md are the examples themselves.
set -eu
: "${LACIS_SOURCE:?}" "${LACIS_BUILD:?}"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

sed -n '/^typedef/!s/^[a-z].*[ *]\(lacis_[a-z_]*\)(.*/\1/p' "$LACIS_SOURCE/src/lacis.h" |
    sort >declared

# check LIBRARY NM_FLAG [PKG_CONFIG_FLAG]
check() {
    nm "$2" --defined-only "$1" | awk 'NF == 3 && $3 !~ /^__/ { print $3 }' | sort | diff declared -
    flags=$(pkg-config --define-variable=libdir="$(dirname "$1")" \
        --define-variable=includedir="$LACIS_SOURCE/src" --cflags --libs ${3:+"$3"} \
        "$LACIS_BUILD/lacis.pc")
    # shellcheck disable=SC2086 # lists of words
    ${CC:-cc} ${CFLAGS:-} "$LACIS_SOURCE/examples/matches.c" $flags ${LDFLAGS:-} -o matches
    LD_LIBRARY_PATH=$(dirname "$1") ./matches "$LACIS_BUILD/fst2/dates.fst2" \
        "$LACIS_SOURCE/corpora/phare.txt" "$LACIS_BUILD/share/lacis/fr" >found
    [ "$(head -n 1 found)" = '3: <date>14 mars 1887</date>' ]
    [ "$(wc -l <found)" = 9 ]
    echo "$1 works"
}

[ ! -e "$LACIS_BUILD/.libs/liblacis.so" ] || check "$LACIS_BUILD/.libs/liblacis.so" --dynamic
[ ! -e "$LACIS_BUILD/liblacis.a" ] || check "$LACIS_BUILD/liblacis.a" --extern-only --static
[ -e found ]

listing() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p;}" "$LACIS_SOURCE/docs/library.md"
}
listing python | diff "$LACIS_SOURCE/examples/matches.py" -
sed -n '/^#include/,$p' "$LACIS_SOURCE/examples/matches.c" >example
listing c | diff example -
