#include "emit/report/concordance.h"

#include "emit/report/collation.h"
#include "emit/report/layout/layout.h"
#include "emit/report/sorter.h"

struct concordance {
    const struct layout *layout;
    struct layout_state state;
    struct writer *writer;
    uint64_t count;
    uint64_t reach;              /* the end of the current document's last match, in characters */
    bool has_match;              /* in the current document */
    struct collation *collation; /* NULL to keep the order of the text */
    struct sorter sorter;
    struct buffer key, row;
};

static const struct layout *const layouts[] = {
    [FORMAT_TEXT] = &layout_text,   [FORMAT_TSV] = &layout_tsv, [FORMAT_CSV] = &layout_csv,
    [FORMAT_JSONL] = &layout_jsonl, [FORMAT_XML] = &layout_xml, [FORMAT_HTML] = &layout_html,
};

static const enum report_order tie_breaks[] = {
    [ORDER_LEFT] = ORDER_MATCH,
    [ORDER_MATCH] = ORDER_RIGHT,
    [ORDER_RIGHT] = ORDER_MATCH,
    [ORDER_OUTPUT] = ORDER_MATCH,
};

static struct span reverse_words(struct span text, struct buffer *out)
{
    out->size = 0;
    for (size_t end = text.size, at = end; at-- > 0;) {
        if (text.data[at] == ' ' || at == 0) {
            buffer_add(out, span_slice(text, at + (text.data[at] == ' '), end));
            buffer_add(out, at > 0 ? SPAN(" ") : SPAN(""));
            end = at;
        }
    }
    return buffer_span(out);
}

/* The left context is read from its nearest word outwards. */
static void add_key(struct concordance *concordance, const struct occurrence *occurrence,
                    enum report_order order)
{
    const struct span texts[] = {[ORDER_LEFT] = occurrence->left,
                                 [ORDER_MATCH] = occurrence->text,
                                 [ORDER_RIGHT] = occurrence->right,
                                 [ORDER_OUTPUT] = occurrence->outputs[0]->text};
    struct span text = span_trim(escape_flatten(texts[order], &concordance->state.flat));
    if (order == ORDER_LEFT) {
        text = reverse_words(text, &concordance->state.scratch);
    }
    collation_add_key(concordance->collation, text, &concordance->key);
}

static bool keep_for_sorting(struct concordance *concordance, const struct occurrence *occurrence,
                             struct error *error)
{
    enum report_order order = concordance->state.options->order;
    concordance->key.size = concordance->row.size = 0;
    add_key(concordance, occurrence, order);
    add_key(concordance, occurrence, tie_breaks[order]);
    concordance->layout->add_match(&concordance->state, occurrence, &concordance->row);
    return sorter_add(&concordance->sorter, buffer_span(&concordance->key),
                      buffer_span(&concordance->row), error);
}

static enum sink_reply accept_match(void *context, const struct occurrence *occurrence,
                                    struct error *error)
{
    struct concordance *concordance = context;
    struct layout_state *state = &concordance->state;
    if (!concordance->has_match) {
        concordance->has_match = true;
        state->file.size = 0;
        escape_add(&state->file, span_of(occurrence->document->name), concordance->layout->style);
    }
    concordance->reach = occurrence->end.character;
    if (concordance->collation == NULL) {
        concordance->layout->add_match(state, occurrence, &concordance->writer->pending);
        if (state->options->columns > 0) {
            writer_flush(concordance->writer);
        }
        writer_spill(concordance->writer);
    } else if (!keep_for_sorting(concordance, occurrence, error)) {
        return SINK_FAILED;
    }
    return ++concordance->count == state->options->limit
               ? SINK_ENOUGH
               : report_check_writer(concordance->writer, error);
}

/* How far past the limit a document was read is chance, so one cut short ends at its last match. */
static enum sink_reply end_document(void *context, const struct document *document,
                                    struct error *error)
{
    (void)error;
    struct concordance *concordance = context;
    if (concordance->has_match && concordance->layout->add_document != NULL) {
        bool cut = document->failed || concordance->count == concordance->state.options->limit;
        concordance->layout->add_document(&concordance->state, document->number,
                                          cut ? concordance->reach : document->characters);
    }
    concordance->has_match = false;
    return SINK_GO_ON;
}

static void measure(void *context, const struct corpus_part *part)
{
    struct concordance *concordance = context;
    concordance->layout->add_part(&concordance->state, part);
}

static bool finish(void *context, struct error *error)
{
    struct concordance *concordance = context;
    if (!sorter_write(&concordance->sorter, REPORT_NO_LIMIT, concordance->writer, error)) {
        return false;
    }
    /* The sizes of what was read say nothing of a search that stopped at its limit. */
    if (concordance->count == concordance->state.options->limit) {
        concordance->state.parts.size = 0;
    }
    if (concordance->layout->add_tail != NULL) {
        concordance->layout->add_tail(&concordance->state, &concordance->writer->pending);
    }
    return true;
}

static void close_concordance(void *context)
{
    struct concordance *concordance = context;
    buffer_free(&concordance->state.file);
    buffer_free(&concordance->state.files);
    buffer_free(&concordance->state.parts);
    interner_free(&concordance->state.descriptions);
    buffer_free(&concordance->state.flat);
    buffer_free(&concordance->state.scratch);
    collation_free(concordance->collation);
    sorter_free(&concordance->sorter);
    buffer_free(&concordance->key);
    buffer_free(&concordance->row);
    free(concordance);
}

bool concordance_open(struct report *report, const struct report_options *options,
                      struct writer *writer, struct error *error)
{
    struct collation *collation = NULL;
    if (options->order != ORDER_PLACE) {
        collation = collation_new(options->locale, error);
        if (collation == NULL) {
            return false;
        }
    }
    struct concordance *concordance = memory_zeroed(1, sizeof *concordance);
    *concordance = (struct concordance){.layout = layouts[options->format],
                                        .state.options = options,
                                        .writer = writer,
                                        .collation = collation,
                                        .sorter.memory = options->sort_memory};
    if (concordance->layout->add_head != NULL) {
        concordance->layout->add_head(&concordance->state, &writer->pending);
    }
    struct sink sink = {
        .context = concordance,
        .places = true,
        .context_characters = (size_t)options->context,
        .accept = accept_match,
        .measure = options->page_data && concordance->layout->add_part != NULL ? measure : NULL,
        .end = end_document,
        .writes_at_end = collation != NULL};
    *report = (struct report){sink, concordance, finish, close_concordance, NULL};
    return true;
}
