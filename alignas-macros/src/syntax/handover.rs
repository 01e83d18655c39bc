//! The hidden options by which the attribute tells `#[derive(CLayout)]` what the item no longer shows.

/// How `#[alignas]` hands its requests on: `__request(text, alignment of the markers)`.
pub(crate) const REQUEST: &str = "__request";

/// How it hands on the user's `packed(K)`, which it may have raised: `__packed(K)`.
pub(crate) const PACKED: &str = "__packed";

/// How it says that the holes are filled.
pub(crate) const ZEROED: &str = "__zeroed";

/// How it says that the type is `repr(C)`, which it does not show to a derive that misses the markers.
pub(crate) const MARKED: &str = "__marked";
