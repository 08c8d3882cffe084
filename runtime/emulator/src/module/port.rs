//! A controller's parallel interface, which turns E pulses into bytes.

use super::Module;
use crate::controller::Core;
use crate::wiring::{RS, RW};
use crate::{Access, Chip, Controller, RsChange};

/// How many zero nibbles in a row reset a WS0010's interface.
const RESYNC_ZEROS: u8 = 5;

pub(super) struct Port {
    pub core: Core,
    pub rose_at_ns: Option<u64>,
    pub fell_at_ns: Option<u64>,
    pub loses_pulse: bool,
    /// The lines that the next pulse latches wrongly.
    pub flipped: u16,
    /// What the pending nibble was latched as, and how much busy time was left then.
    pending_access: Access,
    pending_early_ns: u64,
    zeros: u8,
}

impl Port {
    pub fn new(core: Core) -> Self {
        Self {
            core,
            rose_at_ns: None,
            fell_at_ns: None,
            loses_pulse: false,
            flipped: 0,
            pending_access: Access::Command,
            pending_early_ns: 0,
            zeros: 0,
        }
    }

    /// What the controller puts on D7-D0 while it is read.
    pub fn output(&self, access: Access, rs_change: RsChange, now_ns: u64) -> u8 {
        let byte = match access {
            Access::DataRead => self.core.data_register(),
            Access::StatusRead | Access::Command | Access::Data => self.core.status(now_ns),
        };
        if self.core.registers.eight_bit {
            byte
        } else if self.high_nibble(access, rs_change).is_some() {
            byte << 4 | 0x0F
        } else {
            byte | 0x0F
        }
    }

    /// The nibble that a pulse of this kind would complete.
    fn high_nibble(&self, access: Access, rs_change: RsChange) -> Option<u8> {
        match rs_change {
            RsChange::RestartsByte if access != self.pending_access => None,
            RsChange::RestartsByte | RsChange::KeepsPhase => self.core.registers.pending_nibble,
        }
    }
}

impl Module {
    /// Lets a controller act on the lines as its E falls.
    pub(super) fn latch(&mut self, controller: Controller) {
        let (now_ns, rs_change, blameless) = (self.now_ns, self.config.rs_change, self.blameless);
        let mut lines = self.lines & (self.wired_data | RS | RW) | self.unwired_levels;
        let port = self.port_mut(controller);
        if port.loses_pulse {
            port.loses_pulse = false;
            return;
        }
        lines ^= port.flipped;
        port.flipped = 0;
        let access = access(lines);
        if self.is_resetting(controller, access) {
            return;
        }

        let port = self.port_mut(controller);
        let bits =
            if lines & RW == 0 { lines as u8 } else { port.output(access, rs_change, now_ns) };
        let early_ns = port.core.busy_until_ns.saturating_sub(now_ns);
        if port.core.registers.eight_bit {
            self.complete(controller, access, bits, early_ns);
        } else if let Some(high) = port.high_nibble(access, rs_change) {
            port.core.registers.pending_nibble = None;
            let early_ns = early_ns.max(port.pending_early_ns);
            self.complete(controller, access, high << 4 | bits >> 4, early_ns);
        } else {
            port.core.registers.pending_nibble = Some(bits >> 4);
            port.pending_access = access;
            port.pending_early_ns = if blameless { 0 } else { early_ns };
        }

        if matches!(self.config.chip, Chip::Ws0010) {
            let port = self.port_mut(controller);
            let zero = access == Access::Command && bits >> 4 == 0;
            port.zeros = if zero { port.zeros.saturating_add(1) } else { 0 };
            if port.zeros >= RESYNC_ZEROS {
                port.core.registers.eight_bit = true;
                port.core.registers.pending_nibble = None;
            }
        }
    }
}

pub(super) fn access(lines: u16) -> Access {
    match (lines & RW != 0, lines & RS != 0) {
        (false, false) => Access::Command,
        (false, true) => Access::Data,
        (true, false) => Access::StatusRead,
        (true, true) => Access::DataRead,
    }
}
