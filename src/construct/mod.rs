//! The constructions. Each is a pure function from its operands to a [`Trace`].

mod call;
mod catalogue;
mod draw;
mod figure;
mod phrase;
mod trace;

pub use call::{Call, Construction, Flag, Signature};
pub use catalogue::CATALOGUE;
pub use figure::{Figure, Mark, Part, Shape, StateLook};
pub use phrase::{Argument, Cell, Phrase, Row, Table, TableKind, Term};
pub use trace::{Outcome, Stage, Step, StepPlan, Trace};
