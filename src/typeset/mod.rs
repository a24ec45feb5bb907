//! Notation, wording and fonts: from what a step means to what a reader sees.

mod captions;
mod latex;
mod math;
mod notation;
mod prose;

pub use captions::Captions;
pub use latex::read_latex;
pub use math::{Align, Class, Column, Face, Math};
pub use notation::Notation;
pub use prose::{Piece, Prose};
