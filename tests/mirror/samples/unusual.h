/* What few headers have. */
#include <stdarg.h>
#include <stdint.h>

typedef float quad __attribute__((vector_size(16)));
typedef short pair_of_words __attribute__((vector_size(8)));
typedef uint32_t u32;

/* Each differs between 32- and 64-bit targets. */
struct word_sized {
    _Alignas(long) char tag;
    char fill[8 - sizeof(void *) + 1];
    long double precise;
    unsigned long a : 20, b : 20;
};

struct lanes {
    quad floats;
    pair_of_words words;
    double _Complex wave;
};

struct shared {
    _Atomic uint64_t count;
    _Atomic(struct shared *) next;
    _Atomic double mean;
};

struct Option {
    int type, self, self_, a$b, größe, цена;
    u32 c_int;
};

typedef struct {
    char other;
} names;

struct names {
    names inner;
    enum { value, f, None } which;
    struct {
        int x;
    } point[2], *pointer;
};

#pragma pack(push, 2)
struct two {
    char a;
    int b;
    struct __attribute__((aligned(8))) eight {
        int c;
    } d;
};
#pragma pack(pop)

union register_view {
    uint16_t whole;
    _Bool enabled : 1;
    uint64_t : 64;
};

struct gaps {
    float before;
    unsigned long long wide : 40;
    char plain : 3;
    int : 32;
    int after;
};

struct callbacks {
    void (*log)(const char *, ...);
    long double (*scale)(long double);
    void (*(*factory)(struct gaps))(void);
    int (*transfer)(const struct callbacks *, const unsigned char *, unsigned long long, unsigned long long, void *);
};

struct __attribute__((packed)) tight {
    signed char odd : 3;
    uint64_t full : 64;
    enum { BELOW = -2, ABOVE = 1 } state : 2;
};

typedef struct eight __attribute__((aligned(2))) loose_eight;

struct unaligned {
    char kind;
    int len __attribute__((packed));
    int rest;
    loose_eight *next;
};
