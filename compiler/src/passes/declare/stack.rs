//! The `stack` declaration.

use lcdc_grammar::tree::{Number, Spanned};

use super::{Declarer, errors};

/// The bottom screen stays, so another needs a second.
const LEAST: i64 = 2;

impl Declarer<'_, '_> {
    pub(super) fn stack(&mut self, sizes: &[&Spanned<Number>]) {
        let Some((first, others)) = sizes.split_first() else { return };
        for other in others {
            self.report(errors::repeated("stack", other.span, first.span));
        }
        let Number { digits, decimals } = first.node;
        self.model.stack = if decimals == 0 && digits >= LEAST {
            Some(usize::try_from(digits).unwrap_or(usize::MAX))
        } else {
            self.reject(errors::impossible_stack(first.span, LEAST))
        };
    }
}
