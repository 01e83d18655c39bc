/* What most headers have. */
#include <stddef.h>
#include <stdint.h>

typedef uint64_t __attribute__((aligned(8))) aligned_u64;
typedef uint64_t __attribute__((aligned(4))) compat_u64;

struct engine;

typedef enum { RING_IDLE, RING_RUNNING = 4, RING_FAILED = -1 } ring_state;

typedef struct ring {
    uint32_t head;
    _Alignas(64) uint32_t tail;
    ring_state state;
    size_t len;
    const char *name;
    struct engine *engine;
    int (*on_wrap)(struct ring *, void *);
    long slots[2][4];
} ring_t;

struct event {
    uint32_t type;
    aligned_u64 time;
    union {
        float level;
        struct {
            uint16_t low, high;
        };
    };
    unsigned ready : 1, : 3;
    int delta : 12;
    uint8_t data[];
};

struct __attribute__((packed, aligned(8))) descriptor {
    uint8_t kind;
    uint32_t len;
    uint8_t flags[3];
    uint64_t address;
};

struct old_stat {
    uint32_t mode;
    compat_u64 size;
};
