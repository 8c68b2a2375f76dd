//! The presenter's key, and the server's memory, while OpenSSH's clients follow, answer and explore.

use std::time::{Duration, Instant};

use crate::process::run as shell;
use crate::pty::{Terminal, after, ssh};
use crate::screen::{PAUSE, median_milliseconds, number, open, stepping, time, wait_for_step};

const VIEWERS: usize = 200;
/// The most that a room's answers may slow the presenter's key by.
const MOST_SLOWDOWN: f64 = 2.0;
/// So that the answers are on their way, or being judged, when the presenter's key comes.
const ANSWERS_LEAD: Duration = Duration::from_millis(5);

/// The clients stand for other machines, so they give way on this one. They have 20 different sizes.
fn join(port: &str, index: usize) -> Terminal {
    Terminal::sized(
        &format!("exec nice -n 19 {}", ssh(port)),
        80 + index as u16 % 5 * 20,
        24 + index as u16 % 4 * 8,
    )
}

fn peak_memory(presenter: &Terminal) -> String {
    std::fs::read_to_string(format!("/proc/{}/status", presenter.child.process_id().unwrap()))
        .ok()
        .and_then(|status| number(after(&status, "VmHWM:")))
        .map_or("unknown".into(), |peak| format!("{} MB", peak / 1000))
}

/// The presenter's median key under a question, with every viewer sending a new answer just before it.
fn stepping_while_answered(presenter: &mut Terminal, viewers: &mut [Terminal], laps: usize) -> f64 {
    let mut seconds = Vec::new();
    for lap in 0..laps {
        for step in 1..=12 {
            presenter.drain(PAUSE);
            for (index, viewer) in viewers.iter_mut().enumerate() {
                viewer.press(&format!("(a+b)*{}+{}\r", "ab".repeat(1 + index % 7), "b".repeat(step + lap)));
            }
            std::thread::sleep(ANSWERS_LEAD);
            let start = Instant::now();
            presenter.press("l");
            wait_for_step(presenter, step as u64);
            seconds.push(start.elapsed().as_secs_f64());
            // The next round starts once all of this one has been counted.
            let sent = format!("+{}. You can", "b".repeat(step + lap));
            for viewer in viewers.iter_mut() {
                viewer.read_until(|screen| screen.contents().contains(&sent));
            }
        }
        time(presenter, &"h".repeat(12), 0);
    }
    median_milliseconds(seconds)
}

/// Asks for an expression, which is the dearest kind of answer to judge. Returns whether the key kept pace.
fn answering(presenter: &mut Terminal, viewers: &mut [Terminal]) -> bool {
    time(presenter, "g", 0);
    presenter.press(":ask Which language? = (a+b)*abb\r").wait_for("answered");
    for viewer in viewers.iter_mut() {
        viewer.read_until(|screen| screen.contents().contains("answer:"));
    }
    let usual = stepping(presenter, 0, 4).forwards;
    let answered = stepping_while_answered(presenter, viewers, 4);
    presenter.wait_for(&format!("{0} of {0} answered", viewers.len()));
    presenter.press("\x1b").wait_for("ask the room");
    let slowdown = answered / usual;
    println!(
        "Under a question it takes {usual:.1} ms, and {answered:.1} ms while all {} answer at once: \
         {slowdown:.1}x.",
        viewers.len()
    );
    slowdown <= MOST_SLOWDOWN
}

/// `size` is another number of viewers, if it is not empty.
pub fn run(size: &str) -> bool {
    let size = size.parse().unwrap_or(VIEWERS);
    if cfg!(not(feature = "ssh")) || shell("command -v ssh").status != Some(0) {
        println!("skipped: it needs the ssh feature and OpenSSH's client");
        return true;
    }
    let (mut presenter, _) = open("serve --port 0 --host-key key --duration 300 hopcroft");
    let port = after(&presenter.text(), "ssh -p ").to_owned();
    let alone = stepping(&mut presenter, 0, 4);
    let mut viewers: Vec<Terminal> = (0..size).map(|index| join(&port, index)).collect();
    presenter.wait_for(&format!("{size} viewer"));
    let mut all_at = |step| {
        for viewer in &mut viewers {
            wait_for_step(viewer, step);
        }
    };
    all_at(0);
    let watched = stepping(&mut presenter, 0, 4);
    time(&mut presenter, ":15\r", 15);
    all_at(15);
    time(&mut presenter, ":17\r", 17);
    let start = Instant::now();
    all_at(17);
    let reach = start.elapsed().as_millis();
    println!(
        "{size} viewers follow, and all had a new step within {reach} ms. Peak memory: {}.",
        peak_memory(&presenter)
    );
    println!(
        "The presenter's key takes {:.1} ms alone and {:.1} ms with them: {:.1}x.",
        alone.forwards,
        watched.forwards,
        watched.forwards / alone.forwards
    );
    let keeps_pace = answering(&mut presenter, &mut viewers);
    time(&mut presenter, ":17\r", 17);
    for viewer in &mut viewers {
        wait_for_step(viewer, 17);
        viewer.press("\x1b[D");
    }
    for viewer in &mut viewers {
        wait_for_step(viewer, 16);
    }
    println!("When each then opens a private copy, the peak is {}.", peak_memory(&presenter));
    keeps_pace
}
