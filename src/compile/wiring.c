#include "compile/wiring.h"

/* A box's lines go straight to each of its links, as in Unitex, where this breaks some ties in the
 * order of transitions. Past this many steps, they meet in one state first. */
enum { MOST_DIRECT_STEPS = 4096 };

static void start_label(struct wiring *wiring, struct span input, bool exact)
{
    wiring->label.size = 0;
    buffer_add_byte(&wiring->label, exact ? '@' : '%');
    buffer_add(&wiring->label, input);
}

static void end_label(struct wiring *wiring)
{
    uint32_t label = interner_add(&wiring->labels, buffer_span(&wiring->label));
    vector_push(&wiring->steps, label);
}

/* Ends a label with the output of a debug build, which grammar/template.h describes. */
static void end_debug_label(struct wiring *wiring, struct span output, struct span input)
{
    buffer_format(&wiring->label, "/\1%.*s\2%u:%u:%u\3%.*s\4", SPAN_ARGUMENTS(output),
                  wiring->site.graph + 1, wiring->site.box, wiring->line_number,
                  SPAN_ARGUMENTS(input));
    end_label(wiring);
}

static void add_debug_note(struct wiring *wiring, struct span note)
{
    if (wiring->options->debug) {
        start_label(wiring, SPAN("<E>"), false);
        end_debug_label(wiring, SPAN(""), note);
    }
}

static void add_debug_call(struct wiring *wiring, char side, uint32_t callee)
{
    if (wiring->options->debug) {
        char *note = memory_format("\5%c%u", side, callee + 1);
        add_debug_note(wiring, span_of(note));
        free(note);
    }
}

static void add_call(struct wiring *wiring, struct span call)
{
    uint32_t callee = subgraphs_add_call(&wiring->subgraphs, call, wiring->site);
    add_debug_call(wiring, '<', callee);
    vector_push(&wiring->steps, callee | TRANSITION_CALL);
    add_debug_call(wiring, '>', callee);
}

static void add_mark(struct wiring *wiring, struct span mark)
{
    /* A note inside a context would be lost with the context's outputs. */
    bool closes = span_is(mark, "$]");
    if (!closes) {
        add_debug_note(wiring, mark);
    }
    start_label(wiring, mark, false);
    if (span_is(mark, "$[") || span_is(mark, "$![")) {
        /* The number keeps two contexts that start together from being merged into one. */
        buffer_add_number(&wiring->label, wiring->context_count++);
    }
    end_label(wiring);
    if (closes) {
        add_debug_note(wiring, mark);
    }
}

static void add_label(struct wiring *wiring, const struct box_token *token, struct span output)
{
    start_label(wiring, token->text, token->kind == BOX_EXACT);
    bool silent = output.size == 0;
    if (wiring->options->debug && !span_is(token->text, "\\") &&
        !(silent && span_is(token->text, "<E>"))) {
        end_debug_label(wiring, output, token->text);
        return;
    }
    if (!silent) {
        buffer_add_byte(&wiring->label, '/');
        buffer_add(&wiring->label, output);
    }
    end_label(wiring);
}

static void add_token(struct wiring *wiring, const struct box_token *token, struct span output)
{
    if (token->kind == BOX_CALL) {
        add_call(wiring, token->text);
    } else if (token->kind == BOX_MARK) {
        add_mark(wiring, token->text);
    } else if (output.size > 0 && span_is(token->text, "\\")) {
        /* In a label, the backslash would protect the slash before the output. */
        add_label(wiring, &(struct box_token){.text = SPAN("<E>")}, output);
        add_label(wiring, token, SPAN(""));
    } else {
        add_label(wiring, token, output);
    }
}

/* Some published grammars have hundreds of these. */
static void report_lost_output(struct wiring *wiring, struct span call, const char *path)
{
    bool thorough = wiring->options->thorough;
    if (thorough || !wiring->lost_output) {
        warnings_add(
            &wiring->options->decoding.warnings,
            "%s: box %u: the call :%.*s ignores the output, which needs a box of its own%s", path,
            wiring->site.box, SPAN_ARGUMENTS(call),
            thorough ? "" : " (lacis check lists any others)");
    }
    wiring->lost_output = true;
}

static void list_steps(struct wiring *wiring, const char *path)
{
    const struct box *box = &wiring->box;
    wiring->steps.count = 0;
    wiring->line_number = 0;
    bool starts_line = true;
    for (size_t i = 0; i < box->tokens.count; i++) {
        const struct box_token *token = &box->tokens.items[i];
        if (token->kind == BOX_CALL && box->output.size > 0) {
            report_lost_output(wiring, token->text, path);
        }
        add_token(wiring, token, starts_line ? buffer_span(&box->output) : SPAN(""));
        starts_line = token->ends_line;
        if (token->ends_line) {
            vector_push(&wiring->steps, NONE);
            wiring->line_number++;
        }
    }
}

static void connect_lines(struct wiring *wiring, uint32_t entry, uint32_t exit)
{
    struct acceptor *acceptor = &wiring->acceptor;
    const uint32_t *steps = wiring->steps.items;
    uint32_t from = entry;
    for (size_t i = 0; i < wiring->steps.count; i++) {
        if (steps[i] == NONE) {
            from = entry;
        } else {
            uint32_t to = steps[i + 1] == NONE ? exit : acceptor_add_state(acceptor);
            acceptor_add_arc(acceptor, from, steps[i], to);
            from = to;
        }
    }
}

/* Lays down the box once for each time that it may be passed. */
static bool connect_repeats(struct wiring *wiring, uint32_t from, uint32_t exit,
                            struct error *error)
{
    struct acceptor *acceptor = &wiring->acceptor;
    const struct box *box = &wiring->box;
    uint32_t copies = box->most != NONE ? box->most : box->fewest;
    for (uint32_t passed = 0; passed < copies; passed++) {
        if (passed >= box->fewest) {
            acceptor_add_arc(acceptor, from, ACCEPTOR_EPSILON, exit);
        }
        bool last = passed + 1 == box->most;
        uint32_t to = last ? exit : acceptor_add_state(acceptor);
        connect_lines(wiring, from, to);
        from = to;
        if (!acceptor_check_size(acceptor, error)) {
            return false;
        }
    }
    if (box->most == NONE) {
        connect_lines(wiring, from, from);
        acceptor_add_arc(acceptor, from, ACCEPTOR_EPSILON, exit);
    }
    return true;
}

static bool wire_box(struct wiring *wiring, const struct grf *grf, uint32_t number,
                     const char *path, struct error *error)
{
    struct id_list links = grf_links(grf, number);
    struct box *box = &wiring->box;
    if (!box_parse(box, grf->boxes.items[number].content, wiring->options, error)) {
        return false;
    }
    if (box->unclosed_quote) {
        warnings_add(&wiring->options->decoding.warnings, "%s: box %u: a quotation is not closed",
                     path, wiring->site.box);
    }
    list_steps(wiring, path);
    bool repeats = box->fewest != 1 || box->most != 1;
    if (!repeats && links.count * wiring->steps.count <= MOST_DIRECT_STEPS) {
        for (size_t i = links.count; i > 0; i--) {
            connect_lines(wiring, number, links.items[i - 1]);
        }
        return acceptor_check_size(&wiring->acceptor, error);
    }
    uint32_t exit = acceptor_add_state(&wiring->acceptor);
    for (size_t i = 0; i < links.count; i++) {
        if (links.items[i] == number && repeats) {
            return error_input(error, "a box with an interval may not lead to itself");
        }
        acceptor_add_arc(&wiring->acceptor, exit, ACCEPTOR_EPSILON, links.items[i]);
    }
    return connect_repeats(wiring, number, exit, error);
}

bool wiring_build(struct wiring *wiring, const struct grf *grf, uint32_t graph, const char *path,
                  struct error *error)
{
    acceptor_clear(&wiring->acceptor);
    wiring->acceptor.state_count = (uint32_t)grf->boxes.count;
    vector_push(&wiring->acceptor.finals, GRF_FINAL);
    for (uint32_t box = 0; box < grf->boxes.count; box++) {
        wiring->site = (struct call_site){graph, grf->boxes.items[box].number};
        /* A box with no link is a comment, and may hold anything. */
        if (grf->boxes.items[box].link_count > 0 && !wire_box(wiring, grf, box, path, error)) {
            return error_within(error, "box %u", wiring->site.box);
        }
    }
    return true;
}

void wiring_free(struct wiring *wiring)
{
    subgraphs_free(&wiring->subgraphs);
    interner_free(&wiring->labels);
    acceptor_free(&wiring->acceptor);
    box_free(&wiring->box);
    vector_free(&wiring->steps);
    buffer_free(&wiring->label);
}
