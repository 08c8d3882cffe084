//! Between the editor's names for files and their paths.

use std::path::{Path, PathBuf};

use gen_lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::Files;

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// A buffer that is no file, such as `untitled:1`, gets its whole name as its path.
pub fn to_path(uri: &str) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else { return uri.into() };
    let rest = percent_decode_str(rest).decode_utf8_lossy();
    let local = ["//localhost/", "///"].into_iter().find_map(|start| rest.strip_prefix(start));
    identity(&match local {
        Some(path) if cfg!(windows) => path.into(),
        Some(path) => Path::new("/").join(path),
        None => PathBuf::from(&*rest),
    })
}

pub fn from_path(path: &Path) -> Uri {
    let mut text = path.to_string_lossy().into_owned();
    if cfg!(windows) {
        text = text.replace(r"\\?\UNC", r"\").replace(r"\\?\", "/").replace('\\', "/");
    }
    let host = if text.starts_with("//") { "" } else { "//" };
    format!("file:{host}{}", utf8_percent_encode(&text, ESCAPED)).into()
}

/// The same path for all paths of one file, also of one that is not saved yet.
pub fn identity(path: &Path) -> PathBuf {
    let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    let no_files: &[(&str, &str)] = &[];
    path.canonicalize().ok().or_else(in_real_folder).unwrap_or_else(|| no_files.identity(path))
}
