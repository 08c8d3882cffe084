//! Offers what can stand at the cursor.

mod context;
mod expressions;
mod wanted;

use lcdc_emulator::Rom;

use lcdc_grammar::forms::{self, Form, Site};
use lcdc_runtime::Key;

use super::{Position, Workspace, analysis};
use crate::diagnostic::Diagnostics;
use crate::hardware::{CONTROLLERS, PARTS, SIZES};
use crate::model::Variable;
use crate::passes::builtins::{FUNCTIONS, Table, WIDGETS};
use crate::passes::declare::{self, Declarations, LANGUAGE, Symbol, name_of};
use crate::source::load::Syntax;
use CompletionKind as Kind;
use wanted::{Owner, Wanted};

/// A word that can stand at the cursor.
#[derive(Clone, Debug)]
pub struct Completion {
    /// The word.
    pub label: String,
    /// What it is.
    pub kind: CompletionKind,
    /// Its declaration, or an example of its use.
    pub detail: Option<String>,
}

/// What a completion stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Keyword,
    /// Also a list, a parameter or a counter.
    Variable,
    Member,
    /// A glyph, an animation, a key, or the name of a piece of hardware.
    Constant,
    /// Also a widget or a template.
    Function,
    Action,
    Screen,
}

/// All that can stand at the cursor. The editor filters it by the part of the word that is typed.
pub fn completions(workspace: &Workspace, cursor: Position<'_>) -> Option<Vec<Completion>> {
    let source = workspace.source(cursor.path)?;
    let before = source.text.get(..cursor.offset)?;
    let context =
        context::at_end(before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_'))?;
    // Typing `{` asks for completion, which helps in a string, but not where a block opens.
    if before.ends_with('{') && context.braces != context::Braces::Field {
        return None;
    }
    let syntax = analysis::syntax(workspace, workspace.roots(cursor.path).first()?);
    let declarations = &declare::program(&syntax, None, &mut Diagnostics::default());
    let mut offer =
        Offer { syntax: &syntax, declarations, bound: &context.bound, items: Vec::new() };
    wanted::next(&context).into_iter().for_each(|wanted| offer.add(wanted));
    Some(offer.items)
}

struct Offer<'a> {
    syntax: &'a Syntax,
    declarations: &'a Declarations<'a>,
    bound: &'a [&'a str],
    items: Vec<Completion>,
}

impl<'a> Offer<'a> {
    fn add(&mut self, wanted: Wanted<'a>) {
        match wanted {
            Wanted::Statements(block) => {
                for form in Form::at(Site::Statement(block)) {
                    self.item(form.keyword, Kind::Keyword, Some(form.example));
                }
            }
            Wanted::Keywords(site) => self.plain(forms::keywords(site), Kind::Keyword),
            Wanted::Word(word) => self.item(word, Kind::Keyword, None),
            Wanted::Names(keywords) => self.names(keywords),
            Wanted::ValueOf(owner) => self.values_of(owner),
            Wanted::Members(members) => self.plain(members, Kind::Member),
            Wanted::Bound => self.plain(self.bound.iter().copied(), Kind::Variable),
            Wanted::Functions => self.calls(&FUNCTIONS),
            Wanted::Widgets => self.calls(&WIDGETS),
            Wanted::Keys => self.plain(Key::NAMES.map(|(_, name)| name), Kind::Constant),
            Wanted::Displays => {
                let names = SIZES.map(|size| size.0).into_iter().chain(PARTS.map(|part| part.0));
                self.plain(names, Kind::Constant);
            }
            Wanted::Roms => self.plain(Rom::ALL.map(Rom::name), Kind::Constant),
            Wanted::Controllers => self.plain(CONTROLLERS.map(|(name, _)| name), Kind::Constant),
        }
    }

    /// A declaration with a syntax error counts, if it got as far as its name.
    fn names(&mut self, keywords: &[&str]) {
        for declaration in &self.syntax.declarations {
            let written = self.syntax.sources.text(declaration.span);
            let keyword = written.split_whitespace().next().unwrap_or_default();
            let Some(name) = name_of(&declaration.node) else { continue };
            if keywords.contains(&keyword) && !self.bound.contains(&name.node.as_str()) {
                let kind = match keyword {
                    "var" | "list" => Kind::Variable,
                    "action" => Kind::Action,
                    "template" => Kind::Function,
                    "screen" | "menu" => Kind::Screen,
                    _ => Kind::Constant,
                };
                self.item(&name.node, kind, written.split(['\n', '{']).next().map(str::trim_end));
            }
        }
        if keywords.contains(&"var") && !self.declarations.languages.is_empty() {
            self.item(LANGUAGE, Kind::Variable, None);
        }
    }

    fn values_of(&mut self, owner: Owner<'a>) {
        let Some(choice) = self.variable(owner).filter(|own| !own.members.is_empty()) else {
            return expressions::values().into_iter().for_each(|wanted| self.add(wanted));
        };
        self.plain(choice.members.iter().map(String::as_str), Kind::Member);
        self.add(Wanted::Bound);
        if choice.is_optional {
            self.item("none", Kind::Keyword, None);
        }
    }

    fn variable(&self, (name, index): Owner<'_>) -> Option<&'a Variable> {
        let model = &self.declarations.model;
        let id = match self.declarations.names.get(name)?.symbol {
            Symbol::Variable(id) => Some(id).filter(|_| index == 0),
            Symbol::Action(action) => model.actions[action].parameters.get(index).copied(),
            Symbol::List(_)
            | Symbol::Glyph(_)
            | Symbol::Animation(_)
            | Symbol::Template(_)
            | Symbol::Screen(_)
            | Symbol::Broken => None,
        };
        Some(&model.variables[id?])
    }

    fn calls<T>(&mut self, table: &Table<T>) {
        for builtin in table.all {
            self.item(builtin.name, Kind::Function, Some(&builtin.form.replace('`', "")));
        }
    }

    fn plain<'w>(&mut self, labels: impl IntoIterator<Item = &'w str>, kind: Kind) {
        labels.into_iter().for_each(|label| self.item(label, kind, None));
    }

    fn item(&mut self, label: &str, kind: Kind, detail: Option<&str>) {
        self.items.push(Completion {
            label: label.to_owned(),
            kind,
            detail: detail.map(str::to_owned),
        });
    }
}
