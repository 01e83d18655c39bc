//! `CLayout` for the types of the language and its library.

use core::cell::{Cell, UnsafeCell};
use core::ffi::c_void;
use core::marker::{PhantomData, PhantomPinned};
use core::mem::{ManuallyDrop, MaybeUninit};
use core::num::{NonZero, Wrapping};
use core::pin::Pin;
use core::ptr::NonNull;

use super::describe::{
    Argument, Body, Class, Definition, Field, Form, Kind, NeverZero, PointerTarget, Record, Request, layout, lazy,
};
use super::{CLayout, FieldLayout, TypeLayout};
use crate::{Align, Aligned, Packed, ValidAlign};

macro_rules! describe {
    ($($(#[$attr:meta])* [$($params:tt)*] $ty:ty => $kind:expr;)*) => {$(
        $(#[$attr])*
        #[diagnostic::do_not_recommend]
        impl<$($params)*> CLayout for $ty {
            const LAYOUT: &'static TypeLayout = &layout::<Self>($kind);
        }
    )*};
}

/// Without `do_not_recommend`, so that an error names the part that C lacks.
macro_rules! compose {
    ($($(#[$attr:meta])* [$($params:tt)*] $ty:ty => $kind:expr;)*) => {$(
        $(#[$attr])*
        impl<$($params)*> CLayout for $ty {
            const LAYOUT: &'static TypeLayout = &layout::<Self>($kind);
        }
    )*};
}

macro_rules! integers {
    ($($class:ident $ty:ident $c:literal $(, $atomic:ident $width:literal)?;)*) => {$(
        describe! {
            [] $ty => Kind::Scalar { c: $c, word: stringify!($ty), class: Class::$class };
            [] NonZero<$ty> => <$ty>::LAYOUT.kind;
            $(#[cfg(target_has_atomic = $width)] [] core::sync::atomic::$atomic => Kind::Atomic(<$ty>::LAYOUT);)?
        }

        #[diagnostic::do_not_recommend]
        impl NeverZero for NonZero<$ty> {}
    )*};
}

integers! {
    Unsigned u8 "uint8_t", AtomicU8 "8";
    Unsigned u16 "uint16_t", AtomicU16 "16";
    Unsigned u32 "uint32_t", AtomicU32 "32";
    Unsigned u64 "uint64_t", AtomicU64 "64";
    Unsigned u128 "__uint128_t";
    Unsigned usize "size_t", AtomicUsize "ptr";
    Signed i8 "int8_t", AtomicI8 "8";
    Signed i16 "int16_t", AtomicI16 "16";
    Signed i32 "int32_t", AtomicI32 "32";
    Signed i64 "int64_t", AtomicI64 "64";
    Signed i128 "__int128_t";
    Signed isize "ptrdiff_t", AtomicIsize "ptr";
}

describe! {
    [] f32 => Kind::Scalar { c: "float", word: "f32", class: Class::Float };
    [] f64 => Kind::Scalar { c: "double", word: "f64", class: Class::Float };
    [] bool => Kind::Scalar { c: "bool", word: "bool", class: Class::Bool };
    [] char => Kind::Scalar { c: "uint32_t", word: "char", class: Class::Unsigned };
    #[cfg(target_has_atomic = "8")] [] core::sync::atomic::AtomicBool => Kind::Atomic(bool::LAYOUT);
    [] () => Kind::Void;
    [] PhantomPinned => Kind::Void;
    [T: ?Sized] PhantomData<T> => Kind::Void;
}

compose! {
    [T: CLayout, const LEN: usize] [T; LEN] => Kind::Array(T::LAYOUT, LEN);
    [T: PointerTarget + ?Sized] *const T => Kind::Pointer { to: lazy::<T>, is_const: true };
    [T: PointerTarget + ?Sized] *mut T => Kind::Pointer { to: lazy::<T>, is_const: false };
    [T: PointerTarget + ?Sized] &T => <*const T>::LAYOUT.kind;
    [T: PointerTarget + ?Sized] &mut T => <*mut T>::LAYOUT.kind;
    [T: PointerTarget + ?Sized] NonNull<T> => <*mut T>::LAYOUT.kind;
    #[cfg(feature = "alloc")] [T: PointerTarget + ?Sized] alloc::boxed::Box<T> => <*mut T>::LAYOUT.kind;
    #[cfg(target_has_atomic = "ptr")] [T: PointerTarget] core::sync::atomic::AtomicPtr<T> => Kind::Atomic(<*mut T>::LAYOUT);
    [T: NeverZero + CLayout] Option<T> => T::LAYOUT.kind;
    [T: CLayout] Packed<T> => Kind::Packed(T::LAYOUT);
    [P: CLayout] Pin<P> => P::LAYOUT.kind;
    [T: CLayout] Cell<T> => T::LAYOUT.kind;
    [T: CLayout] UnsafeCell<T> => T::LAYOUT.kind;
    [T: CLayout] MaybeUninit<T> => T::LAYOUT.kind;
    [T: CLayout] ManuallyDrop<T> => T::LAYOUT.kind;
    [T: CLayout] Wrapping<T> => T::LAYOUT.kind;
}

impl<T: ?Sized> NeverZero for &T {}
impl<T: ?Sized> NeverZero for &mut T {}
impl<T: ?Sized> NeverZero for NonNull<T> {}
impl<P: NeverZero> NeverZero for Pin<P> {}
#[cfg(feature = "alloc")]
impl<T: ?Sized> NeverZero for alloc::boxed::Box<T> {}

impl PointerTarget for c_void {
    const POINTEE: &'static TypeLayout = <()>::LAYOUT;
}

impl<T: CLayout, const N: usize> CLayout for Aligned<T, N>
where
    Align<N>: ValidAlign,
{
    const LAYOUT: &'static TypeLayout = &layout::<Self>(Kind::Defined(Definition {
        rust_name: core::any::type_name::<Self>,
        c_name: "Aligned",
        arguments: &[Argument::Type(lazy::<T>), Argument::Const(N as i128)],
        part: None,
        line: line!(),
        docs: &[],
        request: Request::NONE,
        body: Body::Record(Record {
            form: Form::Wrapper,
            packing: None,
            flattened: None,
            is_zeroed: false,
            fields: const {
                &[FieldLayout(Field {
                    name: "value",
                    c_name: "value",
                    docs: &[],
                    offset: 0,
                    request: Request { text: "N", on_head: 0, on_member: N },
                    packing: None,
                    is_checked: true,
                    ty: T::LAYOUT,
                })]
            },
        }),
    }));
}

/// Stand-ins for the `core::ffi` aliases, whose names only the derive can see. Each wraps the type that
/// the name resolved to, and keeps that type's spelling unless it really is the C type.
#[expect(non_camel_case_types, missing_docs)]
pub mod spelled {
    use super::{CLayout, Kind, TypeLayout, layout};

    const fn are_same_scalar(a: &TypeLayout, b: &TypeLayout) -> bool {
        let (Kind::Scalar { word: a_word, .. }, Kind::Scalar { word: b_word, .. }) = (a.kind, b.kind) else {
            return false;
        };
        // The first letter tells signed from unsigned from floating.
        a.size == b.size && a_word.as_bytes()[0] == b_word.as_bytes()[0]
    }

    macro_rules! spellings {
        ($($name:ident $c:literal;)*) => {$(
            // A generic type of the user's may share a name with one of std's, and have bounds.
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub struct $name<T>(T);

            impl<T: CLayout> CLayout for $name<T> {
                const LAYOUT: &'static TypeLayout = &match T::LAYOUT.kind {
                    Kind::Scalar { word, class, .. } if are_same_scalar(T::LAYOUT, core::ffi::$name::LAYOUT) => {
                        layout::<T>(Kind::Scalar { c: $c, word, class })
                    }
                    _ => *T::LAYOUT,
                };
            }
        )*};
    }

    spellings! {
        c_char "char";
        c_schar "signed char";
        c_uchar "unsigned char";
        c_short "short";
        c_ushort "unsigned short";
        c_int "int";
        c_uint "unsigned int";
        c_long "long";
        c_ulong "unsigned long";
        c_longlong "long long";
        c_ulonglong "unsigned long long";
    }
}
