//! Keeps a workspace in step with the editor's documents and with the disk.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::io;
use std::path::{Path, PathBuf};

use gen_lsp_types::{self as lsp, TextDocumentContentChangeEvent as Change, Uri};

use super::{positions, uri};
use crate::ide::{FileRange, Workspace};
use crate::source::encoding::with_lf;
use crate::{Disk, Files, Sources};

/// The search for importers gives up after this many files and folders, the shallowest first.
const MOST_SCANNED: usize = 20_000;
const SKIPPED_FOLDERS: [&str; 2] = ["target", "node_modules"];

/// All paths here are [`uri::identity`]s.
pub struct Documents {
    pub workspace: Workspace,
    pub folders: BTreeSet<PathBuf>,
    /// The editor's name for each open file, and its version.
    pub open: BTreeMap<PathBuf, (Uri, i32)>,
}

impl Default for Documents {
    fn default() -> Self {
        let workspace = Workspace::new(RegularFiles);
        Documents { workspace, folders: BTreeSet::new(), open: BTreeMap::new() }
    }
}

impl Documents {
    pub fn open(&mut self, params: lsp::DidOpenTextDocumentParams) {
        let lsp::TextDocumentItem { uri, version, text, .. } = params.text_document;
        let path = uri::to_path(&uri.0);
        self.workspace.set_text(&path, text);
        self.open.insert(path, (uri, version));
        self.scan();
    }

    pub fn change(&mut self, params: lsp::DidChangeTextDocumentParams) {
        let path = uri::to_path(&params.text_document.text_document_identifier.uri.0);
        let Some((_, version)) = self.open.get_mut(&path) else { return };
        *version = params.text_document.version;
        let old = self.workspace.open_text(&path).unwrap_or_default().to_owned();
        self.workspace.set_text(&path, params.content_changes.into_iter().fold(old, changed));
    }

    pub fn close(&mut self, params: &lsp::DidCloseTextDocumentParams) {
        let path = uri::to_path(&params.text_document.uri.0);
        self.workspace.close(&path);
        self.open.remove(&path);
        self.scan();
    }

    /// Looks for importers in the editor's folders, beside each open file and one folder up.
    pub fn scan(&mut self) {
        let near: BTreeSet<&Path> =
            self.open.keys().flat_map(|path| path.ancestors().skip(1).take(2)).collect();
        let mut pending: VecDeque<(PathBuf, bool)> = (near.into_iter().map(|near| (near, false)))
            .chain(self.folders.iter().map(|folder| (folder.as_path(), true)))
            .map(|(folder, descends)| (folder.to_owned(), descends))
            .collect();
        let mut files = Vec::new();
        let mut budget = MOST_SCANNED;
        while let Some((folder, descends)) = pending.pop_front().filter(|_| budget > 0) {
            for child in folder.read_dir().into_iter().flatten().flatten().take(budget) {
                budget -= 1;
                let name = child.file_name().to_string_lossy().into_owned();
                if child.file_type().is_ok_and(|kind| kind.is_dir()) {
                    let is_skipped = name.starts_with('.') || SKIPPED_FOLDERS.contains(&&*name);
                    if descends && !is_skipped {
                        pending.push_back((child.path(), true));
                    }
                } else if name.ends_with(".lcd") {
                    files.push(uri::identity(&child.path()));
                }
            }
        }
        self.workspace.set_saved_sources(files);
    }

    /// The file keeps the editor's own spelling, if it is open.
    pub fn location(&self, FileRange { file, range }: &FileRange) -> lsp::Location {
        let own = self.open.get(&file.path).map(|(uri, _)| uri.clone());
        let uri = own.unwrap_or_else(|| uri::from_path(&file.path));
        lsp::Location { uri, range: positions::range(file, range.clone()) }
    }
}

fn changed(text: String, change: Change) -> String {
    match change {
        Change::TextDocumentContentChangeWholeDocument(whole) => whole.text,
        // The server asks for whole texts, but an editor may send a part all the same.
        Change::TextDocumentContentChangePartial(part) => {
            let (mut text, mut sources) = (with_lf(&text), Sources::default());
            let file = sources.add(Path::new(""), text.clone(), None);
            let [start, end] = [part.range.start, part.range.end]
                .map(|end| positions::offset(sources.file(file), end));
            text.replace_range(start..end.max(start), &part.text);
            text
        }
    }
}

/// The disk without its pipes and devices, which could block, or be the editor's own connection.
struct RegularFiles;

impl Files for RegularFiles {
    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        if path.exists() && !path.is_file() && !path.is_dir() {
            return Err(io::ErrorKind::Unsupported.into());
        }
        Disk.read(path)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        uri::identity(path)
    }
}
