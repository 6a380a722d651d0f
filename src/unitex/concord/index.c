#include "unitex/concord/index.h"

enum { PLACE_NUMBERS = 6, LONGEST_NUMBER = 10, TRACE_MARK = 1 };

/* A debug index names its graphs, then gives the mode again. */
static bool skip_graphs(struct concord_index *index)
{
    struct span line;
    uint64_t graphs = 0;
    bool read = lines_next(&index->lines, &line) && span_to_number(span_trim(line), &graphs);
    for (uint64_t i = 0; read && i <= graphs; i++) {
        read = lines_next(&index->lines, &line);
    }
    return read;
}

bool concord_index_start(struct concord_index *index, struct span content, const char *name,
                         const struct snt_text *text, struct error *error)
{
    *index = (struct concord_index){text, name, {.rest = content}, 'I', false};
    struct span line = SPAN("");
    lines_next(&index->lines, &line);
    line = span_trim(line);
    if (line.size != 2 || line.data[0] != '#' ||
        span_find(SPAN("IMRDTX"), span_from(line, 1)) > 5) {
        return error_input(error, "%s:1: expected #I, #M or #R, as in a concord.ind", name);
    }
    index->mode = line.data[1];
    return index->mode != 'D' || skip_graphs(index) ||
           error_input(error, "%s:%zu: the list of graphs is cut short", name, index->lines.number);
}

/* Takes the six numbers off the start of a line. */
static bool take_place(struct span *line, uint64_t *numbers)
{
    static const char after[PLACE_NUMBERS] = {'.', '.', ' ', '.', '.', ' '};
    size_t at = 0;
    for (size_t i = 0; i < PLACE_NUMBERS; i++) {
        size_t start = at;
        uint64_t number = 0;
        for (; at < line->size && (unsigned)(line->data[at] - '0') < 10; at++) {
            number = number * 10 + (unsigned)(line->data[at] - '0');
        }
        if (at == start || at - start > LONGEST_NUMBER ||
            (at < line->size && line->data[at++] != after[i])) {
            return false;
        }
        numbers[i] = number;
    }
    *line = span_from(*line, at);
    return true;
}

/* The size of the first `units` UTF-16 units of a token, or NONE if it is shorter. */
static uint32_t size_of_units(struct span token, uint64_t units)
{
    if (units == token.size) {
        return (uint32_t)units; /* the usual case, which spares a look at the text */
    }
    size_t at = 0;
    uint64_t seen = 0;
    while (seen < units && at < token.size) {
        seen += utf8_next(token, &at) > UINT16_MAX ? 2 : 1;
    }
    return seen >= units ? (uint32_t)at : NONE;
}

/* A path that ends at $* matches nothing, and Locate writes that it ends before it starts. */
static void place_empty_match(const struct snt_text *text, uint32_t before,
                              struct indexed_match *match)
{
    bool ends_text = before + 1 == text->tokens.count;
    match->last = before;
    match->to = (uint32_t)snt_token(text, before).size;
    match->first = ends_text ? before : before + 1;
    match->from = ends_text ? match->to : 0;
}

static bool place_match(const struct snt_text *text, const uint64_t *numbers,
                        struct indexed_match *match)
{
    if (numbers[0] > numbers[3] + 1 || numbers[3] >= text->tokens.count) {
        return false;
    }
    if (numbers[0] > numbers[3]) {
        place_empty_match(text, (uint32_t)numbers[3], match);
        return true;
    }
    match->first = (uint32_t)numbers[0];
    match->last = (uint32_t)numbers[3];
    match->from = numbers[1] > 0 ? size_of_units(snt_token(text, match->first), numbers[1]) : 0;
    match->to = size_of_units(snt_token(text, match->last), numbers[4] + 1);
    return match->from != NONE && match->to != NONE &&
           (match->first < match->last || match->from <= match->to);
}

static bool fail(struct concord_index *index, const char *cause, struct error *error)
{
    index->failed = true;
    return error_input(error, "%s:%zu: %s", index->name, index->lines.number, cause);
}

bool concord_index_next(struct concord_index *index, struct indexed_match *match,
                        struct error *error)
{
    struct span line;
    uint64_t numbers[PLACE_NUMBERS];
    while (lines_next(&index->lines, &line)) {
        if (take_place(&line, numbers)) {
            line.size = index->mode == 'I' ? 0 : span_find_byte(line, TRACE_MARK);
            match->output = line;
            return place_match(index->text, numbers, match) ||
                   fail(index, "the text has no such place; was it tokenised again since?", error);
        }
        if (span_trim(line).size > 0) {
            return fail(index, "expected the place of a match, such as 4.0.0 6.2.0", error);
        }
    }
    return false;
}
