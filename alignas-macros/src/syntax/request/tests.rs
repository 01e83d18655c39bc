//! Seeded property tests of the request parser and the constant folder.

use fastrand::Rng;
use proc_macro2::{Delimiter, Group, Span};
use quote::quote;
use syn::Generics;

use super::*;

const ATOMS: &str = r#"0 1 2 16 63 127 128 0x20 1u8 255u8 7i8 1usize 1i128 1f32 1.5 1e9 3px "16" 'a' b'a'
    170141183460469231731687303715884105727 340282366920938463463374607431768211456
    + - * / % << >> & | ^ ! < > = == && , , ; : :: . .. -> # ? 'a
    as type const crate dyn fn if else mut unsafe true _ Self r#type u8 u64 i128 T N LINE alignof"#;

fn parse(list: TokenStream) -> Vec<Result<Request>> {
    let (name, generics): (Ident, Generics) =
        (Ident::new("S", Span::call_site()), syn::parse_quote!(<'a, T, const N: usize>));
    let requests = tokens::split_list(list).into_iter().filter(|request| !request.is_empty());
    requests.map(|request| Request::parse(request, Scope::new(&name, &generics))).collect()
}

fn arbitrary_tokens(rng: &mut Rng, atoms: &[TokenStream], depth: u32) -> TokenStream {
    let delimiters = [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace, Delimiter::None];
    let next = |rng: &mut Rng| match rng.choice(delimiters).filter(|_| depth > 0 && rng.u8(..6) == 0) {
        Some(delimiter) => Group::new(delimiter, arbitrary_tokens(rng, atoms, depth - 1)).into_token_stream(),
        None => atoms[rng.usize(..atoms.len())].clone(),
    };
    (0..rng.u8(..7)).map(|_| next(rng)).collect()
}

#[test]
fn arbitrary_tokens_give_a_valid_request_or_an_error() {
    let atoms: Vec<TokenStream> = ATOMS.split_whitespace().map(|atom| atom.parse().unwrap()).collect();
    let mut rng = Rng::with_seed(1);
    let (mut numbers, mut errors) = (0, 0);
    for _ in 0..8000 {
        let list = arbitrary_tokens(&mut rng, &atoms, 3);
        for result in parse(list.clone()) {
            errors += usize::from(result.is_err());
            if let Some(number) = result.ok().and_then(|request| request.number()) {
                assert!(number.count_ones() <= 1 && number <= MAX_ALIGNMENT, "{list}");
                numbers += 1;
            }
        }
        let item = quote!(
            struct S<'a, T, const N: usize> {
                #[alignas(#list)]
                a: &'a T,
            }
        );
        assert!(!crate::attribute::expand(list, item).is_empty());
    }
    assert!(numbers > 100 && errors > 100, "{numbers} numbers, {errors} errors");
}

/// An expression, and its value by Rust's checked arithmetic.
fn arbitrary_arithmetic(rng: &mut Rng, depth: u32) -> (String, Option<i128>) {
    if depth == 0 {
        let value = rng.choice([0, 1, 2, 3, 29, 64, 126, 127, 1 << 64, i128::MAX]).unwrap();
        return (value.to_string(), Some(value));
    }
    type Operation = fn(i128, i128) -> Option<i128>;
    let operations: [(&str, Operation); 9] = [
        ("+", i128::checked_add),
        ("-", i128::checked_sub),
        ("*", i128::checked_mul),
        ("/", i128::checked_div),
        ("%", i128::checked_rem),
        ("<<", |a, b| a.checked_mul(2_i128.checked_pow(b.try_into().ok()?)?)),
        (">>", |a, b| Some(a.div_euclid(2_i128.checked_pow(b.try_into().ok()?)?))),
        ("& !", |a, b| Some(a & !b)),
        ("^ -", |a, b| Some(a ^ b.checked_neg()?)),
    ];
    let (symbol, apply) = rng.choice(operations).unwrap();
    let [(left, a), (right, b)] = [rng.u32(..depth), rng.u32(..depth)].map(|depth| arbitrary_arithmetic(rng, depth));
    (format!("({left} {symbol} {right})"), a.zip(b).and_then(|(a, b)| apply(a, b)))
}

#[test]
fn folding_agrees_with_checked_arithmetic() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..5000 {
        let (text, expected) = arbitrary_arithmetic(&mut rng, 4);
        let tokens = Tokens::from_iter(text.parse::<TokenStream>().unwrap());
        assert_eq!(fold::fold(&tokens).ok(), expected.map(Some), "{text}");
    }
}

#[test]
fn suffixes_bound_the_arithmetic() {
    for text in ["128u8 << 1", "1u8 << 8", "255u8 + 1", "256u8", "1usize - 2", "64i8 * 2"] {
        assert!(parse(text.parse().unwrap())[0].is_err(), "{text}");
    }
}

#[test]
fn very_long_expressions_are_left_to_rustc() {
    for text in ["1 + ".repeat(10_000) + "1", "- ".repeat(10_000) + "1"] {
        assert!(matches!(parse(text.parse().unwrap())[..], [Ok(Request { value: Value::Const(_), .. })]));
    }
}
