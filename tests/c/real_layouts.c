/* The size, alignment and offsets of structs from public projects, as the C compiler sees them. */
#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>

#define LAYOUT(name, ...) const size_t name[] = {sizeof(T), alignof(T), __VA_ARGS__}
#define AT(member) offsetof(T, member)

#ifdef __linux__
#include <linux/can.h>
#include <linux/kcov.h>
#include <linux/pps.h>
#include <linux/rseq.h>
#include <linux/target_core_user.h>

#define T struct canfd_frame
LAYOUT(canfd_frame_layout, AT(can_id), AT(len), AT(flags), AT(__res0), AT(__res1), AT(data));
#undef T
#define T struct rseq
LAYOUT(rseq_layout, AT(cpu_id_start), AT(cpu_id), AT(rseq_cs), AT(flags));
#undef T
#define T struct kcov_remote_arg
LAYOUT(kcov_remote_arg_layout, AT(trace_mode), AT(area_size), AT(num_handles), AT(common_handle), AT(handles));
#undef T
#define T struct tcmu_mailbox
LAYOUT(tcmu_mailbox_layout, AT(version), AT(flags), AT(cmdr_off), AT(cmdr_size), AT(cmd_head), AT(cmd_tail));
#undef T
#define T struct pps_ktime_compat
LAYOUT(pps_ktime_compat_layout, AT(sec), AT(nsec), AT(flags));
#undef T
#endif

struct uniform_buffer { float foo[2]; alignas(16) float model[4][4]; float view[4][4], proj[4][4]; };
#define T struct uniform_buffer
LAYOUT(uniform_buffer_layout, AT(foo), AT(model), AT(view), AT(proj));
#undef T

struct rte_ring {
    alignas(64) char name[29];
    int flags;
    const void *memzone;
    uint32_t size, mask, capacity;
    alignas(64) char pad0;
    alignas(64) uint64_t prod[3];
    alignas(64) char pad1;
    alignas(64) uint64_t cons[3];
    alignas(64) char pad2;
};
#define T struct rte_ring
LAYOUT(rte_ring_layout, AT(name), AT(flags), AT(memzone), AT(size), AT(mask), AT(capacity), AT(pad0), AT(prod),
       AT(pad1), AT(cons), AT(pad2));
#undef T

union __attribute__((aligned(16))) rte_thash_tuple { uint32_t v4[3], v6[9]; };
#define T union rte_thash_tuple
LAYOUT(rte_thash_tuple_layout, AT(v4), AT(v6));
#undef T
