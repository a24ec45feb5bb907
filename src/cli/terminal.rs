//! Standard output and standard error, neither of which is sure to be open.

use std::fmt::Display;
use std::io::{ErrorKind, Write};

use crate::error::{Error, Result};

/// Writes to standard output. A reader that stops early, as `head` does, is not a fault.
pub fn print(bytes: &[u8]) -> Result<()> {
    let mut out = std::io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Error::io("write to", "standard output".as_ref(), &cause))
        }
        _ => Ok(()),
    }
}

/// Shows an error or a warning on standard error.
pub fn report(message: &impl Display) {
    let _ = std::io::stderr().write_all(format!("{message}\n").as_bytes());
}
