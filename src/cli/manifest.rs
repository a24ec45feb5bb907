//! The record, in a folder of steps, of the files that we wrote there.
//!
//! A name such as `07-rip.svg` does not prove that a file is ours, so each is listed with a
//! fingerprint of its content. A file that the user made or has since edited is left alone.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};

pub const NAME: &str = ".kleenefig-steps";

#[derive(Default)]
pub struct Manifest(BTreeMap<String, String>);

/// Should another compiler hash differently, old files merely stay.
pub fn fingerprint(bytes: &[u8]) -> String {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    format!("{:016x}", hasher.finish())
}

impl Manifest {
    pub fn add(&mut self, name: &str, fingerprint: String) {
        self.0.insert(name.to_owned(), fingerprint);
    }

    pub fn text(&self) -> String {
        self.0.iter().map(|(name, fingerprint)| format!("{fingerprint} {name}\n")).collect()
    }

    /// The files that an earlier run wrote in `folder`, that are unchanged, and that this lacks.
    pub fn stale_files(&self, folder: &Path) -> Vec<PathBuf> {
        let earlier = std::fs::read_to_string(folder.join(NAME)).unwrap_or_default();
        let stale = |line: &str| {
            let (recorded, name) = line.split_once(' ')?;
            let path = folder.join(name);
            let candidate = !self.0.contains_key(name)
                && path.file_name()? == name
                && path.symlink_metadata().ok()?.is_file();
            (candidate && fingerprint(&std::fs::read(&path).ok()?) == recorded).then_some(path)
        };
        earlier.lines().filter_map(stale).collect()
    }
}
