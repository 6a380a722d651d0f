#include "compile/table/glob.h"

static bool alternative_matches(struct span alternative, struct span name)
{
    size_t star = span_find_byte(alternative, '*');
    if (star == alternative.size) {
        return span_equals(alternative, name);
    }
    struct span part = span_take(&alternative, star);
    if (name.size < part.size || !span_equals(span_slice(name, 0, part.size), part)) {
        return false;
    }
    name = span_from(name, part.size);
    while ((star = span_find_byte(alternative, '*')) < alternative.size) {
        part = span_take(&alternative, star);
        size_t at = part.size > 0 ? span_find(name, part) : 0;
        if (at + part.size > name.size) {
            return false;
        }
        name = span_from(name, at + part.size);
    }
    return name.size >= alternative.size &&
           span_equals(span_from(name, name.size - alternative.size), alternative);
}

bool glob_matches(struct span glob, struct span name)
{
    bool matches = false;
    while (glob.size > 0) {
        struct span alternative = span_trim(span_take_field(&glob, '|'));
        if (!span_starts_with(alternative, "!")) {
            matches = matches || alternative_matches(alternative, name);
        } else if (alternative_matches(span_from(alternative, 1), name)) {
            return false;
        }
    }
    return matches;
}

bool glob_is_wide(struct span glob)
{
    return span_find_byte(glob, '*') < glob.size || span_find_byte(glob, '|') < glob.size;
}
