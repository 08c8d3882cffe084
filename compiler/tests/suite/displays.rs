//! Every module, and the hardware cursor.

use lcdc::simulator::{Session, Setup};
use lcdc_runtime::Key;

use crate::support::{compile, program};

#[test]
fn every_display_shows_each_cell_in_its_place() {
    let sizes = [
        "8x1",
        "8x2",
        "16x1",
        "16x1 linear",
        "16X2",
        "16x4",
        "20x1",
        "20x1 split",
        "20x2",
        "20x4",
        "24x2",
        "40x2",
        "40x4",
    ];
    let parts = ["jm162a", "JM204A", "Jm242a", "402a", "m4024"];
    let clones = [
        "20x4 controller US2066",
        "16x2 controller WS0010",
        "16x2 controller st7032",
        "16x2 controller AIP31068",
        "40x4 controller ST7066U",
    ];
    for display in sizes.into_iter().chain(parts).chain(clones) {
        let module =
            program(&compile(&format!("display {display}\nscreen s {{ row }}"))).header().module;
        let letter = |row: u8, column: u8| char::from(b'0' + (row * 17 + column) % 43);
        let rows: Vec<String> = (0..module.rows)
            .map(|row| (0..module.columns).map(|column| letter(row, column)).collect())
            .collect();
        let body: String = rows.iter().map(|row| format!("row \"{row}\"\n")).collect();
        let compilation = compile(&format!(
            "display {display}\nscreen s {{\n{body}cursor {}, {} blink\n}}",
            module.rows, module.columns
        ));
        let snapshot = Session::new(program(&compilation), Setup::default()).unwrap().snapshot();
        let framed: String = rows.iter().map(|row| format!("|{row}|\n")).collect();
        assert_eq!(
            snapshot.to_string(),
            format!("{framed}blinking cursor at {},{}", module.rows, module.columns),
            "{display}"
        );
    }
}

#[test]
fn the_cursor_underlines_the_place_being_edited() {
    let compilation = compile(
        r#"display 40x2
        var plain: 0..100
        var left: 0..100 = 42
        var signed: -1999.9..1999.9 digits
        var name: text(3)
        var mode: choice { On, Standby }
        screen s {
          row "{edit plain}|{edit left:<}|{edit signed:,}|{edit name}|{edit mode}|" fill
          cursor 2, 1
        }"#,
    );
    let mut session = Session::new(program(&compilation), Setup::default()).unwrap();
    let mut columns = Vec::new();
    for _ in 0..13 {
        session.press(Key::Select);
        let cursor = session.snapshot().glass().cursor().unwrap();
        assert!(cursor.underline && !cursor.blink);
        columns.push((cursor.row + 1, cursor.column + 1));
    }
    // The row reads `  0|42 |+0,000.0|   |On     |` while the third field is edited.
    let edited = [3, 6, 9, 10, 12, 13, 14, 16, 18, 19, 20, 22].map(|column| (1, column));
    assert_eq!(columns, [edited.as_slice(), &[(2, 1)]].concat());
}

#[test]
fn widgets_read_the_same_on_every_rom() {
    for rom in ["A00", "A02", "0B", "cyrillic"] {
        let compilation = compile(&format!(
            "display 8x2 rom {rom}\nvar v: 0..20 = 12\n\
             menu m arrows {{ item bar(v, 4) gauge(v); item \"°\"; item \"\" }}"
        ));
        let snapshot = Session::new(program(&compilation), Setup::default()).unwrap().snapshot();
        assert_eq!(snapshot.rows(), [">██▒ ▒  ", " °     ↓"], "{rom}");
    }
}
