//! The `:` prompt.

use super::App;
use super::prompt::Prompt;
use crate::algorithms::{self, CATALOGUE};
use crate::engine::Goal;
use crate::formats::{Disk, examples};
use crate::job::OptKind;
use crate::model::{Error, Result, prose};
use crate::panes::Tone;
use crate::teaching::script;

pub const COMMANDS: [(&str, &str); 12] = [
    ("120", "go to that step"),
    ("ALGORITHM", "apply it to the result; in the gallery, open its example"),
    ("word WORD", "change the word"),
    ("set OPTION VALUE", "change an option"),
    ("open INPUT", "open a file, an example or an expression"),
    ("random SIZE SEED", "open a random automaton"),
    ("exercise SEED", "practise this algorithm on a random input"),
    ("demo NAME", "play a lecture, or a script's file"),
    ("save FILE", "save the result"),
    ("write FILE", "save the input"),
    ("export WHAT FILE", "write the frame, result, solution or rounds for a handout"),
    ("quit", "quit"),
];

fn names() -> impl Iterator<Item = &'static str> {
    let own = COMMANDS[2..].iter().filter_map(|(usage, _)| usage.split(' ').next());
    own.chain(CATALOGUE.iter().map(|entry| entry.name))
}

fn completions(line: &str, options: &[&str], disk: Disk) -> Vec<String> {
    let Some((command, rest)) = line.split_once(' ') else {
        return names().filter(|name| name.starts_with(line)).map(|name| format!("{name} ")).collect();
    };
    let endings = match command {
        "set" => options.iter().map(|name| format!("{name} ")).collect(),
        "open" => disk
            .completions(rest)
            .into_iter()
            .chain(examples::names().iter().map(|name| format!("example:{name}")))
            .collect(),
        "demo" => script::names().map(Into::into).chain(disk.completions(rest)).collect(),
        "export" => super::export::EXPORTS.iter().map(|own| format!("{} ", own.0)).collect(),
        "save" | "write" => disk.completions(rest),
        _ => Vec::new(),
    };
    endings
        .iter()
        .filter(|ending| ending.starts_with(rest))
        .map(|ending| format!("{command} {ending}"))
        .collect()
}

fn guidance(line: &str) -> String {
    let command = line.split(' ').next().unwrap_or_default();
    let own = COMMANDS.iter().find(|(usage, _)| usage.split(' ').next() == Some(command));
    match (own, algorithms::find(command)) {
        _ if command.is_empty() => "A step number, an algorithm, or: word, set, open, random, exercise, \
                                    demo, save, write, export, quit. Tab completes."
            .into(),
        _ if command.parse::<u64>().is_ok() => format!("go to step {command}"),
        (Some((usage, help)), _) => format!("{usage}: {help}"),
        (_, Some(entry)) => entry.summary.into(),
        _ => prose::joined(names().filter(|name| name.starts_with(command)), "  "),
    }
}

impl App {
    pub(super) fn ask_command(&mut self) -> Result<()> {
        let options: Vec<&str> = self
            .current()
            .map(|stepper| stepper.job.entry.options.iter().map(|option| option.name).collect())
            .unwrap_or_default();
        let disk = self.disk();
        let prompt =
            Prompt::new(":", "", Self::execute).completing(move |line| completions(line, &options, disk));
        self.prompt(prompt.reacting(|line| (Tone::Faint, guidance(line))))
    }

    fn execute(&mut self, line: &str) -> Result<()> {
        let (command, rest) =
            line.trim().split_once(' ').map_or((line.trim(), ""), |(command, rest)| (command, rest.trim()));
        let path = (!rest.is_empty()).then(|| self.disk().typed_path(rest));
        if let Ok(step) = command.replace(',', "").parse() {
            return self.current().map(|stepper| stepper.seek(Goal::Step(step)));
        }
        match (command, algorithms::find(command)) {
            ("", _) => Ok(()),
            ("word", _) => self.set_word(rest),
            ("set", _) => {
                let (name, value) = rest.split_once(' ').unwrap_or((rest, ""));
                let is_flag =
                    self.current()?.job.entry.option(name).is_some_and(|option| option.kind == OptKind::Flag);
                self.set_option(name, if is_flag && value.is_empty() { "true" } else { value.trim() })
            }
            ("open", _) => self.open(self.read_input(rest)?),
            ("random", _) => self.open_random(true, rest),
            ("exercise", _) if rest.is_empty() => self.exercise(None),
            ("exercise", _) => {
                self.exercise(Some(rest.parse().map_err(|_| Error::bad("a seed is a whole number"))?))
            }
            ("demo", _) if rest.is_empty() => self.ask_lecture(),
            ("demo", _) => self.play_named(rest),
            ("save", _) => self.save_result(path),
            ("export", _) => self.export(rest),
            ("write" | "w", _) => self.save_input(path),
            ("quit" | "q", _) => {
                self.quit(false);
                Ok(())
            }
            (_, Some(entry)) if !rest.is_empty() => {
                Err(Error::bad(format!(":{} takes no argument", entry.name)).cure("use :open INPUT first"))
            }
            (_, Some(entry)) if self.screens.is_empty() || entry.inputs.is_empty() => {
                self.open_example(entry, entry.examples[0])
            }
            (_, Some(entry)) => self.apply(entry),
            _ => Err(Error::bad(format!("there is no command `{command}`")).suggest(command, names())),
        }
    }
}
