#include "emit/report/findings/sentences.h"

#include "emit/report/findings/queue.h"

/* In bytes, on each side. Beyond that a text is taken to have no sentences. */
enum { PLAIN_REACH = 1 << 13, MARKED_REACH = 1 << 15 };

struct sentence_finder {
    struct sink next;
    const struct report_options *options;
    enum sink_reply reply;
    uint64_t reach;
    VECTOR(uint64_t) ends; /* the first is at or before every occurrence to come */
    size_t first_end;
    uint64_t known; /* every end before it is listed */

    VECTOR(struct occurrence) waiting;
    size_t first_waiting;
    struct match_list outputs; /* of those; its arena holds the rest of them too */
    struct buffer before, after;
};

static enum sink_reply begin(void *context, const struct document *document, struct error *error)
{
    struct sentence_finder *finder = context;
    finder->reach = document->format == SOURCE_TEXT ? PLAIN_REACH : MARKED_REACH;
    finder->ends.count = finder->first_end = finder->waiting.count = finder->first_waiting = 0;
    finder->known = 0;
    vector_push(&finder->ends, 0);
    return sink_begin(&finder->next, document, error);
}

static void read_stretch(void *context, const struct stretch *stretch)
{
    struct sentence_finder *finder = context;
    queue_drop(&finder->ends, finder->first_end);
    finder->first_end = 0;
    for (uint32_t token = stretch->first; token < stretch->end; token++) {
        if ((stretch_shape(stretch, token) & (SHAPE_SENTENCE | SHAPE_STOP)) != 0) {
            vector_push(&finder->ends, stretch_start_of(stretch, token));
        }
    }
    finder->known = stretch->last ? UINT64_MAX : stretch->to;
    if (stretch->last) {
        vector_push(&finder->ends, stretch->to);
    }
}

static bool is_ready(const struct sentence_finder *finder, const struct occurrence *occurrence)
{
    return vector_last(&finder->ends) >= occurrence->end.byte ||
           finder->known > occurrence->end.byte + finder->reach;
}

static void forget_before(struct sentence_finder *finder, uint64_t offset)
{
    while (finder->first_end + 1 < finder->ends.count &&
           finder->ends.items[finder->first_end + 1] <= offset) {
        finder->first_end++;
    }
}

/* A note in the middle of the text counts as one sentence. */
static void find_aside(const struct passage *passage, uint64_t reach, uint64_t *from, uint64_t *to)
{
    const struct markup *markup = passage->markup.items;
    size_t first = passage_markup_after(passage, *from);
    size_t last = first;
    while (first > 0 && markup[first - 1].to == markup[first].from &&
           (markup[first - 1].flags & (MARKUP_ASIDE | MARKUP_ASIDE_BARRIER)) == MARKUP_ASIDE &&
           markup[first - 1].from + reach >= *from) {
        first--;
    }
    while (last + 1 < passage->markup.count && markup[last].to == markup[last + 1].from &&
           (markup[last + 1].flags & (MARKUP_ASIDE | MARKUP_ASIDE_BARRIER)) == MARKUP_ASIDE &&
           markup[last + 1].to <= *to + reach) {
        last++;
    }
    *from = MIN(*from, markup[first].from);
    *to = MAX(*to, markup[last].to);
}

/* In plain text an empty line ends a sentence too, so that a heading stays out of the next one. */
static size_t find_empty_line(struct span text)
{
    for (size_t at = span_find_byte(text, '\n'); at < text.size;) {
        struct span rest = span_from(text, at + 1);
        size_t size = span_find_byte(rest, '\n');
        if (size < rest.size && span_trim(span_slice(rest, 0, size)).size == 0) {
            return at;
        }
        at += 1 + size;
    }
    return text.size;
}

static struct span trim_before(struct span text, bool plain)
{
    for (size_t gap; plain && (gap = find_empty_line(text)) < text.size;) {
        text = span_from(text, gap + 1);
    }
    while (text.size > 0 && byte_is_space(text.data[0])) {
        text = span_from(text, 1);
    }
    return text;
}

static struct span trim_after(struct span text, bool plain)
{
    text.size = plain ? find_empty_line(text) : text.size;
    while (text.size > 0 && byte_is_space(text.data[text.size - 1])) {
        text.size--;
    }
    return text;
}

static void add_sentence(struct sentence_finder *finder, struct occurrence *occurrence)
{
    const struct passage *passage = occurrence->passage;
    uint64_t start = occurrence->start.byte;
    uint64_t end = occurrence->end.byte;
    uint64_t from = start;
    uint64_t to = end;
    enum passage_flow flow = passage_flow_at(passage, start);
    if (flow == PASSAGE_ASIDES) {
        find_aside(passage, finder->reach, &from, &to);
    } else {
        forget_before(finder, start);
        size_t next = finder->first_end;
        while (next < finder->ends.count && finder->ends.items[next] < end) {
            next++;
        }
        from = MIN(finder->ends.items[finder->first_end], start);
        to = next < finder->ends.count ? finder->ends.items[next] : UINT64_MAX;
    }
    bool plain = occurrence->document->format == SOURCE_TEXT;
    occurrence->before = occurrence->left;
    occurrence->after = occurrence->right;
    if (start - from <= finder->reach) {
        finder->before.size = 0;
        passage_add_flows(passage, flow, MAX(from, passage->offset), start, &finder->before);
        occurrence->before = trim_before(buffer_span(&finder->before), plain);
    }
    if (to - end <= finder->reach) {
        finder->after.size = 0;
        passage_add_flows(passage, flow, end, MIN(to, passage_end(passage)), &finder->after);
        occurrence->after = trim_after(buffer_span(&finder->after), plain);
    }
}

static void hand_on(struct sentence_finder *finder, struct occurrence occurrence,
                    const struct passage *passage, struct error *error)
{
    occurrence.passage = passage;
    add_sentence(finder, &occurrence);
    if (finder->options->sentence_context) {
        occurrence.left = occurrence.before;
        occurrence.right = occurrence.after;
    }
    finder->reply = finder->next.accept(finder->next.context, &occurrence, error);
}

static void release(struct sentence_finder *finder, const struct passage *passage,
                    struct error *error)
{
    while (finder->reply == SINK_GO_ON && finder->first_waiting < finder->waiting.count &&
           is_ready(finder, &finder->waiting.items[finder->first_waiting])) {
        hand_on(finder, finder->waiting.items[finder->first_waiting++], passage, error);
    }
    if (finder->first_waiting == finder->waiting.count && finder->waiting.count > 0) {
        finder->first_waiting = finder->waiting.count = 0;
        match_list_clear(&finder->outputs);
    }
}

static void keep(struct sentence_finder *finder, struct occurrence occurrence)
{
    struct arena *arena = &finder->outputs.arena;
    const struct match **outputs = arena_take(arena, occurrence.output_count * sizeof(void *));
    for (size_t i = 0; i < occurrence.output_count; i++) {
        match_list_add_copy(&finder->outputs, occurrence.outputs[i]);
        outputs[i] = arena_clone(arena, &vector_last(&finder->outputs.matches), sizeof *outputs[i]);
    }
    struct span *fields = arena_take(arena, finder->options->keys.count * sizeof *fields);
    for (size_t i = 0; i < finder->options->keys.count; i++) {
        fields[i] = arena_copy(arena, occurrence.fields[i]);
    }
    occurrence.outputs = outputs;
    occurrence.fields = fields;
    occurrence.left = arena_copy(arena, occurrence.left);
    occurrence.text = arena_copy(arena, occurrence.text);
    occurrence.right = arena_copy(arena, occurrence.right);
    vector_push(&finder->waiting, occurrence);
}

static enum sink_reply accept(void *context, const struct occurrence *occurrence,
                              struct error *error)
{
    struct sentence_finder *finder = context;
    release(finder, occurrence->passage, error);
    if (finder->reply == SINK_GO_ON && finder->waiting.count == 0 && is_ready(finder, occurrence)) {
        hand_on(finder, *occurrence, occurrence->passage, error);
    } else {
        keep(finder, *occurrence);
    }
    return finder->reply;
}

static enum sink_reply pass(void *context, const struct passage *passage, uint64_t offset,
                            struct error *error)
{
    struct sentence_finder *finder = context;
    release(finder, passage, error);
    if (finder->waiting.count == 0) {
        forget_before(finder, offset);
    }
    return finder->reply;
}

static void measure(void *context, const struct corpus_part *part)
{
    const struct sentence_finder *finder = context;
    finder->next.measure(finder->next.context, part);
}

static enum sink_reply end(void *context, const struct document *document, struct error *error)
{
    const struct sentence_finder *finder = context;
    return sink_end(&finder->next, document, error);
}

struct sentence_finder *sentence_finder_insert(struct sink *sink,
                                               const struct report_options *options)
{
    if (!options->sentence_context && !options->page_data) {
        return NULL;
    }
    struct sentence_finder *finder = memory_zeroed(1, sizeof *finder);
    finder->next = *sink;
    finder->options = options;
    sink->context = finder;
    /* What waits starts up to one reach before the end of a chunk, and its sentence one more. */
    sink->reach = (size_t)3 * MARKED_REACH;
    sink->begin = begin;
    sink->read = read_stretch;
    sink->accept = accept;
    sink->pass = pass;
    sink->measure = sink->measure != NULL ? measure : NULL;
    sink->end = end;
    return finder;
}

void sentence_finder_free(struct sentence_finder *finder)
{
    if (finder != NULL) {
        vector_free(&finder->ends);
        vector_free(&finder->waiting);
        match_list_free(&finder->outputs);
        buffer_free(&finder->before);
        buffer_free(&finder->after);
        free(finder);
    }
}
