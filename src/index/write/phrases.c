#include "index/write/phrases.h"

#include "base/parallel.h"
#include "index/store/keys.h"

/* The positions of one job. Each job also takes its share of the types. */
enum { SHARE = 1 << 18 };

struct found_compound {
    uint32_t phrase; /* the glossary's */
    uint32_t position, length;
    bool open;
};

struct phrase_worker {
    struct glossary glossary;
    size_t job;
    VECTOR(struct found_compound) found;
    pair_vector keys;
    id_vector phrase_keys;
    struct table numbers; /* the glossary's phrase -> the list's */
};

struct phrase_search {
    struct phrase_list *list;
    const struct segment_draft *draft;
    uint32_t space;
    struct interner codes;
    id_vector code_offsets;
    struct phrase_worker *workers;
    size_t taken, job_count;
    struct error *error;
    bool failed;
};

static bool take(void *context, size_t worker)
{
    struct phrase_search *search = context;
    search->workers[worker].job = search->taken++;
    return search->taken <= search->job_count;
}

static inline const struct drafted_shape *shape_at(const struct segment_draft *draft,
                                                   size_t position)
{
    return &draft->shapes.items[draft->stream.items[position]];
}

/* False once no compound can go on. */
static inline bool extend(struct phrase_worker *worker, struct found_compound *compound,
                          uint32_t type)
{
    compound->phrase = glossary_extend(&worker->glossary, compound->phrase, type);
    if (compound->phrase == NONE) {
        return false;
    }
    compound->length++;
    const struct phrase *phrase = glossary_phrase(&worker->glossary, compound->phrase);
    if (phrase->entry_count > 0) {
        vector_push(&worker->found, *compound);
    }
    return (phrase->shape & SHAPE_GOES_ON) != 0;
}

static void find_compounds(const struct phrase_search *search, struct phrase_worker *worker,
                           size_t first)
{
    const struct segment_draft *draft = search->draft;
    struct found_compound compound = {shape_at(draft, first)->type, (uint32_t)first, 1, false};
    if (compound.phrase == NONE ||
        (glossary_phrase(&worker->glossary, compound.phrase)->shape & SHAPE_GOES_ON) == 0) {
        return;
    }
    for (size_t at = first; at < draft->stream.count; at++) {
        const struct drafted_shape *shape = shape_at(draft, at);
        if ((at > first && shape->type != NONE && !extend(worker, &compound, shape->type)) ||
            ((shape->flags & HOLDS_SPACE) != 0 && !extend(worker, &compound, search->space))) {
            return;
        }
    }
    compound.open = true;
    vector_push(&worker->found, compound);
}

static uint32_t first_type(const struct phrase_search *search, size_t job)
{
    return (uint32_t)((uint64_t)vocabulary_count(&search->draft->vocabulary) * job /
                      search->job_count);
}

static void work(void *context, size_t rank)
{
    const struct phrase_search *search = context;
    const struct segment_draft *draft = search->draft;
    struct phrase_worker *worker = &search->workers[rank];
    worker->found.count = worker->keys.count = 0;
    size_t end = MIN((worker->job + 1) * SHARE, draft->stream.count);
    for (size_t at = worker->job * SHARE; at < end; at++) {
        find_compounds(search, worker, at);
    }
    for (uint32_t type = first_type(search, worker->job);
         type < first_type(search, worker->job + 1); type++) {
        keys_of_phrase(&worker->glossary, glossary_phrase(&worker->glossary, type),
                       vocabulary_text(&draft->vocabulary, type), &worker->phrase_keys);
        for (size_t i = 0; i < worker->phrase_keys.count; i++) {
            vector_push(&worker->keys, table_pair(worker->phrase_keys.items[i], type));
        }
    }
}

static uint32_t number_compound(struct phrase_search *search, struct phrase_worker *worker,
                                const struct found_compound *compound)
{
    struct phrase_list *list = search->list;
    uint32_t number = table_get(&worker->numbers, compound->phrase);
    if (number != NONE) {
        return number;
    }
    const struct phrase *phrase = glossary_phrase(&worker->glossary, compound->phrase);
    uint32_t rank = interner_add(&list->compounds, phrase->form);
    number = vocabulary_count(&search->draft->vocabulary) + rank;
    table_put(&worker->numbers, compound->phrase, number);
    if (rank == list->first_types.count) {
        vector_push(&list->first_types, shape_at(search->draft, compound->position)->type);
        keys_of_phrase(&worker->glossary, phrase, SPAN(""), &worker->phrase_keys);
        for (size_t i = 0; i < worker->phrase_keys.count; i++) {
            vector_push(&list->keys, table_pair(worker->phrase_keys.items[i], number));
        }
    }
    return number;
}

/* Its form says nothing of the compound that it may start, and no token is spelt so. */
static uint32_t number_open(struct phrase_search *search, const struct found_compound *compound)
{
    struct phrase_list *list = search->list;
    char *form = memory_format("{%u", (unsigned)list->first_types.count);
    uint32_t number = vocabulary_count(&search->draft->vocabulary) +
                      interner_add(&list->compounds, span_of(form));
    free(form);
    vector_push(&list->first_types, shape_at(search->draft, compound->position)->type);
    vector_push(&list->keys, table_pair(keys_open(), number));
    return number;
}

static void add_entries(struct phrase_search *search, struct glossary *glossary, uint32_t type)
{
    struct phrase_list *list = search->list;
    const struct phrase *phrase = glossary_phrase(glossary, type);
    for (uint32_t i = 0; (phrase->shape & SHAPE_TAG) == 0 && i < phrase->entry_count; i++) {
        const struct entry *entry = glossary_entry(glossary, phrase, i);
        uint32_t codes = interner_add(&search->codes, entry->codes);
        if (codes == search->code_offsets.count) {
            vector_push(&search->code_offsets, (uint32_t)list->codes.size);
            buffer_add(&list->codes, entry->codes);
        }
        packing_add_text(&list->entries,
                         span_equals(entry->form, phrase->form) ? SPAN("") : entry->form);
        packing_add_text(&list->entries,
                         span_equals(entry->lemma, entry->form) ? SPAN("") : entry->lemma);
        packing_add_number(&list->entries, search->code_offsets.items[codes]);
        packing_add_number(&list->entries, entry->codes.size);
    }
    vector_push(&list->entry_ends, (uint32_t)list->entries.size);
}

static bool deliver(void *context, size_t rank)
{
    struct phrase_search *search = context;
    struct phrase_worker *worker = &search->workers[rank];
    struct phrase_list *list = search->list;
    for (uint32_t type = first_type(search, worker->job);
         type < first_type(search, worker->job + 1); type++) {
        add_entries(search, &worker->glossary, type);
    }
    for (size_t i = 0; i < worker->keys.count; i++) {
        vector_push(&list->keys, worker->keys.items[i]);
    }
    for (size_t i = 0; i < worker->found.count; i++) {
        const struct found_compound *compound = &worker->found.items[i];
        uint32_t number = compound->open ? number_open(search, compound)
                                         : number_compound(search, worker, compound);
        vector_push(&list->places, table_pair(number, compound->position / INDEX_BLOCK));
        list->starts[compound->position / INDEX_BLOCK] |= UINT64_C(1)
                                                          << compound->position % INDEX_BLOCK;
        list->longest = MAX(list->longest, compound->length);
    }
    search->failed = !lookup_check(&worker->glossary.lookup, search->error);
    return !search->failed;
}

bool phrases_find(struct phrase_list *list, struct segment_draft *draft,
                  const struct lexicon *lexicon, size_t threads, struct error *error)
{
    struct phrase_search search = {.list = list,
                                   .draft = draft,
                                   .space = vocabulary_add(&draft->vocabulary, SPAN(" ")),
                                   .workers = memory_zeroed(threads, sizeof *search.workers),
                                   .job_count = (draft->stream.count + SHARE - 1) / SHARE,
                                   .error = error};
    list->starts = memory_zeroed(draft->stream.count / INDEX_BLOCK, sizeof *list->starts);
    for (size_t i = 0; i < threads; i++) {
        search.workers[i].glossary = glossary_start(lexicon, &draft->vocabulary);
    }
    parallel_run(&(struct parallel_jobs){&search, take, work, deliver}, threads);
    for (size_t i = 0; i < threads; i++) {
        struct phrase_worker *worker = &search.workers[i];
        glossary_free(&worker->glossary);
        vector_free(&worker->found);
        vector_free(&worker->keys);
        vector_free(&worker->phrase_keys);
        table_free(&worker->numbers);
    }
    free(search.workers);
    interner_free(&search.codes);
    vector_free(&search.code_offsets);
    return !search.failed;
}

void phrases_free(struct phrase_list *list)
{
    interner_free(&list->compounds);
    vector_free(&list->first_types);
    vector_free(&list->places);
    vector_free(&list->keys);
    free(list->starts);
    buffer_free(&list->entries);
    vector_free(&list->entry_ends);
    buffer_free(&list->codes);
}
