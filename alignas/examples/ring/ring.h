#ifndef RING_H
#define RING_H

#include <stdalign.h>
#include <stdint.h>

struct ring {
    uint32_t head;
    alignas(64) uint32_t tail;
    uint8_t flags;
};

struct span {
    float start;
    alignas(8) float end;
};

#endif
