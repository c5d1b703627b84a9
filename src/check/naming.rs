//! English plurals, as far as names of models need them.

/// Each ending of a plural with that of its singular. The first that fits counts.
pub const ENDINGS: &[(&str, &str)] = &[
    ("people", "person"),
    ("children", "child"),
    ("women", "woman"),
    ("men", "man"),
    ("mice", "mouse"),
    ("geese", "goose"),
    ("teeth", "tooth"),
    ("criteria", "criterion"),
    ("indices", "index"),
    ("matrices", "matrix"),
    ("vertices", "vertex"),
    ("analyses", "analysis"),
    ("diagnoses", "diagnosis"),
    ("quizzes", "quiz"),
    ("series", "series"),
    ("species", "species"),
    ("news", "news"),
    ("movies", "movie"),
    ("cookies", "cookie"),
    ("caches", "cache"),
    ("aliases", "alias"),
    ("houses", "house"),
    ("causes", "cause"),
    ("clauses", "clause"),
    ("spouses", "spouse"),
    ("heroes", "hero"),
    ("tomatoes", "tomato"),
    ("potatoes", "potato"),
    ("cargoes", "cargo"),
    ("knives", "knife"),
    ("wives", "wife"),
    ("leaves", "leaf"),
    ("lves", "lf"),
    ("ies", "y"),
    ("sses", "ss"),
    ("uses", "us"),
    ("xes", "x"),
    ("ches", "ch"),
    ("shes", "sh"),
    ("ss", "ss"),
    ("status", "status"),
    ("s", ""),
];

pub fn singular(plural: &str) -> String {
    let lower = plural.to_ascii_lowercase();
    let Some((ending, replacement)) = ENDINGS.iter().find(|(ending, _)| lower.ends_with(ending)) else {
        return plural.to_owned();
    };
    // The letters that both share keep their case: `SalesPeople` becomes `SalesPerson`.
    let shared = ending.bytes().zip(replacement.bytes()).take_while(|(a, b)| a == b).count();
    let singular = format!("{}{}", &plural[..plural.len() - ending.len() + shared], &replacement[shared..]);
    if singular.is_empty() { plural.to_owned() } else { singular }
}

#[cfg(test)]
mod tests {
    #[test]
    fn plurals_are_english() {
        let pairs = "Plants Plant,SalesPeople SalesPerson,Statuses Status,Categories Category,Addresses Address,\
                     Boxes Box,Cases Case,Shelves Shelf,Movies Movie,Warehouses Warehouse,Staff Staff,注文 注文,s s";
        for (plural, singular) in pairs.split(',').filter_map(|pair| pair.split_once(' ')) {
            assert_eq!(super::singular(plural), singular);
        }
    }
}
