//! What was done since power-on, in steps that can be done again.

use std::time::Duration;

use lcdc_runtime::Press;

use crate::Program;
use crate::simulator::{Listed, Notice, Session, Setup};

/// How many updates may be replayed for one reload or one saved test, so that neither stalls.
const REPLAY_BUDGET: usize = 20_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Press(Press),
    /// A name and a value, as source writes them.
    Set(String, String),
    Open(String),
    Wait(Duration),
    /// A frame that a saved test is to expect.
    Expect,
}

#[derive(Clone, Debug, Default)]
pub struct Journal {
    pub steps: Vec<Step>,
    /// How many updates the steps took.
    pub updates: usize,
}

/// All that a test of some steps would see.
#[derive(PartialEq)]
pub struct Replay {
    /// For each step but the waits: the events up to its end, and the frame if it expects one.
    pub steps: Vec<(Vec<Notice>, Option<Vec<String>>)>,
    /// The events in a wait at the end.
    pub last_notices: Vec<Notice>,
    pub rows: Vec<String>,
    pub screens: Vec<String>,
    pub values: Vec<Listed>,
}

impl Step {
    /// Fails if the step names what the program does not have.
    pub fn replay(&self, session: &mut Session<'_>) -> Result<(), String> {
        match self {
            Step::Press(press) => session.press(*press),
            Step::Set(name, value) => _ = session.set(name, value)?,
            Step::Open(screen) => session.open(screen)?,
            Step::Wait(duration) => session.wait(*duration),
            Step::Expect => {}
        }
        Ok(())
    }

    pub fn is_wait(&self) -> bool {
        matches!(self, Step::Wait(_))
    }
}

impl Journal {
    pub fn push(&mut self, step: Step) {
        match (self.steps.last_mut(), step) {
            (Some(Step::Wait(earlier)), Step::Wait(more)) => *earlier += more,
            (_, step) => self.steps.push(step),
        }
    }

    pub fn is_quick_to_replay(&self) -> bool {
        self.updates <= REPLAY_BUDGET
    }

    pub fn without_waits(&self) -> Vec<Step> {
        self.steps.iter().filter(|step| !step.is_wait()).cloned().collect()
    }

    /// The steps with the same outcome, less the pauses that make no difference to it, and with
    /// round times for the others.
    pub fn tidied(&self, program: &Program) -> Vec<Step> {
        let wanted = replay(program, &self.steps);
        let mut attempts = REPLAY_BUDGET / (self.updates + self.steps.len() + 1);
        let mut is_same = |steps: &[Step]| {
            attempts = attempts.saturating_sub(1);
            attempts > 0 && replay(program, steps) == wanted
        };
        if is_same(&self.without_waits()) {
            return self.without_waits();
        }
        let mut steps = self.steps.clone();
        for index in (0..steps.len()).rev() {
            let Some(Step::Wait(duration)) = steps.get(index) else { continue };
            let mut simpler = simpler_waits(*duration).map(|wait| {
                let mut simpler = steps.clone();
                simpler.splice(index..=index, (!wait.is_zero()).then_some(Step::Wait(wait)));
                simpler
            });
            steps = simpler.find(|simpler| is_same(simpler)).unwrap_or(steps);
        }
        steps
    }
}

/// Does the steps from power-on.
pub fn replay(program: &Program, steps: &[Step]) -> Option<Replay> {
    let mut session = Session::new(program, Setup::default()).ok()?;
    let mut seen = Vec::new();
    for step in steps {
        step.replay(&mut session).ok()?;
        if !step.is_wait() {
            let frame = (*step == Step::Expect).then(|| session.snapshot().rows().to_vec());
            seen.push((session.take_notices(), frame));
        }
    }
    Some(Replay {
        steps: seen,
        last_notices: session.take_notices(),
        rows: session.snapshot().rows().to_vec(),
        screens: session.open_screens().into_iter().map(str::to_owned).collect(),
        values: session.values(),
    })
}

/// No wait, then the time rounded down to seconds and to tenths.
fn simpler_waits(duration: Duration) -> impl Iterator<Item = Duration> + use<> {
    let ms = duration.as_millis() as u64;
    let mut times = vec![0, ms - ms % 1000, ms - ms % 100];
    times.dedup();
    times.into_iter().map(Duration::from_millis)
}
