/* A compressed dictionary: a .bin of either version with its .inf, or a .bin2.
 *
 * It is an automaton over the letters of the forms, used where it lies in the file. In a .bin a
 * final state names a line of the .inf; in a .bin2 the transitions write that line. Every read is
 * checked against the file's size. An open dictionary never changes. */
#ifndef LACIS_LEXICON_DICTIONARY_H
#define LACIS_LEXICON_DICTIONARY_H

#include "base/interner.h"
#include "io/file.h"

enum { BIN_VERSION_FIRST, BIN_VERSION_SECOND, BIN_VERSION_BIN2 };
enum { BIN_STATES_SHORT, BIN_STATES_VARIABLE, BIN_STATES_BIN2 };
enum { BIN_FIRST_HEADER = 4, BIN_LATER_HEADER = 9, BIN_NOT_FINAL = 0x8000 };

/* The most bytes that a character and a target take. */
#define BIN_LONGEST_PAIR ((size_t)10)

/* How the file writes a number. */
enum bin_width { BIN_TWO_BYTES, BIN_THREE_BYTES, BIN_FOUR_BYTES, BIN_VARIABLE };

struct dictionary {
    char *path;
    struct file bin, inf;
    VECTOR(struct span) lines; /* of the .inf */
    uint32_t root;
    bool short_states; /* the first version's two-byte states */
    bool transducer;   /* a .bin2 */
    bool respelt;      /* it is asked about respelt texts: see spellings.h */
    bool decomposed;
    enum bin_width line_width, character_width, target_width;
};

/* A place in the file. A read past its end gives 0 and sets `broken`. */
struct bin_reader {
    const unsigned char *bytes;
    size_t size, at;
    bool broken;
};

struct dictionary_state {
    uint32_t transitions;
    bool final;
    struct span line; /* of a final state of a .bin */
};

struct dictionary_transition {
    uint32_t character, target;
    uint32_t output; /* where a .bin2's output starts, or 0 */
};

struct dictionary *dictionary_open(const char *path, const struct decoding *decoding,
                                   struct error *error);
/* A .bin or a .bin2 in memory, with the lines of its .inf. They must outlive the dictionary. */
struct dictionary *dictionary_borrow(const char *name, struct span bin, const struct span *lines,
                                     size_t line_count, struct error *error);
void dictionary_free(struct dictionary *dictionary);

void dictionary_add_output(const struct dictionary *dictionary, uint32_t output,
                           struct buffer *out);
/* Adds every trait that the .inf has. A .bin2 does not list its own. */
void dictionary_collect_traits(const struct dictionary *dictionary, struct interner *traits);
/* Fills in the error, and is false. */
bool dictionary_report_damage(const struct dictionary *dictionary, struct error *error);

/* The size of a number, from its first byte. */
static inline size_t bin_size(enum bin_width width, unsigned first)
{
    return width != BIN_VARIABLE ? width + 2U : first < 0x80 ? 1 : (first >> 5) - 2U;
}

static inline uint32_t bin_read(struct bin_reader *reader, enum bin_width width)
{
    const unsigned char *bytes = reader->bytes + reader->at;
    size_t left = reader->size - reader->at;
    if (width == BIN_VARIABLE && left > 0 && bytes[0] < 0x80) {
        reader->at++;
        return bytes[0];
    }
    size_t size = bin_size(width, left > 0 ? bytes[0] : 0);
    if (size > left) {
        reader->broken = true;
        return 0;
    }
    reader->at += size;
    uint32_t value = 0;
    if (width != BIN_VARIABLE) {
        for (size_t i = 0; i < size; i++) {
            value = value << 8 | bytes[i];
        }
        return value;
    }
    while (--size > 0) {
        value = value << 8 | bytes[size];
    }
    return value << 5 | (bytes[0] & 0x1FU);
}

static inline struct bin_reader dictionary_reader(const struct dictionary *dictionary,
                                                  uint32_t offset)
{
    struct span bin = dictionary->bin.content;
    return (struct bin_reader){(const unsigned char *)bin.data, bin.size, MIN(offset, bin.size),
                               offset >= bin.size};
}

/* Leaves `reader` on the state's first transition. */
static inline __attribute__((always_inline)) struct dictionary_state
dictionary_read_state(const struct dictionary *dictionary, uint32_t offset,
                      struct bin_reader *reader)
{
    *reader = dictionary_reader(dictionary, offset);
    struct dictionary_state state = {0};
    if (dictionary->short_states) {
        uint32_t value = bin_read(reader, BIN_TWO_BYTES);
        state.final = (value & BIN_NOT_FINAL) == 0;
        state.transitions = value & (BIN_NOT_FINAL - 1);
    } else {
        uint32_t value = bin_read(reader, BIN_VARIABLE);
        state.final = (value & 1) != 0;
        state.transitions = value >> 1;
    }
    if (state.final && !dictionary->transducer) {
        uint32_t line = bin_read(reader, dictionary->line_width);
        if (line < dictionary->lines.count) {
            state.line = dictionary->lines.items[line];
        } else {
            reader->broken = true;
        }
    }
    reader->broken |= state.transitions > reader->size - reader->at;
    return reader->broken ? (struct dictionary_state){0} : state;
}

static inline struct dictionary_transition
dictionary_read_transition(const struct dictionary *dictionary, struct bin_reader *reader)
{
    struct dictionary_transition transition = {0};
    transition.character = bin_read(reader, dictionary->character_width);
    transition.target = bin_read(reader, dictionary->target_width);
    if (dictionary->transducer) {
        if ((transition.target & 1) != 0) {
            transition.output = (uint32_t)reader->at;
            while (bin_read(reader, dictionary->character_width) != 0) {
            }
        }
        transition.target >>= 1;
    }
    return transition;
}

/* Reads up to `count` transitions, and stops after the one for `character`. */
static inline bool dictionary_find_transition(const struct dictionary *dictionary,
                                              struct bin_reader *reader, uint32_t count,
                                              uint32_t character,
                                              struct dictionary_transition *transition)
{
    /* The layouts that Unitex writes are skimmed, well inside the file, without decoding targets.
     */
    const unsigned char *next = reader->bytes + reader->at;
    bool inside = !dictionary->transducer && reader->size - reader->at >= count * BIN_LONGEST_PAIR;
    if (inside && dictionary->character_width == BIN_TWO_BYTES &&
        dictionary->target_width == BIN_THREE_BYTES) {
        for (; count > 0 && ((uint32_t)next[0] << 8 | next[1]) != character; count--) {
            next += bin_size(BIN_TWO_BYTES, 0) + bin_size(BIN_THREE_BYTES, 0);
        }
    } else if (inside && dictionary->character_width == BIN_VARIABLE &&
               dictionary->target_width == BIN_VARIABLE) {
        for (; count > 0 && next[0] < 0x80 && next[0] != character; count--) {
            next += 1 + bin_size(BIN_VARIABLE, next[1]);
        }
    }
    reader->at = (size_t)(next - reader->bytes);
    for (; count > 0; count--) {
        *transition = dictionary_read_transition(dictionary, reader);
        if (transition->character == character) {
            return true;
        }
    }
    return false;
}

#endif
