//! One small tree for all mathematics: names, expressions and formulas.

#[derive(Clone, Debug, PartialEq)]
pub enum Math {
    Row(Vec<Math>),
    /// Letters, digits or other ordinary characters, as typed: `a` is made italic by its face.
    Atom(String, Face),
    /// An operator, bracket or comma; its class decides the space round it.
    Sign(char, Class),
    /// Space, in ems.
    Space(f32),
    Scripts {
        base: Box<Math>,
        sub: Option<Box<Math>>,
        sup: Option<Box<Math>>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Face {
    /// Maths italic, a letter at a time.
    Italic,
    /// Text italic, for a name of several letters.
    Word,
    Upright,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Ordinary,
    Binary,
    Relation,
    Open,
    Close,
    Punctuation,
}

impl Math {
    pub fn upright(text: impl Into<String>) -> Self {
        Self::Atom(text.into(), Face::Upright)
    }

    pub fn with_sub(self, sub: Self) -> Self {
        Self::Scripts { base: Box::new(self), sub: Some(Box::new(sub)), sup: None }
    }

    pub fn with_sup(self, raised: Self) -> Self {
        match self {
            Self::Scripts { base, sub, sup: None } => {
                Self::Scripts { base, sub, sup: Some(Box::new(raised)) }
            }
            base => Self::Scripts { base: Box::new(base), sub: None, sup: Some(Box::new(raised)) },
        }
    }

    /// The nearest that Unicode text comes: `q₀`, `(a ∪ b)*`.
    pub fn plain(&self) -> String {
        let mut text = String::new();
        self.write_plain(&mut text);
        text.trim().to_owned()
    }

    fn write_plain(&self, out: &mut String) {
        match self {
            Self::Row(items) => items.iter().for_each(|item| item.write_plain(out)),
            Self::Atom(text, _) => out.push_str(text),
            Self::Sign('∗', Class::Ordinary) => out.push('*'),
            Self::Sign(sign, Class::Binary | Class::Relation) => out.extend([' ', *sign, ' ']),
            Self::Sign(sign, Class::Punctuation) => out.extend([*sign, ' ']),
            Self::Sign(sign, _) => out.push(*sign),
            Self::Space(_) => out.push(' '),
            Self::Scripts { base, sub, sup } => {
                base.write_plain(out);
                if let Some(sub) = sub {
                    write_script(out, &sub.plain(), '_', ("0123456789.", "₀₁₂₃₄₅₆₇₈₉."));
                }
                if let Some(sup) = sup {
                    write_script(out, &sup.plain(), '^', ("0123456789+*′n", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺*′ⁿ"));
                }
            }
        }
    }
}

fn write_script(out: &mut String, script: &str, marker: char, (full, small): (&str, &str)) {
    let shrink = |letter| small.chars().nth(full.chars().position(|known| known == letter)?);
    match script.chars().map(shrink).collect::<Option<String>>() {
        Some(shrunk) => out.push_str(&shrunk),
        None if script.chars().count() == 1 => {
            out.extend([marker].into_iter().chain(script.chars()))
        }
        None => out.push_str(&format!("{marker}{{{script}}}")),
    }
}
