//! The pieces of `assert_layout!`.

use super::message::Message;

#[doc(hidden)]
#[macro_export]
macro_rules! __assert_parts {
    ($ty:ty, $align:ident;) => {};
    ($ty:ty, $align:ident; size: $expected:expr $(, $($rest:tt)*)?) => {
        $crate::__private::expect("size of", ::core::stringify!($ty), ::core::mem::size_of::<$ty>(), $expected);
        $crate::__assert_parts!($ty, $align; $($($rest)*)?);
    };
    ($ty:ty, $align:ident; align: $expected:expr $(, $($rest:tt)*)?) => {
        $crate::__private::expect("alignment of", ::core::stringify!($ty), $align, $expected);
        $crate::__assert_parts!($ty, $align; $($($rest)*)?);
    };
    ($ty:ty, $align:ident; padding: $expected:expr $(, $($rest:tt)*)?) => {
        $crate::__private::expect(
            "padding of",
            ::core::stringify!($ty),
            $crate::__private::describe::padding(<$ty as $crate::__private::describe::Declarable>::DECLARED),
            $expected,
        );
        $crate::__assert_parts!($ty, $align; $($($rest)*)?);
    };
    ($ty:ty, $align:ident; offsets: { $($($field:tt).+: $expected:expr),* $(,)? } $(, $($rest:tt)*)?) => {
        $($crate::__private::expect(
            ::core::concat!("offset of `", ::core::stringify!($($field).+), "` in"),
            ::core::stringify!($ty),
            ::core::mem::offset_of!($ty, $($field).+),
            $expected,
        );)*
        $crate::__assert_parts!($ty, $align; $($($rest)*)?);
    };
    ($($malformed:tt)*) => {
        ::core::compile_error!("expected `size: N`, `align: N`, `padding: N` or `offsets: { field: N }`, separated by commas");
    };
}

#[track_caller]
pub const fn expect(quantity: &str, ty: &str, actual: usize, expected: usize) {
    if actual != expected {
        let subject = Message::new("the ").text(quantity).text(" `").text(ty);
        subject.text("` is ").number(actual as i128).text(", not ").number(expected as i128).panic()
    }
}
