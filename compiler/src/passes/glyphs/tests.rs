//! The methods of the proof, on needs that no program has to be written for.

use la_arena::{Idx, RawIdx};

use super::effort::Effort;
use super::need::{Key, NeedId, Needs};
use super::search::{self, Outcome};
use super::sweep::Sweep;

fn random_need(random: &mut fastrand::Rng, needs: &mut Needs) -> NeedId {
    let pool = random.u32(3..20);
    let mut known = Vec::new();
    for _ in 0..6 {
        let count = random.usize(0..3);
        let glyphs = (0..count).map(|_| Idx::from_raw(RawIdx::from_u32(random.u32(..pool))));
        known.push(needs.glyphs(glyphs));
    }
    for _ in 0..random.usize(1..12) {
        let parts: Vec<_> = (0..3).map(|_| *random.choice(&known).unwrap()).collect();
        let key = Key::Element(Idx::from_raw(RawIdx::from_u32(0)), random.i32(0..3));
        known.push(match random.u8(..3) {
            0 => needs.all(parts),
            1 => needs.one_of(parts).unwrap(),
            _ => needs.keyed(key, parts),
        });
    }
    needs.all(known.into_iter().skip(6).rev().take(3))
}

#[test]
fn the_sweep_and_the_search_find_the_same_peak() {
    let mut random = fastrand::Rng::with_seed(11);
    for round in 0..3000 {
        let mut needs = Needs::default();
        let root = random_need(&mut random, &mut needs);
        let mut sweep = Sweep::new(&needs, root);
        for floor in 0..20 {
            let searched = search::more_than(floor, &needs, root, &mut { usize::MAX });
            match (sweep.more_than(floor, &mut { usize::MAX }), searched) {
                (Outcome::Never, Outcome::Never) => break,
                (Outcome::Found(glyphs), Outcome::Found(_)) => assert!(glyphs.len() > floor),
                (Outcome::GaveUp, _) if sweep.has_choice_under_key() => {}
                outcomes => panic!("round {round}, floor {floor}: {outcomes:?}"),
            }
        }
    }
}

/// Eight keys, each of which shows a glyph in one of two places. No bound sees that it is only one.
fn tangle(first_glyph: u32, options: u32) -> (Needs, NeedId) {
    let mut needs = Needs::default();
    let mut parts = Vec::new();
    for (key, position) in (0..8).flat_map(|key| [(key, 0), (key, 1)]) {
        let option = |option| {
            let glyph = Idx::from_raw(RawIdx::from_u32(first_glyph + key * options + option));
            needs.glyphs((option % 2 == position).then_some(glyph))
        };
        let options = (0..options).map(option).collect();
        let key = Key::Element(Idx::from_raw(RawIdx::from_u32(key)), 0);
        parts.push(needs.keyed(key, options));
    }
    let root = needs.all(parts);
    (needs, root)
}

#[test]
fn a_hard_need_has_one_verdict_until_the_program_passes_its_limit() {
    let mut effort = Effort::new();
    let mut verdict = |first_glyph| {
        let (needs, root) = tangle(first_glyph, 3);
        effort.excess(&needs, root).ok()
    };
    assert!((0..100).all(|_| verdict(0) == Some(Outcome::Never)), "a copy costs nothing");
    let first_other = (1..1000).map(verdict).find(|verdict| *verdict != Some(Outcome::Never));
    assert_eq!(first_other, Some(None));
}
