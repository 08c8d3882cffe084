//! Writes frames as an animated GIF.

use std::ops::Range;
use std::time::Duration;

use lcdc_emulator::Glass;

use super::layout::Module;
use super::raster::{CLEAR, Painter, Pixels};
use super::{Panel, PictureError};

/// Draws a looping animation that shows each glass for its duration.
///
/// Viewers slow down frames shorter than 20 ms, so such a frame gives its time to the next.
pub fn gif(frames: &[(Glass, Duration)], panel: Panel) -> Result<Vec<u8>, PictureError> {
    let mut sizes = frames
        .iter()
        .map(|(glass, _)| Module::of(glass))
        .map(|module| (module.width(), module.height()));
    let (width, height) = sizes.next().ok_or(PictureError::NoFrames)?;
    if sizes.any(|size| size != (width, height)) {
        return Err(PictureError::MixedSizes);
    }
    let painter = Painter::new(frames.iter().map(|(glass, _)| glass), panel);
    let mut encoder =
        gif::Encoder::new(Vec::new(), side(width)?, side(height)?, &painter.palette())
            .map_err(PictureError::format)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(PictureError::format)?;
    let mut shown = vec![vec![CLEAR; width]; height];
    for (glass, delay) in timeline(frames) {
        let pixels = painter.paint(glass);
        let frame = gif::Frame { delay, ..changes(&shown, &pixels)? };
        encoder.write_frame(&frame).map_err(PictureError::format)?;
        shown = pixels;
    }
    encoder.into_inner().map_err(PictureError::format)
}

/// GIF counts time in hundredths of a second.
const TICK: Duration = Duration::from_millis(10);
const MIN_TICKS: u16 = 2;

/// Joins equal neighbours, and carries what rounding leaves over so that time does not drift.
fn timeline(frames: &[(Glass, Duration)]) -> Vec<(&Glass, u16)> {
    let mut timeline = Vec::new();
    let mut owed = Duration::ZERO;
    let mut frames = frames.iter().peekable();
    while let Some((glass, duration)) = frames.next() {
        owed = owed.saturating_add(*duration).min(TICK * u16::MAX.into());
        let ticks = u16::try_from(owed.as_millis() / TICK.as_millis()).unwrap_or(u16::MAX);
        if frames.peek().is_none_or(|(next, _)| next != glass && ticks >= MIN_TICKS) {
            timeline.push((glass, ticks.max(MIN_TICKS)));
            owed -= TICK * ticks.into();
        }
    }
    timeline
}

/// The smallest rectangle that holds every changed pixel, with the others left transparent.
fn changes(old: &Pixels, new: &Pixels) -> Result<gif::Frame<'static>, PictureError> {
    let lines = || old.iter().zip(new);
    let rows = extent(lines().enumerate().filter(|(_, (old, new))| old != new).map(|(y, _)| y));
    let changed_lines =
        || lines().skip(rows.start).take(rows.len()).map(|(old, new)| old.iter().zip(new));
    let columns =
        extent(changed_lines().flat_map(|line| {
            line.enumerate().filter(|(_, (old, new))| old != new).map(|(x, _)| x)
        }));
    let pixels = changed_lines().flat_map(|line| line.skip(columns.start).take(columns.len()));
    Ok(gif::Frame {
        left: side(columns.start)?,
        top: side(rows.start)?,
        width: side(columns.len())?,
        height: side(rows.len())?,
        buffer: pixels.map(|(old, new)| if old == new { CLEAR } else { *new }).collect(),
        transparent: Some(CLEAR),
        dispose: gif::DisposalMethod::Keep,
        ..gif::Frame::default()
    })
}

/// The range that spans the positions. A GIF frame cannot be empty, so it is at least one long.
fn extent(positions: impl Iterator<Item = usize>) -> Range<usize> {
    let ranges = positions.map(|position| position..position + 1);
    ranges.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..1)
}

fn side(pixels: usize) -> Result<u16, PictureError> {
    u16::try_from(pixels).map_err(PictureError::format)
}
