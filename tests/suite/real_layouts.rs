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
}

#[cfg(target_os = "linux")]
#[test]
fn the_advice_for_packed_structs_gives_c_layouts() {
    use alignas::Aligned;

    #[repr(C, packed)]
    struct Mailbox {
        version: u16,
        flags: u16,
        cmdr_off: u32,
        cmdr_size: u32,
        cmd_head: u32,
        padding: [u8; 48],
        cmd_tail: u32,
    }
    let mut mailbox = layout!(Mailbox { version, flags, cmdr_off, cmdr_size, cmd_head, cmd_tail });
    mailbox[..2].copy_from_slice(&layout!(Aligned < Mailbox, 64 > {}));
    assert_eq!(mailbox, in_c!(tcmu_mailbox_layout, 8));

    #[repr(C, packed)]
    struct Time {
        sec: i64,
        nsec: i32,
        flags: u32,
    }
    let mut time = layout!(Time { sec, nsec, flags });
    time[..2].copy_from_slice(&layout!(Aligned < Time, 4 > {}));
    assert_eq!(time, in_c!(pps_ktime_compat_layout, 5));
}
