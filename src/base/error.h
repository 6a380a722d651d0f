/* Errors and warnings. A function that can fail takes a `struct error *` last, and returns false
 * or NULL after filling it. A message gives the file, the place and the cause. */
#ifndef LACIS_BASE_ERROR_H
#define LACIS_BASE_ERROR_H

#include <stdbool.h>
#include <stddef.h>

enum error_kind {
    ERROR_NONE,
    ERROR_INPUT,       /* a file or an argument is malformed */
    ERROR_SYSTEM,      /* the system refused */
    ERROR_LIMIT,       /* a stated limit was reached */
    ERROR_UNSUPPORTED, /* Unitex does this, and lacis does not */
};

enum { ERROR_MESSAGE_SIZE = 1024 };

struct error {
    enum error_kind kind;
    char message[ERROR_MESSAGE_SIZE];
};

void error_describe(struct error *error, enum error_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Puts "PLACE: " before the message. */
void error_place(struct error *error, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* "PATH: " and what errno says. */
void error_describe_errno(struct error *error, const char *path);

static inline bool error_failure(void)
{
    return false;
}

/* These are false, so that a failure is `return error_input(error, …)`. */
#define error_set(error, kind, ...) (error_describe(error, kind, __VA_ARGS__), error_failure())
#define error_input(error, ...) error_set(error, ERROR_INPUT, __VA_ARGS__)
#define error_system(error, path) (error_describe_errno(error, path), error_failure())
#define error_within(error, ...) (error_place(error, __VA_ARGS__), error_failure())

/* Where warnings go. A zeroed one drops them. */
struct warnings {
    void (*report)(void *context, const char *message);
    void *context;
};

void warnings_add(const struct warnings *warnings, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
