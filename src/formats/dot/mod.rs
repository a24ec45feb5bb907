//! Reads Graphviz DOT. Writing it is a matter of drawing, and is in `render`.
//!
//! The parser is our own. That of layout-rs refuses much that Graphviz accepts, and graphviz-rust's
//! is a recursive pest grammar, with no limit on nesting and no places for errors of meaning.

mod graph;
mod lex;
mod parse;
mod read;
#[cfg(test)]
mod tests;
mod text;

pub use parse::begins_like_dot;
pub use read::read;
