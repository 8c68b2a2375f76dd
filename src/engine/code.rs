//! Pseudo-code, whose lines have names.

/// Declares a module with a [`Line`] for each name, and `CODE` for the whole text:
///
/// ```text
/// pseudo_code!(mod line {
///     START: "mark the initial states",
///     FOLLOW: "    and all that follow a marked state",
/// });
/// ```
macro_rules! pseudo_code {
    ($visibility:vis mod $module:ident { $($name:ident: $text:expr),+ $(,)? }) => {
        // A line such as a loop's head may have no step of its own.
        #[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms)]
        $visibility mod $module {
            enum Index { $($name),+ }
            pub const CODE: &[&str] = &[$($text),+];
            $(pub const $name: $crate::engine::Line =
                $crate::engine::Line::new(CODE, Index::$name as usize);)+
        }
    };
}
pub(crate) use pseudo_code;

/// A line of an algorithm's pseudo-code, and the code that it is part of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Line {
    code: &'static [&'static str],
    index: usize,
}

impl Line {
    /// For a step that has no code, such as a race's.
    pub const NONE: Self = Self::new(&[], 0);

    /// What [`pseudo_code!`] calls.
    pub const fn new(code: &'static [&'static str], index: usize) -> Self {
        Self { code, index }
    }

    /// The same line of a variant of the code, which has the same lines in other words.
    pub fn reworded(self, code: &'static [&'static str]) -> Self {
        #[cfg(test)]
        assert_eq!(code.len(), self.code.len());
        Self { code, ..self }
    }

    pub fn code(self) -> &'static [&'static str] {
        self.code
    }

    /// Counted from 1. It is 0 where there is no code.
    pub fn number(self) -> usize {
        if self.code.is_empty() { 0 } else { self.index + 1 }
    }

    pub fn text(self) -> Option<&'static str> {
        self.code.get(self.index).copied()
    }
}
