//! Plans are kept by shape, and for a live screen are computed on a thread of their own.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

use super::{Plan, Shape};
use crate::engine::{Waker, spawn};

const MOST_KEPT: usize = 512;
/// Older requests are dropped: a held key passes shapes that nobody will look at.
const MOST_QUEUED: usize = 8;
/// A neighbourhood with no more edges takes less time to lay out than the screen takes to draw again.
const MOST_LAID_OUT_AT_ONCE: usize = 16;

/// What to do about a layout that is not ready.
#[derive(Clone)]
pub enum Patience {
    Wait,
    /// Go on without the layout, and be woken when it is ready.
    Wake(Waker),
}

#[derive(Default)]
struct Cache {
    done: HashMap<Shape, Arc<Plan>>,
    queue: Vec<(Shape, Waker)>,
    has_worker: bool,
}

fn cache() -> MutexGuard<'static, Cache> {
    static CACHE: LazyLock<Mutex<Cache>> = LazyLock::new(Mutex::default);
    CACHE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// None if it is not ready, and the caller will be woken.
pub fn plan(shape: &Shape, patience: &Patience) -> Option<Arc<Plan>> {
    let mut cache = cache();
    if let Some(done) = cache.done.get(shape) {
        return Some(done.clone());
    }
    let is_quick = shape.is_of_a_huge_one && shape.links.len() <= MOST_LAID_OUT_AT_ONCE;
    let (Patience::Wake(wake), false) = (patience, is_quick) else {
        drop(cache);
        return Some(compute(shape));
    };
    cache.queue.retain(|(queued, _)| queued != shape);
    cache.queue.push((shape.clone(), wake.clone()));
    if cache.queue.len() > MOST_QUEUED {
        cache.queue.remove(0);
    }
    if !std::mem::replace(&mut cache.has_worker, true) {
        spawn(work);
    }
    None
}

fn compute(shape: &Shape) -> Arc<Plan> {
    let plan = Arc::new(Plan::of(shape));
    let mut cache = cache();
    if cache.done.len() >= MOST_KEPT {
        cache.done.clear();
    }
    cache.done.insert(shape.clone(), plan.clone());
    plan
}

fn work() {
    loop {
        let next = {
            let mut cache = cache();
            cache.has_worker = !cache.queue.is_empty();
            cache.queue.pop()
        };
        let Some((shape, wake)) = next else { return };
        plan(&shape, &Patience::Wait);
        wake();
    }
}
