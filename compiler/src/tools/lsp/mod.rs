//! `lcdc lsp`
//!
//! The answers come from [`crate::ide`]. This adds the protocol, URIs, UTF-16 positions and the disk.

mod diagnostics;
mod documents;
mod positions;
mod requests;
mod server;
mod transport;
mod uri;

use std::sync::mpsc::TryRecvError;

use super::{Outcome, Stop};
use server::Server;

#[derive(clap::Args)]
pub struct Arguments {
    /// Talk over standard input and output, as without this option
    #[arg(long)]
    stdio: bool,
}

pub fn run() -> Outcome {
    let (incoming, mut server) = (transport::incoming(), Server::default());
    while !server.has_exited() {
        let next = match incoming.try_recv() {
            // Checking waits for a pause, so that a burst of keystrokes costs one compile.
            Err(TryRecvError::Empty) => {
                server.publish()?;
                incoming.recv().ok()
            }
            next => next.ok(),
        };
        let Some(message) = next else { break };
        server.handle(message)?;
    }
    match server.was_shut_down() {
        true => Ok(()),
        false => Err(Stop::Fault("the editor left without a `shutdown` request".to_owned())),
    }
}
