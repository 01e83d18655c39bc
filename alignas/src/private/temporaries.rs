//! The checks that keep `init!` from making a raw pointer to a temporary. None of them does anything when it runs.

use super::{Witness, never};

/// What a borrow can end as, by coercion or by casts.
#[diagnostic::on_unimplemented(message = "expected `{Self}`, found a borrow", label = "remove the `&`")]
pub trait Slot {
    /// It holds the borrow if that is a raw pointer's, which nothing else does.
    type Loan<'a>: Copy;
}

/// Whether the slot may take `Reference`, if it borrows a value: a raw pointer only if that is promoted to a constant.
#[diagnostic::on_unimplemented(message = "expected `{Self}`, found a borrow", label = "remove the `&`")]
pub trait Outlasts<Reference> {}

/// The reference that is coerced to this type, from which the borrowed value's type is inferred.
#[diagnostic::on_unimplemented(message = "expected `{Self}`, found a borrow", label = "remove the `&`")]
pub trait Lasting {
    type Reference;
}

macro_rules! pointers {
    ($([$($lifetime:lifetime)?] $pointer:ty: $loan:ty, $lasting:ty where [$($bound:tt)*];)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($lifetime,)? T: ?Sized> Slot for $pointer {
            type Loan<'a> = $loan;
        }

        #[diagnostic::do_not_recommend]
        impl<$($lifetime,)? T: ?Sized, Reference: $($bound)*> Outlasts<Reference> for $pointer {}

        #[diagnostic::do_not_recommend]
        impl<$($lifetime,)? T: ?Sized + $($bound)*> Lasting for $pointer {
            type Reference = $lasting;
        }
    )*};
}

pointers! {
    ['r] &'r T: (), Self where [];
    ['r] &'r mut T: (), Self where [];
    [] *const T: &'a (), &'static T where ['static];
    [] *mut T: &'a (), &'static mut T where ['static];
}

/// An address is a number, which cannot dangle.
macro_rules! addresses {
    ($($number:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Slot for $number {
            type Loan<'a> = ();
        }

        #[diagnostic::do_not_recommend]
        impl<Reference> Outlasts<Reference> for $number {}
    )*};
}

addresses!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 char);

#[inline(always)]
pub const fn through<S>(_: Witness<S>, value: S) -> S {
    value
}

// These return tuples, so that the type expected of the result does not reach the argument.

#[inline(always)]
pub const fn borrowed<T: ?Sized>(_: Witness<T>, _check: (), borrow: &T) -> (&T,) {
    (borrow,)
}

#[inline(always)]
pub const fn borrowed_mut<T: ?Sized>(_: Witness<T>, _check: (), borrow: &mut T) -> (&mut T,) {
    (borrow,)
}

#[inline(always)]
pub const fn addressed<T: ?Sized, Pointer>(_: Witness<T>, _check: (), pointer: Pointer) -> (Pointer,) {
    (pointer,)
}

#[inline(always)]
pub const fn lasting<S: Outlasts<R>, Expected: Lasting<Reference = R>, R>(
    _: Witness<S>,
    _: Witness<Expected>,
    borrow: R,
) -> (R,) {
    (borrow,)
}

pub const fn lend<T: ?Sized>(_: Witness<T>, _: &T) -> &() {
    &()
}

pub const fn if_raw<S: Slot>(_: Witness<S>, _: &()) -> S::Loan<'_> {
    never()
}

pub const fn used<T: Copy>(_: T) {}

#[inline(always)]
pub const fn is_never() -> bool {
    false
}
