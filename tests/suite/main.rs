//! The one integration-test binary: linking Typst once is slow enough.

#[cfg(feature = "pdf")]
mod browser;
mod build;
mod constructions;
mod documents;
mod languages;
mod oracle;
mod pdf;
mod support;
mod worked_examples;
