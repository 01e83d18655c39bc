//! The C half of the calls, which is also C++. Every name has our prefix, since the headers may define any other.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::plan::{self, Call, POSITIONS};

/// The state is `child::State`. It is global, because a garbled call can trust none of its arguments.
const OPENING: &str = r#"
#ifdef __cplusplus
#define ALIGNAS_ADDRESS __builtin_addressof
extern "C" {
#else
#define ALIGNAS_ADDRESS(value) &value
#endif
typedef __UINTPTR_TYPE__ alignas_word;
typedef void (*alignas_function)(void);
struct alignas_shared {
    alignas_word alignas_seed, alignas_intact;
    void *alignas_sent, *alignas_received;
    alignas_function alignas_callback;
};
__attribute__((__visibility__("default"))) struct alignas_shared alignas_state;
#define ALIGNAS_INTEGER(n) (alignas_state.alignas_seed + n)
#define ALIGNAS_DOUBLE(n) ((int)alignas_state.alignas_seed + n + 50.5)
#define ALIGNAS_SENT(type) (*(type *)alignas_state.alignas_sent)
#define ALIGNAS_RECEIVE(value) \
    __builtin_memcpy(alignas_state.alignas_received, (const void *)ALIGNAS_ADDRESS(value), sizeof value)
"#;

/// What follows the typedefs of `count` types.
pub(super) fn calls(count: usize) -> String {
    let (mut source, mut table) = (String::from(OPENING), String::new());
    for index in 0..count {
        for (number, call) in plan::calls().into_iter().enumerate() {
            let name = format!("alignas_call{index}_{number}");
            source += &function(&name, &format!("alignas_t{index}"), call);
            table += &format!("(alignas_function){name},\n");
        }
    }
    source += "__attribute__((__visibility__(\"default\"))) alignas_function alignas_calls[] = {\n";
    source + &table + "};\n#ifdef __cplusplus\n}\n#endif\n"
}

fn function(name: &str, ty: &str, call: Call) -> String {
    let list = match call {
        Call::ArgumentToC(position) | Call::ArgumentFromC(position) => {
            let (integers, doubles) = POSITIONS[position];
            let mut list = Arguments::default();
            list.add_neighbours(0..integers, 0..doubles);
            list.parameters.push(format!("{ty} alignas_value"));
            list.values.push(format!("ALIGNAS_SENT({ty})"));
            list.add_neighbours(integers..integers + 1, doubles..doubles + 1);
            list
        }
        Call::ResultFromC | Call::ResultToC => {
            let mut list = Arguments::default();
            list.add_neighbours(0..1, 0..1);
            list
        }
    };
    let (parameters, values) = (list.parameters.join(", "), list.values.join(", "));
    let judge = format!("alignas_state.alignas_intact = {};", list.conditions.join(" & "));
    let call_back = |result: &str| format!("(({result} (*)({parameters}))alignas_state.alignas_callback)({values});");
    match call {
        Call::ArgumentToC(_) => {
            format!("static void {name}({parameters}) {{ {judge} ALIGNAS_RECEIVE(alignas_value); }}\n")
        }
        Call::ArgumentFromC(_) => format!("static void {name}(void) {{ {} }}\n", call_back("void")),
        Call::ResultFromC => format!("static {ty} {name}({parameters}) {{ {judge} return ALIGNAS_SENT({ty}); }}\n"),
        Call::ResultToC => format!(
            "static void {name}(void) {{ {ty} alignas_value = {} ALIGNAS_RECEIVE(alignas_value); }}\n",
            call_back(ty)
        ),
    }
}

#[derive(Default)]
struct Arguments {
    parameters: Vec<String>,
    /// What a caller passes.
    values: Vec<String>,
    /// What a callee expects of the integers and doubles.
    conditions: Vec<String>,
}

impl Arguments {
    fn add_neighbours(&mut self, integers: core::ops::Range<usize>, doubles: core::ops::Range<usize>) {
        for number in integers {
            self.add("alignas_word", &format!("alignas_i{number}"), format!("ALIGNAS_INTEGER({number})"));
        }
        for number in doubles {
            self.add("double", &format!("alignas_d{number}"), format!("ALIGNAS_DOUBLE({number})"));
        }
    }

    fn add(&mut self, ty: &str, name: &str, value: String) {
        self.parameters.push(format!("{ty} {name}"));
        self.conditions.push(format!("({name} == {value})"));
        self.values.push(value);
    }
}
