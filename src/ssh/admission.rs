//! Who gets in: anyone, those who know the join code, or those with a listed key.

use std::collections::HashMap;
use std::net::IpAddr;
use std::time::{Duration, Instant};

use russh::keys::PublicKey;
use russh::{MethodKind, MethodSet};

use crate::model::{Error, Result};

/// None is easily taken for another from the back of a hall. There are 32, so a byte picks one evenly.
const CODE_CHARACTERS: &[u8; 32] = b"ABCDEFGHJKLMNPQRSTUVWXYZ23456789";
/// An address may fail this often, and be so many failures ahead: a whole class mistypes through one.
const FAILURE_INTERVAL: Duration = Duration::from_millis(500);
const FREE_FAILURES: u32 = 40;
const LONGEST_WAIT: Duration = Duration::from_secs(10);
const MOST_ADDRESSES: usize = 4096;

/// What a client must show.
pub enum Admission {
    Open,
    Code(String),
    Keys(Vec<PublicKey>),
}

/// When viewers are asked for a join code.
#[derive(Clone, Copy)]
pub enum CodePolicy {
    Never,
    /// Wherever other machines can connect.
    BeyondLoopback,
    Always,
}

/// Bytes fit for a secret.
fn random<const N: usize>() -> Result<[u8; N]> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes)
        .map(|()| bytes)
        .map_err(|error| Error::bad(format!("the system gives no random bytes: {error}")))
}

fn significant(code: &[u8]) -> Vec<u8> {
    code.iter().filter(|byte| byte.is_ascii_alphanumeric()).map(u8::to_ascii_uppercase).collect()
}

impl Admission {
    /// Open, or with a fresh random code.
    pub fn usual(address: IpAddr, policy: CodePolicy) -> Result<Self> {
        let needs_code = match policy {
            CodePolicy::Never => false,
            CodePolicy::BeyondLoopback => !address.is_loopback(),
            CodePolicy::Always => true,
        };
        if !needs_code {
            return Ok(Self::Open);
        }
        let code: String =
            random::<8>()?.map(|byte| char::from(CODE_CHARACTERS[usize::from(byte % 32)])).iter().collect();
        Ok(Self::Code(format!("{}-{}", &code[..4], &code[4..])))
    }

    /// The ways of logging in that ssh offers for it.
    pub fn methods(&self) -> MethodSet {
        MethodSet::from(match self {
            Self::Open => &[MethodKind::None][..],
            Self::Code(_) => &[MethodKind::KeyboardInteractive, MethodKind::Password],
            Self::Keys(_) => &[MethodKind::PublicKey],
        })
    }

    /// How long a refusal takes. A client offers each of its keys in turn, and keys cannot be guessed.
    pub fn delay(&self) -> Duration {
        Duration::from_millis(if matches!(self, Self::Code(_)) { 1000 } else { 100 })
    }

    /// Case and punctuation do not count, and the time taken says nothing of the code.
    pub fn admits_code(&self, typed: &[u8]) -> bool {
        let Self::Code(code) = self else { return false };
        let code = significant(code.as_bytes());
        let typed = significant(typed);
        let differences = code.iter().zip(&typed).fold(0, |differences, (x, y)| differences | (x ^ y));
        code.len() == typed.len() && std::hint::black_box(differences) == 0
    }

    /// Whether the key is listed.
    pub fn admits_key(&self, key: &PublicKey) -> bool {
        matches!(self, Self::Keys(keys) if keys.iter().any(|known| known.key_data() == key.key_data()))
    }
}

/// For each address, when its failures will have been paid off. A try is booked as a failure before it is
/// looked at, so that trying in parallel gains nothing.
#[derive(Default)]
pub struct Throttle {
    paid_at: HashMap<Option<IpAddr>, Instant>,
}

impl Throttle {
    /// An IPv6 network is one address, and so are all the addresses that there is no room for.
    fn account(&self, address: IpAddr) -> Option<IpAddr> {
        let network = match address.to_canonical() {
            IpAddr::V6(address) => IpAddr::V6((address.to_bits() >> 64 << 64).into()),
            address => address,
        };
        Some(network).filter(|&network| {
            self.paid_at.len() < MOST_ADDRESSES || self.paid_at.contains_key(&Some(network))
        })
    }

    /// How long a try must wait, or none if that is too long.
    pub fn book(&mut self, address: IpAddr, now: Instant) -> Option<Duration> {
        self.paid_at.retain(|_, paid| *paid > now);
        let paid = self.paid_at.entry(self.account(address)).or_insert(now);
        let wait = (*paid - now).saturating_sub(FAILURE_INTERVAL * FREE_FAILURES);
        if wait > LONGEST_WAIT {
            return None;
        }
        *paid += FAILURE_INTERVAL;
        Some(wait)
    }

    /// Takes back the booking of a try that was right.
    pub fn refund(&mut self, address: IpAddr) {
        self.paid_at.entry(self.account(address)).and_modify(|paid| *paid -= FAILURE_INTERVAL);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_loopback_is_open_unless_asked() {
        let is_open = |address: &str, policy| {
            matches!(Admission::usual(address.parse().unwrap(), policy).unwrap(), Admission::Open)
        };
        assert!(is_open("0.0.0.0", CodePolicy::Never));
        for address in ["127.0.0.1", "::1"] {
            assert!(is_open(address, CodePolicy::BeyondLoopback));
        }
        for address in ["0.0.0.0", "::", "192.0.2.1"] {
            assert!(!is_open(address, CodePolicy::BeyondLoopback));
        }
    }

    #[test]
    fn a_code_may_be_typed_loosely_but_not_in_part() {
        let tries = ["abcd 2345", "ABCD2345", "ABCD-234", "ABCD-23456", "ABCD-2346", ""];
        assert_eq!(
            tries.map(|typed| Admission::Code("ABCD-2345".into()).admits_code(typed.as_bytes())),
            [true, true, false, false, false, false]
        );
    }

    #[test]
    fn failures_are_slowed_and_successes_are_not() {
        let mut throttle = Throttle::default();
        let now = Instant::now();
        let class = IpAddr::from([192, 0, 2, 1]);
        let guesser = IpAddr::from([192, 0, 2, 2]);
        let waits: Vec<_> = (0..100).map_while(|_| throttle.book(guesser, now)).collect();
        assert_eq!((waits.len(), waits[40], waits[60]), (61, Duration::ZERO, LONGEST_WAIT));
        for _ in 0..300 {
            assert_eq!(throttle.book(class, now), Some(Duration::ZERO));
            throttle.refund(class);
        }
        assert_eq!(throttle.book(guesser, now + Duration::from_secs(60)), Some(Duration::ZERO));
    }
}
