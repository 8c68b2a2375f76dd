//! Reads an `authorized_keys` file.

use russh::keys::PublicKey;

use super::algorithms::can_verify;
use crate::model::{Error, Result};

const GOOD_TYPES: &str = "use an Ed25519, ECDSA or RSA key";

/// The keys that a file lists.
#[derive(Debug, Default)]
pub struct AuthorizedKeys {
    pub keys: Vec<PublicKey>,
    /// About the keys that nobody can get in with. The rest of the class still can.
    pub warnings: Vec<String>,
}

/// A type and its data. Any words after them are a comment.
fn key_at_start(words: &[&str]) -> Option<PublicKey> {
    let [key_type, data, ..] = words else { return None };
    PublicKey::from_openssh(&format!("{key_type} {data}")).ok()
}

/// Options restrict a key, so they are refused rather than ignored.
fn key_of_line(line: &str) -> Result<PublicKey> {
    let words: Vec<&str> = line.split_whitespace().collect();
    key_at_start(&words).ok_or_else(|| {
        if (1..words.len()).any(|start| key_at_start(&words[start..]).is_some()) {
            Error::bad("this key has options before it, which the server cannot keep to")
                .cure("start the line with the key's type, as in ssh-ed25519")
        } else {
            Error::bad("this line is not a plain public key")
                .cure("give its type and its data on one line, as in the key's .pub file")
        }
    })
}

impl AuthorizedKeys {
    pub fn read(source: &str) -> Result<Self> {
        let mut listed = Self::default();
        for line in source.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let start = line.as_ptr() as usize - source.as_ptr() as usize;
            let first_word = start..start + line.find(char::is_whitespace).unwrap_or(line.len());
            let key = key_of_line(line).map_err(|error| error.at(source, first_word.clone()))?;
            if can_verify(&key.algorithm()) {
                listed.keys.push(key);
            } else {
                let useless = Error::bad(format!("nobody can get in with a key of type {}", key.algorithm()));
                listed.warnings.push(useless.cure(GOOD_TYPES).at(source, first_word).one_line());
            }
        }
        match (listed.keys.is_empty(), listed.warnings.is_empty()) {
            (false, _) => Ok(listed),
            (true, true) => Err(Error::bad("there is no key here").cure("put one public key on each line")),
            (true, false) => Err(Error::bad("nobody can get in with any key here").cure(GOOD_TYPES)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DATA: &str = "AAAAC3NzaC1lZDI1NTE5AAAAIAEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEB";

    fn read(text: &str) -> Result<AuthorizedKeys> {
        AuthorizedKeys::read(&text.replace("DATA", DATA))
    }

    #[test]
    fn any_blanks_part_the_fields_of_a_line() {
        let text = "# the class\r\n\r\nssh-ed25519\tDATA\r\n  ssh-ed25519   DATA \t Zoë's key #2\r\n\t# \
                    ssh-ed25519 DATA\nssh-ed25519 DATA\tann@home\nssh-ed25519 DATA";
        let AuthorizedKeys { keys, warnings } = read(text).unwrap();
        assert_eq!((keys.len(), warnings.len()), (4, 0));
        assert!(keys.iter().all(|key| key.key_data() == keys[0].key_data()));
    }

    #[test]
    fn a_line_that_is_more_or_less_than_a_key_is_refused() {
        for (line, cause) in [
            ("restrict ssh-ed25519 DATA", "has options"),
            ("from=\"192.0.2.1\"\tssh-ed25519\tDATA ann", "has options"),
            ("command=\"echo ssh-ed25519 DATA \",no-pty  ssh-ed25519 DATA", "has options"),
            ("cert-authority ssh-ed25519 DATA", "has options"),
            ("ssh-rsa DATA", "not a plain public key"),
            ("ssh-ed25519 AAAA", "not a plain public key"),
            ("DATA", "not a plain public key"),
            ("é", "not a plain public key"),
        ] {
            let error = read(&format!("ssh-ed25519 DATA\r\n{line}")).unwrap_err().one_line();
            assert!(error.starts_with("line 2, column 1") && error.contains(cause), "{line}: {error}");
        }
        assert!(read("# nobody\n").unwrap_err().one_line().contains("no key here"));
    }
}
