/* Turns a label's output into segments. While an output variable is open, it takes them instead. */
#include "match/chart/values.h"

struct writing {
    struct chart *chart;
    struct task *task;
    struct place place;
    bool capturing;
};

static bool is_open_capture(const struct binding *binding)
{
    return binding_has_role(binding, ROLE_CAPTURE) && binding->second != 0;
}

static bool is_capturing(const struct chart *chart, uint32_t bindings)
{
    struct binding_list list = bindings_list(&chart->bindings, bindings);
    for (size_t i = 0; i < list.count; i++) {
        if (is_open_capture(&list.items[i])) {
            return true;
        }
    }
    return false;
}

/* `text` must last as long as the chart. */
static void emit(struct writing *writing, enum segment_kind kind, struct span text)
{
    struct buffer *captured = &writing->chart->captured;
    if (text.size == 0) {
        return;
    }
    if (!writing->capturing) {
        chart_add_segment(writing->chart, writing->task, kind, writing->place, text);
    } else if (kind == SEGMENT_LITERAL) {
        buffer_add(captured, text);
    } else {
        buffer_add_byte(captured, CAPTURE_OPEN);
        buffer_add(captured, text);
        buffer_add_byte(captured, CAPTURE_CLOSE);
    }
}

static void emit_capture(struct writing *writing, struct span value)
{
    struct chart *chart = writing->chart;
    size_t first = chart->segments.count;
    for (bool literal = true; value.size > 0; literal = !literal) {
        emit(writing, literal ? SEGMENT_LITERAL : SEGMENT_VALUE,
             span_take_field(&value, literal ? CAPTURE_OPEN : CAPTURE_CLOSE));
    }
    for (size_t i = first; i < chart->segments.count; i++) {
        chart->segments.items[i].passing = true;
    }
}

static struct span keep(struct chart *chart, const struct buffer *text)
{
    return interner_text(&chart->strings, interner_add(&chart->strings, buffer_span(text)));
}

static void emit_copy(struct writing *writing, struct segment copy)
{
    struct chart *chart = writing->chart;
    if (copy.length > 0) {
        chart->text.size = 0;
        values_add_copy(chart, chart->request.tokens->types, &copy, &chart->text);
        copy.text = keep(chart, &chart->text);
        emit(writing, SEGMENT_VALUE, copy.text);
        vector_last(&chart->segments) = copy;
    }
}

static void extend_captures(struct writing *writing)
{
    struct chart *chart = writing->chart;
    struct binding_list list = bindings_list(&chart->bindings, writing->task->bindings);
    for (size_t i = 0; i < list.count; i++) {
        struct binding binding = list.items[i];
        if (is_open_capture(&binding)) {
            chart->text.size = 0;
            buffer_add(&chart->text, interner_text(&chart->strings, binding.first));
            buffer_add(&chart->text, buffer_span(&chart->captured));
            binding.first = interner_add(&chart->strings, buffer_span(&chart->text));
            writing->task->bindings =
                bindings_with(&chart->bindings, writing->task->bindings, binding);
        }
    }
}

/* An error counts only if a match goes through it, so that it does not depend on the search. */
static bool survives_undefined(struct writing *writing, const struct part *part)
{
    struct chart *chart = writing->chart;
    if (chart->program->options.unset != UNSET_IS_ERROR) {
        return chart->program->options.unset == UNSET_IS_EMPTY && part->kind < PART_EQUAL;
    }
    struct error error;
    error_describe(&error, ERROR_INPUT,
                   part->kind == PART_MALFORMED
                       ? "an output has the malformed variable %.*s"
                       : "an output uses the variable %.*s, which has no value",
                   SPAN_ARGUMENTS(part->text));
    program_blame(chart->program, chart->nodes.items[writing->task->from].state, &error);
    chart->text.size = 0;
    buffer_add_string(&chart->text, error.message);
    chart_add_segment(chart, writing->task, SEGMENT_ERROR, writing->place,
                      keep(chart, &chart->text));
    return true;
}

static bool write_part(struct writing *writing, const struct part *part)
{
    struct chart *chart = writing->chart;
    struct task *task = writing->task;
    if (part->kind == PART_TEXT) {
        emit(writing, SEGMENT_LITERAL, part->text);
        return true;
    }
    if (part->kind == PART_WEIGHT) {
        task->bindings =
            bindings_with_weight(&chart->bindings, task->bindings, (int32_t)part->weight);
        return true;
    }
    if (part->kind == PART_MALFORMED) {
        return survives_undefined(writing, part);
    }
    uint32_t variable = interner_find(&chart->program->variables, part->text);
    struct span captured;
    if (part->kind == PART_VALUE &&
        chart->program->definitions.items[variable] == DEFINED_AS_OUTPUT &&
        values_capture(chart, task->bindings, variable, &captured)) {
        emit_capture(writing, captured);
        return true;
    }
    struct segment copy = {.place = writing->place};
    if (!writing->capturing && values_as_copy(chart, task->bindings, variable, part->kind, &copy)) {
        emit_copy(writing, copy);
        return true;
    }
    enum verdict verdict = values_evaluate(chart, task->bindings, variable, part);
    if (verdict == VERDICT_PASSES && chart->text.size > 0) {
        emit(writing, SEGMENT_VALUE, keep(chart, &chart->text));
    }
    return verdict == VERDICT_UNDEFINED ? survives_undefined(writing, part)
                                        : verdict == VERDICT_PASSES;
}

/* An output variable can double at each token, which is too fast for the chart's usual check. */
static bool has_room(struct chart *chart, const struct task *task)
{
    if (chart->strings.arena.bytes + chart->captured.size >
        chart->program->options.memory + ARENA_LARGEST_STEP) {
        chart->failed =
            !chart_refuse_size(chart, chart->nodes.items[task->from].state, chart->error);
    }
    return !chart->failed;
}

static bool write_parts(struct chart *chart, struct task *task, const struct action *action,
                        struct place place)
{
    struct writing writing = {chart, task, place, is_capturing(chart, task->bindings)};
    chart->captured.size = 0;
    for (uint32_t i = 0; i < action->part_count; i++) {
        if (!write_part(&writing, &chart->program->parts.items[action->first_part + i]) ||
            !has_room(chart, task)) {
            return false;
        }
    }
    if (chart->captured.size > 0) {
        extend_captures(&writing);
    }
    return true;
}

/* `action` is NULL to write the trace alone. */
static void write_traced(struct chart *chart, struct task task, uint32_t label, struct place place,
                         const struct action *action)
{
    struct span output = label_output(&chart->program->grammar->labels.items[label]);
    struct debug_output debug = template_split_debug(output);
    bool traced = chart->program->traces && chart->records && debug.place.size > 0;
    if (traced) {
        chart_add_segment(chart, &task, SEGMENT_TRACE, place, SPAN("\1"));
    }
    if (chart->evaluates && action != NULL && !write_parts(chart, &task, action, place)) {
        return;
    }
    if (traced) {
        chart_add_segment(chart, &task, SEGMENT_TRACE, place, debug.place);
    }
    vector_push(&chart->tasks, task);
}

void chart_write(struct chart *chart, struct task task, uint32_t label, struct place place)
{
    const struct action *action = &chart->program->actions[label];
    if (chart->program->traces) {
        write_traced(chart, task, label, place, action);
    } else if (action->part_count == 0 || !chart->evaluates ||
               write_parts(chart, &task, action, place)) {
        vector_push(&chart->tasks, task);
    }
}

bool chart_keeps_entries(const struct chart *chart, uint32_t label)
{
    const struct action *action = &chart->program->actions[label];
    return chart->evaluates && action->part_count == 1 &&
           chart->program->parts.items[action->first_part].kind == PART_VALUE;
}

void chart_keep_entry(struct chart *chart, struct task task, uint32_t label, struct place place,
                      uint32_t entry)
{
    const struct program *program = chart->program;
    uint32_t variable = interner_find(
        &program->variables, program->parts.items[program->actions[label].first_part].text);
    task.bindings = bindings_with(&chart->bindings, task.bindings,
                                  (struct binding){bindings_slot(variable, ROLE_ENTRY), entry, 0});
    write_traced(chart, task, label, place, NULL);
}
