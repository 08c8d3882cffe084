//! Every diagnostic as `lcdc check` draws it, below the source that causes it.

use std::process::Command;

/// Makes a test and a snapshot of each case. A case is one mistake and must give one message,
/// unless a count follows its name.
macro_rules! cases {
    ($($name:ident $(($count:literal))?: $source:expr,)+) => {$(
        #[test]
        fn $name() {
            let count = [$($count,)? 1][0];
            let report = super::report(&$source, count);
            insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
                insta::assert_snapshot!(stringify!($name), report);
            });
        }
    )+};
}

mod bounds;
mod declarations;
mod expressions;
mod files;
mod limits;
mod rows;
mod translations;
mod warning_rules;
mod warnings;

/// A case's files. A line `--- NAME` starts another one, and `¤` stands for the byte 0xB0.
/// A case that does not start with such a line is `ui.lcd`, on a 16x2 unless it names a display.
fn files(case: &str) -> Vec<(String, String)> {
    let case = case.trim_start_matches('\n');
    let indent = &case[..case.len() - case.trim_start_matches(' ').len()];
    let mut files = Vec::new();
    for line in case.trim_end().lines().map(|line| line.strip_prefix(indent).unwrap_or(line)) {
        if let Some(name) = line.strip_prefix("--- ") {
            files.push((name.to_owned(), String::new()));
            continue;
        }
        if files.is_empty() {
            let display = if line.starts_with("display") { "" } else { "display 16x2\n" };
            files.push(("ui.lcd".to_owned(), display.to_owned()));
        }
        files.last_mut().unwrap().1.extend([line, "\n"]);
    }
    files
}

#[track_caller]
fn report(case: &str, count: usize) -> String {
    let (folder, files) = (tempfile::tempdir().unwrap(), files(case));
    for (name, text) in &files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        let bytes = text.split('¤').map(str::as_bytes).collect::<Vec<_>>().join(&0xB0);
        std::fs::write(path, bytes).unwrap();
    }
    let mut lcdc = Command::new(env!("CARGO_BIN_EXE_lcdc"));
    let output = lcdc.current_dir(&folder).args(["check", "ui.lcd"]).output().unwrap();
    let drawn = String::from_utf8(output.stderr).unwrap();
    let (errors, warnings) = (drawn.matches("error[E").count(), drawn.matches("warning[W").count());
    assert_eq!(errors + warnings, count, "{drawn}");
    assert_eq!(output.status.code(), Some((errors > 0).into()), "{drawn}");
    let sources = files.iter().map(|(name, text)| format!("==> {name}\n{}", abridged(text, 24)));
    format!("{}\n{}", abridged(&sources.collect::<String>(), 60), abridged(&drawn, 120))
}

/// Keeps the snapshots of huge inputs readable.
fn abridged(text: &str, most_lines: usize) -> String {
    const MOST_CHARACTERS: usize = 240;
    let mut lines: Vec<&str> = text.lines().collect();
    if lines.len() > most_lines {
        lines.splice(4..lines.len() - 4, ["⋮"]);
    }
    let cut = |line: &str| match line.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}⋯\n", &line[..end]),
        None => format!("{}\n", line.trim_end()),
    };
    lines.into_iter().map(cut).collect()
}
