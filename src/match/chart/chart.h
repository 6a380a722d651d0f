/* Step 3: the chart. From one token, every way through the grammar, with the shared parts done
 * once.
 *
 * A *call* is a graph, a context or a morphological block entered at one place with one set of
 * bindings; it is explored once, whoever asks. A *node* is a state of a call at a place. Outputs
 * lie on the edges and take no part in a node's identity, so 2^n analyses make a chart of size n.
 * A caller waits on its callee's results, and is told of late ones: left recursion needs no more.
 *
 * The search is depth first, on a stack of its own, in the order of steps.h.
 * Invariant: a node's edges, and a call's results, are in the order that Unitex would find them. */
#ifndef LACIS_MATCH_CHART_CHART_H
#define LACIS_MATCH_CHART_CHART_H

#include "match/chart/bindings.h"
#include "match/chart/morphemes.h"
#include "match/chart/prospects.h"
#include "match/chart/questions.h"
#include "match/chart/steps.h"

/* Before byte `offset` of a token. The offset is 0 except inside a word. */
struct place {
    uint32_t token, offset;
};

enum segment_kind {
    SEGMENT_LITERAL,
    SEGMENT_VALUE,
    SEGMENT_CUT,   /* $*: the place's offset is how many tokens it skips */
    SEGMENT_ERROR, /* the text is the message */
    SEGMENT_TRACE,
    SEGMENT_HIDE, /* until SEGMENT_SHOW comes a context, which only a trace records */
    SEGMENT_SHOW,
    SEGMENT_NAME, /* of a variable; its value is the next segment */
};

/* One thing that an edge writes. */
struct segment {
    struct span text;
    struct place place;
    /* A value that copies whole tokens says which, so that it can be spelt in another place:
     * `length` tokens, from `back` before the place, with the case that a part gives them. */
    uint32_t back, length;
    uint8_t kind;   /* enum segment_kind */
    uint8_t casing; /* enum part_kind */
    bool protect;
    bool passing; /* its text ends with the chart */
};

enum call_kind {
    CALL_ROOT,
    CALL_GRAPH,
    CALL_CONTEXT,
    CALL_BLOCK,   /* from $< to $> */
    CALL_LETTERS, /* a graph called inside a block */
};

enum {
    CALL_BOUNDED = 1, /* the scanner saw it, and it need not go past the limit */
    CALL_LAST = 2,    /* only results at the limit are of use */
    CALL_WATCHED = 4, /* it stops at the horizon */
    CALL_ENDING = 8,  /* a match ends wherever it does, and only the longest is of use */
};

struct call {
    uint32_t entry, bindings;
    struct place place;
    uint32_t first_node;
    uint32_t opener; /* the call that first asked for it */
    uint32_t stack;  /* see prospects.h; NONE if its callers may go on in different ways */
    uint32_t first_result, last_result, first_waiter;
    int32_t best_weight;
    uint8_t kind, flags;
    bool hasty;   /* a context whose first result is all that matters */
    bool settled; /* it has had that result */
};

enum node_kind {
    NODE_STATE,
    NODE_RESULT, /* `state` is the exit of a block, or else 0 */
    NODE_WAITER, /* `state` is where it goes on; each edge from it uses one result of `callee` */
};

struct node {
    uint32_t call, state, bindings;
    struct place place;
    int32_t best_weight; /* of its call when it was made */
    uint32_t last_out, last_in;
    uint32_t next;   /* result or waiter of the same call */
    uint32_t callee; /* of a waiter */
    uint32_t note;   /* for translation */
    uint8_t kind;
    bool negated;    /* a waiter on $![ */
    bool productive; /* leads to a chosen result */
};

struct edge {
    uint32_t from, to;
    uint32_t earlier_out, earlier_in;
    uint32_t result; /* the callee's, or NONE */
    uint32_t first_segment, segment_count;
};

enum task_kind { TASK_STATE, TASK_RESULT, TASK_CALL, TASK_RETURN };

/* An edge still to be made. For TASK_CALL, `state` is the index of the step. */
struct task {
    uint32_t from, state, bindings;
    struct place place;
    uint32_t result;
    uint32_t first_segment, segment_count;
    enum task_kind kind;
};

/* What lies ahead of a place between tokens. */
struct lookahead {
    uint32_t token;              /* after a space, if there is one */
    uint32_t class, wider_class; /* of that token; and with its runs */
    uint32_t first_run, run_count;
    bool ended;
};

/* Where the scanner has been. */
struct scan_state {
    uint32_t token, configuration;
};

typedef VECTOR(struct scan_state) scan_state_vector;

/* A path that was stopped at the horizon. */
struct stopped_path {
    uint32_t from, state, bindings, token, result;
};

struct chart_request {
    const struct tokens *tokens;
    struct place origin;
    uint32_t limit;                       /* the last token at which a result matters, or NONE */
    bool exact;                           /* only results at the limit matter */
    const scan_state_vector *scan_states; /* or NULL */
    uint32_t block;   /* NONE, or a block to explore alone, without its outputs */
    bool is_context;  /* the block is one */
    uint32_t horizon; /* 0, or the last token that a path may go on from: see gaps.h */
};

struct chart {
    const struct program *program;
    struct classifier *classifier;
    struct steps *steps;
    struct morphemes *morphemes;

    struct chart_request request;
    bool evaluates, records, keeps_edges;
    bool needs_text;
    struct error *error;
    bool failed;

    VECTOR(struct call) calls; /* the first is the root */
    VECTOR(struct node) nodes;
    VECTOR(struct edge) edges;
    VECTOR(struct segment) segments;
    VECTOR(struct task) tasks;
    struct table call_index, node_index;
    struct bindings bindings;
    struct interner strings; /* captures and values */
    VECTOR(struct lookahead) lookaheads;
    run_vector runs;
    id_vector graphs, rows, chosen;
    struct buffer text, other_text, captured, spare_text;

    struct questions questions;
    VECTOR(struct stopped_path) stopped;
    struct prospects prospects;
    struct chart *inner; /* NULL until it is needed */
    unsigned depth;      /* how many charts it is inside */
    uint64_t done;       /* tasks, in this search */
    uint64_t work;       /* tasks done, in all its searches */
};

void chart_start(struct chart *chart, struct steps *steps, struct classifier *classifier,
                 struct morphemes *morphemes);
void chart_free(struct chart *chart);
size_t chart_bytes(const struct chart *chart);
/* Replaces the chart. Unless `needs_text` is then set, the results are those of the first call. */
bool chart_build(struct chart *chart, const struct chart_request *request, struct error *error);
/* Describes a search that has outgrown its memory. Returns false. */
bool chart_refuse_size(const struct chart *chart, uint32_t state, struct error *error);

/* What follows is shared by the files that make up the chart. */

/* Each stacks the tasks that leave a node, the first one on top. */
void chart_expand_tokens(struct chart *chart, uint32_t number);
void chart_expand_letters(struct chart *chart, uint32_t node);
/* For a wide state, lists in `chosen` the steps worth taking. False if they all are. It may add to
 * the chart. */
bool chart_choose_rows(struct chart *chart, uint32_t number);
/* Explores the call that a step would make, but does not go on from it. Returns the token where its
 * longest result ends, or 0 if it has none. */
uint32_t chart_try_call(struct chart *chart, uint32_t node, uint32_t index);
/* For the steps that are the same in both: calls, <E> and variables. `at` is where a variable
 * starts. */
void chart_take_common(struct chart *chart, struct task task, uint32_t index, struct place at);
/* Stacks `task` after writing the label's output at `place`, unless a test in it fails. */
void chart_write(struct chart *chart, struct task task, uint32_t label, struct place place);
/* The same for a label whose whole output is $name$: binds the entry to the name instead. */
void chart_keep_entry(struct chart *chart, struct task task, uint32_t label, struct place place,
                      uint32_t entry);
bool chart_keeps_entries(const struct chart *chart, uint32_t label);
const struct lookahead *chart_lookahead(struct chart *chart, uint32_t token);

/* Whether a context can be decided apart from the path that meets it, as a question. */
bool chart_can_ask(const struct chart *chart, const struct step *step);
/* The chart that answers this one's questions. */
struct chart *chart_inner(struct chart *chart);

/* Lets a chart answer questions without being built. */
static inline void chart_prepare_to_answer(struct chart *chart, const struct tokens *tokens,
                                           struct error *error)
{
    chart->request.tokens = tokens;
    chart->needs_text = chart->failed = false;
    chart->error = error;
}

/* Answers a question about the tokens from `origin` on, or returns NONE if it cannot. A
 * context may set `needs_text` or `failed`. */
uint32_t chart_answer(struct chart *chart, const struct question *question, uint32_t origin);
/* The same from the chart's own origin. Its results then depend on the answer. */
uint32_t chart_ask(struct chart *chart, struct question question);

/* Notes that the results depend on the letters of a token. */
static inline void chart_ask_type(struct chart *chart, uint32_t token)
{
    if (chart->questions.complete && chart->questions.last_type != token) {
        chart->questions.last_type = token;
        chart_ask(chart,
                  (struct question){QUESTION_TYPE, 0, {token - chart->request.origin.token}});
    }
}

/* Adds the text between two places. */
void chart_add_text(const struct chart *chart, struct place from, struct place to, bool protect,
                    struct buffer *out);
/* Whether there is a token at this index. */
static inline bool chart_has_token(struct chart *chart, uint32_t token)
{
    if (token < chart->request.tokens->count) {
        return true;
    }
    chart->needs_text |= !chart->request.tokens->ends_text;
    return false;
}

static inline struct span chart_token_text(const struct chart *chart, uint32_t token)
{
    return vocabulary_text(chart->classifier->glossary->vocabulary,
                           chart->request.tokens->types[token]);
}

/* A task that goes nowhere yet. */
static inline struct task chart_task_from(const struct chart *chart, uint32_t node)
{
    const struct node *from = &chart->nodes.items[node];
    return (struct task){
        .from = node, .bindings = from->bindings, .place = from->place, .result = NONE};
}

/* A task's segments must be added one after another. */
static inline void chart_add_segment(struct chart *chart, struct task *task, enum segment_kind kind,
                                     struct place place, struct span text)
{
    if (task->segment_count++ == 0) {
        task->first_segment = (uint32_t)chart->segments.count;
    }
    vector_push(&chart->segments,
                (struct segment){.text = text,
                                 .place = place,
                                 .kind = (uint8_t)kind,
                                 .passing = kind == SEGMENT_VALUE || kind == SEGMENT_ERROR});
}

#endif
