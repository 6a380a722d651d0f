#include "language/rewrite_text.h"
#include "unitex/files/offsets.h"
#include "unitex/outputs.h"

#include <stdio.h>

static const struct flag flags[] = {
    {'t', "text", "FILE", "the text, which is rewritten in place unless -o is given", NULL},
    {'o', "output", "FILE", "where to write the result", NULL},
    {'a', "alphabet", "FILE", "the letters; without it, Unicode's", NULL},
    {'M', "merge", NULL, "insert the outputs in the text (the default)", NULL},
    {'R', "replace", NULL, "put the outputs in place of the matches", NULL},
    {'s', "start_on_space", NULL, "let a match start on a space", NULL},
    {'x', "dont_start_on_space", NULL, "let no match start on a space (the default)", NULL},
    {'c', "char_by_char", NULL, "read each letter as a token", NULL},
    {'w', "word_by_word", NULL, "read each run of letters as a token (the default)", NULL},
    {'l', "no_convert_lf_to_crlf", NULL, "end lines with LF alone", NULL},
    {'r', "no_suppress_cr", NULL, "read CR as an ordinary character", NULL},
    {'$', "input_offsets", "FILE", "the offsets that led to the text", NULL},
    {'@', "output_offsets", "FILE", "write the offsets of the changes", NULL},
    {0},
};

struct result {
    struct span text;
    size_t copied;
    struct writer out;
    struct offset_log log;
};

/* Offsets count the line ends of both texts as the result writes them. */
static int64_t units_of(const struct result *result, struct span text)
{
    size_t units = utf8_count_units(text);
    for (size_t at = 0; result->out.format.crlf && at < text.size; at++) {
        units += text.data[at] == '\n';
    }
    return (int64_t)units;
}

static void apply_edit(void *context, const struct edit *edit)
{
    struct result *result = context;
    struct span kept = span_slice(result->text, result->copied, edit->from);
    struct span replaced = span_slice(result->text, edit->from, edit->to);
    if (span_equals(replaced, edit->text)) {
        return;
    }
    outputs_add_lines(&result->out, kept);
    outputs_add_lines(&result->out, edit->text);
    result->copied = edit->to;
    struct offset_log *log = &result->log;
    if (offset_log_is_on(log)) {
        int64_t between = units_of(result, kept);
        struct offset change = {.old_start = log->old_at + between,
                                .new_start = log->new_at + between};
        change.old_end = log->old_at = change.old_start + units_of(result, replaced);
        change.new_end = log->new_at = change.new_start + units_of(result, edit->text);
        vector_push(&log->changes, change);
    }
}

/* Leaves the text with LF for each CR LF and each CR. */
static void drop_returns(struct file *file)
{
    struct span rest = file->content;
    if (span_find_byte(rest, '\r') == rest.size) {
        return;
    }
    struct buffer plain = {0};
    buffer_reserve(&plain, rest.size);
    for (size_t end; (end = span_find_byte(rest, '\r')) < rest.size;) {
        buffer_add(&plain, span_slice(rest, 0, end));
        rest = span_from(rest, end + 1);
        if (!span_starts_with(rest, "\n")) {
            buffer_add_byte(&plain, '\n');
        }
    }
    buffer_add(&plain, rest);
    file_close(file);
    *file = (struct file){.content = buffer_span(&plain), .storage = plain};
}

static bool rewrite_file(const struct tool_call *call, const struct program *program,
                         const char *path, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    const char *output = arguments_value(arguments, "output");
    struct text_format format = call->format;
    format.crlf = !arguments_has(arguments, "no_convert_lf_to_crlf");
    struct file file = {0};
    struct result result = {0};
    bool done = file_read_text(&file, path, &call->decoding, error) &&
                offset_log_open(&result.log, arguments_value(arguments, "input_offsets"),
                                arguments_value(arguments, "output_offsets"), call, error) &&
                writer_open(&result.out, output != NULL ? output : path, format, error);
    if (done && !arguments_has(arguments, "no_suppress_cr")) {
        drop_returns(&file);
    }
    result.text = file.content;
    result.log.joins = true;
    struct text_rewriting rewriting = {program, file.content, call->threads,
                                       0,       apply_edit,   &result};
    done = done && (rewrite_text(&rewriting, error) || error_within(error, "%s", path));
    if (done) {
        outputs_add_lines(&result.out, span_from(result.text, result.copied));
    }
    struct writer *const writers[] = {&result.log.writer, &result.out};
    done = outputs_end(writers, COUNT_OF(writers), done && offset_log_write(&result.log, error),
                       error);
    offset_log_free(&result.log);
    file_close(&file);
    return done;
}

static bool run(const struct tool_call *call, struct error *error)
{
    const struct arguments *arguments = &call->arguments;
    const char *grammar_path = arguments->operands.items[0];
    const char *path = NULL;
    if (!tool_require(call, "text", &path, error)) {
        return false;
    }
    bool replace = arguments_last_of(arguments, "merge|replace", 0) == 1;
    struct match_options options = {
        .outputs = replace ? OUTPUTS_REPLACE : OUTPUTS_MERGE,
        .start_on_space =
            arguments_last_of(arguments, "dont_start_on_space|start_on_space", 0) == 1,
        .rewriting = true,
        .memory = call->memory,
        .warnings = call->decoding.warnings,
    };
    struct alphabet *alphabet =
        alphabet_read(arguments_value(arguments, "alphabet"), &call->decoding, error);
    struct lexicon lexicon = {
        .alphabet = alphabet,
        .by_character = arguments_last_of(arguments, "word_by_word|char_by_char", 0) == 1};
    struct grammar *grammar =
        alphabet != NULL ? grammar_read_fst2(grammar_path, &call->decoding, error) : NULL;
    struct program *program =
        grammar != NULL ? program_compile(grammar, &lexicon, &options, error) : NULL;
    if (program != NULL) {
        printf("Applying %s in %s mode...\n", grammar_path, replace ? "replace" : "merge");
    }
    bool done = program != NULL && rewrite_file(call, program, path, error);
    if (done) {
        printf("Done.\n");
    }
    program_free(program);
    grammar_free(grammar);
    alphabet_free(alphabet);
    return done;
}

const struct tool fst2txt_tool = {
    .syntax = {.name = "Fst2Txt",
               .operands = "GRAMMAR",
               .summary = "Apply a preprocessing grammar to a text",
               .tables = {flags, tool_flags},
               .abbreviations = true},
    .fewest_operands = 1,
    .most_operands = 1,
    .run = run,
};
