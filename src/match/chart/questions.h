/* What a chart asks about the text, beyond the classes that the scanner read.
 *
 * Invariant: two searches that read the same classes, and get the same answers, find the same
 * paths. That is what lets translate/replay.h do without the second. */
#ifndef LACIS_MATCH_CHART_QUESTIONS_H
#define LACIS_MATCH_CHART_QUESTIONS_H

#include "base/span.h"
#include "base/vector.h"

enum question_kind {
    QUESTION_TYPE,       /* which token is there? */
    QUESTION_MORPHEMES,  /* which piece has all the morphemes that go on there from `subject`? */
    QUESTION_CROSSING,   /* which crossing has the morphological block `subject` there? */
    QUESTION_CONTEXT,    /* does the block `subject` match there? */
    QUESTION_COMPARISON, /* do two stretches of tokens pass the part `subject`? */
};

struct question {
    uint32_t kind, subject;
    uint32_t tokens[4]; /* counted from the origin */
};

struct answered_question {
    struct question question;
    uint32_t answer;
};

struct questions {
    VECTOR(struct answered_question) asked;
    uint32_t last_type; /* the token of the last QUESTION_TYPE */
    bool complete;      /* the results depend on nothing else */
};

static inline bool question_equals(const struct question *a, const struct question *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

/* Call before the charts from one origin. Unless `wanted`, nothing is noted. */
static inline void questions_restart(struct questions *questions, bool wanted)
{
    questions->asked.count = 0;
    questions->last_type = NONE;
    questions->complete = wanted;
}

#endif
