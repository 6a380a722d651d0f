/* Prolog's strategy, made complete by iterative deepening: depth-first search with backtracking,
 * under a bound on the depth of the tree that doubles until it cuts nothing.
 *
 * Deepening alone never ends on a left-recursive grammar. So a goal also fails when the rest of
 * the sentence is too short for what the open rules still need. */
#include "parse/context_free/context_free.h"

struct goal {
    uint32_t dot, position;
    uint32_t caller; /* the goal whose next symbol this rule is for, or NONE */
    uint32_t depth;
    uint32_t needed; /* by the rules above, after this one */
    /* The choices left. */
    struct list_walk rules;
    struct readings readings;
    bool returned;
    uint32_t part; /* in the forest, once the path is an analysis */
};

struct top_down {
    const struct context_free *grammar;
    struct parse *parse;
    VECTOR(struct goal) path;
    uint32_t bound;
    bool cut;
    uint64_t found;
};

static void enter(struct top_down *search, struct goal goal)
{
    const struct context_free *grammar = search->grammar;
    struct parse *parse = search->parse;
    uint32_t left = sentence_length(parse->sentence) - goal.position;
    if ((uint64_t)goal.needed + grammar->shortest.items[goal.dot] > left) {
        return;
    }
    if (goal.depth > search->bound) {
        search->cut = true;
        return;
    }
    uint32_t symbol = context_free_next(grammar, goal.dot);
    goal.rules = lists_walk(&grammar->dots, symbol);
    goal.readings = sentence_readings_of(parse->sentence, symbol, goal.position);
    goal.returned = symbol != NONE;
    vector_push(&search->path, goal);
    if (parse_traces(parse)) {
        buffer_format(&parse->line, "%*s%u: ", (int)goal.depth * 2, "", goal.position);
        rules_add_dotted(&parse->line, grammar->rules, goal.dot);
        parse_trace(parse);
    }
}

/* The path is a whole analysis: adds what the forest does not have of it. */
static void keep_path(struct top_down *search)
{
    struct parse *parse = search->parse;
    const struct rules *rules = search->grammar->rules;
    struct goal *path = search->path.items;
    for (size_t i = 0; i < search->path.count; i++) {
        struct goal *goal = &path[i];
        if (goal->dot == rules_rule_of(rules, goal->dot)->first_dot) {
            goal->part = forest_begin(&parse->forest, goal->dot, goal->position);
            continue;
        }
        const struct goal *last = goal - 1;
        uint32_t symbol = context_free_next(search->grammar, last->dot);
        uint32_t child = symbol == NONE ? context_free_complete(search->grammar, parse, last->part)
                                        : forest_node(&parse->forest, FOREST_WORD, symbol,
                                                      last->position, goal->position);
        goal->part =
            context_free_advance(parse, (symbol == NONE ? &path[last->caller] : last)->part, child);
    }
    context_free_complete(search->grammar, parse, vector_last(&search->path).part);
    search->found++;
}

/* Tries the last goal's next choice, or backtracks. */
static void step(struct top_down *search)
{
    struct goal *goal = &vector_last(&search->path);
    struct goal next = *goal;
    if (walk_next(&goal->rules, &next.dot)) {
        next.caller = (uint32_t)search->path.count - 1;
        next.depth++;
        next.needed += search->grammar->shortest.items[goal->dot + 1];
        enter(search, next);
    } else if (goal->readings.first < goal->readings.end) {
        next.position = goal->readings.first++->end;
        next.dot++;
        enter(search, next);
    } else if (goal->returned) {
        search->path.count--;
    } else {
        goal->returned = true;
        if (goal->caller != NONE) {
            next = search->path.items[goal->caller];
            next.position = goal->position;
            next.dot++;
            enter(search, next);
        } else if (goal->position == sentence_length(search->parse->sentence)) {
            keep_path(search);
        }
    }
}

static bool goes_on(const struct top_down *search)
{
    uint64_t enough = search->parse->options.enough;
    return parse_has_room(search->parse) && (enough == 0 || search->found < enough);
}

bool top_down_parse(const struct context_free *grammar, struct parse *parse, struct error *error)
{
    struct top_down search = {.grammar = grammar, .parse = parse, .cut = true};
    for (search.bound = 1; search.cut && goes_on(&search); search.bound *= 2) {
        search.cut = false;
        search.found = 0;
        if (parse_traces(parse)) {
            buffer_format(&parse->line, "to depth %u", search.bound);
            parse_trace(parse);
        }
        struct list_walk walk = lists_walk(&grammar->dots, grammar->start);
        for (uint32_t dot; goes_on(&search) && walk_next(&walk, &dot);) {
            enter(&search, (struct goal){.dot = dot, .caller = NONE, .depth = 1});
            for (; search.path.count > 0 && goes_on(&search); parse->steps++) {
                step(&search);
            }
        }
    }
    vector_free(&search.path);
    return context_free_finish(grammar, parse, error);
}
