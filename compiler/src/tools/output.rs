//! Writing, without a panic on a closed pipe and without half a file on a full disk.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::{Outcome, Stop};
use crate::{Disk, Files};

/// The path that means standard output.
const STANDARD_OUTPUT: &str = "-";

/// Prints a result and a line end.
pub fn line(text: &str) -> Outcome {
    print(format!("{text}\n").as_bytes())
}

/// A reader that has gone is no fault: the command goes on, so that its status still counts.
pub fn print(bytes: &[u8]) -> Outcome {
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Stop::Fault(format!("cannot write the output: {}", reason(&error))))
        }
        _ => Ok(()),
    }
}

/// Prints to standard error. If that fails there is nowhere left to say so.
pub fn note(text: &str) {
    _ = writeln!(io::stderr(), "{text}");
}

pub fn error(message: &str) {
    note(&format!("error: {message}"));
}

pub fn is_standard_output(path: &Path) -> bool {
    path == Path::new(STANDARD_OUTPUT)
}

/// Replaces files. None is touched until all are written in full beside their destinations.
pub fn write(files: &[(PathBuf, Vec<u8>)]) -> Outcome {
    let failed = |path: &Path, error: io::Error| {
        Stop::Fault(format!("cannot write `{}`: {}", path.display(), reason(&error)))
    };
    let mut staged = Vec::new();
    for (path, bytes) in files {
        if is_standard_output(path) {
            print(bytes)?;
        } else if path.exists() && !path.is_file() {
            // A device or a pipe cannot be replaced, only written to.
            std::fs::write(path, bytes).map_err(|error| failed(path, error))?;
        } else {
            // Replacing a link's target keeps the link.
            let target = Disk.identity(path);
            staged.push((stage(&target, bytes).map_err(|error| failed(path, error))?, target));
        }
    }
    staged.into_iter().try_for_each(|(file, path)| {
        file.persist(&path).map(drop).map_err(|error| failed(&path, error.error))
    })
}

fn stage(target: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let permissions = std::fs::metadata(target).map(|metadata| metadata.permissions()).ok();
    if permissions.as_ref().is_some_and(|permissions| permissions.readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new()
        .prefix(".lcdc")
        .make_in(folder, |path| std::fs::File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    file.as_file().sync_all()?;
    Ok(file)
}

pub fn reason(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => {
            "its folder does not exist; create it first".to_owned()
        }
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        io::ErrorKind::StorageFull => "the disk is full".to_owned(),
        io::ErrorKind::PermissionDenied => "permission denied".to_owned(),
        _ => error.to_string(),
    }
}
