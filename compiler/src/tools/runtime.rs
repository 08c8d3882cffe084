//! `lcdc runtime`

use std::path::{Path, PathBuf};

use lcdc_runtime::c_library::FILES;

use super::{Outcome, Stop, destination, output};
use crate::{Disk, Files};

/// The files that a project or another library has too, and what only this library's hold once
/// their blanks are removed.
const COMMON_FILES: [(&str, &str); 4] = [
    ("CMakeLists.txt", "Thelcdcruntimeasthetarget"),
    ("library.json", "\"name\":\"lcdc\""),
    ("library.properties", "name=lcdcversion="),
    ("project_include.cmake", "function(lcdc_add_interface"),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// The library's own folder, such as Arduino/libraries/lcdc; an earlier copy is replaced
    #[arg(default_value = "lcdc")]
    folder: PathBuf,
    /// Write even among other libraries, or over files that are not the library's
    #[arg(long)]
    force: bool,
}

pub fn run(Arguments { folder, force }: &Arguments) -> Outcome {
    destination::check_tilde(folder)?;
    if !force {
        check(folder)?;
    }
    let files: Vec<_> =
        FILES.iter().map(|(name, text)| (folder.join(name), text.as_bytes().to_vec())).collect();
    for parent in files.iter().filter_map(|(path, _)| path.parent()) {
        std::fs::create_dir_all(parent).map_err(|error| {
            Stop::Fault(format!("cannot create `{}`: {}", parent.display(), output::reason(&error)))
        })?;
    }
    output::write(&files)?;
    output::line(&format!("wrote the C runtime to {}", folder.display()))
}

fn check(folder: &Path) -> Outcome {
    let refuse = |problem: String, own: PathBuf| {
        Err(Stop::Usage(format!(
            "{problem}; name a folder for this library alone, such as `{}`, or give `--force`",
            own.join("lcdc").display()
        )))
    };
    if is_for_libraries(folder) {
        return refuse(format!("`{}` is a folder of libraries", folder.display()), folder.into());
    }
    let inner = folder.join("libraries");
    if inner.is_dir() && !has_earlier_copy(folder) {
        return refuse(format!("`{}` holds a folder of libraries", folder.display()), inner);
    }
    match foreign_file(folder) {
        Some(path) => refuse(
            format!("`{}` exists and is not part of the library", path.display()),
            folder.into(),
        ),
        None => Ok(()),
    }
}

/// Whether tools look for libraries in the folder's subfolders, so that they would miss this one.
fn is_for_libraries(folder: &Path) -> bool {
    let whole = Disk.identity(folder);
    let has_their_name = match whole.file_name().and_then(|name| name.to_str()) {
        Some("libraries") => true,
        Some("lib") => whole.with_file_name("platformio.ini").exists(),
        Some("components") => whole.with_file_name("CMakeLists.txt").exists(),
        _ => false,
    };
    let is_library = |path: PathBuf| {
        let mut header = path.file_name().unwrap_or_default().to_owned();
        header.push(".h");
        let manifests = ["library.properties", "library.json", "idf_component.yml"];
        path.join(header).exists() || manifests.iter().any(|name| path.join(name).exists())
    };
    let mut children = folder.read_dir().into_iter().flatten().flatten();
    has_their_name || children.any(|child| is_library(child.path()))
}

/// A `lcdc.h` alone may be anyone's driver for an LCD controller.
fn has_earlier_copy(folder: &Path) -> bool {
    folder.join("src/lcdc/engine.h").exists()
}

/// A file of someone else's that would be replaced. A project may hold a copy of `src` beside its
/// own CMakeLists.txt.
fn foreign_file(folder: &Path) -> Option<PathBuf> {
    let has_earlier_copy = has_earlier_copy(folder);
    let is_foreign = |(name, own): &&(&str, &str)| {
        let path = folder.join(name);
        let Ok(bytes) = Disk.read(&path) else { return path.exists() };
        let text: String = String::from_utf8_lossy(&bytes).split_whitespace().collect();
        let is_own = match COMMON_FILES.iter().find(|(common, _)| common == name) {
            Some((_, words)) => text.contains(words),
            None => has_earlier_copy,
        };
        !(is_own || text.is_empty() || bytes == own.as_bytes())
    };
    FILES.iter().find(is_foreign).map(|(name, _)| folder.join(name))
}
