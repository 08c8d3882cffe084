//! The time and memory of a compile: of ordinary programs, and of programs built to be hard.
//!
//! Each case runs in a process of its own, so that it starts cold and its peak memory is its own.

#![allow(clippy::disallowed_methods, clippy::unwrap_used, reason = "this is a benchmark")]

use std::process::Command;
use std::time::Instant;

use lcdc::limits::{SOURCE_BYTES, TOKENS};

const RUNS: usize = 5;

type Case = (&'static str, fn() -> String);

const CASES: [Case; 24] = [
    ("100 screens", || screens(100)),
    ("1,000 screens", || screens(1000)),
    ("endless loop", || "menu m { for i in 0..2000000000 { item \"x {i}\" fill } }".to_owned()),
    ("largest loop", || "menu m { for i in 0..29000 { item \"{i}\" fill \"{v}\" } }".to_owned()),
    ("empty rows", || "menu m { for i in 0..9999999 { row } }".to_owned()),
    ("fills", || "menu m { for i in 0..9999999 { row fill(\"{a}-\") } }".to_owned()),
    ("big digits", || "menu m { for i in 0..9999999 { big \"{v}{v}{v}{v}\" } }".to_owned()),
    ("labels", || {
        let members = lines(255, |n| format!("M{n},"));
        format!(
            "var c: choice {{ {members} }}\nmenu m {{ for i in 0..9999999 {{ row \"{{c}}\" }} }}"
        )
    }),
    ("doubling templates", || {
        let templates =
            lines(60, |n| format!("template t{n}(x) {{ use t{0}(x + x); use t{0}(x) }}", n + 1));
        format!("{templates}template t60(x) {{ row \"{{x}}\" }}\nmenu m {{ use t0(v) }}")
    }),
    ("long marquees", || {
        format!("menu m {{ for i in 0..370 {{ item marquee(\"{}\") }} }}", "ДЖЗИЙЛПФЦЧ".repeat(490))
    }),
    ("glyphs in conditional items", || {
        let items = lines(3000, |n| {
            format!("if v == {} {{ item \"{{g{}}}{{g{}}}\" }}", n % 10, n % 90, n * 7 % 90)
        });
        format!("{}menu m arrows {{ row; {items} row }}", glyphs(90))
    }),
    ("glyphs in a long menu", || {
        format!(
            "{}menu m {{ row \"{{g0}}\"; for i in 0..9000 {{ if v == i {{ item \"{{g1}}\" }} else {{ item \"Д{{a}}\" }} }}; row }}",
            glyphs(2)
        )
    }),
    ("glyphs in overlapping branches", || {
        let set = |n: usize| format!("\"{{g{}}}{{g{}}}\"", n % 4 * 2, (n * 5 + 1) % 9);
        let row = |r: usize| {
            format!(
                "row {}",
                lines(10, |n| format!(
                    "if v == {n} {{ {} }} else {{ {} }}",
                    set(n + r),
                    set(n * 3 + r)
                ))
                .replace('\n', " ")
            )
        };
        format!("{}{}", glyphs(9), lines(200, |n| format!("screen s{n} {{\n{}}}", lines(4, row))))
    }),
    ("glyphs of many choices", || {
        // The fields of a choice agree, which the search's bound does not see.
        let members = lines(40, |n| format!("M{n} \"{{g{n}}}\","));
        let variables = lines(8, |n| format!("var c{n}: choice {{ {members} }}"));
        let row = lines(8, |n| format!("{{c{n}}}")).replace('\n', "");
        format!(
            "{}{variables}{}",
            glyphs(40),
            lines(100, |n| format!(
                "screen _s{n} {{ if v > 0 {{ row \"{row}\" }}; row \"{row}\" }}"
            ))
        )
    }),
    ("largest file of screens", || {
        filled(|n| {
            format!(
                "screen _s{n} {{ row \"Screen {n}\" fill \"{{v}}\"; row \"Some text\" fill \"{{v * 2}}\"; on up => home }}"
            )
        })
    }),
    ("largest file of terms", || {
        format!("screen s {{\n{}}}", filled(|_| format!("when {}v > 0 => back", "v+".repeat(200))))
    }),
    ("largest file of fields", || {
        format!("menu m {{\n{}}}", filled(|_| format!("row marquee(\"{}\")", "{v}".repeat(100))))
    }),
    ("largest file of text", || {
        format!("menu m {{\n{}}}", filled(|_| format!("paragraph \"{}\"", "word ".repeat(200))))
    }),
    ("largest file of frames", || {
        format!(
            "screen s {{ }}\ntest \"t\" {{\n{}}}",
            filled(|_| format!("expect {{ |{}| }}", "x".repeat(40)))
        )
    }),
    ("largest file of odd characters", || {
        format!("menu m {{\n{}}}", filled(|_| format!("paragraph \"{}\"", "字漢".repeat(200))))
    }),
    ("largest file of short lines", || format!("menu m {{\n{}}}", filled(|_| "row".to_owned()))),
    ("largest file of unknown names", || filled(|n| format!("var name{n}: 0..9 = other{n}"))),
    ("largest file of mistakes", || filled(|_| "screen { ( [ \" if".to_owned())),
    ("largest file of brackets", || filled(|_| "{(".repeat(30))),
];

fn main() {
    if let Some((_, source)) =
        std::env::args().find_map(|argument| CASES.iter().find(|(name, _)| *name == argument))
    {
        return measure(&format!(
            "display 20x4\nvar v: 0..9\nanimation a every 1s {{ \"é\" \"è\" }}\n{}",
            source()
        ));
    }
    println!("{:32}{:>10}{:>9}  result", "program", "median ms", "peak MiB");
    for (name, _) in CASES {
        let run = |_| {
            String::from_utf8(
                Command::new(std::env::current_exe().unwrap()).arg(name).output().unwrap().stdout,
            )
            .unwrap()
        };
        let mut runs: Vec<String> = (0..RUNS).map(run).collect();
        // The time stands first in a column of fixed width, so the text sorts by it.
        runs.sort();
        print!("{name:32}{}", runs.swap_remove(RUNS / 2));
    }
}

fn measure(source: &str) {
    let start = Instant::now();
    let compilation = lcdc::compile("bench.lcd", &mut [("bench.lcd", source)].as_slice());
    let milliseconds = start.elapsed().as_secs_f64() * 1000.0;
    let result = match &compilation.program {
        Some(program) => format!("{} bytes", program.bytecode().len()),
        None => compilation
            .diagnostics
            .iter()
            .find(|diagnostic| diagnostic.is_error())
            .unwrap()
            .title
            .clone(),
    };
    println!(
        "{milliseconds:10.1}{:>9}  {result}",
        peak_mib().map_or("?".to_owned(), |mib| mib.to_string())
    );
}

/// Only Linux says.
fn peak_mib() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kib =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(kib.parse::<usize>().ok()?.div_ceil(1024))
}

/// Menus and screens in turn, each with a variable of its own.
fn screens(count: usize) -> String {
    lines(count, |n| {
        let (next, variable) = ((n + 1) % count, format!("var t{n}: -40.0..125.0 = 21.5 step 0.5"));
        match n % 2 {
            0 => format!(
                "{variable}\n\
                 menu s{n} {{\n  item \"Target {n}\" fill \"{{edit t{n}}}°C\"\n  if v > 4 {{ item \"Level\" fill \"{{edit v}}\" }}\n  \
                 item \"Next\" => open s{next}\n  item \"Back\" => back\n}}"
            ),
            _ => format!(
                "{variable}\n\
                 screen s{n} {{\n  center \"Screen {n} {{a}}\"\n  row \"Room\" fill \"{{t{n} * 9 / 5 + 32:.0}}°F\"\n  row bar(t{n})\n  \
                 on select => open s{next}\n  after 30s => home\n}}"
            ),
        }
    })
}

fn glyphs(count: usize) -> String {
    lines(count, |n| format!("glyph g{n} = [31, 1, {}, {}, 1, 21, 31, 3]", n / 32, n % 32))
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

/// As many lines as the largest file holds.
fn filled(line: impl Fn(usize) -> String) -> String {
    let longest = line(99_999) + "\n";
    let tokens = lcdc_grammar::count_tokens(&longest).max(1);
    lines(((SOURCE_BYTES - 200) / longest.len()).min((TOKENS - 100) / tokens), line)
}
