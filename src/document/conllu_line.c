#include "document/conllu_line.h"

#define USUAL_COLUMNS "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC"

static void name_columns(struct conllu_layout *layout, struct span list)
{
    static const char *const names[CONLLU_COLUMNS] = {"ID",   "FORM",  "LEMMA", "UPOS",
                                                      "XPOS", "FEATS", "MISC"};
    layout->count = 0;
    memset(layout->places, 0xFF, sizeof layout->places);
    while ((list = span_trim(list)).size > 0) {
        struct span name = span_take(&list, span_find_unescaped(list, " \t"));
        for (size_t i = 0; i < CONLLU_COLUMNS; i++) {
            layout->places[i] = span_is(name, names[i]) ? layout->count : layout->places[i];
        }
        layout->count++;
    }
}

static enum conllu_kind read_id(struct conllu_layout *layout, struct conllu_line *line)
{
    struct span rest = line->columns[CONLLU_ID];
    if (rest.data == NULL) {
        return CONLLU_WORD;
    }
    size_t mark = span_find_unescaped(rest, "-.");
    uint64_t first = 0;
    uint64_t second = 0;
    if (!span_to_number(span_slice(rest, 0, mark), &first) ||
        (mark < rest.size && !span_to_number(span_from(rest, mark + 1), &second))) {
        return CONLLU_MALFORMED;
    }
    if (mark == rest.size) {
        line->in_range = first > 0 && first <= layout->range_end;
        layout->range_end = first < layout->range_end ? layout->range_end : 0;
        return CONLLU_WORD;
    }
    layout->range_end = rest.data[mark] == '-' ? second : layout->range_end;
    return rest.data[mark] == '-' ? CONLLU_RANGE : CONLLU_EMPTY_NODE;
}

struct conllu_line conllu_line_read(struct conllu_layout *layout, struct span text)
{
    struct conllu_line line = {.kind = CONLLU_BLANK};
    while (text.size > 0 && byte_is_space(text.data[text.size - 1])) {
        text.size--;
    }
    if (layout->count == 0) {
        name_columns(layout, SPAN(USUAL_COLUMNS));
    }
    if (text.size == 0) {
        layout->range_end = 0;
        return line;
    }
    if (text.data[0] == '#') {
        struct span key = span_trim(span_from(span_take_field(&text, '='), 1));
        if (span_is(key, "global.columns")) {
            name_columns(layout, text);
        }
        line.kind = CONLLU_COMMENT;
        return line;
    }
    for (; text.size > 0; line.count++) {
        struct span field = span_take_field(&text, '\t');
        for (size_t i = 0; i < CONLLU_COLUMNS; i++) {
            line.columns[i] = layout->places[i] == line.count ? field : line.columns[i];
        }
    }
    line.kind = line.count == layout->count && line.columns[CONLLU_FORM].size > 0
                    ? read_id(layout, &line)
                    : CONLLU_MALFORMED;
    return line;
}

size_t conllu_line_size(struct span text, bool last)
{
    size_t end = span_find_byte(text, '\n');
    size_t first_return = span_find_byte(span_slice(text, 0, end), '\r');
    if (first_return + 1 < end && text.data[first_return + 1] != '\r') {
        return first_return + 1;
    }
    return end < text.size ? end + 1 : last ? text.size : 0;
}
