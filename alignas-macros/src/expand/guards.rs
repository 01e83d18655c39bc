//! Makes an error of a derive above the attribute where that would be unsound.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Plan;

/// The derives of zerocopy that trust the `repr` and the fields that they see.
const ZEROCOPY: [&str; 3] = ["IntoBytes", "KnownLayout", "Unaligned"];

impl Plan<'_> {
    /// Some derives vouch for the layout that they see, and above the attribute that is not the final
    /// one. Without a `repr` in sight they measure the finished type, or refuse it.
    pub(super) fn guards(&self) -> Option<TokenStream> {
        let changes_layout = !self.own.is_empty() || !self.markers.is_empty();
        if !changes_layout || self.model.repr.hints.is_empty() {
            return None;
        }
        let zerocopy = cfg!(feature = "zerocopy").then(|| self.zerocopy_guard());
        let (scope, krate) = (self.model.scope(), &self.model.krate);
        let bytemuck = (cfg!(feature = "bytemuck") && !scope.is_generic() && !self.derives.has("CheckedBitPattern"))
            .then(|| {
                let ty = scope.concrete_type();
                quote!(#krate::__private::reject_derived_bits!(#ty);)
            });
        Some(quote!(#zerocopy #bytemuck))
    }

    /// Each impl conflicts with a blanket one if the type has a trait that was not derived below.
    fn zerocopy_guard(&self) -> TokenStream {
        let (item, krate) = (&self.model.item, &self.model.krate);
        let (ident, (params, arguments, where_clause)) = (&item.ident, item.generics.split_for_impl());
        let guards = ZEROCOPY.iter().filter(|name| !self.derives.has(name)).map(|name| {
            let guard = format_ident!("PutAlignasAboveDerive{name}");
            quote!(#[doc(hidden)] impl #params #krate::__private::#guard for #ident #arguments #where_clause {})
        });
        guards.collect()
    }
}
