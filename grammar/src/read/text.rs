//! Reads the insides of strings: escapes, fields and formats.

use super::expression::expression;
use crate::error::{Cause, Result, SyntaxError};
use crate::guesses::mended_field;
use crate::node::{Node, Origin, Rule};
use crate::recovery::{diagnose, too_deep};
use crate::scan::is_blank;
use crate::tree::{Align, Field, Format, Segment, Spanned, Text};

/// Lower codes show the custom glyph slots, which belong to the compiler.
const FIRST_ROM_CODE: u8 = 0x10;

/// Reads a string that is shown on the display.
pub fn text(string: &Node) -> Result<Text> {
    let inside = inside(string.text());
    let segments = segments(string.origin, Rule::string_parts, inside)?;
    Ok(Text { segments, message: unescape(inside).0, span: string.span() })
}

/// Reads a path or a test's name, where braces have no meaning.
pub fn plain(string: &Node) -> Result<Spanned<String>> {
    match unescape(inside(string.text())) {
        (text, None) => Ok(string.spanned(text)),
        (_, Some(backslash)) => {
            Err(SyntaxError::new(Cause::PlainBackslash, string.origin.span(backslash)))
        }
    }
}

/// Splits `text` by `rule`, which says what its backslashes mean.
pub fn segments<'a>(
    origin: &'a Origin<'a>,
    rule: Rule,
    text: &'a str,
) -> Result<Vec<Spanned<Segment>>> {
    // Most strings are plain, and a run of the grammar has a fixed cost.
    if !text.is_empty() && !text.contains(['{', '}', '\\']) {
        return Ok(vec![Spanned {
            node: Segment::Characters(text.to_owned()),
            span: origin.span(text),
        }]);
    }
    let mut segments: Vec<Spanned<Segment>> = Vec::new();
    for part in origin.parse(rule, text).into_iter().flatten().flat_map(|parts| parts.children()) {
        let next = part.spanned(segment(&part)?);
        match (segments.last_mut(), &next.node) {
            (
                Some(Spanned { node: Segment::Characters(earlier), span }),
                Segment::Characters(more),
            ) => {
                earlier.push_str(more);
                *span = span.to(next.span);
            }
            _ => segments.push(next),
        }
    }
    Ok(segments)
}

/// The text between two ASCII delimiters.
pub fn inside(delimited: &str) -> &str {
    delimited.get(1..delimited.len().saturating_sub(1)).unwrap_or_default()
}

/// Undoes `\"` and `\\`, and finds the first backslash that starts neither.
fn unescape(text: &str) -> (String, Option<&str>) {
    let mut unescaped = String::with_capacity(text.len());
    let mut other = None;
    let mut characters = text.char_indices().peekable();
    while let Some((index, c)) = characters.next() {
        let escaped = characters.next_if(|&(_, next)| c == '\\' && matches!(next, '"' | '\\'));
        if c == '\\' && escaped.is_none() {
            other = other.or(text.get(index..=index));
        }
        unescaped.push(escaped.map_or(c, |(_, escaped)| escaped));
    }
    (unescaped, other)
}

fn segment(part: &Node) -> Result<Segment> {
    let text = part.text();
    match part.rule() {
        Rule::characters | Rule::backslash => Ok(Segment::Characters(text.to_owned())),
        Rule::doubled_brace | Rule::escape => {
            Ok(Segment::Characters(text.chars().skip(1).collect()))
        }
        Rule::braced => field(part).map(Segment::Field),
        Rule::code => match u8::from_str_radix(text.trim_start_matches("\\x"), 16) {
            Ok(code @ FIRST_ROM_CODE..) => Ok(Segment::Code(code)),
            _ => Err(part.error(Cause::GlyphSlotCode)),
        },
        _ => Err(part.error(match text {
            "{" => Cause::UnclosedField,
            "}" => Cause::LoneCloseBrace,
            _ => Cause::UnknownEscape(text.replace(char::is_control, " ")),
        })),
    }
}

fn field(braced: &Node) -> Result<Field> {
    let (origin, text) = (braced.origin, braced.text());
    let value = inside(text).split(':').next().unwrap_or_default();
    if value.trim_matches(is_blank).is_empty() {
        return Err(braced.error(Cause::EmptyField));
    }
    // Without strings and comments, every bracket in the text is one that the grammar will see.
    if let Some((banned, found)) =
        ["\"", "//"].iter().find_map(|&banned| Some((banned, text.matches(banned).next()?)))
    {
        return Err(SyntaxError::new(Cause::NotInField(banned), origin.span(found)));
    }
    if let Some(bracket) =
        too_deep(value.matches(['(', ')', '[', ']']).map(|bracket| (bracket, bracket)))
    {
        return Err(SyntaxError::new(Cause::DeepNesting, origin.span(bracket)));
    }
    let mut parsed = origin
        .parse(Rule::field, text)
        .map_err(|failure| diagnose(origin, text, &failure, None))?;
    let field = parsed.next().ok_or_else(|| braced.unreadable())?;
    Ok(Field {
        edit: field.has(Rule::kw_edit),
        value: expression(&field.first(Rule::expression)?)?,
        format: field
            .find(Rule::format_text)
            .map(|text| format(&text, &field.first(Rule::colon)?, value))
            .transpose()?,
    })
}

fn format(node: &Node, colon: &Node, value: &str) -> Result<Spanned<Format>> {
    let text = node.text().trim_end_matches(is_blank);
    if text.is_empty() {
        return Err(colon.error(Cause::BadFormat));
    }
    let parsed = node.origin.parse(Rule::format, text).ok().and_then(|mut parsed| parsed.next());
    let parts = parsed.ok_or_else(|| {
        let mended = mended_field(value.trim_matches(is_blank), text);
        node.error(mended.map_or(Cause::BadFormat, |mended| Cause::ForeignFormat { mended }))
    })?;
    let count = |rule| parts.find(rule).map(|digits| digits.text().parse().unwrap_or(u32::MAX));
    Ok(parts.spanned(Format {
        align: parts.find(Rule::align).map(|align| match align.text() {
            "<" => Align::Left,
            "^" => Align::Center,
            _ => Align::Right,
        }),
        plus: parts.has(Rule::plus),
        zeros: parts.has(Rule::zeros),
        width: count(Rule::width),
        thousands: parts.has(Rule::comma),
        decimals: count(Rule::decimals),
        hex: parts.has(Rule::hex),
        mask: parts.has(Rule::mask),
    }))
}
