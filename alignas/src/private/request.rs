//! Evaluates a request that the attribute could not.

use core::marker::PhantomData;
use core::mem;

use super::{Builtin, StaticAlign};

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
    (name $stand_in:ident $name:ident) => {{
        macro_rules! $stand_in { () => {}; }
        // Rust 1.85 warns of a macro that is only imported.
        $stand_in!();
        $crate::__request!(use $name)
    }};
    // The import shadows the stand-in only in the namespaces in which the path names something. A module that has a
    // primitive's name leaves it to the primitive where a type is due, so `char` and `bool` are alike only for a type.
    (use $($path:tt)+) => {{
        use $crate::__private::missing as __name;
        {
            use $($path)+ as __name;
            use __name as char;
            use __name as bool;
            <$crate::__private::Named<char, bool>>::request(char).alignment_must_be_an_integer() as ::core::primitive::i128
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

pub mod missing {}

#[expect(non_upper_case_globals, reason = "one import must bring in the module and the value")]
pub const missing: Unknown = Unknown;

#[derive(Clone, Copy)]
pub struct Unknown;

impl Value<Unknown> {
    #[track_caller]
    pub const fn alignment_must_be_an_integer(self) -> usize {
        panic!("cannot find a constant or a type of this name: check the spelling, or import it")
    }
}

/// Twice the type that a path names, or `char` and `bool` if it names none.
pub struct Named<T: ?Sized, Again: ?Sized>(PhantomData<T>, PhantomData<Again>);

impl Named<char, bool> {
    pub const fn request<V>(value: V) -> Value<V> {
        Value(value)
    }
}

impl<T: ?Sized + StaticAlign<Builtin>> Named<T, T> {
    /// A value of the same name is harmless if it is a constructor or a function, which have no size.
    #[track_caller]
    pub const fn request<V>(value: V) -> Value<usize> {
        assert!(size_of::<V>() == 0, "this names both a type and a constant: write `type X` or `const X`");
        mem::forget(value);
        Value(T::ALIGN)
    }
}

#[diagnostic::on_unimplemented(
    message = "this macro names a generic parameter, which `#[alignas]` cannot see",
    label = "pass the parameter to the macro as an argument"
)]
pub trait Concrete {
    type Type;
}

/// Takes a parameter's name, as a type and as a constant, where the parameter does not exist.
pub type NamedByAMacro = <PassTheParameterToTheMacroAsAnArgument as Concrete>::Type;

#[expect(non_upper_case_globals, reason = "one import must bring in the type and the value")]
pub const NamedByAMacro: PassTheParameterToTheMacroAsAnArgument = PassTheParameterToTheMacroAsAnArgument;

pub struct PassTheParameterToTheMacroAsAnArgument;
