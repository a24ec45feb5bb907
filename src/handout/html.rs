//! The body of a handout as HTML. `handout.html` and its style sheets give it its look.
//!
//! Our own ids begin with `_`, which no label may.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use html_escape::{encode_double_quoted_attribute as attribute, encode_text};
use indexmap::IndexSet;
use kurbo::{Point, Size, Vec2};

use super::document::{Block, Document, Emphasis, FigureId, Image, Inline, Text, plain};
use super::figure::{Figure, Frame, Picture};
use super::slides::{self, Slide};
use crate::construct::{Mark, Table, TableKind};
use crate::layout::Scene;
use crate::render;
use crate::typeset::{Align, TYPE_SIZE, mathml};

/// About how many characters of a caption go on one line of a slide.
const SLIDE_LINE: usize = 100;

pub struct Html<'a> {
    document: &'a Document,
    solutions: bool,
    is_deck: bool,
    out: String,
    /// In the order of their marks.
    footnotes: IndexSet<String>,
    pictures: usize,
}

impl<'a> Html<'a> {
    pub fn new(document: &'a Document, solutions: bool) -> Self {
        Self {
            document,
            solutions,
            is_deck: false,
            out: String::new(),
            footnotes: IndexSet::new(),
            pictures: 0,
        }
    }

    pub fn title(mut self) -> String {
        self.text(&self.document.front.title);
        self.out
    }

    pub fn page(mut self) -> String {
        self.blocks(&self.document.blocks);
        self.footnote_list("footnotes");
        self.out
    }

    pub fn deck(mut self) -> String {
        self.is_deck = true;
        slides::cut(self.document, self.solutions).iter().for_each(|slide| self.slide(slide));
        self.footnote_list("footnotes slide");
        self.out
    }

    fn slide(&mut self, slide: &Slide) {
        let figures = self.figures_of(&slide.figures);
        let title =
            |html: &mut Self, label| html.tag("h2", &id(label), |html| html.text(&slide.title));
        let Some(sequence) = figures.first().filter(|figure| figure.is_sequence()) else {
            let class = if slide.is_blank() { "slide section" } else { "slide" };
            return self.tag("section", &format!(r#" class="{class}""#), |html| {
                title(html, slide.label.as_deref());
                html.blocks(&slide.blocks);
                html.figures(&figures);
            });
        };
        let mut labels = (slide.label.as_deref(), sequence.legend.label.as_deref());
        for stage in sequence.stages() {
            let look = stage_look(stage);
            for frame in stage {
                let (heading, figure) = std::mem::take(&mut labels);
                self.tag("section", &look, |html| {
                    title(html, heading);
                    let attributes = format!(r#" class="heading"{}"#, id(figure));
                    html.tag("p", &attributes, |html| html.text(&sequence.heading));
                    html.frame(frame, r#" class="step""#);
                });
            }
        }
    }

    fn footnote_list(&mut self, class: &str) {
        let names = self.footnotes.clone();
        if names.is_empty() {
            return;
        }
        self.tag("section", &format!(r#" class="{class}""#), |html| {
            html.tag("ol", "", |html| {
                for (index, name) in names.iter().enumerate() {
                    let note = &html.document.footnotes[name];
                    html.tag("li", &format!(r#" id="_note{}""#, index + 1), |html| {
                        html.blocks(note)
                    });
                }
            });
        });
    }

    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            self.block(block);
            self.out.push('\n');
        }
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Heading { level, label, text } => {
                let name = format!("h{}", (level + 1).min(6));
                self.tag(&name, &id(label.as_deref()), |html| html.text(text));
            }
            Block::Paragraph(text) => self.tag("p", "", |html| html.text(text)),
            Block::List { start, items } => {
                let first = start.map(|number| format!(r#" start="{number}""#)).unwrap_or_default();
                self.tag(if start.is_some() { "ol" } else { "ul" }, &first, |html| {
                    items.iter().for_each(|item| html.tag("li", "", |html| html.blocks(item)));
                });
            }
            Block::Quote(body) => self.tag("blockquote", "", |html| html.blocks(body)),
            Block::Code(code) => self.tag("pre", "", |html| html.out += &encode_text(code)),
            Block::Rule => self.out += "<hr>",
            Block::Table(table, columns) => self.table(table, columns),
            Block::Statement { kind, label, body } => {
                let attributes = format!(r#" class="statement {kind}"{}"#, id(label.as_deref()));
                self.tag("div", &attributes, |html| html.blocks(body));
            }
            Block::Figures(ids) => self.figures(&self.figures_of(ids)),
            Block::Solution(body) if self.solutions => self.blocks(body),
            Block::Solution(body) => {
                let height = super::room::height(self.document, body);
                self.out += &format!(r#"<div class="room" style="--height: {height}pt"></div>"#);
            }
        }
    }

    fn figures_of(&self, ids: &[FigureId]) -> Vec<&'a Figure> {
        ids.iter().map(|id| &self.document.figures[id.0]).collect()
    }

    fn figures(&mut self, figures: &[&Figure]) {
        if figures.is_empty() {
            return;
        }
        self.tag("div", r#" class="figures""#, |html| {
            for figure in figures {
                let id = id(figure.legend.label.as_deref());
                if !figure.is_sequence() {
                    html.frame(&figure.frames[0], &format!(r#" class="single"{id}"#));
                    continue;
                }
                html.tag("section", &format!(r#" class="sequence"{id}"#), |html| {
                    html.tag("p", r#" class="heading""#, |html| html.text(&figure.heading));
                    figure.frames.iter().for_each(|frame| html.frame(frame, r#" class="step""#));
                });
            }
        });
    }

    fn frame(&mut self, frame: &Frame, attributes: &str) {
        self.tag("figure", attributes, |html| {
            html.tag("figcaption", "", |html| html.text(&frame.caption));
            html.tag("div", r#" class="parts""#, |html| {
                frame.picture.iter().for_each(|picture| html.picture(picture));
                if !frame.tables.is_empty() {
                    html.tag("div", r#" class="tables""#, |html| {
                        frame.tables.iter().for_each(|table| html.table(table, &[]));
                    });
                }
            });
        });
        self.out.push('\n');
    }

    /// On a page a drawing is cropped. It carries its stage's canvas, which the stepper puts back.
    fn picture(&mut self, picture: &Picture) {
        self.pictures += 1;
        let sized = |size: Size| {
            format!(r#" class="picture" style="--width:{:.2}em""#, size.width / TYPE_SIZE)
        };
        let whole = match picture {
            Picture::Image(image) => {
                return self.tag("div", &sized(image.size), |html| html.image(image));
            }
            Picture::Scene { scene, .. } => &**scene,
        };
        // Cropping would move a legend by another amount than the drawing.
        let cropped = (!self.is_deck && whole.notes.is_empty()).then(|| whole.cropped());
        let scene = cropped.as_ref().unwrap_or(whole);
        let corner =
            |scene: &Scene| scene.states.first().map_or(Point::ZERO, |state| state.shape.centre);
        let (Vec2 { x, y }, Size { width, height }) = (corner(scene) - corner(whole), whole.size);
        let attributes =
            format!(r#"{} data-canvas="{x:.2} {y:.2} {width} {height}""#, sized(scene.size));
        self.tag("div", &attributes, |html| {
            html.out += &render::svg(scene, &format!("_{}-", html.pictures))
        });
    }

    fn image(&mut self, image: &Image) {
        let kind = if image.format == "svg" { "svg+xml" } else { image.format };
        let (data, text) = (BASE64_STANDARD.encode(&image.bytes), attribute(&image.description));
        self.out += &format!(r#"<img alt="{text}" src="data:image/{kind};base64,{data}">"#);
    }

    /// A table that is given its `columns` is the author's; the others are a construction's.
    fn table(&mut self, table: &Table<Text>, columns: &[Align]) {
        let class = match table.kind {
            _ if !columns.is_empty() => "written",
            TableKind::Grid => "grid",
            TableKind::Derivation => "derivation",
        };
        let cell = |html: &mut Self, name, column: usize, text: &Text, mark| {
            let class = match mark {
                Mark::Plain => columns.get(column).map(|align| align.name()),
                Mark::Going => Some("going"),
                Mark::New => Some("new"),
            };
            let class = class.map(|class| format!(r#" class="{class}""#)).unwrap_or_default();
            html.tag(name, &class, |html| html.text(text));
        };
        self.out += &format!(r#"<div class="scroll"><table class="{class}">"#);
        if !table.head.is_empty() {
            self.out += "<thead><tr>";
            table
                .head
                .iter()
                .enumerate()
                .for_each(|(at, text)| cell(self, "th", at, text, Mark::Plain));
            self.out += "</tr></thead>";
        }
        for row in &table.rows {
            self.tag("tr", "", |html| {
                row.cells
                    .iter()
                    .enumerate()
                    .for_each(|(at, (text, mark))| cell(html, "td", at, text, *mark));
            });
        }
        self.out += "</table></div>";
    }

    fn text(&mut self, text: &[Inline]) {
        let mut taken = 0;
        for (index, inline) in text.iter().enumerate() {
            let clinging = match (inline, text.get(index + 1)) {
                (Inline::Math(_), Some(Inline::Words(words))) => {
                    &words[..words
                        .find(char::is_whitespace)
                        .unwrap_or(words.len())
                        .min(words.floor_char_boundary(12))]
                }
                _ => "",
            };
            match inline {
                Inline::Words(words) => self.out += &encode_text(&words[taken..]),
                // A browser would break the line between a formula and its comma.
                Inline::Math(math) if !clinging.is_empty() => {
                    let start = self.out.len();
                    mathml(math, false, &mut self.out);
                    let last = start + self.out[start..].rfind("<math").unwrap_or(0);
                    self.out.insert_str(last, r#"<span class="tied">"#);
                    self.out.extend([&*encode_text(clinging), "</span>"]);
                }
                _ => self.inline(inline),
            }
            taken = clinging.len();
        }
    }

    fn inline(&mut self, inline: &Inline) {
        match inline {
            Inline::Words(words) => self.out += &encode_text(words),
            Inline::Math(math) => mathml(math, false, &mut self.out),
            Inline::Formula(math) => {
                self.tag("span", r#" class="formula""#, |html| mathml(math, true, &mut html.out));
            }
            Inline::Code(code) => self.tag("code", "", |html| html.out += &encode_text(code)),
            Inline::Styled(emphasis, text) => {
                let name = match emphasis {
                    Emphasis::Italic => "em",
                    Emphasis::Bold => "strong",
                    Emphasis::Struck => "s",
                    Emphasis::Name => "b",
                };
                self.tag(name, "", |html| html.text(text));
            }
            Inline::Link { target, text } => {
                let text = self.document.link_text(target, text);
                self.tag("a", &format!(r#" href="{}""#, attribute(target)), |html| html.text(text));
            }
            Inline::Footnote(name) => {
                let number = self.footnotes.insert_full(name.clone()).0 + 1;
                self.out += &format!(r##"<sup><a href="#_note{number}">{number}</a></sup>"##);
            }
            Inline::Image(image) => self.image(image),
            Inline::Break => self.out += "<br>",
            Inline::ProofEnd => self.out += r#"<span class="proof-end"></span>"#,
        }
    }

    fn tag(&mut self, name: &str, attributes: &str, content: impl FnOnce(&mut Self)) {
        self.out.extend(["<", name, attributes, ">"]);
        content(self);
        self.out.extend(["</", name, ">"]);
    }
}

fn id(label: Option<&str>) -> String {
    label.map(|label| format!(r#" id="{}""#, attribute(label))).unwrap_or_default()
}

/// The same for every slide of a stage, so that its picture has the same room on each.
fn stage_look(stage: &[Frame]) -> String {
    let lines =
        stage.iter().map(|frame| plain(&frame.caption).chars().count().div_ceil(SLIDE_LINE));
    let columns = stage.iter().flat_map(|frame| &frame.tables).map(|table| table.head.len()).max();
    let rows_of =
        |frame: &Frame| frame.tables.iter().map(|table| table.rows.len() + 1).sum::<usize>();
    let (lines, rows) = (lines.max().unwrap_or(1), stage.iter().map(rows_of).max().unwrap_or(0));
    let arrangement = match (stage[0].picture.as_ref().map(Picture::size), columns) {
        (None, _) | (_, None) => "",
        (Some(size), Some(columns))
            if columns > 5 || (size.width > 3.0 * size.height && rows <= 5) =>
        {
            " stacked"
        }
        _ => " beside",
    };
    format!(r#" class="slide{arrangement}" style="--lines:{lines};--rows:{rows}""#)
}
