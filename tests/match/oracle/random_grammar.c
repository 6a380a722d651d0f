#include "random_grammar.h"

#include "base/interner.h"
#include "support/random_corpus.h"

#define PICK(maker, items) (items)[below(maker, COUNT_OF(items))]

/* Graphs are for tokens, except the last, which is for morphological mode. */
enum { FEW_GRAPHS = 4, MANY_GRAPHS = 32, LISTED_WORDS = 70, FINAL_STATE = 1 };

struct arc {
    uint32_t from, label, to;
};

struct maker {
    uint64_t *seed;
    unsigned features;
    struct grammar *grammar;
    struct interner labels;
    uint32_t graph, graph_count, state_count;
    bool reads[MANY_GRAPHS]; /* by graph: every path does */
    VECTOR(struct arc) arcs;
};

/* Where a piece goes. */
struct slot {
    uint32_t from, to;
    unsigned depth; /* how many more pieces may nest in it */
    bool must_read, in_context, by_letters;
};

static void add_piece(struct maker *maker, struct slot slot);

static uint32_t below(struct maker *maker, size_t bound)
{
    return (uint32_t)random_corpus_pick(maker->seed, bound);
}

/* True once in `odds` times, if the grammar has one of the features. */
static bool uses(struct maker *maker, unsigned features, size_t odds)
{
    return (maker->features & features) != 0 && below(maker, odds) == 0;
}

static void add_arc(struct maker *maker, uint32_t from, const char *label, uint32_t to)
{
    const char *line = harness_format("%s%s", *label == '@' ? "" : "%", label);
    uint32_t number = interner_add(&maker->labels, span_of(line));
    if (number == maker->grammar->labels.count) {
        grammar_add_label(maker->grammar, span_of(line));
    }
    vector_push(&maker->arcs, (struct arc){from, number, to});
}

static void add_call(struct maker *maker, uint32_t from, uint32_t graph, uint32_t to)
{
    vector_push(&maker->arcs, (struct arc){from, TRANSITION_CALL | graph, to});
}

static const char *const fields[] = {"/$e.LEMMA$", "/$e.INFLECTED$", "/$e.CODE$", "/$e.EQ=N$"};

static const char *random_output(struct maker *maker)
{
    static const char *const literals[] = {"", "", "", "/1", "/2", "/12"};
    static const char *const weights[] = {"/${0}$", "/${1}$", "/${1}$3", "/${2}$", "/4${2}$"};
    static const char *const values[] = {"/($x$)",  "/($x$)",        "/[$y$]",
                                         "/=$o$",   "/$x.TO_UPPER$", "/$y.TO_FIRSTUPPER$",
                                         "/$p$$x$", "/$x.TO_LOWER$"};
    static const char *const tests[] = {"/$x.EQUAL=y$",       "/$x.UNEQUAL=y$", "/$x.EQUALcC=y$",
                                        "/$y.UNEQUALcC=#a$",  "/$x.EQUAL=#a$",  "/$x.SUBSTR.#b$",
                                        "/$x.NOT_SUBSTR.#a$", "/$x.SET$5",      "/$y.UNSET$6",
                                        "/$o.UNEQUAL=#1$",    "/$o.SET$"};
    return uses(maker, WITH_WEIGHTS, 3)                      ? PICK(maker, weights)
           : uses(maker, WITH_VARIABLES | WITH_REWRITING, 4) ? PICK(maker, values)
           : uses(maker, WITH_VARIABLES, 6)                  ? PICK(maker, tests)
           : uses(maker, WITH_MORPHOLOGY, 4)                 ? PICK(maker, fields)
                                                             : PICK(maker, literals);
}

static const char *random_input(struct maker *maker, bool by_letters)
{
    static const char *const plain[] = {"a", "a", "b", "b", "<MOT>", "<MOT>", "<TOKEN>", "ab"};
    static const char *const others[] = {
        "@a",     "A",    "-",     "<!MOT>",    "<MIN>",       "<MAJ>",       "<PRE>",
        "<!MIN>", "<NB>", "<DIC>", "<!DIC>",    "<SDIC>",      "<CDIC>",      "<N>",
        "<N>",    "<V>",  "<N+H>", "<N~C>",     "<N:p>",       "<V:t:p>",     "<!N>",
        "<ab.N>", "<ba>", "<a b>", "<N><<b$>>", "<MOT><<^a>>", "<DIC><<a$>>", "<TOKEN><<b$>>"};
    static const char *const letters[] = {"a",     "b",     "a",     "b",     "ab",
                                          "@b",    "A",     "<MOT>", "<MOT>", "<TOKEN>",
                                          "<MIN>", "<MAJ>", "<!MAJ>"};
    static const char *const rare[] = {"c", "d", "c", "d", "<NB>"};
    return by_letters                        ? PICK(maker, letters)
           : uses(maker, WITH_GAPS, 3)       ? PICK(maker, rare)
           : uses(maker, WITH_DICTIONARY, 2) ? PICK(maker, others)
                                             : PICK(maker, plain);
}

static void add_reading(struct maker *maker, uint32_t from, uint32_t to, bool by_letters)
{
    static const char *const masks[] = {"<DIC>", "<DIC>", "<N>",    "<V>",  "<D>",
                                        "<N+H>", "<N:s>", "<ab.N>", "<ba>", "<DIC><<b$>>"};
    bool is_mask = by_letters && below(maker, 2) == 0;
    const char *input = is_mask ? PICK(maker, masks) : random_input(maker, by_letters);
    const char *output = is_mask && below(maker, 3) > 0 ? "/$e$" : random_output(maker);
    add_arc(maker, from, harness_format("%s%s", input, output), to);
}

static void add_leaf(struct maker *maker, struct slot slot)
{
    static const char *const spacings[] = {"#", "@ ", "#", "@ ", "{^}", "{$}"};
    if (slot.must_read || below(maker, 3) > 0) {
        add_reading(maker, slot.from, slot.to, slot.by_letters);
        return;
    }
    const char *mark = !uses(maker, WITH_SPACING, 2) ? "<E>"
                       : slot.by_letters             ? spacings[below(maker, 2)]
                                                     : PICK(maker, spacings);
    add_arc(maker, slot.from, harness_format("%s%s", mark, random_output(maker)), slot.to);
}

static struct slot between(struct slot slot, uint32_t from, uint32_t to, bool must_read)
{
    slot.from = from;
    slot.to = to;
    slot.must_read = must_read;
    return slot;
}

static void add_sequence(struct maker *maker, struct slot slot)
{
    uint32_t middle = maker->state_count++;
    bool first_reads = below(maker, 2) == 0;
    add_piece(maker, between(slot, slot.from, middle, slot.must_read && first_reads));
    if (below(maker, 4) == 0) {
        struct slot loop = between(slot, middle, middle, true);
        loop.depth /= 2;
        add_piece(maker, loop);
    }
    add_piece(maker, between(slot, middle, slot.to, slot.must_read && !first_reads));
}

static void add_between_marks(struct maker *maker, struct slot slot, const char *opening,
                              const char *closing)
{
    uint32_t first = maker->state_count;
    maker->state_count += 2;
    add_arc(maker, slot.from, opening, first);
    add_piece(maker, between(slot, first, first + 1, slot.must_read));
    add_arc(maker, first + 1, closing, slot.to);
}

static void add_variable(struct maker *maker, struct slot slot)
{
    static const char *const names[] = {"x", "x", "x", "y", "y", "|o", "|o", "|p"};
    const char *name = uses(maker, WITH_REWRITING, 1) ? names[below(maker, 5)] : PICK(maker, names);
    add_between_marks(maker, slot, harness_format("$%s(", name), harness_format("$%s)", name));
}

static void add_context(struct maker *maker, struct slot slot)
{
    uint32_t middle = maker->state_count++;
    bool first = below(maker, 2) == 0;
    struct slot context = between(slot, first ? slot.from : middle, first ? middle : slot.to, true);
    context.in_context = true;
    add_between_marks(maker, context, below(maker, 2) == 0 ? "$[" : "$![", "$]");
    add_piece(maker,
              between(slot, first ? middle : slot.from, first ? slot.to : middle, slot.must_read));
}

/* What follows it often asks about the entry that it found. */
static void add_block(struct maker *maker, struct slot slot)
{
    if (below(maker, 2) == 0) {
        uint32_t middle = maker->state_count++;
        add_arc(maker, middle, harness_format("<E>%s", PICK(maker, fields)), slot.to);
        slot.to = middle;
    }
    slot.by_letters = slot.must_read = true;
    add_between_marks(maker, slot, "$<", "$>");
}

static void add_left_context(struct maker *maker, struct slot slot)
{
    uint32_t cut = maker->state_count;
    maker->state_count += 2;
    add_piece(maker, between(slot, slot.from, cut, true));
    add_arc(maker, cut, "$*", cut + 1);
    add_piece(maker, between(slot, cut + 1, slot.to, true));
}

static void add_gap(struct maker *maker, struct slot slot)
{
    static const char *const fillers[] = {"<TOKEN>", "<TOKEN>", "<MOT>"};
    uint32_t middle = maker->state_count++;
    slot.depth /= 2;
    add_piece(maker, between(slot, slot.from, middle, slot.must_read));
    add_arc(maker, middle, PICK(maker, fillers), middle);
    add_piece(maker, between(slot, middle, slot.to, false));
}

/* A call to an earlier graph has a label that reads on one side. */
static void add_calling(struct maker *maker, struct slot slot)
{
    uint32_t last = maker->graph_count - 1;
    uint32_t graph = slot.by_letters ? last : below(maker, last);
    if (graph > maker->graph && (maker->reads[graph] || !slot.must_read)) {
        add_call(maker, slot.from, graph, slot.to);
        return;
    }
    uint32_t middle = maker->state_count++;
    if (uses(maker, WITH_LEFT_RECURSION, 2)) {
        add_call(maker, slot.from, graph, middle);
        add_reading(maker, middle, slot.to, slot.by_letters);
    } else {
        add_reading(maker, slot.from, middle, slot.by_letters);
        add_call(maker, middle, graph, slot.to);
    }
}

static void add_list(struct maker *maker, struct slot slot)
{
    bool of_calls = maker->graph == 0 && below(maker, 3) > 0;
    for (uint32_t graph = 1; of_calls && graph + 1 < maker->graph_count; graph++) {
        if (maker->reads[graph] || !slot.must_read) {
            add_call(maker, slot.from, graph, slot.to);
        }
    }
    for (uint32_t i = 0; !of_calls && i < LISTED_WORDS; i++) {
        if (below(maker, 16) == 0) {
            add_reading(maker, slot.from, slot.to, false);
        } else {
            add_arc(maker, slot.from, harness_format("z%c%c", 'a' + i / 9, 'a' + i % 9), slot.to);
        }
    }
}

static void add_piece(struct maker *maker, struct slot slot)
{
    bool by_tokens = !slot.by_letters;
    if (slot.depth-- == 0 || below(maker, 8) == 0) {
        add_leaf(maker, slot);
    } else if (uses(maker, WITH_VARIABLES | WITH_REWRITING, 4)) {
        add_variable(maker, slot);
    } else if (by_tokens && uses(maker, WITH_CONTEXTS, 5)) {
        add_context(maker, slot);
    } else if (by_tokens && !slot.in_context && maker->graph == 0 &&
               uses(maker, WITH_LEFT_CONTEXTS, 4)) {
        add_left_context(maker, slot);
    } else if (by_tokens && uses(maker, WITH_MORPHOLOGY, 4)) {
        add_block(maker, slot);
    } else if (by_tokens && uses(maker, WITH_GAPS, 4)) {
        add_gap(maker, slot);
    } else if (by_tokens && maker->graph < 2 && uses(maker, WITH_LISTS, 3)) {
        add_list(maker, slot);
    } else if (below(maker, 4) == 0) {
        add_calling(maker, slot);
    } else if (below(maker, 2) == 0) {
        add_sequence(maker, slot);
    } else {
        add_piece(maker, slot);
        add_piece(maker, slot);
    }
}

static void add_graph(struct maker *maker)
{
    maker->arcs.count = 0;
    maker->state_count = FINAL_STATE + 1;
    add_piece(maker, (struct slot){.to = FINAL_STATE,
                                   .depth = maker->graph == 0 ? 3 + below(maker, 2) : 2,
                                   .must_read = maker->reads[maker->graph],
                                   .by_letters = maker->graph + 1 == maker->graph_count});
    struct grammar *grammar = maker->grammar;
    uint32_t initial = (uint32_t)grammar->states.count;
    grammar_add_graph(grammar, span_of(harness_format("G%u", maker->graph + 1)));
    for (uint32_t state = 0; state < maker->state_count; state++) {
        grammar_add_state(grammar, state == FINAL_STATE);
        for (const struct arc *arc = maker->arcs.items; arc <= &vector_last(&maker->arcs); arc++) {
            if (arc->from == state) {
                grammar_add_transition(grammar, arc->label, initial + arc->to);
            }
        }
    }
}

uint64_t random_grammar_count(uint64_t usual)
{
    const char *asked = getenv("LACIS_SEEDS");
    ck_assert(asked == NULL || span_to_number(span_of(asked), &usual));
    return usual;
}

struct grammar *random_grammar(uint64_t *seed, unsigned features)
{
    struct maker maker = {.features = features,
                          .grammar = grammar_new("random"),
                          .graph_count = (features & WITH_LISTS) != 0 ? MANY_GRAPHS : FEW_GRAPHS};
    maker.seed = seed;
    for (uint32_t graph = 0; graph < maker.graph_count; graph++) {
        maker.reads[graph] = below(&maker, graph < FEW_GRAPHS ? 3 : 16) > 0;
    }
    for (; maker.graph < maker.graph_count; maker.graph++) {
        add_graph(&maker);
    }
    vector_free(&maker.arcs);
    interner_free(&maker.labels);
    return maker.grammar;
}

/* A phrase comes back with small changes, so that what a cursor remembers is put to use. */
const char *random_grammar_text(uint64_t *seed, unsigned features)
{
    static const char *const words[] = {" a",  " b",   " a",  " b", " a",  " b",   " ab", " A",
                                        " ba", " abb", " Ab", "-",  " BB", " aab", " -",  " b-a"};
    static const char *const rare[] = {" c", " d", " 12", "3"};
    bool gaps = (features & WITH_GAPS) != 0;
    size_t count = gaps ? 90 : (features & WITH_LEFT_RECURSION) != 0 ? 3 : 12;
    size_t period = 2 + random_corpus_pick(seed, 4);
    uint64_t phrase = random_corpus_pick(seed, 1000);
    struct buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        uint64_t same = phrase + i % period;
        uint64_t *source = random_corpus_pick(seed, 4) > 0 ? &same : seed;
        buffer_add_string(&text, random_corpus_pick(seed, gaps ? 20 : 12) == 0
                                     ? rare[random_corpus_pick(seed, COUNT_OF(rare))]
                                     : words[random_corpus_pick(source, COUNT_OF(words))]);
    }
    const char *kept = harness_keep(span_trim(buffer_span(&text)));
    buffer_free(&text);
    return kept;
}

static void add_notation(struct buffer *out, const struct grammar *grammar,
                         const struct transition *move)
{
    if (transition_calls(move)) {
        buffer_format(out, ":%u", transition_callee(move) + 1);
        return;
    }
    struct span line = grammar->labels.items[move->label].line;
    for (size_t at = line.data[0] == '%'; at < line.size; at++) {
        buffer_add(out, line.data[at] == ' ' ? SPAN("␣") : span_slice(line, at, at + 1));
    }
}

const char *random_grammar_notation(const struct grammar *grammar)
{
    struct buffer out = {0};
    for (uint32_t graph = 0; graph < grammar->graphs.count; graph++) {
        uint32_t initial = grammar->graphs.items[graph].initial;
        for (uint32_t state = initial; state < grammar_graph_end(grammar, graph); state++) {
            struct transition_range range = grammar_transitions(grammar, state);
            for (const struct transition *move = range.first; move < range.end; move++) {
                buffer_format(&out, "%u ", state - initial);
                add_notation(&out, grammar, move);
                buffer_format(&out, " %u; ", move->target - initial);
            }
        }
        buffer_format(&out, "%d.\n", FINAL_STATE);
    }
    const char *kept = harness_keep(buffer_span(&out));
    buffer_free(&out);
    return kept;
}
