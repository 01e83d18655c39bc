//! What the syntax of a borrow's operand tells. It chooses among checks, and a wrong choice hides no temporary.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::{Expr, MacroDelimiter, UnOp};

use crate::syntax::tokens::{Tokens, contains, is_punct, is_word};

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

pub(super) fn is_empty_array(expr: &Expr) -> bool {
    matches!(unwrapped(expr), Expr::Array(array) if array.elems.is_empty())
}

pub(super) fn seems_to_be_in_a_variable(place: &Expr) -> bool {
    match unwrapped(place) {
        Expr::Path(root) => root.path.get_ident().is_some_and(is_named_like_a_variable),
        place => parent(place).is_some_and(seems_to_be_in_a_variable),
    }
}

fn is_named_like_a_variable(name: &Ident) -> bool {
    !name.to_string().contains(char::is_uppercase)
}

/// Whether the tokens may name a variable, return or wait, and so cannot move into a closure.
pub(super) fn may_need_the_function(tokens: TokenStream) -> bool {
    let tokens = Tokens::from_iter(tokens);
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => may_need_the_function(group.stream()),
        TokenTree::Ident(name) => {
            let is_named_otherwise = match (&tokens[..index], &tokens[index + 1..]) {
                ([.., first, second], _) if is_punct(second, '.') => !is_punct(first, '.') && name != "await",
                ([.., cast], _) if is_word(cast, &["as"]) => true,
                ([.., first, second], _) | (_, [first, second, ..])
                    if is_punct(first, ':') && is_punct(second, ':') =>
                {
                    true
                }
                (_, [bang, TokenTree::Group(_), ..]) => is_punct(bang, '!'),
                _ => false,
            };
            is_named_like_a_variable(name) && name != "as" && !is_named_otherwise
        }
        _ => is_punct(token, '?'),
    })
}

/// The part of a `&raw` operand that could lie in a temporary: `*f()` in `(*f()).a[0]`, or `f()[0]`.
///
/// The rest may be packed, or a `static mut`, to which a reference would be an error.
pub(super) fn owner(place: &Expr) -> Option<&Expr> {
    match unwrapped(place) {
        Expr::Unary(_) => Some(place),
        Expr::Index(index) if !may_be_a_place(&index.expr) => Some(place),
        place => owner(parent(place)?),
    }
}

pub(super) fn may_have_a_closure(tokens: TokenStream) -> bool {
    contains(tokens, &|token| is_punct(token, '|') || is_word(token, &["async"]))
}
