//! Gives everything its address. The size of all state is known here.

use la_arena::ArenaMap;
use lcdc_runtime::format::{
    self, ACTION_BYTES, CACHED_ENTRY_HEADER_BYTES, Header, TIMER_BYTES, flag,
};

use super::capacity::{cache_slots, queue_length};
use super::errors::too_much_memory;
use super::whole_program;
use crate::diagnostic::{Diagnostic, over_limit};
use crate::limits;
use crate::model::{ListId, Model, Role, Type, Variable, VariableId};
use crate::passes::layout::Layout;

pub struct Memory {
    pub records: ArenaMap<VariableId, format::Variable>,
    pub caches: ArenaMap<ListId, Cache>,
    /// The bytes at the start whose changes firmware is told of.
    reported: usize,
    /// The bytes given out so far.
    end: usize,
}

/// Where a list keeps its entries in view, and how many it holds.
pub struct Cache {
    pub address: usize,
    pub slots: usize,
}

/// What the code needs beyond the variables.
#[derive(Default)]
pub struct Demands {
    pub top_level_timers: usize,
    /// The most that any screen needs.
    pub screen_timers: usize,
    pub screen_state: usize,
    pub draft: usize,
    pub values: usize,
}

impl Memory {
    /// Variables that the interface changes come first, so that their bits of change are few.
    pub fn of_variables(model: &Model, layout: &Layout) -> Result<Memory, Diagnostic> {
        let mut memory = Memory {
            records: ArenaMap::default(),
            caches: ArenaMap::default(),
            reported: 0,
            end: 0,
        };
        for is_changed in [true, false] {
            let variables = model.variables.iter().filter(|(_, variable)| {
                variable.role != Role::Parameter && variable.is_changed == is_changed
            });
            for (id, variable) in variables {
                let record = record(variable, memory.end);
                memory.records.insert(id, record);
                memory.end += record.total_bytes();
                if memory.end > limits::MEMORY_BYTES {
                    return Err(too_much_memory(variable.name.span));
                }
            }
            if is_changed {
                memory.reported = memory.end;
            }
        }
        let slots = cache_slots(model, layout);
        for (id, list) in model.lists.iter() {
            let slots = slots.get(id).copied().unwrap_or(0);
            if slots > u8::MAX.into() {
                return Err(over_limit(
                    list.name.span,
                    "entries in view",
                    u8::MAX.into(),
                    "show entries by the index of a `for`",
                ));
            }
            let address = memory.reserve(slots * (CACHED_ENTRY_HEADER_BYTES + list.width));
            memory.caches.insert(id, Cache { address, slots });
        }
        Ok(memory)
    }

    pub fn reserve(&mut self, bytes: usize) -> usize {
        self.end += bytes;
        self.end - bytes
    }

    /// Places the regions after the variables, and tells the header.
    pub fn finish(
        &mut self,
        model: &Model,
        demands: &Demands,
        header: &mut Header,
    ) -> Result<(), Diagnostic> {
        let changes = self.reserve(self.reported.div_ceil(8));
        let screens = self.reserve((model.most_open() - 1) * 3 * header.index_bytes());
        // Without arguments, a record is only the action's number.
        let mut action_bytes = if model.actions.len() > 1 << u8::BITS { ACTION_BYTES } else { 1 };
        for action in model.actions.values() {
            let mut offset = ACTION_BYTES;
            for id in &action.parameters {
                let record = record(&model.variables[*id], self.end + offset);
                offset += record.total_bytes();
                self.records.insert(*id, record);
            }
            if offset - ACTION_BYTES > limits::ARGUMENT_BYTES {
                return Err(over_limit(
                    action.name.span,
                    "bytes of arguments",
                    limits::ARGUMENT_BYTES,
                    "let firmware read the text from a variable",
                ));
            }
            if !action.parameters.is_empty() {
                action_bytes = action_bytes.max(offset);
            }
        }
        let records = if model.actions.is_empty() { 0 } else { 1 + queue_length(model) };
        let queue = self.reserve(records * action_bytes);
        let timers = self.reserve(demands.top_level_timers * TIMER_BYTES);
        let screen_timers = self.reserve(demands.screen_timers * TIMER_BYTES);
        let screen_state = self.reserve(demands.screen_state);
        let draft = self.reserve(demands.draft);
        let values = self.reserve(demands.values * header.value_bytes());
        if self.end > limits::MEMORY_BYTES {
            return Err(too_much_memory(whole_program(model)));
        }
        let [changes, screens, queue, timers, screen_timers, screen_state, draft, values, end] =
            [changes, screens, queue, timers, screen_timers, screen_state, draft, values, self.end]
                .map(|address| address as u16);
        header.layout = format::Layout {
            changes,
            screens,
            queue,
            timers,
            screen_timers,
            screen_state,
            draft,
            values,
            end,
        };
        header.action_bytes = action_bytes as u8;
        Ok(())
    }
}

fn record(variable: &Variable, address: usize) -> format::Variable {
    let size = match variable.range.max - variable.range.min {
        _ if variable.ty == Type::Text => flag::SIZE,
        0..=0xFF => 0,
        0x100..=0xFFFF => 1,
        _ => 2,
    };
    let flags = [
        (variable.is_optional, flag::OPTIONAL),
        (variable.is_saved, flag::PERSIST),
        (variable.is_changed, flag::REPORTED),
        (variable.editing.wraps, flag::WRAP),
        (variable.editing.is_live, flag::LIVE),
    ];
    format::Variable {
        flags: flags
            .into_iter()
            .filter(|(is_set, _)| *is_set)
            .fold(size, |flags, (_, bit)| flags | bit),
        address: address as u16,
        min: variable.range.min as i32,
        max: variable.range.max as i32,
        last: (variable.elements() - 1) as u8,
    }
}
