//! Running text with mathematics in it.

use super::Math;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prose(pub Vec<Piece>);

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(String),
    Math(Math),
}

impl Prose {
    pub fn plain(&self) -> String {
        let plain = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Math(math) => math.plain(),
        };
        self.0.iter().map(plain).collect()
    }
}
