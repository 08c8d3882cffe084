//! The `language` declarations, and the variable that chooses among them.

use lcdc_grammar::tree::{self, Name};

use super::{Declarer, LANGUAGE, Symbol, errors};
use crate::limits;
use crate::model::{Role, VariableId};

impl<'a> Declarer<'a, '_> {
    /// Gives the languages that the build keeps, the source's first. Declares the variable if the
    /// program has several, however few are kept, so that what names it still compiles.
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
        let all = languages;
        let languages = self.chosen(&all);
        if all.len() > 1
            && let Some(id) = self.language_variable(&all)
        {
            self.model.variables[id].is_saved = true;
            self.model.language = Some(id).filter(|_| languages.len() > 1);
            if languages.len() < all.len() {
                self.keep_only(id, &languages);
            }
        }
        let shown = if self.model.language.is_some() { languages.len() } else { 1 };
        self.model.languages =
            languages.iter().take(shown).map(|own| own.name.node.clone()).collect();
        if self.model.languages.is_empty() {
            self.model.languages.push(String::new());
        }
        languages
    }

    fn chosen(&mut self, all: &[&'a tree::Language]) -> Vec<&'a tree::Language> {
        let options = &self.syntax.options;
        let Some(wanted) = &options.languages else { return all.to_vec() };
        let known: Vec<&Name> = all.iter().map(|language| &language.name).collect();
        let unknown = wanted.iter().find(|name| known.iter().all(|own| own.node != **name));
        if (wanted.is_empty() || unknown.is_some()) && !self.may_hide(&["language"]) {
            let root = self.syntax.sources.start_of_root();
            self.report(errors::unknown_language(unknown.map(String::as_str), &known, root));
        }
        let mut chosen = all.to_vec();
        chosen.retain(|language| options.keeps_language(&language.name.node));
        // After that error, the rest of the program is still checked.
        if chosen.is_empty() { all.iter().take(1).copied().collect() } else { chosen }
    }

    fn keep_only(&mut self, id: VariableId, chosen: &[&tree::Language]) {
        let is_kept = |name: &str| chosen.iter().any(|language| language.name.node == name);
        self.choices.put_first(id, is_kept);
        let variable = &mut self.model.variables[id];
        variable.all_members = Some(variable.members.clone());
        variable.members.retain(|name| is_kept(name));
        variable.range.max = variable.members.len() as i64 - 1;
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
