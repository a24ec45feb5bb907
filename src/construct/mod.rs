//! The constructions. Each is a pure function from its operands to a [`Trace`].

mod call;
mod catalogue;
mod closure;
mod compose;
mod determinize;
mod dfa;
mod direct;
mod draw;
mod eliminate;
mod equiv;
mod figure;
mod machine;
mod minimize;
mod nfa;
mod operand;
mod phrase;
mod pitfall;
mod regex;
mod run;
mod schema;
mod script;
#[cfg(test)]
mod tests;
mod trace;

pub use call::{Call, Construction, Flag, Signature};
pub use catalogue::CATALOGUE;
pub use figure::{Figure, Mark, Part, Shape, StateLook};
pub use operand::require_start;
pub use phrase::{Argument, Cell, Phrase, Row, Table, TableKind, Term};
pub use trace::{Outcome, Stage, Step, StepPlan, Trace};
