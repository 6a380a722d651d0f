/* Walks the graphs from one token, depth first. */
#include "interpreter.h"

enum mode { MODE_MAIN, MODE_GRAPH, MODE_CONTEXT, MODE_BLOCK, MODE_GRAPH_IN_BLOCK };

/* A graph, a context or a morphological block, and the walks that have reached its end. */
struct frame {
    struct interpreter *interpreter;
    enum mode mode;
    VECTOR(struct walk) ends, history; /* those that still count; all */
};

static void explore(struct frame *frame, struct walk walk);

static bool by_letters(const struct frame *frame)
{
    return frame->mode >= MODE_BLOCK;
}

static struct frame enter(struct interpreter *interpreter, enum mode mode, struct walk walk)
{
    struct frame inner = {.interpreter = interpreter, .mode = mode};
    explore(&inner, walk);
    vector_free(&inner.history);
    return inner;
}

/* Leaves their outputs aside. */
static bool end_alike(const struct walk *a, const struct walk *b)
{
    bool alike = a->at == b->at && a->start == b->start && a->weight == b->weight &&
                 memcmp(&a->inputs, &b->inputs, sizeof a->inputs) == 0;
    for (size_t i = 0; alike && i < VARIABLE_COUNT; i++) {
        alike = a->capturing[i] == b->capturing[i] && strcmp(a->captures[i], b->captures[i]) == 0;
    }
    return alike;
}

/* Whether a walk ends like an earlier one, with one of another weight between them. Unitex then
 * goes by their outputs, which the matcher does not know yet: docs/unitex.md has the difference. */
static bool is_undecided(const struct frame *frame, const struct walk *walk)
{
    bool interrupted = false;
    for (size_t i = frame->history.count; i-- > 0;) {
        interrupted |= frame->history.items[i].weight != walk->weight;
        if (interrupted && end_alike(&frame->history.items[i], walk)) {
            return true;
        }
    }
    return false;
}

/* A walk that ends removes the lighter ones before it, and not those after. */
static void finish(struct frame *frame, struct walk walk)
{
    struct interpreter *interpreter = frame->interpreter;
    bool weighs = frame->mode != MODE_CONTEXT;
    walk.output = weighs ? walk.output : NULL;
    interpreter->steps_left -= (long)frame->history.count / 8;
    if (weighs && frame->mode != MODE_MAIN && is_undecided(frame, &walk)) {
        interpreter->steps_left = -1;
    }
    vector_push(&frame->history, walk);
    for (size_t i = 0; i < frame->ends.count; i++) {
        const struct walk *end = &frame->ends.items[i];
        if (weighs && end->weight < walk.weight) {
            frame->ends.count = i;
        } else if (end_alike(end, &walk) && strcmp(writing_spell(interpreter, end->output),
                                                   writing_spell(interpreter, walk.output)) == 0) {
            return;
        }
    }
    vector_push(&frame->ends, walk);
}

static size_t count_tokens(const char *text, size_t at)
{
    size_t count = 0;
    for (; text[at] != '\0'; at = reading_token_end(text, at)) {
        count += text[at] != ' ';
    }
    return count;
}

/* A graph's weight stays inside it. A left-recursive call has a token to read when it returns, so
 * the text bounds how many can be open. */
static void call(struct frame *frame, struct walk walk, uint32_t graph)
{
    const struct grammar *grammar = frame->interpreter->grammar;
    struct walk entry = walk;
    entry.state = grammar->graphs.items[graph].initial;
    entry.weight = by_letters(frame) ? walk.weight : -1;
    if (entry.state <= walk.state &&
        entry.idle_calls++ > count_tokens(frame->interpreter->text, walk.at)) {
        return;
    }
    struct frame inner =
        enter(frame->interpreter, by_letters(frame) ? MODE_GRAPH_IN_BLOCK : MODE_GRAPH, entry);
    for (size_t i = 0; i < inner.ends.count; i++) {
        struct walk end = inner.ends.items[i];
        end.state = walk.state;
        end.weight = walk.weight;
        end.idle_calls = end.at == walk.at ? walk.idle_calls : 0;
        explore(frame, end);
    }
    vector_free(&inner.ends);
}

/* A context hands on the input variables of its last path. See random_grammar.h for its exit. */
static void try_context(struct frame *frame, struct walk walk, bool negated)
{
    struct frame inner = enter(frame->interpreter, MODE_CONTEXT, walk);
    if ((inner.ends.count == 0) == negated) {
        walk.inputs = negated ? walk.inputs : vector_last(&inner.ends).inputs;
        walk.state = grammar_transitions(frame->interpreter->grammar, walk.state + 1).first->target;
        explore(frame, walk);
    }
    vector_free(&inner.ends);
}

static void try_block(struct frame *frame, struct walk walk)
{
    struct frame inner = enter(frame->interpreter, MODE_BLOCK, walk);
    for (size_t i = 0; i < inner.ends.count; i++) {
        explore(frame, inner.ends.items[i]);
    }
    vector_free(&inner.ends);
}

/* Writes the label's output, then reads up to `end`. */
static void pass(struct frame *frame, struct walk walk, const struct label *label, size_t end)
{
    if (end != NOWHERE && writing_output(frame->interpreter, &walk, label_output(label))) {
        writing_advance(frame->interpreter, &walk, end);
        explore(frame, walk);
    }
}

static void read_letters(struct frame *frame, struct walk walk, const struct label *label)
{
    struct stretch stretches[MOST_STRETCHES];
    size_t count = reading_letters(frame->interpreter->text, walk.at, label, stretches);
    for (size_t i = 0; i < count; i++) {
        if (stretches[i].word != NULL && span_is(label_output(label), "$e$")) {
            struct walk next = walk;
            next.inputs.entry = stretches[i].word;
            writing_advance(frame->interpreter, &next, stretches[i].end);
            explore(frame, next);
        } else {
            pass(frame, walk, label, stretches[i].end);
        }
    }
}

/* Where the next token starts. Morphological mode passes over no space. */
static size_t after_space(const struct frame *frame, size_t at)
{
    return at + (!by_letters(frame) && frame->interpreter->text[at] == ' ');
}

static void mark_variable(struct frame *frame, struct walk walk, const struct label *label)
{
    char name = label_name(label).data[0];
    size_t next = after_space(frame, walk.at);
    if (label->kind == LABEL_VARIABLE) {
        if (!by_letters(frame) && frame->interpreter->text[next] == '\0') {
            return;
        }
        walk.inputs.start[name - 'x'] = next;
    } else if (label->kind == LABEL_VARIABLE_END) {
        walk.inputs.end[name - 'x'] = walk.at;
    } else {
        walk.capturing[name - 'o'] = label->kind == LABEL_CAPTURE;
        walk.captures[name - 'o'] = label->kind == LABEL_CAPTURE ? "" : walk.captures[name - 'o'];
    }
    explore(frame, walk);
}

static void take_mark(struct frame *frame, struct walk walk, const struct label *label)
{
    const char *text = frame->interpreter->text;
    size_t at = walk.at;
    size_t next = after_space(frame, at);
    switch (label->kind) {
    case LABEL_EPSILON:
        pass(frame, walk, label, at);
        break;
    case LABEL_SPACE:
        pass(frame, walk, label, text[at] == ' ' ? at + 1 : NOWHERE);
        break;
    case LABEL_NO_SPACE:
        pass(frame, walk, label, next == at ? at : NOWHERE);
        break;
    case LABEL_TEXT_START:
        pass(frame, walk, label, at == 0 ? at : NOWHERE);
        break;
    case LABEL_TEXT_END:
        pass(frame, walk, label, text[next] == '\0' ? at : NOWHERE);
        break;
    case LABEL_LEFT_CONTEXT:
        walk.start = walk.at = next;
        walk.output = NULL;
        explore(frame, walk);
        break;
    case LABEL_MORPHOLOGY:
        writing_advance(frame->interpreter, &walk, next);
        try_block(frame, walk);
        break;
    case LABEL_MORPHOLOGY_END:
    case LABEL_CONTEXT_END:
        if (!reading_inside_word(text, at)) {
            finish(frame, walk);
        }
        break;
    case LABEL_CONTEXT:
    case LABEL_NEGATED_CONTEXT:
        try_context(frame, walk, label->kind == LABEL_NEGATED_CONTEXT);
        break;
    default:
        mark_variable(frame, walk, label);
    }
}

static void take(struct frame *frame, struct walk walk, const struct move *move)
{
    struct interpreter *interpreter = frame->interpreter;
    walk.state = move->transition.target;
    if (transition_calls(&move->transition)) {
        call(frame, walk, transition_callee(&move->transition));
        return;
    }
    const struct label *label = &interpreter->grammar->labels.items[move->transition.label];
    if (!label_reads(label)) {
        take_mark(frame, walk, label);
    } else if (by_letters(frame)) {
        read_letters(frame, walk, label);
    } else {
        writing_advance(interpreter, &walk, after_space(frame, walk.at));
        pass(frame, walk, label,
             (move->run ? reading_run : reading_token)(interpreter->text, walk.at, label));
    }
}

static void explore(struct frame *frame, struct walk walk)
{
    struct interpreter *interpreter = frame->interpreter;
    if (--interpreter->steps_left < 0) {
        return;
    }
    if (interpreter->grammar->states.items[walk.state].final) {
        finish(frame, walk);
    }
    const move_vector *moves = &interpreter->moves[2 * walk.state + by_letters(frame)];
    for (size_t i = 0; i < moves->count; i++) {
        take(frame, walk, &moves->items[i]);
    }
}

/* The first end is the heaviest, and only those of its weight count. */
found_vector interpreter_matches_from(struct interpreter *interpreter, size_t origin)
{
    struct walk first = {.start = origin,
                         .at = origin,
                         .weight = -1,
                         .inputs = {{NOWHERE, NOWHERE}, {NOWHERE, NOWHERE}, NULL},
                         .captures = {"", ""}};
    struct frame root = enter(interpreter, MODE_MAIN, first);
    found_vector fresh = {0};
    for (size_t i = 0; i < root.ends.count; i++) {
        const struct walk *end = &root.ends.items[i];
        if (end->weight == root.ends.items[0].weight && end->at > origin) {
            vector_push(&fresh, (struct found){end->start, end->at, end->weight,
                                               writing_spell(interpreter, end->output)});
        }
    }
    vector_free(&root.ends);
    return fresh;
}
