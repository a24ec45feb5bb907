//! Marking and rearranging a figure.

use crate::construct::{Figure, Mark, Part, Shape, Term};
use crate::model::{Automaton, Edge, StateId};

impl Figure {
    pub(in crate::construct) fn mark_states(
        mut self,
        mark: Mark,
        states: impl IntoIterator<Item = StateId>,
    ) -> Self {
        states.into_iter().for_each(|state| self.states[state.index()].mark = mark);
        self
    }

    /// `chosen` is given each edge with its index.
    pub(in crate::construct) fn mark_edges(
        mut self,
        mark: Mark,
        chosen: impl Fn(usize, &Edge) -> bool,
    ) -> Self {
        for (index, edge) in self.automaton.edges.iter().enumerate() {
            if chosen(index, edge) {
                self.edges[index] = mark;
            }
        }
        self
    }

    /// Marks as new all that follows the first so many states and edges.
    pub(in crate::construct) fn mark_after(self, states: usize, edges: usize) -> Self {
        let new = self.automaton.ids().skip(states);
        self.mark_states(Mark::New, new).mark_edges(Mark::New, |index, _| index >= edges)
    }

    /// Marks some states, and the edges that touch them, as about to be removed.
    pub(in crate::construct) fn mark_going(self, going: impl Fn(StateId) -> bool) -> Self {
        let states = self.automaton.ids().filter(|&state| going(state));
        self.mark_states(Mark::Going, states)
            .mark_edges(Mark::Going, |_, edge| going(edge.from) || going(edge.to))
    }

    /// The same automaton and composition, with no marks and no boxes.
    pub(in crate::construct) fn plain(&self) -> Self {
        let mut composition = self.composition.clone();
        if let Some(whole) = &mut composition {
            whole.visit(&mut |part| part.label = None, &mut |_| ());
        }
        Self { composition, ..Self::new(self.automaton.clone()) }
    }

    /// The composition, or else all states as one part.
    pub(in crate::construct) fn part(&self) -> Part {
        let whole = || Shape::Free(self.automaton.ids().collect()).into();
        self.composition.clone().unwrap_or_else(whole)
    }

    /// Lists the states in the given order. Also returns the new id of each.
    pub(in crate::construct) fn reordered(mut self, order: &[StateId]) -> (Self, Vec<StateId>) {
        let mut moved = order.to_vec();
        for (place, state) in order.iter().enumerate() {
            moved[state.index()] = StateId::new(place);
        }
        let Automaton { states, edges, .. } = &mut self.automaton;
        *states = order.iter().map(|state| std::mem::take(&mut states[state.index()])).collect();
        self.states = order.iter().map(|state| self.states[state.index()].clone()).collect();
        for edge in edges {
            (edge.from, edge.to) = (moved[edge.from.index()], moved[edge.to.index()]);
        }
        if let Some(whole) = &mut self.composition {
            whole.visit(&mut |_| (), &mut |state| *state = moved[state.index()]);
        }
        (self, moved)
    }
}

impl From<Shape> for Part {
    fn from(shape: Shape) -> Self {
        Self { shape, label: None }
    }
}

impl Part {
    pub(in crate::construct) fn boxed(self, label: Term) -> Self {
        Self { label: Some(label), ..self }
    }

    /// Meets every part, and every state in reading order.
    pub(in crate::construct) fn visit(
        &mut self,
        on_part: &mut impl FnMut(&mut Self),
        on_state: &mut impl FnMut(&mut StateId),
    ) {
        on_part(self);
        match &mut self.shape {
            Shape::Free(states) => states.iter_mut().for_each(on_state),
            Shape::Chain(parts) => parts.iter_mut().for_each(|part| part.visit(on_part, on_state)),
            Shape::Stack { entry, parts, exit } => {
                entry.iter_mut().for_each(&mut *on_state);
                parts.iter_mut().for_each(|part| part.visit(on_part, on_state));
                exit.iter_mut().for_each(on_state);
            }
        }
    }
}
