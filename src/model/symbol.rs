//! Input symbols and alphabets.

use std::fmt;
use std::sync::Arc;

use indexmap::IndexSet;

/// An input symbol: one character, or a name such as `coin`. Never empty.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(Arc<str>);

/// Symbols in the order in which tables list them: as declared, else sorted.
pub type Alphabet = IndexSet<Symbol, rustc_hash::FxBuildHasher>;

impl Symbol {
    pub fn new(name: &str) -> Self {
        Self(name.into())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The symbol's character, if it has only one.
    pub fn as_char(&self) -> Option<char> {
        let mut chars = self.0.chars();
        chars.next().filter(|_| chars.next().is_none())
    }
}

impl From<char> for Symbol {
    fn from(letter: char) -> Self {
        Self::new(letter.encode_utf8(&mut [0; 4]))
    }
}

impl std::borrow::Borrow<str> for Symbol {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}
