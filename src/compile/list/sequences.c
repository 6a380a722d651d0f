#include "compile/list/sequences.h"

#include "base/limit.h"

enum { MOST_IDLE_STEPS = 20000000 };

static bool has_outputs(const struct grammar *grammar)
{
    for (size_t i = 0; i < grammar->labels.count; i++) {
        struct span output = label_output(&grammar->labels.items[i]);
        if ((grammar->debug ? template_split_debug(output).output : output).size > 0) {
            return true;
        }
    }
    return false;
}

void sequences_start(struct sequences *sequences, const struct path_options *options,
                     enum sequence_outputs outputs)
{
    *sequences = (struct sequences){
        .outputs = has_outputs(options->grammar) ? outputs : SEQUENCE_NO_OUTPUTS,
        .distances = path_distances(options),
        .items.spaced_values = true,
    };
    struct path_options bounded = *options;
    bounded.distances = sequences->distances;
    bounded.length = 0;
    path_walk_start(&sequences->walk, &bounded);
}

static enum label_kind kind_of(const struct path_item *item)
{
    return item->label != NULL ? item->label->kind : LABEL_EPSILON;
}

static void add_input(struct buffer *out, const struct path_item *item)
{
    if (item->is_call) {
        buffer_format(out, ":%.*s", SPAN_ARGUMENTS(item->input));
    } else if (item->label != NULL && kind_of(item) != LABEL_NO_SPACE) {
        buffer_add(out, item->input);
        buffer_add(out, label_filter(item->label));
    }
}

/* The marks that restrict a match are shown as a graph has them, with a space on each side. */
static void add_accepted(struct buffer *out, const struct path_items *items)
{
    bool after_mark = false;
    for (size_t i = 0; i < items->list.count; i++) {
        const struct path_item *item = &items->list.items[i];
        enum label_kind kind = kind_of(item);
        bool is_mark =
            (kind >= LABEL_TEXT_START && kind <= LABEL_LEFT_CONTEXT) || kind >= LABEL_CONTEXT;
        bool reads = item->is_call || (item->label != NULL && label_reads(item->label));
        if (is_mark || reads || kind == LABEL_SPACE) {
            bool space = out->size > 0 && (item->spaced || is_mark || after_mark);
            buffer_add_string(out, space ? " " : "");
            after_mark = is_mark;
        }
        if (is_mark) {
            struct span mark = label_input(item->label); /* "$[" may have a number after it */
            buffer_add(out, span_slice(mark, 0, MIN(span_find_byte(mark, '[') + 1, mark.size)));
        } else {
            add_input(out, item);
        }
    }
    buffer_add_string(out, out->size == 0 ? "<E>" : "");
}

/* As in a match, contexts are left out, and an output stands just before what its box reads. */
static void add_written(struct buffer *out, const struct path_items *items, bool merged)
{
    size_t start = out->size;
    size_t depth = 0;
    bool has_read = false;
    for (size_t i = 0; i < items->list.count; i++) {
        const struct path_item *item = &items->list.items[i];
        enum label_kind kind = kind_of(item);
        depth += kind == LABEL_CONTEXT || kind == LABEL_NEGATED_CONTEXT;
        if (depth > 0) {
            depth -= kind == LABEL_CONTEXT_END;
        } else if (kind == LABEL_LEFT_CONTEXT) {
            out->size = start;
            has_read = false;
        } else {
            buffer_add_string(out, merged && has_read && item->spaced ? " " : "");
            buffer_add(out, item->output);
            has_read |= item->input.size > 0;
            if (merged) {
                add_input(out, item);
            }
        }
    }
}

static bool spell_new_line(struct sequences *sequences)
{
    struct buffer *line = &sequences->line;
    path_items_read(&sequences->items, &sequences->walk);
    line->size = 0;
    add_accepted(line, &sequences->items);
    if (sequences->outputs != SEQUENCE_NO_OUTPUTS) {
        buffer_add_byte(line, '\t');
        add_written(line, &sequences->items, sequences->outputs == SEQUENCE_MERGED);
    }
    uint32_t known = interner_count(&sequences->seen);
    return interner_add(&sequences->seen, buffer_span(line)) == known;
}

enum sequence_status sequences_next(struct sequences *sequences, struct error *error)
{
    struct path_walk *walk = &sequences->walk;
    walk->effort = limit_raised(MOST_IDLE_STEPS);
    for (enum path_end end; (end = path_walk_next(walk)) != PATH_PAUSED;) {
        if (end != PATH_NONE && spell_new_line(sequences)) {
            return SEQUENCE_GIVEN;
        }
        if (end == PATH_NONE && walk->next_length == NONE) {
            return SEQUENCES_ENDED;
        }
        walk->effort -= MIN(walk->effort, walk->steps.count);
        if (end == PATH_NONE) {
            interner_clear(&sequences->seen);
            path_walk_restart(walk, walk->options.graph, walk->next_length);
        }
    }
    error_describe(error, ERROR_LIMIT,
                   "%s: %" PRIu64 " steps gave no new line, so the list stops short" LIMIT_ADVICE,
                   walk->options.grammar->name, limit_raised(MOST_IDLE_STEPS));
    return SEQUENCES_FAILED;
}

void sequences_free(struct sequences *sequences)
{
    buffer_free(&sequences->line);
    free(sequences->distances);
    path_walk_free(&sequences->walk);
    path_items_free(&sequences->items);
    interner_free(&sequences->seen);
}
