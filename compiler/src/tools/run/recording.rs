//! Saves what was done as a test.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use lcdc_runtime::{Key, Press};

use super::journal::{self, Replay, Step};
use super::running::Running;
use crate::simulator::{self, Notice, Setup};
use crate::tools::rewrite;
use crate::{Disk, FileId, Files, Program, Sources, compile};

/// A handler that emits every second would otherwise fill the test.
const MOST_ACTIONS: usize = 32;
/// A `press` is continued on a new line past this length.
const PRESS_COLUMNS: usize = 80;

/// A name that no test has yet.
pub fn free_name(program: &Program) -> String {
    let is_free = |name: &String| program.model.tests.iter().all(|test| test.name.node != *name);
    (1..).map(|number| format!("recording {number}")).find(is_free).unwrap_or_default()
}

/// Adds the test to the end of the root file, once it has been seen to pass there.
pub fn save(running: &Running, sources: &Sources, name: &str) -> Result<(), String> {
    let program = running.program();
    if program.model.tests.iter().any(|test| test.name.node == name) {
        return Err(format!("there is a test \"{name}\" already; choose another name"));
    }
    let steps = running.journal.tidied(program);
    let replay = journal::replay(program, &steps).ok_or("the steps cannot be done again")?;
    let root = sources.file(FileId(0));
    let line_ends = root.text.len() - root.text.trim_end_matches('\n').len();
    let gap = "\n".repeat(2_usize.saturating_sub(line_ends));
    let addition = format!("{gap}{}", written(name, &steps, &replay));
    check(&mut WithRoot { path: &root.path, text: format!("{}{addition}", root.text) })?;
    rewrite::source(root, &[(root.text.len()..root.text.len(), addition)])
        .map_err(|stop| stop.message().unwrap_or_default().to_owned())
}

fn written(name: &str, steps: &[Step], replay: &Replay) -> String {
    let mut test = Test::default();
    let mut results = replay.steps.iter();
    for step in steps {
        match step {
            Step::Press(press) => test.press(*press),
            Step::Set(name, value) => test.lines.push(format!("set {name} = {value}")),
            Step::Open(screen) => test.lines.push(format!("open {screen}")),
            Step::Wait(duration) => test.lines.push(format!("wait {}", time(*duration))),
            Step::Expect => {}
        }
        if !step.is_wait()
            && let Some((notices, frame)) = results.next()
        {
            test.expect_actions(notices);
            frame.iter().for_each(|rows| test.expect_frame(rows));
        }
    }
    test.expect_actions(&replay.last_notices);
    if steps.last() != Some(&Step::Expect) {
        test.expect_frame(&replay.rows);
    }
    test.lines.extend(replay.screens.last().map(|screen| format!("expect screen {screen}")));
    // Texts cannot be compared in a condition; the frames show them.
    let changed = replay
        .values
        .iter()
        .filter(|listed| test.changed.contains(&listed.name) && !listed.value.starts_with('"'));
    test.lines.extend(changed.map(|listed| format!("expect {} == {}", listed.name, listed.value)));
    let name = name.replace('\\', "\\\\").replace('"', "\\\"");
    format!("test \"{name}\" {{\n  {}\n}}\n", test.lines.join("\n  "))
}

#[derive(Default)]
struct Test {
    lines: Vec<String>,
    actions: usize,
    /// The variables that a key or a command changed.
    changed: Vec<String>,
}

impl Test {
    fn press(&mut self, Press { key, fast }: Press) {
        let name = Key::NAMES.iter().find(|(known, _)| *known == key).map_or("", |(_, name)| name);
        let words = format!("{} {name}", if fast { " fast" } else { "" });
        match self.lines.last_mut() {
            Some(line) if line.starts_with("press ") && line.len() < PRESS_COLUMNS => {
                *line += &words
            }
            _ => self.lines.push(format!("press{words}")),
        }
    }

    fn expect_actions(&mut self, notices: &[Notice]) {
        for notice in notices {
            if !notice.is_action() {
                self.changed.extend(notice.text.split_once(" = ").map(|(name, _)| name.to_owned()));
            } else if self.actions < MOST_ACTIONS {
                self.lines.push(format!("expect emitted {}", notice.text));
                self.actions += 1;
            }
        }
    }

    fn expect_frame(&mut self, rows: &[String]) {
        self.lines.push("expect {".to_owned());
        self.lines.extend(rows.iter().map(|row| format!("  |{row}|")));
        self.lines.push("}".to_owned());
    }
}

fn time(duration: Duration) -> String {
    match duration.subsec_millis() {
        0 => format!("{}s", duration.as_secs()),
        _ => format!("{}ms", duration.as_millis()),
    }
}

/// Runs the last test of the program as it would be saved.
fn check(files: &mut WithRoot<'_>) -> Result<(), String> {
    let compilation = compile(files.path, files);
    let Some(program) = &compilation.program else {
        let error = compilation.diagnostics.iter().find(|diagnostic| diagnostic.is_error());
        let title = error.map_or("", |error| &error.title);
        return Err(format!("the test was not saved, because it does not compile: {title}"));
    };
    let name = program.model.tests.last().map_or("", |test| &test.name.node);
    let sources = &compilation.sources;
    let result = simulator::run_test(program, sources, name, Setup::default(), &mut |_, _| {})?;
    result.failures.first().map_or(Ok(()), |failure| {
        Err(format!("the test was not saved, because it fails: {}", failure.message))
    })
}

/// The disk, with another text in the root file.
struct WithRoot<'a> {
    path: &'a Path,
    text: String,
}

impl Files for WithRoot<'_> {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        if path == self.path { Ok(self.text.clone().into_bytes()) } else { Disk.read(path) }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        Disk.identity(path)
    }
}
