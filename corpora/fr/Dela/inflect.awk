# Writes a DELA dictionary: awk -f inflect.awk [-v parts=1] endings.txt LEMMAS...
# Each of the two formats is described at the top of its file. Run it with LC_ALL=C.
# With parts=1, a word of a compound that has no entry of its own gets one.

function fail(cause) {
    printf "%s:%d: %s\n", FILENAME, FNR, cause > "/dev/stderr"
    failed = 1
    exit 1
}

function add_entry(form, lemma, codes, inflections,    key) {
    key = form "," (form == lemma ? "" : lemma) "." codes
    if (!(key in inflections_of)) {
        keys[++key_count] = key
    }
    inflections_of[key] = inflections_of[key] inflections
    known[form] = 1
    # Many texts spell the ligature as two letters.
    if (gsub(/œ/, "oe", form)) {
        add_entry(form, lemma, codes, inflections)
    }
}

function expand(stem, rule, tail, lemma,    items, count, i, at) {
    if (!(rule in rules)) {
        fail("no rule is named " rule)
    }
    count = split(rules[rule], items, " ")
    for (i = 1; i <= count; i++) {
        if ((at = index(items[i], "+")) > 0) {
            expand(stem substr(items[i], 1, at - 1), substr(items[i], at + 1), tail, lemma)
        } else {
            at = index(items[i], ":")
            add_entry(stem substr(items[i], 1, at - 1) tail, lemma, codes, substr(items[i], at))
        }
    }
}

function inflect(lemma,    sides, ending, at, head, tail, cut) {
    ending = split(lemma, sides, "/") > 1 ? sides[2] : "any"
    lemma = sides[1]
    at = index(lemma " ", " ")
    head = substr(lemma, 1, at - 1)
    tail = substr(lemma, at)
    for (cut = 1; cut <= length(head) + 1; cut++) {
        if ((family "-" substr(head, cut)) in rules &&
            (ending == "any" || ending == substr(head, cut))) {
            expand(substr(head, 1, cut - 1), family "-" substr(head, cut), tail, lemma)
            return
        }
    }
    fail("no rule of the family " family " fits " lemma)
}

# "form form:inflections = lemma", or a word that is its own lemma.
function list_forms(text,    sides, forms, count, i, at) {
    if (split(text, sides, " = ") == 1) {
        at = index(text ":", ":")
        add_entry(substr(text, 1, at - 1), substr(text, 1, at - 1), codes, substr(text, at))
        return
    }
    count = split(sides[1], forms, " ")
    for (i = 1; i <= count; i++) {
        at = index(forms[i] ":", ":")
        add_entry(substr(forms[i], 1, at - 1), sides[2], codes, substr(forms[i], at))
    }
}

function add_word(word,    short) {
    if (family != "" && index(word, " = ") == 0) {
        inflect(word)
        return
    }
    list_forms(word)
    # The last word of "près de" or "parce que" elides.
    short = word
    if (word !~ /=/ && (sub(/ de$/, " d'", short) || sub(/ que$/, " qu'", short))) {
        add_entry(short, word, codes, "")
    }
}

# What editors leave behind: a byte-order mark, carriage returns and stray blanks.
{
    sub(/^\357\273\277/, "")
    gsub(/[ \t\r]+/, " ")
    sub(/ $/, "")
    gsub(/ ,/, ",")
}

/^#/ || NF == 0 { next }

FNR == NR {
    if ($0 !~ /^ /) {
        rule = $1
        $1 = ""
    }
    rules[rule] = rules[rule] " " $0
    next
}

/^ ?\[/ {
    gsub(/[][]/, "")
    codes = $1
    family = $2
    next
}

codes == "" { fail("a word comes before any [CODES]") }

{
    sub(/^ /, "")
    word_count = split($0, words, ", *")
    for (w = 1; w <= word_count; w++) {
        if (words[w] != "") {
            add_word(words[w])
        }
    }
}

END {
    if (failed) {
        exit 1
    }
    if (key_count == 0) {
        fail("there is no word")
    }
    for (k = 1; k <= key_count; k++) {
        print keys[k] inflections_of[keys[k]]
        # The DELA gives the code X to a word that it has only inside a compound.
        word_count = !parts ? 0 : split(substr(keys[k], 1, index(keys[k], ",") - 1), words, "[ 0-9'-]")
        for (w = 1; w <= word_count; w++) {
            if (words[w] != "" && !(words[w] in known)) {
                known[words[w]] = 1
                print words[w] ",.X"
            }
        }
    }
}
