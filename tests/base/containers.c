#include "base/interner.h"
#include "base/parallel.h"
#include "base/utf8.h"
#include "io/writer.h"

#include "harness.h"

TEST(a_table_keeps_its_values_as_it_grows_and_none_once_cleared)
{
    struct table table = {0};
    for (uint32_t i = 0; i < 5000; i++) {
        table_put(&table, table_pair(i, i % 7), i);
    }
    ck_assert_uint_eq(table_replace(&table, table_pair(8, 1), 3), 8);
    ck_assert_uint_eq(table_get(&table, table_pair(8, 1)), 3);
    ck_assert_uint_eq(table_get(&table, table_pair(4999, 1)), 4999);
    ck_assert_uint_eq(table_get(&table, table_pair(4999, 2)), NONE);
    table_clear(&table);
    ck_assert_uint_eq(table_get(&table, table_pair(4999, 1)), NONE);
    table_free(&table);
}

TEST(a_set_is_sorted_and_has_no_repeats)
{
    id_vector ids = {0};
    for (uint32_t i = 0; i < 1000; i++) {
        vector_push(&ids, (999 - i) % 500 * 100000);
    }
    id_vector_make_set(&ids);
    ck_assert_uint_eq(ids.count, 500);
    for (uint32_t i = 0; i < 500; i++) {
        ck_assert_uint_eq(ids.items[i], (uint64_t)i * 100000);
    }
    vector_free(&ids);
}

static const char *const malformed[] = {
    "\xC3", "\xC0\x80", "\xE0\x80\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\x80", "\xE2\x82"};

TEST_EACH(validation_stops_at_the_first_malformed_character, malformed)
{
    struct buffer text = {0};
    for (int i = 0; i < 100; i++) {
        buffer_add(&text, SPAN("aé€😀"));
        size_t valid = text.size;
        ck_assert_uint_eq(utf8_valid_size(buffer_span(&text)), valid);
        buffer_format(&text, "%s%300s", malformed[_i], "");
        ck_assert_uint_eq(utf8_valid_size(buffer_span(&text)), valid);
        text.size = valid;
    }
    buffer_free(&text);
}

TEST(a_result_replaces_the_old_one_only_when_committed)
{
    harness_write("out/result", "old");
    struct writer writer;
    struct error error;
    ck_assert(writer_open(&writer, "out/result", (struct text_format){0}, &error));
    writer_add(&writer, SPAN("new"));
    writer_flush(&writer);
    ck_assert_str_eq(harness_read("out/result"), "old");
    writer_abandon(&writer);
    ck_assert_str_eq(harness_run("ls -A out; cat out/result").out, "result\nold");
}

TEST(a_full_disk_is_reported)
{
    struct error error;
    ck_assert(!writer_save("/dev/full", (struct text_format){0}, SPAN("text"), &error));
    assert_contains(error.message, "/dev/full: No space left");
}

struct counting {
    int taken, delivered, held[4];
};

static bool take_number(void *context, size_t worker)
{
    struct counting *counting = context;
    counting->held[worker] = counting->taken++;
    return counting->held[worker] < 1000;
}

static void do_nothing(void *context, size_t worker)
{
    (void)context, (void)worker;
}

static bool deliver_if_next(void *context, size_t worker)
{
    struct counting *counting = context;
    return counting->held[worker] == counting->delivered && ++counting->delivered < 900;
}

TEST(jobs_are_delivered_in_order_until_one_says_stop)
{
    struct counting counting = {0};
    parallel_run(&(struct parallel_jobs){&counting, take_number, do_nothing, deliver_if_next}, 4);
    ck_assert_int_eq(counting.delivered, 900);
}
