//! What pulldown-cmark would misread, put in a form that it reads as the author meant.

use pulldown_cmark::{Event, Tag};

use super::events::parser;
use crate::error::{Error, Result, Span};

/// Stands for a `|` that does not end a table's cell, until the cells are known.
pub const INNER_BAR: &str = "\u{1}";

/// A text with some parts replaced, which remembers where the rest came from.
#[derive(Default)]
pub struct Rewritten {
    pub text: String,
    /// Each replacement's place here, and the place of what it replaced.
    edits: Vec<(Span, Span)>,
}

impl Rewritten {
    /// `edits` are in order.
    fn new(source: &str, edits: Vec<(Span, &str)>) -> Self {
        let (mut new, mut done) = (Self::default(), 0);
        for (old, replacement) in edits {
            new.text += &source[done..old.start];
            done = old.end;
            new.edits.push((new.text.len()..new.text.len() + replacement.len(), old));
            new.text += replacement;
        }
        new.text += &source[done..];
        new
    }

    /// The place in the source.
    pub fn locate(&self, span: Span) -> Span {
        let after = |edits: usize, at: usize| match self.edits[..edits].last() {
            Some((new, old)) if at >= new.end => old.end + at - new.end,
            Some((_, old)) => old.start,
            None => at,
        };
        let start =
            after(self.edits.partition_point(|edit| edit.0.start <= span.start), span.start);
        let end = after(self.edits.partition_point(|edit| edit.0.start < span.end), span.end);
        start..end.max(start)
    }
}

/// Tells, for offsets that only grow, which are in elements of some kind.
pub struct Covered(std::iter::Peekable<std::vec::IntoIter<Span>>);

impl Covered {
    pub fn new(text: &str, is_wanted: fn(&Event) -> bool) -> Self {
        let wanted = parser(text).filter(|(event, _)| is_wanted(event));
        Self(wanted.map(|(_, span)| span).collect::<Vec<_>>().into_iter().peekable())
    }

    pub fn has(&mut self, at: usize) -> bool {
        while self.0.next_if(|span| span.end <= at).is_some() {}
        self.0.peek().is_some_and(|span| span.start <= at)
    }
}

fn is_code_block(event: &Event) -> bool {
    matches!(event, Event::Start(Tag::CodeBlock(_)))
}

fn is_code(event: &Event) -> bool {
    is_code_block(event) || matches!(event, Event::Code(_))
}

pub fn is_escaped(text: &str, at: usize) -> bool {
    text[..at].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

/// Unlike CommonMark's, a comment may have blank lines wherever it begins: it is a private note.
pub fn without_comments(text: &str) -> Result<Rewritten> {
    let (mut edits, mut done, mut code) = (Vec::new(), 0, None);
    for (start, opening) in text.match_indices("<!--") {
        let code = code.get_or_insert_with(|| Covered::new(text, is_code));
        if start < done || code.has(start) || is_escaped(text, start) {
            continue;
        }
        let Some(length) = text[start + 2..].find("-->") else {
            let error = Error::new("this comment is not closed").with_hint("end it with `-->`");
            return Err(error.at(start..start + opening.len()));
        };
        let end = start + 2 + length + "-->".len();
        let before = done + text[done..start].trim_end_matches([' ', '\t']).len();
        let after = text.len() - text[end..].trim_start_matches([' ', '\t', '\r']).len();
        let begins_line = before == 0 || text[..before].ends_with('\n');
        let gone = match (begins_line, text[after..].starts_with('\n')) {
            (true, true) => before..after + 1,
            (true, false) => start..after,
            (false, true) => before..end,
            (false, false) if before < start => start..after,
            (false, false) => start..end,
        };
        done = gone.end;
        edits.push((gone, ""));
    }
    Ok(Rewritten::new(text, edits))
}

/// `\(…\)` as `$…$`, and `\[…\]` as `$$…$$`.
pub fn with_dollars(text: &str) -> Rewritten {
    let is_verbatim: fn(&Event) -> bool = |event| {
        is_code(event)
            || matches!(event, Event::InlineMath(_) | Event::DisplayMath(_))
            || matches!(event, Event::Html(_) | Event::InlineHtml(_))
    };
    let (mut edits, mut verbatim) = (Vec::new(), None);
    let mut open: Option<(usize, u8)> = None;
    let mut escaped = None;
    for (at, _) in text.match_indices('\\') {
        if escaped == Some(at) {
            continue;
        }
        escaped = Some(at + 1);
        let Some(&sign @ (b'(' | b')' | b'[' | b']')) = text.as_bytes().get(at + 1) else {
            continue;
        };
        if verbatim.get_or_insert_with(|| Covered::new(text, is_verbatim)).has(at) {
            continue;
        }
        let Some((start, b'(' | b'[')) = open.replace((at, sign)) else { continue };
        let inner = &text[start + 2..at];
        match (text.as_bytes()[start + 1], sign) {
            _ if inner.trim().is_empty() => {}
            (b'[', b']') => edits.extend([(start..start + 2, "$$"), (at..at + 2, "$$")]),
            (b'(', b')') => edits.extend([
                (start..at - inner.trim_start().len(), "$"),
                (start + 2 + inner.trim_end().len()..at + 2, "$"),
            ]),
            _ => {}
        }
    }
    Rewritten::new(text, edits)
}

/// Whether this is the line under a table's head.
pub fn is_table_rule(line: &str) -> bool {
    line.contains('|')
        && line.contains('-')
        && line.chars().all(|sign| "|-:> \t\r\n".contains(sign))
}

/// Puts [`INNER_BAR`] for each `|` in a formula or code in a table. No offset changes.
pub fn hide_inner_bars(text: &str) -> String {
    let mut hidden = String::with_capacity(text.len());
    let (mut in_table, mut code) = (false, None);
    let mut lines = text.split_inclusive('\n').peekable();
    while let Some(line) = lines.next() {
        in_table = !line.trim().is_empty()
            && (in_table || lines.peek().is_some_and(|next| is_table_rule(next)));
        let last = hidden.len() + line.len() - 1;
        if in_table && !code.get_or_insert_with(|| Covered::new(text, is_code_block)).has(last) {
            hide_in_row(line, &mut hidden);
        } else {
            hidden += line;
        }
    }
    hidden
}

fn hide_in_row(mut row: &str, hidden: &mut String) {
    let mut unclosed = Vec::new();
    while let Some(first) = row.chars().next() {
        let run = || &row[..row.len() - row.trim_start_matches(first).len()];
        let (opening, closing) = match first {
            '`' | '$' => (run(), run()),
            _ if row.starts_with(r"\(") => (r"\(", r"\)"),
            _ if row.starts_with(r"\[") => (r"\[", r"\]"),
            '\\' => (&row[..row.ceil_char_boundary(2.min(row.len()))], ""),
            _ => (&row[..first.len_utf8()], ""),
        };
        *hidden += opening;
        row = &row[opening.len()..];
        if closing.is_empty() || unclosed.contains(&closing) {
            continue;
        }
        let mut ends = row.match_indices(closing).map(|(at, _)| at);
        let Some(end) = ends.find(|&at| first == '`' || !is_escaped(row, at)) else {
            unclosed.push(closing);
            continue;
        };
        let (inner, rest) = (&row[..end], &row[end + closing.len()..]);
        let are_prices = inner.trim() != inner || rest.starts_with(|c: char| c.is_ascii_digit());
        if closing == "$" && are_prices {
            continue;
        }
        for (at, sign) in inner.char_indices() {
            match sign {
                '|' if !inner[..at].ends_with('\\') => *hidden += INNER_BAR,
                _ => hidden.push(sign),
            }
        }
        *hidden += closing;
        row = rest;
    }
}
