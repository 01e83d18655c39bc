#include <stddef.h>

#include "ring.h"

const size_t ring_layout[] = {
    sizeof(struct ring), alignof(struct ring),
    offsetof(struct ring, head), offsetof(struct ring, tail), offsetof(struct ring, flags),
};

const size_t span_layout[] = {
    sizeof(struct span), alignof(struct span), offsetof(struct span, start), offsetof(struct span, end),
};

void ring_push(struct ring *ring, uint32_t count) {
    ring->tail += count;
    ring->flags |= 1;
}

float span_length(struct span span) { return span.end - span.start; }
