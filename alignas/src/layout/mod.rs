//! Constant descriptions of layouts.

mod builders;
mod builtin;
mod computed;
pub(crate) mod describe;
mod function;
mod padding;
mod table;
mod vector;

use core::fmt;

use self::describe::{Body, Definition, Kind, Record, Request};

/// A type whose layout C can share, with a constant description of it.
///
/// [Derive](macro@crate::CLayout) it for your own types. It is implemented for:
///
/// - integers, floats, `bool`, `char`, the [`core::ffi`] types, `NonZero` integers and atomics;
/// - the SIMD vectors of x86, AArch64 and wasm in [`core::arch`];
/// - arrays, [`Aligned`](crate::Aligned) and [`Packed`](crate::Packed);
/// - raw pointers, references, `NonNull` and `Box`, to such types, to opaque ones or to `c_void`, and `Pin` of one;
/// - `extern "C"` and `extern "system"` function pointers with up to 12 parameters;
/// - `Option` of a non-null pointer or a `NonZero` integer;
/// - `Cell`, `UnsafeCell`, `MaybeUninit`, `ManuallyDrop` and `Wrapping`, as their contents;
/// - `()`, `PhantomData` and `PhantomPinned`, which C does not see.
///
/// For another crate's type, say what C calls it, on the field that holds it or once in a newtype:
///
/// ```
/// # #[cfg(unix)] {
/// #[derive(alignas::CLayout)]
/// #[repr(transparent)]
/// struct Time(#[c_layout(c_type = "struct timespec", include = "time.h")] libc::timespec);
/// # }
/// ```
///
/// Do not borrow the `LAYOUT` of another type for it. Two types of one size and alignment, such as a vector and
/// an aligned array, can travel in different registers, and no check of the layout shows that.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no defined C layout",
    label = "C cannot share this",
    note = "C shares numbers, arrays, thin pointers, `extern \"C\"` functions, and types that derive `CLayout`"
)]
pub trait CLayout: Sized {
    /// The description, which prints as a table.
    const LAYOUT: &'static TypeLayout;
}

/// The size, alignment and fields of a [`CLayout`] type. `Display` prints them as a table.
#[derive(Clone, Copy)]
pub struct TypeLayout {
    pub(crate) type_name: fn() -> &'static str,
    pub(crate) size: usize,
    pub(crate) align: usize,
    pub(crate) kind: Kind,
}

impl TypeLayout {
    /// The Rust name, without module paths. It is for people to read: compilers may spell it differently.
    #[must_use]
    pub fn name(&self) -> impl fmt::Display + fmt::Debug + Copy + use<> {
        ShortName((self.type_name)())
    }

    /// The size in bytes.
    #[must_use]
    pub const fn size(&self) -> usize {
        self.size
    }

    /// The alignment in bytes.
    #[must_use]
    pub const fn align(&self) -> usize {
        self.align
    }

    /// The strictest alignment requested on the type itself, by `#[alignas]` or `repr(align)`.
    #[must_use]
    pub const fn request(&self) -> Option<usize> {
        match self.definition() {
            Some(definition) => definition.request.strictest(),
            None => None,
        }
    }

    /// The fields of a struct or a union, as declared. An enum with fields has the members that C gives it: the
    /// tag, and then the union or the variants. Other types have none.
    #[must_use]
    pub const fn fields(&self) -> &'static [FieldLayout] {
        match self.record() {
            Some(record) => record.fields,
            None => &[],
        }
    }

    pub(crate) const fn definition(&self) -> Option<&Definition> {
        match &self.kind {
            Kind::Defined(definition) => Some(definition),
            _ => None,
        }
    }

    pub(crate) const fn record(&self) -> Option<&Record> {
        match self.definition() {
            Some(Definition { body: Body::Record(record), .. }) => Some(record),
            _ => None,
        }
    }

    /// The tag and all the variants' fields, if it is an enum with fields.
    pub(crate) fn flattened(&self) -> Option<&'static [FieldLayout]> {
        Some(self.record()?.flattened?())
    }
}

impl fmt::Debug for TypeLayout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TypeLayout")
            .field("name", &self.name())
            .field("size", &self.size)
            .field("align", &self.align)
            .field("request", &self.request())
            .field("fields", &self.fields())
            .finish()
    }
}

/// One field in a [`TypeLayout`].
#[derive(Clone, Copy)]
pub struct FieldLayout(pub(crate) describe::Field);

impl FieldLayout {
    /// The name in Rust, without `r#`. For a tuple field it is the index.
    #[must_use]
    pub const fn name(&self) -> &'static str {
        self.0.name
    }

    /// The name in C. For a tuple field it is `_0`, `_1` and so on, unless one was given.
    #[must_use]
    pub const fn c_name(&self) -> &'static str {
        self.0.c_name
    }

    /// The offset in bytes.
    #[must_use]
    pub const fn offset(&self) -> usize {
        self.0.offset
    }

    /// The description of the field's type.
    #[must_use]
    pub const fn ty(&self) -> &'static TypeLayout {
        self.0.ty
    }

    /// The strictest alignment requested on the field.
    #[must_use]
    pub const fn request(&self) -> Option<usize> {
        self.0.request.strictest()
    }

    pub(crate) const fn requests(&self) -> &Request {
        &self.0.request
    }

    /// The alignment of its type, capped by `packing`.
    const fn natural_under(&self, packing: Option<usize>) -> usize {
        match packing {
            Some(cap) if cap < self.ty().align => cap,
            _ => self.ty().align,
        }
    }

    const fn align_under(&self, packing: Option<usize>) -> usize {
        match (self.request(), self.natural_under(packing)) {
            (Some(request), natural) if request > natural => request,
            (_, natural) => natural,
        }
    }

    /// Its alignment without its request.
    pub(crate) const fn natural_align(&self) -> usize {
        self.natural_under(self.0.packing)
    }
}

impl fmt::Debug for FieldLayout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FieldLayout")
            .field("name", &self.name())
            .field("offset", &self.offset())
            .field("request", &self.request())
            .field("ty", self.ty())
            .finish()
    }
}

/// A `type_name` without the paths: `Option<Node>` for `core::option::Option<list::Node>`.
#[derive(Clone, Copy)]
struct ShortName(&'static str);

impl fmt::Display for ShortName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ends_a_path = |c: char| !(c.is_alphanumeric() || "_:{}".contains(c));
        self.0.split_inclusive(ends_a_path).try_for_each(|path| f.write_str(path.rsplit("::").next().unwrap_or(path)))
    }
}

impl fmt::Debug for ShortName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// How C sees a type.
#[cfg(feature = "c-header")]
impl TypeLayout {
    /// The field of a `repr(transparent)` struct that has its layout.
    pub(crate) fn newtype_contents(&self) -> Option<&Self> {
        let Body::Transparent(fields) = self.definition()?.body else { return None };
        let members = fields.iter().filter(|field| field.is_member());
        members.map(FieldLayout::ty).max_by_key(|ty| (ty.size, ty.align))
    }

    pub(crate) fn through_newtypes(&self) -> &Self {
        self.newtype_contents().map_or(self, Self::through_newtypes)
    }

    /// Its alignment without `repr(align)`, by which ARM's conventions go.
    pub(crate) fn strictest_member(&self) -> usize {
        let this = self.through_newtypes();
        let Some(definition) = this.definition().filter(|_| this.record().is_some()) else { return this.align };
        let fields = this.fields().iter().map(|field| field.natural_align().max(field.request().unwrap_or(1)));
        fields.fold(definition.request.on_member, usize::max)
    }

    /// The `T` of `Packed<T>`, or else the type itself.
    pub(crate) fn unpacked(&self) -> &Self {
        if let Kind::Packed(value) = self.kind { value.unpacked() } else { self }
    }
}

#[cfg(feature = "c-header")]
impl FieldLayout {
    /// False for `PhantomData` and the like, for newtypes of them, and for variants that hold nothing else.
    pub(crate) fn is_member(&self) -> bool {
        let ty = self.ty().unpacked();
        match ty.kind {
            Kind::Void => false,
            Kind::Defined(Definition { body: Body::Transparent(_), .. }) => ty.newtype_contents().is_some(),
            Kind::Defined(Definition { body: Body::Record(record), part: Some(_), .. }) => {
                record.fields.iter().any(Self::is_member)
            }
            _ => true,
        }
    }
}
