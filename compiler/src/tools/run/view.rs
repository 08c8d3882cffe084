//! Lays the simulator out in the window.

use lcdc_emulator::Glass;
use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect, Size};
use ratatui::style::{Color, Style, Stylize};
use ratatui::text::Line;
use ratatui::widgets::{Block, Borders, Clear, List, ListState, Paragraph, Wrap};
use tui_input::Input;

use super::app::{App, Focus, Problems};
use super::dots::{Detail, Display, Palette};
use super::running::{Cost, Running};
use super::{keys, recording};
use crate::diagnostic::words::count;
use crate::passes::glyphs::SLOTS;
use crate::simulator::Wire;

/// The least room for the panel beside the display.
const PANEL_COLUMNS: u16 = 36;
const PANEL_ROWS_BESIDE: u16 = 14;
/// The least room for the panel below the display.
const PANEL_ROWS_BELOW: u16 = 6;
/// The rows of the box of costs, with its border.
const COST_ROWS: u16 = 6;
/// Warnings must not crowd out the rest.
const WARNING_ROWS: u16 = 4;

pub fn draw(app: &App, palette: Palette, frame: &mut Frame<'_>) {
    let [top, mut body, message, bottom] =
        Layout::vertical([Length(1), Fill(1), Length(1), Length(1)]).areas(frame.area());
    frame.render_widget(heading(app).bold(), top);
    match &app.running {
        Some(running) => {
            let snapshot = running.session().snapshot();
            let (detail, is_beside) = arrangement(app, snapshot.glass(), body.as_size());
            let Size { width, height } = detail.size(snapshot.glass());
            let display = Rect { width, height, ..body }.intersection(body);
            frame.render_widget(Display { snapshot: &snapshot, detail, palette }, display);
            if let Some(problems) = &app.problems {
                let room = if problems.are_errors {
                    (body.height - display.height).max(body.height / 2)
                } else {
                    body.height
                        .saturating_sub(rows_with_panel(height, is_beside))
                        .clamp(1, WARNING_ROWS)
                };
                body = draw_problems(app, problems, room, body, frame);
            }
            let parts = if is_beside {
                let [_, panel] = Layout::horizontal([Length(width + 1), Fill(1)]).areas(body);
                Layout::vertical([Fill(3), Fill(2), Length(COST_ROWS)]).areas(panel)
            } else {
                let [_, panel] = Layout::vertical([Length(height), Fill(1)]).areas(body);
                Layout::horizontal([Fill(4), Fill(4), Length(27)]).areas(panel)
            };
            draw_panel(app, running, parts, frame);
        }
        None => app.problems.iter().for_each(|problems| {
            draw_problems(app, problems, body.height, body, frame);
        }),
    }
    frame.render_widget(Line::from(remark(app)), message);
    draw_bottom(app, bottom, frame);
    if matches!(app.focus, Focus::Help) {
        draw_help(frame);
    }
}

/// The most detail that leaves room for the panel, and whether that room is beside the display.
fn arrangement(app: &App, glass: &Glass, room: Size) -> (Detail, bool) {
    let details = Detail::ALL.into_iter().filter(|it| !app.prefers_text || *it == Detail::Text);
    let mut choices = details.flat_map(|detail| [(detail, true), (detail, false)]);
    let fits = |(detail, is_beside): &(Detail, bool)| {
        let Size { width, height } = detail.size(glass);
        let columns = if *is_beside { width + PANEL_COLUMNS } else { width };
        columns <= room.width && rows_with_panel(height, *is_beside) <= room.height
    };
    choices.find(fits).unwrap_or((Detail::Text, false))
}

fn rows_with_panel(display: u16, is_beside: bool) -> u16 {
    if is_beside { display.max(PANEL_ROWS_BESIDE) } else { display + PANEL_ROWS_BELOW }
}

fn heading(app: &App) -> Line<'static> {
    let name = app.file.file_name().unwrap_or_default();
    let mut parts = vec![name.to_string_lossy().into_owned()];
    if let Some(running) = &app.running {
        let glass = running.session().emulator().glass();
        parts.push(running.session().open_screens().join(" > "));
        parts.extend((!glass.display_on).then(|| "display off".to_owned()));
        parts.extend((!glass.backlight).then(|| "backlight off".to_owned()));
    }
    parts.extend(app.is_paused.then(|| "clock stopped".to_owned()));
    Line::from(parts.join("  ·  "))
}

/// Takes up to `room` rows from the foot of `body`, and gives the rest.
fn draw_problems(
    app: &App,
    problems: &Problems,
    room: u16,
    body: Rect,
    frame: &mut Frame<'_>,
) -> Rect {
    let (colour, consequence) = match (problems.are_errors, app.running.is_some()) {
        (false, _) => (Color::Yellow, ""),
        (true, true) => (Color::Red, "; the last good version is running"),
        (true, false) => (Color::Red, "; it starts once they are mended and saved"),
    };
    let rows = |line| Line::from(line).width().div_ceil(body.width.max(1).into()).max(1);
    let needed = |text| 1 + str::trim_end(text).lines().map(rows).sum::<usize>();
    let text = if needed(&problems.text) <= room.into() { &problems.text } else { &problems.brief };
    let height = if app.running.is_some() { needed(text).min(room.into()) as u16 } else { room };
    let [rest, area] = Layout::vertical([Fill(1), Length(height)]).areas(body);
    let block = Block::new()
        .borders(Borders::TOP)
        .border_style(colour)
        .title(format!("─ {}{consequence} ", problems.title));
    frame.render_widget(Clear, area);
    frame
        .render_widget(Paragraph::new(text.as_str()).wrap(Wrap { trim: false }).block(block), area);
    rest
}

fn draw_panel(app: &App, running: &Running, parts: [Rect; 3], frame: &mut Frame<'_>) {
    let [variables, events, costs] = parts;
    let has_focus = matches!(app.focus, Focus::Variables | Focus::Value(..));
    let values = app.values();
    let width = values.iter().map(|listed| listed.name.len()).max().unwrap_or(0);
    let list = List::new(values.iter().map(|it| format!("{:width$}  {}", it.name, it.value)))
        .block(Block::bordered().title(" Variables "))
        .highlight_style(if has_focus { Style::new().reversed() } else { Style::new() });
    let mut state = ListState::default().with_selected(Some(app.chosen));
    frame.render_stateful_widget(list, variables, &mut state);

    let hidden = running.events.len().saturating_sub(events.height.saturating_sub(2).into());
    let newest = running.events.iter().skip(hidden);
    let lines = newest.map(|(time, text)| format!("{:5.1}s {text}", time.as_secs_f32()));
    frame.render_widget(List::new(lines).block(Block::bordered().title(" Events ")), events);
    frame.render_widget(
        List::new(cost_lines(running)).block(Block::bordered().title(" Cost ")),
        costs,
    );
}

fn cost_lines(running: &Running) -> [String; 4] {
    let Cost { traffic, duration } = running.cost;
    let slots: Vec<_> = running.slots_in_use().iter().map(ToString::to_string).collect();
    let wire = Wire::NAMES.iter().find(|(wire, _)| *wire == running.wire);
    let bytes = match traffic.bus_bytes {
        0 => String::new(),
        bytes => format!(", {}", count(bytes as usize, "byte")),
    };
    [
        format!("Slots in use: {} of {SLOTS}", slots.join("+")),
        format!("Last update, {}:", wire.map_or("", |(_, name)| name)),
        format!(" {}, {} data", count(traffic.commands as usize, "command"), traffic.data),
        format!(" {:.2} ms{bytes}", duration.as_secs_f64() * 1000.0),
    ]
}

/// The message, or else what the prompt or the chosen variable accepts.
fn remark(app: &App) -> String {
    match (&app.focus, &app.running) {
        _ if !app.message.is_empty() => app.message.clone(),
        (Focus::Variables | Focus::Value(..), _) => match app.values().get(app.chosen) {
            Some(listed) => format!("`{}` takes {}", listed.name, listed.accepts),
            None => "there are no variables".to_owned(),
        },
        (Focus::TestName(_), Some(running)) => format!(
            "Enter saves the test, as \"{}\" if it has no name; Esc cancels",
            recording::free_name(running.program())
        ),
        _ => String::new(),
    }
}

fn draw_bottom(app: &App, area: Rect, frame: &mut Frame<'_>) {
    let hint = match &app.focus {
        Focus::Value(name, input) => return draw_prompt(&format!("{name} = "), input, area, frame),
        Focus::TestName(input) => return draw_prompt("Name: ", input, area, frame),
        Focus::Display => {
            "? keys  q quit  Tab variables  Enter select  Esc back  [ ] knob  t save test"
        }
        Focus::Variables => "↑ ↓ choose  ← → step  Enter type a value  Tab back to the display",
        Focus::Help => "Any key closes the list",
    };
    frame.render_widget(Line::from(hint).dim(), area);
}

fn draw_prompt(label: &str, input: &Input, area: Rect, frame: &mut Frame<'_>) {
    let [left, right] = Layout::horizontal([Length(label.len() as u16), Fill(1)]).areas(area);
    let scroll = input.visual_scroll(right.width.saturating_sub(1).into());
    frame.render_widget(Line::from(label).bold(), left);
    frame.render_widget(Paragraph::new(input.value()).scroll((0, scroll as u16)), right);
    let column = input.visual_cursor().saturating_sub(scroll) as u16;
    frame.set_cursor_position((right.x + column, right.y));
}

fn draw_help(frame: &mut Frame<'_>) {
    let list = List::new(keys::HELP.map(|(key, meaning)| format!(" {key:14} {meaning}")));
    let area = frame.area().centered(Length(58), Length(list.len() as u16 + 2));
    frame.render_widget(Clear, area);
    frame.render_widget(list.block(Block::bordered().title(" Keys ")), area);
}
