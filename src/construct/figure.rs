//! What a step shows, free of geometry.

use std::sync::Arc;

use super::{Phrase, Term};
use crate::model::{Automaton, StateId};

/// How a state, an edge or a table cell stands out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mark {
    #[default]
    Plain,
    /// About to be removed: grey and dashed.
    Going,
    /// New, changed or current: the accent colour, and heavier.
    New,
}

#[derive(Clone, Debug, Default)]
pub struct StateLook {
    pub mark: Mark,
    /// The state's identity within its stage, if that is not its name: a renamed state keeps its
    /// place by giving its old name here.
    pub key: Option<String>,
    /// The block of a partition that it is in, from 0, shown by a tint and a number.
    pub block: Option<usize>,
    /// Whether it is drawn without its name, as in a schema.
    pub anonymous: bool,
}

#[derive(Clone, Debug)]
pub struct Figure {
    /// Parallel edges are drawn as one, labelled `a, b`, with the strongest of their marks.
    pub automaton: Automaton,
    /// One for each state.
    pub states: Vec<StateLook>,
    /// One for each edge.
    pub edges: Vec<Mark>,
    /// How the automaton was put together, if it was. It holds every state exactly once.
    pub composition: Option<Part>,
    /// The finished automaton, if this one is still growing: which states are dead, and so hidden
    /// by `--hide-trap`, can only be read off that. States are matched by name.
    pub finished: Option<Arc<Automaton>>,
    /// A line under the drawing, such as "Wrong on purpose".
    pub note: Option<Phrase>,
}

impl Figure {
    pub fn new(automaton: Automaton) -> Self {
        Self {
            states: vec![StateLook::default(); automaton.states.len()],
            edges: vec![Mark::Plain; automaton.edges.len()],
            automaton,
            composition: None,
            finished: None,
            note: None,
        }
    }
}

/// Some states of a figure that belong together. `L` is a label, before or after typesetting.
#[derive(Clone, Debug)]
pub struct Part<L = Term> {
    pub shape: Shape<L>,
    /// If there is one, the part is drawn in a box with this label.
    pub label: Option<L>,
}

#[derive(Clone, Debug)]
pub enum Shape<L = Term> {
    /// States with no further structure: a base case, or an operand from a file.
    Free(Vec<StateId>),
    /// Parts from left to right: a concatenation.
    Chain(Vec<Part<L>>),
    /// Parts from top to bottom, perhaps with a state before and one after them: a union, a star
    /// (of one part), or one part that is given a single start or accepting state.
    Stack { entry: Option<StateId>, parts: Vec<Part<L>>, exit: Option<StateId> },
}
