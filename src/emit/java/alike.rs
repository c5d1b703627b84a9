//! Code that differs only in its values, written once. javac spends much less on a row of arguments than on a method
//! that spells them out.

use indexmap::IndexMap;

use super::code::{Code, code, invoke};
use super::parameters::{Depth, Filling, Parameters};
use super::values::{Argument, Values};

/// A longer row of arguments is harder to read than a method of its own.
const MOST_PARAMETERS: usize = 8;

/// Code with holes, and an argument for each hole.
pub struct Form {
    pub code: Code,
    pub arguments: Vec<Argument>,
}

/// Forms that one method can stand for.
pub struct Group<'f> {
    /// Each one's place among all the forms.
    pub members: Vec<usize>,
    first: &'f Form,
    parameters: Parameters,
    fillings: Vec<Filling>,
}

impl<'f> Group<'f> {
    fn new(forms: &'f [Form], members: Vec<usize>, depth: Depth) -> Self {
        let first = &forms[members[0]];
        let mut parameters = Parameters::default();
        let fill = |hole: usize| {
            let column: Vec<&Argument> = members.iter().map(|member| &forms[*member].arguments[hole]).collect();
            parameters.fill(&column, depth)
        };
        let fillings = (0..first.arguments.len()).map(fill).collect();
        Self { members, first, parameters, fillings }
    }

    /// The method's name and parameters, after a note on where its comments come from.
    pub fn head(&self, modifiers: &'static str, name: &str) -> Code {
        let note = (self.members.len() > 1).then(|| code!("/** The steps are quoted from its first use. */\n"));
        code!(
            "{}{}",
            note,
            invoke(code!("{}{} {}", Code::private(), code!(modifiers), name), &self.parameters.declarations())
        )
    }

    /// What the nth member passes to the method.
    pub fn arguments(&self, nth: usize, values: &mut Values) -> Vec<Code> {
        self.parameters.arguments(nth).map(|argument| values.argument(argument)).collect()
    }

    /// The members' code, with the parameters or the common values in its holes.
    pub fn code(&self, values: &mut Values) -> Code {
        let fill = |(filling, argument): (&Filling, &Argument)| match filling {
            Filling::Common => values.argument(argument),
            Filling::Parameter(name) => code!("{}", name),
            Filling::Around { code, parameters } => values.around(code, parameters, argument),
        };
        self.first.code.filled(&Vec::from_iter(self.fillings.iter().zip(&self.first.arguments).map(fill)))
    }
}

/// Puts each form into one group, which is its own if fewer than `fewest` are alike or they differ in too much.
pub fn groups(forms: &[Form], fewest: usize) -> Vec<Group<'_>> {
    let mut alike: IndexMap<&Code, Vec<usize>> = IndexMap::new();
    for (index, form) in forms.iter().enumerate() {
        alike.entry(&form.code).or_default().push(index);
    }
    let mut groups = Vec::new();
    for members in alike.into_values() {
        let shared = [Depth::Parts, Depth::Whole]
            .into_iter()
            .filter(|_| members.len() >= fewest)
            .map(|depth| Group::new(forms, members.clone(), depth))
            .find(|group| group.parameters.len() <= MOST_PARAMETERS);
        match shared {
            Some(group) => groups.push(group),
            None => groups.extend(members.into_iter().map(|only| Group::new(forms, vec![only], Depth::Whole))),
        }
    }
    groups.sort_by_key(|group| group.members[0]);
    groups
}

#[cfg(test)]
mod tests {
    use serde_json::{Value as Json, json};

    use super::super::values::Placement;
    use super::*;
    use crate::model::Value;

    fn form(callee: &str, values: Json) -> Form {
        let argument = |json: &Json| Argument {
            java_type: "Object",
            label: "class".into(),
            value: Value::Json(json.clone()),
            placement: Placement::Short("some".into()),
            origin: Default::default(),
        };
        let arguments: Vec<Argument> = values.as_array().unwrap().iter().map(argument).collect();
        let holes = Code::join((0..arguments.len()).map(Code::hole), ", ");
        Form { code: code!("{}({})", callee, holes), arguments }
    }

    fn text(code: &Code) -> String {
        code.render(false, &mut Default::default())
    }

    fn members(forms: &[Form]) -> Vec<Vec<usize>> {
        groups(forms, 3).into_iter().map(|group| group.members).collect()
    }

    /// The code that three rows of values share, what the last one passes, and the data class's new methods.
    fn shared(rows: [Json; 3]) -> (String, String, Vec<String>) {
        let forms = rows.map(|row| form("f", row));
        let [group] = &groups(&forms, 3)[..] else { panic!("they are not one group") };
        let mut values = Values::new("Data".into());
        let (code, arguments) = (group.code(&mut values), Code::join(group.arguments(2, &mut values), ", "));
        (text(&code), text(&arguments), values.members.iter().map(text).collect())
    }

    #[test]
    fn only_what_differs_becomes_a_parameter() {
        let (code, arguments, _) = shared([json!([1, 0, "a"]), json!([2, 0, "a"]), json!([1, 0, "b"])]);
        assert_eq!([code, arguments], ["f(class_, 0, class_2)", r#"1, "b""#]);
    }

    #[test]
    fn a_value_that_stands_twice_is_passed_once() {
        let (code, arguments, _) = shared([json!([1, 1, [1]]), json!([2, 2, [2]]), json!([3, 4, [3]])]);
        assert_eq!([code, arguments], ["f(class_, class_2, array(class_))", "3, 4"]);
    }

    #[test]
    fn values_of_one_shape_pass_only_the_parts_that_differ() {
        let (code, arguments, _) = shared([1, 2, 3].map(|n| json!([{"a": [null], "b": {"cost": n}}])));
        assert_eq!([code, arguments], [r#"f(object("a", array((Object) null), "b", object("cost", cost)))"#, "3"]);
    }

    #[test]
    fn another_shape_or_order_of_fields_is_passed_whole() {
        let usual = json!([{"a": 1, "b": 2}]);
        for (odd, expected) in [
            (json!([{"b": 2, "a": 1}]), r#"object("b", 2, "a", 1)"#),
            (json!([{"a": 1}]), r#"object("a", 1)"#),
            (json!([[1, 2]]), "array(1, 2)"),
            (json!([null]), "null"),
        ] {
            let (code, arguments, _) = shared([usual.clone(), usual.clone(), odd]);
            assert_eq!([code, arguments], ["f(class_)", expected]);
        }
    }

    #[test]
    fn a_long_shape_becomes_a_method_of_the_data_class() {
        let long = "x".repeat(55);
        let (code, _, methods) = shared([1, 2, 3].map(|n| json!([{"a": n, "b": long, "c": n}])));
        assert_eq!(code, "f(Data.some(a))");
        let body = format!(r#"return object("a", a, "b", "{long}", "c", a);"#);
        assert_eq!(methods, [format!("static Object some(Object a) {{\n    {body}\n}}")]);
    }

    #[test]
    fn bulk_and_values_that_differ_in_many_parts_are_passed_whole() {
        let (code, arguments, _) = shared([0, 1, 2].map(|n| json!([Vec::from_iter(n..=n + MOST_PARAMETERS)])));
        assert_eq!([code, arguments], ["f(class_)", "array(2, 3, 4, 5, 6, 7, 8, 9, 10)"]);
        let (code, arguments, methods) = shared([1, 2, 3].map(|n| json!([[n, "x".repeat(5_000)]])));
        assert_eq!([code, arguments], ["f(class_)", "Data.some()"]);
        assert!(methods[0].contains("return bulk("));
    }

    #[test]
    fn too_few_forms_and_too_many_differences_stay_apart() {
        let mixed = ["g", "f", "g", "f", "f"].map(|callee| form(callee, json!([1])));
        assert_eq!(members(&mixed), [vec![0], vec![1, 3, 4], vec![2]]);
        let differing_in = |count: usize| [0, 1, 2].map(|start| form("f", (start..start + count).collect()));
        assert_eq!(members(&differing_in(MOST_PARAMETERS)), [[0, 1, 2]]);
        assert_eq!(members(&differing_in(MOST_PARAMETERS + 1)), [[0], [1], [2]]);
    }

    #[test]
    fn a_hole_takes_its_own_argument_wherever_it_stands() {
        let forms = [Form { code: code!("f({}, 1){}", Code::hole(2), Code::hole(0)), ..form("f", json!([7, 8, 9])) }];
        assert_eq!(text(&groups(&forms, 3)[0].code(&mut Values::new("Data".into()))), "f(9, 1)7");
    }
}
