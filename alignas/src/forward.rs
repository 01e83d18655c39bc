//! Shorthands for the many impls on types with an alignment parameter `N`.

/// Each `[params] Trait { .. }` is an impl for the type, with `N` and its bound added.
macro_rules! impl_for {
    ($ty:ty; $([$($params:tt)*] $trait:path { $($items:tt)* })*) => {$(
        impl<$($params)*, const N: usize> $trait for $ty
        where
            Align<N>: ValidAlign,
        {
            $($items)*
        }
    )*};
}

/// `AsRef`, `AsMut`, `Borrow` and `BorrowMut` for the target of `Deref`.
macro_rules! borrowing {
    ($params:tt $ty:ty => $target:ty) => {
        crate::forward::impl_for! {
            $ty;

            $params AsRef<$target> {
                fn as_ref(&self) -> &$target {
                    self
                }
            }

            $params AsMut<$target> {
                fn as_mut(&mut self) -> &mut $target {
                    self
                }
            }

            $params core::borrow::Borrow<$target> {
                fn borrow(&self) -> &$target {
                    self
                }
            }

            $params core::borrow::BorrowMut<$target> {
                fn borrow_mut(&mut self) -> &mut $target {
                    self
                }
            }
        }
    };
}

/// `Debug` and `Display` of the `T` that the type dereferences to.
macro_rules! formatting {
    ($ty:ty) => {
        crate::forward::impl_for! {
            $ty;

            [T: ?Sized + core::fmt::Debug] core::fmt::Debug {
                fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                    T::fmt(self, f)
                }
            }

            [T: ?Sized + core::fmt::Display] core::fmt::Display {
                fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                    T::fmt(self, f)
                }
            }
        }
    };
}

/// `IntoIterator` for references to a type that dereferences to a slice or an array of `T`.
macro_rules! iterate_by_reference {
    ([$($params:tt)*] $ty:ty) => {
        crate::forward::impl_for! {
            &'a $ty;

            ['a, $($params)*] IntoIterator {
                type Item = &'a T;
                type IntoIter = core::slice::Iter<'a, T>;

                fn into_iter(self) -> Self::IntoIter {
                    self.iter()
                }
            }
        }

        crate::forward::impl_for! {
            &'a mut $ty;

            ['a, $($params)*] IntoIterator {
                type Item = &'a mut T;
                type IntoIter = core::slice::IterMut<'a, T>;

                fn into_iter(self) -> Self::IntoIter {
                    self.iter_mut()
                }
            }
        }
    };
}

pub(crate) use {borrowing, formatting, impl_for, iterate_by_reference};
