//! Step-by-step figures and handouts for the constructions of Kleene's theorem.

pub mod cli;
mod command;
mod construct;
mod error;
mod export;
mod formats;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod handout;
mod layout;
mod limits;
mod model;
mod options;
mod render;
mod storyboard;
mod templates;
mod typeset;

pub use error::{Error, Warning};
pub use options::{Labels, Layout, Method, Options, Paper, Steps, Style, Syntax};
