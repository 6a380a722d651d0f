#include "lexicon/excuse.h"

static uint32_t twin_of(struct glossary *glossary, struct vocabulary *vocabulary, uint32_t type)
{
    uint32_t twin = table_get(&glossary->twins, type);
    if (twin == NONE) {
        twin = vocabulary_count(vocabulary);
        vocabulary_adopt(vocabulary, vocabulary_text(vocabulary, type));
        glossary_learn(glossary, twin);
        glossary->tokens.items[twin].shape &= ~(uint32_t)SHAPE_UNKNOWN;
        table_put(&glossary->twins, type, twin);
    }
    return twin;
}

size_t glossary_excuse(struct glossary *glossary, struct vocabulary *vocabulary, uint32_t *types,
                       size_t count)
{
    size_t settled = count;
    size_t covered = 0; /* where the furthest compound so far ends */
    for (size_t start = 0; start < count; start++) {
        uint32_t phrase = types[start];
        for (size_t next = start + 1;
             phrase != NONE && (glossary_phrase(glossary, phrase)->shape & SHAPE_GOES_ON) != 0;
             next++) {
            settled = next == count ? MIN(settled, start) : settled;
            phrase = next < count ? glossary_extend(glossary, phrase, types[next]) : NONE;
            if (phrase != NONE && glossary_phrase(glossary, phrase)->entry_count > 0) {
                covered = MAX(covered, next + 1);
            }
        }
        if (start < covered &&
            (glossary_phrase(glossary, types[start])->shape & SHAPE_UNKNOWN) != 0) {
            types[start] = twin_of(glossary, vocabulary, types[start]);
        }
    }
    return settled;
}
