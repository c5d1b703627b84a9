//! Lays out a generated class within the limits of a class file.

use std::sync::LazyLock;

use handlebars::Handlebars;
use serde_json::json;

use super::text::Names;
use super::{Unit, imports, text};
use crate::emit::File;

/// A class holds 65,535 constants, and code has fewer than one for every two characters.
const CLASS_CHARS: usize = 120_000;
/// A method holds 65,535 bytes.
const METHOD_ITEMS: usize = 100;
/// A list's items may hold values, which take under three bytes for each character.
const LIST_CHARS: usize = 20_000;
pub const LINE_CHARS: usize = 120;

static TEMPLATES: LazyLock<Handlebars<'static>> = LazyLock::new(|| {
    let mut templates = Handlebars::new();
    templates.set_strict_mode(true);
    templates.register_escape_fn(handlebars::no_escape);
    let sources = [
        ("class", include_str!("class.java.hbs")),
        ("served", include_str!("served.java.hbs")),
        ("entity", include_str!("../scaffold/entity.java.hbs")),
        ("mock_test", include_str!("mock_test.java.hbs")),
        ("app_test", include_str!("app_test.java.hbs")),
    ];
    for (name, source) in sources {
        templates.register_template_string(name, source).expect("the templates are well-formed");
    }
    templates
});

pub fn render(template: &str, values: &serde_json::Value) -> String {
    TEMPLATES.render(template, values).expect("each template is given its values")
}

/// `head`, then the calls: on one line if that fits, else one to a line.
pub fn chain(head: &str, calls: &[String]) -> String {
    let one_line = format!("{head}{};", calls.concat());
    if calls.len() <= 2 && one_line.len() <= LINE_CHARS - 8 {
        return one_line;
    }
    calls.iter().fold(head.to_owned(), |code, call| format!("{code}\n        {call}")) + ";"
}

/// `callee(arguments)`: on one line if that fits, else one to a line.
pub fn invoke(callee: &str, arguments: &[String]) -> String {
    let one_line = format!("{callee}({})", arguments.join(", "));
    if one_line.len() <= LINE_CHARS - 24 && !one_line.contains('\n') {
        return one_line;
    }
    format!("{callee}(\n{})", indent(&arguments.join(",\n"), 8))
}

pub fn indent(code: &str, spaces: usize) -> String {
    let mut indented = String::with_capacity(2 * code.len());
    for (index, line) in code.lines().enumerate() {
        indented.extend((index > 0).then_some('\n'));
        indented.extend(std::iter::repeat_n(' ', if line.is_empty() { 0 } else { spaces }));
        indented.push_str(line);
    }
    indented
}

pub fn method(head: &str, body: &str) -> String {
    format!("{head} {{\n{}\n}}", indent(body, 4))
}

/// A long list is an array first, because javac reads a method's arguments twice.
fn list_of(item_type: &str, items: &[String]) -> String {
    match invoke("List.of", items) {
        short if !short.contains('\n') => format!("return {short};"),
        _ => format!("{item_type}[] all = {{\n{}\n}};\nreturn List.of(all);", indent(&items.join(",\n"), 4)),
    }
}

/// The characters of some code. A long line counts for less, since it is mostly one literal.
fn weight(code: &str) -> usize {
    code.lines().map(|line| line.trim_start().len().min(2 * LINE_CHARS)).sum()
}

#[derive(Default)]
pub struct Class {
    pub name: String,
    pub purpose: String,
    pub annotations: Vec<String>,
    pub modifiers: &'static str,
    pub extends: Option<String>,
    /// What every other member may use.
    pub fields: Vec<String>,
    /// A member uses only later ones.
    pub members: Vec<String>,
    pub names: Names,
}

impl Class {
    /// Adds a static method that returns a list of any length.
    pub fn add_list(&mut self, name: &str, item_type: &str, items: &[String]) {
        let head = |name: &str| format!("private static List<{item_type}> {name}()");
        let heaviest = items.iter().map(|item| weight(item)).fold(1, usize::max);
        let most = (LIST_CHARS / heaviest).clamp(1, METHOD_ITEMS);
        if items.len() <= most {
            return self.members.push(method(&head(name), &list_of(item_type, items)));
        }
        let parts: Vec<(String, &[String])> =
            items.chunks(most).map(|part| (self.names.claim(&format!("{name}Part")), part)).collect();
        let calls: Vec<String> = parts.iter().map(|(name, _)| format!("{name}()")).collect();
        let body = format!("return {}.flatMap(List::stream).toList();", invoke("Stream.of", &calls));
        self.members.push(method(&head(name), &body));
        parts.into_iter().for_each(|(name, part)| self.add_list(&name, item_type, part));
    }

    /// The statements as a method's body, and the methods that a long one is cut into.
    pub fn body(&mut self, name: &str, statements: &[String]) -> (String, Vec<String>) {
        if statements.len() <= METHOD_ITEMS {
            return (statements.join("\n"), Vec::new());
        }
        let parts = statements.chunks(METHOD_ITEMS).map(|part| {
            let name = self.names.claim(&format!("{name}Part"));
            (format!("{name}();"), method(&format!("private void {name}() throws Exception"), &part.join("\n")))
        });
        let (calls, methods): (Vec<String>, Vec<String>) = parts.unzip();
        (calls.join("\n"), methods)
    }

    /// One file, or a chain of superclasses where the members are too many for one class.
    pub(super) fn files(self, unit: &Unit, constants: &[String]) -> Vec<File> {
        let mut parts: Vec<Vec<String>> = vec![Vec::new()];
        let mut load = 0;
        for member in self.members {
            let own = weight(&member);
            if load > 0 && load + own > CLASS_CHARS {
                parts.push(Vec::new());
                load = 0;
            }
            load += own;
            let last = parts.len() - 1;
            parts[last].push(member);
        }
        let last = parts.len() - 1;
        parts[last].splice(0..0, self.fields);
        let name_of = |index: usize| if index == 0 { self.name.clone() } else { format!("{}Part{index}", self.name) };
        let file = |(index, members): (usize, &Vec<String>)| {
            let mut members: String = members.iter().map(|member| format!("\n{}\n", indent(member, 4))).collect();
            if index > 0 {
                members = members.replace("\n    private ", "\n    ");
            }
            let parent = if index < last { Some(name_of(index + 1)) } else { self.extends.clone() };
            let modifiers = if index == 0 { self.modifiers } else { "abstract" };
            let extends = parent.map(|parent| format!(" extends {parent}")).unwrap_or_default();
            let declaration = format!("{modifiers} class {}{extends}", name_of(index));
            let annotations = if index == 0 { self.annotations.as_slice() } else { &[] };
            let purpose =
                if index == 0 { self.purpose.clone() } else { format!("What does not fit into {}.", self.name) };
            let code = format!("{}\n{declaration}\n{members}", annotations.join("\n"));
            let owner = format!("{}.{}Data", text::ascii(&unit.options.package), unit.name);
            let (static_imports, imports) = imports::needed_by(&code, &owner, constants);
            let values = json!({
                "static_imports": static_imports, "imports": imports, "purpose": purpose, "annotations": annotations,
                "origin": text::comment(&unit.compiled.name), "package": text::ascii(&unit.options.package),
                "declaration": declaration.trim(), "members": members.trim_end(),
            });
            let path = format!("{}/{}.java", unit.options.package.replace('.', "/"), name_of(index));
            File { path, content: render("class", &values) }
        };
        parts.iter().enumerate().map(file).collect()
    }
}
