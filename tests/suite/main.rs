//! The one integration-test binary: linking Typst once is slow enough.

mod browser;
mod build;
mod command_line;
mod constructions;
mod documents;
mod inputs;
mod languages;
mod limits;
mod oracle;
#[cfg(feature = "pdf")]
mod pdf;
mod support;
mod worked_examples;
