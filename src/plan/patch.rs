//! JSON Patch (RFC 6902) and JSON Merge Patch (RFC 7396).

use json_patch::PatchOperation;
use serde_json::Value as Json;

use super::json;

/// `copy` can double a document with each operation.
const MOST_NODES: usize = 1_000_000;

/// The patched document, or the reason why the patch does not apply.
pub fn apply(mut document: Json, patch: &Json) -> Result<Json, String> {
    let operations = patch.as_array().ok_or("a patch is a list of operations")?;
    for written in operations {
        // The crate reads numbers of any size from text only.
        let operation: PatchOperation = serde_json::from_str(&written.to_string())
            .map_err(|error| format!("{} is no operation: {}", json::show(written), reason(&error)))?;
        let path = operation.path().to_string();
        match operation {
            // The crate would compare large integers as doubles.
            PatchOperation::Test(test) if document.pointer(&path).is_some_and(|v| json::equal(v, &test.value)) => {}
            PatchOperation::Test(_) => return Err(format!("its test of `{path}` fails")),
            operation => {
                let grows = matches!(operation, PatchOperation::Copy(_));
                json_patch::patch(&mut document, &[operation])
                    .map_err(|error| format!("at `{path}`, {}", error.kind))?;
                if grows && json::size(&document, MOST_NODES) > MOST_NODES {
                    return Err("it makes the document too large".to_owned());
                }
            }
        }
    }
    Ok(document)
}

fn reason(error: &serde_json::Error) -> String {
    let text = error.to_string();
    text.rsplit_once(" at line ").map_or(text.clone(), |(reason, _)| reason.to_owned())
}

pub fn merge(mut document: Json, patch: &Json) -> Json {
    json_patch::merge(&mut document, patch);
    document
}
