#!/bin/sh
# Lints the HTML concordance's scripts, and uses the page in Chromium.
# Needs eslint, node and chromium (or $CHROMIUM). Usage: tests/emit/report/page.sh [BUILD_FOLDER]
set -eu
source=$(cd "$(dirname "$0")/../../.." && pwd)
PATH=$(cd "${1:-$source/build}" && pwd):$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cd "$source"
# Debian's modules, for a node that is not Debian's.
NODE_PATH=/usr/share/nodejs eslint --format unix --no-eslintrc \
    --config src/emit/report/page/.eslintrc.json src/emit/report/page tests/emit/report

cd "$work"
printf 'zèbre chat noir.\nÂne Chat été.\nbeau chien faux.\n' >a.txt
printf 'cheval chat début.\n' >b.txt
lacis find -e 'chat+chien' a.txt b.txt -o small.html

printf '</script><img src=x onerror="document.title=1"> chat <!-- <script>\n' >'<b>&amp;.txt'
lacis find -e chat --context 60 '<b>&amp;.txt' a.txt -o markup.html

lacis find -e licorne a.txt -o empty.html || [ $? = 1 ]
lacis find "$source/fst2/dates.grf" "$source/corpora/phare.txt" -o outputs.html

novel() { # AUTHOR TEXT
    echo "<TEI><teiHeader><titleStmt><author>$1</author></titleStmt></teiHeader><text><p>$2</p></text></TEI>"
}
novel Sand 'Il pleut. Le vieux chat de la maison dort. Un chat, un cœur.' >1.xml
novel Sand 'Rien à dire, vraiment rien du coeur.' >2.xml
novel Zola 'Chat noir, chat gris.' >3.xml
novel Hugo 'Personne.' >4.xml
lacis find -e 'chat+cœur' --context 5 1.xml 2.xml 3.xml 4.xml -o authors.html

seq 100000 | sed 's/.*/mot & chat &/' >large.txt
lacis find -e chat large.txt -o large.html

node "$source/tests/emit/report/page.js"
