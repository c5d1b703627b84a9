//! What a row of the table of steps tells a user about itself.

pub struct Help {
    /// The shape that an error offers as the nearest step. Empty where another row has one like it.
    pub hint: &'static str,
    /// One sentence, in Markdown.
    pub meaning: &'static str,
    /// A step as a feature would have it.
    pub example: &'static str,
}

pub const fn help(hint: &'static str, meaning: &'static str, example: &'static str) -> Help {
    Help { hint, meaning, example }
}
