//! The server's threads, which all give way to the presenter's.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;

use crate::engine::GUEST_THREAD;

const STACK_BYTES: usize = 16 << 20;

/// What a thread does. The number is its niceness: the higher, the more it gives way.
#[derive(Clone, Copy)]
pub enum Duty {
    /// Networking and painting, which all viewers wait for.
    Shared = 5,
    Judging = 10,
    PrivateCopy = 15,
}

/// Starts a thread whose panic does not end the lecture.
pub fn spawn(duty: Duty, work: impl FnOnce() + Send + 'static) -> std::io::Result<JoinHandle<()>> {
    std::thread::Builder::new().name(GUEST_THREAD.into()).stack_size(STACK_BYTES).spawn(move || {
        give_way(duty);
        work()
    })
}

/// Only Linux has a priority for each thread, which those that it starts inherit.
#[cfg(target_os = "linux")]
fn give_way(duty: Duty) {
    let _ = rustix::process::setpriority_process(None, duty as i32);
}

#[cfg(not(target_os = "linux"))]
fn give_way(_: Duty) {}

/// Even after another thread has panicked with it: one viewer must not lock the others out.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
