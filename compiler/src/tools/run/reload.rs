//! Brings a new version of a program to where the old one was.
//!
//! Only steps that a test has are used, so what is done after a reload can still be saved as one.

use std::collections::HashMap;

use super::journal::{self, Step};
use super::running::Running;
use crate::Program;
use crate::simulator::{SetupError, Wire};

/// Keeps the open screens and each value that is not at its start. Doing the same again also keeps
/// the focus and an edit in progress, so that is tried first.
pub fn resume(old: &Running, program: &Program, wire: Option<Wire>) -> Result<Running, SetupError> {
    let power_on = || Running::power_on(program.clone(), wire);
    let mut opened = power_on()?;
    let values = wanted_values(old, &opened);
    let mut screens = old.session().open_screens();
    screens.retain(|screen| opened.session().screens().any(|kept| kept == *screen));

    let tidied = old.journal.is_quick_to_replay().then(|| old.journal.tidied(old.program()));
    for steps in tidied.into_iter().chain([old.journal.without_waits()]) {
        let mut replayed = power_on()?;
        steps.into_iter().for_each(|step| replayed.step(step));
        set_differing(&mut replayed, &values);
        if replayed.session().open_screens() == screens {
            return Ok(with_events_of(old, replayed));
        }
    }
    // The values come first, or a `when` that they set off could cover the screens.
    set_differing(&mut opened, &values);
    for screen in screens {
        if opened.session().screen_name() != screen {
            opened.step(Step::Open(screen.to_owned()));
        }
    }
    set_differing(&mut opened, &values);
    Ok(with_events_of(old, opened))
}

/// A value that was still at its start follows the source, so that a new start can be seen.
fn wanted_values(old: &Running, fresh: &Running) -> HashMap<String, String> {
    let starts = journal::replay(old.program(), &[]).map(|start| start.values).unwrap_or_default();
    let now = old.session().values().into_iter().zip(starts);
    let changed = now.filter(|(now, start)| now.value != start.value).map(|(now, _)| now);
    let all = fresh.session().values().into_iter().chain(changed);
    all.map(|listed| (listed.name, listed.value)).collect()
}

/// A value that no longer suits its variable is dropped, and one out of range is clamped.
fn set_differing(running: &mut Running, wanted: &HashMap<String, String>) {
    for listed in running.session().values() {
        if let Some(value) = wanted.get(&listed.name).filter(|value| **value != listed.value) {
            running.step(Step::Set(listed.name, value.clone()));
        }
    }
}

/// The events of the replay are not news.
fn with_events_of(old: &Running, mut new: Running) -> Running {
    new.events.clone_from(&old.events);
    new.elapsed = old.elapsed;
    new
}
