use crate::client::{CARET, Client, URI, covered};
use crate::{SHOP, with_deciding_step, with_step};

/// Each place as its line, from 1, and its text.
fn places(marked: &str) -> Vec<String> {
    let (found, text) = (Client::start().ask("definition", marked), marked.replace(CARET, ""));
    let places = found.as_array().unwrap().iter().map(|place| {
        assert_eq!(place["uri"], URI);
        format!("{} {}", place["range"]["start"]["line"].as_u64().unwrap() + 1, covered(&text, &place["range"]))
    });
    places.collect()
}

#[test]
fn a_model_leads_to_its_table() {
    for step in ["‸$Orders may change", "$Orders‸ may", "that #{'🌱' != $Ord‸ers.count()}"] {
        assert_eq!(places(&with_step(step)), ["6 $Orders"], "{step}");
    }
}

#[test]
fn a_rules_table_replaces_the_features() {
    let rule = "Rule: Empty\nBackground:\nGiven the following $Plants\nScenario: A\nThen $Pl‸ants may change";
    assert_eq!(places(&format!("{SHOP}{rule}")), ["41 $Plants"]);
}

#[test]
fn an_operation_leads_to_its_cases() {
    for step in ["clerk calls 'or‸der'", "clerk tries ‸'order' wi", "ann signs in by calling or‸der"] {
        assert_eq!(places(&with_step(step)), ["13 order"], "{step}");
    }
    assert_eq!(places(&with_step("clerk calls 'rej‸ect'")), ["24 <operation>"]);
    let second = "clerk tries 'or‸der'\nScenario: Again\nWhen clerk calls 'order' using POST on '/orders'";
    assert_eq!(places(&with_step(second)), ["13 order", "41 order"]);
}

#[test]
fn a_title_leads_to_its_scenario() {
    assert_eq!(places(&with_step("scenario \"Deci‸ding\" with [1]")), ["21 Deciding"]);
}

#[test]
fn an_actor_leads_to_the_sign_in() {
    assert_eq!(places(&with_step("site eng‸ineer calls 'order'")), ["10 site engineer"]);
    assert_eq!(places(&with_step("it is allowed for site engineer or cl‸erk")), ["9 clerk"]);
    assert_eq!(places(&with_step("gu‸est calls 'listPlants'")), [""; 0]);
}

#[test]
fn a_placeholder_leads_to_its_binding_or_its_column() {
    assert_eq!(places(&with_deciding_step("'note' must be <or‸der.note>")), ["22 <order>"]);
    assert_eq!(places(&with_deciding_step("that #{or‸der.note != null}")), ["22 <order>"]);
    assert_eq!(places(&with_deciding_step("'note' must be '🌱 <t‸o>'")), ["29 to"]);
    assert_eq!(places(&with_step("'id' must be <num‸ber>")), ["15 number"]);
    assert_eq!(places(&with_step("'id' must be <dr‸aft>")), [""; 0]);
}

#[test]
fn a_column_leads_to_its_table() {
    for (step, place) in [
        ("'sta‸tus' is OPEN", "7 status"),
        ("'site.ci‸ty' must be Tartu", "7 site.city"),
        ("'note' must be <order.i‸d>", "7 id"),
        ("$Plants must contain {\"name\": \"🌱\", \"i‸d\": 2}", "4 id"),
        ("that #{$Plants.findByNa‸me('a') != null}", "4 name"),
        ("clerk calls 'a' using GET on '/plants/{i‸d}'", "4 id"),
    ] {
        assert_eq!(places(&with_deciding_step(step)), [place], "{step}");
    }
}

#[test]
fn a_word_that_only_looks_like_a_name_leads_nowhere() {
    for step in ["sta‸tus code must be 200", "'note' must be 'cl‸erk'", "'note' must be 'or‸der'", "a\n# $Or‸ders"]
    {
        assert_eq!(places(&with_step(step)), [""; 0], "{step}");
    }
}
