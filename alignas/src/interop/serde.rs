use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Align, Aligned, ValidAlign};

impl<T: ?Sized + Serialize, const N: usize> Serialize for Aligned<T, N>
where
    Align<N>: ValidAlign,
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        T::serialize(self, serializer)
    }
}

impl<'de, T: Deserialize<'de>, const N: usize> Deserialize<'de> for Aligned<T, N>
where
    Align<N>: ValidAlign,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(Self::new)
    }
}
