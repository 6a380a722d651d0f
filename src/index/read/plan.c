#include "index/read/plan.h"

#include "index/store/keys.h"

enum {
    WORD_BITS = 64,
    /* Trying a filter on every word of a segment is worth it unless anchors are already this rare.
     */
    RARE_ENOUGH = 1000,
    /* Choosing must cost much less than searching it all. */
    LEAST_EFFORT = 1 << 17,
    LOOK_UP_EFFORT = 64,
};

struct key_record {
    uint64_t occurrences;
    uint32_t offset, size;
};

struct planner {
    struct search_plan *plan;
    const struct program *program;
    id_vector keys, phrases;
    struct filter_scratch scratch;
    id_vector *filtered; /* by test: the phrases that its filter accepts, once that was tried */
    uint64_t *costs;
};

static struct key_record find_key(const struct search_plan *plan, uint32_t key)
{
    struct extent keys = plan->segment->sections[SECTION_KEYS];
    uint64_t low = 0;
    uint64_t high = keys.size / KEY_RECORD_SIZE;
    while (low < high) {
        uint64_t middle = low + (high - low) / 2;
        const char *record =
            pages_read(&plan->index->pages, keys, middle * KEY_RECORD_SIZE, KEY_RECORD_SIZE);
        if (record == NULL) {
            break;
        }
        if (packing_load32(record) == key) {
            return (struct key_record){packing_load32(record + 4), packing_load32(record + 8),
                                       packing_load32(record + 12)};
        }
        *(packing_load32(record) < key ? &low : &high) = middle + (packing_load32(record) < key);
    }
    return (struct key_record){0};
}

static void add_phrases(const struct search_plan *plan, uint32_t key, id_vector *phrases)
{
    struct key_record record = find_key(plan, key);
    const char *bytes = pages_read(&plan->index->pages, plan->segment->sections[SECTION_KEY_BYTES],
                                   record.offset, record.size);
    struct unpacker gaps = {.rest = {bytes, bytes != NULL ? record.size : 0}};
    for (uint32_t phrase = 0; gaps.rest.size > 0;) {
        phrase += (uint32_t)unpack_number(&gaps);
        vector_push(phrases, phrase);
    }
}

/* Leaves in `keys` those whose phrases include all that pass the test, but for its filter. */
static uint64_t choose_keys(struct planner *planner, const struct test *test)
{
    id_vector *keys = &planner->keys;
    enum keys_wanted wanted = keys_of_test(planner->program, test, keys);
    /* What a dictionary graph finds in one document may be unknown in another. */
    if (test->label->kind == LABEL_DIC && planner->plan->index->contents.has_graphs != 0) {
        keys->count = 0;
        return ANCHOR_UNKNOWN;
    }
    uint64_t cost = wanted == KEYS_ANY ? 0 : ANCHOR_UNKNOWN;
    for (size_t i = 0; i < keys->count; i++) {
        uint64_t occurrences = find_key(planner->plan, keys->items[i]).occurrences;
        if (wanted == KEYS_ANY) {
            cost += occurrences;
        } else if (occurrences < cost) {
            cost = occurrences;
            keys->items[0] = keys->items[i];
        }
    }
    keys->count = wanted == KEYS_ALL ? 1 : keys->count;
    return cost;
}

static void list_phrases(struct planner *planner, const struct test *test)
{
    planner->phrases.count = 0;
    if (choose_keys(planner, test) == ANCHOR_UNKNOWN) {
        for (uint32_t phrase = 0; phrase < planner->plan->segment->phrase_count; phrase++) {
            vector_push(&planner->phrases, phrase);
        }
    }
    for (size_t i = 0; i < planner->keys.count; i++) {
        add_phrases(planner->plan, planner->keys.items[i], &planner->phrases);
    }
}

/* A filter sees a whole number, which is no phrase, and only the form inside a tag. Spaces have no
 * list of blocks. */
static void try_filter(struct planner *planner, uint32_t number)
{
    const struct test *test = &planner->program->tests.items[number];
    const struct search_plan *plan = planner->plan;
    if (test->filter == NULL || test->label->kind == LABEL_NUMBER ||
        (planner->costs[number] == ANCHOR_UNKNOWN &&
         filter_accepts(test->filter, SPAN(" "), &planner->scratch))) {
        return;
    }
    list_phrases(planner, test);
    id_vector *kept = &planner->filtered[number];
    vector_reserve(kept, 1);
    planner->costs[number] = 0;
    for (size_t i = 0; i < planner->phrases.count; i++) {
        struct stored_phrase phrase =
            index_phrase(plan->index, plan->segment, planner->phrases.items[i], false);
        struct span form = phrase.form;
        if (form.data[0] == '{' || filter_accepts(test->filter, form, &planner->scratch)) {
            vector_push(kept, planner->phrases.items[i]);
            planner->costs[number] += phrase.occurrences;
        }
    }
}

static void set_bit(uint64_t *bits, uint64_t bit)
{
    bits[bit / WORD_BITS] |= UINT64_C(1) << bit % WORD_BITS;
}

static void mark_phrases(struct search_plan *plan, const id_vector *phrases)
{
    for (size_t i = 0; i < phrases->count; i++) {
        struct stored_phrase phrase =
            index_phrase(plan->index, plan->segment, phrases->items[i], true);
        for (uint32_t shape = 0; shape < phrase.shape_count; shape++) {
            set_bit(plan->shapes, (uint64_t)phrase.first_shape + shape);
        }
        struct unpacker gaps = {.rest = phrase.blocks};
        for (uint64_t block = 0; gaps.rest.size > 0;) {
            block += unpack_number(&gaps);
            if (block >= plan->segment->block_count) {
                pages_condemn(&plan->index->pages);
                return;
            }
            set_bit(plan->blocks, block);
        }
    }
}

static void mark_anchors(struct planner *planner)
{
    struct search_plan *plan = planner->plan;
    plan->shapes =
        memory_zeroed(((size_t)1 << plan->segment->width) / WORD_BITS + 1, sizeof(uint64_t));
    plan->blocks =
        memory_zeroed((size_t)plan->segment->block_count / WORD_BITS + 1, sizeof(uint64_t));
    for (size_t i = 0; i < plan->anchors.tests.count; i++) {
        uint32_t test = plan->anchors.tests.items[i];
        if (planner->filtered[test].items == NULL) {
            list_phrases(planner, &planner->program->tests.items[test]);
        }
        mark_phrases(plan, planner->filtered[test].items != NULL ? &planner->filtered[test]
                                                                 : &planner->phrases);
    }
    planner->phrases.count = 0;
    add_phrases(plan, keys_open(), &planner->phrases);
    mark_phrases(plan, &planner->phrases);
}

static bool choose(struct planner *planner, struct anchor_costs *costs, unsigned rarity)
{
    const struct program *program = planner->program;
    struct anchors *anchors = &planner->plan->anchors;
    uint64_t positions = planner->plan->segment->block_count * INDEX_BLOCK;
    for (size_t i = 0; i < program->tests.count; i++) {
        planner->costs[i] = choose_keys(planner, &program->tests.items[i]);
    }
    bool found = anchors_choose(anchors, program, costs);
    if (program->filters.count > 0 && !(found && anchors->cost <= positions / RARE_ENOUGH) &&
        program->filters.count * planner->plan->segment->phrase_count * 4 <= costs->effort) {
        for (uint32_t i = 0; i < program->tests.count; i++) {
            try_filter(planner, i);
        }
        /* A filter that gives up is left for the search to meet, if it must. */
        found = planner->scratch.gave_up == NULL && anchors_choose(anchors, program, costs);
    }
    return found && anchors->cost <= positions / rarity;
}

struct search_plan *plan_new(struct index *index, const struct index_segment *segment,
                             const struct program *program, unsigned rarity)
{
    struct search_plan *plan = memory_zeroed(1, sizeof *plan);
    *plan = (struct search_plan){.index = index, .segment = segment};
    uint64_t effort = MAX(segment->block_count * INDEX_BLOCK, LEAST_EFFORT);
    size_t count = program->tests.count;
    if ((uint64_t)count * LOOK_UP_EFFORT + program->grammar->transitions.count * 32 > effort) {
        return plan;
    }
    struct planner planner = {.plan = plan,
                              .program = program,
                              .filtered = memory_zeroed(count + 1, sizeof(id_vector)),
                              .costs = memory_zeroed(count + 1, sizeof(uint64_t))};
    struct anchor_costs costs = {planner.costs, (uint32_t)segment->longest, effort};
    plan->anchored = choose(&planner, &costs, rarity);
    if (plan->anchored) {
        mark_anchors(&planner);
    }
    for (size_t i = 0; i < count; i++) {
        vector_free(&planner.filtered[i]);
    }
    free(planner.filtered);
    free(planner.costs);
    vector_free(&planner.keys);
    vector_free(&planner.phrases);
    filter_scratch_free(&planner.scratch);
    return plan;
}

uint64_t plan_next_block(const struct search_plan *plan, uint64_t block, uint64_t end)
{
    uint64_t first = plan->segment->first_block;
    for (uint64_t bit = block - first; first + bit < end; bit += WORD_BITS - bit % WORD_BITS) {
        uint64_t rest = plan->blocks[bit / WORD_BITS] >> bit % WORD_BITS;
        if (rest != 0) {
            return MIN(first + bit + (uint64_t)__builtin_ctzll(rest), end);
        }
    }
    return end;
}

uint64_t plan_next_anchor(const struct search_plan *plan, uint64_t position, uint64_t end)
{
    uint64_t end_block = (end + INDEX_BLOCK - 1) / INDEX_BLOCK;
    for (uint64_t block = position / INDEX_BLOCK;
         (block = plan_next_block(plan, block, end_block)) < end_block; block++) {
        uint64_t first = block * INDEX_BLOCK;
        unsigned from = (unsigned)(MAX(position, first) - first);
        unsigned to = (unsigned)MIN(end - first, INDEX_BLOCK);
        uint32_t numbers[INDEX_BLOCK];
        index_read_block(plan->index, plan->segment, block, from, to, numbers);
        for (unsigned i = from; i < to; i++) {
            if ((plan->shapes[numbers[i] / WORD_BITS] >> numbers[i] % WORD_BITS & 1) != 0) {
                return first + i;
            }
        }
    }
    return end;
}

void plan_free(struct search_plan *plan)
{
    if (plan != NULL) {
        anchors_free(&plan->anchors);
        free(plan->shapes);
        free(plan->blocks);
        free(plan);
    }
}
