//! Runs a shell command, and takes its costs from the system.

use std::fs::{File, read_to_string};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

pub struct Ran {
    pub status: Option<i32>,
    /// In seconds: user and system time, of its children too; and time on the clock.
    pub cpu: f64,
    pub wall: f64,
    pub megabytes: f64,
    pub out: String,
    pub err: String,
}

impl Ran {
    /// A value of nerode's summary in JSON. A yes is 1, and a no 0.
    pub fn summary_number(&self, key: &str) -> Option<u64> {
        let summary: serde_json::Value = serde_json::from_str(&self.out).ok()?;
        summary[key].as_u64().or(summary[key].as_bool().map(u64::from))
    }

    /// A peer's answer.
    pub fn first_number(&self) -> Option<u64> {
        self.out.split_whitespace().next()?.parse().ok()
    }
}

/// `nerode` in the command is the program being measured.
pub fn run(command: &str) -> Ran {
    let script = command.replace("nerode ", "\"$0\" ");
    let start = Instant::now();
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, &crate::pty::program()]).env("LC_ALL", "C.UTF-8").stdin(Stdio::null());
    let used = shell
        .stdout(File::create("out").unwrap())
        .stderr(File::create("err").unwrap())
        .spawn()
        .unwrap()
        .wait4()
        .unwrap();
    Ran {
        status: used.status.code(),
        cpu: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
        wall: start.elapsed().as_secs_f64(),
        megabytes: used.rusage.maxrss as f64 / 1e6,
        out: read_to_string("out").unwrap_or_default(),
        err: read_to_string("err").unwrap_or_default(),
    }
}

/// The run with the least time, since noise only ever adds.
pub fn best(runs: impl IntoIterator<Item = Ran>) -> Ran {
    runs.into_iter().min_by(|x, y| x.cpu.total_cmp(&y.cpu)).unwrap()
}
