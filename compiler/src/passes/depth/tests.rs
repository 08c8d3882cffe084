//! The bound, against every stack that can occur and on the shapes that interfaces have.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::bound;
use super::graph::{Dominators, search};
use super::moves::{Move, Moves};
use crate::Options;
use crate::diagnostic::Diagnostics;
use crate::model::{Command, Model, number};
use crate::pipeline::expanded;
use crate::source::load;

fn model(body: &str) -> Model {
    let files = [("ui.lcd", format!("display 16x2\nvar b: bool\n{body}"))];
    let diagnostics = &mut Diagnostics::default();
    let syntax =
        load::program("ui.lcd".as_ref(), &mut files.as_slice(), &Options::new(), diagnostics);
    let model = expanded(&syntax, None, diagnostics).model;
    assert!(!diagnostics.has_errors(), "{body}");
    model
}

fn deepest(body: &str) -> usize {
    bound::deepest(Moves::of(&model(body)))
}

/// `pattern` for each number below `count`, with `#` for the number and `@` for the next.
fn repeated(count: usize, pattern: &str) -> String {
    let line = |n: usize| {
        pattern.replace('#', &n.to_string()).replace('@', &((n + 1) % count).to_string())
    };
    (0..count).map(|n| line(n) + "\n").collect()
}

/// A menu that opens 50 screens, each with these handlers.
fn fan(handlers: &str) -> String {
    let screens = repeated(50, &format!("screen s# {{ {handlers} }}"));
    format!("menu main {{\n{}}}\n{screens}", repeated(50, "item \"x\" => open s#"))
}

#[test]
fn usual_shapes_have_their_exact_depth() {
    let splash = "screen splash { after 1s => goto main }\n";
    let idle = "screen idle { }\non hold => open main\n";
    let cases = [
        (fan(""), 2),
        (fan("on up => open main; on down => goto main"), 2),
        (format!("{splash}{}", fan("on up => open main; on down => goto main")), 2),
        (fan("on up => goto s@"), 2),
        (fan("on up => { back; open s@ }"), 2),
        (fan("on up => { home; open s@ }"), 2),
        (fan("on up => if b { open help } else { goto s@ }") + "screen help { }", 3),
        (fan("on up => open s@"), 51),
        (format!("{idle}{}", fan("on up => open main")), 3),
        (fan("") + "screen alarm { }\nwhen b => open alarm\nafter 9s => goto main", 3),
        (fan("") + "screen a { }\nscreen c { }\non up => { home; open a; open c }", 3),
        (repeated(50, "screen s# { on up => goto s@ }"), 1),
    ];
    for (source, depth) in cases {
        assert_eq!(deepest(&source), depth, "{source}");
    }
}

#[test]
fn firmware_may_pile_up_all_that_only_it_opens() {
    assert_eq!(deepest(&repeated(50, "screen s# { }")), 50);
    let service = "screen inner { }\nscreen service { on up => open inner; on down => open other }";
    assert_eq!(deepest(&format!("{}{service}\nscreen other {{ }}", fan(""))), 4);
}

#[test]
fn a_long_chain_needs_no_deep_recursion() {
    const LINKS: usize = 100_000;
    let links = (1..=LINKS).map(|next| [next, LINKS].map(|to| Move { to, covers: true }).into());
    let from_screen = links.chain([Vec::new()]).collect();
    let moves = Moves { from_screen, from_bottom: Vec::new(), from_anywhere: Vec::new() };
    assert_eq!(bound::deepest(moves), LINKS + 1);
}

type Stack = Vec<u16>;

/// The stacks that commands can leave, whichever way each `if` goes.
fn after(commands: &[Command], stack: Stack, most: &mut usize) -> BTreeSet<Stack> {
    let mut stacks = BTreeSet::from([stack]);
    for command in commands {
        for mut stack in std::mem::take(&mut stacks) {
            if let Command::If(branches) = command {
                stacks.extend(branches.blocks().flat_map(|own| after(own, stack.clone(), most)));
                continue;
            }
            let target = command.opened_screen().map(number);
            let kept = match stack.iter().position(|open| Some(*open) == target) {
                Some(depth) => depth,
                None if matches!(command, Command::Open(_)) => stack.len(),
                None if matches!(command, Command::Goto(_)) => stack.len() - 1,
                None if matches!(command, Command::Back) => (stack.len() - 1).max(1),
                None => 1,
            };
            stack.truncate(kept);
            stack.extend(target);
            *most = stack.len().max(*most);
            stacks.insert(stack);
        }
    }
    stacks
}

fn true_depth(model: &Model) -> usize {
    let (mut seen, mut pending, mut most) = (BTreeSet::new(), vec![vec![0]], 1);
    while let Some(stack) = pending.pop() {
        if seen.insert(stack.clone()) {
            let top = model.screens.values().nth((*stack.last().unwrap()).into()).unwrap();
            let handlers = top.handlers.iter().chain(&model.handlers);
            for commands in handlers.map(|own| &own.commands[..]).chain([&[Command::Back][..]]) {
                pending.extend(after(commands, stack.clone(), &mut most));
            }
        }
    }
    most
}

fn command(rng: &mut Rng, screens: usize) -> String {
    match rng.u8(..14) {
        0..=4 => format!("open s{}", rng.usize(..screens)),
        5..=7 => format!("goto s{}", rng.usize(..screens)),
        8 | 9 => "back".to_owned(),
        10 => "home".to_owned(),
        11 => format!("if b {{ {} }}", command(rng, screens)),
        _ => format!("{{ {}; {} }}", command(rng, screens), command(rng, screens)),
    }
}

#[test]
fn no_stack_of_a_random_program_is_deeper() {
    let mut telling = 0;
    for seed in 0..1000 {
        let rng = &mut Rng::with_seed(seed);
        let screens = rng.usize(2..8);
        let mut source = String::new();
        for screen in 0..screens {
            let count = rng.usize(if screen == 0 { 2..5 } else { 0..3 });
            let handlers: String =
                (0..count).map(|key| format!("on {key} => {}\n", command(rng, screens))).collect();
            source += &format!("screen s{screen} {{\n{handlers}}}\n");
            // Screens that nothing opens would add room that hides a mistake.
            if screen > 0 {
                let (word, from) = (["open", "goto"][rng.usize(..5) / 4], rng.usize(..screen));
                let head = format!("screen s{from} {{\n");
                source = source.replace(&head, &format!("{head}every 1s => {word} s{screen}\n"));
            }
        }
        if rng.u8(..3) == 0 {
            source += &format!("on up => {}\n", command(rng, screens));
        }
        let model = model(&source);
        let (bound, depth) = (bound::deepest(Moves::of(&model)), true_depth(&model));
        assert!(depth <= bound, "{depth} > {bound}\n{source}");
        telling += usize::from(depth == bound && bound < screens);
    }
    assert!(telling > 150, "only {telling} bounds were exact and below the number of screens");
}

#[test]
fn a_dominator_is_a_node_without_which_another_is_out_of_reach() {
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let nodes = rng.usize(2..14);
        let mut edges = vec![Vec::new(); nodes];
        (0..rng.usize(..nodes)).for_each(|_| edges[rng.usize(..nodes)].push(rng.usize(..nodes)));
        (1..nodes).for_each(|node| edges[rng.usize(node.saturating_sub(3)..node)].push(node));
        let dominators = Dominators::of(&edges, 0);
        for upper in 0..nodes {
            let mut cut = edges.clone();
            cut[upper].clear();
            let reached = search(&cut, [0]).preorder;
            for lower in (0..nodes).filter(|lower| *lower != upper) {
                assert_eq!(
                    dominators.dominates(upper, lower),
                    !reached.contains(&lower),
                    "{edges:?}"
                );
            }
        }
    }
}
