/* Thompson's construction, with a box for each state. Open parentheses wait on a stack of our own,
 * so they may nest to any depth. */
#include "compile/expression.h"

#include "base/utf8.h"
#include "compile/acceptor.h"

enum { BOX_POSITION = 100 };

struct subexpression {
    uint32_t entry, exit;
};

static const struct subexpression nothing = {NONE, NONE};

/* What has been read between two parentheses: the choices before the last "+", and what follows. */
struct level {
    struct subexpression choices, sequence;
};

struct expression_parser {
    struct span text;
    size_t at;
    struct grf contents;
    struct acceptor links;
    VECTOR(struct level) levels;
    struct buffer token;
    struct error *error;
};

static bool fail(const struct expression_parser *parser, size_t at, const char *cause)
{
    return error_input(parser->error, "character %zu of the expression: %s",
                       utf8_count(span_slice(parser->text, 0, at)) + 1, cause);
}

static uint32_t add_box(struct expression_parser *parser, struct span content)
{
    grf_add_box(&parser->contents, content, 0, 0);
    return acceptor_add_state(&parser->links);
}

static void add_link(struct expression_parser *parser, uint32_t from, uint32_t to)
{
    acceptor_add_arc(&parser->links, from, ACCEPTOR_EPSILON, to);
}

/* Puts two empty boxes around a fragment. */
static struct subexpression enclose(struct expression_parser *parser, struct subexpression inner)
{
    uint32_t entry = add_box(parser, SPAN("<E>"));
    uint32_t exit = add_box(parser, SPAN("<E>"));
    add_link(parser, entry, inner.entry);
    add_link(parser, inner.exit, exit);
    return (struct subexpression){entry, exit};
}

/* Passes spaces, and gives what follows them, or NUL. */
static char peek(struct expression_parser *parser)
{
    while (parser->at < parser->text.size && byte_is_space(parser->text.data[parser->at])) {
        parser->at++;
    }
    return (char)(parser->at < parser->text.size ? parser->text.data[parser->at] : '\0');
}

static bool skip(struct expression_parser *parser, char byte)
{
    bool found = peek(parser) == byte;
    parser->at += found;
    return found;
}

/* Where the bracket at `start` is closed, plus one: past the text's end if it is not. */
static size_t bracket_end(struct span text, size_t start, const char *closer)
{
    return start + 2 + span_find_unescaped(span_from(text, start + 1), closer);
}

static size_t angles_end(struct span text)
{
    size_t filter = span_starts_with(text, "<<") ? 0 : bracket_end(text, 0, ">");
    if (filter > text.size || !span_starts_with(span_from(text, filter), "<<")) {
        return filter;
    }
    size_t end = bracket_end(text, filter, ">") + 1;
    if (end > text.size || text.data[end - 1] != '>') {
        return text.size + 1;
    }
    return span_starts_with(span_from(text, end), "_") ? bracket_end(text, end, "_") : end;
}

static size_t token_size(struct span text)
{
    switch (text.data[0]) {
    case '"':
        return bracket_end(text, 0, "\"");
    case '{':
        return bracket_end(text, 0, "}");
    case '<':
        return angles_end(text);
    default:
        return span_find_unescaped(text, "+.()* \t\r\n<\"");
    }
}

/* A box protects quotation marks once more, and has no need to protect ". ( ) *". */
static void spell_for_box(struct buffer *out, struct span token)
{
    bool bare = strchr("\"{<", token.data[0]) == NULL;
    out->size = 0;
    for (size_t at = 0; at < token.size; at++) {
        if (token.data[at] == '\\' && at + 1 < token.size) {
            at++;
            if (token.data[at] == '"') {
                buffer_add_string(out, "\\\\");
            } else if (!bare || strchr(".()*", token.data[at]) == NULL) {
                buffer_add_byte(out, '\\');
            }
        }
        buffer_add_escaped(out, span_slice(token, at, at + 1), "\"");
    }
}

static bool read_token(struct expression_parser *parser, struct subexpression *fragment)
{
    char first = peek(parser);
    if (first == '\0' || strchr("+.)*", first) != NULL) {
        return fail(parser, parser->at,
                    first == '\0' ? "expected a word, a mask or '('"
                                  : "expected a word, a mask or '('; to match + . ( ) or *, "
                                    "put a backslash before it");
    }
    struct span rest = span_from(parser->text, parser->at);
    size_t size = token_size(rest);
    if (size > rest.size) {
        return fail(parser, parser->at, "this bracket or quotation is not closed");
    }
    if (span_ends_in_escape(span_slice(rest, 0, size))) {
        return fail(parser, parser->at + size - 1, "the backslash protects nothing");
    }
    parser->at += size;
    spell_for_box(&parser->token, span_slice(rest, 0, size));
    fragment->entry = fragment->exit = add_box(parser, buffer_span(&parser->token));
    return true;
}

/* Reads any stars after a fragment, and adds it to the sequence at hand. */
static void add_factor(struct expression_parser *parser, struct subexpression factor)
{
    while (skip(parser, '*')) {
        add_link(parser, factor.exit, factor.entry);
        factor = enclose(parser, factor);
        add_link(parser, factor.entry, factor.exit);
    }
    struct subexpression *sequence = &vector_last(&parser->levels).sequence;
    if (sequence->entry == NONE) {
        *sequence = factor;
    } else {
        add_link(parser, sequence->exit, factor.entry);
        sequence->exit = factor.exit;
    }
}

static struct subexpression end_sequence(struct expression_parser *parser)
{
    struct level *level = &vector_last(&parser->levels);
    if (level->choices.entry == NONE) {
        level->choices = level->sequence;
    } else {
        level->choices = enclose(parser, level->choices);
        add_link(parser, level->choices.entry, level->sequence.entry);
        add_link(parser, level->sequence.exit, level->choices.exit);
    }
    level->sequence = nothing;
    return level->choices;
}

/* Each turn reads one token, the parentheses around it, and the operator after it. */
static bool read_expression(struct expression_parser *parser)
{
    vector_push(&parser->levels, (struct level){nothing, nothing});
    for (bool more = true; more;) {
        while (skip(parser, '(')) {
            vector_push(&parser->levels, (struct level){nothing, nothing});
        }
        struct subexpression factor = nothing;
        if (!read_token(parser, &factor)) {
            return false;
        }
        add_factor(parser, factor);
        while (skip(parser, ')')) {
            if (parser->levels.count == 1) {
                return fail(parser, parser->at - 1, "this ')' closes nothing");
            }
            factor = end_sequence(parser);
            parser->levels.count--;
            add_factor(parser, factor);
        }
        if (skip(parser, '+')) {
            end_sequence(parser);
        } else {
            more = skip(parser, '.') || parser->at < parser->text.size;
        }
    }
    return parser->levels.count == 1 || fail(parser, parser->at, "expected ')'");
}

static void draw(const struct expression_parser *parser, struct grf *grf)
{
    struct arc_index index = {0};
    arc_index_build(&index, &parser->links, false);
    id_vector targets = {0};
    for (uint32_t box = 0; box < parser->links.state_count; box++) {
        grf_add_box(grf, parser->contents.boxes.items[box].content, BOX_POSITION, BOX_POSITION);
        targets.count = 0;
        for (uint32_t arc = index.starts.items[box]; arc < index.starts.items[box + 1]; arc++) {
            vector_push(&targets, index.arcs.items[arc].to);
        }
        id_vector_make_set(&targets);
        for (size_t i = 0; i < targets.count; i++) {
            grf_add_link(grf, targets.items[i]);
        }
    }
    vector_free(&targets);
    arc_index_free(&index);
}

bool expression_parse(struct grf *grf, struct span expression, struct error *error)
{
    *grf = (struct grf){0};
    struct expression_parser parser = {.text = expression, .error = error};
    add_box(&parser, SPAN("<E>"));
    add_box(&parser, SPAN(""));
    bool read = read_expression(&parser);
    if (read) {
        struct subexpression whole = end_sequence(&parser);
        add_link(&parser, GRF_INITIAL, whole.entry);
        add_link(&parser, whole.exit, GRF_FINAL);
        draw(&parser, grf);
    }
    grf_free(&parser.contents);
    acceptor_free(&parser.links);
    vector_free(&parser.levels);
    buffer_free(&parser.token);
    return read;
}
