//! One table of sequences, for crossterm's decoder and ours. crossterm's only reads its process's terminal,
//! so the test starts itself again in a pseudo-terminal, and there reports each event that it reads.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crossterm::event::{Event, KeyModifiers};
use portable_pty::{Child, CommandBuilder, PtySize, native_pty_system};

use super::{Decoder, ESCAPE};

const TEST_NAME: &str = "both_decoders_give_the_same_events";
/// The variable that is set for the process in the pseudo-terminal.
const IS_REPORTER: &str = "NERODE_TEST_REPORTS_EVENTS";
const REPORT_MARK: &str = "event: ";
const READY: &str = "ready";
/// Typed after each sequence, to tell where its events end.
const LAST_KEY: &str = "§";
/// Only a failure waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

const SEQUENCES: &[(&[u8], &[&str])] = &[
    // Characters.
    (b"aQ", &["a", "SHIFT-Q"]),
    ("éΣ🙂".as_bytes(), &["é", "SHIFT-Σ", "🙂"]),
    (b"\r\t\x7f", &["Enter", "Tab", "Backspace"]),
    (b"\x05\n\x08\0\x1f", &["CONTROL-e", "CONTROL-j", "CONTROL-h", "CONTROL- ", "CONTROL-7"]),
    (b"\xff\x80a", &["a"]),
    // Esc and Alt.
    (b"\x1b", &["Esc"]),
    (b"\x1b\x1b", &["Esc"]),
    (b"\x1b\x1bq", &["Esc", "q"]),
    (b"\x1bq\x1bQ", &["ALT-q", "SHIFT-ALT-Q"]),
    ("\x1bé".as_bytes(), &["ALT-é"]),
    (b"\x1b\r\x1b\x7f\x1b\x01", &["ALT-Enter", "ALT-Backspace", "CONTROL-ALT-a"]),
    (b"\x1b]1", &["ALT-]", "1"]),
    // xterm, in both of its cursor modes.
    (b"\x1b[A\x1bOB\x1b[H\x1bOF", &["Up", "Down", "Home", "End"]),
    (b"\x1b[1;5C\x1b[1;2D\x1b[1;7A", &["CONTROL-Right", "SHIFT-Left", "CONTROL-ALT-Up"]),
    (b"\x1b[2~\x1b[3;5~\x1b[5~\x1b[6~", &["Insert", "CONTROL-Delete", "PageUp", "PageDown"]),
    (b"\x1bOP\x1bOR\x1b[15~\x1b[24~", &["F(1)", "F(3)", "F(5)", "F(12)"]),
    (b"\x1b[Z", &["SHIFT-BackTab"]),
    (b"\x1b[I\x1b[O", &["FocusGained", "FocusLost"]),
    // The Linux console, PuTTY, rxvt, and tmux's extended keys.
    (b"\x1b[[A\x1b[[E\x1b[1~\x1b[4~", &["F(1)", "F(5)", "Home", "End"]),
    (b"\x1b[11~\x1b[7~\x1b[8~\x1b[5C", &["F(1)", "Home", "End", "CONTROL-Right"]),
    (b"\x1b[97;5u\x1b[13;2u\x1b[9;2u\x1b[27u", &["CONTROL-a", "SHIFT-Enter", "SHIFT-BackTab", "Esc"]),
    // The mouse, in its three encodings.
    (b"\x1b[<0;81;7M\x1b[<0;81;7m", &["Down(Left) at 80,6", "Up(Left) at 80,6"]),
    (b"\x1b[<32;300;1M\x1b[<82;1;1M", &["Drag(Left) at 299,0", "CONTROL-ScrollLeft at 0,0"]),
    (b"\x1b[M q'\x1b[M#q'", &["Down(Left) at 80,6", "Up(Left) at 80,6"]),
    (b"\x1b[Ma\xe8\xff", &["ScrollDown at 199,222"]),
    (b"\x1b[32;81;7M", &["Down(Left) at 80,6"]),
    // Pastes, and what is no event.
    (b"\x1b[200~a\r\x1b[b\x1b[201~", &[r#"Paste("a\r\u{1b}[b")"#]),
    (b"\x1b[99~\x1b[E\x1bOM\x1b[[Z\x1b[12;40R\x1b[?62;4c\x1b[201~", &[]),
];

/// The neighbours of the table's rows, of which it is enough that both decoders agree.
fn variations() -> Vec<Vec<u8>> {
    let characters = (0..=0x7f_u8).map(char::from);
    let mut texts: Vec<String> = characters.clone().map(String::from).collect();
    texts.extend(characters.filter(|&sign| !"[O".contains(sign)).map(|sign| format!("\x1b{sign}")));
    for letter in ('A'..='Z').chain('a'..='z') {
        texts.extend(["O", "[[", "[1", "[5", "[1;5"].map(|start| format!("\x1b{start}{letter}")));
        texts.extend((letter != 'M').then(|| format!("\x1b[{letter}")));
    }
    for number in 0..=64 {
        texts.extend(["~", ";6~", "u", ";2u"].map(|end| format!("\x1b[{number}{end}")));
        texts.push(format!("\x1b[1;{number}D"));
    }
    for code in 0..=u8::MAX {
        texts.extend(
            [("<", 'M'), ("<", 'm'), ("", 'M')].map(|(start, end)| format!("\x1b[{start}{code};9;4{end}")),
        );
    }
    let old_reports = (0..=u8::MAX).map(|code| vec![ESCAPE, b'[', b'M', code, b'q', b'+']);
    texts.into_iter().map(String::into_bytes).chain(old_reports).collect()
}

/// `KeyEvent`'s own equality overlooks Shift on a letter.
fn describe(event: &Event) -> String {
    let held = |modifiers: KeyModifiers| -> String {
        modifiers.iter_names().flat_map(|(name, _)| [name, "-"]).collect()
    };
    match event {
        Event::Key(key) => match key.code.as_char() {
            Some(sign) => format!("{}{}", held(key.modifiers), sign.escape_debug()),
            None => format!("{}{:?}", held(key.modifiers), key.code),
        },
        Event::Mouse(mouse) => {
            format!("{}{:?} at {},{}", held(mouse.modifiers), mouse.kind, mouse.column, mouse.row)
        }
        other => format!("{other:?}"),
    }
}

fn over_ssh(bytes: &[u8]) -> Vec<String> {
    let mut decoder = Decoder::default();
    let mut events = decoder.feed(bytes);
    if decoder.patience().is_some() {
        events.extend(decoder.flush());
    }
    assert!(decoder.pending.is_empty(), "{} is left unfinished", bytes.escape_ascii());
    events.iter().map(describe).collect()
}

fn report_events() {
    // The test harness would capture `println!`.
    let mut out = std::io::stdout();
    let mut report = |text: &str| writeln!(out, "{REPORT_MARK}{text}").unwrap();
    crossterm::terminal::enable_raw_mode().unwrap();
    report(READY);
    while let Ok(event) = crossterm::event::read() {
        report(&describe(&event));
    }
}

/// The process that runs `report_events`.
struct LocalTerminal {
    keyboard: Box<dyn Write>,
    reports: Receiver<String>,
    child: Box<dyn Child>,
}

impl LocalTerminal {
    fn start() -> Self {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.arg(TEST_NAME);
        command.env(IS_REPORTER, "1");
        let child = pair.slave.spawn_command(command).unwrap();
        let screen = BufReader::new(pair.master.try_clone_reader().unwrap());
        let (sender, reports) = channel();
        std::thread::spawn(move || {
            for line in screen.lines().map_while(Result::ok) {
                if let Some((_, report)) = line.split_once(REPORT_MARK) {
                    let _ = sender.send(report.to_owned());
                }
            }
        });
        let terminal = Self { keyboard: pair.master.take_writer().unwrap(), reports, child };
        assert_eq!(terminal.next_report(), READY);
        terminal
    }

    fn next_report(&self) -> String {
        self.reports.recv_timeout(PATIENCE).unwrap()
    }

    fn decode(&mut self, bytes: &[u8]) -> Vec<String> {
        self.keyboard.write_all(bytes).unwrap();
        // An escape is the key only if nothing is read with it.
        let mut events = Vec::from_iter(bytes.ends_with(&[ESCAPE]).then(|| self.next_report()));
        self.keyboard.write_all(LAST_KEY.as_bytes()).unwrap();
        events.extend(std::iter::repeat_with(|| self.next_report()).take_while(|event| event != LAST_KEY));
        events
    }
}

impl Drop for LocalTerminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[test]
fn both_decoders_give_the_same_events() {
    if std::env::var_os(IS_REPORTER).is_some() {
        return report_events();
    }
    let mut local = LocalTerminal::start();
    for &(bytes, events) in SEQUENCES {
        assert_eq!(local.decode(bytes), events, "{} locally", bytes.escape_ascii());
        assert_eq!(over_ssh(bytes), events, "{} over ssh", bytes.escape_ascii());
    }
    for bytes in variations() {
        assert_eq!(over_ssh(&bytes), local.decode(&bytes), "{}", bytes.escape_ascii());
    }
}
