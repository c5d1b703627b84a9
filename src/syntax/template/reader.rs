//! Reads JSON, functions and text, each of which may have holes.

use super::parts::{Hole, Parsed, Piece, Template, function_name, placeholder_length, scalar};
use crate::diagnostic::{Diagnostic, Position, brief, suggest};
use crate::limits;
use crate::syntax::cursor::{advance, quote};
use crate::syntax::function::Function;
use crate::syntax::tree::Located;

/// The functions that are read in a way of their own.
const SPECIAL: [&str; 4] = ["$mergePatch", "$patch", "$file", "$toJson"];

pub struct Reader<'a> {
    rest: &'a str,
    position: Position,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Located) -> Self {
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

    pub fn whole(mut self, warnings: &mut Vec<Diagnostic>) -> Parsed<Template> {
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
        let all = SPECIAL.into_iter().chain(Function::names());
        let Some(known) = all.clone().find(|known| known.eq_ignore_ascii_case(name)) else {
            let hint = suggest(name, all, "put the value in quotes if it is text");
            return Err(Diagnostic::error(position, format!("there is no function `{}`", brief(name)), hint));
        };
        self.take(name.len());
        self.expect('(', "`(`")?;
        if let Some(function) = Function::named(known) {
            let arguments = self.items(')', |reader| reader.argument(depth))?;
            return match function.refuses(arguments.len()) {
                Some((message, hint)) => Err(Diagnostic::error(position, message, hint)),
                None => Ok(Template::Call(function, arguments)),
            };
        }
        let value = match known {
            "$file" => Template::File(Located { text: self.file_name()?, position }),
            "$toJson" => self.argument(depth)?,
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

    /// An argument may be text in single quotes, and needs no `#{…}` around an expression.
    fn argument(&mut self, depth: usize) -> Parsed<Template> {
        self.skip_space();
        let position = self.position;
        if self.rest.starts_with('\'') {
            let length = self.rest[1..].find('\'').ok_or_else(|| self.unexpected("a text with its closing quote"))?;
            let inner =
                Located { text: self.take(length + 2)[1..=length].to_owned(), position: advance(position, "'") };
            return Reader::new(&inner).text(false).map(Template::typed_if_one_hole);
        }
        let is_expression =
            self.rest.starts_with(|c: char| c.is_alphabetic() || c == '$') && function_name(self.rest).is_none();
        match length_until(self.rest, "([{", ")]}", ",)").filter(|_| is_expression) {
            Some(length) => {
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
    pub fn text(&mut self, in_json: bool) -> Parsed<Vec<Piece>> {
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
        let length = length_until(&self.rest[2..], "{", "}", "}").map(|inside| inside + 3).ok_or_else(|| {
            let hint = "close it with `}` and close its quotes, or write `\\#{` for plain text";
            Diagnostic::error(position, "this expression is not closed", hint)
        })?;
        let text = self.take(length)[2..length - 1].to_owned();
        Ok(Some(Hole::Expression(Located { text, position: advance(position, "#{") })))
    }
}

/// The length of the SpEL that stands before one of `ends`, outside its own brackets.
fn length_until(text: &str, open: &str, close: &str, ends: &str) -> Option<usize> {
    let (mut depth, mut open_quote) = (0, None);
    for (at, c) in text.char_indices() {
        match open_quote {
            Some(quote) => open_quote = (c != quote).then_some(quote),
            None if c == '\'' || c == '"' => open_quote = Some(c),
            None if ends.contains(c) && depth == 0 => return Some(at),
            None => depth += i32::from(open.contains(c)) - i32::from(close.contains(c)),
        }
    }
    None
}
