//! A type whose alignment is part of it has the form of what it holds.

#[cfg(feature = "alloc")]
mod bytes;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Align, Aligned, Packed, ValidAlign};

macro_rules! serialize_as_target {
    ($([$($params:tt)*] $ty:ty;)*) => {$(
        crate::forward::impl_for! {
            $ty;

            [$($params)*] Serialize {
                fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    (**self).serialize(serializer)
                }
            }
        }
    )*};
}

macro_rules! deserialize_through {
    ($([$($param:ident)?] $ty:ty: $source:ty => $convert:expr;)*) => {$(
        impl<'de, $($param: Deserialize<'de>,)? const N: usize> Deserialize<'de> for $ty
        where
            Align<N>: ValidAlign,
        {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <$source>::deserialize(deserializer).map($convert)
            }
        }
    )*};
}

serialize_as_target!([T: ?Sized + Serialize] Aligned<T, N>;);
deserialize_through!([T] Aligned<T, N>: T => Self::new;);

impl<T: Copy + Serialize> Serialize for Packed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.get().serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Packed<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(Self::new)
    }
}

#[cfg(feature = "alloc")]
mod heap {
    use alloc::string::String;
    use core::fmt;
    use core::marker::PhantomData;

    use serde::de::{SeqAccess, Visitor};

    use super::*;
    use crate::{AlignedBox, AlignedVec};

    /// The most that is reserved on the word of the input, which may be hostile.
    const MAX_TRUSTED_BYTES: usize = 1 << 14;

    serialize_as_target! {
        [T: Serialize] AlignedVec<T, N>;
        [T: ?Sized + Serialize] AlignedBox<T, N>;
    }

    deserialize_through! {
        [T] AlignedBox<T, N>: T => Self::new;
        [T] AlignedBox<[T], N>: AlignedVec<T, N> => Self::from;
        [] AlignedBox<str, N>: String => |text| Self::from(text.as_str());
    }

    impl<'de, T: Deserialize<'de>, const N: usize> Deserialize<'de> for AlignedVec<T, N>
    where
        Align<N>: ValidAlign,
    {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            deserializer.deserialize_seq(Elements(PhantomData))
        }
    }

    struct Elements<T, const N: usize>(PhantomData<T>);

    impl<'de, T: Deserialize<'de>, const N: usize> Visitor<'de> for Elements<T, N>
    where
        Align<N>: ValidAlign,
    {
        type Value = AlignedVec<T, N>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a sequence")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut input: A) -> Result<Self::Value, A::Error> {
            let trusted = input.size_hint().unwrap_or(0).min(MAX_TRUSTED_BYTES / size_of::<T>().max(1));
            let mut vec = AlignedVec::with_capacity(trusted);
            while let Some(element) = input.next_element()? {
                vec.push(element);
            }
            Ok(vec)
        }
    }
}
