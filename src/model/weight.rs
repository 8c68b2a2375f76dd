//! How much memory one guest's work holds, over all its threads. The system only knows the whole process's,
//! so this adds up the figures that the limits are checked against.

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A table is weighed again once it has grown by this much.
const PRECISION_BYTES: usize = 16 << 10;

thread_local! {
    /// Stands for all the tables of the thread's work, until the thread ends.
    static LARGEST_TABLE: RefCell<Load> = RefCell::default();
    /// No table is as large on a thread that has no scale.
    static NEXT_WEIGHING: Cell<usize> = const { Cell::new(usize::MAX) };
}

/// The sum of some loads.
#[derive(Clone, Default)]
pub struct Scale(Arc<AtomicUsize>);

impl Scale {
    pub fn of_this_thread() -> Option<Self> {
        LARGEST_TABLE.with_borrow(|load| load.scale.clone())
    }

    /// From now on, the loads and the tables that this thread makes go on it.
    pub fn weigh_this_thread(self) {
        LARGEST_TABLE.set(Load { scale: Some(self), bytes: 0 });
        NEXT_WEIGHING.set(0);
    }

    #[cfg_attr(not(feature = "ssh"), allow(dead_code))]
    pub fn bytes(&self) -> usize {
        self.0.load(Ordering::Relaxed)
    }
}

/// Some bytes, which are on a scale until this is dropped.
#[derive(Default)]
pub struct Load {
    scale: Option<Scale>,
    bytes: usize,
}

impl Load {
    /// On this thread's scale, if it has one.
    pub fn new(bytes: usize) -> Self {
        let mut load = Self { scale: Scale::of_this_thread(), bytes: 0 };
        load.set(|| bytes);
        load
    }

    /// As much as the largest table that this thread has had.
    pub fn of_largest_table() -> Self {
        Self::new(LARGEST_TABLE.with_borrow(|load| load.bytes))
    }

    /// With no scale, `weigh` is not called.
    pub fn set(&mut self, weigh: impl FnOnce() -> usize) {
        if let Some(Scale(total)) = &self.scale {
            let old = std::mem::replace(&mut self.bytes, weigh());
            total.fetch_add(self.bytes, Ordering::Relaxed);
            total.fetch_sub(old, Ordering::Relaxed);
        }
    }
}

impl Drop for Load {
    fn drop(&mut self) {
        self.set(|| 0);
    }
}

/// This thread has a table of that size.
#[inline]
pub(super) fn note_table(bytes: usize) {
    if bytes > NEXT_WEIGHING.get() {
        weigh_table(bytes);
    }
}

#[cold]
fn weigh_table(bytes: usize) {
    NEXT_WEIGHING.set(bytes.saturating_add(PRECISION_BYTES));
    LARGEST_TABLE.with_borrow_mut(|load| load.set(|| bytes));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Limits;

    #[test]
    fn a_scale_holds_a_threads_largest_table_until_it_ends_and_a_load_until_it_is_dropped() {
        let scale = Scale::default();
        let shared = scale.clone();
        let work = move || {
            shared.clone().weigh_this_thread();
            let limits = Limits::default();
            limits.check_bytes(3_000_000, "a table").unwrap();
            limits.check_bytes(100_000, "a smaller one").unwrap();
            limits.check_bytes(usize::MAX, "one that is never made").unwrap_err();
            let frames = Load::new(500);
            assert_eq!(shared.bytes(), 3_000_500);
            frames
        };
        let frames = std::thread::spawn(work).join().unwrap();
        assert_eq!(scale.bytes(), 500);
        drop(frames);
        assert_eq!(scale.bytes(), 0);
    }
}
