//! The parsers of steps, values, expressions and paths.
#![no_main]

use restory::syntax::tree::Located;
use restory::syntax::{expression, grammar, path, repair, template};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let located = Located { text: text.to_owned(), ..Located::default() };
    if grammar::parse(&located).is_none() && text.len() < 80 {
        repair::advice(text);
    }
    let _ = template::parse(&located, &mut Vec::new());
    let tokens = expression::tokens(text);
    expression::fault(&tokens);
    expression::parse(&tokens);
    path::parse(text);
});
