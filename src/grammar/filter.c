#include "grammar/filter.h"

#include "base/limit.h"
#include "grammar/filter_classes.h"
#include "grammar/filter_screen.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <locale.h>
#include <pcre2.h>
#include <tre/tre.h>
#include <wchar.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

enum { SHORT_TEXT = 128, MOST_BACKTRACKS = 10000, MOST_STEPS = 1000000 };

/* TRE, which Unitex uses, defines the answer. PCRE2 gives it many times sooner, when the expression
 * means the same to both and does not backtrack much. */
struct filter {
    regex_t expression;
    locale_t locale; /* see open_locale */
    pcre2_code *fast;
    pcre2_code *trial; /* see compile_trial */
    pcre2_match_context *limits;
    char name[SHORT_TEXT + 1]; /* the start of its source, for messages */
};

static bool is_lower(const struct alphabet *alphabet, uint32_t character)
{
    return (alphabet_letter(alphabet, character).cases & ALPHABET_LOWER) != 0;
}

/* Copies "x-y" from a bracket expression, and adds the capitals of what it covers. */
static void add_range(struct buffer *out, uint32_t low, uint32_t high,
                      const struct alphabet *alphabet)
{
    buffer_add_character(out, low);
    buffer_add_byte(out, '-');
    buffer_add_character(out, high);
    if (high <= 'z' && low >= 'a') {
        buffer_format(out, "%c-%c", (char)(low - 'a' + 'A'), (char)(high - 'a' + 'A'));
        return;
    }
    for (uint32_t letter = low; letter <= MIN(high, low + ALPHABET_TABULATED); letter++) {
        alphabet_add_capitals(alphabet, letter, out);
    }
}

/* Of what starts `text` and has letters that do not stand for themselves, or 0. Unitex reads "\w"
 * as a "w" here, which no author means. */
static size_t notation_size(struct span text, bool in_set)
{
    if (in_set) {
        return span_starts_with(text, "[:") ? MIN(span_find(text, SPAN(":]")) + 2, text.size) : 0;
    }
    bool shorthand =
        text.size > 1 && text.data[0] == '\\' && strchr("wsdbWSDB", text.data[1]) != NULL;
    return shorthand ? 2 : filter_code_size(text);
}

/* Lets each lower-case letter match its capitals too. */
static void add_any_case(struct buffer *out, struct span pattern, const struct alphabet *alphabet)
{
    bool in_set = false;
    size_t first = 0; /* of the set's items, where a "]" is one */
    for (size_t at = 0; at < pattern.size;) {
        struct span rest = span_from(pattern, at);
        size_t size = notation_size(rest, in_set);
        if (size > 0) {
            buffer_add(out, span_slice(rest, 0, size));
            at += size;
            continue;
        }
        uint32_t character = utf8_next(pattern, &at);
        bool escaped = character == '\\' && at < pattern.size;
        if (escaped) {
            character = utf8_next(pattern, &at);
        }
        rest = span_from(pattern, at);
        if (!is_lower(alphabet, character)) {
            buffer_add_string(out, escaped ? "\\" : "");
            buffer_add_character(out, character);
            if (!escaped && !in_set && character == '[') {
                first = at + span_starts_with(rest, "^");
                in_set = true;
            } else if (!escaped && character == ']' && at - 1 != first) {
                in_set = false;
            }
        } else if (in_set && rest.size > 1 && rest.data[0] == '-' && rest.data[1] != ']') {
            at++;
            add_range(out, character, utf8_next(pattern, &at), alphabet);
        } else {
            buffer_add_string(out, in_set ? "" : "[");
            buffer_add_character(out, character);
            alphabet_add_capitals(alphabet, character, out);
            buffer_add_string(out, in_set ? "" : "]");
        }
    }
}

static size_t widen(struct span text, wchar_t *wide)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size;) {
        wide[count++] = (wchar_t)utf8_next(text, &at);
    }
    wide[count] = L'\0';
    return count;
}

/* The end of the bracket expression that starts at `at`, or 0 if it has an escape or a class. */
static size_t plain_set_end(struct span pattern, size_t at)
{
    at += 1 + span_starts_with(span_from(pattern, at + 1), "^");
    size_t size = span_find_unescaped(span_from(pattern, at), "[]\\");
    return size > 0 && at + size < pattern.size && pattern.data[at + size] == ']' ? at + size : 0;
}

static bool means_the_same_to_pcre(struct span pattern)
{
    char before = '(';
    for (size_t at = 0; at < pattern.size; at++) {
        char byte = pattern.data[at];
        struct span rest = span_from(pattern, at + 1);
        if (strchr("*+?{", byte) != NULL && strchr("*+?}(|^$", before) != NULL) {
            return false;
        }
        if (byte == '{' && (rest.size == 0 || rest.data[0] < '0' || rest.data[0] > '9' ||
                            span_find_unescaped(rest, "+-#~<di ") < span_find_byte(rest, '}'))) {
            return false;
        }
        if (byte == '\\' &&
            (rest.size == 0 || strchr(".*+?()[]{}|^$\\", pattern.data[++at]) == NULL)) {
            return false;
        }
        if (byte == '[' && (at = plain_set_end(pattern, at)) == 0) {
            return false;
        }
        before = byte;
    }
    return true;
}

static pcre2_code *compile_pcre(struct filter *filter, struct span pattern, uint32_t options,
                                uint32_t most_steps)
{
    filter->limits = pcre2_match_context_create(NULL);
    if (filter->limits != NULL) {
        pcre2_set_match_limit(filter->limits, most_steps);
    }
    int cause = 0;
    PCRE2_SIZE offset = 0;
    return pcre2_compile((PCRE2_SPTR)pattern.data, pattern.size,
                         options | PCRE2_UTF | PCRE2_DOTALL | PCRE2_DOLLAR_ENDONLY, &cause, &offset,
                         NULL);
}

/* With a back reference TRE tries every way to match, and cannot be stopped. So PCRE2, which can,
 * first tries them all, to tell whether that ends in time. */
static void compile_trial(struct filter *filter, struct span pattern, bool basic)
{
    struct buffer every_way = {0};
    buffer_add_string(&every_way, "(?:");
    for (size_t at = 0; at < pattern.size; at++) {
        bool escaped = pattern.data[at] == '\\' && at + 1 < pattern.size;
        at += escaped;
        bool swapped = basic && strchr("(){}|+?", pattern.data[at]) != NULL;
        buffer_add_string(&every_way, escaped != swapped ? "\\" : "");
        buffer_add_byte(&every_way, pattern.data[at]);
    }
    buffer_add_string(&every_way, ")(*FAIL)");
    filter->trial =
        compile_pcre(filter, buffer_span(&every_way),
                     PCRE2_NO_AUTO_POSSESS | PCRE2_NO_START_OPTIMIZE | PCRE2_MATCH_UNSET_BACKREF,
                     (uint32_t)limit_raised(MOST_STEPS));
    buffer_free(&every_way);
}

/* Once it has read the whole, TRE may still refuse its back references or run out of room. */
static bool is_read_whole(const wchar_t *wide, size_t count)
{
    regex_t expression;
    int status = tre_regwncomp(&expression, wide, count, REG_NOSUB | REG_EXTENDED);
    if (status == REG_OK) {
        tre_regfree(&expression);
    }
    return status == REG_OK || status == REG_ESUBREG || status == REG_BADPAT ||
           status == REG_ESPACE;
}

/* TRE loops on a ")" that closes nothing and follows a backslash, as in "\\)". Only TRE can tell
 * that no group, set or quotation is open there: what comes before is whole, and not with a "(". */
static bool has_lone_parenthesis(const wchar_t *wide, size_t count)
{
    /* A copy that ends in zeros, since TRE peeks beyond what it is given. */
    wchar_t *start = memory_zeroed(count + 1, sizeof *start);
    bool lone = false;
    for (size_t at = 0; !lone && at < count; at++) {
        if (at >= 2 && wmemcmp(wide + at - 2, L"\\\\)", 3) == 0) {
            start[at] = L'(';
            lone = !is_read_whole(start, at + 1) && is_read_whole(start, at);
        }
        start[at] = wide[at];
    }
    free(start);
    return lone;
}

/* For word boundaries and "(?i)", TRE asks the thread's locale. It gets this one, whatever the host
 * program has chosen. */
static locale_t open_locale(void)
{
    static const char *const names[] = {"C.UTF-8", "en_US.UTF-8", "C"};
    locale_t locale = (locale_t)0;
    for (size_t i = 0; locale == (locale_t)0 && i < COUNT_OF(names); i++) {
        locale = newlocale(LC_CTYPE_MASK, names[i], (locale_t)0);
    }
    return locale;
}

static void close_locale(locale_t locale)
{
    if (locale != (locale_t)0) {
        freelocale(locale);
    }
}

static bool compile(struct filter *filter, struct span pattern, bool basic, struct error *error)
{
    wchar_t *wide = memory_zeroed(pattern.size + 1, sizeof *wide);
    size_t count = widen(pattern, wide);
    if (!basic && has_lone_parenthesis(wide, count)) {
        free(wide);
        return error_input(error, "a ')' closes nothing; put a backslash before it");
    }
    int status =
        tre_regwncomp(&filter->expression, wide, count, REG_NOSUB | (basic ? 0 : REG_EXTENDED));
    free(wide);
    if (status == REG_ESPACE) {
        return error_set(error, ERROR_LIMIT,
                         "it is too long or too deep for TRE, so cut it into several");
    }
    if (status != REG_OK) {
        char cause[SHORT_TEXT];
        tre_regerror(status, &filter->expression, cause, sizeof cause);
        return error_input(error, "%s", cause);
    }
    if (tre_have_backrefs(&filter->expression) != 0) {
        compile_trial(filter, pattern, basic);
    } else if (!basic && means_the_same_to_pcre(pattern)) {
        filter->fast = compile_pcre(filter, pattern, PCRE2_NO_AUTO_CAPTURE, MOST_BACKTRACKS);
        pcre2_jit_compile(filter->fast, PCRE2_JIT_COMPLETE); /* if it fails, PCRE2 interprets */
    }
    return true;
}

static bool compile_source(struct filter *filter, struct span source,
                           const struct alphabet *alphabet, struct error *error)
{
    size_t end = span_find(source, SPAN(">>"));
    if (end <= 2) {
        return error_input(error, "it is empty");
    }
    struct span pattern = span_slice(source, 2, end);
    struct span flags = span_from(source, MIN(end + 2, source.size));
    for (size_t at = 0; at < flags.size; at++) {
        if (strchr("_fb", flags.data[at]) == NULL) {
            return error_input(error, "its flags can only be f and b");
        }
    }
    bool basic = span_find_byte(flags, 'b') < flags.size;
    if (!filter_screen(pattern, basic, error)) {
        return false;
    }
    struct buffer widened = {0};
    if (span_find_byte(flags, 'f') == flags.size) {
        add_any_case(&widened, pattern, alphabet);
        pattern = buffer_span(&widened);
    }
    struct buffer plain = {0};
    bool compiled =
        filter_expand_classes(&plain, pattern, alphabet, error) &&
        (plain.size == pattern.size || filter_screen_copies(buffer_span(&plain), basic, error)) &&
        compile(filter, buffer_span(&plain), basic, error);
    buffer_free(&plain);
    buffer_free(&widened);
    return compiled;
}

struct filter *filter_compile(struct span source, const struct alphabet *alphabet,
                              struct error *error)
{
    struct filter *filter = memory_zeroed(1, sizeof *filter);
    memcpy(filter->name, source.data, MIN(source.size, SHORT_TEXT));
    filter->locale = open_locale();
    locale_t host = uselocale(filter->locale);
    bool compiled = compile_source(filter, source, alphabet, error);
    uselocale(host);
    if (!compiled) {
        error_place(error, "the filter %s", filter->name);
        close_locale(filter->locale);
        free(filter);
        return NULL;
    }
    return filter;
}

static int run_pcre(const struct filter *filter, const pcre2_code *code, struct span text,
                    struct filter_scratch *scratch)
{
    if (code != NULL && scratch->match == NULL) {
        scratch->match = pcre2_match_data_create(1, NULL);
    }
    if (code == NULL || filter->limits == NULL || scratch->match == NULL) {
        return PCRE2_ERROR_NULL;
    }
    return pcre2_match(code, (PCRE2_SPTR)text.data, text.size, 0, 0, scratch->match,
                       filter->limits);
}

bool filter_accepts(const struct filter *filter, struct span text, struct filter_scratch *scratch)
{
    int status = run_pcre(filter, filter->fast, text, scratch);
    if (status >= 0 || status == PCRE2_ERROR_NOMATCH) {
        return status >= 0;
    }
    if (scratch->gave_up == NULL &&
        run_pcre(filter, filter->trial, text, scratch) == PCRE2_ERROR_MATCHLIMIT) {
        scratch->gave_up =
            memory_format("the filter %s takes more than %" PRIu64 " steps on '%.*s'", filter->name,
                          limit_raised(MOST_STEPS), (int)MIN(text.size, SHORT_TEXT), text.data);
    }
    if (scratch->gave_up != NULL) {
        return false;
    }
    wchar_t small[SHORT_TEXT];
    wchar_t *wide = text.size < SHORT_TEXT ? small : memory_zeroed(text.size + 1, sizeof *wide);
    locale_t host = uselocale(filter->locale);
    bool found = tre_regwnexec(&filter->expression, wide, widen(text, wide), 0, NULL, 0) == REG_OK;
    uselocale(host);
    if (wide != small) {
        free(wide);
    }
    return found;
}

bool filter_scratch_check(const struct filter_scratch *scratch, struct error *error)
{
    return scratch->gave_up == NULL ||
           error_set(error, ERROR_LIMIT, "%s" LIMIT_ADVICE, scratch->gave_up);
}

void filter_scratch_free(struct filter_scratch *scratch)
{
    pcre2_match_data_free(scratch->match);
    free(scratch->gave_up);
    *scratch = (struct filter_scratch){0};
}

void filter_free(struct filter *filter)
{
    if (filter != NULL) {
        tre_regfree(&filter->expression);
        close_locale(filter->locale);
        pcre2_code_free(filter->fast);
        pcre2_code_free(filter->trial);
        pcre2_match_context_free(filter->limits);
        free(filter);
    }
}
