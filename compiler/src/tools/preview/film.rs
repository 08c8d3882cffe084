//! Records what the display shows over time, for a GIF.

use std::time::Duration;

use lcdc_emulator::{Emulator, Glass};

use crate::simulator::{Moment, Session};
use crate::tools::{Outcome, Stop};

/// Bounds the memory and time that a GIF takes.
const MOST_SHOTS: usize = 5000;
/// How long the result of a key or another step of a test is shown.
const STEP: Duration = Duration::from_millis(800);
/// How long a screen is shown at least, and a pause in a test at most.
const REST: Duration = Duration::from_secs(2);
/// How long a screen is watched for its animations to repeat.
const WATCHED: Duration = Duration::from_secs(60);
/// How much is shown of a screen that does not repeat itself.
const EXCERPT: Duration = Duration::from_secs(10);
/// Half a period of the cursor's blinking: 102,400 cycles at the HD44780U's typical 270 kHz.
const BLINK: Duration = Duration::from_millis(380);

/// What the display shows, and for how long.
type Shot = (Glass, Duration);

/// Shots in order, of which no two neighbours are alike.
#[derive(Default)]
pub struct Film {
    shots: Vec<Shot>,
}

impl Film {
    /// Records a stretch of time as it is.
    pub fn wait(&mut self, session: &mut Session<'_>, duration: Duration) {
        session.wait_watching(duration, &mut |emulator, stay| self.add(emulator.glass(), stay));
        if duration.is_zero() {
            self.add(session.emulator().glass(), REST);
        }
    }

    /// Records whole rounds of the screen's animations, so that the GIF loops without a jump.
    pub fn animations(&mut self, session: &mut Session<'_>) {
        let watched = watch_screen(session);
        let shots = match round(&watched) {
            Some(round) => {
                let rounds = REST.as_millis().div_ceil(length(&round).as_millis().max(1));
                vec![round; rounds as usize].concat()
            }
            None => excerpt(watched),
        };
        shots.into_iter().for_each(|(glass, duration)| self.add(glass, duration));
    }

    /// A watcher that records a test at a pace that a viewer can follow.
    pub fn test(&mut self) -> impl FnMut(Moment, &Emulator) {
        // Values that are set one after another, or at the start, appear together.
        let mut is_setting = true;
        move |moment, emulator| match moment {
            Moment::Step { text, is_expectation, .. } => {
                let sets = text.starts_with("set");
                if !(is_expectation || text.starts_with("wait") || sets && is_setting) {
                    self.add(emulator.glass(), STEP);
                }
                is_setting = sets;
            }
            Moment::Stays(duration) => {
                self.add(emulator.glass(), duration);
                if let Some((_, stay)) = self.shots.last_mut() {
                    *stay = REST.min(*stay);
                }
            }
            Moment::End => self.add(emulator.glass(), REST),
        }
    }

    /// The shots, with each cursor's blinking spelt out.
    pub fn into_shots(self) -> Outcome<Vec<Shot>> {
        let mut elapsed = Duration::ZERO;
        let mut shots = Vec::new();
        for (glass, duration) in self.shots {
            let (end, blinks) = (elapsed + duration, glass.cursors.iter().any(|at| at.blink));
            while elapsed < end && shots.len() <= MOST_SHOTS {
                let phase = (elapsed.as_millis() / BLINK.as_millis()) as u32;
                let next = if blinks { end.min(BLINK * (phase + 1)) } else { end };
                let blink_filled = blinks && phase.is_multiple_of(2);
                shots.push((Glass { blink_filled, ..glass.clone() }, next - elapsed));
                elapsed = next;
            }
        }
        if shots.len() > MOST_SHOTS {
            return Err(Stop::Usage(format!(
                "the GIF would have over {MOST_SHOTS} frames; wait less, or choose one `--screen`"
            )));
        }
        Ok(shots)
    }

    fn add(&mut self, glass: Glass, duration: Duration) {
        // The controller's blink follows the bus's clock, which runs while a film's does not.
        let glass = Glass { blink_filled: false, ..glass };
        let has_room = self.shots.len() <= MOST_SHOTS;
        match self.shots.last_mut() {
            Some((last, stay)) if looks_alike(last, &glass) => *stay += duration,
            _ if has_room => self.shots.push((glass, duration)),
            _ => {}
        }
    }
}

/// What the screen on top shows until a handler leaves it.
fn watch_screen(session: &mut Session<'_>) -> Vec<Shot> {
    const LOOK: Duration = Duration::from_millis(250);
    let (screen, first) = (session.screen_name(), session.emulator().glass());
    let mut film = Film::default();
    for _ in 0..WATCHED.as_millis() / LOOK.as_millis() {
        let mut look = Film::default();
        look.wait(session, LOOK);
        if session.screen_name() != screen {
            break;
        }
        look.shots.into_iter().for_each(|(glass, duration)| film.add(glass, duration));
    }
    if film.shots.is_empty() { vec![(first, REST)] } else { film.shots }
}

/// The shortest run of shots that repeats. The first and the last shot may have been cut short.
fn round(shots: &[Shot]) -> Option<Vec<Shot>> {
    let (_, whole) = shots.split_last()?;
    let period = (2..=whole.len() / 2).find(|period| {
        let mut pairs = whole.iter().zip(whole.iter().skip(*period)).enumerate();
        pairs.all(|(index, (a, b))| looks_alike(&a.0, &b.0) && (index == 0 || a.1 == b.1))
    })?;
    Some(whole.get(period..2 * period)?.to_vec())
}

fn excerpt(mut shots: Vec<Shot>) -> Vec<Shot> {
    let mut elapsed = Duration::ZERO;
    shots.retain(|(_, duration)| {
        let start = elapsed;
        elapsed += *duration;
        start < EXCERPT
    });
    let lacking = REST.saturating_sub(length(&shots));
    if let Some((_, stay)) = shots.last_mut() {
        *stay = REST.min(*stay) + lacking;
    }
    shots
}

fn length(shots: &[Shot]) -> Duration {
    shots.iter().map(|(_, duration)| *duration).sum()
}

/// Which slot holds a glyph makes no difference to a viewer.
fn looks_alike(a: &Glass, b: &Glass) -> bool {
    let cells = a.cells.iter().flatten().zip(b.cells.iter().flatten());
    (a.backlight, &a.cursors) == (b.backlight, &b.cursors)
        && cells.into_iter().all(|(a, b)| a.dots == b.dots)
}
