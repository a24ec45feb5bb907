//! From an automaton to a regular expression.

mod graph;
mod order;
mod prepare;
pub mod removal;
