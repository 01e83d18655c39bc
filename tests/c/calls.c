/* Functions that the suite calls with annotated structs. */
#include <stdalign.h>
#include <stdint.h>

struct float_pair { float a; alignas(8) float b; };
struct ring { uint32_t head; alignas(64) uint32_t tail; uint8_t flags; };

float float_pair_difference(struct float_pair pair) { return pair.a - pair.b; }

struct float_pair float_pair_through(struct float_pair (*callback)(struct float_pair), float a, float b) {
    return callback((struct float_pair){a, b});
}

void rings_advance(struct ring *rings, int count, void (*visit)(struct ring *)) {
    for (int i = 0; i < count; i++) {
        rings[i].tail = rings[i].head + rings[i].flags;
        visit(&rings[i]);
    }
}
