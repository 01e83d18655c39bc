//! Finds the edits to a Rust type that give it C's layout.
//!
//! Each packing is tried, and the layout that results is worked out by the attribute's own rules. So
//! advice is given only if it compiles and removes every difference, and a missing or mistyped field gets none.

use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, iter, ptr, vec};

use super::measured::{Measured, MeasuredMember, compared_size};
use crate::layout::describe::{Form, Kind, Request};
use crate::{FieldLayout, TypeLayout};

const PACKINGS: [Option<usize>; 6] = [None, Some(1), Some(2), Some(4), Some(8), Some(16)];

/// The `help` lines for the cheapest cure, if there is one.
pub(super) fn suggest(rust: &'static TypeLayout, c: &Measured) -> Vec<String> {
    let Some(subject) = Subject::new(rust, c) else { return Vec::new() };
    let plans = iter::once(subject.packing).chain(PACKINGS).filter_map(|packing| subject.plan(packing));
    let edits = plans.min_by_key(|plan| subject.cost(plan)).map(|plan| subject.edits(&plan));
    edits.into_iter().flatten().map(|edit| format!("help: {edit}")).collect()
}

/// The record that the user can edit, beside C's.
struct Subject<'a> {
    ty: &'static TypeLayout,
    form: Form,
    packing: Option<usize>,
    request: &'static Request,
    /// What an `Aligned` around the record adds.
    outer_align: usize,
    /// Each field, and its member unless it is unchecked.
    fields: Vec<(&'static FieldLayout, Option<&'a MeasuredMember>)>,
    size: usize,
    align: usize,
}

struct Plan {
    packing: Option<usize>,
    request: Option<usize>,
    fields: Vec<FieldPlan>,
}

#[derive(Clone, Copy)]
struct FieldPlan {
    field: &'static FieldLayout,
    is_wrapped: bool,
    request: Option<usize>,
    offset: usize,
}

impl FieldPlan {
    fn natural(&self, packing: Option<usize>) -> usize {
        if self.is_wrapped { 1 } else { self.field.ty().align.min(packing.unwrap_or(usize::MAX)) }
    }

    fn align(&self, packing: Option<usize>) -> usize {
        self.natural(packing).max(self.request.unwrap_or(1))
    }

    /// The same field at exactly this alignment.
    fn aligned_to(self, align: usize, packing: Option<usize>) -> Self {
        let plan = Self { is_wrapped: align < self.natural(packing), ..self };
        Self { request: (align > plan.natural(packing)).then_some(align), ..plan }
    }
}

impl<'a> Subject<'a> {
    fn new(rust: &'static TypeLayout, c: &'a Measured) -> Option<Self> {
        let (mut ty, mut outer_align) = (rust.through_newtypes(), 1);
        while let Some(wrapper) = ty.record().filter(|record| record.form == Form::Wrapper) {
            outer_align = outer_align.max(wrapper.fields[0].request().unwrap_or(1));
            ty = wrapper.fields[0].ty().through_newtypes();
        }
        let (record, definition) = (ty.record()?, ty.definition()?);
        let mut members = c.members.iter().peekable();
        let with_member = |field: &'static FieldLayout| (field, members.next_if(|member| ptr::eq(member.field, field)));
        let fields: Vec<_> = record.fields.iter().map(with_member).collect();
        let sizes_agree = |(field, member): &(&FieldLayout, Option<&MeasuredMember>)| {
            member.is_none_or(|member| member.size == Some(compared_size(field) as u64))
        };
        (c.is_complete && members.next().is_none() && fields.iter().all(sizes_agree)).then_some(Self {
            ty,
            form: record.form,
            packing: record.packing,
            request: &definition.request,
            outer_align,
            fields,
            size: c.size.try_into().ok()?,
            align: c.align.try_into().ok()?,
        })
    }

    fn plan(&self, packing: Option<usize>) -> Option<Plan> {
        let (mut fields, mut end) = (Vec::new(), 0_usize);
        for &(field, member) in &self.fields {
            let start = if self.form == Form::Union { 0 } else { end };
            let mut plan = FieldPlan { field, is_wrapped: false, request: field.request(), offset: 0 };
            plan.request = plan.request.filter(|&request| request >= plan.natural(packing));
            let fits = |plan: FieldPlan| {
                let offset = start.next_multiple_of(plan.align(packing));
                let is_placed = member.is_none_or(|member| member.offset == offset as u64);
                (is_placed && plan.align(packing) <= self.align).then_some(FieldPlan { offset, ..plan })
            };
            let plan = fits(plan).or_else(|| fits(plan.aligned_to(member?.align.try_into().ok()?, packing)))?;
            end = end.max(plan.offset + field.ty().size);
            fields.push(plan);
        }
        if end.next_multiple_of(self.align.max(1)) != self.size || self.outer_align > self.align {
            return None;
        }

        let mut request = self.request.strictest().filter(|&request| request == self.align);
        let align = fields.iter().map(|plan| plan.align(packing)).chain(request).fold(self.outer_align, usize::max);
        if align < self.align {
            // Where C has the request, since that decides how the struct is passed.
            match self.fields.iter().position(|(_, member)| member.is_some_and(|it| it.align == self.align as u64)) {
                Some(index) if fields[index].offset % self.align == 0 => fields[index].request = Some(self.align),
                _ => request = Some(self.align),
            }
        }
        self.wrap_the_misaligned(Plan { packing, request, fields })
    }

    /// The attribute raises `packed(K)` to the strictest request, and refuses a field that would then move.
    fn wrap_the_misaligned(&self, mut plan: Plan) -> Option<Plan> {
        let Some(packing) = plan.packing else { return Some(plan) };
        let requests = plan.fields.iter().map(|it| (it.field.requests(), it.request));
        let raise = |(old, new): (&Request, Option<usize>)| {
            let is_number = old.strictest() != new || old.text.parse::<usize>().is_ok();
            new.map(|new| if is_number { new } else { usize::MAX })
        };
        let raised = requests.chain([(self.request, plan.request)]).filter_map(raise).fold(packing, usize::max);
        for field in &mut plan.fields {
            let in_rust = field.natural(Some(raised));
            if field.offset % in_rust != 0 || in_rust > self.align {
                let align = field.align(plan.packing);
                *field = FieldPlan { is_wrapped: true, request: (align > 1).then_some(align), ..*field };
            }
        }
        // One instance says nothing of which fields the others would need wrapped.
        let is_generic = (self.ty.type_name)().contains('<');
        (raised == packing || !is_generic).then_some(plan)
    }

    /// Few edits are best, and then alignments that are those of C's members.
    fn cost(&self, plan: &Plan) -> usize {
        let of_field = |(field, (_, member)): (&FieldPlan, &(&FieldLayout, Option<&MeasuredMember>))| {
            let is_unlike_c = member.is_some_and(|member| member.align != field.align(plan.packing) as u64);
            4 * usize::from(field.is_wrapped)
                + 3 * usize::from(field.request != field.field.request())
                + 2 * usize::from(is_unlike_c)
        };
        plan.fields.iter().zip(&self.fields).map(of_field).sum::<usize>()
            + 3 * usize::from(plan.request != self.request.strictest())
            + 2 * usize::from(plan.packing != self.packing)
    }

    fn edits(&self, plan: &Plan) -> Vec<String> {
        let name = self.ty.name().to_string();
        let mut edits = match plan.packing {
            same if same == self.packing => Vec::new(),
            None => vec![format!("remove `packed` from `{name}`")],
            Some(1) => vec![format!("give `{name}` `#[repr(C, packed)]`")],
            Some(packing) => vec![format!("give `{name}` `#[repr(C, packed({packing}))]`")],
        };
        let is_tuple_field = |it: &FieldPlan| it.field.name().starts_with(|first: char| first.is_ascii_digit());
        if plan.fields.iter().skip(1).any(|it| it.request.is_some() && is_tuple_field(it)) {
            edits.push(format!("name the fields of `{name}`, since a tuple takes no request after its first"));
        }
        for FieldPlan { field, is_wrapped, request, .. } in &plan.fields {
            if *is_wrapped {
                let part = if matches!(field.ty().kind, Kind::Array(_, 0)) { "element type" } else { "type" };
                edits.push(format!("wrap the {part} of `{}` in `Packed<T>`", field.name()));
            }
            edits.extend(change_request(field.name(), field.requests(), *request));
        }
        edits.extend(change_request(&name, self.request, plan.request));

        let has_requests =
            self.request.strictest().is_some() || self.fields.iter().any(|(it, _)| it.request().is_some());
        let needs_attribute = |it: &FieldPlan| {
            it.request.is_some()
                || (!it.is_wrapped
                    && !matches!(
                        it.field.ty().kind,
                        Kind::Scalar { .. } | Kind::Array(..) | Kind::Packed(_) | Kind::Pointer { .. }
                    ))
        };
        if plan.packing.is_some() && !has_requests && plan.request.is_none() && plan.fields.iter().any(needs_attribute)
        {
            edits.push(format!("put `#[alignas]` on `{name}`, if it lacks one"));
        }
        edits
    }
}

fn change_request(name: &str, old: &Request, new: Option<usize>) -> Option<String> {
    match (old.strictest(), new) {
        (None, Some(new)) => Some(format!("put `#[alignas({new})]` on `{name}`")),
        (Some(was), Some(new)) if was != new => Some(format!("change the request on `{name}` to `#[alignas({new})]`")),
        (Some(_), None) => Some(format!("remove the request on `{name}`")),
        _ => None,
    }
}
