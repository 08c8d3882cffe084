//! Values as a person writes them, for the command line and for messages.

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

use lcdc_emulator::Rom;
use lcdc_grammar::tree::{Expression, FileId, Segment, Term};
use lcdc_runtime::Stored;
use lcdc_runtime::machine::divide_rounding;

use super::Session;
use crate::diagnostic::words::{alternatives, suggest};
use crate::hardware::charset;
use crate::model::{
    ActionId, Interval, Model, Role, Type, Value, Values, Variable, VariableId, decimal,
};

/// A variable, an element or a list, and what it holds now.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listed {
    /// Its name, with the index of an element.
    pub name: String,
    /// Its value as source would write it, and as [`Session::set`] reads it.
    pub value: String,
    /// What it can hold, in words.
    pub accepts: String,
    /// The values one step below and above; where there is none, the value itself.
    pub neighbours: [String; 2],
}

impl Session<'_> {
    /// Every variable, element and list.
    pub fn values(&self) -> Vec<Listed> {
        let mut all = Vec::new();
        for (id, variable) in
            self.model.variables.iter().filter(|(_, variable)| variable.role == Role::Declared)
        {
            for index in 0..variable.elements() {
                let value = self.variable(id, index);
                let neighbours = [-1, 1].map(|direction| {
                    written(self.model, id, &neighbour(variable, &value, direction))
                });
                let (name, value) =
                    (element_name(variable, index), written(self.model, id, &value));
                all.push(Listed { name, value, accepts: accepted(variable), neighbours });
            }
        }
        for (id, list) in self.model.lists.iter() {
            let value = format!(
                "[{}]",
                self.list(id).iter().map(|entry| quoted(entry)).collect::<Vec<_>>().join(", ")
            );
            let neighbours = [value.clone(), value.clone()];
            all.push(Listed {
                name: list.name.node.clone(),
                value,
                accepts: LIST.to_owned(),
                neighbours,
            });
        }
        all
    }

    /// Sets a variable, an element (`levels[2]`) or a list as firmware would. Text needs no quotes.
    ///
    /// # Errors
    /// If there is no such name, or the value does not suit it; the message names a fix.
    pub fn set(&mut self, name: &str, value: &str) -> Result<Stored, String> {
        self.set_together([(name, value)]).pop().unwrap_or(Ok(Stored::Nowhere))
    }

    /// As [`set`](Self::set), and gives what was stored before any handler could change it, as a
    /// test's `set` would write it.
    pub(crate) fn set_and_read(
        &mut self,
        name: &str,
        value: &str,
    ) -> Result<(Stored, String), String> {
        let stored = self.assign(name, value)?;
        let listed = self.values().into_iter().find(|listed| listed.name == name);
        self.update();
        Ok((stored, listed.map(|listed| listed.value).unwrap_or_default()))
    }

    /// As [`set`](Self::set), but handlers and the display see all the values at once.
    pub(crate) fn set_together<'v>(
        &mut self,
        values: impl IntoIterator<Item = (&'v str, &'v str)>,
    ) -> Vec<Result<Stored, String>> {
        let results =
            values.into_iter().map(|(name, value)| self.assign(name.trim(), value)).collect();
        self.update();
        results
    }

    fn assign(&mut self, name: &str, value: &str) -> Result<Stored, String> {
        let model = self.model;
        let term = lcdc_grammar::tree::parse_expression(value, FileId(0))
            .ok()
            .map(|expression| expression.node);
        let unsuited = |accepts: &str| format!("`{name}` cannot be `{value}`; give {accepts}");
        if let Some((list, _)) = model.lists.iter().find(|(_, list)| list.name.node == name) {
            let Some(Term::Array(entries)) = &term else { return Err(unsuited(LIST)) };
            let entries = entries
                .iter()
                .map(|entry: &Expression| plain_text(&entry.node))
                .collect::<Option<_>>();
            return Ok(self.set_list(list, entries.ok_or_else(|| unsuited(LIST))?));
        }
        let declared =
            || model.variables.iter().filter(|(_, variable)| variable.role == Role::Declared);
        let stem = name.split('[').next().unwrap_or(name);
        let Some((id, variable)) = declared().find(|(_, variable)| variable.name.node == stem)
        else {
            let lists = model.lists.values().map(|list| list.name.node.as_str());
            return Err(unknown(
                "variable",
                stem,
                declared().map(|(_, variable)| variable.name.node.as_str()).chain(lists).collect(),
            ));
        };
        let Some(index) =
            (0..variable.elements()).find(|index| element_name(variable, *index) == name)
        else {
            let (first, last) =
                (element_name(variable, 0), element_name(variable, variable.elements() - 1));
            return Err(format!(
                "there is no `{name}`; give `{first}`{}",
                if first == last { String::new() } else { format!(" to `{last}`") }
            ));
        };
        if variable.ty == Type::Text && !(variable.is_optional && term == Some(Term::None)) {
            return Ok(self.set_text(
                id,
                index,
                term.as_ref().and_then(plain_text).as_deref().unwrap_or(value),
            ));
        }
        let parsed = term
            .and_then(|term| parsed(variable, &term))
            .ok_or_else(|| unsuited(&accepted(variable)))?;
        Ok(self.set_value(id, index, &parsed))
    }
}

const LIST: &str = "a list such as [\"a\", \"b\"]";

fn parsed(variable: &Variable, term: &Term) -> Option<Value> {
    let number = match (term, variable.ty) {
        (Term::None, _) if variable.is_optional => return Some(Value::None),
        (Term::Bool(value), Type::Bool) => (*value).into(),
        (Term::Name(name), Type::Bool) => {
            ["off", "on"].iter().position(|word| word.eq_ignore_ascii_case(name))? as i32
        }
        (Term::Name(name), Type::Choice(_)) => {
            variable.members.iter().position(|member| member == name)? as i32
        }
        (Term::Number(number), Type::Number(decimals)) => {
            let factor = 10_i32.checked_pow(number.decimals.abs_diff(decimals).into())?;
            match number.decimals > decimals {
                true => divide_rounding(number.digits.try_into().ok()?, factor),
                false => Interval::I32.clamp(number.digits.saturating_mul(factor.into())) as i32,
            }
        }
        _ => return None,
    };
    Some(Value::Number(number))
}

fn plain_text(term: &Term) -> Option<String> {
    let Term::Text(text) = term else { return None };
    let characters = text.segments.iter().map(|segment| match &segment.node {
        Segment::Characters(characters) => Some(characters.as_str()),
        Segment::Code(_) | Segment::Field(_) => None,
    });
    characters.collect()
}

fn neighbour(variable: &Variable, value: &Value, direction: i64) -> Value {
    let range = variable.range;
    match value {
        Value::Number(value) if variable.ty.is_enumerated() => {
            Value::Number((i64::from(*value) + direction).rem_euclid(range.max + 1) as i32)
        }
        Value::Number(value) => Value::Number(
            range.clamp(i64::from(*value) + direction * i64::from(variable.editing.step)) as i32,
        ),
        Value::None if variable.ty != Type::Text => Value::Number(range.clamp(0) as i32),
        Value::None | Value::Text(_) => value.clone(),
    }
}

fn accepted(variable: &Variable) -> String {
    let values = match variable.ty {
        Type::Number(decimals) => format!("a number in {}", variable.range.written(decimals)),
        Type::Bool => alternatives(["true", "false"]),
        Type::Text => format!("text of up to {} cells", variable.range.max),
        Type::Choice(_) | Type::None | Type::Unknown => {
            alternatives(variable.members.iter().map(String::as_str))
        }
    };
    if variable.is_optional { format!("{values}, or `none`") } else { values }
}

pub fn unknown(noun: &str, name: &str, known: Vec<&str>) -> String {
    let all = if known.is_empty() {
        "the program has none".to_owned()
    } else {
        format!("choose {}", alternatives(known.iter().copied().take(20)))
    };
    format!("there is no {noun} `{name}`; {}", suggest(name, known, &all))
}

pub fn element_name(variable: &Variable, index: usize) -> String {
    variable
        .length
        .map_or_else(|| variable.name.node.clone(), |_| format!("{}[{index}]", variable.name.node))
}

/// A value of a variable, as source would write it.
pub fn written(model: &Model, variable: VariableId, value: &Value) -> String {
    let variable = &model.variables[variable];
    match (value, variable.ty) {
        (Value::None, _) => "none".to_owned(),
        (Value::Text(codes), _) => quoted(&text_of(codes, model.display.rom)),
        (Value::Number(value), Type::Bool) => (*value != 0).to_string(),
        (Value::Number(value), Type::Choice(_)) => {
            variable.members.get(*value as usize).cloned().unwrap_or_default()
        }
        (Value::Number(value), ty) => decimal((*value).into(), ty.decimals()),
    }
}

pub fn call(model: &Model, action: ActionId, arguments: &[Value]) -> String {
    let action = &model.actions[action];
    let arguments: Vec<_> = action
        .parameters
        .iter()
        .zip(arguments)
        .map(|(parameter, value)| written(model, *parameter, value))
        .collect();
    if arguments.is_empty() {
        action.name.node.clone()
    } else {
        format!("{}({})", action.name.node, arguments.join(", "))
    }
}

pub fn text_of(codes: &[u8], rom: Rom) -> String {
    codes
        .iter()
        .map(
            |code| {
                if *code == 0 { ' ' } else { charset::character_in_text(rom, *code).unwrap_or('?') }
            },
        )
        .collect()
}

fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('{', "{{").replace('}', "}}")
    )
}
