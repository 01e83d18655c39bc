//! Which types can be made from zeroed memory without `unsafe`.

/// Integers, floats, `bool` and arrays of them: the types that the `zeroed` constructors take.
///
/// The trait is sealed. For your own types, see the `from_zeroable` constructors of the `bytemuck`
/// feature.
#[diagnostic::on_unimplemented(
    message = "`zeroed` takes numbers and arrays of them, not `{Self}`",
    note = "derive `bytemuck::Zeroable` and call `from_zeroable`, with the `bytemuck` feature"
)]
pub trait Numeric: sealed::ZeroIsValid {}

mod sealed {
    /// # Safety
    ///
    /// All-zero bytes must be a valid value.
    pub unsafe trait ZeroIsValid {}
}

macro_rules! numeric {
    ($($ty:ty)*) => {$(
        // SAFETY: Zero bytes are the number zero, or `false`.
        unsafe impl sealed::ZeroIsValid for $ty {}
        impl Numeric for $ty {}
    )*};
}

numeric!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool);

// SAFETY: An array is nothing but its elements.
unsafe impl<T: Numeric, const LEN: usize> sealed::ZeroIsValid for [T; LEN] {}
impl<T: Numeric, const LEN: usize> Numeric for [T; LEN] {}
