//! Notation, wording and fonts: from what a step means to what a reader sees.

mod captions;
mod fonts;
mod latex;
mod latex_source;
mod line;
mod math;
mod notation;
mod prose;

pub use captions::Captions;
pub use latex::read_latex;
pub use latex_source::latex_source;
pub use line::{Line, TYPE_SIZE};
pub use math::{Align, Class, Column, Face, Math};
pub use notation::Notation;
pub use prose::{Piece, Prose};
