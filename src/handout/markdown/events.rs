//! Markdown as a list of events, with `:::` blocks, which pulldown-cmark does not know.
//!
//! Before parsing, the colons of such a line become a `#` and spaces. It is then a heading, which
//! ends a paragraph as it should, has its title parsed, and leaves every offset as it was.

use pulldown_cmark::{CowStr, Event, OffsetIter, Options, Parser, Tag};

use super::rewrite::{self, Covered, INNER_BAR};
use super::slips::{self, Slips};
use crate::error::{Error, Result, Span};
use crate::limits;

pub type Events = Vec<(Event<'static>, Span)>;

const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_SMART_PUNCTUATION)
    .union(Options::ENABLE_MATH);
const FENCE: &str = ":::";

pub fn parser(text: &str) -> OffsetIter<'_> {
    Parser::new_ext(text, EXTENSIONS).into_offset_iter()
}

/// The events of `text` from `start` on, and the slips in them.
pub fn parse(text: &str, start: usize) -> Result<(Events, Slips)> {
    let public = rewrite::without_comments(&plain_spaces(&text[start..]))
        .map_err(|error| error.shifted(start))?;
    let body = rewrite::with_dollars(&rewrite::hide_inner_bars(&disguise_fences(&public.text)));
    let locate = |span| {
        let span = public.locate(body.locate(span));
        span.start + start..span.end + start
    };
    let place = |error: Error| error.relocated(locate);
    let mut events = limited_events(&body.text).map_err(place)?;
    let Slips { faults, doubts } = slips::find(&body.text, &events);
    let [faults, doubts] = [faults, doubts].map(|slips| slips.into_iter().map(place).collect());
    for (event, span) in &mut events {
        *span = locate(span.clone());
        if let Event::Text(words)
        | Event::Code(words)
        | Event::InlineMath(words)
        | Event::DisplayMath(words)
        | Event::Html(words)
        | Event::InlineHtml(words) = event
            && words.contains(INNER_BAR)
        {
            *words = CowStr::from(words.replace(INNER_BAR, "|"));
        }
    }
    Ok((events, Slips { faults, doubts }))
}

fn limited_events(text: &str) -> Result<Events> {
    let mut events = Events::new();
    let mut depth = 0;
    for (event, span) in parser(text) {
        match event {
            Event::Start(_) if depth == limits::NESTING => return Err(too_deep().at(span)),
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        if events.len() == limits::DOCUMENT_PARTS {
            let most = limits::DOCUMENT_PARTS;
            return Err(Error::new(format!(
                "this document is over the limit of {most} pieces of markup"
            ))
            .with_hint("split it into several documents")
            .at(span));
        }
        events.push((event.into_static(), span));
    }
    Ok(events)
}

/// Whether the heading at `span` of the original text is a `:::` line.
pub fn is_fence(text: &str, span: &Span) -> bool {
    text[span.start..].starts_with(FENCE)
}

pub fn too_deep() -> Error {
    Error::new(format!("this is nested over the limit of {} levels", limits::NESTING))
        .with_hint("flatten the lists, quotations or blocks")
}

/// A no-break space after a marker such as `#`, or on a fence, comes from pasting and would hide
/// the markup. It becomes two spaces, which are as many bytes.
fn plain_spaces(text: &str) -> String {
    const NO_BREAK: char = '\u{A0}';
    let mend = |line: &str| {
        let is_fence =
            [FENCE, "```", "~~~"].iter().any(|fence| line.trim_start().starts_with(fence));
        let is_marker = |before: &str| match before.trim_start() {
            "-" | "*" | "+" | ">" => true,
            before => before.strip_suffix('.').map_or_else(
                || !before.is_empty() && before.chars().all(|sign| sign == '#'),
                |number| number.parse::<u32>().is_ok(),
            ),
        };
        match line.split_once(NO_BREAK) {
            Some(_) if is_fence || line.trim().is_empty() => line.replace(NO_BREAK, "  "),
            Some((before, after)) if is_marker(before) => format!("{before}  {after}"),
            _ => line.to_owned(),
        }
    };
    text.split_inclusive('\n').map(mend).collect()
}

fn disguise_fences(text: &str) -> String {
    let mut disguised = text.to_owned();
    if !text.contains(FENCE) {
        return disguised;
    }
    let mut verbatim = Covered::new(text, |event| {
        matches!(event, Event::Start(Tag::CodeBlock(_) | Tag::HtmlBlock))
    });
    let mut end = 0;
    for line in text.split_inclusive('\n') {
        end += line.len();
        let content = line.trim_start_matches([' ', '\t', '>']);
        let start = end - content.len();
        if content.starts_with(FENCE) && !verbatim.has(start) {
            let colons = content.len() - content.trim_start_matches(':').len();
            disguised.replace_range(start..start + colons, &format!("{:colons$}", "#"));
        }
    }
    disguised
}
