//! Finds the borrows whose temporaries a struct literal in a `let` would keep alive, and a macro cannot.
//!
//! The borrow checker guards those that stay references. Each borrow is therefore given a check that does the same if it
//! becomes a raw pointer. The grammar says where the borrows are. rustc says what they become, and what they borrow.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Block, Error, Expr, Result, Stmt};

use super::operand;
use crate::syntax::tokens::{Tokens, contains, is_punct, keep_precedence_throughout, stream};

const UNREADABLE: &str = "`init!` cannot tell whether this value borrows a temporary: give it a `let` of its own";

/// The value with its checks.
pub(super) fn guard(private: &TokenStream, value: TokenStream) -> Result<TokenStream> {
    if !contains(value.clone(), &|token| is_punct(token, '&')) {
        return Ok(value);
    }
    let mut parsed: Expr =
        syn::parse2(keep_precedence_throughout(value.clone())).map_err(|_| Error::new_spanned(&value, UNREADABLE))?;
    let mut guard = Guard { private, has_checks: false };
    guard.slot(&mut parsed);
    Ok(if guard.has_checks { parsed.into_token_stream() } else { value })
}

/// Adds checks in place, following the Reference's *extending expressions*.
struct Guard<'a> {
    private: &'a TokenStream,
    has_checks: bool,
}

impl Guard<'_> {
    /// An expression whose value is stored: the field's, or an element's. `__slot` stands for its type, after coercion.
    fn slot(&mut self, expr: &mut Expr) {
        if !self.result(expr) {
            return;
        }
        let (attrs, value, span) = take_apart(expr);
        let (private, slot) = (self.private_at(span), Ident::new("__slot", span));
        *expr = Expr::Verbatim(quote_spanned! {span=>
            #attrs ({ let #slot = #private::Witness::NEW; #private::through(#slot, #value) })
        });
    }

    /// An expression whose result is that of the slot, perhaps after casts. The answer is whether a check needs the slot.
    fn result(&mut self, expr: &mut Expr) -> bool {
        let mut results = Vec::new();
        match expr {
            Expr::Reference(_) | Expr::RawAddr(_) => return self.borrow(expr),
            Expr::Cast(cast) => results.push(&mut *cast.expr),
            Expr::Group(group) => results.push(&mut *group.expr),
            Expr::Paren(paren) => results.push(&mut *paren.expr),
            Expr::Block(block) => results.extend(tails(&mut block.block)),
            Expr::Unsafe(block) => results.extend(tails(&mut block.block)),
            Expr::If(branches) => {
                results.extend(tails(&mut branches.then_branch));
                results.extend(branches.else_branch.as_mut().map(|(_, branch)| &mut **branch));
            }
            Expr::Match(choice) => results.extend(choice.arms.iter_mut().map(|arm| &mut *arm.body)),
            Expr::Array(array) => array.elems.iter_mut().for_each(|element| self.slot(element)),
            Expr::Tuple(tuple) => tuple.elems.iter_mut().for_each(|element| self.slot(element)),
            Expr::Struct(literal) => literal.fields.iter_mut().for_each(|field| self.slot(&mut field.expr)),
            Expr::Range(range) => range.start.iter_mut().chain(&mut range.end).for_each(|end| self.slot(end)),
            // Any other constructor could be a function, which may use its pointer before the temporary is gone.
            Expr::Call(call) if is_variant_of_the_prelude(&call.func) => {
                call.args.iter_mut().for_each(|argument| self.slot(argument));
            }
            _ => {}
        }
        let mut needs_slot = false;
        for result in results {
            needs_slot |= self.result(result);
        }
        needs_slot
    }

    fn borrow(&mut self, expr: &mut Expr) -> bool {
        let (attrs, borrow, span) = take_apart(expr);
        let (checked, needs_slot) = match &*expr {
            Expr::Reference(reference) if operand::is_empty_array(&reference.expr) => return false,
            Expr::Reference(reference) if !operand::may_be_a_place(&reference.expr) => {
                (self.value(&borrow, span), true)
            }
            Expr::Reference(reference) => {
                let pass = if reference.mutability.is_some() { "borrowed_mut" } else { "borrowed" };
                self.place(&borrow, &borrow, &reference.expr, Ident::new(pass, span))
            }
            Expr::RawAddr(raw) => match operand::owner(&raw.expr) {
                Some(owner) => self.place(&borrow, &quote!(&#owner), owner, Ident::new("addressed", span)),
                None => return false,
            },
            _ => return false,
        };
        *expr = Expr::Verbatim(quote!(#attrs #checked));
        self.has_checks = true;
        needs_slot
    }

    /// The borrow of a value, which is a temporary unless rustc promotes it to a constant.
    fn value(&self, borrow: &TokenStream, span: Span) -> TokenStream {
        let private = self.private_at(span);
        let [slot, expected] = ["__slot", "__expected"].map(|name| Ident::new(name, span));
        quote_spanned! {span=>
            ({
                let #expected = #private::Witness::NEW;
                #private::through(#expected, #private::lasting(#slot, #expected, #borrow).0)
            })
        }
    }

    /// The borrow of a place, which may lie in a temporary. A copy of it stands in a statement that ends its temporaries, so
    /// that a use of the loan after that is an error. The flag says whether the check needs the slot.
    fn place(&self, borrow: &TokenStream, copy: &TokenStream, place: &Expr, pass: Ident) -> (TokenStream, bool) {
        let span = pass.span();
        let private = self.private_at(span);
        let [slot, target, loan] = ["__slot", "__target", "__loan"].map(|name| Ident::new(name, span));
        // The copy has the original's type, unless that could hold a closure, of which there is no second instance.
        let like =
            if operand::may_have_a_closure(copy.clone()) { quote!(#private::Witness::NEW) } else { quote!(#target) };
        let mut lent = quote_spanned!(span=> #private::lend(#like, #copy));
        // A variable passes the stricter check too, which adds no errors if the field is no pointer at all.
        let needs_slot = !operand::seems_to_be_in_a_variable(place);
        if needs_slot {
            lent = quote_spanned!(span=> #private::if_raw(#slot, #lent));
        }
        let check = quote_spanned!(span=> let #loan; #loan = #lent; #private::used(#loan););
        // After a branch rustc promotes no more calls to constants. A closure is none, but would capture variables.
        let never_run = if operand::may_need_the_function(place.to_token_stream()) {
            quote_spanned!(span=> if #private::is_never() { #check #private::never() })
        } else {
            quote_spanned!(span=> { let _ = || { #check }; })
        };
        let checked = quote_spanned! {span=>
            ({ let #target = #private::Witness::NEW; #private::#pass(#target, #never_run, #borrow) })
        };
        // With that it spans the whole borrow, for rustc's advice.
        let end = borrow.clone().into_iter().last().map_or(span, |last| span.located_at(last.span()));
        (quote_spanned!(end=> #checked.0), needs_slot)
    }

    /// The path as if written at `span`, so that errors point there.
    fn private_at(&self, span: Span) -> TokenStream {
        let mut path = Tokens::from_iter(self.private.clone());
        path.iter_mut().for_each(|token| token.set_span(token.span().located_at(span)));
        stream(&path)
    }
}

/// An expression's attributes, the rest, and a span there at which our own names cannot clash with the user's.
fn take_apart(expr: &Expr) -> (TokenStream, TokenStream, Span) {
    let tokens = Tokens::from_iter(expr.to_token_stream());
    let attribute_count = tokens.chunks(2).take_while(|pair| is_punct(&pair[0], '#')).count();
    let (attrs, rest) = tokens.split_at(2 * attribute_count);
    let start = rest.first().map_or_else(Span::call_site, TokenTree::span);
    (stream(attrs), stream(rest), Span::mixed_site().located_at(start))
}

/// The expressions without a semicolon, any of which `cfg` may leave as the last.
fn tails(block: &mut Block) -> impl Iterator<Item = &mut Expr> {
    block.stmts.iter_mut().filter_map(|statement| match statement {
        Stmt::Expr(tail, None) => Some(tail),
        _ => None,
    })
}

fn is_variant_of_the_prelude(callee: &Expr) -> bool {
    let Expr::Path(callee) = callee else { return false };
    callee.path.segments.last().is_some_and(|last| ["Some", "Ok", "Err"].iter().any(|name| last.ident == name))
}
