//! The steps that bring an automaton into the form from which states can be removed.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::construct::compose::ends;
use crate::construct::machine::primed;
use crate::construct::script::{Script, terms};
use crate::construct::{Figure, Phrase, Step, Term};
use crate::model::{Automaton, Edge, Regex, StateId, simplify};

/// Drops the states that lie on no path from a start to an accepting state.
pub fn drop_useless(script: &mut Script, automaton: Automaton) -> Automaton {
    let (reachable, live) = (automaton.reachable(), automaton.live());
    let mut useful: Vec<bool> = reachable.iter().zip(&live).map(|(a, b)| a & b).collect();
    if !useful.contains(&true) {
        // The language is empty, but what remains should still be an automaton.
        automaton.initial().for_each(|state| useful[state.index()] = true);
    }
    if !useful.contains(&false) {
        return automaton;
    }
    let dropped = automaton.ids().filter(|state| !useful[state.index()]);
    let (dead, unreachable): (Vec<_>, Vec<_>) = dropped.partition(|state| reachable[state.index()]);
    let sentence = Phrase::new("useless")
        .with("unreachable", terms::names(&automaton, unreachable))
        .with("dead", terms::names(&automaton, dead));
    let rest = automaton.restricted(|state| useful[state.index()]);
    let marked = Figure::new(automaton).mark_going(|state| !useful[state.index()]);
    script.show_figure("useless", &Arc::new(marked), vec![sentence]);
    rest
}

/// Adds whichever ends are missing, or are among the states that are to be `removed`.
pub struct Ends<'a> {
    /// The automaton as it was given: a new state must not take the name of a dropped one.
    pub input: &'a Automaton,
    pub removed: &'a [String],
}

impl Ends<'_> {
    fn needs_start(&self, automaton: &Automaton) -> bool {
        !ends::has_clean_start(automaton) || self.removes_any(automaton, automaton.initial())
    }

    fn needs_accept(&self, automaton: &Automaton) -> bool {
        !ends::has_clean_accept(automaton) || self.removes_any(automaton, automaton.accepting())
    }

    fn removes_any(
        &self,
        automaton: &Automaton,
        mut states: impl Iterator<Item = StateId>,
    ) -> bool {
        states.any(|state| self.removed.contains(&automaton[state].name))
    }

    fn names(&self) -> [String; 2] {
        ["s", "f"].map(|name| primed(name, &self.input.states))
    }

    /// Both in one step, unless neither is needed.
    pub fn add_together(&self, script: &mut Script, automaton: Automaton) -> Automaton {
        if !self.needs_start(&automaton) && !self.needs_accept(&automaton) {
            script.add_sentence(Phrase::new("gnfa-already"));
            return automaton;
        }
        let [start, accept] = self.names();
        let sentence = Phrase::new("gnfa-ends")
            .with("start", terms::text(&start))
            .with("accept", terms::text(&accept))
            .with("starts", terms::names(&automaton, automaton.initial()))
            .with("accepts", terms::names(&automaton, automaton.accepting()));
        let figure =
            Arc::new(ends::with_new_ends(&Figure::new(automaton), Some(start), Some(accept)));
        script.show_figure("gnfa", &figure, vec![sentence]);
        figure.automaton.clone()
    }

    /// Each in a step of its own, if it is needed.
    pub fn add_separately(&self, script: &mut Script, automaton: Automaton) -> Automaton {
        let [start, accept] = self.names();
        let mut figure = Figure::new(automaton);
        if self.needs_start(&figure.automaton) {
            figure = ends::add_start(script, &figure, start);
        }
        if self.needs_accept(&figure.automaton) {
            figure = ends::add_accept(script, &figure, accept);
        }
        figure.automaton
    }
}

/// Which parallel edges a step merges.
#[derive(Clone, Copy)]
pub enum Parallel {
    All,
    Loops,
    Others,
}

/// Merges parallel edges into unions, in a step if there are any.
pub fn merge(script: &mut Script, automaton: Automaton, which: Parallel) -> Automaton {
    let mut bundles: IndexMap<_, Vec<Regex>, FxBuildHasher> = IndexMap::default();
    let mut merged = Automaton { edges: Vec::new(), ..automaton.clone() };
    for edge in automaton.edges {
        if matches!(
            (which, edge.from == edge.to),
            (Parallel::Loops, false) | (Parallel::Others, true)
        ) {
            merged.edges.push(edge);
        } else {
            bundles.entry((edge.from, edge.to)).or_default().push(edge.label);
        }
    }
    let (single, several): (Vec<_>, Vec<_>) =
        bundles.into_iter().partition(|(_, labels)| labels.len() == 1);
    for ((from, to), labels) in single {
        merged.edges.extend(labels.into_iter().map(|label| Edge { from, to, label }));
    }
    let unchanged = merged.edges.len();
    for ((from, to), labels) in &several {
        merged.add_edge(*from, simplify::alternatives(labels.iter().cloned()), *to);
    }
    if let Some((_, labels)) = several.first() {
        let (kind, key) = match which {
            Parallel::Loops => ("merge-loops", "merge-loops"),
            Parallel::All | Parallel::Others => ("merge", "merge-edges"),
        };
        let sentence = merge_sentence(key, &merged, &merged.edges[unchanged], labels)
            .with("count", several.len());
        script.show(kind, &Arc::new(merged.clone()), move |merged| {
            let figure = Figure::new(merged.clone()).mark_after(merged.states.len(), unchanged);
            Step::new([sentence.clone()]).showing(figure)
        });
    }
    merged
}

/// Says how `labels` became the label of `edge`.
pub fn merge_sentence(
    key: &'static str,
    automaton: &Automaton,
    edge: &Edge,
    labels: &[Regex],
) -> Phrase {
    Phrase::new(key)
        .with("from", terms::name(automaton, edge.from))
        .with("to", terms::name(automaton, edge.to))
        .with("is_loop", edge.from == edge.to)
        .with("labels", terms::list(labels.iter().map(Term::from)))
        .with("label", &edge.label)
        .with("simplified", edge.label != simplify::alternatives(labels.iter().cloned()))
}
