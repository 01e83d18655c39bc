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
        $crate::__private::expect_offsets(
            ::core::stringify!($ty),
            ::core::stringify!($($($field).+),*),
            [$(::core::mem::offset_of!($ty, $($field).+)),*],
            [$($expected),*],
        );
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

/// `fields` is comma-separated. One call serves all, since rustc's time grows with the number of expressions.
#[track_caller]
pub const fn expect_offsets<const N: usize>(ty: &str, fields: &str, actual: [usize; N], expected: [usize; N]) {
    let mut index = 0;
    while index < N {
        if actual[index] != expected[index] {
            let subject = Message::new("the offset of `").item(fields, index).text("` in `").text(ty);
            subject.text("` is ").number(actual[index] as i128).text(", not ").number(expected[index] as i128).panic()
        }
        index += 1;
    }
}

/// In an array, parentheses around a number give no warning.
#[track_caller]
pub const fn expect_size_and_align<T>(ty: &str, actual_align: usize, [size, align]: [usize; 2]) {
    expect("size of", ty, size_of::<T>(), size);
    expect("alignment of", ty, actual_align, align);
}
