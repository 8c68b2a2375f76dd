//! Which private copies may be open, given the memory that the process uses.

use tokio::sync::oneshot;

use crate::model::Scale;

/// Memory counts as still growing once it is this far past its last peak.
const GROWTH_BYTES: usize = 1 << 20;
/// At most one copy in so many is closed at a time, since memory may be short for another reason.
const CLOSED_ONE_IN: usize = 4;

/// Leave to keep a private copy open. It resolves when that is withdrawn.
pub type Lease = oneshot::Receiver<()>;

/// Dropping it withdraws the lease.
struct Grant {
    holder: oneshot::Sender<()>,
    /// What the copy holds.
    scale: Scale,
}

/// The leases that have been granted.
#[derive(Default)]
pub struct Leases {
    open: Vec<Grant>,
    /// None while memory is not short.
    most: Option<usize>,
    /// The memory used when copies were last closed, for as long as it is short.
    peak: Option<usize>,
}

impl Leases {
    fn forget_returned(&mut self) {
        self.open.retain(|grant| !grant.holder.is_closed());
    }

    /// None if memory is short.
    pub fn grant(&mut self, scale: Scale) -> Option<Lease> {
        self.forget_returned();
        if self.most.is_some_and(|most| self.open.len() >= most) {
            return None;
        }
        let (holder, lease) = oneshot::channel();
        self.open.push(Grant { holder, scale });
        Some(lease)
    }

    /// Over the cap, no copy is added, and the heaviest are closed for as long as memory still grows.
    /// Freed memory is seldom given back to the system, so waiting for it to shrink would close them all.
    pub fn adjust(&mut self, used: usize, cap: usize) {
        self.forget_returned();
        if used <= cap {
            self.most = None;
            self.peak = None;
        } else if self.peak.is_none_or(|peak| used > peak + GROWTH_BYTES) {
            self.close_heaviest(used - self.peak.unwrap_or(cap));
            self.most = Some(self.open.len());
            self.peak = Some(used);
        } else {
            self.most = self.most.map(|most| most.max(1));
        }
    }

    /// As few as it takes to free so many bytes.
    fn close_heaviest(&mut self, mut wanted: usize) {
        // Weights change while they are sorted, so each is read only once.
        self.open.sort_by_cached_key(|grant| grant.scale.bytes());
        let spared = self.open.len() - self.open.len().div_ceil(CLOSED_ONE_IN);
        while wanted > 0
            && self.open.len() > spared
            && let Some(heaviest) = self.open.pop()
        {
            wanted = wanted.saturating_sub(heaviest.scale.bytes());
        }
    }
}

#[cfg(test)]
mod tests {
    use tokio::sync::oneshot::error::TryRecvError;

    use super::*;
    use crate::model::Load;

    const MEGABYTE: usize = 1 << 20;

    struct Tenant {
        megabytes: usize,
        lease: Lease,
        _load: Load,
    }

    fn open(leases: &mut Leases, megabytes: usize) -> Option<Tenant> {
        let scale = Scale::default();
        scale.clone().weigh_this_thread();
        Some(Tenant { megabytes, lease: leases.grant(scale)?, _load: Load::new(megabytes * MEGABYTE) })
    }

    #[test]
    fn the_heaviest_are_closed_and_no_more_than_it_takes() {
        let mut leases = Leases::default();
        let mut copies = [3, 40, 9, 8, 1, 2, 7, 4].map(|megabytes| open(&mut leases, megabytes).unwrap());
        let mut left_at = |used: usize, leases: &mut Leases| -> Vec<usize> {
            leases.adjust(used * MEGABYTE, 100 * MEGABYTE);
            let weight_if_open = |copy: &mut Tenant| {
                (copy.lease.try_recv() == Err(TryRecvError::Empty)).then_some(copy.megabytes)
            };
            copies.iter_mut().filter_map(weight_if_open).collect()
        };
        assert_eq!(left_at(100, &mut leases).len(), 8);
        assert_eq!(left_at(130, &mut leases), [3, 9, 8, 1, 2, 7, 4]);
        assert!(open(&mut leases, 1).is_none());
        assert_eq!(left_at(130, &mut leases).len(), 7);
        assert_eq!(left_at(135, &mut leases), [3, 8, 1, 2, 7, 4]);
        assert_eq!(left_at(900, &mut leases), [3, 1, 2, 4]);
        assert_eq!(left_at(90, &mut leases).len(), 4);
        assert!(open(&mut leases, 1).is_some());
    }
}
