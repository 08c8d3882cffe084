//! The fields in a `msgid` or a `msgstr`.

/// The text of each field of a message that parses, with its braces.
pub fn field_texts(mut message: &str) -> Vec<&str> {
    let mut fields = Vec::new();
    while let Some((_, rest)) = message.find('{').map(|open| message.split_at(open)) {
        let end = if rest.starts_with("{{") {
            2
        } else {
            rest.find('}').map_or(rest.len(), |close| close + 1)
        };
        let (field, after) = rest.split_at(end);
        if field != "{{" {
            fields.push(field);
        }
        message = after;
    }
    fields
}

/// A field without its blanks, which a translator is free to change.
pub fn bare_field(field: &str) -> String {
    field.split_whitespace().collect()
}
