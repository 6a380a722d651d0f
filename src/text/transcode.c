#include "text/transcode.h"

#include "base/utf8.h"
#include "text/entities.h"

#include <stdio.h>
#include <unicode/ucnv.h>
#include <unicode/ucnv_cb.h>
#include <unicode/ustring.h>

enum { STEP = 1 << 16, PIVOT = 1024, BYTE_ORDER_MARK = 0xFEFF };

struct substitution {
    bool numbered;
    struct losses *losses;
};

static void substitute(const void *context, UConverterFromUnicodeArgs *arguments,
                       const UChar *units, int32_t length, UChar32 character,
                       UConverterCallbackReason reason, UErrorCode *status)
{
    (void)units;
    (void)length;
    const struct substitution *substitution = context;
    if (reason > UCNV_IRREGULAR) {
        return;
    }
    char text[sizeof "&#1114111;"] = "?";
    if (substitution->numbered) {
        snprintf(text, sizeof text, "&#%d;", character);
    } else if (substitution->losses->count++ == 0) {
        substitution->losses->first = (uint32_t)character;
    }
    UChar wide[sizeof text];
    const UChar *next = u_uastrcpy(wide, text);
    *status = U_ZERO_ERROR;
    ucnv_cbFromUWriteUChars(arguments, &next, wide + strlen(text), 0, status);
}

/* Without a substitution, stops at the first fault. */
static bool convert(const char *from, const char *to, const struct substitution *substitution,
                    struct span bytes, struct buffer *out, struct error *error)
{
    UErrorCode status = U_ZERO_ERROR;
    UConverter *source = ucnv_open(from, &status);
    UConverter *target = ucnv_open(to, &status);
    ucnv_setToUCallBack(source, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &status);
    ucnv_setFromUCallBack(target, substitution != NULL ? substitute : UCNV_FROM_U_CALLBACK_STOP,
                          substitution, NULL, NULL, &status);
    UChar pivot[PIVOT];
    UChar *pivot_source = pivot;
    UChar *pivot_target = pivot;
    const char *next = bytes.data;
    for (bool ended = false; !ended && U_SUCCESS(status);) {
        size_t left = bytes.size - (size_t)(next - bytes.data);
        char *written = buffer_reserve(out, STEP);
        ucnv_convertEx(target, source, &written, written + STEP, &next, next + MIN(left, STEP),
                       pivot, &pivot_source, &pivot_target, pivot + PIVOT, 0, (UBool)(left <= STEP),
                       &status);
        out->size = (size_t)(written - out->data);
        ended = left <= STEP && status != U_BUFFER_OVERFLOW_ERROR;
        status = status == U_BUFFER_OVERFLOW_ERROR ? U_ZERO_ERROR : status;
    }
    ucnv_close(source);
    ucnv_close(target);
    return U_SUCCESS(status) ||
           error_input(error, "byte %zu: the text is not in %s", (size_t)(next - bytes.data), from);
}

static void respell(const struct transcoding *transcoding, struct span text, struct buffer *out)
{
    for (size_t at = 0; at < text.size;) {
        uint32_t character = 0;
        size_t size = transcoding->decode_letters && text.data[at] == '&'
                          ? entity_read(span_from(text, at), &character)
                          : 0;
        if (size > 0 && (transcoding->decode_markup || entity_of_markup(character) == NULL)) {
            at += size;
        } else {
            character = utf8_next(text, &at);
        }
        const char *reference = transcoding->encode_markup ? entity_of_markup(character) : NULL;
        if (reference != NULL) {
            buffer_add_string(out, reference);
        } else {
            buffer_add_character(out, character);
        }
    }
}

bool transcode(const struct transcoding *transcoding, struct span bytes, struct buffer *out,
               struct losses *losses, struct error *error)
{
    struct buffer decoded = {0};
    struct buffer respelt = {0};
    bool done = convert(transcoding->from, "UTF-8", NULL, bytes, &decoded, error);
    struct span text = buffer_span(&decoded);
    if (transcoding->mark) {
        buffer_add_character(&respelt, BYTE_ORDER_MARK);
    }
    respell(transcoding, span_from(text, utf8_first(text) == BYTE_ORDER_MARK ? 3 : 0), &respelt);
    buffer_free(&decoded);
    struct substitution substitution = {transcoding->encode_missing, losses};
    done =
        done && convert("UTF-8", transcoding->to, &substitution, buffer_span(&respelt), out, error);
    buffer_free(&respelt);
    return done;
}
