/* What each output does: its text, weights, variables and tests. */
#include "interpreter.h"

#include <ctype.h>
#include <strings.h>

/* Long strings use up steps, since an output variable can double at each token. */
static char *join(struct interpreter *interpreter, const char *first, struct span second)
{
    size_t size = strlen(first);
    char *both = arena_take(&interpreter->arena, size + second.size + 1);
    memcpy(both, first, size);
    memcpy(both + size, second.data, second.size);
    both[size + second.size] = '\0';
    interpreter->steps_left -= (long)(size + second.size) / 16;
    return both;
}

static void append(struct interpreter *interpreter, struct walk *walk, struct span text)
{
    if (text.size > 0) {
        struct rope longer = {walk->output, text};
        walk->output = arena_clone(&interpreter->arena, &longer, sizeof longer);
    }
}

const char *writing_spell(struct interpreter *interpreter, const struct rope *rope)
{
    size_t size = 0;
    for (const struct rope *part = rope; part != NULL; part = part->before) {
        size += part->last.size;
    }
    char *text = arena_take(&interpreter->arena, size + 1);
    text[size] = '\0';
    for (const struct rope *part = rope; part != NULL; part = part->before) {
        size -= part->last.size;
        memcpy(text + size, part->last.data, part->last.size);
    }
    return text;
}

void writing_advance(struct interpreter *interpreter, struct walk *walk, size_t end)
{
    if (interpreter->options->outputs == OUTPUTS_MERGE) {
        append(interpreter, walk, (struct span){interpreter->text + walk->at, end - walk->at});
    }
    walk->idle_calls = end > walk->at ? 0 : walk->idle_calls;
    walk->at = end;
}

/* An output variable starts empty, if the grammar names it at all. */
static bool has_capture(const struct grammar *grammar, char name)
{
    for (size_t i = 0; i < grammar->labels.count; i++) {
        const struct label *label = &grammar->labels.items[i];
        if (label->kind == LABEL_CAPTURE && label_name(label).data[0] == name) {
            return true;
        }
    }
    return false;
}

/* NULL if it has none. */
static const char *value_of(struct interpreter *interpreter, const struct walk *walk, char name)
{
    if (name == 'e') {
        return walk->inputs.entry != NULL ? walk->inputs.entry->form : NULL;
    }
    if (name < 'x') {
        return has_capture(interpreter->grammar, name) ? walk->captures[name - 'o'] : NULL;
    }
    size_t start = walk->inputs.start[name - 'x'];
    size_t end = walk->inputs.end[name - 'x'];
    return end != NOWHERE && start <= end
               ? join(interpreter, "", (struct span){interpreter->text + start, end - start})
               : NULL;
}

/* The functions below return what to write, or NULL to block the path. */
static const char *if_true(bool condition)
{
    return condition ? "" : NULL;
}

static const char *if_unset(const struct interpreter *interpreter)
{
    return if_true(interpreter->options->unset == UNSET_IS_EMPTY);
}

static const char *ask_entry(const struct word *word, const char *field)
{
    if (strncmp(field, "EQ=", strlen("EQ=")) == 0) {
        return if_true(strstr(word->codes, field + strlen("EQ=")) != NULL);
    }
    return strcmp(field, "LEMMA") == 0  ? word->lemma
           : strcmp(field, "CODE") == 0 ? word->codes
                                        : word->form;
}

static const char *compare(struct interpreter *interpreter, const struct walk *walk,
                           const char *value, const char *field)
{
    const char *operand = strpbrk(field, "=.") + 1;
    const char *other = *operand == '#' ? operand + 1 : value_of(interpreter, walk, *operand);
    if (value == NULL || other == NULL) {
        return NULL;
    }
    bool holds = strstr(field, "SUBSTR") != NULL ? *value != '\0' && strstr(value, other) != NULL
                 : strstr(field, "cC") != NULL   ? strcasecmp(value, other) == 0
                                                 : strcmp(value, other) == 0;
    bool negated = *field == 'U' || *field == 'N';
    return if_true(holds != negated);
}

/* `instruction` is what stands between two dollars. */
static const char *obey(struct interpreter *interpreter, struct walk *walk, const char *instruction)
{
    if (instruction[0] == '{') {
        walk->weight = instruction[1] - '0';
        return "";
    }
    const char *value = value_of(interpreter, walk, instruction[0]);
    const char *field = instruction[1] == '.' ? instruction + 2 : "";
    if (strstr(field, "SET") != NULL) {
        return if_true((value != NULL && *value != '\0') == (*field == 'S'));
    }
    if (strstr(field, "EQUAL") != NULL || strstr(field, "SUBSTR") != NULL) {
        return compare(interpreter, walk, value, field);
    }
    if (value == NULL) {
        return if_unset(interpreter);
    }
    if (instruction[0] == 'e') {
        return ask_entry(walk->inputs.entry, field);
    }
    char *cased = join(interpreter, value, SPAN(""));
    for (char *letter = cased; *field != '\0' && *letter != '\0'; letter++) {
        bool upper = strcmp(field, "TO_UPPER") == 0 ||
                     (strcmp(field, "TO_FIRSTUPPER") == 0 && letter == cased);
        *letter = (char)(upper ? toupper(*letter) : tolower(*letter));
    }
    return cased;
}

bool writing_output(struct interpreter *interpreter, struct walk *walk, struct span output)
{
    if (interpreter->options->outputs == OUTPUTS_IGNORE || output.size == 0) {
        return true;
    }
    const char *written = "";
    for (bool literal = true; output.size > 0; literal = !literal) {
        const char *part = join(interpreter, "", span_take_field(&output, '$'));
        part = literal ? part : obey(interpreter, walk, part);
        if (part == NULL) {
            return false;
        }
        written = join(interpreter, written, span_of(part));
    }
    bool captured = false;
    for (size_t i = 0; i < VARIABLE_COUNT; i++) {
        if (walk->capturing[i]) {
            walk->captures[i] = join(interpreter, walk->captures[i], span_of(written));
            captured = true;
        }
    }
    append(interpreter, walk, span_of(captured ? "" : written));
    return true;
}
