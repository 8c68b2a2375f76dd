//! From a key to its frame, in a pseudo-terminal, on large inputs.

use std::time::{Duration, Instant};

use crate::inputs;
use crate::process::{best, run as shell};
use crate::pty::Terminal;

/// Longer than the screen holds a frame back for, so that each key gets its own.
pub const PAUSE: Duration = Duration::from_millis(50);
/// The invitation and a question may stand above the header.
const HEADER_ROWS: usize = 8;

pub fn number(text: &str) -> Option<u64> {
    text.replace(',', "").parse().ok()
}

/// What the header says.
struct Position {
    step: u64,
    /// None until the first run through is over.
    last: Option<u64>,
}

fn position(screen: &vt100::Screen) -> Option<Position> {
    let header = screen.rows(0, 250).take(HEADER_ROWS).find(|row| row.contains(" step "))?;
    let (_, rest) = header.split_once(" step ")?;
    let last = header.rsplit_once(" of ").and_then(|(_, last)| number(last.trim()));
    Some(Position { step: number(rest.split(' ').next()?)?, last })
}

pub fn wait_for_step(terminal: &mut Terminal, step: u64) {
    terminal.read_until(|screen| position(screen).is_some_and(|position| position.step == step));
}

pub fn time(terminal: &mut Terminal, keys: &str, goal: u64) -> f64 {
    terminal.drain(PAUSE);
    let start = Instant::now();
    terminal.press(keys);
    wait_for_step(terminal, goal);
    start.elapsed().as_secs_f64()
}

/// The median milliseconds of a step.
pub struct StepTimes {
    pub forwards: f64,
    back: f64,
}

pub fn median_milliseconds(mut seconds: Vec<f64>) -> f64 {
    seconds.sort_by(f64::total_cmp);
    1000.0 * seconds[seconds.len() / 2]
}

/// Over twelve steps from `start`, and back.
pub fn stepping(terminal: &mut Terminal, start: u64, laps: usize) -> StepTimes {
    let mut forwards = Vec::new();
    let mut back = Vec::new();
    for _ in 0..laps {
        forwards.extend((1..=12).map(|step| time(terminal, "l", start + step)));
        back.extend((0..12).rev().map(|step| time(terminal, "h", start + step)));
    }
    StepTimes { forwards: median_milliseconds(forwards), back: median_milliseconds(back) }
}

/// With its last step, once the first run through is over.
pub fn open(arguments: &str) -> (Terminal, u64) {
    let mut terminal = Terminal::run(&format!(r#"exec "$0" {arguments}"#));
    terminal.wait_until(|screen| position(screen).is_some_and(|position| position.last.is_some()));
    let last = position(terminal.screen.screen()).unwrap().last.unwrap();
    (terminal, last)
}

pub fn steps(filter: &str) -> bool {
    println!(
        "| Input | Forwards, ms | Back, ms | Against the example | Jump, s | Unwatched, s | Ratio \
         |\n|---|---|---|---|---|---|---|"
    );
    inputs::random_dfa("in.att", 1 << 20);
    let runs = [
        ("hopcroft", "in.att"),
        ("determinize", "example:from-end-20"),
        ("monoid", "example:all-maps-7"),
        ("trim", "in.att"),
    ];
    for (algorithm, input) in runs.into_iter().filter(|(algorithm, _)| algorithm.contains(filter)) {
        let (mut classroom, _) =
            open(&format!("{algorithm} {}", if algorithm == "trim" { "example:cerny-8" } else { "" }));
        let small = stepping(&mut classroom, 0, 1);
        let (mut terminal, last) = open(&format!("{algorithm} {input}"));
        // Each goal is too far behind the one before to have been kept, so each jump is a whole replay.
        let goals = [1000, 2000, 3000].map(|back| last - back);
        let jump = goals
            .map(|goal| time(&mut terminal, &format!(":{goal}\r"), goal))
            .into_iter()
            .fold(f64::MAX, f64::min);
        let goal = goals[2];
        let large = stepping(&mut terminal, goal, 1);
        // Reading the input is no part of a jump.
        let [whole, reading] = ["", "--limit 1"].map(|limit| {
            best([(); 3].map(|()| shell(&format!("nerode {algorithm} {input} --summary {limit}")))).wall
        });
        let slowdown = format!("{:.1}x, {:.1}x", large.forwards / small.forwards, large.back / small.back);
        let unwatched = whole - reading;
        println!(
            "| {algorithm} {input} | {:.1} | {:.1} | {slowdown} | {jump:.2} | {unwatched:.2} | {:.1}x |",
            large.forwards,
            large.back,
            jump / unwatched
        );
    }
    true
}
