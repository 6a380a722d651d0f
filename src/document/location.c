#include "document/location.h"

#include "base/lanes.h"
#include "base/utf8.h"

enum { RUN = 64 };

static inline unsigned char ends_line(const char *byte)
{
    return (unsigned char)((byte[0] == '\r') | ((byte[0] == '\n') & (byte[-1] != '\r')));
}

struct location location_advance(const struct passage *passage, struct location place, uint64_t to)
{
    struct span text = passage_slice(passage, place.byte, to);
    size_t at = 0;
    if (place.byte == passage->offset && text.size > 0) {
        place.character++;
        place.line += text.data[0] == '\r' || text.data[0] == '\n';
        at++;
    }
    /* A loop of fixed length, which compilers turn into vector instructions. */
    for (; at + RUN <= text.size; at += RUN) {
        unsigned char characters = 0;
        unsigned char lines = 0;
        for (size_t i = 0; i < RUN; i++) {
            characters = (unsigned char)(characters + !utf8_continues(text.data[at + i]));
            lines = (unsigned char)(lines + ends_line(text.data + at + i));
        }
        place.character += characters;
        place.line += lines;
    }
    for (; at + LANE_COUNT <= text.size; at += LANE_COUNT) {
        byte_lanes lanes = lanes_at(text.data + at);
        place.character += lanes_count(lanes_start_characters(lanes));
        place.line +=
            lanes_count((lane_truths)((lanes == '\r') |
                                      ((lanes == '\n') & (lanes_at(text.data + at - 1) != '\r'))));
    }
    for (; at < text.size; at++) {
        place.character += !utf8_continues(text.data[at]);
        place.line += ends_line(text.data + at);
    }
    place.byte = to;
    return place;
}
