/* What a corpus holds stays text: it opens no file and no connection, and reaches no shell. */
#include "harness.h"

#include <arpa/inet.h>
#include <poll.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <unistd.h>

/* The address of something outside the document goes between the two halves. */
static const char *const documents[][2] = {
    {"<!DOCTYPE a SYSTEM '", "'><a>a</a>"},
    {"<!DOCTYPE a [<!ENTITY e SYSTEM '", "'>]><a>a &e;</a>"},
    {"<!DOCTYPE a [<!ENTITY % e SYSTEM '", "'> %e;]><a>a</a>"},
    {"<a xmlns:i='http://www.w3.org/2001/XInclude'>a<i:include parse='text' href='", "'/></a>"},
    {"<?xml-stylesheet href='", "'?><a>a</a>"},
};

static bool has_news(int descriptor)
{
    return poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, 0) > 0;
}

static void read_document(const char *const *halves, const char *address)
{
    harness_write("t.xml", harness_format("%s%s%s", halves[0], address, halves[1]));
    struct outcome outcome = harness_run("lacis tag -e a t.xml && lacis-unitex Unxmlize -l t.xml");
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
}

TEST_EACH(xml_opens_no_other_file, documents)
{
    harness_write("secret", "<!-- secret -->");
    int watcher = inotify_init();
    ck_assert(inotify_add_watch(watcher, "secret", IN_OPEN) >= 0);
    read_document(documents[_i], "secret");
    ck_assert(!has_news(watcher));
    harness_read("secret");
    ck_assert(has_news(watcher));
}

TEST_EACH(xml_opens_no_connection, documents)
{
    int server = socket(AF_INET, SOCK_STREAM, 0);
    struct sockaddr_in place = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof place;
    ck_assert(bind(server, (struct sockaddr *)&place, size) == 0 && listen(server, 4) == 0 &&
              getsockname(server, (struct sockaddr *)&place, &size) == 0);
    read_document(documents[_i],
                  harness_format("http://127.0.0.1:%u/secret", ntohs(place.sin_port)));
    ck_assert(!has_news(server));
}

#define NAME "$(touch ran)`touch ran`;\"'<b>&\033[2J\t\n=1.txt"
#define TEXT "=x</script><b>]]>&\"'\033[2J\a$(touch ran)"

/* The grammar writes all of its match back, through a variable. */
static void write_hostile_corpus(void)
{
    harness_write("corpus/" NAME, TEXT);
    harness_write("corpus/other.txt", TEXT);
    harness_write("g.cfg", "S -> <TOKEN> | <TOKEN> S\n");
    harness_write("g.dep", "A(# B*)\nB(#)\nA: '='\nB: <TOKEN>\n");
    harness_write("g.fst2", "0000000001\n-1 g\n: 1 1 \n: 2 2 \n: 2 2 3 3 \n: 4 4 \nt \nf "
                            "\n%<E>\n%$v(\n%<TOKEN>\n%$v)\n%<E>/<v of=\"$v$\"/>\nf\n");
}

/* Each reader must succeed, and print the given text. */
static const struct {
    const char *command, *reader, *read;
} formats[] = {
    {"tag g.fst2 corpus", "xmllint --xpath 'count(//b | //script)' result", "0"},
    {"tag g.fst2 corpus --replace", "xmllint --xpath 'count(//b | //script)' result", "0"},
    {"find g.fst2 corpus -f xml", "xmllint --xpath 'count(//b | //script)' result", "0"},
    {"count g.fst2 corpus --by file -f xml", "xmllint --xpath 'count(//b)' result", "0"},
    {"count g.fst2 corpus --by output -f xml", "xmllint --xpath 'count(//b | //script)' result",
     "0"},
    {"find g.fst2 corpus -f html", "grep -c -e 'x</script>' -e \"'<b>\" result || true", "0"},
    {"find g.fst2 corpus -f tsv",
     "awk -F '\\t' '{ print NF }' result | uniq -c | awk '{ print $1 }'", "2"},
    {"find g.fst2 corpus -f csv", "grep -c -E '(^|,)\"?=' result || true", "0"},
    {"find g.fst2 corpus -f jsonl", "grep -c '^{.*}$' result", "2"},
    {"find g.fst2 corpus -f text", "wc -l <result", "4"},
    {"find g.fst2 corpus --shard 1/1", "lacis merge result -f jsonl | wc -l", "2"},
    {"parse g.dep corpus/other.txt", "grep -c '^[0-9]' result", "25"},
    {"parse g.cfg corpus/other.txt --format xml", "xmllint --xpath 'count(//b | //script)' result",
     "0"},
    {"parse g.cfg corpus/other.txt --format brackets", "wc -l <result", "1"},
    {"parse g.cfg corpus/other.txt --format dot", "grep -c '^digraph' result", "1"},
    {"explain g.fst2 \"$(cat corpus/other.txt)\"", "grep -c -m 1 touch result", "1"},
};

TEST_EACH(text_names_and_variables_stay_text, formats)
{
    write_hostile_corpus();
    struct outcome outcome = harness_run("lacis %s >result", formats[_i].command);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    ck_assert_msg(strpbrk(harness_read("result"), "\033\a") == NULL, "%s", harness_read("result"));
    outcome = harness_run("%s", formats[_i].reader);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    assert_span(span_trim(span_of(outcome.out)), formats[_i].read);
    ck_assert(access("ran", F_OK) != 0);
}

TEST(a_message_is_one_line_that_a_terminal_takes_as_text)
{
    harness_write("corpus/" NAME "\xFF", "%PDF-");
    ck_assert_str_eq(harness_run("lacis find -e a corpus").err,
                     "lacis: corpus/$(touch ran)`touch ran`;\"'<b>&\\x1B[2J\\x09\\x0A=1.txt\\xFF: "
                     "this is a PDF; save it as plain text\n");
}

TEST(a_fallback_gets_its_arguments_without_a_shell)
{
    ck_assert_str_eq(harness_run("LACIS_FALLBACK=echo lacis-unitex Elag '$(touch ran); *'").out,
                     "Elag $(touch ran); *\n");
}
