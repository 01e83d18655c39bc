//! Traits that a wrapper `W<T, N>` hands on to the `T` that it dereferences to.

macro_rules! borrowing_and_formatting {
    ($wrapper:ident) => {
        crate::forward::borrowing_and_formatting!(@borrow $wrapper: ::core::convert::AsRef, as_ref);
        crate::forward::borrowing_and_formatting!(@borrow $wrapper: ::core::convert::AsMut, as_mut, mut);
        crate::forward::borrowing_and_formatting!(@borrow $wrapper: ::core::borrow::Borrow, borrow);
        crate::forward::borrowing_and_formatting!(@borrow $wrapper: ::core::borrow::BorrowMut, borrow_mut, mut);
        crate::forward::borrowing_and_formatting!(@format $wrapper: Debug);
        crate::forward::borrowing_and_formatting!(@format $wrapper: Display);
    };
    (@borrow $wrapper:ident: $(::$trait:ident)+, $method:ident $(, $mut:tt)?) => {
        impl<T: ?Sized, const N: usize> $(::$trait)+<T> for $wrapper<T, N>
        where
            Align<N>: ValidAlign,
        {
            fn $method(&$($mut)? self) -> &$($mut)? T {
                self
            }
        }
    };
    (@format $wrapper:ident: $trait:ident) => {
        impl<T: ?Sized + ::core::fmt::$trait, const N: usize> ::core::fmt::$trait for $wrapper<T, N>
        where
            Align<N>: ValidAlign,
        {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                T::fmt(self, f)
            }
        }
    };
}

pub(crate) use borrowing_and_formatting;
