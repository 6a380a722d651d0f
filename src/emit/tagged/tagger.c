#include "emit/tagged/tagger.h"

#include "document/format.h"
#include "emit/tagged/frame.h"
#include "emit/tagged/xml_text.h"

#include <inttypes.h>
#include <sys/stat.h>

enum { NEW_FOLDER_MODE = 0777 };

static bool has_corpus_element(const struct tagger *tagger)
{
    return tagger->options.paths == NULL && tagger->options.several && !tagger->options.plain &&
           !tagger->options.joined;
}

bool tagger_open(struct tagger *tagger, const struct tagger_options *options, struct error *error)
{
    *tagger = (struct tagger){.options = *options};
    tagger->splicer.out = tagger->standoff.out = &tagger->writer.pending;
    tagger->standoff.source = options->source;
    tagger->splicer.embedded = has_corpus_element(tagger);
    tagger->splicer.nesting.tei = options->tei ? tei_schema_new() : NULL;
    if (options->memory != NULL) {
        writer_open_memory(&tagger->writer, options->memory);
    } else if (options->paths == NULL &&
               !writer_open(&tagger->writer, options->path, (struct text_format){0}, error)) {
        return false;
    }
    if (has_corpus_element(tagger)) {
        frame_start_corpus(&tagger->splicer);
    }
    return true;
}

/* Whatever goes wrong here shows when the file is opened. */
static void make_folders(const char *path)
{
    char *folder = memory_format("%s", path);
    for (char *slash = folder; (slash = strchr(slash + 1, '/')) != NULL; *slash = '/') {
        *slash = '\0';
        (void)mkdir(folder, NEW_FOLDER_MODE);
    }
    free(folder);
}

static bool open_own_file(struct tagger *tagger, const char *path, struct error *error)
{
    struct error first;
    if (writer_open(&tagger->writer, path, (struct text_format){0}, &first)) {
        return true;
    }
    make_folders(path);
    return writer_open(&tagger->writer, path, (struct text_format){0}, error);
}

/* A file of its own was named before it was read, so its format must have been foreseen. */
static enum source_format result_format(const struct tagger *tagger,
                                        const struct document *document)
{
    const struct tagger_options *options = &tagger->options;
    if (document->format == SOURCE_XML && !options->plain) {
        return SOURCE_XML;
    }
    bool kept = options->source != NULL && !options->plain && !has_corpus_element(tagger) &&
                (options->paths == NULL ||
                 format_expected(document->name, options->source) == document->format);
    return kept ? document->format : SOURCE_TEXT;
}

static bool is_standoff(const struct tagger *tagger)
{
    return tagger->format == SOURCE_CONLLU || tagger->format == SOURCE_JSONL;
}

static bool check_format(const struct tagger *tagger, const struct document *document,
                         struct error *error)
{
    if (tagger->options.tei && document->format > SOURCE_XML) {
        return error_input(error, "%s: --tei needs TEI or plain text, and this is %s", tagger->name,
                           format_name(document->format));
    }
    return !tagger->options.replace || !is_standoff(tagger) ||
           error_input(error, "%s: --replace cannot write %s; add --format text", tagger->name,
                       format_name(document->format));
}

static enum sink_reply begin(void *context, const struct document *document, struct error *error)
{
    struct tagger *tagger = context;
    const char *const *paths = tagger->options.paths;
    tagger->name = document->name;
    tagger->format = result_format(tagger, document);
    if (!check_format(tagger, document, error) ||
        (paths != NULL && !open_own_file(tagger, paths[document->number], error))) {
        return SINK_FAILED;
    }
    if (is_standoff(tagger)) {
        tagger->standoff.owed = paths == NULL ? tagger->standoff.owed : NULL;
        standoff_start(&tagger->standoff, tagger->format);
    }
    tagger->splicing = tagger->format != SOURCE_TEXT || tagger->options.tei;
    splicer_start(&tagger->splicer, document->number, tagger->format == SOURCE_TEXT);
    if (!tagger->options.plain) {
        frame_start_document(&tagger->splicer, document->name);
    }
    return SINK_GO_ON;
}

static void copy(struct tagger *tagger, const struct passage *passage, uint64_t to)
{
    uint64_t from = tagger->splicer.written;
    if (to <= from) {
        return;
    }
    if (tagger->splicing) {
        splicer_copy(&tagger->splicer, passage, to);
        return;
    }
    if (tagger->options.plain) {
        passage_add_flows(passage, PASSAGE_MAIN | PASSAGE_ASIDES, from, to,
                          &tagger->writer.pending);
    } else {
        xml_add_content(&tagger->writer.pending, passage_slice(passage, from, to), false);
    }
    tagger->splicer.written = to;
}

static void write_plain(struct tagger *tagger, const struct occurrence *occurrence)
{
    const struct match *match = occurrence->outputs[0];
    copy(tagger, occurrence->passage, occurrence->start.byte);
    if (tagger->options.replace) {
        tagger->splicer.written = occurrence->end.byte;
    }
    for (uint32_t i = 0; i < match->piece_count; i++) {
        copy(tagger, occurrence->passage, match->pieces[i].position);
        buffer_add(&tagger->writer.pending, match->pieces[i].text);
    }
}

static void write_replacement(struct tagger *tagger, const struct occurrence *occurrence)
{
    const struct match *match = occurrence->outputs[0];
    struct buffer *xml = &tagger->fragment.xml;
    if (!fragment_read(&tagger->fragment, match, false)) {
        xml->size = tagger->fragment.tags.count = 0;
        for (uint32_t i = 0; i < match->piece_count; i++) {
            xml_add_value(xml, match->pieces[i].text);
        }
    }
    copy(tagger, occurrence->passage, occurrence->start.byte);
    splicer_replace(&tagger->splicer, occurrence->passage, occurrence->end.byte, &tagger->fragment);
}

static void write_tags(struct tagger *tagger, const struct occurrence *occurrence)
{
    struct fragment *fragment = &tagger->fragment;
    fragment_take_tags(fragment, occurrence->outputs[0], occurrence->start.byte,
                       occurrence->end.byte);
    if (tagger->splicing) {
        splicer_tags(&tagger->splicer, occurrence->passage, fragment);
        return;
    }
    for (size_t i = 0; i < fragment->tags.count; i++) {
        copy(tagger, occurrence->passage, fragment->tags.items[i].position);
        buffer_add(&tagger->writer.pending, fragment->tags.items[i].text);
    }
}

static bool check_tei(const struct tagger *tagger, struct error *error)
{
    const struct splicer *splicer = &tagger->splicer;
    if (splicer->nesting.foreign_root) {
        return error_input(error,
                           "%s: --tei needs TEI or plain text, and the root of this "
                           "document is not in the namespace " TEI_NAMESPACE,
                           tagger->name);
    }
    return splicer->repeated_id.size == 0 ||
           error_input(error,
                       "%s: the xml:id '%.*s' would stand twice in the one result; give "
                       "-o a folder, for a result for each input",
                       tagger->name, SPAN_ARGUMENTS(splicer->repeated_id));
}

static enum sink_reply spill(struct tagger *tagger, struct error *error)
{
    if (!check_tei(tagger, error)) {
        return SINK_FAILED;
    }
    writer_spill(&tagger->writer);
    return writer_check(&tagger->writer, error) ? SINK_GO_ON : SINK_FAILED;
}

static void write_occurrence(void *context, const struct occurrence *occurrence)
{
    struct tagger *tagger = context;
    if (tagger->options.plain) {
        write_plain(tagger, occurrence);
    } else if (tagger->options.replace) {
        write_replacement(tagger, occurrence);
    } else {
        write_tags(tagger, occurrence);
    }
    copy(tagger, occurrence->passage, occurrence->end.byte);
}

static void flush_enclosure(struct tagger *tagger)
{
    enum enclosure_style style = tagger->options.plain ? ENCLOSURE_TEXT : ENCLOSURE_TAGS;
    enclosure_flush(&tagger->enclosure, tagger->options.replace ? ENCLOSURE_REPLACE : style,
                    write_occurrence, tagger);
}

static enum sink_reply accept(void *context, const struct occurrence *occurrence,
                              struct error *error)
{
    struct tagger *tagger = context;
    if (enclosure_reaches(&tagger->enclosure, occurrence->start.byte)) {
        enclosure_add(&tagger->enclosure, occurrence);
        return SINK_GO_ON;
    }
    flush_enclosure(tagger);
    if (occurrence->start.byte < tagger->splicer.written) {
        return SINK_GO_ON;
    }
    if (is_standoff(tagger)) {
        fragment_take_tags(&tagger->fragment, occurrence->outputs[0], occurrence->start.byte,
                           occurrence->end.byte);
        standoff_add(&tagger->standoff, &tagger->fragment);
        tagger->splicer.written = occurrence->end.byte;
    } else if (!enclosure_open(&tagger->enclosure, occurrence, tagger->splicer.written)) {
        write_occurrence(tagger, occurrence);
    }
    return spill(tagger, error);
}

static enum sink_reply pass(void *context, const struct passage *passage, uint64_t offset,
                            struct error *error)
{
    struct tagger *tagger = context;
    if (is_standoff(tagger) && !standoff_pass(&tagger->standoff, passage, offset, error)) {
        error_place(error, "%s", tagger->name);
        return SINK_FAILED;
    }
    if (!is_standoff(tagger) && !enclosure_reaches(&tagger->enclosure, offset)) {
        flush_enclosure(tagger);
        copy(tagger, passage, offset);
    }
    return spill(tagger, error);
}

/* A document that failed part-way never looks complete: its file is not made, and alone on standard
 * output it is left open. */
static enum sink_reply end(void *context, const struct document *document, struct error *error)
{
    struct tagger *tagger = context;
    tagger->whole = !document->failed;
    flush_enclosure(tagger);
    if (is_standoff(tagger) && !standoff_end(&tagger->standoff, error)) {
        error_place(error, "%s", tagger->name);
        return SINK_FAILED;
    }
    if (!tagger->options.plain) {
        frame_end_document(&tagger->splicer, document->failed);
    }
    if (tagger->splicer.unplaced > 0) {
        warnings_add(&tagger->options.warnings,
                     "%s: %" PRIu64 " of the new elements are left out, since TEI allows none "
                     "where they fall; without --tei they are written",
                     document->name, tagger->splicer.unplaced);
    }
    if (tagger->options.paths == NULL) {
        return spill(tagger, error);
    }
    if (document->failed) {
        writer_abandon(&tagger->writer);
        return SINK_GO_ON;
    }
    if (!writer_commit(&tagger->writer, error)) {
        return SINK_FAILED;
    }
    if (tagger->options.on_result != NULL) {
        tagger->options.on_result(tagger->options.context, document->number);
    }
    return SINK_GO_ON;
}

struct sink tagger_sink(struct tagger *tagger)
{
    return (struct sink){
        .context = tagger, .begin = begin, .accept = accept, .pass = pass, .end = end};
}

bool tagger_commit(struct tagger *tagger, struct error *error)
{
    if (tagger->options.paths != NULL || (!tagger->options.several && !tagger->whole)) {
        return true;
    }
    if (has_corpus_element(tagger)) {
        frame_end_corpus(&tagger->splicer);
    }
    return writer_commit(&tagger->writer, error);
}

void tagger_free(struct tagger *tagger)
{
    writer_abandon(&tagger->writer);
    tei_schema_free(tagger->splicer.nesting.tei);
    splicer_free(&tagger->splicer);
    fragment_free(&tagger->fragment);
    enclosure_free(&tagger->enclosure);
    standoff_free(&tagger->standoff);
}
