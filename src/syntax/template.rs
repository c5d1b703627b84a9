//! A value as it is written, with holes for placeholders and expressions.

use serde_json::Value as Json;

use super::cursor::{Quote, advance, quote};
use super::tree::Located;
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::limits;

#[derive(Debug, Clone, PartialEq)]
pub enum Template {
    /// A number, a boolean or null.
    Scalar(Json),
    Text(Vec<Piece>),
    Object(Vec<(Vec<Piece>, Template)>),
    Array(Vec<Template>),
    /// A hole that keeps its type.
    Hole(Hole),
    MergePatch(Box<[Template; 2]>),
    Patch(Box<[Template; 2]>),
    File(Located),
    Footnote(usize, Position),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Piece {
    Literal(String),
    Hole(Hole),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Hole {
    /// What stands between `<` and `>`, positioned at the `<`.
    Placeholder(Located),
    /// What stands between `#{` and `}`.
    Expression(Located),
}

type Parsed<T> = Result<T, Diagnostic>;

pub const FUNCTIONS: [&str; 4] = ["$mergePatch", "$patch", "$file", "$toJson"];

/// Reads a whole value: a cell, the end of a step or a doc string.
pub fn parse(source: &Located, warnings: &mut Vec<Diagnostic>) -> Parsed<Template> {
    let text = source.text.trim();
    if let Some((kind, inner)) = source.unquoted() {
        // Double quotes have JSON's escapes where they fit, and single quotes have none.
        if let Some(Ok(string)) = text.starts_with('"').then(|| Reader::new(source).whole(&mut Vec::new())) {
            return Ok(string);
        }
        let pieces = pieces(&inner)?;
        return Ok(if kind == Quote::Single { typed_if_one_hole(pieces) } else { Template::Text(pieces) });
    }
    if let Some(number) = footnote_number(text) {
        return Ok(Template::Footnote(number, source.position));
    }
    if text.starts_with(['{', '[']) || function_name(text).is_some() {
        return Reader::new(source).whole(warnings);
    }
    if let Some(scalar) = scalar(text) {
        return Ok(Template::Scalar(scalar));
    }
    warnings.extend(ambiguity(text, source.position));
    Ok(typed_if_one_hole(pieces(source)?))
}

/// Reads text in which only the holes mean anything.
pub fn pieces(source: &Located) -> Parsed<Vec<Piece>> {
    Reader::new(source).text(false)
}

fn typed_if_one_hole(pieces: Vec<Piece>) -> Template {
    match pieces.as_slice() {
        [Piece::Hole(hole)] => Template::Hole(hole.clone()),
        _ => Template::Text(pieces),
    }
}

/// The `1` of `{"plant": …}1`.
fn footnote_number(text: &str) -> Option<usize> {
    let sketch = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = text[sketch.len()..].parse().ok()?;
    (sketch.starts_with(['{', '[']) && sketch.trim_end().ends_with(['}', ']'])).then_some(number)
}

/// The `$name` of `$name(…`.
fn function_name(text: &str) -> Option<&str> {
    let letters = text.strip_prefix('$')?.bytes().take_while(u8::is_ascii_alphabetic).count();
    (letters > 0 && text[letters + 1..].trim_start().starts_with('(')).then(|| &text[..=letters])
}

pub fn scalar(text: &str) -> Option<Json> {
    let is_integer = |digits: &&str| digits.trim_start_matches('-').bytes().all(|b| b.is_ascii_digit());
    let text = text.strip_suffix(['L', 'l']).filter(is_integer).unwrap_or(text);
    let could_be = text.starts_with(|c: char| c.is_ascii_digit() || "-tfn".contains(c));
    // Java's numbers end long before JSON's do: `1e999` is a number, and a hash such as `12e45678` is text.
    let exponent = text.split_once(['e', 'E']).map_or(0, |(_, exponent)| exponent.trim_start_matches(['+', '-']).len());
    (could_be && exponent <= 3 && text.len() <= 500).then(|| serde_json::from_str(text).ok()).flatten()
}

/// Text that its writer may have meant as quoted text, a number, a date or a look-up.
fn ambiguity(text: &str, position: Position) -> Option<Diagnostic> {
    if text.starts_with(|c| quote(c).is_some()) && !text.contains('\n') {
        let message = "the opening quote is read as part of the text, because the value does not end with one";
        let hint = "end the value with its closing quote, or put all of it in single quotes if it is meant so";
        return Some(Diagnostic::warning(position, message, hint));
    }
    if text.starts_with('$') && super::expression::LOOK_UPS.iter().any(|method| text.contains(&format!(".{method}("))) {
        let hint = format!("write `#{{{}}}`, or put it in quotes if it is text", brief(text));
        return Some(Diagnostic::warning(position, "this look-up is read as text", hint));
    }
    let groups = |text: &str, separators: &[char]| -> Option<Vec<usize>> {
        let digits = |group: &str| !group.is_empty() && group.bytes().all(|b| b.is_ascii_digit());
        text.split(separators).map(|group| digits(group).then_some(group.len())).collect()
    };
    let (cause, form) = match (groups(text.trim_start_matches('-'), &[',', '.']), groups(text, &['/', '.', '-'])) {
        (Some(_), _) if text.matches(',').count() == 1 => {
            ("a comma may be a decimal or a thousands separator", "a number as `1234.50`")
        }
        (_, Some(date)) if matches!(date[..], [1 | 2, 1 | 2, 4]) => {
            ("its day and month may stand in either order", "a date as `2031-04-03`")
        }
        _ => return None,
    };
    let message = format!("`{text}` is read as text, because {cause}");
    Some(Diagnostic::warning(position, message, format!("write {form}, or put it in quotes if it is text")))
}

struct Reader<'a> {
    rest: &'a str,
    position: Position,
}

impl<'a> Reader<'a> {
    fn new(source: &'a Located) -> Self {
        Self { rest: &source.text, position: source.position }
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        (self.rest, self.position) = (rest, advance(self.position, taken));
        taken
    }

    fn skip_space(&mut self) {
        self.take(self.rest.len() - self.rest.trim_start().len());
    }

    fn eat(&mut self, symbol: char) -> bool {
        self.skip_space();
        let found = self.rest.starts_with(symbol);
        self.take(usize::from(found));
        found
    }

    fn expect(&mut self, symbol: char, expected: &str) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    fn unexpected(&self, expected: &str) -> Diagnostic {
        let found = brief(self.rest.split_whitespace().next().unwrap_or_default());
        let hint = match self.rest.chars().next() {
            None => "close every `{`, `[`, `(` and `\"` that the value opens",
            Some(c) if quote(c).is_some() && !c.is_ascii() => "this is a curly quote: JSON takes straight ones, `\"`",
            Some('\'') => "JSON takes double quotes, `\"`",
            Some('$') => "a look-up stands inside `#{…}`",
            Some('…' | '.') => "a sketch needs the number of its footnote right after it, as in `{…}1`",
            Some('}' | ']') => "check the brackets; JSON has no comma after the last item",
            _ => "write JSON, with text in double quotes; put the whole value in single quotes if it is text",
        };
        let found = if found.is_empty() { "the end of the value".to_owned() } else { format!("`{found}`") };
        Diagnostic::error(self.position, format!("broken JSON: expected {expected}, found {found}"), hint)
    }

    fn whole(mut self, warnings: &mut Vec<Diagnostic>) -> Parsed<Template> {
        let value = self.value(0)?;
        self.skip_space();
        if self.rest.is_empty() {
            return Ok(value);
        }
        if !self.rest.chars().all(|c| c == '}' || c.is_whitespace()) {
            return Err(self.unexpected("the end of the value"));
        }
        warnings.push(Diagnostic::warning(self.position, "this `}` closes nothing, and is ignored", "remove it"));
        Ok(value)
    }

    fn value(&mut self, depth: usize) -> Parsed<Template> {
        self.skip_space();
        if depth > limits::NESTING {
            let message = format!("this value nests more than {} levels deep", limits::NESTING);
            return Err(Diagnostic::error(self.position, message, "flatten it"));
        }
        if let Some(hole) = self.hole()? {
            Ok(Template::Hole(hole))
        } else if self.eat('{') {
            self.items('}', |reader| reader.field(depth)).map(Template::Object)
        } else if self.eat('[') {
            self.items(']', |reader| reader.value(depth + 1)).map(Template::Array)
        } else if self.eat('"') {
            self.text(true).map(Template::Text)
        } else if let Some(name) = function_name(self.rest) {
            self.function(name, depth)
        } else {
            let end = self.rest.find(|c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c));
            let end = end.unwrap_or(self.rest.len());
            let scalar = scalar(&self.rest[..end]).ok_or_else(|| self.unexpected("a value"))?;
            self.take(end);
            Ok(Template::Scalar(scalar))
        }
    }

    fn field(&mut self, depth: usize) -> Parsed<(Vec<Piece>, Template)> {
        self.expect('"', "a field's name in double quotes")?;
        let name = self.text(true)?;
        self.expect(':', "`:`")?;
        Ok((name, self.value(depth + 1)?))
    }

    fn items<T>(&mut self, close: char, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(',') {
                return Err(self.unexpected(&format!("`,` or `{close}`")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn function(&mut self, name: &str, depth: usize) -> Parsed<Template> {
        let position = self.position;
        let Some(known) = FUNCTIONS.into_iter().find(|known| known.eq_ignore_ascii_case(name)) else {
            let hint = crate::diagnostic::suggest(name, FUNCTIONS, "put the value in quotes if it is text");
            return Err(Diagnostic::error(position, format!("there is no function `{}`", brief(name)), hint));
        };
        self.take(name.len());
        self.expect('(', "`(`")?;
        let value = match known {
            "$file" => Template::File(Located { text: self.file_name()?, position }),
            "$toJson" => self.json_or_expression(depth)?,
            _ => {
                let target = self.value(depth + 1)?;
                self.expect(',', "`,` and the patch")?;
                let arguments = Box::new([target, self.value(depth + 1)?]);
                if known == "$patch" { Template::Patch(arguments) } else { Template::MergePatch(arguments) }
            }
        };
        self.expect(')', "`)`")?;
        Ok(value)
    }

    /// The argument of `$toJson`, which needs no `#{…}` around an expression.
    fn json_or_expression(&mut self, depth: usize) -> Parsed<Template> {
        self.skip_space();
        let is_expression =
            self.rest.starts_with(|c: char| c.is_alphabetic() || c == '$') && function_name(self.rest).is_none();
        match length_until(self.rest, '(', ')').filter(|_| is_expression) {
            Some(length) => {
                let position = self.position;
                Ok(Template::Hole(Hole::Expression(Located { text: self.take(length).to_owned(), position })))
            }
            None => self.value(depth + 1),
        }
    }

    fn file_name(&mut self) -> Parsed<String> {
        self.skip_space();
        let mut chars = self.rest.char_indices();
        let kind = chars.next().and_then(|(_, c)| quote(c));
        let end = chars.find(|(_, c)| kind.is_some() && quote(*c) == kind).map(|(at, c)| at + c.len_utf8());
        let end = end.ok_or_else(|| self.unexpected("a file's name in quotes"))?;
        let mut name = self.take(end).chars();
        name.next();
        name.next_back();
        Ok(name.collect())
    }

    /// Text up to the end or, in a JSON string, past the closing quote.
    fn text(&mut self, in_json: bool) -> Parsed<Vec<Piece>> {
        let mut pieces = Vec::new();
        let mut literal = String::new();
        loop {
            literal.push_str(self.take(self.rest.find(['\\', '#', '<', '"', '\n']).unwrap_or(self.rest.len())));
            if self.rest.starts_with("\\#{") {
                literal.push_str(&self.take(3)[1..]);
            } else if let Some(hole) = self.hole()? {
                pieces.extend((!literal.is_empty()).then(|| Piece::Literal(std::mem::take(&mut literal))));
                pieces.push(Piece::Hole(hole));
            } else if in_json && self.rest.starts_with('\\') {
                literal.push_str(&self.escape()?);
            } else if in_json && (self.rest.is_empty() || self.rest.starts_with('\n')) {
                let hint = "close it with a straight `\"` on the same line; a line break inside it is written `\\n`";
                return Err(Diagnostic::error(self.position, "broken JSON: a string is not closed", hint));
            } else if self.rest.is_empty() || in_json && self.rest.starts_with('"') {
                self.take(usize::from(in_json));
                pieces.extend((!literal.is_empty()).then_some(Piece::Literal(literal)));
                return Ok(pieces);
            } else {
                literal.push_str(self.take(1));
            }
        }
    }

    fn escape(&mut self) -> Parsed<String> {
        // `\n`, `\u00fc`, or a surrogate pair.
        for length in [2, 6, 12] {
            if let Some(Ok(text)) = self.rest.get(..length).map(|escape| serde_json::from_str(&format!("\"{escape}\"")))
            {
                self.take(length);
                return Ok(text);
            }
        }
        let message = format!("broken JSON: `{}` is no escape", self.rest.chars().take(2).collect::<String>());
        Err(Diagnostic::error(
            self.position,
            message,
            "a backslash is written `\\\\` in JSON, and `\\\\\\\\` in a cell",
        ))
    }

    fn hole(&mut self) -> Parsed<Option<Hole>> {
        let position = self.position;
        if let Some(length) = placeholder_length(self.rest) {
            let text = self.take(length)[1..length - 1].to_owned();
            return Ok(Some(Hole::Placeholder(Located { text, position })));
        }
        if !self.rest.starts_with("#{") {
            return Ok(None);
        }
        let length = length_until(&self.rest[2..], '{', '}').map(|inside| inside + 3).ok_or_else(|| {
            let hint = "close it with `}` and close its quotes, or write `\\#{` for plain text";
            Diagnostic::error(position, "this expression is not closed", hint)
        })?;
        let text = self.take(length)[2..length - 1].to_owned();
        Ok(Some(Hole::Expression(Located { text, position: advance(position, "#{") })))
    }
}

/// The length of the `<name>` that `text` starts with.
pub fn placeholder_length(text: &str) -> Option<usize> {
    let name = text.strip_prefix('<').filter(|name| !name.starts_with(char::is_whitespace))?;
    let end = name.find(['<', '>', '"', '\\', '{', '\n'])?;
    (end > 0 && name[end..].starts_with('>')).then_some(end + 2)
}

/// The length of the SpEL that stands before the bracket that closes an open one.
fn length_until(text: &str, open: char, close: char) -> Option<usize> {
    let (mut depth, mut open_quote) = (0, None);
    for (at, c) in text.char_indices() {
        match open_quote {
            Some(quote) => open_quote = (c != quote).then_some(quote),
            None if c == '\'' || c == '"' => open_quote = Some(c),
            None if c == close && depth == 0 => return Some(at),
            None => depth += i32::from(c == open) - i32::from(c == close),
        }
    }
    None
}
