//! Notices when a file that the compiler read is saved.
//!
//! It compares contents by path. That needs nothing of the file system, and holds for editors that
//! save by renaming, for files that do not exist yet and for two saves within one timestamp.

use std::io;
use std::path::{Path, PathBuf};

use crate::{Disk, Files};

/// What a file held, if it could be read.
type Contents = Option<Vec<u8>>;

/// The disk, with a record of what was read from it.
#[derive(Default)]
pub struct Inputs {
    read: Vec<(PathBuf, Contents)>,
    last_seen: Vec<Contents>,
}

impl Inputs {
    /// Whether a file differs from what was read. It must also be as it was at the last call, so
    /// that a save is not caught half way.
    pub fn have_changed(&mut self) -> bool {
        let seen: Vec<_> = self.read.iter().map(|(path, _)| Disk.read(path).ok()).collect();
        let is_steady = seen == self.last_seen;
        self.last_seen = seen;
        is_steady && self.read.iter().map(|(_, contents)| contents).ne(&self.last_seen)
    }
}

impl Files for Inputs {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        let bytes = Disk.read(path);
        // A pipe can be read only once.
        if path.is_file() || bytes.is_err() {
            self.read.push((path.to_owned(), bytes.as_ref().ok().cloned()));
        }
        bytes
    }

    fn identity(&self, path: &Path) -> PathBuf {
        Disk.identity(path)
    }
}
