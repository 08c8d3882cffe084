use crate::stages::{self, Stage};

/// Lines 2 and 3. `Off` is at 2:17 and 3:21.
const CHOICES: &str = "var a: choice { Off, On }\nvar b: choice { Up, Off }\n";

/// The line of each use of `name`, and where it leads.
fn bound(body: &str, name: &str) -> Vec<String> {
    let text = stages::of(Stage::Bind, &format!("{CHOICES}{body}\nscreen _s {{ }}")).0;
    let line = |line: &str| {
        let (at, to) = line.split_once(&format!(" {name} "))?;
        Some(format!("{} {to}", at.split(':').next()?))
    };
    text.lines().filter_map(line).collect()
}

#[test]
fn the_innermost_name_wins_until_its_scope_ends() {
    let body = "template t(a) {\nfor a in 0..a {\nrow \"{a}\" }\nrow a }\nmarker \"{a}\"";
    assert_eq!(bound(body, "a"), ["5 -> 4:12", "6 -> 5:5", "7 -> 4:12", "8 -> 2:5"]);
}

#[test]
fn bodies_that_are_never_expanded_are_bound() {
    let body = "template unused { row \"{a}\" }\nscreen s { if false { row \"{a}\" } }\n\
                animation x every 1s { \"{a}\" }\nvar c: choice { C \"{a}\" }\ntest \"t\" { set a = On }";
    assert_eq!(bound(body, "a"), [4, 5, 6, 7, 8].map(|line| format!("{line} -> 2:5")));
}

#[test]
fn each_use_gives_its_argument_its_own_choice() {
    let body = "template is(v, m) { if v == m { } }\ntemplate outer(m) { use is(b, m) }\n\
                template unused { use is(a, Off)\nuse outer(Off) }";
    assert_eq!(bound(body, "Off"), ["6 -> 2:17", "7 -> 3:21"]);
}

#[test]
fn a_member_in_a_template_belongs_to_the_choice_of_every_use() {
    let body = "template t(v) { on up => set v = Off }\nscreen s { use t(a); use t(b) }";
    assert_eq!(bound(body, "Off"), ["4 -> 2:17, 3:21"]);
}

#[test]
fn a_template_or_an_action_may_be_an_argument() {
    let body = "action go(to: choice { Off })\ntemplate is(m) { if b == m { } }\n\
                template t(p, q) { use p(Off)\non up => emit q(Off) }\nscreen s { use t(is, go) }";
    assert_eq!(bound(body, "Off"), ["6 -> 3:21", "7 -> 4:24"]);
}

#[test]
fn templates_that_use_each_other_are_bound() {
    let body = "template t(v, w) { if v == Off { use t(w, v) } }\ntemplate u { use t(a, b) }";
    assert_eq!(bound(body, "Off"), ["4 -> 2:17, 3:21"]);
}

#[test]
fn a_member_that_meets_no_choice_is_guessed() {
    let body = "template t(v) { if v == Up or v == Off { } }";
    assert_eq!(bound(body, "Up"), ["4 -> 3:17 (a guess)"]);
    assert_eq!(bound(body, "Off"), ["4 -> nothing (a guess)"]);
}

#[test]
fn choices_that_are_stored_in_one_another_have_twins() {
    let body = "var c: choice { Off, On }\nvar d: choice { Off, On }\non up => set a = c";
    assert_eq!(bound(body, "Off"), ["2 = 4:17"]);
}
