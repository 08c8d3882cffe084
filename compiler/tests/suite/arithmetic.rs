//! Random expressions, against arithmetic on 128 bits that shares no code with lcdc.

use fastrand::Rng;
use lcdc::simulator::{Session, Setup};

use crate::generator::decimal;
use crate::support::{compile, errors};

/// Each variable's least and greatest value, and its decimals.
const VARIABLES: [(i64, i64, u32); 5] =
    [(0, 100, 0), (-400, 1250, 1), (1, 999, 2), (-50_000, 50_000, 0), (-9, -1, 0)];

enum Term {
    Variable(usize),
    Constant(i64, u32),
    Negate(Box<Term>),
    Abs(Box<Term>),
    Binary(&'static str, Box<Term>, Box<Term>),
}

#[test]
fn whatever_compiles_shows_the_exact_value_in_full() {
    let mut compiled = 0;
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let (term, shown_decimals, threshold) =
            (Term::random(rng, 3), rng.u32(..3), rng.i64(-20..120));
        let declarations: String = (VARIABLES.iter().enumerate())
            .map(|(number, (min, max, decimals))| {
                format!(
                    "var v{number}: {}..{}\n",
                    decimal(*min, *decimals),
                    decimal(*max, *decimals)
                )
            })
            .collect();
        let rows = format!("row \"[{{{0}}}]\"; row \"[{{{0}:.{shown_decimals}}}]\"", term.text());
        let source = format!(
            "display 40x2\n\
             {declarations}screen s {{ if v0 < {threshold} {{ {rows} }} else {{ {rows} }} }}"
        );
        let compilation = compile(&source);
        let Some(program) = &compilation.program else {
            assert!(
                errors(&source).iter().all(|code| ["E0202", "E0203"].contains(code)),
                "{source}"
            );
            continue;
        };
        compiled += 1;
        let mut session = Session::new(program, Setup::default()).unwrap();
        for _ in 0..12 {
            let values = VARIABLES.map(|(min, max, _)| {
                let inside = rng.i64(min..=max);
                rng.choice([
                    min,
                    max,
                    inside,
                    threshold.clamp(min, max),
                    (threshold - 1).clamp(min, max),
                ])
                .unwrap()
            });
            for (number, value) in values.iter().enumerate() {
                session.set(&format!("v{number}"), &decimal(*value, VARIABLES[number].2)).unwrap();
            }
            let (value, decimals) = term.value(&values);
            let expected = [
                decimal(value as i64, decimals),
                decimal(rescaled(value, decimals, shown_decimals) as i64, shown_decimals),
            ];
            let shown: Vec<_> =
                session.snapshot().rows().iter().map(|row| row.replace(' ', "")).collect();
            assert_eq!(shown, expected.map(|number| format!("[{number}]")), "{source}\n{values:?}");
        }
    }
    assert!(compiled > 200, "only {compiled} expressions compile");
}

#[test]
fn the_checks_are_exact_at_their_edges() {
    let checked = |range: &str, body: &str| {
        errors(&format!(
            "display 40x2\nvar a[3]: 0..9\nvar v: {range}\nvar o: 0..2 optional\n\
             screen s {{ {body} }}"
        ))
    };
    let field =
        |range: &str, expression: &str| checked(range, &format!("row \"{{{expression}}}\""));
    let fine: [&str; 0] = [];
    assert_eq!(field("0..1073741823", "v * 2 + 1"), fine);
    assert_eq!(field("0..1073741824", "v * 2"), ["E0202"]);
    assert_eq!(field("-2147483648..0", "-v"), ["E0202"]);
    assert_eq!(field("-2147483648..0", "abs(v)"), ["E0202"]);
    assert_eq!(field("-2147483648..0", "v / -1"), ["E0202"]);
    assert_eq!(field("0..214748365", "v + 0.1"), ["E0202"]);
    assert_eq!(field("0..214748365", "v:.1"), ["E0202"]);
    assert_eq!(field("1..9", "9 / v"), fine);
    assert_eq!(field("-1..1", "9 % v"), ["E0203"]);
    assert_eq!(field("0..2", "a[v]"), fine);
    assert_eq!(field("0..3", "a[v]"), ["E0204"]);
    assert_eq!(field("0..3", "a[o]"), ["E0205"]);
    assert_eq!(checked("0..9", "if v < 3 and o != none { row \"{a[v]}{a[o]}\" }"), fine);
    assert_eq!(checked("0..9", "if v < 3 or o != none { row \"{a[v]}\" }"), ["E0204"]);
    assert_eq!(
        checked("0..9", "if v > 2 and o != none { row } else { row \"{a[v]}\" }"),
        ["E0204"]
    );
    assert_eq!(checked("0..9", "if v < 3 { row \"{edit v:1}\" }"), fine);
    assert_eq!(checked("0..99", "if v < 3 { row \"{edit v:1}\" }"), ["E0303"]);
    assert_eq!(checked("0..9", "on up => if v > 0 { set o = 9 / v; set v = 0 }"), fine);
    assert_eq!(checked("0..9", "on up => if v > 0 { set v = 0; set o = 9 / v }"), ["E0203"]);
    assert_eq!(
        checked("0..9", "on up => if v > 0 { if o == 1 { set v = 0 }; set o = 9 / v }"),
        ["E0203"]
    );
    assert_eq!(
        checked("0..9", "on up => if v > 0 { if o == 1 { set v = 0 } else { set o = 9 / v } }"),
        fine
    );
    assert_eq!(checked("0..9", "on up => if a[v % 3] == 0 { set v = o }"), ["E0205"]);
}

#[test]
fn an_items_command_is_not_narrowed_by_what_the_item_edits() {
    let source = |field: &str| {
        format!(
            "display 16x2\nvar v: 0..9\nvar w: 0..9\n\
             menu m {{ if v > 0 {{ item \"{{{field}}}\" => set w = 9 / v }} }}"
        )
    };
    assert_eq!(errors(&source("edit w")), [""; 0]);
    assert_eq!(errors(&source("edit v")), ["E0203"]);
}

#[test]
fn leaving_the_screen_ends_the_narrowing_of_a_live_variable() {
    let source = |modifier: &str| {
        format!(
            "display 16x2\nvar v: 0..9 {modifier}\nvar w: 0..9\n\
             screen s {{ after 1s => if v > 0 {{ home; set w = 9 / v }} }}"
        )
    };
    assert_eq!(errors(&source("")), [""; 0]);
    let diagnostics = compile(&source("live")).diagnostics;
    let help = "`v` may have changed since it was tested, so put this alone inside another `if v > 0`, or divide by `max(v, 1)`";
    assert_eq!(diagnostics.iter().map(|error| error.help.as_str()).collect::<Vec<_>>(), [help]);
}

impl Term {
    fn random(rng: &mut Rng, depth: u32) -> Term {
        let operand = |rng: &mut Rng| Box::new(Term::random(rng, depth - 1));
        match rng.u8(if depth == 0 { ..3 } else { ..12 }) {
            0 | 1 => Term::Variable(rng.usize(..VARIABLES.len())),
            2 => Term::Constant(rng.i64(-30..300), rng.u32(..2)),
            3 => Term::Negate(operand(rng)),
            4 => Term::Abs(operand(rng)),
            _ => Term::Binary(
                rng.choice(["+", "-", "*", "/", "%", "min", "max"]).unwrap(),
                operand(rng),
                operand(rng),
            ),
        }
    }

    fn text(&self) -> String {
        match self {
            Term::Variable(number) => format!("v{number}"),
            Term::Constant(digits, decimals) => decimal(*digits, *decimals),
            Term::Negate(operand) => format!("-({})", operand.text()),
            Term::Abs(operand) => format!("abs({})", operand.text()),
            Term::Binary(name @ ("min" | "max"), left, right) => {
                format!("{name}({}, {})", left.text(), right.text())
            }
            Term::Binary(operator, left, right) => {
                format!("({} {operator} {})", left.text(), right.text())
            }
        }
    }

    /// The value without its point, and its decimals.
    fn value(&self, values: &[i64]) -> (i128, u32) {
        match self {
            Term::Variable(number) => (values[*number].into(), VARIABLES[*number].2),
            Term::Constant(digits, decimals) => ((*digits).into(), *decimals),
            Term::Negate(operand) => (-operand.value(values).0, operand.value(values).1),
            Term::Abs(operand) => (operand.value(values).0.abs(), operand.value(values).1),
            Term::Binary(operator, left, right) => {
                let ((left, left_decimals), (right, right_decimals)) =
                    (left.value(values), right.value(values));
                let decimals = left_decimals.max(right_decimals);
                let (a, b) = (
                    rescaled(left, left_decimals, decimals),
                    rescaled(right, right_decimals, decimals),
                );
                match *operator {
                    "*" => (left * right, left_decimals + right_decimals),
                    "+" => (a + b, decimals),
                    "-" => (a - b, decimals),
                    "/" => (a * 10_i128.pow(decimals) / b, decimals),
                    "%" => (a % b, decimals),
                    "min" => (a.min(b), decimals),
                    _ => (a.max(b), decimals),
                }
            }
        }
    }
}

fn rescaled(value: i128, from: u32, to: u32) -> i128 {
    let factor = 10_i128.pow(from.abs_diff(to));
    if to >= from { value * factor } else { value.signum() * ((value.abs() + factor / 2) / factor) }
}
