//! Types for the cases that need them to come from another crate.

/// Only this crate may build it.
#[alignas::alignas]
#[non_exhaustive]
pub struct Open {
    /// A public field.
    #[alignas(8)]
    pub id: u8,
}
