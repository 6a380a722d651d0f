#include "language/config.h"

#include "base/utf8.h"

#include <ctype.h>

enum { UNIT_DIGITS = 4 };

/* Takes the "uXXXX" that follows a backslash. */
static bool take_unit(struct span *rest, uint32_t *unit)
{
    char digits[UNIT_DIGITS + 1] = "";
    for (size_t i = 0; i < UNIT_DIGITS; i++) {
        if (rest->size <= UNIT_DIGITS || rest->data[0] != 'u' ||
            !isxdigit((unsigned char)rest->data[1 + i])) {
            return false;
        }
        digits[i] = rest->data[1 + i];
    }
    *unit = (uint32_t)strtoul(digits, NULL, 16);
    *rest = span_from(*rest, 1 + UNIT_DIGITS);
    return true;
}

static void unescape(struct span text, struct buffer *out)
{
    out->size = 0;
    while (text.size > 0) {
        bool escaped = text.data[0] == '\\' && text.size > 1;
        text = span_from(text, escaped);
        uint32_t unit = 0;
        if (escaped && take_unit(&text, &unit)) {
            buffer_add_character(out, unit);
        } else {
            buffer_add_byte(out, text.data[0]);
            text = span_from(text, 1);
        }
    }
}

static bool read_switch(struct span key, struct span value, bool *on, struct error *error)
{
    *on = span_is_in_any_case(value, "true");
    return *on || value.size == 0 || span_is_in_any_case(value, "false") ||
           error_input(error, "%.*s takes true or false, not '%.*s'", SPAN_ARGUMENTS(key),
                       SPAN_ARGUMENTS(value));
}

static bool read_property(struct language_config *config, struct span key, struct span value,
                          struct error *error)
{
    if (span_is(key, "CHAR BY CHAR")) {
        return read_switch(key, value, &config->by_character, error);
    }
    if (span_is(key, "MORPHOLOGICAL USE OF SPACE")) {
        return read_switch(key, value, &config->start_on_space, error);
    }
    if (span_is(key, "MORPHOLOGICAL DICTIONARY")) {
        unescape(value, &config->morphology);
    } else if (span_is(key, "PACKAGE PATH")) {
        unescape(value, &config->repository);
    }
    return true;
}

bool language_config_parse(struct language_config *config, struct span text, const char *name,
                           struct error *error)
{
    struct lines lines = {.rest = text};
    struct buffer key = {0};
    bool good = true;
    for (struct span line; good && lines_next(&lines, &line);) {
        /* The key of a comment starts with its mark, and so is none of ours. */
        unescape(span_trim(span_take(&line, span_find_unescaped(line, "=:"))), &key);
        good = read_property(config, buffer_span(&key), span_trim(line), error) ||
               error_within(error, "%s:%zu", name, lines.number);
    }
    buffer_free(&key);
    return good;
}

void language_config_free(struct language_config *config)
{
    buffer_free(&config->morphology);
    buffer_free(&config->repository);
}
