/* Finds what opens and does not close, or the reverse, on some path.
 *
 * A path's residue is what is left of its openings and closings once the pairs are gone. Each
 * state gets the residues of the paths from its graph's start, and a call adds each residue of the
 * graph called, so a pair may have its ends in different graphs. Where all is well, a state has
 * one residue; so a few for each state are enough to show what is not. */
#include "compile/check/checker.h"

#include <ctype.h>

enum { MOST_RESIDUES = 8, LONGEST_RESIDUE = 256 };

/* Marks must nest within one graph, and tags within the grammar. Each variable is on its own. */
enum family { FAMILY_MARKS, FAMILY_TAGS, FAMILY_VARIABLE };

struct event {
    uint32_t name; /* how its pair opens */
    uint32_t transition;
    bool opens;
};

struct item {
    uint32_t state;
    struct id_list residue; /* of events */
};

typedef VECTOR(struct item) item_vector;

struct graph_items {
    item_vector ends;    /* at its final states */
    item_vector callers; /* with the state to go back to */
};

struct pair_walk {
    struct checker *checker;
    const struct grammar *grammar;
    enum family family;
    struct interner names;
    VECTOR(struct event) events;
    id_vector first_events; /* of each transition */
    id_vector residue_counts;
    struct graph_items *graphs;
    item_vector items;
    struct table seen;
    struct arena residues;
    id_vector residue;
    struct buffer name;
};

static void add_event(struct pair_walk *walk, struct span name, bool opens)
{
    uint32_t id = interner_add(&walk->names, name);
    vector_push(&walk->events, (struct event){id, (uint32_t)walk->first_events.count - 1, opens});
}

static bool is_name_byte(char byte)
{
    return (unsigned char)byte > INT8_MAX || isalnum((unsigned char)byte) ||
           (byte != '\0' && strchr("_-:.", byte) != NULL);
}

/* `text` follows a "<". */
static void add_xml_event(struct pair_walk *walk, struct span text)
{
    bool closes = span_starts_with(text, "/");
    text = span_from(text, closes);
    size_t size = 0;
    while (size < text.size && is_name_byte(text.data[size])) {
        size++;
    }
    size_t end = span_find_byte(text, '>');
    if (size > 0 && (end == text.size || text.data[end - 1] != '/')) {
        walk->name.size = 0;
        buffer_format(&walk->name, "<%.*s>", (int)size, text.data);
        add_event(walk, buffer_span(&walk->name), !closes);
    }
}

/* XML tags, and the braces of lexical tags. A weight's braces pair off by themselves. */
static void add_tag_events(struct pair_walk *walk, struct span output)
{
    for (size_t at = 0; at < output.size; at++) {
        char byte = output.data[at];
        if (byte == '<') {
            add_xml_event(walk, span_from(output, at + 1));
        } else if (byte == '{' || byte == '}') {
            add_event(walk, SPAN("{"), byte == '{');
        }
        at += byte == '\\';
    }
}

/* "$a" for "$a(" and for "$a)", and nothing for other labels. */
static struct span variable_of(const struct label *label)
{
    struct span input = label_input(label);
    bool names = label->kind >= LABEL_CAPTURE && label->kind <= LABEL_VARIABLE_END;
    return span_slice(input, 0, names ? input.size - 1 : 0);
}

static void add_events(struct pair_walk *walk, const struct label *label, struct span variable)
{
    enum label_kind kind = label->kind;
    if (walk->family == FAMILY_TAGS) {
        add_tag_events(walk, checker_output(walk->checker, label));
    } else if (walk->family == FAMILY_VARIABLE) {
        if (span_equals(variable_of(label), variable)) {
            walk->name.size = 0;
            buffer_format(&walk->name, "the variable %.*s", SPAN_ARGUMENTS(variable));
            add_event(walk, buffer_span(&walk->name), span_ends_with(label_input(label), "("));
        }
    } else if (kind >= LABEL_CONTEXT) {
        add_event(walk, SPAN("the context"), kind != LABEL_CONTEXT_END);
    } else if (kind == LABEL_MORPHOLOGY || kind == LABEL_MORPHOLOGY_END) {
        add_event(walk, SPAN("morphological mode"), kind == LABEL_MORPHOLOGY);
    }
}

static void report(struct pair_walk *walk, uint32_t id)
{
    struct event event = walk->events.items[id];
    checker_report(walk->checker, event.transition, "on some path, %s %s",
                   interner_text(&walk->names, event.name).data,
                   event.opens ? "is never closed" : "is closed without being opened");
}

/* Adds an event to the residue at hand. False when the path is not worth following. */
static bool append(struct pair_walk *walk, uint32_t id)
{
    id_vector *residue = &walk->residue;
    struct event event = walk->events.items[id];
    if (walk->family == FAMILY_VARIABLE) {
        /* A variable may be opened or closed anew: only the first and the last time matter. */
        residue->count = MIN(residue->count, 1);
    } else if (!event.opens && residue->count > 0 &&
               walk->events.items[vector_last(residue)].opens) {
        uint32_t inner = walk->events.items[vector_pop(residue)].name;
        if (inner != event.name) {
            checker_report(walk->checker, event.transition,
                           "on some path, %s is closed while %s is open",
                           interner_text(&walk->names, event.name).data,
                           interner_text(&walk->names, inner).data);
        }
        return inner == event.name;
    }
    vector_push(residue, id);
    return residue->count <= LONGEST_RESIDUE;
}

static void start_residue(struct pair_walk *walk, struct id_list residue)
{
    walk->residue.count = 0;
    for (size_t i = 0; i < residue.count; i++) {
        vector_push(&walk->residue, residue.items[i]);
    }
}

/* Gives the residue at hand to a state, unless it has a like one or enough of them. */
static void reach(struct pair_walk *walk, uint32_t state)
{
    const id_vector *residue = &walk->residue;
    uint64_t key = hash_combine(1, state);
    for (size_t i = 0; i < residue->count; i++) {
        struct event event = walk->events.items[residue->items[i]];
        key = hash_combine(key, table_pair(event.name + 1, event.opens));
    }
    if (walk->residue_counts.items[state] < MOST_RESIDUES && table_get(&walk->seen, key) == NONE) {
        table_put(&walk->seen, key, 0);
        walk->residue_counts.items[state]++;
        const uint32_t *copy =
            arena_clone(&walk->residues, residue->items, residue->count * sizeof(uint32_t));
        vector_push(&walk->items, (struct item){state, {copy, residue->count}});
    }
}

static void go_back(struct pair_walk *walk, struct item caller, struct id_list residue)
{
    start_residue(walk, caller.residue);
    for (size_t i = 0; i < residue.count; i++) {
        if (!append(walk, residue.items[i])) {
            return;
        }
    }
    reach(walk, caller.state);
}

static void end_graph(struct pair_walk *walk, struct item item)
{
    uint32_t graph = walk->grammar->states.items[item.state].graph;
    for (size_t i = 0; (graph == 0 || walk->family == FAMILY_MARKS) && i < item.residue.count;
         i++) {
        bool opens = walk->events.items[item.residue.items[i]].opens;
        if (walk->family != FAMILY_VARIABLE || i == (opens ? item.residue.count - 1 : 0)) {
            report(walk, item.residue.items[i]);
        }
    }
    item.residue.count = walk->family == FAMILY_MARKS ? 0 : item.residue.count;
    struct graph_items *items = &walk->graphs[graph];
    vector_push(&items->ends, item);
    for (size_t i = 0; i < items->callers.count; i++) {
        go_back(walk, items->callers.items[i], item.residue);
    }
}

static void follow(struct pair_walk *walk, struct item item, const struct transition *transition)
{
    item.state = transition->target;
    if (transition_calls(transition)) {
        struct graph_items *items = &walk->graphs[transition_callee(transition)];
        vector_push(&items->callers, item);
        for (size_t i = 0; i < items->ends.count; i++) {
            go_back(walk, item, items->ends.items[i].residue);
        }
        return;
    }
    const uint32_t *bounds =
        &walk->first_events.items[transition - walk->grammar->transitions.items];
    start_residue(walk, item.residue);
    for (uint32_t event = bounds[0]; event < bounds[1]; event++) {
        if (!append(walk, event)) {
            return;
        }
    }
    reach(walk, item.state);
}

static void explore(struct pair_walk *walk)
{
    const struct grammar *grammar = walk->grammar;
    vector_lengthen(&walk->residue_counts, grammar->states.count, 0);
    walk->graphs = memory_zeroed(grammar->graphs.count, sizeof *walk->graphs);
    for (size_t graph = 0; graph < grammar->graphs.count; graph++) {
        reach(walk, grammar->graphs.items[graph].initial);
    }
    for (size_t i = 0; i < walk->items.count; i++) {
        struct item item = walk->items.items[i];
        if (grammar->states.items[item.state].final) {
            end_graph(walk, item);
        }
        struct transition_range range = grammar_transitions(grammar, item.state);
        for (const struct transition *next = range.first; next < range.end; next++) {
            follow(walk, item, next);
        }
    }
    for (size_t graph = 0; graph < grammar->graphs.count; graph++) {
        vector_free(&walk->graphs[graph].ends);
        vector_free(&walk->graphs[graph].callers);
    }
    free(walk->graphs);
}

static void check_family(struct checker *checker, enum family family, struct span variable)
{
    const struct grammar *grammar = checker->grammar;
    struct pair_walk walk = {.checker = checker, .grammar = grammar, .family = family};
    for (size_t i = 0; i < grammar->transitions.count; i++) {
        const struct transition *transition = &grammar->transitions.items[i];
        vector_push(&walk.first_events, (uint32_t)walk.events.count);
        if (!transition_calls(transition)) {
            add_events(&walk, &grammar->labels.items[transition->label], variable);
        }
    }
    vector_push(&walk.first_events, (uint32_t)walk.events.count);
    if (walk.events.count > 0) {
        explore(&walk);
    }
    interner_free(&walk.names);
    vector_free(&walk.events);
    vector_free(&walk.first_events);
    vector_free(&walk.residue_counts);
    vector_free(&walk.items);
    table_free(&walk.seen);
    arena_free(&walk.residues);
    vector_free(&walk.residue);
    buffer_free(&walk.name);
}

void check_pairs(struct checker *checker)
{
    check_family(checker, FAMILY_MARKS, SPAN(""));
    struct interner variables = {0};
    for (size_t i = 0; i < checker->grammar->labels.count; i++) {
        struct span variable = variable_of(&checker->grammar->labels.items[i]);
        uint32_t count = interner_count(&variables);
        if (variable.size > 0 && interner_add(&variables, variable) == count) {
            check_family(checker, FAMILY_VARIABLE, variable);
        }
    }
    interner_free(&variables);
    check_family(checker, FAMILY_TAGS, SPAN(""));
}
