//! Paints a scene as SVG, PNG, DOT or TikZ. Nothing here decides where anything goes.

mod dot;
mod paint;
mod png;
mod svg;
mod tikz;

pub use dot::dot;
pub use png::{png, png_size};
pub use svg::{standalone_svg, svg};
pub use tikz::tikz;

use std::fmt;

/// A length to a hundredth of a point, with no trailing zeros.
#[derive(Clone, Copy)]
struct Short(f64);

impl fmt::Display for Short {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hundredths = (self.0 * 100.0).round() as i64;
        let (sign, whole, part) =
            (if hundredths < 0 { "-" } else { "" }, hundredths.abs() / 100, hundredths.abs() % 100);
        match part {
            0 => write!(out, "{sign}{whole}"),
            _ if part % 10 == 0 => write!(out, "{sign}{whole}.{}", part / 10),
            _ => write!(out, "{sign}{whole}.{part:02}"),
        }
    }
}
