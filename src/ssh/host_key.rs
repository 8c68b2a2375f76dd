//! The server's key. It is made once, so that viewers' clients recognise it at the next lecture.

use std::io::Write;
use std::path::{Path, PathBuf};

use russh::keys::key::safe_rng;
use russh::keys::ssh_key::LineEnding;
use russh::keys::{Algorithm, EcdsaCurve, PrivateKey};

use super::algorithms::can_sign;
use crate::model::{Error, Result};

/// Every ordinary client takes it. One in FIPS mode may not take Ed25519.
const NEW_KEY_TYPE: Algorithm = Algorithm::Ecdsa { curve: EcdsaCurve::NistP256 };
const NEW_FILE_CURE: &str = "name a new file, and one is made";

fn usual_path() -> Option<PathBuf> {
    let data = std::env::var_os("XDG_DATA_HOME").filter(|path| !path.is_empty()).map(PathBuf::from);
    Some(data.or_else(|| Some(std::env::home_dir()?.join(".local/share")))?.join("nerode/host_key"))
}

/// A temporary file has mode 600 from the start, and appears whole or not at all.
fn make(path: &Path) -> std::io::Result<()> {
    let key = PrivateKey::random(&mut safe_rng(), NEW_KEY_TYPE).map_err(std::io::Error::other)?;
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(key.to_openssh(LineEnding::LF).map_err(std::io::Error::other)?.as_bytes())?;
    file.as_file().sync_all()?;
    match file.persist_noclobber(path) {
        Err(lost) if lost.error.kind() != std::io::ErrorKind::AlreadyExists => Err(lost.error),
        _ => Ok(()),
    }
}

/// With no path, the key is among the user's data.
pub fn load_or_make(path: Option<&Path>) -> Result<PrivateKey> {
    let homeless = || {
        Error::bad("there is no home folder to keep the host key in")
            .command_line_cure("give --host-key FILE")
    };
    let path = path.map(PathBuf::from).or_else(usual_path).ok_or_else(homeless)?;
    let fault = |cause: &str, cure: &str| {
        Error::bad(format!("the host key {cause}")).cure(cure).within(&path.to_string_lossy())
    };
    let failure = |error: std::io::Error| {
        fault(&format!("cannot be kept here: {}", error.kind()), "give another file with --host-key")
    };
    if !path.exists() {
        make(&path).map_err(failure)?;
    }
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::mode(&path.metadata().map_err(failure)?) & 0o077 != 0 {
        return Err(fault("is open to other users", "run `chmod 600` on it, or delete it to get a new one"));
    }
    let key = PrivateKey::from_openssh(std::fs::read(&path).map_err(failure)?)
        .ok()
        .filter(|key| !key.is_encrypted())
        .ok_or_else(|| fault("is no OpenSSH private key without a passphrase", NEW_FILE_CURE))?;
    if !can_sign(&key.algorithm()) {
        let cause = format!("is of type {}, which the server cannot sign with", key.algorithm());
        return Err(fault(&cause, NEW_FILE_CURE));
    }
    Ok(key)
}
