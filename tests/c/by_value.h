/* The C half of `by_value.rs`, for C and C++. It needs a function `same_T` for each type `T`. */
#include <string.h>

#define SAME_BYTES(member) \
    if (memcmp(&a->member, &b->member, sizeof a->member) != 0) return 0

#define SAME_EACH(T, member) \
    for (size_t i = 0, size = sizeof a->member; i < size / sizeof(T); i++) \
        if (!same_##T((const T *)&a->member + i, (const T *)&b->member + i)) return 0

/* The scalars around the value shift it off the first registers, and show how many it used up. */
#define BY_VALUE(T) \
    static int take_##T(int before, float half, T value, int after, double quarter, const T *expected) { \
        return before == 1 && half == 0.5f && after == 2 && quarter == 0.25 && same_##T(&value, expected); \
    } \
    /* Here no register is left on 32-bit ARM, and the stack has an odd number of words. */ \
    static int crowded_##T(int a, int b, int c, int d, int e, double p, double q, double r, double s, double t, \
                           double u, double v, double w, T value, int after, const T *expected) { \
        return a + b + c + d + e == 5 && p + q + r + s + t + u + v + w == 4 && after == 2 && same_##T(&value, expected); \
    } \
    static int call_##T(T (*echo)(int, float, T, int, double), const T *value) { \
        T echoed = echo(1, 0.5f, *value, 2, 0.25); \
        return same_##T(&echoed, value); \
    } \
    static T give_##T(int before, const T *value) { \
        (void)before; \
        return *value; \
    }

typedef void (*any_function)(void);

#define CALLS(T) \
    {(any_function)take_##T, (any_function)crowded_##T, (any_function)call_##T, (any_function)give_##T, (any_function)same_##T}

#ifdef __cplusplus
#define CALL_TABLE(name) extern "C" const any_function name[][5]
#else
#define CALL_TABLE(name) const any_function name[][5]
#endif
