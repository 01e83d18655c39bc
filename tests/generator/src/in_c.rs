//! Writes the types in C, and the code that measures and passes them.

use crate::{Aggregate, Field, Kind, Request, Type, concat};

/// Needs only freestanding headers. GCC's `#pragma pack` would cap requests, so there each member is packed instead.
const PRELUDE: &str = "#include <stddef.h>
#include <stdint.h>
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
typedef float (*Callback)(int, const char *);
#ifdef _MSC_VER
#define ON_MSVC(n) n
#define LOWERED(natural, request) __attribute__((aligned(request)))
#else
#define ON_MSVC(n) 0
#define LOWERED(natural, request) __attribute__((packed, aligned(MAX(natural, request))))
#endif
#if defined(_MSC_VER)
typedef float Vector __attribute__((vector_size(16), aligned(16)));
#elif defined(__i386__) || defined(__x86_64__) || defined(__aarch64__) || defined(__wasm__)
typedef float Vector __attribute__((vector_size(16)));
#else
typedef struct { _Alignas(16) float lanes[4]; } Vector;
#endif
";

impl Type {
    pub(crate) fn in_c(&self, name: &str) -> String {
        format!("{} {name}{}", self.c, concat(&self.lengths, |length| format!("[{length}]")))
    }
}

fn strictest<'a>(requests: impl IntoIterator<Item = &'a Request>) -> String {
    requests.into_iter().fold("1".into(), |others, request| format!("MAX({others}, {})", request.c))
}

impl Aggregate {
    /// Standard C has no request on a type. Plain ones become the attribute, and the others go on
    /// the first member: the forms that are also passed by value as the Rust type is.
    pub(crate) fn in_c(&self) -> String {
        let (plain, marked): (Vec<&Request>, Vec<&Request>) =
            self.requests.iter().partition(|request| request.is_plain && self.packing.is_none());
        let aligned = (!plain.is_empty()).then(|| format!("aligned({})", strictest(plain)));
        let attribute = aligned.or((self.packing == Some(1)).then(|| "packed".into()));
        let attribute = concat(attribute, |attribute| format!("__attribute__(({attribute})) "));
        let member = |(index, field): (usize, &Field)| {
            self.member_in_c(field, &format!("f{index}"), if index == 0 { &marked } else { &[] })
        };
        let variants = |tag: &str| {
            concat(self.variants().enumerate(), |(number, fields)| {
                format!("    struct {{\n{tag}{}    }} V{number};\n", concat(fields, member))
            })
        };
        let tag = "    uint8_t tag;\n";
        let (keyword, body) = match self.kind {
            Kind::Struct | Kind::Tuple => ("struct", concat(self.fields.iter().enumerate(), member)),
            Kind::Union => ("union", concat(self.fields.iter().enumerate(), member)),
            Kind::Tagged { has_payload: true } => {
                ("struct", format!("{tag}    union {{\n{}    }} payload;\n", variants("")))
            }
            Kind::Tagged { has_payload: false } => ("union", tag.to_owned() + &variants(tag)),
        };
        let name = &self.name;
        let tags = matches!(self.kind, Kind::Tagged { .. })
            .then(|| concat(0..self.variants().count(), |n| format!("{name}_V{n} = {n}, ")));
        let tags = concat(tags, |tags| format!("enum {{ {tags}{name}_EMPTY }};\n"));
        let text = format!("{tags}typedef {keyword} {attribute}{name} {{\n{body}}} {name};\n");
        let has_requests = !self.requests.is_empty() || self.fields.iter().any(|field| !field.requests.is_empty());
        match self.packing {
            None | Some(1) => text,
            Some(packing) if !has_requests => format!("#pragma pack(push, {packing})\n{text}#pragma pack(pop)\n"),
            Some(packing) => format!(
                "#ifdef _MSC_VER\n#pragma pack(push, {packing})\n#endif\n{text}#ifdef _MSC_VER\n#pragma pack(pop)\n#endif\n"
            ),
        }
    }

    fn member_in_c(&self, field: &Field, name: &str, for_type: &[&Request]) -> String {
        let (declaration, ty) = (field.ty.in_c(name), field.ty.in_c(""));
        let requests = field.requests.iter().chain(for_type.iter().copied());
        let has_requests = !field.requests.is_empty() || !for_type.is_empty();
        match self.packing {
            _ if field.is_wrapped && !has_requests => format!("    {declaration} __attribute__((packed));\n"),
            _ if field.is_wrapped => {
                format!("    {declaration} __attribute__((packed, aligned({})));\n", strictest(requests))
            }
            Some(1) if !has_requests => format!("    {declaration};\n"),
            Some(1) => format!("    {declaration} __attribute__((aligned({})));\n", strictest(requests)),
            Some(packing) => {
                format!("    {declaration} LOWERED(MIN(_Alignof({ty}), {packing}), {});\n", strictest(requests))
            }
            None => {
                let requests = requests.map(|request| &request.c).chain((!for_type.is_empty()).then_some(&ty));
                format!("    {}{declaration};\n", concat(requests, |request| format!("_Alignas({request}) ")))
            }
        }
    }

    /// How C reaches each field.
    fn paths_in_c(&self) -> Vec<String> {
        let Kind::Tagged { has_payload } = self.kind else {
            return (0..self.fields.len()).map(|index| format!("f{index}")).collect();
        };
        let payload = if has_payload { "payload." } else { "" };
        let variants = self.variants().enumerate();
        variants
            .flat_map(|(number, fields)| fields.map(move |(index, _)| format!("{payload}V{number}.f{index}")))
            .collect()
    }

    /// A C function that compares two values member by member, since padding need not survive a call.
    fn comparison_in_c(&self) -> String {
        let tag = if matches!(self.kind, Kind::Tagged { .. }) { "    SAME_BYTES(tag);\n" } else { "" };
        let fields = concat(self.fields.iter().zip(self.paths_in_c()), |(field, path)| {
            if field.ty.is_aggregate {
                format!("    SAME_EACH({}, {path});\n", field.ty.c)
            } else {
                format!("    SAME_BYTES({path});\n")
            }
        });
        format!(
            "static int same_{name}(const {name} *a, const {name} *b) {{\n{tag}{fields}    return 1;\n}}\n",
            name = self.name
        )
    }
}

/// The C definitions.
pub fn c_types(types: &[Aggregate]) -> String {
    PRELUDE.to_owned() + &concat(types, Aggregate::in_c)
}

/// `random_layouts`: each type's size, alignment and offsets, one type after another.
pub fn c_layout_table(types: &[Aggregate]) -> String {
    let rows = concat(types, |ty| {
        let name = &ty.name;
        let offsets = concat(0..ty.members().count(), |index| format!(" offsetof({name}, f{index}),"));
        format!("    sizeof({name}), _Alignof({name}),{offsets}\n")
    });
    format!("const uint32_t random_layouts[] = {{\n{rows}}};\n")
}

/// `random_calls`: the functions of `by_value.h` for each small type. The types must come before it.
pub fn c_calls(types: &[Aggregate]) -> String {
    let small = || types.iter().filter(|ty| ty.is_passed_by_value());
    format!(
        "#include \"by_value.h\"\n{}CALL_TABLE(random_calls) = {{\n{}}};\n",
        concat(small(), |ty| format!("{}BY_VALUE({})\n", ty.comparison_in_c(), ty.name)),
        concat(small(), |ty| format!("    CALLS({}),\n", ty.name)),
    )
}

/// The generator's C, with this prefix on each type's name.
pub fn renamed(text: &str, prefix: &str) -> String {
    let rename = |text: String, start: String| text.replace(&start, &start.replace('T', &format!("{prefix}T")));
    (0..10).flat_map(|digit| [format!(" T{digit}"), format!("(T{digit}")]).fold(text.to_owned(), rename)
}
