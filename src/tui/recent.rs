//! The files that were last opened or saved, kept from one run of the program to the next.

use std::io::Read;
use std::path::{Path, PathBuf};

use crate::formats::Disk;

const MOST_OFFERED: usize = 5;
/// More are kept than offered, since some will be gone.
const MOST_KEPT: usize = 20;
const MOST_BYTES_READ: u64 = 1 << 16;

/// A list on disk, with one absolute path a line and the newest first. It is only a convenience, so nothing
/// that goes wrong with it is an error. The default remembers nothing.
#[derive(Default)]
pub struct RecentFiles {
    list: Option<PathBuf>,
}

impl RecentFiles {
    /// Those of the user who runs the program.
    pub fn of_user(disk: Disk) -> Self {
        disk.state_folder().map(|folder| Self::kept_in(&folder)).unwrap_or_default()
    }

    pub(super) fn kept_in(folder: &Path) -> Self {
        Self { list: Some(folder.join("recent")) }
    }

    fn read(&self, disk: Disk) -> Option<Vec<String>> {
        // Opening a pipe would block.
        let list = self.list.as_ref().filter(|list| disk.stamp(list).is_some())?;
        let mut bytes = Vec::new();
        disk.open(list).ok()?.take(MOST_BYTES_READ).read_to_end(&mut bytes).ok()?;
        Some(newest(String::from_utf8_lossy(&bytes).lines()))
    }

    /// The newest few that are still there.
    pub(super) fn offered(&self, disk: Disk) -> Vec<PathBuf> {
        let paths = self.read(disk).unwrap_or_default().into_iter().map(PathBuf::from);
        paths.filter(|path| disk.stamp(path).is_some()).take(MOST_OFFERED).collect()
    }

    /// Puts these files first.
    pub(super) fn remember(&self, paths: &[PathBuf], disk: Disk) {
        let Some(list) = self.list.as_ref().filter(|_| !paths.is_empty()) else { return };
        let resolved: Vec<PathBuf> = paths.iter().filter_map(|path| disk.resolved(path)).collect();
        let old = self.read(disk).unwrap_or_default();
        let new =
            newest(resolved.iter().filter_map(|path| path.to_str()).chain(old.iter().map(String::as_str)));
        if new != old {
            disk.make_folder_for(list);
            let _ = disk.save(list, &(new.join("\n") + "\n"));
        }
    }
}

/// The first of the paths that the list can hold, each once.
fn newest<'a>(paths: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut kept: Vec<String> = Vec::new();
    for path in paths.filter(|path| Path::new(path).is_absolute() && !path.contains(char::is_control)) {
        if kept.len() < MOST_KEPT && kept.iter().all(|known| known != path) {
            kept.push(path.into());
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    fn new_file(folder: &Path, name: &str) -> PathBuf {
        std::fs::write(folder.join(name), "a*").unwrap();
        folder.join(name).canonicalize().unwrap()
    }

    #[test]
    fn the_newest_files_that_still_exist_are_offered_once() {
        let folder = tempfile::tempdir().unwrap();
        let recent = RecentFiles::kept_in(&folder.path().join("state/nerode"));
        let files: Vec<PathBuf> = (0..8).map(|index| new_file(folder.path(), &index.to_string())).collect();
        for index in [0, 1, 2, 3, 4, 5, 6, 7, 5] {
            recent.remember(&files[index..=index], Disk::Local);
        }
        std::fs::remove_file(&files[6]).unwrap();
        assert_eq!(recent.offered(Disk::Local), [5, 7, 4, 3, 2].map(|index| files[index].clone()));
        assert!(recent.offered(Disk::Absent).is_empty());
    }

    #[test]
    fn a_corrupt_list_is_replaced() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("recent"), b"\xff\0\n/\0\n/\nCargo.toml\n").unwrap();
        let recent = RecentFiles::kept_in(folder.path());
        assert!(recent.offered(Disk::Local).is_empty());
        let files = [new_file(folder.path(), "homework")];
        recent.remember(&files, Disk::Local);
        assert_eq!(recent.offered(Disk::Local), files);
    }

    #[test]
    fn a_list_that_cannot_be_written_stays_empty() {
        let folder = tempfile::tempdir().unwrap();
        let files = [new_file(folder.path(), "no-folder")];
        let recent = RecentFiles::kept_in(&files[0]);
        recent.remember(&files, Disk::Local);
        assert!(recent.offered(Disk::Local).is_empty());
    }
}
