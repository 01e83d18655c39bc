//! Finds the borrows whose temporaries a struct literal in a `let` would keep alive, and a macro cannot.
//!
//! The borrow checker guards those that stay references. Each one is therefore passed through a check that fails if
//! it becomes a raw pointer to a temporary.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use crate::syntax::primitive::INTEGERS;
use crate::syntax::tokens::{self, Angles, Tokens, is_block, is_punct, is_word};

/// What the tokens of a borrow's operand tell.
#[derive(PartialEq)]
enum Operand {
    Place,
    Temporary,
    /// Only the borrow checker can tell `&make().x` from `&get().x`, or a constant from a value.
    Unknown,
    /// The same, but a second copy of it would have another type.
    WithClosure,
}

pub(super) struct Guard<'a> {
    pub(super) private: &'a TokenStream,
}

impl Guard<'_> {
    /// The expression with its checks, or `None` if it needs none.
    pub(super) fn expression(&self, tokens: &[TokenTree]) -> Option<TokenStream> {
        match tokens {
            [TokenTree::Group(group)] => self.group(group),
            [first, ..] if is_punct(first, '&') => self.borrow(tokens),
            [first, TokenTree::Group(block)] if is_word(first, &["unsafe"]) => {
                self.group(block).map(|block| quote!(#first #block))
            }
            [first, .., TokenTree::Group(arms)] if is_word(first, &["match"]) => {
                let (start, arms) = (verbatim(&tokens[..tokens.len() - 1]), self.arms(arms)?);
                Some(quote!(#start #arms))
            }
            [first, ..] if is_word(first, &["if"]) => self.branches(tokens),
            [value @ TokenTree::Group(_), cast, ..] if is_word(cast, &["as"]) => {
                let (value, cast) = (self.expression(core::slice::from_ref(value))?, verbatim(&tokens[1..]));
                Some(quote!((#value) #cast))
            }
            [path @ .., TokenTree::Group(fields)] => {
                let name = tokens::path_segments(&tokens::flatten(path))?.pop()?;
                // A function may use its pointer before the temporary is gone.
                let builds = fields.delimiter() == Delimiter::Brace
                    || (fields.delimiter() == Delimiter::Parenthesis && name.starts_with(char::is_uppercase));
                let fields = self.list(fields, fields.delimiter() == Delimiter::Brace).filter(|_| builds)?;
                Some(quote!(#(#path)* #fields))
            }
            _ => None,
        }
    }

    fn group(&self, group: &Group) -> Option<TokenStream> {
        let inner = Tokens::from_iter(group.stream());
        match group.delimiter() {
            Delimiter::None => self
                .expression(&inner)
                .map(|inner| tokens::delimited(Delimiter::Parenthesis, Span::mixed_site(), inner).into_token_stream()),
            Delimiter::Brace => {
                let (statements, tail) =
                    inner.split_at(inner.iter().rposition(|token| is_punct(token, ';')).map_or(0, |end| end + 1));
                let (statements, tail) = (verbatim(statements), self.expression(tail)?);
                Some(regrouped(group, quote!(#statements #tail)))
            }
            Delimiter::Bracket if inner.iter().any(|token| is_punct(token, ';')) => None,
            Delimiter::Bracket | Delimiter::Parenthesis => self.list(group, false),
        }
    }

    /// Elements or arguments, or with `are_named` the fields of a struct literal.
    fn list(&self, group: &Group, are_named: bool) -> Option<TokenStream> {
        let inner = Tokens::from_iter(group.stream());
        let value_start =
            |element: &[TokenTree]| element.iter().position(|token| is_punct(token, ':')).map(|colon| colon + 1);
        self.each(&elements(&inner), |element| if are_named { value_start(element) } else { Some(0) })
            .map(|list| regrouped(group, list))
    }

    fn arms(&self, group: &Group) -> Option<TokenStream> {
        let inner = Tokens::from_iter(group.stream());
        let is_arrow = |pair: &[TokenTree]| is_punct(&pair[0], '=') && is_punct(&pair[1], '>');
        let value_start = |arm: &[TokenTree]| arm.windows(2).position(is_arrow).map(|arrow| arrow + 2);
        // An arm that is a block needs no comma.
        let mut arms = Vec::new();
        for mut rest in elements(&inner) {
            while let Some(end) = value_start(rest)
                .map(|start| start + 1)
                .filter(|&end| end < rest.len() && is_block(&rest[end - 1]) && value_start(&rest[end..]).is_some())
            {
                arms.push(&rest[..end]);
                rest = &rest[end..];
            }
            arms.push(rest);
        }
        self.each(&arms, value_start).map(|arms| regrouped(group, arms))
    }

    /// The blocks of an `if` and its `else`s.
    fn branches(&self, tokens: &[TokenTree]) -> Option<TokenStream> {
        let parts: Vec<&[TokenTree]> = tokens.split_inclusive(|token| is_word(token, &["else"])).collect();
        self.each(&parts, |part| part.iter().rposition(is_block))
    }

    /// The parts again, with a check in the value of each, which runs from `value_start` to a comma or an `else`.
    fn each(&self, parts: &[&[TokenTree]], value_start: impl Fn(&[TokenTree]) -> Option<usize>) -> Option<TokenStream> {
        let guarded = |part: &&[TokenTree]| {
            let end = part.len()
                - usize::from(part.last().is_some_and(|last| is_punct(last, ',') || is_word(last, &["else"])));
            let start = value_start(part).filter(|&start| start <= end)?;
            let (before, value, after) =
                (verbatim(&part[..start]), self.expression(&part[start..end])?, verbatim(&part[end..]));
            Some(quote!(#before #value #after))
        };
        let guarded: Vec<Option<TokenStream>> = parts.iter().map(guarded).collect();
        let has_any = guarded.iter().any(Option::is_some);
        has_any.then(|| {
            guarded.into_iter().zip(parts).map(|(guarded, part)| guarded.unwrap_or_else(|| verbatim(part))).collect()
        })
    }

    /// `&operand` or `&mut operand`, and perhaps casts.
    fn borrow(&self, tokens: &[TokenTree]) -> Option<TokenStream> {
        let (borrow, cast) =
            tokens.split_at(tokens.iter().position(|token| is_word(token, &["as"])).unwrap_or(tokens.len()));
        let is_mutable = borrow.get(1).is_some_and(|token| is_word(token, &["mut"]));
        let operand = classify(&borrow[1 + usize::from(is_mutable)..], is_mutable)
            .filter(|operand| *operand != Operand::Place)?;
        let is_raw = cast.get(1).is_some_and(|token| is_punct(token, '*'));
        let is_address = matches!(cast, [.., keyword, ty] if is_word(keyword, &["as"]) && is_word(ty, &INTEGERS));
        if is_address || cast.iter().any(|token| is_punct(token, '=')) {
            return None;
        }
        let span = Span::mixed_site().located_at(tokens[0].span());
        let (private, whole, borrow, cast) = (self.private, verbatim(tokens), verbatim(borrow), verbatim(cast));
        let (witness, kept) = (Ident::new("__witness", span), Ident::new("__kept", span));

        // The temporary of an assignment ends with its statement, so the use after it is an error.
        let check = match operand {
            Operand::Unknown | Operand::WithClosure if is_raw => {
                quote!(let #kept = #private::Lease::NEW; let _ = #kept.until_used(#borrow) #cast; #kept.used();)
            }
            Operand::Unknown if cast.is_empty() => {
                quote!(let #kept; #kept = #witness.if_raw(#borrow); #private::used(#kept);)
            }
            Operand::Unknown | Operand::WithClosure => {
                quote!(let #kept; #kept = #witness.if_raw_any(#borrow); #private::used(#kept);)
            }
            _ => quote_spanned!(span=> #witness.keeps_borrow();),
        };
        // The first branch gives the witness the type that is expected of the value. The second never runs.
        Some(quote_spanned! {span=>
            #private::through(
                {
                    let #witness = #private::Witness::NEW;
                    if #private::always() { #witness } else { #check #private::never() }
                },
                #whole,
            )
        })
    }
}

/// `None` if the tokens are more than the operand, as in `&a == &b`.
fn classify(operand: &[TokenTree], is_mutable: bool) -> Option<Operand> {
    let operand = match operand {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            return classify(&tokens::unwrap(operand), is_mutable).or(Some(Operand::Unknown));
        }
        _ => tokens::flatten(operand),
    };
    let starts_a_closure = |first: &TokenTree| is_punct(first, '|') || is_word(first, &["move", "async"]);
    let body = operand
        .iter()
        .skip_while(|token| "&*-!".chars().any(|prefix| is_punct(token, prefix)) || is_word(token, &["mut"]));
    let mut angles = Angles::default();
    let mut after_colon = false;
    for token in body {
        let is_generic = !angles.are_closed() || (after_colon && is_punct(token, '<'));
        if is_generic {
            angles.step(token);
        } else if matches!(token, TokenTree::Punct(punct) if !".:?!".contains(punct.as_char()))
            && !starts_a_closure(&operand[0])
        {
            return None;
        }
        after_colon = is_punct(token, ':');
    }

    let is_call = |token: &TokenTree| tokens::group(token, Delimiter::Parenthesis).is_some();
    let is_lowercase = |token: &TokenTree| matches!(token, TokenTree::Ident(name) if !name.to_string().starts_with(char::is_uppercase));
    Some(match operand.as_slice() {
        [] => return None,
        [first, _, ..] if is_word(first, &["raw"]) && is_word(&operand[1], &["const", "mut"]) => Operand::Place,
        [first, ..] if is_punct(first, '*') => Operand::Place,
        [first, ..] if starts_a_closure(first) => Operand::Temporary,
        [.., bang, TokenTree::Group(_)] if is_punct(bang, '!') && is_mutable => Operand::Temporary,
        [.., callee, last] if is_call(last) && (is_lowercase(callee) || is_mutable) && !is_word(callee, &["const"]) => {
            Operand::Temporary
        }
        [TokenTree::Literal(_)] => {
            if is_mutable {
                Operand::Temporary
            } else {
                Operand::Place
            }
        }
        [only] if is_mutable && tokens::group(only, Delimiter::Bracket).is_some() => Operand::Temporary,
        [first, rest @ ..]
            if is_lowercase(first)
                && rest.iter().all(|token| {
                    !is_call(token) && !is_block(token) && !":!".chars().any(|mark| is_punct(token, mark))
                }) =>
        {
            Operand::Place
        }
        // Alone, an array of closures may lack their types.
        all @ [_] if has_closure(all) => Operand::Temporary,
        all if has_closure(all) => Operand::WithClosure,
        _ => Operand::Unknown,
    })
}

fn has_closure(tokens: &[TokenTree]) -> bool {
    tokens.iter().any(|token| match token {
        TokenTree::Group(group) => has_closure(&Tokens::from_iter(group.stream())),
        _ => is_punct(token, '|') || is_word(token, &["async"]),
    })
}

/// Splits after each comma that is not in a turbofish or among a closure's parameters.
fn elements(list: &[TokenTree]) -> Vec<&[TokenTree]> {
    let (mut angles, mut after_colons) = (Angles::default(), 0);
    let (mut in_parameters, mut is_at_start) = (false, true);
    let ends = |token: &TokenTree| {
        if !angles.are_closed() || (after_colons == 2 && is_punct(token, '<')) {
            angles.step(token);
        }
        in_parameters ^= is_punct(token, '|') && (in_parameters || is_at_start);
        after_colons = if is_punct(token, ':') { after_colons + 1 } else { 0 };
        is_at_start = ",:&>".chars().any(|mark| is_punct(token, mark)) || is_word(token, &["move", "mut"]);
        is_punct(token, ',') && angles.are_closed() && !in_parameters
    };
    list.split_inclusive(ends).collect()
}

fn verbatim(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().map(tokens::keep_precedence).collect()
}

fn regrouped(group: &Group, contents: TokenStream) -> TokenStream {
    TokenTree::Group(tokens::delimited(group.delimiter(), group.span(), contents)).into()
}
