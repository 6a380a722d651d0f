#include "emit/samples.h"

static const struct example tables[] = {
    {"lacis count pets.fst2 corpus", "2\tchat\n2\tchien\n1\tChat\n"},
    {"lacis count pets.fst2 corpus --by output", "5\tpet\n3\t<cat>\n"},
    {"lacis count pets.fst2 corpus --by file",
     "3\tcorpus/a.txt\n1\tcorpus/c.txt\n1\tcorpus/d\\xE9\\t.txt\n0\tcorpus/b.txt\n"},
    {"lacis count pets.fst2 corpus -n 1 -f text", "        2  chat\n"},
    {"lacis count pets.fst2 corpus -n 1 -f csv", "\xEF\xBB\xBF"
                                                 "count,match\r\n2,\"chat\"\r\n"},
    {"lacis count pets.fst2 corpus -n 1 -f jsonl --by output",
     "{\"count\":5,\"output\":\"pet\"}\n"},
    {"lacis count pets.fst2 one.txt -f xml --by output",
     "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<frequencies>\n"
     "<output count=\"1\">&lt;cat&gt;</output>\n<output count=\"1\">pet</output>\n"
     "</frequencies>\n"},
    {"echo zut été faux | lacis count -e '<WORD>'", "1\tété\n1\tfaux\n1\tzut\n"},
    {"printf 'un été, un\\r\\n  e\xCC\x81te\xCC\x81' | lacis count -e 'un été'", "2\tun été\n"},
    {"echo '<p>un <hi>chat</hi> gris</p>' >p.xml; lacis count -e 'un chat gris' p.xml",
     "1\tun chat gris\n"},
    {"lacis count -e licorne one.txt --by file; echo $?", "0\tone.txt\n1\n"},
};

TEST_EACH(count_writes_frequencies, tables)
{
    samples_check(&tables[_i]);
}

static const struct example refusals[] = {
    {"lacis count -e chat one.txt -o out.html", "counts are written as"},
    {"lacis count -e chat one.txt --merge", "--merge needs --by output"},
};

TEST_EACH(count_refuses_with_the_cause, refusals)
{
    samples_write();
    samples_check_refusal(&refusals[_i]);
}
