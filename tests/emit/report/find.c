#include "emit/samples.h"

/* `script` gives the command a terminal, which ends lines with CR LF. */
#define AT_TERMINAL(command)                                                                       \
    "TERM=xterm script -qec 'stty cols 29; " command "' /dev/null </dev/null"

static const struct example concordances[] = {
    {"lacis find pets.fst2 one.txt -C 7",
     "one.txt\t2\t11\t15\t😀 un \"\tchat\t\" & moi\tpet\t\n"
     "one.txt\t2\t11\t15\t😀 un \"\tchat\t\" & moi\t<cat>\t{\"name\":\"chat\"}\n"},
    {"lacis find pets.fst2 one.txt -C 1 -o out.csv && cat out.csv",
     "\xEF\xBB\xBF"
     "file,line,start,end,left,match,right,output,variables\r\n"
     "\"one.txt\",2,11,15,\"\"\"\",\"chat\",\"\"\"\",\"pet\",\r\n"
     "\"one.txt\",2,11,15,\"\"\"\",\"chat\",\"\"\"\",\"<cat>\",\"{\"\"name\"\":\"\"chat\"\"}"
     "\"\r\n"},
    {"lacis find pets.fst2 one.txt -C 7 --format jsonl",
     "{\"file\":\"one.txt\",\"line\":2,\"start\":11,\"end\":15,\"left\":\"😀\\r\\nun \\\"\","
     "\"match\":\"chat\",\"right\":\"\\\" & moi\",\"outputs\":[{\"text\":\"pet\",\"variables\":{}},"
     "{\"text\":\"\\u003Ccat>\",\"variables\":{\"name\":\"chat\"}}]}\n"},
    {"lacis find pets.fst2 one.txt -C 3 --format xml",
     "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<concordance>\n"
     "<hit file=\"one.txt\" line=\"2\" start=\"11\" end=\"15\"><left>n &quot;</left>"
     "<match>chat</match><right>&quot; &amp;</right><output><text>pet</text></output>"
     "<output><text>&lt;cat&gt;</text><variable name=\"name\">chat</variable></output></hit>\n"
     "</concordance>\n"},
    {"lacis find pets.fst2 one.txt -C 8 --format text", "      2   😀 un \"chat\" & moi\n"
                                                        "               → pet\n"
                                                        "               → <cat>  name=chat\n"},
    {"lacis find pets.fst2 one.txt --merge | cut -f8", "petchat\nchat<cat>\n"},
    {"lacis find -e moi -C 0 -f jsonl <one.txt",
     "{\"file\":\"-\",\"line\":2,\"start\":19,\"end\":22,\"left\":\"\",\"match\":\"moi\","
     "\"right\":\"\",\"outputs\":[]}\n"},

    {AT_TERMINAL("NO_COLOR= lacis find -e chien corpus/a.txt"),
     "      \033[2m3\033[m  eau \033[1;31mchien\033[m faux\r\n"},
    {AT_TERMINAL("NO_COLOR=1 lacis find -e chat corpus/a.txt"),
     "      1  bre chat noir Âne Ch\r\n      2  Âne Chat été beau ch\r\n"},
    {"lacis find -e yack -f text -C 12 corpus",
     "       corpus/d\\xE9␉.txt:1              yack chien\\ ␛[m\n"},
    {"lacis find -e yack corpus | cut -f1,7", "corpus/d\\xE9\\t.txt\t chien\\\\ \\x1B[m \n"},
    {"lacis find pets.fst2 corpus -f xml | xmllint --xpath 'string(//hit[5]/@file)' -",
     "corpus/d\\xE9\t.txt\n"},

    {"lacis find -e chat corpus -C 4 --sort left | cut -f5", "Âne \nbre \nval \n"},
    {"lacis find -e chat corpus -C 4 --sort right | cut -f7", " déb\n été\n noi\n"},
    {"lacis find -e chat corpus -C 4 --sort right --locale sv --limit 2 | cut -f7", " été\n noi\n"},
    {"lacis find -e chat corpus -C 4 --sort match | cut -f6,7",
     "chat\t déb\nchat\t noi\nChat\t été\n"},
    {"lacis find pets.fst2 corpus --sort output | cut -f6 | uniq", "chat\nChat\nchien\n"},
    {"echo 'a b x, b a x' | lacis find -e x -C 4 --sort left | cut -f5", "b a \na b \n"},
    {"echo 'x ö x z' | lacis find -e x -C 2 --sort right --locale sv | cut -f7", " z\n ö\n"},
    {"seq 30000 | sed 's/$/ x/' >big && lacis find -e x big -s right >held &&"
     "lacis find -e x big -s right --sort-memory 1 | cmp - held && wc -l <held",
     "30000\n"},

    {"lacis find -e chat corpus --limit 1 | cut -f1-4", "corpus/a.txt\t1\t6\t10\n"},
    {"lacis find -e licorne corpus; echo $?", "1\n"},
    {"lacis find -e chat absent corpus -o out 2>log; echo $?; wc -l <out", "2\n3\n"},
};

TEST_EACH(find_writes_each_match, concordances)
{
    samples_check(&concordances[_i]);
}

static const struct example refusals[] = {
    {"lacis find -e chat one.txt -o ./one.txt", "would replace this input"},
    {"lacis find pets.fst2 one.txt -o pets.fst2", "would replace this input"},
    {"lacis find -e chat one.txt -o /dev/full", "No space left"},
    {"lacis find -e chat one.txt --limit 0", "--limit takes a whole number"},
    {"lacis find -e chat one.txt --sort left --locale klingon", "unknown locale 'klingon'"},
};

TEST_EACH(find_refuses_with_the_cause, refusals)
{
    samples_write();
    samples_check_refusal(&refusals[_i]);
}
