//! `run`: following a word through an automaton.

mod pieces;
mod simulation;
mod symbols;

use super::compose::labels::has_compound_labels;
use super::operand::{self, Detail, Position};
use super::script::Script;
use super::{Call, Figure, Outcome, Phrase, Term, Trace};
use crate::error::Result;
use crate::model::Symbol;

pub fn run(call: &Call) -> Result<Trace> {
    let mut script = Script::new(call);
    let input = &call.operands[0];
    operand::introduce(&mut script, input, Position::Only)?;
    let method = operand::nfa_method(&script);
    let figure = operand::automaton(&mut script, input, method, Detail::OneStep)?;
    let accepted = follow(&mut script, figure, call.word)?;
    let [title, task] = ["title-run", "task-run"]
        .map(|key| Phrase::new(key).with("word", Term::Word(call.word.to_vec())));
    Ok(script.finish(title, task, Outcome::Run { accepted }))
}

/// Adds the steps of a run, and says whether `word` is accepted.
pub fn follow(script: &mut Script, figure: Figure, word: &[Symbol]) -> Result<bool> {
    if has_compound_labels(&figure.automaton) {
        pieces::follow(script, figure, word)
    } else {
        symbols::follow(script, figure, word)
    }
}
