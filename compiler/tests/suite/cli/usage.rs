//! What holds for all commands.

use super::*;

/// Each command that compiles a program, with `FILE` for its path.
const COMPILING: [&str; 7] = [
    "build FILE",
    "check FILE",
    "dump FILE",
    "extract FILE",
    "preview FILE",
    "preview FILE -o ui.png",
    "trace FILE --test warms",
];

#[test]
fn help_and_the_version_are_results() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.ok("--version"), format!("lcdc {}\n", env!("CARGO_PKG_VERSION")));
    assert!(folder.ok("preview --help").contains("Usage: lcdc"));
}

#[test]
fn wrong_usage_has_status_2() {
    let folder = Folder::of(OVEN);
    folder.fails("", 2, "Usage");
    folder.fails("biuld ui.lcd", 2, "'build'");
    folder.fails("build", 2, "<FILE>");
    folder.fails("build ui.lcd --emit java", 2, "bytecode");
    folder.fails("check ui.lcd --fast", 2, "--fast");
}

#[test]
fn a_fault_in_the_program_has_status_1_and_leaves_no_file() {
    let folder = Folder::of(TOO_WIDE);
    for command in COMPILING {
        folder.fails(&command.replace("FILE", "ui.lcd"), 1, "error[E0301]");
    }
    assert_eq!(folder.names(), ["ui.lcd"]);
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    let folder = Folder::with(&[("folder/ui.lcd", OVEN)]);
    for command in COMPILING.into_iter().chain(["fmt FILE"]) {
        folder.fails(&command.replace("FILE", "gone.lcd"), 1, "gone.lcd");
        folder.fails(&command.replace("FILE", "folder"), 1, "folder");
    }
}

#[test]
fn the_simulator_needs_a_terminal() {
    Folder::of(OVEN).fails("run ui.lcd", 2, "needs a terminal");
}

#[test]
fn the_manual_has_every_command_and_option() {
    let manual = fs::read_to_string(crate::support::root().join("docs/command-line.md")).unwrap();
    let folder = Folder::with(&[]);
    let help = folder.ok("--help");
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let entries = lines.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    let commands: Vec<_> = entries.filter_map(|line| line.split_whitespace().next()).collect();
    assert!(commands.contains(&"build"));
    for command in commands.into_iter().filter(|command| *command != "help") {
        let section = manual.split("\n## ").find(|text| text.starts_with(&format!("{command}\n")));
        let section = section.unwrap_or_else(|| panic!("the manual lacks `{command}`"));
        let help = folder.ok(&format!("{command} -h"));
        let words = help.split(|letter: char| !letter.is_alphanumeric() && letter != '-');
        for option in words.filter(|word| word.starts_with("--") && *word != "--help") {
            assert!(section.contains(option), "the manual lacks `{command} {option}`");
        }
    }
}
