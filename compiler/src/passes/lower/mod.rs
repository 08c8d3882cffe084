//! Turns a checked program into bytecode. The only faults that it finds are sizes past a limit,
//! and two saved names with one checksum.

mod awaiting;
mod capacity;
mod character_map;
mod code;
mod commands;
mod details;
mod encode;
mod errors;
mod expression;
mod fields;
mod handlers;
mod languages;
mod memory;
mod ordinals;
mod parts;
mod quiet;
mod skipping;
mod spell;
mod tables;
mod view;

pub use character_map::{character_map, has_pictographs};
pub use details::Details;
pub use tables::settings_bytes;

use std::collections::HashMap;

use lcdc_grammar::tree::Span;
use lcdc_runtime::format::{Detail, Feature, FeatureSet, Header, Section, crc32, flag};

use crate::diagnostic::{Diagnostic, over_limit};
use crate::limits;
use crate::model::{Interval, Model, Type, Variable};
use crate::passes::layout::Layout;
use code::Code;
use encode::Encoder;
use handlers::Scope;
use memory::{Demands, Memory};
use quiet::Loud;
use spell::Speller;

/// Gives the bytecode, and the details of the interpreter that it uses.
pub fn program(model: &Model, layout: &Layout) -> Result<(Vec<u8>, Details), Diagnostic> {
    let mut memory = Memory::of_variables(model, layout)?;
    let mut lowerer = Lowerer {
        model,
        features: declared_features(model, layout),
        details: Details::default(),
        demands: Demands::default(),
        scope: Scope::default(),
        watches: Vec::new(),
    };
    let (mut screens, mut top_level) = lowerer.routines(layout, &mut memory)?;
    let Lowerer { mut features, mut details, mut demands, .. } = lowerer;
    let language = model.language.and_then(|id| memory.records.get(id));
    let language = language.map_or(0, |record| record.address.into());
    let speller = Speller::new(screens.iter().chain(&top_level), language);
    if speller.glyph_count() > limits::GLYPHS {
        return Err(over_limit(
            whole_program(model),
            "glyphs",
            limits::GLYPHS,
            "draw fewer or smaller pictures",
        ));
    }
    speller.features().iter().for_each(|feature| features.add(*feature));
    screens.iter_mut().chain(&mut top_level).for_each(|code| speller.spell(code));
    let all = || screens.iter().chain(&top_level);
    details.add_coded(model, all());
    demands.values = all().map(|code| code.stack_use(0).0).max().unwrap_or(0);
    let mut header = Header { features: features.first(), ..Header::read(&[]) };
    memory.finish(model, &demands, &mut header)?;

    details.add_declared(model, layout, &memory);

    let mut encoder = Encoder::new(all(), header.layout.screen_state.into());
    let screens: Vec<usize> = screens.iter().map(|code| encoder.routine(code)).collect();
    let top_level = top_level.as_ref().map(|code| encoder.routine(code));
    features.0 |= encoder.features.0;
    let has_timed_queue = features.has(Feature::Timers) && features.has(Feature::Actions);
    if has_timed_queue && !details::timers_emit(model) {
        features.add(Feature::SilentTimers);
    }
    // Settling a plain menu is so quick that avoiding it is not worth the flash.
    let settling = [Feature::Branches, Feature::Marquees, Feature::Lists, Feature::Groups];
    if settling.into_iter().any(|feature| features.has(feature)) {
        details.add(Detail::Quiet);
        let loud = Loud::of(model, layout);
        if features.has(Feature::Timers) && !loud.has_clock {
            features.add(Feature::QuietTimers);
        }
        let quiet = memory.records.iter_mut().filter(|(id, _)| !loud.variables.contains(id));
        quiet.for_each(|(_, record)| record.flags |= flag::QUIET);
    }
    header.fingerprint = tables::fingerprint(model);
    header.module = model.display.module(features.has(Feature::Pan));
    header.code_length = encoder.bytes.len() as u32;
    header.variables = model.variables.len() as u16;
    header.screens = screens.len() as u16;

    let has = |feature| features.has(feature);
    let sections = [
        (Section::Image, Some(tables::image(model, &memory))),
        (Section::Glyphs, has(Feature::Glyphs).then(|| speller.glyph_section(model))),
        (Section::Characters, has(Feature::Text).then(|| character_map(model.display.rom))),
        (Section::Lists, has(Feature::Lists).then(|| tables::lists(model, &memory))),
        (Section::Settings, has(Feature::Settings).then(|| tables::settings(model)).transpose()?),
    ];
    let sections: Vec<(Section, Vec<u8>)> =
        sections.into_iter().filter_map(|(section, bytes)| Some((section, bytes?))).collect();
    let assembled = |features| {
        assembled(header, features, &encoder.bytes, &memory, &screens, top_level, &sections)
    };
    let mut bytes = assembled(features);
    if bytes.len() > usize::from(u16::MAX) {
        features.add(Feature::Far);
        bytes = assembled(features);
    }
    if bytes.len() > limits::PROGRAM_BYTES {
        return Err(over_limit(
            whole_program(model),
            "bytes of bytecode",
            limits::PROGRAM_BYTES,
            "split the interface in two",
        ));
    }
    Ok((bytes, details))
}

struct Lowerer<'a> {
    model: &'a Model,
    /// The features that no opcode implies.
    features: FeatureSet,
    details: Details,
    demands: Demands,
    /// The screen being lowered, or the top level.
    scope: Scope,
    /// The code of each `when`, with its place in the source.
    watches: Vec<(usize, Code)>,
}

fn declared_features(model: &Model, layout: &Layout) -> FeatureSet {
    let any = |is_so: fn(&Variable) -> bool| model.variables.values().any(is_so);
    let has_text = any(|variable| variable.ty == Type::Text) || !model.lists.is_empty();
    let needed = [
        (Feature::Wide, any(|variable| !variable.range.is_within(Interval::I16))),
        (
            Feature::Large,
            model.screens.len().max(layout.most_scrolling_rows) >= usize::from(u8::MAX),
        ),
        (Feature::Arrays, any(|variable| variable.length.is_some())),
        (Feature::Optional, any(|variable| variable.is_optional)),
        (Feature::Text, has_text),
        (Feature::CompactMap, has_text),
        (Feature::Pan, model.pans()),
        (Feature::ShortStack, model.most_open() < model.screens.len()),
        (Feature::Lists, !model.lists.is_empty()),
        (Feature::EditingExtras, any(|variable| variable.editing.limit.is_some())),
        (Feature::Settings, any(|variable| variable.is_saved)),
    ];
    let mut features = FeatureSet::default();
    needed
        .into_iter()
        .filter(|(_, is_needed)| *is_needed)
        .for_each(|(feature, _)| features.add(feature));
    features
}

fn assembled(
    mut header: Header,
    features: FeatureSet,
    code: &[u8],
    memory: &Memory,
    screens: &[usize],
    top_level: Option<usize>,
    sections: &[(Section, Vec<u8>)],
) -> Vec<u8> {
    header.features = features.first();
    let present =
        sections.iter().map(|(section, _)| *section).chain(top_level.map(|_| Section::Handlers));
    let entries = present.map(|section| section as usize + 1).max().unwrap_or(0);
    let mut offsets = HashMap::from([(Section::Handlers as usize, top_level.unwrap_or(0))]);
    let mut offset = header.directory_at(screens.len() + entries);
    for (section, bytes) in sections {
        offsets.insert(*section as usize, offset);
        offset += bytes.len();
    }

    let mut body = code.to_vec();
    memory.records.values().for_each(|record| record.write(&header, &mut body));
    for entry in screens
        .iter()
        .copied()
        .chain((0..entries).map(|section| offsets.get(&section).copied().unwrap_or(0)))
    {
        body.extend(entry.to_le_bytes().into_iter().take(header.pointer_bytes()));
    }
    body.extend(sections.iter().flat_map(|(_, bytes)| bytes));
    if features.trailer() != 0 {
        body.extend(features.trailer().to_le_bytes());
    }

    let with_header = |header: &Header| {
        let mut bytes = Vec::new();
        header.write(&mut bytes);
        [bytes, body.clone()].concat()
    };
    header.length = (Header::BYTES + body.len()) as u32;
    header.checksum = crc32(with_header(&header).get(Header::CHECKED_FROM..).unwrap_or_default());
    with_header(&header)
}

/// Where to point for a fault of the program as a whole.
fn whole_program(model: &Model) -> Span {
    model.display.span.unwrap_or_default()
}
