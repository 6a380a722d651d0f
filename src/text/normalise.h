/* Normalisation: the rules of a Norm.txt, white space, and braces that open no tag.
 *
 * It is reported as a series of edits, so a caller can write the new text, keep offsets into the
 * old one, or both. At each place a tag comes first, then the longest rule, then white space. What
 * an edit writes is not read again. A finished normaliser never changes, and threads share it. */
#ifndef LACIS_TEXT_NORMALISE_H
#define LACIS_TEXT_NORMALISE_H

#include "io/encoding.h"

enum spacing {
    SPACING_UNTOUCHED,
    SPACING_LINE_ENDS, /* only line ends change */
    SPACING_RUNS,      /* a run of white space becomes a line end if it has one, or else " " */
    SPACING_ONE_LINE,  /* every run becomes " " */
};

struct normal_options {
    enum spacing spacing;
    bool crlf; /* the line end to write, rather than LF */
    /* Decides whether "{…}" is a tag, which no rule touches; {S} and {STOP} always are. Other
     * braces become square brackets unless a rule says otherwise. When NULL, braces are not
     * special. */
    bool (*is_tag)(struct span token);
};

struct normaliser;

struct normaliser *normaliser_new(const struct normal_options *options);
void normaliser_free(struct normaliser *normaliser);
/* Copies both. `from` is not empty, and the first rule for it wins. */
void normaliser_add_rule(struct normaliser *normaliser, struct span from, struct span to);
/* Lines of "from TAB to", with \n, \r and \\. A malformed line is skipped with a warning. */
bool normaliser_read_rules(struct normaliser *normaliser, const char *path,
                           const struct decoding *decoding, struct error *error);

/* The bytes from `from` to `to` become `text`, which differs and lasts as long as the normaliser.
 */
struct normal_edit {
    size_t from, to;
    struct span text;
    bool by_rule;
};

/* Edits start from `next` and before `to`, and may run on to the end of `text`. For a text in
 * chunks, stop short of the chunk's end, and start the following chunk at `next`. */
struct normal_scan {
    struct span text;
    size_t next, to;
};

/* Finds the next edit and moves past it. False when there is none; `next` is then at least `to`. */
bool normalise_next(const struct normaliser *normaliser, struct normal_scan *scan,
                    struct normal_edit *edit);

#endif
