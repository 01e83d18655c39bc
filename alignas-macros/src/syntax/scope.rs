//! The names that exist only inside an item: its generic parameters and `Self`.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::{ConstParam, Generics};

use super::args::CratePath;
use super::tokens::{self, is_punct, is_word};

#[derive(Clone, Copy)]
pub(crate) struct Scope<'a> {
    ident: &'a Ident,
    generics: &'a Generics,
}

/// What the tokens of a type tell about its size.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sizedness {
    Sized,
    /// A slice, `str`, a trait object or a `?Sized` parameter.
    Unsized,
    /// A name that the macro cannot look into.
    Unknown,
}

impl<'a> Scope<'a> {
    pub(crate) fn new(ident: &'a Ident, generics: &'a Generics) -> Self {
        Self { ident, generics }
    }

    pub(crate) fn name(self) -> &'a Ident {
        self.ident
    }

    /// Whether the layout can depend on parameters. Lifetimes never affect it.
    pub(crate) fn is_generic(self) -> bool {
        self.generics.params.len() > self.generics.lifetimes().count()
    }

    pub(crate) fn const_param(self, name: &Ident) -> Option<&'a ConstParam> {
        self.generics.const_params().find(|param| param.ident.unraw() == name.unraw())
    }

    pub(crate) fn is_own_name(self, name: &Ident) -> bool {
        self.ident == name
    }

    pub(crate) fn is_type_param(self, name: &Ident) -> bool {
        self.generics.type_params().any(|param| param.ident.unraw() == name.unraw())
    }

    pub(crate) fn is_type_param_itself(self, ty: &[TokenTree]) -> bool {
        matches!(tokens::flatten(ty).as_slice(), [TokenTree::Ident(name)] if self.is_type_param(name))
    }

    pub(crate) fn mentions_params(self, tokens: &[TokenTree]) -> bool {
        self.is_generic()
            && tokens.iter().enumerate().any(|(index, token)| match token {
                TokenTree::Group(group) => self.mentions_params(&Vec::from_iter(group.stream())),
                TokenTree::Ident(name) => {
                    let is_param = name == "Self" || self.is_type_param(name) || self.const_param(name).is_some();
                    is_param && !continues_a_name(&tokens[..index])
                }
                TokenTree::Punct(_) | TokenTree::Literal(_) => false,
            })
    }

    /// Whether the tokens name a lifetime or a type parameter of the item, which alone have a variance.
    pub(crate) fn mentions_variant_params(self, tokens: &[TokenTree]) -> bool {
        let has_any = self.generics.params.len() > self.generics.const_params().count();
        tokens.iter().any(|token| match token {
            TokenTree::Group(group) => self.mentions_variant_params(&Vec::from_iter(group.stream())),
            TokenTree::Ident(name) => {
                let is_lifetime = self.generics.lifetimes().any(|param| param.lifetime.ident == *name);
                is_lifetime || self.is_type_param(name) || (has_any && name == "Self")
            }
            TokenTree::Punct(_) | TokenTree::Literal(_) => false,
        })
    }

    /// The item's type as written outside it, if it is not generic.
    pub(crate) fn concrete_type(self) -> TokenStream {
        let ident = self.ident;
        let lifetimes: Vec<TokenStream> = self.generics.lifetimes().map(|_| quote!('static)).collect();
        if lifetimes.is_empty() { quote!(#ident) } else { quote!(#ident::<#(#lifetimes),*>) }
    }

    /// Rewrites `Self` and lifetimes so that tokens without parameters are valid outside the item.
    pub(crate) fn outside(self, tokens: &[TokenTree]) -> TokenStream {
        rename(tokens::stream(tokens), &|name, is_lifetime| {
            if is_lifetime {
                self.generics.lifetimes().any(|param| param.lifetime.ident == *name).then(|| quote!(static))
            } else {
                (name == "Self").then(|| self.concrete_type())
            }
        })
    }

    /// A type with the same layout that is valid outside the item, and mentions parameters only if its layout does.
    /// It goes by the name `PhantomData`, which the caller must have confirmed.
    pub(crate) fn layout_twin(self, ty: &[TokenTree]) -> TokenStream {
        let flat = tokens::flatten(&tokens::unwrap(ty));
        let is_sized = |name: &syn::TypeParam| !self.is_maybe_sized(&name.ident);
        let is_thin =
            |pointee: &[TokenTree]| self.is_type_param_itself(pointee) && self.generics.type_params().all(is_sized);
        match flat.as_slice() {
            _ if !self.mentions_params(&flat) => self.outside(ty),
            [star, _, pointee @ ..] if is_punct(star, '*') && is_thin(pointee) => quote!(*const ()),
            _ if tokens::is_named(&flat, "PhantomData") => quote!(()),
            _ => tokens::stream(ty),
        }
    }

    /// Imports that take the parameters' names outside the item, if a macro in these tokens could write one.
    ///
    /// It would otherwise name whatever else is called so, and pass for concrete.
    pub(crate) fn poison_params(self, tokens: &[TokenTree], krate: &CratePath) -> TokenStream {
        if !self.is_generic() || !tokens::has_macro(tokens) {
            return TokenStream::new();
        }
        let types = self.generics.type_params().map(|param| &param.ident);
        let names = types.chain(self.generics.const_params().map(|param| &param.ident)).map(|name| {
            let mut name = name.clone();
            name.set_span(Span::call_site());
            name
        });
        quote!(#(use #krate::__private::NamedByAMacro as #names;)*)
    }

    /// Spells out `Self`, for a free function that has the item's parameters.
    pub(crate) fn without_self(self, tokens: &[TokenTree]) -> TokenStream {
        let (ident, arguments) = (self.ident, self.generics.split_for_impl().1);
        rename(tokens::stream(tokens), &|name, _| (name == "Self").then(|| quote!(#ident #arguments)))
    }

    pub(crate) fn sizedness(self, ty: &[TokenTree]) -> Sizedness {
        match tokens::flatten(&tokens::unwrap(ty)).as_slice() {
            [first, ..] if is_word(first, &["dyn", "str"]) => Sizedness::Unsized,
            [first, ..] if is_punct(first, '&') || is_punct(first, '*') => Sizedness::Sized,
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Bracket => {
                let has_length = group.stream().into_iter().any(|token| is_punct(&token, ';'));
                if has_length { Sizedness::Sized } else { Sizedness::Unsized }
            }
            [TokenTree::Ident(name)] if self.is_type_param(name) => {
                if self.is_maybe_sized(name) {
                    Sizedness::Unsized
                } else {
                    Sizedness::Sized
                }
            }
            [name] if is_word(name, &super::primitive::INTEGERS) || is_word(name, &["f32", "f64", "bool"]) => {
                Sizedness::Sized
            }
            _ => Sizedness::Unknown,
        }
    }

    fn is_maybe_sized(self, name: &Ident) -> bool {
        let has_question_mark = |bounds: TokenStream| bounds.into_iter().any(|token| is_punct(&token, '?'));
        let inline = self.generics.type_params().map(|param| quote!(#param));
        let predicates = self.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        inline.chain(predicates.map(|predicate| quote!(#predicate))).any(|bounds| {
            let flat = tokens::flatten(&Vec::from_iter(bounds.clone()));
            let subject = flat.into_iter().find(|token| matches!(token, TokenTree::Ident(_)));
            matches!(subject, Some(TokenTree::Ident(subject)) if subject.unraw() == name.unraw())
                && has_question_mark(bounds)
        })
    }
}

pub(crate) fn mentions(tokens: &[TokenTree], name: &Ident) -> bool {
    tokens::contains(tokens::stream(tokens), &|token| matches!(token, TokenTree::Ident(own) if own == name))
}

/// Whether a name after these tokens is a lifetime or a later segment of a path.
fn continues_a_name(before: &[TokenTree]) -> bool {
    match before {
        [.., tick] if is_punct(tick, '\'') => true,
        [.., first, second] => is_punct(first, ':') && is_punct(second, ':'),
        _ => false,
    }
}

/// Replaces names at any depth. `replacement` is told whether the name is a lifetime's.
pub(crate) fn rename(tokens: TokenStream, replacement: &dyn Fn(&Ident, bool) -> Option<TokenStream>) -> TokenStream {
    let mut output = Vec::new();
    for token in tokens.into_iter().map(tokens::keep_precedence) {
        let is_lifetime = output.last().is_some_and(|last| is_punct(last, '\''));
        match &token {
            TokenTree::Group(group) => {
                let contents = rename(group.stream(), replacement);
                output.push(tokens::delimited(group.delimiter(), group.span(), contents).into());
            }
            TokenTree::Ident(name) => match replacement(name, is_lifetime) {
                Some(renamed) => output.extend(renamed),
                None => output.push(token),
            },
            TokenTree::Punct(_) | TokenTree::Literal(_) => output.push(token),
        }
    }
    output.into_iter().collect()
}
