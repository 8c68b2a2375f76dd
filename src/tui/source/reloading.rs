//! Follows the changes that other programs make to an input's file.

use super::Source;
use crate::engine::Waker;
use crate::formats::{Input, Reading};
use crate::model::Result;
use crate::tui::loading::{Loading, SlowFile, Status};

impl Source {
    fn file_name(&self) -> String {
        self.input.origin()
    }

    /// Takes in a change made by another program. Returns whether there is news to show.
    pub fn reload(&mut self, reading: &Reading, wake: &Waker) -> bool {
        // A file that keeps changing must not start one reader after another.
        if let Some(loading) = &self.reloading {
            if let Some(read) = loading.poll() {
                self.reloading = None;
                self.take_reloaded(read);
            }
            return true;
        }
        let Some(path) = self.input.path.clone() else { return false };
        let stamp = self.disk.stamp(&path);
        if std::mem::replace(&mut self.seen_as, stamp) == stamp {
            return false;
        }
        if self.has_edits() {
            self.hold_back_change();
        } else if let Some(file) = SlowFile::at(&path, self.disk) {
            self.reloading = Some(Loading::start(file, reading, wake, move |reading| reading.file(&path)));
        } else {
            self.take_reloaded(reading.file(&path));
        }
        true
    }

    fn has_edits(&self) -> bool {
        self.has_unsaved_edits || self.has_faulty_edits
    }

    fn hold_back_change(&mut self) {
        let name = self.file_name();
        self.trouble =
            Some(format!("{name} has changed on disk. Your edits are kept; saving will ask which to keep."));
    }

    fn take_reloaded(&mut self, read: Result<Input>) {
        match read {
            _ if self.has_edits() => self.hold_back_change(),
            Ok(input) => {
                self.input = input;
                self.edited = None;
                self.has_unsaved_word = false;
                self.trouble = None;
                self.version += 1;
            }
            Err(error) => {
                let name = self.file_name();
                self.trouble = Some(format!("{name}, {}. This is the last good version.", error.one_line()));
            }
        }
    }

    /// Of a reload that takes long enough to be shown.
    pub fn reload_status(&self) -> Option<&Status> {
        self.reloading.as_ref().map(|loading| &loading.status).filter(|status| status.is_noticeable())
    }

    /// Returns whether there was a reload on screen to stop.
    pub fn stop_reloading(&mut self) -> bool {
        if self.reload_status().is_none() {
            return false;
        }
        self.reloading = None;
        let name = self.file_name();
        self.trouble = Some(format!(
            "Stopped reloading {name}. This is the version from before; :open reads the new one."
        ));
        true
    }

    /// Blocks until a reload has its result.
    pub fn wait(&mut self) {
        if let Some(loading) = &mut self.reloading {
            loading.wait();
        }
    }
}
