//! Makes a plain function steppable: the [`Trace`] that it calls, the [`Frame`]s that describe its
//! state, and the [`Player`] that moves through a run in both directions.

mod frame;
mod player;
mod scene;
mod survey;
mod trace;
mod walker;

pub use frame::*;
pub use player::{Player, Program, Waker};
pub use scene::{PaneBuilder, Scene, Viewport};
pub use survey::Survey;
pub use trace::{Moment, Plan, Show, Trace, Watcher};
pub use walker::Goal;

/// Starts a thread with enough stack for the most deeply nested input that the limits allow.
/// Pages that are never touched cost nothing.
pub fn spawn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> std::thread::JoinHandle<T> {
    std::thread::Builder::new().stack_size(64 << 20).spawn(work).expect("the system can start a thread")
}
