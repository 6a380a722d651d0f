# Turns each table into a span named after its file, "entities_table" for entities.tsv. Comments and
# empty lines are left out.
BEGIN { print "#include \"base/span.h\"" }

function finish() {
    if (name != "")
        print ";\nconst struct span " name "_table = {" name ", sizeof " name " - 1};"
}

FNR == 1 {
    finish()
    name = FILENAME
    sub(/.*\//, "", name)
    sub(/\.tsv$/, "", name)
    print "static const char " name "[] ="
}

/^[^#]/ { print "    \"" $0 "\\n\"" }

END { finish() }
