#include "index/store/settings.h"

#include "base/packing.h"
#include "io/path.h"

enum field_type { FIELD_FLAG, FIELD_CHOICE, FIELD_STRING, FIELD_PATH, FIELD_PATHS };

#define FIELD(member) offsetof(struct index_settings, member)

static const struct settings_field {
    const char *flag;
    size_t offset;
    enum field_type type;
    bool of_documents;
} fields[] = {
    {"lang", FIELD(language.folder), FIELD_PATH, false},
    {"unitex", FIELD(language.unitex), FIELD_PATH, false},
    {"dict", FIELD(language.dictionaries), FIELD_PATHS, false},
    {"morphological-dict", FIELD(language.morphology), FIELD_PATHS, false},
    {"char-by-char", FIELD(language.by_character), FIELD_CHOICE, false},
    {"start-on-space", FIELD(language.start_on_space), FIELD_CHOICE, false},
    {"repository", FIELD(language.repository), FIELD_PATH, false},
    {"repositories", FIELD(language.named_repositories), FIELD_STRING, false},
    {"ignore-accents", FIELD(language.ignore_accents), FIELD_FLAG, false},
    {"dehyphenate", FIELD(language.dehyphenate), FIELD_FLAG, false},
    {"encoding", FIELD(language.decoding.encoding), FIELD_STRING, true},
    {"annotations", FIELD(language.annotations), FIELD_FLAG, true},
    {"input", FIELD(source.format), FIELD_CHOICE, true},
    {"within", FIELD(source.within), FIELD_STRING, true},
    {"skip", FIELD(source.skip), FIELD_STRING, true},
    {"inline", FIELD(source.inlined), FIELD_STRING, true},
    {"field", FIELD(source.fields), FIELD_STRING, true},
    {"reading", FIELD(source.original), FIELD_FLAG, true},
};

_Static_assert(sizeof(enum language_switch) == sizeof(unsigned) &&
                   sizeof(enum source_format) == sizeof(unsigned),
               "a choice is read as an unsigned");

static size_t size_of(enum field_type type)
{
    static const size_t sizes[] = {sizeof(bool), sizeof(unsigned), sizeof(const char *),
                                   sizeof(const char *), sizeof(struct path_list)};
    return sizes[type];
}

static void add_value(struct buffer *out, const struct settings_field *field, const char *value)
{
    char *absolute = field->type >= FIELD_PATH ? path_absolute(value) : NULL;
    packing_add_text(out, span_of(field->flag));
    packing_add_text(out, span_of(absolute != NULL ? absolute : value));
    free(absolute);
}

static void pack_field(const struct index_settings *settings, const struct settings_field *field,
                       struct buffer *out)
{
    const void *member = (const char *)settings + field->offset;
    if (field->type == FIELD_PATHS) {
        const struct path_list *paths = member;
        for (size_t i = 0; i < paths->count; i++) {
            add_value(out, field, paths->items[i]);
        }
    } else if (field->type >= FIELD_STRING) {
        if (*(const char *const *)member != NULL) {
            add_value(out, field, *(const char *const *)member);
        }
    } else {
        unsigned value =
            field->type == FIELD_FLAG ? *(const bool *)member : *(const unsigned *)member;
        if (value != 0) {
            add_value(out, field, (const char[]){(char)('0' + value), '\0'});
        }
    }
}

void settings_pack(const struct index_settings *settings, struct buffer *out)
{
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        pack_field(settings, &fields[i], out);
    }
}

static void unpack_field(void *member, enum field_type type, const char *value, struct arena *arena)
{
    if (type == FIELD_PATHS) {
        struct path_list *paths = member;
        const char **items = arena_take(arena, (paths->count + 1) * sizeof *items);
        for (size_t i = 0; i < paths->count; i++) {
            items[i] = paths->items[i];
        }
        items[paths->count] = value;
        *paths = (struct path_list){items, paths->count + 1};
    } else if (type >= FIELD_STRING) {
        *(const char **)member = value;
    } else if (type == FIELD_CHOICE) {
        *(unsigned *)member = (unsigned)(value[0] - '0');
    } else {
        *(bool *)member = true;
    }
}

bool settings_unpack(struct index_settings *settings, struct span bytes, struct arena *arena)
{
    *settings = (struct index_settings){0};
    struct unpacker unpacker = {.rest = bytes};
    while (unpacker.rest.size > 0) {
        struct span flag = unpack_text(&unpacker);
        const char *value = arena_copy(arena, unpack_text(&unpacker)).data;
        size_t i = 0;
        while (i < COUNT_OF(fields) && !span_is(flag, fields[i].flag)) {
            i++;
        }
        if (i == COUNT_OF(fields)) {
            return false;
        }
        unpack_field((char *)settings + fields[i].offset, fields[i].type, value, arena);
    }
    return !unpacker.overrun;
}

const char *settings_inherit(struct index_settings *given, const struct index_settings *stored)
{
    const char *conflict = NULL;
    struct buffer ours = {0};
    struct buffer theirs = {0};
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        const struct settings_field *field = &fields[i];
        ours.size = theirs.size = 0;
        pack_field(given, field, &ours);
        pack_field(stored, field, &theirs);
        if (ours.size == 0) {
            memcpy((char *)given + field->offset, (const char *)stored + field->offset,
                   size_of(field->type));
        } else if (field->of_documents && !span_equals(buffer_span(&ours), buffer_span(&theirs))) {
            conflict = field->flag;
        }
    }
    buffer_free(&ours);
    buffer_free(&theirs);
    return conflict;
}
