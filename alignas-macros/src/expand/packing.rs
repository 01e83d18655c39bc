//! Packed types: how far `packed(K)` is raised, and the proof that no field moves for it.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::Plan;
use super::site::{Lowered, Stage, call_at, number_literal};
use crate::syntax::item::{Field, Shape, member_name};
use crate::syntax::primitive::Primitive;
use crate::syntax::request::MAX_ALIGNMENT;
use crate::syntax::scope::Sizedness;
use crate::syntax::tokens::{self, Tokens, is_punct};

/// Types in which rustc finds no `repr(align)`, whatever their arguments.
const NEVER_ALIGNED: [&str; 10] = [
    "Aligned",
    "Box",
    "Cell",
    "ManuallyDrop",
    "MaybeUninit",
    "NonNull",
    "Option",
    "Packed",
    "PhantomData",
    "UnsafeCell",
];

/// What is known of a field's type in every instance of the struct.
enum Known {
    /// It mentions no parameters.
    Exactly(TokenStream),
    /// It is aligned like this type, and its size is a multiple of this type's.
    Like(TokenStream),
    /// Its name says that its alignment is 1, which [`Plan::confirm_names`] asks rustc.
    Unaligned {
        ty: Tokens,
        is_empty: bool,
    },
    Nothing,
}

impl Plan<'_> {
    /// The `N` of the `packed(N)` that is emitted. Unless all requests are numbers, it limits nothing.
    pub(super) fn raised_packing(&self) -> Option<u32> {
        let packing = self.model.packing?;
        let requests = self.sites().flat_map(|site| site.operands(Stage::Instantiation));
        Some(requests.map(|(request, _)| request.number().unwrap_or(MAX_ALIGNMENT)).fold(packing, u32::max))
    }

    /// The attribute that lets fields have aligned types. It runs last, so that derives see the types as written.
    pub(super) fn admit_aligned_fields(&self) -> Option<TokenStream> {
        self.model.packing?;
        let fields = self.model.item.fields.iter().filter(|field| self.may_be_refused(field));
        let names: Vec<String> = fields.map(|field| member_name(&field.member)).collect();
        let krate = &self.model.krate;
        (!names.is_empty()).then(|| quote!(#[#krate::__private::admit_aligned([#krate] #(#names)*)]))
    }

    fn may_be_refused(&self, field: &Field) -> bool {
        let (scope, ty) = (self.model.scope(), tokens::flatten(&tokens::unwrap(&field.ty)));
        let is_safe = match tokens::path_segments(&ty) {
            Some(path) => {
                Primitive::named(&path).is_some()
                    || path.last().is_some_and(|name| NEVER_ALIGNED.contains(&name.as_str()))
            }
            None => tokens::starts_a_type(&ty),
        };
        // The respelling makes parameters invariant, which a struct that is only packed must not become.
        let keeps_variance = !self.markers.is_empty() || !scope.mentions_variant_params(&ty);
        !is_safe && !scope.is_type_param_itself(&ty) && keeps_variance
    }

    fn needs_placement(&self) -> bool {
        self.model.packing.is_some() && (self.raised_packing() != self.model.packing || cfg!(feature = "msvc"))
    }

    /// Statements that fail at the first field which Rust might not place as C does, in any instance.
    pub(super) fn check_placement(&self) -> Option<TokenStream> {
        let (packing, raised) = (self.model.packing?, self.raised_packing()?);
        if !self.needs_placement() || self.sites().any(|site| !site.site.is_complete) {
            return None;
        }
        let krate = &self.model.krate;
        let (align, is_union) = (self.alignment(Stage::Definition), matches!(self.model.item.shape, Shape::Union));
        let has_concrete_requests = !self.sites().any(Lowered::is_generic);
        let members = self.fields.iter().enumerate().map(|(index, (field, site))| {
            let member = self.member(field, site, index + 1 == self.fields.len());
            call_at(krate, &tokens::flatten(&field.ty), "place", quote!(&mut __placement, #member))
        });
        Some(quote! {
            let mut __placement = #krate::__private::Placement {
                packing: #packing,
                raised: #raised,
                align: #align,
                has_concrete_requests: #has_concrete_requests,
                is_union: #is_union,
                end: #krate::__private::Bytes::exactly(0),
            };
            #(#members)*
        })
    }

    fn member(&self, field: &Field, site: &Lowered, is_last: bool) -> TokenStream {
        let krate = &self.model.krate;
        let (some, bytes) = (quote!(::core::option::Option::Some), quote!(#krate::__private::Bytes));
        let align_of = |ty: &TokenStream| quote!(#some(::core::mem::align_of::<#ty>()));
        let (align, size) = match self.known(field) {
            Known::Exactly(ty) | Known::Like(ty) if is_last && self.model.sizedness() != Sizedness::Sized => {
                (quote!(#krate::__private::known_align!(#ty)), quote!(#bytes::exactly(0)))
            }
            Known::Exactly(ty) => (align_of(&ty), quote!(#bytes::exactly(::core::mem::size_of::<#ty>()))),
            Known::Like(ty) => (align_of(&ty), quote!(#bytes::multiple_of(::core::mem::size_of::<#ty>()))),
            Known::Unaligned { is_empty, .. } => {
                let step = number_literal(u32::from(!is_empty));
                (quote!(#some(1)), quote!(#bytes::multiple_of(#step)))
            }
            Known::Nothing => (quote!(::core::option::Option::None), quote!(#bytes::multiple_of(1))),
        };
        let (entity, request, is_generic) =
            (&site.site.entity, site.marker_alignment(Stage::Definition), site.is_generic());
        let scope = self.model.scope();
        let is_slice = scope.sizedness(&field.ty) == Sizedness::Unsized;
        let mut kept = quote!(1);
        if cfg!(feature = "msvc") {
            let concrete = layers(&field.ty).into_iter().filter(|ty| !scope.mentions_params(ty));
            let types = concrete.map(|ty| scope.outside(&ty));
            kept = quote!(#krate::__private::strictest([1, #(#krate::__private::kept!(#types) as _),*]));
        }
        quote! {
            #krate::__private::Member {
                entity: #entity, align: #align, size: #size, is_slice: #is_slice,
                request: #request, has_generic_request: #is_generic, kept: #kept,
            }
        }
    }

    fn known(&self, field: &Field) -> Known {
        let (scope, element) = (self.model.scope(), tokens::flatten(&tokens::element_type(&field.ty)));
        let name = tokens::path_segments(&element).and_then(|mut path| path.pop());
        match (name.as_deref(), element.first()) {
            _ if !scope.mentions_params(&field.ty) => Known::Exactly(scope.outside(&field.ty)),
            _ if !scope.mentions_params(&element) => Known::Like(scope.outside(&element)),
            (Some(name @ ("Packed" | "PhantomData")), _) => {
                Known::Unaligned { is_empty: name != "Packed", ty: element }
            }
            (_, Some(first)) if is_punct(first, '*') || is_punct(first, '&') => Known::Like(quote!(*const ())),
            _ => Known::Nothing,
        }
    }

    /// Statements that compile only if each type whose layout was taken from its name is what it seems.
    pub(super) fn confirm_names(&self) -> TokenStream {
        let mut statements = TokenStream::new();
        if !self.needs_placement() && self.model.options.zeroed.is_none() {
            return statements;
        }
        for field in &self.model.item.fields {
            let Known::Unaligned { ty, is_empty } = self.known(field) else { continue };
            let span = ty.first().map_or_else(Span::call_site, TokenTree::span);
            let (krate, name) = (self.model.krate.at(span), if is_empty { "IsPhantomData" } else { "IsPacked" });
            let name = Ident::new(name, span);
            statements.extend(quote_spanned!(span=> let () = <#(#ty)* as #krate::__private::#name>::CONFIRMED;));
        }
        statements
    }

    /// Tells the packed structs that hold this type which of its alignment MSVC keeps.
    pub(super) fn requested(&self) -> Option<TokenStream> {
        if !cfg!(feature = "msvc") {
            return None;
        }
        let krate = &self.model.krate;
        let requests = self.sites().flat_map(|site| site.operands(Stage::Instantiation)).map(|(_, value)| value);
        let types = self.model.item.fields.iter().flat_map(|field| layers(&field.ty)).map(TokenStream::from_iter);
        let header = self.impl_header(Some(quote!(#krate::__private::Requested)), false);
        Some(quote! {
            #header {
                const ALIGN: ::core::primitive::usize =
                    #krate::__private::strictest([#(#requests,)* #(#krate::__private::kept!(#types) as _),*]);
            }
        })
    }

    /// The user's hint, raised if it is their `packed`.
    pub(super) fn raise(&self, hint: &[TokenTree]) -> TokenStream {
        match self.raised_packing().filter(|&raised| Some(raised) != self.model.packing) {
            Some(raised) if crate::syntax::repr::is_packed(hint) => {
                let (packed, raised) = (&hint[0], number_literal(raised));
                quote!(#packed(#raised))
            }
            _ => tokens::stream(hint),
        }
    }
}

/// The type without its arrays, and then whatever it spells as `Packed`, down to the type that C has for the member.
fn layers(ty: &[TokenTree]) -> Vec<Tokens> {
    let element = tokens::flatten(&tokens::element_type(ty));
    let inner = tokens::packed_contents(&element).map(|value| layers(&value)).unwrap_or_default();
    [element].into_iter().chain(inner).collect()
}
