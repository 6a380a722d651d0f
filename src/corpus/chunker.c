#include "corpus/chunker.h"

struct chunker *chunker_open(const struct input *input, const struct source_options *options,
                             size_t chunk_size)
{
    struct chunker *chunker = memory_zeroed(1, sizeof *chunker);
    chunker->input = input;
    chunker->chunk_size = chunk_size;
    pthread_mutex_init(&chunker->lock, NULL);
    chunker->source = source_reader_open(input->name, input->text, options, &chunker->error);
    chunker->ended = chunker->source == NULL;
    chunker->document = (struct document){
        .name = input->name,
        .relative = input->relative != NULL ? input->relative : input->name,
        .number = input->number,
        .format = chunker->source != NULL ? source_reader_format(chunker->source) : SOURCE_TEXT};
    chunker->document.xml = chunker->document.format == SOURCE_XML;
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

struct chunk chunker_cut(struct chunker *chunker, uint64_t from)
{
    pthread_mutex_lock(&chunker->lock);
    struct chunk chunk = {chunker, from, reach(chunker, from + chunker->chunk_size), false, 0};
    chunk.last = is_end(chunker, chunk.to);
    chunk.consumed = chunker->source != NULL ? source_reader_consumed(chunker->source) : 0;
    pthread_mutex_unlock(&chunker->lock);
    return chunk;
}

void chunker_start(struct chunker *chunker, struct passage *passage, uint64_t offset)
{
    pthread_mutex_lock(&chunker->lock);
    passage_reset(passage, passage_boundary(&chunker->text, offset));
    pthread_mutex_unlock(&chunker->lock);
}

bool chunker_copy(struct chunker *chunker, struct passage *passage, uint64_t to)
{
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
    pthread_mutex_lock(&chunker->lock);
    offset = MIN(offset - MIN(offset, CHUNK_MARGIN), chunker->seam.lead);
    offset = passage_boundary(&chunker->text, offset - MIN(offset, VIEW_MARGIN));
    /* Waiting for half keeps the moving linear. */
    if (offset - chunker->text.offset >= chunker->text.text.size / 2) {
        passage_drop(&chunker->text, offset);
    }
    pthread_mutex_unlock(&chunker->lock);
}
