/* The construction from sorted words of Daciuk, Mihov, Watson and Watson: only the path of the
 * latest word is open, and a state that leaves it is replaced by an equal one if there is any. */
#include "lexicon/form_automaton.h"

#include "base/utf8.h"
#include "lexicon/inf.h"

struct open_state {
    uint32_t character; /* that leads to it */
    uint32_t line;
    size_t first_arc;
};

struct open_arc {
    uint32_t character, target;
    struct span output;
};

struct builder {
    struct form_automaton *automaton;
    const struct span *lines;
    VECTOR(struct open_state) path;
    VECTOR(struct open_arc) arcs;
    id_vector key;
};

/* What all the outputs from a state start with. */
static struct span shared_output(const struct builder *builder, size_t first_arc)
{
    struct span shared = builder->arcs.items[first_arc].output;
    for (size_t i = first_arc + 1; i < builder->arcs.count; i++) {
        shared.size = inf_common_size(shared, builder->arcs.items[i].output);
    }
    return shared;
}

static void close_state(struct builder *builder)
{
    struct open_state state = vector_pop(&builder->path);
    struct span output = {0};
    size_t moved = 0;
    if (builder->lines != NULL && state.line != NONE) {
        output = builder->lines[state.line];
    } else if (builder->lines != NULL && builder->path.count > 0) {
        output = shared_output(builder, state.first_arc);
        moved = output.size;
    }
    id_vector *key = &builder->key;
    key->count = 0;
    vector_push(key, state.line);
    for (size_t i = state.first_arc; i < builder->arcs.count; i++) {
        struct open_arc arc = builder->arcs.items[i];
        struct span rest = span_from(arc.output, moved);
        vector_push(key, arc.character);
        vector_push(key, arc.target);
        vector_push(key, rest.size > 0 ? interner_add(&builder->automaton->outputs, rest) : NONE);
    }
    builder->arcs.count = state.first_arc;
    uint32_t target = interner_add_ids(&builder->automaton->states, key);
    vector_push(&builder->arcs, (struct open_arc){state.character, target, output});
}

void form_automaton_build(struct form_automaton *automaton, const struct form_automaton_word *words,
                          size_t count, const struct span *lines)
{
    struct builder builder = {.automaton = automaton, .lines = lines};
    vector_push(&builder.path, (struct open_state){.line = NONE});
    for (size_t i = 0; i < count; i++) {
        struct span form = words[i].form;
        size_t at = i > 0 ? inf_common_size(form, words[i - 1].form) : 0;
        size_t depth = utf8_count(span_slice(form, 0, at));
        while (builder.path.count > depth + 1) {
            close_state(&builder);
        }
        while (at < form.size) {
            vector_push(&builder.path,
                        (struct open_state){utf8_next(form, &at), NONE, builder.arcs.count});
        }
        vector_last(&builder.path).line = words[i].line;
    }
    while (builder.path.count > 0) {
        close_state(&builder);
    }
    vector_free(&builder.path);
    vector_free(&builder.arcs);
    vector_free(&builder.key);
}

struct form_automaton_state form_automaton_state(const struct form_automaton *automaton,
                                                 uint32_t state)
{
    struct id_list key = interner_ids(&automaton->states, state);
    return (struct form_automaton_state){
        key.items[0], (key.count - 1) * sizeof(uint32_t) / sizeof(struct form_automaton_arc),
        (const struct form_automaton_arc *)(const void *)(key.items + 1)};
}

void form_automaton_free(struct form_automaton *automaton)
{
    interner_free(&automaton->states);
    interner_free(&automaton->outputs);
}
