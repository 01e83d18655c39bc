//! The library of the scratch crate: a probe for each trait, which returns the lie that it finds, or nothing.
//!
//! The traits may be wrong, so no probe makes a value of the type or a reference to one.

use std::mem::ManuallyDrop;

pub const ONE: usize = 1;
pub const EIGHT: usize = 8;

/// The type as rustc lays it out.
pub struct Facts {
    align: usize,
    /// The only size, or with a slice tail the size for each number of elements.
    sizes: Vec<usize>,
    /// How many bytes every value initializes, without those of a slice tail, whose elements are bytes.
    initialized: usize,
    /// The offsets at which 77 is invalid.
    checked: Vec<usize>,
    zero_is_valid: bool,
}

impl Facts {
    /// Panics unless the measured layout is C's, on which the table's count of initialized bytes rests.
    pub fn new(
        (align, sizes): (usize, Vec<usize>),
        in_c: (usize, usize),
        initialized: usize,
        checked: &[usize],
        zero_is_valid: bool,
    ) -> Self {
        assert_eq!((sizes[0], align), in_c);
        Self { align, sizes, initialized, checked: checked.to_vec(), zero_is_valid }
    }
}

const LONGEST: usize = 160;

#[repr(align(256))]
struct Buffer([u8; 512]);

static ZEROS: Buffer = Buffer([0; 512]);

pub fn measure<T>() -> (usize, Vec<usize>) {
    (align_of::<T>(), vec![size_of::<T>()])
}

/// The alignment and the sizes of a struct that ends in `[u8]`, and for which zeros are valid.
pub fn measure_with_tail<T: ?Sized>(cast: fn(*const [u8]) -> *const T) -> (usize, Vec<usize>) {
    // SAFETY: The buffer is aligned, valid and long enough for each of these lengths.
    let with_tail = |length: usize| unsafe { &*cast(std::ptr::slice_from_raw_parts(ZEROS.0.as_ptr(), length)) };
    (align_of_val(with_tail(0)), (0..=LONGEST).map(|length| size_of_val(with_tail(length))).collect())
}

pub fn known_layout<T: zerocopy::KnownLayout + zerocopy::Immutable + ?Sized>(facts: &Facts) -> String {
    // A `Ref` makes no reference until it is dereferenced.
    let accepts = |at: usize, length: usize| zerocopy::Ref::<_, T>::from_bytes(&ZEROS.0[at..][..length]).is_ok();
    for length in 0..=LONGEST {
        if accepts(0, length) != facts.sizes.contains(&length) {
            return format!("it is wrong about {length} bytes, for a size of {}", facts.sizes[0]);
        }
    }
    for at in 0..=128 {
        if accepts(at, facts.sizes[0]) != (at % facts.align == 0) {
            return format!("it is wrong about address {at}, for an alignment of {}", facts.align);
        }
    }
    String::new()
}

pub fn into_bytes<T: zerocopy::IntoBytes + ?Sized>(facts: &Facts) -> String {
    no_padding(facts)
}

pub fn unaligned<T: zerocopy::Unaligned + ?Sized>(facts: &Facts) -> String {
    if facts.align == 1 { String::new() } else { format!("the alignment is {}", facts.align) }
}

pub fn from_bytes<T: zerocopy::FromBytes + ?Sized>(facts: &Facts) -> String {
    any_bytes_are_valid(facts)
}

pub fn from_zeros<T: zerocopy::FromZeros + ?Sized>(facts: &Facts) -> String {
    zeros_are_valid(facts)
}

/// zerocopy checks it as a `T`, but it may hold any bytes.
#[derive(zerocopy::TryFromBytes)]
#[repr(C)]
union Unread<T> {
    value: ManuallyDrop<T>,
}

pub fn try_from_bytes<T: zerocopy::TryFromBytes + zerocopy::Immutable>(facts: &Facts) -> String {
    checks_the_right_bytes(facts, &|bytes| <Unread<T> as zerocopy::TryFromBytes>::try_read_from_bytes(bytes).is_ok())
}

pub fn pod<T: bytemuck::Pod>(facts: &Facts) -> String {
    no_padding(facts) + &any_bytes_are_valid(facts)
}

pub fn no_uninit<T: bytemuck::NoUninit>(facts: &Facts) -> String {
    no_padding(facts)
}

pub fn any_bit_pattern<T: bytemuck::AnyBitPattern>(facts: &Facts) -> String {
    any_bytes_are_valid(facts)
}

pub fn zeroable<T: bytemuck::Zeroable>(facts: &Facts) -> String {
    zeros_are_valid(facts)
}

pub fn checked_bit_pattern<T: bytemuck::CheckedBitPattern>(facts: &Facts) -> String {
    let lie = same_layout::<T::Bits>(facts);
    if !lie.is_empty() {
        return lie;
    }
    checks_the_right_bytes(facts, &|bytes| T::is_valid_bit_pattern(&bytemuck::pod_read_unaligned(bytes)))
}

pub fn contiguous<T: bytemuck::Contiguous>(facts: &Facts) -> String {
    same_layout::<T::Int>(facts)
}

fn same_layout<StandIn>(facts: &Facts) -> String {
    let (claimed, real) = ((size_of::<StandIn>(), align_of::<StandIn>()), (facts.sizes[0], facts.align));
    if claimed == real { String::new() } else { format!("it takes size and alignment {real:?} for {claimed:?}") }
}

fn no_padding(facts: &Facts) -> String {
    for (tail, size) in facts.sizes.iter().enumerate() {
        if *size != facts.initialized + tail {
            return format!("only {} of {size} bytes are initialized", facts.initialized + tail);
        }
    }
    String::new()
}

fn zeros_are_valid(facts: &Facts) -> String {
    if facts.zero_is_valid { String::new() } else { "zeros are invalid".to_owned() }
}

fn any_bytes_are_valid(facts: &Facts) -> String {
    if facts.checked.is_empty() { zeros_are_valid(facts) } else { "77 is invalid".to_owned() }
}

fn checks_the_right_bytes(facts: &Facts, accepts: &dyn Fn(&[u8]) -> bool) -> String {
    let size = facts.sizes[0];
    if accepts(&vec![0; size]) != facts.zero_is_valid {
        return "it is wrong about zeros".to_owned();
    }
    // Ones are valid for every type in the table.
    for at in 0..size {
        let mut bytes = vec![1; size];
        bytes[at] = 77;
        if accepts(&bytes) == facts.checked.contains(&at) {
            return format!("it is wrong about 77 at offset {at}, and should check {:?}", facts.checked);
        }
    }
    String::new()
}
