//! What correct sources are read as.

use lcdc_grammar::parse_duration;
use lcdc_grammar::tree::{
    Expression, FileId, Number, Segment, Span, Term, parse_expression, parse_message,
};

use crate::EVERYTHING;
use crate::describe::{parse, shape, spanned_texts, tree};

#[track_caller]
fn assert_same(source: &str, plain: &str) {
    assert_eq!(tree(source), tree(plain));
}

#[track_caller]
fn assert_holds(source: &str, node: &str) {
    let tree = tree(source);
    assert!(tree.contains(node), "{tree}");
}

#[track_caller]
fn expression(source: &str) -> Expression {
    parse_expression(source, FileId(0)).expect("the expression is correct")
}

fn grouped(expression: &Expression) -> String {
    match &expression.node {
        Term::Binary(operator, left, right) => {
            format!("({} {operator:?} {})", grouped(left), grouped(right))
        }
        Term::Negate(inner) => format!("(Negate {})", grouped(inner)),
        Term::Not(inner) => format!("(Not {})", grouped(inner)),
        Term::Number(number) => number.digits.to_string(),
        Term::Name(name) => name.clone(),
        other => shape(other),
    }
}

#[test]
fn every_form_is_read() {
    insta::assert_snapshot!(tree(EVERYTHING));
}

#[test]
fn operators_bind_as_the_manual_says() {
    for (source, expected) in [
        (
            "a or b and not c == d + e * -f",
            "(a Or (b And (Not (c Equal (d Add (e Multiply (Negate f)))))))",
        ),
        ("-a * b + c < d and e or f", "((((((Negate a) Multiply b) Add c) Less d) And e) Or f)"),
        ("a - b - c", "((a Subtract b) Subtract c)"),
        ("a / b % c", "((a Divide b) Remainder c)"),
        ("not a and not not b", "((Not a) And (Not (Not b)))"),
        ("(a < b) == (c\n  or d)", "((a Less b) Equal (c Or d))"),
        ("a -1 - -2 - - 3", "(((a Subtract 1) Subtract -2) Subtract (Negate 3))"),
        ("nothing or order and android", "(nothing Or (order And android))"),
    ] {
        assert_eq!(grouped(&expression(source)), expected);
    }
}

#[test]
fn numbers_keep_their_decimals_and_saturate() {
    for (source, digits, decimals) in [
        ("-21.50", -2150, 2),
        ("0x1f", 31, 0),
        ("-0b101", -5, 0),
        ("007", 7, 0),
        ("1_000.000_1", 10_000_001, 4),
        ("99999999999999999999999", i64::MAX, 0),
    ] {
        assert_eq!(expression(source).node, Term::Number(Number { digits, decimals }));
    }
}

#[test]
fn durations_are_whole_milliseconds() {
    for (source, expected) in
        [("250ms", 250), ("1.5s", 1500), ("10min", 600_000), ("0.5h", 1_800_000), ("0s", 0)]
    {
        assert_eq!(parse_duration(source), Some(expected));
    }
    assert_eq!(parse_duration("2147483647ms"), Some(2_147_483_647));
    for source in [
        "",
        "s",
        "5",
        "-1s",
        "1.5ms",
        "1 s",
        "1min30s",
        "2147483648ms",
        "99999999999999999999999h",
        ".5s",
    ] {
        assert_eq!(parse_duration(source), None, "{source}");
    }
}

#[test]
fn keywords_are_good_names() {
    let step = |step: &str| format!("test \"t\" {{ {step} }}");
    assert_holds(&step("expect screen == 3"), r#"Expect(Binary(Equal, Name("screen")"#);
    assert_holds(&step("expect screen and x"), r#"Expect(Binary(And, Name("screen")"#);
    assert_holds(&step("expect screen screen"), r#"ExpectScreen("screen")"#);
    assert_holds(&step("expect cell > 1"), r#"Expect(Binary(Greater, Name("cell")"#);
    assert_holds(&step("expect cell -1 > 0"), r#"Binary(Subtract, Name("cell")"#);
    assert_holds(&step("expect emitted"), r#"Expect(Name("emitted"))"#);
    assert_holds(&step("expect emitted emitted"), r#"ExpectEmitted("emitted", [])"#);
    assert_holds(&step("open home"), r#"Open("home")"#);
    assert_holds(&step("press fast faster"), r#"Press([Press { key: "faster", fast: true }])"#);
    assert_holds("var step: 0..9 = step step 2", r#"start: Some(Name("step")), modifiers: [Step("#);
    assert_holds("menu wrap wrap {}", r#"name: "wrap", is_menu: true, options: [Wrap]"#);
    assert_holds(
        "screen s { row row bar bar(min) filler }",
        r#"[Name("row"), Name("bar"), Widget("bar", [Name("min")]), Name("filler")]"#,
    );
    assert_holds("screen s { for in in in {} }", r#"For("in", List("in"), [])"#);
    assert_holds("screen s { cursor blink, blink }", "blink: false");
    assert_holds("on back => back", r#"On(["back"]), command: Back"#);
    assert_holds("marker \"{editor}\"", r#"edit: false, value: Name("editor")"#);
}

#[test]
fn pieces_that_look_like_a_declaration_stay_pieces() {
    assert_same("template t { row if a {\nlist name\n} }", "template t { row if a { list name } }");
    assert_same("var v: choice {\ntest \"T\"\n}", "var v: choice { test \"T\" }");
}

#[test]
fn lines_may_end_where_nothing_is_ambiguous() {
    assert_same(
        "screen s\n{\nif a\n{ row }\n// Why.\nelse\n{ row }\n}",
        "screen s { if a { row } else { row } }",
    );
    assert_same(
        "screen s { row if a {\n\"x\"\n\"y\"\n}\nelse { b } c }",
        "screen s { row if a { \"x\" \"y\" } else { b } c }",
    );
    assert_same(
        "on up =>\n{ if a { back }\nelse if b { home } }",
        "on up => { if a { back } else if b { home } }",
    );
    assert_same("on up => emit a(\n1, // One.\n2,\n)", "on up => emit a(1, 2)");
    assert_same("var v: choice\n{\nA\nB \"b\"\n, C,\n}", "var v: choice { A, B \"b\", C }");
    assert_same("glyph g\n{ ..#;#..\n###\n}", "glyph g { ..# #.. ### }");
    assert_same(
        "animation a every 1s {\n\"a\",\n\"b\",\n}",
        "animation a every 1s { \"a\" \"b\" }",
    );
    assert_same("test \"t\" { press up, fast down }", "test \"t\" { press up fast down }");
    assert_same("var v: 0..9 wrap = 1 live", "var v: 0..9 = 1 wrap live");
}

#[test]
fn files_as_people_save_them_give_the_same_tree() {
    assert_same(&EVERYTHING.replace('\n', "\r\n"), EVERYTHING);
    assert_same(&EVERYTHING.replace('\n', "\r"), EVERYTHING);
    assert_same(&EVERYTHING.replace("\n  ", "\n\t"), EVERYTHING);
    assert_same(&format!("\u{FEFF}{}", EVERYTHING.trim_end()), EVERYTHING);
    assert_same("var\u{A0}v\u{202F}:\t0..3 // No line end.", "var v: 0..3");
    assert_holds("display 16X2", r#"module: "16X2""#);
    assert_eq!(tree(" \n// Nothing.\n;"), "");
}

#[test]
fn spans_hold_no_blanks_or_comments_at_their_ends() {
    let source = "var é_: bool\nwhen  (a + 1)  > -b  => emit go  // Now.\n";
    let declarations = parse(source).file.declarations;
    assert_eq!(
        spanned_texts(source, &declarations[1]),
        [
            "a",
            "1",
            "(a + 1)",
            "b",
            "-b",
            "(a + 1)  > -b",
            "when  (a + 1)  > -b",
            "go",
            "emit go",
            "when  (a + 1)  > -b  => emit go"
        ]
    );
    let source = r#"marker "é{{\"{ edit x:02}\xDF""#;
    let texts = spanned_texts(source, &parse(source).file);
    assert_eq!(texts[..5], [r#"é{{\""#, "x", "02", "{ edit x:02}", r"\xDF"]);
}

#[test]
fn a_translation_has_plain_quotes_and_backslashes() {
    let span = Span { file: FileId(2), start: 4, end: 9 };
    let message = r#"C:\\ "\x" {{\xDF{a + 1:3}"#;
    let text = parse_message(message, span).unwrap();
    assert_eq!(text.message, message);
    assert_eq!(text.segments[0].node, Segment::Characters(r#"C:\\ "\x" {"#.into()));
    assert_eq!(text.segments[1].node, Segment::Code(0xDF));
    assert_eq!(spanned_texts("0123span.", &text), ["span."; 8]);
    for (message, code) in [
        ("{a", "E0005"),
        ("{\"a\"}", "E0005"),
        ("{a +}", "E0001"),
        ("{a\nb}", "E0001"),
        ("{a:q}", "E0006"),
        (r"\x00", "E0004"),
    ] {
        let error = parse_message(message, span).unwrap_err();
        assert_eq!((error.code(), error.span), (code, span), "{message}");
    }
}

#[test]
fn an_argument_is_exactly_one_expression() {
    assert_eq!(expression("  [\"a\", \"b\"] ").span.range(), 2..12);
    for source in ["", "1 2", "(1", "1)", "\"a", "1,5", "a; b", "1 # one"] {
        assert!(parse_expression(source, FileId(0)).is_err(), "{source}");
    }
}
