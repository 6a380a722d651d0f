/* What the parts of advise_on_grammar share. */
#ifndef LACIS_LANGUAGE_ADVICE_ADVISER_H
#define LACIS_LANGUAGE_ADVICE_ADVISER_H

#include "language/advice/advice.h"

struct adviser {
    const struct language *language;
    const struct grammar *grammar;
    const struct warnings *warnings;
    enum advice_depth depth;
    struct interner subjects; /* that have been warned of */
};

/* False once no more warnings are wanted. */
bool adviser_listens(const struct adviser *adviser);
/* Warns once for each subject, with the first graph that has the label. */
void adviser_warn(struct adviser *adviser, uint32_t label, struct span subject, const char *format,
                  ...) __attribute__((format(printf, 4, 5)));

void advise_on_masks(struct adviser *adviser);
void advise_on_words(struct adviser *adviser);

#endif
