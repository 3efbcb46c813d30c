//! Text from a file or standard input, in whichever Unicode encoding it was saved.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::failure::Failure;

/// Room for the most terms that a guess takes, if each is a 30-bit residue.
const MAX_MEBIBYTES: usize = 128;

/// The text of a file, or of standard input for `-`.
pub fn read(path: &Path) -> Result<String, Failure> {
    let (name, source): (_, io::Result<Box<dyn Read>>) = if path == Path::new("-") {
        ("standard input".to_owned(), Ok(Box::new(io::stdin())))
    } else {
        (format!("`{}`", path.display()), File::open(path).map(|file| Box::new(file) as _))
    };
    let (mut bytes, limit) = (Vec::new(), MAX_MEBIBYTES << 20);
    match source.and_then(|source| source.take(limit as u64 + 1).read_to_end(&mut bytes)) {
        Err(error) => Err(format!("cannot read {name}: {error}")),
        Ok(length) if length > limit => Err(format!("{name} is longer than {MAX_MEBIBYTES} MiB")),
        Ok(_) => Some(decode(&bytes))
            .filter(|text| !text.contains('\0'))
            .ok_or_else(|| format!("{name} is not text; save it as plain text or CSV")),
    }
    .map_err(Failure::NoAnswer)
}

/// Bytes that are not valid become U+FFFD. In a comment or a header they do no harm, and in a number
/// they are refused with their line.
fn decode(bytes: &[u8]) -> String {
    // Without a byte-order mark, the zero bytes of the first character tell the encoding.
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, _, _, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    // DOS ends a file with Ctrl-Z, and files that were joined have a mark at each seam.
    text.trim_end_matches('\x1a').replace('\u{feff}', "")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    with_replacements(characters, rest)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    with_replacements(units.iter().copied().map(unit).map(char::from_u32), rest)
}

/// `rest` is the start of a character that was cut off.
fn with_replacements(characters: impl Iterator<Item = Option<char>>, rest: &[u8]) -> String {
    let cut_off = rest.first().map(|_| None);
    characters.chain(cut_off).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
