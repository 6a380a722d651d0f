/* CoNLL-U: the forms are the text, and no match leaves its sentence. A token that stands for
 * several words is read as it was written or, for their annotations, as those words. */
#include "document/conllu_line.h"
#include "document/reader.h"

#include <inttypes.h>

struct conllu {
    struct reader_input *input;
    struct conllu_layout layout;
    uint64_t lines;
    bool range_touches; /* the range has SpaceAfter=No */
};

static void *open_conllu(struct reader_input *input, struct error *error)
{
    (void)error;
    struct conllu *conllu = memory_zeroed(1, sizeof *conllu);
    conllu->input = input;
    return conllu;
}

static struct span value_of(const struct conllu_line *line, enum conllu_column column)
{
    return span_is(line->columns[column], "_") ? SPAN("") : line->columns[column];
}

static bool touches_next(const struct conllu_line *line)
{
    for (struct span misc = line->columns[CONLLU_MISC]; misc.size > 0;) {
        if (span_is(span_take_field(&misc, '|'), "SpaceAfter=No")) {
            return true;
        }
    }
    return false;
}

static void read_word(struct conllu *conllu, const struct conllu_line *line, struct span text)
{
    struct draft *draft = &conllu->input->draft;
    struct span form = line->columns[CONLLU_FORM];
    size_t before = (size_t)(form.data - text.data);
    struct annotation annotation = {value_of(line, CONLLU_LEMMA), value_of(line, CONLLU_UPOS),
                                    value_of(line, CONLLU_FEATS)};
    if (annotation.category.size == 0) {
        annotation.category = value_of(line, CONLLU_XPOS);
    }
    if (before > 0) {
        draft_markup(draft, before, MARKUP_OTHER, DRAFT_NOTHING);
    }
    draft_open_word(draft);
    draft_text(draft, form.size);
    draft_close_word(draft, conllu->input->options->annotations ? &annotation : NULL);
    bool ends_range = line->in_range && conllu->layout.range_end == 0;
    bool touches = ends_range ? conllu->range_touches : touches_next(line);
    if (before + form.size < text.size) {
        draft_markup(draft, text.size - before - form.size, MARKUP_OTHER, DRAFT_SPACE);
    }
    if (touches) {
        draft_join(draft);
    }
}

static bool refuse_line(const struct conllu *conllu, const struct conllu_line *line,
                        struct error *error)
{
    if (line->count != conllu->layout.count) {
        error_describe(error, ERROR_INPUT, "expected %zu columns between tabs, not %zu",
                       conllu->layout.count, line->count);
    } else {
        error_describe(error, ERROR_INPUT, "a word needs a number and a form");
    }
    return error_within(error, "%s:%" PRIu64 ": malformed CoNLL-U", conllu->input->name,
                        conllu->lines);
}

static bool read_conllu(void *state, struct error *error)
{
    struct conllu *conllu = state;
    struct reader_input *input = conllu->input;
    struct draft *draft = &input->draft;
    bool words = input->options->annotations;
    for (size_t size; (size = conllu_line_size(draft_rest(draft), input->last)) > 0;) {
        struct span text = span_slice(draft_rest(draft), 0, size);
        struct conllu_line line = conllu_line_read(&conllu->layout, text);
        conllu->lines++;
        if (line.kind == CONLLU_MALFORMED) {
            return refuse_line(conllu, &line, error);
        }
        conllu->range_touches =
            line.kind == CONLLU_RANGE ? touches_next(&line) : conllu->range_touches;
        if (line.kind == CONLLU_BLANK) {
            draft_markup(draft, size, MARKUP_RECORD_END, DRAFT_BARRIER);
        } else if (line.kind == CONLLU_WORD ? words || !line.in_range
                                            : line.kind == CONLLU_RANGE && !words) {
            read_word(conllu, &line, text);
        } else {
            draft_markup(draft, size, MARKUP_OTHER, DRAFT_NOTHING);
        }
    }
    return true;
}

const struct format_reader conllu_reader = {open_conllu, read_conllu, free};
