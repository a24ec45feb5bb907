//! Cuts a document into slides: at each heading and rule, and at each step of a construction.

use super::document::{Block, Document, FigureId, Statement, Text};

pub struct Slide {
    /// The last heading so far.
    pub title: Text,
    /// Whether the heading is new, and so gets a bookmark.
    pub is_first: bool,
    pub label: Option<String>,
    pub blocks: Vec<Block>,
    /// Single pictures side by side under the text, or one sequence, which has a slide a step.
    pub figures: Vec<FigureId>,
}

pub fn cut(document: &Document, solutions: bool) -> Vec<Slide> {
    let mut deck = Deck { document, solutions, slides: Vec::new() };
    deck.begin(document.front.title.clone(), None, false);
    document.blocks.iter().for_each(|block| deck.add(block));
    deck.slides.retain(|slide| slide.is_first || !slide.is_blank());
    deck.slides
}

impl Slide {
    pub fn is_blank(&self) -> bool {
        self.blocks.is_empty() && self.figures.is_empty()
    }
}

struct Deck<'a> {
    document: &'a Document,
    solutions: bool,
    slides: Vec<Slide>,
}

impl Deck<'_> {
    fn begin(&mut self, title: Text, label: Option<String>, is_first: bool) {
        self.slides.push(Slide { title, is_first, label, blocks: Vec::new(), figures: Vec::new() });
    }

    /// The last slide, or a new one under the same title if the last `is_full`.
    fn slide(&mut self, is_full: impl Fn(&Slide) -> bool) -> &mut Slide {
        if let Some(full) = self.slides.last().filter(|slide| is_full(slide)) {
            self.begin(full.title.clone(), None, false);
        }
        self.slides.last_mut().expect("a deck begins with a slide")
    }

    fn add(&mut self, block: &Block) {
        let has_figures = |slide: &Slide| !slide.figures.is_empty();
        match block {
            Block::Heading { label, text, .. } => self.begin(text.clone(), label.clone(), true),
            Block::Rule => drop(self.slide(|slide| !slide.is_blank())),
            Block::Figures(ids) => {
                let is_sequence = |id: &FigureId| self.document.figures[id.0].is_sequence();
                for group in
                    ids.chunk_by(|first, second| !is_sequence(first) && !is_sequence(second))
                {
                    let alone = self.document.figures[group[0].0].is_sequence();
                    let slide =
                        self.slide(|slide| has_figures(slide) || (alone && !slide.is_blank()));
                    slide.figures.extend(group);
                }
            }
            Block::Solution(body) if self.solutions => {
                body.iter().for_each(|inner| self.add(inner))
            }
            Block::Solution(_) => {}
            // From its first figure on, a statement needs slides of its own.
            Block::Statement { kind, label, body } => {
                let is_text =
                    |inner: &&Block| !matches!(inner, Block::Figures(_) | Block::Solution(_));
                let text: Vec<Block> = body.iter().take_while(is_text).cloned().collect();
                let rest = &body[text.len()..];
                let is_bare_solution = *kind == Statement::Solution
                    && matches!(&text[..], [Block::Paragraph(lead)] if lead.len() <= 2);
                let opening = Block::Statement { kind: *kind, label: label.clone(), body: text };
                // The word "Solution" alone is not worth a slide.
                if !is_bare_solution {
                    self.slide(has_figures).blocks.push(opening);
                }
                rest.iter().for_each(|inner| self.add(inner));
            }
            _ => self.slide(has_figures).blocks.push(block.clone()),
        }
    }
}
