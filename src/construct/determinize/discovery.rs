//! A DFA that is found breadth first, a row at a time.
//!
//! The subset construction, the three direct constructions and the comparison of two DFAs differ
//! only in what a state stands for. That is their [`Rule`]; the search, the growing figure and
//! the growing table are here.

use std::hash::Hash;
use std::sync::{Arc, OnceLock};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::construct::machine::{Budget, Dfa, Family, Naming};
use crate::construct::script::{Script, tables, terms};
use crate::construct::{Cell, Figure, Mark, Phrase, Row, Step, Table, Term};
use crate::error::Result;
use crate::model::{Alphabet, Automaton, StateId, Symbol};

/// A caption explains at most this many moves of a row.
const MOST_EXPLAINED: usize = 4;
/// Making and looking up a key, beyond what the rule itself spends.
const WORK_PER_MOVE: usize = 10;

pub trait Rule: Send + Sync + 'static {
    /// What a state of the new DFA stands for.
    type Key: Hash + Eq + Send + Sync;

    fn alphabet(&self) -> Arc<Alphabet>;
    fn start(&self, budget: &Budget) -> Result<Self::Key>;
    fn next(&self, key: &Self::Key, symbol: usize, budget: &Budget) -> Result<Self::Key>;
    fn accepts(&self, key: &Self::Key) -> bool;
    fn meaning(&self, key: &Self::Key) -> Term;
    /// Why the move leads where it does. The phrase is also given `symbols` and `target`.
    fn explain(&self, key: &Self::Key, symbol: usize) -> Phrase;

    /// Whether finding this state answers the question, so that the search can stop.
    fn is_goal(&self, _key: &Self::Key) -> bool {
        false
    }
}

pub struct Discovery<R: Rule> {
    pub rule: R,
    pub keys: IndexSet<R::Key, FxBuildHasher>,
    /// Its last rows are missing if a goal was found.
    pub dfa: Dfa,
    /// Whether each state's name is its meaning, which then needs no column of its own.
    pub self_named: bool,
    /// How many states there were before any move was followed.
    seeds: usize,
    finished: OnceLock<Arc<Automaton>>,
}

impl<R: Rule> Discovery<R> {
    /// Finds the states that can be reached from the start.
    pub fn new(rule: R, family: Family, budget: &Budget) -> Result<Self> {
        Self::with_states(rule, Vec::new(), family, budget)
    }

    /// The same, with `given` states first, whether or not they can be reached.
    pub fn with_states(
        rule: R,
        given: Vec<R::Key>,
        family: Family,
        budget: &Budget,
    ) -> Result<Self> {
        let alphabet = rule.alphabet();
        let mut keys: IndexSet<_, FxBuildHasher> = given.into_iter().collect();
        let start = StateId::new(keys.insert_full(rule.start(budget)?).0);
        let seeds = keys.len();
        let mut moves = Vec::new();
        while moves.len() < keys.len() * alphabet.len() && !rule.is_goal(&keys[keys.len() - 1]) {
            let (row, symbol) = (moves.len() / alphabet.len(), moves.len() % alphabet.len());
            let target = rule.next(&keys[row], symbol, budget)?;
            moves.push(StateId::new(keys.insert_full(target).0));
            budget.check_states(keys.len())?;
            budget.check_edges(moves.len())?;
            budget.spend(WORK_PER_MOVE)?;
        }
        let accepting = keys.iter().map(|key| rule.accepts(key)).collect();
        let dfa = Dfa { alphabet, naming: Naming::Numbered(family), start, accepting, moves };
        Ok(Self { rule, keys, dfa, self_named: false, seeds, finished: OnceLock::new() })
    }

    pub fn name(&self, state: StateId) -> Term {
        terms::text(self.dfa.state(state).name)
    }

    pub fn meaning(&self, state: StateId) -> Term {
        self.rule.meaning(&self.keys[state.index()])
    }

    /// The moves, by their index, along which the search first came to `state`.
    pub fn route_to(&self, mut state: StateId) -> Vec<usize> {
        let mut found_by = vec![0; self.dfa.size()];
        for (index, target) in self.dfa.moves.iter().enumerate().rev() {
            found_by[target.index()] = index;
        }
        let mut route = Vec::new();
        while state != self.dfa.start {
            route.push(found_by[state.index()]);
            state = StateId::new(found_by[state.index()] / self.dfa.alphabet.len());
        }
        route.reverse();
        route
    }

    /// How many states are known once so many moves have been followed.
    fn known_after(&self, moves: usize) -> usize {
        self.dfa.moves[..moves].iter().map(|state| state.index() + 1).fold(self.seeds, usize::max)
    }

    fn figure_after(&self, moves: usize) -> Figure {
        let finished = self.finished.get_or_init(|| Arc::new(self.dfa.automaton()));
        let automaton = self.dfa.beginning(self.known_after(moves), moves);
        Figure { finished: Some(Arc::clone(finished)), ..Figure::new(automaton) }
    }

    fn view(&self) -> View<'_, R> {
        View { found: self, dfa: &self.dfa, with_meaning: !self.self_named }
    }

    /// The whole table, with the names that the states have in `renamed`.
    pub fn table_under(&self, renamed: &Dfa) -> Table {
        View { found: self, dfa: renamed, with_meaning: true }.whole()
    }

    fn growing_table(&self, current: usize, moves: usize) -> Table {
        let (view, known) = (self.view(), self.known_after(moves));
        tables::excerpt(view.head(), tables::recent(current, known), known, |index| {
            view.row(index, moves, if index == current { Mark::New } else { Mark::Plain })
        })
    }

    /// Adds the step for the start, with the `opening` sentences, and then one for each row.
    pub fn show_rows(self: &Arc<Self>, script: &mut Script, opening: Vec<Phrase>) {
        script.new_stage();
        script.show("start", self, move |found| {
            let start = found.dfa.start;
            let called = Phrase::new("found-start")
                .with("state", found.name(start))
                .with("named", !found.self_named)
                .with("accepting", found.dfa.accepts(start));
            Step::new(opening.iter().cloned().chain([called]))
                .showing(found.figure_after(0).mark_states(Mark::New, [start]))
                .with_table(found.growing_table(start.index(), 0))
        });
        if !self.dfa.alphabet.is_empty() {
            for state in self.dfa.ids() {
                script.show("explore", self, move |found| found.row_step(state));
            }
        }
    }

    fn row_step(&self, state: StateId) -> Step {
        let width = self.dfa.alphabet.len();
        let (before, after) = (state.index() * width, (state.index() + 1) * width);
        let known = self.known_after(before);
        let opening = Phrase::new("row-begin")
            .with("state", self.name(state))
            .with("meaning", self.meaning(state))
            .with("named", !self.self_named);
        Step::new([opening].into_iter().chain(self.explain_row(state, known)))
            .showing(self.figure_after(after).mark_after(known, before))
            .with_table(self.growing_table(state.index(), after))
    }

    /// Symbols that lead to the same state for the same reason share their sentences.
    fn explain_row(&self, state: StateId, mut known: usize) -> Vec<Phrase> {
        let mut groups: Vec<(Phrase, StateId, Vec<&Symbol>)> = Vec::new();
        let mut complete = true;
        for (index, (symbol, &target)) in
            self.dfa.alphabet.iter().zip(self.dfa.row(state)).enumerate()
        {
            let reason = self.rule.explain(&self.keys[state.index()], index);
            match groups.iter().position(|group| group.1 == target && group.0 == reason) {
                Some(group) => groups[group].2.push(symbol),
                None if groups.len() < MOST_EXPLAINED => {
                    groups.push((reason, target, vec![symbol]))
                }
                None => complete = false,
            }
        }
        let mut sentences = Vec::new();
        for (reason, target, symbols) in groups {
            let symbols = terms::list(symbols.into_iter().map(Term::from));
            sentences.push(reason.with("symbols", symbols).with("target", self.meaning(target)));
            let is_new = target.index() >= known;
            known = known.max(target.index() + 1);
            if is_new || !self.self_named {
                let found = Phrase::new(if is_new { "found-new" } else { "found-known" })
                    .with("state", self.name(target))
                    .with("named", !self.self_named);
                sentences.push(found.with("accepting", self.dfa.accepts(target)));
            }
        }
        sentences.extend((!complete).then(|| Phrase::new("row-rest")));
        sentences
    }

    /// The sentence that counts the finished DFA's states.
    pub fn summary(&self, key: &'static str) -> Phrase {
        let accepting = self.dfa.accepting.iter().filter(|&&accepting| accepting).count();
        Phrase::new(key).with("states", self.dfa.size()).with("accepting", accepting)
    }

    /// The finished DFA with its whole table.
    pub fn whole_step(&self, caption: impl IntoIterator<Item = Phrase>) -> Step {
        Step::new(caption)
            .showing(Figure::new(self.dfa.automaton()))
            .with_table(self.view().whole())
    }
}

/// A way to write the table of a discovery.
struct View<'a, R: Rule> {
    found: &'a Discovery<R>,
    dfa: &'a Dfa,
    with_meaning: bool,
}

impl<R: Rule> View<'_, R> {
    fn head(&self) -> Vec<Cell> {
        let meaning = self.with_meaning.then(|| tables::words("head-meaning"));
        let names = [tables::words("head-state")].into_iter().chain(meaning);
        names.chain(tables::symbols(&self.dfa.alphabet)).collect()
    }

    /// A row with what the first so many moves have filled in.
    fn row(&self, index: usize, moves: usize, mark: Mark) -> Row {
        let (state, width) = (StateId::new(index), self.dfa.alphabet.len());
        let meaning = self.with_meaning.then(|| self.found.meaning(state).into());
        let name = |&target| terms::text(self.dfa.state(target).name).into();
        let targets = (index * width..(index + 1) * width)
            .map(|at| self.dfa.moves[..moves].get(at).map_or(Cell::Blank, name));
        let heads = [tables::state(&self.dfa.state(state))].into_iter().chain(meaning);
        tables::row(mark, heads.chain(targets))
    }

    fn whole(&self) -> Table {
        let row = |index| self.row(index, self.dfa.moves.len(), Mark::Plain);
        tables::grid(self.head(), (0..self.dfa.size()).map(row))
    }
}
