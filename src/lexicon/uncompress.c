#include "lexicon/uncompress.h"

#include "base/limit.h"
#include "lexicon/inf.h"

/* Forms share their endings, so a few hundred bytes can spell more than any disk holds. */
enum { MOST_PREFIXES = 1000000000 };

/* Counts stop here, which is beyond any limit. */
#define ENDLESS (UINT64_MAX / 2)

struct visit {
    struct bin_reader reader;
    uint32_t left, number;
    uint64_t prefixes; /* so far */
};

struct census {
    const struct dictionary *dictionary;
    VECTOR(struct visit) path;
    struct table numbers;      /* of the states met, by offset */
    VECTOR(uint64_t) prefixes; /* from each of them; 0 while it is on the path */
};

struct listing_step {
    struct bin_reader reader;
    uint32_t left;
    size_t form_size, output_size, output_start;
};

struct listing_walk {
    const struct dictionary *dictionary;
    struct writer *out;
    VECTOR(struct listing_step) path;
    struct buffer form, output;
};

static void open_visit(struct census *census, uint32_t offset)
{
    struct visit visit = {.number = (uint32_t)census->prefixes.count, .prefixes = 1};
    visit.left = dictionary_read_state(census->dictionary, offset, &visit.reader).transitions;
    table_put(&census->numbers, offset, visit.number);
    vector_push(&census->prefixes, 0);
    vector_push(&census->path, visit);
}

/* The paths from the root, which is the work of listing them; 0 for a cycle or other damage. */
static uint64_t count_prefixes(const struct dictionary *dictionary)
{
    struct census census = {.dictionary = dictionary};
    open_visit(&census, dictionary->root);
    for (bool sound = true; sound && census.path.count > 0;) {
        struct visit *visit = &vector_last(&census.path);
        struct visit before = *visit;
        if (visit->left == 0 || visit->reader.broken) {
            sound = !visit->reader.broken;
            census.prefixes.items[visit->number] = sound ? visit->prefixes : 0;
            census.path.count--;
            continue;
        }
        uint32_t target = dictionary_read_transition(dictionary, &visit->reader).target;
        uint32_t known = table_get(&census.numbers, target);
        if (known == NONE) {
            *visit = before; /* the transition is read again once its target is counted */
            open_visit(&census, target);
        } else {
            sound = census.prefixes.items[known] > 0;
            visit->prefixes = MIN(visit->prefixes + census.prefixes.items[known], ENDLESS);
            visit->left--;
        }
    }
    uint64_t count = census.prefixes.items[0];
    vector_free(&census.path);
    table_free(&census.numbers);
    vector_free(&census.prefixes);
    return count;
}

static bool enter(struct listing_walk *walk, uint32_t offset, size_t output_start)
{
    struct listing_step step = {0};
    struct dictionary_state state = dictionary_read_state(walk->dictionary, offset, &step.reader);
    if (walk->dictionary->transducer) {
        state.line = span_from(buffer_span(&walk->output), output_start);
    }
    for (struct span code; state.final && inf_next_code(&state.line, &code);) {
        if (!inf_add_line(&walk->out->pending, buffer_span(&walk->form), code)) {
            return false;
        }
        writer_end_line(walk->out);
    }
    step.left = state.transitions;
    step.form_size = walk->form.size;
    step.output_size = walk->output.size;
    step.output_start = state.final ? walk->output.size : output_start;
    vector_push(&walk->path, step);
    return true;
}

bool dictionary_uncompress(const struct dictionary *dictionary, struct writer *out,
                           struct error *error)
{
    uint64_t prefixes = count_prefixes(dictionary);
    if (!limit_allows(prefixes, MOST_PREFIXES)) {
        return error_set(error, ERROR_LIMIT,
                         "%s: its forms have more than %" PRIu64 " prefixes" LIMIT_ADVICE,
                         dictionary->path, limit_raised(MOST_PREFIXES));
    }
    struct listing_walk walk = {.dictionary = dictionary, .out = out};
    bool sound = prefixes > 0 && enter(&walk, dictionary->root, 0);
    while (sound && walk.path.count > 0 && out->failure == 0) {
        struct listing_step *step = &vector_last(&walk.path);
        if (step->left == 0) {
            walk.path.count--;
            continue;
        }
        step->left--;
        struct dictionary_transition next = dictionary_read_transition(dictionary, &step->reader);
        walk.form.size = step->form_size;
        walk.output.size = step->output_size;
        buffer_add_character(&walk.form, next.character);
        if (next.output != 0) {
            dictionary_add_output(dictionary, next.output, &walk.output);
        }
        sound = enter(&walk, next.target, step->output_start);
    }
    vector_free(&walk.path);
    buffer_free(&walk.form);
    buffer_free(&walk.output);
    return sound || dictionary_report_damage(dictionary, error);
}
