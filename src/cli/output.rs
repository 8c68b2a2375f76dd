//! Writing to standard output and standard error, neither of which may panic.

use std::io::{ErrorKind, Write};

use crate::model::{Error, Result};

/// If even that fails, there is nowhere to say so.
pub fn write_error(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// A reader that has gone away is no fault, and the command still ends with the status of its answer.
pub fn unless_unread(error: std::io::Error) -> Result<()> {
    match error.kind() {
        ErrorKind::BrokenPipe => Ok(()),
        kind => Err(Error::bad(format!("the output cannot be written: {kind}"))),
    }
}

/// Writes and flushes.
pub fn write_out(text: &str) -> Result<()> {
    let mut out = std::io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush()).or_else(unless_unread)
}
