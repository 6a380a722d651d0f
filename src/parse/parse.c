#include "parse/parse.h"

enum { MOST_EXPECTED_SHOWN = 12 };

void parse_free(struct parse *parse)
{
    buffer_free(&parse->line);
    forest_free(&parse->forest);
    interner_free(&parse->translations);
    interner_free(&parse->expected);
}

void parse_trace(struct parse *parse)
{
    parse->options.trace(parse->options.trace_context, buffer_span(&parse->line));
    parse->line.size = 0;
}

void parse_set_root(struct parse *parse, uint32_t root)
{
    parse->root = root;
    parse->accepted = parse->has_root = root != NONE;
}

bool parse_finish(const struct parse *parse, struct error *error)
{
    return parse_has_room(parse) ||
           error_set(error, ERROR_LIMIT,
                     "it takes more than %llu steps; raise --max-steps, or try another "
                     "algorithm",
                     (unsigned long long)parse_most_steps(parse));
}

void parse_expect(struct parse *parse, uint32_t position, struct span what)
{
    if (position > parse->furthest) {
        parse->furthest = position;
        interner_clear(&parse->expected);
    }
    if (position == parse->furthest) {
        interner_add(&parse->expected, what);
    }
}

void parse_expect_end(struct parse *parse, uint32_t position)
{
    parse_expect(parse, position, SPAN("the end of the sentence"));
}

void parse_add_rejection(struct buffer *out, const struct parse *parse)
{
    uint32_t at = parse->furthest;
    uint32_t count = interner_count(&parse->expected);
    if (at < sentence_length(parse->sentence)) {
        buffer_format(out, "rejected at token %u, '%.*s'", at + 1,
                      SPAN_ARGUMENTS(sentence_text(parse->sentence, at, at + 1)));
    } else {
        buffer_format(out, "rejected at the end, after token %u", at);
    }
    buffer_add_string(out, count > 0 ? ": expected " : ": the grammar allows nothing there");
    uint32_t shown = MIN(count, MOST_EXPECTED_SHOWN);
    for (uint32_t i = 0; i < shown; i++) {
        if (i > 0) {
            buffer_add_string(out, i + 1 == count ? " or " : ", ");
        }
        buffer_add(out, interner_text(&parse->expected, i));
    }
    if (shown < count) {
        buffer_format(out, " or %u more", count - shown);
    }
}
