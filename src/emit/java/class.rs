//! Lays out a generated class within the limits of a class file.

use super::code::{Code, Needs, block, code, invoke};
use super::names::Names;
use super::text;
use super::unit::Unit;
use crate::emit::options::File;

/// A class holds 65,535 constants, and code has fewer than one for every two characters.
const CLASS_CHARS: usize = 120_000;
/// A method holds 65,535 bytes.
const METHOD_ITEMS: usize = 100;
/// A list's items may hold values, which take under three bytes for each character.
const LIST_CHARS: usize = 20_000;

/// A long list is an array first, because javac reads a method's arguments twice.
fn list_of(item_type: &Code, items: &[Code]) -> Code {
    match invoke(code!("`List`.of"), items) {
        short if short.fits(usize::MAX) => code!("return {};", short),
        _ => code!("{};\nreturn `List`.of(all);", block(code!("{}[] all =", item_type), Code::join(items, ",\n"))),
    }
}

pub fn step_method(name: &str) -> Code {
    code!("{}void {}() throws Exception", Code::private(), name)
}

#[derive(Default)]
pub struct Class {
    pub name: String,
    pub purpose: String,
    pub annotations: Vec<Code>,
    /// Each with a space after it.
    pub modifiers: &'static str,
    pub extends: Option<Code>,
    /// What every other member may use.
    pub fields: Vec<Code>,
    /// A member uses only later ones.
    pub members: Vec<Code>,
    pub names: Names,
}

impl Class {
    /// Adds a static method that returns a list of any length.
    pub fn add_list(&mut self, name: &str, item_type: &Code, items: &[Code]) {
        let head = code!("{}static `List`<{}> {}()", Code::private(), item_type, name);
        let heaviest = items.iter().map(Code::weight).fold(1, usize::max);
        let most = (LIST_CHARS / heaviest).clamp(1, METHOD_ITEMS);
        if items.len() <= most {
            return self.members.push(block(head, list_of(item_type, items)));
        }
        let parts = Vec::from_iter(items.chunks(most).map(|part| (self.names.claim(&format!("{name}Part")), part)));
        let calls = Vec::from_iter(parts.iter().map(|(name, _)| format!("{name}()")));
        self.members.push(block(
            head,
            code!("return {}.flatMap(List::stream).toList();", invoke(code!("`Stream`.of"), &calls)),
        ));
        parts.into_iter().for_each(|(name, part)| self.add_list(&name, item_type, part));
    }

    /// A method with these statements, and those that a long one is cut into.
    pub fn methods(&mut self, head: Code, name: &str, statements: &[Code]) -> Vec<Code> {
        if statements.len() <= METHOD_ITEMS {
            return vec![block(head, Code::join(statements, "\n"))];
        }
        let parts = statements.chunks(METHOD_ITEMS).map(|part| {
            let name = self.names.claim(&format!("{name}Part"));
            (format!("{name}();"), block(step_method(&name), Code::join(part, "\n")))
        });
        let (calls, methods): (Vec<String>, Vec<Code>) = parts.unzip();
        [block(head, Code::join(calls, "\n"))].into_iter().chain(methods).collect()
    }

    /// One file, or a chain of superclasses where the members are too many for one class.
    pub fn files(self, unit: &Unit) -> Vec<File> {
        let (mut parts, mut load): (Vec<Vec<Code>>, usize) = (vec![Vec::new()], 0);
        for member in self.members {
            if load > 0 && load + member.weight() > CLASS_CHARS {
                parts.push(Vec::new());
                load = 0;
            }
            load += member.weight();
            let last = parts.len() - 1;
            parts[last].push(member);
        }
        let last = parts.len() - 1;
        parts[last].splice(0..0, self.fields);
        let name_of = |index: usize| if index == 0 { self.name.clone() } else { format!("{}Part{index}", self.name) };
        let file = |(index, members): (usize, &Vec<Code>)| {
            let (purpose, annotations, modifiers) = match index {
                0 => (self.purpose.clone(), self.annotations.as_slice(), self.modifiers),
                _ => (format!("What does not fit into {}.", self.name), &[][..], "abstract "),
            };
            let marks = [code!("/** {} */\n@`Generated`\n@SuppressWarnings(\"all\")", purpose)];
            let parent = if index < last { Some(code!("{}", name_of(index + 1))) } else { self.extends.clone() };
            let extends = parent.map(|parent| code!(" extends {}", parent));
            let head = Code::join(marks.iter().chain(annotations), "\n");
            let head = code!("{}\n{}class {}{}", head, modifiers, name_of(index), extends);
            let path = format!("{}/{}.java", unit.options.package.replace('.', "/"), name_of(index));
            let class = block(head, code!("\n{}", Code::join(members, "\n\n")));
            File { path, content: source(unit, &class, index > 0) }
        };
        parts.iter().enumerate().map(file).collect()
    }
}

fn source(unit: &Unit, class: &Code, is_inherited: bool) -> String {
    let (package, mut needs) = (text::ascii(&unit.options.package), Needs::default());
    let class = class.render(is_inherited, &mut needs);
    let constants = needs.constants.iter().map(|name| format!("static {package}.{}Data.{name}", unit.name));
    let mut imports = Vec::from_iter(needs.imports.into_iter().map(str::to_owned).chain(constants));
    imports.sort();
    let group = |is_static: bool| {
        let own = imports.iter().filter(|import| import.starts_with("static ") == is_static);
        let lines: String = own.map(|import| format!("import {import};\n")).collect();
        if lines.is_empty() { lines } else { lines + "\n" }
    };
    let (origin, statics, types) = (text::comment(&unit.compiled.name), group(true), group(false));
    format!(
        "// Generated by Restory from {origin}. Change the feature, not this file.\n\
         package {package};\n\n{statics}{types}{class}\n"
    )
}
