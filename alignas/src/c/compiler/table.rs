//! Gets numbers out of a compiler without running anything: they go into a table, which is found in its output.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::{Compiler, Product, Verdict};
use crate::c::Error;

/// Starts the table, and shows its byte order. It is positive as an `i64`, which is how LLVM prints it.
pub(in crate::c) const MAGIC: u64 = 0x211C_4A5E_7AB1_E5ED;

/// The definition of a table with the values of these constant expressions.
pub(in crate::c) fn source(questions: impl Iterator<Item = String>) -> String {
    let rows: String = questions.map(|question| question + ",\n").collect();
    // Linkers and object writers may drop trailing zeros.
    format!("ALIGNAS_USED unsigned long long alignas_table[] = {{ {MAGIC}ULL,\n{rows}1 }};\n")
}

/// The first `len` numbers of the table in `source`.
pub(in crate::c) fn ask(compiler: &Compiler, source: &str, len: usize) -> Result<Verdict<Vec<u64>>, Error> {
    let reason = match compiler.compile(source, Product::Object)? {
        Ok(object) => match in_object(&object, len) {
            Some(numbers) => return Ok(Ok(numbers)),
            None => "its object file holds no plain data".into(),
        },
        Err(complaint) => complaint,
    };
    // Some targets need an assembler that is not installed.
    let text = compiler.compile(source, Product::LlvmText)?.ok();
    Ok(text.and_then(|text| in_llvm_text(&String::from_utf8_lossy(&text), len)).ok_or(reason))
}

/// Finds the table in an object file of any format.
pub(in crate::c) fn in_object(object: &[u8], len: usize) -> Option<Vec<u64>> {
    let byte_orders: [fn([u8; 8]) -> u64; 2] = [u64::from_le_bytes, u64::from_be_bytes];
    let word = |bytes: &[u8], decode: fn([u8; 8]) -> u64| bytes.try_into().ok().map(decode);
    let magics = [MAGIC.to_le_bytes(), MAGIC.to_be_bytes()];
    let order = |bytes: &[u8]| magics.iter().position(|magic| bytes[0] == magic[0] && bytes == magic);
    let (start, decode) =
        object.windows(8).enumerate().find_map(|(at, bytes)| Some((at + 8, byte_orders[order(bytes)?])))?;
    object.get(start..start + 8 * len)?.chunks(8).map(|bytes| word(bytes, decode)).collect()
}

fn in_llvm_text(text: &str, len: usize) -> Option<Vec<u64>> {
    let (_, table) = text.split_once(&format!("i64 {MAGIC}, "))?;
    let numbers = table.split(", ").take(len).map(|item| item.strip_prefix("i64 ")?.parse().ok());
    numbers.collect::<Option<Vec<u64>>>().filter(|numbers| numbers.len() == len)
}
