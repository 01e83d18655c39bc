/* Sends COUNT messages through the ring in FILE. Rust writes ring.h. */

#define _POSIX_C_SOURCE 200809L

#include <fcntl.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "ring.h"

_Static_assert(ATOMIC_INT_LOCK_FREE == 2, "a lock would be private to this process");

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: producer FILE COUNT\n", stderr);
        return 2;
    }
    /* If the consumer is killed, the ring stays full for ever. */
    alarm(90);

    int file = open(argv[1], O_RDWR);
    Ring *ring = file < 0 ? MAP_FAILED : mmap(NULL, sizeof *ring, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (ring == MAP_FAILED) {
        perror(argv[1]);
        return 1;
    }

    const uint32_t slots = sizeof ring->slots / sizeof ring->slots[0];
    const uint32_t count = (uint32_t)strtoul(argv[2], NULL, 10);
    for (uint32_t seq = 0; seq < count; seq++) {
        while (seq - atomic_load_explicit(&ring->read, memory_order_acquire) == slots) {
            nanosleep(&(struct timespec){.tv_nsec = 50000}, NULL);
        }
        ring->slots[seq % slots] = (Message){.seq = seq, .value = seq * UINT64_C(0x9E3779B97F4A7C15)};
        atomic_store_explicit(&ring->written, seq + 1, memory_order_release);
    }
    printf("C, with pointers of %zu bits, sent %lu messages\n", 8 * sizeof(void *), (unsigned long)count);
    return 0;
}
