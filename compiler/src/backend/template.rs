//! The gettext template: each string that can be translated, and the room that it has.

use std::collections::HashMap;

use crate::diagnostic::words::count;
use crate::model::MessageUse;
use crate::source::catalogue::{self, TemplateMessage};
use crate::{FileId, Program, Sources};

pub fn text(program: &Program, sources: &Sources) -> String {
    let mut uses: Vec<&MessageUse> = program.messages.iter().collect();
    uses.sort_by_key(|message| message.span);
    let mut groups: Vec<(Option<&String>, Vec<&MessageUse>)> = Vec::new();
    let mut places = HashMap::new();
    for message in uses {
        // The plain entry stays, for the languages that need no other.
        for context in std::iter::once(None).chain(message.context.iter().map(Some)) {
            let place = *places.entry((context, &message.message)).or_insert_with(|| {
                groups.push((context, Vec::new()));
                groups.len() - 1
            });
            if let Some((_, group)) = groups.get_mut(place) {
                group.push(message);
            }
        }
    }
    let messages: Vec<TemplateMessage> =
        groups.iter().filter_map(|(context, uses)| message(*context, uses, sources)).collect();
    catalogue::template(&program.file_name, &messages)
}

fn message(
    context: Option<&String>,
    uses: &[&MessageUse],
    sources: &Sources,
) -> Option<TemplateMessage> {
    let folder = sources.file(FileId(0)).path.parent()?;
    let reference = |message: &&MessageUse| {
        let path = &sources.file(message.span.file).path;
        let relative = path.strip_prefix(folder).unwrap_or(path);
        (relative.to_string_lossy().replace('\\', "/"), sources.location(message.span).line)
    };
    let mut references: Vec<_> = uses.iter().map(reference).collect();
    references.dedup();

    let text = &uses.first()?.message;
    let has_fields = text.replace("{{", "").contains('{');
    let room = uses.iter().filter_map(|message| Some((message.width?, message.field_width)));
    let mut notes = vec![match room.min_by_key(|(width, fields)| width.saturating_sub(*fields)) {
        Some((width, fields)) if has_fields => {
            format!("At most {}, of which the fields take {fields}.", count(width, "column"))
        }
        Some((width, _)) => format!("At most {}.", count(width, "column")),
        None => "Any length: it is wrapped, or moves.".to_owned(),
    }];
    notes.extend(has_fields.then(|| "Keep each {field} as it is; their order is free.".to_owned()));
    Some(TemplateMessage { context: context.cloned(), message: text.clone(), references, notes })
}
