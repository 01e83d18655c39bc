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

extern const uint8_t EXPORTED_TABLE[3];
extern uint32_t EXPORTED_COUNTER;
alignas(256) const uint16_t imported_table[3] = {7, 8, 9};

uintptr_t exported_table_address(void) { return (uintptr_t)EXPORTED_TABLE; }

uintptr_t exported_counter_add(void) {
    EXPORTED_COUNTER += EXPORTED_TABLE[2];
    return (uintptr_t)&EXPORTED_COUNTER;
}
