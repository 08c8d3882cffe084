//! A command on a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use rustix::fs::{Mode, OFlags};
use rustix::io::FdFlags;
use rustix::process::{Pid, Signal};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, LocalModes, Winsize};

/// Only a command that has hung takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Terminal {
    /// The side with the keyboard and the screen, until it hangs up.
    user: Option<File>,
    device: File,
    child: Child,
}

impl Terminal {
    pub fn run(command: &mut Command) -> Terminal {
        let user = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        rustix::io::fcntl_setfd(&user, FdFlags::CLOEXEC).unwrap();
        rustix::io::ioctl_fionbio(&user, true).unwrap();
        pty::grantpt(&user).unwrap();
        pty::unlockpt(&user).unwrap();
        let path = pty::ptsname(&user, Vec::new()).unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let device = File::from(rustix::fs::open(path, flags, Mode::empty()).unwrap());
        let size = Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 };
        termios::tcsetwinsize(&device, size).unwrap();
        let stream = || device.try_clone().unwrap();
        let child = command.stdin(stream()).stdout(stream()).stderr(stream()).spawn().unwrap();
        Terminal { user: Some(user.into()), device, child }
    }

    /// All that is printed from now until `words` have come.
    #[track_caller]
    pub fn read_until(&mut self, words: &str) -> String {
        let mut bytes = Vec::new();
        let found = patiently(|| {
            _ = self.user.as_ref().unwrap().read_to_end(&mut bytes);
            Some(String::from_utf8_lossy(&bytes).into_owned()).filter(|text| text.contains(words))
        });
        found.unwrap_or_else(|| panic!("no {words:?} in {:?}", String::from_utf8_lossy(&bytes)))
    }

    pub fn type_keys(&mut self, keys: &str) {
        self.user.as_ref().unwrap().write_all(keys.as_bytes()).unwrap();
    }

    pub fn signal(&self, signal: Signal) {
        rustix::process::kill_process(Pid::from_child(&self.child), signal).unwrap();
    }

    pub fn hang_up(&mut self) {
        self.user = None;
    }

    pub fn is_raw(&self) -> bool {
        let modes = termios::tcgetattr(&self.device).unwrap().local_modes;
        !modes.contains(LocalModes::ECHO | LocalModes::ICANON | LocalModes::ISIG)
    }

    #[track_caller]
    pub fn status(&mut self) -> ExitStatus {
        patiently(|| self.child.try_wait().unwrap()).expect("the command does not end")
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn patiently<T>(mut attempt: impl FnMut() -> Option<T>) -> Option<T> {
    let start = Instant::now();
    loop {
        match attempt() {
            None if start.elapsed() < PATIENCE => std::thread::sleep(Duration::from_millis(10)),
            result => return result,
        }
    }
}
