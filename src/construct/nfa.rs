//! `nfa`: to an NFA whose labels are single symbols or ε.

use super::compose::{METHODS, labels};
use super::operand::{self, Detail, Position};
use super::script::Script;
use super::{Call, Outcome, Phrase, Trace};
use crate::error::Result;
use crate::model::Language;

pub fn run(call: &Call) -> Result<Trace> {
    let mut script = Script::new(call);
    let input = &call.operands[0];
    operand::introduce(&mut script, input, Position::Only)?;
    let nfa = match input {
        Language::Regex(..) => {
            operand::automaton(&mut script, input, call.method(METHODS), Detail::EveryStep)?
                .automaton
        }
        Language::Automaton(automaton) => {
            let nfa = labels::expand_in_steps(&mut script, automaton)?;
            let changed = labels::has_compound_labels(automaton);
            script.add_sentence(Phrase::new("expand-done").with("changed", changed));
            nfa
        }
    };
    Ok(script.finish(Phrase::new("title-nfa"), Phrase::new("task-nfa"), Outcome::Automaton(nfa)))
}
