#include "emit/report/sorter.h"

#include "harness.h"

enum { RECORDS = 5000, KEYS = 97, LONG_VALUE = 9000 };

static const size_t budgets[] = {1, 3000, 100000, SORTER_DEFAULT_MEMORY};

static void add_value(struct buffer *out, unsigned record)
{
    buffer_format(out, "%*u\n", record % 1000 == 0 ? LONG_VALUE : 1, record);
}

TEST_EACH(the_sort_is_stable_whatever_the_memory, budgets)
{
    struct sorter sorter = {.memory = budgets[_i]};
    struct buffer key = {0};
    struct buffer text = {0};
    struct error error;
    for (unsigned record = 0; record < RECORDS; record++) {
        key.size = text.size = 0;
        buffer_format(&key, "a prefix%02u", record * 31 % KEYS);
        add_value(&text, record);
        ck_assert(sorter_add(&sorter, buffer_span(&key), buffer_span(&text), &error));
    }
    ck_assert((sorter.spill == NULL) == (budgets[_i] == SORTER_DEFAULT_MEMORY));
    struct writer writer;
    ck_assert(writer_open(&writer, "sorted", (struct text_format){0}, &error));
    ck_assert(sorter_write(&sorter, UINT64_MAX, &writer, &error));
    ck_assert(writer_commit(&writer, &error));

    text.size = 0;
    for (unsigned wanted = 0; wanted < KEYS; wanted++) {
        for (unsigned record = 0; record < RECORDS; record++) {
            if (record * 31 % KEYS == wanted) {
                add_value(&text, record);
            }
        }
    }
    ck_assert(span_equals(harness_read_bytes("sorted"), buffer_span(&text)));
    sorter_free(&sorter);
    buffer_free(&key);
    buffer_free(&text);
}

TEST(a_sort_with_nowhere_to_spill_says_so)
{
    setenv("TMPDIR", "absent", 1);
    struct sorter sorter = {.memory = 1};
    struct error error;
    ck_assert(!sorter_add(&sorter, SPAN("key"), SPAN("value"), &error));
    assert_contains(error.message, "TMPDIR names: absent: No such file");
    sorter_free(&sorter);
}
