//! Text from bytes as people save it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Error;

/// UTF-16 with no byte-order mark shows itself by the zero beside its first ASCII character.
pub fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [1..=0x7f, 0, ..] => Some(UTF_16LE),
        [0, 1..=0x7f, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// Reads UTF-8, UTF-16 or Windows-1252. Other code pages cannot be told apart by their
/// bytes, and a guess would garble a name in silence, so they are refused.
pub fn from_bytes(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((unmarked_utf16(bytes).unwrap_or(UTF_8), 0));
    if let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        return Ok(text);
    }
    // Western text has an accent here and there. Other alphabets fill whole words with high bytes.
    let is_western = (encoding, mark) == (UTF_8, 0)
        && bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii())
        && !bytes.windows(3).any(|three| three.iter().all(|byte| !byte.is_ascii()));
    if is_western {
        Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0)
    } else {
        Err(Error::new("the text is not UTF-8, UTF-16 or Windows-1252. Save the file as UTF-8"))
    }
}
