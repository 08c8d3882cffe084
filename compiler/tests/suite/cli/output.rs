//! Output that cannot be written, and files that are replaced.

use super::*;

const PRINTING: [&str; 7] = [
    "build ui.lcd",
    "build ui.lcd -o -",
    "dump ui.lcd",
    "extract ui.lcd -o -",
    "preview ui.lcd",
    "test ui.lcd",
    "trace ui.lcd --test warms",
];

fn closed_pipe() -> std::io::PipeWriter {
    std::io::pipe().unwrap().1
}

#[test]
fn a_closed_pipe_is_no_fault() {
    let folder = Folder::of(OVEN);
    for command in PRINTING {
        let ran = Ran::from(folder.command(command).stdout(closed_pipe()).output().unwrap());
        assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{command}");
    }
}

#[test]
fn a_closed_pipe_does_not_hide_a_failure() {
    let folder = Folder::with(&[("a.lcd", TOO_WIDE), ("b.lcd", &OVEN.replace("21|", "22|"))]);
    for command in ["check a.lcd", "check a.lcd --message-format json", "test b.lcd"] {
        let status = folder.command(command).stdout(closed_pipe()).stderr(closed_pipe()).status();
        assert_eq!(status.unwrap().code(), Some(1), "{command}");
    }
}

#[test]
fn a_missing_folder_is_named() {
    let folder = Folder::of(OVEN);
    for command in ["build", "extract", "preview"] {
        let words = "cannot write `gone/ui.png`: its folder does not exist";
        folder.fails(&format!("{command} ui.lcd -o gone/ui.png"), 1, words);
    }
    folder.fails("build ui.lcd -o gone/", 1, "its folder does not exist");
    assert_eq!(folder.names(), ["ui.lcd"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_named() {
    let folder = Folder::of(OVEN);
    folder.fails("build ui.lcd -o /dev/full", 1, "cannot write `/dev/full`: the disk is full");
    for command in PRINTING {
        let full = fs::File::options().write(true).open("/dev/full").unwrap();
        let ran = Ran::from(folder.command(command).stdout(full).output().unwrap());
        let expected = (1, "error: cannot write the output: the disk is full\n");
        assert_eq!((ran.status, ran.err.as_str()), expected, "{command}");
    }
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_half_way_leaves_the_old_file() {
    let source = format!("{}{}", OVEN.replace("21|", "22|"), "//  padding   \n".repeat(200));
    let folder = Folder::with(&[("ui.lcd", &source), ("ui.rs", "earlier")]);
    for command in ["build ui.lcd --emit rust --force", "fmt ui.lcd", "test --update ui.lcd"] {
        let script = format!("trap '' XFSZ; ulimit -f 1; exec \"$0\" {command}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_lcdc")]).current_dir(&folder.0);
        let ran = Ran::from(shell.output().unwrap());
        assert!(ran.status == 1 && ran.err.starts_with("error: cannot write `ui."), "{ran:?}");
        assert!(!ran.err.contains(".lcdc"), "{ran:?}");
        assert_eq!([folder.text("ui.lcd"), folder.text("ui.rs")], [source.as_str(), "earlier"]);
        assert_eq!(folder.names(), ["ui.lcd", "ui.rs"]);
    }
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_link_and_its_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("real.lcd", "display   8x1")]);
    symlink("real.lcd", folder.path("link.lcd")).unwrap();
    fs::set_permissions(folder.path("real.lcd"), fs::Permissions::from_mode(0o440)).unwrap();
    folder.fails("fmt link.lcd", 1, "permission denied");
    fs::set_permissions(folder.path("real.lcd"), fs::Permissions::from_mode(0o640)).unwrap();
    folder.ok("fmt link.lcd");
    assert!(folder.path("link.lcd").is_symlink());
    assert_eq!(folder.text("real.lcd"), "display 8x1\n");
    assert_eq!(folder.path("real.lcd").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
