#include "match/recognise/recogniser.h"

/* The two frames that are not configurations: the main graph's, and a forgotten one. */
#define FRAME_ROOT (NONE - 1)
#define FRAME_ANY (NONE - 2)

/* To forget a frame lets every row of a lexicon-grammar resume, so such a grammar keeps more. */
enum { DEEPEST_FRAME = 12, MOST_ITEMS = 64, WIDE_FACTOR = 8 };

struct items {
    const struct recogniser_item *items;
    size_t count;
};

static struct items items_of(const struct recogniser *recogniser, uint32_t configuration)
{
    struct span bytes = interner_text(&recogniser->items, configuration);
    return (struct items){(const struct recogniser_item *)(const void *)bytes.data,
                          bytes.size / sizeof(struct recogniser_item)};
}

static void add_item(struct recogniser *recogniser, uint32_t set, uint32_t frame)
{
    if (set == SET_EMPTY) {
        return;
    }
    for (size_t i = 0; i < recogniser->building.count; i++) {
        if (recogniser->building.items[i].set == set &&
            recogniser->building.items[i].frame == frame) {
            return;
        }
    }
    vector_push(&recogniser->building, (struct recogniser_item){set, frame});
}

static void add_blocks(struct recogniser *recogniser, uint32_t set)
{
    const struct subsets *subsets = &recogniser->subsets;
    struct id_list blocks = subsets_symbols(subsets, subsets_get(subsets, set)->blocks);
    for (size_t i = 0; i < blocks.count; i++) {
        vector_push(&recogniser->symbols, blocks.items[i]);
    }
}

static struct configuration describe(struct recogniser *recogniser)
{
    struct subsets *subsets = &recogniser->subsets;
    struct configuration described = {.predicted = SET_EMPTY};
    for (size_t i = 0; i < recogniser->building.count; i++) {
        struct recogniser_item item = recogniser->building.items[i];
        uint32_t predicted = subsets_predicted(subsets, item.set);
        described.predicted = subsets_union(subsets, described.predicted, predicted);
        add_blocks(recogniser, item.set);
        uint16_t flags = subsets_get(subsets, item.set)->flags;
        described.flags |= flags | subsets_get(subsets, predicted)->flags;
        described.reads |= (flags & (STATE_READS | STATE_CALLS)) != 0;
        uint8_t depth = item.frame == FRAME_ANY ? recogniser->deepest : 0;
        if (item.frame < FRAME_ANY) {
            depth = recogniser_get(recogniser, item.frame)->depth + 1;
        } else {
            struct id_list finished =
                subsets_symbols(subsets, subsets_get(subsets, item.set)->finished);
            described.accepts |= id_list_has(finished, program_graph_symbol(subsets->program, 0));
            described.closes |= (flags & STATE_CLOSES) != 0;
        }
        described.depth = MAX(described.depth, depth);
    }
    add_blocks(recogniser, described.predicted);
    described.blocks = subsets_list(subsets, &recogniser->symbols);
    return described;
}

static bool comes_before(struct recogniser_item a, struct recogniser_item b)
{
    return table_pair(a.frame, a.set) < table_pair(b.frame, b.set);
}

/* Makes a configuration of the items being built. */
static uint32_t finish(struct recogniser *recogniser)
{
    struct recogniser_item *items = recogniser->building.items;
    for (size_t i = 1; i < recogniser->building.count; i++) {
        struct recogniser_item item = items[i];
        size_t at = i;
        for (; at > 0 && comes_before(item, items[at - 1]); at--) {
            items[at] = items[at - 1];
        }
        items[at] = item;
    }
    uint32_t configuration =
        interner_add(&recogniser->items, (struct span){(const char *)items,
                                                       recogniser->building.count * sizeof *items});
    if (configuration == recogniser->configurations.count) {
        struct configuration described = describe(recogniser);
        vector_push(&recogniser->configurations, described);
    }
    recogniser->building.count = 0;
    return configuration;
}

/* Starts the graphs that are called and read one of `symbols`. Their frame holds only the items
 * that wait for them, so that it recurs whatever else was under way. */
static void add_called(struct recogniser *recogniser, uint32_t from, uint32_t symbols)
{
    struct subsets *subsets = &recogniser->subsets;
    uint32_t called = subsets_step(subsets, recogniser_get(recogniser, from)->predicted, symbols);
    if (called == SET_EMPTY) {
        return;
    }
    struct items items = items_of(recogniser, from);
    for (size_t i = 0; i < items.count; i++) {
        uint32_t set = items.items[i].set;
        if ((subsets_get(subsets, set)->flags & STATE_CALLS) != 0 &&
            subsets_step(subsets, subsets_predicted(subsets, set), symbols) != SET_EMPTY) {
            vector_push(&recogniser->building, items.items[i]);
        }
    }
    uint32_t frame = finish(recogniser);
    add_item(recogniser, called,
             recogniser_get(recogniser, frame)->depth < recogniser->deepest ? frame : FRAME_ANY);
}

static void add_steps(struct recogniser *recogniser, uint32_t from, uint32_t symbols)
{
    struct items items = items_of(recogniser, from);
    for (size_t i = 0; i < items.count; i++) {
        add_item(recogniser, subsets_step(&recogniser->subsets, items.items[i].set, symbols),
                 items.items[i].frame);
    }
}

/* Earley's completer: resumes what was waiting in `frame` for any of the graphs `finished`. */
static void resume(struct recogniser *recogniser, uint32_t frame, uint32_t finished)
{
    struct subsets *subsets = &recogniser->subsets;
    if (finished == SYMBOLS_EMPTY || frame == FRAME_ROOT) {
        return;
    }
    if (frame == FRAME_ANY && recogniser->callers == NONE) {
        recogniser->callers = subsets_of_callers(subsets);
    }
    uint32_t waiting = recogniser->callers;
    if (frame != FRAME_ANY) {
        add_steps(recogniser, frame, finished);
        waiting = recogniser_get(recogniser, frame)->predicted;
    }
    add_item(recogniser, subsets_step(subsets, waiting, finished), frame);
}

static uint32_t complete(struct recogniser *recogniser)
{
    struct subsets *subsets = &recogniser->subsets;
    for (size_t i = 0; i < recogniser->building.count; i++) {
        struct recogniser_item item = recogniser->building.items[i];
        resume(recogniser, item.frame, subsets_get(subsets, item.set)->finished);
    }
    if (recogniser->building.count > recogniser->most_items) {
        uint32_t all = SET_EMPTY;
        while (recogniser->building.count > 0) {
            all = subsets_union(subsets, all, vector_pop(&recogniser->building).set);
        }
        add_item(recogniser, all, FRAME_ANY);
    }
    return recogniser->building.count > 0 ? finish(recogniser) : CONFIGURATION_DEAD;
}

uint32_t recogniser_find_step(struct recogniser *recogniser, uint32_t from, uint32_t symbols)
{
    add_called(recogniser, from, symbols);
    add_steps(recogniser, from, symbols);
    return complete(recogniser);
}

uint32_t recogniser_build_step(struct recogniser *recogniser, uint32_t from, uint32_t symbols)
{
    uint32_t to = recogniser_find_step(recogniser, from, symbols);
    table_put(&recogniser->steps, table_pair(from, symbols), to);
    return to;
}

bool recogniser_reads_any(struct recogniser *recogniser, uint32_t from, uint32_t class)
{
    struct subsets *subsets = &recogniser->subsets;
    struct items items = items_of(recogniser, from);
    bool any = class != CLASS_EMPTY &&
               subsets_reads_any(subsets, recogniser_get(recogniser, from)->predicted, class);
    for (size_t i = 0; class != CLASS_EMPTY && !any && i < items.count; i++) {
        any = subsets_reads_any(subsets, items.items[i].set, class);
    }
    return any;
}

uint32_t recogniser_build_read(struct recogniser *recogniser, uint32_t from, uint32_t class)
{
    struct subsets *subsets = &recogniser->subsets;
    struct items items = items_of(recogniser, from);
    for (size_t i = 0; i < items.count; i++) {
        subsets_add_read(subsets, items.items[i].set, class, &recogniser->symbols);
    }
    subsets_add_read(subsets, recogniser_get(recogniser, from)->predicted, class,
                     &recogniser->symbols);
    uint32_t read = subsets_list(subsets, &recogniser->symbols);
    table_put(&recogniser->read, table_pair(from, class), read);
    return read;
}

uint32_t recogniser_of_state(struct recogniser *recogniser, uint32_t state)
{
    uint32_t configuration = table_get(&recogniser->of_state, state);
    if (configuration == NONE) {
        add_item(recogniser, subsets_of_state(&recogniser->subsets, state), FRAME_ROOT);
        configuration = finish(recogniser);
        table_put(&recogniser->of_state, state, configuration);
    }
    return configuration;
}

uint32_t recogniser_class_at(struct recogniser *recogniser, uint32_t state, uint32_t class)
{
    if (recogniser->subsets.classifier->summaries.items[class].rare == CLASS_EMPTY) {
        return class;
    }
    uint32_t configuration = recogniser_of_state(recogniser, state);
    return subsets_narrow(&recogniser->subsets, recogniser_get(recogniser, configuration)->flags,
                          class);
}

bool recogniser_is_exact(const struct recogniser *recogniser, uint32_t configuration)
{
    return recogniser_get(recogniser, configuration)->depth < recogniser->deepest;
}

uint32_t recogniser_union(struct recogniser *recogniser, uint32_t a, uint32_t b)
{
    uint64_t key = table_pair(MIN(a, b), MAX(a, b));
    uint32_t both = a == b ? a : table_get(&recogniser->unions, key);
    if (both == NONE) {
        for (int side = 0; side < 2; side++) {
            struct items items = items_of(recogniser, side == 0 ? a : b);
            for (size_t i = 0; i < items.count; i++) {
                add_item(recogniser, items.items[i].set, items.items[i].frame);
            }
        }
        both = complete(recogniser);
        table_put(&recogniser->unions, key, both);
    }
    return both;
}

void recogniser_add_finished(const struct recogniser *recogniser, uint32_t configuration,
                             id_vector *lists)
{
    struct items items = items_of(recogniser, configuration);
    for (size_t i = 0; i < items.count; i++) {
        uint32_t finished = subsets_get(&recogniser->subsets, items.items[i].set)->finished;
        if (finished != SYMBOLS_EMPTY) {
            vector_push(lists, finished);
        }
    }
}

bool recogniser_may_start(struct recogniser *recogniser, uint32_t state, uint32_t class)
{
    struct subsets *subsets = &recogniser->subsets;
    uint32_t set = subsets_of_state(subsets, state);
    if ((subsets_get(subsets, set)->flags & STATE_FINAL) != 0) {
        return true;
    }
    uint32_t predicted = subsets_predicted(subsets, set);
    return subsets_get(subsets, set)->blocks != SYMBOLS_EMPTY ||
           subsets_get(subsets, predicted)->blocks != SYMBOLS_EMPTY ||
           subsets_reads_any(subsets, set, class) || subsets_reads_any(subsets, predicted, class);
}

bool recogniser_may_follow(struct recogniser *recogniser, uint32_t graph, uint32_t class)
{
    vector_push(&recogniser->symbols, program_graph_symbol(recogniser->subsets.program, graph));
    resume(recogniser, FRAME_ANY, subsets_list(&recogniser->subsets, &recogniser->symbols));
    uint32_t after = complete(recogniser);
    return recogniser_get(recogniser, after)->blocks != SYMBOLS_EMPTY ||
           recogniser_step(recogniser, after, class) != CONFIGURATION_DEAD;
}

void recogniser_start(struct recogniser *recogniser, const struct classifier *classifier)
{
    unsigned factor = classifier->program->has_wide_states ? WIDE_FACTOR : 1;
    *recogniser = (struct recogniser){.callers = NONE,
                                      .most_items = MOST_ITEMS * factor,
                                      .deepest = (uint8_t)(DEEPEST_FRAME * factor)};
    subsets_start(&recogniser->subsets, classifier);
    finish(recogniser);
    uint32_t initial = classifier->program->grammar->graphs.items[0].initial;
    recogniser->start = recogniser_of_state(recogniser, initial);
    add_item(recogniser, subsets_inside_text(&recogniser->subsets, initial), FRAME_ROOT);
    recogniser->later_start = finish(recogniser);
}

size_t recogniser_bytes(const struct recogniser *recogniser)
{
    return subsets_bytes(&recogniser->subsets) + interner_bytes(&recogniser->items) +
           vector_bytes(&recogniser->configurations) + table_bytes(&recogniser->steps) +
           table_bytes(&recogniser->unions) + table_bytes(&recogniser->read);
}

void recogniser_free(struct recogniser *recogniser)
{
    subsets_free(&recogniser->subsets);
    interner_free(&recogniser->items);
    vector_free(&recogniser->configurations);
    table_free(&recogniser->steps);
    table_free(&recogniser->unions);
    table_free(&recogniser->read);
    table_free(&recogniser->of_state);
    vector_free(&recogniser->building);
    vector_free(&recogniser->symbols);
}
