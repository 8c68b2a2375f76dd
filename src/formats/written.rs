//! What every writer returns.

/// A text to print or to save.
#[derive(Clone, Debug, PartialEq)]
pub struct Written {
    pub text: String,
    /// Warnings about what the format could not hold.
    pub losses: Vec<String>,
}

impl Written {
    /// With nothing lost.
    pub fn whole(text: String) -> Self {
        Self { text, losses: Vec::new() }
    }
}
