//! Screens and handlers as text, before and after layout.

use super::values::{self, expression};
use crate::hardware::Key;
use crate::model::{
    Band, Command, Content, Handler, Lines, Model, Piece, Role, Rows, Screen, Statement, Trigger,
};
use crate::passes::layout::Layout;

pub fn expanded(model: &Model) -> Vec<String> {
    let mut lines = Vec::new();
    for variable in model.variables.values().filter(|own| own.role == Role::Declared) {
        let start: Vec<_> =
            variable.start.iter().map(|own| values::value(model, own, variable.ty)).collect();
        lines.push(format!("var {} = {}", values::typed(variable), start.join(", ")));
    }
    let rows_of = |_: &Rows<Content>, content: &Content| {
        let row = |row: &Vec<Piece>| {
            row.iter().map(|own| piece(model, own)).collect::<Vec<_>>().join(" ")
        };
        content.rows.iter().map(row).collect()
    };
    for screen in model.screens.values() {
        lines.push(heading(screen));
        lines.extend(block(model, &screen.statements, &rows_of));
        lines.extend(screen.handlers.iter().map(|own| format!("  {}", handler(model, own))));
    }
    lines.extend(model.handlers.iter().map(|own| handler(model, own)));
    lines
}

pub fn laid_out(model: &Model, layout: &Layout) -> Vec<String> {
    let rows_of = |rows: &Rows<Lines>, lines: &Lines| {
        let band = match rows.band {
            Band::Header => "header",
            Band::Scrolling => "scrolling",
            Band::Footer => "footer",
        };
        lines.rows.iter().map(|row| format!("({band}) {}", values::parts(model, row))).collect()
    };
    let screens = model.screens.values().zip(&layout.screens);
    screens
        .flat_map(|(screen, statements)| {
            std::iter::once(heading(screen)).chain(block(model, statements, &rows_of))
        })
        .collect()
}

fn heading(screen: &Screen) -> String {
    format!("{} {}", if screen.is_menu { "menu" } else { "screen" }, screen.name.node)
}

/// Indented statements. `rows_of` gives the rows of one statement in one language.
fn block<C>(
    model: &Model,
    statements: &[Statement<C>],
    rows_of: &impl Fn(&Rows<C>, &C) -> Vec<String>,
) -> Vec<String> {
    let mut lines = Vec::new();
    for statement in statements {
        match statement {
            Statement::Rows(rows) => {
                let word = if rows.item.is_some() { "item" } else { "row" };
                for (name, content) in model.languages.iter().zip(&rows.languages) {
                    let language =
                        if model.language.is_some() { format!(" [{name}]") } else { String::new() };
                    lines.extend(
                        rows_of(rows, content).iter().map(|row| format!("{word}{language} {row}")),
                    );
                }
                if let Some(item) = rows.item.as_ref().filter(|item| !item.commands.is_empty()) {
                    lines.push(format!("  => {}", commands(model, &item.commands)));
                }
            }
            Statement::If(branches) => {
                for (index, (condition, body)) in branches.arms.iter().enumerate() {
                    let word = if index == 0 { "if" } else { "else if" };
                    lines.push(format!("{word} {}", expression(model, condition)));
                    lines.extend(block(model, body, rows_of));
                }
                if !branches.otherwise.is_empty() {
                    lines.push("else".to_owned());
                    lines.extend(block(model, &branches.otherwise, rows_of));
                }
            }
            Statement::Each(list, body) => {
                lines.push(format!("for index in {}", model.lists[*list].name.node));
                lines.extend(block(model, body, rows_of));
            }
            Statement::Cursor(cursor) => {
                lines.push(format!("cursor {}, {}", cursor.row + 1, cursor.column + 1))
            }
        }
    }
    lines.into_iter().map(|line| format!("  {line}")).collect()
}

fn piece(model: &Model, piece: &Piece) -> String {
    match piece {
        Piece::Fixed(part) => values::part(model, part),
        Piece::Fill(pattern) => format!("fill({})", values::parts(model, pattern)),
        Piece::Flexible(part) => format!("{}+", values::part(model, part)),
    }
}

fn handler(model: &Model, handler: &Handler) -> String {
    let trigger = match &handler.trigger {
        Trigger::Keys(keys) => {
            let named = Key::NAMES.iter().filter(|(key, _)| keys.contains(key));
            format!("on {}", named.map(|(_, name)| *name).collect::<Vec<_>>().join(", "))
        }
        Trigger::AnyKey => "on any".to_owned(),
        Trigger::After(ms) => format!("after {ms}ms"),
        Trigger::Every(ms) => format!("every {ms}ms"),
        Trigger::When(condition) => format!("when {}", expression(model, condition)),
    };
    format!("{trigger} => {}", commands(model, &handler.commands))
}

fn commands(model: &Model, all: &[Command]) -> String {
    let switch = |is_on: bool| if is_on { "on" } else { "off" };
    let command = |command: &Command| match command {
        Command::Open(screen) => format!("open {}", model.screens[*screen].name.node),
        Command::Goto(screen) => format!("goto {}", model.screens[*screen].name.node),
        Command::Back => "back".to_owned(),
        Command::Home => "home".to_owned(),
        Command::Emit(action) => format!("emit {}", model.actions[*action].name.node),
        Command::Set(lvalue, value) => {
            format!("set {} = {}", values::lvalue(model, lvalue), expression(model, value))
        }
        Command::Backlight(is_on) => format!("backlight {}", switch(*is_on)),
        Command::Display(is_on) => format!("display {}", switch(*is_on)),
        Command::If(branches) => values::branches(model, branches, commands),
    };
    all.iter().map(command).collect::<Vec<_>>().join("; ")
}
