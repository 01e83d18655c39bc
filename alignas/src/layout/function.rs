//! `CLayout` for function pointers.

use core::marker::PhantomData;

use super::describe::{Kind, NeverZero, layout, lazy};
use super::{CLayout, TypeLayout};

/// Stands in for a function pointer that the derive sees spelled out. One with a reference among its
/// parameters is generic over a lifetime, which no impl can match.
pub struct Function<Parameters, Result, const IS_VARIADIC: bool, const IS_SYSTEM: bool> {
    _signature: PhantomData<(Parameters, Result)>,
    _pointer: fn(),
}

impl<P, R, const IS_VARIADIC: bool, const IS_SYSTEM: bool> NeverZero for Function<P, R, IS_VARIADIC, IS_SYSTEM> {}

macro_rules! functions {
    (@impl $($parameter:ident)*) => {
        impl<$($parameter: CLayout,)* R: CLayout, const IS_VARIADIC: bool, const IS_SYSTEM: bool> CLayout
            for Function<($($parameter,)*), R, IS_VARIADIC, IS_SYSTEM>
        {
            const LAYOUT: &'static TypeLayout = &layout::<Self>(Kind::FunctionPointer {
                parameters: &[$(lazy::<$parameter>),*],
                result: lazy::<R>,
                is_variadic: IS_VARIADIC,
                // `__stdcall` cannot be variadic, so Rust then uses C's convention.
                is_system: IS_SYSTEM && !IS_VARIADIC,
            });
        }
        functions!(@pointer false false [$($parameter)*] extern "C" fn($($parameter),*) -> R);
        functions!(@pointer false false [$($parameter)*] unsafe extern "C" fn($($parameter),*) -> R);
        functions!(@pointer false true [$($parameter)*] extern "system" fn($($parameter),*) -> R);
        functions!(@pointer false true [$($parameter)*] unsafe extern "system" fn($($parameter),*) -> R);
    };
    (@pointer $is_variadic:literal $is_system:literal [$($parameter:ident)*] $ty:ty) => {
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<$($parameter: CLayout,)* R: CLayout> CLayout for $ty {
            const LAYOUT: &'static TypeLayout =
                &layout::<Self>(<Function<($($parameter,)*), R, $is_variadic, $is_system>>::LAYOUT.kind);
        }

        #[diagnostic::do_not_recommend]
        impl<$($parameter,)* R> NeverZero for $ty {}
    };
    () => {
        functions!(@impl);
    };
    ($first:ident $($rest:ident)*) => {
        functions!(@impl $first $($rest)*);
        functions!(@pointer true false [$first $($rest)*] unsafe extern "C" fn($first, $($rest,)* ...) -> R);
        functions!($($rest)*);
    };
}

functions!(A B C D E F G H I J K L);
