//! The body of a handout as Typst source: calls of the functions that the `.typ` templates define.

use std::sync::Arc;

use super::extent::{Extent, extent};
use crate::construct::{Mark, Table, TableKind};
use crate::handout::document::{Block, Document, Emphasis, FigureId, Image, Inline, Text};
use crate::handout::figure::{Figure, Frame, Picture};
use crate::handout::room;
use crate::handout::slides::{self, Slide};
use crate::render;
use crate::typeset::{Align, typst_display, typst_inline, typst_string as string};

pub struct Typst<'a> {
    document: &'a Document,
    solutions: bool,
    /// How many lists and other blocks that narrow the line are open.
    indents: usize,
    /// The pictures; each one's path is its place here.
    pub files: Vec<Arc<[u8]>>,
}

impl<'a> Typst<'a> {
    pub fn new(document: &'a Document, solutions: bool) -> Self {
        Self { document, solutions, indents: 0, files: Vec::new() }
    }

    pub fn page(&mut self) -> String {
        self.blocks(&self.document.blocks)
    }

    pub fn deck(&mut self) -> String {
        slides::cut(self.document, self.solutions).iter().map(|slide| self.slide(slide)).collect()
    }

    fn slide(&mut self, slide: &Slide) -> String {
        let title = self.text(&slide.title);
        let mut opening =
            format!("({title}, {}, {})", slide.is_first, label(slide.label.as_deref()));
        let figures = self.figures_of(&slide.figures);
        let Some(sequence) = figures.first().filter(|figure| figure.is_sequence()) else {
            let body = if slide.blocks.is_empty() {
                "none".to_owned()
            } else {
                self.content(&slide.blocks)
            };
            return format!("#slide({opening}, {body}, {})\n", self.singles(&figures));
        };
        let heading = self.text(&sequence.heading);
        let mut anchor = sequence.legend.label.as_deref();
        let mut source = String::new();
        let mut earlier: Option<&Frame> = None;
        for stage in sequence.stages() {
            let operand = earlier.filter(|_| stage.iter().any(explores_subsets));
            let operand = self.picture(operand.and_then(|frame| frame.picture.as_ref()), true);
            earlier = stage.iter().find(|frame| frame.picture.is_some()).or(earlier);
            let frames = array(stage.iter().map(|frame| self.frame(frame, anchor.take(), false)));
            source += &format!("#stage({opening}, {heading}, {frames}, {operand})\n");
            opening = format!("({title}, false, none)");
        }
        source
    }

    fn content(&mut self, blocks: &[Block]) -> String {
        format!("[{}]", self.blocks(blocks))
    }

    fn indented(&mut self, blocks: &[Block]) -> String {
        self.indents += 1;
        let content = self.content(blocks);
        self.indents -= 1;
        content
    }

    fn blocks(&mut self, blocks: &[Block]) -> String {
        let mut sources = Vec::new();
        for (index, block) in blocks.iter().enumerate() {
            let leads_on = match (block, blocks.get(index + 1)) {
                (Block::Paragraph(_), Some(Block::Figures(ids))) => {
                    self.document.figures[ids[0].0].legend.number.is_none()
                }
                (_, Some(Block::Solution(_))) => !self.solutions,
                _ => false,
            };
            let source = self.block(block);
            sources.push(if leads_on { format!("#leading[{source}]") } else { source });
        }
        sources.join("\n\n")
    }

    fn block(&mut self, block: &Block) -> String {
        match block {
            Block::Heading { level, label: name, text } => {
                format!("#section({level}, {}, {})", label(name.as_deref()), self.text(text))
            }
            Block::Paragraph(text) => format!("#{}", self.text(text)),
            Block::List { start, items } => {
                let items = array(items.iter().map(|item| self.indented(item)));
                match start {
                    Some(start) => format!("#enum(start: {start}, ..{items})"),
                    None => format!("#list(..{items})"),
                }
            }
            Block::Quote(body) => format!("#quote(block: true, {})", self.indented(body)),
            Block::Code(code) => format!("#raw(block: true, {})", string(code.trim_end())),
            Block::Rule => "#rule".to_owned(),
            Block::Table(table, columns) => {
                let table = self.table(table, columns);
                format!("#written-table({table}, line-width({}))", self.indents)
            }
            Block::Statement { kind, label: name, body } => {
                let body = if kind.is_set_off() { self.indented(body) } else { self.content(body) };
                format!("#statement(\"{kind}\", {}, {body})", label(name.as_deref()))
            }
            Block::Figures(ids) => self.figures(ids),
            Block::Solution(body) if self.solutions => self.blocks(body),
            Block::Solution(body) => format!("#room({}pt)", room::height(self.document, body)),
        }
    }

    fn figures_of(&self, ids: &[FigureId]) -> Vec<&'a Figure> {
        ids.iter().map(|id| &self.document.figures[id.0]).collect()
    }

    fn figures(&mut self, ids: &[FigureId]) -> String {
        let figures = self.figures_of(ids);
        let groups =
            figures.chunk_by(|first, second| !first.is_sequence() && !second.is_sequence());
        let indents = self.indents;
        let call = |group: &[&Figure]| match group {
            [sequence] if sequence.is_sequence() => {
                let mut anchor = sequence.legend.label.as_deref();
                let frames = array(
                    sequence.frames.iter().map(|frame| self.frame(frame, anchor.take(), true)),
                );
                let heading = self.optional_text(&sequence.heading);
                format!("#sequence({heading}, {frames}, line-width({indents}))\n")
            }
            _ => format!("#singles({}, line-width({indents}))\n", self.singles(group)),
        };
        groups.map(call).collect()
    }

    fn singles(&mut self, figures: &[&Figure]) -> String {
        array(
            figures
                .iter()
                .map(|figure| self.frame(&figure.frames[0], figure.legend.label.as_deref(), true)),
        )
    }

    fn picture(&mut self, picture: Option<&Picture>, cropped: bool) -> String {
        match picture {
            Some(Picture::Scene { scene, .. }) => {
                let scene = if cropped { &scene.cropped() } else { &**scene };
                self.image(&Image {
                    bytes: render::svg(scene, "").into_bytes().into(),
                    format: "svg",
                    size: scene.size,
                    description: scene.about.caption.clone(),
                })
            }
            Some(Picture::Image(image)) => self.image(image),
            None => "none".to_owned(),
        }
    }

    fn frame(&mut self, frame: &Frame, anchor: Option<&str>, cropped: bool) -> String {
        let picture = self.picture(frame.picture.as_ref(), cropped);
        let tables = array(frame.tables.iter().map(|table| self.table(table, &[])));
        let (caption, line) = (self.optional_text(&frame.caption), extent(&frame.caption).whole);
        format!(
            "\n(label: {}, caption: {caption}, line: {line:.1}pt, picture: {picture}, tables: {tables})",
            label(anchor)
        )
    }

    fn image(&mut self, image: &Image) -> String {
        self.files.push(image.bytes.clone());
        let format = if image.format == "jpeg" { "jpg" } else { image.format };
        format!(
            "(path: \"/{}\", format: \"{format}\", width: {:.2}pt, height: {:.2}pt, alt: {})",
            self.files.len() - 1,
            image.size.width,
            image.size.height,
            string(&image.description)
        )
    }

    fn table(&mut self, table: &Table<Text>, columns: &[Align]) -> String {
        let kind = match table.kind {
            _ if !columns.is_empty() => "written",
            TableKind::Grid => "grid",
            TableKind::Derivation => "derivation",
        };
        let count =
            table.rows.iter().map(|row| row.cells.len()).fold(table.head.len().max(1), usize::max);
        let head = table.head.iter().map(|text| (&text[..], Mark::Plain)).collect::<Vec<_>>();
        let rows = table
            .rows
            .iter()
            .map(|row| row.cells.iter().map(|(text, mark)| (&text[..], *mark)).collect());
        let mut lines: Vec<Vec<_>> =
            (!head.is_empty()).then_some(head).into_iter().chain(rows).collect();
        lines.iter_mut().for_each(|line| line.resize(count, (&[], Mark::Plain)));

        let extents: Vec<Vec<Extent>> =
            lines.iter().map(|line| line.iter().map(|cell| extent(cell.0)).collect()).collect();
        let widths = array(
            extents
                .iter()
                .map(|line| array(line.iter().map(|cell| format!("{:.1}pt", cell.whole)))),
        );
        let widest = |of: fn(&Extent) -> f64| {
            let column = |at: usize| extents.iter().map(|line| of(&line[at])).fold(0.0, f64::max);
            array((0..count).map(|at| format!("{:.1}pt", column(at))))
        };
        let (whole, least) = (widest(|cell| cell.whole), widest(|cell| cell.least));
        let cells = array(lines.iter().flatten().map(|&(text, mark)| match mark {
            Mark::Plain => self.text(text),
            Mark::Going => format!("going({})", self.text(text)),
            Mark::New => format!("new({})", self.text(text)),
        }));
        let align = array(columns.iter().map(|align| align.name().to_owned()));
        format!(
            "(kind: \"{kind}\", align: {align}, has-head: {}, whole: {whole}, least: {least}, widths: {widths}, cells: {cells})",
            !table.head.is_empty()
        )
    }

    fn optional_text(&mut self, text: &[Inline]) -> String {
        if text.is_empty() { "none".to_owned() } else { self.text(text) }
    }

    /// A content block.
    pub fn text(&mut self, text: &[Inline]) -> String {
        format!("[{}]", text.iter().map(|inline| self.inline(inline)).collect::<String>())
    }

    fn inline(&mut self, inline: &Inline) -> String {
        match inline {
            Inline::Words(words) => format!("#{}", string(words)),
            Inline::Math(math) => typst_inline(math),
            Inline::Formula(math) => {
                let broken = match math.unbroken_pieces().len() {
                    1 => "none".to_owned(),
                    _ => format!("[{}]", typst_inline(math)),
                };
                format!("#formula({}, {broken})", typst_display(math))
            }
            Inline::Code(code) => format!("#code({})", string(code)),
            Inline::Styled(emphasis, text) => {
                let function = match emphasis {
                    Emphasis::Italic => "emph",
                    Emphasis::Bold => "strong",
                    Emphasis::Struck => "strike",
                    Emphasis::Name => "name",
                };
                format!("#{function}{}", self.text(text))
            }
            Inline::Link { target, text } => {
                let text = self.text(self.document.link_text(target, text));
                let place = target
                    .strip_prefix('#')
                    .map_or_else(|| string(target), |name| label(Some(name)));
                format!("#link({place}, {text})")
            }
            Inline::Footnote(name) => {
                format!("#footnote{}", self.content(&self.document.footnotes[name]))
            }
            Inline::Image(image) => format!("#inline-picture({})", self.image(image)),
            Inline::Break => "#linebreak()".to_owned(),
            Inline::ProofEnd => "#proof-end".to_owned(),
        }
    }
}

/// The caption of such a step speaks of the NFA, which is no longer in its picture.
fn explores_subsets(frame: &Frame) -> bool {
    matches!(&frame.picture, Some(Picture::Scene { name, .. }) if name.ends_with("-explore"))
}

fn label(name: Option<&str>) -> String {
    name.map_or("none".to_owned(), |name| format!("label({})", string(name)))
}

fn array(items: impl Iterator<Item = String>) -> String {
    format!("({})", items.map(|item| item + ",").collect::<String>())
}
