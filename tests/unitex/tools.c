#include "scripts.h"

static const struct tool_script scripts[] = {
    {"printf 'é  b\\n{c' >t.txt; u Normalize t.txt --output_offsets=o; cat o t.snt",
     "1 3 1 2\r\n4 5 3 5\r\n5 6 5 6\r\né b\r\n[c"},
    {"printf 'a  b' >t.snt; printf '0 5 0 2\\n' >i; u Normalize t.snt --input_offsets=i -@o; cat o",
     "0 6 0 2\r\n"},
    {"words 'b a\\r\\nb 1{S}'; cd t_snt; cat tokens.txt stats.n; od -An -td4 enter.pos | xargs",
     "0000000005\r\nb\r\n \r\na\r\n1\r\n{S}\r\n"
     "1 sentence delimiter, 8 (5 diff) tokens, 3 (2) simple forms, 1 (1) digit\r\n3\n"},
    {"printf 'a   bc' >t.txt; u Normalize t.txt -@i; u Tokenize t.snt --input_offsets=i -@o; cat o",
     "0 0 1 <a>\r\n1 1 4 < >\r\n2 4 6 <bc>\r\n"},
    {"words 'Le chat noir, le chat noir zz'; dic a- 'le,.DET'; dic b+ 'chat,.V\\nle,.X';"
     "dic c 'le,.PRO\\nchat,.N\\nchat noir,.N'; u Dico -t t.snt b+.bin c.bin a-.bin;"
     "cd t_snt; cat dlf dlc err stat_dic.n",
     "le,.DET\r\nle,.DET\r\nchat,.N\r\nchat noir,.N\r\nzz\r\n4\r\n1\r\n1\r\n"},
    {"words 'ab cd ef'; graph g-rz.fst2 ab ab,.N; graph h-r.fst2 '<N>' '/{x,.A}';"
     "graph i-r.fst2 cd 'cd ef,.A'; u Dico -t t.snt g-rz.fst2 h-r.fst2 i-r.fst2;"
     "u Uncompress t_snt/morpho.bin -o m; cd t_snt; cat dlc tags.ind ../m",
     "cd ef,.A\r\n#T\r\n0.0.0 0.1.0 {x,.A}\r\nab,.N\r\n"},
    {"printf 'Est\\nx' >t.snt; dic a- 'est,.N'; dic b 'est,.V'; u Dico -t t.snt --raw=o b.bin "
     "a-.bin; cat o",
     "est,.N\r\nest,.V\r\n"},
    {"printf 'au\\r\\nchat au {au,.X}' >t.snt; graph g.fst2 au 'à le'; u Fst2Txt -t t.snt g.fst2 "
     "-R -@o; cat o t.snt",
     "0 2 0 4\r\n9 11 11 15\r\nà le\r\nchat à le {au,.X}"},
    {"printf 'a {S} a{s} a{S' >t.snt; graph g.fst2 a ''; sed -i 's/^: 1 1 /&\\n: 2 2 /;"
     "s|^f$|%{S}/!\\nf|' g.fst2; u Fst2Txt -t t.snt g.fst2 -M; cat t.snt",
     "a !{S} a{s} a{S"},
    {"printf 'a{b c,.N} a{B C,.N} a{b,.N}' >t.snt; graph g.fst2 a ''; sed -i 's/^: 1 1 /&\\n: 2 2 "
     "/;"
     "s|^f$|%{b c,.N}/x\\nf|' g.fst2; u Fst2Txt -t t.snt g.fst2 -R; cat t.snt",
     "x x a{b,.N}"},
    {"printf 'a<br>b <b>' >t.snt; graph g.fst2 '<br>' -; u Fst2Txt -t t.snt g.fst2 -R; cat t.snt",
     "a-b <b>"},
    {"for m in MOT MIN MAJ PRE L; do printf 'abc aBC De' >t.snt; graph g.fst2 \"<$m>\" x;"
     "u Fst2Txt -t t.snt g.fst2 -R -c; cat t.snt; echo; done",
     "x x x\nx aBC Dx\nabc ax De\nx x x\nxxx xxx xx\n"},
    {"awk 'BEGIN { for (i = 0; i < 40000; i++) printf \"aaaaaaa {a a a a a a a a a a a a,.X} \" }' "
     ">t;"
     "graph g.fst2 a b; sed -i 's/^: 1 1 /: 1 1 \\n: 1 2 /' g.fst2; LACIS_THREADS=3 u Fst2Txt -t t "
     "-o 3 g.fst2 -R -c;"
     "LACIS_THREADS=1 u Fst2Txt -t t -o 1 g.fst2 -R -c; cmp 1 3; tr -cd b <3 | wc -c",
     "240000\n"},
    {"printf 'b\\né\\n\\nE\\nb\\nea' >w; printf 'Bb\\nEeé' >s; u SortTxt w -o s -l n; cat w n",
     "b\r\nE\r\né\r\nea\r\n4\r\n"},
    {"printf 'a\\nb\\nab\\nb' >w; u SortTxt -r -d w; cat w", "b\r\nb\r\na\r\nab\r\n"},
    {"printf 'a,.N:p\\na,.N:s\\na,.V' >w; u SortTxt -f w; cat w", "a,.N:p:s\r\na,.V\r\n"},
    {"printf 'b,.V' >more.dic; dic d '//! more.dic\\nbad\\nas,a.N\\n'; u Uncompress d.bin -o o; "
     "cat o",
     "as,a.N\r\nb,.V\r\n"},
    {"printf 'a,.N\\nb,.N:ss\\nc d,.N' >d; u CheckDic -f d; grep 'Line\\|entr' CHECK_DIC.TXT",
     "Line 2: duplicate character in an inflectional code\r\n"
     "1 simple entry for 1 distinct lemma\r\n1 compound entry for 1 distinct lemma\r\n"},
    {"printf '\\351&euro;&lt;' >t; u Convert -s latin1 --dnc --ss=0 t; cat t; wc -c <t0",
     "é€&lt;11\n"},
    {"printf 'éЖ<' >t; lacis-unitex Convert -s utf8 -d ascii --eac --ecc t; cat t",
     "t converted\n&#233;&#1046;&lt;"},
    {"printf '<a b=\">\">x&amp;<!--c--><![CDATA[<]]></a>' >t.xml; u Unxmlize t.xml -@o; head -2 o; "
     "cat t.txt",
     "0 9 0 1\r\n10 15 2 3\r\n x&< "},
    {"printf '<?xml?><a>x<b k=\"1\">y<c/></b><b>z</b></a>' >t.xml;"
     "u Unxmlize t.xml -n IGNORE -a '/a/b[@k=1]'; cat t.txt",
     "y"},
};

TEST_EACH(tools_write_their_files, scripts)
{
    tool_script_check(&scripts[_i]);
}

static const struct {
    const char *text, *script, *message;
} refusals[] = {
    {"a\n{b", "u Tokenize t.snt", "t.snt:2: a brace opens no valid tag"},
    {"a  b", "u Normalize t.snt -@/dev/full", "/dev/full"},
    {"a  b", "echo 1 2 x >i; u Normalize t.snt --input_offsets=i -@o",
     "i:1: expected four offsets"},
    {"a", "graph g.fst2 a b; echo 5 6 1 2 >i; u Fst2Txt -t t.snt g.fst2 --input_offsets=i -@o",
     "does not follow"},
    {"b\na", "u SortTxt t.snt -l absent/n", "absent/n"},
    {"Ж", "lacis-unitex Convert -s utf8 -d latin1 t.snt", "U+0416"},
    {"\xE9!", "u Convert -s utf8 t.snt", "not in UTF-8"},
    {"a\nb & c", "u Unxmlize t.snt -o t.snt", "t.snt:2: this & starts no known reference"},
    {"a", "u Compress t.snt", "no entry"},
};

TEST_EACH(a_failure_names_its_cause_and_changes_nothing, refusals)
{
    harness_write("t.snt", refusals[_i].text);
    struct outcome outcome = harness_run("%s %s", TOOL_PRELUDE, refusals[_i].script);
    ck_assert_int_ne(outcome.status, 0);
    assert_contains(outcome.err, refusals[_i].message);
    ck_assert_str_eq(harness_read("t.snt"), refusals[_i].text);
    ck_assert_str_eq(harness_run("ls -A t_snt").out, "");
}
