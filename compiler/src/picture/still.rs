//! Writes frames as a PNG.

use std::io::Write;

use super::layout::{MODULE_GAP, Module};
use super::raster::{CLEAR, Painter};
use super::{Frame, Panel, PictureError};

/// Draws the frames one below the other, on a transparent ground and without captions.
pub fn png(frames: &[Frame], panel: Panel) -> Result<Vec<u8>, PictureError> {
    let glasses = || frames.iter().map(|frame| &frame.glass);
    let modules = || glasses().map(Module::of);
    let width = modules().map(Module::width).max().ok_or(PictureError::NoFrames)?;
    let height = modules().map(|module| module.height() + MODULE_GAP).sum::<usize>() - MODULE_GAP;
    let painter = Painter::new(glasses(), panel);

    let mut bytes = Vec::new();
    let side = |pixels| u32::try_from(pixels).map_err(PictureError::format);
    let mut encoder = png::Encoder::new(&mut bytes, side(width)?, side(height)?);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(painter.palette());
    encoder.set_trns([0].as_slice());
    // Most lines repeat the one above, and this filter turns those into zeros.
    encoder.set_filter(png::Filter::Up);
    let mut writer = encoder.write_header().map_err(PictureError::format)?;
    let mut stream = writer.stream_writer().map_err(PictureError::format)?;
    let stacked = glasses()
        .flat_map(|glass| painter.paint(glass).into_iter().chain(vec![Vec::new(); MODULE_GAP]));
    for mut line in stacked.take(height) {
        line.resize(width, CLEAR);
        stream.write_all(&line).map_err(PictureError::format)?;
    }
    stream.finish().map_err(PictureError::format)?;
    writer.finish().map_err(PictureError::format)?;
    Ok(bytes)
}
