//! An upper bound on the depth of the stack. The exact depth is a longest path, which is NP-hard.
//!
//! A stack is a series of *runs*. In a run each screen was reached from the one below by the
//! screens' own moves. The lowest run starts at the bottom, and each other with a move from anywhere.
//! No screen is open twice, so no two runs start with the same one.

#![expect(clippy::indexing_slicing, reason = "every table has an element for each screen")]

use super::graph::{self, Dominators};
use super::moves::{Move, Moves};

const START: usize = 0;

pub fn deepest(mut moves: Moves) -> usize {
    if moves.from_screen.is_empty() {
        return 0;
    }
    drop_returns_to_start(&mut moves);
    let Moves { mut from_screen, from_bottom, from_anywhere } = moves;
    let mut entries = vec![START];
    entries.extend(from_bottom.iter().chain(&from_anywhere).map(|step| step.to));
    let for_firmware = left_to_firmware(&from_screen, &entries);
    entries.extend(&for_firmware);
    drop_returns(&mut from_screen, entries);

    let runs = longest_runs(&from_screen);
    let after_home = from_bottom.iter().map(|step| usize::from(step.covers) + runs[step.to]);
    let lowest = after_home.fold(runs[START], usize::max);
    let replacements = targets(&from_screen, |step| !step.covers);
    let firsts = from_anywhere.iter().map(|step| step.to).chain(for_firmware);
    let firsts = graph::search(&replacements, firsts).preorder;
    let others: usize = firsts.into_iter().map(|first| runs[first]).sum();
    (lowest + others).min(from_screen.len())
}

fn targets(moves: &[Vec<Move>], is_wanted: impl Fn(&Move) -> bool) -> Vec<Vec<usize>> {
    let wanted =
        |own: &Vec<Move>| own.iter().filter(|step| is_wanted(step)).map(|step| step.to).collect();
    moves.iter().map(wanted).collect()
}

/// If nothing replaces the start screen, it is always open, and a move to it only closes screens.
fn drop_returns_to_start(Moves { from_screen, from_bottom, from_anywhere }: &mut Moves) {
    let mut from_start = from_screen[START].iter().chain(&*from_bottom).chain(&*from_anywhere);
    if from_start.all(|step| step.covers || step.to == START) {
        for moves in from_screen.iter_mut().chain([from_bottom, from_anywhere]) {
            moves.retain(|step| step.to != START);
        }
    }
}

/// The screens that firmware must open itself for all to be reached.
fn left_to_firmware(moves: &[Vec<Move>], entries: &[usize]) -> Vec<usize> {
    let edges = targets(moves, |_| true);
    // In this order, a screen comes before those that it leads to.
    let sources_first = graph::search(&edges, 0..edges.len()).postorder.into_iter().rev();
    let search = graph::search(&edges, entries.iter().copied().chain(sources_first));
    let mut is_root: Vec<bool> = search.parents.iter().map(Option::is_none).collect();
    entries.iter().for_each(|entry| is_root[*entry] = false);
    (0..edges.len()).filter(|screen| is_root[*screen]).collect()
}

/// Drops the moves to a screen that is surely open: one that every way here passes, and that no
/// move of its own replaces.
fn drop_returns(moves: &mut [Vec<Move>], entries: Vec<usize>) {
    let mut edges = targets(moves, |_| true);
    edges.push(entries);
    let dominators = Dominators::of(&edges, moves.len());
    let mut stays_open = vec![false; moves.len()];
    for &screen in dominators.top_down().iter().skip(1) {
        moves[screen]
            .retain(|step| !(stays_open[step.to] && dominators.dominates(step.to, screen)));
        stays_open[screen] = moves[screen].iter().all(|step| step.covers);
    }
}

/// For each screen, the most screens in a run that starts with it. Where screens lead to one
/// another, each that opens one of the others is taken to be covered.
fn longest_runs(moves: &[Vec<Move>]) -> Vec<usize> {
    // It is 0 just for those of the present component, and of later ones that it cannot reach.
    let mut runs = vec![0; moves.len()];
    for component in graph::components(&targets(moves, |_| true)) {
        let (mut covered, mut beyond) = (0, 0);
        for &screen in &component {
            let is_covered = moves[screen].iter().any(|step| step.covers && runs[step.to] == 0);
            covered += usize::from(is_covered);
            let exits = moves[screen].iter().filter(|step| runs[step.to] > 0);
            let lengths = exits.map(|step| usize::from(step.covers && !is_covered) + runs[step.to]);
            beyond = lengths.fold(beyond, usize::max);
        }
        let longest = (covered + beyond).max(component.len().min(covered + 1));
        component.iter().for_each(|screen| runs[*screen] = longest);
    }
    runs
}
