//! Parses the command line, of which `serve` and `compare` change the grammar.

use std::ffi::OsString;

use clap::ArgMatches;
use clap::error::{ContextKind, ContextValue, ErrorKind};

use super::commands::{Tool, command, command_with_only, compare, serving};
use crate::algorithms;
use crate::job::Entry;
use crate::job::options::WORD;
use crate::teaching::race;

/// What the program was started with.
#[derive(Clone)]
pub struct Invocation {
    matches: ArgMatches,
    /// Whether `serve` came before the rest.
    pub is_served: bool,
    /// The algorithms after `compare`.
    pub racers: Vec<&'static Entry>,
}

/// Where a tool's name stands among the words, if it is the command there.
fn position(words: &[OsString], tool: Tool) -> Option<usize> {
    let at = words.iter().skip(1).position(|word| word == tool.name())? + 1;
    let start = command().args(serving()).ignore_errors(true).try_get_matches_from(&words[..=at]).ok()?;
    (start.subcommand_name() == Some(tool.name())).then_some(at)
}

/// An algorithm's argument too many is most likely its word, or part of an expression that the shell has cut.
fn with_tip(mut error: clap::Error, algorithm: Option<&Entry>) -> clap::Error {
    let (Some(entry), Some(ContextValue::String(extra))) = (algorithm, error.get(ContextKind::InvalidArg))
    else {
        return error;
    };
    if error.kind() != ErrorKind::UnknownArgument || extra.starts_with('-') {
        return error;
    }
    let as_word =
        entry.option(WORD.spec.name).map(|_| format!("to give it as the word, write --word '{extra}'"));
    let tips = as_word.into_iter().chain(["put an expression or a grammar in single quotes".to_owned()]);
    error.insert(ContextKind::Suggested, ContextValue::StyledStrs(tips.map(Into::into).collect()));
    error
}

impl Invocation {
    /// `serve` and `compare` take the options of what follows them, so a first pass finds out what that is.
    pub fn parse(mut words: Vec<OsString>) -> Result<Self, clap::Error> {
        let algorithm = words.get(1).and_then(|word| algorithms::find(word.to_str()?));
        let mut command = algorithm.map_or_else(command, command_with_only);
        let asks_help = words.iter().any(|word| word == "--help" || word == "-h");
        let serve = position(&words, Tool::Serve).filter(|_| !asks_help);
        if let Some(at) = serve {
            words.remove(at);
            command = command.args(serving().map(|arg| arg.global(true)));
        }
        let mut racers = Vec::new();
        if let Some(at) = position(&words, Tool::Compare) {
            let names = words[at + 1..].iter().take(race::MOST_RACERS);
            racers = names.map_while(|word| race::racer(word.to_str()?).ok()).collect();
            words.drain(at + 1..at + 1 + racers.len());
            command = command.mut_subcommand(Tool::Compare.name(), |_| compare(&racers));
        }
        let matches = command.try_get_matches_from(words).map_err(|error| with_tip(error, algorithm))?;
        Ok(Self { matches, is_served: serve.is_some(), racers })
    }

    /// The name of the algorithm or the tool.
    pub fn command(&self) -> Option<&str> {
        self.matches.subcommand_name()
    }

    /// The command, if it is no algorithm.
    pub fn tool(&self) -> Option<Tool> {
        Tool::ALL.into_iter().find(|tool| self.command() == Some(tool.name()))
    }

    /// Those of the command, or else of the program.
    pub fn arguments(&self) -> &ArgMatches {
        self.matches.subcommand().map_or(&self.matches, |(_, matches)| matches)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cli::commands::check_for_misspelt_command;

    fn usage(line: &str) -> String {
        Invocation::parse(line.split(' ').map(Into::into).collect()).err().unwrap().render().to_string()
    }

    #[test]
    fn a_guessed_command_leads_to_the_real_one() {
        for (guess, real) in [
            ("inclusion", "try `included`"),
            ("equal", "`equivalent`"),
            ("shortest", "`empty`"),
            ("race", "`nerode compare`"),
            ("xyzzy", "in quotes"),
        ] {
            let error = check_for_misspelt_command(&[guess.into(), "a".into()]).unwrap_err();
            assert!(error.one_line().contains(real), "{}", error.one_line());
        }
    }

    #[test]
    fn an_argument_too_many_gets_a_tip() {
        assert!(usage("nerode run a* aab").contains("--word 'aab'"));
        assert!(usage("nerode hopcroft a + b").contains("in single quotes"));
        assert!(!usage("nerode hopcroft --no-such-flag").contains("in single quotes"));
    }

    #[test]
    fn an_exam_offers_no_options_for_steps() {
        let help = usage("nerode exam --help");
        assert!(help.contains("--format") && !help.contains("--pane") && !help.contains("--frame"));
    }
}
