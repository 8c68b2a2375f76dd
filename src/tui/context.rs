//! What an app is given. A guest's app is an ordinary one that is given less.

use std::sync::Arc;

use super::Audience;
use crate::engine::Waker;
use crate::formats::Reading;
use crate::model::{CureKind, Error};
use crate::panes::{Look, Patience, Tone};

pub struct Context {
    /// With the limits, and the disk if there is one.
    pub reading: Reading,
    pub look: Look,
    pub patience: Patience,
    /// Tells the event loop that a worker has news.
    pub wake: Waker,
    /// A guest keeps few screens and only the top one's run, and cannot raise a limit.
    pub is_guest: bool,
    /// Who watches this app.
    pub audience: Option<Arc<dyn Audience>>,
    /// Whether this is a viewer's own copy, with a presenter to go back to.
    pub can_follow: bool,
    /// Shown in place of the hints until the next key.
    pub(super) notice: Option<(Tone, String)>,
}

impl Context {
    /// For an app that waits for its workers.
    pub fn new(reading: Reading, look: Look) -> Self {
        Self {
            reading,
            look,
            patience: Patience::Wait,
            wake: Arc::new(|| ()),
            is_guest: false,
            audience: None,
            can_follow: false,
            notice: None,
        }
    }

    pub(super) fn say(&mut self, text: impl Into<String>) {
        self.notice = Some((Tone::Warning, text.into()));
    }
}

/// A guest has no command line.
pub fn advised(error: Error, is_guest: bool) -> Error {
    if is_guest && error.cure_kind == CureKind::RaiseLimit {
        error.cure("a guest's limits are low; run nerode at home for more")
    } else {
        error
    }
}
