//! Catalogues, and mistakes that show in several languages.

use super::super::translations::german;
use super::{clean, warns};

fn entry(context: &str, message: &str) -> String {
    let context =
        if context.is_empty() { String::new() } else { format!("msgctxt \"{context}\"\n") };
    format!("{context}msgid \"{message}\"\nmsgstr \"{message}\"\n\n")
}

fn plural(message: &str) -> String {
    format!(
        "msgid \"{message}\"\nmsgid_plural \"{message}s\"\nmsgstr[0] \"{message}\"\n\
         msgstr[1] \"{message}en\"\n\n"
    )
}

#[test]
fn plural_forms_warn_if_they_are_shown() {
    let source = "var n: 0..9\nscreen s { for i in 0..1 { row \"{n} file\" } }";
    warns("W0015", &[german(source, &plural("{n} file"))]);
    clean(&[german(source, &(entry("", "{n} file") + &plural("{n} job")))]);
}

#[test]
fn a_context_that_names_nothing_warns() {
    let source = "var mode: choice { Open }\nvar fan: bool persist\n\
        template line { row \"Shut\" }\nscreen door { row \"{mode}\"; use line }";
    let with = |context: &str| {
        let entries = [("", "Open"), ("", "Shut"), (context, "Open"), (context, "Shut")];
        german(source, &entries.map(|(context, message)| entry(context, message)).concat())
    };
    warns("W0016", &["Door", "menu", "line", "fan"].map(with));
    clean(&["door", "mode"].map(with));
    clean(&[german("screen s { }", &entry("other_program", "Open"))]);
}

#[test]
fn a_mistake_warns_once_in_all_languages() {
    let twice = |body: &str, message: &str| {
        german(&format!("var a: 1..9 persist\nmenu m {{ {body} }}"), &entry("", message))
    };
    let text = "Unplug the unit and wait ten minutes before you open the lid.";
    warns("W0005", &[twice("row \"A\" bar(a / a)", "A")]);
    warns("W0006", &[twice("row \"A {a / 2:.1}\"", "A {a / 2:.1}")]);
    warns("W0007", &[twice(&format!("item \"1\"; paragraph \"{text}\"; item \"2\""), text)]);
    warns("W0009", &[twice("if a < 5 { item \"A {edit a}\" }", "A {edit a}")]);
}
