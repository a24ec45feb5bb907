//! The subset construction.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Discovery, Rule};
use crate::construct::machine::{Budget, Dfa, Family, Naming, Nfa, Role, StateSet, replay};
use crate::construct::script::{Script, tables, terms};
use crate::construct::{Cell, Figure, Mark, Phrase, Step, Table, Term};
use crate::error::Result;
use crate::model::{Alphabet, Automaton, Regex, State, StateId};

/// The longest name such as `{q0,q1}` that is written inside a state.
const LONGEST_NAME: usize = 16;

pub struct Subsets(Nfa);

impl Rule for Subsets {
    type Key = StateSet;

    fn alphabet(&self) -> Arc<Alphabet> {
        Arc::new(self.0.automaton.alphabet.clone())
    }

    fn start(&self, budget: &Budget) -> Result<StateSet> {
        self.0.closure(self.0.automaton.initial().collect(), budget)
    }

    fn next(&self, set: &StateSet, symbol: usize, budget: &Budget) -> Result<StateSet> {
        self.0.closure(self.0.targets(set, symbol, budget)?, budget)
    }

    fn accepts(&self, set: &StateSet) -> bool {
        set.iter().any(|&state| self.0.automaton[state].accepting)
    }

    fn meaning(&self, set: &StateSet) -> Term {
        terms::set(&self.0.automaton, set)
    }

    fn explain(&self, set: &StateSet, symbol: usize) -> Phrase {
        if set.is_empty() {
            return Phrase::new("subset-dead");
        }
        let reached = replay(|budget| self.0.targets(set, symbol, budget));
        let closed = replay(|budget| self.next(set, symbol, budget));
        Phrase::new("subset-move")
            .with("stuck", reached.is_empty())
            .with("reached", self.meaning(&reached))
            .with("grows", closed != reached)
    }
}

/// The DFA of an NFA, with no steps.
pub fn dfa_of(nfa: Automaton, family: Family, budget: &Budget) -> Result<Dfa> {
    Ok(Discovery::new(Subsets(Nfa::new(nfa)), family, budget)?.dfa)
}

/// Builds the reachable subsets. The latest step must show `nfa`.
pub fn reachable_subsets(script: &mut Script, nfa: &Figure, role: Role) -> Result<Dfa> {
    let family = script.family(role);
    let rule = Subsets(Nfa::new(nfa.automaton.clone()));
    let found =
        show_search(script, nfa, Discovery::new(rule, family.clone(), &script.budget)?, None);
    let dfa = found.dfa.clone().renamed(family);
    if found.self_named {
        let renamed = dfa.clone();
        script.show("rename", &found, move |found| renaming_step(found, &renamed));
        // From here on, a state is known by its new name.
        script.new_stage();
    } else {
        script.show("result", &found, |found| found.whole_step([found.summary("dfa-done")]));
    }
    Ok(dfa)
}

/// Builds all subsets, and shows which of them are not needed. The result keeps them.
pub fn all_subsets(script: &mut Script, nfa: &Figure) -> Result<Dfa> {
    let size = nfa.automaton.states.len();
    let count = 2usize.saturating_pow(size.try_into().unwrap_or(u32::MAX));
    script.budget.check_states(count).map_err(|error| {
        error.with_hint(format!(
            "{size} states have 2^{size} subsets: leave out --all-subsets, or raise --max-states"
        ))
    })?;
    script.budget.spend(count.saturating_mul(size))?;
    let members =
        |bits: usize| (0..size).filter(|at| bits >> at & 1 == 1).map(StateId::new).collect();
    let mut subsets: Vec<StateSet> = (0..count).map(members).collect();
    subsets.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    let rule = Subsets(Nfa::new(nfa.automaton.clone()));
    let found = Discovery::with_states(rule, subsets, script.family(Role::Result), &script.budget)?;
    let opening = Phrase::new("subset-all").with("size", size).with("subsets", count);
    let found = show_search(script, nfa, found, Some(opening));
    show_unreachable(script, found.dfa.automaton());
    Ok(found.dfa.clone())
}

fn show_search(
    script: &mut Script,
    nfa: &Figure,
    mut found: Discovery<Subsets>,
    opening: Option<Phrase>,
) -> Arc<Discovery<Subsets>> {
    if let Some(states) = subset_names(&found) {
        (found.dfa.naming, found.self_named) = (Naming::Given(states), true);
    }
    let found = Arc::new(found);
    let record = Arc::clone(&found);
    script.amend(move |mut step| {
        step.caption.push(Phrase::new("subset-table"));
        step.with_table(plain_table(&record.rule.0))
    });
    if found.rule.0.has_epsilon() {
        let figure = nfa.clone();
        script.show("closure", &found, move |found| closure_step(&found.rule, &figure));
    }
    let automaton = &nfa.automaton;
    let start = found.dfa.start;
    let begin = Phrase::new("subset-start")
        .with("starts", terms::names(automaton, automaton.initial()))
        .with("grows", found.keys[start.index()].len() > automaton.initial().count())
        .with("subset", found.meaning(start))
        .with("accepts", terms::names(automaton, automaton.accepting()));
    found.show_rows(script, opening.into_iter().chain([begin]).collect());
    found
}

/// States named by their subsets, if all those names are short, distinct and not the NFA's.
fn subset_names(found: &Discovery<Subsets>) -> Option<Vec<State>> {
    let nfa = &found.rule.0.automaton;
    let mut taken: FxHashSet<String> = nfa.states.iter().map(|state| state.name.clone()).collect();
    let named = |set: &StateSet| {
        let members: Vec<&str> = set.iter().map(|&state| nfa[state].name.as_str()).collect();
        let name =
            if set.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) };
        (name.chars().count() <= LONGEST_NAME && taken.insert(name.clone()))
            .then(|| State::named(name))
    };
    found.keys.iter().map(named).collect()
}

/// A row for each state of the NFA: its targets for each symbol, and one more column.
fn nfa_table(
    nfa: &Nfa,
    targets: impl Fn(StateId, usize) -> StateSet,
    extra: Option<(Cell, &dyn Fn(StateId) -> StateSet)>,
) -> Table {
    let automaton = &nfa.automaton;
    let (extra_head, extra_set) = extra.unzip();
    let head =
        [tables::words("head-state")].into_iter().chain(tables::symbols(&automaton.alphabet));
    let row = |state| {
        let sets = (0..automaton.alphabet.len()).map(|symbol| targets(state, symbol));
        let sets = sets.chain(extra_set.map(|set| set(state)));
        let cells = sets.map(|set| terms::set(automaton, &set).into());
        tables::row(Mark::Plain, [tables::state(&automaton[state])].into_iter().chain(cells))
    };
    tables::grid(head.chain(extra_head), automaton.ids().map(row))
}

fn plain_table(nfa: &Nfa) -> Table {
    let silent: &dyn Fn(StateId) -> StateSet = &|state| nfa.epsilon_targets(state).to_vec();
    let extra = nfa.has_epsilon().then(|| (Term::Regex(Regex::epsilon()).into(), silent));
    nfa_table(nfa, |state, symbol| replay(|budget| nfa.targets(&[state], symbol, budget)), extra)
}

fn closure_step(rule: &Subsets, figure: &Figure) -> Step {
    let nfa = &rule.0;
    let closure = |state| replay(|budget| nfa.closure(vec![state], budget));
    let closed = |state, symbol| replay(|budget| rule.next(&vec![state], symbol, budget));
    let example = nfa.automaton.ids().take(tables::MOST_ROWS).map(|state| (state, closure(state)));
    let example = example.min_by_key(|(_, set)| std::cmp::Reverse(set.len()));
    let sentence = example.map(|(state, set)| {
        Phrase::new("subset-closure")
            .with("state", terms::name(&nfa.automaton, state))
            .with("closure", rule.meaning(&set))
    });
    Step::new(sentence)
        .showing(figure.clone().mark_edges(Mark::New, |_, edge| edge.label.is_epsilon()))
        .with_table(nfa_table(nfa, closed, Some((tables::words("head-closure"), &closure))))
}

fn renaming_step(found: &Discovery<Subsets>, renamed: &Dfa) -> Step {
    let mut figure = Figure::new(renamed.automaton());
    for (look, state) in figure.states.iter_mut().zip(renamed.ids()) {
        look.key = Some(found.dfa.state(state).name);
    }
    let renaming = Phrase::new("subset-rename")
        .with("first", terms::name(&figure.automaton, renamed.start))
        .with("subset", found.meaning(renamed.start));
    let table = found.table_under(renamed);
    Step::new([found.summary("dfa-done"), renaming]).showing(figure).with_table(table)
}

fn show_unreachable(script: &mut Script, all: Automaton) {
    let reachable = all.reachable();
    let lost = terms::names(&all, all.ids().filter(|state| !reachable[state.index()]));
    let any_lost = !lost.is_empty();
    let rest = Figure::new(all.restricted(|state| reachable[state.index()]));
    let done = Phrase::new("subset-trimmed")
        .with("states", rest.states.len())
        .with("subsets", all.states.len());
    let marked = Figure::new(all).mark_going(|state| !reachable[state.index()]);
    let sentence = Phrase::new("subset-unreachable").with("states", lost);
    script.show_figure("unreachable", &Arc::new(marked), vec![sentence]);
    if any_lost {
        script.show_figure("trim", &Arc::new(rest), vec![done]);
    }
}
