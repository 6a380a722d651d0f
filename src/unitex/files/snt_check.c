#include "unitex/files/snt_check.h"

#include "io/path.h"

enum { SAMPLED_WORDS = 4, MISSING_WORDS = 2 };

static bool read_if_there(struct file *file, const char *folder, const char *name,
                          const struct decoding *decoding)
{
    char *path = path_join(span_of(folder), name);
    struct error ignored;
    bool read = file_read_text(file, path, decoding, &ignored);
    free(path);
    return read;
}

/* From "2 sentence delimiters, 31 (12 diff) tokens, …". */
static bool parse_counts(struct span line, uint64_t *tokens, uint64_t *types)
{
    span_take_field(&line, ',');
    return span_to_number(span_trim(span_take_field(&line, '(')), tokens) &&
           span_to_number(span_take_field(&line, ' '), types);
}

bool snt_check_counts(const struct snt_text *text, const char *folder,
                      const struct decoding *decoding, struct error *error)
{
    struct file file;
    uint64_t tokens = 0;
    uint64_t types = 0;
    bool counted = read_if_there(&file, folder, "stats.n", decoding) &&
                   parse_counts(file.content, &tokens, &types);
    file_close(&file);
    uint32_t listed = vocabulary_count(&text->vocabulary);
    if (!counted || (tokens == text->tokens.count && types == listed)) {
        return true;
    }
    bool list_differs = tokens == text->tokens.count;
    char *path = path_join(span_of(folder), list_differs ? "tokens.txt" : "text.cod");
    error_describe(
        error, ERROR_INPUT,
        "%s: the file has %u tokens, but stats.n beside it counts %zu; run Tokenize again", path,
        list_differs ? listed : text->tokens.count, (size_t)(list_differs ? types : tokens));
    free(path);
    return false;
}

/* Only such a word is sure to be spelt in an entry as it is in the text. */
static bool is_in_lower_case(const struct alphabet *alphabet, struct span token)
{
    for (size_t at = 0; at < token.size;) {
        if (alphabet_letter(alphabet, utf8_next(token, &at)).cases != ALPHABET_LOWER) {
            return false;
        }
    }
    return true;
}

static bool is_among_entries(const struct word_list *words, struct span word)
{
    for (size_t i = 0; i < words->files.count; i++) {
        struct span entries = words->files.items[i].content;
        if (span_contains(entries, word)) {
            return true;
        }
    }
    return false;
}

/* Dico puts every word in dlf, dlc or err. The words that came last are the likeliest to be
 * missing, whether the text was replaced or added to. */
void snt_check_words(const struct snt_text *text, const char *folder, const struct word_list *words,
                     const struct decoding *decoding)
{
    struct file file;
    bool applied = read_if_there(&file, folder, "stat_dic.n", decoding);
    file_close(&file);
    size_t sampled = 0;
    size_t missing = 0;
    struct span example = {0};
    for (uint32_t type = vocabulary_count(&text->vocabulary);
         applied && sampled < SAMPLED_WORDS && type-- > 0;) {
        struct span word = vocabulary_text(&text->vocabulary, type);
        if (!is_in_lower_case(words->alphabet, word)) {
            continue;
        }
        sampled++;
        if (is_among_entries(words, word)) {
            continue;
        }
        if (file.content.data == NULL) {
            read_if_there(&file, folder, "err", decoding);
        }
        if (!span_contains(file.content, word)) {
            example = word;
            missing++;
        }
    }
    file_close(&file);
    if (missing >= MISSING_WORDS) {
        warnings_add(&decoding->warnings,
                     "%s: the text has words, such as '%.*s', that are not in dlf, dlc or err; run "
                     "Dico again",
                     folder, SPAN_ARGUMENTS(example));
    }
}
