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
    let mut generator = Generator { rng: Rng::with_seed(seed), done: Vec::new(), small: false };
    for _ in 0..count {
        let next = generator.aggregate();
        generator.done.push(next);
    }
    generator.done
}

struct Generator {
    rng: Rng,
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

    fn aggregate(&mut self) -> Aggregate {
        self.small = self.one_in(3);
        let kind = [Kind::Union, Kind::Tuple, Kind::Struct, Kind::Struct, Kind::Struct][self.below(5)];
        let count = 1 + self.below(if self.small { 3 } else { 7 });
        let only_floats = self.small && self.one_in(2);
        let mut bounds = Bounds { min_align: 1, max_align: 1, max_size: 0 };
        let mut fields = Vec::new();
        for index in 0..count {
            let ty = if only_floats { scalar(self.below(2)) } else { self.ty() };
            let has_requests = (kind != Kind::Tuple || index == 0) && self.one_in(3);
            let requests = if has_requests { self.requests(ty.bounds.max_align, Some(&ty)) } else { Vec::new() };
            let field = raised(ty.bounds, &requests);
            let offset = if kind == Kind::Union { 0 } else { bounds.max_size.next_multiple_of(field.max_align) };
            bounds = Bounds {
                min_align: bounds.min_align.max(field.min_align),
                max_align: bounds.max_align.max(field.max_align),
                max_size: bounds.max_size.max(offset + field.max_size),
            };
            fields.push(Field { ty, requests });
        }
        let requests = if self.one_in(2) { self.requests(bounds.max_align, None) } else { Vec::new() };
        let mut bounds = raised(bounds, &requests);
        bounds.max_size = bounds.max_size.next_multiple_of(bounds.max_align);
        Aggregate { name: format!("T{}", self.done.len()), kind, requests, fields, bounds }
    }

    fn ty(&mut self) -> Type {
        let nested = if self.one_in(4) { self.earlier() } else { None };
        let mut ty = nested.unwrap_or_else(|| scalar(self.below(SCALARS.len())));
        while ty.lengths.len() < 2 && self.one_in(4) {
            let length = 1 + self.below(if self.small { 2 } else { 5 });
            ty.lengths.push(length);
            ty.bounds.max_size *= length;
        }
        ty
    }

    fn earlier(&mut self) -> Option<Type> {
        let size_limit = if self.small { 16 } else { 512 };
        let start = self.below(self.done.len() + 1);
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
    let bounds = Bounds { min_align: min_size.min(4), max_align: max_size, max_size };
    Type { rust: rust.into(), c: c.into(), is_aggregate: false, lengths: Vec::new(), bounds }
}

fn by_number(rust: String, n: usize, is_plain: bool) -> Request {
    Request { rust, c: n.to_string(), is_plain, min: n, max: n }
}

fn by_type(ty: &Type) -> Request {
    Request {
        rust: ty.in_rust(),
        c: format!("_Alignof({})", ty.in_c("")),
        is_plain: !ty.is_aggregate && !ty.rust.starts_with('*'),
        min: ty.bounds.min_align,
        max: ty.bounds.max_align,
    }
}

fn raised(bounds: Bounds, requests: &[Request]) -> Bounds {
    requests.iter().fold(bounds, |bounds, request| Bounds {
        min_align: bounds.min_align.max(request.min),
        max_align: bounds.max_align.max(request.max),
        ..bounds
    })
}
