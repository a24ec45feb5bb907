//! LaTeX formulas as [`Math`].
//!
//! pulldown-latex knows the commands; this file builds the tree from its events. Whatever the tree
//! cannot hold is an error, so that nothing is dropped unseen.

mod groups;

use std::iter::Peekable;
use std::vec::IntoIter;

use pulldown_latex::event::{
    Content, DelimiterSize, DelimiterType, Dimension, DimensionUnit, Event, Font, ScriptPosition,
    ScriptType, StateChange, Visual,
};
use pulldown_latex::{Parser, Storage};

use super::{Class, Face, Math, Notation};
use crate::error::{Error, Result, Span};

/// Bytes in one formula: a page of mathematics has a fifth of this.
const LONGEST: usize = 20_000;
/// Groups and scripts within one another.
const DEEPEST: usize = 40;
const DEFINITIONS: &[&str] = &[
    r"\def",
    r"\gdef",
    r"\edef",
    r"\xdef",
    r"\let",
    r"\futurelet",
    r"\newcommand",
    r"\renewcommand",
    r"\providecommand",
];
const MARKS_ABOVE: &str = "´‾˘ˇ˙¨`^~˚→←↔⏜⏞⎴";
const MARKS_BELOW: &str = "_⏝⏟⎵";

/// Reads a formula. `stand_in` gives the mathematics that a character stands for, if any.
pub fn read_latex(text: &str, stand_in: &dyn Fn(char) -> Option<Math>) -> Result<Math> {
    read(text, stand_in).map_err(|error| error.at(0..text.len()))
}

fn read(text: &str, stand_in: &dyn Fn(char) -> Option<Math>) -> Result<Math> {
    if text.len() > LONGEST {
        return Err(Error::new(format!("this formula is over the limit of {LONGEST} bytes"))
            .with_hint("split it into several"));
    }
    if let Some(span) = commands(text).find(|span| DEFINITIONS.contains(&&text[span.clone()])) {
        return Err(unsupported("a macro definition", "write the formula out").at(span));
    }
    let storage = Storage::new();
    let events = events(text, &storage).map_err(|message| malformed(text, &message))?;
    Reader { events: events.into_iter().peekable(), stand_in, depth: 0 }.row(None)
}

fn events<'a>(text: &'a str, storage: &'a Storage) -> Result<Vec<Event<'a>>, String> {
    Parser::new(text, storage).collect::<Result<_, _>>().map_err(|cause| {
        let report = cause.to_string();
        report.lines().next().unwrap_or_default().trim_start_matches("parsing error: ").to_owned()
    })
}

/// The parser's errors have no place, so an unknown command is found by trying each alone.
fn malformed(text: &str, message: &str) -> Error {
    let storage = Storage::new();
    let is_unknown = |span: &Span| {
        events(&text[span.clone()], &storage).is_err_and(|why| why.contains("unknown primitive"))
    };
    match commands(text).find(is_unknown).filter(|_| message.contains("unknown primitive")) {
        Some(span) => Error::new(format!("unknown LaTeX command `{}`", &text[span.clone()]))
            .with_hint("check its spelling; packages and macros are not available")
            .at(span),
        None => Error::new(format!("cannot read this formula: {message}"))
            .with_hint(r"check its braces and arguments; a dollar sign is written `\$`"),
    }
}

/// The places of the commands whose names are letters.
fn commands(text: &str) -> impl Iterator<Item = Span> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = next + text[next..].find('\\')?;
        let letters = text[start + 1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        next = text.ceil_char_boundary(start + 1 + letters.max(1));
        Some(start..start + 1 + letters)
    })
    .filter(|span| span.len() > 1)
}

fn unsupported(what: &str, hint: &str) -> Error {
    Error::new(format!("{what} cannot be set in a formula")).with_hint(hint)
}

struct Reader<'a> {
    events: Peekable<IntoIter<Event<'a>>>,
    stand_in: &'a dyn Fn(char) -> Option<Math>,
    depth: usize,
}

impl Reader<'_> {
    /// The elements up to the end of a group or cell. No `face` means TeX's own choice.
    fn row(&mut self, mut face: Option<Face>) -> Result<Math> {
        let mut items: Vec<Math> = Vec::new();
        loop {
            match self.events.peek() {
                None | Some(Event::End | Event::EnvironmentFlow(_)) => break,
                Some(&Event::StateChange(StateChange::Font(font))) => {
                    face = font.map(face_of);
                    self.events.next();
                }
                Some(_) => match (items.last_mut(), self.element(face)?) {
                    (Some(Math::Atom(word, first)), Math::Atom(more, second))
                        if face.is_some() && *first == second =>
                    {
                        word.push_str(&more);
                    }
                    // In `q_0'` the prime belongs to the letter, with the subscript under it.
                    (
                        Some(Math::Scripts { base, sub: Some(sub), sup: None }),
                        Math::Atom(prime, _),
                    ) if prime == "′" => {
                        **base = Math::Row(vec![(**base).clone(), Math::upright(prime)]);
                        **sub = Math::Row(vec![Math::Space(-0.4), (**sub).clone()]);
                    }
                    (_, item) => items.push(item),
                },
            }
        }
        mark_unary_signs(&mut items);
        Ok(if items.len() == 1 { items.remove(0) } else { Math::Row(items) })
    }

    fn element(&mut self, face: Option<Face>) -> Result<Math> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(Error::new(format!("this formula is nested over the limit of {DEEPEST}"))
                .with_hint("give its inner parts names"));
        }
        let element = match self.events.next() {
            Some(Event::Content(content)) => self.content(content, face)?,
            Some(Event::Begin(grouping)) => self.group(&grouping, face)?,
            Some(Event::Script { ty, position }) => self.scripts(ty, position, face)?,
            Some(Event::Visual(visual)) => self.visual(visual, face)?,
            Some(Event::Space { width, .. }) => Math::Space(width.map_or(0.0, ems)),
            Some(Event::StateChange(StateChange::Color(_))) => {
                return Err(unsupported("a colour or a frame", r"use \mathbf or \underline"));
            }
            // Sizes follow from the place of a formula.
            Some(Event::StateChange(_)) => Math::Row(Vec::new()),
            Some(Event::End | Event::EnvironmentFlow(_)) | None => {
                return Err(Error::new("a command in this formula lacks its argument")
                    .with_hint("put the argument in braces after it"));
            }
        };
        self.depth -= 1;
        Ok(element)
    }

    fn argument(&mut self, face: Option<Face>) -> Result<Box<Math>> {
        Ok(Box::new(match self.element(face)? {
            Math::Sign(sign, _) => Math::Sign(sign, Class::Ordinary),
            other => other,
        }))
    }

    fn content(&self, content: Content, face: Option<Face>) -> Result<Math> {
        Ok(match content {
            Content::Text("&nbsp;") => Math::Space(0.33),
            Content::Text(text) => self.text(text, face.unwrap_or(Face::Upright))?,
            // In `\{0,1\}` the comma is punctuation, not a decimal sign.
            Content::Number(digits) => {
                let face = face.filter(|&face| face != Face::Word).unwrap_or(Face::Upright);
                let number = |digits: &str| Math::Atom(digits.into(), face);
                if digits.contains(',') {
                    Notation::list(digits.split(',').map(number))
                } else {
                    number(digits)
                }
            }
            Content::Function(name) => Math::Operator(name.replace(r"\,", " ")),
            Content::LargeOp { content, .. } => Math::Operator(content.into()),
            Content::Ordinary { content: ':', .. } => Math::Sign(':', Class::Punctuation),
            Content::Ordinary { content, .. } => {
                (self.stand_in)(content).unwrap_or_else(|| ordinary(content, face))
            }
            Content::BinaryOp { content, .. } => self.sign(content, Class::Binary),
            Content::Relation { content, .. } => {
                let signs =
                    String::from_utf8_lossy(content.encode_utf8_to_buf(&mut [0; 8])).into_owned();
                match signs.parse() {
                    Ok(sign) => self.sign(sign, Class::Relation),
                    Err(_) => spaced(Math::upright(signs)),
                }
            }
            Content::Delimiter { content, size: Some(size), .. } => {
                Math::Tall(content, height(size))
            }
            Content::Delimiter { content, ty, .. } => Math::Sign(
                content,
                match ty {
                    DelimiterType::Open => Class::Open,
                    DelimiterType::Fence => Class::Relation,
                    DelimiterType::Close => Class::Close,
                },
            ),
            Content::Punctuation('.') => Math::upright('.'),
            Content::Punctuation(sign) => Math::Sign(sign, Class::Punctuation),
        })
    }

    /// `\mathbin` and `\mathrel` make a sign of any character, a stand-in too.
    fn sign(&self, sign: char, class: Class) -> Math {
        match (self.stand_in)(sign) {
            Some(math) => math.plain().parse().map_or(math, |sign| Math::Sign(sign, class)),
            None => Math::Sign(sign, class),
        }
    }

    /// The argument of `\text`, in which `$…$` is mathematics again.
    fn text(&self, text: &str, face: Face) -> Result<Math> {
        let mut items = Vec::new();
        let mut words = String::new();
        let mut letters = text.chars();
        while let Some(letter) = letters.next() {
            let inner = match letter {
                '$' => {
                    let formula: String = letters.by_ref().take_while(|&c| c != '$').collect();
                    Some(read(&formula, self.stand_in).map_err(Error::unplaced)?)
                }
                _ => (self.stand_in)(letter),
            };
            match (inner, letter) {
                (Some(inner), _) => {
                    items.extend([Math::Text(std::mem::take(&mut words), face), inner])
                }
                (None, '\\') => words.push(match letters.next() {
                    Some(' ' | ',' | ';') => ' ',
                    Some(sign) if sign.is_ascii_punctuation() => sign,
                    _ => {
                        return Err(unsupported(
                            r"a command inside \text",
                            "put it between `$` signs",
                        ));
                    }
                }),
                (None, '{' | '}') => {}
                (None, '~' | '\n' | '\t') => words.push(' '),
                (None, _) => words.push(letter),
            }
        }
        items.push(Math::Text(words, face));
        items.retain(|item| !matches!(item, Math::Text(words, _) if words.is_empty()));
        Ok(if items.len() == 1 { items.remove(0) } else { Math::Row(items) })
    }

    fn scripts(
        &mut self,
        ty: ScriptType,
        position: ScriptPosition,
        face: Option<Face>,
    ) -> Result<Math> {
        let base = Box::new(self.element(face)?);
        let below = ty == ScriptType::Subscript;
        if let Some(&Event::Content(Content::Ordinary { content: mark, .. })) = self.events.peek()
            && position == ScriptPosition::AboveBelow
            && ty != ScriptType::SubSuperscript
            && if below { MARKS_BELOW } else { MARKS_ABOVE }.contains(mark)
        {
            self.events.next();
            return Ok(Math::Accent { base, mark, below });
        }
        let sub = (ty != ScriptType::Superscript).then(|| self.argument(face)).transpose()?;
        let sup = (!below).then(|| self.argument(face)).transpose()?;
        Ok(match position {
            ScriptPosition::Right => Math::Scripts { base, sub, sup },
            _ => Math::Limits { base, under: sub, over: sup },
        })
    }

    fn visual(&mut self, visual: Visual, face: Option<Face>) -> Result<Math> {
        Ok(match visual {
            Visual::SquareRoot => Math::Root { radicand: self.argument(face)?, index: None },
            Visual::Root => {
                Math::Root { radicand: self.argument(face)?, index: Some(self.argument(face)?) }
            }
            Visual::Fraction(rule) => Math::Fraction {
                above: self.argument(face)?,
                below: self.argument(face)?,
                ruled: rule.is_none_or(|thickness| thickness.value > 0.0),
            },
            Visual::Negation => {
                let struck = match self.element(face)? {
                    Math::Sign(sign, _) => unicode_normalization::char::compose(sign, '\u{338}'),
                    _ => None,
                };
                let refusal = || unsupported("this negation", r"use a sign such as \neq or \notin");
                Math::Sign(struck.ok_or_else(refusal)?, Class::Relation)
            }
        })
    }
}

/// As in TeX, a binary sign that lacks an operand gets no space: `-1`, `a^{+}`.
fn mark_unary_signs(items: &mut [Math]) {
    use Class::{Binary, Close, Open, Ordinary, Punctuation, Relation};
    for at in 0..items.len() {
        let before = at.checked_sub(1).map(|before| &items[before]);
        let lacks_operand =
            matches!(before, None | Some(Math::Sign(_, Binary | Relation | Open | Punctuation)))
                || matches!(
                    items.get(at + 1),
                    None | Some(Math::Sign(_, Relation | Close | Punctuation))
                );
        if let Math::Sign(_, class @ Binary) = &mut items[at]
            && lacks_operand
        {
            *class = Ordinary;
        }
    }
}

fn ordinary(letter: char, face: Option<Face>) -> Math {
    // The parser gives the micro and diameter signs for `\mu` and `\varnothing`.
    let letter = match letter {
        'µ' => 'μ',
        '⌀' => '∅',
        other => other,
    };
    let slanted = Face::Italic.styled(letter) != letter && !('Α'..='Ω').contains(&letter);
    let usual = if slanted { Face::Italic } else { Face::Upright };
    Math::Atom(letter.into(), face.filter(|_| letter.is_alphabetic()).unwrap_or(usual))
}

fn spaced(relation: Math) -> Math {
    Math::Row(vec![Math::Space(0.28), relation, Math::Space(0.28)])
}

fn face_of(font: Font) -> Face {
    match font {
        Font::UpRight => Face::Upright,
        Font::Italic => Face::Word,
        Font::Bold => Face::Bold,
        Font::BoldItalic | Font::BoldSymbol => Face::BoldItalic,
        Font::Script | Font::BoldScript => Face::Script,
        Font::Fraktur | Font::BoldFraktur => Face::Fraktur,
        Font::DoubleStruck | Font::DoubleStruckItalic => Face::Blackboard,
        Font::Monospace => Face::Mono,
        Font::SansSerif
        | Font::SansSerifItalic
        | Font::SansSerifBoldItalic
        | Font::BoldSansSerif => Face::Sans,
    }
}

fn height(size: DelimiterSize) -> f32 {
    match size {
        DelimiterSize::Big => 1.2,
        DelimiterSize::BIG => 1.8,
        DelimiterSize::Bigg => 2.4,
        DelimiterSize::BIGG => 3.0,
    }
}

/// For type of 11 pt, and no wider than a line.
fn ems(length: Dimension) -> f32 {
    let points = match length.unit {
        DimensionUnit::Em => 11.0,
        DimensionUnit::Mu => 11.0 / 18.0,
        DimensionUnit::Ex => 4.7,
        DimensionUnit::Pt | DimensionUnit::Bp | DimensionUnit::Dd => 1.0,
        DimensionUnit::Pc | DimensionUnit::Cc => 12.0,
        DimensionUnit::In => 72.0,
        DimensionUnit::Cm => 28.35,
        DimensionUnit::Mm => 2.835,
        DimensionUnit::Sp => 0.0,
    };
    (length.value * points / 11.0).clamp(-20.0, 20.0)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::error::Source;

    fn formula(text: &str) -> Result<Math> {
        read_latex(text, &|_| None).map_err(|error| error.within(&Source::new("formula", text)))
    }

    #[test]
    fn the_usual_notation_is_read() {
        for (latex, plain) in [
            (r"\Sigma^* \to \mathcal{P}(Q)", "Σ* → 𝒫(Q)"),
            (r"\{0,1\} \not\subseteq \mathbb{N}", "{0, 1} ⊈ ℕ"),
            (r"\bigcup_{q \in R} E(q_0)", "⋃_{q ∈ R}E(q₀)"),
            (r"-1 - \frac{a}{2}", "−1 − (a)/(2)"),
            (r"\begin{cases} a & \text{if $q_1$ is} \\ b \\ \end{cases}", "{a if q₁ is; b"),
        ] {
            assert_eq!(formula(latex).unwrap().plain(), plain);
        }
    }

    #[test]
    fn what_cannot_be_set_is_an_error_at_its_place() {
        let unknown = formula(r"é \cup \cupp b").unwrap_err();
        assert_eq!(unknown.message(), r"unknown LaTeX command `\cupp`");
        assert_eq!(unknown.position(), Some((1, 8)));
        let deep = "{".repeat(5_000) + &"}".repeat(5_000);
        for latex in [r"\frac{a}", r"\color{red} a", r"\def\a{\a}\a", r"\text{\alpha}", &deep] {
            assert!(formula(latex).unwrap_err().hint().is_some(), "{latex}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn any_text_is_read_or_refused_with_a_place(
            text in r"(\\(frac|text|left|right|sqrt|not|hat|kern|begin\{cases\}|end\{cases\}|\\|)|[{}^_&%$ 1a.,(\[\]é∪𝒫]){0,16}"
        ) {
            prop_assert!(formula(&text).err().is_none_or(|error| error.position().is_some()));
        }
    }
}
