//! How many private copies may be open, given the memory that the process uses.

use std::collections::BTreeMap;

use tokio::sync::oneshot;

/// Memory counts as still growing once it is this far past its last peak.
const GROWTH_BYTES: usize = 1 << 20;

/// Leave to keep a private copy open. It resolves when that is withdrawn.
pub type Lease = oneshot::Receiver<()>;

/// The leases that have been granted.
#[derive(Default)]
pub struct Leases {
    /// By age. Dropping one's sender withdraws it.
    open: BTreeMap<u64, oneshot::Sender<()>>,
    granted: u64,
    /// None while memory is not short.
    most: Option<usize>,
    peak: usize,
}

impl Leases {
    fn forget_returned(&mut self) {
        self.open.retain(|_, holder| !holder.is_closed());
    }

    /// None if memory is short.
    pub fn grant(&mut self) -> Option<Lease> {
        self.forget_returned();
        if self.most.is_some_and(|most| self.open.len() >= most) {
            return None;
        }
        let (holder, lease) = oneshot::channel();
        self.granted += 1;
        self.open.insert(self.granted, holder);
        Some(lease)
    }

    /// Over the cap, no copy is added, and the newest quarter is closed for as long as memory still grows.
    /// Freed memory is seldom given back to the system, so waiting for it to shrink would close them all.
    pub fn adjust(&mut self, used: usize, cap: usize) {
        self.forget_returned();
        if used <= cap {
            self.most = None;
            self.peak = 0;
        } else if used > self.peak {
            let most = self.open.len() * 3 / 4;
            while self.open.len() > most {
                self.open.pop_last();
            }
            self.most = Some(most);
            self.peak = used + GROWTH_BYTES;
        } else {
            self.most = self.most.map(|most| most.max(1));
        }
    }
}
