//! From each name in the text to its declarations, for editors.

use lcdc_grammar::scan;
use lcdc_grammar::tree::Span;

use super::members::{self, Solution};
use super::{Bindings, Meaning, Mention, Position};
use crate::Sources;
use crate::passes::declare::{Declarations, LANGUAGE};

/// Every name in a program.
#[derive(Debug, Default)]
pub struct References {
    /// In the order of the source.
    pub all: Vec<Reference>,
    /// Members of different choices that must have one name, because the choices are compared with
    /// or stored in one another.
    pub twins: Vec<(Span, Span)>,
}

/// A name in the text. In a declaration it refers to itself.
#[derive(Debug)]
pub struct Reference {
    pub span: Span,
    /// A name in a template can be a member of another choice in each `use`. An unknown name has
    /// none, and nor has `language`.
    pub declarations: Vec<Span>,
    /// Whether the name is a member that no choice ever meets, as in an unused template. It then
    /// refers to the only member with that spelling, or to nothing if there are several.
    pub is_guess: bool,
}

impl Bindings<'_> {
    pub fn references(&self, declarations: &Declarations<'_>, sources: &Sources) -> References {
        let solution = members::solve(self, declarations);
        let declared = self.declared.iter().map(|span| Reference {
            span: *span,
            declarations: vec![*span],
            is_guess: false,
        });
        let mentioned = self.mentions.iter().map(|(written, mention)| {
            let reference = resolved(*written, mention, &solution, declarations);
            Reference { span: without_parentheses(*written, mention.name, sources), ..reference }
        });
        let mut all: Vec<_> = declared.chain(mentioned).collect();
        all.sort_by_key(|reference| reference.span);

        let mut twins = Vec::new();
        for (left, right) in solution.alike {
            let [left, right] = [left, right].map(|id| &declarations.model.variables[id]);
            if left.members == right.members {
                twins.extend(
                    left.member_spans.iter().copied().zip(right.member_spans.iter().copied()),
                );
            }
        }
        References { all, twins }
    }
}

fn resolved(
    span: Span,
    mention: &Mention<'_>,
    solution: &Solution,
    declarations: &Declarations<'_>,
) -> Reference {
    let certain = |declarations| Reference { span, declarations, is_guess: false };
    let declared = match mention.meaning {
        Meaning::Local(declaration) => return certain(vec![declaration]),
        // The variable has no declaration of its own.
        Meaning::Declared(declared) if declared.is_implied && declared.name == LANGUAGE => None,
        Meaning::Declared(declared) if declared.hides_members => {
            return certain(vec![declared.span]);
        }
        Meaning::Declared(declared) => Some(declared.span),
        Meaning::Undeclared => None,
    };
    if let Some(members) = solution.members.get(&span) {
        let also = declared.filter(|_| solution.non_members.contains(&span));
        return certain(members.iter().copied().chain(also).collect());
    }
    let mut choices = declarations.choices.with_member(mention.name);
    let may_be_member = match mention.position {
        Position::Operand => true,
        Position::Value => declared.is_none(),
        Position::Name(_) | Position::Piece => false,
    };
    if !may_be_member || choices.len() == 0 {
        return certain(declared.into_iter().collect());
    }
    let only = choices.next().filter(|_| choices.len() == 0);
    let members = only.into_iter().flat_map(|choice| declarations.choices.members(choice));
    let named = members.filter(|(member, _)| member.node == mention.name);
    Reference { span, declarations: named.map(|(member, _)| member.span).collect(), is_guess: true }
}

fn without_parentheses(written: Span, name: &str, sources: &Sources) -> Span {
    let word = scan::tokens(sources.text(written)).find(|token| token.text == name);
    word.map_or(written, |word| {
        let start = written.start + word.start as u32;
        Span { start, end: start + name.len() as u32, ..written }
    })
}
