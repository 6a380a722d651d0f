#!/bin/sh
# What was written for release 0.1.0, or by it, still works. The folder 0.1.0/ must never change:
# flags.txt has every flag that the release took, transcript.txt what it printed for the command
# lines there, and it made the shards and the .bin itself.
set -euf
: "${LACIS_SOURCE:?}" "${LACIS_BUILD:?}"
cd "$LACIS_SOURCE/tests/release/0.1.0"

# shellcheck disable=SC2086 # lists of words
while read -r program words; do
    "$LACIS_BUILD/$program" $words --help >/dev/null
done <flags.txt

# shellcheck disable=SC2086
sed -n 's/^\$ lacis //p' transcript.txt | while read -r words; do
    echo "\$ lacis $words"
    "$LACIS_BUILD/lacis" $words </dev/null
done | diff transcript.txt -
