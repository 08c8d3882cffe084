//! Values of `language` in a build that leaves some languages out.
//!
//! The variable numbers only the chosen languages, so that editing and loading cannot reach another.
//! A language that is left out is a constant beyond its range. Ordering, and a choice with the same
//! members, go by the numbers as declared, so the program means what it does with all languages.

use lcdc_grammar::tree::Span;

use super::Expressions;
use crate::model::{Binary, Expr, Lvalue, Type, Variable, VariableId};

const WHOLE: Type = Type::Number(0);

impl<'a> Expressions<'a> {
    /// The name of the language, if a value is one that is left out.
    pub fn left_out(&self, value: &Expr) -> Option<&'a str> {
        let Type::Choice(choice) = value.ty else { return None };
        let index = usize::try_from(value.as_constant()?).ok()?;
        let (name, _) = self.names.members(choice).get(index)?;
        (index >= self.variables[choice].members.len()).then_some(&name.node)
    }

    /// Compares two members of choices that are alike.
    pub(super) fn member_comparison(
        &mut self,
        operation: Binary,
        sides: [Expr; 2],
        span: Span,
    ) -> Option<Expr> {
        let [left, right] = sides;
        let is_equality = matches!(operation, Binary::Equal | Binary::NotEqual);
        let (left, right) = match self.subset_of(&left) {
            Some(language) if is_equality && left.ty == right.ty && language.members.len() > 1 => {
                if self.left_out(&left).or(self.left_out(&right)).is_some() {
                    let holds = operation == Binary::NotEqual;
                    return Some(Expr::constant(holds.into(), Type::Bool, span));
                }
                (left, right)
            }
            Some(_) | None => (self.as_declared(left)?, self.as_declared(right)?),
        };
        self.binary(operation, left, right, Type::Bool, span)
    }

    /// A member in the numbers of the choice that stores it. One that is left out and only known
    /// at run time gives the choice's present value.
    pub(super) fn as_member_of(&mut self, value: Expr, id: VariableId) -> Option<Expr> {
        let (choice, span) = (&self.variables[id], value.span);
        if value.ty == choice.ty {
            return Some(value);
        }
        let Some(numbers) = choice.declared_numbers() else {
            return Some(Expr { ty: choice.ty, ..self.as_declared(value)? });
        };
        let present = self.load(Lvalue { variable: id, index: None }, span);
        let mut terms = vec![present.clone()];
        for (own, declared) in (0..).zip(numbers) {
            let is_it = self.with_number(Binary::Equal, value.clone(), declared as i32)?;
            let own = Expr::constant(own, WHOLE, span);
            let change = self.binary(Binary::Subtract, own, present.clone(), WHOLE, span)?;
            terms.push(self.binary(Binary::Multiply, is_it, change, WHOLE, span)?);
        }
        Some(Expr { ty: choice.ty, ..self.sum(&terms)? })
    }

    fn as_declared(&mut self, value: Expr) -> Option<Expr> {
        let Some(language) = self.subset_of(&value) else { return Some(value) };
        let (ty, span) = (value.ty, value.span);
        if let Some(name) = self.left_out(&value) {
            let number = language.declared_members().iter().position(|own| own == name)?;
            return Some(Expr::constant(number as i32, ty, span));
        }
        let numbers = language.declared_numbers()?;
        let mut terms = vec![Expr::constant(*numbers.first()? as i32, WHOLE, span)];
        for (own, (before, declared)) in (1..).zip(numbers.iter().zip(numbers.iter().skip(1))) {
            let is_reached = self.with_number(Binary::NotLess, value.clone(), own)?;
            terms.push(self.with_number(
                Binary::Multiply,
                is_reached,
                (declared - before) as i32,
            )?);
        }
        Some(Expr { ty, ..self.sum(&terms)? })
    }

    fn subset_of(&self, value: &Expr) -> Option<&'a Variable> {
        let Type::Choice(choice) = value.ty else { return None };
        Some(&self.variables[choice]).filter(|choice| choice.all_members.is_some())
    }

    fn with_number(&mut self, operation: Binary, value: Expr, number: i32) -> Option<Expr> {
        let span = value.span;
        self.binary(operation, value, Expr::constant(number, WHOLE, span), WHOLE, span)
    }

    /// Adds by halves, which keeps the expression shallow.
    fn sum(&mut self, terms: &[Expr]) -> Option<Expr> {
        if terms.len() < 2 {
            return terms.first().cloned();
        }
        let (left, right) = terms.split_at(terms.len() / 2);
        let (left, right) = (self.sum(left)?, self.sum(right)?);
        let span = left.span;
        self.budget.spend(4 * crate::limits::NODE_COST, span)?;
        self.binary(Binary::Add, left, right, WHOLE, span)
    }
}
