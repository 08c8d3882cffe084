//! What the simulators tell a firmware to do. Both firmwares number their functions alike.

use std::time::Duration;

use lcdc::footprint::{Accessors, List, Variable};
use lcdc::simulator::Input;
use lcdc_runtime::Press;

use crate::Outcome;

pub const PRESS: usize = 1;
pub const OPEN: usize = 2;
const FIRST_SETTER: usize = 3;

/// What firmware supplies for every entry of a list. It is long enough to move in a marquee.
pub const ENTRY: &str = "An entry of a list, number 27.txt";

/// A longer wait is cut to this. It is long enough for the usual timeouts.
const LONGEST_WAIT: Duration = Duration::from_secs(61);

#[derive(Clone, Debug)]
pub enum Order {
    Call(Call),
    /// Polls until the display is up to date.
    Settle,
    /// Polls for so long, and skips ahead whenever the display is up to date.
    Wait(Duration),
}

#[derive(Clone, Debug, Default)]
pub struct Call {
    pub function: usize,
    pub index: usize,
    pub value: i32,
    /// Whether a key is fast, or a value is `none`.
    pub is_special: bool,
    pub text: Vec<u8>,
}

/// Each variable, with the number of its setter.
pub fn setters(accessors: &Accessors) -> impl Iterator<Item = (usize, &Variable)> {
    (FIRST_SETTER..).zip(&accessors.variables)
}

/// Each list, with the number of the setter of its count.
pub fn counters(accessors: &Accessors) -> impl Iterator<Item = (usize, &List)> {
    (FIRST_SETTER + accessors.variables.len()..).zip(&accessors.lists)
}

/// The orders that start the display and then give `inputs`.
pub fn from_power_on(accessors: &Accessors, inputs: &[Input]) -> Outcome<Vec<Order>> {
    [Input::Update].iter().chain(inputs).map(|input| of(accessors, input)).collect()
}

pub fn of(accessors: &Accessors, input: &Input) -> Outcome<Order> {
    let setter = |number: u16| {
        let found = setters(accessors).find(|(_, variable)| variable.number == number);
        found.map(|(function, _)| function).ok_or("a test sets what firmware cannot")
    };
    let call = |function, value| Call { function, value, ..Call::default() };
    Ok(Order::Call(match input {
        Input::Update => return Ok(Order::Settle),
        Input::Wait(duration) => return Ok(Order::Wait(LONGEST_WAIT.min(*duration))),
        Input::Press(Press { key, fast }) => Call { is_special: *fast, ..call(PRESS, *key as i32) },
        Input::Open(screen) => call(OPEN, (*screen).into()),
        Input::Number { variable, index, value } => Call {
            index: *index,
            is_special: value.is_none(),
            ..call(setter(*variable)?, value.unwrap_or(0))
        },
        Input::Text { variable, index, text } => {
            Call { index: *index, text: text.clone(), ..call(setter(*variable)?, 0) }
        }
        Input::List { list, entries } => {
            let (function, _) = counters(accessors).nth((*list).into()).ok_or("no such list")?;
            call(function, entries.len().try_into()?)
        }
    }))
}
