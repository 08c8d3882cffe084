//! Two of the user's names that would be one in generated code.

use std::collections::BTreeMap;

use super::errors;
use crate::backend::{self, Clash};
use crate::diagnostic::Diagnostics;
use crate::model::Model;

pub fn check(model: &Model, diagnostics: &mut Diagnostics) {
    let mut mistakes: BTreeMap<_, Vec<(&str, Clash)>> = BTreeMap::new();
    for (language, clashes) in
        [("Rust", backend::rust_clashes(model)), ("C", backend::c_clashes(model))]
    {
        for clash in clashes {
            mistakes.entry(clash.cause()).or_default().push((language, clash));
        }
    }
    for clashes in mistakes.values() {
        errors::names_clash(clashes).into_iter().for_each(|warning| diagnostics.report(warning));
    }
}
