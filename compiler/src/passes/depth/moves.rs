//! Each `open` and `goto` of a program, by the screen that is on top when it runs.

use crate::model::{Command, Handler, Model, Statement, number};

#[derive(Clone, Copy)]
pub struct Move {
    pub to: usize,
    /// An `open` covers the screen on top, and a `goto` replaces it.
    pub covers: bool,
}

pub struct Moves {
    /// By the number of the screen.
    pub from_screen: Vec<Vec<Move>>,
    /// Those that follow a `home`.
    pub from_bottom: Vec<Move>,
    pub from_anywhere: Vec<Move>,
}

/// What is known of the screen on top, between two commands.
#[derive(Clone, Copy, PartialEq)]
enum Top {
    Screen(usize),
    /// What a `back` from this screen leads to.
    Below(usize),
    Bottom,
    Unknown,
}

impl Moves {
    pub fn of(model: &Model) -> Moves {
        let mut moves = Moves {
            from_screen: vec![Vec::new(); model.screens.len()],
            from_bottom: Vec::new(),
            from_anywhere: Vec::new(),
        };
        moves.add_handlers(&model.handlers, Top::Unknown);
        for (id, screen) in model.screens.iter() {
            let top = Top::Screen(number(id).into());
            moves.add_handlers(&screen.handlers, top);
            Statement::walk(&screen.statements, &mut |rows, _| {
                rows.item.iter().for_each(|item| _ = moves.add_commands(&item.commands, top));
            });
        }
        moves
    }

    fn add_handlers(&mut self, handlers: &[Handler], top: Top) {
        handlers.iter().for_each(|handler| _ = self.add_commands(&handler.commands, top));
    }

    /// Gives what is on top afterwards. Commands go on after one has left their screen.
    fn add_commands(&mut self, commands: &[Command], top: Top) -> Top {
        commands.iter().fold(top, |top, command| match command {
            Command::Open(screen) | Command::Goto(screen) => {
                let to = number(*screen).into();
                self.add(top, Move { to, covers: matches!(command, Command::Open(_)) });
                Top::Screen(to)
            }
            Command::Back => match top {
                Top::Screen(screen) => Top::Below(screen),
                Top::Bottom => Top::Bottom,
                Top::Below(_) | Top::Unknown => Top::Unknown,
            },
            Command::Home => Top::Bottom,
            Command::If(branches) => (branches.blocks())
                .map(|block| self.add_commands(block, top))
                .reduce(|one, other| if one == other { one } else { Top::Unknown })
                .unwrap_or(top),
            Command::Emit(_) | Command::Set(..) | Command::Backlight(_) | Command::Display(_) => {
                top
            }
        })
    }

    fn add(&mut self, top: Top, step: Move) {
        match top {
            Top::Screen(screen) => {
                let own = self.from_screen.get_mut(screen).filter(|_| step.to != screen);
                own.into_iter().for_each(|own| own.push(step));
            }
            // `back` and `open` make a `goto`, except at the bottom, where `back` does nothing.
            Top::Below(screen) if step.covers => {
                self.add(Top::Screen(screen), Move { covers: false, ..step });
                self.from_bottom.push(step);
            }
            Top::Bottom => self.from_bottom.push(step),
            Top::Below(_) | Top::Unknown => self.from_anywhere.push(step),
        }
    }
}
