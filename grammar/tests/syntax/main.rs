//! Tests of the parser.

#[test]
fn every_form_parses() {
    assert_eq!(lcdc_grammar::parse(include_str!("everything.lcd"), Default::default()).errors, []);
}
