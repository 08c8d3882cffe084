//! What is measured of a case.

use crate::run::Run;

#[derive(Clone, Copy, PartialEq)]
pub enum Figure {
    Flash,
    Ram,
    LongestCall,
    LongestCallInTrouble,
    CursorDown,
    SlowestKey,
}

/// Prints the figures of a case, and says whether they keep its limits.
pub fn report(limits: &[(Figure, u64)], empty_flash: u64, calm: &Run, troubled: &[Run]) -> bool {
    let Run { static_ram, program_stack, interrupt_stack, .. } = calm;
    let ram = format!(
        "RAM: {static_ram} static, {program_stack} of stack, {interrupt_stack} in an interrupt"
    );
    let in_trouble = troubled.iter().map(|run| run.longest_call_us).max();
    let figures = [
        (Figure::Flash, "flash above the empty sketch", Some(calm.flash - empty_flash), "B"),
        (Figure::Ram, &ram, Some(static_ram + program_stack + interrupt_stack), "B"),
        (Figure::LongestCall, "longest call", Some(calm.longest_call_us), "us"),
        (Figure::LongestCallInTrouble, "longest call on a bus that fails", in_trouble, "us"),
        (
            Figure::CursorDown,
            "key to finished display, cursor down",
            Some(calm.cursor_down_us),
            "us",
        ),
        (Figure::SlowestKey, "key to finished display, slowest", Some(calm.slowest_key_us), "us"),
    ];
    let mut holds = true;
    for (figure, name, found, unit) in figures {
        let Some(found) = found else { continue };
        print!("  {name:50} {found:5} {unit:2}");
        if let Some((_, most)) = limits.iter().find(|(limited, _)| *limited == figure) {
            holds &= found <= *most;
            print!("  {} {most}", if found <= *most { "at most" } else { "OVER THE LIMIT OF" });
        }
        println!();
    }
    holds
}
