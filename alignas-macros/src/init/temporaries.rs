//! Finds the borrows whose temporaries a struct literal in a `let` would keep alive, and a macro cannot.
//!
//! The borrow checker guards those that stay references. Each borrow is therefore given a check that does the same if it
//! becomes a raw pointer. The grammar says where the borrows are. rustc says what they become, and what they borrow.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Block, Error, Expr, Result, Stmt};

use super::operand::{
    is_found_without_variables, looks_like_a_variable, may_be_a_place, may_have_a_closure, root, without_fields,
};
use crate::syntax::tokens::{contains, is_punct, keep_precedence_throughout};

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
        if self.result(expr, false) {
            let (private, slot) = (self.private, local("__slot", expr.span()));
            *expr = Expr::Verbatim(quote_spanned! {slot.span()=>
                ({ let #slot = #private::Witness::NEW; #private::through(#slot, #expr) })
            });
        }
    }

    /// An expression whose result is that of the slot, perhaps after casts. The answer is whether a check needs the slot.
    fn result(&mut self, expr: &mut Expr, is_cast: bool) -> bool {
        let mut results = Vec::new();
        match expr {
            Expr::Reference(_) | Expr::RawAddr(_) => return self.borrow(expr, is_cast),
            Expr::Cast(cast) => return self.result(&mut cast.expr, true),
            Expr::Group(group) => results.push(&mut *group.expr),
            Expr::Paren(paren) => results.push(&mut *paren.expr),
            Expr::Block(block) => results.extend(tail(&mut block.block)),
            Expr::Unsafe(block) => results.extend(tail(&mut block.block)),
            Expr::If(branches) => {
                results.extend(tail(&mut branches.then_branch));
                results.extend(branches.else_branch.as_mut().map(|(_, branch)| &mut **branch));
            }
            Expr::Match(choice) => results.extend(choice.arms.iter_mut().map(|arm| &mut *arm.body)),
            Expr::Array(array) => array.elems.iter_mut().for_each(|element| self.slot(element)),
            Expr::Tuple(tuple) => tuple.elems.iter_mut().for_each(|element| self.slot(element)),
            Expr::Struct(literal) => literal.fields.iter_mut().for_each(|field| self.slot(&mut field.expr)),
            // Any other constructor could be a function, which may use its pointer before the temporary is gone.
            Expr::Call(call) if is_variant_of_the_prelude(&call.func) => {
                call.args.iter_mut().for_each(|argument| self.slot(argument));
            }
            _ => {}
        }
        let mut needs_slot = false;
        for result in results {
            needs_slot |= self.result(result, is_cast);
        }
        needs_slot
    }

    fn borrow(&mut self, borrow: &mut Expr, is_cast: bool) -> bool {
        let (copy, operand, pass) = match &*borrow {
            Expr::Reference(reference) => {
                let pass = if reference.mutability.is_some() { quote!(borrowed_mut) } else { quote!(borrowed) };
                (reference.to_token_stream(), &*reference.expr, pass)
            }
            // rustc refuses the address of a constant.
            Expr::RawAddr(raw) if root(&raw.expr).is_none() => {
                let owner = without_fields(&raw.expr);
                (quote!(&#owner), owner, quote!(addressed))
            }
            _ => return false,
        };
        self.has_checks = true;
        let private = self.private;
        let [slot, target, loan] = ["__slot", "__target", "__loan"].map(|name| local(name, borrow.span()));
        let span = slot.span();
        if !may_be_a_place(operand) {
            // It is a temporary unless rustc promotes it to a constant.
            let lasting = if is_cast { quote!(lasting_uncast) } else { quote!(lasting) };
            *borrow = Expr::Verbatim(quote_spanned!(span=> #private::#lasting(#slot, #borrow).0));
            return true;
        }

        // A copy of the borrow, in a statement that ends its temporaries. A use of the loan after that is an error.
        // The copy has the original's type, unless that could hold a closure, of which there is no second instance.
        let like = if may_have_a_closure(copy.clone()) { quote!(#private::Witness::NEW) } else { quote!(#target) };
        let mut lent = quote_spanned!(span=> #private::lend(#like, #copy));
        // A variable passes the stricter check too, which adds no errors if the field is no pointer at all.
        let needs_slot = !root(operand).is_some_and(looks_like_a_variable);
        if needs_slot {
            lent = quote_spanned!(span=> #private::if_raw(#slot, #lent));
        }
        let check = quote_spanned!(span=> let #loan; #loan = #lent; #private::used(#loan););
        // After a branch rustc promotes no more calls to constants. A closure is none, but would take what the copy moves.
        let never_run = if is_found_without_variables(operand) {
            quote_spanned!(span=> { let _ = || { #check }; })
        } else {
            quote_spanned!(span=> if #private::is_never() { #check #private::never() })
        };
        *borrow = Expr::Verbatim(quote_spanned! {span=>
            ({ let #target = #private::Witness::NEW; #private::#pass(#target, #never_run, #borrow).0 })
        });
        needs_slot
    }
}

fn local(name: &str, at: Span) -> Ident {
    Ident::new(name, Span::mixed_site().located_at(at))
}

fn tail(block: &mut Block) -> Option<&mut Expr> {
    match block.stmts.last_mut() {
        Some(Stmt::Expr(tail, None)) => Some(tail),
        _ => None,
    }
}

fn is_variant_of_the_prelude(callee: &Expr) -> bool {
    let Expr::Path(callee) = callee else { return false };
    callee.path.segments.last().is_some_and(|last| ["Some", "Ok", "Err"].iter().any(|name| last.ident == name))
}
