//! nerode steps through the algorithms of automata theory. `docs/architecture.md` is the map.

mod algorithms;
mod cli;
mod engine;
mod formats;
#[cfg(test)]
mod fuzz;
mod job;
mod loops;
mod model;
mod panes;
mod report;
#[cfg(feature = "ssh")]
mod ssh;
mod teaching;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod transcript;
mod tui;
mod views;

fn main() -> std::process::ExitCode {
    // The main thread's stack is too small for the deepest expression that the limits allow.
    engine::spawn(cli::main).join().unwrap_or(101).into()
}
