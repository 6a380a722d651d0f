/* Files as people save them, folders, and where the results go. */
#include "support/fixture.h"

#include "io/file.h"

#include <lzma.h>
#include <stdio.h>
#include <zlib.h>
#include <zstd.h>

#define TEXT "L’été à Paris"
#define TAGGED "L’<match>été</match> à Paris"

static const struct {
    const char *command, *flags, *warning;
} savings[] = {
    {"printf '\\357\\273\\277'; cat", "", ""},
    {"iconv -f utf-8 -t utf-16", "", ""},
    {"iconv -f utf-8 -t utf-16le", "", ""},
    {"iconv -f utf-8 -t utf-16be", "", ""},
    {"iconv -f utf-8 -t utf-32", "", ""},
    {"iconv -f utf-8 -t cp1252", "", "t.txt:1: not UTF-8, so read as Windows-1252"},
    {"iconv -f utf-8 -t macintosh", "--encoding macintosh", ""},
    {"printf '\\357\\273\\277'; cat", "--encoding latin1", ""},
};

TEST_EACH(any_encoding_gives_the_same_text, savings)
{
    fixture_language();
    harness_write("clean.txt", TEXT);
    ck_assert_int_eq(harness_run("{ %s; } <clean.txt >t.txt", savings[_i].command).status, 0);
    struct outcome outcome = harness_run("lacis tag -l lang -e été t.txt %s", savings[_i].flags);
    ck_assert_str_eq(outcome.out, DECLARATION "<text>" TAGGED "</text>\n");
    assert_contains(outcome.err, savings[_i].warning);
    ck_assert((outcome.err[0] == '\0') == (savings[_i].warning[0] == '\0'));
}

static const char *const packings[] = {".gz", ".xz", ".zst"};

/* Replaces the file by its packed form, and returns that. */
static const char *pack(const char *path, int packing)
{
    struct span plain = harness_read_bytes(path);
    const char *packed_path = harness_format("%s%s", path, packings[packing]);
    ck_assert_int_eq(remove(path), 0);
    if (packing == 0) {
        gzFile file = gzopen(packed_path, "wb");
        gzwrite(file, plain.data, (unsigned)plain.size);
        ck_assert_int_eq(gzclose(file), Z_OK);
        return packed_path;
    }
    size_t room = plain.size + 1024;
    char *packed = memory_zeroed(room, 1);
    size_t size = 0;
    if (packing == 1) {
        ck_assert_int_eq(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC32, NULL,
                                                 (const uint8_t *)plain.data, plain.size,
                                                 (uint8_t *)packed, &size, room),
                         LZMA_OK);
    } else {
        size = ZSTD_compress(packed, room, plain.data, plain.size, 1);
    }
    harness_write_bytes(packed_path, (struct span){packed, size});
    free(packed);
    return packed_path;
}

TEST_EACH(every_kind_of_file_may_be_packed, packings)
{
    fixture_language();
    fixture_graph("g.grf", "<N>");
    harness_write("t.txt", TEXT);
    harness_write("more.dic", "Paris,.N\n");
    ck_assert_int_eq(harness_run("lacis-unitex Compress more.dic").status, 0);
    pack("lang/Alphabet.txt", _i);
    pack("lang/Dela/words.dic", _i);
    pack("more.inf", _i);
    const char *text = pack("t.txt", _i);
    ck_assert_str_eq(
        fixture_tag(harness_format("-d %s %s <%s", pack("more.bin", _i), pack("g.grf", _i), text)),
        "L’<match>été</match> à <match>Paris</match>");
    ck_assert_int_eq(harness_run("cat %s %s >twice", text, text).status, 0);
    ck_assert_str_eq(fixture_tag("-e été twice"), TAGGED TAGGED);
    assert_contains(harness_run("head -c 24 %s | lacis tag -l lang -e été", text).err,
                    "damaged or cut short");
}

TEST(a_decompression_bomb_is_refused_until_the_limit_is_raised)
{
    fixture_language();
    ck_assert_int_eq(harness_run("yes '' | head -c 34000000 >empty.dic").status, 0);
    const char *bomb = pack("empty.dic", 2);
    harness_write("t.txt", TEXT);
    assert_contains(harness_run("lacis lookup -l lang -d %s chat", bomb).err, "--max-expansion");
    struct outcome text = harness_run("lacis tag -l lang -e chat %s -o out.xml", bomb);
    assert_contains(text.err, "more than 200 times its size");
    ck_assert(!file_exists("out.xml"));
    ck_assert_str_eq(harness_run("lacis lookup -l lang -d %s --max-expansion 99999 chat", bomb).out,
                     "chat,.N:ms\n");
}

static const struct {
    const char *bytes, *message;
} refusals[] = {
    {"%%PDF-1.7", "t: this is a PDF"},
    {"PK\\003\\004", "t: this is a Word"},
    {"\\320\\317\\021\\340", "t: this is a Word"},
    {"\\211PNG\\000\\000\\000\\rIHDR", "t: not a text file"},
    {"\\303\\251\\n\\351 chat", "t:2: not UTF-8, unlike the text before"},
    {"\\377\\376a\\000\\n\\000b", "t:2: the file ends in the middle of a UTF-16 character"},
};

TEST_EACH(what_is_not_text_is_refused_by_name, refusals)
{
    fixture_language();
    struct outcome outcome =
        harness_run("printf '%s' >t; lacis tag -l lang -e chat t", refusals[_i].bytes);
    ck_assert_int_eq(outcome.status, 2);
    ck_assert_str_eq(outcome.out, "");
    assert_contains(outcome.err, refusals[_i].message);
}

static void write_folder(void)
{
    fixture_language();
    harness_write("in/b/<c>.xml",
                  "<?xml version='1.0'?><!DOCTYPE p [<!ENTITY e 'é'>]><p a='&e;'>&e; chat</p>");
    harness_write("in/a.txt", "chat");
    harness_write("in/a.xml", "<p/>");
    harness_write("in/.hidden", "chat");
}

TEST(a_folder_goes_on_past_an_unreadable_file)
{
    write_folder();
    harness_write("in/a.pdf", "%PDF-1.4");
    struct outcome outcome = harness_run("lacis tag -l lang -e chat in");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "in/a.pdf");
    ck_assert_str_eq(
        outcome.out, DECLARATION
        "<corpus>\n<text file=\"in/a.txt\"><match>chat</match></text>\n"
        "<text file=\"in/a.xml\"><p/></text>\n"
        "<text file=\"in/b/&lt;c&gt;.xml\"><p a='&amp;e;'>é <match>chat</match></p></text>\n"
        "</corpus>\n");
}

TEST(a_document_that_fails_late_never_looks_complete)
{
    write_folder();
    harness_run("{ echo '<d><p>'; yes 'le chat' | head -n 50000; } >in/a.xml");
    assert_contains(harness_run("lacis tag -l lang -e chien in | tail -n 4").out,
                    "</p></d><cut-short/></text>\n<text file=\"in/b");
    ck_assert_str_eq(harness_run("lacis tag -l lang -e chien in -o out; ls out").out, "a.xml\nb\n");
}

TEST(shards_share_the_inputs_and_resume_keeps_what_is_done)
{
    write_folder();
    const char *tag = "lacis tag -l lang -e chat in -o in/out";
    ck_assert_str_eq(harness_run("%s --shard 2/2 && ls in/out", tag).out, "a.2.xml\n");
    harness_run("printf kept >in/out/a.2.xml");
    ck_assert_str_eq(harness_run("%s --resume && ls in/out", tag).out, "a.2.xml\na.xml\nb\n");
    ck_assert_str_eq(harness_read("in/out/a.2.xml"), "kept");
    assert_contains(harness_read("in/out/b/<c>.xml"), "&e; <match>chat</match>");
    assert_contains(harness_run("%s --shard 3/2", tag).err, "--shard takes I/N");
}

TEST(an_input_is_never_written_over)
{
    write_folder();
    assert_contains(harness_run("lacis tag -l lang -e chat in/a.txt -o in/a.txt").err,
                    "would replace");
    assert_contains(harness_run("lacis tag -l lang -e chat in/a.xml -o in").err, "would replace");
    ck_assert_str_eq(harness_read("in/a.xml"), "<p/>");
}
