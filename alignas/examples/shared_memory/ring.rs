//! The types that both processes see. C's header is written from them.

use std::cell::UnsafeCell;
use std::sync::atomic::AtomicU32;

use alignas::{CLayout, alignas};

/// A power of two, so that the counters may wrap.
pub(crate) const SLOTS: usize = 256;

#[alignas]
#[derive(Clone, Copy, Debug, CLayout)]
pub(crate) struct Message {
    pub(crate) seq: u32,
    /// Without the request, i686 would put it at 4.
    #[alignas(8)]
    pub(crate) value: u64,
}

/// One producer and one consumer. Each counter has a cache line of its own.
#[alignas]
#[derive(CLayout)]
pub(crate) struct Ring {
    /// Only the producer changes it, after it has filled a slot.
    #[alignas(64)]
    pub(crate) written: AtomicU32,
    /// Only the consumer changes it, after it has copied a slot.
    #[alignas(64)]
    pub(crate) read: AtomicU32,
    #[alignas(64)]
    pub(crate) slots: [UnsafeCell<Message>; SLOTS],
}
