//! Which reader a text is for.

use std::path::Path;

use super::draft::check_symbols;
use super::fa;
use super::names::{parse_alphabet, trimmed};
use super::regex::Dialect;
use crate::error::{Result, Warning};
use crate::model::{Automaton, Language, extend_alphabet};
use crate::options::Options;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Regex,
    Fa,
}

const EXTENSIONS: &[(&str, Input)] = &[("fa", Input::Fa)];

impl Input {
    /// The format that the extension of `path` stands for.
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        EXTENSIONS.iter().find(|entry| extension.eq_ignore_ascii_case(entry.0)).map(|entry| entry.1)
    }

    /// The format that `text` looks like.
    pub fn of_text(text: &str) -> Self {
        if text.lines().map(trimmed).any(fa::is_fa_line) { Self::Fa } else { Self::Regex }
    }

    pub fn parse(
        self,
        text: &str,
        options: &Options,
        warnings: &mut Vec<Warning>,
    ) -> Result<Language> {
        match self {
            Self::Regex => {
                let alphabet = parse_alphabet(options.alphabet.as_deref())?;
                expression(text, &Dialect::new(alphabet, options.syntax))
            }
            Self::Fa => fa::read(text, options, warnings).map(Language::Automaton),
        }
    }
}

pub(super) fn expression(text: &str, dialect: &Dialect) -> Result<Language> {
    let regex = dialect.parse(text)?;
    let mut alphabet = dialect.alphabet().clone();
    check_symbols(&regex, &alphabet).map_err(|error| error.at(0..text.len()))?;
    extend_alphabet(&mut alphabet, [&regex]);
    Ok(Language::Regex(regex, alphabet))
}

/// The content of a document's `automaton` block: `.fa` text or a table.
pub fn parse_block(
    text: &str,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Result<Automaton> {
    fa::read(text, options, warnings)
}
