//! What a compile without errors gives.

use lcdc_runtime::Loaded;
use lcdc_runtime::bytecode::{Header, LoadError};
use lcdc_runtime::format::FeatureSet;

use crate::diagnostic::Diagnostics;
use crate::limits;
use crate::model::{Command, Handler, MessageUse, Model, Trigger};
use crate::passes::{layout, lower};
use crate::pipeline::on_large_stack;

/// A program that has passed every check.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) bytecode: Vec<u8>,
    pub(crate) details: lower::Details,
    pub(crate) slots: usize,
    /// The root file's name without its folder, so that output is the same from anywhere.
    pub(crate) file_name: String,
    pub(crate) model: Model,
    pub(crate) messages: Vec<MessageUse>,
}

impl Program {
    /// The contents of its `.lcdb` file.
    pub fn bytecode(&self) -> &[u8] {
        &self.bytecode
    }

    /// The program with the bytecode of a `.lcdb` file, so that the source's tests can be run on that.
    ///
    /// # Errors
    /// If the file is damaged, or has other variables, lists, actions or screens.
    pub fn with_bytecode(&self, bytecode: Vec<u8>) -> Result<Program, LoadError> {
        Loaded::<_, { limits::MEMORY_BYTES }>::replacing(&bytecode, self.header().fingerprint)?;
        Ok(Program { bytecode, details: lower::Details::all(), ..self.clone() })
    }

    /// The header of the bytecode.
    pub fn header(&self) -> Header {
        Header::read(&self.bytecode)
    }

    pub(crate) fn features(&self) -> FeatureSet {
        self.header().feature_set(&self.bytecode)
    }

    /// The most glyph slots that a frame needs on one controller.
    pub fn slots(&self) -> usize {
        self.slots
    }

    /// The program less each `when` that navigates, so that any screen stays open to be seen.
    pub(crate) fn without_navigating_whens(&self) -> Option<Program> {
        let stays = |handler: &Handler| {
            let mut navigates = false;
            Command::walk(&handler.commands, &mut |command| navigates |= command.navigates());
            match handler.trigger {
                Trigger::When(_) => !navigates,
                Trigger::Keys(_) | Trigger::AnyKey | Trigger::After(_) | Trigger::Every(_) => true,
            }
        };
        on_large_stack(|| {
            let mut program = self.clone();
            program.model.handlers.retain(stays);
            program.model.screens.values_mut().for_each(|screen| screen.handlers.retain(stays));
            let layout = layout::screens(&program.model, &mut Diagnostics::default());
            (program.bytecode, program.details) = lower::program(&program.model, &layout).ok()?;
            Some(program)
        })
    }

    /// The length of its saved settings, if it has any.
    pub fn settings_bytes(&self) -> Option<usize> {
        self.model
            .variables
            .values()
            .any(|variable| variable.is_saved)
            .then(|| lower::settings_bytes(&self.model))
    }
}
