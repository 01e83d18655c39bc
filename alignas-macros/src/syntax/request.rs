//! One request, sorted by who can evaluate it.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Result;

use super::fold::{self, MALFORMED, NOT_AN_INTEGER};
use super::primitive::{INTEGERS, Primitive};
use super::scope::Scope;
use super::tokens::{self, Tokens, element_type, error, is_camel_case, is_punct, is_word, starts_a_type, unwrap};

/// The most that `repr(align)` takes.
pub(crate) const MAX_ALIGNMENT: u32 = 1 << 29;

pub(crate) struct Request {
    /// As the user wrote it; never empty.
    pub(crate) source: Tokens,
    pub(crate) value: Value,
}

pub(crate) enum Value {
    /// Zero or a valid alignment.
    Number(u32),
    Primitive(Primitive, TokenStream),
    /// A primitive whose alignment on this target was looked up.
    Tabled(u32, TokenStream),
    Type(TokenStream),
    Const(TokenStream),
    /// A path to a type or to a constant; rustc decides which.
    Name(TokenStream),
    /// `Parent::Name`, which is a type if the parent is a module, and a mistake if it is an enum.
    TypeOrVariant(TokenStream),
    /// A type that mentions the item's parameters.
    GenericType(TokenStream),
    ConstParam(Ident),
}

impl Request {
    pub(crate) fn parse(source: Tokens, scope: Scope) -> Result<Self> {
        let parser = Parser { source: &source, scope };
        let value = match unwrap(&source).as_slice() {
            [] => Err(error(&source, MALFORMED)),
            [keyword, ty @ ..] if is_word(keyword, &["type"]) => parser.ty(ty),
            [keyword, expr @ ..] if is_word(keyword, &["const"]) => parser.constant(expr),
            tokens => parser.type_or_constant(tokens),
        }?;
        Ok(Self { source, value })
    }

    /// The alignment, if the macro knows it.
    pub(crate) fn number(&self) -> Option<u32> {
        match self.value {
            Value::Number(number) | Value::Tabled(number, _) => Some(number),
            _ => None,
        }
    }

    pub(crate) fn is_generic(&self) -> bool {
        matches!(self.value, Value::GenericType(_) | Value::ConstParam(_))
    }
}

struct Parser<'a> {
    source: &'a [TokenTree],
    scope: Scope<'a>,
}

impl Parser<'_> {
    fn fail(&self, message: &str) -> Result<Value> {
        Err(error(self.source, message))
    }

    fn type_or_constant(&self, tokens: &[TokenTree]) -> Result<Value> {
        let flat = tokens::flatten(tokens);
        if let [path @ .., bang, TokenTree::Group(ty)] = flat.as_slice() {
            if is_punct(bang, '!') && tokens::is_named(path, "alignof") {
                return self.ty(&Tokens::from_iter(ty.stream()));
            }
        }
        if starts_a_type(&flat) {
            return self.ty(tokens);
        }
        let Some(path) = tokens::path_segments(&flat) else { return self.constant(tokens) };
        let is_type = match (flat.as_slice(), path.as_slice()) {
            ([.., last], _) if is_punct(last, '>') => true,
            ([TokenTree::Ident(name)], _) if self.scope.const_param(name).is_some() => false,
            ([TokenTree::Ident(name)], _) if self.scope.is_type_param(name) || name == "Self" => true,
            ([name], _) if is_word(name, &["true", "false"]) => return self.fail(NOT_AN_INTEGER),
            _ if Primitive::named(&path).is_some() => true,
            _ if tokens::may_be_a_variant(&flat) && !self.scope.mentions_params(&flat) => {
                return Ok(Value::TypeOrVariant(tokens::stream(&flat)));
            }
            // An associated item cannot be imported, so rustc cannot be asked.
            (_, [.., name]) if is_associated(&flat, &path) || self.scope.mentions_params(&flat) => is_camel_case(name),
            _ => return Ok(Value::Name(tokens::stream(&flat))),
        };
        if is_type { self.ty(tokens) } else { self.constant(tokens) }
    }

    fn ty(&self, tokens: &[TokenTree]) -> Result<Value> {
        let ty = element_type(tokens);
        let flat = tokens::flatten(&ty);
        match flat.as_slice() {
            [] => self.fail(MALFORMED),
            [name] if is_word(name, &["Self"]) => {
                self.fail("a type's alignment cannot depend on itself: request a number or another type")
            }
            [first, ..] if is_word(first, &["dyn", "impl"]) => {
                self.fail("a trait has no alignment: request a concrete type or a number")
            }
            _ if self.scope.mentions_params(&ty) => Ok(Value::GenericType(tokens::stream(&ty))),
            _ => {
                let ty = self.scope.outside(&ty);
                Ok(match tokens::path_segments(&flat).and_then(|path| Primitive::named(&path)) {
                    Some(primitive) => Value::Primitive(primitive, ty),
                    None => Value::Type(ty),
                })
            }
        }
    }

    fn constant(&self, tokens: &[TokenTree]) -> Result<Value> {
        let expr = unwrap(tokens);
        if let [TokenTree::Ident(name)] = expr.as_slice() {
            if let Some(param) = self.scope.const_param(name) {
                if param.ty.to_token_stream().to_string().ends_with("usize") {
                    return Ok(Value::ConstParam(name.clone()));
                }
                return self.fail(&format!(
                    "a parameter that is an alignment must be a `usize`: declare `const {name}: usize`"
                ));
            }
        }
        if expr.is_empty() || is_assignment(&expr) {
            return self.fail(MALFORMED);
        }
        if self.scope.mentions_params(&expr) {
            return self.fail(
                "stable Rust cannot compute an alignment from generic parameters: request a `const N: usize` \
                 parameter itself, or a type (`type T::Item` for an associated one)",
            );
        }
        match fold::fold(&expr)? {
            Some(number) => validate(number).map(Value::Number).map_err(|message| error(self.source, &message)),
            None => Ok(Value::Const(self.scope.outside(&expr))),
        }
    }
}

/// `alignas::__private::check` says the same of constants that only rustc can evaluate.
fn validate(number: i128) -> std::result::Result<u32, String> {
    match u32::try_from(number) {
        _ if number < 0 => Err(format!("alignment {number} is negative: request a power of two, or 0 for no effect")),
        Ok(valid @ ..=MAX_ALIGNMENT) if valid.count_ones() <= 1 => Ok(valid),
        Ok(invalid @ ..=MAX_ALIGNMENT) => {
            let above = invalid.next_power_of_two();
            Err(format!("alignment {number} is not a power of two: request {} or {above}", above / 2))
        }
        _ => Err(format!("alignment {number} is above rustc's limit of 2^29: request at most {MAX_ALIGNMENT}")),
    }
}

fn is_assignment(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Ident(_), equals, ..] if is_punct(equals, '='))
}

pub(crate) fn is_associated(tokens: &[TokenTree], path: &[String]) -> bool {
    let parent_is_a_type = match path {
        [.., parent, _] => parent.starts_with(char::is_uppercase) || INTEGERS.contains(&parent.as_str()),
        _ => false,
    };
    parent_is_a_type || tokens.iter().any(|token| is_punct(token, '<'))
}

#[cfg(test)]
mod tests;
