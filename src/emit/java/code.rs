//! Java as structure: text, line breaks, indentation, what is imported, and holes for values. It becomes a string once,
//! when its file is written.

use std::collections::BTreeSet;
use std::hash::{Hash, Hasher};

use super::imports;

pub const LINE_CHARS: usize = 120;

/// As `format!` with plain `{}`. A name in backticks is imported, and `\n` is a line break.
macro_rules! code {
    ($template:expr $(, $part:expr)* $(,)?) => {
        $crate::emit::java::code::Code::format($template, &[$(&$part),*])
    };
}
pub(in crate::emit) use code;

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Code(Vec<Piece>);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum Piece {
    Text(String),
    Break,
    /// Moves the lines that follow.
    Indent(isize),
    Import(&'static str),
    /// A constant of the data class, which the other classes import.
    Constant(String),
    /// Stands for the argument with this index.
    Hole(usize),
    Comment(Comment),
    /// The modifier, which a member loses when it moves into a superclass.
    Private,
}

/// Code that differs only in its comments is the same code.
#[derive(Debug, Clone, Eq)]
struct Comment(String);

impl PartialEq for Comment {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hash for Comment {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// Anything else that stands in code has one line, and names nothing.
pub trait Fragment {
    fn add_to(&self, code: &mut Code);
}

impl Fragment for Code {
    fn add_to(&self, code: &mut Code) {
        self.0.iter().for_each(|piece| code.push(piece));
    }
}

impl<F: Fragment> Fragment for Option<F> {
    fn add_to(&self, code: &mut Code) {
        self.iter().for_each(|fragment| fragment.add_to(code));
    }
}

impl<F: Fragment + ?Sized> Fragment for &F {
    fn add_to(&self, code: &mut Code) {
        F::add_to(self, code);
    }
}

macro_rules! plain_fragments {
    ($($plain:ty),*) => {$(
        impl Fragment for $plain {
            fn add_to(&self, code: &mut Code) {
                code.write(&self.to_string());
            }
        }
    )*};
}
plain_fragments!(str, String, usize, u32, u16);

/// What the file around some code must provide.
#[derive(Default)]
pub struct Needs<'c> {
    pub imports: BTreeSet<&'static str>,
    pub constants: BTreeSet<&'c str>,
}

impl Code {
    pub const EMPTY: Self = Self(Vec::new());

    pub fn format(template: &'static str, fragments: &[&dyn Fragment]) -> Self {
        let (mut code, mut fragments) = (Self::default(), fragments.iter());
        for between in template.split("{}") {
            for (at, part) in between.split('`').enumerate() {
                code.0.extend((at % 2 == 1).then(|| Piece::Import(imports::of(part))));
                for (nth, line) in part.split('\n').enumerate() {
                    code.0.extend((nth > 0).then_some(Piece::Break));
                    code.write(line);
                }
            }
            fragments.next().add_to(&mut code);
        }
        code
    }

    pub fn imported(name: &str) -> Self {
        Self(vec![Piece::Import(imports::of(name)), Piece::Text(name.to_owned())])
    }

    pub fn constant(name: &str) -> Self {
        Self(vec![Piece::Constant(name.to_owned()), Piece::Text(name.to_owned())])
    }

    pub fn hole(index: usize) -> Self {
        Self(vec![Piece::Hole(index)])
    }

    /// A line of its own.
    pub fn comment(text: String) -> Self {
        Self(vec![Piece::Comment(Comment(text)), Piece::Break])
    }

    pub fn private() -> Self {
        Self(vec![Piece::Private])
    }

    pub fn join(fragments: impl IntoIterator<Item = impl Fragment>, separator: &'static str) -> Self {
        let (mut code, separator) = (Self::default(), Self::format(separator, &[]));
        for (index, fragment) in fragments.into_iter().enumerate() {
            (index > 0).then_some(&separator).add_to(&mut code);
            fragment.add_to(&mut code);
        }
        code
    }

    fn write(&mut self, text: &str) {
        match self.0.last_mut() {
            Some(Piece::Text(last)) => last.push_str(text),
            _ => self.0.extend((!text.is_empty()).then(|| Piece::Text(text.to_owned()))),
        }
    }

    fn push(&mut self, piece: &Piece) {
        if let Piece::Text(text) = piece { self.write(text) } else { self.0.push(piece.clone()) }
    }

    /// On a new line, and further in.
    pub fn below(mut self, spaces: isize) -> Self {
        self.0.splice(0..0, [Piece::Indent(spaces), Piece::Break]);
        self.0.push(Piece::Indent(-spaces));
        self
    }

    pub fn filled(&self, arguments: &[Self]) -> Self {
        let mut code = Self::default();
        for piece in &self.0 {
            if let Piece::Hole(index) = piece { arguments[*index].add_to(&mut code) } else { code.push(piece) }
        }
        code
    }

    fn lengths(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|piece| if let Piece::Text(text) = piece { text.len() } else { 0 })
    }

    /// Whether it is one line of at most this many characters.
    pub fn fits(&self, width: usize) -> bool {
        !self.0.contains(&Piece::Break) && self.lengths().sum::<usize>() <= width
    }

    /// Its characters. A long run counts for less, since it is mostly one literal.
    pub fn weight(&self) -> usize {
        self.lengths().map(|length| length.min(2 * LINE_CHARS)).sum()
    }

    pub fn render<'c>(&'c self, is_inherited: bool, needs: &mut Needs<'c>) -> String {
        let (mut text, mut indentation) = (String::new(), 0);
        for piece in &self.0 {
            let written = match piece {
                Piece::Text(written) | Piece::Comment(Comment(written)) => written,
                Piece::Private if !is_inherited => "private ",
                other => {
                    match other {
                        Piece::Break => text.push('\n'),
                        Piece::Indent(spaces) => indentation += spaces,
                        Piece::Import(import) => drop(needs.imports.insert(import)),
                        Piece::Constant(name) => drop(needs.constants.insert(name)),
                        _ => {}
                    }
                    continue;
                }
            };
            text.extend(std::iter::repeat_n(' ', if text.ends_with('\n') { indentation.unsigned_abs() } else { 0 }));
            text.push_str(written);
        }
        text
    }
}

/// `head`, then the calls: on one line if that fits, else one to a line.
pub fn chain(head: &Code, calls: &[Code]) -> Code {
    let one_line = (calls.len() <= 2).then(|| code!("{}{}", head, Code::join(calls, "")));
    let fitting = one_line.filter(|line| calls.is_empty() || line.fits(LINE_CHARS - 9));
    fitting.unwrap_or_else(|| code!("{}{}", head, Code::join(calls, "\n").below(8)))
}

/// `callee(arguments)`: on one line if that fits, else one to a line.
pub fn invoke(callee: impl Fragment, arguments: &[impl Fragment]) -> Code {
    let one_line = Some(code!("{}({})", callee, Code::join(arguments, ", "))).filter(|line| line.fits(LINE_CHARS - 24));
    one_line.unwrap_or_else(|| code!("{}({})", callee, Code::join(arguments, ",\n").below(8)))
}

/// A method, or anything else with a body in braces.
pub fn block(head: impl Fragment, body: Code) -> Code {
    code!("{} {{}\n}", head, body.below(4))
}
