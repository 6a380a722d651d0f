/* Each limit of docs/limits.md refuses by name, under a cap on memory and on processor time. The
 * caps are far above what a refusal takes, and far below what the input would. */
#include "harness.h"

/* A sanitizer maps terabytes of shadow memory, so there the search gets the budget that the cap
 * would give it. */
#ifdef __SANITIZE_ADDRESS__
#define CAPS "ulimit -t 200; "
#define BUDGET " --memory 64M"
#define STEPS " --max-steps 671088"
#else
#define CAPS "ulimit -t 60; ulimit -v 262144; "
#define BUDGET ""
#define STEPS ""
#endif

#define RAISE "; --raise-limits (or LACIS_RAISE_LIMITS) multiplies that limit\n"
#define MEMORY "; lacis's --memory or lacis-unitex's LACIS_MEMORY raises that limit\n"
#define EXPANSION "; --max-expansion or LACIS_RAISE_LIMITS raises that limit\n"

/* `repeat N TEXT` prints the text N times, and `box CONTENT` a graph of one box. */
#define FUNCTIONS                                                                                  \
    "repeat() { yes \"$2\" | head -n \"$1\" | tr -d '\\n'; }; box() { printf "                     \
    "'#Unigraph\\n#\\n3\\n\"<E>\" 0 0 1 2\\n\"\" 0 0 0\\n\"%s\" 0 0 1 1\\n' \"$1\"; }; "

/* A .bin of 41 states. From the i-th, "a" and "b" both lead to the state at byte AT. */
#define LADDER(AT)                                                                                 \
    "printf '1\\n.N\\n' >d.inf; { printf '\\0\\0\\1\\351'; for i in $(seq 40); do at=$((" AT       \
    ")); to=$(printf '\\\\%03o' 0 $((at / 256)) $((at % 256))); printf "                           \
    "\"\\200\\2\\0a$to\\0b$to\"; done; printf '\\0\\0\\0\\0\\0'; } >d.bin"

static struct outcome run_capped(const char *making, const char *command)
{
    /* Each "a" is written in two ways; each opens a call that writes when it returns. */
    harness_write("twice.fst2",
                  "0000000001\n-1 g\n: 1 1 2 1 \nt 1 1 2 1 \nf \n%<E>\n%a/x\n%a/y\nf\n");
    harness_write("nested.fst2",
                  "0000000001\n-1 g\n: 1 1 \nt -1 2 \n: 2 3 \nt \nf \n%<E>\n%a/x\n%<E>/y\nf\n");
    /* Each "a" doubles an output variable. */
    harness_write("doubling.fst2", "0000000001\n-1 g\n: 1 1 \n: 2 1 3 2 \n: 4 3 \nt \nf "
                                   "\n%<E>\n%$|o(\n%a/x$o$$o$\n%$|o)\n%<E>/$o$\nf\n");
    harness_write("a.txt", "a");
    struct outcome made = harness_run("%s%s", FUNCTIONS, making);
    ck_assert_msg(made.status == 0, "%s", made.err);
    return harness_run("export LACIS_THREADS=1; %s%s%s >/dev/null", CAPS, FUNCTIONS, command);
}

static const struct {
    const char *making, *command, *said;
} refusals[] = {
    {"repeat 300000 'a ' >t.txt", "lacis tag nested.fst2 t.txt" BUDGET,
     "nested.fst2: graph g: the search from one token needs more than 64 MiB" MEMORY},
    {"repeat 60 'a ' >t.txt", "lacis find twice.fst2 t.txt" BUDGET,
     "twice.fst2: graph g: the search from one token needs more than 64 MiB" MEMORY},
    {"repeat 60 'a ' >t.txt", "lacis tag doubling.fst2 t.txt" BUDGET,
     "doubling.fst2: graph g: the search from one token needs more than 64 MiB" MEMORY},
    {"box 'a/a a a ' >g.grf; repeat 40 '\"g.grf\" Merge;' | tr ';' '\\n' >g.csc",
     "lacis tag g.csc a.txt" BUDGET, "a graph of the cascade writes more than 2 MiB" MEMORY},
    {"repeat 3000 'a ' >t.txt; echo \"S -> S S | 'a'\" >g.cfg", "lacis parse g.cfg t.txt" STEPS,
     "more than 671088 steps; raise --max-steps"},
    {"{ echo \"S -> 'a' E60; E0 -> | F; F ->\"; for i in $(seq 60); do echo \"E$i -> E$((i - 1)) "
     "E$((i - 1))\"; done; } >g.cfg",
     "lacis parse g.cfg a.txt --count" STEPS,
     "an analysis has more than 671088 nodes; --max-steps raises that limit"},
    {"true", "yes a | tr -d '\\n' | lacis tag -e b" BUDGET,
     "depends on more than 4 MiB of text; --memory raises that limit\n"},
    {"true", "lacis tag -e \"<<$(repeat 4097 a)>>\" a.txt", "more than 4096 bytes" RAISE},
    {"true", "lacis tag -e '<<((a{200}){200}){200}>>' a.txt",
     "more than 100000 bytes once its counts are written out" RAISE},
    {"true", "lacis tag -e '<<((a?){100}){100}b>>' a.txt",
     "more than 2000 bytes in the copies of its optional parts" RAISE},
    {"true", "lacis tag -e '<<\\(a\\{0,99\\}\\)\\{99\\}b>>_b_' a.txt",
     "more than 2000 bytes in the copies of its optional parts" RAISE},
    {"repeat 60 a >t.txt", "lacis tag -e '<<^(a*)*(a*)*\\2\\1b>>' t.txt",
     "takes more than 1000000 steps on 'aaaa"},
    {"repeat 60 a >t.txt; printf %s 'S -> <<^(a*)*(a*)*\\2\\1b>>' >g.cfg",
     "lacis parse g.cfg t.txt", "takes more than 1000000 steps on 'aaaa"},
    {"repeat 60 a >t.txt", "lacis tag -e '<<^\\(a*\\)*\\(a*\\)*\\2\\1b>>_b_' t.txt",
     "takes more than 1000000 steps"},
    {"box 'a/$[1001]$' >g.grf", "lacis compile g.grf", "may not exceed 1000" RAISE},
    {"box 'a/$[1001]$' >g.grf", "lacis-unitex Grf2Fst2 g.grf", "may not exceed 1000" RAISE},
    {"true", "lacis draw -f svg -e \"$(repeat 3001 'a ')\"",
     "may have 3000, so choose graphs with --graph, or use --format dot" RAISE},
    {"box 'a/b ' >g.grf; echo '\"g.grf\" Merge *' >g.csc", "lacis tag g.csc a.txt",
     "after 1000 rounds, as if it matched its own output" RAISE},
    {"yes a | head -c 40000000 | gzip -1 | tee 1 >bomb; for i in 1 2 3 4 5; do cat bomb bomb >2; "
     "mv 2 bomb; done",
     "lacis-unitex Normalize bomb", "like a decompression bomb" EXPANSION},
    {"head -c 400000000 /dev/zero | zstd -1 >g.fst2.zst", "lacis tag g.fst2.zst a.txt",
     "like a decompression bomb" EXPANSION},
    {"{ echo '<!DOCTYPE a [<!ENTITY e0 \"lol\">'; for i in $(seq 12); do echo \"<!ENTITY e$i "
     "'$(repeat 10 \"&e$((i - 1));\")'>\"; done; echo ']><a>&e12;</a>'; } >t.xml",
     "lacis tag -e a t.xml", "like an entity bomb"},
    {"{ echo \"<!DOCTYPE a [<!ENTITY e '$(repeat 50000 x)'>]><a>\"; repeat 50000 '&e;'; echo "
     "'</a>'; } >t.xml",
     "lacis tag -e a t.xml", "like an entity bomb"},
    {"{ echo '<a><!--'; yes | head -c 12000000; echo '--></a>'; } >t.xml", "lacis tag -e a t.xml",
     "over libxml2's limit of 10 MB; --input text reads the file as plain text\n"},
    {"repeat 5000000 '<b>' >t.xml", "lacis tag -e a t.xml",
     "t.xml: its elements nest more than 100000 deep" RAISE},
    {"{ echo '<b'; seq 700000 | sed 's/.*/a&=\">\"/'; echo '/>'; } >t.xml", "lacis tag -e a t.xml",
     "t.xml: a tag has more than 20000 attributes" RAISE},
    {LADDER("4 + 12 * i"), "lacis-unitex Uncompress d.bin",
     "d.bin: its forms have more than 1000000000 prefixes" RAISE},
    {LADDER("4 + 12 * (i % 40)"), "lacis-unitex Uncompress d.bin",
     "d.bin: the dictionary is damaged"},
    {"true", "LACIS_RAISE_LIMITS=0 lacis-unitex Normalize a.txt",
     "LACIS_RAISE_LIMITS takes a whole number from 1 to 100, not '0'\n"},
};

TEST_EACH(past_a_limit_the_message_names_it_and_what_raises_it, refusals)
{
    struct outcome outcome = run_capped(refusals[_i].making, refusals[_i].command);
    assert_contains(outcome.err, refusals[_i].said);
    ck_assert(outcome.status == 1 || outcome.status == 2);
}

static const struct {
    const char *making, *command;
} allowed[] = {
    {"true", "lacis tag -e \"<<$(repeat 100 \"$(repeat 50 b)|\")a>>\" a.txt --raise-limits 2"},
    {"true", "lacis tag -e '<<a|(un|deux|trois|quatre|cinq|six?){200}>>' a.txt"},
    {"echo abab >t.txt", "lacis tag -e '<<^(..)\\1$>>' t.txt"},
    {"box 'a/$[1001]$' >g.grf", "lacis compile g.grf --raise-limits 2"},
    {"box 'a/$[1001]$' >g.grf", "LACIS_RAISE_LIMITS=2 lacis-unitex Grf2Fst2 g.grf"},
    {"repeat 60 'a ' >t.txt", "lacis tag twice.fst2 t.txt"},
    {"{ repeat 100001 '<b>'; echo a; repeat 100001 '</b>'; } >t.xml",
     "lacis tag -e a t.xml --raise-limits 2"},
    {LADDER("4 + 12 * (i < 30 ? 30 : i)"), "lacis-unitex Uncompress d.bin"},
    {"repeat 400000 7 >t.txt", "lacis tag -e '<NB>+(a <<^b>>)' t.txt"},
    {"{ echo '<b'; seq 20000 | sed 's/.*/a&=\"\"/'; echo '>'; repeat 70000 '\"a\" '; echo '</b>'; "
     "} >t.xml",
     "lacis tag -e a t.xml"},
    {"{ repeat 600000 '\\{'; echo '} a'; } >t.txt", "lacis tag -e a t.txt"},
    {"{ printf a; repeat 600000 \"$(printf '\\314\\201\\314\\226')\"; echo ,.N; } >d.dic",
     "lacis tag -e 'a+<N>' -d d.dic a.txt"},
    {"seq 30000 | sed 's/^/a,.N+/' >d.dic", "lacis-unitex Compress d.dic"},
    {"{ cat twice.fst2; yes '' | head -c 40000000; } | zstd >g.fst2.zst",
     "lacis tag g.fst2.zst a.txt --max-expansion 1000000"},
};

TEST_EACH(within_the_limits_or_once_they_are_raised_the_run_succeeds, allowed)
{
    struct outcome outcome = run_capped(allowed[_i].making, allowed[_i].command);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
}

#ifndef __SANITIZE_ADDRESS__
/* These two limits come at several hundred megabytes. */
static const struct {
    const char *command, *said;
} large[] = {
    {"repeat 60 'a ' | lacis find twice.fst2 --memory 2047M",
     "graph g: it has more than 2097152 outputs from one token" MEMORY},
    {"lacis compile -e \"$(repeat 24 '(a+b)')a(a+b)*\"",
     "takes more than 200000000 steps, so move a part of it into a subgraph" RAISE},
};

TEST_EACH(an_explosion_is_refused_within_a_gigabyte, large)
{
    run_capped("true", "true");
    struct outcome outcome =
        harness_run("ulimit -t 60; ulimit -v 1048576; %s%s", FUNCTIONS, large[_i].command);
    assert_contains(outcome.err, large[_i].said);
    ck_assert_int_eq(outcome.status, 2);
}
#endif
