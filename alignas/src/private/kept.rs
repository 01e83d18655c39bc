//! The alignment that packing leaves alone.
//!
//! GCC packs a member whatever its type. MSVC keeps every alignment that was requested, at any depth.

use core::cell::{Cell, UnsafeCell};
use core::mem::{ManuallyDrop, MaybeUninit};

use super::{Probe, strictest};
use crate::layout::describe::{Body, Definition, Kind};
use crate::{Align, Aligned, CLayout, FieldLayout, TypeLayout, ValidAlign};

/// MSVC has no stricter type that was not requested to be so.
const MAX_NATURAL: usize = 8;

/// The strictest request in a type. The attribute implements it only when it builds for MSVC.
pub trait Requested {
    const ALIGN: usize;
}

macro_rules! as_contents {
    ($([$($params:tt)*] $ty:ty;)*) => {$(
        impl<T: Requested, $($params)*> Requested for $ty {
            const ALIGN: usize = T::ALIGN;
        }
    )*};
}

as_contents! {
    [const LEN: usize] [T; LEN];
    [] Cell<T>;
    [] UnsafeCell<T>;
    [] ManuallyDrop<T>;
    [] MaybeUninit<T>;
    [] crate::Packed<T>;
}

impl<T, const N: usize> Requested for Aligned<T, N>
where
    Align<N>: ValidAlign,
{
    const ALIGN: usize = align_of::<Self>();
}

impl<T: ?Sized + Requested> Probe<T> {
    pub const REQUESTED: usize = strictest([T::ALIGN as i128, 1]);
}

impl<T: CLayout> Probe<T> {
    pub const DESCRIBED: usize = requested_in(T::LAYOUT);
}

/// Zero stands for no answer.
pub trait NotRequested {
    const REQUESTED: usize = 0;
    const DESCRIBED: usize = 0;
}

impl<T: ?Sized> NotRequested for Probe<T> {}

#[doc(hidden)]
#[macro_export]
macro_rules! __kept {
    ($ty:ty) => {{
        use $crate::__private::{Fallback as _, NotRequested as _};
        $crate::__private::kept_of(
            <$crate::__private::Probe<$ty>>::REQUESTED,
            <$crate::__private::Probe<$ty>>::DESCRIBED,
            <$crate::__private::Probe<$ty>>::AS_BUILTIN,
        )
    }};
}

pub const fn kept_of(requested: usize, described: usize, align: usize) -> usize {
    // Cargo may build the macros for MSVC and this crate for another target.
    if !cfg!(any(target_env = "msvc", target_os = "uefi")) {
        return 1;
    }
    match strictest([requested as i128, described as i128]) {
        0 if align > MAX_NATURAL => align,
        known => known,
    }
}

const fn requested_in(layout: &TypeLayout) -> usize {
    match &layout.kind {
        Kind::Array(inner, _) | Kind::Packed(inner) => requested_in(inner),
        Kind::Defined(_) if layout.request().is_some() => layout.align,
        Kind::Defined(Definition { body: Body::Transparent(fields), .. }) => requested_among(fields),
        Kind::Defined(_) => requested_among(layout.fields()),
        Kind::Scalar { .. } => 1,
        _ if layout.align > MAX_NATURAL => layout.align,
        _ => 1,
    }
}

const fn requested_among(fields: &[FieldLayout]) -> usize {
    let (mut requested, mut rest) = (1, fields);
    while let [field, others @ ..] = rest {
        requested =
            strictest([requested as i128, field.requests().on_member as i128, requested_in(field.ty()) as i128]);
        rest = others;
    }
    requested
}
