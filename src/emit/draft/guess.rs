//! Plausible texts and numbers, for a field of which only the name and the format are known.

use super::names::words;
use crate::check::singular;
use crate::syntax::function::capitalized;

type Three = [&'static str; 3];

const DATES: Three = ["2031-03-03", "2031-04-14", "2031-05-25"];
const TIMES: Three = ["2031-03-03T09:30:00Z", "2031-04-14T12:00:00Z", "2031-05-25T16:45:00Z"];
const UUIDS: Three = [
    "5f0c7a52-1b3e-4d86-9a41-000000000001",
    "8d2e4b17-6c90-4f35-b7d2-000000000002",
    "c41a9e63-0d7f-42b8-85ce-000000000003",
];

/// The names, without their punctuation, that a format or the end of a field's name may have.
#[rustfmt::skip]
const TEXTS: &[(&str, Three)] = &[
    ("datetime timestamp at", TIMES),
    ("birthdate birthday dateofbirth", ["1984-03-03", "1991-04-14", "2002-05-25"]),
    ("date", DATES),
    ("time", ["09:30:00", "12:00:00", "16:45:00"]),
    ("duration", ["PT30M", "PT1H", "PT2H"]),
    ("uuid guid", UUIDS),
    ("email emailaddress", ["ann@example.org", "bob@example.org", "cleo@example.org"]),
    ("uri url urireference href link website",
        ["https://example.org/a", "https://example.org/b", "https://example.org/c"]),
    ("hostname host domain", ["a.example.org", "b.example.org", "c.example.org"]),
    ("ipv4 ip ipaddress", ["192.0.2.1", "192.0.2.2", "192.0.2.3"]),
    ("ipv6", ["2001:db8::1", "2001:db8::2", "2001:db8::3"]),
    ("byte base64", ["b25l", "dHdv", "dGhyZWU="]),
    ("password secret", ["Ann-secret-1", "Bob-secret-2", "Cleo-secret-3"]),
    ("firstname givenname", ["Ann", "Bob", "Cleo"]),
    ("lastname surname familyname", ["Archer", "Baker", "Carter"]),
    ("fullname author", ["Ann Archer", "Bob Baker", "Cleo Carter"]),
    ("username login", ["ann", "bob", "cleo"]),
    ("phone telephone mobile phonenumber", ["2025550101", "2025550102", "2025550103"]),
    ("address street", ["1 Mill Lane", "22 High Street", "35 Park Road"]),
    ("city town", ["Leeds", "Bristol", "York"]),
    ("country countrycode", ["GB", "FR", "DE"]),
    ("zip zipcode postcode postalcode", ["10115", "20095", "80331"]),
    ("currency currencycode", ["EUR", "USD", "GBP"]),
    ("language locale", ["en", "fr", "de"]),
    ("color colour", ["red", "green", "blue"]),
];

const NUMBERS: &[(&str, [f64; 3])] = &[
    ("price amount cost balance", [12.5, 30.0, 7.25]),
    ("year", [2029.0, 2030.0, 2031.0]),
    ("age", [34.0, 27.0, 58.0]),
    ("latitude lat", [53.8, 51.45, 53.96]),
    ("longitude lon lng", [-1.55, -2.59, -1.08]),
    ("limit size perpage", [20.0, 10.0, 50.0]),
];

fn look_up<T: Copy>(table: &[(&str, [T; 3])], name: &str, nth: usize) -> Option<T> {
    let words = words(name);
    let mut endings = (0..words.len()).map(|from| words[from..].concat());
    endings.find_map(|ending| {
        let fits = |known: &str| known == ending || known == singular(&ending);
        table.iter().find(|(names, _)| names.split(' ').any(fits)).map(|(_, values)| values[nth % 3])
    })
}

pub fn known_text(name: &str, nth: usize) -> Option<String> {
    look_up(TEXTS, name, nth).map(str::to_owned)
}

pub fn number(name: &str, nth: usize) -> f64 {
    look_up(NUMBERS, name, nth).unwrap_or((nth + 1) as f64)
}

/// `owner` is what has the field, such as `Order`.
pub fn any_text(owner: &str, name: &str, nth: usize) -> String {
    let ordinal = ["first", "second", "third"][nth % 3];
    let (owner, name) = (words(&singular(owner)), words(&singular(name)));
    match name.split_last().map(|(last, before)| (last.as_str(), if before.is_empty() { &owner[..] } else { before })) {
        Some(("id" | "key" | "slug" | "code", [.., thing])) => format!("{thing}-{}", nth + 1),
        Some(("name" | "title", thing @ [_, ..])) => capitalized(&format!("{ordinal} {}", thing.join(" "))),
        Some(_) => capitalized(&format!("{ordinal} {}", name.join(" "))),
        None => capitalized(&format!("{ordinal} text")),
    }
}

/// Texts that have the form of this one and differ from it, the most natural first.
pub fn relatives(text: &str, nth: usize) -> impl Iterator<Item = String> {
    let shifted = move |(at, c): (usize, char)| {
        let ranges = [(b'0', 10), (b'a', 6), (b'g', 20), (b'A', 6), (b'G', 20)];
        let byte = u8::try_from(c).ok()?;
        let (first, count) = ranges.into_iter().find(|(first, count)| (*first..first + count).contains(&byte))?;
        let other = char::from(first + (byte - first + (nth % 6) as u8) % count);
        Some(format!("{}{other}{}", &text[..at], &text[at + 1..]))
    };
    let separator = if text.contains(' ') || text.starts_with(char::is_uppercase) { " " } else { "" };
    let is_a_code = text.ends_with(|c: char| c.is_ascii_digit())
        || !text.contains(' ') && text.contains(|c: char| c.is_ascii_digit());
    let numbered = (!is_a_code).then(|| format!("{text}{separator}{}", nth + 1));
    numbered.into_iter().chain(text.char_indices().rev().take(40).filter_map(shifted))
}
