//! What people guess is answered with their own line, rewritten.

use crate::describe::{parse, report};

/// Each line of `cases` is a guess, ` ~> ` and its rewrite. They stand at the `@` of `around`.
#[track_caller]
fn rewrites(around: &str, cases: &str) {
    let mut faults = Vec::new();
    for case in cases.trim().lines() {
        let (guess, rewrite) = case.trim().split_once(" ~> ").expect("a case has two sides");
        let source = around.replace('@', &guess.replace('⏎', "\n"));
        let errors = parse(&source).errors;
        if !matches!(errors.as_slice(), [only] if only.help().contains(&format!("`{rewrite}`"))) {
            faults.push(format!("wanted {rewrite}\n{}", report(&source, &errors)));
        }
        let mended = around.replace('@', &rewrite.replace("{ ... }", "{ back }"));
        assert_eq!(parse(&mended).errors, [], "{mended}");
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

const MENU: &str = "menu m { row \"a\"; @ }";

#[test]
fn assignments() {
    let cases = "
        n = n + 1 ~> set n = n + 1
        n := 0 ~> set n = 0
        let n = 0 ~> set n = 0
        step = 2 ~> set step = 2
        home = true ~> set home = true
        fan = !fan ~> set fan = not fan
        levels[i + 1] = 3 ~> set levels[i + 1] = 3
        n += 1 ~> set n = n + 1
        set n -= a + 1 ~> set n = n - (a + 1)
        n *= 2 ~> set n = n * 2
        n++ ~> set n = n + 1
        set n-- ~> set n = n - 1
        ++n ~> set n = n + 1
        toggle fan ~> set fan = not fan
        set n to 5 ~> set n = 5";
    rewrites("on up => { back; @ }", cases);
    rewrites("test \"t\" {\n  @\n}", cases);
    rewrites(
        MENU,
        r#"
        on up => n = n + 1 ~> on up => set n = n + 1
        item "More" => n++ ~> item "More" => set n = n + 1
        n = n + 1 ~> on select => set n = n + 1
        on up => set n = a ? 1 : 2 ~> on up => if a { set n = 1 } else { set n = 2 }"#,
    );
    rewrites("@", "level = 5 ~> var level: 0..100 = 5\nfan = true ~> var fan: bool = true");
}

#[test]
fn conditions() {
    rewrites(
        MENU,
        r#"
        item "Stop" if n != 0 => back ~> if n != 0 { item "Stop" => back }
        item "Stop" if busy ~> if busy { item "Stop" }
        item "Stop" => back if busy ~> if busy { item "Stop" => back }
        item "Stop" when n > 0 => back ~> if n > 0 { item "Stop" => back }
        item "Stop" if a && !b => {⏎back⏎} ~> if a and not b { item "Stop" => { ... } }
        row "Hot" if t > 9 ~> if t > 9 { row "Hot" }
        center "Cold" unless t > 9 ~> if not (t > 9) { center "Cold" }
        row "On" if fan else "Off" ~> row if fan { "On" } else { "Off" }
        on up if n < 9 => back ~> on up => if n < 9 { back }
        on up and n < 9 => back ~> on up => if n < 9 { back }
        every 1s while busy => emit tick ~> every 1s => if busy { emit tick }
        on up => back if busy ~> on up => if busy { back }
        on up => if busy then back else home ~> on up => if busy { back } else { home }
        if (busy) row "Busy" ~> if (busy) { row "Busy" }"#,
    );
}

#[test]
fn handlers() {
    let cases = "
        wait 2s => back ~> after 2s => back
        sleep 2 => back ~> after 2s => back
        delay(500) => back ~> after 500ms => back
        wait 2 s ~> after 2s => { ... }
        on timeout 30s => home ~> after 30s => home
        on every 1s => emit tick ~> every 1s => emit tick
        on state == Error => back ~> when state == Error => back
        on state = Error => back ~> when state == Error => back
        on x > 3 && !fan => {⏎back⏎} ~> when x > 3 and not fan => { ... }
        on not ready => back ~> when not ready => back
        on hold select => back ~> on hold => back
        on long select => back ~> on hold => back
        on select hold => back ~> on hold => back
        on long press => back ~> on hold => back
        on hold(select) => back ~> on hold => back
        on up or down => back ~> on up, down => back
        on t > 9 { back } ~> when t > 9 => { back }
        after 2s {⏎back⏎} ~> after 2s => { ... }
        on key up => back ~> on up => back
        when select pressed => back ~> on select => back";
    rewrites(MENU, cases);
    rewrites("@", cases);
    rewrites(MENU, "if t > 9 => back ~> when t > 9 => back");
    rewrites("test \"t\" { @ }", "sleep 2s ~> wait 2s\ndelay(20) ~> wait 20ms");
}

#[test]
fn a_pause_among_commands_is_sent_to_a_handler() {
    for source in ["on up => { emit go; wait 2s; back }", "on up => sleep(2)"] {
        let errors = parse(source).errors;
        assert_eq!(errors.len(), 1, "{source}");
        assert!(errors[0].help().ends_with("`after 2s => { ... }`"), "{}", errors[0].help());
    }
}

#[test]
fn rows() {
    rewrites(
        MENU,
        r#"
        row "{a ? b : c}" ~> row if a { "{b}" } else { "{c}" }
        row "Fan {a ? "on" : "off"}." ~> row "Fan " if a { "on" } else { "off" } "."
        row "{n > 1 ? \"a b\" : \"\"}" ~> row if n > 1 { "a b" } else { "" }
        item "{a ? 'On!' : 'Off'}" => back ~> item if a { "On!" } else { "Off" } => back
        row "{a ? 1 : b ? 2 : 3}" ~> row if a { "{1}" } else if b { "{2}" } else { "{3}" }
        row "{b if a else c}" ~> row if a { "{b}" } else { "{c}" }
        row "Fan" fill a ? "on" : "off" ~> row "Fan" fill if a { "on" } else { "off" }
        row "Hi" align=right ~> row fill "Hi"
        row "Hi", center ~> center "Hi"
        right "Hi" ~> row fill "Hi"
        row "Back" => back ~> item "Back" => back
        item "Back" { back } ~> item "Back" => { back }
        print("Hi") ~> row "Hi"
        button "Go" => back ~> item "Go" => back
        row "Bed " + bed + "C" ~> row "Bed {bed}C"
        row "%02d:%.1f%%", a, b ~> row "{a:02}:{b:.1}%"
        row "Bed {}", bed ~> row "Bed {bed}""#,
    );
}

#[test]
fn formats() {
    rewrites(
        "screen s { row \"a @\" }",
        "
        {t:.1f} ~> {t:.1}
        {t:%5.1f} ~> {t:5.1}
        {edit t:+.2f} ~> {edit t:+.2}
        {t:.0f} ~> {t:.0}
        {t:%d} ~> {t}
        {t:%lu} ~> {t}
        {n:02d} ~> {n:02}
        {n:0>2} ~> {n:02}
        {n:,d} ~> {n:,}
        {x:s} ~> {x}
        {x:%-8s} ~> {x:<8}
        {x:?} ~> {x}
        {n:02X} ~> {n:02x}
        {n:#x} ~> 0x{n:x}
        {t:F1} ~> {t:.1}
        {n:D3} ~> {n:03}
        {t:.0%} ~> {t * 100:.0}%",
    );
}

#[test]
fn a_sound_head_is_not_blamed_for_its_command() {
    for source in ["on up, down => 5", "when up => 5", "menu m { item left => 5 }"] {
        let errors = parse(source).errors;
        assert_eq!(&source[errors[0].span.range()], "5");
    }
}
