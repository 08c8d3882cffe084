//! The figures of the Rust runtime on a Cortex-M0. `cortex-m0/src/player.rs` is the other end.

pub mod build;
mod firmware;

use std::fs;
use std::process::Command;

use crate::figures::Row;
use crate::order::{self, Call, Order};
use crate::subject::Subject;
use crate::tools::{self, run};
use crate::{Outcome, tours};
use build::Firmware;

const ORDERS_AT: u32 = 0x3_0000;

/// QEMU counts 2⁷ ns for an instruction. That is over two ticks, so the ticks give an exact count.
const INSTRUCTION_NS_LOG: u32 = 7;
const TICKS_A_US: u64 = 16;

pub fn measure(subject: &Subject, firmware: &Firmware) -> Outcome<Row> {
    let (mut stack, mut longest_call) = (0, 0);
    for tour in tours::all(subject) {
        let [ticks, bytes] =
            play(subject, firmware, &order::from_power_on(&subject.accessors, &tour)?)?;
        let divisor = TICKS_A_US << INSTRUCTION_NS_LOG;
        longest_call = longest_call.max((1000 * ticks + divisor / 2) / divisor);
        stack = stack.max(bytes);
    }
    Ok(Row::new("cortex_m0", &subject.name)
        .with("flash", firmware.size.flash)
        .with("static_ram", firmware.size.static_ram)
        .with("stack", stack)
        .with("longest_call", longest_call))
}

/// Gives the ticks of the longest call, and the bytes of the deepest stack.
fn play(subject: &Subject, firmware: &Firmware, orders: &[Order]) -> Outcome<[u64; 2]> {
    let folder = tools::work_folder("cortex-m0")?.join("runs").join(&subject.name);
    tools::write(&folder.join("orders"), encoded(orders)?)?;
    run(Command::new("timeout")
        .current_dir(&folder)
        .args(
            "300 qemu-system-arm -machine microbit -display none -monitor none -serial none"
                .split(' '),
        )
        .args(["-icount", &format!("shift={INSTRUCTION_NS_LOG},sleep=off")])
        .args(["-device", &format!("loader,file=orders,addr={ORDERS_AT:#x},force-raw=on")])
        .args(["-chardev", "file,id=report,path=report"])
        .args(["-semihosting-config", "enable=on,target=native,chardev=report", "-kernel"])
        .arg(&firmware.elf))?;
    match fs::read(folder.join("report"))?.as_chunks() {
        (&[ticks, stack], []) => Ok([ticks, stack].map(|word| u32::from_le_bytes(word).into())),
        _ => Err(format!("{} gave no report on the Cortex-M0", subject.name).into()),
    }
}

/// Each is six words and a text. Six zeros end them.
fn encoded(orders: &[Order]) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut put = |kind: u32, Call { function, index, value, is_special, text }: &Call| {
        let [function, index, length] = [*function, *index, text.len()].map(|own| own as u32);
        let words = [kind, function, index, *value as u32, (*is_special).into(), length];
        bytes.extend(words.into_iter().flat_map(u32::to_le_bytes).chain(text.iter().copied()));
        bytes.resize(bytes.len().next_multiple_of(4), 0);
    };
    for order in orders {
        match order {
            Order::Call(call) => put(1, call),
            Order::Settle => put(2, &Call::default()),
            Order::Wait(time) => {
                put(3, &Call { value: time.as_micros().try_into()?, ..Call::default() })
            }
        }
    }
    put(0, &Call::default());
    Ok(bytes)
}
