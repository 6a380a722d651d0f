#include "corpus/chunker.h"

#include "index/read/text.h"

/* A chunk with a plan has at most so many blocks, and so many of them with an anchor. */
enum { MOST_BLOCKS = 1 << 14, MOST_ANCHORED_BLOCKS = 1 << 9 };

struct chunker *chunker_open(const struct input *input, const struct source_options *options,
                             size_t chunk_size)
{
    struct chunker *chunker = memory_zeroed(1, sizeof *chunker);
    chunker->input = input;
    chunker->chunk_size = chunk_size;
    pthread_mutex_init(&chunker->lock, NULL);
    enum source_format format = SOURCE_TEXT;
    if (input->stored == NULL) {
        chunker->source = source_reader_open(input->name, input->text, options, &chunker->error);
        format = chunker->source != NULL ? source_reader_format(chunker->source) : format;
    } else {
        format = (enum source_format)input->stored->format;
        if (input->stored->failure[0] != '\0') {
            error_describe(&chunker->error, ERROR_INPUT, "%s", input->stored->failure);
        }
    }
    chunker->ended = chunker->source == NULL;
    chunker->document =
        (struct document){.name = input->name,
                          .relative = input->relative != NULL ? input->relative : input->name,
                          .number = input->number,
                          .format = format};
    return chunker;
}

void chunker_close(struct chunker *chunker)
{
    source_reader_close(chunker->source);
    passage_free(&chunker->text);
    pthread_mutex_destroy(&chunker->lock);
    free(chunker);
}

/* Reads past `to`, so that what is decided about `to` does not depend on how far others have read.
 * Returns the first boundary from there on. */
static uint64_t reach(struct chunker *chunker, uint64_t to)
{
    struct passage *text = &chunker->text;
    while (!chunker->ended && passage_end(text) <= to) {
        if (!source_reader_next(chunker->source, text, &chunker->ended, &chunker->error)) {
            chunker->ended = true;
        }
    }
    size_t next = passage_markup_after(text, to);
    if (next < text->markup.count && text->markup.items[next].from < to) {
        return text->markup.items[next].to;
    }
    while (to < passage_end(text) && passage_boundary(text, to) != to) {
        to++;
    }
    return MIN(to, passage_end(text));
}

static bool is_end(struct chunker *chunker, uint64_t offset)
{
    reach(chunker, offset);
    return offset == passage_end(&chunker->text);
}

uint64_t chunker_next_block(const struct chunker *chunker)
{
    return chunker->started ? chunker->latest.end_block : chunker->input->stored->first_block;
}

static uint64_t cut_by_anchors(const struct search_plan *plan, uint64_t block, uint64_t end,
                               size_t most)
{
    end =
        MIN(MIN(end, block + MOST_BLOCKS), plan->segment->first_block + plan->segment->block_count);
    for (size_t count = 0; count < most && block < end; count++) {
        block = plan_next_block(plan, block, end) + 1;
    }
    return MIN(block, end);
}

/* No chunk of an index runs from one segment into the next, unless it must be a whole document. */
static void cut_stored(struct chunker *chunker, struct chunk *chunk, const struct search_plan *plan)
{
    const struct stored_document *document = chunker->input->stored;
    uint64_t end = document->first_block + document->block_count;
    chunk->first_block = chunker_next_block(chunker);
    if (plan != NULL && plan->anchored) {
        chunk->plan = plan;
        chunk->end_block =
            cut_by_anchors(plan, chunk->first_block, end,
                           MIN(MOST_ANCHORED_BLOCKS, chunker->chunk_size / INDEX_BLOCK + 1));
    } else {
        chunk->end_block = index_find_block(document, chunk->from + chunker->chunk_size) + 1;
        chunk->end_block = MIN(MAX(chunk->end_block, chunk->first_block + 1), end);
    }
    if (plan != NULL) {
        chunk->end_block =
            MIN(chunk->end_block, plan->segment->first_block + plan->segment->block_count);
    }
    chunk->to = MAX(index_location(document, chunk->end_block).byte, chunk->from);
    chunk->last = chunk->end_block == end;
    chunk->consumed = chunk->to;
}

struct chunk chunker_cut(struct chunker *chunker, const struct search_plan *plan)
{
    pthread_mutex_lock(&chunker->lock);
    struct chunk chunk = {
        .chunker = chunker, .from = chunker->latest.to, .first = !chunker->started};
    if (chunker->input->stored != NULL) {
        cut_stored(chunker, &chunk, plan);
    } else {
        chunk.to = reach(chunker, chunk.from + chunker->chunk_size);
        chunk.last = is_end(chunker, chunk.to);
        chunk.consumed = chunker->source != NULL ? source_reader_consumed(chunker->source) : 0;
    }
    chunker->latest = chunk;
    chunker->started = true;
    pthread_mutex_unlock(&chunker->lock);
    return chunk;
}

struct location chunker_start(struct chunker *chunker, struct passage *passage, uint64_t offset)
{
    const struct stored_document *document = chunker->input->stored;
    struct location location = {0};
    if (document != NULL) {
        location = index_location(document, index_find_block(document, offset));
    } else {
        pthread_mutex_lock(&chunker->lock);
        location.byte = passage_boundary(&chunker->text, offset);
        pthread_mutex_unlock(&chunker->lock);
    }
    passage_reset(passage, location.byte);
    return location;
}

bool chunker_copy(struct chunker *chunker, struct passage *passage, uint64_t to)
{
    const struct stored_document *document = chunker->input->stored;
    if (document != NULL) {
        if (passage_end(passage) < MIN(to, document->bytes)) {
            index_copy_text(document, index_find_block(document, passage_end(passage)), passage,
                            to);
        }
        return passage_end(passage) >= document->bytes || document->index->pages.damaged;
    }
    pthread_mutex_lock(&chunker->lock);
    if (to > passage_end(passage)) {
        to = reach(chunker, to);
        passage_extend(passage, &chunker->text, to);
    }
    bool ended = is_end(chunker, passage_end(passage));
    pthread_mutex_unlock(&chunker->lock);
    return ended;
}

void chunker_widen(struct chunker *chunker, size_t chunk_size)
{
    pthread_mutex_lock(&chunker->lock);
    chunker->chunk_size = MAX(chunker->chunk_size, chunk_size);
    pthread_mutex_unlock(&chunker->lock);
}

void chunker_hand_on(struct chunker *chunker, uint64_t from, struct seam seam)
{
    pthread_mutex_lock(&chunker->lock);
    chunker->seam = seam;
    chunker->seam_for = from;
    pthread_mutex_unlock(&chunker->lock);
}

bool chunker_find_seam(struct chunker *chunker, uint64_t from, struct seam *seam)
{
    pthread_mutex_lock(&chunker->lock);
    *seam = chunker->seam;
    bool known = chunker->seam_for == from;
    pthread_mutex_unlock(&chunker->lock);
    return known;
}

void chunker_release(struct chunker *chunker, uint64_t offset)
{
    if (chunker->input->stored != NULL) {
        return;
    }
    pthread_mutex_lock(&chunker->lock);
    offset = MIN(offset - MIN(offset, CHUNK_MARGIN), chunker->seam.lead);
    offset = passage_boundary(&chunker->text, offset - MIN(offset, VIEW_MARGIN));
    /* Waiting for half keeps the moving linear. */
    if (offset - chunker->text.offset >= chunker->text.text.size / 2) {
        passage_drop(&chunker->text, offset);
    }
    pthread_mutex_unlock(&chunker->lock);
}
