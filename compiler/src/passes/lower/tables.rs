//! The data sections of a program, and its fingerprint.

use std::collections::HashMap;
use std::fmt::Write;

use lcdc_runtime::format::crc32;
use lcdc_runtime::machine::settings_format as format;

use super::memory::{Cache, Memory};
use super::{errors, whole_program};
use crate::diagnostic::{Diagnostic, over_limit};
use crate::limits;
use crate::model::{Model, Role, Type, Value, Variable, number};

pub fn image(model: &Model, memory: &Memory) -> Vec<u8> {
    let mut variables: Vec<_> = memory
        .records
        .iter()
        .filter(|(id, _)| model.variables[*id].role != Role::Parameter)
        .collect();
    variables.sort_by_key(|(_, record)| record.address);
    let mut image = Vec::new();
    for (id, record) in variables {
        let variable = &model.variables[id];
        for start in &variable.start {
            let mut bytes = match start {
                Value::None => Vec::new(),
                Value::Number(value) => value.wrapping_sub(record.min).to_le_bytes().into(),
                Value::Text(codes) => codes.clone(),
            };
            bytes.resize(record.value_bytes(), 0);
            image.extend(bytes);
            image.extend(variable.is_optional.then_some(u8::from(*start != Value::None)));
        }
    }
    image.truncate(image.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1));
    [(image.len() as u16).to_le_bytes().into(), image].concat()
}

pub fn lists(model: &Model, memory: &Memory) -> Vec<u8> {
    let mut table = vec![model.lists.len() as u8];
    for (id, Cache { address, slots }) in memory.caches.iter() {
        let list = &model.lists[id];
        table.extend([number(list.count), *address as u16].into_iter().flat_map(u16::to_le_bytes));
        table.extend([*slots as u8, list.width as u8]);
    }
    table
}

pub fn settings(model: &Model) -> Result<Vec<u8>, Diagnostic> {
    if settings_bytes(model) > limits::MEMORY_BYTES {
        return Err(over_limit(
            whole_program(model),
            "bytes of settings",
            limits::MEMORY_BYTES,
            "save fewer variables",
        ));
    }
    let saved: Vec<_> = model.variables.iter().filter(|(_, variable)| variable.is_saved).collect();
    let mut table = (saved.len() as u16).to_le_bytes().to_vec();
    let mut keys = HashMap::new();
    for (id, variable) in saved {
        let kind = match variable.ty {
            Type::Bool => format::BOOL,
            Type::Choice(_) => format::CHOICE,
            Type::Text => format::TEXT,
            ty => ty.decimals(),
        };
        table.extend(number(id).to_le_bytes());
        table.extend(key(&variable.name.node, variable, &mut keys)?);
        table.push(kind | if variable.is_optional { format::OPTIONAL } else { 0 });
        let mut keys = HashMap::new();
        for member in &variable.members {
            table.extend(key(member, variable, &mut keys)?);
        }
    }
    Ok(table)
}

fn key<'a>(
    name: &'a str,
    variable: &Variable,
    taken: &mut HashMap<u32, &'a str>,
) -> Result<[u8; 4], Diagnostic> {
    let key = crc32(name.as_bytes());
    match taken.insert(key, name) {
        None => Ok(key.to_le_bytes()),
        Some(other) => Err(errors::same_key(name, other, variable.name.span)),
    }
}

/// The length of a program's saved settings.
pub fn settings_bytes(model: &Model) -> usize {
    let record = |variable: &Variable| {
        let value = if variable.ty == Type::Text {
            variable.range.max as usize
        } else {
            format::NUMBER_BYTES
        };
        format::RECORD_BYTES + (value + usize::from(variable.is_optional)) * variable.elements()
    };
    let records: usize =
        model.variables.values().filter(|variable| variable.is_saved).map(record).sum();
    format::HEADER_BYTES + records + format::CHECKSUM_BYTES
}

/// Covers all that generated code relies on, so that texts, layouts and ranges are free to change.
pub fn fingerprint(model: &Model) -> u32 {
    let mut text = String::new();
    for variable in model.variables.values() {
        let Variable { name, members, is_optional, is_saved, is_changed, .. } = variable;
        let size = match variable.ty {
            Type::Number(decimals) => format!("n{decimals}"),
            Type::Text => format!("t{}", variable.range.max),
            _ => members.join(","),
        };
        let flags =
            [is_optional, is_saved, is_changed].map(|flag| if *flag { "1" } else { "0" }).concat();
        _ = writeln!(text, "{} {size} {} {flags}", name.node, variable.length.unwrap_or(0));
    }
    model.lists.values().for_each(|list| _ = writeln!(text, "list {}", list.name.node));
    model.actions.values().for_each(|action| {
        _ = writeln!(text, "action {} {}", action.name.node, action.parameters.len())
    });
    model.screens.values().for_each(|screen| _ = writeln!(text, "screen {}", screen.name.node));
    crc32(text.as_bytes())
}
