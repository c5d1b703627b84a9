//! Where the names that generated code uses are imported from.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::text::camel_case;
use crate::syntax::checks::SUBJECTS;
use crate::syntax::phrase::SubjectKind;

const SUPPORT: &str = "dev.restory.support";

/// Each owner, and the names that are imported from it. An owner that starts with `.` is in the support package.
const STATIC: &[(&str, &str)] = &[
    (".data.Values", "ABSENT array bulk bytes expression fieldOf mergePatch name number object patch text"),
    (".http.Requests", "delete follow get head options post put request defaults"),
    (".feature.StateRule", "allow"),
    (".collaborator.Mocked", "ANY mocked"),
    (".browser.Gestures", "click fillIn open submit"),
    (".feature.Rows", "rows"),
    (".mock.rules.MockCase", "mockCase"),
];

const TYPES: &[(&str, &str)] = &[
    ("", "AppOnly Generated Guise MockOnly OutOfReach Reported Scenarios Target TargetCondition Variation"),
    (".transport", "BrowserSettings"),
    (".application", "ApplicationTarget"),
    (".application.csrf", "CsrfDesk"),
    (".application.database", "NamedDatabase"),
    (".application.server", "LoopbackServer ServerTarget"),
    (".application.h2", "H2Statements"),
    (".application.jwt", "LazyDecoders"),
    (".application.mockito", "MockResets"),
    (".application.work", "PausedJobs"),
    (".application.standalone", "StandaloneTarget"),
    (".collaborator", "MockedBeans"),
    ("org.springframework.test.context.junit.jupiter", "SpringExtension"),
    ("org.springframework.test.context.web", "WebAppConfiguration"),
    (".guard", "DatabaseGuard RefusalReport"),
    (".data", "Functions Repository"),
    (".feature", "AnswerStep Background Login Refusal StateRule Rows Source"),
    (".mock", "Mock MockController MockTarget NeverScanned"),
    (".mock.rules", "FieldRule MockApi MockCase Turn"),
    (".mock.serve", "ServedApi"),
    ("com.sun.net.httpserver", "HttpHandler"),
    ("java.util.function", "Consumer Function"),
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

static IMPORTS: LazyLock<HashMap<String, String>> = LazyLock::new(|| {
    let lines = |table: &'static [(&str, &str)], modifier: &'static str| {
        table.iter().flat_map(move |(owner, names)| {
            let root = if owner.is_empty() || owner.starts_with('.') { SUPPORT } else { "" };
            names.split_whitespace().map(move |name| (name.to_owned(), format!("{modifier}{root}{owner}.{name}")))
        })
    };
    let factories = SUBJECTS.iter().map(|(_, kind, _)| factory(*kind)).chain([factory(SubjectKind::Field)]);
    let subjects = factories.map(|name| (name.clone(), format!("static {SUPPORT}.check.Subjects.{name}")));
    lines(STATIC, "static ").chain(lines(TYPES, "")).chain(subjects).collect()
});

/// The method of `Subjects` that gives a subject. It is named after the subject's words.
pub fn factory(kind: SubjectKind) -> String {
    let words = SUBJECTS.iter().find(|(_, known, _)| *known == kind).map_or("field", |(words, ..)| words);
    camel_case(words.trim_end_matches(" code"), "")
}

pub fn of(name: &str) -> &'static str {
    IMPORTS.get(name).unwrap_or_else(|| panic!("nothing says where `{name}` is imported from"))
}

pub fn is_imported(name: &str) -> bool {
    IMPORTS.contains_key(name)
}
