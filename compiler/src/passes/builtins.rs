//! The names that the language itself gives a meaning: functions, widgets and `any`.

use std::ops::RangeInclusive;

/// Stands for every key in `on any`.
pub const ANY_KEY: &str = "any";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Min,
    Max,
    Abs,
    DaysIn,
    Count,
    Showing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Widget {
    Bar,
    Gauge,
    Graph,
    Marquee,
    Blink,
}

pub const FUNCTIONS: Table<Function> = Table {
    noun: "function",
    all: &[
        builtin(Function::Min, "min", 2..=2, "min(a, b)"),
        builtin(Function::Max, "max", 2..=2, "max(a, b)"),
        builtin(Function::Abs, "abs", 1..=1, "abs(a)"),
        builtin(Function::DaysIn, "days_in", 2..=2, "days_in(month, year)"),
        builtin(Function::Count, "count", 1..=1, "count(list)"),
        builtin(Function::Showing, "showing", 1..=1, "showing(screen)"),
    ],
};

pub const WIDGETS: Table<Widget> = Table {
    noun: "piece",
    all: &[
        builtin(Widget::Bar, "bar", 1..=2, "bar(level)` or `bar(level, 10)"),
        builtin(Widget::Gauge, "gauge", 1..=1, "gauge(level)"),
        builtin(Widget::Graph, "graph", 1..=1, "graph(levels)"),
        builtin(Widget::Marquee, "marquee", 1..=2, "marquee(\"text\")` or `marquee(\"text\", 8)"),
        builtin(Widget::Blink, "blink", 1..=1, "blink(\"text\")"),
    ],
};

pub struct Table<T: 'static> {
    /// What a message calls one of them.
    pub noun: &'static str,
    pub all: &'static [Builtin<T>],
}

pub struct Builtin<T> {
    pub kind: T,
    pub name: &'static str,
    /// How many arguments it takes.
    pub arguments: RangeInclusive<usize>,
    /// How it is called, for help that puts this between backticks.
    pub form: &'static str,
}

impl<T> Table<T> {
    pub fn find(&self, name: &str) -> Option<&'static Builtin<T>> {
        self.all.iter().find(|builtin| builtin.name == name)
    }
}

const fn builtin<T>(
    kind: T,
    name: &'static str,
    arguments: RangeInclusive<usize>,
    form: &'static str,
) -> Builtin<T> {
    Builtin { kind, name, arguments, form }
}
