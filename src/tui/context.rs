//! What an app is given. A guest's app is an ordinary one that is given less.

use std::sync::Arc;

use super::audience::Audience;
use super::drafts::Drafts;
use super::keys::Command;
use super::notice::Notice;
use super::progress::Progress;
use super::recent::RecentFiles;
use super::room::Voter;
use crate::engine::Waker;
use crate::formats::Reading;
use crate::model::{CureKind, Error};
use crate::panes::{Look, Patience, Tone};

/// What every screen may need: how to read, how to draw, and whose app this is.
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
    /// Where a viewer's checked answers go, if the presenter has put an exercise to the room.
    pub(super) voter: Option<Voter>,
    pub recent_files: RecentFiles,
    pub progress: Progress,
    /// The thread that checks an answer holds a copy for as long as it runs.
    pub(super) turn_to_check: Arc<()>,
    /// Only the app on the user's own terminal keeps unsaved work.
    pub drafts: Option<Drafts>,
    /// Shown in place of the hints until the next key.
    pub(super) notice: Option<Notice>,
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
            voter: None,
            recent_files: RecentFiles::default(),
            drafts: None,
            progress: Progress::default(),
            turn_to_check: Arc::default(),
            notice: None,
        }
    }

    /// Shows a message until the next key.
    pub(super) fn notify(&mut self, tone: Tone, text: impl Into<String>) {
        self.notice = Some(Notice::new(tone, text));
    }

    /// The same, in the tone of a warning.
    pub(super) fn warn(&mut self, text: impl Into<String>) {
        self.notify(Tone::Warning, text);
    }

    /// While there is one, the viewer is kept to its exercise.
    pub(super) fn open_vote(&self) -> Option<&Voter> {
        self.voter.as_ref().filter(|voter| voter.ballot_box.is_open())
    }

    /// Whether a command is of any use to this user.
    pub(super) fn offers(&self, command: Command) -> bool {
        match command {
            Command::AskRoom => self.audience.is_some(),
            Command::Exercise | Command::Rejoin | Command::Apply | Command::Colon | Command::Options => {
                self.open_vote().is_none()
            }
            _ => self.has_disk() || !command.needs_a_disk(),
        }
    }

    /// A guest has none.
    pub(super) fn has_disk(&self) -> bool {
        self.reading.disk.check().is_ok()
    }
}

/// The error for what would take a viewer away from the presenter's exercise.
pub fn kept_to_exercise() -> Error {
    Error::bad("this exercise stays until the presenter reveals the answers")
        .cure("Ctrl-c leaves the lecture")
}

/// Gives the error a cure that this user can follow: a guest has no command line to raise a limit on.
pub fn advised(error: Error, is_guest: bool) -> Error {
    if is_guest && error.cure_kind == CureKind::RaiseLimit {
        error.cure("a guest's limits are low; run nerode at home for more")
    } else {
        error
    }
}
