//! The `language` declarations, and the variable that chooses among them.

use lcdc_grammar::tree::{self, Name};

use super::{Declarer, LANGUAGE, Symbol, errors};
use crate::limits;
use crate::model::{Role, VariableId};

impl<'a> Declarer<'a, '_> {
    /// Puts the source's language first, and declares the variable if there are several.
    pub(super) fn languages(&mut self, written: &[&'a tree::Language]) -> Vec<&'a tree::Language> {
        let (mut languages, translated): (Vec<&tree::Language>, Vec<_>) =
            written.iter().partition(|language| language.catalogue.is_none());
        match (languages.as_slice(), translated.first()) {
            ([], Some(first)) if !self.may_hide(&["language"]) => {
                self.report(errors::no_source_language(&first.name))
            }
            ([first, second, ..], _) => {
                self.report(errors::second_source_language(&second.name, &first.name))
            }
            _ => {}
        }
        languages.extend(translated);
        if languages.len() > 1
            && let Some(id) = self.language_variable(&languages)
        {
            self.model.variables[id].is_saved = true;
            self.model.language = Some(id);
        }
        let shown = if self.model.language.is_some() { languages.len() } else { 1 };
        self.model.languages =
            languages.iter().take(shown).map(|own| own.name.node.clone()).collect();
        if self.model.languages.is_empty() {
            self.model.languages.push(String::new());
        }
        languages
    }

    /// The variable of a program with one language. It yields to any name of the user's.
    pub(super) fn spare_language_variable(
        &mut self,
        languages: &[&'a tree::Language],
    ) -> Option<VariableId> {
        let has_room = self.model.variables.len() < limits::VARIABLES;
        if languages.len() != 1 || self.names.contains_key(LANGUAGE) || !has_room {
            return None;
        }
        let is_member = self.choices.with_member(LANGUAGE).next().is_some();
        let id = self.language_variable(languages)?;
        self.names.get_mut(LANGUAGE)?.hides_members = !is_member;
        Some(id)
    }

    fn language_variable(&mut self, languages: &[&'a tree::Language]) -> Option<VariableId> {
        let name = Name { node: LANGUAGE.to_owned(), span: languages.first()?.name.span };
        let members =
            languages.iter().map(|language| (&language.name, language.label.as_ref())).collect();
        let id = self.new_choice(&name, Role::Declared, members);
        self.declare(LANGUAGE, name.span, id.map_or(Symbol::Broken, Symbol::Variable)).is_implied =
            true;
        id
    }
}
