//! Finds the imports that a class's members need.

use std::collections::{BTreeSet, HashMap};
use std::sync::LazyLock;

const SUPPORT: &str = "dev.restory.support";

/// Each owner, and the names that are imported from it. An owner that starts with `.` is in the support package.
const STATIC: &[(&str, &str)] = &[
    (".data.Values", "ABSENT array bulk bytes expression fieldOf mergePatch name number object patch text"),
    (".http.Requests", "delete follow get head options post put request defaults"),
    (
        ".check.Subjects",
        "contentType cookie errorsOn events exception field flash forward handler header link location model redirect \
         response session status view xpath page pageTitle pageAddress element input",
    ),
    (".feature.StateRule", "allow"),
    (".collaborator.Mocked", "ANY mocked"),
    (".browser.Gestures", "click fillIn open submit"),
    (".feature.Rows", "rows"),
    (".mock.rules.MockCase", "mockCase"),
];

const TYPES: &[(&str, &str)] = &[
    ("", "AppOnly MockOnly Scenarios Target TargetCondition"),
    (".application", "ApplicationTarget"),
    (".application.h2", "H2Statements"),
    (".application.mockito", "MockResets"),
    (".application.standalone", "StandaloneTarget"),
    (".collaborator", "MockedBeans"),
    ("org.springframework.test.context.junit.jupiter", "SpringExtension"),
    ("org.springframework.test.context.web", "WebAppConfiguration"),
    (".guard", "DatabaseGuard RefusalReport"),
    (".data", "Repository"),
    (".feature", "Background StateRule Rows Source"),
    (".mock", "Mock MockController MockTarget NeverScanned"),
    (".mock.rules", "MockApi MockCase"),
    (".mock.serve", "ServedApi"),
    ("com.sun.net.httpserver", "HttpHandler"),
    ("java.util.function", "Consumer"),
    (".store", "Model"),
    ("jakarta.servlet.http", "HttpServletRequest"),
    ("java.util", "List"),
    ("java.util.stream", "Stream"),
    ("org.junit.jupiter.api", "Disabled DisplayName Nested Tag Test"),
    ("org.junit.jupiter.api.extension", "ExtendWith"),
    ("org.junit.jupiter.api.parallel", "ResourceLock"),
    ("org.springframework.beans.factory.annotation", "Autowired"),
    ("org.springframework.boot.test.context", "SpringBootTest"),
    ("org.springframework.context.annotation", "Import"),
    ("org.springframework.test.context", "ActiveProfiles ContextConfiguration TestPropertySource"),
    ("org.springframework.transaction.annotation", "Propagation Transactional"),
    ("org.springframework.web.context", "WebApplicationContext"),
    ("org.springframework.http", "ResponseEntity"),
    ("org.springframework.web.bind.annotation", "RequestMapping RequestMethod RestController"),
];

static IMPORTS: LazyLock<HashMap<&str, String>> = LazyLock::new(|| {
    let lines = |table: &'static [(&str, &str)], modifier: &'static str| {
        table.iter().flat_map(move |(owner, names)| {
            let root = if owner.is_empty() || owner.starts_with('.') { SUPPORT } else { "" };
            names.split_whitespace().map(move |name| (name, format!("{modifier}{root}{owner}.{name}")))
        })
    };
    lines(STATIC, "static ").chain(lines(TYPES, "")).collect()
});

pub fn is_imported(name: &str) -> bool {
    IMPORTS.contains_key(name)
}

/// The identifiers of some code, less members and what stands in strings and comments.
fn identifiers(code: &str) -> BTreeSet<&str> {
    let (bytes, mut at, mut found) = (code.as_bytes(), 0, BTreeSet::new());
    while at < bytes.len() {
        let start = at;
        at += 1;
        match bytes[start] {
            b'"' => {
                while bytes.get(at).is_some_and(|b| *b != b'"') {
                    at += if bytes[at] == b'\\' { 2 } else { 1 };
                }
                at += 1;
            }
            b'/' => at = code[at..].find('\n').map_or(bytes.len(), |end| at + end),
            first if first.is_ascii_alphabetic() => {
                at += bytes[at..].iter().take_while(|b| b.is_ascii_alphanumeric() || **b == b'_').count();
                let is_used = first.is_ascii_uppercase() || bytes.get(at) == Some(&b'(');
                if is_used && !code[..start].ends_with('.') {
                    found.insert(&code[start..at]);
                }
            }
            _ => {}
        }
    }
    found
}

/// The static imports and the others, each sorted. `constants` are the data class's, which `owner` names.
pub fn needed_by(code: &str, owner: &str, constants: &[String]) -> (Vec<String>, Vec<String>) {
    let import = |name: &str| match constants.iter().any(|constant| constant == name) {
        true => Some(format!("static {owner}.{name}")),
        false => IMPORTS.get(name).cloned(),
    };
    let all: BTreeSet<String> = identifiers(code).into_iter().filter_map(import).collect();
    all.into_iter().partition(|import| import.starts_with("static "))
}
