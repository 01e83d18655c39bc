//! Questions about a type that look through its typedefs and qualifiers.

use std::vec::Vec;

use super::{BaseClass, Declarations, Enum, Member, Name, Record, Type, TypeId};

impl Declarations {
    /// The type, and then what each typedef and qualifier stands for.
    pub(in crate::c) fn layers(&self, id: TypeId) -> impl Iterator<Item = TypeId> {
        core::iter::successors(Some(id), |&id| match self.types[id] {
            Type::Const(inner) | Type::Qualified(_, inner) | Type::Typedef { of: inner, .. } => Some(inner),
            _ => None,
        })
    }

    /// Without typedefs and qualifiers.
    pub(in crate::c) fn bare_id(&self, id: TypeId) -> TypeId {
        self.layers(id).last().unwrap_or(id)
    }

    pub(in crate::c) fn bare(&self, id: TypeId) -> &Type {
        &self.types[self.bare_id(id)]
    }

    pub(in crate::c) fn record(&self, id: TypeId) -> Option<&Record> {
        if let Type::Record(record) = self.bare(id) { Some(record) } else { None }
    }

    /// An array is as `const` as its elements.
    pub(in crate::c) fn is_const(&self, id: TypeId) -> bool {
        self.layers(id).any(|layer| match self.types[layer] {
            Type::Const(_) => true,
            Type::Array { element, .. } => self.is_const(element),
            _ => false,
        })
    }

    /// The same for `volatile`.
    pub(in crate::c) fn is_volatile(&self, id: TypeId) -> bool {
        self.layers(id).any(|layer| match self.types[layer] {
            Type::Qualified(qualifier, _) => qualifier == "volatile",
            Type::Array { element, .. } => self.is_volatile(element),
            _ => false,
        })
    }

    /// The alignment that a typedef sets, also for an array's elements.
    pub(in crate::c) fn typedef_request(&self, id: TypeId) -> Option<u64> {
        self.layers(id).find_map(|layer| match self.types[layer] {
            Type::Typedef { request, .. } => request,
            Type::Array { element, .. } => self.typedef_request(element),
            _ => None,
        })
    }

    /// Zero for a flexible array. `None` for an incomplete type.
    pub(in crate::c) fn size(&self, id: TypeId) -> Option<u64> {
        match *self.bare(id) {
            Type::Base { size, .. } | Type::Pointer { size, .. } => Some(size),
            Type::Vector { lane, lanes, size } => size.or(Some(self.size(lane)? * lanes)),
            Type::Enum(Enum { size, .. }) => Some(size),
            Type::Record(Record { size, .. }) | Type::Other { size, .. } | Type::Unseen { size, .. } => size,
            Type::Atomic(value) => self.size(value),
            Type::Array { element, len } => self.size(element)?.checked_mul(len.unwrap_or(0)),
            _ => None,
        }
    }

    /// Whether they are one type, but for typedefs and qualifiers.
    pub(in crate::c) fn are_one_type(&self, a: TypeId, b: TypeId) -> bool {
        match (self.bare(a), self.bare(b)) {
            _ if self.bare_id(a) == self.bare_id(b) => true,
            (Type::Base { name, class, size }, Type::Base { name: b_name, class: b_class, size: b_size }) => {
                // There is more than one format of 16 bytes.
                class == b_class && size == b_size && (name == b_name || *size <= 8 || *class != BaseClass::Float)
            }
            (&Type::Pointer { to, .. }, &Type::Pointer { to: b, .. }) => {
                self.is_const(to) == self.is_const(b) && self.are_one_type(to, b)
            }
            (Type::Array { element, len }, Type::Array { element: b, len: b_len }) => {
                len == b_len && self.are_one_type(*element, *b)
            }
            (Type::Vector { lane, lanes, .. }, Type::Vector { lane: b, lanes: b_lanes, .. }) => {
                lanes == b_lanes && self.are_one_type(*lane, *b)
            }
            (&Type::Atomic(a), &Type::Atomic(b)) => self.are_one_type(a, b),
            (Type::Function(a), Type::Function(b)) => {
                let mut pairs = a.parameters.iter().zip(&b.parameters).chain([(&a.result, &b.result)]);
                (a.parameters.len(), a.is_variadic, a.convention) == (b.parameters.len(), b.is_variadic, b.convention)
                    && pairs.all(|(&a, &b)| self.are_one_type(a, b))
            }
            _ => false,
        }
    }

    /// Whether the record is one of the compiler's own, as that of `va_list`, whose tag is not in scope.
    pub(in crate::c) fn is_built_in(&self, id: TypeId) -> bool {
        let is_its_tag = |name: &Name| name.own.trim_start_matches("typedef ").starts_with("__va_list");
        self.name(id).is_some_and(is_its_tag)
    }

    /// Its tag, or else the nearest typedef.
    pub(in crate::c) fn own_name(&self, id: TypeId) -> Option<&str> {
        let names = self.layers(id).filter_map(|layer| self.name(layer));
        names.map(|name| name.own.as_str()).last()
    }

    /// The name of a typedef, or a tag.
    pub(in crate::c) fn name(&self, id: TypeId) -> Option<&Name> {
        match &self.types[id] {
            Type::Typedef { name, .. } | Type::Record(Record { name, .. }) | Type::Enum(Enum { name, .. }) => {
                Some(name).filter(|name| !name.own.is_empty())
            }
            _ => None,
        }
    }

    /// The enum with an enumerator of this name, or else of one that ends in `_` and this name. `enum class` is left out.
    pub(in crate::c) fn enum_with(&self, name: &str) -> Option<&Enum> {
        let values = |id: TypeId| match &self.types[id] {
            Type::Enum(enumeration) if !enumeration.is_scoped => &enumeration.values[..],
            _ => &[],
        };
        let index = || {
            let names =
                || (0..self.types.len()).flat_map(|id| values(id).iter().map(move |(name, _)| (name.as_str(), id)));
            let suffixes =
                names().flat_map(|(name, id)| name.match_indices('_').map(move |(at, _)| (&name[at + 1..], id)));
            // Later entries win.
            suffixes
                .filter(|(suffix, _)| suffix.contains('_'))
                .chain(names())
                .map(|(name, id)| (name.into(), id))
                .collect()
        };
        let &id = self.enumerators.get_or_init(index).get(name)?;
        if let Type::Enum(enumeration) = &self.types[id] { Some(enumeration) } else { None }
    }

    /// What a typedef stands for.
    pub(in crate::c) fn aliased(&self, id: TypeId) -> TypeId {
        if let Type::Typedef { of, .. } = self.types[id] { of } else { id }
    }

    /// The pointees of the members of the struct with this name: how a probe hands over the types that it names.
    pub(in crate::c) fn pointees_in(&self, name: &str) -> Option<Vec<TypeId>> {
        let record = self.types.iter().find_map(|ty| match ty {
            Type::Record(record) if record.name.own == name && record.size.is_some() => Some(record),
            _ => None,
        })?;
        let pointee =
            |member: &Member| if let Type::Pointer { to, .. } = self.types[member.ty] { Some(to) } else { None };
        record.members.iter().map(pointee).collect()
    }

    /// Without its arrays.
    pub(in crate::c) fn element(&self, id: TypeId) -> TypeId {
        if let Type::Array { element, .. } = *self.bare(id) { self.element(element) } else { id }
    }

    /// How many elements its arrays have in all.
    pub(in crate::c) fn count(&self, id: TypeId) -> u64 {
        if let Type::Array { element, len } = *self.bare(id) { len.unwrap_or(0) * self.count(element) } else { 1 }
    }

    pub(in crate::c) fn is_signed(&self, id: TypeId) -> bool {
        match self.bare(id) {
            Type::Base { class, .. } => *class == BaseClass::Signed,
            Type::Enum(it) => {
                self.is_signed(it.underlying)
                    || it.values.iter().any(|(_, value)| *value < 0 && it.underlying == super::VOID)
            }
            _ => false,
        }
    }

    /// The layer by which a probe can name a type that is no record: the type itself if its words are sure to
    /// compile, and otherwise a typedef.
    pub(in crate::c) fn nameable_layer(&self, id: TypeId) -> Option<TypeId> {
        let is_plain_typedef = |&layer: &TypeId| matches!(self.types[layer], Type::Typedef { request: None, .. });
        let typedef =
            || self.layers(id).filter(is_plain_typedef).filter(|&it| self.typedef_request(it).is_none()).last();
        match *self.bare(id) {
            Type::Base { class: BaseClass::Other, .. } => typedef(),
            Type::Base { .. } => Some(self.bare_id(id)),
            Type::Vector { .. } => typedef().or(Some(self.bare_id(id))),
            Type::Atomic(value) if self.record(value).is_none() || self.own_name(value).is_some() => {
                Some(self.bare_id(id))
            }
            // As `atomic_flag`, whose struct has no name.
            Type::Atomic(_) => typedef(),
            _ => None,
        }
    }
}
