#include "grammar/label.h"

#include "base/memory.h"

struct label_spelling {
    struct span text;
    enum label_kind kind;
};

#define SPELT(text, kind)                                                                          \
    {                                                                                              \
        {text, sizeof(text) - 1}, kind                                                             \
    }

static const struct label_spelling metas[] = {
    SPELT("TOKEN", LABEL_ANY),         SPELT("MOT", LABEL_WORD),
    SPELT("WORD", LABEL_WORD),         SPELT("LETTER", LABEL_LETTER),
    SPELT("LETTRE", LABEL_LETTER),     SPELT("MIN", LABEL_LOWER),
    SPELT("LOWER", LABEL_LOWER),       SPELT("MAJ", LABEL_UPPER),
    SPELT("UPPER", LABEL_UPPER),       SPELT("PRE", LABEL_FIRST),
    SPELT("FIRST", LABEL_FIRST),       SPELT("NB", LABEL_NUMBER),
    SPELT("DIC", LABEL_DIC),           SPELT("SDIC", LABEL_SIMPLE_DIC),
    SPELT("CDIC", LABEL_COMPOUND_DIC), SPELT("TDIC", LABEL_TAG_DIC),
};

static const struct label_spelling marks[] = {
    SPELT("", LABEL_ANY),           SPELT("<E>", LABEL_EPSILON),
    SPELT(" ", LABEL_SPACE),        SPELT("{^}", LABEL_TEXT_START),
    SPELT("{$}", LABEL_TEXT_END),   SPELT("$*", LABEL_LEFT_CONTEXT),
    SPELT("$<", LABEL_MORPHOLOGY),  SPELT("$>", LABEL_MORPHOLOGY_END),
    SPELT("$]", LABEL_CONTEXT_END),
};

static enum label_kind kind_among(const struct label_spelling *spellings, size_t count,
                                  struct span text, enum label_kind otherwise)
{
    for (size_t i = 0; i < count; i++) {
        if (span_equals(spellings[i].text, text)) {
            return spellings[i].kind;
        }
    }
    return otherwise;
}

static enum label_kind dollar_kind(struct span input)
{
    if (span_starts_with(input, "$[")) {
        return LABEL_CONTEXT;
    }
    if (span_starts_with(input, "$![")) {
        return LABEL_NEGATED_CONTEXT;
    }
    bool opens = span_ends_with(input, "(");
    if (input.size < 3 || (!opens && !span_ends_with(input, ")"))) {
        return LABEL_TOKEN;
    }
    if (input.data[1] == '|') {
        return opens ? LABEL_CAPTURE : LABEL_CAPTURE_END;
    }
    return opens ? LABEL_VARIABLE : LABEL_VARIABLE_END;
}

struct label label_parse(struct span line)
{
    /* The first character is input even when it is a slash. */
    size_t end = 2;
    while (end < line.size && (line.data[end] != '/' || line.data[end - 1] == '\\')) {
        end++;
    }
    size_t filter = 1;
    while (filter < end &&
           (line.data[filter] != '<' || filter + 1 == end || line.data[filter + 1] != '<')) {
        filter++;
    }
    struct label label = {line, (uint32_t)filter, (uint32_t)end, LABEL_TOKEN, false};
    struct span input = label_input(&label);
    label.kind = kind_among(marks, COUNT_OF(marks), input, LABEL_TOKEN);
    if (label.kind != LABEL_TOKEN) {
        return label;
    }
    if (input.data[0] == '$') {
        label.kind = dollar_kind(input);
    } else if (span_is(input, "#") && !label_respects_case(&label)) {
        label.kind = LABEL_NO_SPACE;
    } else if (input.data[0] == '<' && span_ends_with(input, ">")) {
        label.negated = input.data[1] == '!';
        label.kind = kind_among(metas, COUNT_OF(metas), label_name(&label), LABEL_MASK);
    }
    return label;
}

struct span label_name(const struct label *label)
{
    struct span input = label_input(label);
    if (input.size < 2) {
        return SPAN("");
    }
    bool marked =
        label->negated || label->kind == LABEL_CAPTURE || label->kind == LABEL_CAPTURE_END;
    return span_slice(input, 1U + marked, input.size - 1);
}
