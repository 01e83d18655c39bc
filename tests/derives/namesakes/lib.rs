//! Derives that only share their names with well-known ones. Each declares no attribute, and builds a named struct.

use proc_macro::{TokenStream, TokenTree};

/// `fn {method}() -> Self`, with the default in every field that the derive sees.
fn builder_of_defaults(method: &str, item: TokenStream) -> TokenStream {
    let mut tokens = item.into_iter().skip_while(|token| token.to_string() != "struct").skip(1);
    let (Some(name), Some(TokenTree::Group(body))) = (tokens.next(), tokens.next()) else {
        panic!("expected a named struct")
    };
    let body: Vec<String> = body.stream().into_iter().map(|token| token.to_string()).collect();
    let is_a_field =
        |three: &&[String]| three[0] != ":" && three[1] == ":" && (three[2] != ":" || three[0].starts_with("__use"));
    let fields: String =
        body.windows(3).filter(is_a_field).map(|three| format!("{}: Default::default(),", three[0])).collect();
    format!("impl {name} {{ fn {method}() -> Self {{ Self {{ {fields} }} }} }}").parse().unwrap()
}

macro_rules! namesakes {
    ($($name:ident $function:ident)*) => {$(
        /// A namesake.
        #[proc_macro_derive($name)]
        pub fn $function(item: TokenStream) -> TokenStream {
            builder_of_defaults(stringify!($function), item)
        }
    )*};
}

namesakes!(Archive archive Arbitrary arbitrary Builder builder Display display Getters getters JsonSchema schema Parser parser Serialize serialize);
