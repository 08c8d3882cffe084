//! The file system as a source of files.

#![expect(clippy::disallowed_methods, reason = "this is where compiling meets the disk")]

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::{Files, limits};

/// Reads a program's files from the file system.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl Disk {
    /// Stops just past `limit`, so that a huge file or an endless device costs nothing.
    pub(crate) fn read_up_to(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        std::fs::File::open(path)?.take(limit as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

impl Files for Disk {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        Disk::read_up_to(path, limits::SOURCE_BYTES)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        std::fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }
}
