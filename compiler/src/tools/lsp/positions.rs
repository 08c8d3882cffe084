//! Between byte offsets and the protocol's lines and UTF-16 units.
//!
//! A source's line ends are all LF. The editor may have CRLF, which moves no position.

use gen_lsp_types::{Position, Range};

use crate::Source;

pub fn position(source: &Source, offset: usize) -> Position {
    let line = source.location(offset).line;
    let before = source.text.get(source.line_range(line).start..offset).unwrap_or_default();
    Position { line: line as u32 - 1, character: before.encode_utf16().count() as u32 }
}

pub fn range(source: &Source, bytes: std::ops::Range<usize>) -> Range {
    Range { start: position(source, bytes.start), end: position(source, bytes.end) }
}

/// A position past the end of its line or of the file stands for that end.
pub fn offset(source: &Source, position: Position) -> usize {
    let line = source.line_range((position.line as usize).saturating_add(1));
    let text = source.text.get(line.clone()).unwrap_or_default().trim_end_matches('\n');
    let mut units = 0;
    let found = text.char_indices().find(|(_, character)| {
        units += character.len_utf16();
        units > position.character as usize
    });
    line.start + found.map_or(text.len(), |(index, _)| index)
}
