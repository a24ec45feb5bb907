//! The constructions that find the states of a DFA one after another.

mod discovery;
pub mod subset;

pub use discovery::{Discovery, Rule};
