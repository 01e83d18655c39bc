//! Rewrites a field's type into one whose `CLayout` impl says what traits alone cannot see: that an
//! integer was spelled `c_long`, and what a function pointer that is generic over lifetimes takes.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, PathArguments, ReturnType, Type, TypeFnPtr, TypePath};

use crate::syntax::args::CratePath;
use crate::syntax::scope::{self, Scope};
use crate::syntax::tokens::{self, Tokens};

const SPELLED: [&str; 11] = [
    "c_char",
    "c_schar",
    "c_uchar",
    "c_short",
    "c_ushort",
    "c_int",
    "c_uint",
    "c_long",
    "c_ulong",
    "c_longlong",
    "c_ulonglong",
];

#[derive(Clone, Copy, PartialEq)]
enum Position {
    Value,
    Pointee,
}

pub(super) struct StandIns<'a> {
    pub(super) krate: &'a CratePath,
    scope: Scope<'a>,
    /// The parameters and associated types that need a description. Bounds on whole field types would
    /// be circular in a type that points to itself.
    needed: Vec<(TokenStream, Position)>,
}

impl<'a> StandIns<'a> {
    pub(super) fn new(krate: &'a CratePath, scope: Scope<'a>) -> Self {
        Self { krate, scope, needed: Vec::new() }
    }

    pub(super) fn of_field(&mut self, ty: &[TokenTree]) -> TokenStream {
        // Most types are one plain name, and parsing is slow.
        if matches!(ty, [TokenTree::Ident(name)] if !self.scope.is_type_param(name) && !name.to_string().starts_with("c_"))
        {
            return tokens::stream(ty);
        }
        match syn::parse2(tokens::stream(ty)) {
            Ok(parsed) => {
                // Its ends decide where an error points.
                let mut stand_in = Tokens::from_iter(self.of(&parsed, Position::Value));
                if let (Some(TokenTree::Punct(first)), Some(user)) = (stand_in.first_mut(), ty.first()) {
                    first.set_span(user.span());
                }
                if let (Some(TokenTree::Punct(last)), Some(user)) = (stand_in.last_mut(), ty.last()) {
                    last.set_span(user.span());
                }
                tokens::stream(&stand_in)
            }
            // Such as an array whose length is more of an expression than `syn` is built to parse.
            Err(_) => {
                self.need_params_in(tokens::stream(ty));
                tokens::stream(ty)
            }
        }
    }

    pub(super) fn is_described(&self, param: &Ident) -> bool {
        self.needed.iter().any(|(ty, _)| *param == ty.to_string())
    }

    pub(super) fn bounds(&self) -> Vec<TokenStream> {
        let krate = self.krate;
        let is_held = |ty: &TokenStream| {
            self.needed
                .iter()
                .any(|(other, position)| *position == Position::Value && other.to_string() == ty.to_string())
        };
        let bound = |(ty, _): &(TokenStream, Position)| {
            if is_held(ty) {
                quote!(#ty: #krate::CLayout)
            } else {
                quote!(#ty: #krate::__private::describe::PointerTarget)
            }
        };
        self.needed.iter().map(bound).collect()
    }

    fn of(&mut self, ty: &Type, position: Position) -> TokenStream {
        match ty {
            Type::Group(group) => self.of(&group.elem, position),
            Type::Paren(paren) if !matches!(*paren.elem, Type::TraitObject(_)) => self.of(&paren.elem, position),
            Type::Array(array) => {
                let (element, len) = (self.of(&array.elem, Position::Value), &array.len);
                tokens::delimited(
                    proc_macro2::Delimiter::Bracket,
                    array.bracket_token.span.join(),
                    quote!(#element; #len),
                )
                .into_token_stream()
            }
            Type::Ptr(pointer) => {
                let (star, mutability, to) =
                    (&pointer.star_token, &pointer.mutability, self.of(&pointer.elem, Position::Pointee));
                quote!(#star #mutability #to)
            }
            Type::Reference(reference) => {
                let (and, mutability, to) =
                    (&reference.and_token, &reference.mutability, self.of(&reference.elem, Position::Pointee));
                quote!(#and #mutability #to)
            }
            Type::FnPtr(function) if has_abi(function, "C") || has_abi(function, "system") => {
                self.of_function(function)
            }
            Type::Path(path) => self.of_path(path, position),
            _ => {
                self.need_params_in(ty.to_token_stream());
                ty.to_token_stream()
            }
        }
    }

    fn of_function(&mut self, function: &TypeFnPtr) -> TokenStream {
        let parameters: Vec<TokenStream> =
            function.inputs.iter().map(|input| self.of(&input.ty, Position::Value)).collect();
        let result = match &function.output {
            ReturnType::Type(_, result) if !matches!(**result, Type::Never(_)) => self.of(result, Position::Value),
            _ => quote!(()),
        };
        let (krate, is_variadic) = (self.krate.at(function.fn_token.span), function.variadic.is_some());
        let is_system = has_abi(function, "system");
        let stand_in =
            quote!(#krate::__private::describe::Function<(#(#parameters,)*), #result, #is_variadic, #is_system>);
        // The binder is gone, so its lifetimes are left to inference.
        scope::rename(stand_in, &|name, is_lifetime| (is_lifetime && name != "static").then(|| quote!(_)))
    }

    fn of_path(&mut self, ty: &TypePath, position: Position) -> TokenStream {
        let (krate, tokens) = (self.krate, ty.to_token_stream());
        let (Some(first), Some(last)) = (ty.path.segments.first(), ty.path.segments.last()) else { return tokens };
        let is_generic = || self.scope.mentions_params(&Tokens::from_iter(tokens.clone()));
        if self.scope.is_type_param(&first.ident) || (ty.qself.is_some() && is_generic()) {
            self.needed.push((tokens.clone(), position));
            return tokens;
        }
        let name = &last.ident;
        let only_argument = match &last.arguments {
            PathArguments::AngleBracketed(list) if list.args.len() == 1 => list.args.first(),
            _ => None,
        };
        let position = match name.to_string().as_str() {
            "PhantomData" => return tokens,
            _ if self.scope.is_own_name(name) => return tokens,
            spelled if SPELLED.contains(&spelled) => {
                return quote!(#krate::__private::describe::spelled::#name<#tokens>);
            }
            "NonNull" | "AtomicPtr" | "Box" => Some(Position::Pointee),
            "Option" | "Cell" | "UnsafeCell" | "MaybeUninit" | "ManuallyDrop" | "Packed" => Some(Position::Value),
            // Many crates have a `Pin` of their own, which holds no pointer.
            "Pin" if only_argument.is_some_and(is_reference_or_box) => Some(Position::Value),
            _ => None,
        };
        if let (Some(position), Some(GenericArgument::Type(argument))) = (position, only_argument) {
            let (colon, names) = (&ty.path.leading_colon, ty.path.segments.iter().map(|segment| &segment.ident));
            let argument = self.of(argument, position);
            return quote!(#colon #(#names)::*<#argument>);
        }
        self.need_params_in(tokens.clone());
        tokens
    }

    fn need_params_in(&mut self, ty: TokenStream) {
        for token in ty {
            match token {
                TokenTree::Group(group) => self.need_params_in(group.stream()),
                TokenTree::Ident(name) if self.scope.is_type_param(&name) => {
                    self.needed.push((quote!(#name), Position::Value))
                }
                _ => {}
            }
        }
    }
}

/// Whether it has this calling convention, with or without unwinding.
fn has_abi(function: &TypeFnPtr, wanted: &str) -> bool {
    let name = function.abi.as_ref().map(|abi| abi.name.as_ref().map_or("C".into(), syn::LitStr::value));
    name.is_some_and(|name| name.strip_suffix("-unwind").unwrap_or(&name) == wanted)
}

fn is_reference_or_box(argument: &GenericArgument) -> bool {
    match argument {
        GenericArgument::Type(Type::Path(ty)) => ty.path.segments.last().is_some_and(|last| last.ident == "Box"),
        _ => matches!(argument, GenericArgument::Type(Type::Reference(_))),
    }
}
