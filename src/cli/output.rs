//! Writing to standard output and standard error, neither of which may panic.

use std::io::{ErrorKind, Write};

use crate::model::{Error, Result};

/// If even that fails, there is nowhere to say so.
pub fn write_error(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// A reader that has gone away is no fault: the program just ends.
pub fn output_error(error: std::io::Error) -> Error {
    match error.kind() {
        ErrorKind::BrokenPipe => Error::cancelled(),
        kind => Error::bad(format!("the output cannot be written: {kind}")),
    }
}

/// Writes and flushes.
pub fn write_out(text: &str) -> Result<()> {
    let mut out = std::io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush()).map_err(output_error)
}
