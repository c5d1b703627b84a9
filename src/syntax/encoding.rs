//! A file's bytes as text, in the encodings that editors really save.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::cursor::advance;
use crate::diagnostic::{Diagnostic, Position};

const SAVE_AS_UTF_8: &str = "save the file as UTF-8";

/// The text, with `\n` for every kind of line end. After an error it is as much as could be read.
pub fn decode(bytes: &[u8]) -> (String, Vec<Diagnostic>) {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return (String::new(), vec![Diagnostic::error(Position::new(1, 1), "this file is UTF-32", SAVE_AS_UTF_8)]);
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let bytes = &bytes[mark..];
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);

    let diagnostic = if let Some(offset) = binary_offset(&text) {
        let hint = format!("a feature is plain text: remove the control characters and {SAVE_AS_UTF_8}");
        Some(Diagnostic::error(position_after(&text[..offset]), "this file holds binary data", hint))
    } else if malformed {
        let message = format!("the bytes here are not {}, as the rest of the file is", encoding.name());
        let hint = format!("type this character again and {SAVE_AS_UTF_8}");
        Some(Diagnostic::error(position_after(&valid_start(encoding, bytes)), message, hint))
    } else if encoding == WINDOWS_1252 {
        let offset = text.find(|c: char| !c.is_ascii()).unwrap_or(0);
        let message = "this file is not UTF-8, so it is read as Windows-1252";
        Some(Diagnostic::warning(position_after(&text[..offset]), message, SAVE_AS_UTF_8))
    } else {
        None
    };
    (unify_line_ends(&text), diagnostic.into_iter().collect())
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Spaces, line ends and keywords put a zero in one half of many UTF-16 units, and seldom in the other half.
    let zeros = |half: usize| bytes.iter().skip(half).step_by(2).filter(|byte| **byte == 0).count();
    let evident = |high: usize, low: usize| high * 16 > bytes.len() && high > low * 4;
    let (even, odd) = (zeros(0), zeros(1));
    if evident(odd, even) {
        return UTF_16LE;
    }
    if evident(even, odd) {
        return UTF_16BE;
    }
    // Reading a UTF-8 file with a stray byte as Windows-1252 would garble all its other letters.
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    if invalid == 0 || valid > invalid { UTF_8 } else { WINDOWS_1252 }
}

/// Where text stops being text: it has a NUL, or more control characters than anyone types.
fn binary_offset(text: &str) -> Option<usize> {
    let is_control = |c: char| c.is_ascii_control() && !c.is_whitespace();
    let first = text.find(is_control)?;
    (text.contains('\0') || text.matches(is_control).count() * 20 > text.len()).then_some(first)
}

fn valid_start(encoding: &'static Encoding, bytes: &[u8]) -> String {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0));
    let _: (DecoderResult, usize) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    text
}

fn position_after(text: &str) -> Position {
    advance(Position::new(1, 1), &unify_line_ends(text))
}

fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
