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

/* One layout, but after an int AArch64 starts the first in x1 and the second in x2. */
struct __attribute__((aligned(16))) on_type { int64_t a, b; };
struct on_member { alignas(16) int64_t a; int64_t b; };

int64_t on_type_digits(int first, struct on_type rest) { return first * 100 + rest.a * 10 + rest.b; }
int64_t on_member_digits(int first, struct on_member rest) { return first * 100 + rest.a * 10 + rest.b; }

/* Without padding, a struct of floats travels in floating-point registers. */
struct four_floats { alignas(16) float x; float y; alignas(8) float z; float w; };

struct four_floats four_floats_reversed(struct four_floats v) { return (struct four_floats){v.w, v.z, v.y, v.x}; }
