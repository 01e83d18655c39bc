//! Annotated structs cross into C, and both sides print their layouts.

use std::mem::offset_of;

use alignas::c::Check;
use alignas::{CLayout, alignas, init};

const LINE: usize = 64;

#[alignas]
#[derive(Debug, CLayout)]
struct Ring {
    head: u32,
    #[alignas(LINE)]
    tail: u32,
    flags: u8,
}

#[alignas]
#[derive(CLayout)]
struct Span {
    start: f32,
    #[alignas(8)]
    end: f32,
}

unsafe extern "C" {
    safe static ring_layout: [usize; 5];
    safe static span_layout: [usize; 4];
    safe fn ring_push(ring: &mut Ring, count: u32);
    safe fn span_length(span: Span) -> f32;
}

macro_rules! print_side_by_side {
    ($ty:ident { $($field:ident),* }, $in_c:expr) => {
        let in_rust = [
            ("size", size_of::<$ty>()),
            ("alignment", align_of::<$ty>()),
            $((concat!("offset of ", stringify!($field)), offset_of!($ty, $field))),*
        ];
        println!("{:<18} Rust     C", stringify!($ty));
        for ((what, rust), c) in in_rust.into_iter().zip($in_c) {
            println!("  {what:<16}{rust:>5} {c:>5}");
            assert_eq!(rust, c);
        }
        println!();
    };
}

fn main() -> Result<(), alignas::c::Error> {
    print_side_by_side!(Ring { head, tail, flags }, ring_layout);
    print_side_by_side!(Span { start, end }, span_layout);

    let mut ring = init!(Ring { head: 0, tail: 2, flags: 0 });
    ring_push(&mut ring, 3);
    println!("by pointer, after C pushed 3: {ring:?}");
    println!("by value, C measures 1.5..4 as: {}", span_length(init!(Span { start: 1.5, end: 4.0 })));

    println!("\n{}\n", Ring::LAYOUT);
    let check = Check::new().include("ring.h").include_dir(env!("CARGO_MANIFEST_DIR"));
    check.same::<Ring>("struct ring").same::<Span>("struct span").run()?;
    println!("the C compiler confirms that ring.h agrees with Rust");
    Ok(())
}
