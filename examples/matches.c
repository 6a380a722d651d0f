/* Prints what a grammar matches in a file.
 *
 *     cc matches.c $(pkg-config --cflags --libs lacis) -o matches */
#include <inttypes.h>
#include <lacis.h>
#include <stdio.h>

static bool print_match(void *out, const lacis_match *match)
{
    fprintf(out, "%" PRIu64 ": %s\n", lacis_match_line(match), lacis_match_output(match, 0));
    return true;
}

int main(int count, char **words)
{
    if (count < 3 || count > 4) {
        fputs("usage: matches GRAMMAR FILE [LANGUAGE]\n", stderr);
        return 2;
    }
    lacis_error *error = NULL;
    lacis_language *language = lacis_language_open(words[3], NULL, NULL, &error);
    lacis_grammar *grammar = language ? lacis_grammar_load(language, words[1], 0, &error) : NULL;
    lacis_cursor *cursor = grammar ? lacis_cursor_new(grammar) : NULL;
    bool done = cursor && lacis_search_file(cursor, words[2], print_match, stdout, &error);
    if (!done) {
        fprintf(stderr, "matches: %s\n", lacis_error_message(error));
    }
    lacis_cursor_free(cursor);
    lacis_grammar_free(grammar);
    lacis_language_free(language);
    lacis_error_free(error);
    return done ? 0 : 1;
}
