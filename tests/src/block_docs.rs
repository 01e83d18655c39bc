//! Docs with stars of their own. `c/format_1/block_docs.h` was written from exactly this text.

use alignas::CLayout;
use alignas::c::Header;

/**
 * Counts events.
 *
 * * A bullet, with a line that is long enough for a formatter to break it in two, or even in three * 1.
 * * Another.
 */
#[derive(CLayout)]
#[repr(C)]
pub struct Counter {
    /** Starts at once,
     * and goes on. */
    pub count: u64,
    #[doc = "Either:\n* this\n* that"]
    pub kind: u8,
    /**
     **Bold**, with no stars before it.
     */
    pub flags: u8,
    /** One line, which is long enough for a formatter to break it in two, somewhere near *this* word. */
    pub spare: u8,
}

/// A header of the one type.
pub fn header() -> Header {
    Header::new("BLOCK_DOCS_H").add::<Counter>()
}
