//! What `-o` and `--format` ask for.

use std::path::{Path, PathBuf, is_separator};

use crate::error::{Error, Result};
use crate::export::Format;

#[derive(Debug, PartialEq)]
pub enum Destination {
    /// One file; standard output if there is no path.
    Single { path: Option<PathBuf>, content: Content },
    /// A file for each figure and format.
    Folder { path: PathBuf, formats: Vec<Format> },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Result(Format),
    Handout(Format),
}

impl Destination {
    pub fn new(path: Option<&Path>, formats: &[Format], slides: bool) -> Result<Self> {
        let path = path.filter(|&path| path != "-");
        if let Some(path) = path.filter(|path| is_folder(path)) {
            return Self::folder(path, formats);
        }
        let extension =
            path.and_then(Path::extension).map(|it| it.to_string_lossy().to_lowercase());
        let named = extension.as_deref().map(|extension| match extension {
            "gv" => Ok(Format::Dot),
            "htm" => Ok(Format::Html),
            "tikz" => Ok(Format::Tex),
            other => other.parse(),
        });
        let format = match (formats, named) {
            ([], None) => Format::Text,
            ([], Some(named)) => named?,
            (&[asked], Some(Ok(named))) if asked != named && named != Format::Text => {
                return Err(Error::new(format!(
                    "-o names a .{named} file, but --format is {asked}"
                ))
                .with_hint("leave --format out, or change the extension"));
            }
            (&[asked], _) => asked,
            _ => {
                return Err(Error::new("several formats need a folder to go into")
                    .with_hint("end the path with a slash, as in -o steps/"));
            }
        };
        let content = match format {
            Format::Html => Content::Handout(format),
            Format::Pdf if slides || formats.is_empty() => Content::Handout(format),
            _ => Content::Result(format),
        };
        Ok(Self::Single { path: path.map(Path::to_owned), content })
    }

    fn folder(path: &Path, formats: &[Format]) -> Result<Self> {
        if let Some(other) = formats.iter().find(|format| !format.is_figure()) {
            return Err(Error::new(format!("a folder takes figures, and {other} is not one"))
                .with_hint(format!("use dot, svg, png, pdf or tex, or write -o NAME.{other}")));
        }
        let mut formats =
            if formats.is_empty() { &Format::STEP_DEFAULTS } else { formats }.to_vec();
        formats.sort();
        formats.dedup();
        Ok(Self::Folder { path: path.to_owned(), formats })
    }
}

fn is_folder(path: &Path) -> bool {
    path.to_string_lossy().ends_with(is_separator)
        || path.is_dir()
        || (path.extension().is_none() && !path.exists())
}
