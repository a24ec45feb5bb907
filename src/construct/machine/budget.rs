//! The limits on a construction. They count work, never time, so that a refusal is repeatable.

use std::cell::Cell;

use crate::error::{Error, Result};
use crate::limits;
use crate::model::Regex;

/// A unit of work is about one look at one state or edge.
const WORK_PER_STATE: usize = 10_000;
const EDGES_PER_STATE: usize = 100;
/// Nearly every label ends up in the result, so their sum foretells that it will be too large.
const LABEL_NODES: usize = 4 * limits::EXPRESSION_NODES;
/// A pair of parentheses takes at least two levels of the tree.
const DEPTH: usize = 2 * limits::NESTING;

const MORE_STATES: &str = "raise the limit with --max-states, or use a smaller input";
const SHORTER_EXPRESSION: &str =
    "run `minimize` on the automaton first, or try another --order or --method";

#[derive(Clone)]
pub struct Budget {
    max_states: usize,
    spent: Cell<usize>,
}

impl Budget {
    pub fn new(max_states: usize) -> Self {
        Self { max_states, spent: Cell::new(0) }
    }

    /// A limit that grows with `--max-states`, but is not lowered by it.
    fn scaled(&self, per_state: usize) -> usize {
        self.max_states.max(limits::STATES).saturating_mul(per_state)
    }

    pub fn check_states(&self, count: usize) -> Result<()> {
        within(count, self.max_states, "the construction needs", "states", MORE_STATES)
    }

    pub fn check_edges(&self, count: usize) -> Result<()> {
        within(count, self.scaled(EDGES_PER_STATE), "the construction needs", "edges", MORE_STATES)
    }

    pub fn spend(&self, work: usize) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(work));
        let limit = self.scaled(WORK_PER_STATE);
        within(self.spent.get(), limit, "the construction needs", "operations", MORE_STATES)
    }

    /// Accounts for a computed label. `total` is the size of all labels together.
    pub fn spend_on_label(&self, label: &Regex, total: usize) -> Result<()> {
        const WORK_PER_LABEL: usize = 150;
        let (subject, hint) = ("the expression needs", SHORTER_EXPRESSION);
        let size = if total > LABEL_NODES { total } else { label.size() };
        within(size, limits::EXPRESSION_NODES, subject, "nodes", hint)?;
        if label.depth() > DEPTH {
            within(label.depth(), limits::NESTING, subject, "levels of nesting", hint)?;
        }
        self.spend(WORK_PER_LABEL + label.size())
    }
}

fn within(count: usize, limit: usize, subject: &str, unit: &str, hint: &str) -> Result<()> {
    if count <= limit {
        return Ok(());
    }
    let limit = with_commas(limit);
    Err(Error::new(format!("{subject} more than the limit of {limit} {unit}")).with_hint(hint))
}

fn with_commas(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", with_commas(number / 1000), number % 1000),
    }
}

/// Does again, for a step that is being shown, a part of what has already kept within the limits.
pub fn replay<T>(work: impl FnOnce(&Budget) -> Result<T>) -> T {
    work(&Budget::new(usize::MAX)).expect("the same work succeeded under a tighter budget")
}
