//! `equiv`: whether two languages are the same, and if not, a shortest word in just one of them.

use std::sync::Arc;

use super::determinize::Discovery;
use super::direct::{Combination, Direct};
use super::machine::{Dfa, Role};
use super::operand::{self, Detail};
use super::script::Script;
use super::{Call, Figure, Mark, Outcome, Phrase, Step, Term, Trace};
use crate::error::Result;
use crate::model::{StateId, Symbol};

/// The product of two DFAs, as far as the first pair of states on which they disagree.
pub struct Comparison {
    product: Discovery<Direct>,
    /// That pair, and the moves that lead to it.
    disagreement: Option<(StateId, Vec<usize>)>,
}

impl Comparison {
    pub fn new(script: &mut Script, first: Arc<Dfa>, second: Option<Arc<Dfa>>) -> Result<Self> {
        let rule = Direct::new(Combination::Difference, first, second);
        let product = Discovery::new(rule, script.family(Role::Result), &script.budget)?;
        let pair = product.dfa.ids().find(|&pair| product.dfa.accepts(pair));
        Ok(Self { disagreement: pair.map(|pair| (pair, product.route_to(pair))), product })
    }

    /// The first of the shortest words that just one accepts, and whether that is the first DFA.
    pub fn witness(&self) -> Option<(Vec<Symbol>, bool)> {
        let (pair, route) = self.disagreement.as_ref()?;
        let alphabet = &self.product.dfa.alphabet;
        let word = route.iter().map(|index| alphabet[index % alphabet.len()].clone()).collect();
        Some((word, self.product.rule.leader_accepts(&self.product.keys[pair.index()])))
    }

    fn product_step(&self) -> Step {
        let search = Phrase::new("equiv-search")
            .with("start", self.product.meaning(self.product.dfa.start))
            .with("stopped", self.disagreement.is_some());
        self.product.whole_step([self.product.rule.statement(), search])
    }

    fn verdict_step(&self) -> Step {
        let Some(((pair, route), (word, in_first))) =
            self.disagreement.as_ref().zip(self.witness())
        else {
            return Step::new([Phrase::new("equiv-same").with("pairs", self.product.dfa.size())]);
        };
        let sentence = Phrase::new("equiv-different")
            .with("word", Term::Word(word))
            .with("state", self.product.name(*pair))
            .with("pair", self.product.meaning(*pair))
            .with("in_first", in_first);
        let figure = Figure::new(self.product.dfa.automaton())
            .mark_states(Mark::New, [*pair])
            .mark_edges(Mark::New, |index, _| route.binary_search(&index).is_ok());
        Step::new([sentence]).showing(figure)
    }
}

pub fn run(call: &Call) -> Result<Trace> {
    let mut script = Script::new(call);
    let (first, second) = operand::dfas(&mut script, call.operands, Detail::OneStep)?;
    let comparison = Arc::new(Comparison::new(&mut script, first, second)?);
    let (witness, in_first) = comparison.witness().unzip();
    script.new_stage();
    script.show("product", &comparison, Comparison::product_step);
    if witness.is_some() {
        script.show("verdict", &comparison, Comparison::verdict_step);
    } else {
        script.tell("verdict", move || comparison.verdict_step());
    }
    Ok(script.finish(
        Phrase::new("title-equiv"),
        Phrase::new("task-equiv"),
        Outcome::Comparison { witness, in_first: in_first == Some(true) },
    ))
}
