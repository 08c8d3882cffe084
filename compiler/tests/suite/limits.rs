//! Large programs work, and those past a limit get one clear error.

use lcdc::limits;
use lcdc::simulator::Setup;

use crate::support::{assert_tests_pass, compile, errors, program};

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

#[track_caller]
fn assert_over_limit(body: &str) {
    let codes = errors(&format!("display 20x4\nvar v: 0..9\n{body}"));
    assert!(!codes.is_empty() && codes.iter().all(|code| *code == "E0023"), "{codes:?}");
}

#[test]
fn a_thousand_screens_work() {
    let screens = lines(1000, |n| {
        let rows = lines(3, |row| format!("  item \"Item {row} of menu {n}\""));
        format!(
            "var v{n}: 0..9\naction a{n}\n\
             menu m{n} {{\n  item \"{{edit v{n}}}\" => {{ emit a{n}; open m{} }}\n{rows}}}",
            (n + 1) % 1000
        )
    });
    let test = format!(
        "test \"t\" {{\n{}expect screen m999\npress select up select\nexpect v999 == 1\n\
         expect screen m0\n}}",
        "press select select\n".repeat(999)
    );
    let compilation = compile(&format!("display 20x4\n{screens}{test}"));
    assert!(
        program(&compilation).bytecode().len() > 65_535,
        "the directory's long form is not reached"
    );
    assert_tests_pass(&compilation, Setup::default());
}

#[test]
fn a_menu_may_have_more_than_255_items() {
    let source = "display 8x2\nscreen s { on up => open m }\n\
        menu m wrap { for i in 1..300 { item \"{i}\" => open t } }\nscreen t { row }\n\
        test \"t\" { press up up select back; expect {\n| 299    |\n|>300    |\n} }";
    assert_tests_pass(&compile(source), Setup::default());
}

#[test]
fn the_deepest_nesting_that_parses_compiles_and_runs() {
    let (open, close) = ("if v < 9 { ".repeat(60), " }".repeat(60));
    let sum = vec!["v"; 250].join(" + ");
    let source = format!(
        "display 8x2\nvar v: 0..9\nscreen s {{ {open}row \"{{{sum}}}\"{close} }}\n\
         test \"t\" {{ set v = 2; expect {sum} == 500; expect {{\n| 500    |\n|        |\n}} }}"
    );
    assert_tests_pass(&compile(&source), Setup::default());
}

#[test]
fn loops_and_templates_cannot_expand_without_bound() {
    assert_over_limit("menu m { for i in 0..2000000000 { item \"x\" } }");
    assert_over_limit("menu m { for i in 0..9999 { for j in 0..9999 { } } }");
    let doubling = lines(60, |n| format!("template t{n}() {{ use t{0}(); use t{0}() }}", n + 1));
    assert_over_limit(&format!("{doubling}template t60() {{ }}\nmenu m {{ use t0() }}"));
    let arguments = lines(60, |n| format!("template t{n}(x) {{ use t{}(min(x, x)) }}", n + 1));
    assert_over_limit(&format!(
        "{arguments}template t60(x) {{ row \"{{x}}\" }}\nmenu m {{ use t0(v) }}"
    ));
    let strings = lines(60, |n| format!("template t{n}(x) {{ use t{}(\"{{x}}{{x}}\") }}", n + 1));
    assert_over_limit(&format!(
        "{strings}template t60(x) {{ row x }}\nmenu m {{ use t0(\"ab\") }}"
    ));
    let chain = lines(1000, |n| format!("template t{n}() {{ use t{}() }}", n + 1));
    assert_over_limit(&format!("{chain}template t1000() {{ row }}\nmenu m {{ use t0() }}"));
}

#[test]
fn what_is_copied_counts_towards_the_expansion() {
    let assert_too_large = |body: String| {
        let diagnostics = compile(&format!("display 40x4\nvar v: 0..9\n{body}")).diagnostics;
        let titles: Vec<_> = diagnostics.iter().map(|error| error.title.as_str()).collect();
        assert_eq!(titles, ["the program is too large once it is expanded"], "{body:.200}");
    };
    let repeated =
        |rounds: usize, body: &str| format!("menu m {{ for i in 1..{rounds} {{ {body} }} }}");
    let sum = vec!["v"; 200].join("+");
    let arrays = lines(250, |n| format!("var a{n}[256]: 0..9 limit 0..{sum}"));
    assert_too_large(format!("{arrays}screen s {{ row \"{{edit v}}\" }}"));
    assert_too_large(format!(
        "var w: 0..9 limit 0..{sum}\n{}",
        repeated(2000, "item \"{edit w}\"")
    ));

    let texts = lines(100, |n| format!("var t{n}[256]: text(255) = \"{}\"", "a".repeat(255)));
    assert_too_large(format!("{texts}screen s {{ }}"));

    let sets = lines(100, |_| format!("set v = {sum}"));
    assert_too_large(format!("screen s {{ on 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, up => {{\n{sets}}} }}"));

    let frames = |frame: &str| format!("animation a every 1s {{ {} }}\n", frame.repeat(255));
    assert_too_large(frames("\"x\" ") + &repeated(200, "row fill(\"{a}-\")"));
    assert_too_large(frames("\"{v:09}\" ") + &repeated(100, "big \"{a}\""));

    assert_too_large(format!("var a[39]: 0..9\n{}", repeated(2000, "row graph(a)")));

    let name = "n".repeat(100_000);
    assert_too_large(format!(
        "var {name}: 0..9\n{}",
        repeated(1000, &format!("row \"{{{name}}}\""))
    ));
    assert_too_large(format!(
        "var c: choice {{ {name} \"A\" }}\n{}",
        repeated(1000, "row \"{c}\"")
    ));
    let members = lines(255, |n| format!("M{n},"));
    assert_too_large(format!("var {name}: choice {{ {members} }}\nscreen s {{ }}"));
    assert_too_large(format!("action {name}(c: choice {{ {members} }})\nscreen s {{ }}"));
    assert_too_large(repeated(1000, &format!("row \"{{v{}+ 1}}\"", " ".repeat(100_000))));
}

#[test]
fn the_largest_array_may_have_a_limit() {
    let source = "display 8x2\nvar top: 0..9 = 9\nvar a[256]: 0..9 = 9 limit 0..min(top + 1, 9)\n\
        screen s { row \"{edit top}\" }\n\
        test \"t\" { press select down down select; expect a[255] == 8 }";
    assert_tests_pass(&compile(source), Setup::default());
}

#[test]
fn tables_and_memory_have_limits() {
    assert_over_limit(&lines(limits::SCREENS + 1, |n| format!("screen s{n} {{ }}")));
    assert_over_limit(&format!(
        "{}screen s {{ }}",
        lines(limits::VARIABLES, |n| format!("var v{n}: bool"))
    ));
    assert_over_limit("var a[256]: text(255)\nvar b[256]: text(255)\nscreen s { }");
    assert_over_limit(
        "list l: text(1) max 65535\nmenu m { item \"a\"; for i in l { item \"b\" } }",
    );
    assert_over_limit(&format!(
        "screen s {{\n{}}}",
        lines(256, |n| format!("every {}ms => back", n + 1))
    ));
    assert_over_limit(&format!("menu m {{\n{}}}", "row\n".repeat(limits::TOKENS / 2)));
    assert_over_limit(&format!(
        "screen s {{ }}\n{}",
        "// padding\n".repeat(limits::SOURCE_BYTES / 10)
    ));
}

#[test]
fn cycles_are_errors() {
    assert_eq!(
        errors(
            "display 8x2\ntemplate a() { use b() }\ntemplate b() { use a() }\nscreen s { use a() }"
        ),
        ["E0022"]
    );
    assert_eq!(
        errors("display 8x2\nanimation a every 1s { \"{a}\" \"x\" }\nscreen s { row \"{a}\" }"),
        ["E0022"]
    );
    assert_eq!(
        errors("display 8x2\nvar c: choice { A \"{c}\" }\nscreen s { row \"{c}\" }"),
        ["E0022"]
    );
    assert_eq!(errors("display 8x2\nimport \"./other/../test.lcd\"\nscreen s { }"), ["E0022"]);
}

#[test]
fn imports_are_read_once_from_the_importing_files_folder_and_have_a_depth() {
    let files = [
        (
            "ui/main.lcd",
            "display 8x2\nimport \"parts/a.lcd\"\nimport \"common.lcd\"\n\
             screen start { row \"{v}\" }\ntest \"t\" { expect screen start }",
        ),
        ("ui/parts/a.lcd", "import \"../common.lcd\"\nscreen _imported { }"),
        ("ui/common.lcd", "var v: 0..9"),
    ];
    assert_tests_pass(&lcdc::compile("ui/main.lcd", &mut files.as_slice()), Setup::default());

    let chain: Vec<_> =
        (0..100).map(|n| (format!("{n}.lcd"), format!("import \"{}.lcd\"", n + 1))).collect();
    let diagnostics = lcdc::compile("0.lcd", &mut chain.as_slice()).diagnostics;
    assert_eq!(
        diagnostics.iter().map(|diagnostic| diagnostic.title.as_str()).collect::<Vec<_>>(),
        ["too many nested imports"]
    );
}
