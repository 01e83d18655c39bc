//! `Alignment`, the target's constants and `include_aligned!`.

use alignas::{Aligned, Alignment, CACHE_LINE, MaxAlign, include_aligned};

fn alignment(bytes: usize) -> Alignment {
    Alignment::new(bytes).unwrap()
}

#[test]
fn only_powers_of_two_up_to_the_limit_are_alignments() {
    assert_eq!([1, 2, 1 << 29].map(|bytes| alignment(bytes).get()), [1, 2, 1 << 29]);
    assert!([0, 3, 48, 1 << 30, usize::MAX].iter().all(|&bytes| Alignment::try_from(bytes).is_err()));
    assert_eq!(Alignment::new(3).unwrap_err().to_string(), "3 is not an alignment: expected a power of two up to 2^29");
    assert!(Alignment::new(CACHE_LINE).is_ok());
}

#[test]
fn rounding_agrees_with_division() {
    for bytes in [1, 2, 64, 1 << 29] {
        for value in (0..200).chain(usize::MAX - 200..=usize::MAX) {
            assert_eq!(alignment(bytes).align_up(value), value.checked_next_multiple_of(bytes));
            assert_eq!(alignment(bytes).align_down(value), value / bytes * bytes);
            assert_eq!(alignment(bytes).padding_for(value), (bytes - value % bytes) % bytes);
            assert_eq!(alignment(bytes).is_aligned(value), value % bytes == 0);
        }
    }
}

#[test]
fn align_slice_is_std_align() {
    let mut arena = Aligned::<_, 16>::new([0_u8; 40]);
    let rest = |size: usize, space: &mut [u8]| alignment(16).align_slice_mut(size, space).map(|rest| rest.len());
    assert_eq!(rest(40, &mut arena[..]), Some(40));
    assert_eq!(rest(24, &mut arena[1..]), Some(24));
    assert_eq!(rest(25, &mut arena[1..]), None);
    assert_eq!(rest(0, &mut arena[33..]), None);
    assert_eq!(rest(usize::MAX, &mut arena[..]), None);
}

#[test]
fn max_align_is_that_of_c() {
    unsafe extern "C" {
        safe static max_align: usize;
    }
    assert_eq!(align_of::<MaxAlign>(), max_align);
    assert!(alignment(max_align).is_fundamental() && alignment(2 * max_align).is_extended());
}

#[test]
fn included_files_are_aligned_and_exact() {
    const PAGE: usize = 4096;
    const SOURCE: &[u8] = include_aligned!(PAGE, "values.rs");
    assert_eq!((SOURCE.as_ptr().addr() % PAGE, SOURCE), (0, &include_bytes!("values.rs")[..]));
    let manifest: &'static [u8] = include_aligned!(1 << 9, concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"));
    assert_eq!((manifest.as_ptr().addr() % 512, manifest), (0, &include_bytes!("../Cargo.toml")[..]));
}

#[test]
fn a_file_is_aligned_as_a_type_or_any_constant_says() {
    #[repr(align(4096))]
    struct Page;
    impl Page {
        #[expect(non_upper_case_globals)]
        const Size: usize = 4096;
    }
    #[expect(clippy::upper_case_acronyms)]
    type DMA = Page;
    #[expect(non_camel_case_types)]
    type page_t = Page;
    #[expect(non_upper_case_globals)]
    const core: usize = 4096;
    macro_rules! addresses {
        ($([$($alignment:tt)*])*) => { [$(include_aligned!($($alignment)*, "../Cargo.toml").as_ptr().addr() % 4096),*] };
    }
    macro_rules! doubled {
        ($half:expr) => {
            include_aligned!($half * 2, "../Cargo.toml").as_ptr().addr() % 4096
        };
    }
    let types = addresses!([Page][page_t][type DMA][[Page; 2]][Aligned<u8, 4096>][(u8, Page)]);
    let constants = addresses! {
        [Page::Size] [const core] [alignas::alignof!(Page)] [size_of::<[u8; 4096]>()] [const { 2048 } * 2]
        [if cfg!(unix) { 4096_u32 } else { 8192 } as usize]
    };
    assert_eq!((types, constants, doubled!(2047 + 1)), ([0; 6], [0; 6], 0));
    assert!(include_aligned!(u128, "values.rs").as_ptr().cast::<u128>().is_aligned());
    assert!(include_aligned!(std::ffi::c_long, "values.rs").as_ptr().cast::<std::ffi::c_long>().is_aligned());
}
