#include "text/alphabet.h"

#include "io/file.h"

#include <unicode/uchar.h>

static uint32_t unicode_upper(uint32_t character)
{
    return (uint32_t)u_toupper((UChar32)character);
}

static struct letter unicode_letter(uint32_t character)
{
    struct letter letter = {unicode_upper(character), 0};
    if (u_isalpha((UChar32)character)) {
        bool lower = u_tolower((UChar32)character) == (UChar32)character;
        bool upper = letter.folded == character || !lower;
        letter.cases = (uint8_t)((lower ? ALPHABET_LOWER : 0) | (upper ? ALPHABET_UPPER : 0));
    }
    return letter;
}

struct letter alphabet_high_letter(const struct alphabet *alphabet, uint32_t character)
{
    if (alphabet->unicode) {
        return unicode_letter(character);
    }
    uint32_t packed = table_get(&alphabet->high, character);
    return packed == NONE ? (struct letter){character, 0}
                          : (struct letter){packed >> 2, (uint8_t)(packed & 3)};
}

struct alphabet *alphabet_unicode(void)
{
    struct alphabet *alphabet = memory_zeroed(1, sizeof *alphabet);
    alphabet->unicode = true;
    for (uint32_t character = 0; character < ALPHABET_TABULATED; character++) {
        alphabet->low[character] = unicode_letter(character);
    }
    return alphabet;
}

static void store(struct alphabet *alphabet, uint32_t character, struct letter letter)
{
    if (character < ALPHABET_TABULATED) {
        alphabet->low[character] = letter;
    } else {
        table_replace(&alphabet->high, character, letter.folded << 2 | letter.cases);
    }
}

/* While the file is read, `folded` links each letter towards the one that stands for its family. */
static uint32_t family_of(const struct alphabet *alphabet, uint32_t character)
{
    while (alphabet_letter(alphabet, character).folded != character) {
        character = alphabet_letter(alphabet, character).folded;
    }
    return character;
}

static void update(struct alphabet *alphabet, uint32_t character, uint32_t folded, uint8_t cases)
{
    cases |= alphabet_letter(alphabet, character).cases;
    store(alphabet, character, (struct letter){folded, cases});
}

static void add_pair(struct alphabet *alphabet, uint32_t capital, uint32_t letter,
                     id_vector *letters)
{
    uint32_t family = family_of(alphabet, capital);
    update(alphabet, family_of(alphabet, letter), family, 0);
    update(alphabet, capital, family, ALPHABET_UPPER);
    update(alphabet, letter, family, ALPHABET_LOWER);
    if (capital != letter) {
        vector_push(letters, capital);
        vector_push(letters, letter);
        if (!alphabet_is_capital_of(alphabet, letter, capital)) {
            table_put(&alphabet->capitals, letter, capital);
        }
    }
}

/* A line is "Aa", a letter with no case, or a range of those such as "#az". */
static bool add_line(struct alphabet *alphabet, struct span line, id_vector *letters,
                     struct error *error)
{
    uint32_t characters[4] = {0};
    size_t count = 0;
    for (size_t at = 0; at < line.size && count < COUNT_OF(characters);) {
        characters[count++] = utf8_next(line, &at);
    }
    if (count == 3 && characters[0] == '#' && characters[1] <= characters[2]) {
        for (uint32_t character = characters[1]; character <= characters[2]; character++) {
            add_pair(alphabet, character, character, letters);
        }
    } else if (count > 2 || characters[0] == '#') {
        return error_input(error,
                           "expected a capital and its letter (Aa), one letter, or a rising range "
                           "(#az), not '%.*s'",
                           SPAN_ARGUMENTS(line));
    } else if (count > 0) {
        add_pair(alphabet, characters[0], characters[count - 1], letters);
    }
    return true;
}

/* Unitex's Arabic alphabet was pasted from two files, and has the second one's byte-order mark. */
static struct span trim_line(struct span line)
{
    const struct span mark = SPAN("\xEF\xBB\xBF");
    line = span_trim(line);
    line = span_from(line, span_starts_with(line, mark.data) ? mark.size : 0);
    line.size -= span_ends_with(line, mark.data) ? mark.size : 0;
    return span_trim(line);
}

static struct alphabet *alphabet_parse(struct span text, const char *name, struct error *error)
{
    struct alphabet *alphabet = memory_zeroed(1, sizeof *alphabet);
    for (uint32_t character = 0; character < ALPHABET_TABULATED; character++) {
        alphabet->low[character].folded = character;
    }
    id_vector letters = {0};
    struct lines lines = {.rest = text};
    bool good = span_trim(text).size > 0 || error_input(error, "%s: the alphabet is empty", name);
    for (struct span line; good && lines_next(&lines, &line);) {
        good = add_line(alphabet, trim_line(line), &letters, error) ||
               error_within(error, "%s:%zu", name, lines.number);
    }
    for (size_t i = 0; i < letters.count; i++) {
        update(alphabet, letters.items[i], family_of(alphabet, letters.items[i]), 0);
    }
    vector_free(&letters);
    if (!good) {
        alphabet_free(alphabet);
        return NULL;
    }
    return alphabet;
}

struct alphabet *alphabet_read(const char *path, const struct decoding *decoding,
                               struct error *error)
{
    if (path == NULL) {
        return alphabet_unicode();
    }
    struct file file;
    if (!file_read_text(&file, path, decoding, error)) {
        return NULL;
    }
    struct alphabet *alphabet = alphabet_parse(file.content, path, error);
    file_close(&file);
    return alphabet;
}

void alphabet_free(struct alphabet *alphabet)
{
    if (alphabet != NULL) {
        table_free(&alphabet->high);
        table_free(&alphabet->capitals);
        free(alphabet);
    }
}

bool alphabet_is_capital_of(const struct alphabet *alphabet, uint32_t letter, uint32_t capital)
{
    if (alphabet->unicode) {
        return unicode_upper(letter) == capital;
    }
    struct table_probe probe = table_probe(&alphabet->capitals, letter);
    for (uint32_t found; (found = table_next(&alphabet->capitals, &probe)) != NONE;) {
        if (found == capital) {
            return true;
        }
    }
    return false;
}

void alphabet_add_capitals(const struct alphabet *alphabet, uint32_t letter, struct buffer *out)
{
    if (alphabet->unicode) {
        buffer_add_character(out, unicode_upper(letter));
    }
    struct table_probe probe = table_probe(&alphabet->capitals, letter);
    for (uint32_t found; (found = table_next(&alphabet->capitals, &probe)) != NONE;) {
        buffer_add_character(out, found);
    }
}

size_t alphabet_match_prefix(const struct alphabet *alphabet, struct span listed, struct span seen)
{
    size_t seen_at = 0;
    for (size_t at = 0; at < listed.size;) {
        if (seen_at == seen.size ||
            !alphabet_accepts(alphabet, utf8_next(listed, &at), utf8_next(seen, &seen_at))) {
            return 0;
        }
    }
    return seen_at;
}

size_t alphabet_word_size(const struct alphabet *alphabet, struct span text)
{
    size_t size = 0;
    for (size_t at = 0; at < text.size && alphabet_is_letter(alphabet, utf8_next(text, &at));) {
        size = at;
    }
    return size;
}

struct folding alphabet_fold(const struct alphabet *alphabet, struct span text)
{
    struct folding folding = {0, 1};
    for (size_t at = 0; at < text.size;) {
        folding_add(&folding, alphabet_letter(alphabet, utf8_next(text, &at)));
    }
    return folding;
}
