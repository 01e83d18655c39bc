//! Which C members the hidden bytes of `padding = zeroed` may stand for.

use alignas::c::{Error, ErrorKind};
use alignas::{CLayout, alignas};

use crate::dialect::GCC_C;

#[alignas(padding = zeroed)]
#[derive(CLayout)]
struct Input {
    kind: u8,
    code: u16,
}

fn check_with_member(name: &str) -> Result<(), Error> {
    let text = format!("struct s {{ unsigned char kind, {name}; unsigned short code; }};");
    GCC_C.check(GCC_C.header(&format!("member_{name}"), &text)).exact::<Input>("struct s").run()
}

#[test]
fn a_member_that_only_has_pad_in_its_name_is_reported() {
    for name in ["keypad", "gamepad_id", "pad_id"] {
        let error = check_with_member(name).expect_err(name);
        assert!(error.kind() == ErrorKind::Mismatch && error.to_string().contains(&format!("`{name}`")), "{error}");
    }
}

#[test]
fn a_member_that_is_named_as_padding_passes() {
    for name in ["_pad12", "__reserved1", "padding"] {
        check_with_member(name).expect(name);
    }
}
