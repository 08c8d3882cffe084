//! Warns of what compiles, but does not do what its author meant.
//!
//! It relies on a program without errors, and changes nothing. [`usage`] runs straight after
//! expanding, and the rest once there is bytecode.
//!
//! Each topic warns only of what holds whatever firmware does with the values, or names a way to
//! say that it is meant.

#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod bands;
mod catalogues;
mod characters;
mod conditions;
mod dead_rows;
mod decimals;
mod errors;
mod hiding;
mod keys;
mod lists;
mod meters;
mod modifiers;
mod names;
mod options;
mod scrolling;
mod steps;
#[cfg(test)]
mod tests;
pub mod usage;
mod walk;

use crate::diagnostic::Diagnostics;
use crate::model::Model;
use crate::passes::layout::Layout;
use crate::source::load::Syntax;

pub fn program(model: &Model, layout: &Layout, syntax: &Syntax, diagnostics: &mut Diagnostics) {
    let sources = &syntax.sources;
    for (screen, statements) in model.screens.values().zip(&layout.screens) {
        if !screen.is_menu {
            continue;
        }
        // A row that stays in place by mistake also takes the room that the others need.
        match bands::strays(statements).as_slice() {
            [] => scrolling::check(model, screen, statements, diagnostics),
            strays => strays.iter().for_each(|stray| diagnostics.report(stray.clone())),
        }
        lists::check(model, statements, diagnostics);
        options::check_menu(model, screen, statements, diagnostics);
    }
    options::check_marker(model, layout, diagnostics);
    dead_rows::check(layout, diagnostics);
    meters::check(layout, sources, diagnostics);
    decimals::check(model, layout, sources, diagnostics);
    keys::check(model, layout, diagnostics);
    hiding::check(model, layout, diagnostics);
    modifiers::check(model, layout, diagnostics);
    steps::check(model, layout, diagnostics);
    characters::check_direction(model, syntax, diagnostics);
    characters::check_glyphs(model, layout, diagnostics);
    catalogues::check(model, layout, syntax, diagnostics);
    names::check(model, diagnostics);
}
