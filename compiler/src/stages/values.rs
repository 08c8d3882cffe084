//! Variables, expressions, cells and parts as text.

use crate::hardware::charset;
use crate::model::{
    Binary, Branches, Cell, Expr, GlyphId, Kind, Lvalue, Model, Part, Selector, Source, Type,
    Unary, Value, Variable, decimal, number,
};

/// A variable's name and type.
pub fn typed(variable: &Variable) -> String {
    let ty = match variable.ty {
        Type::Number(decimals) => variable.range.written(decimals),
        Type::Bool => "bool".to_owned(),
        Type::Choice(_) => format!("choice {{ {} }}", variable.members.join(", ")),
        Type::Text => format!("text({})", variable.range.max),
        Type::None | Type::Unknown => "?".to_owned(),
    };
    let length = variable.length.map_or(String::new(), |length| format!("[{length}]"));
    format!(
        "{}{length}: {ty}{}",
        variable.name.node,
        if variable.is_optional { " optional" } else { "" }
    )
}

pub fn value(model: &Model, value: &Value, ty: Type) -> String {
    match (value, ty) {
        (Value::None, _) => "none".to_owned(),
        (Value::Text(codes), _) => {
            let cell = |code: &u8| if *code == 0 { Cell::BLANK } else { Cell::Rom(*code) };
            cells(model, &codes.iter().map(cell).collect::<Vec<_>>())
        }
        (Value::Number(number), Type::Number(decimals)) => decimal((*number).into(), decimals),
        (Value::Number(number), Type::Bool) => (*number != 0).to_string(),
        (Value::Number(number), Type::Choice(choice)) => model.variables[choice]
            .members
            .get(*number as usize)
            .map_or("?", String::as_str)
            .to_owned(),
        (Value::Number(_), Type::Text | Type::None | Type::Unknown) => "?".to_owned(),
    }
}

pub fn expression(model: &Model, expr: &Expr) -> String {
    let inner = |operand| expression(model, operand);
    match &expr.kind {
        Kind::Constant(constant) => value(model, constant, expr.ty),
        Kind::Load(variable) => lvalue(model, variable),
        Kind::Round => "index".to_owned(),
        Kind::Entry(list, index) => format!("{}[{}]", model.lists[*list].name.node, inner(index)),
        Kind::Showing(screen) => format!("showing({})", model.screens[*screen].name.node),
        Kind::Unary(Unary::Abs, operand) => format!("abs({})", inner(operand)),
        Kind::Unary(Unary::Not, operand) => format!("not({})", inner(operand)),
        Kind::Unary(Unary::IsPresent, operand) => format!("present({})", inner(operand)),
        Kind::Binary(operation, left, right) => {
            let (left, right) = (inner(left), inner(right));
            let infix = |sign| format!("({left} {sign} {right})");
            let call = |name| format!("{name}({left}, {right})");
            match operation {
                Binary::Add => infix("+"),
                Binary::Subtract => infix("-"),
                Binary::Multiply => infix("*"),
                Binary::Divide => infix("/"),
                Binary::Remainder => infix("%"),
                Binary::Less => infix("<"),
                Binary::NotLess => infix(">="),
                Binary::Equal => infix("=="),
                Binary::NotEqual => infix("!="),
                Binary::Round => call("round"),
                Binary::Min => call("min"),
                Binary::Max => call("max"),
                Binary::DaysIn => call("days_in"),
            }
        }
    }
}

pub fn lvalue(model: &Model, Lvalue { variable, index }: &Lvalue) -> String {
    let name = &model.variables[*variable].name.node;
    index.as_ref().map_or(name.clone(), |index| format!("{name}[{}]", expression(model, index)))
}

pub fn glyph(id: GlyphId) -> String {
    format!("<{}>", number(id))
}

pub fn cells(model: &Model, cells: &[Cell]) -> String {
    let cell = |cell: &Cell| match *cell {
        Cell::Rom(code) => charset::character_of(model.display.rom, code)
            .map_or(format!("\\x{code:02X}"), String::from),
        Cell::Glyph(id) => glyph(id),
    };
    format!("\"{}\"", cells.iter().map(cell).collect::<String>())
}

pub fn parts(model: &Model, parts: &[Part]) -> String {
    let shown = parts.iter().filter(|own| own.width() > 0);
    shown.map(|own| part(model, own)).collect::<Vec<_>>().join(" ")
}

/// Anything but cells ends in its width.
pub fn part(model: &Model, part: &Part) -> String {
    let source = |source: &Source| match source {
        Source::Value(value) if value.ty == Type::Number(value.ty.decimals()) => {
            format!("{} in {}", expression(model, value), value.range.written(value.ty.decimals()))
        }
        Source::Value(value) => expression(model, value),
        Source::Edit(field) => format!("edit {}", lvalue(model, &field.lvalue)),
    };
    let text = match part {
        Part::Cells(own) => return cells(model, own),
        Part::Number(own, _) => format!("number({})", source(own)),
        Part::Text { source: own, .. } => format!("text({})", source(own)),
        Part::Big { source: own, .. } => format!("big({})", source(own)),
        Part::Select(selector, cases) => {
            let selector = match selector {
                Selector::Value(own) => source(own),
                Selector::Clock(clock) => format!("every {}ms", clock.period_ms),
            };
            let cases: Vec<_> = cases.iter().map(|case| parts(model, case)).collect();
            format!("select({selector}: {})", cases.join(" | "))
        }
        Part::If(own) => format!("({})", branches(model, own, parts)),
        Part::Meter { value, range, .. } => {
            format!("meter({} of {})", expression(model, value), range.written(value.ty.decimals()))
        }
        Part::Marquee { content, .. } => format!("marquee({})", parts(model, content)),
    };
    format!("{text}:{}", part.width())
}

/// An `if` on one line.
pub fn branches<T>(
    model: &Model,
    branches: &Branches<T>,
    block: fn(&Model, &[T]) -> String,
) -> String {
    let arm = |(condition, own): &(Expr, Vec<T>)| {
        format!("if {} {{ {} }} else ", expression(model, condition), block(model, own))
    };
    format!(
        "{}{{ {} }}",
        branches.arms.iter().map(arm).collect::<String>(),
        block(model, &branches.otherwise)
    )
}
