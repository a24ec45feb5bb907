//! The ways in which a table says that a state starts or accepts.

use crate::formats::names::{ARROWS, is_blank, trimmed};

const STARTS: [&str; 6] = ["=>", ">", "⇒", "\\rightarrow", "\\to", "➔"];
const ACCEPTS: [&str; 5] = ["*", "∗", "@", "←", "<-"];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Marks {
    pub initial: bool,
    pub accepting: bool,
}

impl Marks {
    pub fn any(self) -> bool {
        self.initial || self.accepting
    }

    pub fn add(&mut self, other: Self) {
        self.initial |= other.initial;
        self.accepting |= other.accepting;
    }
}

/// The signs round a state's name, and the name.
pub fn split(cell: &str) -> (Marks, &str) {
    let mut marks = Marks::default();
    // A spreadsheet puts an apostrophe before what it would take for a formula.
    let mut rest =
        cell.strip_prefix('\'').filter(|rest| rest.starts_with(['-', '=', '@'])).unwrap_or(cell);
    loop {
        let after = |signs: &[&str]| signs.iter().find_map(|sign| rest.strip_prefix(sign));
        rest = trimmed(if let Some(rest) = after(&["↔", "<->"]) {
            marks = Marks { initial: true, accepting: true };
            rest
        } else if let Some(rest) = after(&ARROWS).or(after(&STARTS)) {
            marks.initial = true;
            rest
        } else if let Some(rest) = after(&ACCEPTS).or(rest.strip_suffix('*')) {
            marks.accepting = true;
            rest
        } else if let Some((said, rest)) = remark(rest) {
            marks.add(said);
            rest
        } else {
            return (marks, rest);
        });
    }
}

/// What the end of `A (start)` says, and the name before it.
fn remark(cell: &str) -> Option<(Marks, &str)> {
    let (name, words) = cell.strip_suffix(')')?.rsplit_once('(')?;
    in_words(words).filter(|marks| marks.any() && !name.is_empty()).map(|marks| (marks, name))
}

/// What a cell such as `initial, accepting` says; `None` if it has other words.
pub fn in_words(cell: &str) -> Option<Marks> {
    let mut marks = Marks::default();
    for word in cell.split(|letter| is_blank(letter) || ",;/+&".contains(letter)) {
        match word.to_lowercase().trim_end_matches('?') {
            "initial" | "start" => marks.initial = true,
            "accepting" | "accept" | "final" => marks.accepting = true,
            "" | "and" | "state" | "-" => {}
            _ => return None,
        }
    }
    Some(marks)
}

/// What a cell says under a heading such as `accepting`.
pub fn yes_or_no(cell: &str) -> Option<bool> {
    match cell.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" | "x" | "✓" | "*" => Some(true),
        "no" | "n" | "false" | "0" | "" | "-" => Some(false),
        _ => None,
    }
}
