/* The inside of a cursor, for the other parts of the matcher that drive one. */
#ifndef LACIS_MATCH_CURSOR_H
#define LACIS_MATCH_CURSOR_H

#include "match/scan/prefilter.h"
#include "match/translate/lemmatiser.h"
#include "match/translate/replay.h"
#include "match/translate/translator.h"

/* A result of the chart's root, or one of its translations. */
struct candidate {
    uint32_t start;
    struct place end;
    uint32_t result, output;
    uint32_t order;
};

struct cursor {
    const struct program *program;
    struct classifier classifier;
    /* These five are caches, rebuilt when they outgrow their budget. */
    struct recogniser recogniser;
    struct steps steps;
    struct morphemes morphemes;
    struct scanner scanner;
    struct replays replays;
    size_t searches; /* since the caches were last measured */

    /* What holds for the tokens of the last search. */
    struct search paused; /* as it was left, if it is to go on */
    uint32_t false_end;   /* a distant end that the scanner proposed, and the chart turned down */
    uint64_t cover_start, cover_end; /* the match that reaches furthest past its left context */

    struct prefilter prefilter;
    struct chart chart;
    struct translator translator;
    struct renderer renderer;
    struct lemmatiser lemmatiser;
    VECTOR(struct candidate) candidates;
    struct paths paths;    /* of the last chart */
    struct path_view view; /* of the paths from the last place tried */
};

/* Adds the candidates from one place. Inside a word, and for a grammar with <L>, there is no scan.
 */
enum search_status cursor_search_at(struct cursor *cursor, struct search *search,
                                    struct place origin, struct match_list *found,
                                    struct error *error);
/* Where the first of those candidates ends. */
static inline struct place cursor_first_end(const struct cursor *cursor)
{
    struct place end = cursor->view.list[0].end;
    return (struct place){end.token + cursor->view.shift, end.offset};
}

/* Step 3. Leaves `useful` false if the results would all be displaced. */
bool cursor_build_chart(struct cursor *cursor, struct chart_request request,
                        const struct scan *scan, bool *useful, struct error *error);
/* For a chart that gaps_wants_rival, which it replaces. */
void cursor_find_rival(struct cursor *cursor, const struct search *search);
/* Step 4: chooses among the chart's results, and adds their translations to the paths. */
bool cursor_collect(struct cursor *cursor, struct error *error);

#endif
