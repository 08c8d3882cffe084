//! Times the parser and the formatter: `cargo bench -p lcdc-grammar`.
//!
//! Each source is timed at two sizes, ten times apart, so that work which is not linear shows in the ratio.

use std::hint::black_box;
use std::time::{Duration, Instant};

use lcdc_grammar::tree::FileId;

const RUNS: usize = 7;

const SCREEN: &str = r#"var level: 0..100 = 50 step 5
menu main {
  center "Settings"
  item "Level" fill "{edit level:3}%"
  if level > 90 and not quiet { item "Reset" => { set level = 0; back } }
  item "Next" => open main
  after 30s => home
}
"#;

fn main() {
    let parse = |source: &str| drop(black_box(lcdc_grammar::tree::parse(source, FileId(0))));
    let nested = |inside: String, close: &str| {
        format!("screen s {{{}{inside}{}}}", "if a {\n".repeat(60), close.repeat(60))
    };
    compare("screens", 100, |count| SCREEN.repeat(count), parse);
    compare(
        "screens, formatted",
        100,
        |count| SCREEN.repeat(count),
        |source| drop(lcdc_grammar::format(source)),
    );
    compare("screens with mistakes", 100, |count| SCREEN.replace("=>", "->").repeat(count), parse);
    compare("unclosed screens", 100, |count| SCREEN.replace("\n}", "").repeat(count), parse);
    compare("stray words", 10_000, |count| "ab\n".repeat(count), parse);
    compare(
        "mistakes on one line",
        10_000,
        |count| format!("screen s {{ {} }}", "row \"{\"; ?;".repeat(count)),
        parse,
    );
    compare("rows in deep blocks", 10_000, |count| nested("row a\n".repeat(count), "}\n"), parse);
    compare(
        "rows in deep broken blocks",
        10_000,
        |count| nested("row a\n".repeat(count), "} ?\n"),
        parse,
    );
    compare("open brackets", 10_000, |count| "{([".repeat(count), parse);
    compare(
        "array elements",
        10_000,
        |count| format!("var v: bool = [{}]", "a,".repeat(count)),
        parse,
    );
}

fn compare(name: &str, count: usize, source: impl Fn(usize) -> String, work: impl Fn(&str)) {
    let [small, large] = [count, count * 10].map(|count| fastest(&source(count), &work));
    let ratio = large.div_duration_f64(small);
    println!(
        "{count:>6} {name:<27} {small:>9.2?}   ten times as many {large:>9.2?}   ratio {ratio:.1}"
    );
}

fn fastest(source: &str, work: impl Fn(&str)) -> Duration {
    let time = |_| {
        let start = Instant::now();
        work(black_box(source));
        start.elapsed()
    };
    (0..RUNS).map(time).min().unwrap_or_default()
}
