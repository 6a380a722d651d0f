#include "language/hyphens.h"

#include "document/passage.h"
#include "language/parts.h"
#include "text/respell.h"

enum { LONGEST_PART = 64 };

struct judge {
    const struct language *language;
    const struct lexicon *lexicon;
    struct lookup lookup;
    struct buffer word;
};

/* A grammar without masks leaves the dictionaries unread, and threads are already searching. The
 * answer must be the same, so they are read into a second language. */
static const struct lexicon *find_lexicon(const struct language *language)
{
    struct language_parts *parts = language->parts;
    if (parts->loaded) {
        return &language->lexicon;
    }
    pthread_mutex_lock(&parts->speller_lock);
    if (!parts->speller_sought) {
        struct language_options options = language->options;
        options.decoding.warnings = (struct warnings){0};
        struct error error;
        parts->speller = language_open(&options, &error);
        if (parts->speller == NULL || !language_load_dictionaries(parts->speller, &error)) {
            warnings_add(&language->decoding.warnings,
                         "hyphens are judged without dictionaries: %s", error.message);
        }
        parts->speller_sought = true;
    }
    pthread_mutex_unlock(&parts->speller_lock);
    return parts->speller != NULL ? &parts->speller->lexicon : &language->lexicon;
}

static bool knows(struct judge *judge, struct span left, const char *middle, struct span right)
{
    if (judge->lexicon == NULL) {
        judge->lexicon = find_lexicon(judge->language);
        judge->lookup.alphabet = judge->lexicon->alphabet;
    }
    judge->word.size = judge->lookup.entries.count = judge->lookup.hits.count = 0;
    buffer_add(&judge->word, left);
    buffer_add_string(&judge->word, middle);
    buffer_add(&judge->word, right);
    struct span word = buffer_span(&judge->word);
    lexicon_find(judge->lexicon, word, alphabet_fold(judge->lookup.alphabet, word).hash,
                 &judge->lookup);
    return judge->lookup.entries.count > 0;
}

static struct span word_before(const struct alphabet *alphabet, struct span text, size_t end)
{
    size_t start = end;
    while (start > 0 && end - start < LONGEST_PART &&
           alphabet_is_letter(alphabet, utf8_last(span_slice(text, 0, start)))) {
        start = utf8_back(text, start);
    }
    return span_slice(text, start, end);
}

/* When the document says that the word goes on, and no dictionary has it either way: "Jean-Claude"
 * and "dit-il" keep their hyphen, and "chas-teau" does not. */
static bool looks_compound(struct judge *judge, struct span left, struct span right)
{
    const struct alphabet *alphabet = judge->language->alphabet;
    return (alphabet_letter(alphabet, utf8_last(left)).cases == ALPHABET_LOWER &&
            alphabet_letter(alphabet, utf8_first(right)).cases == ALPHABET_UPPER) ||
           (knows(judge, left, "", SPAN("")) && knows(judge, right, "", SPAN("")));
}

/* The end of the line runs from the hyphen to `end`. */
static void settle(struct judge *judge, struct layer *layer, size_t hyphen, size_t end,
                   bool goes_on)
{
    const struct alphabet *alphabet = judge->language->alphabet;
    struct span left = word_before(alphabet, layer->input, hyphen);
    struct span right = span_from(layer->input, end);
    right.size = alphabet_word_size(alphabet, span_slice(right, 0, MIN(right.size, LONGEST_PART)));
    bool words = left.size > 0 && right.size > 0;
    bool joined = words && knows(judge, left, "", right);
    bool compound = words && !joined && knows(judge, left, "-", right);
    if (joined || (goes_on && words && !compound && !looks_compound(judge, left, right))) {
        layer_replace(layer, hyphen, end, SPAN(""));
    } else if (goes_on || compound) {
        layer_replace(layer, hyphen + 1, end, SPAN(""));
    }
}

void hyphens_settle(const struct language *language, struct layer *layer)
{
    struct judge judge = {.language = language};
    struct span text = layer->input;
    bool all = language->options.dehyphenate;
    char sought = (char)(all ? '-' : MARKUP_DOUBT[0]);
    for (size_t at = 0; (at += span_find_byte(span_from(text, at), sought)) < text.size; at++) {
        size_t hyphen = all || at == 0 ? at : at - 1;
        struct span after = span_from(text, hyphen + 1);
        bool goes_on = span_starts_with(after, MARKUP_DOUBT);
        size_t size = goes_on ? 1 : respell_line_end_size(after);
        if (text.data[hyphen] == '-' && size > 0) {
            settle(&judge, layer, hyphen, hyphen + 1 + size, goes_on);
        }
    }
    lookup_free(&judge.lookup);
    buffer_free(&judge.word);
}
