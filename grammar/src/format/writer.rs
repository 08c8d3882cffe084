//! Writes tokens, and carries over the comments and empty lines between them.

use crate::node::{Node, Rule};
use crate::scan::{LINE_ENDS, is_blank};

const INDENT: &str = "  ";

/// How a token follows the one before. A comment between them ends the line in any case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Join {
    Tight,
    Blank,
    /// On a new line if the source has it so, else after a blank.
    AsWritten,
    /// On a new line if the source has it so, else after `; `.
    Statement,
    Line,
    /// First in a spread block.
    Indent,
    /// The bracket that closes a spread block.
    Outdent,
    /// The bracket that closes a block of nothing but comments.
    EmptyBlock,
}

pub struct Writer<'a> {
    source: &'a str,
    /// The offset in the source after the last token that was written.
    position: usize,
    output: String,
    depth: usize,
    /// A frame's line runs to the last `|`, so nothing may be moved up to join it.
    line_has_frame: bool,
}

impl<'a> Writer<'a> {
    pub fn new(source: &'a str) -> Self {
        Writer { source, position: 0, output: String::new(), depth: 0, line_has_frame: false }
    }

    pub fn token(&mut self, token: &Node, join: Join) {
        let range = token.span().range();
        let opens = matches!(join, Join::Indent | Join::EmptyBlock);
        let closes = matches!(join, Join::Outdent | Join::EmptyBlock);
        self.depth += usize::from(opens);
        let gap = self.comments(range.start, join);
        self.depth -= usize::from(closes);
        let starts_line = match join {
            Join::Tight | Join::Blank => gap.has_comment || gap.ends_line && self.line_has_frame,
            Join::AsWritten | Join::Statement => gap.ends_line,
            Join::Line | Join::Indent | Join::Outdent | Join::EmptyBlock => true,
        };
        match join {
            _ if starts_line || self.output.is_empty() => {
                self.start_line(gap.has_empty_line && !closes)
            }
            Join::Tight => {}
            Join::Statement => self.output.push_str("; "),
            _ => self.output.push(' '),
        }
        self.output.push_str(token.text());
        self.line_has_frame |= token.rule() == Rule::frame_line;
        self.position = range.end;
    }

    pub fn comma(&mut self) {
        self.output.push(',');
    }

    pub fn finish(mut self) -> String {
        self.comments(self.source.len(), Join::Line);
        self.start_line(false);
        self.output
    }

    /// Writes the comments that stand before `end`, and tells what else is there.
    fn comments(&mut self, end: usize, join: Join) -> Gap {
        let text = self.source.get(self.position..end).unwrap_or_default().replace("\r\n", "\n");
        let lines: Vec<_> = text.split(LINE_ENDS).collect();
        let mut gap = Gap { ends_line: lines.len() > 1, has_comment: false, has_empty_line: false };
        let mut keeps_empty_line =
            matches!(join, Join::AsWritten | Join::Statement | Join::Line | Join::Outdent);
        for (index, line) in lines.iter().enumerate() {
            let Some((_, comment)) = line.split_once("//") else {
                let is_whole = index > 0 && index + 1 < lines.len();
                gap.has_empty_line |= keeps_empty_line && is_whole && line.chars().all(is_blank);
                continue;
            };
            if index == 0 && !self.output.is_empty() {
                self.output.push(' ');
            } else {
                self.start_line(std::mem::take(&mut gap.has_empty_line));
                keeps_empty_line = true;
            }
            self.output.extend(["//", comment.trim_end_matches(is_blank)]);
            gap.has_comment = true;
        }
        gap
    }

    fn start_line(&mut self, after_empty_line: bool) {
        if !self.output.is_empty() {
            self.output.push_str(if after_empty_line { "\n\n" } else { "\n" });
            self.output.extend(std::iter::repeat_n(INDENT, self.depth));
        }
        self.line_has_frame = false;
    }
}

/// What stands between two tokens.
struct Gap {
    ends_line: bool,
    has_comment: bool,
    /// Whether an empty line that is worth keeping follows the last comment.
    has_empty_line: bool,
}
