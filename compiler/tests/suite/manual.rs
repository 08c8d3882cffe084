//! The manual's examples and tables, and the samples that it points to.
//!
//! The word after a code block's language says how it is checked:
//!
//! | Block | Is |
//! |---|---|
//! | `lcd` | A program, whose tests must pass. A missing display is a 16x2, and a missing screen is empty |
//! | `lcd continued` | The page's previous program with this added |
//! | `lcd E0301` | A program that must give that error and no other |
//! | `lcd common.lcd`, `po de.po` | A file that the page's programs can read |

use std::fs::read_to_string;
use std::path::PathBuf;
use std::process::Command;

use lcdc::simulator::Setup;
use lcdc::{Code, Compilation, FileId, limits};
use lcdc_grammar::tree::Declaration;

use crate::support::{assert_tests_pass, program, programs, root};

#[test]
fn every_example_compiles_and_passes_its_tests() {
    let mut tested = 0;
    for page in pages() {
        let blocks = blocks(&read_to_string(&page).unwrap());
        for example in blocks.iter().filter(|block| block.is_program()) {
            let name = format!("{}:{}", page.file_name().unwrap().display(), example.line);
            let (compilation, has_tests) = compile_example(&name, &example.text, &blocks);
            // An excerpt need not use all that it declares.
            let excused = [Code::Unused, Code::Unreachable].map(Code::as_str);
            let codes = compilation.diagnostics.iter().map(|diagnostic| diagnostic.code);
            let codes: Vec<_> = codes.filter(|code| !excused.contains(code)).collect();
            let reports: Vec<_> = compilation.reports().map(|report| report.short()).collect();
            assert_eq!(codes, example.error().as_slice(), "{name}\n{}", reports.join("\n"));
            if has_tests {
                assert_tests_pass(&compilation, Setup::default());
                tested += 1;
            } else if example.error().is_none() {
                program(&compilation);
            }
        }
    }
    assert_ne!(tested, 0);
}

#[test]
fn the_tutorial_prints_what_it_says() {
    let folder = tempfile::tempdir().unwrap();
    let mut commands = 0;
    for block in blocks(&read_to_string(root().join("docs/tutorial.md")).unwrap()) {
        if block.is_program() {
            std::fs::write(folder.path().join("kettle.lcd"), &block.text).unwrap();
        }
        for session in block.text.split("$ lcdc ").skip(1) {
            let (arguments, expected) = session.split_once('\n').unwrap();
            let output = Command::new(env!("CARGO_BIN_EXE_lcdc"))
                .args(arguments.split(' '))
                .current_dir(&folder)
                .output()
                .unwrap();
            let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
            assert_eq!(printed, expected, "lcdc {arguments}");
            commands += 1;
        }
    }
    assert_ne!(commands, 0);
}

#[test]
fn the_table_of_limits_is_the_compilers() {
    macro_rules! named {
        ($($name:ident)+) => { [$((stringify!($name), limits::$name.to_string())),+] };
    }
    let values = named!(
        SOURCE_BYTES TOKENS FILES IMPORT_DEPTH BLOCK_DEPTH EXPRESSION_DEPTH EXPANSION NODE_COST
        SCREENS VARIABLES ACTIONS LISTS ELEMENTS MEMBERS TEXT_CELLS MARQUEE_CELLS ENTRIES DECIMALS
        GLYPHS TIMERS ARGUMENT_BYTES MEMORY_BYTES PROGRAM_BYTES DIAGNOSTICS
    );
    let source = read_to_string(root().join("compiler/src/limits.rs")).unwrap();
    let declared =
        source.lines().filter_map(|line| line.strip_prefix("pub const ")?.split(':').next());
    assert_eq!(declared.collect::<Vec<_>>(), values.each_ref().map(|(name, _)| *name));

    let page = read_to_string(root().join("docs/language.md")).unwrap();
    let (_, section) = page.split_once("\n## Limits\n").unwrap();
    let rows = section.lines().filter_map(|line| {
        let (name, rest) = line.strip_prefix("| `")?.split_once("` | ")?;
        Some((name, rest.split_once(' ')?.0.replace(',', "")))
    });
    assert_eq!(rows.collect::<Vec<_>>(), values);
    assert!(section.contains(&format!("nest at most {} deep", lcdc_grammar::MAX_NESTING)));
}

#[test]
fn samples_are_formatted_and_listed() {
    let folder = root().join("samples");
    let list = read_to_string(folder.join("README.md")).unwrap();
    let samples = programs().into_iter().filter(|path| path.starts_with(&folder));
    for path in samples.chain([folder.join("common/icons.lcd")]) {
        let source = read_to_string(&path).unwrap();
        let formatted = lcdc_grammar::format(&source).unwrap();
        assert!(formatted == source, "{} should be:\n{formatted}", path.display());
        let link = format!("{})", path.file_name().unwrap().display());
        assert!(list.contains(&link), "samples/README.md lacks {}", path.display());
    }
}

/// The Markdown files of the root and of `docs/`.
fn pages() -> Vec<PathBuf> {
    let files = [root(), &root().join("docs")].map(|folder| folder.read_dir().unwrap());
    let paths = files.into_iter().flatten().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

/// A fenced code block.
struct Block {
    line: usize,
    language: String,
    word: String,
    text: String,
}

impl Block {
    fn is_file(&self) -> bool {
        self.word.contains('.')
    }

    fn is_program(&self) -> bool {
        self.language == "lcd" && !self.is_file()
    }

    fn error(&self) -> Option<&str> {
        self.word.starts_with('E').then_some(&self.word)
    }
}

fn blocks(page: &str) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut lines = (1..).zip(page.lines());
    while let Some((line, fence)) = lines.next() {
        let Some(heading) = fence.strip_prefix("```") else { continue };
        let (language, word) = heading.split_once(' ').unwrap_or((heading, ""));
        let mut text = match word {
            "continued" => blocks.iter().rfind(|block| block.is_program()).unwrap().text.clone(),
            _ => String::new(),
        };
        for (_, code) in lines.by_ref().take_while(|(_, code)| *code != "```") {
            text.extend([code, "\n"]);
        }
        blocks.push(Block { line, language: language.into(), word: word.into(), text });
    }
    blocks
}

/// Also says whether the example has tests.
fn compile_example(name: &str, text: &str, page: &[Block]) -> (Compilation, bool) {
    let declarations = lcdc_grammar::tree::parse(text, FileId::default()).file.declarations;
    let has = |is_it: fn(&Declaration) -> bool| declarations.iter().any(|found| is_it(&found.node));
    let mut source = text.to_owned();
    if !has(|declaration| matches!(declaration, Declaration::Display(_))) {
        source.push_str("display 16x2\n");
    }
    if !has(|declaration| matches!(declaration, Declaration::Screen(_))) {
        source.push_str("screen empty {}\n");
    }
    let files = page.iter().filter(|block| block.is_file());
    let files: Vec<_> =
        files.map(|file| (&*file.word, &*file.text)).chain([(name, &*source)]).collect();
    let has_tests = has(|declaration| matches!(declaration, Declaration::Test(_)));
    (lcdc::compile(name, &mut files.as_slice()), has_tests)
}
