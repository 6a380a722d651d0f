#include "unitex/files/encoding_names.h"

#include "io/encoding.h"

/* In Unitex "latinN" is always ISO 8859-N, although the standard numbers them otherwise. */
const struct named_encoding named_encodings[] = {
    {"utf8", "utf-8", "UTF-8", false},
    {"utf8-bom", "utf-8-bom", "UTF-8", true},
    {"utf8-no-bom", "utf-8-no-bom", "UTF-8", false},
    {"utf16-le", "utf-16-le utf16le little-endian", "UTF-16LE", true},
    {"utf16-le-bom", "utf-16-le-bom utf16le-bom little-endian-bom", "UTF-16LE", true},
    {"utf16-le-no-bom", "utf-16-le-no-bom utf16le-no-bom little-endian-no-bom", "UTF-16LE", false},
    {"utf16-be", "utf-16-be utf16be big-endian", "UTF-16BE", true},
    {"utf16-be-bom", "utf-16-be-bom utf16be-bom big-endian-bom", "UTF-16BE", true},
    {"utf16-be-no-bom", "utf-16-be-no-bom utf16be-no-bom big-endian-no-bom", "UTF-16BE", false},
    {"iso-8859-1", "iso88591 latin1 latin-1", "ISO-8859-1", false},
    {"iso-8859-2", "iso88592 latin2 latin-2", "ISO-8859-2", false},
    {"iso-8859-3", "iso88593 latin3 latin-3", "ISO-8859-3", false},
    {"iso-8859-4", "iso88594 latin4 latin-4", "ISO-8859-4", false},
    {"iso-8859-5", "iso88595 latin5 latin-5", "ISO-8859-5", false},
    {"iso-8859-7", "iso88597 latin7 latin-7", "ISO-8859-7", false},
    {"iso-8859-9", "iso88599 latin9 latin-9", "ISO-8859-9", false},
    {"iso-8859-10", "iso885910 latin10 latin-10", "ISO-8859-10", false},
    {"iso-8859-15", "iso885915 latin15 latin-15", "ISO-8859-15", false},
    {"ms-windows-874", "windows-874 windows874 thai", "windows-874", false},
    {"ms-windows-1250", "windows-1250 windows1250 czech", "windows-1250", false},
    {"ms-windows-1251", "windows-1251 windows1251 cyrillic", "windows-1251", false},
    {"ms-windows-1252",
     "windows-1252 windows1252 french english german spanish portuguese italian norwegian",
     "windows-1252", false},
    {"ms-windows-1253", "windows-1253 windows1253 greek", "windows-1253", false},
    {"ms-windows-1254", "windows-1254 windows1254 turkish", "windows-1254", false},
    {"ms-windows-1257", "windows-1257 windows1257 baltic", "windows-1257", false},
    {"ms-windows-1258", "windows-1258 windows1258 viet vietnamese", "windows-1258", false},
};

const size_t named_encoding_count = COUNT_OF(named_encodings);

static bool lists(const char *names, const char *name)
{
    for (struct span rest = span_of(names); rest.size > 0;) {
        if (span_is_in_any_case(span_take_field(&rest, ' '), name)) {
            return true;
        }
    }
    return false;
}

bool named_encoding_find(const char *name, struct named_encoding *encoding, struct error *error)
{
    for (size_t i = 0; i < named_encoding_count; i++) {
        if (lists(named_encodings[i].name, name) || lists(named_encodings[i].aliases, name)) {
            *encoding = named_encodings[i];
            return true;
        }
    }
    if (lists("nextstep next-step buckwalter buckwalter++", name)) {
        return error_set(error, ERROR_UNSUPPORTED, "lacis has no %s encoding", name);
    }
    *encoding = (struct named_encoding){name, "", name, false};
    return encoding_is_known(name) ||
           error_input(error, "unknown encoding '%s'; --aliases lists the usual ones", name);
}
