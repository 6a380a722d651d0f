/* Makes a sentence of tokens, with the corpus matcher's own verdict on which labels each token and
 * each compound passes. */
#ifndef LACIS_PARSE_LABELLER_H
#define LACIS_PARSE_LABELLER_H

#include "match/recognise/classifier.h"
#include "parse/lists.h"
#include "parse/sentence.h"

struct labeller {
    struct classifier classifier;
    struct lists labels; /* by test */
    id_vector positions; /* of each token in the sentence */
    run_vector runs;
    id_vector types;
};

/* The program and the glossary must outlive the labeller. */
void labeller_start(struct labeller *labeller, const struct program *program,
                    struct glossary *glossary);
/* The tokens are one sentence, and any {S} among them is left out. The readings are not indexed. */
void labeller_read(struct labeller *labeller, struct tokens tokens, struct sentence *sentence);
/* The same for a line whose words are what the spaces part. They join the glossary's `vocabulary`.
 */
void labeller_read_words(struct labeller *labeller, struct vocabulary *vocabulary, struct span line,
                         struct sentence *sentence);
void labeller_free(struct labeller *labeller);

#endif
