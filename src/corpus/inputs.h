/* The documents of a run, in order. A zeroed list is empty. */
#ifndef LACIS_CORPUS_INPUTS_H
#define LACIS_CORPUS_INPUTS_H

#include "base/arena.h"
#include "base/error.h"
#include "base/table.h"
#include "index/read/index.h"

struct input {
    const char *name;     /* a path, or "-" for standard input */
    const char *relative; /* see struct document */
    uint64_t number;
    uint64_t size;      /* of the file, or 0 when that is not known */
    struct span text;   /* if `text.data` is not NULL: the bytes, and `name` is only for messages */
    struct stamp stamp; /* zeroed unless it is a regular file */
    uint64_t identity;  /* of the file */
    const struct stored_document
        *stored; /* if not NULL, read this, and `name` is only for messages */
};

struct inputs {
    VECTOR(struct input) list;
    struct table by_identity;
    struct arena names;
    bool has_folder;
    VECTOR(struct index *) indexes; /* see indexed.h */
};

/* Adds a file, or those below a folder in the order of their names, apart from hidden ones, indexes
 * and the file or folder `result`, for which NULL is standard output. What cannot be read is added
 * too, and fails when its turn comes. False, with nothing added, if `path` is the very file behind
 * standard output: the search would feed on what it writes. */
bool inputs_add(struct inputs *inputs, const char *path, const char *result);
/* The input that is the same file as `path`, or NULL. */
const struct input *inputs_find(const struct inputs *inputs, const char *path);
/* Has inputs_find give the input of this rank for `path` too. */
void inputs_guard(struct inputs *inputs, const char *path, size_t rank);
/* The same for the files of another list, whose inputs are these from that rank on. */
void inputs_guard_all(struct inputs *inputs, const struct inputs *others, size_t rank);
void inputs_free(struct inputs *inputs);

#endif
