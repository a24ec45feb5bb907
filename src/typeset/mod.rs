//! Notation, wording and fonts: from what a step means to what a reader sees.

mod math;
mod notation;
mod prose;

pub use math::{Class, Face, Math};
pub use notation::Notation;
pub use prose::{Piece, Prose};
