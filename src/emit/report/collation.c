#include "emit/report/collation.h"

#include <unicode/ucol.h>
#include <unicode/ustring.h>

/* Texts are ordered by this many of their first bytes, which keeps sizes within ICU's integers. */
enum { LONGEST_TEXT = 1 << 20, REPLACEMENT = 0xFFFD };

struct collation {
    UCollator *collator;
    VECTOR(UChar) units;
};

/* ICU takes any name, and falls back on the default order without a word. */
static bool is_known(const char *locale)
{
    UErrorCode status = U_ZERO_ERROR;
    char language[ULOC_LANG_CAPACITY] = "";
    uloc_getLanguage(locale, language, sizeof language - 1, &status);
    return U_SUCCESS(status) && *uloc_getISO3Language(language) != '\0' && *language != '\0';
}

struct collation *collation_new(const char *locale, struct error *error)
{
    UErrorCode status = U_ZERO_ERROR;
    UCollator *collator = *locale == '\0' || is_known(locale) ? ucol_open(locale, &status) : NULL;
    if (collator == NULL) {
        error_describe(error, ERROR_INPUT, "unknown locale '%s'; give one such as fr or sv_SE",
                       locale);
        return NULL;
    }
    struct collation *collation = memory_zeroed(1, sizeof *collation);
    collation->collator = collator;
    return collation;
}

void collation_free(struct collation *collation)
{
    if (collation != NULL) {
        ucol_close(collation->collator);
        vector_free(&collation->units);
        free(collation);
    }
}

void collation_add_key(struct collation *collation, struct span text, struct buffer *key)
{
    int32_t size = (int32_t)MIN(text.size, LONGEST_TEXT);
    vector_reserve(&collation->units, (size_t)size + 1);
    UErrorCode status = U_ZERO_ERROR;
    int32_t count = 0;
    u_strFromUTF8WithSub(collation->units.items, size + 1, &count, text.data, size, REPLACEMENT,
                         NULL, &status);
    int32_t room = 0;
    int32_t needed = 4 * count + 16;
    while (needed > room) {
        room = needed;
        needed = ucol_getSortKey(collation->collator, collation->units.items, count,
                                 (uint8_t *)buffer_reserve(key, (size_t)room), room);
    }
    /* The key's only NUL is its last byte, so it sorts before any longer key that it starts. */
    key->size += (size_t)needed;
}
