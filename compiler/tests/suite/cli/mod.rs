//! Every command, through the `lcdc` program.

mod build;
mod c;
mod check;
mod dump;
mod extract;
mod fmt;
mod guesses;
mod languages;
mod output;
mod own_files;
mod pictures;
mod preview;
#[cfg(unix)]
mod run;
mod saved_files;
#[cfg(unix)]
mod terminal;
mod test;
mod trace;
mod update;
mod usage;

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use tempfile::TempDir;

const OVEN: &str = r#"display 16x2
var heat: 0..250 = 20 step 5 fast 50

screen home {
  row "Heat" fill "{heat}°C"
  row bar(heat)
  on select => open main
}

menu main {
  item "Set" fill "{edit heat}"
  item "Back" => back
}

test "warms" {
  set heat = 21
  press select fast down
  expect {
    | Set          21|
    |>Back           |
  }
}
"#;

const TOO_WIDE: &str = "display 8x2\nscreen home {\n  row \"Größer als acht\"\n}\n";

const DOOR: &str = r#"display 16x1
language en
language de from "de.po"
var is_open: bool

screen door { row "Door {is_open}"; on select => open cafe }
screen cafe { row "Café" }
"#;

const GERMAN: &str = r#"msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\n"

msgid "Door {is_open}"
msgstr "Tür {is_open}"

msgid "Café"
msgstr "Zum Café"

msgid "On"
msgstr "auf"

msgid "Off"
msgstr "zu"
"#;

/// A temporary folder in which commands run.
struct Folder(TempDir);

/// How a command ended.
#[derive(Debug, PartialEq)]
struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    /// A folder whose `ui.lcd` holds `source`.
    fn of(source: &str) -> Folder {
        Folder::with(&[("ui.lcd", source)])
    }

    fn bilingual() -> Folder {
        Folder::with(&[("ui.lcd", DOOR), ("de.po", GERMAN)])
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    fn names(&self) -> Vec<String> {
        let entries = self.0.path().read_dir().unwrap().map(|entry| entry.unwrap().file_name());
        let mut names: Vec<_> = entries.map(|name| name.into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Arguments are split at spaces, and `␣` is a space within one.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lcdc"));
        command.args(arguments.split_whitespace().map(|argument| argument.replace('␣', " ")));
        command.current_dir(&self.0).env_remove("NO_COLOR").env("TERM", "xterm");
        command
    }

    fn run(&self, arguments: &str) -> Ran {
        self.command(arguments).output().unwrap().into()
    }

    /// The output of a command that must succeed without a word on standard error.
    #[track_caller]
    fn ok(&self, arguments: &str) -> String {
        let ran = self.run(arguments);
        assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{arguments}: {}", ran.out);
        ran.out
    }

    /// Checks that a command ends with `status` and no result, and says `words` on standard error.
    #[track_caller]
    fn fails(&self, arguments: &str, status: i32, words: &str) {
        let ran = self.run(arguments);
        assert_eq!((ran.status, ran.out.as_str()), (status, ""), "{arguments}: {}", ran.err);
        assert!(ran.err.contains(words), "{arguments}: {}", ran.err);
    }
}

impl From<Output> for Ran {
    fn from(Output { status, stdout, stderr }: Output) -> Ran {
        let [out, err] = [stdout, stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ran { status: status.code().unwrap(), out, err }
    }
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// The bytes of text that has only the characters which Windows-1252 shares with Latin-1.
fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

/// Text saved with each encoding and line end that a rewritten file must keep.
fn encodings(text: &str) -> [Vec<u8>; 6] {
    let crlf = text.replace('\n', "\r\n");
    [
        format!("\u{FEFF}{text}").into(),
        utf16(&format!("\u{FEFF}{crlf}"), u16::to_le_bytes),
        utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        text.replace('\n', "\r").into(),
        crlf.into(),
    ]
}
