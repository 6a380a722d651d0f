/* What people type out of habit, from other regular expressions and from CQL. */
#include "language/advice/advice.h"

enum habit { HABIT_BAR, HABIT_QUESTION_MARK, HABIT_STAR, HABIT_BRACKETS, HABIT_COUNT };

static const char *const lessons[HABIT_COUNT] = {
    "'|' looks for that very character; a choice is written with +, as in (chat+chien)",
    "'?' looks for that very character; what is optional is written with <E>, as in "
    "le (petit+<E>) chien",
    "'*' repeats whole words; the words that start with mang are <WORD><<^mang>>, and the forms "
    "of manger are <manger>",
    "'[' looks for that very character; CQL's [lemma=\"être\"] is <être>, [pos=\"N\"] is <N>, "
    "[word=\"le\"] is le and [] is <TOKEN>, and a class of letters goes in a filter, as in "
    "<WORD><<^[ae]>>",
};

/* The size of the quotation, mask, filter, tag or protected character that starts `text`, or 0. */
static size_t protected_size(struct span text)
{
    if (span_starts_with(text, "<<")) {
        return span_find(text, SPAN(">>")) + 2;
    }
    const char *closer = text.data[0] == '"'   ? "\""
                         : text.data[0] == '<' ? ">"
                         : text.data[0] == '{' ? "}"
                                               : NULL;
    if (closer != NULL) {
        return span_find_unescaped(span_from(text, 1), closer) + 2;
    }
    return text.data[0] == '\\' ? 2 : 0;
}

void advise_on_expression(struct span expression, const struct warnings *warnings)
{
    bool shown[HABIT_COUNT] = {false};
    bool in_word = false;
    for (size_t at = 0; at < expression.size;) {
        struct span rest = span_from(expression, at);
        size_t size = protected_size(rest);
        char byte = rest.data[0];
        shown[HABIT_BAR] |= byte == '|';
        shown[HABIT_QUESTION_MARK] |= byte == '?' && at > 0;
        shown[HABIT_STAR] |= byte == '*' && (in_word || at == 0);
        shown[HABIT_STAR] |= byte == '"' && span_find(span_slice(rest, 0, MIN(size, rest.size)),
                                                      SPAN(".*")) < MIN(size, rest.size);
        shown[HABIT_BRACKETS] |= byte == '[' && span_find_byte(rest, ']') < rest.size;
        in_word = size == 0 && byte != ')' && !byte_is_space(byte);
        at += MAX(size, 1);
    }
    for (size_t habit = 0; habit < HABIT_COUNT; habit++) {
        if (shown[habit]) {
            warnings_add(warnings, "expression: %s", lessons[habit]);
        }
    }
}
