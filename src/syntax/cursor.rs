//! Reads a step word by word. Letter case, runs of spaces and the style of quotes do not matter to it.

use super::tree::Located;
use crate::diagnostic::Position;

#[derive(Clone)]
pub struct Cursor<'a> {
    source: &'a Located,
    start: usize,
    end: usize,
}

#[derive(PartialEq, Clone, Copy)]
pub enum Quote {
    Single,
    Double,
}

pub fn quote(c: char) -> Option<Quote> {
    match c {
        '\'' | '‘' | '’' | '‚' => Some(Quote::Single),
        '"' | '“' | '”' | '„' => Some(Quote::Double),
        _ => None,
    }
}

impl Located {
    pub fn position_at(&self, offset: usize) -> Position {
        advance(self.position, &self.text[..offset])
    }

    pub fn slice(&self, start: usize, end: usize) -> Located {
        Located { text: self.text[start..end].to_owned(), position: self.position_at(start) }
    }

    /// What stands between its quotes, if it is quoted.
    pub fn unquoted(&self) -> Option<(Quote, Located)> {
        let mut chars = self.text.chars();
        let (first, last) = (chars.next()?, chars.next_back()?);
        let kind = quote(first).filter(|kind| quote(last) == Some(*kind))?;
        Some((kind, self.slice(first.len_utf8(), self.text.len() - last.len_utf8())))
    }

    pub fn without_quotes(&self) -> Located {
        self.unquoted().map_or_else(|| self.clone(), |(_, inner)| inner)
    }
}

/// The position that follows `text`.
pub fn advance(from: Position, text: &str) -> Position {
    text.chars().fold(from, |at, c| match c {
        '\n' => Position::new(at.line + 1, 1),
        _ => Position::new(at.line, at.column + 1),
    })
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a Located) -> Self {
        let mut cursor = Self { source, start: 0, end: source.text.trim_end().len() };
        cursor.skip(0);
        cursor
    }

    pub fn text(&self) -> &'a str {
        &self.source.text[self.start..self.end]
    }

    pub fn is_done(&self) -> bool {
        self.start == self.end
    }

    pub fn at_quote(&self) -> bool {
        self.text().starts_with(|c| quote(c).is_some())
    }

    fn skip(&mut self, bytes: usize) {
        self.start = self.end - self.text()[bytes..].trim_start().len();
    }

    fn take(&mut self, bytes: usize) -> Located {
        let taken = self.source.slice(self.start, self.start + self.text()[..bytes].trim_end().len());
        self.skip(bytes);
        taken
    }

    /// Moves past these fixed words if they come next. `a|an` is either word.
    pub fn eat(&mut self, words: &str) -> bool {
        // Most attempts fail at their first letter.
        let initial = |text: &str| text.bytes().next().map(|byte| byte.to_ascii_lowercase());
        if initial(self.text()) != initial(words) && !words.is_empty() && !words.as_bytes().contains(&b'|') {
            return false;
        }
        let mut ahead = self.clone();
        for spellings in words.split(' ') {
            let text = ahead.text();
            let ends_here = |rest: &str| rest.is_empty() || rest.starts_with(char::is_whitespace);
            let is_next = |word: &&str| {
                text.split_at_checked(word.len())
                    .is_some_and(|(next, rest)| next.eq_ignore_ascii_case(word) && ends_here(rest))
            };
            let Some(word) = spellings.split('|').find(is_next) else { return false };
            ahead.skip(word.len());
        }
        *self = ahead;
        true
    }

    pub fn expect(&mut self, words: &str) -> Option<()> {
        self.eat(words).then_some(())
    }

    /// The meaning of the first of these phrases that comes next.
    pub fn choose<T: Copy>(&mut self, phrases: &[(&str, T)]) -> Option<T> {
        phrases.iter().find(|(words, _)| self.eat(words)).map(|(_, meaning)| *meaning)
    }

    /// Cuts these fixed words off the end.
    pub fn eat_last(&mut self, words: &str) -> bool {
        let mut ahead = self.clone();
        let is_one_of =
            |spellings: &str, last: Located| spellings.split('|').any(|w| last.text.eq_ignore_ascii_case(w));
        let found = words.rsplit(' ').all(|word| ahead.last_word().is_some_and(|last| is_one_of(word, last)));
        if found {
            *self = ahead;
        }
        found
    }

    /// Cuts the last word off.
    pub fn last_word(&mut self) -> Option<Located> {
        let word = self.text().split_whitespace().next_back()?;
        let located = self.source.slice(self.end - word.len(), self.end);
        self.end = self.start + self.text()[..self.text().len() - word.len()].trim_end().len();
        Some(located)
    }

    /// A word, a `<placeholder>` or a quoted text, as written. Quotes may stand inside a quoted text when `followers`
    /// says which words can come after it.
    pub fn token(&mut self, followers: &[&str]) -> Option<Located> {
        let text = self.text();
        let first = text.chars().next()?;
        let Some(kind) = quote(first) else {
            let from = if first == '<' { text.find('>').unwrap_or(0) } else { 0 };
            return Some(self.take(text[from..].find(char::is_whitespace).map_or(text.len(), |end| from + end)));
        };
        let closes = |end: &usize| {
            let mut after = self.clone();
            after.skip(*end);
            let spaced = text[*end..].starts_with(char::is_whitespace);
            after.is_done() || spaced && (followers.is_empty() || followers.iter().any(|words| after.eat(words)))
        };
        let quotes = text.char_indices().skip(1).filter(|(_, c)| quote(*c) == Some(kind));
        let end = quotes.map(|(at, c)| at + c.len_utf8()).find(closes)?;
        Some(self.take(end))
    }

    /// A token without its quotes.
    pub fn name(&mut self, followers: &[&str]) -> Option<Located> {
        Some(self.token(followers)?.without_quotes())
    }

    /// The few words that stand before one of `phrases`, which is left to be read.
    pub fn words_before(&mut self, phrases: &[&str]) -> Option<Located> {
        const MOST_WORDS: usize = 5;
        let mut ahead = self.clone();
        for _ in 0..MOST_WORDS {
            ahead.token(&[])?;
            if phrases.iter().any(|words| ahead.clone().eat(words)) {
                return Some(self.take(ahead.start - self.start).without_quotes());
            }
        }
        None
    }

    /// The name and the arguments of `name(a, b)`, with commas inside quotes and brackets left alone.
    pub fn invocation(&mut self) -> Option<(Located, Vec<Located>)> {
        let open = self
            .text()
            .find('(')
            .filter(|open| *open > 0 && !self.text()[..*open].trim_end().contains(char::is_whitespace))?;
        let name = self.take(open);
        self.skip(1);
        let mut arguments = Vec::new();
        loop {
            let (mut depth, mut open_quote, mut previous) = (0_usize, None, ' ');
            let (end, last) = self.text().char_indices().find(|&(_, c)| {
                let before = std::mem::replace(&mut previous, c);
                match (open_quote, c) {
                    (Some(kind), _) if quote(c) == Some(kind) && before != '\\' => open_quote = None,
                    (Some(_), _) => {}
                    (None, ',' | ')') if depth == 0 => return true,
                    (None, '(' | '[' | '{') => depth += 1,
                    (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
                    (None, _) => open_quote = quote(c).filter(|_| !before.is_alphanumeric()),
                }
                false
            })?;
            let argument = self.take(end);
            self.skip(1);
            if argument.text.is_empty() {
                return (last == ')' && arguments.is_empty()).then_some((name, arguments));
            }
            arguments.push(argument);
            if last == ')' {
                return Some((name, arguments));
            }
        }
    }

    /// Everything that is left, which may be nothing.
    pub fn rest(&mut self) -> Located {
        self.take(self.end - self.start)
    }

    /// What is left, split at commas and at the word `conjunction`, except inside quotes.
    pub fn list(&mut self, conjunction: &str) -> Vec<Located> {
        let mut items = Vec::new();
        while !self.is_done() {
            let text = self.text();
            let mut open = text.chars().next().and_then(quote);
            let mut ends = text.char_indices().skip(1).filter(|&(at, c)| {
                if open.is_some() {
                    open = open.filter(|kind| quote(c) != Some(*kind));
                    return false;
                }
                let mut after = self.clone();
                c == ','
                    || c.is_whitespace() && {
                        after.skip(at);
                        after.eat(conjunction)
                    }
            });
            let end = ends.next().map_or(text.len(), |(at, _)| at);
            items.push(self.take(end));
            if self.text().starts_with(',') {
                self.skip(1);
            }
            self.eat(conjunction);
        }
        items
    }
}
