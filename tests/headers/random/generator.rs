//! Makes random records, most of them small enough for registers.

use std::rc::Rc;

use fastrand::Rng;

use super::model::{Field, Member, Packing, Record, Shape, Type};
use super::scalars::{ALIGNED_FLOATS, ALIGNED_INTEGERS, FLOATS, INTEGERS, POINTERS, Scalar};

/// Nothing is ever copied or moved by one of these, so their bodies can be empty.
const FUNCTIONS: [&str; 11] = [
    "~@() {}",
    "@(const @ &) {}",
    "typedef @ same; @(const same &) {}",
    "typedef const @ &source; @(source) {}",
    "@(@ &&) {}",
    "@ &operator=(@ &&) { return *this; }",
    "@(const @ &) = delete;",
    "@(const @ &) = delete; @(@ &&) = default;",
    "@(const @ &) = default; ~@() = default;",
    "@ &operator=(const @ &) { return *this; }",
    "int method() const { return 0; }",
];

pub(super) struct Generator {
    rng: Rng,
    is_cpp: bool,
    /// Names are unique among all the headers, which are compiled together.
    names: usize,
    /// The earlier records of this header.
    records: Vec<Rc<Record>>,
}

impl Generator {
    pub(super) fn new(seed: u64, is_cpp: bool) -> Self {
        Self { rng: Rng::with_seed(seed), is_cpp, names: 0, records: Vec::new() }
    }

    /// The records of one header. Each may hold earlier ones.
    pub(super) fn header(&mut self, count: usize) -> Vec<Rc<Record>> {
        if self.is_cpp {
            let empty = Record { name: self.name("r"), ..Record::default() };
            self.records.push(Rc::new(empty));
        }
        while self.records.len() < count {
            let record = self.record();
            self.records.push(Rc::new(record));
        }
        std::mem::take(&mut self.records)
    }

    fn percent(&mut self, chance: u8) -> bool {
        self.rng.u8(..100) < chance
    }

    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn pick(&mut self, scalars: &'static [Scalar]) -> &'static Scalar {
        &scalars[self.rng.usize(..scalars.len())]
    }

    fn record(&mut self) -> Record {
        let mut record = Record { name: self.name("r"), ..Record::default() };
        if self.percent(10) {
            record.members = self.floats_around_a_gap();
            return record;
        }
        record.is_union = self.percent(20);
        let size = if self.percent(75) { self.rng.usize(4..=14) } else { self.rng.usize(17..=48) };
        let is_class = self.is_cpp && !record.is_union;
        if is_class && self.percent(25) {
            record.bases = self.bases(size);
        }
        if self.is_cpp && self.percent(22) {
            record.functions = self.rng.choice(FUNCTIONS);
        }
        if self.percent(4) {
            record.alignment = self.rng.choice([8, 16, 32]);
        }
        if is_class && self.percent(5) {
            return record;
        }
        if self.percent(14) {
            let choices = [Packing::Attribute, Packing::Attribute, Packing::Pragma(2), Packing::Pragma(4)];
            record.packing = self.rng.choice(choices).unwrap();
        }
        self.add_members(&mut record, size, 0);
        if !record.is_union && self.percent(5) {
            record.members.push(self.array(Shape::Flexible));
        }
        record
    }

    /// An unnamed bit-field here may leave no trace in the layout, and yet change the registers.
    fn floats_around_a_gap(&mut self) -> Vec<Member> {
        let (before, after) = (&FLOATS[0], self.pick(FLOATS));
        let (ty, width) = (self.pick(INTEGERS), self.rng.choice([0, 1, 8]).unwrap());
        let gap = Member::BitField { name: None, ty, width: width.min(ty.widths.1) };
        let mut members = vec![self.single(before), gap, self.single(after)];
        if self.percent(25) {
            members.rotate_right(1);
        }
        members
    }

    fn bases(&mut self, size: usize) -> Vec<Rc<Record>> {
        let mut bases: Vec<Rc<Record>> = Vec::new();
        for _ in 0..self.rng.usize(1..=2) {
            let Some(base) = self.earlier(size, true) else { continue };
            // Two ways to one base would make its members ambiguous.
            let is_apart = |other: &Rc<Record>| other.name != base.name && other.bases.len() + base.bases.len() == 0;
            if !base.is_union && bases.iter().all(is_apart) {
                bases.push(base);
            }
        }
        bases
    }

    fn earlier(&mut self, size: usize, allows_functions: bool) -> Option<Rc<Record>> {
        let mut fitting = self.records.clone();
        fitting.retain(|record| record.rough_size() <= size && !record.is_flexible());
        fitting.retain(|record| allows_functions || !record.has_functions());
        self.rng.choice(fitting)
    }

    fn add_members(&mut self, record: &mut Record, size: usize, depth: usize) {
        // What may start in the tail padding of a class needs an address, or `overlap` could not see it.
        let mut needs_field = !record.bases.is_empty();
        let mut has_field = false;
        let most = if record.is_union || depth > 0 { self.rng.usize(1..=3) } else { 7 };
        while record.members.len() < most && (record.is_union || record.rough_size() < size) {
            let room = if record.is_union { size } else { size - record.rough_size() };
            let is_class = self.is_cpp && !record.is_union && depth == 0;
            let member = if needs_field { self.scalar_field() } else { self.member(room, depth, is_class) };
            needs_field = matches!(member, Member::Field(Field { no_unique_address: true, .. }));
            has_field |= member.rough_size() > 0 && !matches!(member, Member::BitField { name: None, .. });
            let starts_run = matches!(member, Member::BitField { .. }) && self.percent(50);
            record.members.push(member);
            if starts_run {
                record.members.push(self.bit_field());
            }
        }
        if !has_field {
            record.members.push(self.scalar_field());
        }
    }

    fn member(&mut self, room: usize, depth: usize, is_class: bool) -> Member {
        match self.rng.u8(..100) {
            0..22 => self.bit_field(),
            22..30 => {
                let length = self.rng.usize(1..=3);
                self.array(Shape::Array(length))
            }
            30..33 => self.array(Shape::Array(0)),
            33..41 if depth < 2 => {
                let mut record = Record { is_union: self.percent(60), ..Record::default() };
                self.add_members(&mut record, room.min(8), depth + 1);
                Member::Anonymous(record)
            }
            41..58 => self.record_field(room, is_class),
            _ => self.scalar_field(),
        }
    }

    fn record_field(&mut self, room: usize, is_class: bool) -> Member {
        let Some(record) = self.earlier(room, is_class) else { return self.scalar_field() };
        let no_unique_address = is_class && self.percent(35);
        let is_array = !no_unique_address && 2 * record.rough_size() <= room && self.percent(20);
        let shape = if is_array { Shape::Array(2) } else { Shape::Single };
        Member::Field(Field { name: self.name("f"), ty: Type::Record(record), shape, no_unique_address })
    }

    fn bit_field(&mut self) -> Member {
        let types = if self.percent(25) { ALIGNED_INTEGERS } else { INTEGERS };
        let ty = self.pick(types);
        let (least, greatest) = ty.widths;
        let limit = if self.percent(60) { greatest.min(12) } else { greatest };
        let width = self.rng.usize(least..=limit);
        match self.rng.u8(..100) {
            0..10 => Member::BitField { name: None, ty, width: 0 },
            10..22 => Member::BitField { name: None, ty, width },
            _ => Member::BitField { name: Some(self.name("f")), ty, width },
        }
    }

    fn scalar(&mut self) -> &'static Scalar {
        let types = match self.rng.u8(..100) {
            0..48 => FLOATS,
            48..53 => ALIGNED_FLOATS,
            53..59 => POINTERS,
            59..67 => ALIGNED_INTEGERS,
            _ => INTEGERS,
        };
        self.pick(types)
    }

    fn scalar_field(&mut self) -> Member {
        let scalar = self.scalar();
        self.single(scalar)
    }

    fn single(&mut self, scalar: &'static Scalar) -> Member {
        self.field(scalar, Shape::Single)
    }

    fn array(&mut self, shape: Shape) -> Member {
        loop {
            let scalar = self.scalar();
            if scalar.fits_arrays {
                return self.field(scalar, shape);
            }
        }
    }

    fn field(&mut self, scalar: &'static Scalar, shape: Shape) -> Member {
        Member::Field(Field { name: self.name("f"), ty: Type::Scalar(scalar), shape, no_unique_address: false })
    }
}
