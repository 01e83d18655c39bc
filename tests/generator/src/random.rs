//! Draws the types.

use fastrand::Rng;

use crate::{Aggregate, Bounds, Field, Kind, Request, Type};

/// Rust's name, C's, and the least and the greatest size. Floats come first.
const SCALARS: [(&str, &str, usize, usize); 14] = [
    ("f32", "float", 4, 4),
    ("f64", "double", 8, 8),
    ("u8", "uint8_t", 1, 1),
    ("i8", "int8_t", 1, 1),
    ("u16", "uint16_t", 2, 2),
    ("i32", "int32_t", 4, 4),
    ("u64", "uint64_t", 8, 8),
    ("usize", "uintptr_t", 4, 8),
    ("c_char", "char", 1, 1),
    ("c_short", "short", 2, 2),
    ("core::ffi::c_int", "int", 4, 4),
    ("c_long", "long", 4, 8),
    ("c_longlong", "long long", 8, 8),
    ("*const u8", "const uint8_t *", 4, 8),
];

pub(crate) const MAX_EXPONENT: u32 = 9;

pub(crate) fn aggregates(seed: u64, count: usize) -> Vec<Aggregate> {
    let mut generator = Generator { rng: Rng::with_seed(seed), count, done: Vec::new(), small: false };
    for _ in 0..count {
        let next = generator.aggregate();
        generator.done.push(next);
    }
    generator.done
}

struct Generator {
    rng: Rng,
    count: usize,
    done: Vec<Aggregate>,
    /// Whether the current type should fit in registers, where calling conventions get subtle.
    small: bool,
}

impl Generator {
    /// Drawn as a `u32`, so that every host draws the same.
    fn below(&mut self, limit: usize) -> usize {
        self.rng.u32(..limit as u32) as usize
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    /// The last third of the types may also be packed or tagged, and hold vectors and `Packed<T>`.
    fn is_exotic(&self) -> bool {
        3 * self.done.len() >= 2 * self.count
    }

    fn aggregate(&mut self) -> Aggregate {
        self.small = self.one_in(3);
        let mut kind = [Kind::Union, Kind::Tuple, Kind::Struct, Kind::Struct, Kind::Struct][self.below(5)];
        let mut packing = None;
        match if self.is_exotic() { self.below(6) } else { 5 } {
            0 => kind = Kind::Tagged { has_payload: self.one_in(2) },
            1..=3 => packing = Some([1, 1, 1, 2, 4][self.below(5)]),
            _ => {}
        }
        let is_tagged = matches!(kind, Kind::Tagged { .. });
        let count = 1 + self.below(if self.small { 3 } else { 7 });
        let only_floats = self.small && self.one_in(2);
        let field = |index: usize| {
            let takes_requests = (kind != Kind::Tuple || index == 0) && !is_tagged;
            self.field(packing, only_floats, takes_requests)
        };
        let fields: Vec<Field> = (0..count).map(field).collect();
        let natural = bounds(kind, packing, &fields, &[]).max_align;
        let requests = if self.one_in(2) && !is_tagged { self.requests(natural, None) } else { Vec::new() };

        let name = format!("T{}", self.done.len());
        let mut ty =
            Aggregate { name, kind, packing, bounds: bounds(kind, packing, &fields, &requests), requests, fields };
        crate::packing::wrap_the_misaligned(&mut ty);
        Aggregate { bounds: bounds(kind, packing, &ty.fields, &ty.requests), ..ty }
    }

    fn field(&mut self, packing: Option<usize>, only_floats: bool, takes_requests: bool) -> Field {
        let mut ty = if only_floats { scalar(self.below(2)) } else { self.ty() };
        while packing.is_some() && !takes_requests && ty.bounds.max_kept > 1 {
            ty = self.ty();
        }
        let is_wrapped = self.is_exotic() && ty.bounds.max_kept == 1 && self.one_in(6);
        let mut field = Field { ty, is_wrapped, requests: Vec::new() };
        // MSVC would keep an alignment that GCC packs, so the field asks for it on that target or on all.
        let kept = if packing.is_some() { field.ty.bounds.max_kept } else { 1 };
        let least = field.natural(packing).max_align.max(kept);
        if takes_requests && self.one_in(3) {
            field.requests = self.requests(least, Some(&field.ty));
        } else if kept > 1 {
            let request = by_number(least.to_string(), least, true);
            field.requests.push(Request { c: format!("ON_MSVC({least})"), is_for_msvc: true, min: 0, ..request });
        }
        field
    }

    fn ty(&mut self) -> Type {
        let nested = if self.one_in(4) { self.earlier() } else { None };
        let vector = (self.is_exotic() && self.one_in(10)).then(vector);
        let pointer = (self.is_exotic() && self.one_in(8)).then(|| self.pointer());
        let mut ty = nested.or(vector).or(pointer).unwrap_or_else(|| scalar(self.below(SCALARS.len())));
        while ty.lengths.len() < 2 && self.one_in(4) {
            let length = 1 + self.below(if self.small { 2 } else { 5 });
            ty.lengths.push(length);
            ty.bounds.max_size *= length;
        }
        ty
    }

    /// A callback, or a pointer to an earlier type.
    fn pointer(&mut self) -> Type {
        let (rust, c) = match if self.one_in(2) { self.earlier() } else { None } {
            Some(Type { rust, c, .. }) => (format!("*mut {rust}"), format!("{c} *")),
            None => ("Callback".into(), "Callback".into()),
        };
        Type { rust, c, ..scalar(SCALARS.len() - 1) }
    }

    fn earlier(&mut self) -> Option<Type> {
        let size_limit = if self.small { 16 } else { 512 };
        let first = if self.is_exotic() && !self.one_in(4) { 2 * self.count / 3 } else { 0 };
        let start = first + self.below(self.done.len() + 1 - first);
        let found = self.done[start..].iter().find(|earlier| earlier.bounds.max_size <= size_limit)?;
        let name = found.name.clone();
        Some(Type { rust: name.clone(), c: name, is_aggregate: true, lengths: Vec::new(), bounds: found.bounds })
    }

    /// One request that is strict enough for `natural`, shuffled among some that may be weaker.
    fn requests(&mut self, natural: usize, own_type: Option<&Type>) -> Vec<Request> {
        let strict = match own_type {
            Some(ty) if self.one_in(8) => by_type(ty),
            _ => loop {
                let request = self.request(natural);
                if request.min >= natural {
                    break request;
                }
            },
        };
        let mut requests = vec![strict];
        while self.one_in(3) {
            let extra = if self.one_in(4) { by_number("0".into(), 0, true) } else { self.request(1) };
            let position = self.below(requests.len() + 1);
            requests.insert(position, extra);
        }
        requests
    }

    fn request(&mut self, at_least: usize) -> Request {
        let least = at_least.ilog2();
        let most = least.max(if self.small { 4 } else { MAX_EXPONENT });
        let exponent = self.rng.u32(least..=most);
        let n = 1_usize << exponent;
        match self.below(16) {
            0 => by_number(format!("{n}"), n, true),
            1 => by_number(format!("{n:#x}"), n, true),
            2 => by_number(format!("{n:#b}_u16"), n, true),
            3 => by_number(format!("1 << {exponent}"), n, true),
            4 => by_number(format!("({} + {n}) / 4", 3 * n), n, true),
            5 => by_number(format!("ALIGN_{n}"), n, false),
            6 => by_number(format!("names::kAlign{n}"), n, false),
            7 => by_number(format!("Sizes::ALIGN_{n}"), n, false),
            8 => by_number(format!("ALIGN_4 * {} / 8", 2 * n), n, false),
            9 => by_number(format!("const ALIGN_{n}"), n, false),
            10 => by_number(format!("names::BLOCK{n}"), n, false),
            11 => by_number(format!("alignas::Align<{n}>"), n, false),
            _ => by_type(&self.ty()),
        }
    }
}

fn scalar(index: usize) -> Type {
    let (rust, c, min_size, max_size) = SCALARS[index];
    let bounds = Bounds {
        min_align: min_size.min(4),
        max_align: max_size,
        max_size,
        has_integer: !rust.starts_with('f'),
        ..Bounds::EMPTY
    };
    Type { rust: rust.into(), c: c.into(), is_aggregate: false, lengths: Vec::new(), bounds }
}

fn vector() -> Type {
    let bounds = Bounds { min_align: 16, max_align: 16, max_size: 16, max_kept: 16, has_vector: true, ..Bounds::EMPTY };
    Type { rust: "Vector".into(), c: "Vector".into(), is_aggregate: false, lengths: Vec::new(), bounds }
}

fn by_number(rust: String, n: usize, is_plain: bool) -> Request {
    Request { rust, c: n.to_string(), is_plain, is_for_msvc: false, min: n, max: n }
}

fn by_type(ty: &Type) -> Request {
    Request {
        rust: ty.in_rust(),
        c: format!("_Alignof({})", ty.in_c("")),
        is_plain: !ty.is_aggregate && !ty.rust.starts_with(['*', 'C', 'V']),
        is_for_msvc: false,
        min: ty.bounds.min_align,
        max: ty.bounds.max_align,
    }
}

fn bounds(kind: Kind, packing: Option<usize>, fields: &[Field], requests: &[Request]) -> Bounds {
    let mut bounds = Bounds { has_tag: matches!(kind, Kind::Tagged { .. }), ..Bounds::EMPTY };
    for field in fields.iter().map(|field| field.bounds(packing)) {
        let offset = if kind == Kind::Union { 0 } else { bounds.max_size.next_multiple_of(field.max_align) };
        bounds = Bounds {
            min_align: bounds.min_align.max(field.min_align),
            max_align: bounds.max_align.max(field.max_align),
            max_size: bounds.max_size.max(offset + field.max_size),
            max_kept: bounds.max_kept.max(field.max_kept),
            has_vector: bounds.has_vector || field.has_vector,
            has_tag: bounds.has_tag || field.has_tag,
            has_integer: bounds.has_integer || field.has_integer,
        };
    }
    let tag = if matches!(kind, Kind::Tagged { .. }) { bounds.max_align } else { 0 };
    let bounds = bounds.raised(requests);
    Bounds { max_size: (tag + bounds.max_size).next_multiple_of(bounds.max_align), ..bounds }
}
