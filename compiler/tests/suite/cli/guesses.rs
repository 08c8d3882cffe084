//! A guess at the language gets one message, whose help can be pasted in its place.

use super::*;

#[test]
fn the_rewrite_in_the_help_compiles() {
    let cases = [
        (r#"on up => n = n + 1"#, "on up => set n = n + 1"),
        (r#"item "Stop" if n != 0 => back"#, r#"if n != 0 { item "Stop" => back }"#),
        (r#"item "Stop" when fan => back"#, r#"if fan { item "Stop" => back }"#),
        (r#"on n == 3 => back"#, "when n == 3 => back"),
        (r#"wait 2s => back"#, "after 2s => back"),
        (r#"on hold select => back"#, "on hold => back"),
        (r#"on fan => back"#, "when fan => back"),
        (r#"on long => back"#, "on hold => back"),
        (r#"when select => back"#, "on select => back"),
        (r#"when up or down => { back }"#, "on up, down => { back }"),
        (r#"row "{fan ? n : 0}""#, r#"row if fan { "{n}" } else { "{0}" }"#),
        (r#"row center"#, r#"center "text""#),
        (r#"row center "Hi""#, r#"center "Hi""#),
        (r#"row center("Hi")"#, r#"center "Hi""#),
        (r#"row "Hi" centered"#, r#"center "Hi""#),
        (r#"row right "Hi""#, r#"row fill "Hi""#),
        (r#"row "a" right "b""#, r#"row "a" fill "b""#),
        (r#"row left "a" right "b""#, r#"row "a" fill "b""#),
        (r#"item center "Go" => back"#, r#"item fill "Go" fill => back"#),
    ];
    let program = |statement| {
        format!(
            "display 16x2\nvar n: 0..9 persist\nvar fan: bool persist\n\
             menu m {{ item \"a\"; {statement} }}"
        )
    };
    for (guess, rewrite) in cases {
        let ran = Folder::of(&program(guess)).run("check ui.lcd --message-format short");
        let is_answered = ran.err.lines().count() == 1 && ran.err.contains(&format!("`{rewrite}`"));
        assert!(ran.status == 1 && is_answered, "{guess}: {}", ran.err);
        assert_eq!(Folder::of(&program(rewrite)).run("check ui.lcd").status, 0, "{rewrite}");
    }
}

#[test]
fn a_name_of_the_users_own_is_no_guess() {
    let source = "display 16x2\nvar select: bool\nvar right: 0..9\n\
                  template t(center) { row center }\n\
                  screen s { use t(\"a\"); when select => back; row @ }";
    Folder::of(&source.replace('@', "\"{right}\"")).ok("check ui.lcd");
    Folder::of(&source.replace('@', "right")).fails("check ui.lcd", 1, "write `\"{right}\"`");
}
