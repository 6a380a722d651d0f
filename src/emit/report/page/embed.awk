# Turns page.html into two C strings: what comes before its line "@data", and what comes after.
# A line "@include NAME" stands for the file of that name in `folder`.
function quote(line,    at, character, quoted) {
    for (at = 1; at <= length(line); at++) {
        character = substr(line, at, 1)
        # A question mark could start a trigraph.
        quoted = quoted (index("\\\"?", character) ? "\\" : "") character
    }
    print "    \"" quoted "\\n\""
}

BEGIN {
    print "#include \"emit/report/page/page.h\""
    print "const char page_before_data[] ="
}

$1 == "@include" {
    while ((status = (getline included < (folder "/" $2))) > 0)
        quote(included)
    if (status < 0)
        exit 1
    next
}

$1 == "@data" {
    print ";\nconst char page_after_data[] ="
    next
}

{ quote($0) }

END { print ";" }
