#include "support/cascade_graphs.h"

#include "harness.h"

enum { MOST_BOXES = 4 };

/* Each is one path through its boxes. */
static const struct {
    const char *name;
    const char *boxes[MOST_BOXES];
} graphs[] = {
    {"first.grf", {"Jean+Anne/{", "<E>/,.first}"}},
    {"last.grf", {"<first>", "<FIRST>/{", "<E>/,.last}"}},
    {"person.grf", {"<first>/{", "<last>", "<E>/,.person+kind=real+known:ms}"}},
    {"again.grf", {"$G/{", "last.family/,.person", "<E>/}"}},
    {"whole.grf", {"$G/{", "<E>/,.first", "<E>/+again}"}},
    {"twice.grf", {"très", "très/très"}},
    {"drop.grf", {"très"}},
    {"glue.grf", {"\\-/o"}},
    {"glued.grf", {"aob/{", "<E>/,x.1st}"}},
    {"bold.grf", {"b/<b>", "<E>/</b>"}},
    {"endless.grf", {"très/très "}},
    {"braces.grf", {"<first>/{", "<TOKEN> <TOKEN> <TOKEN> Bart", "<E>/,.all}"}},
    {"broken.grf", {"$G/{", "<E>"}},
};

void write_graphs(void)
{
    for (size_t i = 0; i < COUNT_OF(graphs); i++) {
        struct buffer boxes = {0};
        size_t count = 0;
        while (count < MOST_BOXES && graphs[i].boxes[count] != NULL) {
            count++;
        }
        buffer_format(&boxes, "#Unigraph\n#\n%zu\n\"<E>\" 0 0 1 2 \n\"\" 0 0 0 \n", count + 2);
        for (size_t box = 0; box < count; box++) {
            buffer_format(&boxes, "\"%s\" 0 0 1 %zu \n", graphs[i].boxes[box],
                          box + 1 < count ? box + 3 : 1);
        }
        harness_write(graphs[i].name, buffer_string(&boxes));
        buffer_free(&boxes);
    }
}
