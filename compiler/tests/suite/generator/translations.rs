//! Random catalogues for a random program.

use std::fmt::Write;

use fastrand::Rng;
use lcdc::{Compilation, Options};

use crate::support::compile;

pub const LANGUAGES: [&str; 4] = ["en", "de", "fr", "pl"];

/// The files of a random program in several languages, unless it does not compile in its own.
pub fn files(seed: u64) -> Option<Vec<(String, String)>> {
    let (mut source, mut rng) = (super::source(seed), Rng::with_seed(seed));
    let compilation = compile(&source);
    let template = compilation.program?.to_template(&compilation.sources);
    let messages =
        template.lines().filter_map(|line| line.strip_prefix("msgid \"")?.strip_suffix('"'));
    let mut messages: Vec<_> = messages.filter(|message| !message.is_empty()).collect();
    messages.sort_unstable();
    messages.dedup();
    source += "\nlanguage en\n";
    let mut files = Vec::new();
    for language in &LANGUAGES[1..] {
        _ = writeln!(source, "language {language} from \"{language}.po\"");
        let mut catalogue = String::new();
        for message in &messages {
            _ = writeln!(
                catalogue,
                "msgid \"{message}\"\nmsgstr \"{}\"\n",
                translated(message, &mut rng)
            );
        }
        files.push((format!("{language}.po"), catalogue));
    }
    files.push(("test.lcd".to_owned(), source));
    Some(files)
}

pub fn compile_with(files: &[(String, String)], options: &Options) -> Compilation {
    let files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
    options.compile("test.lcd", &mut files.as_slice())
}

/// Changes the words and the order of the fields, but is never longer.
fn translated(message: &str, rng: &mut Rng) -> String {
    let mut tokens: Vec<String> = Vec::new();
    for (index, token) in message.split(['{', '}']).enumerate() {
        let kept = token.chars().count() - rng.usize(..3).min(token.chars().count() / 2);
        let letter = |own| rng.choice([own, own, own, 'ä', 'k', ' ']).unwrap();
        tokens.push(match index % 2 {
            1 => format!("{{{token}}}"),
            _ if token.contains('\\') => token.to_owned(),
            _ => token.chars().take(kept).map(letter).collect(),
        });
    }
    match rng.u8(..4) {
        0 => return message.to_owned(),
        1 => tokens.reverse(),
        _ => {}
    }
    tokens.concat()
}
