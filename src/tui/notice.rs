//! What is said under a screen.

use crate::panes::Tone;

/// A short message to the user.
#[derive(Clone)]
pub struct Notice {
    pub tone: Tone,
    pub text: String,
}

impl Notice {
    pub fn new(tone: Tone, text: impl Into<String>) -> Self {
        Self { tone, text: text.into() }
    }
}
