//! What a step says, free of wording and notation: those come from the captions template and the
//! style.

use super::Mark;
use crate::model::{Regex, Symbol};

/// A piece of mathematics.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    /// A name, set like a state's: `q0`, `L_1`, `N_2`, `{p,q}`, `(x1,{y1,y2})`.
    Name(String),
    /// A symbol of several characters is set as a name, so `L_1` or `R_2` can be a variable.
    Regex(Regex),
    /// No symbols make the empty word.
    Word(Vec<Symbol>),
    /// In braces; no members make ∅.
    Set(Vec<Term>),
    /// A relation or other sign with space round it: = → ∈ ⊆ × ✓.
    Sign(char),
    /// Side by side.
    Row(Vec<Term>),
}

/// A sentence or heading: a key of `captions.toml` and the values for its template.
#[derive(Clone, Debug, PartialEq)]
pub struct Phrase {
    pub key: &'static str,
    pub arguments: Vec<(&'static str, Argument)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    Term(Term),
    List(Vec<Term>),
    Count(usize),
    Flag(bool),
    /// The user's own words, such as a title.
    Text(String),
}

impl Phrase {
    pub fn new(key: &'static str) -> Self {
        Self { key, arguments: Vec::new() }
    }

    pub fn with(mut self, name: &'static str, value: impl Into<Argument>) -> Self {
        self.arguments.push((name, value.into()));
        self
    }
}

impl From<Term> for Argument {
    fn from(term: Term) -> Self {
        Self::Term(term)
    }
}

impl From<Vec<Term>> for Argument {
    fn from(terms: Vec<Term>) -> Self {
        Self::List(terms)
    }
}

impl From<usize> for Argument {
    fn from(count: usize) -> Self {
        Self::Count(count)
    }
}

impl From<bool> for Argument {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

/// What a teacher would write beside a figure. `C` is a cell, before or after typesetting.
#[derive(Clone, Debug, PartialEq)]
pub struct Table<C = Cell> {
    pub kind: TableKind,
    /// The column headings; a derivation has none.
    pub head: Vec<C>,
    pub rows: Vec<Row<C>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableKind {
    /// Ruled, with centred cells; the first column heads the rows.
    Grid,
    /// Unruled lines of three cells: the left side, `= right side`, and the reason.
    Derivation,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row<C = Cell> {
    pub cells: Vec<(C, Mark)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Blank,
    Term(Term),
    Phrase(Phrase),
}
