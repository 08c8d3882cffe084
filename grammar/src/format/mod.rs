//! The formatter. It changes only what stands between tokens, and commas and semicolons that mean nothing.
//!
//! The author chooses where lines end: a block or list on one line stays there, and any other is opened out with its
//! brackets on lines of their own.

mod writer;

use crate::error::{Errors, SyntaxError};
use crate::node::{Node, Rule};
use crate::recovery::{self, Mended};
use crate::scan::{self, LINE_ENDS};
use crate::tree::FileId;
use writer::{Join, Writer};

/// Formats a source file, with LF line ends and no byte order mark. Spans in errors have the default [`FileId`].
///
/// ```
/// let formatted = lcdc_grammar::format("menu main\n{item\"Start\"=>{emit start;back;}\n}");
/// assert_eq!(formatted.unwrap(), "menu main {\n  item \"Start\" => { emit start; back }\n}\n");
/// ```
pub fn format(source: &str) -> Result<String, Vec<SyntaxError>> {
    let errors = crate::tree::parse(source, FileId::default()).errors;
    if !errors.is_empty() {
        return Err(errors);
    }
    let mut writer = Writer::new(source);
    for section in recovery::sections(&scan::code_tokens(source)) {
        let mended = Mended::new(source, section, FileId::default(), &mut Errors::default());
        let origin = mended.origin();
        for declaration in origin.declarations().map_err(|error| vec![error])? {
            write(&declaration, Join::Statement, &mut writer);
        }
    }
    Ok(writer.finish())
}

/// Writes a node, whose first token follows the one before by `join`.
fn write(node: &Node, join: Join, writer: &mut Writer) {
    let parent = node.rule();
    let children: Vec<_> = node
        .children()
        .filter(|child| child.rule() != Rule::comma || !owns_commas(parent))
        .collect();
    if children.is_empty() {
        return writer.token(node, join);
    }
    let is_spread = is_spread(node);
    let mut is_inside = false;
    for (index, child) in children.iter().enumerate() {
        let before = index.checked_sub(1).and_then(|index| children.get(index));
        if is_close(child) {
            is_inside = false;
        }
        write(
            child,
            before.map_or(join, |before| join_between(before, child, parent, is_spread)),
            writer,
        );
        if is_inside
            && is_list(parent)
            && (is_spread || !children.get(index + 1).is_some_and(is_close))
        {
            writer.comma();
        }
        if is_open(child) {
            is_inside = true;
        }
    }
}

fn join_between(before: &Node, child: &Node, parent: Rule, parent_is_spread: bool) -> Join {
    use Rule::*;
    match (before.rule(), child.rule()) {
        _ if is_open(before) && is_close(child) && parent_is_spread => Join::EmptyBlock,
        _ if is_open(before) && parent_is_spread => Join::Indent,
        _ if is_close(child) && parent_is_spread => Join::Outdent,
        (open_brace, close_brace)
        | (open_round | open_square, _)
        | (_, close_round | close_square) => Join::Tight,
        (open_brace, _) | (_, close_brace) => Join::Blank,
        (dots | frame_line, _) if parent_is_spread => Join::Line,
        (statement_or_skipped | command_or_skipped | step_or_skipped, _) => Join::Statement,
        // A minus that touched the digits would become a part of the number.
        (negate, number) if !child.text().starts_with('-') => Join::Blank,
        (negate | through, _)
        | (_, through | comma | colon | arguments | parameters | index | length) => Join::Tight,
        (_, open_round) if matches!(parent, action | text_type | fill) => Join::Tight,
        (_, kw_else) if is_spread(before) => Join::Blank,
        (_, open_brace | statements | commands | pieces | steps | frame | drawing) => Join::Blank,
        _ => Join::AsWritten,
    }
}

/// Whether the brackets among a node's children go on separate lines.
fn is_spread(node: &Node) -> bool {
    let Some(open) = node.children().find(is_open) else { return false };
    let inside =
        node.text().get(open.span().range().end - node.span().range().start..).unwrap_or_default();
    let is_empty =
        node.children().nth_back(1).as_ref().is_some_and(is_open) && !inside.contains("//");
    !is_empty && inside.contains(LINE_ENDS)
}

/// Whether a node's brackets hold elements that commas separate.
fn is_list(rule: Rule) -> bool {
    matches!(
        rule,
        Rule::arguments
            | Rule::array
            | Rule::bytes
            | Rule::parameters
            | Rule::action
            | Rule::choice
    )
}

/// Whether the formatter decides where a node has commas.
fn owns_commas(rule: Rule) -> bool {
    is_list(rule) || matches!(rule, Rule::animation | Rule::press | Rule::fill)
}

fn is_open(node: &Node) -> bool {
    matches!(node.rule(), Rule::open_brace | Rule::open_round | Rule::open_square)
}

fn is_close(node: &Node) -> bool {
    matches!(node.rule(), Rule::close_brace | Rule::close_round | Rule::close_square)
}
