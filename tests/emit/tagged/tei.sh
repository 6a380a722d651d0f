#!/usr/bin/env bash
# Checks with jing that "lacis tag --tei" keeps documents valid, whatever the grammar writes.
#
#     tei.sh LACIS tei_all.rng [DOCUMENT...]
#
# The schema and the documents may be packed with xz. A document that is not valid to start with
# must get no further error.
set -euo pipefail
lacis=$1
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
xz -dcf "$2" >"$work/schema.rng"
shift 2
mkdir "$work/in" "$work/out"

# Writes a graph of one path through the boxes.
graph() {
    local path=$work/$1.grf next=2 box
    shift
    printf '#Unigraph\n#\n%d\n"<E>" 0 0 1 2 \n"" 0 0 0 \n' $(($# + 2)) >"$path"
    for box; do
        next=$((next + 1))
        printf '"%s" 0 0 1 %d \n' "$box" $((next > $# + 1 ? 1 : next)) >>"$path"
    done
}

fit="type='a' subtype='b' n='c d' key='e f' ref='#g http://example.org/h' role='i j' when='1904-02-29'"
fit+=" from='--05' to-iso='1901/1902' dur='PT1H' unit='m' quantity='1.5' min='1/2' value='3' lemma='k'"
fit+=" function='l' target='#m' who='#n' full='yes' cert='high' xml:lang='fr' rend='o p' ana='#q'"
unfit="type='a b' ref='%z' when='1900-02-29' dur='P' quantity='x' value='' cert='2' xml:id='same' id='1'"
graph words "<E>/<persName $fit>" '<WORD>' '<E>/</persName>'
graph nested "<E>/<np $unfit><w>" '<WORD>' '<E>/</w><date>' '<WORD>' '<E>/<lb/></date><s>' '<WORD>' '<E>/</s></np>'
graph long '<E>/<name>' '<WORD>' '<TOKEN>' '<TOKEN>' '<TOKEN>' '<TOKEN>' '<E>/</name>'

# Every element of the schema: with attributes of both kinds, round a name, inside one, and empty.
output=
while read -r name; do
    output+="<$name $fit>x</$name><$name $unfit><name>x</name></$name><name><$name/></name>"
    output+="<w><$name>x</$name></w>"
done < <(grep -o '<element name="[A-Za-z]*"' "$work/schema.rng" | cut -d'"' -f2)
graph all "mot/$output"
echo "un mot & $(printf '\f')" >"$work/plain.txt"
"$lacis" tag --tei --replace "$work/all.grf" "$work/plain.txt" -o "$work/out/all.xml"
"$lacis" tag --tei "$work/nested.grf" "$here/../../../corpora/phare.txt" "$here/awkward.xml" -o "$work/out/corpus.xml"

for document in "$here/awkward.xml" "$@"; do
    name=$(basename "${document%.xz}" .xml)
    xz -dcf "$document" >"$work/in/$name.xml"
    for grammar in words nested long; do
        "$lacis" tag --tei "$work/$grammar.grf" "$work/in/$name.xml" -o "$work/out/$name.$grammar.xml"
    done
done
# A result can be tagged again.
"$lacis" tag --tei "$work/long.grf" "$work/out/awkward.long.xml" -o "$work/out/awkward.twice.xml"

# Prints each error as its document and its first words, without the place. jing exits 1 after errors.
errors() {
    { jing "$work/schema.rng" "$work/$1"/*.xml || (($? == 1)); } |
        sed -E 's|^.*/([^./]*)[^/]*\.xml:[0-9]+:[0-9]+: ([^;]*).*|\1: \2|' | sort -u
}
"$lacis" tag "$work/nested.grf" "$work/in/awkward.xml" -o "$work/in/untamed.xml"
errors in >"$work/before"
if ! grep -q '^untamed: error: element "t:np"' "$work/before"; then
    echo "tei.sh: jing does not refuse what lacis writes without --tei" >&2
    exit 1
fi
errors out >"$work/after"
if grep '^awkward' "$work/before" || comm -13 "$work/before" "$work/after" | grep .; then
    echo "tei.sh: jing finds the errors above" >&2
    exit 1
fi
echo "tei.sh: jing finds no new error in $(find "$work/out" -name '*.xml' | wc -l) results"
