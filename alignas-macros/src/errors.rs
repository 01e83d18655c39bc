//! The errors of one expansion, which are emitted beside the item.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::Error;

#[derive(Default)]
pub(crate) struct Errors(Vec<Error>);

impl Errors {
    pub(crate) fn push(&mut self, error: Error) {
        self.0.push(error);
    }
}

impl ToTokens for Errors {
    fn to_tokens(&self, output: &mut TokenStream) {
        output.extend(self.0.iter().map(Error::to_compile_error));
    }
}
