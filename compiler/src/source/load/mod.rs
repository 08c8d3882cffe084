//! Gathers a program's files. Afterwards its declarations stand in one list, each import's
//! before the `import` itself, and its catalogues are parsed.

mod errors;

use std::collections::{HashMap, HashSet};
use std::io;
use std::path::{Component, Path, PathBuf};

use lcdc_grammar::tree::{Declaration, FileId, Span, Spanned};

use crate::Options;
use crate::diagnostic::{Diagnostics, over_limit};
use crate::source::{catalogue, encoding};
use crate::{Sources, limits};

/// Gives the compiler its files, so that compiling itself touches no disk.
pub trait Files {
    /// A file's bytes. More than [`limits::SOURCE_BYTES`] and one need not be read.
    ///
    /// # Errors
    /// If there is no such file, or it cannot be read.
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>>;

    /// As [`read`](Self::read), for a gettext catalogue.
    ///
    /// # Errors
    /// If there is no such file, or it cannot be read.
    fn read_catalogue(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        self.read(path)
    }

    /// The same path for all paths of one file, so that it is imported once.
    fn identity(&self, path: &Path) -> PathBuf {
        let mut identity = PathBuf::new();
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir if identity.file_name().is_some() => _ = identity.pop(),
                _ => identity.push(component),
            }
        }
        identity
    }
}

/// Files in memory, as pairs of a path and its contents.
impl<P: AsRef<Path>, B: AsRef<[u8]>> Files for &[(P, B)] {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        let file = self.iter().find(|(own, _)| self.identity(own.as_ref()) == self.identity(path));
        file.map(|(_, bytes)| bytes.as_ref().to_vec()).ok_or_else(|| io::ErrorKind::NotFound.into())
    }
}

/// A program as written.
#[derive(Debug, Default)]
pub(crate) struct Syntax {
    pub sources: Sources,
    pub declarations: Vec<Spanned<Declaration>>,
    /// Each catalogue that could be read, by the span of its path.
    pub catalogues: HashMap<Span, Catalogue>,
    /// Whether a source file is missing, so that any name could be declared in it.
    pub is_partial: bool,
    pub options: Options,
}

#[derive(Debug)]
pub(crate) struct Catalogue {
    pub file: FileId,
    pub messages: Vec<catalogue::Message>,
}

pub(crate) fn program(
    root: &Path,
    files: &mut dyn Files,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Syntax {
    let mut loader = Loader {
        files,
        diagnostics,
        syntax: Syntax { options: options.clone(), ..Syntax::default() },
        loaded: HashSet::new(),
        importing: Vec::new(),
        bytes: 0,
        tokens: 0,
    };
    loader.source(root, Span::default());
    loader.syntax
}

struct Loader<'a> {
    files: &'a mut dyn Files,
    diagnostics: &'a mut Diagnostics,
    syntax: Syntax,
    loaded: HashSet<PathBuf>,
    importing: Vec<PathBuf>,
    bytes: usize,
    tokens: usize,
}

impl Loader<'_> {
    #[deny(clippy::wildcard_enum_match_arm)]
    fn source(&mut self, path: &Path, mention: Span) {
        let identity = self.files.identity(path);
        if self.importing.contains(&identity) {
            return self.diagnostics.report(errors::import_cycle(mention, path));
        }
        if !self.loaded.insert(identity.clone()) {
            return;
        }
        let Some(file) = self.decoded_source(path, mention) else {
            self.syntax.is_partial = true;
            return;
        };
        let text = &self.syntax.sources.file(file).text;
        self.tokens += lcdc_grammar::count_tokens(text);
        if self.tokens > limits::TOKENS {
            self.syntax.is_partial = true;
            return self.diagnostics.report(errors::too_many_tokens(mention, path));
        }
        let parsed = lcdc_grammar::tree::parse(text, file);
        parsed.errors.into_iter().for_each(|error| self.diagnostics.report(error));

        self.importing.push(identity);
        let beside =
            |relative: &Spanned<String>| path.parent().unwrap_or(path).join(&relative.node);
        for declaration in parsed.file.declarations {
            match &declaration.node {
                Declaration::Import(import) => self.source(&beside(import), import.span),
                Declaration::Language(language) => match &language.catalogue {
                    Some(path) if self.syntax.options.keeps_language(&language.name.node) => {
                        self.catalogue(&beside(path), path.span)
                    }
                    Some(path) => self.unused_catalogue(&beside(path)),
                    None => {}
                },
                Declaration::Broken { keyword, .. } if keyword.node == "import" => {
                    self.syntax.is_partial = true
                }
                Declaration::Display(_)
                | Declaration::Marker(_)
                | Declaration::Stack(_)
                | Declaration::Variable(_)
                | Declaration::List(_)
                | Declaration::Action(_)
                | Declaration::Glyph(_)
                | Declaration::Animation(_)
                | Declaration::Template(_)
                | Declaration::Screen(_)
                | Declaration::Handler(_)
                | Declaration::Test(_)
                | Declaration::Broken { .. } => {}
            }
            self.syntax.declarations.push(declaration);
        }
        self.importing.pop();
    }

    fn decoded_source(&mut self, path: &Path, mention: Span) -> Option<FileId> {
        if self.importing.len() > limits::IMPORT_DEPTH {
            let help = "import the files from the root file, not from one another";
            self.diagnostics.report(over_limit(
                mention,
                "nested imports",
                limits::IMPORT_DEPTH,
                help,
            ));
            return None;
        }
        match encoding::decode(&self.read(path, mention, |files| files.read(path))?) {
            Ok((text, encoding)) => Some(self.syntax.sources.add(path, text, Some(encoding))),
            Err(mut error) => {
                let file = self.syntax.sources.add(path, std::mem::take(&mut error.text), None);
                self.diagnostics.report(errors::not_unicode(file, error));
                None
            }
        }
    }

    fn catalogue(&mut self, path: &Path, mention: Span) {
        let Some(bytes) = self.read(path, mention, |files| files.read_catalogue(path)) else {
            return;
        };
        let (text, messages) = match catalogue::decode(&bytes) {
            Ok(text) => {
                let messages = catalogue::parse(&text);
                (text, messages)
            }
            Err(error) => (String::from_utf8_lossy(&bytes).into_owned(), Err(error)),
        };
        let file = self.syntax.sources.add(path, text, None);
        match messages {
            Ok(messages) => {
                _ = self.syntax.catalogues.insert(mention, Catalogue { file, messages })
            }
            Err(error) => self.diagnostics.report(errors::bad_catalogue(file, error)),
        }
    }

    /// That of a language which is left out may be faulty or missing. It is listed only so that no
    /// output replaces it.
    fn unused_catalogue(&mut self, path: &Path) {
        let has_room = self.syntax.sources.iter().count() < limits::FILES;
        if has_room && self.files.read_catalogue(path).is_ok() {
            self.syntax.sources.add(path, String::new(), None);
        }
    }

    fn read(
        &mut self,
        path: &Path,
        mention: Span,
        read: impl FnOnce(&mut dyn Files) -> io::Result<Vec<u8>>,
    ) -> Option<Vec<u8>> {
        if self.syntax.sources.iter().count() >= limits::FILES {
            self.diagnostics.report(over_limit(
                mention,
                "files",
                limits::FILES,
                "join some of the files",
            ));
            return None;
        }
        let error = match read(self.files) {
            Ok(bytes) if self.bytes + bytes.len() <= limits::SOURCE_BYTES => {
                self.bytes += bytes.len();
                return Some(bytes);
            }
            Ok(_) => errors::too_large(mention, path),
            Err(error) => errors::unreadable(mention, path, &error),
        };
        // The file is still an input: a build script must run again when it appears.
        self.syntax.sources.add(path, String::new(), None);
        self.diagnostics.report(error);
        None
    }
}

pub(crate) fn span_in(file: FileId, range: &std::ops::Range<usize>) -> Span {
    Span { file, start: range.start as u32, end: range.end as u32 }
}
