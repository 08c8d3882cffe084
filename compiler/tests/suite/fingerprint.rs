//! What a `.lcdb` file may change of the program that it replaces. Each case is a row of a table in
//! `docs/rust.md`.

use lcdc_runtime::Loaded;
use lcdc_runtime::bytecode::LoadError;

use crate::support::{program, root};

const SOURCE: &str = r#"display 20x4
language en
language de from "empty.po"
var level: 0..99 = 5
var target: 5.0..30.0 persist
var probe: 0..9
var fan: bool
var mode: choice { Eco, Max }
var name: text(4)
var valves[2]: 0..9
list files: text(8) max 20
action start
action stop
action dose(grams: 0..50, hop: choice { Bitter, Aroma })
glyph dot = [0, 0, 0, 4, 0, 0, 0]
screen home {
  row "Level {level} {dot}"
  row "{edit target} {probe} {fan}"
  on up => emit start
  on down => emit dose(1, Bitter)
}
screen details { row "{mode} {name} {valves[0]}"; row "{files[0]}" }
screen second {}
screen third {}
"#;

/// A row's first cell, and edits of the source that it stands for.
type Row = (&'static str, &'static [(&'static str, &'static str)]);

const ALLOWED: &[Row] = &[
    ("The display", &[("20x4", "40x2"), ("20x4", "20x4 rom A02")]),
    (
        "What is shown",
        &[
            ("Level {level}", "Stufe {level:02}"),
            ("{probe} {fan}", "{fan}"),
            ("0, 4, 0", "4, 4, 4"),
            ("screen second {}", "menu second { item \"Back\" => back }"),
            ("Eco, Max", "Eco, Max \"Full\""),
            ("language en", "language en \"English\""),
        ],
    ),
    (
        "Behaviour",
        &[
            ("on up => emit start", "after 5s => open second"),
            ("dose(1, Bitter)", "dose(2, Aroma)"),
            ("action start", "action start\nwhen level > 7 => home"),
            ("{edit target} {probe} {fan}\"", "{target}\"\non left => set target = 6.0"),
        ],
    ),
    (
        "Ranges and first values",
        &[("0..99 = 5", "-5..100000 = 6"), ("5.0..30.0", "0.0..9.5"), ("0..50", "1..500")],
    ),
    (
        "How a value is edited",
        &[
            ("30.0 persist", "30.0 persist step 0.5 fast 5 wrap live"),
            ("30.0 persist", "30.0 persist digits"),
            ("30.0 persist", "30.0 persist limit 6.0..7.0"),
        ],
    ),
    ("A list's size", &[("text(8) max 20", "text(12) max 500")]),
];

const REFUSED: &[Row] = &[
    (
        "Which declarations there are",
        &[
            ("var fan: bool", "var fan: bool\nvar more: bool"),
            ("action start", "action start\nlist more: text(2) max 2"),
            ("action start", "action start\naction more"),
            ("screen third {}", ""),
            ("probe", "sensor"),
            ("files", "songs"),
            ("start", "begin"),
            ("third", "last"),
        ],
    ),
    (
        "Their order",
        &[
            ("var probe: 0..9\nvar fan: bool", "var fan: bool\nvar probe: 0..9"),
            (
                "var valves[2]: 0..9\nlist files: text(8) max 20",
                "list files: text(8) max 20\nvar valves[2]: 0..9",
            ),
            ("screen second {}\nscreen third {}", "screen third {}\nscreen second {}"),
            ("action start\naction stop", "action stop\naction start"),
        ],
    ),
    (
        "A variable's type",
        &[
            ("fan: bool", "fan: 0..1"),
            ("probe: 0..9", "probe: 0.0..9.0"),
            ("text(4)", "text(5)"),
            ("valves[2]", "valves[3]"),
        ],
    ),
    ("A choice's members", &[("Eco, Max", "Max, Eco"), ("Max", "Full"), ("Max", "Max, Off")]),
    ("The languages", &[("language en", "language fr"), ("language de from \"empty.po\"", "")]),
    ("`optional` and `persist`", &[("probe: 0..9", "probe: 0..9 optional"), (" persist", "")]),
    (
        "An action's parameters",
        &[
            ("grams", "weight"),
            ("0..50", "0.0..50.0"),
            ("Bitter, Aroma", "Aroma, Bitter"),
            ("action stop", "action stop(at: 0..1)"),
        ],
    ),
    (
        "Whether the interface can change a variable",
        &[
            ("{level}", "{edit level}"),
            ("{edit target}", "{target}"),
            ("emit start", "set fan = true"),
            ("0..99 = 5", "0..99 = 5 limit 1..9"),
        ],
    ),
];

#[test]
fn the_fingerprint_is_the_released_one() {
    assert_eq!(fingerprint(), 3_301_557_023);
}

#[test]
fn these_changes_load() {
    for source in ALLOWED.iter().flat_map(edited) {
        assert_eq!(load(&source), None, "{source}");
    }
}

#[test]
fn these_changes_are_refused() {
    for source in REFUSED.iter().flat_map(edited) {
        assert_eq!(load(&source), Some(LoadError::OtherInterface), "{source}");
    }
}

#[test]
fn the_manual_has_just_these_rows() {
    let page = std::fs::read_to_string(root().join("docs/rust.md")).unwrap();
    for (heading, rows) in [("| A file may change |", ALLOWED), ("| It must keep |", REFUSED)] {
        let table = page.lines().skip_while(|line| !line.starts_with(heading)).skip(2);
        let cells = table.map_while(|line| Some(line.strip_prefix("| ")?.split_once(" |")?.0));
        assert_eq!(cells.collect::<Vec<_>>(), rows.iter().map(|row| row.0).collect::<Vec<_>>());
    }
}

fn compiled(source: &str) -> lcdc::Program {
    let files = [("main.lcd", source), ("empty.po", "")];
    program(&lcdc::compile("main.lcd", &mut files.as_slice())).clone()
}

fn fingerprint() -> u32 {
    compiled(SOURCE).header().fingerprint
}

fn edited((_, edits): &Row) -> impl Iterator<Item = String> {
    edits.iter().map(|(old, new)| {
        assert!(SOURCE.contains(old), "{old}");
        SOURCE.replace(old, new)
    })
}

fn load(source: &str) -> Option<LoadError> {
    Loaded::<_, 1024>::replacing(compiled(source).bytecode(), fingerprint()).err()
}
