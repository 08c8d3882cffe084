//! The wording of faults in finding and decoding files.

use std::io;
use std::path::Path;

use lcdc_grammar::tree::{FileId, Span};

use super::span_in;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;
use crate::source::catalogue::CatalogueError;
use crate::source::encoding::EncodingError;

pub fn unreadable(mention: Span, path: &Path, error: &io::Error) -> Diagnostic {
    let reason = match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        kind => kind.to_string(),
    };
    let is_root = mention == Span::default();
    let title = format!("cannot read `{}`", path.display());
    Diagnostic::new(Code::Unreadable, if is_root { format!("{title}: {reason}") } else { title })
        .label(mention, if is_root { "nothing was compiled".to_owned() } else { reason })
        .help(if is_root {
            "check the path"
        } else {
            "check the path, which starts in this file's folder"
        })
}

pub fn too_large(mention: Span, path: &Path) -> Diagnostic {
    Diagnostic::new(Code::Limit, format!("`{}` is too large", path.display()))
        .label(mention, "it was not read")
        .help(format!("keep a program's files within {} MiB together", limits::SOURCE_BYTES >> 20))
}

pub fn too_many_tokens(mention: Span, path: &Path) -> Diagnostic {
    Diagnostic::new(Code::Limit, format!("`{}` is too long", path.display()))
        .label(mention, "it was not read")
        .help(format!(
            "keep a program within {} names, numbers, signs and lines; a `template` or a `for` \
             saves repeating them",
            limits::TOKENS
        ))
}

pub fn import_cycle(mention: Span, path: &Path) -> Diagnostic {
    Diagnostic::new(Code::Cycle, format!("`{}` imports itself", path.display()))
        .label(mention, "this import closes the circle")
        .help("remove it: all files share their names, so one import of each is enough")
}

pub fn not_unicode(file: FileId, error: EncodingError) -> Diagnostic {
    Diagnostic::new(Code::Encoding, "the file is not Unicode text")
        .label(span_in(file, &error.range), error.problem)
        .help(error.help)
}

pub fn bad_catalogue(file: FileId, error: CatalogueError) -> Diagnostic {
    Diagnostic::new(Code::Catalogue, "the catalogue cannot be read")
        .label(span_in(file, &error.range), error.problem)
        .help(error.help)
}
