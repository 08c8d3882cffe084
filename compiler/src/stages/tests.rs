use super::{Stage, of};

const OVEN: &str = r#"var heat: 0..250 = 180 step 5
var mode: choice { Bake, Grill }
list dishes: text(8) max 9
action start(degrees: 0..250)
glyph flame = [4, 4, 10, 10, 17, 17, 14]
template reading(label, value) { row label fill "{value}" }
screen home {
  if heat < 100 { use reading("Warm", heat) } else { use reading("{flame}", heat) }
  row "{mode}" bar(heat)
  on select => open choose
}
menu choose {
  row "Dish"
  for i in dishes { item "{dishes[i]}" => if mode == Bake { emit start(heat / 2) } }
}"#;

#[test]
fn each_stage_is_printed() {
    for stage in [Stage::Declare, Stage::Bind, Stage::Expand, Stage::Layout, Stage::Glyphs] {
        let (text, codes) = of(stage, OVEN);
        assert_eq!(codes, [""; 0]);
        let name = format!("{stage:?}").to_lowercase();
        insta::with_settings!({ omit_expression => true }, {
            insta::assert_snapshot!(name, format!("display 16x2\n{OVEN}\n\n{text}"));
        });
    }
}

#[test]
fn the_last_stage_is_the_disassembly() {
    let files = [("ui.lcd", format!("display 16x2\n{OVEN}"))];
    let program = crate::compile("ui.lcd", &mut files.as_slice()).program.unwrap();
    assert_eq!(of(Stage::Lower, OVEN).0, program.to_disassembly());
}

#[test]
fn a_stage_has_only_the_errors_up_to_it() {
    let source = r#"screen s { row "Far too wide for this display" }"#;
    assert_eq!(of(Stage::Expand, source).1, [""; 0]);
    assert_eq!(of(Stage::Layout, source).1, ["E0301"]);
    assert_eq!(of(Stage::Lower, source), (String::new(), vec!["E0301"]));
}
