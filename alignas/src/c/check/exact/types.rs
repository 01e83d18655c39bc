//! Compares two types down to the records and enums in them, which are compared on their own.

use std::format;
use std::string::String;

use super::difference::{Difference, Usage};
use super::passing::Passed;
use super::records::Pair;
use super::report::Place;
use super::{Comparison, peer};
use crate::TypeLayout;
use crate::c::abi::counterpart;
use crate::c::abi::passing::{self, Passage, Position};
use crate::c::check::measured::unwrapped;
use crate::c::declarations::{BaseClass, Convention, Enum, Function, Record, Type, TypeId, too_deep};
use crate::layout::describe::{Body, Class, Kind, Lazy};

const UNCHECKED: &str = "mark the field `#[c_layout(unchecked)]`";

type Outcome = Result<(), Difference>;

fn require(holds: bool, difference: impl FnOnce() -> Difference) -> Outcome {
    if holds { Ok(()) } else { Err(difference()) }
}

impl Comparison<'_> {
    pub(super) fn compare_types(
        &mut self,
        outer: &'static TypeLayout,
        c: TypeId,
        place: Place,
        usage: Usage,
    ) -> Outcome {
        let (declarations, rust) = (self.c, unwrapped(outer, ""));
        let body = rust.definition().map(|definition| &definition.body);
        // Bindings have long written an opaque type as a struct of size 0.
        let is_opaque = matches!(body, Some(Body::Opaque)) || (rust.size == 0 && !matches!(rust.kind, Kind::Array(..)));
        if usage == Usage::Pointee
            && is_opaque
            && declarations.size(c).is_none_or(|size| size > 0 || rust.record().is_none())
        {
            return Ok(());
        }
        let pair = self.pair(outer, c, place);
        if let Usage::Passed(position) = usage {
            if pair.is_some() || matches!(rust.kind, Kind::Foreign { .. }) {
                self.passed.push(Passed { rust: outer, passage: Passage { ty: c, position }, place });
            }
            let is_wrapped = !core::ptr::eq(outer.through_newtypes(), rust);
            require(pair.is_some() || !is_wrapped, || Difference::between("a bare value", "a struct around it"))?;
        }
        if let Some(pair) = pair {
            self.postpone(Pair { usage, ..pair });
            return Ok(());
        }
        if usage == Usage::Pointee {
            self.compare_pointee_alignment(outer, rust, c)?;
        }
        let differs = || Difference::between(&self.c_in_words(c), &rust_in_words(rust));
        match (&rust.kind, declarations.bare(c)) {
            (Kind::Void, Type::Void) => return Ok(()),
            (Kind::Foreign { c: text, .. }, _) => self.compare_foreign(rust, text, c)?,
            (Kind::Scalar { c: spelling, class, .. }, Type::Base { name, class: in_c, size }) => {
                let is_char = *spelling == "char" && name == "char";
                require((is_char || base_class(*class) == *in_c) && *size == rust.size as u64, differs)?;
            }
            (Kind::Scalar { class: Class::Signed | Class::Unsigned, .. }, Type::Enum(Enum { size, .. })) => {
                require(*size == rust.size as u64, differs)?;
            }
            (Kind::Defined(_), Type::Enum(_) | Type::Base { class: BaseClass::Signed | BaseClass::Unsigned, .. })
                if matches!(body, Some(Body::Enum { .. })) =>
            {
                self.compare_values(rust, c, place);
            }
            (Kind::Defined(_), Type::Record(Record { size: None, .. })) if rust.record().is_some() => {
                let cure = "include the header that defines it, or point to `c_void` or a `#[c_layout(opaque)]` type";
                return Err(Difference::unseen(
                    &format!("`{}`, which C only declares", declarations.in_c(c, "")),
                    cure,
                ));
            }
            (Kind::Vector { c: name, lane, .. }, Type::Vector { lane: in_c, .. }) => {
                // On x86 and wasm one Rust type serves integers of every width.
                let is_any_integer = !name.contains('x')
                    && !matches!(declarations.bare(*in_c), Type::Base { class: BaseClass::Float, .. });
                if !(*name == "v128_t" || (is_any_integer && name.ends_with('i'))) {
                    self.compare_types(lane, *in_c, place, Usage::Held).map_err(|it| it.within("lane"))?;
                }
            }
            (Kind::Atomic(value), Type::Atomic(in_c)) => self.compare_types(value, *in_c, place, Usage::Held)?,
            (Kind::Atomic(_), Type::Base { .. } | Type::Pointer { .. }) => {
                let in_c = declarations.in_c(c, "");
                let cure =
                    format!("use a plain type, or `#[c_layout(c_type = \"{in_c}\")]` if C uses atomic builtins on it");
                return Err(differs().cured_by(cure));
            }
            (Kind::Array(element, len), Type::Array { element: in_c, len: len_in_c }) => {
                require(len_in_c.unwrap_or(0) == *len as u64, differs)?;
                self.compare_types(element, *in_c, place, Usage::Held).map_err(|it| it.within("element"))?;
            }
            (Kind::Scalar { word, class: Class::Unsigned, .. }, Type::Pointer { size, .. })
                if *word != "char" && peer::may_be_an_address(declarations, c) =>
            {
                require(*size == rust.size as u64, differs)?;
                require(declarations.target.is_big_endian == cfg!(target_endian = "big"), || {
                    Difference::new("the byte orders differ").cured_by(format!("swap its bytes, and {UNCHECKED}"))
                })?;
            }
            // What it points to is out of Rust's reach.
            (Kind::Pointer { .. } | Kind::FunctionPointer { .. }, Type::Pointer { size, .. })
                if peer::is_foreign_pointer(declarations, c) =>
            {
                return Err(Difference::new(format!("pointers have {} bits in C, {} in Rust", 8 * size, usize::BITS)));
            }
            (Kind::Pointer { to, is_const }, &Type::Pointer { to: in_c, .. }) => {
                self.compare_types(to(), in_c, place, Usage::Pointee).map_err(|it| it.within("pointee"))?;
                // A shared reference to an atomic or a cell may write.
                let may_write = matches!(to().through_newtypes().kind, Kind::Atomic(_))
                    || (to().type_name)().starts_with("core::cell::");
                let words = |is_const: bool| if is_const { "`const`" } else { "mutable" };
                let differs = || Difference::between(words(!is_const), words(*is_const)).within("pointee");
                require(*is_const == declarations.is_const(in_c) || (*is_const && may_write), differs)?;
            }
            (&Kind::FunctionPointer { parameters, result, is_variadic, is_system }, &Type::Pointer { to, .. }) => {
                let Type::Function(function) = declarations.bare(to) else { return Err(differs()) };
                self.compare_conventions(function, is_variadic, is_system)?;
                self.compare_signatures(parameters, result, function, place)?;
            }
            (_, Type::Unseen { what, .. }) => return Err(Difference::unseen(what, UNCHECKED)),
            (_, Type::TooDeep) => {
                return Err(Difference::unseen(&format!("this type, since {}", too_deep()), UNCHECKED));
            }
            _ => return Err(differs()),
        }
        // An array's elements and a foreign type have been measured.
        let size = match rust.kind {
            Kind::Array(element, len) => (element.size * len) as u64,
            Kind::Foreign { .. } => rust.size as u64,
            _ => declarations.size(c).unwrap_or(0),
        };
        // Behind a pointer, `Aligned` asks nothing of what follows the value.
        let in_rust = if usage == Usage::Pointee { rust.size } else { outer.size };
        require(size == in_rust as u64, || Difference::new(format!("size {size} in C, {in_rust} in Rust")))
    }

    /// No holder's layout shows what a typedef or `Aligned` does to a pointee.
    fn compare_pointee_alignment(&self, outer: &TypeLayout, rust: &TypeLayout, c: TypeId) -> Outcome {
        let (in_rust, request) = (outer.align as u64, self.c.typedef_request(c));
        let in_c = request.unwrap_or(rust.align as u64);
        require(
            in_c == in_rust || (request.is_none() && in_rust < in_c) || matches!(rust.kind, Kind::Foreign { .. }),
            || {
                let cure = format!("point to an `Aligned<Packed<T>, {in_c}>`");
                Difference::new(format!("alignment {in_c} in C, {in_rust} in Rust")).cured_by(cure)
            },
        )
    }

    fn compare_foreign(&self, rust: &TypeLayout, text: &str, c: TypeId) -> Outcome {
        let named = self.foreign[text];
        let cure = || format!("write `c_type = \"{}\"`, on a Rust type that mirrors it", self.c.in_c(c, ""));
        require(self.c.are_one_type(named.ty, c), || {
            Difference::new(format!("`c_type` says `{text}`")).cured_by(cure())
        })?;
        require((named.size, named.align) == (rust.size as u64, rust.align as u64), || {
            let words = |size: u64, align: u64| format!("size {size} and alignment {align}");
            Difference::between(&words(named.size, named.align), &words(rust.size as u64, rust.align as u64))
                .cured_by(format!("use a Rust type with the layout of `{text}`"))
        })
    }

    fn compare_conventions(&self, function: &Function, is_variadic: bool, is_system: bool) -> Outcome {
        let is_stdcall = is_system && counterpart::system_is_stdcall(self.c.target);
        let convention = if is_stdcall { Convention::Stdcall } else { Convention::C };
        require(function.convention != Convention::Unknown, || {
            let cure = if self.c.is_from_clang {
                "hold it as a `*mut c_void`"
            } else {
                "check with clang, or hold it as a `*mut c_void`"
            };
            Difference::unseen("its calling convention, and the headers or the flags name an unusual one", cure)
        })?;
        require(function.convention == convention, || Difference::new("the calling conventions differ"))?;
        let words = |is_variadic: bool| if is_variadic { "variadic" } else { "not variadic" };
        require(function.is_variadic == is_variadic, || Difference::between(words(!is_variadic), words(is_variadic)))
    }

    fn compare_signatures(&mut self, parameters: &[Lazy], result: Lazy, function: &Function, place: Place) -> Outcome {
        require(function.has_prototype || parameters.is_empty(), || {
            Difference::unseen(
                "the parameters of a function without a prototype",
                "declare them in C, or take none in Rust",
            )
        })?;
        let (in_c, in_rust) = (function.parameters.len(), parameters.len());
        require(in_c == in_rust, || Difference::new(format!("parameters: {in_c} in C, {in_rust} in Rust")))?;
        require(!passing::may_be_returned_by_address(self.c, function.result), || {
            Difference::unseen("whether Windows returns this class by address", "return a plain struct, or a pointer")
        })?;
        for (rust, passage) in parameters.iter().zip(Passage::of_parameters(self.c, function)) {
            require(!passing::may_be_misplaced_on_the_stack(self.c, passage, rust().align as u64), || {
                Difference::unseen("where an over-aligned argument lies on the stack", "pass a pointer on both sides")
            })?;
        }
        // All are compared, since each may lead to records.
        let mut outcome = Ok(());
        for (number, (rust, passage)) in (1..).zip(parameters.iter().zip(Passage::of_parameters(self.c, function))) {
            let compared = self.compare_types(rust(), passage.ty, place, Usage::Passed(passage.position));
            outcome = outcome.and(compared.map_err(|it| it.within(&format!("parameter {number}"))));
        }
        let compared = self.compare_types(result(), function.result, place, Usage::Passed(Position::Result));
        outcome.and(compared.map_err(|it| it.within("result")))
    }

    fn c_in_words(&self, id: TypeId) -> String {
        let size = self.c.size(id).unwrap_or(0);
        match self.c.bare(id) {
            Type::Void => "`void`".into(),
            Type::Base { class, .. } => number_in_words(*class, size),
            Type::Pointer { to, .. } if matches!(self.c.bare(*to), Type::Function(_)) => "a callback".into(),
            Type::Pointer { .. } => "a pointer".into(),
            Type::Atomic(_) => "an atomic".into(),
            Type::Array { len: None, .. } => "a flexible array".into(),
            Type::Array { len: Some(len), .. } => format!("an array of {len}"),
            Type::Vector { .. } => "a vector".into(),
            Type::Record(record) => if record.is_union { "a union" } else { "a struct" }.into(),
            Type::Enum(_) => format!("an enum of {} bits", 8 * size),
            Type::Other { what, .. } => (*what).into(),
            _ => "a function".into(),
        }
    }
}

fn base_class(class: Class) -> BaseClass {
    match class {
        Class::Signed => BaseClass::Signed,
        Class::Unsigned => BaseClass::Unsigned,
        Class::Float => BaseClass::Float,
        Class::Bool => BaseClass::Bool,
    }
}

fn number_in_words(class: BaseClass, size: u64) -> String {
    let kind = match class {
        BaseClass::Bool => return "a boolean".into(),
        BaseClass::Signed => "a signed integer",
        BaseClass::Unsigned => "an unsigned integer",
        BaseClass::Float => "a float",
        BaseClass::Complex => "a complex number",
        BaseClass::Other => "a number",
    };
    format!("{kind} of {} bits", 8 * size)
}

fn rust_in_words(ty: &TypeLayout) -> String {
    match &ty.kind {
        Kind::Void => "nothing".into(),
        Kind::Scalar { class, .. } => number_in_words(base_class(*class), ty.size as u64),
        Kind::Vector { .. } => "a vector".into(),
        Kind::Atomic(_) => "an atomic".into(),
        Kind::Array(_, len) => format!("an array of {len}"),
        Kind::Pointer { .. } => "a pointer".into(),
        Kind::FunctionPointer { .. } => "a callback".into(),
        _ => match ty.record() {
            Some(record) if ty.flattened().is_none() => format!("a {}", record.form.keyword()),
            _ => "an enum".into(),
        },
    }
}
