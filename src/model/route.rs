//! The path of a route.

/// The segments of a path, decoded.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Path(pub Vec<Vec<PathPiece>>);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum PathPiece {
    Literal(String),
    Variable(String),
}

impl Path {
    /// The path with its literals and variables each written by a function.
    pub fn render(&self, literal: impl Fn(&str) -> String, mut variable: impl FnMut(&str) -> String) -> String {
        let mut text = String::new();
        for segment in &self.0 {
            text.push('/');
            for piece in segment {
                text += &match piece {
                    PathPiece::Literal(text) => literal(text),
                    PathPiece::Variable(name) => variable(name),
                };
            }
        }
        text
    }

    pub fn encode(text: &str) -> String {
        const RESERVED: &percent_encoding::AsciiSet = &percent_encoding::NON_ALPHANUMERIC
            .remove(b'-')
            .remove(b'.')
            .remove(b'_')
            .remove(b'~')
            .remove(b':')
            .remove(b'@');
        percent_encoding::utf8_percent_encode(text, RESERVED).to_string()
    }

    /// As a URI template: `/pos/{id}/accept`. Matrix parameters stay as they are written.
    pub fn template(&self) -> String {
        let literal = |text: &str| Self::encode(text).replace("%3B", ";").replace("%3D", "=").replace("%2C", ",");
        self.render(literal, |name| format!("{{{name}}}"))
    }

    /// What two paths share if they are one route.
    pub fn shape(&self) -> String {
        self.render(Self::encode, |_| "{}".to_owned())
    }

    pub fn variables(&self) -> impl Iterator<Item = &String> {
        self.0
            .iter()
            .flatten()
            .filter_map(|piece| if let PathPiece::Variable(name) = piece { Some(name) } else { None })
    }

    /// The segments up to the one that holds a variable.
    pub fn through(&self, variable: &str) -> Path {
        let holds = |segment: &Vec<PathPiece>| segment.contains(&PathPiece::Variable(variable.to_owned()));
        Path(self.0[..self.0.iter().position(holds).map_or(0, |at| at + 1)].to_vec())
    }

    /// The path with a text in place of each variable that `fill` knows.
    pub fn filled(&self, fill: impl Fn(&str) -> Option<String>) -> Path {
        let piece = |piece: &PathPiece| match piece {
            PathPiece::Variable(name) => fill(name).map_or_else(|| piece.clone(), PathPiece::Literal),
            PathPiece::Literal(_) => piece.clone(),
        };
        Path(self.0.iter().map(|segment| segment.iter().map(piece).collect()).collect())
    }
}
