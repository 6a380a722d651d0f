/* Kallmeyer's thread automaton for ordered simple RCGs, tabulated.
 *
 * A thread holds a dotted rule, and is suspended at the end of each stretch until its mother needs
 * the next. Whole stores of threads are exponentially many. But a mother needs to know only *where*
 * a daughter has been, and a daughter nothing of her mother, so each thread is an item of its own
 * and they meet in *histories*: a symbol, then the start and the end of each stretch so far. There
 * are polynomially many of those. */
#include "parse/threads/threads.h"

#include "parse/lists.h"

struct history {
    uint32_t symbol;
    uint32_t length; /* in positions: odd while a stretch is being read */
    uint32_t start;
    uint32_t node; /* once the last stretch has ended, or else NONE */
};

struct thread {
    uint32_t dot, history, position;
    uint32_t daughters; /* a list of the histories of the suspended ones, with NONE for others */
};

struct threads {
    const struct rules *rules;
    struct parse *parse;
    VECTOR(struct history) histories; /* the first ones are the symbols, with no positions */
    struct table sequels;             /* (history, position) -> history */
    struct interner items, families;
    id_vector parts;        /* of each item */
    struct lists agenda;    /* items, by position */
    struct lists mothers;   /* by the history that they wait on */
    struct lists suspended; /* by history */
    id_vector family;
};

static struct thread thread_of(const struct threads *threads, uint32_t item)
{
    return *(const struct thread *)(const void *)interner_text(&threads->items, item).data;
}

static uint32_t find_sequel(const struct threads *threads, uint32_t history, uint32_t position)
{
    return table_get(&threads->sequels, table_pair(history, position));
}

static uint32_t sequel(struct threads *threads, uint32_t history, uint32_t position)
{
    uint32_t found = find_sequel(threads, history, position);
    if (found != NONE) {
        return found;
    }
    struct history next = threads->histories.items[history];
    next.start = next.length++ == 0 ? position : next.start;
    table_put(&threads->sequels, table_pair(history, position), (uint32_t)threads->histories.count);
    vector_push(&threads->histories, next);
    return (uint32_t)threads->histories.count - 1;
}

/* `from` is the item that the move was made on, and `child` what it passed over; or NONE. */
static void move(struct threads *threads, const char *name, struct thread thread, uint32_t from,
                 uint32_t child)
{
    struct parse *parse = threads->parse;
    uint32_t item =
        interner_add(&threads->items, (struct span){(const char *)&thread, sizeof thread});
    if (item == threads->parts.count) {
        parse->steps++;
        uint32_t start = threads->histories.items[thread.history].start;
        vector_push(&threads->parts, forest_new_node(&parse->forest, FOREST_PART, thread.dot, start,
                                                     thread.position));
        lists_add(&threads->agenda, thread.position, item);
        if (parse_traces(parse)) {
            buffer_format(&parse->line, "%-7s [%u,%u] ", name, start, thread.position);
            rules_add_dotted(&parse->line, threads->rules, thread.dot);
            parse_trace(parse);
        }
    }
    uint32_t before = from != NONE ? threads->parts.items[from] : NONE;
    forest_pack(&parse->forest, threads->parts.items[item], before, child);
}

static void predict(struct threads *threads, uint32_t symbol, uint32_t history, uint32_t position)
{
    const struct rules *rules = threads->rules;
    uint32_t rule = rules->symbols.items[symbol].first_rule;
    for (; rule != NONE; rule = rules->rules.items[rule].next) {
        struct thread thread = {rules->rules.items[rule].first_dot, history, position, 0};
        move(threads, "predict", thread, NONE, NONE);
    }
}

static void resume(struct threads *threads, uint32_t item, uint32_t history, uint32_t position)
{
    struct thread thread = thread_of(threads, item);
    move(threads, "resume", (struct thread){thread.dot + 1, history, position, thread.daughters},
         item, NONE);
}

/* Moves a mother over the stretch that ends `history`. A finished daughter is forgotten, and joins
 * the forest. */
static void return_to(struct threads *threads, uint32_t item, uint32_t history, uint32_t position)
{
    struct thread mother = thread_of(threads, item);
    uint32_t daughter = threads->rules->elements.items[mother.dot].daughter;
    uint32_t node = threads->histories.items[history].node;
    struct id_list before = interner_ids(&threads->families, mother.daughters);
    id_vector *family = &threads->family;
    family->count = 0;
    vector_lengthen(family, MAX(before.count, daughter + 1), 0xFF);
    memcpy(family->items, before.items, before.count * sizeof *before.items);
    family->items[daughter] = node == NONE ? history : NONE;
    while (family->count > 0 && vector_last(family) == NONE) {
        family->count--;
    }
    struct thread next = {mother.dot + 1, mother.history, position,
                          interner_add_ids(&threads->families, family)};
    move(threads, node == NONE ? "suspend" : "publish", next, item, node);
}

/* Starts a daughter, or resumes one. */
static void call(struct threads *threads, uint32_t item, struct thread mother)
{
    const struct element *element = &threads->rules->elements.items[mother.dot];
    struct id_list family = interner_ids(&threads->families, mother.daughters);
    bool started = element->daughter < family.count && family.items[element->daughter] != NONE;
    uint32_t past = started ? family.items[element->daughter] : element->symbol;
    uint32_t history = sequel(threads, past, mother.position);
    if (lists_add(&threads->mothers, history, item)) {
        if (!started) {
            predict(threads, element->symbol, history, mother.position);
        }
        struct list_walk walk = lists_walk(&threads->suspended, past);
        for (uint32_t daughter; walk_next(&walk, &daughter);) {
            resume(threads, daughter, history, mother.position);
        }
    }
    uint32_t empty = find_sequel(threads, history, mother.position);
    if (empty != NONE) {
        return_to(threads, item, empty, mother.position);
    }
}

static void publish(struct threads *threads, uint32_t item, struct history *history, uint32_t end)
{
    static const enum forest_kind kinds[] = {[SYMBOL_PHRASE] = FOREST_PHRASE,
                                             [SYMBOL_HIDDEN] = FOREST_PART,
                                             [SYMBOL_SITE] = FOREST_SITE,
                                             [SYMBOL_FOOT] = FOREST_FOOT};
    struct forest *forest = &threads->parse->forest;
    if (history->node == NONE) {
        enum symbol_role role = threads->rules->symbols.items[history->symbol].role;
        history->node = forest_new_node(forest, kinds[role], history->symbol, history->start, end);
    }
    forest_pack(forest, history->node, threads->parts.items[item], NONE);
    if (history->symbol == threads->rules->starts.items[0] && history->start == 0) {
        parse_expect_end(threads->parse, end);
    }
}

static void end_stretch(struct threads *threads, uint32_t item, struct thread thread, bool last)
{
    bool known = find_sequel(threads, thread.history, thread.position) != NONE;
    uint32_t history = sequel(threads, thread.history, thread.position);
    if (last) {
        publish(threads, item, &threads->histories.items[history], thread.position);
    } else {
        lists_add(&threads->suspended, history, item);
        uint32_t at_once = find_sequel(threads, history, thread.position);
        if (at_once != NONE) {
            resume(threads, item, at_once, thread.position);
        }
    }
    struct list_walk walk = lists_walk(&threads->mothers, thread.history);
    for (uint32_t mother; !known && walk_next(&walk, &mother);) {
        return_to(threads, mother, history, thread.position);
    }
}

static void expand(struct threads *threads, uint32_t item)
{
    struct parse *parse = threads->parse;
    struct thread thread = thread_of(threads, item);
    const struct element *element = &threads->rules->elements.items[thread.dot];
    if (element->kind != ELEMENT_SYMBOL) {
        end_stretch(threads, item, thread, element->kind == ELEMENT_END);
    } else if (!rules_is_terminal(threads->rules, element->symbol)) {
        call(threads, item, thread);
    } else {
        parse_expect(parse, thread.position, threads->rules->symbols.items[element->symbol].name);
        struct readings readings =
            sentence_readings_of(parse->sentence, element->symbol, thread.position);
        for (const struct reading *word = readings.first; word < readings.end; word++) {
            move(threads, "scan",
                 (struct thread){thread.dot + 1, thread.history, word->end, thread.daughters}, item,
                 forest_node(&parse->forest, FOREST_WORD, word->terminal, word->start, word->end));
        }
    }
}

bool threads_parse(const struct rules *rules, struct parse *parse, struct error *error)
{
    struct threads threads = {.rules = rules, .parse = parse};
    for (uint32_t symbol = 0; symbol < rules->symbols.count; symbol++) {
        vector_push(&threads.histories, (struct history){symbol, 0, 0, NONE});
    }
    interner_add(&threads.families, SPAN(""));
    uint32_t first = sequel(&threads, rules->starts.items[0], 0);
    predict(&threads, rules->starts.items[0], first, 0);
    uint32_t length = sentence_length(parse->sentence);
    for (uint32_t position = 0; position <= length; position++) {
        struct list_walk walk = lists_walk(&threads.agenda, position);
        for (uint32_t item; parse_has_room(parse) && walk_next(&walk, &item);) {
            expand(&threads, item);
        }
    }
    uint32_t whole = find_sequel(&threads, first, length);
    parse_set_root(parse, whole != NONE ? threads.histories.items[whole].node : NONE);
    vector_free(&threads.histories);
    vector_free(&threads.parts);
    vector_free(&threads.family);
    table_free(&threads.sequels);
    interner_free(&threads.items);
    interner_free(&threads.families);
    lists_free(&threads.agenda);
    lists_free(&threads.mothers);
    lists_free(&threads.suspended);
    return parse_finish(parse, error);
}
