//! `lcdc runtime`

use std::path::PathBuf;

use lcdc_runtime::c_library::FILES;

use super::{Outcome, Stop, output};

/// The file by which an earlier copy of the library is known.
const MAIN_HEADER: &str = "src/lcdc.h";

#[derive(clap::Args)]
pub struct Arguments {
    /// The library's folder, such as ~/Arduino/libraries/lcdc; an earlier copy is replaced
    #[arg(default_value = "lcdc")]
    folder: PathBuf,
}

pub fn run(Arguments { folder }: &Arguments) -> Outcome {
    let files: Vec<_> =
        FILES.iter().map(|(name, text)| (folder.join(name), text.as_bytes().to_vec())).collect();
    // `lcdc runtime .` must not replace a project's own CMakeLists.txt.
    if !folder.join(MAIN_HEADER).exists()
        && let Some((path, _)) = files.iter().find(|(path, _)| path.exists())
    {
        return Err(Stop::Usage(format!(
            "`{}` exists and is not part of the library; name a new folder, such as `{}`",
            path.display(),
            folder.join("lcdc").display()
        )));
    }
    for parent in files.iter().filter_map(|(path, _)| path.parent()) {
        std::fs::create_dir_all(parent).map_err(|error| {
            Stop::Fault(format!("cannot create `{}`: {}", parent.display(), output::reason(&error)))
        })?;
    }
    output::write(&files)?;
    output::line(&format!("wrote the C runtime to {}", folder.display()))
}
