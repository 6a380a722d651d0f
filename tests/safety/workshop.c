#include "workshop.h"

void workshop_prepare(void)
{
    harness_write("c.csc", "\"g.fst2\" Merge\n");
    harness_write("e.txt", "a b c d e f g h i j k l m n o p q r s t u v w x y z\n");
    struct outcome outcome = harness_run(
        "from='%s' && mkdir t_snt && cp -r \"$from/fst2/parts\" . && "
        "cp \"$from/corpora/phare.txt\" t.txt && cp \"$from/corpora/phare.xml\" t.xml && "
        "cp \"$from/fst2/dates.grf\" g.grf && cp \"$from/fst2/idiom-pattern.grf\" p.grf && "
        "head -n 4 \"$from/fst2/idioms.tsv\" >r.tsv && head -n 300 '%s' >d.dic && chmod -R u+w . "
        "&& "
        "lacis-unitex { Compress d.dic } { Grf2Fst2 g.grf } { Normalize t.txt } { Tokenize t.snt } "
        "{ Dico -t t.snt d.bin } { Locate -t t.snt g.fst2 -M }",
        harness_source(""), harness_built("share/lacis/fr/Dela/french.dic"));
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
}

const char *workshop_state(void)
{
    return harness_run("find . -type f | LC_ALL=C sort | xargs cksum").out;
}
