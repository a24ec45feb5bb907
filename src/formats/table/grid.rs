//! A table's text cut into cells, from its header on.

use super::marks;
use crate::error::{Error, Result, Span};
use crate::formats::names::{span_in, trimmed, unquoted};
use crate::limits;

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub text: String,
    pub span: Span,
}

/// Never empty, and its last cell is filled.
pub type Row = Vec<Cell>;

/// What people write over the column of states.
const CORNERS: [&str; 6] = ["δ", "Δ", "delta", "\\delta", "state", "states"];
/// A title or a description above the header is at most this many rows.
const LATEST_HEADER: usize = 50;

/// The header and the rows under it, without empty rows and columns.
pub fn rows(text: &str) -> Result<Vec<Row>> {
    let cells = text.bytes().filter(|byte| b",;|\t\n".contains(byte)).count();
    if cells > limits::READ_PARTS {
        let limit = limits::READ_PARTS;
        return Err(Error::new(format!("the table is over the limit of {limit} cells"))
            .with_hint("remove empty rows and columns, or use a smaller automaton"));
    }
    let mut rows = match separator(text) {
        b'|' => markdown_rows(text)?,
        separator => separated_rows(text, separator)?,
    };
    for row in &mut rows {
        while row.pop_if(|cell| cell.text.is_empty()).is_some() {}
    }
    let is_note = |first: &Cell| ["# ", "sep=", "```"].iter().any(|it| first.text.starts_with(it));
    rows.retain(|row| row.first().is_some_and(|first| !is_note(first)));
    let header = header(&rows).ok_or_else(|| {
        Error::new("there is no transition table here")
            .with_hint(
                "put symbols across and states down, parted by commas, semicolons, tabs or |",
            )
            .at(0..text.len())
    })?;
    rows.drain(..header);
    let mut used = vec![false; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in &rows {
        row.iter().zip(&mut used).for_each(|(cell, used)| *used |= !cell.text.is_empty());
    }
    for row in &mut rows {
        let mut used = used.iter();
        row.retain(|_| used.next() == Some(&true));
    }
    Ok(rows)
}

fn indent(row: &[Cell]) -> usize {
    row.iter().take_while(|cell| cell.text.is_empty()).count()
}

/// The separator that most lines have. The comma comes last, since cells hold commas too.
fn separator(text: &str) -> u8 {
    if text.lines().any(is_rule) {
        return b'|';
    }
    let has = |line: &str, sign: u8| {
        let padding = sign == b'\t' && (line.contains(",\t") || line.contains(";\t"));
        !padding && line.trim_end().contains(char::from(sign))
    };
    let lines_with = |&sign: &u8| text.lines().filter(|line| has(line, sign)).count();
    b",|;\t".iter().copied().max_by_key(lines_with).unwrap_or(b',')
}

/// The line under a Markdown table's header.
fn is_rule(line: &str) -> bool {
    let line = trimmed(line);
    line.contains('|') && line.contains('-') && line.chars().all(|sign| "|-:+ \t".contains(sign))
}

fn markdown_rows(text: &str) -> Result<Vec<Row>> {
    let lines: Vec<&str> = text.lines().map(trimmed).collect();
    let mut rules = (0..lines.len()).filter(|&index| is_rule(lines[index]));
    let above = |rule: usize| lines[..rule].iter().rposition(|line| !line.is_empty());
    let first = rules.next().and_then(above).unwrap_or(0);
    if let Some(second) = rules.find(|&rule| rule > 1 && !lines[rule - 2].contains('|')) {
        return Err(Error::new("this is a second table")
            .with_hint("a file holds one automaton; for a document, use `kleenefig build`")
            .at(span_in(text, lines[second - 1])));
    }
    let table = lines[first..].iter().filter(|line| line.contains('|') && !is_rule(line));
    let row = |line: &&str| {
        let mut escaped = false;
        let parts = line.strip_prefix('|').unwrap_or(line).split(|letter| {
            let parts = letter == '|' && !escaped;
            escaped = letter == '\\' && !escaped;
            parts
        });
        let cell = |part| Cell { text: without_markup(part), span: span_in(text, part) };
        parts.map(trimmed).map(cell).collect()
    };
    Ok(table.map(row).collect())
}

fn without_markup(cell: &str) -> String {
    let mut text = cell.to_owned();
    for pair in ["`", "**", "$"] {
        if text.matches(pair).count().is_multiple_of(2) && text.len() > 2 * pair.len() {
            text = text.replace(pair, "");
        }
    }
    for sign in ["*", "|", "_", "{", "}", ">", "<", "&", "#"] {
        text = text.replace(&format!("\\{sign}"), sign);
    }
    trimmed(&html_escape::decode_html_entities(&text)).to_owned()
}

fn separated_rows(text: &str, separator: u8) -> Result<Vec<Row>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    let mut reader = builder.from_reader(text.as_bytes());
    let (mut rows, mut record) = (Vec::new(), csv::StringRecord::new());
    let malformed = |cause| Error::new(format!("{cause}")).with_hint("save the table again as CSV");
    let mut at = 0;
    while reader.read_record(&mut record).map_err(malformed)? {
        let end = text.floor_char_boundary(reader.position().byte() as usize);
        let mut row: Row = Vec::new();
        let mut open = false;
        for field in record.iter().map(trimmed) {
            // The reader does not say where a field is, but it is close behind the one before.
            let near = &text[at..text.floor_char_boundary(at + field.len() + 200).min(end).max(at)];
            let span = near.find(field).map_or(at..at, |gap| at + gap..at + gap + field.len());
            at = span.end;
            match row.last_mut().filter(|_| open) {
                Some(cell) => {
                    cell.text.extend([",", field]);
                    cell.span.end = span.end;
                }
                None => row.push(Cell { text: field.to_owned(), span }),
            }
            open = separator == b',' && row.last().is_some_and(|cell| is_unfinished(&cell.text));
        }
        for cell in &mut row {
            if let Some(inner) = unquoted(&cell.text).filter(|_| !cell.text.starts_with('\'')) {
                cell.text = inner;
            }
        }
        rows.push(row);
        at = end;
    }
    Ok(rows)
}

/// Typed by hand, `{p,q}` has no quotes, and `"p,q"` has a space before them.
fn is_unfinished(cell: &str) -> bool {
    let count = |signs: &[char]| cell.matches(signs).count();
    (2..limits::NAME_BYTES).contains(&cell.len())
        && (count(&['{', '(']) > count(&['}', ')'])
            || (cell.starts_with(['"', '“']) && count(&['"', '“', '”']) == 1))
}

fn header(rows: &[Row]) -> Option<usize> {
    let widest = rows.iter().map(Vec::len).max()?;
    let filled = |row: &Row| row.iter().filter(|cell| !cell.text.is_empty()).count();
    // A lone cell is a title, unless it can head the only column of a table with a blank corner.
    let could_be =
        |row: &Row| filled(row) > 1 || (row.len() > 1 && row.len() + 1 >= widest && widest <= 3);
    let first_marked = rows.iter().position(|row| marks::split(&row[indent(row)].text).0.any());
    let above = &rows[..first_marked.unwrap_or(rows.len()).clamp(1, LATEST_HEADER)];
    let named =
        |row: &Row| CORNERS.iter().any(|it| it.eq_ignore_ascii_case(&row[indent(row)].text));
    let marks_apart = first_marked
        .is_some_and(|index| marks::split(&rows[index][indent(&rows[index])].text).1.is_empty());
    let blank =
        |row: &Row| !marks_apart && rows.last().is_some_and(|last| indent(row) > indent(last));
    let cornered = above.iter().rposition(|row| could_be(row) && (named(row) || blank(row)));
    cornered.or_else(|| rows.iter().position(could_be))
}
