/* Walks a folder and those below it. */
#ifndef LACIS_IO_FOLDER_H
#define LACIS_IO_FOLDER_H

#include <stdbool.h>
#include <sys/stat.h>

struct folder_entry {
    const char *path;
    const char *relative; /* the part of the path below the top folder */
    struct stat status;   /* of what a link leads to; zeroed if that is nothing */
    int failure;          /* an errno value, for a folder that could not be listed */
};

/* Returns whether to enter the entry, if it is a folder. The entry lasts only for the call. */
typedef bool folder_visitor(void *context, const struct folder_entry *entry);

/* Visits all that is below `top`, depth first and in the order of the names. A folder that cannot
 * be listed, `top` included, is visited once more with its `failure`. A link back to a folder that
 * is being walked is passed over. */
void folder_walk(const char *top, folder_visitor *visit, void *context);

#endif
