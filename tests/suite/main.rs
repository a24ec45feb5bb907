//! The one integration-test binary: linking Typst once is slow enough.

mod browser;
mod build;
mod documents;
#[cfg(feature = "pdf")]
mod pdf;
mod support;
