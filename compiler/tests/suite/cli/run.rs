//! `lcdc run` on a terminal. Its logic is tested beside its source.

use std::os::unix::process::ExitStatusExt;

use rustix::process::Signal;

use super::terminal::Terminal;
use super::*;

/// Leaves the alternate screen, and shows the cursor.
const RESTORED: &str = "\x1B[?1049l\x1B[?25h";

fn started(folder: &Folder) -> Terminal {
    let mut terminal = Terminal::run(&mut folder.command("run ui.lcd"));
    assert!(terminal.read_until("quit").starts_with("\x1B[?1049h"));
    assert!(terminal.is_raw());
    terminal
}

#[test]
fn quitting_restores_the_terminal() {
    for keys in ["q", "\x03"] {
        let folder = Folder::of(OVEN);
        let mut terminal = started(&folder);
        terminal.type_keys(keys);
        terminal.read_until(RESTORED);
        assert!(terminal.status().success() && !terminal.is_raw());
    }
}

#[test]
fn a_signal_restores_the_terminal_and_then_has_its_effect() {
    for signal in [Signal::TERM, Signal::HUP, Signal::INT] {
        let folder = Folder::of(OVEN);
        let mut terminal = started(&folder);
        terminal.signal(signal);
        terminal.read_until(RESTORED);
        assert_eq!(terminal.status().signal(), Some(signal.as_raw()));
        assert!(!terminal.is_raw());
    }
}

#[test]
fn closing_the_window_ends_the_run() {
    let folder = Folder::of(OVEN);
    let mut terminal = started(&folder);
    terminal.hang_up();
    terminal.signal(Signal::HUP);
    // The failed read and the signal race; a panic would give 101.
    let status = terminal.status();
    assert!(status.signal() == Some(Signal::HUP.as_raw()) || status.code() == Some(1), "{status}");
}

#[test]
fn an_error_is_mended_and_a_test_is_saved_in_one_run() {
    let folder = Folder::of(TOO_WIDE);
    let mut terminal = started(&folder);
    folder.write("ui.lcd", OVEN);
    terminal.read_until("reloaded");
    terminal.type_keys("\r\r\x1B[1;2A\rtmine\rq");
    terminal.read_until(RESTORED);
    let text = folder.text("ui.lcd");
    assert!(text.contains("test \"mine\" {\n  press select select fast up select\n"), "{text}");
    assert!(folder.ok("test ui.lcd").ends_with("2 passed, 0 failed\n"));
}
