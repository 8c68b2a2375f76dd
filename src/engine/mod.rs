//! Makes a plain function steppable: the [`Trace`] that it calls, the [`Frame`]s that describe its
//! state, and the [`Player`] that moves through a run in both directions.

mod cell;
mod checklist;
mod code;
mod diagram;
mod frame;
mod notes;
mod player;
mod scene;
mod sentence;
mod short_names;
mod survey;
mod trace;
mod tree;
mod walker;

pub use cell::{Cell, CellKind, Cells, Role, Tab, cell, faint, mark, relation, remark, sign};
pub use checklist::Checklist;
pub use code::Line;
pub(crate) use code::pseudo_code;
pub use diagram::{Diagram, Edge, Enclosure, Place, Structure, Vertex};
pub use frame::{
    Answer, Ask, BoxLink, Choice, Content, Counter, Frame, Grid, Heading, List, Note, NotedCell, Notes, Pane,
    PaneId, Rank, Rounds, RowInBox, SpanShape, Spanning, Spot, Window,
};
pub use player::Player;
pub use scene::{PaneBuilder, Scene, Viewport};
pub(crate) use sentence::say;
pub use sentence::{Sentence, Span, ToValue, Value, ValueKind, check_template};
pub use short_names::ShortNames;
pub use survey::Survey;
pub use trace::{Aside, Moment, Plan, Show, Trace, Watcher};
pub use tree::{Arrow, Tree, TreeNode, TreeStyle};
pub use walker::{Goal, Program, Waker};

use crate::model::Scale;

/// The name of the threads that work for an audience. A panic in one of them must not end the lecture.
pub const GUEST_THREAD: &str = "guest";

/// Starts a thread with enough stack for the most deeply nested input that the limits allow.
/// Pages that are never touched cost nothing.
pub fn spawn<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> std::thread::JoinHandle<T> {
    // The name tells whose work it is, should it panic.
    let name = std::thread::current().name().unwrap_or("main").to_owned();
    let scale = Scale::of_this_thread();
    std::thread::Builder::new()
        .name(name)
        .stack_size(64 << 20)
        .spawn(move || {
            if let Some(scale) = scale {
                scale.weigh_this_thread();
            }
            work()
        })
        .expect("the system can start a thread")
}
