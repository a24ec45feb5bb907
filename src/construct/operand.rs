//! Showing an operand, and converting it in visible steps to the kind that a construction needs.

use std::sync::Arc;

use super::compose::expression::Builder;
use super::compose::{self, labels};
use super::machine::{Role, is_deterministic};
use super::script::{Script, terms};
use super::{Figure, Phrase, Step};
use crate::error::{Error, Result};
use crate::model::{Alphabet, Automaton, Language};
use crate::options::Method;

/// How much of a conversion is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    EveryStep,
    OneStep,
}

/// Which of a construction's operands this is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Only,
    First,
    Second,
}

/// The step that shows an operand as it was understood.
pub fn introduce(script: &mut Script, operand: &Language, position: Position) -> Result<()> {
    let placed = |sentence: Phrase| {
        sentence
            .with("first", position == Position::First)
            .with("second", position == Position::Second)
    };
    script.new_stage();
    match operand {
        Language::Regex(regex, alphabet) => {
            let sentence = Phrase::new("input-regex").with("regex", regex);
            let sentence = placed(sentence.with("alphabet", terms::alphabet(alphabet)));
            script.tell("input", move || Step::new([sentence.clone()]));
        }
        Language::Automaton(automaton) => {
            require_start(automaton)?;
            let (first, figure) =
                (placed(Phrase::new("input-automaton")), Figure::new(automaton.clone()));
            script.show("input", &Arc::new(figure), move |figure| {
                Step::new(describe(first.clone(), &figure.automaton)).showing(figure.clone())
            });
        }
    }
    Ok(())
}

fn require_start(automaton: &Automaton) -> Result<()> {
    if automaton.initial().next().is_some() {
        return Ok(());
    }
    let example = automaton.states.first().map_or("q0", |state| &state.name);
    Err(Error::new("the automaton has no start state")
        .with_hint(format!("mark one; in a .fa file, with a line such as `start: {example}`")))
}

/// Fills `opening` with what kind of automaton this is, and says where it starts and accepts.
pub fn describe(opening: Phrase, automaton: &Automaton) -> [Phrase; 2] {
    let opening = opening
        .with("states", automaton.states.len())
        .with("alphabet", terms::alphabet(&automaton.alphabet))
        .with("deterministic", is_deterministic(automaton))
        .with("generalised", labels::has_compound_labels(automaton));
    let ends = Phrase::new("input-ends")
        .with("starts", terms::names(automaton, automaton.initial()))
        .with("accepts", terms::names(automaton, automaton.accepting()));
    [opening, ends]
}

/// The NFA method of the style, for a construction that has other methods of its own.
pub fn nfa_method(script: &Script) -> Method {
    super::call::default_method(script.style, compose::METHODS)
}

pub fn builder(script: &mut Script, method: Method, alphabet: &Alphabet) -> Builder {
    Builder { method, alphabet: alphabet.clone(), family: script.family(Role::Operand) }
}

/// An automaton as it is; an expression as its NFA.
pub fn automaton(
    script: &mut Script,
    operand: &Language,
    method: Method,
    detail: Detail,
) -> Result<Figure> {
    let (regex, builder) = match operand {
        Language::Automaton(automaton) => return Ok(Figure::new(automaton.clone())),
        Language::Regex(regex, alphabet) => (regex, builder(script, method, alphabet)),
    };
    let figure = if detail == Detail::EveryStep {
        builder.build_in_steps(script, regex)?
    } else {
        let (figure, _) = builder.build(regex, &script.budget)?;
        let sentence =
            Phrase::new("to-nfa").with("regex", regex).with("states", figure.states.len());
        script.show_figure("nfa", &Arc::new(figure.clone()), vec![sentence]);
        figure
    };
    script.new_stage();
    Ok(figure)
}

/// An automaton whose labels are single symbols or ε.
pub fn nfa(
    script: &mut Script,
    operand: &Language,
    method: Method,
    detail: Detail,
) -> Result<Figure> {
    let figure = automaton(script, operand, method, detail)?;
    if !labels::has_compound_labels(&figure.automaton) {
        return Ok(figure);
    }
    Ok(Figure::new(labels::expand_at_once(script, &figure.automaton)?))
}
