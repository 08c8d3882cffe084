//! Takes the terminal over, and gives it back on every way out.

use std::io::{self, Stdout};
use std::mem::ManuallyDrop;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use crossterm::event::Event;
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen};
use ratatui::backend::CrosstermBackend;
use signal_hook::consts::signal;

#[cfg(unix)]
const SIGNALS: [i32; 4] = [signal::SIGTERM, signal::SIGINT, signal::SIGHUP, signal::SIGQUIT];
#[cfg(not(unix))]
const SIGNALS: [i32; 2] = [signal::SIGTERM, signal::SIGINT];

pub struct Terminal {
    /// Dropping it would panic once the terminal has hung up, and [`restore`] does its work.
    screen: ManuallyDrop<ratatui::Terminal<CrosstermBackend<Stdout>>>,
    events: Receiver<io::Result<Event>>,
    /// The signal that asked the process to end, or 0.
    signal: Arc<AtomicUsize>,
}

impl Terminal {
    /// Lends `work` the terminal. After a signal, the process then ends as that signal ends it.
    pub fn with(work: impl FnOnce(&mut Terminal) -> io::Result<()>) -> io::Result<()> {
        let signal = Arc::new(AtomicUsize::new(0));
        for number in SIGNALS {
            signal_hook::flag::register_usize(number, Arc::clone(&signal), number as usize)?;
        }
        // The hook runs before the message is printed, which would go with the alternate screen.
        let report_panic = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report_panic(panic);
        }));
        let result = Terminal::enter(Arc::clone(&signal)).and_then(|mut own| work(&mut own));
        restore();
        match signal.load(Ordering::Relaxed) {
            0 => result,
            number => signal_hook::low_level::emulate_default_handler(number as i32),
        }
    }

    pub fn is_signalled(&self) -> bool {
        self.signal.load(Ordering::Relaxed) != 0
    }

    pub fn draw(&mut self, draw: impl FnOnce(&mut ratatui::Frame<'_>)) -> io::Result<()> {
        self.screen.draw(draw).map(drop)
    }

    /// Waits for an event, and gives all that have come.
    pub fn events(&self, timeout: Duration) -> io::Result<Vec<Event>> {
        match self.events.recv_timeout(timeout) {
            Ok(first) => std::iter::once(first).chain(self.events.try_iter()).collect(),
            Err(RecvTimeoutError::Timeout) => Ok(Vec::new()),
            Err(RecvTimeoutError::Disconnected) => Err(io::ErrorKind::UnexpectedEof.into()),
        }
    }

    fn enter(signal: Arc<AtomicUsize>) -> io::Result<Terminal> {
        crossterm::terminal::enable_raw_mode()?;
        crossterm::execute!(io::stdout(), EnterAlternateScreen)?;
        let screen = ratatui::Terminal::new(CrosstermBackend::new(io::stdout()))?;
        // A read from a terminal that has hung up may never return, so it gets its own thread.
        let (sender, events) = mpsc::channel();
        std::thread::Builder::new().spawn(move || {
            loop {
                let event = crossterm::event::read();
                let is_last = event.is_err();
                if sender.send(event).is_err() || is_last {
                    break;
                }
            }
        })?;
        Ok(Terminal { screen: ManuallyDrop::new(screen), events, signal })
    }
}

/// If this fails the terminal has gone, and there is nobody to tell.
fn restore() {
    _ = crossterm::execute!(io::stdout(), LeaveAlternateScreen, crossterm::cursor::Show);
    _ = crossterm::terminal::disable_raw_mode();
}
