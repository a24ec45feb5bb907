//! The settings that the command line, documents and the library share.

use std::fmt;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::limits;

/// An enum whose values users type by name.
pub(crate) trait Named: Copy + Send + Sync + 'static {
    /// Each value with its name and its line of help.
    const VALUES: &'static [(Self, &'static str, &'static str)];

    fn name(self) -> &'static str;
}

pub(crate) fn parse_named<T: Named>(what: &str, typed: &str) -> Result<T> {
    let known = T::VALUES.iter().find(|(_, name, _)| name.eq_ignore_ascii_case(typed.trim()));
    known.map(|entry| entry.0).ok_or_else(|| {
        let names: Vec<&str> = T::VALUES.iter().map(|entry| entry.1).collect();
        Error::new(format!("unknown {what} `{typed}`"))
            .with_hint(format!("use one of {}", names.join(", ")))
    })
}

/// Defines a [`Named`] enum. Each variant's one-line doc comment is also its help text.
macro_rules! named_enum {
    ($(#[$meta:meta])* $vis:vis enum $type:ident as $what:literal {
        $(#[doc = $help:literal] $variant:ident = $name:literal,)+
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        $vis enum $type {
            $(#[doc = $help] $variant,)+
        }

        impl $crate::options::Named for $type {
            const VALUES: &'static [(Self, &'static str, &'static str)] =
                &[$((Self::$variant, $name, $help.trim_ascii()),)+];

            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::error::Error;

            fn from_str(typed: &str) -> std::result::Result<Self, Self::Err> {
                $crate::options::parse_named($what, typed)
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.write_str($crate::options::Named::name(*self))
            }
        }
    };
}
pub(crate) use named_enum;

named_enum! {
    /// A textbook tradition: notation, state marks, state names and default methods.
    pub enum Style as "style" {
        /// ∪ and ε; start arrow and double ring
        Sipser = "sipser",
        /// + and ε; an arrow marked "Start"; Thompson's construction
        Hopcroft = "hopcroft",
        /// + and Λ; −, + or ± inside the state; direct constructions
        Cohen = "cohen",
        /// | and ε; several start states; language equations
        Arden = "arden",
    }
}

impl Style {
    pub(crate) fn union_sign(self) -> char {
        match self {
            Self::Sipser => '∪',
            Self::Hopcroft | Self::Cohen => '+',
            Self::Arden => '|',
        }
    }

    pub(crate) fn empty_word(self) -> char {
        if self == Self::Cohen { 'Λ' } else { 'ε' }
    }
}

named_enum! {
    /// How a construction is carried out. Each construction takes some of these.
    pub enum Method as "method" {
        /// ε edges from the accepting states; a new start for union and star
        Sipser = "sipser",
        /// One start and one accepting state in every part
        Thompson = "thompson",
        /// Several start states, and as few new states as possible
        Multistart = "multistart",
        /// Sets of NFA states
        Subset = "subset",
        /// From DFAs to a DFA, with no NFA between
        Direct = "direct",
        /// Remove the states of a generalised NFA
        Gnfa = "gnfa",
        /// Bypass the states of a transition graph
        Bypass = "bypass",
        /// Solve language equations by Arden's rule
        Equations = "equations",
        /// Split blocks of states, round by round
        Partition = "partition",
        /// Fill the table of distinguishable pairs
        Table = "table",
    }
}

named_enum! {
    /// What `+` means in a regular expression.
    pub enum Syntax as "syntax" {
        /// `+` is union
        Textbook = "textbook",
        /// `+` is one or more
        Programmer = "programmer",
    }
}

named_enum! {
    /// How the labels in an automaton file are read.
    pub enum Labels as "kind of label" {
        /// `coin` is one symbol
        Symbols = "symbols",
        /// `ab` is a, then b
        Words = "words",
        /// `ab*` is a regular expression
        Regex = "regex",
    }
}

named_enum! {
    /// Where the states of a figure go.
    pub enum Layout as "layout" {
        /// By the file's `row:` lines, else as if by hand
        Auto = "auto",
        /// In columns, by distance from the start
        Layered = "layered",
        /// At the coordinates in the JFLAP or DOT file
        Given = "given",
    }
}

named_enum! {
    /// The paper size of a handout.
    pub enum Paper as "paper size" {
        /// 210 × 297 mm
        A4 = "a4",
        /// 8.5 × 11 in
        Letter = "letter",
    }
}

/// Which steps of a construction are shown.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Steps {
    /// Every step.
    All,
    /// The last step alone.
    Last,
    /// The steps with these numbers, counted from 1.
    Range(RangeInclusive<usize>),
}

impl Steps {
    /// The indices picked from `count` steps.
    pub(crate) fn pick(&self, count: usize) -> Result<std::ops::Range<usize>> {
        match self {
            Self::All => Ok(0..count),
            Self::Last => Ok(count.saturating_sub(1)..count),
            Self::Range(numbers)
                if (1..=count).contains(numbers.start()) && !numbers.is_empty() =>
            {
                Ok(numbers.start() - 1..count.min(*numbers.end()))
            }
            Self::Range(_) => {
                Err(Error::new(format!("--steps {self} picks nothing: the steps are 1 to {count}"))
                    .with_hint("choose among those, or use --steps all"))
            }
        }
    }
}

impl FromStr for Steps {
    type Err = Error;

    fn from_str(typed: &str) -> Result<Self> {
        let (first, last) = typed.split_once(['-', '–']).unwrap_or((typed, typed));
        match (typed.trim(), first.trim().parse(), last.trim().parse()) {
            ("all", ..) => Ok(Self::All),
            ("last", ..) => Ok(Self::Last),
            (_, Ok(first), Ok(last)) if 1 <= first && first <= last => {
                Ok(Self::Range(first..=last))
            }
            _ => Err(Error::new(format!("`{typed}` is not a choice of steps"))
                .with_hint("use all, last, a number from 1 on, or a range such as 2-5")),
        }
    }
}

impl fmt::Display for Steps {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::All => out.write_str("all"),
            Self::Last => out.write_str("last"),
            Self::Range(numbers) if numbers.start() == numbers.end() => {
                write!(out, "{}", numbers.start())
            }
            Self::Range(numbers) => write!(out, "{}-{}", numbers.start(), numbers.end()),
        }
    }
}

/// Settings for reading, constructing and drawing. Each field is the flag of the same name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The textbook tradition.
    pub style: Style,
    /// The method, if not the style's own.
    pub method: Option<Method>,
    /// The states that `regex` removes first.
    pub order: Vec<String>,
    /// Whether `dfa` also builds the unreachable subsets.
    pub all_subsets: bool,
    /// The alphabet, as typed: `ab`, `a,b` or `coin push`.
    pub alphabet: Option<String>,
    /// What `+` means, if that is not to be inferred.
    pub syntax: Option<Syntax>,
    /// How labels are read, if not as the file's format has it.
    pub labels: Option<Labels>,
    /// The most states that a construction may compute.
    pub max_states: usize,
    /// The steps to show.
    pub steps: Steps,
    /// Where states go.
    pub layout: Layout,
    /// Whether figures do without colour.
    pub mono: bool,
    /// Whether figures leave out dead states.
    pub hide_trap: bool,
    /// The resolution of PNG figures.
    pub dpi: u32,
    /// The paper size of handouts.
    pub paper: Paper,
    /// Whether a handout is a deck of slides.
    pub slides: bool,
    /// The title, if not the input's or the construction's own.
    pub title: Option<String>,
    /// A folder whose files replace the built-in templates of the same names.
    pub templates: Option<PathBuf>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            style: Style::Sipser,
            method: None,
            order: Vec::new(),
            all_subsets: false,
            alphabet: None,
            syntax: None,
            labels: None,
            max_states: limits::STATES,
            steps: Steps::All,
            layout: Layout::Auto,
            mono: false,
            hide_trap: false,
            dpi: 192,
            paper: Paper::A4,
            slides: false,
            title: None,
            templates: None,
        }
    }
}
