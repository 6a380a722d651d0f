#!/bin/sh
# Runs the examples in the README and the manual, and compares what they print with what the page
# shows. Other pages may be named as arguments.
#
# An example is a line that starts with "$ " in a ```console block; a final backslash or bar continues
# it. The lines up to the next one are its output, errors included, where a line "..." stands for any
# lines. A page's examples run in order, in one new folder that looks like the top of a built tree.
set -eu
: "${LACIS_SOURCE:?}" "${LACIS_BUILD:?}"
if [ $# = 0 ]; then
    set -- "$LACIS_SOURCE/README.md"
    for page in tutorial tasks lexicon concordances index grammars formats; do
        set -- "$@" "$LACIS_SOURCE/docs/$page.md"
    done
fi
PATH=$LACIS_BUILD:$PATH
unset LACIS_LANG

scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT

# Writes N.sh and N.shown for the example at line N of a page, and lists the numbers.
split_page() {
    awk -v folder="$2" '
        /^```/ { inside = $0 == "```console"; next }
        !inside { next }
        /^\$ / && !continued {
            close(name ".sh"); close(name ".shown")
            print FNR; name = folder "/" FNR; printf "" > (name ".shown")
            $0 = substr($0, 3); continued = 1
        }
        continued { print > (name ".sh"); continued = /[\\|]$/; next }
        { print > (name ".shown") }' "$1"
}

agrees() {
    awk '
        function fits(i, j) {
            if (i > shown_count) return j > printed_count
            if (shown[i] == "...") return fits(i + 1, j) || (j <= printed_count && skips(i, j))
            return j <= printed_count && shown[i] == printed[j] && fits(i + 1, j + 1)
        }
        function skips(i, j) {
            while (++j <= printed_count + 1) if (fits(i + 1, j)) return 1
            return 0
        }
        { sub(/[ \t]+$/, "") }
        FILENAME == ARGV[1] { shown[++shown_count] = $0 ""; next }
        { printed[++printed_count] = $0 "" }
        END { exit !fits(1, 1) }' "$1" "$2"
}

count=0 failures=0
for page in "$@"; do
    work=$(mktemp -d "$scratch/page.XXXXXX")
    mkdir "$work/top"
    cp -R "$LACIS_SOURCE/corpora" "$LACIS_SOURCE/fst2" "$LACIS_SOURCE/examples" "$work/top"
    chmod -R u+w "$work/top"
    ln -s "$LACIS_BUILD" "$work/top/build"
    split_page "$page" "$work" >"$work/lines"
    while read -r line; do
        count=$((count + 1))
        status=0
        (cd "$work/top" && sh "../$line.sh") </dev/null >"$work/printed" 2>&1 || status=$?
        # A failure must show in the page, so a command that fails in silence never passes.
        if ! agrees "$work/$line.shown" "$work/printed" ||
            { [ "$status" != 0 ] && ! grep -qvxF ... "$work/$line.shown"; }; then
            echo "$page:$line: exit status $status, and this is not what the page shows:"
            diff "$work/$line.shown" "$work/printed" || true
            failures=$((failures + 1))
        fi
    done <"$work/lines"
done
echo "$count examples, $failures failures"
[ "$count" -gt 0 ] && [ "$failures" = 0 ]
