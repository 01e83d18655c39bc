//! The procedural macros of the `alignas` crate, which re-exports and documents them.
//!
//! Tokens flow one way: `syntax` parses them, `model` applies the rules, `expand` writes the code.

#![forbid(unsafe_code)]

mod admit_aligned;
mod attribute;
mod c_layout;
mod errors;
mod expand;
mod include_aligned;
mod init;
mod model;
mod syntax;
mod zero_default;

use proc_macro::TokenStream;

#[expect(missing_docs, reason = "documented at the re-export")]
#[proc_macro_attribute]
pub fn alignas(args: TokenStream, item: TokenStream) -> TokenStream {
    attribute::expand(args.into(), item.into()).into()
}

#[expect(missing_docs, reason = "documented at the re-export")]
#[proc_macro_derive(CLayout, attributes(c_layout))]
pub fn derive_c_layout(item: TokenStream) -> TokenStream {
    c_layout::expand(item.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

#[expect(missing_docs, reason = "documented at the re-export")]
#[proc_macro_derive(ZeroDefault, attributes(c_layout))]
pub fn derive_zero_default(item: TokenStream) -> TokenStream {
    zero_default::expand(item.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Replaces the item with the arguments, so that derives above and below see different items.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn __replace_with(replacement: TokenStream, _item: TokenStream) -> TokenStream {
    replacement
}

/// Lets a packed struct hold types with a `repr(align)`.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn __admit_aligned(args: TokenStream, item: TokenStream) -> TokenStream {
    admit_aligned::expand(args.into(), item.into()).into()
}

/// Declares the attributes that go on markers, in case the derive that they are meant for is a namesake.
#[doc(hidden)]
#[proc_macro_derive(
    __Helpers,
    attributes(arbitrary, arg, borsh, brw, builder, display, getset, new, proptest, rkyv, schemars, serde, zeroize)
)]
pub fn __helpers(_item: TokenStream) -> TokenStream {
    TokenStream::new()
}

/// Keeps the pointers in a field's value from dangling.
#[doc(hidden)]
#[proc_macro]
pub fn __guard_value(input: TokenStream) -> TokenStream {
    init::guard(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// The second half of `include_aligned!`.
#[doc(hidden)]
#[proc_macro]
pub fn __include_aligned(input: TokenStream) -> TokenStream {
    include_aligned::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// The second half of `init!`, whose `macro_rules!` half has parsed the expressions.
#[doc(hidden)]
#[proc_macro]
pub fn __init(input: TokenStream) -> TokenStream {
    init::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
