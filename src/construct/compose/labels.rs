//! From words and expressions on edges to single symbols.
//!
//! A label is taken apart from the top down, which needs far fewer states than building its NFA.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::construct::machine::{Budget, Family, Role, is_simple, replay};
use crate::construct::script::{Script, terms};
use crate::construct::{Figure, Mark, Phrase, Step};
use crate::error::Result;
use crate::model::{Automaton, Edge, Kind, Regex, State, StateId};

pub struct Expansion {
    /// The source's states, and then the new ones.
    pub automaton: Automaton,
    /// For each edge, the index of the source's edge that it is a part of.
    pub origins: Vec<usize>,
}

pub fn has_compound_labels(automaton: &Automaton) -> bool {
    !automaton.edges.iter().all(|edge| is_simple(&edge.label))
}

pub fn expand(source: &Automaton, family: &Family, budget: &Budget) -> Result<Expansion> {
    expand_first(source, source.edges.len(), family, budget)
}

fn expand_first(
    source: &Automaton,
    count: usize,
    family: &Family,
    budget: &Budget,
) -> Result<Expansion> {
    let automaton = Automaton { edges: Vec::new(), ..source.clone() };
    let mut expander =
        Expander { automaton, edges: IndexMap::default(), origin: 0, added: 0, family, budget };
    for (index, edge) in source.edges.iter().enumerate() {
        expander.origin = index;
        if index < count {
            expander.connect(edge.from, &edge.label, edge.to)?;
        } else {
            expander.add_edge(edge.from, edge.label.clone(), edge.to);
        }
    }
    let (edges, origins) = expander.edges.into_iter().unzip();
    Ok(Expansion { automaton: Automaton { edges, ..expander.automaton }, origins })
}

struct Expander<'a> {
    automaton: Automaton,
    edges: IndexMap<Edge, usize, FxBuildHasher>,
    origin: usize,
    added: usize,
    family: &'a Family,
    budget: &'a Budget,
}

impl Expander<'_> {
    fn new_state(&mut self) -> Result<StateId> {
        let state = State::named(self.family.name(self.added));
        self.added += 1;
        self.budget.check_states(self.added)?;
        Ok(self.automaton.add_state(state))
    }

    fn add_edge(&mut self, from: StateId, label: Regex, to: StateId) {
        self.edges.entry(Edge { from, to, label }).or_insert(self.origin);
    }

    fn connect(&mut self, from: StateId, label: &Regex, to: StateId) -> Result<()> {
        self.budget.spend(4)?;
        self.budget.check_edges(self.edges.len())?;
        match label.kind() {
            Kind::Empty => {}
            Kind::Epsilon | Kind::Symbol(_) => self.add_edge(from, label.clone(), to),
            Kind::Union(parts) => parts.iter().try_for_each(|part| self.connect(from, part, to))?,
            Kind::Concat(parts) => {
                let mut here = from;
                for (index, part) in parts.iter().enumerate() {
                    let next = if index + 1 == parts.len() { to } else { self.new_state()? };
                    self.connect(here, part, next)?;
                    here = next;
                }
            }
            Kind::Star(inner) => {
                // The loop needs a state of its own, or it would mix with the other edges there.
                let hub = self.new_state()?;
                self.add_edge(from, Regex::epsilon(), hub);
                self.connect(hub, inner, hub)?;
                self.add_edge(hub, Regex::epsilon(), to);
            }
        }
        Ok(())
    }
}

/// Expands all labels in one step.
pub fn expand_at_once(script: &mut Script, source: &Automaton) -> Result<Automaton> {
    let Expansion { automaton, origins } =
        expand(source, &script.family(Role::Operand), &script.budget)?;
    let labels = source.edges.iter().map(|edge| &edge.label).filter(|label| !is_simple(label));
    let sentence = Phrase::new("expand-all")
        .with("labels", terms::list(labels.map(Into::into)))
        .with("new", terms::names(&automaton, automaton.ids().skip(source.states.len())));
    let figure = Figure::new(automaton.clone())
        .mark_states(Mark::New, automaton.ids().skip(source.states.len()))
        .mark_edges(Mark::New, |index, _| !is_simple(&source.edges[origins[index]].label));
    script.show_figure("expand", &Arc::new(figure), vec![sentence]);
    Ok(automaton)
}

/// Expands the labels with a step for each.
pub fn expand_in_steps(script: &mut Script, source: &Automaton) -> Result<Automaton> {
    let family = script.family(Role::Operand);
    let expansion = expand(source, &family, &script.budget)?;
    let record = Arc::new((source.clone(), family));
    for index in (0..source.edges.len()).filter(|&index| !is_simple(&source.edges[index].label)) {
        script.show("expand", &record, move |(source, family)| step(source, family, index));
    }
    Ok(expansion.automaton)
}

fn step(source: &Automaton, family: &Family, index: usize) -> Step {
    let upto = |count| replay(|budget| expand_first(source, count, family, budget));
    let old_states = upto(index).automaton.states.len();
    let Expansion { automaton, origins } = upto(index + 1);
    let Edge { from, to, label } = &source.edges[index];
    let key = match label.kind() {
        Kind::Empty => "expand-empty",
        Kind::Concat(parts) if parts.iter().all(is_simple) => "expand-word",
        _ => "expand-regex",
    };
    let new = automaton.ids().skip(old_states);
    let sentence = Phrase::new(key)
        .with("label", label)
        .with("from", terms::name(source, *from))
        .with("to", terms::name(source, *to))
        .with("new", terms::names(&automaton, new.clone()));
    let figure = Figure::new(automaton).mark_states(Mark::New, new);
    Step::new([sentence]).showing(figure.mark_edges(Mark::New, |edge, _| origins[edge] == index))
}
