//! An automaton as it is.

use super::{Call, Figure, Outcome, Phrase, Stage, Step, StepPlan, Trace};
use crate::error::{Error, Result};
use crate::model::Language;

pub fn run(call: &Call) -> Result<Trace> {
    let Language::Automaton(automaton) = &call.operands[0] else {
        return Err(Error::new("only automata can be drawn so far"));
    };
    let shown = automaton.clone();
    let make = move || Step {
        caption: vec![Phrase::new("draw").with("states", shown.states.len())],
        figure: Some(Figure::new(shown.clone())),
        ..Step::default()
    };
    Ok(Trace {
        title: Phrase::new("title-draw"),
        task: Phrase::new("task-draw"),
        operands: call.operands.to_vec(),
        steps: vec![StepPlan { kind: "automaton", stage: Some(Stage(0)), make: Box::new(make) }],
        outcome: Outcome::Automaton(automaton.clone()),
    })
}
