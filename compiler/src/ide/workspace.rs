//! The editor's open files, and which program a file belongs to.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lcdc_grammar::tree::Declaration;

use crate::source::{catalogue, encoding};
use crate::{FileId, Files, Source, Sources};

/// Open files, whose texts hide those of the saved ones. Every path is an [identity](Self::identity).
#[derive(Clone)]
pub struct Workspace {
    saved: Rc<RefCell<dyn Files>>,
    open: BTreeMap<PathBuf, String>,
    /// The imports and catalogues that each source file names.
    links: BTreeMap<PathBuf, Vec<PathBuf>>,
}

/// A workspace with no saved files.
impl Default for Workspace {
    fn default() -> Self {
        const NONE: &[(&str, &str)] = &[];
        Workspace::new(NONE)
    }
}

impl Workspace {
    /// A workspace that reads from `saved` what is not open.
    pub fn new(saved: impl Files + 'static) -> Self {
        let saved = Rc::new(RefCell::new(saved));
        Workspace { saved, open: BTreeMap::new(), links: BTreeMap::new() }
    }

    /// The one path that stands for all paths of a file.
    pub fn identity(&self, path: &Path) -> PathBuf {
        self.saved.borrow().identity(path)
    }

    /// Opens a file, or changes the text of an open one.
    pub fn set_text(&mut self, path: &Path, text: String) {
        self.open.insert(path.to_owned(), text);
        self.relink(path);
    }

    /// Lets the saved text of a file count again.
    pub fn close(&mut self, path: &Path) {
        self.open.remove(path);
        self.relink(path);
    }

    /// Names the saved files that may import an open one, and reads all links again.
    pub fn set_saved_sources(&mut self, paths: Vec<PathBuf>) {
        self.links.clear();
        let open: Vec<PathBuf> = self.open.keys().cloned().collect();
        open.into_iter().chain(paths).for_each(|path| self.link(path));
    }

    /// The text of an open file, as it was given.
    pub fn open_text(&self, path: &Path) -> Option<&str> {
        self.open.get(path).map(String::as_str)
    }

    /// A source file or catalogue as the compiler reads it: with LF line ends, and no byte order mark.
    pub fn file(&self, path: &Path) -> Option<Source> {
        let bytes = Files::read(&mut &*self, path).ok()?;
        let text = match is_catalogue(path) {
            true => catalogue::decode(&bytes).ok()?,
            false => encoding::decode(&bytes).ok()?.0,
        };
        let mut sources = Sources::default();
        let id = sources.add(path, text, None);
        Some(sources.file(id).clone())
    }

    /// As [`file`](Self::file), but not for a catalogue.
    pub(super) fn source(&self, path: &Path) -> Option<Source> {
        self.file(path).filter(|_| !is_catalogue(path))
    }

    pub(super) fn open_paths(&self) -> impl Iterator<Item = &Path> {
        self.open.keys().map(PathBuf::as_path)
    }

    fn relink(&mut self, path: &Path) {
        self.links.remove(path);
        self.link(path.to_owned());
    }

    /// Reads the links of a file, and of those that it leads to, unless they are known.
    fn link(&mut self, first: PathBuf) {
        let mut pending = vec![first];
        while let Some(path) = pending.pop() {
            if is_catalogue(&path) || self.links.contains_key(&path) {
                continue;
            }
            let text = self.source(&path).map(|source| source.text).unwrap_or_default();
            let may_link = text.contains("import") || text.contains("language");
            let parsed = lcdc_grammar::tree::parse(if may_link { &text } else { "" }, FileId(0));
            let named = parsed.file.declarations.into_iter().filter_map(|own| match own.node {
                Declaration::Import(import) => Some(import),
                Declaration::Language(language) => language.catalogue,
                _ => None,
            });
            let folder = path.parent().unwrap_or(&path);
            let links: Vec<_> =
                named.map(|named| self.identity(&folder.join(named.node))).collect();
            pending.extend(links.iter().cloned());
            self.links.insert(path, links);
        }
    }

    /// The root files of the programs that hold a file. A source that none imports is its own root.
    pub(super) fn roots(&self, path: &Path) -> Vec<PathBuf> {
        let (mut seen, mut pending, mut roots) = (BTreeSet::new(), vec![path], BTreeSet::new());
        while let Some(file) = pending.pop() {
            if seen.insert(file) {
                let known = pending.len();
                let names_it = |links: &[PathBuf]| links.iter().any(|link| link == file);
                let importers = self.links.iter().filter(|(_, links)| names_it(links));
                pending.extend(importers.map(|(importer, _)| importer.as_path()));
                if pending.len() == known {
                    roots.insert(file);
                }
            }
        }
        // In a circle of imports every file has an importer.
        if roots.is_empty() {
            roots.insert(path);
        }
        roots.into_iter().filter(|root| !is_catalogue(root)).map(Path::to_owned).collect()
    }
}

impl Files for &Workspace {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        match self.open.get(&self.identity(path)) {
            // The mark says that this is UTF-8, whatever charset a catalogue's header names.
            Some(text) => Ok(format!("\u{FEFF}{text}").into_bytes()),
            None => self.saved.borrow_mut().read(path),
        }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        Workspace::identity(self, path)
    }
}

fn is_catalogue(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "po" || extension == "pot")
}
