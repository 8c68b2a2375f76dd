//! Work that each edit makes outdated. One thread runs at a time, however fast the keys come.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};

use crate::engine::{Waker, spawn};
use crate::panes::Patience;
use crate::tui::context::Context;

type Task<T> = Box<dyn FnOnce(&Outlet<T>) + Send>;

/// Where a task sends what it finds.
pub struct Outlet<T> {
    sender: Sender<T>,
    is_outdated: Arc<AtomicBool>,
    wake: Waker,
}

impl<T> Outlet<T> {
    /// Whether the task may as well stop.
    pub fn is_outdated(&self) -> bool {
        self.is_outdated.load(Ordering::Relaxed)
    }

    pub fn send(&self, news: T) {
        if self.sender.send(news).is_ok() {
            (self.wake)();
        }
    }
}

struct Running<T> {
    receiver: Receiver<T>,
    is_outdated: Arc<AtomicBool>,
}

impl<T> Drop for Running<T> {
    fn drop(&mut self) {
        self.is_outdated.store(true, Ordering::Relaxed);
    }
}

impl<T: Send + 'static> Running<T> {
    fn start(task: Task<T>, wake: Waker) -> Self {
        let (sender, receiver) = channel();
        let is_outdated = Arc::new(AtomicBool::new(false));
        let outlet = Outlet { sender, is_outdated: is_outdated.clone(), wake: wake.clone() };
        spawn(move || {
            task(&outlet);
            // The screen must find the channel closed when it wakes.
            drop(outlet);
            wake();
        });
        Self { receiver, is_outdated }
    }

    fn receive(&self, patience: &Patience) -> Result<T, TryRecvError> {
        match patience {
            Patience::Wait => self.receiver.recv().map_err(|_| TryRecvError::Disconnected),
            Patience::Wake(_) => self.receiver.try_recv(),
        }
    }
}

/// Runs the latest task that it was given.
pub struct Worker<T> {
    running: Option<Running<T>>,
    waiting: Option<Task<T>>,
}

impl<T> Default for Worker<T> {
    fn default() -> Self {
        Self { running: None, waiting: None }
    }
}

impl<T: Send + 'static> Worker<T> {
    /// Nothing more is heard of earlier tasks. The next poll starts it, or the first after they have ended.
    pub fn replace_task(&mut self, task: impl FnOnce(&Outlet<T>) + Send + 'static) {
        if let Some(running) = &self.running {
            running.is_outdated.store(true, Ordering::Relaxed);
        }
        self.waiting = Some(Box::new(task));
    }

    pub fn is_busy(&self) -> bool {
        self.running.is_some() || self.waiting.is_some()
    }

    /// What the latest task has sent since the last poll.
    pub fn poll(&mut self, context: &Context) -> Vec<T> {
        let mut news = Vec::new();
        loop {
            if self.running.is_none() {
                self.running = self.waiting.take().map(|task| Running::start(task, context.wake.clone()));
            }
            let Some(running) = &self.running else { return news };
            match running.receive(&context.patience) {
                Ok(_) if self.waiting.is_some() => {}
                Ok(item) => news.push(item),
                Err(TryRecvError::Empty) => return news,
                Err(TryRecvError::Disconnected) => self.running = None,
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_poll_does_not_wait_and_only_the_latest_task_is_heard() {
        let mut context = Context::new(Default::default(), Default::default());
        context.patience = Patience::Wake(context.wake.clone());
        let mut worker = Worker::default();
        worker.replace_task(|outlet| {
            while !outlet.is_outdated() {
                std::thread::yield_now();
            }
            outlet.send("endless");
        });
        assert!(worker.poll(&context).is_empty() && worker.is_busy());
        worker.replace_task(|outlet| outlet.send("skipped"));
        worker.replace_task(|outlet| outlet.send("latest"));
        context.patience = Patience::Wait;
        assert_eq!(worker.poll(&context), ["latest"]);
        assert!(!worker.is_busy());
    }
}
