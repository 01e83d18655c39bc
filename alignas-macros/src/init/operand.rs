//! What the syntax of a borrow's operand tells. It chooses among checks, and a wrong choice hides no temporary.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Expr, ExprPath, MacroDelimiter, UnOp};

use crate::syntax::tokens::{contains, is_punct, is_word};

/// The expression that a place is a part of.
fn parent(place: &Expr) -> Option<&Expr> {
    match place {
        Expr::Field(field) => Some(&field.base),
        Expr::Index(index) => Some(&index.expr),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => Some(&unary.expr),
        _ => None,
    }
}

fn unwrapped(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => unwrapped(&group.expr),
        Expr::Paren(paren) => unwrapped(&paren.expr),
        _ => expr,
    }
}

/// A macro could be either. One like `vec![..]` counts as a value.
pub(super) fn may_be_a_place(expr: &Expr) -> bool {
    match unwrapped(expr) {
        Expr::Macro(call) => {
            !matches!(call.mac.delimiter, MacroDelimiter::Bracket(_)) && !may_have_a_closure(call.mac.tokens.clone())
        }
        expr => matches!(expr, Expr::Path(_)) || parent(expr).is_some(),
    }
}

/// The variable, static or constant that a place is in, if it starts from one.
pub(super) fn root(place: &Expr) -> Option<&ExprPath> {
    match unwrapped(place) {
        Expr::Path(path) => Some(path),
        place => root(parent(place)?),
    }
}

pub(super) fn looks_like_a_variable(path: &ExprPath) -> bool {
    path.path.get_ident().is_some_and(|name| !name.to_string().contains(char::is_uppercase))
}

/// Whether only its root can be a variable, so that evaluating it moves nothing.
pub(super) fn is_found_without_variables(place: &Expr) -> bool {
    let is_lowercase =
        |token: &TokenTree| matches!(token, TokenTree::Ident(name) if name.to_string().contains(char::is_lowercase));
    match unwrapped(place) {
        Expr::Path(_) => true,
        Expr::Index(index) if contains(index.index.to_token_stream(), &is_lowercase) => false,
        place => parent(place).is_some_and(is_found_without_variables),
    }
}

/// `*f()` for `(*f()).a.b`, since a reference to a packed field would be an error.
pub(super) fn without_fields(place: &Expr) -> &Expr {
    match unwrapped(place) {
        Expr::Field(field) if parent(unwrapped(&field.base)).is_some() => without_fields(&field.base),
        _ => place,
    }
}

pub(super) fn may_have_a_closure(tokens: TokenStream) -> bool {
    contains(tokens, &|token| is_punct(token, '|') || is_word(token, &["async"]))
}
