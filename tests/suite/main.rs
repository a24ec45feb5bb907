//! The one integration-test binary: linking Typst once is slow enough.

mod support;
