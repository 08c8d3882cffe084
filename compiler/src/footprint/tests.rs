use super::*;
use crate::{Compilation, compile};

fn compiled(body: &str) -> Compilation {
    let source = format!("display 20x4\n{body}");
    compile("ui.lcd", &mut [("ui.lcd", source.as_str())].as_slice())
}

/// The lines of `body`, from 1, that bring `expense` in.
#[track_caller]
fn lines(body: &str, expense: Expense) -> Vec<usize> {
    let Compilation { program, sources, .. } = compiled(body);
    let charges = Estimate::of(&program.unwrap()).charges.into_iter();
    let spans = charges.filter(|charge| charge.expense == expense).flat_map(|charge| charge.spans);
    let mut lines: Vec<usize> = spans.map(|span| sources.location(span).line - 1).collect();
    lines.dedup();
    lines
}

#[test]
fn every_expense_has_a_cost() {
    let recorded: Vec<&str> = costs::RECORDED.iter().map(|(name, ..)| *name).collect();
    let names: Vec<&str> = Expense::ALL.iter().map(|expense| expense.name()).collect();
    assert_eq!(recorded, names, "run `samples/firmware/benchmark/run.sh --record`");
}

#[test]
fn a_feature_is_paid_once_and_an_accessor_each_time() {
    let body = "var a: 0..9\nvar b: 0..9\nvar c: 0..9\nscreen s { row bar(a); row bar(b + c) }";
    let program = compiled(body).program.unwrap();
    let costs = [("core", 1000, 2000), ("meters", 100, 200), ("each_setter", 1, 2), ("big", 7, 7)];
    let bytecode = program.bytecode().len();
    assert_eq!(
        Estimate::with_costs(&program, &costs).total(),
        Flash { avr: bytecode + 1103, cortex_m0: bytecode + 2206 }
    );
}

#[test]
fn a_fixed_screen_pays_only_for_the_core_and_its_frame() {
    let program = compiled("screen s { row \"Hello\" }").program.unwrap();
    let charges = Estimate::with_costs(&program, &[]).charges;
    let expenses: Vec<Expense> = charges.iter().map(|charge| charge.expense).collect();
    assert_eq!(expenses, [Expense::Core, Expense::EachRamByte]);
}

#[test]
fn shared_code_is_charged_to_all_that_need_it() {
    let body =
        "screen s {\nrow blink(\"a\")\nrow \"b\"\nrow marquee(\"cde\", 2)\nafter 1s => back\n}";
    assert_eq!(lines(body, Expense::Timers), [2, 4, 5]);
    assert_eq!(lines(body, Expense::Marquees), [4]);
}

#[test]
fn a_modifier_costs_only_if_its_variable_is_edited() {
    let body = "var a: 0..9 live\nvar b: 0..9 live\nscreen s { row \"{a} {edit b}\" }";
    assert_eq!(lines(body, Expense::Live), [2]);
}

#[test]
fn a_template_or_a_loop_is_blamed_where_it_is_written() {
    let body =
        "var a: 0..9\ntemplate t(v) {\nitem bar(v)\n}\nmenu m { for i in 1..5 { use t(a) } }";
    assert_eq!(lines(body, Expense::Meters), [3]);
}

#[test]
fn a_branch_that_the_compiler_drops_costs_nothing() {
    let body = "var a: 0..9\nscreen s { if 1 > 2 { row bar(a) } else { row \"{a}\" } }";
    assert!(lines(body, Expense::Meters).is_empty());
}

#[test]
fn a_product_beyond_16_bits_is_blamed_although_its_factors_fit() {
    let body = "var a: 0..999\nscreen s {\nrow \"{a}\"\nrow \"{a * a / 1000}\"\n}";
    assert_eq!(lines(body, Expense::Wide), [4]);
}

#[test]
fn the_ninth_glyph_is_blamed_for_sharing_slots() {
    let body = "var a[7]: 0..8\nscreen s { row graph(a) }\nscreen t {\nrow \"↑\"\nrow \"↓\"\n}";
    assert_eq!(lines(body, Expense::ManyGlyphs), [5]);
}
