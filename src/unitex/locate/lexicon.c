#include "unitex/locate/lexicon.h"

#include "io/path.h"
#include "unitex/files/snt_check.h"

static bool read_unknown_words(struct snt_lexicon *lexicon, const char *path,
                               const struct decoding *decoding, struct error *error)
{
    struct file file;
    if (!file_read_text(&file, path, decoding, error)) {
        return false;
    }
    struct lines lines = {.rest = file.content};
    for (struct span line; lines_next(&lines, &line);) {
        interner_add(&lexicon->unknown, line);
    }
    file_close(&file);
    return true;
}

bool snt_lexicon_read(struct snt_lexicon *lexicon, const struct snt_text *text, const char *folder,
                      bool unknown_words, const struct decoding *decoding, struct error *error)
{
    lexicon->words.alphabet = lexicon->lexicon.alphabet;
    lexicon->words.by_character = lexicon->lexicon.by_character;
    lexicon->lexicon.unknown_words = &lexicon->unknown;
    vector_push(&lexicon->lexicon.sources,
                (struct lexicon_source){.list = &lexicon->words, .priority = PRIORITY_NORMAL});
    char *simple = path_join(span_of(folder), "dlf");
    char *compound = path_join(span_of(folder), "dlc");
    char *unknown = path_join(span_of(folder), "err");
    bool read =
        (!file_exists(simple) || word_list_read(&lexicon->words, simple, decoding, error)) &&
        (!file_exists(compound) || word_list_read(&lexicon->words, compound, decoding, error)) &&
        (!unknown_words || !file_exists(unknown) ||
         read_unknown_words(lexicon, unknown, decoding, error));
    if (read && !file_exists(simple) && file_exists(compound)) {
        warnings_add(&decoding->warnings, "%s is missing, though dlc is there; run Dico again",
                     simple);
    } else if (read) {
        snt_check_words(text, folder, &lexicon->words, decoding);
    }
    free(simple);
    free(compound);
    free(unknown);
    lexicon_collect_traits(&lexicon->lexicon, &lexicon->traits);
    return read;
}

void snt_lexicon_add_tags(struct snt_lexicon *lexicon, const struct vocabulary *vocabulary)
{
    for (uint32_t type = 0; type < vocabulary_count(vocabulary); type++) {
        struct span token = vocabulary_text(vocabulary, type);
        struct entry entry;
        if (span_starts_with(token, "{") &&
            entry_parse_tag(token, &lexicon->traits.arena, &entry) == NULL) {
            codes_collect_traits(entry.codes, &lexicon->traits);
        }
    }
}

bool snt_lexicon_add_morphology(struct snt_lexicon *lexicon, const char *paths,
                                const struct decoding *decoding, struct error *error)
{
    for (struct span rest = span_of(paths); rest.size > 0;) {
        struct span name = span_take_field(&rest, ';');
        if (name.size > 0) {
            char *path = memory_copy(name.data, name.size);
            struct dictionary *dictionary = dictionary_open(path, decoding, error);
            free(path);
            if (dictionary != NULL) {
                vector_push(&lexicon->morphology, dictionary);
            } else if (error->kind == ERROR_SYSTEM) {
                warnings_add(&decoding->warnings, "%s; going on without it", error->message);
            } else {
                return false;
            }
        }
    }
    return true;
}

void snt_lexicon_free(struct snt_lexicon *lexicon)
{
    for (size_t i = 0; i < lexicon->morphology.count; i++) {
        dictionary_free(lexicon->morphology.items[i]);
    }
    vector_free(&lexicon->morphology);
    lexicon_free(&lexicon->lexicon);
    word_list_free(&lexicon->words);
    interner_free(&lexicon->unknown);
    interner_free(&lexicon->traits);
}
