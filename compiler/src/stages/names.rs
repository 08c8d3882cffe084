//! Declarations and bindings as text.

use super::values;
use crate::diagnostic::words::count;
use crate::model::{Model, VariableId};
use crate::passes::bind::References;
use crate::passes::declare::{Declarations, Symbol};
use crate::{FileId, Sources, Span};

pub fn declared(Declarations { model, names, languages, .. }: &Declarations<'_>) -> Vec<String> {
    let display = model.display;
    let mut lines = vec![format!(
        "display {}x{} rom {} controller {:?}",
        display.columns,
        display.rows,
        display.rom.name(),
        display.controller
    )];
    lines.extend(languages.iter().map(|language| format!("language {}", language.name.node)));
    lines.extend(model.stack.map(|size| format!("stack {size}")));
    let mut names: Vec<_> = names.values().collect();
    names.sort_by_key(|declared| declared.span);
    for declared in names {
        let name = declared.name;
        lines.push(match &declared.symbol {
            Symbol::Variable(id) => format!("var {}", values::typed(&model.variables[*id])),
            Symbol::List(id) => {
                format!("list {name}: text({}) max {}", model.lists[*id].width, model.capacity(*id))
            }
            Symbol::Action(id) => {
                format!("action {name}({})", parameters(model, &model.actions[*id].parameters))
            }
            Symbol::Glyph(rows) => {
                let rows: Vec<_> = rows.iter().map(|cells| values::cells(model, cells)).collect();
                format!("glyph {name} {}", rows.join(" "))
            }
            Symbol::Animation(animation) => {
                format!("animation {name}: {}", count(animation.frames.len(), "frame"))
            }
            Symbol::Template(template) => {
                format!("template {name}: {}", count(template.parameters.len(), "parameter"))
            }
            Symbol::Screen(id) => format!("screen {name}: number {}", crate::model::number(*id)),
            Symbol::Broken => format!("broken {name}"),
        });
    }
    lines
}

fn parameters(model: &Model, ids: &[VariableId]) -> String {
    ids.iter().map(|id| values::typed(&model.variables[*id])).collect::<Vec<_>>().join(", ")
}

pub fn bound(references: &References, sources: &Sources) -> Vec<String> {
    let position = |span: &Span| {
        let location = sources.location(*span);
        let file = match span.file {
            FileId(0) => String::new(),
            other => format!("{}:", sources.file(other).path.display()),
        };
        format!("{file}{}:{}", location.line, location.column)
    };
    let uses = references.all.iter().filter(|name| name.declarations != [name.span]);
    let uses = uses.map(|name| {
        let declarations: Vec<_> = name.declarations.iter().map(position).collect();
        let to =
            if declarations.is_empty() { "nothing".to_owned() } else { declarations.join(", ") };
        let guess = if name.is_guess { " (a guess)" } else { "" };
        format!("{} {} -> {to}{guess}", position(&name.span), sources.text(name.span))
    });
    let twins = references.twins.iter().map(|(left, right)| {
        format!("{} {} = {}", position(left), sources.text(*left), position(right))
    });
    uses.chain(twins).collect()
}
