/* The file's quoting shows through here: \" opens or closes a quotation, \\\" is a quotation mark
 * to match, and a backslash protects any other character. */
#include "compile/box.h"

#include "base/limit.h"
#include "grammar/template.h"
#include "text/respell.h"

#define QUOTE "\\\""
#define PROTECTED_QUOTE "\\\\\\\""

struct lexer {
    struct box *box;
    struct span rest;
    size_t line_start; /* among the tokens */
    const struct compile_options *options;
    struct error *error;
};

static struct span take(struct lexer *lexer, size_t size)
{
    struct span taken = span_slice(lexer->rest, 0, size);
    lexer->rest = span_from(lexer->rest, size);
    return taken;
}

static bool skip(struct lexer *lexer, const char *prefix)
{
    bool found = span_starts_with(lexer->rest, prefix);
    take(lexer, found ? strlen(prefix) : 0);
    return found;
}

static struct span take_character(struct lexer *lexer)
{
    size_t size = 0;
    utf8_next(lexer->rest, &size);
    return take(lexer, size);
}

/* The size of the word that starts `text`, given that each character stands for its new spelling.
 */
static size_t respelt_word_size(const struct alphabet *alphabet, struct span text)
{
    struct layer layer = {0};
    size_t size = 0;
    for (size_t next = 0; size < text.size; size = next) {
        utf8_next(text, &next);
        struct span spelt = span_slice(text, size, next);
        spelt = respell_may_change(spelt) ? respell(&layer, spelt) : spelt;
        if (alphabet_word_size(alphabet, spelt) < spelt.size) {
            break;
        }
    }
    layer_free(&layer);
    return size;
}

static struct span take_word(struct lexer *lexer)
{
    const struct compile_options *options = lexer->options;
    size_t size = options->char_by_char ? 0
                  : options->respelt    ? respelt_word_size(options->alphabet, lexer->rest)
                                        : alphabet_word_size(options->alphabet, lexer->rest);
    return size > 0 ? take(lexer, size) : take_character(lexer);
}

/* The rest starts with a backslash. */
static struct span take_protected(struct lexer *lexer)
{
    if (skip(lexer, PROTECTED_QUOTE)) {
        return SPAN("\"");
    }
    take(lexer, lexer->rest.size > 1);
    return take_character(lexer);
}

static bool is_spacing(const struct box_token *token)
{
    return span_is(token->text, " ") || (token->kind == BOX_PLAIN && span_is(token->text, "#"));
}

static void add_token(struct lexer *lexer, struct span text, enum box_token_kind kind)
{
    struct box *box = lexer->box;
    struct box_token token = {text, kind, false};
    if (lexer->options->strict && box->tokens.count > lexer->line_start && !is_spacing(&token) &&
        !is_spacing(&vector_last(&box->tokens))) {
        vector_push(&box->tokens, (struct box_token){SPAN("#"), BOX_PLAIN, false});
    }
    vector_push(&box->tokens, token);
}

static void read_quotation(struct lexer *lexer)
{
    if (skip(lexer, QUOTE)) {
        add_token(lexer, SPAN("<E>"), BOX_PLAIN);
        return;
    }
    while (!skip(lexer, QUOTE)) {
        if (lexer->rest.size == 0) {
            lexer->box->unclosed_quote = true;
            return;
        }
        add_token(lexer, lexer->rest.data[0] == '\\' ? take_protected(lexer) : take_word(lexer),
                  BOX_EXACT);
    }
}

/* A mask, a filter, or a mask and its filter. */
static bool read_angles(struct lexer *lexer)
{
    struct span text = lexer->rest;
    size_t end = span_find_unescaped(text, ">") + 1;
    if (end > text.size) {
        return error_input(lexer->error, "no '>' closes %.*s; write \\< to match the character",
                           SPAN_ARGUMENTS(text));
    }
    bool filtered = span_starts_with(span_from(text, end), "<<");
    if (filtered) {
        end += span_find_byte(span_from(text, end), '>') + 1;
        if (end >= text.size || text.data[end] != '>') {
            return error_input(lexer->error, "no '>>' closes the filter in %.*s",
                               SPAN_ARGUMENTS(text));
        }
    }
    if (end < text.size && text.data[end] == '>') {
        end++;
        if (end < text.size && text.data[end] == '_') {
            end += span_find_byte(span_from(text, end + 1), '_') + 2;
        }
        if (end > text.size) {
            return error_input(lexer->error, "no '_' closes the filter's flags in %.*s",
                               SPAN_ARGUMENTS(text));
        }
    }
    add_token(lexer, take(lexer, end), BOX_PLAIN);
    return true;
}

static bool read_braces(struct lexer *lexer)
{
    size_t size = span_find_unescaped(lexer->rest, "}") + 1;
    if (size > lexer->rest.size) {
        return error_input(lexer->error, "no '}' closes %.*s; write \\{ to match the character",
                           SPAN_ARGUMENTS(lexer->rest));
    }
    struct span tag = take(lexer, size);
    add_token(lexer, tag, BOX_PLAIN);
    return !span_is(tag, "{STOP}") || error_input(lexer->error, "no grammar may match {STOP}");
}

static bool read_call(struct lexer *lexer)
{
    struct span call = take(lexer, span_find_byte(lexer->rest, '+'));
    if (call.size == 1) {
        add_token(lexer, call, BOX_PLAIN);
        return true;
    }
    if (lexer->box->tokens.count > lexer->line_start) {
        return error_input(lexer->error,
                           "the call %.*s must be alone on its line; write \\: to match a colon",
                           SPAN_ARGUMENTS(call));
    }
    add_token(lexer, span_from(call, 1), BOX_CALL);
    return true;
}

static bool read_token(struct lexer *lexer)
{
    switch (lexer->rest.data[0]) {
    case ':':
        return read_call(lexer);
    case '<':
        return read_angles(lexer);
    case '{':
        return read_braces(lexer);
    case ' ':
        take(lexer, 1);
        if (lexer->options->strict) {
            add_token(lexer, SPAN(" "), BOX_PLAIN);
        }
        return true;
    case '\\':
        if (skip(lexer, QUOTE)) {
            read_quotation(lexer);
        } else {
            struct span character = take_protected(lexer);
            add_token(lexer, character, span_is(character, "#") ? BOX_EXACT : BOX_PLAIN);
        }
        return true;
    default:
        add_token(lexer, take_word(lexer), BOX_PLAIN);
        return true;
    }
}

static bool read_lines(struct lexer *lexer)
{
    struct box *box = lexer->box;
    size_t spaces = 0;
    while (spaces < lexer->rest.size && lexer->rest.data[spaces] == ' ') {
        spaces++;
    }
    if (spaces > 0 && spaces == lexer->rest.size) {
        lexer->rest = SPAN("<E>");
    }
    while (lexer->rest.size > 0) {
        lexer->line_start = box->tokens.count;
        while (lexer->rest.size > 0 && !skip(lexer, "+")) {
            if (!read_token(lexer)) {
                return false;
            }
        }
        if (box->tokens.count == lexer->line_start) {
            return error_input(lexer->error, "a line is empty; write <E> to match nothing, "
                                             "or \\+ to match a plus sign");
        }
        vector_last(&box->tokens).ends_line = true;
    }
    return true;
}

size_t box_input_size(struct span content)
{
    bool quoted = false;
    for (size_t at = 0; at < content.size; at++) {
        if (content.data[at] == '/' && !quoted) {
            return at;
        }
        if (content.data[at] == '\\') {
            struct span rest = span_from(content, at);
            quoted ^= span_starts_with(rest, QUOTE);
            at += span_starts_with(rest, PROTECTED_QUOTE) ? 3 : 1;
        }
    }
    return content.size;
}

static bool is_mark(struct span content)
{
    static const char *const marks[] = {"$[", "$![", "$]", "$<", "$>", "$*"};
    if (!span_starts_with(content, "$")) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (span_is(content, marks[i])) {
            return true;
        }
    }
    return content.size > 2 && (span_ends_with(content, "(") || span_ends_with(content, ")"));
}

/* Takes "$[m,n]$", "$[m,]$", "$[,n]$" or "$[m]$" from the start of an output. */
static bool take_interval(struct box *box, struct span *output, struct error *error)
{
    if (!span_starts_with(*output, "$[")) {
        return true;
    }
    size_t size = span_find_byte(span_from(*output, 1), '$') + 2;
    if (size > output->size) {
        return true;
    }
    struct span interval = span_slice(*output, 0, size);
    *output = span_from(*output, size);
    bool closed = span_ends_with(interval, "]$");
    struct span bounds = span_slice(interval, 2, closed ? size - 2 : 2);
    size_t comma = span_find_byte(bounds, ',');
    struct span low = span_trim(span_slice(bounds, 0, comma));
    struct span high = comma < bounds.size ? span_trim(span_from(bounds, comma + 1)) : low;
    uint64_t fewest = 1;
    uint64_t most = UINT64_MAX;
    if (low.size + high.size == 0 || (low.size > 0 && !span_to_number(low, &fewest)) ||
        (high.size > 0 && !span_to_number(high, &most)) || most == 0 || most < fewest) {
        return error_input(error, "%.*s is not an interval such as $[2,5]$",
                           SPAN_ARGUMENTS(interval));
    }
    if (!limit_allows(high.size > 0 ? most : fewest, BOX_MOST_REPEATS)) {
        return error_set(error, ERROR_LIMIT,
                         "%.*s: an interval's bounds may not exceed %" PRIu64 LIMIT_ADVICE,
                         SPAN_ARGUMENTS(interval), limit_raised(BOX_MOST_REPEATS));
    }
    box->fewest = (uint32_t)fewest;
    box->most = high.size > 0 ? (uint32_t)most : NONE;
    return true;
}

static bool check_output(struct span output, struct error *error)
{
    part_vector parts = {0};
    bool valid = template_parse(output, &parts, error);
    for (size_t i = 0; valid && i < parts.count; i++) {
        valid = parts.items[i].kind != PART_MALFORMED ||
                error_input(error, "malformed $…$ in the output %.*s", SPAN_ARGUMENTS(output));
    }
    vector_free(&parts);
    return valid;
}

/* A box with an output reads "X" unless it calls; any other keeps only its calls. */
static void drop_inputs(struct box *box, struct span input)
{
    size_t calls = 0;
    for (size_t i = 0; i < box->tokens.count; i++) {
        if (box->tokens.items[i].kind == BOX_CALL) {
            if (box->output.size > 0) {
                return;
            }
            box->tokens.items[calls++] = box->tokens.items[i];
        }
    }
    box->tokens.count = calls;
    if (calls == 0) {
        bool reads = box->output.size > 0 && !span_is(input, "<E>");
        vector_push(&box->tokens,
                    (struct box_token){reads ? SPAN("X") : SPAN("<E>"), BOX_PLAIN, true});
    }
}

bool box_parse(struct box *box, struct span content, const struct compile_options *options,
               struct error *error)
{
    box->tokens.count = 0;
    box->output.size = 0;
    box->fewest = box->most = 1;
    box->unclosed_quote = false;
    if (span_find_byte(content, '\0') < content.size) {
        return error_input(error, "it holds a NUL, which no label can");
    }
    struct span input = content;
    if (is_mark(content)) {
        vector_push(&box->tokens, (struct box_token){content, BOX_MARK, true});
    } else {
        input.size = box_input_size(content);
        struct span output = span_from(content, MIN(input.size + 1, content.size));
        struct lexer lexer = {.box = box, .rest = input, .options = options, .error = error};
        if (!read_lines(&lexer) || !take_interval(box, &output, error)) {
            return false;
        }
        buffer_add_unescaped(&box->output, output);
    }
    if (options->outputs_only) {
        drop_inputs(box, input);
    }
    return !options->check_outputs || check_output(buffer_span(&box->output), error);
}

void box_free(struct box *box)
{
    vector_free(&box->tokens);
    buffer_free(&box->output);
}
