//! Evaluates a request that the attribute could not.

use core::marker::PhantomData;
use core::mem;

/// A request's value as an `i128`, which holds the negative and the oversized ones too.
#[doc(hidden)]
#[macro_export]
macro_rules! __request {
    (type $ty:ty) => {
        $crate::alignof!($ty) as ::core::primitive::i128
    };
    (const $value:expr) => {
        $crate::__private::Value($value).alignment_must_be_an_integer() as ::core::primitive::i128
    };
    // rustc shows the alias if the path is a variant, and has no better place for the cure.
    (enum $($path:tt)+) => {{
        use $($path)+ as write_as_usize_after_a_variant;
        $crate::alignof!(write_as_usize_after_a_variant) as ::core::primitive::i128
    }};
    // A macro of that name lets the import succeed if the name is unknown, so that the error can be ours.
    (use $name:ident) => {{
        use $crate::__private::Missing as __Name;
        use ::core::stringify as $name;
        {
            use $name as __Name;
            <$crate::__private::Named<__Name>>::request(__Name).alignment_must_be_an_integer() as ::core::primitive::i128
        }
    }};
    // The import shadows the stand-in only in the namespaces in which the path names something.
    (use $($path:tt)+) => {{
        use $crate::__private::Missing as __Name;
        {
            use $($path)+ as __Name;
            <$crate::__private::Named<__Name>>::request(__Name).alignment_must_be_an_integer() as ::core::primitive::i128
        }
    }};
    ($($malformed:tt)*) => {
        ::core::compile_error!("expected an integer constant or a type, as in `#[alignas(16)]` or `#[alignas(u64)]`")
    };
}

#[diagnostic::on_unimplemented(
    message = "an alignment must be an integer, not `{T}`",
    label = "request a power of two, such as `16`, or a type",
    note = "convert a value with `as usize`; write `type X` if `X` is meant as a type"
)]
pub trait Integer<T> {}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Integer<$ty> for Value<$ty> {}
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

pub struct Value<T>(pub T);

impl<T> Value<T>
where
    Self: Integer<T>,
{
    /// A method, because a failed lookup leaves no type whose cast would add a second error.
    /// For references rustc drops the trait's message and shows this name.
    pub const fn alignment_must_be_an_integer(self) -> T
    where
        T: Copy,
    {
        self.0
    }
}

pub trait NotAType {}

/// Unsized, so that its impl of `Named` overlaps with no other.
pub type Missing = dyn NotAType;

#[expect(non_upper_case_globals, reason = "one import must bring in the type and the value")]
pub const Missing: Unknown = Unknown;

#[derive(Clone, Copy)]
pub struct Unknown;

impl Value<Unknown> {
    #[track_caller]
    pub const fn alignment_must_be_an_integer(self) -> usize {
        panic!("cannot find a constant or a type of this name: check the spelling, or import it")
    }
}

pub struct Named<T: ?Sized>(PhantomData<T>);

impl Named<Missing> {
    pub const fn request<V>(value: V) -> Value<V> {
        Value(value)
    }
}

impl<T> Named<T> {
    /// A value of the same name is harmless if it is a constructor or a function, which have no size.
    #[track_caller]
    pub const fn request<V>(value: V) -> Value<usize> {
        assert!(size_of::<V>() == 0, "this names both a type and a constant: write `type X` or `const X`");
        mem::forget(value);
        Value(align_of::<T>())
    }
}

impl<T> Named<[T]> {
    pub const fn request<V>(value: V) -> Value<usize> {
        mem::forget(value);
        Value(align_of::<T>())
    }
}

impl Named<str> {
    pub const fn request<V>(value: V) -> Value<usize> {
        Named::<[u8]>::request(value)
    }
}
