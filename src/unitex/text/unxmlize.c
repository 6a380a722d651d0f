#include "base/utf8.h"
#include "document/xml/element_path.h"
#include "document/xml/markup_scan.h"
#include "io/file.h"
#include "io/path.h"
#include "unitex/files/offsets.h"
#include "unitex/outputs.h"

#include <inttypes.h>
#include <stdio.h>

static const struct flag flags[] = {
    {'o', "output", "FILE", "where to write, rather than a .txt beside the document", NULL},
    {'t', "html", NULL, "read it as HTML, whatever its extension", NULL},
    {'x', "xml", NULL, "read it as XML, whatever its extension", NULL},
    {'l', "tolerate", NULL, "keep a < or a & that starts nothing, rather than fail", NULL},
    {'c', "comments", "IGNORE|SPACE", "drop each comment (the default), or leave a space", NULL},
    {'s', "scripts", "IGNORE|SPACE", "the same for whole scripts; SPACE by default in HTML", NULL},
    {'n', "normal_tags", "IGNORE|SPACE", "the same for tags; SPACE by default", NULL},
    {'a', "selxpath", "PATH", "keep only the text under a path such as /a/b[@c='d']", NULL},
    {'f', "selxpath_file", "FILE", "read that path from a file", NULL},
    {'$', "input_offsets", "FILE", "the offsets that led to the document", NULL},
    {'@', "output_offsets", "FILE", "write the offsets of the changes", NULL},
    {'p', "PRLG", "FILE", "with offsets, list the utxShort references of tags R0 to R9", NULL},
    {0},
};

enum { REFERENCE_LEVELS = 10 };

struct stripping {
    bool spaces[SCANNED_STRAY + 1]; /* the kinds that leave one */
    bool tolerate;
    struct element_path selection;
    struct span levels[REFERENCE_LEVELS]; /* the reference in force at each */
    struct writer out, references;
    struct offset_log log;
};

/* A reference is the titles of the divisions, such as book, chapter and verse, that hold a place.
 */
static void note_reference(struct stripping *job, const struct xml_tag *tag)
{
    struct span name = tag->name;
    struct span title;
    if (name.size != 2 || name.data[0] != 'R' || name.data[1] < '0' || name.data[1] > '9' ||
        tag->kind == XML_TAG_END || !xml_tag_attribute(tag, SPAN("utxShort"), &title)) {
        return;
    }
    size_t level = (size_t)(name.data[1] - '0');
    memset(job->levels + level, 0, (REFERENCE_LEVELS - level) * sizeof *job->levels);
    job->levels[level] = title;
    struct buffer *out = &job->references.pending;
    buffer_format(out, "%" PRId64 " ", job->log.old_at + 1);
    size_t start = out->size;
    for (size_t i = 0; i <= level; i++) {
        buffer_add_string(out, out->size > start && job->levels[i].size > 0 ? "-" : "");
        buffer_add(out, job->levels[i]);
    }
    writer_end_line(&job->references);
}

static void write_part(struct stripping *job, const struct markup_part *part)
{
    if (part->kind == SCANNED_TAG) {
        struct xml_tag tag = xml_tag_read(part->text);
        element_path_pass(&job->selection, &tag);
        if (job->references.path != NULL) {
            note_reference(job, &tag);
        }
    }
    bool selected = element_path_selects(&job->selection);
    if (selected && (part->kind == SCANNED_TEXT || part->kind == SCANNED_STRAY)) {
        writer_add(&job->out, part->text);
        offset_log_keep(&job->log, part->text);
        return;
    }
    char bytes[UTF8_LONGEST] = " ";
    struct span left = {bytes, selected && job->spaces[part->kind]};
    if (selected && part->kind == SCANNED_REFERENCE) {
        left.size = utf8_encode(part->character, bytes);
    }
    writer_add(&job->out, left);
    offset_log_change(&job->log, part->text, left);
}

static bool strip(struct stripping *job, struct markup_scan scan, const char *path,
                  struct error *error)
{
    struct span document = scan.rest;
    for (struct markup_part part; markup_next(&scan, &part);) {
        if (part.kind == SCANNED_STRAY && !job->tolerate) {
            return error_input(error, "%s:%zu: this %c starts no %s; --tolerate keeps it", path,
                               lines_number_at(document, document.size - scan.rest.size - 1),
                               part.text.data[0],
                               part.text.data[0] == '&' ? "known reference" : "complete tag");
        }
        write_part(job, &part);
    }
    return offset_log_write(&job->log, error);
}

static bool is_html(const struct arguments *arguments, const char *path)
{
    struct span extension = path_extension(path);
    return !arguments_has(arguments, "xml") &&
           (arguments_has(arguments, "html") || span_is(extension, ".html") ||
            span_is(extension, ".htm") || span_is(extension, ".HTML") ||
            span_is(extension, ".HTM"));
}

static bool read_selection(const struct tool_call *call, struct buffer *text,
                           struct element_path *selection, struct error *error)
{
    const char *given = arguments_value(&call->arguments, "selxpath");
    const char *path = arguments_value(&call->arguments, "selxpath_file");
    struct file file = {.content = span_of(given != NULL ? given : "")};
    if (path != NULL && !file_read_text(&file, path, &call->decoding, error)) {
        return false;
    }
    struct lines lines = {.rest = file.content};
    for (struct span line; lines_next(&lines, &line);) {
        buffer_add(text, line);
    }
    file_close(&file);
    return element_path_parse(selection, buffer_span(text), error) ||
           error_within(error, "%s", path != NULL ? path : "--selxpath");
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    const char *path = arguments->operands.items[0];
    const char *output = arguments_value(arguments, "output");
    const char *offsets = arguments_value(arguments, "output_offsets");
    const char *references = arguments_value(arguments, "PRLG");
    if (references != NULL && offsets == NULL) {
        return error_input(error, "--PRLG needs --output_offsets");
    }
    struct stripping job = {.tolerate = arguments_has(arguments, "tolerate")};
    job.spaces[SCANNED_COMMENT] = arguments_choice(arguments, "comments", 0) == 1;
    job.spaces[SCANNED_SCRIPT] = arguments_choice(arguments, "scripts", 1) == 1;
    job.spaces[SCANNED_TAG] = arguments_choice(arguments, "normal_tags", 1) == 1;
    char *beside = path_with_extension(path, ".txt");
    struct buffer selection = {0};
    struct file file = {0};
    bool done =
        read_selection(call, &selection, &job.selection, error) &&
        file_read_text(&file, path, &call->decoding, error) &&
        offset_log_open(&job.log, arguments_value(arguments, "input_offsets"), offsets, call,
                        error) &&
        (references == NULL || writer_open(&job.references, references, call->format, error)) &&
        writer_open(&job.out, output != NULL ? output : beside, call->format, error);
    struct markup_scan scan = {.rest = file.content,
                               .scripts =
                                   is_html(arguments, path) || arguments_has(arguments, "scripts")};
    struct writer *const writers[] = {&job.log.writer, &job.references, &job.out};
    done = outputs_end(writers, COUNT_OF(writers), done && strip(&job, scan, path, error), error);
    if (done) {
        printf("\nDone.\n");
    }
    offset_log_free(&job.log);
    element_path_free(&job.selection);
    buffer_free(&selection);
    file_close(&file);
    free(beside);
    return done;
}

const struct tool unxmlize_tool = {
    .syntax = {.name = "Unxmlize",
               .operands = "DOCUMENT",
               .summary = "Take the markup out of an XML or HTML document",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
