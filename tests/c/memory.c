/* C's side of memory that changes hands. */
#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

const size_t max_align = alignof(max_align_t);

#ifndef _WIN32
uint32_t sum_and_free(uint8_t *bytes, size_t len) {
    uint32_t sum = 0;
    for (size_t i = 0; i < len; i++) sum += bytes[i];
    free(bytes);
    return sum;
}

void *allocate_sevens(size_t alignment, size_t len) {
    void *bytes = aligned_alloc(alignment, len);
    return bytes ? memset(bytes, 7, len) : NULL;
}
#endif
