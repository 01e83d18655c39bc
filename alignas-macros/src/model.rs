//! An item and its requests, after every rule that the macro can apply by itself.

use std::collections::HashSet;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{Attribute, Generics, Index, Member, WherePredicate};

use crate::errors::Errors;
use crate::syntax::args::{Args, CratePath, Options};
use crate::syntax::cfg::Cfg;
use crate::syntax::item::{Field, Shape, StaticItem, TypeItem, member_name};
use crate::syntax::misplaced;
use crate::syntax::primitive::Primitive;
use crate::syntax::repr::Repr;
use crate::syntax::request::{Request, Value};
use crate::syntax::scope::{Scope, Sizedness};
use crate::syntax::tokens::{self, Tokens};

const TRANSPARENT: &str = "a `repr(transparent)` type has exactly its field's layout: remove `repr(transparent)`, or \
                           make the field an `Aligned<T, N>`";
const RUST: &str = "`#[alignas]` gives C's layout: remove `repr(Rust)`";
const ON_ENUM: &str = "stable Rust can align an enum only by a literal or a primitive type: write the number, or wrap \
                       the enum in `Aligned<T, N>`";
const SHIFTS_INDICES: &str = "a request on a tuple field after the first would shift the indices: name the fields";
const UNSIZED_TUPLE: &str = "a tuple struct with an unsized field takes only a literal or a primitive type, on the \
                             struct itself: name the fields";
const UNSIZED_PACKED_TUPLE: &str = "a packed tuple struct with an unsized field takes no request: name the fields";
const OPTION_ELSEWHERE: &str = "this belongs in the `#[alignas]` on a struct: move it there";
const ZEROED_ELSEWHERE: &str =
    "only a struct can have `padding = zeroed`: in a union or an enum, fill the gaps with fields";
const ZEROED_UNSIZED: &str = "the padding after an unsized field depends on its length: end the struct in `[T; 0]`, or remove `padding = zeroed`";
const ZEROED_GENERIC: &str =
    "the padding would depend on a generic parameter: use a concrete type or number here, or remove `padding = zeroed`";
const ZEROED_ENCASE: &str =
    "`ShaderType` would leave the hidden bytes uninitialized, and pads by itself: remove one of the two";
const CFG_ON_MARKERS: &str = "this would remove the hidden fields that carry the alignment: to make a request \
                              conditional, write `#[cfg_attr(.., alignas(..))]`";
const CRATE_ON_FIELD: &str = "`crate = ..` belongs in the `#[alignas]` on the type: move it there";

/// The requests on one type, field or static.
pub(crate) struct Site {
    /// For messages, as in "field `tail` of `Ring`".
    pub(crate) entity: String,
    pub(crate) requests: Vec<Request>,
    /// False once a request is refused: the rest may then look weaker than the user meant.
    pub(crate) is_complete: bool,
}

impl Site {
    fn new(entity: String, sources: Vec<Tokens>, scope: Scope, errors: &mut Errors) -> Self {
        let mut site = Self { entity, requests: Vec::new(), is_complete: true };
        for source in sources {
            match Request::parse(source, scope) {
                Ok(request) => site.requests.push(request),
                Err(error) => {
                    errors.push(error);
                    site.is_complete = false;
                }
            }
        }
        site
    }

    /// For where a `repr` needs the number.
    fn look_up_primitives(&mut self, cfg: &mut Cfg) {
        for request in &mut self.requests {
            if let Value::Primitive(primitive, ty) = &request.value {
                request.value = Value::Tabled(primitive.alignment(cfg), ty.clone());
            }
        }
    }

    /// Drops the requests that `is_refused` picks, with one error at the first.
    fn refuse(&mut self, is_refused: fn(&Request) -> bool, message: &str, errors: &mut Errors) {
        if let Some(first) = self.requests.iter().find(|request| is_refused(request)) {
            errors.push(tokens::error(&first.source, message));
            self.requests.retain(|request| !is_refused(request));
            self.is_complete = false;
        }
    }
}

fn is_beyond_repr(request: &Request) -> bool {
    request.number().is_none()
}

fn has_effect(request: &Request) -> bool {
    request.number() != Some(0)
}

/// Expands each `cfg_attr`, and refuses a `cfg` that would remove the markers.
fn configure_marker_attrs(marker_attrs: &mut Vec<Tokens>, cfg: &mut Cfg, errors: &mut Errors) {
    for source in std::mem::take(marker_attrs) {
        match Attribute::parse_outer.parse2(quote!(#[#(#source)*])).map(|attrs| cfg.configure(attrs)) {
            Ok(Some(attrs)) => {
                marker_attrs.extend(attrs.iter().map(|attr| Tokens::from_iter(attr.meta.to_token_stream())))
            }
            Ok(None) => errors.push(tokens::error(&source, CFG_ON_MARKERS)),
            Err(error) => errors.push(error),
        }
    }
}

/// A struct, union or enum.
pub(crate) struct Type {
    /// Without its requests, its `repr` and the fields that `cfg` removes.
    pub(crate) item: TypeItem,
    pub(crate) krate: CratePath,
    pub(crate) options: Options,
    pub(crate) repr: Repr,
    /// The `K` of `repr(packed(K))`.
    pub(crate) packing: Option<u32>,
    pub(crate) site: Site,
    /// One for each of `item.fields`.
    pub(crate) field_sites: Vec<Site>,
}

impl Type {
    pub(crate) fn new(mut item: TypeItem, mut args: Args, cfg: &mut Cfg, errors: &mut Errors) -> Self {
        let repr = Repr::take(&mut item.attrs);
        args.requests.extend(repr.aligns.iter().cloned());
        configure_marker_attrs(&mut args.options.marker_attrs, cfg, errors);
        let params = std::mem::take(&mut item.generics.params).into_iter();
        item.generics.params = params.filter_map(|param| cfg.configure_param(param)).collect();
        let name = item.ident.unraw();
        let scope = Scope::new(&item.ident, &item.generics);
        let mut sources = args.requests.clone();
        let mut site = Site::new(format!("{} `{name}`", item.keyword), args.requests, scope, errors);
        site.look_up_primitives(cfg);
        let packing = repr.packing().filter(|_| !matches!(item.shape, Shape::Enum { .. }));

        let (mut field_sites, mut names) = (Vec::new(), HashSet::new());
        item.fields.retain_mut(|field| {
            let Some(attrs) = cfg.configure(std::mem::take(&mut field.attrs)) else { return false };
            field.attrs = attrs;
            if let Member::Unnamed(index) = &mut field.member {
                *index = Index::from(field_sites.len());
            }
            let args = Args::gather(TokenStream::new(), &mut field.attrs, errors);
            if let Some(path) = args.krate.custom() {
                errors.push(tokens::error(path, CRATE_ON_FIELD));
            }
            args.first_option.iter().for_each(|option| errors.push(tokens::error(option, OPTION_ELSEWHERE)));
            if !names.insert(member_name(&field.member)) {
                let message =
                    format!("field `{}` is already declared: rename or remove one", member_name(&field.member));
                errors.push(syn::Error::new_spanned(&field.member, message));
                return false;
            }
            sources.extend(args.requests.iter().cloned());
            let entity = format!("field `{}` of `{name}`", member_name(&field.member));
            field_sites.push(Site::new(entity, args.requests, scope, errors));
            true
        });
        let is_primitive = |request: &Request| matches!(request.value, Value::Primitive(..));
        if packing.is_some() && field_sites.iter().flat_map(|site| &site.requests).any(is_primitive) {
            // A `cfg` may remove some of these requests, and the questions must keep their order.
            Primitive::ask_about_all(cfg);
            field_sites.iter_mut().for_each(|site| site.look_up_primitives(cfg));
        }

        let mut model = Self { item, krate: args.krate, options: args.options, repr, packing, site, field_sites };
        model.refuse_conflicting_repr(errors);
        model.refuse_the_inexpressible(errors);
        model.refuse_padding_that_varies(errors);
        model.keep_params_used(&sources);
        model.bound_const_params();
        model
    }

    pub(crate) fn scope(&self) -> Scope<'_> {
        Scope::new(&self.item.ident, &self.item.generics)
    }

    /// Whether the type has a size, which its last field decides.
    pub(crate) fn sizedness(&self) -> Sizedness {
        match (&self.item.shape, self.item.fields.last()) {
            (Shape::Named | Shape::Tuple, Some(last)) => self.scope().sizedness(&last.ty),
            _ => Sizedness::Sized,
        }
    }

    fn refuse_conflicting_repr(&mut self, errors: &mut Errors) {
        if self.packing.is_none() && self.repr.find(&["packed"]).is_some() {
            // rustc refuses this `packed`, and would refuse an `align` beside it as well.
            self.site.requests.clear();
        }
        let conflicts = [("transparent", TRANSPARENT), ("Rust", RUST)];
        let Some((name, message)) = conflicts.into_iter().find(|(name, _)| self.repr.find(&[name]).is_some()) else {
            return;
        };
        self.options.zeroed.take_if(|_| name == "transparent");
        let sites = std::iter::once(&mut self.site).chain(&mut self.field_sites);
        let requests: Vec<Request> = sites.flat_map(|site| site.requests.drain(..)).collect();
        let offender: Option<&[TokenTree]> = match requests.first() {
            Some(request) => Some(&request.source),
            None => self.repr.find(&["Rust"]).filter(|_| name == "Rust").map(std::slice::from_ref),
        };
        if let Some(offender) = offender {
            errors.push(tokens::error(offender, message));
        }
    }

    /// Only a marker field can carry these requests, and the item has no place for one.
    fn refuse_the_inexpressible(&mut self, errors: &mut Errors) {
        let sizedness = self.sizedness();
        match &mut self.item.shape {
            Shape::Enum { variants } => {
                *variants = misplaced::reject_in_variants(std::mem::take(variants), errors);
                self.site.refuse(is_beyond_repr, ON_ENUM, errors);
            }
            Shape::Tuple => {
                for site in self.field_sites.iter_mut().skip(1) {
                    site.refuse(has_effect, SHIFTS_INDICES, errors);
                }
                if sizedness == Sizedness::Unsized && self.packing.is_some() {
                    self.site.refuse(has_effect, UNSIZED_PACKED_TUPLE, errors);
                    self.field_sites[0].refuse(has_effect, UNSIZED_PACKED_TUPLE, errors);
                } else if sizedness == Sizedness::Unsized {
                    self.site.refuse(is_beyond_repr, UNSIZED_TUPLE, errors);
                    self.field_sites[0].refuse(has_effect, UNSIZED_TUPLE, errors);
                }
            }
            Shape::Named | Shape::Unit | Shape::Union => {}
        }
    }

    /// Hidden bytes need one length, known at the definition.
    fn refuse_padding_that_varies(&mut self, errors: &mut Errors) {
        let Some(option) = &self.options.zeroed else { return };
        let (scope, item) = (self.scope(), &self.item);
        let mut requests = self.field_sites.iter().chain([&self.site]).flat_map(|site| &site.requests);
        let varies = |field: &&Field| scope.mentions_params(&Tokens::from_iter(scope.layout_twin(&field.ty)));
        let generic = item
            .fields
            .iter()
            .find(varies)
            .map(|field| &field.ty)
            .or_else(|| Some(&requests.find(|it| it.is_generic())?.source));
        let derives_encase = |attr: &Attribute| {
            tokens::is_attribute(attr, "derive")
                && tokens::arguments(attr).into_iter().any(|it| tokens::is_word(&it, &["ShaderType"]))
        };
        let error = match (&item.shape, item.fields.last()) {
            (Shape::Union | Shape::Enum { .. }, _) => tokens::error(option, ZEROED_ELSEWHERE),
            (_, Some(last)) if self.sizedness() == Sizedness::Unsized => tokens::error(&last.ty, ZEROED_UNSIZED),
            _ if item.attrs.iter().any(derives_encase) => tokens::error(option, ZEROED_ENCASE),
            _ => match generic {
                Some(tokens) => tokens::error(tokens, ZEROED_GENERIC),
                None => return,
            },
        };
        errors.push(error);
        self.options.zeroed = None;
    }

    /// A refused request may have been a parameter's only use, which rustc would report as well.
    fn keep_params_used(&mut self, sources: &[Tokens]) {
        let is_complete = self.field_sites.iter().chain([&self.site]).all(|site| site.is_complete);
        if is_complete || matches!(self.item.shape, Shape::Enum { .. }) {
            return;
        }
        for param in self.item.generics.type_params().map(|param| &param.ident) {
            let mentions = |tokens: &Tokens| crate::syntax::scope::mentions(tokens, param);
            if let Some(source) =
                sources.iter().find(|it| mentions(it)).filter(|_| !self.item.fields.iter().any(|it| mentions(&it.ty)))
            {
                let value = Value::GenericType(quote!(::core::marker::PhantomData<#param>));
                self.site.requests.push(Request { source: source.clone(), value });
                self.site.is_complete = false;
            }
        }
    }

    /// Whether a field is the type itself, or an array of it. Behind any other name it may be held by a pointer.
    pub(crate) fn contains_itself(&self) -> bool {
        let scope = self.scope();
        self.item.fields.iter().any(|field| match tokens::flatten(&tokens::element_type(&field.ty)).as_slice() {
            [TokenTree::Ident(name)] => name == "Self" || (scope.is_own_name(name) && !scope.is_type_param(name)),
            _ => false,
        })
    }

    /// `Align<N>` exists only where `N` is valid.
    fn bound_const_params(&mut self) {
        let krate = &self.krate;
        let sites = std::iter::once(&self.site).chain(&self.field_sites);
        let mut params = Vec::new();
        for request in sites.flat_map(|site| &site.requests) {
            match &request.value {
                Value::ConstParam(param) if !params.contains(&param) => params.push(param),
                _ => {}
            }
        }
        for param in params {
            let bound = syn::parse2::<WherePredicate>(quote!(#krate::Align<#param>: #krate::ValidAlign));
            self.item.generics.make_where_clause().predicates.extend(bound);
        }
    }
}

pub(crate) struct Static {
    pub(crate) item: StaticItem,
    pub(crate) krate: CratePath,
    pub(crate) site: Site,
}

impl Static {
    pub(crate) fn new(item: StaticItem, args: Args, errors: &mut Errors) -> Self {
        args.first_option.iter().for_each(|option| errors.push(tokens::error(option, OPTION_ELSEWHERE)));
        let generics = Generics::default();
        let entity = format!("static `{}`", item.ident.unraw());
        let site = Site::new(entity, args.requests, Scope::new(&item.ident, &generics), errors);
        Self { item, krate: args.krate, site }
    }
}
