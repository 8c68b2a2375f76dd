//! The only way to the machine's files. Whoever is given [`Disk::Absent`] can neither read, list nor write
//! any.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::model::{Error, Result, nearest};

const MOST_LISTED: usize = 10_000;

/// Which files may be reached.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Disk {
    #[default]
    Local,
    #[cfg_attr(not(any(test, feature = "ssh")), allow(dead_code))]
    Absent,
}

/// Enough to tell that a file has changed.
pub type Stamp = (SystemTime, u64);

/// Held on a file until it is dropped, or the process ends.
pub struct Lock {
    _file: std::fs::File,
}

impl Disk {
    pub fn check(self) -> Result<()> {
        let refusal = || {
            Error::bad("a guest has no files here")
                .cure("use an example or an expression, or run nerode at home")
        };
        if self == Self::Local { Ok(()) } else { Err(refusal()) }
    }

    pub fn metadata(self, path: &Path) -> Option<std::fs::Metadata> {
        self.check().ok().and_then(|()| std::fs::metadata(path).ok())
    }

    pub fn has(self, path: &Path) -> bool {
        self.metadata(path).is_some()
    }

    /// None if there is no regular file there.
    pub fn stamp(self, path: &Path) -> Option<Stamp> {
        let metadata = self.metadata(path).filter(|metadata| metadata.is_file())?;
        Some((metadata.modified().ok()?, metadata.len()))
    }

    /// A path as typed at a prompt, where no shell has expanded `~`.
    pub fn typed_path(self, text: &str) -> PathBuf {
        match (text.trim().strip_prefix("~/"), self.check().ok().and_then(|()| std::env::home_dir())) {
            (Some(rest), Some(home)) => home.join(rest),
            _ => text.trim().into(),
        }
    }

    /// Where the program keeps what it remembers of its user, by the XDG convention.
    pub fn state_folder(self) -> Option<PathBuf> {
        self.check().ok()?;
        let chosen = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        Some(chosen.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("nerode"))
    }

    /// Makes the folders that lead to a file, for this user alone. If that fails, so will the save.
    pub fn make_folder_for(self, path: &Path) {
        let Some(folder) = path.parent().filter(|_| self.check().is_ok()) else { return };
        let mut builder = std::fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        let _ = builder.recursive(true).create(folder);
    }

    /// The absolute path of a file that exists, with no link in it.
    pub fn resolved(self, path: &Path) -> Option<PathBuf> {
        self.check().ok().and_then(|()| path.canonicalize().ok())
    }

    /// The same for a file that need not exist.
    pub fn absolute(self, path: &Path) -> Option<PathBuf> {
        self.check().ok()?;
        self.resolved(path).or_else(|| std::path::absolute(path).ok())
    }

    pub fn is_same_file(self, x: &Path, y: &Path) -> bool {
        x == y || (self.has(x) && x.canonicalize().is_ok_and(|x| y.canonicalize().is_ok_and(|y| x == y)))
    }

    fn entries(self, folder: &Path) -> impl Iterator<Item = std::fs::DirEntry> + use<> {
        self.check()
            .ok()
            .and_then(|()| std::fs::read_dir(folder).ok())
            .into_iter()
            .flatten()
            .flatten()
            .take(MOST_LISTED)
    }

    /// What a folder holds, in name order, but for what is hidden.
    pub fn listing(self, folder: &Path) -> Vec<PathBuf> {
        let shown =
            self.entries(folder).filter(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
        let mut paths: Vec<PathBuf> = shown.map(|entry| entry.path()).collect();
        paths.sort();
        paths
    }

    pub fn standard_input(self) -> Result<std::io::StdinLock<'static>> {
        self.check().map(|()| std::io::stdin().lock())
    }

    /// The paths that start with `prefix`, sorted; folders end in `/`.
    pub fn completions(self, prefix: &str) -> Vec<String> {
        let (folder, start) = prefix.split_at(prefix.rfind('/').map_or(0, |slash| slash + 1));
        let entries = self.entries(&self.typed_path(if folder.is_empty() { "." } else { folder }));
        let path = |entry: std::fs::DirEntry| {
            let name = entry.file_name().into_string().ok()?;
            let is_wanted = name.starts_with(start) && (!name.starts_with('.') || start.starts_with('.'));
            is_wanted.then(|| format!("{folder}{name}{}", if entry.path().is_dir() { "/" } else { "" }))
        };
        let mut paths: Vec<String> = entries.filter_map(path).collect();
        paths.sort();
        paths
    }

    pub fn open(self, path: &Path) -> Result<std::fs::File> {
        self.check()?;
        std::fs::File::open(path).map_err(|error| {
            if error.kind() != std::io::ErrorKind::NotFound {
                return Error::bad(format!("cannot be opened: {}", error.kind()))
                    .cure("check the path and its permissions");
            }
            let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
            let entries = self.entries(folder);
            let mut names: Vec<String> =
                entries.map(|entry| entry.file_name().to_string_lossy().into_owned()).collect();
            names.sort();
            Error::bad("no such file").cure(
                match nearest(&path.file_name().unwrap_or_default().to_string_lossy(), &names) {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => "check the path".into(),
                },
            )
        })
    }

    /// Writes a new file beside the old and renames it over it, so a failure leaves the old one whole.
    pub fn save(self, path: &Path, text: &str) -> Result<()> {
        self.check()?;
        let write = || -> std::io::Result<()> {
            // A link is followed, so that it is still a link afterwards.
            let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
            let old = std::fs::metadata(&path).ok();
            if old.as_ref().is_some_and(|old| old.permissions().readonly() || !old.is_file()) {
                return Err(std::io::ErrorKind::PermissionDenied.into());
            }
            #[cfg_attr(not(unix), expect(unused_mut))]
            let mut builder = tempfile::Builder::new();
            #[cfg(unix)]
            builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
            let mut file = builder.tempfile_in(
                path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new(".")),
            )?;
            old.map(|old| file.as_file().set_permissions(old.permissions())).transpose()?;
            file.write_all(text.as_bytes())?;
            file.as_file().sync_all()?;
            file.persist(&path).map(drop).map_err(|error| error.error)
        };
        write().map_err(|error| {
            let cause = if error.kind() == std::io::ErrorKind::NotFound {
                "no such folder".into()
            } else {
                error.kind().to_string()
            };
            Error::bad(format!("{} could not be saved: {cause}", path.display()))
                .cure("nothing is lost; try another name")
        })
    }
}

/// For the files that the program keeps for itself.
impl Disk {
    fn permit(self) -> std::io::Result<()> {
        self.check().map_err(|_| std::io::ErrorKind::PermissionDenied.into())
    }

    /// Those of a folder, in no order.
    pub fn regular_files(self, folder: &Path) -> Vec<PathBuf> {
        let is_regular = |entry: &std::fs::DirEntry| entry.file_type().is_ok_and(|kind| kind.is_file());
        self.entries(folder).filter(is_regular).map(|entry| entry.path()).collect()
    }

    /// Replaces a file whole or not at all, by one that only this user can read.
    pub fn save_privately(self, path: &Path, text: &str) -> std::io::Result<()> {
        self.permit()?;
        let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(Path::new(".")))?;
        file.write_all(text.as_bytes())?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|error| error.error)
    }

    /// A file that is not there counts as removed.
    pub fn remove(self, path: &Path) -> std::io::Result<()> {
        self.permit()?;
        if self.has(path) { std::fs::remove_file(path) } else { Ok(()) }
    }

    pub fn rename(self, old: &Path, new: &Path) -> std::io::Result<()> {
        self.permit().and_then(|()| std::fs::rename(old, new))
    }

    /// Makes the file if need be. Fails with `WouldBlock` if it is locked already.
    pub fn lock(self, path: &Path) -> std::io::Result<Lock> {
        self.permit()?;
        let mut options = std::fs::OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let file = options.read(true).write(true).create(true).truncate(false).open(path)?;
        match file.try_lock() {
            Err(std::fs::TryLockError::WouldBlock) => Err(std::io::ErrorKind::WouldBlock.into()),
            // Some network drives have no locks, and are better used without than not at all.
            Ok(()) | Err(std::fs::TryLockError::Error(_)) => Ok(Lock { _file: file }),
        }
    }

    /// Whether some process, this one included, holds a [`Lock`] on the file.
    pub fn is_locked(self, path: &Path) -> bool {
        // Opening a pipe would block.
        let file = self.stamp(path).and_then(|_| std::fs::File::open(path).ok());
        file.is_some_and(|file| matches!(file.try_lock_shared(), Err(std::fs::TryLockError::WouldBlock)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sources(folder: &Path) -> Vec<PathBuf> {
        let paths = Disk::Local.entries(folder).map(|entry| entry.path());
        paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
    }

    #[test]
    fn nothing_that_a_guest_runs_goes_round_it() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        let signs = [
            "std::fs",
            "File::open",
            ".exists()",
            "path.is_file()",
            "path.is_dir()",
            "stdin()",
            "std::env",
            "std::process",
            "std::net",
        ];
        for path in sources(&root) {
            let name = path.strip_prefix(&root).unwrap().to_str().unwrap();
            if ["cli", "ssh", "main.rs", "transcript.rs", "disk.rs", "test"]
                .iter()
                .any(|exempt| name.contains(exempt))
            {
                continue;
            }
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            assert_eq!(signs.iter().find(|sign| code.contains(**sign)), None, "{name}");
        }
    }
}
