//! A construction's command line, from its words to its trace.
//!
//! The terminal and a document's `kleenefig` blocks share this code, so that they cannot drift apart.

mod job;
mod scope;
pub mod settings;

pub use job::{Job, subcommands};
pub use scope::Scope;
