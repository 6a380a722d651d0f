/* Walks the paths of a grammar one at a time, depth first, in the order of a graph's boxes.
 *
 * A walk either gives every path up to the point where it would loop, or else, given the shortest
 * distances, every whole path of one *length*: the number of labels that read, and of calls that
 * are named rather than entered. */
#ifndef LACIS_COMPILE_LIST_PATHS_H
#define LACIS_COMPILE_LIST_PATHS_H

#include "base/table.h"
#include "grammar/grammar.h"

enum call_treatment { CALL_IS_ENTERED, CALL_IS_NAMED, CALL_ENDS_PATH };

struct path_options {
    const struct grammar *grammar;
    uint32_t graph;
    const uint8_t *treatments; /* by graph: what a call to it does */
    struct span last_input;    /* if not empty, a label that reads this ends the path */
    const uint32_t *distances; /* from path_distances, for a walk of one length; or else NULL */
    uint32_t length;
};

/* For each state, the length of the shortest way to the end of its graph, or NONE. The caller frees
 * it. */
uint32_t *path_distances(const struct path_options *options);

struct path_step {
    uint32_t label; /* as in a transition; NONE for the start, and to enter or leave a graph */
    uint32_t state;
    uint32_t frame; /* the calls that are open */
    uint32_t visit; /* the frame last entered or left: a state is met again only in the same one */
    uint32_t length;
    uint32_t tried; /* how many ways on have been taken */
};

enum path_end {
    PATH_NONE, /* there is no other */
    PATH_WHOLE,
    PATH_LOOPS,   /* its last step comes back to step `loop_start` */
    PATH_STOPPED, /* its last step is a call or a label that ends paths */
    PATH_PAUSED,  /* `effort` ran out before a path was found; the walk may go on */
};

struct call_frame {
    uint32_t parent, transition;
    uint32_t distance; /* to the end of the path, once the call is over */
    uint32_t repeats;  /* how many outer frames are of the same transition */
};

struct path_walk {
    struct path_options options;
    VECTOR(struct path_step) steps; /* the path just given */
    size_t loop_start;
    uint32_t next_length; /* the least length above this walk's that may have a path, or NONE */
    uint64_t effort;      /* steps left; it starts at UINT64_MAX */
    bool must_retreat;
    VECTOR(struct call_frame) frames;
    struct table frame_of;   /* (parent, transition) -> frames */
    uint32_t *times_on_path; /* by state */
};

void path_walk_start(struct path_walk *walk, const struct path_options *options);
/* Begins again, once the walk has ended, from another graph or for another length. */
void path_walk_restart(struct path_walk *walk, uint32_t graph, uint32_t length);
enum path_end path_walk_next(struct path_walk *walk);
void path_walk_free(struct path_walk *walk);

#endif
