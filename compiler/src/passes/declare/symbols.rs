//! What a declared name can stand for.

use std::collections::HashMap;

use lcdc_grammar::tree::{self, Declaration, Name, Span};

use crate::model::{ActionId, Cell, ListId, ScreenId, VariableId};

/// A name in the program's one namespace.
pub struct Declared<'a> {
    pub name: &'a str,
    pub span: Span,
    pub symbol: Symbol<'a>,
    /// Whether something else has the name too, so that a use could mean either.
    pub is_ambiguous: bool,
    /// Whether it has an effect without being named, as `language` and a glyph `for` a character do.
    pub is_implied: bool,
    /// Whether the name stands for a variable wherever a member could stand too.
    pub hides_members: bool,
}

pub enum Symbol<'a> {
    Variable(VariableId),
    List(ListId),
    Action(ActionId),
    /// The cells of each row.
    Glyph(Vec<Vec<Cell>>),
    Animation(&'a tree::Animation),
    Template(&'a tree::Template),
    Screen(ScreenId),
    /// Its declaration has a mistake, which was reported.
    Broken,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Variable,
    List,
    Action,
    Glyph,
    Animation,
    Template,
    Screen,
}

/// A member of a choice as written: its name and its label.
pub type Member<'a> = (&'a Name, Option<&'a tree::Text>);

/// The members of every choice.
#[derive(Default)]
pub struct Choices<'a> {
    members: HashMap<VariableId, Vec<Member<'a>>>,
    /// For each name, the choices that have such a member in order, with the member's index.
    by_member: HashMap<&'a str, Vec<(VariableId, usize)>>,
}

impl Symbol<'_> {
    pub fn kind(&self) -> Option<Kind> {
        match self {
            Symbol::Variable(_) => Some(Kind::Variable),
            Symbol::List(_) => Some(Kind::List),
            Symbol::Action(_) => Some(Kind::Action),
            Symbol::Glyph(_) => Some(Kind::Glyph),
            Symbol::Animation(_) => Some(Kind::Animation),
            Symbol::Template(_) => Some(Kind::Template),
            Symbol::Screen(_) => Some(Kind::Screen),
            Symbol::Broken => None,
        }
    }
}

impl Kind {
    pub fn noun(self) -> &'static str {
        match self {
            Kind::Variable => "variable",
            Kind::List => "list",
            Kind::Action => "action",
            Kind::Glyph => "glyph",
            Kind::Animation => "animation",
            Kind::Template => "template",
            Kind::Screen => "screen",
        }
    }

    /// Whether its name can stand in an expression or a field.
    pub fn is_value(self) -> bool {
        match self {
            Kind::Variable | Kind::List | Kind::Glyph | Kind::Animation => true,
            Kind::Action | Kind::Template | Kind::Screen => false,
        }
    }
}

impl<'a> Choices<'a> {
    pub(super) fn insert(&mut self, choice: VariableId, members: Vec<Member<'a>>) {
        for (index, (name, _)) in members.iter().enumerate() {
            self.by_member.entry(&name.node).or_default().push((choice, index));
        }
        self.members.insert(choice, members);
    }

    /// Moves the members that `is_kept` refuses behind the others.
    pub(super) fn put_first(&mut self, choice: VariableId, is_kept: impl Fn(&str) -> bool) {
        let Some(members) = self.members.get_mut(&choice) else { return };
        members.sort_by_key(|(name, _)| !is_kept(&name.node));
        for (index, (name, _)) in members.iter().enumerate() {
            let owners = self.by_member.get_mut(name.node.as_str()).into_iter().flatten();
            owners.filter(|(owner, _)| *owner == choice).for_each(|(_, own)| *own = index);
        }
    }

    /// Nothing for a variable that is not a choice.
    pub fn members(&self, choice: VariableId) -> &[Member<'a>] {
        self.members.get(&choice).map_or(&[], Vec::as_slice)
    }

    /// The choices that have a member of this name, in the order of their declarations.
    pub fn with_member(&self, name: &str) -> impl ExactSizeIterator<Item = VariableId> {
        self.owners(name).iter().map(|(choice, _)| *choice)
    }

    /// The index of a member.
    pub fn position(&self, choice: VariableId, name: &str) -> Option<usize> {
        let owners = self.owners(name);
        let first = owners.get(owners.partition_point(|(owner, _)| *owner < choice));
        first.filter(|(owner, _)| *owner == choice).map(|(_, index)| *index)
    }

    fn owners(&self, name: &str) -> &[(VariableId, usize)] {
        self.by_member.get(name).map_or(&[], Vec::as_slice)
    }
}

/// The name that a declaration adds to the namespace.
pub fn name_of(declaration: &Declaration) -> Option<&Name> {
    match declaration {
        Declaration::Variable(tree::Variable { name, .. })
        | Declaration::List(tree::List { name, .. })
        | Declaration::Action(tree::Action { name, .. })
        | Declaration::Glyph(tree::Glyph { name, .. })
        | Declaration::Animation(tree::Animation { name, .. })
        | Declaration::Template(tree::Template { name, .. })
        | Declaration::Screen(tree::Screen { name, .. }) => Some(name),
        Declaration::Broken { name, .. } => name.as_ref(),
        Declaration::Display(_)
        | Declaration::Import(_)
        | Declaration::Language(_)
        | Declaration::Marker(_)
        | Declaration::Stack(_)
        | Declaration::Handler(_)
        | Declaration::Test(_) => None,
    }
}
