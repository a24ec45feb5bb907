//! One construction with its operands and options.

use std::ffi::OsString;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use unicode_normalization::UnicodeNormalization;

use super::scope::{Operand, Scope};
use super::settings::{self, given};
use crate::construct::{CATALOGUE, Call, Construction, Signature, Trace};
use crate::error::{Error, Result, Source};
use crate::formats::{parse_word, word_doubt};
use crate::model::{Language, Symbol};
use crate::options::{Layout, Options};

const OPERAND_HELP: &str = "A regular expression, an automaton file, or - for standard input";
const POSITIONALS: [&str; 3] = ["X", "Y", "WORD"];

pub struct Job {
    pub construction: &'static Construction,
    pub options: Options,
    /// A document's `--caption`.
    pub caption: Option<String>,
    /// A document's `--label`.
    pub label: Option<String>,
    variant: Option<String>,
    operands: Vec<Operand>,
    word: Option<String>,
    /// Whether `--layout given` is on this very line, not set for a whole document.
    wants_coordinates: bool,
    /// The line of a document that this was read from.
    line: Option<String>,
}

/// A subcommand for each construction. `finish` must call [`Job::arguments`]; it runs only for the
/// subcommand that is used, which keeps start-up short.
pub fn subcommands(finish: fn(Command) -> Command) -> impl Iterator<Item = Command> {
    CATALOGUE.iter().map(move |entry| Command::new(entry.name).about(entry.about).defer(finish))
}

impl Job {
    /// Gives a construction's subcommand its operands and options.
    pub fn arguments(command: Command) -> Command {
        let entry = Construction::named(command.get_name());
        let positional =
            |name, help| Arg::new(name).help(help).value_parser(value_parser!(OsString));
        let [x, y] = [("X", OPERAND_HELP), ("Y", "A second one")].map(|it| positional(it.0, it.1));
        let (usage, positionals) = match entry.signature {
            Signature::One => ("X", vec![x]),
            Signature::Two => ("X Y", vec![x, y]),
            Signature::WithWord => {
                let help = "The word: abba, 'coin push', or '' for the empty word";
                ("X WORD", vec![x, positional("WORD", help)])
            }
            Signature::Variant { names, most_operands } => {
                let names = names.iter().map(|&(name, help)| PossibleValue::new(name).help(help));
                let name = Arg::new("NAME").required(true).help("Which one to show");
                let all = [name.value_parser(PossibleValuesParser::new(names)), x, y];
                let usage = ["NAME", "NAME [X]", "NAME [X [Y]]"][most_operands.min(2)];
                (usage, all.into_iter().take(1 + most_operands).collect())
            }
        };
        let forced = Arg::new("expression")
            .short('e')
            .value_name("REGEX")
            .help("An operand that is a regular expression, whatever it looks like")
            .value_parser(value_parser!(OsString))
            .allow_hyphen_values(true)
            .hide(usage == "NAME")
            .action(ArgAction::Append);
        command
            .override_usage(format!("kleenefig {} {usage} [OPTIONS]", entry.name))
            .after_help(format!("Example:\n  {}", entry.example))
            .args(positionals)
            .arg(forced)
            .args(settings::particular(entry))
            .args(settings::common())
    }

    /// From the subcommand `name` and its matches; flags that are not given stay as in `base`.
    pub fn from_matches(name: &str, matches: &ArgMatches, base: &Options) -> Result<Self> {
        let construction = Construction::named(name);
        let mut typed = Vec::new();
        for id in POSITIONALS.into_iter().chain(["expression"]) {
            if let Ok(Some(values)) = matches.try_get_many::<OsString>(id) {
                let operand =
                    |text: &OsString| Operand { text: text.clone(), forced: id == "expression" };
                typed.extend(matches.indices_of(id).into_iter().flatten().zip(values.map(operand)));
            }
        }
        typed.sort_by_key(|&(index, _)| index);
        let mut operands: Vec<Operand> = typed.into_iter().map(|(_, operand)| operand).collect();

        let mut word = None;
        if matches!(construction.signature, Signature::WithWord) {
            let last = operands.iter().rposition(|operand| !operand.forced);
            let last = last.filter(|_| operands.len() > 1).ok_or_else(|| {
                Error::new(format!("`{name}` takes an operand and a word")).with_hint(format!(
                    "for example: {}; the empty word is ''",
                    construction.example
                ))
            })?;
            word = Some(operands.remove(last).text.to_string_lossy().nfc().collect());
        }
        Ok(Self {
            construction,
            options: settings::apply(matches, base),
            caption: given(matches, "caption"),
            label: given(matches, "label"),
            variant: given(matches, "NAME"),
            operands,
            word,
            wants_coordinates: given(matches, "layout") == Some(Layout::Given),
            line: None,
        })
    }

    /// Reads a line of a document, whose own settings are `base`.
    ///
    /// Errors and warnings, here and from [`Job::trace`], have offsets into `line`, unless they are
    /// about the content of another file.
    pub fn parse_line(line: &str, base: &Options) -> Result<Self> {
        let everywhere = |error: Error| error.at(0..line.len());
        let straight =
            line.replace(['‘', '’'], "'").replace(['“', '”'], "\"").replace('\u{A0}', " ");
        let curly = line.contains(" ‘") || line.contains(" “") || line.contains('\u{A0}');
        let words =
            shlex::split(if curly && !line.contains(['\'', '"']) { &straight } else { line });
        let words = words.ok_or_else(|| {
            everywhere(Error::new("a quote is never closed").with_hint("close it on the same line"))
        })?;
        let words =
            words.iter().skip(usize::from(words.first().is_some_and(|it| it == "kleenefig")));

        let command = Command::new("kleenefig")
            .no_binary_name(true)
            .subcommand_required(true)
            .disable_help_flag(true)
            .disable_help_subcommand(true)
            .subcommands(subcommands(Self::document_arguments));
        let matches =
            command.try_get_matches_from(words).map_err(|it| everywhere(usage_error(&it)))?;
        let (name, matches) = matches.subcommand().expect("a subcommand is required");
        for flag in ["output", "format", "templates"] {
            if matches.contains_id(flag) {
                return Err(everywhere(
                    Error::new(format!("a document cannot use --{flag}"))
                        .with_hint("give it to `kleenefig build` instead"),
                ));
            }
        }
        let job = Self::from_matches(name, matches, base).map_err(everywhere)?;
        Ok(Self { line: Some(line.to_owned()), ..job })
    }

    fn document_arguments(command: Command) -> Command {
        let flag = |name| Arg::new(name).long(name).allow_hyphen_values(true);
        let refused = [flag("output").short('o'), flag("format")];
        Self::arguments(command).args([flag("caption"), flag("label")]).args(refused)
    }

    /// Reads the operands and carries out the construction.
    pub fn trace(&self, scope: &Scope) -> Result<Trace> {
        let operands = scope.languages(&self.operands, &self.options, &|error, text| {
            self.locate(error, "expression", text)
        });
        let traced = operands.and_then(|operands| {
            if self.wants_coordinates && !operands.iter().any(is_placed) {
                let doubt = Error::new("--layout given is ignored: no operand has coordinates")
                    .with_hint(
                        "JFLAP and DOT files can have them; in a .fa file, use `row:` lines",
                    );
                scope.warn(self.in_line(doubt));
            }
            let word = match (&self.word, operands.first()) {
                (Some(text), Some(operand)) => self.read_word(text, operand, scope)?,
                _ => Vec::new(),
            };
            let (variant, options) = (self.variant.as_deref(), &self.options);
            self.construction.trace(&Call { operands: &operands, word: &word, variant, options })
        });
        traced.map_err(|error| self.in_line(scope.said_once(error)))
    }

    fn read_word(&self, text: &str, operand: &Language, scope: &Scope) -> Result<Vec<Symbol>> {
        let locate = |error| self.locate(error, "word", text);
        let word = parse_word(text, operand.alphabet()).map_err(locate)?;
        if let Some(doubt) = word_doubt(text, &word, operand.alphabet()) {
            scope.warn(locate(doubt));
        }
        Ok(word)
    }

    /// In a document, an error without a place is about the whole line.
    fn in_line(&self, error: Error) -> Error {
        match &self.line {
            Some(line) => error.at(0..line.len()),
            None => error,
        }
    }

    /// Places an error in the argument `text`, which is called `what`.
    fn locate(&self, error: Error, what: &str, text: &str) -> Error {
        let Some(line) = &self.line else { return error.within(&Source::new(what, text)) };
        let after_command = line.find(' ').unwrap_or(0);
        match line[after_command..].find(text) {
            Some(at) => error.shifted(after_command + at),
            None => error.unplaced().at(0..line.len()),
        }
    }
}

/// Whether the operand's file says where any state goes.
fn is_placed(operand: &Language) -> bool {
    let Language::Automaton(automaton) = operand else { return false };
    automaton.states.iter().any(|state| state.coordinates.is_some() || state.cell.is_some())
}

/// What clap says, as a message and a hint.
fn usage_error(cause: &clap::Error) -> Error {
    let said = cause.to_string();
    let mut lines = said.lines().map(str::trim).filter(|line| !line.is_empty());
    let message = lines.next().unwrap_or_default().trim_start_matches("error: ");
    let advice: Vec<&str> = lines
        .take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"))
        .map(|line| line.trim_start_matches("tip: "))
        .collect();
    Error::new(message).with_hint(match advice[..] {
        [] => "write the line as in a terminal, with an expression in 'quotes'".to_owned(),
        _ => advice.join("; "),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::options::Style;

    #[test]
    fn a_line_starts_from_the_settings_of_its_document() {
        let base = Options { style: Style::Cohen, ..Options::default() };
        let job = Job::parse_line("kleenefig draw 'a b' --mono --caption “Two letters”", &base);
        assert!(job.is_err(), "mixed quotes are left as they are");
        let job = Job::parse_line("draw ‘a b’ --mono --caption “Two letters”", &base).unwrap();
        assert_eq!((job.options.style, job.options.mono), (Style::Cohen, true));
        assert_eq!(job.caption.as_deref(), Some("Two letters"));
    }

    #[test]
    fn a_fault_is_placed_in_the_line() {
        for (line, column, words) in [
            ("draw a -o x.svg", 1, "cannot use --output"),
            ("drow a", 1, "draw"),
            ("draw 'ab(c'", 9, "never closed"),
            ("draw -", 1, "standard input"),
            ("draw missing.fa", 1, "cannot read"),
        ] {
            let scope = Scope::of_document("".as_ref());
            let traced =
                Job::parse_line(line, &Options::default()).and_then(|job| job.trace(&scope));
            let error = traced.err().unwrap().within(&Source::new("notes.md", line));
            assert!(error.to_string().contains(words), "{error}");
            assert_eq!(error.position(), Some((1, column)), "{error}");
        }
    }
}
