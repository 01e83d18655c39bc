//! Structs from public projects against the C compiler, and against the system's headers on Linux.

use alignas_tests::layout;
use alignas_tests::real::*;

/// The table of that name in `real_layouts.c`.
macro_rules! in_c {
    ($table:ident, $len:expr) => {{
        unsafe extern "C" {
            safe static $table: [usize; $len];
        }
        $table
    }};
}

macro_rules! assert_as_in_c {
    ($table:ident, $($ty:tt)*) => {
        assert_eq!(layout!($($ty)*), in_c!($table, layout!($($ty)*).len()))
    };
}

#[test]
fn vulkan_and_dpdk() {
    assert_as_in_c!(uniform_buffer_layout, UniformBuffer { foo, model, view, proj });
    assert_as_in_c!(
        rte_ring_layout,
        RteRing { name, flags, memzone, size, mask, capacity, pad0, prod, pad1, cons, pad2 }
    );
    assert_as_in_c!(rte_thash_tuple_layout, RteThashTuple { v4, v6 });
}

#[cfg(target_os = "linux")]
#[test]
fn linux_headers() {
    assert_as_in_c!(canfd_frame_layout, CanFdFrame { can_id, len, flags, __res0, __res1, data });
    assert_as_in_c!(rseq_layout, Rseq { cpu_id_start, cpu_id, rseq_cs, flags });
    assert_as_in_c!(
        kcov_remote_arg_layout,
        KcovRemoteArg { trace_mode, area_size, num_handles, common_handle, handles }
    );
    assert_as_in_c!(tcmu_mailbox_layout, TcmuMailbox { version, flags, cmdr_off, cmdr_size, cmd_head, cmd_tail });
    assert_as_in_c!(pps_ktime_compat_layout, PpsKtimeCompat { sec, nsec, flags });
}
