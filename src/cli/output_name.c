#include "cli/output_name.h"

#include "io/file.h"
#include "io/path.h"

/* A name that is in no list may be anybody's own, and is taken. */
static const struct {
    const char *extensions, *remedy;
} foreign[] = {
    {".xlsx .xls .xlsm .ods .numbers", "the .csv of find and count opens in any spreadsheet"},
    {".docx .doc .odt .rtf .pages .epub", "a word processor opens the .html of find"},
    {".pdf .png .jpg .jpeg", "a browser can print an .html or an .svg"},
    {".parquet .feather .arrow .sqlite .db .pkl .rds .rdata .sav .dta",
     "pandas and R read the .csv and the .jsonl of find and count"},
    {".gz .bz2 .xz .zst .zip .7z", "pipe the result into the program that packs it"},
};

bool output_name_check(const struct arguments *arguments, struct error *error)
{
    const char *path = arguments_value(arguments, "output");
    if (path == NULL || file_is_folder(path)) {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(foreign); i++) {
        for (struct span rest = span_of(foreign[i].extensions); rest.size > 0;) {
            char *extension = memory_format("%.*s", (int)span_find_byte(rest, ' '), rest.data);
            bool refused = path_has_extension(path, extension);
            free(extension);
            if (refused) {
                return error_input(error, "%s: lacis does not write %s files; %s", path,
                                   path_extension(path).data, foreign[i].remedy);
            }
            span_take_field(&rest, ' ');
        }
    }
    return true;
}
