//! Transition tables: CSV, TSV and Markdown.

mod grid;
mod marks;
mod read;
#[cfg(test)]
mod tests;

pub use read::read;
