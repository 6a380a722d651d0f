/* The order in which Unitex tries a state's transitions. It decides the order of a span's outputs,
 * which path a context hands on, and what a weight removes in a subgraph. */
#include "interpreter.h"

#include <ctype.h>

enum turn {
    TURN_CALL,
    TURN_META,
    TURN_CAPTURE,
    TURN_CAPTURE_END,
    TURN_VARIABLE,
    TURN_VARIABLE_END,
    TURN_CONTEXT,
    TURN_NEGATED_CONTEXT,
    TURN_CONTEXT_END,
    TURN_COMPOUND_BY_LEMMA,
    TURN_CODES,
    TURN_TOKEN,
    TURN_LETTERS,
};

static const struct label *label_of(const struct grammar *grammar, const struct move *move)
{
    return transition_calls(&move->transition) ? NULL
                                               : &grammar->labels.items[move->transition.label];
}

static enum turn turn_of(const struct label *label, bool run, bool by_letters)
{
    if (label == NULL) {
        return TURN_CALL;
    }
    if (label->kind >= LABEL_CAPTURE) {
        return (enum turn)(TURN_CAPTURE + (label->kind - LABEL_CAPTURE));
    }
    if (label->kind > LABEL_MASK) {
        return TURN_META;
    }
    if (by_letters) {
        return TURN_LETTERS;
    }
    if (label->kind == LABEL_MASK && isupper(label_name(label).data[0])) {
        return TURN_CODES;
    }
    return run ? TURN_COMPOUND_BY_LEMMA : TURN_TOKEN;
}

static bool go_together(const struct grammar *grammar, const struct move *a, const struct move *b,
                        enum turn turn)
{
    if (turn == TURN_CALL || turn == TURN_COMPOUND_BY_LEMMA) {
        return a->transition.label == b->transition.label;
    }
    return (turn == TURN_META || turn == TURN_CODES) && label_of(grammar, b) != NULL &&
           span_equals(label_input(label_of(grammar, a)), label_input(label_of(grammar, b)));
}

static bool may_read_run(const struct label *label)
{
    return label != NULL && !label->negated &&
           (label->kind == LABEL_MASK || label->kind == LABEL_DIC ||
            label->kind == LABEL_COMPOUND_DIC || label->kind == LABEL_NUMBER);
}

static int compare_ranks(const void *a, const void *b)
{
    size_t first = ((const struct move *)a)->rank;
    size_t second = ((const struct move *)b)->rank;
    return (first > second) - (first < second);
}

/* Turn by turn. Moves that go together stand where the last of them does. */
move_vector order_moves(const struct grammar *grammar, uint32_t state, bool by_letters)
{
    move_vector moves = {0};
    vector_reserve(&moves, 1);
    struct transition_range range = grammar_transitions(grammar, state);
    for (const struct transition *next = range.first; next < range.end; next++) {
        struct move move = {*next, false, 0};
        if (!by_letters && may_read_run(label_of(grammar, &move))) {
            vector_push(&moves, (struct move){*next, true, 0});
        }
        vector_push(&moves, move);
    }
    size_t count = moves.count;
    for (size_t i = 0; i < count; i++) {
        struct move *move = &moves.items[i];
        enum turn turn = turn_of(label_of(grammar, move), move->run, by_letters);
        size_t place = i;
        for (size_t later = i; later < count; later++) {
            place = go_together(grammar, move, &moves.items[later], turn) ? later : place;
        }
        if (turn == TURN_CONTEXT || turn == TURN_NEGATED_CONTEXT || turn == TURN_LETTERS) {
            place = count - 1 - place;
        }
        move->rank = (turn * count + place) * count + i;
    }
    qsort(moves.items, count, sizeof *moves.items, compare_ranks);
    return moves;
}
