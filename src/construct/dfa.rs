//! `dfa`: to a complete DFA.

use super::determinize::subset;
use super::operand::{self, Detail, Position};
use super::script::Script;
use super::{Call, Outcome, Phrase, Trace};
use crate::error::Result;
use crate::options::Method;

pub const METHODS: &[Method] = &[Method::Subset];

pub fn run(call: &Call) -> Result<Trace> {
    let mut script = Script::new(call);
    let input = &call.operands[0];
    operand::introduce(&mut script, input, Position::Only)?;
    let method = operand::nfa_method(&script);
    let nfa = operand::nfa(&mut script, input, method, Detail::EveryStep)?;
    let dfa = if call.options.all_subsets {
        subset::all_subsets(&mut script, &nfa)?
    } else {
        subset::reachable_subsets(&mut script, &nfa)?
    };
    let task = Phrase::new("task-dfa").with("direct", false).with("all", call.options.all_subsets);
    Ok(script.finish(Phrase::new("title-dfa"), task, Outcome::Automaton(dfa.automaton())))
}
