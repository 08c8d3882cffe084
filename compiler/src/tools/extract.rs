//! `lcdc extract`

use std::io;
use std::path::{Path, PathBuf};

use super::destination::Destination;
use super::report::{self, MessageFormat};
use super::{Outcome, Stop, output};
use crate::source::catalogue::{self, Message, TemplateMessage};
use crate::{Disk, Files, compile};

#[derive(clap::Args)]
pub struct Arguments {
    /// The program
    file: PathBuf,
    /// Where to write the template; `-` is standard output [default: FILE with .pot]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Replace a file even if lcdc did not generate it
    #[arg(long)]
    force: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut compilation = compile(&arguments.file, &mut WithoutTranslations);
    compilation.diagnostics.retain(|diagnostic| diagnostic.is_error());
    report::print(&compilation, MessageFormat::Human)?;
    let template = compilation.program.ok_or(Stop::Reported)?.to_template(&compilation.sources);
    let destination = Destination { output: arguments.output.as_deref(), force: arguments.force };
    let path = destination.path(&arguments.file.with_extension("pot"))?;
    let note = destination.write(&[(path.clone(), template.into_bytes())], &compilation.sources)?;
    if output::is_standard_output(&path) {
        Ok(())
    } else {
        output::line(&format!("wrote {}{note}", path.display()))
    }
}

/// A template is what makes or mends a catalogue, so one that is missing or stale must not stop it.
/// Only its contexts are read, because `msgmerge` drops a message that the template lacks.
struct WithoutTranslations;

impl Files for WithoutTranslations {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        Disk.read(path)
    }

    fn read_catalogue(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        let text = Disk.read(path).ok().and_then(|bytes| catalogue::decode(&bytes).ok());
        let messages = text.and_then(|text| catalogue::parse(&text).ok()).unwrap_or_default();
        let blank = |Message { context, message, .. }| TemplateMessage {
            context,
            message,
            ..TemplateMessage::default()
        };
        let contexts: Vec<TemplateMessage> =
            messages.into_iter().filter(|message| message.context.is_some()).map(blank).collect();
        Ok(catalogue::template("", &contexts).into_bytes())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        Disk.identity(path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_template_keeps_the_contexts_that_apply() {
        let folder = tempfile::tempdir().unwrap();
        let write = |name, text| std::fs::write(folder.path().join(name), text).unwrap();
        write(
            "door.lcd",
            r#"display 8x1; language en; language fr from "fr.po"; screen door { row "Open" }"#,
        );
        write(
            "fr.po",
            "msgctxt \"door\"\nmsgid \"Open\"\nmsgstr \"Much too long\"\n\n\
             msgctxt \"gone\"\nmsgid \"Open\"\nmsgstr \"Ouvrir\"\n",
        );
        let compilation = compile(folder.path().join("door.lcd"), &mut WithoutTranslations);
        let template = compilation.program.unwrap().to_template(&compilation.sources);
        let messages = catalogue::parse(&template).unwrap();
        let keys: Vec<_> = messages
            .iter()
            .map(|message| (message.context.as_deref(), &*message.message))
            .collect();
        assert_eq!(keys, [(None, "Open"), (Some("door"), "Open")]);
    }
}
