//! The binary in a real pseudo-terminal.
#![cfg(unix)]

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a failure waits this long.
const PATIENCE: Duration = Duration::from_secs(60);
const QUIET: Duration = Duration::from_millis(100);

struct Terminal {
    master: Box<dyn MasterPty>,
    keyboard: Box<dyn Write>,
    output: Receiver<Vec<u8>>,
    screen: vt100::Parser,
    child: Box<dyn Child>,
}

fn side(cells: u16) -> std::num::NonZero<u16> {
    cells.try_into().unwrap()
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, pixel_width: 0, pixel_height: 0 }
}

impl Terminal {
    /// Runs a shell command, in which `$0` is the program.
    fn run(script: &str) -> Self {
        let pair = native_pty_system().openpty(size(80, 24)).unwrap();
        let mut command = CommandBuilder::new("sh");
        command.args(["-c", script, env!("CARGO_BIN_EXE_nerode")]);
        command.env("TERM", "xterm-256color");
        command.env("LC_ALL", "C.UTF-8");
        command.env_remove("NO_COLOR");
        let child = pair.slave.spawn_command(command).unwrap();
        let ((sender, output), mut reader) = (channel(), pair.master.try_clone_reader().unwrap());
        std::thread::spawn(move || {
            let mut chunk = [0; 1 << 16];
            while reader
                .read(&mut chunk)
                .is_ok_and(|length| length > 0 && sender.send(chunk[..length].to_vec()).is_ok())
            {}
        });
        Self {
            keyboard: pair.master.take_writer().unwrap(),
            master: pair.master,
            output,
            screen: vt100::Parser::new(side(24), side(80), 0),
            child,
        }
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Reads until the output pauses for `quiet`, and returns how many bytes came.
    fn drain(&mut self, quiet: Duration) -> usize {
        let chunks = std::iter::from_fn(|| self.output.recv_timeout(quiet).ok());
        chunks.inspect(|chunk| self.screen.process(chunk)).map(|chunk| chunk.len()).sum()
    }

    #[track_caller]
    fn wait_until(&mut self, holds: impl Fn(&vt100::Screen) -> bool) -> usize {
        let mut bytes = 0;
        while !holds(self.screen.screen()) {
            let Ok(chunk) = self.output.recv_timeout(PATIENCE) else {
                panic!("waited in vain:\n{}", self.screen.screen().contents())
            };
            self.screen.process(&chunk);
            bytes += chunk.len();
        }
        bytes + self.drain(QUIET)
    }

    #[track_caller]
    fn wait_for(&mut self, text: &str) -> usize {
        self.wait_until(|screen| screen.contents().contains(text))
    }

    fn signal(&self, name: &str) {
        let kill = format!("kill -{name} {}", self.child.process_id().unwrap());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    #[track_caller]
    fn assert_restored(&mut self) {
        self.wait_until(|screen| !screen.alternate_screen());
        let screen = self.screen.screen();
        assert!(
            !screen.hide_cursor()
                && !screen.bracketed_paste()
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
        );
        assert!(format!("{:?}", self.master.get_termios().unwrap().local_flags).contains("ICANON"));
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if self.child.try_wait().is_ok_and(|status| status.is_none()) {
            self.signal("KILL");
        }
    }
}

#[test]
fn the_screen_opens_at_the_end_of_a_pipe_and_survives_a_resize() {
    let mut terminal = Terminal::run(r#""$0" determinize | "$0" hopcroft -"#);
    terminal.wait_for("step 0");
    terminal.press("G").wait_for("the minimal automaton has 4");
    terminal.screen.screen_mut().set_size(side(5), side(30));
    terminal.master.resize(size(30, 5)).unwrap();
    terminal.wait_for("Please enlarge");
    terminal.press("q").assert_restored();
    assert!(terminal.child.wait().unwrap().success());
}

#[test]
fn the_terminal_is_restored_on_interrupt_termination_and_suspension() {
    let start = || {
        let mut terminal = Terminal::run(r#"exec "$0""#);
        terminal.wait_for("Gallery");
        terminal
    };
    start().press("\x03").assert_restored();
    let mut terminal = start();
    terminal.press("\x1a").assert_restored();
    terminal.signal("CONT");
    terminal.wait_for("Gallery");
    terminal.signal("TERM");
    terminal.assert_restored();
    assert_eq!(terminal.child.wait().unwrap().exit_code(), 143);
}

#[test]
fn a_slow_link_gets_few_bytes() {
    for algorithm in ["hopcroft", "determinize"] {
        let mut terminal = Terminal::run(&format!(r#"exec "$0" {algorithm}"#));
        terminal.wait_for("step 0 of");
        let mut bytes: Vec<usize> =
            (1..=15).map(|step| terminal.press("\x1b[C").wait_for(&format!("step {step} of"))).collect();
        bytes.sort_unstable();
        assert!(bytes[7] <= 1500, "{algorithm}: {bytes:?}");
        assert_eq!(terminal.drain(5 * QUIET), 0, "nothing is sent when idle");
    }
}

#[test]
fn held_keys_share_frames() {
    let mut terminal = Terminal::run(r#"exec "$0" determinize example:from-end-6"#);
    terminal.wait_for("step 0 of 321");
    let bytes = terminal.press(&"l".repeat(300)).wait_for("step 300 of");
    assert!(bytes < 60_000, "{bytes} bytes");
}

#[test]
fn escape_stops_long_work() {
    let mut terminal = Terminal::run(
        r#"exec "$0" determinize example:from-end-25 --max-states 100000000 --limit 1000000000"#,
    );
    terminal.wait_for("step 0 of");
    terminal.press("G");
    while !terminal.screen.screen().contents().contains("Esc stops it") {
        terminal.screen.process(&terminal.output.recv_timeout(PATIENCE).unwrap());
    }
    terminal.press("\x1b").wait_until(|screen| !screen.contents().contains("Working"));
    terminal.press("l").wait_for("step 1 of");
}
