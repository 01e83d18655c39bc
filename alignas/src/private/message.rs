//! Panic messages with numbers in them, which `panic!` cannot format in a constant.

const CAPACITY: usize = 1024;

/// UTF-8 text. A piece that does not fit is left out.
pub(super) struct Message {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    pub(super) const fn new(text: &str) -> Self {
        Self { bytes: [0; CAPACITY], len: 0 }.text(text)
    }

    pub(super) const fn text(self, text: &str) -> Self {
        self.utf8(text.as_bytes())
    }

    /// The one at `index` of a list with commas, without its blanks.
    pub(super) const fn item(mut self, list: &str, index: usize) -> Self {
        let (mut rest, mut commas) = (list.as_bytes(), 0);
        while let [byte, after @ ..] = rest {
            if *byte == b',' {
                commas += 1;
            } else if commas == index && !byte.is_ascii_whitespace() {
                self = self.utf8(&[*byte]);
            }
            rest = after;
        }
        self
    }

    pub(super) const fn number(self, number: i128) -> Self {
        let signed = if number < 0 { self.text("-") } else { self };
        signed.digits(number.unsigned_abs())
    }

    const fn digits(self, number: u128) -> Self {
        let leading = if number >= 10 { self.digits(number / 10) } else { self };
        leading.utf8(&[b'0' + (number % 10) as u8])
    }

    const fn utf8(mut self, mut piece: &[u8]) -> Self {
        if piece.len() <= CAPACITY - self.len {
            while let [byte, rest @ ..] = piece {
                self.bytes[self.len] = *byte;
                self.len += 1;
                piece = rest;
            }
        }
        self
    }

    #[track_caller]
    pub(super) const fn panic(&self) -> ! {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => panic!("{}", text),
            // A name was cut inside a UTF-8 character.
            Err(_) => panic!("the layout differs"),
        }
    }
}
