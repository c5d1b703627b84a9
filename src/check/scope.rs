//! Fills in what a value names: Examples columns, footnotes, files and bound names.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::checker::{Checked, Checker, fail, weight};
use super::file;
use crate::diagnostic::{Diagnostic, Position, brief, counted, nearest, suggest};
use crate::limits;
use crate::model::{CALLER, Expression, Value, text_of};
use crate::syntax::expression::{self, LOOK_UPS, Term, Token};
use crate::syntax::function::{self, FINDINGS, Function};
use crate::syntax::path;
use crate::syntax::template::{self, Hole, Piece, Template};
use crate::syntax::tree::{Examples, Footnote, Located};

#[derive(Clone, Default)]
pub struct Scope<'a> {
    pub header: &'a [Located],
    pub cells: &'a [Located],
    pub footnotes: &'a [Footnote],
    /// All the Examples of the outline.
    pub examples: &'a [Examples],
    /// The columns whose object an effect has stored. A field that the cell lacks is the stored document's.
    pub stored: BTreeSet<String>,
    /// Names that hide a column: bound ones, path variables, and the body.
    pub names: BTreeSet<String>,
    /// Names that a column hides: parameters, and what the earlier calls of a story left.
    pub inherited: BTreeSet<String>,
    /// In a story that runs cases, the names that any case binds.
    pub anywhere: Rc<BTreeSet<String>>,
    /// Whether any name may stand here, since what binds it has yet to be read.
    pub is_open: bool,
}

/// Splits `po.plant.name` after `po`.
pub fn split_name(text: &str) -> (&str, &str) {
    let (root, rest) = text.split_at(text.find(['.', '[']).unwrap_or(text.len()));
    (root, rest.strip_prefix('.').unwrap_or(rest))
}

impl<'a> Scope<'a> {
    pub fn cell(&self, column: &str) -> Option<&'a Located> {
        self.header.iter().position(|name| name.text == column).map(|at| &self.cells[at])
    }

    /// The cells of a column in every row of the outline.
    pub fn column(&self, name: &str) -> impl Iterator<Item = &'a Located> {
        let tables = self.examples.iter().filter_map(|examples| examples.table.as_ref());
        tables.flat_map(move |table| {
            let at = table.rows[0].cells.iter().position(|column| column.text == name);
            table.rows[1..].iter().filter_map(move |row| row.cells.get(at?))
        })
    }

    fn inherits(&self, name: &str) -> bool {
        self.is_open || self.inherited.contains(name) || self.anywhere.contains(name)
    }

    /// The column that a text names, if it is nothing but that placeholder.
    pub fn column_of(&self, written: &Located) -> Option<(String, &'a Located)> {
        let bare = written.without_quotes().text;
        let name = bare.strip_prefix('<')?.strip_suffix('>')?;
        Some((name.to_owned(), self.cell(name)?))
    }

    /// The text with each column's placeholder replaced, as Gherkin does it.
    pub fn substitute(&self, text: &str, show: impl Fn(&Located) -> String) -> String {
        let (mut result, mut rest) = (String::new(), text);
        while let Some(start) = rest.find('<').filter(|_| result.len() <= limits::FILE_BYTES) {
            let length = template::placeholder_length(&rest[start..]).unwrap_or(1);
            let written = &rest[start..start + length];
            result.push_str(&rest[..start]);
            match written.get(1..length - 1).and_then(|name| self.cell(name)) {
                Some(cell) => result.push_str(&show(cell)),
                None => result.push_str(written),
            }
            rest = &rest[start + length..];
        }
        result + rest
    }

    pub fn names_an_empty_cell(&self, text: &str) -> bool {
        let mut empty = self.header.iter().zip(self.cells).filter(|(_, cell)| cell.text.is_empty());
        empty.any(|(column, _)| !self.names.contains(&column.text) && text.contains(&format!("<{}>", column.text)))
    }

    /// A name that a step gives (an operation, a header), which a column may supply.
    pub fn word(&self, written: &Located) -> Checked<Located> {
        let word = match self.column_of(written) {
            Some((_, cell)) => cell.without_quotes(),
            None if template::placeholder_length(&written.text) == Some(written.text.len()) => {
                return Err(self.unknown(&written.text[1..written.text.len() - 1], written.position));
            }
            None => {
                Located { text: self.substitute(&written.text, |cell| cell.without_quotes().text), ..written.clone() }
            }
        };
        if word.text.is_empty() || word.text.chars().count() > limits::NAME_CHARS {
            let message = format!("a name of 1 to {} characters is needed here", limits::NAME_CHARS);
            return fail(word.position, message, "write one");
        }
        Ok(word)
    }

    /// The same, where it has to lead to one field. The hint shows `example`.
    pub fn field_path(&self, written: &Located, example: &str) -> Checked<String> {
        let Located { text, position } = self.word(written)?;
        if !path::is_definite(&text) {
            return fail(position, "this is not the path of one field", format!("write it like `'{example}'`"));
        }
        Ok(text)
    }

    pub fn unknown(&self, name: &str, position: Position) -> Diagnostic {
        let columns = self.header.iter().map(|column| column.text.as_str());
        let known: BTreeSet<&str> = columns
            .chain(self.names.iter().chain(&self.inherited).chain(&*self.anywhere).map(String::as_str))
            .collect();
        let otherwise = "add the column, bind the name with `<name> should be …`, or write text in double quotes";
        if split_name(name).0 == CALLER {
            let hint = "give the actors their documents in the Background, as in `ann acts as '#{$Users.findOne(1)}'`";
            return Diagnostic::error(position, "no actor has a document that `caller` could be", hint);
        }
        let message = format!("`{}` is neither an Examples column nor a bound name", brief(name));
        Diagnostic::error(position, message, suggest(split_name(name).0, known, otherwise))
    }

    pub fn value(&self, written: &Located, checker: &mut Checker) -> Checked<Value> {
        Filling { scope: self, checker, depth: 0 }.written(written)
    }

    /// A value that is text whatever it looks like.
    pub fn text(&self, written: &Located, checker: &mut Checker) -> Checked<Value> {
        checker.spend(written.text.len(), written.position)?;
        Filling { scope: self, checker, depth: 0 }.text(&template::pieces(written)?)
    }

    pub fn hole(&self, hole: &Hole, checker: &mut Checker) -> Checked<Value> {
        Filling { scope: self, checker, depth: 0 }.template(&Template::Hole(hole.clone()))
    }
}

struct Filling<'s, 'r> {
    scope: &'s Scope<'s>,
    checker: &'s mut Checker<'r>,
    depth: usize,
}

impl Filling<'_, '_> {
    fn written(&mut self, written: &Located) -> Checked<Value> {
        self.checker.spend(weight(&written.text), written.position)?;
        if written.text.is_empty() {
            return Ok(Value::Absent);
        }
        if self.depth > 2 * limits::NESTING {
            let message = "this value leads back to itself, or nests too deeply";
            return fail(written.position, message, "a cell or footnote cannot be part of itself");
        }
        let mut warnings = Vec::new();
        let template = template::parse(written, &mut warnings)?;
        self.checker.diagnostics.extend(warnings);
        self.template(&template)
    }

    fn template(&mut self, template: &Template) -> Checked<Value> {
        self.depth += 1;
        let value = match template {
            Template::Scalar(json) => Value::Json(json.clone()),
            Template::Text(pieces) => match pieces.as_slice() {
                [Piece::Hole(Hole::Placeholder(name))]
                    if self.scope.names_an_empty_cell(&format!("<{}>", name.text)) =>
                {
                    Value::Absent
                }
                _ => self.text(pieces)?,
            },
            Template::Object(fields) => {
                let fields = fields.iter().map(|(name, value)| Ok((self.field_name(name)?, self.template(value)?)));
                Value::object(fields.collect::<Checked<_>>()?)
            }
            Template::Array(items) => {
                Value::array(items.iter().map(|item| self.template(item)).collect::<Checked<_>>()?)
            }
            Template::Hole(Hole::Expression(source)) => self.expression(source)?,
            Template::Hole(Hole::Placeholder(name)) => match self.placeholder(name)? {
                Some(value) => value,
                None if name.text == "instant" => Value::Name(name.text.clone()),
                None if self.depth == 1 && name.text.contains(['/', '=']) => Value::string(format!("<{}>", name.text)),
                None => return Err(self.scope.unknown(&name.text, name.position)),
            },
            Template::MergePatch(arguments) => self.patch(arguments, Value::MergePatch)?,
            Template::Patch(arguments) => self.patch(arguments, Value::Patch)?,
            Template::Call(function, arguments) => {
                match arguments.iter().map(|argument| self.template(argument)).collect::<Checked<Vec<_>>>()? {
                    absent
                        if matches!(function, Function::Password | Function::Chosen) && absent == [Value::Absent] =>
                    {
                        Value::Absent
                    }
                    arguments => Value::Call(*function, arguments),
                }
            }
            Template::File(name) => file::read(&self.scope.word(name)?, name.position, self.checker)?,
            Template::Footnote(number, position) => self.footnote(*number, *position)?,
        };
        self.depth -= 1;
        Ok(value)
    }

    fn field_name(&mut self, name: &[Piece]) -> Checked<String> {
        if let Value::Json(text) = self.text(name)? {
            return Ok(text_of(&text));
        }
        let position = name.iter().find_map(|piece| match piece {
            Piece::Hole(Hole::Placeholder(hole) | Hole::Expression(hole)) => Some(hole.position),
            Piece::Literal(_) => None,
        });
        let hint = "write the name out, or take it from an Examples column";
        fail(position.unwrap_or_default(), "a field's name cannot be computed", hint)
    }

    fn patch(&mut self, arguments: &[Template; 2], build: fn(Box<[Value; 2]>) -> Value) -> Checked<Value> {
        Ok(match [self.template(&arguments[0])?, self.change(&arguments[1])?] {
            [target, Value::Absent] => target,
            both => build(Box::new(both)),
        })
    }

    /// An object in a patch is absent if all of its fields are.
    fn change(&mut self, template: &Template) -> Checked<Value> {
        let Template::Object(written) = template else { return self.template(template) };
        self.depth += 1;
        let fields = written.iter().map(|(name, value)| Ok((self.field_name(name)?, self.change(value)?)));
        let fields = fields.collect::<Checked<Vec<_>>>()?;
        self.depth -= 1;
        let is_absent = !fields.is_empty() && fields.iter().all(|(_, value)| *value == Value::Absent);
        Ok(if is_absent { Value::Absent } else { Value::object(fields) })
    }

    fn text(&mut self, pieces: &[Piece]) -> Checked<Value> {
        self.depth += 1;
        let parts = pieces.iter().map(|piece| match piece {
            Piece::Literal(text) => Ok(Value::string(text)),
            Piece::Hole(Hole::Expression(source)) => self.expression(source),
            Piece::Hole(Hole::Placeholder(name)) => {
                Ok(self.placeholder(name)?.unwrap_or_else(|| Value::string(format!("<{}>", name.text))))
            }
        });
        let text = Value::text(parts.collect::<Checked<_>>()?);
        self.depth -= 1;
        Ok(text)
    }

    fn placeholder(&mut self, name: &Located) -> Checked<Option<Value>> {
        let scope = self.scope;
        let (root, field) = split_name(&name.text);
        let owner = if scope.names.contains(root) {
            Value::Name(root.to_owned())
        } else if let Some(cell) = scope.cell(&name.text) {
            return self.written(cell).map(Some);
        } else if let Some(cell) = scope.cell(root) {
            match self.written(cell)? {
                object if scope.stored.contains(root) && object.field(field) == Some(Value::Absent) => {
                    Value::Name(root.to_owned())
                }
                value => value,
            }
        } else if scope.inherits(root) || root == CALLER && self.checker.knows_callers {
            Value::Name(root.to_owned())
        } else {
            return Ok(None);
        };
        if field.is_empty() {
            return Ok(Some(owner));
        }
        if !path::is_definite(field) {
            let message = format!("`{}` is not the path of one field", brief(&name.text));
            return fail(name.position, message, "write it like `<order.lines[0].price>`");
        }
        Ok(Some(Value::Field(Box::new(owner), field.to_owned())))
    }

    fn footnote(&mut self, number: usize, position: Position) -> Checked<Value> {
        let footnote = self.scope.footnotes.iter().find(|footnote| footnote.number == number).ok_or_else(|| {
            let hint = format!("put the value on a line `# {number}. …` under the table that holds this cell");
            Diagnostic::error(position, format!("there is no footnote {number}"), hint)
        })?;
        self.written(&footnote.value)
    }

    fn expression(&mut self, written: &Located) -> Checked<Value> {
        let source = self.scope.substitute(&written.text, |cell| cell.text.clone()).trim().to_owned();
        let position = written.position;
        self.checker.spend(source.len(), position)?;
        let tokens = expression::tokens(&source);
        let too_long = (source.chars().count() > limits::NAME_CHARS).then_some("it is too long");
        if let Some(fault) = too_long.or_else(|| expression::fault(&tokens)) {
            let hint = "write a Spring (SpEL) expression, or `\\#{` for plain text";
            return fail(position, format!("this is no expression: {fault}"), hint);
        }
        for window in tokens.windows(3) {
            match *window {
                [Token::Word(model), Token::Symbol('.'), Token::Word(method)] if model.starts_with('$') => {
                    self.checker.model(&model[1..], position)?;
                    if !LOOK_UPS.contains(&method) && function::finding(method).is_none() {
                        return Err(no_such_look_up(method, position));
                    }
                }
                [Token::Symbol('<'), Token::Word(name), Token::Symbol('>')] => {
                    let hint =
                        format!("inside an expression a bound name is written `{name}`, and a column must exist");
                    return fail(position, format!("`<{name}>` is no Examples column"), hint);
                }
                _ => {}
            }
        }
        let expression = Expression::new(source.clone());
        check_calls(&expression, position)?;
        self.check_names(&expression, position)?;
        Ok(Value::Expression(expression))
    }

    /// In any but a plain expression a word may be SpEL's own, or a field in a selection, so it only gets a warning.
    fn check_names(&mut self, expression: &Expression, position: Position) -> Checked<()> {
        let (scope, knows_callers) = (self.scope, self.checker.knows_callers);
        let is_known = |name: &str| {
            scope.names.contains(name)
                || scope.inherits(name)
                || scope.cell(name).is_some()
                || ["today", "now", "instant", "headers", "true", "false", "null"].contains(&name)
                || name == CALLER && knows_callers
        };
        for name in expression.roots() {
            if let Some(plural) = name.strip_prefix('$').filter(|plural| !plural.is_empty()) {
                self.checker.model(plural, position)?;
            } else if !is_known(name)
                && (expression.term.is_plain() || name == CALLER && !expression.source.contains('['))
            {
                return Err(scope.unknown(name, position));
            } else if !is_known(name)
                && name.len() > 3
                && !expression.source.contains('[')
                && let Some(near) = nearest(name, scope.names.iter().map(String::as_str))
            {
                self.checker.warn(position, format!("nothing binds `{name}`"), format!("did you mean `{near}`?"));
            }
        }
        Ok(())
    }
}

fn no_such_look_up(method: &str, position: Position) -> Diagnostic {
    let rest = method.find("By").map_or("Column", |at| &method[at + 2..]);
    let by_column = FINDINGS.map(|(start, _)| format!("{start}{rest}"));
    let hint = suggest(method, LOOK_UPS.into_iter().chain(by_column.iter().map(String::as_str)), "use a look-up");
    Diagnostic::error(position, format!("a model has no `{}`", brief(method)), hint)
}

/// Each function exists, and each call has as many arguments as it takes.
fn check_calls(expression: &Expression, position: Position) -> Checked<()> {
    let known = || Function::names().chain(["$toJson", "$mergePatch"]);
    for pair in expression::tokens(&expression.source).windows(2) {
        if let [Token::Word(name), Token::Symbol('(')] = *pair
            && name.starts_with('$')
            && known().all(|known| known != name)
        {
            let message = format!("there is no function `{}` in an expression", brief(name));
            return fail(position, message, suggest(name, known(), "use another"));
        }
    }
    let refusal = |term: &Term| match term {
        Term::Call(function, arguments) => function.refuses(arguments.len()),
        Term::FindBy(query) => {
            let given = query.arguments.len();
            let columns = function::properties(&query.columns, given).len();
            let message =
                format!("the look-up by `{}` takes {}, not {given}", brief(&query.columns), counted(columns, "value"));
            (columns != given).then(|| (message, "give it one value for each column; `And` joins columns".to_owned()))
        }
        _ => None,
    };
    let found = expression.term.all().into_iter().find_map(refusal);
    found.map_or(Ok(()), |(message, hint)| fail(position, message, hint))
}
