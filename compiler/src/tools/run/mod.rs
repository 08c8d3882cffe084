//! `lcdc run`: the display in the terminal.
//!
//! [`App`] holds all the state and takes keys and time; [`view`] draws it. Only [`terminal`] and
//! the loop here touch the terminal or the clock.

mod app;
mod dots;
mod inputs;
mod journal;
mod keys;
mod recording;
mod reload;
mod running;
mod terminal;
#[cfg(test)]
mod tests;
mod view;

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use crossterm::event::Event;

use super::arguments::Choices;
use super::{Outcome, Stop, arguments};
use crate::picture::Panel;
use crate::simulator::Wire;
use app::App;
use dots::Palette;
use terminal::Terminal;

/// How often the program's clock is moved on.
const TICK: Duration = Duration::from_millis(20);
/// A longer gap between ticks means that the process was stopped or the computer slept.
const LONGEST_TICK: Duration = Duration::from_secs(1);
/// How often the program's files are looked at.
const LOOK: Duration = Duration::from_millis(100);

#[derive(clap::Args)]
pub struct Arguments {
    /// The program
    file: PathBuf,
    #[command(flatten)]
    choices: Choices,
    /// The wiring whose cost is shown [default: parallel4, or the controller's own I2C]
    #[arg(long, value_parser = arguments::wire())]
    bus: Option<Wire>,
    /// The colours of the display
    #[arg(long, value_enum, default_value_t)]
    panel: Panel,
}

pub fn run(arguments: &Arguments) -> Outcome {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return Err(Stop::Usage(
            "`lcdc run` needs a terminal for its input and output; in a script, use `lcdc preview` \
             or `lcdc test`"
                .to_owned(),
        ));
    }
    let mut app = App::new(arguments.file.clone(), arguments.choices.options(), arguments.bus);
    let palette = Palette::for_terminal(arguments.panel);
    Terminal::with(|terminal| interact(&mut app, palette, terminal))
        .map_err(|error| Stop::Fault(format!("cannot use the terminal: {error}")))
}

fn interact(app: &mut App, palette: Palette, terminal: &mut Terminal) -> io::Result<()> {
    let (mut ticked, mut looked) = (Instant::now(), Instant::now());
    let mut is_stale = true;
    while !app.has_quit && !terminal.is_signalled() {
        if is_stale {
            terminal.draw(|frame| view::draw(app, palette, frame))?;
        }
        let events = terminal.events(TICK)?;
        // A test can only wait for whole milliseconds, so the rest is left for the next tick.
        let elapsed = Duration::from_millis(ticked.elapsed().as_millis() as u64);
        ticked += elapsed;
        is_stale = app.tick(elapsed.min(LONGEST_TICK)) || !events.is_empty();
        events.iter().filter_map(Event::as_key_press_event).for_each(|key| app.key(key));
        if looked.elapsed() >= LOOK {
            is_stale |= app.look_at_files();
            looked = Instant::now();
        }
    }
    Ok(())
}
