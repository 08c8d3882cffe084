//! Writes declarations to the header, and definitions to the source, in step.

use std::fmt::{Display, Write};

const LINE_WIDTH: usize = 100;

#[derive(Default)]
pub struct Writer {
    pub declarations: String,
    pub definitions: String,
}

/// A constant of an enum.
pub struct Member {
    pub name: String,
    pub value: usize,
    pub doc: String,
}

impl Writer {
    pub fn function(&mut self, doc: &str, signature: &str, body: &str) {
        _ = writeln!(self.declarations, "\n{}{signature};", comment("", doc));
        _ = writeln!(self.definitions, "\n{signature} {{\n    {body};\n}}");
    }

    pub fn constant(&mut self, doc: &str, name: &str, value: impl Display) {
        _ = writeln!(self.declarations, "\n{}#define {name} {value}", comment("", doc));
    }

    pub fn enumeration(&mut self, doc: &str, name: &str, members: &[Member]) {
        let member = |Member { name, value, doc }: &Member| {
            format!("{}    {name} = {value}", comment("    ", doc))
        };
        let members = members.iter().map(member).collect::<Vec<_>>().join(",\n");
        _ = writeln!(
            self.declarations,
            "\n{}typedef enum {{\n{members}\n}} {name};",
            comment("", doc)
        );
    }
}

/// Wraps text that holds only the program's names and our own words.
fn comment(indent: &str, text: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| line.len() + word.len() < LINE_WIDTH) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(format!("{indent}/// {word}")),
        }
    }
    lines.into_iter().map(|line| line + "\n").collect()
}
