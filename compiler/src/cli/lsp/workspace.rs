//! The editor's buffers, and which program a file belongs to.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::io;
use std::path::{Path, PathBuf};

use gen_lsp_types::{self as lsp, TextDocumentContentChangeEvent as Change, Uri};
use lcdc_grammar::ast::Declaration;

use super::{positions, uri};
use crate::source::encoding::{self, with_lf};
use crate::{Disk, FileId, Files, Source, Sources};

/// The search for importers gives up after this many files and folders, the shallowest first.
const MOST_SCANNED: usize = 20_000;
const SKIPPED_FOLDERS: [&str; 2] = ["target", "node_modules"];

/// All paths here are [`uri::identity`]s.
#[derive(Clone, Default)]
pub struct Workspace {
    pub folders: BTreeSet<PathBuf>,
    pub buffers: BTreeMap<PathBuf, Buffer>,
    /// The imports and catalogues that each source file names.
    links: BTreeMap<PathBuf, Vec<PathBuf>>,
}

#[derive(Clone)]
pub struct Buffer {
    pub uri: Uri,
    pub version: i32,
    pub text: String,
}

impl Workspace {
    pub fn open(&mut self, params: lsp::DidOpenTextDocumentParams) {
        let lsp::TextDocumentItem { uri, version, text, .. } = params.text_document;
        self.buffers.insert(uri::to_path(&uri.0), Buffer { uri, version, text });
        self.scan();
    }

    pub fn change(&mut self, params: lsp::DidChangeTextDocumentParams) {
        let path = uri::to_path(&params.text_document.text_document_identifier.uri.0);
        let Some(buffer) = self.buffers.get_mut(&path) else { return };
        buffer.version = params.text_document.version;
        for change in params.content_changes {
            buffer.text = match change {
                Change::TextDocumentContentChangeWholeDocument(whole) => whole.text,
                // Whole texts were asked for, but a part must not be taken for the whole.
                Change::TextDocumentContentChangePartial(part) => {
                    let mut source = source_of(&buffer.text);
                    let [start, end] = [part.range.start, part.range.end]
                        .map(|end| positions::offset(&source, end));
                    source.text.replace_range(start..end.max(start), &part.text);
                    source.text
                }
            };
        }
        self.links.remove(&path);
        self.link(path);
    }

    pub fn close(&mut self, params: &lsp::DidCloseTextDocumentParams) {
        self.buffers.remove(&uri::to_path(&params.text_document.uri.0));
        self.scan();
    }

    /// Reads the links of the source files in the workspace, beside each buffer and one folder up.
    pub fn scan(&mut self) {
        let near: BTreeSet<&Path> =
            self.buffers.keys().flat_map(|path| path.ancestors().skip(1).take(2)).collect();
        let mut pending: VecDeque<(PathBuf, bool)> = (near.into_iter().map(|near| (near, false)))
            .chain(self.folders.iter().map(|folder| (folder.as_path(), true)))
            .map(|(folder, descends)| (folder.to_owned(), descends))
            .collect();
        let mut files: Vec<PathBuf> = self.buffers.keys().cloned().collect();
        let mut budget = MOST_SCANNED;
        while let Some((folder, descends)) = pending.pop_front().filter(|_| budget > 0) {
            for entry in folder.read_dir().into_iter().flatten().flatten().take(budget) {
                budget -= 1;
                let name = entry.file_name().to_string_lossy().into_owned();
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    let is_skipped = name.starts_with('.') || SKIPPED_FOLDERS.contains(&&*name);
                    pending.extend((descends && !is_skipped).then(|| (entry.path(), true)));
                } else if name.ends_with(".lcd") {
                    files.push(uri::identity(&entry.path()));
                }
            }
        }
        self.links.clear();
        files.into_iter().for_each(|file| self.link(file));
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
            let parsed = lcdc_grammar::parse(if may_link { &text } else { "" }, FileId(0));
            let named = parsed.file.declarations.into_iter().filter_map(|own| match own.node {
                Declaration::Import(import) => Some(import),
                Declaration::Language(language) => language.catalogue,
                _ => None,
            });
            let folder = path.parent().unwrap_or(&path);
            let links: Vec<_> =
                named.map(|named| uri::identity(&folder.join(named.node))).collect();
            pending.extend(links.iter().cloned());
            self.links.insert(path, links);
        }
    }

    /// The root files of the programs that hold a file. A source that none imports is its own root.
    pub fn roots(&self, path: &Path) -> Vec<PathBuf> {
        let (mut seen, mut pending, mut roots) = (BTreeSet::new(), vec![path], BTreeSet::new());
        while let Some(file) = pending.pop() {
            if seen.insert(file) {
                let known = pending.len();
                let names_it = |links: &[PathBuf]| links.iter().any(|link| link == file);
                let importers = self.links.iter().filter(|(_, links)| names_it(links));
                pending.extend(importers.map(|(importer, _)| importer.as_path()));
                roots.extend((pending.len() == known).then_some(file));
            }
        }
        // In a circle of imports every file has an importer.
        roots.extend(roots.is_empty().then_some(path));
        roots.into_iter().filter(|root| !is_catalogue(root)).map(Path::to_owned).collect()
    }

    /// A source file as the editor has it, or else the disk.
    pub fn source(&self, path: &Path) -> Option<Source> {
        let bytes = Files::read(&mut &*self, path).ok().filter(|_| !is_catalogue(path))?;
        Some(source_of(&encoding::decode(&bytes).ok()?.0))
    }

    /// The editor's own spelling, if it has the file open.
    pub fn uri(&self, path: &Path) -> Uri {
        self.buffers.get(path).map_or_else(|| uri::from_path(path), |buffer| buffer.uri.clone())
    }
}

impl Files for &Workspace {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        match self.buffers.get(&uri::identity(path)) {
            // The mark says that this is UTF-8, whatever charset a catalogue's header names.
            Some(buffer) => Ok(format!("\u{FEFF}{}", buffer.text).into_bytes()),
            // A pipe or a device could block, or be the editor's own connection.
            None if path.exists() && !path.is_file() && !path.is_dir() => {
                Err(io::ErrorKind::Unsupported.into())
            }
            None => Disk.read(path),
        }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        uri::identity(path)
    }
}

fn is_catalogue(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "po" || extension == "pot")
}

fn source_of(text: &str) -> Source {
    let mut sources = Sources::default();
    let id = sources.add(Path::new(""), with_lf(text), None);
    sources.file(id).clone()
}
