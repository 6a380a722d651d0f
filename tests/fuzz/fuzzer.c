/* The libFuzzer entry point of every target. It runs in a folder that `prepare` has filled.
 *
 * FUZZ_TARGET names a file in targets/. Its first line lists the files that an input is cut into,
 * at each PART_MARK; each other line is a call of one of the programs, made in this process. So a
 * reader is fuzzed together with the code that trusts what it read. In a call, "@" stands for the
 * input itself. A call that fails ends the round, unless its line starts with "-".
 *
 * Besides what the sanitizers catch, it is a fault to fail without a message, to leave a result
 * after failing, or to write XML that is not well formed. */
#include "base/arena.h"
#include "base/utf8.h"
#include "cli/command.h"
#include "io/file.h"
#include "unitex/tool.h"

#include <fcntl.h>
#include <libxml/parser.h>
#include <sanitizer/common_interface_defs.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

#define PART_MARK SPAN("\n==next==\n")
#define RESULT "result.xml"

/* A larger result is refused by the system, as on a full disk. */
enum { LARGEST_FILE = 16 << 20 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static struct span take_part(struct span *text)
{
    struct span taken = span_slice(*text, 0, span_find(*text, PART_MARK));
    *text = span_from(*text, MIN(taken.size + PART_MARK.size, text->size));
    return taken;
}

static void require(bool holds, const char *fault, struct span call)
{
    if (!holds) {
        char *note = memory_format("%s: %.*s", fault, SPAN_ARGUMENTS(call));
        __sanitizer_report_error_summary(note);
        abort();
    }
}

static struct span read_target(void)
{
    static struct file target;
    if (target.content.size == 0) {
        const char *path = getenv("FUZZ_TARGET");
        struct error error;
        require(path != NULL && file_read_bytes(&target, path, 0, &error), "no target", SPAN(""));
        signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){LARGEST_FILE, RLIM_INFINITY});
    }
    return target.content;
}

static void write_parts(struct span names, struct span input, struct arena *arena)
{
    while (names.size > 0) {
        struct span name = arena_copy(arena, span_take_field(&names, ' '));
        struct span part = names.size > 0 ? take_part(&input) : input;
        int file = open(name.data, O_WRONLY | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
        require(file >= 0 && write(file, part.data, part.size) == (ssize_t)part.size &&
                    close(file) == 0,
                "cannot write", name);
    }
}

static char *fill_word(struct span word, struct span input, struct arena *arena)
{
    size_t at = span_find_byte(word, '@');
    struct buffer text = {0};
    buffer_add(&text, span_slice(word, 0, at));
    if (at < word.size) {
        buffer_add(&text, input);
        buffer_add(&text, span_from(word, at + 1));
    }
    char *filled = arena_clone(arena, buffer_string(&text), text.size + 1);
    buffer_free(&text);
    return filled;
}

static bool result_is_well_formed(void)
{
    xmlDoc *document = xmlReadFile(RESULT, NULL, XML_PARSE_NONET | XML_PARSE_HUGE);
    bool read = document != NULL;
    xmlFreeDoc(document);
    return read;
}

static bool make_call(struct span call, struct span input, struct arena *arena)
{
    struct span rest = call;
    bool is_tool = span_is(span_take_field(&rest, ' '), TOOLS_PROGRAM);
    const char *name = fill_word(span_take_field(&rest, ' '), input, arena);
    VECTOR(char *) words = {0};
    while (rest.size > 0) {
        vector_push(&words, fill_word(span_take_field(&rest, ' '), input, arena));
    }
    unlink(RESULT);
    struct error error = {0};
    bool done = is_tool ? tools_run(name, words.items, words.count, &error)
                        : commands_run(name, words.items, words.count, &error) != STATUS_ERROR;
    vector_free(&words);
    /* With no kind, a command has printed its own message, and kept the other inputs' results. */
    bool reported = !is_tool && error.kind == ERROR_NONE;
    struct span message = span_of(error.message);
    require(done || reported || message.size > 0, "failed without a message", call);
    require(utf8_valid_size(message) == message.size, "gave a message that is not UTF-8", call);
    if (file_exists(RESULT)) {
        require(done || reported, "failed, but left a result", call);
        require(result_is_well_formed(), "wrote malformed XML", call);
    }
    return done;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct span input = {(const char *)data, size};
    struct arena arena = {0};
    struct lines lines = {.rest = read_target()};
    bool going = true;
    for (struct span line; going && lines_next(&lines, &line);) {
        bool optional = span_starts_with(line, "-");
        if (lines.number == 1) {
            write_parts(line, input, &arena);
        } else {
            going = make_call(span_from(line, optional), input, &arena) || optional;
        }
    }
    arena_free(&arena);
    return 0;
}
