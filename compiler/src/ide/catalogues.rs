//! Keeps catalogues in step with a rename.
//!
//! A `msgid` holds its string's fields, and a `msgctxt` is the name of a screen or a choice. A
//! message may also serve strings that do not change, and is then copied.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::Path;

use super::analysis::{Analysis, holds};

use super::navigation::Uses;
use super::rename::Edits;
use crate::Span;
use crate::passes::declare::name_of;
use crate::source::catalogue::{Message, bare_field, field_texts};
use crate::source::load::{Catalogue, span_in};

/// The texts of a message.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Form {
    context: Option<String>,
    message: String,
    translation: String,
}

pub fn follow<'a>(programs: &'a [Uses], new: &str, edits: &mut Edits<'a>) {
    let mut readers: BTreeMap<&Path, Vec<(&Uses, &Catalogue)>> = BTreeMap::new();
    for uses in programs {
        for catalogue in uses.analysis.syntax.catalogues.values() {
            readers.entry(uses.analysis.path(catalogue.file)).or_default().push((uses, catalogue));
        }
    }
    for readers in readers.values() {
        let Some((first, catalogue)) = readers.first() else { continue };
        let key = |message: &Message| (message.context.clone(), message.message.clone());
        let mut taken: BTreeSet<_> = catalogue.messages.iter().map(key).collect();
        for message in &catalogue.messages {
            let mut forms: BTreeSet<Form> =
                readers.iter().flat_map(|(uses, _)| needed_forms(message, uses, new)).collect();
            let stays = forms
                .iter()
                .any(|form| (form.context.clone(), form.message.clone()) == key(message));
            forms.retain(|form| taken.insert((form.context.clone(), form.message.clone())));
            let replacement = if stays { None } else { forms.pop_first() };
            for (range, text) in rewritten(message, replacement, &forms) {
                edits.add(&first.analysis, span_in(catalogue.file, &range), text);
            }
        }
    }
}

/// What a message must become for each of a program's strings that it may serve.
fn needed_forms(message: &Message, uses: &Uses, new: &str) -> Vec<Form> {
    let Uses { analysis, occurrences, .. } = uses;
    let topic = message.context.as_ref().and_then(|context| declared(analysis, context));
    let is_renamed = occurrences.iter().any(|name| Some(name.span) == topic);
    let form = |fields: &[Span]| {
        let renamed = |field: &Span| {
            (bare_field(analysis.sources().text(*field)), field_after(*field, uses, new))
        };
        let fields: BTreeMap<String, String> = fields.iter().map(renamed).collect();
        Form {
            context: if is_renamed { Some(new.to_owned()) } else { message.context.clone() },
            message: with_fields(&message.message, &fields),
            translation: with_fields(&message.translation, &fields),
        }
    };
    let strings = analysis.messages.iter().filter(|(id, _)| *id == message.message);
    let forms: Vec<Form> = strings.map(|(_, fields)| form(fields)).collect();
    // `On`, `Off` and the names of members are shown without a string.
    if forms.is_empty() && topic.is_some() { vec![form(&[])] } else { forms }
}

fn declared(analysis: &Analysis, wanted: &str) -> Option<Span> {
    let mut names = analysis.syntax.declarations.iter().filter_map(|own| name_of(&own.node));
    names.find(|name| name.node == wanted).map(|name| name.span)
}

fn field_after(field: Span, uses: &Uses, new: &str) -> String {
    let mut text = uses.analysis.sources().text(field).to_owned();
    for name in uses.occurrences.iter().rev().filter(|name| holds(field, name.span)) {
        let start = (name.span.start - field.start) as usize;
        text.replace_range(start..start + name.span.range().len(), new);
    }
    text
}

/// Replaces the fields that have changed. A translator's blanks in a field do not count.
fn with_fields(text: &str, fields: &BTreeMap<String, String>) -> String {
    let mut replaced = text.to_owned();
    for old in field_texts(text).into_iter().rev() {
        if let Some(new) =
            fields.get(&bare_field(old)).filter(|new| bare_field(new) != bare_field(old))
        {
            let start = old.as_ptr().addr() - text.as_ptr().addr();
            replaced.replace_range(start..start + old.len(), new);
        }
    }
    replaced
}

fn rewritten(
    message: &Message,
    replacement: Option<Form>,
    copies: &BTreeSet<Form>,
) -> Vec<(Range<usize>, String)> {
    let mut edits = Vec::new();
    if let Some(Form { context, message: id, translation }) = replacement {
        let texts = [
            (&message.context_range, message.context.as_ref(), context),
            (&message.message_range, Some(&message.message), Some(id)),
            (&message.translation_range, Some(&message.translation), Some(translation)),
        ];
        for (range, old, new) in texts {
            edits.extend(
                new.filter(|new| Some(new) != old).map(|new| (range.clone(), quoted(&new))),
            );
        }
    }
    let copy = |form: &Form| {
        let flag = if message.fuzzy { "#, fuzzy\n" } else { "" };
        let context = form.context.as_ref().map(|context| format!("msgctxt {}\n", quoted(context)));
        let (id, translation) = (quoted(&form.message), quoted(&form.translation));
        format!("\n\n{flag}{}msgid {id}\nmsgstr {translation}", context.unwrap_or_default())
    };
    if !copies.is_empty() {
        edits.push((message.end..message.end, copies.iter().map(copy).collect()));
    }
    edits
}

fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", escaped.replace('\n', "\\n").replace('\r', "\\r"))
}
