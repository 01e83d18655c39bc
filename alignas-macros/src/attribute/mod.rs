//! `#[alignas]` from input to output.

use proc_macro2::TokenStream;
use quote::quote;

use crate::errors::Errors;
use crate::expand;
use crate::model;
use crate::syntax::args::Args;
use crate::syntax::cfg::Cfg;
use crate::syntax::item::Item;
use crate::syntax::misplaced;

/// Emits a usable item even after an error, so that one mistake gives one error.
pub(crate) fn expand(args: TokenStream, input: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let output = match syn::parse2(input.clone()) {
        Ok(Item::Type(mut item)) => {
            let mut cfg = Cfg::take_answers(&mut item.attrs);
            let requests = Args::gather(args.clone(), &mut item.attrs, &mut errors);
            let model = model::Type::new(item, requests, &mut cfg, &mut errors);
            if let Some(questions) = cfg.questions() {
                let krate = &model.krate;
                return quote!(#[#krate::alignas(#args)] #questions #input);
            }
            expand::type_item(&model)
        }
        Ok(Item::Static(mut item)) => {
            let requests = Args::gather(args, &mut item.attrs, &mut errors);
            expand::static_item(&model::Static::new(item, requests, &mut errors))
        }
        Ok(Item::Other(item)) => misplaced::reject_item(item, args, &mut errors),
        Err(error) => {
            errors.push(error);
            input
        }
    };
    quote!(#errors #output)
}

#[cfg(test)]
mod tests;
