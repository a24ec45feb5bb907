//! Solving an automaton's language equations by Arden's rule, line by line.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::order::named_states;
use super::playback::Playback;
use super::system::{Side, Solving, Substitution, Summand, System};
use crate::construct::machine::replay;
use crate::construct::script::{Script, tables, terms};
use crate::construct::{Cell, Mark, Phrase, Row, Step, Term};
use crate::error::Result;
use crate::model::{Automaton, Kind, Regex, StateId, Symbol, simplify};

struct Derivation {
    automaton: Automaton,
    /// The equations that are left, and how the latest unknown was eliminated.
    systems: Playback<(System, Solving)>,
    /// The last is the unknown for the whole language.
    order: Vec<StateId>,
    unknowns: Vec<Regex>,
}

/// `first` names the states whose equations are solved first.
pub fn solve(script: &mut Script, automaton: &Automaton, first: &[String]) -> Result<Regex> {
    let mut system = System::of(automaton);
    let mut order = named_states(automaton, first)?;
    let named: FxHashSet<StateId> = order.iter().copied().collect();
    let mut rest: Vec<StateId> =
        automaton.ids().rev().filter(|state| !named.contains(state)).collect();
    rest.sort_by_key(|&state| automaton[state].initial);
    order.extend(rest);
    // The equation for the union of the starts is needed unless the only start is solved last.
    let whole = StateId::new(automaton.states.len());
    if automaton.initial().eq(order.last().copied()) {
        system.take(whole);
    } else {
        order.push(whole);
    }
    let unknowns = unknowns(automaton);
    let record = Arc::new(Derivation {
        automaton: automaton.clone(),
        systems: Playback::new((system.clone(), Solving::default())),
        order,
        unknowns,
    });
    let tell = |script: &mut Script, kind, make: fn(&Derivation, usize) -> Step, index| {
        let record = Arc::clone(&record);
        script.tell(kind, move || make(&record, index));
    };
    tell(script, "equations", |record, _| record.opening(), 0);
    let mut regex = Regex::empty();
    for (index, &unknown) in record.order.iter().enumerate() {
        let solving = system.solve(unknown, &script.budget)?;
        if solving.solution != solving.given {
            tell(script, "solve", Derivation::solving_step, index);
        }
        if !solving.substitutions.is_empty() {
            tell(script, "substitute", Derivation::substitution_step, index);
        }
        regex = Regex::union(solving.solution.into_iter().map(|summand| summand.coefficient));
    }
    let done = Phrase::new("equations-done").with("unknown", record.goal()).with("regex", &regex);
    script.add_sentence(done);
    Ok(regex)
}

/// L₀ for q₀ or s₀ if the numbers tell the states apart, else L with the whole name below it, or
/// with the state's place if that name would not fit there. The last is a bare L.
fn unknowns(automaton: &Automaton) -> Vec<Regex> {
    let letter = if automaton.alphabet.iter().any(|symbol| symbol.as_str().starts_with('L')) {
        'X'
    } else {
        'L'
    };
    let names = || automaton.states.iter().map(|state| state.name.as_str());
    let numbers =
        names().map(|name| name.trim_start_matches(|c: char| c.is_alphabetic() || c == '_'));
    let usable = |subscripts: &Vec<&str>| {
        let mut seen = FxHashSet::default();
        subscripts
            .iter()
            .all(|s| !s.is_empty() && s.chars().all(char::is_alphanumeric) && seen.insert(s))
    };
    let subscripts = [numbers.collect(), names().collect()].into_iter().find(usable);
    let unknown = |index: usize| match &subscripts {
        Some(subscripts) => format!("{letter}_{{{}}}", subscripts[index]),
        None => format!("{letter}_{index}"),
    };
    let all = (0..automaton.states.len()).map(unknown).chain([letter.to_string()]);
    all.map(|name| Regex::symbol(Symbol::new(&name))).collect()
}

impl Derivation {
    fn unknown(&self, state: StateId) -> &Regex {
        &self.unknowns[state.index()]
    }

    fn goal(&self) -> &Regex {
        self.unknown(self.order[self.order.len() - 1])
    }

    fn solving(&self, index: usize) -> Solving {
        let solve = |(system, latest): &mut (System, Solving), index: usize| {
            *latest = replay(|budget| system.solve(self.order[index], budget));
        };
        self.systems.after(index + 1, solve, |(_, latest)| latest.clone())
    }

    fn summand(&self, summand: &Summand) -> Regex {
        let unknown = summand.unknown.map(|unknown| self.unknown(unknown).clone());
        simplify::concat([summand.coefficient.clone()].into_iter().chain(unknown))
    }

    fn side(&self, side: &Side) -> Regex {
        Regex::union(side.iter().map(|summand| self.summand(summand)))
    }

    fn opening(&self) -> Step {
        let automaton = &self.automaton;
        let has_whole = self.order.len() > automaton.states.len();
        let whole =
            has_whole.then(|| (StateId::new(automaton.states.len()), Phrase::new("reason-starts")));
        let states = automaton.ids().map(|state| {
            let reason = Phrase::new("reason-state").with("state", terms::name(automaton, state));
            (state, reason.with("accepting", automaton[state].accepting))
        });
        let rows = whole.into_iter().chain(states).map(|(state, reason)| {
            line(
                Some(self.unknown(state)),
                self.side(&self.systems.initial().0.sides[state.index()]),
                reason,
                Mark::Plain,
            )
        });
        let example = StateId::new(0);
        let sentence = Phrase::new("equations")
            .with("unknown", self.unknown(example))
            .with("state", terms::name(automaton, example))
            .with("goal", self.goal());
        Step::new([sentence]).with_table(tables::derivation(rows))
    }

    fn solving_step(&self, index: usize) -> Step {
        let Solving { given, collected, looping, rest, solution, .. } = self.solving(index);
        let name = self.unknown(self.order[index]);
        let mut lines = vec![(self.side(&given), Phrase::new("reason-given"))];
        lines.push((self.side(&collected), Phrase::new("reason-collect")));
        let mut caption = vec![Phrase::new("equations-collect").with("unknown", name)];
        if let Some(looping) = &looping {
            let rest = self.side(&rest);
            let raw = Regex::concat([Regex::star(looping.clone()), rest.clone()]);
            lines.push((raw, Phrase::new("reason-arden")));
            lines.push((
                self.side(&solution),
                Phrase::new(if rest.is_empty() { "reason-zero" } else { "reason-simplify" }),
            ));
            let arden =
                Phrase::new("equations-arden").with("unknown", name).with("looping", looping);
            let [k, m] = ['K', 'M'].map(|letter| Regex::symbol(letter.into()));
            let form = Regex::union([Regex::concat([k, name.clone()]), m]);
            caption =
                vec![arden.with("form", &form).with("rest", &rest).with("empty", rest.is_empty())];
            caption.extend(looping.is_nullable().then(|| Phrase::new("equations-least")));
        }
        Step::new(caption).with_table(tables::derivation(chain(name, lines)))
    }

    fn substitution_step(&self, index: usize) -> Step {
        let (solved, solving) = (self.order[index], self.solving(index));
        let (name, value) = (self.unknown(solved), self.side(&solving.solution));
        let users = solving.substitutions.iter().map(|entry| self.unknown(entry.user).into());
        let sentence = Phrase::new("equations-substitute")
            .with("unknown", name)
            .with("value", &value)
            .with("users", terms::list(users))
            .with("empty", value.is_empty());
        let tidying = Phrase::new(if value.is_empty() { "reason-drop" } else { "reason-simplify" });
        let rows = solving.substitutions.iter().flat_map(
            |Substitution { user, before, multiplied, collected }| {
                let filled = before.iter().map(|summand| match summand.unknown == Some(solved) {
                    true if summand.coefficient.is_epsilon() => value.clone(),
                    true => Regex::concat([summand.coefficient.clone(), value.clone()]),
                    false => self.summand(summand),
                });
                let lines = vec![
                    (self.side(before), Phrase::new("reason-given")),
                    (Regex::union(filled), Phrase::new("reason-substitute").with("unknown", name)),
                    (self.side(multiplied), tidying.clone()),
                    (self.side(collected), Phrase::new("reason-collect")),
                ];
                chain(self.unknown(*user), lines)
            },
        );
        Step::new([sentence]).with_table(tables::derivation(rows))
    }
}

fn line(left: Option<&Regex>, right: Regex, reason: Phrase, mark: Mark) -> Row {
    let left = left.map_or(Cell::Blank, |unknown| Cell::Term(unknown.into()));
    let mut row = tables::row(
        Mark::Plain,
        [left, Term::Row(vec![Term::Sign('='), Term::Regex(right)]).into(), reason.into()],
    );
    row.cells[1].1 = mark;
    row
}

/// A chain of equalities, without the lines that would read the same as the one before.
fn chain(left: &Regex, mut lines: Vec<(Regex, Phrase)>) -> Vec<Row> {
    lines.dedup_by(|later, earlier| flattened(&later.0) == flattened(&earlier.0));
    let last = lines.len() - 1;
    let numbered = lines.into_iter().enumerate();
    let row = |(index, (right, reason))| {
        line(
            (index == 0).then_some(left),
            right,
            reason,
            if index == last { Mark::New } else { Mark::Plain },
        )
    };
    numbered.map(row).collect()
}

/// The factors of each term, however the expression is bracketed where brackets do not show.
fn flattened(regex: &Regex) -> Vec<Vec<&Regex>> {
    let factors = |term| operands(term, |kind| matches!(kind, Kind::Concat(_)));
    operands(regex, |kind| matches!(kind, Kind::Union(_))).into_iter().map(factors).collect()
}

fn operands(regex: &Regex, is_operator: fn(&Kind) -> bool) -> Vec<&Regex> {
    if !is_operator(regex.kind()) {
        return vec![regex];
    }
    regex.children().iter().flat_map(|child| operands(child, is_operator)).collect()
}
