//! Drives the simulator with keys, time and saved files, and reads its window.

use std::fs;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier};
use tempfile::TempDir;

use super::*;
use crate::simulator::{Setup, run_tests};
use crate::{Disk, compile};

mod controls;
mod reloading;
mod saving;
mod window;

const OVEN: &str = r#"display 16x2
var heat: 0..250 = 20
var target: 0..250 = 180 step 5 fast 50
var fan: bool
list files: text(12) max 9
action start(degrees: 0..250)

screen home {
  row "Heat" fill if fan { "*" } "{heat}°C"
  row bar(heat)
  on select => open main
  on hold => open card
}

menu main {
  item "Start" => emit start(target)
  item "Target" fill "{edit target}"
  item "Files" => open card
  after 30s => home
}

menu card {
  for i in files { item "{files[i]}" }
}
"#;

struct Bench {
    folder: TempDir,
    app: App,
}

impl Bench {
    fn new(source: &str) -> Bench {
        Bench::with_files(&[("ui.lcd", source)], None)
    }

    fn with_files(files: &[(&str, &str)], wire: Option<Wire>) -> Bench {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        let app = App::new(folder.path().join("ui.lcd"), crate::Options::new(), wire);
        Bench { folder, app }
    }

    /// Words are keys' names, times to wait, or text to type with `_` for a space.
    fn keys(&mut self, words: &str) -> &mut Self {
        for word in words.split(' ') {
            let (modifiers, name) = match word.split_once('+') {
                Some(("Shift", name)) => (KeyModifiers::SHIFT, name),
                Some((_, name)) => (KeyModifiers::CONTROL, name),
                None => (KeyModifiers::NONE, word),
            };
            let codes = match name {
                "Up" => vec![KeyCode::Up],
                "Down" => vec![KeyCode::Down],
                "Left" => vec![KeyCode::Left],
                "Right" => vec![KeyCode::Right],
                "PgUp" => vec![KeyCode::PageUp],
                "PgDn" => vec![KeyCode::PageDown],
                "Enter" => vec![KeyCode::Enter],
                "Esc" => vec![KeyCode::Esc],
                "Tab" => vec![KeyCode::Tab],
                _ => name.replace('_', " ").chars().map(KeyCode::Char).collect(),
            };
            match lcdc_grammar::parse_duration(word) {
                Some(ms) => _ = self.app.tick(Duration::from_millis(ms.into())),
                None => codes.into_iter().for_each(|it| self.app.key(KeyEvent::new(it, modifiers))),
            }
        }
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    #[track_caller]
    fn save(&mut self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
        self.expect_reload();
    }

    #[track_caller]
    fn expect_reload(&mut self) {
        assert_eq!([(); 3].map(|()| self.app.look_at_files()), [false, true, false]);
    }

    fn running(&self) -> &running::Running {
        self.app.running.as_ref().unwrap_or_else(|| panic!("{}", self.window(100, 30)))
    }

    fn rows(&self) -> Vec<String> {
        self.running().session().snapshot().rows().to_vec()
    }

    fn screens(&self) -> Vec<&str> {
        self.running().session().open_screens()
    }

    fn value(&self, name: &str) -> String {
        self.app.values().into_iter().find(|listed| listed.name == name).unwrap().value
    }

    fn events(&self) -> Vec<&str> {
        self.running().events.iter().map(|(_, text)| text.as_str()).collect()
    }

    fn buffer(&self, width: u16, height: u16, palette: Palette) -> Buffer {
        let mut terminal = ratatui::Terminal::new(TestBackend::new(width, height)).unwrap();
        terminal.draw(|frame| view::draw(&self.app, palette, frame)).unwrap().buffer.clone()
    }

    fn window(&self, width: u16, height: u16) -> String {
        let buffer = self.buffer(width, height, Palette::None);
        let line = |y| (0..width).map(|x| buffer[(x, y)].symbol()).collect::<String>();
        (0..height).map(|y| line(y).trim_end().to_owned() + "\n").collect()
    }

    #[track_caller]
    fn assert_shows(&self, text: &str) {
        let window = self.window(160, 40);
        assert!(window.contains(text), "{window}");
    }
}
