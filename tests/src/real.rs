//! Structs from public projects, written in Rust.

#![expect(missing_docs, reason = "the fields are documented by their projects")]

use std::ffi::{c_char, c_int, c_void};

use alignas::{CLayout, alignas};

/// From `linux/can.h`.
#[alignas]
#[derive(CLayout)]
pub struct CanFdFrame {
    pub can_id: u32,
    pub len: u8,
    pub flags: u8,
    pub __res0: u8,
    pub __res1: u8,
    #[alignas(8)]
    pub data: [u8; 64],
}

/// From `linux/rseq.h`.
#[alignas(4 * size_of::<u64>())]
#[derive(CLayout)]
pub struct Rseq {
    pub cpu_id_start: u32,
    pub cpu_id: u32,
    pub rseq_cs: u64,
    pub flags: u32,
}

/// From `linux/kcov.h`. The requests matter where `u64` is 4-aligned.
#[alignas]
#[derive(CLayout)]
pub struct KcovRemoteArg {
    pub trace_mode: u32,
    pub area_size: u32,
    pub num_handles: u32,
    #[alignas(8)]
    pub common_handle: u64,
    #[alignas(8)]
    pub handles: [u64; 0],
}

const ALIGN_SIZE: usize = 64;

/// From `linux/target_core_user.h`.
#[alignas]
#[derive(CLayout)]
#[repr(C, packed)]
pub struct TcmuMailbox {
    pub version: u16,
    pub flags: u16,
    pub cmdr_off: u32,
    pub cmdr_size: u32,
    pub cmd_head: u32,
    #[alignas(ALIGN_SIZE)]
    pub cmd_tail: u32,
}

/// From `linux/pps.h`.
#[alignas(4)]
#[derive(CLayout)]
#[repr(C, packed)]
pub struct PpsKtimeCompat {
    pub sec: i64,
    pub nsec: i32,
    pub flags: u32,
}

/// From `sound/compress_params.h`.
#[alignas(4)]
#[derive(CLayout)]
#[repr(C, packed)]
pub struct SndCodec {
    pub id: u32,
    pub ch_in: u32,
    pub ch_out: u32,
    pub sample_rate: u32,
    pub bit_rate: u32,
    pub rate_control: u32,
    pub profile: u32,
    pub level: u32,
    pub ch_mode: u32,
    pub format: u32,
    pub align: u32,
    pub options: SndCodecOptions,
    pub reserved: [u32; 3],
}

/// From the same header, with two of its members.
#[alignas(4)]
#[derive(CLayout)]
#[repr(C, packed)]
pub union SndCodecOptions {
    pub flac: SndEncFlac,
    pub generic: SndEncGeneric,
}

/// From the same header.
#[alignas(4)]
#[derive(Clone, Copy, CLayout)]
#[repr(C, packed)]
pub struct SndEncFlac {
    pub num: u32,
    pub gain: u32,
}

/// From the same header.
#[alignas(4)]
#[derive(Clone, Copy, CLayout)]
#[repr(C, packed)]
pub struct SndEncGeneric {
    pub bw: u32,
    pub reserved: [i32; 15],
}

/// After the Vulkan Tutorial's uniform buffer, with arrays for the glm types.
#[alignas]
#[derive(CLayout)]
pub struct UniformBuffer {
    pub foo: [f32; 2],
    #[alignas(16)]
    pub model: [[f32; 4]; 4],
    pub view: [[f32; 4]; 4],
    pub proj: [[f32; 4]; 4],
}

const RTE_CACHE_LINE_SIZE: u32 = 64;

/// After DPDK's `rte_ring`, with arrays for the anonymous unions.
#[alignas]
#[derive(CLayout)]
pub struct RteRing {
    #[alignas(RTE_CACHE_LINE_SIZE)]
    pub name: [c_char; 29],
    pub flags: c_int,
    pub memzone: *const c_void,
    pub size: u32,
    pub mask: u32,
    pub capacity: u32,
    #[alignas(RTE_CACHE_LINE_SIZE)]
    pub pad0: c_char,
    #[alignas(RTE_CACHE_LINE_SIZE)]
    pub prod: [u64; 3],
    #[alignas(RTE_CACHE_LINE_SIZE)]
    pub pad1: c_char,
    #[alignas(RTE_CACHE_LINE_SIZE)]
    pub cons: [u64; 3],
    #[alignas(RTE_CACHE_LINE_SIZE)]
    pub pad2: c_char,
}

/// After DPDK's `rte_thash_tuple`, with arrays for the member structs.
#[alignas(16)]
#[derive(CLayout)]
pub union RteThashTuple {
    pub v4: [u32; 3],
    pub v6: [u32; 9],
}
