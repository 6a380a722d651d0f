#include "corpus/chunker.h"

struct spool *spool_open(const struct input *input, const struct source_options *options,
                         size_t chunk_size)
{
    struct spool *spool = memory_zeroed(1, sizeof *spool);
    spool->input = input;
    spool->chunk_size = chunk_size;
    pthread_mutex_init(&spool->lock, NULL);
    spool->source = source_reader_open(input->name, input->text, options, &spool->error);
    spool->ended = spool->source == NULL;
    spool->document =
        (struct document){.name = input->name,
                          .relative = input->relative != NULL ? input->relative : input->name,
                          .number = input->number,
                          .xml = spool->source != NULL && source_reader_is_xml(spool->source)};
    return spool;
}

void spool_close(struct spool *spool)
{
    source_reader_close(spool->source);
    passage_free(&spool->text);
    pthread_mutex_destroy(&spool->lock);
    free(spool);
}

/* Reads past `to`, so that what is decided about `to` does not depend on how far others have read.
 * Returns the first boundary from there on. */
static uint64_t reach(struct spool *spool, uint64_t to)
{
    struct passage *text = &spool->text;
    while (!spool->ended && passage_end(text) <= to) {
        if (!source_reader_next(spool->source, text, &spool->ended, &spool->error)) {
            spool->ended = true;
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

static bool is_end(struct spool *spool, uint64_t offset)
{
    reach(spool, offset);
    return offset == passage_end(&spool->text);
}

static uint64_t margin_before(const struct spool *spool, uint64_t offset)
{
    return passage_boundary(&spool->text, offset - MIN(offset, CHUNK_MARGIN));
}

struct chunk spool_cut(struct spool *spool, uint64_t from, struct passage *window)
{
    pthread_mutex_lock(&spool->lock);
    struct chunk chunk = {spool, from, reach(spool, from + spool->chunk_size), false, 0};
    chunk.last = is_end(spool, chunk.to);
    chunk.consumed = spool->source != NULL ? source_reader_consumed(spool->source) : 0;
    passage_reset(window, margin_before(spool, from));
    pthread_mutex_unlock(&spool->lock);
    return chunk;
}

bool spool_copy(struct spool *spool, struct passage *passage, uint64_t to)
{
    pthread_mutex_lock(&spool->lock);
    if (to > passage_end(passage)) {
        to = reach(spool, to);
        passage_extend(passage, &spool->text, to);
    }
    bool ended = is_end(spool, passage_end(passage));
    pthread_mutex_unlock(&spool->lock);
    return ended;
}

void spool_widen(struct spool *spool, size_t chunk_size)
{
    pthread_mutex_lock(&spool->lock);
    spool->chunk_size = MAX(spool->chunk_size, chunk_size);
    pthread_mutex_unlock(&spool->lock);
}

void spool_release(struct spool *spool, uint64_t offset)
{
    pthread_mutex_lock(&spool->lock);
    offset = margin_before(spool, offset);
    /* Waiting for half keeps the moving linear. */
    if (offset - spool->text.offset >= spool->text.text.size / 2) {
        passage_drop(&spool->text, offset);
    }
    pthread_mutex_unlock(&spool->lock);
}
