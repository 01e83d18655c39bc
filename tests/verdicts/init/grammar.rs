//! Draws an expression of a given type.

use fastrand::Rng;

use super::code::Code;
use super::types::{Holder, Pointer, Type};

/// Whether rustc knows the type that an expression must have, and so coerces it and infers from it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Expected {
    Known,
    Unknown,
}

pub(super) struct Grammar<'a> {
    rng: &'a mut Rng,
    in_static: bool,
    /// The locals and items that the expressions name. Each is used once, so that no borrows conflict.
    pub(super) declarations: Vec<Code>,
    last_number: usize,
}

impl<'a> Grammar<'a> {
    pub(super) fn new(rng: &'a mut Rng, in_static: bool) -> Self {
        Self { rng, in_static, declarations: Vec::new(), last_number: 0 }
    }

    pub(super) fn value(&mut self, ty: &Type, expected: Expected, depth: usize) -> Code {
        if depth > 0 && self.rng.u8(..4) == 0 {
            return self.surrounded(ty, expected, depth - 1);
        }
        match ty {
            Type::Int => self.int(depth),
            Type::Bool => self.bool(depth),
            Type::Tracked => self.leaf(&["Tracked::new(#)"], &[]),
            Type::Measure => self.closure(expected),
            Type::Pointer(pointer @ (Pointer::Shared | Pointer::Unique), pointee) => {
                self.borrow(*pointer == Pointer::Unique, pointee, expected, depth)
            }
            Type::Pointer(pointer, pointee) => self.raw_pointer(*pointer == Pointer::RawMut, pointee, expected, depth),
            Type::Address(pointee) => {
                let pointer = self.raw_pointer(false, pointee, Expected::Unknown, depth);
                // An address is a number, which `init!` does not follow.
                Code::fill_each("$0 as usize", "$0", &[pointer]).loose().unseen()
            }
            Type::Holder(holder, inner) => self.holder(*holder, inner, expected, depth),
        }
    }

    /// The forms that pass on a value of any type.
    fn surrounded(&mut self, ty: &Type, expected: Expected, depth: usize) -> Code {
        let value = self.value(ty, expected, depth);
        match self.rng.u8(..10) {
            0 => Code::fill("($0)", &[value]),
            1 => Code::fill(self.pick(&["same!($0)", "same![$0]"]), &[value]).unseen(),
            2 => Code::fill(self.pick(&["{ $0 }", "unsafe { $0 }"]), &[value]),
            3..=5 => Code::fill("{ $0 $1 }", &[self.statement(), value]),
            _ => {
                let template = self.pick(&[
                    "if A < B { $0 } else { $1 }",
                    "if A > B { $0 } else if A & B == 0 { $1 } else { panic!() }",
                    "if let Some(&1) = [A].first() { $0 } else { $1 }",
                    "match A { 0 | 1 => $0, _ => $1 }",
                    "match &B { &n if n < A => { $0 } _ => $1, }",
                ]);
                Code::fill(template, &[value, self.value(ty, expected, depth)])
            }
        }
    }

    fn statement(&mut self) -> Code {
        let anywhere = [
            "let _n = #;",
            "let _r = &e(#);",
            "read(&e(#));",
            "if A > B { e(#); }",
            "match A { _ => {} }",
            "while A > B {}",
            "{ e(#); }",
            "unsafe { ReadPointer(&e(#)); }",
            "fn unused() {}",
            "nothing! {}",
            "'once: loop { break 'once; }",
        ];
        self.leaf(&["noted(#);", "for n in 0..2 { noted(n); }", "let _t = &Tracked::new(#);"], &anywhere)
    }

    fn int(&mut self, depth: usize) -> Code {
        match self.rng.u8(..8) {
            0 | 1 if depth > 0 => {
                let template = self.pick(&["A | $0", "A & $0", "B + $0", "B * $0", "true as i32 - $0"]);
                Code::fill(template, &[self.int(depth - 1).into_operand()]).loose()
            }
            2 | 3 if depth > 0 => {
                let template = self.pick(&["read($0)", "unsafe { ReadPointer($0) }", "i32::pow(*$0, 1)"]);
                Code::fill(template, &[self.borrow(false, &Type::Int, Expected::Known, 0)])
            }
            _ => self.leaf(
                &[
                    "noted(#)",
                    "i32::default()",
                    "Tracked::new(#).id",
                    "Tracked::get(&Tracked::new(#))",
                    "unsafe { CreateEvent(&u32::default()) }",
                    "Some(#).map_or(0, |n| read(&e(n)))",
                ],
                &["#", "#", "-#", "A", "i32::MIN.wrapping_add(i32::MAX)", "const { e(#) }", "e(#)"],
            ),
        }
    }

    fn bool(&mut self, depth: usize) -> Code {
        if depth == 0 || self.rng.u8(..3) == 0 {
            return self.leaf(&["noted(#).is_positive()"], &["true", "!true", "matches!(&e(#), 1 | 2)"]);
        }
        if !self.in_static && self.rng.bool() {
            let sides = [(); 2].map(|()| self.borrow(false, &Type::Int, Expected::Unknown, 0));
            return Code::fill(self.pick(&["$0 == $1", "$0 < $1", "A < B && $0 != $1"]), &sides).loose();
        }
        Code::fill(self.pick(&["A < $0", "B > $0", "A < B && B > $0"]), &[self.int(0).into_operand()]).loose()
    }

    fn closure(&mut self, expected: Expected) -> Code {
        let closure = self.pick(&[
            "|x, n| x.len() + n",
            "move |x, _| x.len()",
            "|x: &str, n: usize| x.len() | n",
            "|x: &str, n| -> usize { x.len() & n }",
            "|x, _| { let y = &x.to_owned(); y.len() }",
            "|_, n| *&n.pow(2)",
        ]);
        match expected {
            Expected::Known => Code::text(closure).loose(),
            Expected::Unknown => Code::text(&format!("({closure}) as Measure")).loose(),
        }
    }

    fn holder(&mut self, holder: Holder, inner: &Type, expected: Expected, depth: usize) -> Code {
        let value = self.value(inner, expected, depth);
        match holder {
            Holder::Option => Code::fill("Some($0)", &[value]),
            Holder::Result if expected == Expected::Known => Code::fill(self.pick(&["Ok($0)", "Err($0)"]), &[value]),
            Holder::Result => Code::fill("Ok::<_, $1>($0)", &[value, spelling(inner)]).unseen(),
            Holder::Array => Code::fill("[$0, $1]", &[value, self.value(inner, expected, 0)]),
            Holder::Tuple => Code::fill("($1, $0)", &[value, self.int(0)]),
            Holder::Struct => {
                let template = self.pick(&["Pair { left: $0, right: $1 }", "Pair::<_, i32> { right: $1, left: $0 }"]);
                Code::fill(template, &[value, self.int(0)])
            }
            Holder::TupleStruct if self.rng.u8(..3) == 0 => Code::fill("Wrap { 0: $0 }", &[value]),
            Holder::TupleStruct => Code::fill("Wrap($0)", &[value]).unseen(),
            Holder::Enum if self.rng.bool() => Code::fill("Choice::Named { inner: $0 }", &[value]),
            Holder::Enum => Code::fill("Choice::Positional($0)", &[value]).unseen(),
        }
    }

    fn raw_pointer(&mut self, mutable: bool, pointee: &Type, expected: Expected, depth: usize) -> Code {
        let (raw, reference) = if mutable { ("mut", "&mut ") } else { ("const", "&") };
        match self.rng.u8(..12) {
            0 => {
                let place = self.declared_place(mutable, pointee);
                Code::fill_each(&format!("&raw {raw} $0"), &format!("{reference}$0"), &[place])
            }
            1 if !mutable && self.rng.bool() => {
                Code::fill_each("std::ptr::addr_of!($0)", "&$0", &[self.declared_place(false, pointee)])
            }
            1 if !mutable && !pointee.has_pointer() => {
                let borrow = self.borrow(false, pointee, Expected::Unknown, 0);
                Code::fill_each("pointer_to($0)", "identity($0)", &[borrow]).unseen()
            }
            2 | 3 if expected == Expected::Known => {
                let array = Type::Holder(Holder::Array, Box::new(pointee.clone()));
                let written = format!("{reference}$0 as *{raw} _ as _");
                let place = self.place(mutable, &array, Expected::Unknown, depth);
                Code::fill_each(&written, &format!("{reference}($0)[0]"), &[place]).loose()
            }
            4..=8 if expected == Expected::Known => {
                let mutable = mutable || (!self.in_static && self.rng.u8(..6) == 0);
                self.borrow(mutable, pointee, expected, depth)
            }
            _ => {
                let mut borrow = self.borrow(mutable, pointee, Expected::Unknown, depth);
                if self.rng.u8(..5) == 0 {
                    borrow = Code::fill("($0)", &[borrow]);
                }
                let casts = self.pick(&["$0 as *RAW _", "$0 as *RAW $1", "$0 as *RAW $1 as *RAW u8 as *RAW $1"]);
                Code::fill_each(&casts.replace("RAW", raw), "$0", &[borrow, spelling(pointee)]).loose()
            }
        }
    }

    fn borrow(&mut self, mutable: bool, pointee: &Type, expected: Expected, depth: usize) -> Code {
        let place = self.place(mutable, pointee, expected, depth);
        if mutable {
            Code::fill("&mut $0", &[place])
        } else if self.rng.u8(..20) == 0 {
            Code::fill("borrow!($0)", &[place]).unseen()
        } else {
            Code::fill("&$0", &[place])
        }
    }

    /// The operand of a borrow.
    fn place(&mut self, mutable: bool, ty: &Type, expected: Expected, depth: usize) -> Code {
        let choice = self.rng.u8(..10);
        if choice < 3 {
            return self.declared_place(mutable, ty);
        }
        if choice == 3 && !ty.has_pointer() {
            return self.constant(ty);
        }
        // A borrow in an argument would not outlive the literal either.
        if choice < 7 || ty.has_pointer() {
            // The operand itself is not coerced, but its parts are.
            let expected = if matches!(ty, Type::Holder(..)) { expected } else { Expected::Unknown };
            return self.value(ty, expected, depth).into_operand();
        }
        let value = self.value(ty, Expected::Unknown, depth.saturating_sub(1));
        let mut templates = vec!["identity($0)", "pair($0).left", "array($0)[0]", "($0, 1).0", "[$0][0]"];
        if !self.in_static {
            templates.extend(["*Box::new($0)", "vec![$0][0]", "Some($0)?", "ready($0).await", "Some($0).unwrap()"]);
        }
        if !self.in_static && !mutable {
            templates.extend(["*Rc::new($0)", "*&$0"]);
        }
        Code::fill(self.pick(&templates), &[value.into_operand()])
    }

    /// It is spelled like a static, but is a temporary if it has a destructor or is borrowed mutably.
    fn constant(&mut self, ty: &Type) -> Code {
        let name = format!("CONSTANT{}", self.number());
        self.declarations.push(Code::text(&format!("const {name}: {} = {};", ty.spelling(), ty.filler(true))));
        Code::text(&name)
    }

    /// A place that outlives the statement, and which `&raw` accepts too.
    fn declared_place(&mut self, mutable: bool, ty: &Type) -> Code {
        let mut forms = Vec::new();
        if !self.in_static {
            forms.extend([
                ("let mut local#: $0 = $1;", "local#"),
                ("let mut local#: $0 = $1;", "(local#)"),
                ("let mut local#: $0 = $1;", "same!(local#)"),
                ("let mut fields# = pair::<$0>($1);", "fields#.left"),
                ("let mut list#: Vec<$0> = vec![$1];", "list#[0]"),
                ("let mut boxed# = Box::<$0>::new($1);", "*boxed#"),
                ("let mut maybe#: Option<$0> = Some($1);", "*maybe#.as_mut()?"),
            ]);
        }
        if !self.in_static && !mutable {
            forms.push(("let rc# = Rc::<$0>::new($1);", "*rc#"));
        }
        let as_item = self.in_static || (!mutable && !ty.has_pointer() && self.rng.bool());
        if as_item {
            forms = vec![
                ("const fn get#() -> &'static ($2,) { const { &($1,) } }", "get#().0"),
                ("const BORROWED#: &$0 = &$1;", "*BORROWED#"),
            ];
            // A raw pointer is not `Sync`.
            if !ty.has_pointer() {
                forms.extend([("static STATIC#: $0 = $1;", "STATIC#"), ("static LIST#: [$0; 1] = [$1];", "LIST#[0]")]);
            }
        }
        let (declaration, place) = self.pick(&forms);
        let number = self.number();
        let filler = Code::new(&ty.filler(as_item), &ty.twin().filler(as_item));
        let lasting = [ty.spelling(), ty.twin().spelling()].map(|spelling| spelling.replace('&', "&'static "));
        let parts = [spelling(ty), filler, Code::new(&lasting[0], &lasting[1])];
        self.declarations.push(Code::fill(&declaration.replace('#', &number), &parts));
        Code::text(&place.replace('#', &number))
    }

    /// One of the texts, with a new number for `#`.
    fn leaf(&mut self, in_functions: &[&str], anywhere: &[&str]) -> Code {
        let mut texts = anywhere.to_vec();
        if !self.in_static {
            texts.extend(in_functions);
        }
        Code::text(&self.pick(&texts).replace('#', &self.number()))
    }

    fn number(&mut self) -> String {
        self.last_number += 1;
        self.last_number.to_string()
    }

    /// By a `u32`, so that a seed draws the same on every target.
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.u32(..choices.len() as u32) as usize]
    }
}

pub(super) fn spelling(ty: &Type) -> Code {
    Code::new(&ty.spelling(), &ty.twin().spelling())
}
