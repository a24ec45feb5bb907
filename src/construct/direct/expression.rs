//! From a regular expression to a DFA by the direct constructions, bottom up.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Direct, place_on_grid, split_start};
use crate::construct::compose::Operator;
use crate::construct::compose::expression::{Subexpression, fold};
use crate::construct::determinize::Discovery;
use crate::construct::machine::{Budget, Dfa, Family, Naming, Role, replay};
use crate::construct::minimize::minimal;
use crate::construct::script::{Script, terms};
use crate::construct::{Figure, Phrase, Step};
use crate::error::Result;
use crate::model::{Alphabet, Kind, Regex, StateId};

/// A larger operand has its equivalent states merged first, or the sets would multiply them.
const LARGEST_UNMERGED: usize = 12;

pub fn dfa_of(script: &mut Script, regex: &Regex, alphabet: &Alphabet) -> Result<Dfa> {
    let [first, second, result] =
        [Role::Operand, Role::Operand, Role::Result].map(|role| script.family(role));
    let alphabet = Arc::new(alphabet.clone());
    let mut builder = Builder {
        script,
        alphabet,
        first,
        second,
        result,
        shown: FxHashSet::default(),
        stated: FxHashSet::default(),
    };
    let dfa = fold(regex, &mut |part, first, second| match part.operator().zip(first) {
        Some((operator, first)) => builder.combine(part, operator, first, second),
        None => builder.base(&part.whole()),
    })?;
    script.add_sentence(Phrase::new("direct-done").with("states", dfa.size()));
    Ok(dfa)
}

struct Builder<'a> {
    script: &'a mut Script,
    alphabet: Arc<Alphabet>,
    /// Every DFA is built with the `result` names, and takes one of the others as an operand.
    first: Family,
    second: Family,
    result: Family,
    /// The base cases and the rules that have been explained already.
    shown: FxHashSet<Regex>,
    stated: FxHashSet<Operator>,
}

impl Builder<'_> {
    fn base(&mut self, regex: &Regex) -> Result<Dfa> {
        let dfa = base(regex, &self.alphabet, self.result.clone());
        self.script.budget.check_states(dfa.size())?;
        if self.shown.insert(regex.clone()) {
            show_base(self.script, regex, dfa.clone());
        }
        Ok(dfa)
    }

    fn combine(
        &mut self,
        part: Subexpression,
        operator: Operator,
        first: Dfa,
        second: Option<Dfa>,
    ) -> Result<Dfa> {
        let mut first = self.operand(first, &part, false)?;
        let second = second.map(|dfa| self.operand(dfa, &part, true)).transpose()?;
        let starts =
            [&first].into_iter().chain(&second).map(|dfa| terms::text(dfa.state(dfa.start).name));
        let naming = Phrase::new("direct-operands").with("starts", starts.collect::<Vec<_>>());
        if operator == Operator::Star {
            first = split_start(self.script, first);
        }
        let recipe = Arc::new((Direct::new(operator.into(), first, second), self.result.clone()));
        let dfa = discover(&recipe, &self.script.budget)?.dfa;
        let is_stated = !self.stated.insert(operator);
        self.script.new_stage();
        self.script.show(operator.name(), &recipe, move |recipe| {
            let mut found = replay(|budget| discover(recipe, budget));
            place_on_grid(&mut found);
            let rule =
                if is_stated { found.summary("direct-again") } else { found.rule.statement() };
            found.whole_step([part.heading(), naming.clone(), rule, found.rule.beginning()])
        });
        Ok(dfa)
    }

    fn operand(&mut self, mut dfa: Dfa, part: &Subexpression, is_second: bool) -> Result<Arc<Dfa>> {
        let before = dfa.size();
        if before > LARGEST_UNMERGED {
            dfa = minimal(&dfa, &self.script.budget)?;
        }
        let dfa = Arc::new(dfa.renamed(if is_second { &self.second } else { &self.first }.clone()));
        if dfa.size() < before {
            let part = part.clone();
            self.script.new_stage();
            self.script.show("reduce", &dfa, move |dfa| {
                let (first, second) = part.sides();
                let sentence = Phrase::new("direct-reduce")
                    .with("regex", &second.filter(|_| is_second).unwrap_or(first))
                    .with("before", before)
                    .with("states", dfa.size());
                Step::new([sentence]).showing(Figure::new(dfa.automaton()))
            });
        }
        Ok(dfa)
    }
}

fn discover((rule, family): &(Direct, Family), budget: &Budget) -> Result<Discovery<Direct>> {
    Discovery::new(rule.clone(), family.clone(), budget)
}

/// The complete DFA of a symbol, ε or ∅. Its last state is dead, unless no symbol could lead there.
pub fn base(regex: &Regex, alphabet: &Arc<Alphabet>, family: Family) -> Dfa {
    let accepting = match regex.kind() {
        Kind::Empty => vec![false],
        Kind::Epsilon if alphabet.is_empty() => vec![true],
        Kind::Epsilon => vec![true, false],
        _ => vec![false, true, false],
    };
    let mut moves = vec![StateId::new(accepting.len() - 1); accepting.len() * alphabet.len()];
    if let Some(symbol) = regex.as_symbol().and_then(|symbol| alphabet.get_index_of(symbol)) {
        moves[symbol] = StateId::new(1);
    }
    let (alphabet, naming) = (alphabet.clone(), Naming::Numbered(family));
    Dfa { alphabet, naming, start: StateId::new(0), accepting, moves }
}

pub fn show_base(script: &mut Script, regex: &Regex, dfa: Dfa) {
    let key = match regex.kind() {
        Kind::Empty => "direct-empty",
        Kind::Epsilon => "direct-epsilon",
        _ => "direct-symbol",
    };
    let automaton = dfa.automaton();
    let states = terms::names(&automaton, automaton.ids());
    let sentence = Phrase::new(key).with("regex", regex).with("states", states);
    script.new_stage();
    script.show_figure("base", &Arc::new(Figure::new(automaton)), vec![sentence]);
}
