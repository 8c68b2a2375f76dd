//! One error type for the whole program: a cause, and where possible a place and a cure.

use std::ops::Range;

/// Edit distance is quadratic, so a huge name or list must not be measured.
const LONGEST_MISSPELT_NAME: usize = 60;
const MOST_CANDIDATES: usize = 10_000;

pub type Result<T> = std::result::Result<T, Error>;

/// Why the work could not be done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    BadInput,
    /// The input is well formed, but the work or the result is too big.
    Limit,
    /// Nobody waits for this run any more.
    Cancelled,
}

/// What a cure asks of the user. Not everyone has a command line: a guest and a script have none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CureKind {
    /// It can be followed anywhere.
    General,
    /// It names a flag or a command.
    CommandLine,
    /// It names the flag that raises a limit.
    RaiseLimit,
}

/// Boxed, so that the `Result` of every step fits a register.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}", .0.cause)]
pub struct Error(Box<Details>);

/// What an [`Error`] holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Details {
    pub kind: ErrorKind,
    pub cause: String,
    pub cure: Option<String>,
    pub cure_kind: CureKind,
    /// The file or option that holds the fault.
    pub origin: Option<String>,
    pub place: Option<Place>,
}

/// The part of a text that an error points at.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// Counted from 1.
    pub line: usize,
    pub line_text: String,
    /// Bytes of `line_text`.
    pub span: Range<usize>,
}

impl Place {
    /// Counted in characters, from 1.
    pub fn column(&self) -> usize {
        self.line_text[..self.span.start].chars().count() + 1
    }
}

impl std::ops::Deref for Error {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl Error {
    fn new(kind: ErrorKind, cause: String) -> Self {
        let cure_kind = CureKind::General;
        Self(Box::new(Details { kind, cause, cure: None, cure_kind, origin: None, place: None }))
    }

    /// The input or an option is wrong.
    pub fn bad(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::BadInput, cause.into())
    }

    /// The work has passed the limit that `flag` raises.
    pub fn limit(cause: impl Into<String>, flag: &str) -> Self {
        Self::new(ErrorKind::Limit, cause.into()).limit_cure(format!("raise the limit with {flag} N"))
    }

    /// Ends a run that nobody waits for.
    pub fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "stopped".into())
    }

    /// Says what the user can do about it, in place of any earlier cure.
    pub fn cure(self, cure: impl Into<String>) -> Self {
        self.with_cure(CureKind::General, Some(cure.into()))
    }

    /// A cure that names a flag or a command.
    pub fn command_line_cure(self, cure: impl Into<String>) -> Self {
        self.with_cure(CureKind::CommandLine, Some(cure.into()))
    }

    /// A cure that names the flag which raises a limit.
    pub fn limit_cure(self, cure: impl Into<String>) -> Self {
        self.with_cure(CureKind::RaiseLimit, Some(cure.into()))
    }

    /// Takes over the cure of the error that this one stands for.
    pub fn cure_of(self, other: &Self) -> Self {
        self.with_cure(other.cure_kind, other.cure.clone())
    }

    fn with_cure(mut self, kind: CureKind, cure: Option<String>) -> Self {
        self.0.cure = cure;
        self.0.cure_kind = kind;
        self
    }

    /// Proposes the candidate nearest to a misspelt `name`, or else lists the candidates.
    pub fn suggest<S: AsRef<str>>(self, name: &str, candidates: impl IntoIterator<Item = S>) -> Self {
        let candidates: Vec<String> = candidates.into_iter().map(|c| c.as_ref().to_owned()).collect();
        match nearest(name, &candidates) {
            Some(near) => self.cure(format!("did you mean `{near}`?")),
            None if candidates.is_empty() => self,
            None => self.cure(format!("expected one of: {}", super::prose::joined(&candidates, ", "))),
        }
    }

    /// Points at the bytes `span` of `text`.
    pub fn at(mut self, text: &str, span: Range<usize>) -> Self {
        let boundary = |at: usize| (0..=at.min(text.len())).rfind(|&i| text.is_char_boundary(i)).unwrap_or(0);
        let start = boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |i| i + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |i| start + i);
        self.0.place = Some(Place {
            line: text[..line_start].matches('\n').count() + 1,
            line_text: text[line_start..line_end].to_owned(),
            span: start - line_start..boundary(span.end).clamp(start, line_end) - line_start,
        });
        self
    }

    /// The span is cut to fit its line.
    pub fn placed(self, place: Place) -> Self {
        let mut error = self.at(&place.line_text, place.span);
        if let Some(placed) = &mut error.0.place {
            placed.line = place.line;
        }
        error
    }

    /// Names the file or option, unless an inner reader already has.
    pub fn within(mut self, origin: &str) -> Self {
        self.0.origin.get_or_insert_with(|| origin.to_owned());
        self
    }

    /// Place, cause and cure on one line, for a status bar.
    pub fn one_line(&self) -> String {
        let place = self.place.as_ref().map(|p| format!("line {}, column {}: ", p.line, p.column()));
        let cure = self.cure.as_ref().map(|cure| format!("; {cure}"));
        format!("{}{}{}", place.unwrap_or_default(), self.cause, cure.unwrap_or_default())
    }
}

/// The candidate that `name` is most likely a slip of the hand for.
pub fn nearest<'a, S: AsRef<str>>(name: &str, candidates: &'a [S]) -> Option<&'a str> {
    let length = name.chars().count();
    if length > LONGEST_MISSPELT_NAME {
        return None;
    }
    let name = name.to_lowercase();
    let distance = |candidate: &str| strsim::osa_distance(&name, &candidate.to_lowercase());
    let near = candidates
        .iter()
        .take(MOST_CANDIDATES)
        .map(AsRef::as_ref)
        .min_by_key(|candidate| distance(candidate))?;
    // About one slip in three letters.
    (distance(near) <= (length + 1) / 3).then_some(near)
}
