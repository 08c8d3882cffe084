//! Writes the template from which translators start a catalogue.

use std::collections::HashMap;

use ferrocat_po::{Header, MsgStr, PoFile, PoItem, SerializeOptions};

/// A text to be translated.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TemplateMessage {
    /// What tells this message apart from an equal one with another meaning.
    pub context: Option<String>,
    /// The text in the source's language.
    pub message: String,
    /// The file and line of each use.
    pub references: Vec<(String, usize)>,
    /// Remarks for the translator.
    pub notes: Vec<String>,
}

/// Writes a gettext template, with the messages in the order given.
///
/// Equal messages are listed once. The empty message is left out, because gettext keeps it for
/// the header. No date is written, so the same messages always give the same bytes.
pub fn template(project: &str, messages: &[TemplateMessage]) -> String {
    let mut items = Vec::new();
    let mut positions = HashMap::new();
    for message in messages.iter().filter(|message| !message.message.is_empty()) {
        let position =
            *positions.entry((&message.context, &message.message)).or_insert_with(|| {
                items.push(untranslated(message));
                items.len() - 1
            });
        if let Some(item) = items.get_mut(position) {
            add_comments(item, message);
        }
    }
    let file = PoFile { headers: headers(project), items, ..PoFile::default() };
    ferrocat_po::stringify_po(&file, &SerializeOptions::default())
}

fn untranslated(message: &TemplateMessage) -> PoItem {
    PoItem {
        msgctxt: message.context.clone(),
        msgid: message.message.clone(),
        msgstr: MsgStr::Singular(String::new()),
        ..PoItem::default()
    }
}

fn add_comments(item: &mut PoItem, message: &TemplateMessage) {
    for note in message.notes.iter().flat_map(|note| note.lines()).map(on_one_line) {
        if !item.extracted_comments.contains(&note) {
            item.extracted_comments.push(note);
        }
    }
    for (file, line) in &message.references {
        let reference = format!("{}:{line}", on_one_line(file));
        if !item.references.contains(&reference) {
            item.references.push(reference);
        }
    }
}

/// The fields that `msgfmt --check` asks for. `msginit` fills in those about the translator.
fn headers(project: &str) -> Vec<Header> {
    let fields = [
        ("Project-Id-Version", on_one_line(project)),
        ("PO-Revision-Date", String::new()),
        ("Last-Translator", String::new()),
        ("Language-Team", String::new()),
        ("Language", String::new()),
        ("MIME-Version", "1.0".into()),
        ("Content-Type", "text/plain; charset=UTF-8".into()),
        ("Content-Transfer-Encoding", "8bit".into()),
    ];
    fields.into_iter().map(|(key, value)| Header { key: key.into(), value }).collect()
}

fn on_one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}
