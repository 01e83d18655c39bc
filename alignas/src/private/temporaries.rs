//! The checks that keep `init!` from making a raw pointer to a temporary. None of them runs.

use core::cell::Cell;
use core::marker::PhantomData;

use super::{Witness, never};

#[diagnostic::on_unimplemented(
    message = "this pointer would dangle: `init!` does not keep a temporary alive",
    label = "give the borrowed value a `let` of its own"
)]
pub trait KeepsBorrow {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> KeepsBorrow for &T {}
#[diagnostic::do_not_recommend]
impl<T: ?Sized> KeepsBorrow for &mut T {}

/// What a borrow can turn into.
pub trait Pointer {
    type Target: ?Sized;
    /// It holds the borrow if the pointer itself does not.
    type Loan<'a>: Copy;
}

macro_rules! pointers {
    ($($pointer:ty => $loan:ty;)*) => {$(
        impl<T: ?Sized> Pointer for $pointer {
            type Target = T;
            type Loan<'a> = $loan;
        }
    )*};
}

pointers! {
    &T => ();
    &mut T => ();
    *const T => &'a ();
    *mut T => &'a ();
}

impl<P> Witness<P> {
    pub const fn keeps_borrow(&self)
    where
        P: KeepsBorrow,
    {
    }

    pub const fn if_raw<'a>(&self, _: &'a P::Target) -> P::Loan<'a>
    where
        P: Pointer,
    {
        never()
    }

    pub const fn if_raw_any<'a, T: ?Sized>(&self, _: &'a T) -> P::Loan<'a>
    where
        P: Pointer,
    {
        never()
    }
}

pub const fn used<T: Copy>(_: T) {}

/// Makes a borrow last until [`used`](Self::used), although a cast drops its lifetime.
pub struct Lease<'a>(PhantomData<Cell<&'a ()>>);

impl<'a> Lease<'a> {
    pub const NEW: Self = Self(PhantomData);

    pub const fn until_used<R: 'a>(&self, reference: R) -> R {
        reference
    }

    pub const fn used(&self) {}
}

#[inline(always)]
pub const fn always() -> bool {
    true
}

#[inline(always)]
pub const fn through<P>(_: Witness<P>, pointer: P) -> P {
    pointer
}
