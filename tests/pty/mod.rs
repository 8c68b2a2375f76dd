//! A program in a real pseudo-terminal, for the tests and the benchmarks. Each uses a part of it.
#![allow(dead_code)]

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a failure waits this long.
pub const PATIENCE: Duration = Duration::from_secs(60);
pub const QUIET: Duration = Duration::from_millis(100);

/// A terminal's answers about its background.
pub const DARK_ANSWER: &str = "\x1b]11;rgb:1c1c/1c1c/1c1c\x1b\\";
pub const LIGHT_ANSWER: &str = "\x1b]11;rgb:fafa/fafa/fafa\x07";
/// The colour of the rules in each palette of 256 colours.
pub const DARK_RULE: u8 = 240;
pub const LIGHT_RULE: u8 = 250;
pub const MID_TONE_RULE: u8 = 244;

pub struct Terminal {
    pub master: Box<dyn MasterPty>,
    keyboard: Box<dyn Write>,
    pub output: Receiver<Vec<u8>>,
    pub screen: vt100::Parser,
    pub child: Box<dyn Child>,
}

pub fn side(cells: u16) -> std::num::NonZero<u16> {
    cells.try_into().unwrap()
}

pub fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, pixel_width: 0, pixel_height: 0 }
}

/// `NERODE` names another build to try.
pub fn program() -> String {
    std::env::var("NERODE").unwrap_or(env!("CARGO_BIN_EXE_nerode").into())
}

impl Terminal {
    /// Runs a shell command, in which `$0` is the program.
    pub fn run(script: &str) -> Self {
        Self::sized(script, 80, 24)
    }

    pub fn sized(script: &str, columns: u16, rows: u16) -> Self {
        let pair = native_pty_system().openpty(size(columns, rows)).unwrap();
        let mut command = CommandBuilder::new("sh");
        command.args(["-c", script, &program()]);
        command.cwd(std::env::current_dir().unwrap());
        command.env("TERM", "xterm-256color");
        command.env("LC_ALL", "C.UTF-8");
        for name in ["NO_COLOR", "COLORTERM", "NERODE_THEME"] {
            command.env_remove(name);
        }
        // No folder can be made there, so the user's recent files are neither shown nor changed.
        command.env("XDG_STATE_HOME", "/dev/null");
        let child = pair.slave.spawn_command(command).unwrap();
        let (sender, output) = channel();
        let mut reader = pair.master.try_clone_reader().unwrap();
        std::thread::spawn(move || {
            let mut chunk = [0; 1 << 14];
            while reader
                .read(&mut chunk)
                .is_ok_and(|length| length > 0 && sender.send(chunk[..length].to_vec()).is_ok())
            {}
        });
        Self {
            keyboard: pair.master.take_writer().unwrap(),
            master: pair.master,
            output,
            screen: vt100::Parser::new(side(rows), side(columns), 0),
            child,
        }
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Reads until the output pauses for `quiet`, and returns how many bytes came.
    pub fn drain(&mut self, quiet: Duration) -> usize {
        let chunks = std::iter::from_fn(|| self.output.recv_timeout(quiet).ok());
        chunks.inspect(|chunk| self.screen.process(chunk)).map(|chunk| chunk.len()).sum()
    }

    #[track_caller]
    pub fn wait_until(&mut self, holds: impl Fn(&vt100::Screen) -> bool) -> usize {
        self.read_until(holds) + self.drain(QUIET)
    }

    /// Returns at once, though the rest of the frame may be on its way.
    #[track_caller]
    pub fn read_until(&mut self, holds: impl Fn(&vt100::Screen) -> bool) -> usize {
        let mut bytes = 0;
        // A program that keeps drawing must not keep a test waiting for ever.
        let deadline = std::time::Instant::now() + 10 * PATIENCE;
        while !holds(self.screen.screen()) {
            assert!(
                std::time::Instant::now() < deadline,
                "never shown:\n{}",
                self.screen.screen().contents()
            );
            let Ok(chunk) = self.output.recv_timeout(PATIENCE) else {
                panic!("waited in vain:\n{}", self.screen.screen().contents())
            };
            self.screen.process(&chunk);
            bytes += chunk.len();
        }
        bytes
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> usize {
        self.wait_until(|screen| screen.contents().contains(text))
    }

    /// Waits until the timeline has this colour.
    #[track_caller]
    pub fn wait_for_rule(&mut self, index: u8) {
        let is_rule =
            |cell: &vt100::Cell| cell.contents() == "─" && cell.fgcolor() == vt100::Color::Idx(index);
        self.wait_until(|screen| (0..u16::MAX).map_while(|column| screen.cell(0, column)).any(is_rule));
    }

    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.screen.screen_mut().set_size(side(rows), side(columns));
        self.master.resize(size(columns, rows)).unwrap();
    }

    pub fn text(&self) -> String {
        self.screen.screen().contents()
    }

    pub fn signal(&self, name: &str) {
        let kill = format!("kill -{name} {}", self.child.process_id().unwrap());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    #[track_caller]
    pub fn assert_restored(&mut self) {
        self.wait_until(|screen| !screen.alternate_screen());
        let screen = self.screen.screen();
        assert!(
            !screen.hide_cursor()
                && !screen.bracketed_paste()
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
        );
        #[cfg(unix)]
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

/// The command that joins a server on loopback with OpenSSH's client, whatever the user's own settings.
pub fn ssh(port: &str) -> String {
    let settings = [
        "StrictHostKeyChecking=no",
        "UserKnownHostsFile=/dev/null",
        "LogLevel=ERROR",
        "IdentityAgent=none",
        "SendEnv=LC_ALL",
        "SendEnv=NO_COLOR",
    ];
    format!("ssh -F /dev/null -o {} -p {port} 127.0.0.1", settings.join(" -o "))
}

/// The word after `mark`.
pub fn after<'a>(text: &'a str, mark: &str) -> &'a str {
    text.split_once(mark)
        .and_then(|(_, rest)| rest.split_whitespace().next())
        .unwrap_or_else(|| panic!("no `{mark}` in:\n{text}"))
}
