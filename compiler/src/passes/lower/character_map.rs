//! The map from Unicode to ROM codes, in as few bytes as its kinds of run allow.

use std::sync::OnceLock;

use lcdc_runtime::format::MISSING_ASCII;
use lcdc_runtime::format::character_map::{
    COUNTING, HEAD_BYTES, LENGTH, LISTED, PAIRED, SPELLED, is_on_every_rom, number_of,
};

use crate::hardware::{Rom, charset};

/// A character's number, and its codes.
type Mapping = (u16, Vec<u8>);

/// The characters that read back are one group, and those that only stand for others the second.
pub fn character_map(rom: Rom) -> Vec<u8> {
    static MAPS: [OnceLock<Vec<u8>>; 4] = [const { OnceLock::new() }; 4];
    let build = || {
        let (mut own, mut others) = (Vec::new(), Vec::new());
        for (character, codes) in charset::firmware_characters(rom) {
            let is_direct =
                u8::try_from(character).is_ok_and(|own| own == b' ' || is_on_every_rom(own));
            let reads_back = matches!(*codes, [code] if charset::character_in_text(rom, code) == Some(character));
            let group = if reads_back { &mut own } else { &mut others };
            group.extend(number_of(character).filter(|_| !is_direct).map(|number| (number, codes)));
        }
        let mut map = vec![b' '];
        map.extend(charset::stand_ins(rom).unwrap_or(MISSING_ASCII));
        map.extend(group(own).into_iter().chain([0; HEAD_BYTES]));
        map.extend(group(others).into_iter().chain([0; HEAD_BYTES]));
        map
    };
    MAPS.get(rom as usize).map_or_else(build, |map| map.get_or_init(build).clone())
}

/// Whether a text on this ROM can hold a character beyond 16 bits.
pub fn has_pictographs(rom: Rom) -> bool {
    (0..=u8::MAX).filter_map(|code| charset::character_of(rom, code)).any(|own| own.len_utf16() > 1)
}

fn group(mut mappings: Vec<Mapping>) -> Vec<u8> {
    mappings.sort();
    let (single, spelled): (Vec<_>, Vec<_>) = mappings.iter().partition(|(_, own)| own.len() == 1);
    let single: Vec<(u16, u8)> =
        single.iter().filter_map(|(number, codes)| Some((*number, *codes.first()?))).collect();

    // From the end backwards: the fewest bytes for all from here on, and the run that starts them.
    let mut best = vec![(0, 0, Vec::new()); single.len() + 1];
    for start in (0..single.len()).rev() {
        let rest = single.split_at(start).1;
        let candidates = (1..=rest.len()).map_while(|count| {
            let run = run(rest.split_at(count).0)?;
            Some((run.len() + best.get(start + count)?.0, count, run))
        });
        let shortest = candidates.min_by_key(|(bytes, ..)| *bytes).unwrap_or_default();
        best.splice(start..=start, [shortest]);
    }
    let (mut bytes, mut start) = (Vec::new(), 0);
    while let Some((_, count @ 1.., run)) = best.get(start) {
        bytes.extend(run);
        start += count;
    }
    for (number, codes) in spelled {
        bytes.extend(head(SPELLED, codes.len(), *number).into_iter().chain(codes.iter().copied()));
    }
    bytes
}

/// The shortest run of these characters, if they are near enough for one.
fn run(mappings: &[(u16, u8)]) -> Option<Vec<u8>> {
    let (&(first, code), &(last, _)) = (mappings.first()?, mappings.last()?);
    let length = Some(usize::from(last - first) + 1).filter(|own| *own <= LENGTH.into())?;
    let mut codes = vec![0; length];
    for (number, code) in mappings {
        *codes.get_mut(usize::from(number - first))? = *code;
    }
    let is_pair = |pair: &[u8]| matches!(*pair, [upper @ 1..=u8::MAX, lower] if upper.checked_add(b'a' - b'A') == Some(lower));
    let (kind, codes) = if codes.iter().copied().eq((code..=u8::MAX).take(length)) {
        (COUNTING, vec![code])
    } else if codes.chunks(2).all(is_pair) {
        (PAIRED, codes.into_iter().step_by(2).collect())
    } else {
        (LISTED, codes)
    };
    Some(head(kind, length, first).into_iter().chain(codes).collect())
}

fn head(kind: u8, length: usize, first: u16) -> [u8; HEAD_BYTES] {
    let [low, high] = first.to_le_bytes();
    [kind | length as u8, low, high]
}
