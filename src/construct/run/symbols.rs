//! The run of a DFA or NFA: the current states after each symbol.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::simulation::Simulation;
use crate::construct::machine::is_deterministic;
use crate::construct::script::{Script, tables, terms};
use crate::construct::{Figure, Mark, Phrase, Step, Table, Term};
use crate::error::Result;
use crate::model::{Edge, StateId, Symbol};

/// The table shows only this many symbols of what has been read and of what is left.
const MOST_SYMBOLS: usize = 16;

struct Run {
    figure: Figure,
    word: Vec<Symbol>,
    simulation: Simulation,
    deterministic: bool,
}

pub fn follow(script: &mut Script, figure: Figure, word: &[Symbol]) -> Result<bool> {
    let simulation = Simulation::new(&figure.automaton, word, &script.budget)?;
    let accepted = simulation.accepting_run(&figure.automaton).is_some();
    let deterministic = is_deterministic(&figure.automaton);
    let run = Arc::new(Run { figure, word: word.to_vec(), simulation, deterministic });
    script.show("begin", &run, Run::beginning);
    for read in 1..=run.simulation.read() {
        script.show("read", &run, move |run| run.reading(read));
    }
    script.show("verdict", &run, Run::verdict);
    Ok(accepted)
}

impl Run {
    fn names(&self, states: impl IntoIterator<Item = StateId>) -> Vec<Term> {
        terms::names(&self.figure.automaton, states)
    }

    fn beginning(&self) -> Step {
        let automaton = &self.figure.automaton;
        let further =
            self.simulation.states(0).into_iter().filter(|&state| !automaton[state].initial);
        let sentence = Phrase::new("run-begin")
            .with("word", Term::Word(self.word.clone()))
            .with("deterministic", self.deterministic)
            .with("starts", self.names(automaton.initial()))
            .with("further", self.names(further));
        self.step(0, sentence, |_| false)
    }

    fn reading(&self, read: usize) -> Step {
        let automaton = &self.figure.automaton;
        let (symbol, before) = (&self.word[read - 1], self.simulation.states(read - 1));
        let is_taken = |edge: &Edge| {
            edge.label.as_symbol() == Some(symbol) && before.binary_search(&edge.from).is_ok()
        };
        let reached: FxHashSet<StateId> =
            automaton.edges.iter().filter(|edge| is_taken(edge)).map(|edge| edge.to).collect();
        let (reached, further): (Vec<_>, Vec<_>) =
            self.simulation.states(read).into_iter().partition(|state| reached.contains(state));
        let sentence = Phrase::new("run-read")
            .with("symbol", Term::from(symbol))
            .with("known", automaton.alphabet.contains(symbol))
            .with("from", self.names(before.iter().copied()))
            .with("reached", self.names(reached))
            .with("further", self.names(further));
        self.step(read, sentence, is_taken)
    }

    /// Marks the current states, the `taken` edges and the ε edges that were followed after them.
    fn step(&self, read: usize, sentence: Phrase, taken: impl Fn(&Edge) -> bool) -> Step {
        let current = self.simulation.states(read);
        let figure = self.figure.clone().mark_edges(Mark::New, |_, edge| {
            taken(edge) || edge.label.is_epsilon() && current.binary_search(&edge.from).is_ok()
        });
        Step::new([sentence])
            .showing(figure.mark_states(Mark::New, current))
            .with_table(self.table(read))
    }

    fn table(&self, current: usize) -> Table {
        let states = if self.deterministic { "head-state" } else { "head-states" };
        let head = ["head-read", states, "head-unread"].map(tables::words);
        tables::excerpt(head, tables::recent(current, current + 1), current + 1, |read| {
            let (from, to) =
                (read.saturating_sub(MOST_SYMBOLS), self.word.len().min(read + MOST_SYMBOLS));
            let behind = (from > 0)
                .then(terms::ellipsis)
                .into_iter()
                .chain([Term::Word(self.word[from..read].to_vec())]);
            let ahead = [Term::Word(self.word[read..to].to_vec())]
                .into_iter()
                .chain((to < self.word.len()).then(terms::ellipsis));
            let states = self.names(self.simulation.states(read));
            let states = if self.deterministic && !states.is_empty() {
                Term::Row(states)
            } else {
                Term::Set(states)
            };
            let cells = [Term::Row(behind.collect()), states, Term::Row(ahead.collect())];
            tables::row(
                if read == current { Mark::New } else { Mark::Plain },
                cells.map(Into::into),
            )
        })
    }

    fn verdict(&self) -> Step {
        let automaton = &self.figure.automaton;
        let word = Term::Word(self.word.clone());
        let Some((end, edges)) = self.simulation.accepting_run(automaton) else {
            let last = self.simulation.states(self.simulation.read());
            let sentence = Phrase::new("run-rejected")
                .with("word", word)
                .with("states", self.names(last.clone()));
            return Step::new([sentence]).showing(self.figure.clone().mark_states(Mark::New, last));
        };
        let states = edges.iter().map(|&index| automaton.edges[index].from).chain([end]);
        let sentence = Phrase::new("run-accepted")
            .with("word", word)
            .with("state", terms::name(automaton, end))
            .with("deterministic", self.deterministic)
            .with("path", terms::path(states.map(|state| terms::name(automaton, state))));
        let edges: FxHashSet<usize> = edges.into_iter().collect();
        let figure = self.figure.clone().mark_edges(Mark::New, |index, _| edges.contains(&index));
        Step::new([sentence]).showing(figure.mark_states(Mark::New, [end]))
    }
}
