//! `draw`: an automaton as it is, or the finished NFA of an expression.

use std::sync::Arc;

use super::script::Script;
use super::{Call, Figure, Outcome, Phrase, Step, Trace, operand};
use crate::error::Result;
use crate::model::Language;

pub fn run(call: &Call) -> Result<Trace> {
    let mut script = Script::new(call);
    let (figure, opening) = match &call.operands[0] {
        Language::Automaton(automaton) => (Figure::new(automaton.clone()), Phrase::new("draw")),
        Language::Regex(regex, alphabet) => {
            let method = call.method(super::compose::METHODS);
            let (figure, _) =
                operand::builder(&mut script, method, alphabet).build(regex, &script.budget)?;
            (figure, Phrase::new("draw-regex").with("regex", regex))
        }
    };
    let outcome = Outcome::Automaton(figure.automaton.clone());
    script.show("automaton", &Arc::new(figure), move |figure| {
        Step::new(operand::describe(opening.clone(), &figure.automaton)).showing(figure.clone())
    });
    Ok(script.finish(Phrase::new("title-draw"), Phrase::new("task-draw"), outcome))
}
