//! Evaluates arithmetic on literals.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{BinOp, Error, Expr, ExprBinary, Lit, Result, UnOp};

use super::primitive::INTEGERS;
use super::tokens::{self, is_word};

/// Bounds the recursion of parsing and folding. rustc evaluates anything longer.
const MAX_TOKENS: usize = 128;

pub(crate) const NOT_AN_INTEGER: &str = "this is not an integer: request a power of two, such as `16`, or a type";
pub(crate) const MALFORMED: &str =
    "expected an integer constant or a type, as in `#[alignas(16)]` or `#[alignas(u64)]`";
const OVERFLOW: &str = "this overflows: request a power of two up to 2^29";

/// The value of the tokens, or `None` if only rustc can tell it.
pub(crate) fn fold(tokens: &[TokenTree]) -> Result<Option<i128>> {
    let expr = match tokens {
        // Nearly every request, so spare it the expression parser.
        [TokenTree::Literal(literal)] => return Ok(Some(fold_literal(&Lit::new(literal.clone()))?.value)),
        _ if is_short_and_nameless(tokens) => syn::parse2(tokens::stream(tokens)),
        _ => return Ok(None),
    };
    let expr: Expr = expr.map_err(|_| tokens::error(tokens, MALFORMED))?;
    Ok(fold_expr(&expr)?.map(|integer| integer.value))
}

fn is_short_and_nameless(tokens: &[TokenTree]) -> bool {
    let mut pending = tokens.to_vec();
    for _ in 0..=MAX_TOKENS {
        match pending.pop() {
            None => return true,
            Some(TokenTree::Group(group)) => pending.extend(group.stream()),
            Some(name @ TokenTree::Ident(_)) if !is_word(&name, &["as"]) && !is_word(&name, &INTEGERS) => break,
            Some(_) => {}
        }
    }
    false
}

#[derive(Clone, Copy)]
struct Integer {
    value: i128,
    /// `None` without a suffix or a cast, when any value will do.
    ty: Option<IntegerType>,
}

#[derive(Clone, Copy)]
struct IntegerType {
    signed: bool,
    bits: u32,
}

impl IntegerType {
    fn named(name: &str) -> Option<Self> {
        INTEGERS.contains(&name).then(|| Self { signed: name.starts_with('i'), bits: name[1..].parse().unwrap_or(64) })
    }

    fn holds(self, value: i128) -> bool {
        let magnitude_bits = 128 - if value < 0 { value.leading_ones() } else { value.leading_zeros() };
        (self.signed || value >= 0) && magnitude_bits + u32::from(self.signed) <= self.bits
    }
}

impl Integer {
    fn checked(value: Option<i128>, ty: Option<IntegerType>, source: &dyn ToTokens) -> Result<Self> {
        let value = value.filter(|&value| ty.is_none_or(|ty| ty.holds(value)));
        value.map(|value| Self { value, ty }).ok_or_else(|| Error::new_spanned(source, OVERFLOW))
    }
}

fn fold_literal(literal: &Lit) -> Result<Integer> {
    match literal {
        Lit::Int(int) if int.suffix().is_empty() || INTEGERS.contains(&int.suffix()) => {
            Integer::checked(int.base10_digits().parse().ok(), IntegerType::named(int.suffix()), literal)
        }
        _ => Err(Error::new(literal.span(), NOT_AN_INTEGER)),
    }
}

fn fold_expr(expr: &Expr) -> Result<Option<Integer>> {
    match expr {
        Expr::Lit(literal) => fold_literal(&literal.lit).map(Some),
        Expr::Group(group) => fold_expr(&group.expr),
        Expr::Paren(paren) => fold_expr(&paren.expr),
        Expr::Binary(binary) => fold_binary(binary),
        Expr::Unary(unary) => {
            let Some(Integer { value, ty }) = fold_expr(&unary.expr)? else { return Ok(None) };
            match unary.op {
                UnOp::Neg(_) => Integer::checked(value.checked_neg(), ty, expr).map(Some),
                UnOp::Not(_) if ty.is_none_or(|ty| ty.signed) => Ok(Some(Integer { value: !value, ty })),
                _ => Ok(None),
            }
        }
        // Casts that change the value, or start from a float or a character, are left to rustc.
        Expr::Cast(cast) => {
            let ty = IntegerType::named(&cast.ty.to_token_stream().to_string());
            let operand = fold_expr(&cast.expr).ok().flatten();
            let unchanged = operand.filter(|operand| ty.is_some_and(|ty| ty.holds(operand.value)));
            Ok(unchanged.map(|operand| Integer { ty, ..operand }))
        }
        _ => Ok(None),
    }
}

fn fold_binary(expr: &ExprBinary) -> Result<Option<Integer>> {
    let (Some(left), Some(right)) = (fold_expr(&expr.left)?, fold_expr(&expr.right)?) else { return Ok(None) };
    let is_shift = matches!(expr.op, BinOp::Shl(_) | BinOp::Shr(_));
    let ty = if is_shift { left.ty } else { left.ty.or(right.ty) };
    let (left, right) = (left.value, right.value);
    if is_shift && !(0..ty.map_or(127, |ty| ty.bits.min(127)).into()).contains(&right) {
        return Err(Error::new_spanned(expr, "this shift is out of range: the largest alignment is `1 << 29`"));
    }
    // An operand such as `!63` turns out to be unsigned, and so has another value.
    if ty.is_some_and(|ty| !ty.holds(left) || !ty.holds(right)) {
        return Ok(None);
    }
    let value = match expr.op {
        BinOp::Div(_) | BinOp::Rem(_) if right == 0 => {
            return Err(Error::new_spanned(expr, "this divides by zero: correct the divisor"));
        }
        BinOp::Add(_) => left.checked_add(right),
        BinOp::Sub(_) => left.checked_sub(right),
        BinOp::Mul(_) => left.checked_mul(right),
        BinOp::Div(_) => left.checked_div(right),
        BinOp::Rem(_) => left.checked_rem(right),
        BinOp::Shl(_) => left.checked_mul(1 << right),
        BinOp::Shr(_) => Some(left >> right),
        BinOp::BitAnd(_) => Some(left & right),
        BinOp::BitOr(_) => Some(left | right),
        BinOp::BitXor(_) => Some(left ^ right),
        _ => return Ok(None),
    };
    Integer::checked(value, ty, expr).map(Some)
}
