#include "io/fingerprint.h"

#include "harness.h"
#include "io/file.h"
#include "io/receipt.h"

static uint64_t digest_of(const char *first, const char *second)
{
    uint64_t digest = 0;
    digest_add(&digest, span_of(first));
    digest_add(&digest, span_of(second));
    return digest;
}

TEST(a_digest_tells_order_and_boundaries)
{
    ck_assert(digest_of("a", "b") != digest_of("b", "a"));
    ck_assert(digest_of("ab", "") != digest_of("a", "b"));
    ck_assert(digest_of("", "") != 0);
}

/* Worked out with a bitwise CRC-64/XZ. Indexes and shards store such values. */
TEST(a_digest_never_changes)
{
    ck_assert_uint_eq(digest_of("le", "chat"), UINT64_C(17227708824272198228));
}

TEST(a_file_has_the_digest_of_its_bytes)
{
    harness_run("seq 100000 >numbers");
    uint64_t of_file = 0;
    uint64_t of_bytes = 0;
    ck_assert(digest_add_file(&of_file, "numbers"));
    digest_add(&of_bytes, harness_read_bytes("numbers"));
    ck_assert_uint_eq(of_file, of_bytes);
    ck_assert(!digest_add_file(&of_file, "."));
}

static void read_file(const char *path)
{
    struct file file;
    struct error error;
    harness_write(path, path);
    ck_assert(file_read_bytes(&file, path, 0, &error));
    file_close(&file);
}

TEST(a_watch_gains_the_files_that_are_read_during_it)
{
    struct dependencies outer = {0};
    struct dependencies inner = {0};
    read_file("before");
    dependencies_watch(&outer);
    read_file("first");
    dependencies_watch(&inner);
    read_file("second");
    dependencies_stop(&inner);
    dependencies_stop(&outer);
    read_file("after");
    ck_assert_uint_eq(outer.files.count, 2);
    ck_assert_uint_eq(inner.files.count, 1);
    ck_assert_str_eq(outer.files.items[0].path, "first");
    struct stamp stamp;
    ck_assert(stamp_take(&stamp, "second") && stamp_equals(stamp, inner.files.items[0].stamp));
    dependencies_free(&outer);
    dependencies_free(&inner);
}

TEST(a_receipt_is_also_read_from_beside_its_result)
{
    harness_write("out/r.tsv", "rows");
    ck_assert_int_eq(receipt_check("out/r.tsv", 7), RECEIPT_MISSING);
    struct stamp stamp;
    stamp_take(&stamp, "out/r.tsv");
    harness_write("out/.r.tsv.lacis",
                  harness_format("lacis-receipt 1 7 4 %llu\n", (unsigned long long)stamp.modified));
    ck_assert_int_eq(receipt_check("out/r.tsv", 7), RECEIPT_FITS);
    ck_assert_int_eq(receipt_check("out/r.tsv", 70), RECEIPT_OF_OTHER_RUN);
    receipt_withdraw("out/r.tsv");
    ck_assert_int_eq(receipt_check("out/r.tsv", 7), RECEIPT_MISSING);
}
