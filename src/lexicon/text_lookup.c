/* The runs of tokens that start a form make a trie, which grows as the text is read. A node keeps
 * the places that its run reaches in every dictionary, so each distinct run is looked up once, and
 * only for its last token. */
#include "lexicon/text_lookup.h"

/* A type's node has the type's number, so 0 is no other node's child. */
enum { UNEXPLORED = 0, DEAD_END = UINT32_MAX - 1 };

/* The states near a root have the most transitions, so a word's first letters are read once for
 * all the words that start with them. */
enum { OPENING_LETTERS = 3, CHARACTER_BITS = 21 };
/* Most runs lead nowhere. Only the recent ones are remembered. */
enum { MISS_BITS = 16, BLOCK = 1024 };

struct prefix_node {
    uint64_t next; /* the signs of the characters that may follow */
    uint32_t with_space;
    uint32_t first_stop;
};

struct stop {
    struct lookup_place place;
    uint32_t dictionary;
    bool shadowed;
    bool last; /* of its node */
};

struct trie {
    struct text_lookup *text_lookup;
    const struct vocabulary *vocabulary;
    struct tokens tokens;
    VECTOR(struct prefix_node) nodes;
    VECTOR(struct stop) stops; /* those of each node, one node after another */
    struct table children;     /* (node, type) -> node */
    uint64_t *misses;          /* one more than (node, type), by hash */
    struct table openings;     /* the first letters of a word -> their node */
    uint8_t *signs;            /* of each type's first character */
    uint32_t space;
};

void text_lookup_add(struct text_lookup *text_lookup, const struct dictionary *dictionary)
{
    vector_push(&text_lookup->dictionaries, (struct found_forms){.dictionary = dictionary});
}

/* Of two spellings that reach one state, Unitex goes on later with only the first. */
static void add_stop(struct trie *trie, struct prefix_node *node, struct stop stop)
{
    for (size_t i = node->first_stop; i < trie->stops.count; i++) {
        const struct stop *other = &trie->stops.items[i];
        stop.shadowed |=
            other->dictionary == stop.dictionary && other->place.state == stop.place.state;
    }
    node->next |= stop.place.next;
    vector_push(&trie->stops, stop);
}

/* A step from one node to another. The form has no length when the text is only an opening.
 */
struct prefix_step {
    struct span text;
    struct found_form found_form;
    bool resuming;
    bool found;
    struct prefix_node node;
};

static void follow(struct trie *trie, struct prefix_step *step, uint32_t dictionary,
                   const struct lookup_place *from)
{
    struct lookup *lookup = &trie->text_lookup->lookup;
    struct found_forms *found_forms = &trie->text_lookup->dictionaries.items[dictionary];
    lookup->places.count = 0;
    lookup_follow(lookup, found_forms->dictionary, from, step->text);
    for (size_t i = 0; i < lookup->places.count; i++) {
        struct lookup_place place = lookup->places.items[i];
        step->found_form.form = place.form;
        step->found_form.line = place.line;
        step->found |= place.final;
        if (place.final && step->found_form.length == 1) {
            vector_push(&found_forms->words, step->found_form);
        } else if (place.final && step->found_form.length > 1) {
            vector_push(&found_forms->compounds, step->found_form);
        }
        if (place.next != 0) {
            add_stop(trie, &step->node, (struct stop){place, dictionary, false, false});
        }
    }
}

/* Fills in the step's node, from `parent` or, for NONE, from the roots. */
static void take_step(struct trie *trie, uint32_t parent, struct prefix_step *step)
{
    step->node = (struct prefix_node){.first_stop = (uint32_t)trie->stops.count};
    if (parent == NONE) {
        for (uint32_t i = 0; i < trie->text_lookup->dictionaries.count; i++) {
            follow(trie, step, i, NULL);
        }
        return;
    }
    uint8_t sign = lookup_sign(trie->text_lookup->lookup.alphabet, utf8_first(step->text));
    size_t end = step->node.first_stop;
    for (size_t i = trie->nodes.items[parent].first_stop; i < end; i++) {
        struct stop stop = trie->stops.items[i];
        if ((stop.place.next >> sign & 1) != 0 && !(step->resuming && stop.shadowed)) {
            follow(trie, step, stop.dictionary, &stop.place);
        }
        end = stop.last ? i : end;
    }
}

/* Ends the list of a node's stops. A node with none is never stepped from. */
static struct prefix_node close_node(struct trie *trie, struct prefix_node node)
{
    if (node.next != 0) {
        vector_last(&trie->stops).last = true;
    }
    return node;
}

static uint32_t add_node(struct trie *trie, struct prefix_node node)
{
    if (node.next == 0) {
        return DEAD_END;
    }
    vector_push(&trie->nodes, close_node(trie, node));
    return (uint32_t)trie->nodes.count - 1;
}

/* Takes the first letters off a word that has more, and returns their node; or else NONE. */
static uint32_t take_opening(struct trie *trie, struct span *word)
{
    uint64_t key = 0;
    size_t size = 0;
    for (int letters = 0; letters < OPENING_LETTERS && size < word->size; letters++) {
        key = key << CHARACTER_BITS | utf8_next(*word, &size);
    }
    if (size == word->size) {
        return NONE;
    }
    uint32_t node = table_get(&trie->openings, key);
    if (node == NONE) {
        struct prefix_step step = {.text = span_slice(*word, 0, size)};
        take_step(trie, NONE, &step);
        node = add_node(trie, step.node);
        table_put(&trie->openings, key, node);
    }
    *word = span_from(*word, size);
    return node;
}

static void read_types(struct trie *trie)
{
    vector_lengthen(&trie->nodes, vocabulary_count(trie->vocabulary), 0);
    for (uint32_t type = 0; type < vocabulary_count(trie->vocabulary); type++) {
        struct prefix_step step = {.text = vocabulary_text(trie->vocabulary, type),
                                   .found_form = {.where = type, .length = 1}};
        trie->signs[type] = lookup_sign(trie->text_lookup->lookup.alphabet, utf8_first(step.text));
        trie->space = span_is(step.text, " ") ? type : trie->space;
        uint32_t opening = take_opening(trie, &step.text);
        if (opening != DEAD_END) {
            take_step(trie, opening, &step);
            trie->nodes.items[type] = close_node(trie, step.node);
        }
    }
}

/* The node after `node`, which is that of the tokens from `start` to before `at`. */
static uint32_t child_of(struct trie *trie, uint32_t node, uint32_t start, uint32_t at,
                         bool *resuming)
{
    uint32_t type = trie->tokens.types[at];
    uint64_t key = table_pair(node, type);
    uint64_t *miss = &trie->misses[key * HASH_MULTIPLIER >> (64 - MISS_BITS)];
    uint32_t child = *miss == key + 1 ? DEAD_END : table_get(&trie->children, key);
    if (child != NONE) {
        return child;
    }
    struct prefix_step step = {.text = vocabulary_text(trie->vocabulary, type),
                               .found_form = {.where = start, .length = at - start + 1},
                               .resuming = *resuming};
    *resuming = false;
    take_step(trie, node, &step);
    child = add_node(trie, step.node);
    if (type == trie->space) {
        trie->nodes.items[node].with_space = child;
    } else if (child != DEAD_END || step.found) {
        table_put(&trie->children, key, child);
    } else {
        *miss = key + 1;
    }
    return child;
}

static void read_from(struct trie *trie, uint32_t start)
{
    const uint32_t *types = trie->tokens.types;
    uint32_t node = types[start];
    bool resuming = true;
    for (uint32_t at = start + 1; node != DEAD_END && at < trie->tokens.count; at++) {
        const struct prefix_node *here = &trie->nodes.items[node];
        if ((here->next >> trie->signs[types[at]] & 1) == 0) {
            return;
        }
        node = types[at] == trie->space && here->with_space != UNEXPLORED
                   ? here->with_space
                   : child_of(trie, node, start, at, &resuming);
    }
}

/* Tests a block of tokens for a second step without branching, since most have none. */
static void read_text(struct trie *trie)
{
    const uint32_t *types = trie->tokens.types;
    uint32_t starts[BLOCK] = {0};
    for (uint32_t at = 0; at + 1 < trie->tokens.count;) {
        size_t count = 0;
        for (uint32_t end = MIN(at + BLOCK, trie->tokens.count - 1); at < end; at++) {
            starts[count] = at;
            count += trie->nodes.items[types[at]].next >> trie->signs[types[at + 1]] & 1;
        }
        for (size_t i = 0; i < count; i++) {
            read_from(trie, starts[i]);
        }
    }
}

/* The compounds that start at one token were found by length, and Unitex lists them by spelling. */
static void order_by_spelling(struct found_forms *found_forms)
{
    struct found_form *found = found_forms->compounds.items;
    for (size_t i = 1; i < found_forms->compounds.count; i++) {
        struct found_form moved = found[i];
        size_t at = i;
        for (; at > 0 && found[at - 1].where == moved.where &&
               span_compare(found[at - 1].form, moved.form) > 0;
             at--) {
            found[at] = found[at - 1];
        }
        found[at] = moved;
    }
}

bool text_lookup_run(struct text_lookup *text_lookup, const struct vocabulary *vocabulary,
                     struct tokens tokens, struct error *error)
{
    struct trie trie = {
        .text_lookup = text_lookup, .vocabulary = vocabulary, .tokens = tokens, .space = NONE};
    trie.signs = memory_zeroed(vocabulary_count(vocabulary) + 1, sizeof *trie.signs);
    read_types(&trie);
    trie.misses = memory_zeroed((size_t)1 << MISS_BITS, sizeof *trie.misses);
    read_text(&trie);
    for (size_t i = 0; i < text_lookup->dictionaries.count; i++) {
        order_by_spelling(&text_lookup->dictionaries.items[i]);
    }
    vector_free(&trie.nodes);
    vector_free(&trie.stops);
    table_free(&trie.children);
    table_free(&trie.openings);
    free(trie.misses);
    free(trie.signs);
    return lookup_check(&text_lookup->lookup, error);
}

void text_lookup_free(struct text_lookup *text_lookup)
{
    for (size_t i = 0; i < text_lookup->dictionaries.count; i++) {
        vector_free(&text_lookup->dictionaries.items[i].words);
        vector_free(&text_lookup->dictionaries.items[i].compounds);
    }
    vector_free(&text_lookup->dictionaries);
    lookup_free(&text_lookup->lookup);
}
