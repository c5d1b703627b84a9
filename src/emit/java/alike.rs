//! Code that differs only in its values, written once. javac spends much less on a row of arguments than on a method
//! that spells them out.

use indexmap::IndexMap;

use super::text::{self, Names};

/// Stands on both sides of a hole's number. No other code has it, since literals escape it.
const EDGE: char = '\0';
/// Two methods read no worse than one with two calls.
const FEWEST_ALIKE: usize = 3;
/// A longer row of arguments is harder to read than a method of its own.
const MOST_PARAMETERS: usize = 8;

/// Stands in code for the argument with this index.
pub fn hole(index: usize) -> String {
    format!("{EDGE}{index}{EDGE}")
}

/// What fills a hole.
pub struct Argument {
    /// The type of a parameter for it, and what that is named after.
    pub java_type: &'static str,
    pub label: String,
    pub code: String,
}

/// Pieces of code with holes, and an argument for each hole.
pub struct Form {
    pub pieces: Vec<String>,
    pub arguments: Vec<Argument>,
}

/// Forms that one method can stand for.
pub struct Group {
    /// Each one's place among all the forms.
    pub members: Vec<usize>,
    parameters: Vec<Parameter>,
}

/// Fills holes that the members do not all fill alike.
struct Parameter {
    name: String,
    holes: Vec<usize>,
}

impl Parameter {
    fn argument<'f>(&self, member: &'f Form) -> &'f Argument {
        &member.arguments[self.holes[0]]
    }
}

impl Group {
    pub fn declarations(&self, member: &Form) -> Vec<String> {
        let declaration =
            |parameter: &Parameter| format!("{} {}", parameter.argument(member).java_type, parameter.name);
        self.parameters.iter().map(declaration).collect()
    }

    /// What a member passes to the method.
    pub fn arguments(&self, member: &Form) -> Vec<String> {
        self.parameters.iter().map(|parameter| parameter.argument(member).code.clone()).collect()
    }

    /// The pieces of any member, with the parameters or the common values in their holes.
    pub fn code(&self, member: &Form) -> Vec<String> {
        let filling = |number: &str| {
            let hole: usize = number.parse().expect("a hole holds its number");
            let parameter = self.parameters.iter().find(|parameter| parameter.holes.contains(&hole));
            parameter.map_or(&member.arguments[hole].code, |parameter| &parameter.name).as_str()
        };
        let fill = |piece: &String| {
            piece.split(EDGE).enumerate().map(|(at, part)| if at % 2 == 0 { part } else { filling(part) }).collect()
        };
        member.pieces.iter().map(fill).collect()
    }
}

/// Puts each form into one group, which is its own if sharing would not pay.
pub fn groups(forms: &[Form]) -> Vec<Group> {
    let mut alike: IndexMap<&[String], Vec<usize>> = IndexMap::new();
    for (index, form) in forms.iter().enumerate() {
        alike.entry(&form.pieces).or_default().push(index);
    }
    let mut groups = Vec::new();
    for members in alike.into_values() {
        let parameters = parameters(forms, &members);
        if members.len() >= FEWEST_ALIKE && parameters.len() <= MOST_PARAMETERS {
            groups.push(Group { members, parameters });
        } else {
            groups.extend(members.into_iter().map(|only| Group { members: vec![only], parameters: Vec::new() }));
        }
    }
    groups.sort_by_key(|group| group.members[0]);
    groups
}

/// Holes that every member fills with the same value take one parameter.
fn parameters(forms: &[Form], members: &[usize]) -> Vec<Parameter> {
    let first = &forms[members[0]].arguments;
    let mut columns: IndexMap<Vec<&String>, Vec<usize>> = IndexMap::new();
    for hole in 0..first.len() {
        let column: Vec<&String> = members.iter().map(|member| &forms[*member].arguments[hole].code).collect();
        if column.iter().any(|code| *code != column[0]) {
            columns.entry(column).or_default().push(hole);
        }
    }
    let mut names = Names::default();
    let parameter = |holes: Vec<usize>| Parameter {
        name: names.claim_own(&text::camel_case(&first[holes[0]].label, "value")),
        holes,
    };
    columns.into_values().map(parameter).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn form(callee: &str, values: &[&str]) -> Form {
        let holes: Vec<String> = (0..values.len()).map(hole).collect();
        let argument = |code: &&str| Argument { java_type: "Object", label: "class".into(), code: code.to_string() };
        Form {
            pieces: vec![format!("{callee}({})", holes.join(", "))],
            arguments: values.iter().map(argument).collect(),
        }
    }

    fn members(forms: &[Form]) -> Vec<Vec<usize>> {
        groups(forms).into_iter().map(|group| group.members).collect()
    }

    #[test]
    fn only_what_differs_becomes_a_parameter() {
        let forms = [form("f", &["1", "0", "a"]), form("f", &["2", "0", "a"]), form("f", &["1", "0", "b"])];
        let [group] = &groups(&forms)[..] else { panic!("they are not one group") };
        assert_eq!(group.declarations(&forms[0]), ["Object class_", "Object class_2"]);
        assert_eq!(group.code(&forms[0]), ["f(class_, 0, class_2)"]);
        assert_eq!(group.arguments(&forms[2]), ["1", "b"]);
    }

    #[test]
    fn a_value_that_stands_twice_is_passed_once() {
        let forms = [form("f", &["1", "1", "1"]), form("f", &["2", "2", "2"]), form("f", &["3", "4", "3"])];
        let group = &groups(&forms)[0];
        assert_eq!(group.code(&forms[0]), ["f(class_, class_2, class_)"]);
        assert_eq!(group.arguments(&forms[2]), ["3", "4"]);
    }

    #[test]
    fn too_few_forms_and_too_many_differences_stay_apart() {
        let mixed = ["g", "f", "g", "f", "f"].map(|callee| form(callee, &["1"]));
        assert_eq!(members(&mixed), [vec![0], vec![1, 3, 4], vec![2]]);
        let digits: Vec<String> = (0..20).map(|number| number.to_string()).collect();
        let digits: Vec<&str> = digits.iter().map(String::as_str).collect();
        let differing_in = |count: usize| [0, 1, 2].map(|start| form("f", &digits[start..start + count]));
        assert_eq!(members(&differing_in(MOST_PARAMETERS)), [[0, 1, 2]]);
        assert_eq!(members(&differing_in(MOST_PARAMETERS + 1)), [[0], [1], [2]]);
    }

    #[test]
    fn a_hole_takes_its_own_argument_wherever_it_stands() {
        let forms = [Form { pieces: vec![format!("f({}, 1)", hole(2)), hole(0)], ..form("f", &["a", "unused", "c"]) }];
        assert_eq!(groups(&forms)[0].code(&forms[0]), ["f(c, 1)", "a"]);
    }

    #[test]
    fn a_text_cannot_make_a_hole() {
        assert!(!text::string(&hole(0)).contains(EDGE));
    }
}
