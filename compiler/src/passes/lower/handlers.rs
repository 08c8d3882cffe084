//! The routine of each screen and of the top level: one case for each signal that it answers.

use std::collections::BTreeMap;

use lcdc_grammar::tree::Span;
use lcdc_runtime::format::{Detail, Feature, MARQUEE_BYTES, signal};

use super::Lowerer;
use super::code::{Argument, Code, emit};
use super::memory::Memory;
use crate::diagnostic::{Diagnostic, over_limit};
use crate::limits;
use crate::model::{Clock, Handler, ScreenId, Trigger, number};
use crate::passes::layout::Layout;

/// The timers, state and answers of one screen or of the top level.
#[derive(Default)]
pub struct Scope {
    answers: BTreeMap<usize, Code>,
    /// The number of the next timer.
    timers: usize,
    /// The bytes of screen state given out.
    state: usize,
    clocks: Vec<(Clock, usize)>,
    /// Only the focused item moves, so all items share their marquees' timers and state.
    pub item_marquees: Vec<Marquee>,
}

#[derive(Clone, Copy)]
pub struct Marquee {
    pub timer: usize,
    pub state: usize,
}

impl Scope {
    pub fn answer(&mut self, signal: impl Into<usize>) -> &mut Code {
        self.answers.entry(signal.into()).or_default()
    }

    /// A new timer, which runs `build`'s code when it runs out.
    fn timer(&mut self, build: impl FnOnce(usize, &mut Code)) -> usize {
        let timer = self.timers;
        self.timers += 1;
        build(timer, self.answer(usize::from(signal::TIMER) + timer));
        timer
    }

    fn reserve(&mut self, bytes: usize) -> usize {
        self.state += bytes;
        self.state - bytes
    }

    /// The byte that holds a clock's frame.
    pub fn frame_of(&mut self, clock: Clock) -> Argument {
        if let Some((_, state)) = self.clocks.iter().find(|(known, _)| *known == clock) {
            return Argument::ScreenState(*state);
        }
        let state = self.reserve(1);
        let frame = || Argument::ScreenState(state);
        self.clocks.push((clock, state));
        let timer = self.timer(|timer, code| {
            emit!(code, Animate, timer, clock.period_ms, clock.frames, clock.once, frame())
        });
        emit!(self.answer(signal::SHOW), Timer, timer, clock.period_ms);
        frame()
    }

    pub fn marquee(&mut self) -> Marquee {
        let state = self.reserve(MARQUEE_BYTES);
        let timer =
            self.timer(|timer, code| emit!(code, MarqueeStep, timer, Argument::ScreenState(state)));
        // This lets the runtime stop it once it is out of view.
        emit!(self.answer(signal::UPDATE), Marquee, 0, 0, timer + 1, Argument::ScreenState(state));
        Marquee { timer, state }
    }

    fn into_routine(self) -> Code {
        let answers = self.answers.into_iter().filter(|(_, answer)| !answer.0.is_empty());
        Code::of(|code| answers.for_each(|(signal, answer)| code.case(signal, answer.returning())))
    }
}

impl Lowerer<'_> {
    /// The routine of each screen, and of the top level if anything answers a signal.
    pub(super) fn routines(
        &mut self,
        layout: &Layout,
        memory: &mut Memory,
    ) -> Result<(Vec<Code>, Option<Code>), Diagnostic> {
        let model = self.model;
        self.handlers(&model.handlers, None, memory);
        let mut top_level = std::mem::take(&mut self.scope);
        self.demands.top_level_timers = top_level.timers;

        let mut screens = Vec::new();
        for ((id, screen), statements) in model.screens.iter().zip(&layout.screens) {
            self.scope = Scope { timers: top_level.timers, ..Scope::default() };
            self.handlers(&screen.handlers, Some(id), memory);
            let view = self.view(screen, statements);
            check_timers(&self.scope, screen.name.span)?;
            self.demands.screen_timers =
                self.demands.screen_timers.max(self.scope.timers - top_level.timers);
            self.demands.screen_state = self.demands.screen_state.max(self.scope.state);
            screens.push((view, std::mem::take(&mut self.scope).into_routine()));
        }

        self.watches.sort_by_key(|(order, _)| *order);
        self.watches
            .drain(..)
            .for_each(|(_, watch)| top_level.answer(signal::UPDATE).append(watch));
        top_level.answer(signal::COMMIT).append(self.limits());
        let top_level = top_level.into_routine();
        if top_level.0.is_empty() && screens.iter().all(|(_, answers)| answers.0.is_empty()) {
            return Ok((screens.into_iter().map(|(view, _)| view).collect(), None));
        }
        self.features.add(Feature::Handlers);
        let routine = |(view, answers): (Code, Code)| {
            Code::of(|code| {
                code.case(signal::VIEW, view.returning());
                code.append(answers);
            })
        };
        Ok((screens.into_iter().map(routine).collect(), Some(top_level)))
    }

    fn handlers(&mut self, handlers: &[Handler], screen: Option<ScreenId>, memory: &mut Memory) {
        // A screen's handler must not run once an earlier one has left the screen.
        let while_showing = |code: Code| match screen {
            Some(screen) => Code::of(|guarded| {
                emit!(guarded, Showing, number(screen));
                guarded.when(code, Code::default());
            }),
            None => code,
        };
        let mut on_any_key = Code::default();
        for handler in handlers {
            let commands = self.commands(&handler.commands);
            self.details.add_each([(
                Detail::AnyKey,
                matches!(handler.trigger, Trigger::AnyKey | Trigger::After(_)),
            )]);
            match &handler.trigger {
                Trigger::Keys(keys) => {
                    self.details.add_each([(Detail::TopLevelKeys, screen.is_none())]);
                    for key in keys {
                        let answer = self.scope.answer(*key as usize);
                        answer.shared(commands.clone());
                        emit!(answer, Const, signal::VIEW);
                    }
                }
                Trigger::AnyKey if on_any_key.0.is_empty() => on_any_key = commands,
                Trigger::AnyKey => on_any_key.append(while_showing(commands)),
                Trigger::After(ms) => {
                    let timer = self.scope.timer(|_, code| code.append(commands));
                    emit!(self.scope.answer(signal::SHOW), Timer, timer, *ms);
                    emit!(self.scope.answer(signal::ANY_KEY), Timer, timer, *ms);
                }
                Trigger::Every(ms) => {
                    let timer = self.scope.timer(|timer, code| {
                        emit!(code, Timer, timer, *ms);
                        code.append(commands);
                    });
                    emit!(self.scope.answer(signal::SHOW), Timer, timer, *ms);
                }
                Trigger::When(condition) => {
                    let held = if screen.is_some() {
                        Argument::ScreenState(self.scope.reserve(1))
                    } else {
                        memory.reserve(1).into()
                    };
                    let mut watch = Code::default();
                    emit!(watch, Peek, held.clone());
                    emit!(watch, Push);
                    self.value(condition, &mut watch);
                    emit!(watch, Poke, held);
                    emit!(watch, Less);
                    watch.when(commands, Code::default());
                    self.watches.push((handler.order, while_showing(watch)));
                }
            }
        }
        self.scope.answer(signal::ANY_KEY).append(on_any_key);
    }
}

fn check_timers(scope: &Scope, span: Span) -> Result<(), Diagnostic> {
    let help = "give animations the same period and number of frames, or split the screen";
    if scope.timers > limits::TIMERS {
        Err(over_limit(span, "timers and animations", limits::TIMERS, help))
    } else {
        Ok(())
    }
}
