//! Automata indexed for computing with, and the limits on that computing.

mod budget;
mod dfa;
mod names;
mod nfa;

pub use budget::{Budget, replay};
pub use dfa::{Dfa, Naming, is_deterministic};
pub use names::{Family, Role, Stems, primed};
pub use nfa::{Nfa, StateSet, is_simple, sorted};
