//! The flags that fill [`Options`].

use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, value_parser};

use crate::construct::{Construction, Flag};
use crate::error::Error;
use crate::options::{Labels, Layout, Named, Options, Paper, Steps, Style, Syntax};

fn valued(name: &'static str, placeholder: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(placeholder).help(help).overrides_with(name)
}

fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help).action(ArgAction::SetTrue).overrides_with(name)
}

/// Lets `arg` take those values of `T` that are `offered`.
pub fn choice<T: Named + FromStr<Err = Error>>(arg: Arg, offered: impl Fn(T) -> bool) -> Arg {
    let values = T::VALUES.iter().filter(|entry| offered(entry.0));
    let values = values.map(|&(_, name, help)| PossibleValue::new(name).help(help));
    let parser = PossibleValuesParser::new(values).try_map(|name| name.parse::<T>());
    arg.value_parser(parser).ignore_case(true)
}

fn any<T: Named + FromStr<Err = Error>>(arg: Arg) -> Arg {
    choice(arg, |_: T| true)
}

/// The flags that every construction takes, and `build` too.
pub fn common() -> impl Iterator<Item = Arg> {
    let steps = |typed: &str| {
        typed.parse::<Steps>().map_err(|error| error.hint().unwrap_or_default().to_owned())
    };
    let reading = [
        valued("alphabet", "SYMBOLS", "The alphabet: ab, a,b or 'coin push'")
            .allow_hyphen_values(true),
        any::<Syntax>(valued("syntax", "SYNTAX", "What + means, if it is not to be inferred")),
        any::<Labels>(valued("labels", "KIND", "How the labels in a file are read")),
        valued("max-states", "N", "The most states to compute [default: 10000]")
            .value_parser(value_parser!(u32).range(1..)),
    ];
    let showing = [
        any::<Style>(valued("style", "STYLE", "The textbook to follow [default: sipser]")),
        valued("steps", "STEPS", "The steps to show: all, last, N or N-M").value_parser(steps),
        any::<Layout>(valued("layout", "LAYOUT", "Where states go [default: auto]")),
        switch("hide-trap", "Leave dead states out of figures"),
        switch("mono", "Use no colour"),
        valued("dpi", "N", "The resolution of PNG figures [default: 192]")
            .value_parser(value_parser!(u32).range(1..)),
        valued("title", "TEXT", "The title").allow_hyphen_values(true),
        any::<Paper>(valued("paper", "SIZE", "The paper of a handout [default: a4]")),
        switch("slides", "Make the handout a deck, with one step on each slide"),
        valued("templates", "DIR", "A folder of templates that replace the built-in ones")
            .value_parser(value_parser!(PathBuf)),
    ];
    let reading = reading.into_iter().map(|arg| arg.help_heading("Reading"));
    reading.chain(showing.into_iter().map(|arg| arg.help_heading("Figures and handouts")))
}

/// The flags that only `construction` and a few others take.
pub(super) fn particular(construction: &Construction) -> impl Iterator<Item = Arg> {
    let method = (!construction.methods.is_empty()).then(|| {
        let arg = valued("method", "METHOD", "The method [default: the style's own]");
        choice(arg, |method| construction.methods.contains(&method))
    });
    method.into_iter().chain(construction.flags.iter().map(|flag| match flag {
        Flag::Order => {
            valued("order", "STATES", "The states to remove first, as in q1,q2").value_parser(
                |typed: &str| {
                    crate::formats::parse_names(typed).map_err(|error| error.message().to_owned())
                },
            )
        }
        Flag::AllSubsets => switch("all-subsets", "Build the unreachable subsets too"),
    }))
}

/// The value of a flag, if the command has that flag and it was given.
pub fn given<T: Clone + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> Option<T> {
    matches.try_get_one(name).ok().flatten().cloned()
}

/// `base`, with whatever the flags change.
pub fn apply(matches: &ArgMatches, base: &Options) -> Options {
    let base = base.clone();
    let on = |name| given(matches, name) == Some(true);
    Options {
        style: given(matches, "style").unwrap_or(base.style),
        method: given(matches, "method").or(base.method),
        order: given(matches, "order").unwrap_or(base.order),
        all_subsets: on("all-subsets") || base.all_subsets,
        alphabet: given(matches, "alphabet").or(base.alphabet),
        syntax: given(matches, "syntax").or(base.syntax),
        labels: given(matches, "labels").or(base.labels),
        max_states: given(matches, "max-states").map_or(base.max_states, |most: u32| most as usize),
        steps: given(matches, "steps").unwrap_or(base.steps),
        layout: given(matches, "layout").unwrap_or(base.layout),
        mono: on("mono") || base.mono,
        hide_trap: on("hide-trap") || base.hide_trap,
        dpi: given(matches, "dpi").unwrap_or(base.dpi),
        paper: given(matches, "paper").unwrap_or(base.paper),
        slides: on("slides") || base.slides,
        title: given(matches, "title").or(base.title),
        templates: given(matches, "templates").or(base.templates),
    }
}
