//! Sets of values.

use crate::model::Interval;

/// A long `else if` would otherwise take quadratic time.
const MOST_RUNS: usize = 32;

/// Runs in rising order, with gaps between them. One with too many runs gains values, never loses any.
#[derive(Clone, Default)]
pub struct Values(Vec<Interval>);

impl Values {
    pub fn all() -> Values {
        Values::between(Interval::I32.min, Interval::I32.max)
    }

    pub fn between(min: i64, max: i64) -> Values {
        Values::of(vec![Interval { min, max }])
    }

    pub fn runs(&self) -> &[Interval] {
        &self.0
    }

    pub fn or(&self, other: &Values) -> Values {
        Values::of([self.runs(), other.runs()].concat())
    }

    pub fn and(&self, other: &Values) -> Values {
        let common =
            |a: Interval, b: &Interval| Interval { min: a.min.max(b.min), max: a.max.min(b.max) };
        Values::of(self.0.iter().flat_map(|a| other.0.iter().map(|b| common(*a, b))).collect())
    }

    /// The other values of 32 bits, exactly.
    pub fn others(&self) -> Values {
        let starts = [Interval::I32.min].into_iter().chain(self.0.iter().map(|run| run.max + 1));
        let ends = self.0.iter().map(|run| run.min - 1).chain([Interval::I32.max]);
        let gaps = starts.zip(ends).map(|(min, max)| Interval { min, max });
        Values(gaps.filter(|gap| gap.min <= gap.max).collect())
    }

    fn of(mut runs: Vec<Interval>) -> Values {
        runs.retain(|run| run.min <= run.max);
        runs.sort_by_key(|run| run.min);
        let mut joined: Vec<Interval> = Vec::new();
        for run in runs {
            let is_full = joined.len() == MOST_RUNS;
            match joined.last_mut() {
                Some(last) if is_full || run.min <= last.max + 1 => *last = last.hull(run),
                _ => joined.push(run),
            }
        }
        Values(joined)
    }
}
