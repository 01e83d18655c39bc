/* C's own reads and writes of the samples' bit-fields. */
#include "samples/ring.h"
#include "samples/unusual.h"

#define ACCESSORS(T, member) \
    long long get_##member(const T *holder) { return holder->member; } \
    void set_##member(T *holder, long long value) { holder->member = value; }

ACCESSORS(struct event, ready)
ACCESSORS(struct event, delta)
ACCESSORS(struct word_sized, a)
ACCESSORS(struct word_sized, b)
ACCESSORS(struct gaps, wide)
ACCESSORS(struct gaps, plain)
ACCESSORS(struct tight, odd)
ACCESSORS(struct tight, full)
ACCESSORS(struct tight, state)

float gaps_before(struct gaps gaps) { return gaps.before + gaps.after; }
