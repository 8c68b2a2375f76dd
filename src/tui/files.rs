//! What the screens do to the disk: notice changes, list folders, and save.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::model::{Error, Result};

/// Enough to tell that a file has changed.
pub type Stamp = (SystemTime, u64);

/// None if there is no regular file there.
pub fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = std::fs::metadata(path).ok().filter(|metadata| metadata.is_file())?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// A path as typed at a prompt, where no shell has expanded `~`.
pub fn typed_path(text: &str) -> PathBuf {
    match (text.trim().strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.trim().into(),
    }
}

pub fn is_same_file(x: &Path, y: &Path) -> bool {
    x == y || x.canonicalize().is_ok_and(|x| y.canonicalize().is_ok_and(|y| x == y))
}

/// The paths that start with `prefix`, sorted; folders end in `/`.
pub fn completions(prefix: &str) -> Vec<String> {
    let (folder, start) = prefix.split_at(prefix.rfind('/').map_or(0, |slash| slash + 1));
    let entries = std::fs::read_dir(typed_path(if folder.is_empty() { "." } else { folder }))
        .into_iter()
        .flatten()
        .flatten();
    let path = |entry: std::fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let is_wanted = name.starts_with(start) && (!name.starts_with('.') || start.starts_with('.'));
        is_wanted.then(|| format!("{folder}{name}{}", if entry.path().is_dir() { "/" } else { "" }))
    };
    let mut paths: Vec<String> = entries.take(5000).filter_map(path).collect();
    paths.sort();
    paths
}

/// Writes a new file beside the old and renames it over it, so a failure leaves the old one whole.
pub fn save(path: &Path, text: &str) -> Result<()> {
    let write = || -> std::io::Result<()> {
        // A link is followed, so that it is still a link afterwards.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let old = std::fs::metadata(&path).ok();
        if old.as_ref().is_some_and(|old| old.permissions().readonly() || !old.is_file()) {
            return Err(std::io::ErrorKind::PermissionDenied.into());
        }
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder
            .tempfile_in(path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new(".")))?;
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
