//! The formatter's style, and what it must never change.

use fastrand::Rng;
use lcdc_grammar::format;

use crate::EVERYTHING;
use crate::describe::{parse, tree};

/// Formats `source`, and checks that its tree is kept and that a second run changes nothing.
#[track_caller]
pub fn formatted(source: &str) -> String {
    let once = format(source).expect("the source is correct");
    assert_eq!(tree(&once), tree(source), "{source}");
    assert_eq!(format(&once).as_ref(), Ok(&once), "{source}");
    once
}

#[track_caller]
fn examples(sources: &[&str]) -> String {
    sources
        .iter()
        .map(|source| format!("{source}\n-- becomes --\n{}", formatted(source)))
        .collect::<Vec<_>>()
        .join("\n")
}

#[test]
fn formatted_text_stays_as_it_is() {
    assert_eq!(formatted(EVERYTHING), EVERYTHING);
    assert_eq!(formatted(&format!("\u{FEFF}{}", EVERYTHING.replace('\n', " \r\n"))), EVERYTHING);
    assert_eq!(formatted(&EVERYTHING.replace('\n', "\r")), EVERYTHING);
    assert_eq!(formatted(" \n\n"), "");
}

#[test]
fn a_file_with_mistakes_is_refused() {
    assert_eq!(format("var v\nvar w"), Err(parse("var v\nvar w").errors));
}

#[test]
fn blanks_and_separators() {
    insta::assert_snapshot!(examples(&[
        "var  v [ 2 ] :-1 .. 9=[ 1 ,- 2,--3,- v , ]limit min (a,b)..( c )",
        "on up,down=>{;emit go ( 1 ) ;;set a [ i ]=a+1*2;}",
        "screen s{row\"{ a+1 }  x\"fill ( \"-\" , )}",
        "animation a every 1s{\"a\",\"b\",}",
        "test \"t\" {press up,down;expect{|  a  |}}",
    ]));
}

#[test]
fn blocks_and_lists() {
    insta::assert_snapshot!(examples(&[
        "\n\nscreen s\n{\n\n\trow;row;\n\n\n\tif a { row\n}\nelse\n{\n}\n\n}\n\n",
        "screen s {\nif a { row }\nelse { row }\n}",
        "var v: choice { A\nB \"b\" }",
        "glyph g = [1, 2,\n3, 4]",
        "glyph g { ..#; #..\n### }",
        "when (a\nand b) =>\n{ back }",
        "test \"t\" { expect { |a|\n      |b| } }",
        "test \"t\" {\nexpect { |a| }; expect\n{ |b| }\n}",
    ]));
}

#[test]
fn comments() {
    insta::assert_snapshot!(examples(&[
        "  //Only this.  ",
        "screen s {   // Open.\n\n// Above.\n\n\nrow    // Beside.\n\n    // Last.\n\n}// Closed.",
        "screen s // Between.\n{ if a { row\n} // Then.\nelse {// Empty.\n} }",
        "glyph g = [1 // One.\n, 2 // Two.\n]",
    ]));
}

#[test]
fn blanks_within_lines_make_no_difference() {
    for seed in 0..20 {
        let mut rng = Rng::with_seed(seed);
        let source: String =
            words(EVERYTHING).iter().flat_map(|word| [word, pick(&mut rng, &BLANKS)]).collect();
        assert_eq!(formatted(&source), EVERYTHING, "{source}");
    }
}

#[test]
fn random_layout_keeps_the_tree_and_every_comment() {
    let paragraphs: Vec<_> = EVERYTHING.split("\n\n").collect();
    for (seed, paragraph) in (0..200).zip(paragraphs.iter().cycle()) {
        let source = scatter(paragraph, &mut Rng::with_seed(seed));
        assert_eq!(tree(&source), tree(paragraph), "{source}");
        let once = formatted(&source);
        assert_eq!(notes(&once), notes(&source), "{source}");
        assert!(
            !once.contains("\n\n\n") && !once.contains(" \n") && !once.contains(['\t', '\r']),
            "{once}"
        );
    }
}

const BLANKS: [&str; 4] = [" ", "   ", "\t", "\u{A0}"];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    rng.choice(choices).copied().unwrap_or_default()
}

/// Adds blanks anywhere, and line ends and numbered comments wherever the language allows them.
fn scatter(source: &str, rng: &mut Rng) -> String {
    let words = words(source);
    let mut scattered = String::new();
    let mut brackets = 0;
    for (index, (word, next)) in words.iter().zip(words.iter().skip(1).chain(&["\n"])).enumerate() {
        scattered.extend([word, pick(rng, &BLANKS)]);
        brackets += i32::from(matches!(*word, "(" | "[")) - i32::from(matches!(*word, ")" | "]"));
        let is_size = |word: &str| word.parse::<u32>().is_ok();
        let in_list = brackets > 0
            && (*word == "," || *next == "," || matches!(*word, "(" | "[") && !is_size(next));
        let may_end = in_list
            || matches!(*word, "\n" | "{" | ";")
            || matches!(*next, "\n" | "{" | "}" | "else");
        while may_end && !word.starts_with("//") && rng.u8(..3) == 0 {
            if rng.bool() {
                scattered += &format!("// note{index} \" {{ (");
            }
            scattered.extend([pick(rng, &["\n", "\r\n", "\r"]), pick(rng, &BLANKS)]);
        }
    }
    scattered
}

fn notes(source: &str) -> Vec<&str> {
    source.split_whitespace().filter(|word| word.starts_with("note")).collect()
}

/// Splits formatted text at blanks and around punctuation. Strings, comments and frame lines stay whole.
fn words(source: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        let line = rest.lines().next().unwrap_or_default();
        let length = match first {
            '"' => line
                .replace("\\\\", "__")
                .replace("\\\"", "__")
                .match_indices('"')
                .nth(1)
                .map(|(end, _)| end + 1),
            '|' => line.rfind('|').map(|end| end + 1),
            _ if line.starts_with("//") => None,
            _ => rest
                .find([' ', '\n', ',', ';', ':', '(', ')', '[', ']', '{', '}'])
                .map(|end| end.max(1)),
        };
        let (word, after) = rest.split_at(length.unwrap_or(line.len()));
        words.push(word);
        rest = after.trim_start_matches(' ');
    }
    words
}
