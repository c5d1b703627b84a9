//! How many columns a text takes in a fixed-width font.

use std::sync::LazyLock;

use fancy_regex::Regex;

/// A flag, an emoji with all that is joined to it, or a letter of an East Asian script in its full width.
const WIDE: &str = concat!(
    r"\p{Regional_Indicator}{2}",
    r"|(?:\p{Emoji_Modifier_Base}\p{Emoji_Modifier}|\p{Emoji}\x{FE0F}|\p{Emoji_Presentation})",
    r"(?:\x{200D}\p{Emoji}[\x{FE0F}\p{Emoji_Modifier}]?)*",
    r"|[\x{1100}-\x{115F}\x{2E80}-\x{303E}\x{3041}-\x{3096}\x{309B}-\x{4DBF}\x{4E00}-\x{A4CF}\x{AC00}-\x{D7A3}",
    r"\x{F900}-\x{FAFF}\x{FE30}-\x{FE6F}\x{FF01}-\x{FF60}\x{FFE0}-\x{FFE6}\x{20000}-\x{3FFFD}]",
);

/// Accents, joiners, and the parts of a Korean syllable after its first.
const INVISIBLE: &str = r"[\p{Mn}\p{Me}\p{Cf}\x{1160}-\x{11FF}]";

static PATTERNS: LazyLock<[Regex; 2]> =
    LazyLock::new(|| [WIDE, INVISIBLE].map(|pattern| Regex::new(pattern).expect("the pattern is a constant")));

pub fn width(text: &str) -> usize {
    if text.is_ascii() {
        return text.len();
    }
    let [wide, invisible] = &*PATTERNS;
    invisible.replace_all(&wide.replace_all(text, "WW"), "").chars().count()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_text_is_as_wide_as_it_is_drawn() {
        let narrow = [("äö…", 3), ("e\u{301}", 1), ("𝒳", 1), ("ｱ", 1)];
        let wide = [("注文", 4), ("한", 2), ("𠮷", 2), ("🌱1", 3), ("👍🏽", 2), ("👩‍🔧", 2), ("🇪🇪", 2), ("❤\u{FE0F}", 2)];
        for (text, columns) in narrow.into_iter().chain(wide) {
            assert_eq!(super::width(text), columns, "{text}");
        }
    }
}
