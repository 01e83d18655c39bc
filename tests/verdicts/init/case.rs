//! One use of `init!`, and the programs that it is compared with.

use fastrand::Rng;

use super::code::Code;
use super::grammar::{Expected, Grammar, spelling};
use super::types::Type;

pub(super) struct Case {
    pub(super) in_static: bool,
    /// Whether a borrowed call of a `const fn` must be promoted to a constant, and so is no temporary.
    pub(super) promotes_calls: bool,
    /// Whether the request is on a field, and not on the type.
    pub(super) marked: bool,
    pub(super) declarations: Vec<Code>,
    /// In the written order, which is the reverse of the declared one.
    pub(super) fields: Vec<Field>,
    /// With a base, a value for each field that the base holds.
    pub(super) base: Option<Vec<Code>>,
}

pub(super) struct Field {
    /// `None` for a type parameter, which is inferred.
    pub(super) ty: Option<Code>,
    pub(super) value: Code,
}

/// What builds the struct.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Builder {
    Init,
    Literal,
    /// A literal as a function's argument, where no temporary outlives the statement.
    Argument,
}

impl Case {
    pub(super) fn draw(rng: &mut Rng) -> Self {
        let (in_static, marked, has_base) = (rng.u8(..4) == 0, rng.u8(..4) != 0, rng.u8(..4) == 0);
        let (mut fields, mut fillers) = (Vec::new(), Vec::new());
        let mut types = Vec::new();
        for _ in 0..if rng.u8(..6) == 0 { 2 } else { 1 } {
            let inferred = !in_static && !has_base && rng.u8(..4) == 0;
            types.push((Type::draw(rng, in_static), inferred));
        }
        let mut grammar = Grammar::new(rng, in_static);
        for (ty, inferred) in types {
            let value = grammar.value(&ty, if inferred { Expected::Unknown } else { Expected::Known }, 2);
            fields.push(Field { ty: (!inferred).then(|| spelling(&ty)), value });
            fillers.push(Code::new(&ty.filler(in_static), &ty.twin().filler(in_static)));
        }
        let (declarations, base) = (grammar.declarations, has_base.then_some(fillers));
        Self { in_static, promotes_calls: false, marked, declarations, fields, base }
    }

    pub(super) fn has_unseen_borrow(&self) -> bool {
        self.fields.iter().any(|field| field.value.has_unseen_borrow)
    }

    /// The struct, the declarations and the statement that builds `built`, as a user would write them with `init!`.
    pub(super) fn source(&self) -> String {
        self.statements(Builder::Init, written)
    }

    pub(super) fn program(&self, builder: Builder, follow_pointers: bool) -> String {
        self.module(builder, written, follow_pointers)
    }

    pub(super) fn twin_program(&self, builder: Builder) -> String {
        self.module(builder, twin, false)
    }

    fn module(&self, builder: Builder, side: Side, follow_pointers: bool) -> String {
        let statements = self.statements(builder, side);
        let values: String = (0..self.fields.len()).map(|index| format!(", &built.f{index}")).collect();
        let body = format!("{statements} Some(observe(&[&built.tag{values}], {follow_pointers}))");
        let run = if body.contains(".await") {
            format!("block_on(async {{ {body} }})")
        } else {
            format!("(|| {{ {body} }})()")
        };
        format!("use alignas::{{alignas, init}}; pub fn run() -> String {{ start(); {run}.unwrap() }}")
    }

    fn statements(&self, builder: Builder, side: Side) -> String {
        let mut statements = vec![self.definition(builder, side)];
        statements.extend(self.declarations.iter().map(|declaration| side(declaration).to_owned()));
        let mut values = String::new();
        for (index, field) in self.fields.iter().enumerate() {
            values += &format!("f{index}: {}, ", side(&field.value));
        }
        if let Some(fillers) = &self.base {
            statements.push(self.base_statements(fillers, side));
        }
        let rest = match &self.base {
            None => "tag: 1",
            Some(_) if self.in_static => "..BASE",
            Some(_) => "..base",
        };
        let binding = if self.in_static { "static built: S" } else { "let built" };
        statements.push(format!("{binding} = init!(S {{ {values}{rest} }});"));
        let opening = match builder {
            Builder::Init => "init!(",
            // Parentheses change nothing about temporaries.
            Builder::Literal => "(",
            // rustc promotes calls only before the first branch.
            Builder::Argument if self.in_static && !self.promotes_calls => "second(A < B || B < A, ",
            Builder::Argument => "identity(",
        };
        statements.join(" ").replace("init!(", opening)
    }

    /// The fillers get names of their own, so that this use of `init!` has no borrow to judge.
    fn base_statements(&self, fillers: &[Code], side: Side) -> String {
        let (keyword, name, base) =
            if self.in_static { ("const", "FILLER", "BASE: S") } else { ("let", "filler", "base") };
        let (mut statements, mut values) = (String::new(), String::new());
        for (index, (field, filler)) in self.fields.iter().zip(fillers).enumerate() {
            let ty = side(field.ty.as_ref().expect("a base leaves nothing to infer"));
            statements += &format!("{keyword} {name}{index}: {ty} = {}; ", side(filler));
            values += &format!("f{index}: {name}{index}, ");
        }
        format!("{statements}{keyword} {base} = init!(S {{ {values}tag: 2 }});")
    }

    fn definition(&self, builder: Builder, side: Side) -> String {
        let (on_type, on_field) = match builder {
            Builder::Init if self.marked => ("#[alignas] ", "#[alignas(16)] "),
            Builder::Init => ("#[alignas(16)] ", ""),
            Builder::Literal | Builder::Argument => ("", ""),
        };
        let (mut parameters, mut fields) = (String::new(), String::new());
        for (index, field) in self.fields.iter().enumerate().rev() {
            let ty = match &field.ty {
                Some(ty) => side(ty).replace('&', "&'a "),
                None => {
                    parameters += &format!("T{index},");
                    format!("T{index}")
                }
            };
            fields += &format!(", {on_field}f{index}: {ty}");
        }
        if fields.contains("'a") {
            parameters.insert_str(0, "'a,");
        }
        let generics = if parameters.is_empty() { String::new() } else { format!("<{parameters}>") };
        let definition = format!("{on_type}struct S{generics} {{ tag: i32{fields} }}");
        if self.in_static {
            format!("{definition} unsafe impl{generics} Sync for S{generics} {{}}")
        } else {
            definition
        }
    }
}

type Side = fn(&Code) -> &str;

fn written(code: &Code) -> &str {
    &code.written
}

fn twin(code: &Code) -> &str {
    &code.twin
}
