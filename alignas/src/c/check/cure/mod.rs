//! Finds the edits to a Rust type that give it C's layout.
//!
//! Each packing is tried, and the layout that results is worked out by the attribute's own rules. So
//! advice is given only if it compiles and removes every difference, and a missing or mistyped field gets none.

pub(super) mod generated;
pub(super) mod widths;

use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, iter, ptr, vec};

use super::measured::{Measured, MeasuredMember, compared_size};
use crate::c::abi::packing::{PACKINGS, Packing, Raised, Spelling};
use crate::layout::describe::{Form, Kind, Request};
use crate::{FieldLayout, TypeLayout};

/// The differences and their cure, if there are any. A header that `is_generated` will follow the edits.
pub(super) fn paragraph(
    c: &Measured,
    rust: &'static TypeLayout,
    subject: &str,
    c_type: &str,
    is_generated: bool,
) -> Option<String> {
    let mut lines = c.differences(rust);
    if lines.is_empty() {
        return None;
    }
    let edits = if is_generated { generated::edits(rust, c) } else { cheapest_edits(rust, c) };
    lines.extend(edits.into_iter().map(|edit| format!("help: {edit}")));
    Some(format!("{subject} differs from `{c_type}`:\n  {}", lines.join("\n  ")))
}

fn cheapest_edits(rust: &'static TypeLayout, c: &Measured) -> Vec<String> {
    let Some(subject) = Subject::new(rust, c) else { return Vec::new() };
    let plans = iter::once(subject.packing).chain(PACKINGS).filter_map(|packing| subject.plan(packing));
    plans.min_by_key(|plan| subject.cost(plan)).map(|plan| subject.edits(&plan)).unwrap_or_default()
}

fn wide(number: Option<usize>) -> Option<u64> {
    number.map(|number| number as u64)
}

/// The record that the user can edit, beside C's.
struct Subject<'a> {
    ty: &'static TypeLayout,
    form: Form,
    packing: Packing,
    request: &'static Request,
    /// What an `Aligned` around the record adds.
    outer_align: u64,
    /// Each field, and its member unless it is unchecked.
    fields: Vec<(&'static FieldLayout, Option<&'a MeasuredMember>)>,
    size: u64,
    align: u64,
}

struct Plan {
    packing: Packing,
    request: Option<u64>,
    fields: Vec<FieldPlan>,
}

struct FieldPlan {
    field: &'static FieldLayout,
    spelling: Spelling,
    offset: u64,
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
            packing: wide(record.packing),
            request: &definition.request,
            outer_align: outer_align as u64,
            fields,
            size: c.size,
            align: c.align,
        })
    }

    fn plan(&self, packing: Packing) -> Option<Plan> {
        let (mut fields, mut end) = (Vec::new(), 0_u64);
        for &(field, member) in &self.fields {
            let (start, natural) = (if self.form == Form::Union { 0 } else { end }, field.ty().align as u64);
            let mut as_written = Spelling { natural, is_wrapped: false, request: None };
            as_written.request = wide(field.request()).filter(|&request| request >= as_written.unrequested(packing));
            let fits = |spelling: Spelling| {
                let offset = start.next_multiple_of(spelling.align(packing));
                let is_placed = member.is_none_or(|member| member.offset == offset);
                (is_placed && spelling.align(packing) <= self.align).then_some(FieldPlan { field, spelling, offset })
            };
            let plan = fits(as_written).or_else(|| fits(Spelling::aligned_to(member?.align, natural, packing)))?;
            end = end.max(plan.offset + field.ty().size as u64);
            fields.push(plan);
        }
        if end.next_multiple_of(self.align.max(1)) != self.size || self.outer_align > self.align {
            return None;
        }

        let mut request = wide(self.request.strictest()).filter(|&request| request == self.align);
        let align = fields.iter().map(|it| it.spelling.align(packing)).chain(request).fold(self.outer_align, u64::max);
        if align < self.align {
            // Where C has the request, since that decides how the struct is passed.
            match self.fields.iter().position(|(_, member)| member.is_some_and(|it| it.align == self.align)) {
                Some(index) if fields[index].offset % self.align == 0 => {
                    fields[index].spelling.request = Some(self.align)
                }
                _ => request = Some(self.align),
            }
        }
        self.pin_fields(Plan { packing, request, fields })
    }

    fn pin_fields(&self, mut plan: Plan) -> Option<Plan> {
        let Some(packing) = plan.packing else { return Some(plan) };
        let requests = plan.fields.iter().map(|it| (it.field.requests(), it.spelling.request));
        let mut strictest_request = 0;
        for (old, new) in requests.chain([(self.request, plan.request)]) {
            let stays_a_name = new.is_some() && wide(old.strictest()) == new && old.text.parse::<u64>().is_err();
            strictest_request = strictest_request.max(if stays_a_name { u64::MAX } else { new.unwrap_or(0) });
        }
        for field in &mut plan.fields {
            field.spelling =
                field.spelling.pinned(field.offset, Raised { packing, strictest_request, align: self.align });
        }
        // One instance says nothing of which fields the others would need wrapped.
        let is_generic = (self.ty.type_name)().contains('<');
        (strictest_request <= packing || !is_generic).then_some(plan)
    }

    /// Few edits are best, and then alignments that are those of C's members.
    fn cost(&self, plan: &Plan) -> usize {
        let mut cost = 3 * usize::from(plan.request != wide(self.request.strictest()))
            + 2 * usize::from(plan.packing != self.packing);
        for (FieldPlan { field, spelling, .. }, (_, member)) in plan.fields.iter().zip(&self.fields) {
            let is_unlike_c = member.is_some_and(|member| member.align != spelling.align(plan.packing));
            cost += 4 * usize::from(spelling.is_wrapped)
                + 3 * usize::from(spelling.request != wide(field.request()))
                + 2 * usize::from(is_unlike_c);
        }
        cost
    }

    fn edits(&self, plan: &Plan) -> Vec<String> {
        let name = self.ty.name().to_string();
        let mut edits = match plan.packing {
            same if same == self.packing => Vec::new(),
            None => vec![format!("remove `packed` from `{name}`")],
            Some(1) => vec![format!("give `{name}` `#[repr(C, packed)]`")],
            Some(packing) => vec![format!("give `{name}` `#[repr(C, packed({packing}))]`")],
        };
        if plan.fields.iter().skip(1).any(|it| it.spelling.request.is_some() && is_tuple_field(it.field)) {
            edits.push(name_the_fields(self.ty));
        }
        for FieldPlan { field, spelling, .. } in &plan.fields {
            if spelling.is_wrapped {
                let part = if matches!(field.ty().kind, Kind::Array(_, 0)) { "element type" } else { "type" };
                edits.push(format!("wrap the {part} of `{}` in `Packed<T>`", field.name()));
            }
            edits.extend(change_request(field.name(), field.requests(), spelling.request));
        }
        edits.extend(change_request(&name, self.request, plan.request));

        let has_requests =
            self.request.strictest().is_some() || self.fields.iter().any(|(it, _)| it.request().is_some());
        let needs_attribute = |it: &FieldPlan| {
            it.spelling.request.is_some()
                || (!it.spelling.is_wrapped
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

fn is_tuple_field(field: &FieldLayout) -> bool {
    field.name().starts_with(|first: char| first.is_ascii_digit())
}

fn name_the_fields(tuple: &TypeLayout) -> String {
    format!("name the fields of `{}`, since a tuple takes no request after its first", tuple.name())
}

fn change_request(name: &str, old: &Request, new: Option<u64>) -> Option<String> {
    match (wide(old.strictest()), new) {
        (None, Some(new)) => Some(format!("put `#[alignas({new})]` on `{name}`")),
        (Some(was), Some(new)) if was != new => Some(format!("change the request on `{name}` to `#[alignas({new})]`")),
        (Some(_), None) => Some(format!("remove the request on `{name}`")),
        _ => None,
    }
}
