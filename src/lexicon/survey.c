/* The runs of tokens that start a form make a trie, which grows as the text is read. A node keeps
 * the places that its run reaches in every dictionary, so each distinct run is looked up once, and
 * only for its last token. */
#include "lexicon/survey.h"

/* A type's node has the type's number, so 0 is no other node's child. */
enum { UNEXPLORED = 0, DEAD_END = UINT32_MAX - 1 };

struct node {
    uint64_t next; /* the signs of the characters that may follow */
    uint32_t with_space;
    uint32_t first_stop;
};

struct stop {
    struct lookup_place place;
    uint32_t dictionary;
    bool shadowed;
};

struct trie {
    struct survey *survey;
    const struct vocabulary *vocabulary;
    struct tokens tokens;
    VECTOR(struct node) nodes;
    VECTOR(struct stop) stops; /* those of each node, one node after another */
    struct table children;     /* (node, type) -> node */
    uint8_t *signs;            /* of each type's first character */
    uint32_t space;
};

void survey_add(struct survey *survey, const struct dictionary *dictionary)
{
    vector_push(&survey->dictionaries, (struct findings){.dictionary = dictionary});
}

static struct node start_node(const struct trie *trie)
{
    return (struct node){.first_stop = (uint32_t)trie->stops.count};
}

/* Of two spellings that reach one state, Unitex goes on later with only the first. */
static void add_stop(struct trie *trie, struct node *node, struct stop stop)
{
    for (size_t i = node->first_stop; i < trie->stops.count; i++) {
        const struct stop *other = &trie->stops.items[i];
        stop.shadowed |=
            other->dictionary == stop.dictionary && other->place.state == stop.place.state;
    }
    node->next |= stop.place.next;
    vector_push(&trie->stops, stop);
}

/* Reads the last token of `run` from a place, or from the root, on behalf of `node`. */
static void follow(struct trie *trie, struct node *node, uint32_t dictionary,
                   const struct lookup_place *from, struct finding run)
{
    struct lookup *lookup = &trie->survey->lookup;
    struct findings *findings = &trie->survey->dictionaries.items[dictionary];
    uint32_t type = from != NULL ? trie->tokens.types[run.where + run.length - 1] : run.where;
    lookup->places.count = 0;
    lookup_follow(lookup, findings->dictionary, from, vocabulary_text(trie->vocabulary, type));
    for (size_t i = 0; i < lookup->places.count; i++) {
        struct lookup_place place = lookup->places.items[i];
        run.form = place.form;
        run.line = place.line;
        if (place.final && from == NULL) {
            vector_push(&findings->words, run);
        } else if (place.final) {
            vector_push(&findings->compounds, run);
        }
        if (place.next != 0) {
            add_stop(trie, node, (struct stop){place, dictionary, false});
        }
    }
}

static void read_types(struct trie *trie)
{
    const struct alphabet *alphabet = trie->survey->lookup.alphabet;
    for (uint32_t type = 0; type < vocabulary_count(trie->vocabulary); type++) {
        struct span text = vocabulary_text(trie->vocabulary, type);
        trie->signs[type] = lookup_sign(alphabet, utf8_first(text));
        trie->space = span_is(text, " ") ? type : trie->space;
        struct node node = start_node(trie);
        for (uint32_t i = 0; i < trie->survey->dictionaries.count; i++) {
            follow(trie, &node, i, NULL, (struct finding){.where = type, .length = 1});
        }
        vector_push(&trie->nodes, node);
    }
}

/* The node of `run`, whose tokens but the last have the node `parent`. */
static uint32_t add_node(struct trie *trie, uint32_t parent, struct finding run, bool resuming)
{
    struct node node = start_node(trie);
    uint32_t end =
        parent + 1 < trie->nodes.count ? trie->nodes.items[parent + 1].first_stop : node.first_stop;
    uint8_t sign = trie->signs[trie->tokens.types[run.where + run.length - 1]];
    for (uint32_t i = trie->nodes.items[parent].first_stop; i < end; i++) {
        struct stop stop = trie->stops.items[i];
        if ((stop.place.next >> sign & 1) != 0 && !(resuming && stop.shadowed)) {
            follow(trie, &node, stop.dictionary, &stop.place, run);
        }
    }
    if (node.next == 0) {
        return DEAD_END;
    }
    vector_push(&trie->nodes, node);
    return (uint32_t)trie->nodes.count - 1;
}

static void read_from(struct trie *trie, uint32_t start)
{
    const uint32_t *types = trie->tokens.types;
    uint32_t node = types[start];
    bool resuming = true;
    for (uint32_t at = start + 1; node != DEAD_END && at < trie->tokens.count; at++) {
        uint32_t type = types[at];
        if ((trie->nodes.items[node].next >> trie->signs[type] & 1) == 0) {
            return;
        }
        bool space = type == trie->space;
        uint32_t child = space ? trie->nodes.items[node].with_space
                               : table_get(&trie->children, table_pair(node, type));
        if (child == (space ? UNEXPLORED : NONE)) {
            child = add_node(trie, node, (struct finding){.where = start, .length = at - start + 1},
                             resuming);
            resuming = false;
            if (space) {
                trie->nodes.items[node].with_space = child;
            } else {
                table_put(&trie->children, table_pair(node, type), child);
            }
        }
        node = child;
    }
}

/* The compounds that start at one token were found by length, and Unitex lists them by spelling. */
static void order_by_spelling(struct findings *findings)
{
    struct finding *found = findings->compounds.items;
    for (size_t i = 1; i < findings->compounds.count; i++) {
        struct finding moved = found[i];
        size_t at = i;
        for (; at > 0 && found[at - 1].where == moved.where &&
               span_compare(found[at - 1].form, moved.form) > 0;
             at--) {
            found[at] = found[at - 1];
        }
        found[at] = moved;
    }
}

bool survey_run(struct survey *survey, const struct vocabulary *vocabulary, struct tokens tokens,
                struct error *error)
{
    struct trie trie = {
        .survey = survey, .vocabulary = vocabulary, .tokens = tokens, .space = NONE};
    trie.signs = memory_zeroed(vocabulary_count(vocabulary) + 1, sizeof *trie.signs);
    read_types(&trie);
    for (uint32_t start = 0; start < tokens.count; start++) {
        read_from(&trie, start);
    }
    for (size_t i = 0; i < survey->dictionaries.count; i++) {
        order_by_spelling(&survey->dictionaries.items[i]);
    }
    vector_free(&trie.nodes);
    vector_free(&trie.stops);
    table_free(&trie.children);
    free(trie.signs);
    return lookup_check(&survey->lookup, error);
}

void survey_free(struct survey *survey)
{
    for (size_t i = 0; i < survey->dictionaries.count; i++) {
        vector_free(&survey->dictionaries.items[i].words);
        vector_free(&survey->dictionaries.items[i].compounds);
    }
    vector_free(&survey->dictionaries);
    lookup_free(&survey->lookup);
}
