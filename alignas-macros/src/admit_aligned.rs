//! Respells some fields' types, so that rustc lets a packed struct hold them.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use crate::syntax::item::{Item, member_name};

/// The arguments are the crate's path in brackets, and the fields' names as strings.
pub(crate) fn expand(args: TokenStream, input: TokenStream) -> TokenStream {
    let mut args = args.into_iter();
    let (Some(TokenTree::Group(krate)), Ok(Item::Type(mut item))) = (args.next(), syn::parse2(input.clone())) else {
        return input;
    };
    let (krate, names): (TokenStream, Vec<String>) = (krate.stream(), args.map(|name| name.to_string()).collect());
    for field in &mut item.fields {
        if names.contains(&format!("\"{}\"", member_name(&field.member))) {
            let ty = &field.ty;
            field.ty = quote!(#krate::__private::Same<#(#ty)*>).into_iter().collect();
        }
    }
    let (attrs, fields) = (&item.attrs, item.fields.iter().map(|field| field.tokens(|_| true)));
    let item = item.with_fields(&item.shape, fields.collect());
    quote!(#(#attrs)* #item)
}
