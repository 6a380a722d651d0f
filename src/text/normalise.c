#include "text/normalise.h"

#include "io/file.h"
#include "text/tokens.h"

enum { BYTE_VALUES = 256 };

struct normaliser {
    struct normal_options options;
    struct table steps;         /* the trie of the rules: (node, byte) -> node; the root is 0 */
    VECTOR(struct span) values; /* of each node; the data is NULL where no rule ends */
    struct arena arena;
    /* Whether an edit may start with two given bytes. Nearly all of a text fails this one test. */
    bool stops[BYTE_VALUES * BYTE_VALUES];
};

static size_t pair_at(const char *bytes)
{
    uint16_t pair = 0;
    memcpy(&pair, bytes, sizeof pair);
    return pair;
}

static void stop_at(struct normaliser *normaliser, struct span start)
{
    if (start.size > 1) {
        normaliser->stops[pair_at(start.data)] = true;
        return;
    }
    for (int second = 0; second < BYTE_VALUES; second++) {
        const char pair[] = {start.data[0], (char)second};
        normaliser->stops[pair_at(pair)] = true;
    }
}

struct normaliser *normaliser_new(const struct normal_options *options)
{
    static const char *const run_starts[] = {"\t",  "\xC2\xA0", "\xE2\x80", "  ",   " \t",
                                             " \n", " \r",      " \xC2",    " \xE2"};
    struct normaliser *normaliser = memory_zeroed(1, sizeof *normaliser);
    normaliser->options = *options;
    vector_push(&normaliser->values, (struct span){0});
    if (options->spacing != SPACING_UNTOUCHED) {
        stop_at(normaliser, SPAN("\n"));
        stop_at(normaliser, SPAN("\r"));
    }
    for (size_t i = 0; options->spacing >= SPACING_RUNS && i < COUNT_OF(run_starts); i++) {
        stop_at(normaliser, span_of(run_starts[i]));
    }
    if (options->is_tag != NULL) {
        stop_at(normaliser, SPAN("{"));
        stop_at(normaliser, SPAN("}"));
    }
    return normaliser;
}

void normaliser_free(struct normaliser *normaliser)
{
    if (normaliser != NULL) {
        table_free(&normaliser->steps);
        vector_free(&normaliser->values);
        arena_free(&normaliser->arena);
        free(normaliser);
    }
}

void normaliser_add_rule(struct normaliser *normaliser, struct span from, struct span to)
{
    uint32_t node = 0;
    for (size_t at = 0; at < from.size; at++) {
        uint64_t step = table_pair(node, (unsigned char)from.data[at]);
        node = table_get(&normaliser->steps, step);
        if (node == NONE) {
            node = (uint32_t)normaliser->values.count;
            vector_push(&normaliser->values, (struct span){0});
            table_put(&normaliser->steps, step, node);
        }
    }
    if (normaliser->values.items[node].data == NULL) {
        normaliser->values.items[node] = arena_copy(&normaliser->arena, to);
    }
    if (from.size > 1 || !span_equals(from, to)) {
        stop_at(normaliser, from);
    }
}

static void add_rule_side(struct buffer *out, struct span side)
{
    for (size_t at = 0; at < side.size; at++) {
        char byte = side.data[at];
        if (byte == '\\' && at + 1 < side.size) {
            byte = side.data[++at];
            if (byte == 'n' || byte == 'r') {
                byte = byte == 'n' ? '\n' : '\r';
            }
        }
        buffer_add_byte(out, byte);
    }
}

/* A backslash at the end of a line puts a line end in the rule. */
static bool next_rule(struct lines *lines, struct buffer *rule)
{
    rule->size = 0;
    struct span line;
    if (!lines_next(lines, &line)) {
        return false;
    }
    buffer_add(rule, line);
    while (span_ends_in_escape(line) && lines_next(lines, &line)) {
        buffer_add_byte(rule, 'n');
        buffer_add(rule, line);
    }
    return true;
}

bool normaliser_read_rules(struct normaliser *normaliser, const char *path,
                           const struct decoding *decoding, struct error *error)
{
    struct file file;
    if (!file_read_text(&file, path, decoding, error)) {
        return false;
    }
    struct lines lines = {.rest = file.content};
    struct buffer rule = {0};
    struct buffer sides = {0};
    while (next_rule(&lines, &rule)) {
        struct span line = buffer_span(&rule);
        size_t tab = span_find_unescaped(line, "\t");
        if (tab > 0 && tab < line.size && !span_ends_in_escape(line)) {
            sides.size = 0;
            add_rule_side(&sides, span_slice(line, 0, tab));
            size_t middle = sides.size;
            add_rule_side(&sides, span_from(line, tab + 1));
            normaliser_add_rule(normaliser, span_slice(buffer_span(&sides), 0, middle),
                                span_from(buffer_span(&sides), middle));
        } else if (line.size > 0) {
            warnings_add(&decoding->warnings,
                         "%s:%zu: skipped: expected some text, a tab and its replacement", path,
                         lines.number);
        }
    }
    buffer_free(&rule);
    buffer_free(&sides);
    file_close(&file);
    return true;
}

/* The size of the longest rule that starts `text`, or 0. */
static size_t match_rule(const struct normaliser *normaliser, struct span text, struct span *value)
{
    size_t size = 0;
    uint32_t node = 0;
    for (size_t at = 0; at < text.size; at++) {
        node = table_get(&normaliser->steps, table_pair(node, (unsigned char)text.data[at]));
        if (node == NONE) {
            break;
        }
        if (normaliser->values.items[node].data != NULL) {
            *value = normaliser->values.items[node];
            size = at + 1;
        }
    }
    return size;
}

/* Unitex's white space includes the no-break space, and U+2000 to U+2008. */
static size_t space_size(struct span text)
{
    if (byte_is_space(text.data[0])) {
        return 1;
    }
    if (span_starts_with(text, "\xC2\xA0")) {
        return 2;
    }
    return text.size >= 3 && span_starts_with(text, "\xE2\x80") &&
                   (unsigned char)text.data[2] <= 0x88
               ? 3
               : 0;
}

static size_t match_spacing(const struct normal_options *options, struct span text,
                            struct span *value)
{
    struct span line_end = options->crlf ? SPAN("\r\n") : SPAN("\n");
    if (options->spacing == SPACING_LINE_ENDS) {
        *value = line_end;
        return span_starts_with(text, "\r\n") ? 2 : text.data[0] == '\n' || text.data[0] == '\r';
    }
    *value = SPAN(" ");
    size_t size = 0;
    while (options->spacing != SPACING_UNTOUCHED && size < text.size) {
        size_t step = space_size(span_from(text, size));
        if (step == 0) {
            break;
        }
        if (options->spacing == SPACING_RUNS &&
            (text.data[size] == '\n' || text.data[size] == '\r')) {
            *value = line_end;
        }
        size += step;
    }
    return size;
}

/* How much from `at` is read as one piece, or 0; `edit->text` is what it becomes. */
static size_t match(const struct normaliser *normaliser, struct span whole, size_t at,
                    struct normal_edit *edit)
{
    struct span text = span_from(whole, at);
    bool braces = normaliser->options.is_tag != NULL;
    if (braces && text.data[0] == '{') {
        edit->text = span_slice(text, 0, token_tag_size(whole, at, normaliser->options.is_tag));
        if (edit->text.size > 0) {
            return edit->text.size;
        }
        text.size = 1; /* Unitex tries no longer rule here */
    }
    size_t size = match_rule(normaliser, text, &edit->text);
    edit->by_rule = size > 0;
    if (size > 0) {
        return size;
    }
    if (braces && (text.data[0] == '{' || text.data[0] == '}')) {
        edit->text = text.data[0] == '{' ? SPAN("[") : SPAN("]");
        return 1;
    }
    return match_spacing(&normaliser->options, text, &edit->text);
}

/* The first place from `at` where an edit may start, or `end`. The byte at `end` is readable. */
static size_t skip(const bool *stops, const char *text, size_t at, size_t end)
{
    for (; at + 4 <= end; at += 4) {
        if (stops[pair_at(text + at)] + stops[pair_at(text + at + 1)] +
                stops[pair_at(text + at + 2)] + stops[pair_at(text + at + 3)] !=
            0) {
            break;
        }
    }
    while (at < end && !stops[pair_at(text + at)]) {
        at++;
    }
    return at;
}

bool normalise_next(const struct normaliser *normaliser, struct normal_scan *scan,
                    struct normal_edit *edit)
{
    struct span text = scan->text;
    while (scan->next < scan->to) {
        size_t at = skip(normaliser->stops, text.data, scan->next, MIN(scan->to, text.size - 1));
        scan->next = at;
        if (at == scan->to) {
            break;
        }
        size_t size = match(normaliser, text, at, edit);
        scan->next += MAX(size, 1);
        if (size > 0 && !span_equals(span_slice(text, at, at + size), edit->text)) {
            edit->from = at;
            edit->to = at + size;
            return true;
        }
    }
    return false;
}
