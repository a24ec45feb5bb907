//! The one integration-test binary: linking Typst once is slow enough.

mod browser;
mod build;
mod constructions;
mod documents;
mod languages;
mod oracle;
#[cfg(feature = "pdf")]
mod pdf;
mod support;
mod worked_examples;
