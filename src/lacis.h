/* liblacis applies Unitex grammars to texts. See lacis(3).
 *
 * Open a language, load a grammar for it, and search with a cursor. Threads may share languages and
 * grammars; a cursor serves one thread at a time. Free them in the reverse order. Each function
 * that frees accepts NULL.
 *
 * Strings are UTF-8 and end in NUL. The library never prints, and never exits; if the system
 * refuses it memory, it aborts. */
#ifndef LACIS_H
#define LACIS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lacis_error lacis_error;
typedef struct lacis_language lacis_language;
typedef struct lacis_grammar lacis_grammar;
typedef struct lacis_cursor lacis_cursor;
typedef struct lacis_match lacis_match;

/* That of the library in use, as in "1.2.3". */
const char *lacis_version(void);

/* A function that can fail returns NULL or false. Unless its last argument is NULL, it then stores
 * a new error there, for the caller to free. On success it stores nothing. */

/* Later versions may add kinds. */
enum lacis_error_kind {
    LACIS_ERROR_INPUT = 1,       /* a file or an argument is malformed */
    LACIS_ERROR_SYSTEM = 2,      /* the system refused, as for a missing file */
    LACIS_ERROR_LIMIT = 3,       /* a stated limit was reached */
    LACIS_ERROR_UNSUPPORTED = 4, /* Unitex does this, and lacis does not */
    LACIS_ERROR_CANCELLED = 5    /* the progress handler asked for it */
};

enum lacis_error_kind lacis_error_kind(const lacis_error *error);
/* One line: the file, the place and the cause. */
const char *lacis_error_message(const lacis_error *error);
void lacis_error_free(lacis_error *error);

/* Told of what is suspect but stops nothing, such as a code that no dictionary has. It runs on
 * whichever thread is loading or searching. */
typedef void lacis_warning_handler(void *context, const char *message);

/* Reads a Unitex language folder, or with NULL the French that comes with lacis. The path of an
 * index stands for the language that it was made with. The handler may be NULL. It also serves the
 * language's grammars and cursors. */
lacis_language *lacis_language_open(const char *folder, lacis_warning_handler *on_warning,
                                    void *context, lacis_error **error);
void lacis_language_free(lacis_language *language);

/* Flags to join with `|`: at most one of each group. The first of each is the default. */
enum {
    /* Which of several overlapping matches are kept. */
    LACIS_MATCH_LONGEST = 0,
    LACIS_MATCH_SHORTEST = 1,
    LACIS_MATCH_ALL = 2,

    /* An output is the grammar's own merged with the text, or the grammar's own alone, or empty.
     * When outputs are ignored, so are the tests and the weights in them. */
    LACIS_OUTPUTS_MERGE = 0,
    LACIS_OUTPUTS_REPLACE = 4,
    LACIS_OUTPUTS_IGNORE = 8,

    /* Every output of an ambiguous match, or only one, which is quick however many there are. */
    LACIS_EVERY_OUTPUT = 0,
    LACIS_ONE_OUTPUT = 16,
    LACIS_FOR_TAGGING = 32 /* one output, and what lacis_tag_file and lacis_tag_text need */
};

/* Reads a .fst2, a .grf or a .csc cascade. */
lacis_grammar *lacis_grammar_load(lacis_language *language, const char *path, unsigned flags,
                                  lacis_error **error);
/* Compiles one of Unitex's regular expressions, such as "<DET> <A>* <N:p>". */
lacis_grammar *lacis_grammar_from_expression(lacis_language *language, const char *expression,
                                             unsigned flags, lacis_error **error);
void lacis_grammar_free(lacis_grammar *grammar);

/* Never NULL. A cursor remembers the words that it has met, so keep it from text to text. */
lacis_cursor *lacis_cursor_new(const lacis_grammar *grammar);
void lacis_cursor_free(lacis_cursor *cursor);

/* Called on the searching thread after each chunk of text, whether or not it had a match. It is
 * given how many bytes of the input are done, and their total, or 0 if that is not known. False
 * cancels the search, which fails with LACIS_ERROR_CANCELLED; the cursor can be used again. */
typedef bool lacis_progress_handler(void *context, uint64_t done, uint64_t total);

/* These apply to the cursor's later searches. The handler may be NULL, as it is at first. */
void lacis_cursor_set_progress(lacis_cursor *cursor, lacis_progress_handler *on_progress,
                               void *context);
/* The most characters that lacis_match_left and lacis_match_right give; at first 0. */
void lacis_cursor_set_width(lacis_cursor *cursor, size_t characters);

/* Called on the searching thread for each match, in the order of the text. The match and its
 * strings last until the handler returns. False ends the search, with success. A handler must not
 * use the cursor that called it. */
typedef bool lacis_match_handler(void *context, const lacis_match *match);

/* Searches a document, plain or XML, in any encoding and compression that lacis detects. The path
 * "-" is standard input. A folder stands for the documents below it, in the order of their names,
 * and the first that cannot be read ends the search. An index stands for its documents too. */
bool lacis_search_file(lacis_cursor *cursor, const char *path, lacis_match_handler *on_match,
                       void *context, lacis_error **error);
/* Searches `size` bytes of plain UTF-8, which need not end in NUL. */
bool lacis_search_text(lacis_cursor *cursor, const char *text, size_t size,
                       lacis_match_handler *on_match, void *context, lacis_error **error);

/* These give a document or a text back as `lacis tag` writes it: as XML, with the matches tagged,
 * or replaced under LACIS_OUTPUTS_REPLACE. The grammar must have LACIS_FOR_TAGGING. The result
 * lasts until the cursor's next use. */
const char *lacis_tag_file(lacis_cursor *cursor, const char *path, lacis_error **error);
const char *lacis_tag_text(lacis_cursor *cursor, const char *text, size_t size,
                           lacis_error **error);

/* The path of the document, in the bytes of the file system, or "text". */
const char *lacis_match_file(const lacis_match *match);
/* As written in the document; from XML, without the markup. */
const char *lacis_match_text(const lacis_match *match);
const char *lacis_match_left(const lacis_match *match);
const char *lacis_match_right(const lacis_match *match);
/* Places in the document, markup included. Lines count from 1. Characters (code points) and the
 * bytes of the document as UTF-8 count from 0, and an end is excluded. */
uint64_t lacis_match_line(const lacis_match *match);
uint64_t lacis_match_start(const lacis_match *match);
uint64_t lacis_match_end(const lacis_match *match);
uint64_t lacis_match_start_byte(const lacis_match *match);
uint64_t lacis_match_end_byte(const lacis_match *match);
/* A match has at least one output. Nothing in an output is escaped. */
size_t lacis_match_output_count(const lacis_match *match);
/* NULL when there is no such output. */
const char *lacis_match_output(const lacis_match *match, size_t output);
/* The value of a variable on the path that gave an output, or NULL when it has none. */
const char *lacis_match_variable(const lacis_match *match, size_t output, const char *name);
/* Lists the variables that have such a value: `rank` counts from 0, and NULL comes after the last.
 */
const char *lacis_match_variable_name(const lacis_match *match, size_t output, size_t rank);

#ifdef __cplusplus
}
#endif

#endif
