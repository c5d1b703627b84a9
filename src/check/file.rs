//! The value of a `$file`. A file is data: nothing in it is a placeholder or an expression.

use base64::Engine;
use serde_json::Value as Json;

use super::checker::{Checked, Checker, weight};
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::model::Value;
use crate::syntax::encoding;
use crate::syntax::tree::Located;

/// A fault in one of these is the writer's slip, and no sign of binary data.
const TEXT: &str = "json txt csv tsv xml html htm md yaml yml sql graphql ndjson svg";

/// A few bytes of one of these may happen to decode, and must still arrive as they are.
const BINARY: &str = "png jpg jpeg gif webp bmp ico tif tiff pdf zip gz tar 7z jar bin dat doc docx xls xlsx ppt pptx \
                      mp3 mp4 wav ogg der p12 pb cbor avro parquet";

pub fn base64(bytes: &[u8]) -> String {
    base64::engine::general_purpose::STANDARD.encode(bytes)
}

pub fn read(name: &Located, position: Position, checker: &mut Checker) -> Checked<Value> {
    let bytes = checker.file(name)?;
    let (text, faults) = encoding::decode(&bytes);
    let extension = name.text.rsplit_once('.').map_or(String::new(), |(_, extension)| extension.to_ascii_lowercase());
    let is_one_of = |known: &str| known.split_whitespace().any(|known| known == extension);
    if is_one_of(BINARY) && text.as_bytes() != bytes || !is_one_of(TEXT) && faults.iter().any(Diagnostic::is_error) {
        return Ok(Value::Bytes(base64(&bytes)));
    }
    let about = |what: &str| format!("`{}`: {what}", brief(&name.text));
    for fault in faults {
        checker.diagnostics.insert(Diagnostic { position, message: about(&fault.message), ..fault });
    }
    if extension != "json" {
        return Ok(Value::string(text));
    }
    checker.spend(weight(&text) - text.len(), position)?;
    serde_json::from_str::<Json>(&text).map(Value::Json).map_err(|error| {
        let hint = "correct the file; one whose name does not end in `.json` is read as text";
        Diagnostic::error(position, about(&format!("broken JSON: {error}")), hint)
    })
}
