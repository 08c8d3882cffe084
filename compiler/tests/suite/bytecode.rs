//! What bytecode holds, and what the loader refuses.

use lcdc::simulator::{Setup, run_test};
use lcdc_runtime::Loaded;
use lcdc_runtime::bytecode::{Header, LoadError, validate};
use lcdc_runtime::format::{Feature, Instruction, Op, Reader};

use crate::fuzzing::checks::sealed_bytecode;
use crate::generator;
use crate::support::{compile, program};

fn bytecode(source: &str) -> Vec<u8> {
    program(&compile(source)).bytecode().to_vec()
}

const SMALL: &str = "display 16x2\nvar v: 0..9\nmenu m { item \"V {edit v}\" }";

#[test]
fn any_damage_is_refused() {
    let whole = bytecode(SMALL);
    assert!(validate(&[whole.clone(), vec![0xFF; 7]].concat()).is_ok());
    for end in 4..whole.len() {
        assert_eq!(validate(&whole[..end]), Err(LoadError::Truncated));
    }
    for bit in 0..whole.len() * 8 {
        let mut damaged = whole.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert!(validate(&damaged).is_err(), "bit {bit}");
    }
}

#[test]
fn a_newer_format_is_refused_with_both_numbers() {
    let mut newer = bytecode(SMALL);
    newer[Header::VERSION_AT] = 2;
    assert_eq!(
        validate(&newer).unwrap_err().to_string(),
        "the bytecode is in format 2, but this lcdc reads format 1"
    );
    let mut unknown_feature = bytecode(SMALL);
    unknown_feature[15] |= 0x40;
    assert_eq!(validate(&sealed_bytecode(&unknown_feature).unwrap()), Err(LoadError::Unsupported));
}

#[test]
fn features_beyond_the_header_stand_at_the_end_and_are_checked_too() {
    let mut bytes = bytecode(
        "display 8x2\nlist l: text(2)\nvar t: text(2)\nmenu m { item \"x\" => set t = l[0] }",
    );
    let header = validate(&bytes).unwrap();
    assert!(header.feature_set(&bytes).has(Feature::WaitingCommands));
    assert!(header.features.0 >> 31 == 1 && bytes.ends_with(&[1, 0, 0, 0]));
    *bytes.last_mut().unwrap() |= 0x40;
    assert_eq!(validate(&sealed_bytecode(&bytes).unwrap()), Err(LoadError::Unsupported));
}

#[test]
fn a_program_must_fit_its_memory() {
    assert_eq!(
        Loaded::<_, 1>::new(bytecode(SMALL)).err(),
        Some(LoadError::Memory { needed: 2, available: 1 })
    );
}

#[test]
fn a_replacement_may_change_all_but_what_firmware_names() {
    let fingerprint = Header::read(&bytecode(SMALL)).fingerprint;
    let replaced = |from: &str, to: &str| {
        Loaded::<_, 64>::replacing(bytecode(&SMALL.replace(from, to)), fingerprint).err()
    };
    assert_eq!([replaced("V ", "Volume "), replaced("0..9", "-5..500")], [None, None]);
    for (from, to) in [
        ("0..9", "0.0..9.0"),
        ("menu m", "menu n"),
        ("edit ", ""),
        ("0..9", "0..9 optional"),
        ("0..9", "bool"),
    ] {
        assert_eq!(replaced(from, to), Some(LoadError::OtherInterface), "{to}");
    }
}

#[test]
fn text_and_glyphs_are_stored_once() {
    let glyphs = "glyph a = [1, 2, 3, 4, 5, 6, 7, 8]\nglyph b = [1, 2, 3, 4, 5, 6, 7, 8]";
    let bytes = bytecode(&format!(
        "display 20x2\n{glyphs}\nscreen s {{ row \"{{a}}\" fill \"Temperature\" }}\n\
         screen _t {{ center \"Temperature\"; row \"{{b}}\" }}"
    ));
    for part in [&b"Temperature"[..], &[1, 2, 3, 4, 5, 6, 7, 8]] {
        assert_eq!(bytes.windows(part.len()).filter(|window| *window == part).count(), 1);
    }
}

#[test]
fn tests_add_nothing() {
    assert_eq!(
        bytecode(&format!(
            "{SMALL}\ntest \"t\" {{ set v = 3; expect {{ |é€| }}; expect cell 1, 1 is \"Ж\" }}"
        )),
        bytecode(SMALL)
    );
}

#[test]
fn a_style_that_no_feature_declares_is_refused() {
    let whole = bytecode("display 8x2\nvar n: 0..9\nscreen s { row \"{n:+}ab\" }");
    let format = whole.windows(5).position(|own| own == [Op::Format as u8, 2, 1, 0, 0x10]).unwrap();
    let mut later = whole.clone();
    // The style takes a second byte from the text that follows, which gets one shorter.
    later.splice(format + 4..format + 7, [0x90, 0x02, Op::TEXT + 1]);
    assert_eq!(validate(&sealed_bytecode(&later).unwrap()), Err(LoadError::Malformed));
    later[format + 5] = 0;
    assert!(validate(&sealed_bytecode(&later).unwrap()).is_ok());
}

#[test]
fn every_opcode_decodes_as_itself() {
    for op in Op::ALL {
        let code: Vec<u8> = op.encoded().chain([0; Instruction::MAX_OPERANDS]).collect();
        let decoded = Reader { code: &code, offset: 0 }.instruction();
        assert!(matches!(decoded, Some(Instruction::Op { op: own, .. }) if own == *op), "{op:?}");
    }
}

/// Work that a feature switches on must be nothing that a program without it needs.
#[test]
fn a_program_declares_every_feature_that_it_needs() {
    use lcdc_runtime::bytecode::Feature::*;
    // The others change the tables or the shape of the code.
    let switches = [
        Arithmetic,
        Division,
        Optional,
        Timers,
        State,
        Branches,
        Formats,
        Bars,
        Marquees,
        Menus,
        MenuExtras,
        Editing,
        EditingExtras,
        Commands,
    ];
    let lone_constructs = [
        "screen s { row marquee(\"A text that is too long\") }",
        "var t: text(2)\nscreen s { row \"{edit t}\" }",
        "var n: 0..99 digits\nscreen s { row \"{edit n}\" }",
        "var n: 0..9 live\nscreen s { row \"{edit n}{n}\" }",
        "var b: bool\nvar n: 0..9 limit 2..3\nscreen s { row \"{edit b}{n}\" }",
        "var n: 0..9 optional\nscreen s { row \"{edit n}\" }",
        "screen s { row blink(\"x\") }",
        "screen s pan every 1s { row \"x\" }",
        "menu m { row \"a\"; row \"b\"; row \"c\" }",
    ];
    let test = "test \"t\" { press select up; wait 1500ms; press down up up select select down; wait 700ms; press back }";
    let lone = lone_constructs.map(|construct| format!("display 8x2\n{construct}\n{test}"));
    for source in lone.iter().cloned().chain((0..80).map(generator::source)) {
        let compilation = compile(&source);
        let Some(declared) = &compilation.program else {
            assert!(!lone.contains(&source), "{source}");
            continue;
        };
        let mut header = declared.header();
        switches.into_iter().for_each(|feature| header.features.add(feature));
        let mut bytes = Vec::new();
        header.write(&mut bytes);
        bytes.extend(&declared.bytecode()[Header::BYTES..]);
        let with_all = declared.with_bytecode(sealed_bytecode(&bytes).unwrap()).unwrap();
        let name = if lone.contains(&source) { "t" } else { "random" };
        let [first, second] = [declared, &with_all].map(|program| {
            let mut shown = Vec::new();
            run_test(program, &compilation.sources, name, Setup::default(), &mut |_, display| {
                shown.push(display.rows())
            })
            .unwrap();
            shown.dedup();
            shown
        });
        assert_eq!(first, second, "{source}");
    }
}
