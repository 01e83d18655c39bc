//! One aligned value on the heap.

mod traits;

use core::alloc::Layout;
use core::marker::PhantomData;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::pin::Pin;
use core::ptr::NonNull;

use super::block::{Block, Extent, Fill};
use super::raw_vec::RawVec;
use super::{AlignedVec, Numeric, or_fail};
use crate::{Align, AllocError, ValidAlign};

/// A [`Box`](alloc::boxed::Box) whose value is aligned to at least `N` bytes.
///
/// Unlike in a `Box<Aligned<T, N>>`, the size is not rounded up, and allocation stays on the fast path.
///
/// ```
/// use alignas::AlignedBox;
///
/// // Allocated as zeros: the array is never on the stack.
/// let mut frame = AlignedBox::<[u8; 16 << 20], 4096>::zeroed();
/// frame[0] = 1;
/// assert_eq!(frame.as_ptr().addr() % 4096, 0);
///
/// let name: AlignedBox<str, 16> = "ring".into();
/// let squares: AlignedBox<[u32], 32> = (1..4).map(|n| n * n).collect();
/// assert_eq!((&*name, &*squares), ("ring", &[1, 4, 9][..]));
/// ```
///
/// The pointer is usually not the start of an allocation, so **never give it to C's `free`**, nor to
/// `Box::from_raw`. For a trait object, see [`from_raw`](Self::from_raw).
pub struct AlignedBox<T: ?Sized, const N: usize>
where
    Align<N>: ValidAlign,
{
    /// Initialized, in a block with the value's layout aligned to `N`.
    value: NonNull<T>,
    owned: PhantomData<T>,
}

// SAFETY: The box owns its value alone, as `Box` does.
unsafe impl<T: ?Sized + Send, const N: usize> Send for AlignedBox<T, N> where Align<N>: ValidAlign {}
// SAFETY: A shared box gives only shared access to its value.
unsafe impl<T: ?Sized + Sync, const N: usize> Sync for AlignedBox<T, N> where Align<N>: ValidAlign {}

impl<T, const N: usize> AlignedBox<T, N>
where
    Align<N>: ValidAlign,
{
    /// Moves `value` to the heap.
    #[must_use]
    pub fn new(value: T) -> Self {
        or_fail(Self::try_new(value))
    }

    /// [`new`](Self::new), with failure as an error. The value is then dropped; to keep it, allocate
    /// first with [`try_new_uninit`](Self::try_new_uninit).
    pub fn try_new(value: T) -> Result<Self, AllocError> {
        Ok(AlignedBox::write(Self::try_new_uninit()?, value))
    }

    /// Moves `value` to the heap, where it stays until it is dropped.
    #[must_use]
    pub fn pin(value: T) -> Pin<Self> {
        // SAFETY: The value never moves with the box, and neither `Deref`, `DerefMut` nor `Drop` moves it.
        unsafe { Pin::new_unchecked(Self::new(value)) }
    }

    /// Room for a value.
    #[must_use]
    pub fn new_uninit() -> AlignedBox<MaybeUninit<T>, N> {
        or_fail(Self::try_new_uninit())
    }

    /// [`new_uninit`](Self::new_uninit), with failure as an error.
    pub fn try_new_uninit() -> Result<AlignedBox<MaybeUninit<T>, N>, AllocError> {
        Self::allocate(Fill::Uninit)
    }

    /// Room for a value, filled with zero bytes.
    #[must_use]
    pub fn new_zeroed() -> AlignedBox<MaybeUninit<T>, N> {
        or_fail(Self::allocate(Fill::Zeros))
    }

    /// Zeros, which never pass through the stack.
    #[must_use]
    pub fn zeroed() -> Self
    where
        T: Numeric,
    {
        or_fail(Self::try_zeroed())
    }

    /// [`zeroed`](Self::zeroed), with failure as an error.
    pub fn try_zeroed() -> Result<Self, AllocError>
    where
        T: Numeric,
    {
        // SAFETY: Zero bytes are a valid `Numeric`.
        Ok(unsafe { Self::allocate(Fill::Zeros)?.assume_init() })
    }

    /// [`zeroed`](Self::zeroed) for any type that bytemuck knows to be valid as zeros.
    #[cfg(feature = "bytemuck")]
    #[must_use]
    pub fn from_zeroable() -> Self
    where
        T: bytemuck::Zeroable,
    {
        // SAFETY: Zero bytes are a valid `Zeroable`.
        unsafe { Self::new_zeroed().assume_init() }
    }

    /// Moves the value out, and frees the box.
    pub fn into_inner(this: Self) -> T {
        // SAFETY: `MaybeUninit<T>` has `T`'s layout. As such the box frees the memory without dropping
        // the value, which is initialized and read once.
        unsafe { AlignedBox::<MaybeUninit<T>, N>::from_raw(Self::into_raw(this).cast()).assume_init_read() }
    }

    fn allocate(fill: Fill) -> Result<AlignedBox<MaybeUninit<T>, N>, AllocError> {
        Ok(AlignedBox { value: RawVec::<_, N>::allocate(1, fill)?.into_data(), owned: PhantomData })
    }
}

impl<T, const N: usize> AlignedBox<[T], N>
where
    Align<N>: ValidAlign,
{
    /// Room for `len` elements.
    #[must_use]
    #[track_caller]
    pub fn new_uninit_slice(len: usize) -> AlignedBox<[MaybeUninit<T>], N> {
        Self::allocate_slice(len, Fill::Uninit)
    }

    /// Room for `len` elements, filled with zero bytes. For numbers, [`AlignedVec::zeroed`] and
    /// [`into_boxed_slice`](AlignedVec::into_boxed_slice) need no `unsafe`.
    #[must_use]
    #[track_caller]
    pub fn new_zeroed_slice(len: usize) -> AlignedBox<[MaybeUninit<T>], N> {
        Self::allocate_slice(len, Fill::Zeros)
    }

    /// Makes a vector of the same memory.
    #[must_use]
    pub fn into_vec(self) -> AlignedVec<T, N> {
        self.into()
    }

    #[track_caller]
    fn allocate_slice(len: usize, fill: Fill) -> AlignedBox<[MaybeUninit<T>], N> {
        let first = or_fail(RawVec::<_, N>::allocate(len, fill)).into_data();
        AlignedBox { value: NonNull::slice_from_raw_parts(first, len), owned: PhantomData }
    }
}

impl<T, const N: usize> AlignedBox<MaybeUninit<T>, N>
where
    Align<N>: ValidAlign,
{
    /// Initializes the box.
    #[must_use]
    pub fn write(mut this: Self, value: T) -> AlignedBox<T, N> {
        MaybeUninit::write(&mut this, value);
        // SAFETY: The value was just written.
        unsafe { this.assume_init() }
    }

    /// Declares the box initialized.
    ///
    /// # Safety
    ///
    /// It must hold a valid `T`.
    #[must_use]
    pub unsafe fn assume_init(self) -> AlignedBox<T, N> {
        // SAFETY: The layouts are equal, and the caller vouches for the value.
        unsafe { AlignedBox::from_raw(Self::into_raw(self).cast()) }
    }
}

impl<T, const N: usize> AlignedBox<[MaybeUninit<T>], N>
where
    Align<N>: ValidAlign,
{
    /// Declares the elements initialized.
    ///
    /// # Safety
    ///
    /// Each must be a valid `T`.
    #[must_use]
    pub unsafe fn assume_init(self) -> AlignedBox<[T], N> {
        // SAFETY: The layouts are equal, and the caller vouches for the elements.
        unsafe { AlignedBox::from_raw(Self::into_raw(self) as *mut [T]) }
    }
}

impl<T: ?Sized, const N: usize> AlignedBox<T, N>
where
    Align<N>: ValidAlign,
{
    /// The pointer, which only [`from_raw`](Self::from_raw) can free.
    #[must_use = "losing the pointer leaks the value"]
    pub fn into_raw(this: Self) -> *mut T {
        ManuallyDrop::new(this).value.as_ptr()
    }

    /// Takes back what [`into_raw`](Self::into_raw) gave out.
    ///
    /// Stable Rust coerces only std's pointers, so this is also the way to a trait object:
    ///
    /// ```
    /// use std::fmt::Display;
    /// use alignas::AlignedBox;
    ///
    /// let pointer = AlignedBox::into_raw(AlignedBox::<_, 64>::new(7));
    /// // SAFETY: It is the same value, from a box with the same `N`.
    /// let shown = unsafe { AlignedBox::<dyn Display, 64>::from_raw(pointer) };
    /// assert_eq!(shown.to_string(), "7");
    /// ```
    ///
    /// # Safety
    ///
    /// - `pointer` must come from `into_raw`, or from the raw parts of a full [`AlignedVec`], with the same
    ///   `N`. Nothing else may still own it.
    /// - It must point to a valid `T` with the size and alignment of the value that it was made for.
    pub unsafe fn from_raw(pointer: *mut T) -> Self {
        // SAFETY: A box's pointer is never null.
        Self { value: unsafe { NonNull::new_unchecked(pointer) }, owned: PhantomData }
    }

    /// Gives up the memory for good, and returns the value. Unlike with `Box`, there is no way back.
    #[must_use]
    pub fn leak<'a>(this: Self) -> &'a mut T {
        // SAFETY: The value is initialized, and nothing else will ever use or free it.
        unsafe { &mut *Self::into_raw(this) }
    }
}

impl<T: ?Sized, const N: usize> Drop for AlignedBox<T, N>
where
    Align<N>: ValidAlign,
{
    fn drop(&mut self) {
        /// Frees the block also if the value's destructor panics.
        struct Free<T: ?Sized>(NonNull<T>, usize);

        impl<T: ?Sized> Drop for Free<T> {
            fn drop(&mut self) {
                // SAFETY: The block was made with this layout, and is not used again. A dropped value is a
                // valid `ManuallyDrop`. A reference taken any earlier would end the borrows that a pinned
                // value has of itself.
                unsafe {
                    let value = Layout::for_value(&*(self.0.as_ptr() as *const ManuallyDrop<T>));
                    Block::from_data(self.0).free(Extent::of(value, self.1));
                }
            }
        }

        let _free = Free(self.value, N);
        // SAFETY: The value is initialized, and is not used again.
        unsafe { self.value.drop_in_place() }
    }
}
