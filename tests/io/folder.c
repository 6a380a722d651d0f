#include "io/folder.h"

#include "harness.h"

static bool note(void *context, const struct folder_entry *entry)
{
    buffer_format(context, "%s%s ", entry->relative, entry->failure != 0 ? "!" : "");
    return strcmp(entry->relative, "shut") != 0;
}

TEST(a_walk_goes_by_name_and_never_in_a_circle)
{
    harness_run("mkdir -p top/b/c top/shut; touch top/z top/b/a top/shut/unseen;"
                "ln -s ../.. top/b/c/up; ln -s b top/link; ln -s nothing top/lost");
    struct buffer seen = {0};
    folder_walk("top/", note, &seen);
    folder_walk("missing", note, &seen);
    ck_assert_str_eq(buffer_string(&seen), "b b/a b/c link link/a link/c lost shut z ! ");
    buffer_free(&seen);
}
