//! Where a command's products go, and what they may replace.

use std::path::{Component, Path, PathBuf, is_separator};

use super::{Outcome, Stop, output, ownership};
use crate::diagnostic::words::list;
use crate::{Disk, FileId, Files, Sources};

/// Nobody means a file by these. Any other name without an extension may be a file's or a pair's.
const FOLDER_NAMES: [&str; 5] = ["src", "source", "include", "inc", "lib"];

/// The options `-o` and `--force`.
pub struct Destination<'a> {
    pub output: Option<&'a Path>,
    pub force: bool,
}

impl Destination<'_> {
    /// The path of a product that goes to `default` without `-o`. In a folder it keeps that name.
    pub fn path(&self, default: &Path) -> Outcome<PathBuf> {
        let Some(output) = self.output else { return Ok(default.to_owned()) };
        check_tilde(output)?;
        if output.is_dir() {
            return Ok(output.join(default.file_name().unwrap_or_default()));
        }
        let text = output.to_string_lossy();
        if matches!(text.rsplit(is_separator).next(), Some("" | "." | "..")) {
            return Err(Stop::Fault(format!(
                "cannot write `{text}`: its folder does not exist; create it first"
            )));
        }
        Ok(output.to_owned())
    }

    /// Writes what was made from `sources`, or nothing. Gives a note to end the report with, which
    /// is mostly empty.
    pub fn write(&self, files: &[(PathBuf, Vec<u8>)], sources: &Sources) -> Outcome<String> {
        let paths = || files.iter().map(|(path, _)| path.as_path());
        let paths: Vec<_> = paths().filter(|path| !output::is_standard_output(path)).collect();
        let is_input = |path: &&&Path| {
            sources.iter().any(|(_, source)| Disk.identity(&source.path) == Disk.identity(path))
        };
        if let Some(path) = paths.iter().find(is_input) {
            return Err(Stop::Usage(format!(
                "`{}` is one of the program's own files; choose another with `-o`",
                path.display()
            )));
        }
        let note = self.missing_folder(&paths, &sources.file(FileId(0)).path)?;
        let is_precious = |path: &&&Path| !self.force && !ownership::may_replace(path);
        let precious: Vec<_> =
            paths.iter().filter(is_precious).map(|path| format!("`{}`", path.display())).collect();
        if !precious.is_empty() {
            return Err(Stop::Usage(format!(
                "lcdc did not generate {}, so nothing was written; choose another name with `-o`, \
                 or give `--force` to replace what is there",
                list(precious, "and")
            )));
        }
        output::write(files)?;
        Ok(note.unwrap_or_default())
    }

    /// Speaks up the first time that an output which looks like a folder is taken for a file.
    fn missing_folder(&self, paths: &[&Path], source: &Path) -> Outcome<Option<String>> {
        let looks_like_folder = |output: &&Path| {
            output.extension().is_none()
                && output.file_name() != source.file_stem()
                && !output.is_dir()
                && paths.iter().any(|path| !path.exists())
        };
        let Some(output) = self.output.filter(looks_like_folder) else { return Ok(None) };
        let shown = output.display();
        if !self.force && FOLDER_NAMES.iter().any(|name| output.ends_with(name)) {
            return Err(Stop::Usage(format!(
                "there is no folder `{shown}`; create it first, or give `--force` to write {}",
                list(paths.iter().map(|path| format!("`{}`", path.display())), "and")
            )));
        }
        Ok(Some(format!(
            "\nnote: there is no folder `{shown}`, so that is the output's name; to write into a \
             folder, create it first"
        )))
    }
}

/// Refuses a `~` that stands for a home folder. cmd and PowerShell pass it on as it is, and so does
/// any shell in quotes or after `=`.
pub fn check_tilde(path: &Path) -> Outcome {
    let mut components = path.components();
    let Some(Component::Normal(first)) = components.next() else { return Ok(()) };
    let (name, rest) = (first.to_string_lossy(), components.as_path());
    let is_a_users = name.starts_with('~') && rest != Path::new("") && !Path::new(first).exists();
    if name != "~" && !name.starts_with("~\\") && !is_a_users {
        return Ok(());
    }
    let home = std::env::home_dir().filter(|_| name == "~");
    let example = home.map(|home| format!(", as in `{}`", home.join(rest).display()));
    Err(Stop::Usage(format!(
        "the shell did not expand the `~` in `{}`; write the home folder in full{}",
        path.display(),
        example.unwrap_or_default()
    )))
}
