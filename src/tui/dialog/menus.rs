//! The dialogs that ask for a thing: an input, an algorithm, a word, a file's name.

use std::path::{Path, PathBuf};

use super::picker::{Item, Picker};
use super::prompt::Prompt;
use crate::algorithms;
use crate::engine::Choice;
use crate::formats::input::has_known_extension;
use crate::formats::{Disk, Reading, examples};
use crate::job::options::{OptionType, TREE, WORD};
use crate::job::{Job, OptKind, OptSpec};
use crate::model::prose::{and, clipped};
use crate::model::{Error, Limits, Object, Result, Template};
use crate::panes::Tone;
use crate::teaching::race;
use crate::teaching::script::{self, Script};
use crate::teaching::trial::{self, Finding};
use crate::tui::command_line::{self, CommandLine};
use crate::tui::notice::Notice;
use crate::tui::request::{Export, Form, Request, Topic};
use crate::tui::source::Shared;

/// A word's verdict must be found within a keystroke's time.
const MOST_VERDICT_STEPS: u64 = 200_000;
const MOST_VERDICT_STATES: usize = 20_000;
const LONGEST_VALUE_SHOWN: usize = 20;

/// Offers the files here and the examples, and takes a typed expression or path.
pub fn input(title: &str, reading: &Reading, request: impl Fn(String) -> Request + 'static) -> Picker {
    let offer = |argument: String| Item::new(&argument, request(argument.clone()));
    let mut items = Vec::new();
    for path in reading.disk.completions("") {
        if has_known_extension(Path::new(&path)) {
            items.push(offer(path).detail("a file here"));
        }
    }
    for name in examples::names() {
        let description = reading.example(&name).ok().and_then(|input| input.document.description);
        items.push(offer(format!("example:{name}")).detail(description.unwrap_or_default()));
    }
    Picker::new(title, items).or_typed(move |typed| request(typed.into()))
}

/// Offers the kinds of input that can be built from nothing.
pub fn template() -> Picker {
    let item = |template: Template| {
        let detail = match template {
            Template::Automaton => "a DFA or an NFA",
            Template::Expression => "a regular expression, or regex",
            Template::Grammar => "a CFG, or any other",
            Template::Pushdown => "a PDA: states and a stack",
            Template::Counter => "states, and counters to test for zero",
            Template::Turing => "a TM, with one tape or several",
            Template::TwoWay => "its head moves left and right",
            Template::Transducer => "it reads a word and writes another",
            Template::TreeAutomaton => "it reads a tree from the leaves up",
            Template::Graph => "for treewidth and colouring",
        };
        Item::new(template.noun(), Request::OpenBlank(template)).detail(detail)
    };
    Picker::new("Build from nothing", Template::ALL.map(item))
}

/// Asks for the size of a random input, and proposes a seed.
pub fn random(form: Form, seed: u64) -> Prompt {
    let hint = match form {
        Form::Automaton => "The number of states, then a seed: the same seed gives the same one.",
        Form::Expression => "The number of letters, then a seed: the same seed gives the same one.",
    };
    Prompt::new("size and seed:", &format!("5 {seed}"), move |text| command_line::random(form, text))
        .hinting(hint)
}

/// Offers the built-in demos, and takes the name of a script's file.
pub fn demo() -> Picker {
    let items =
        script::titles().map(|(name, title)| Item::new(name, Request::PlayDemo(name.into())).detail(title));
    Picker::new("Lectures", items).or_typed(|file| Request::PlayDemo(file.into()))
}

/// Offers the classic races.
pub fn race() -> Picker {
    let items = race::CLASSICS.map(|race::Classic { racers, input }| {
        Item::new(and(racers), Request::OpenRace { racers, input })
            .detail(input.trim_start_matches("example:"))
    });
    Picker::new("Races, then charts", items)
}

/// Offers every algorithm, to be practised.
pub fn practice() -> Picker {
    let items = algorithms::CATALOGUE.iter().map(|&entry| {
        Item::new(entry.name, Request::Practise(entry)).detail(entry.summary).found_by(entry.keywords)
    });
    Picker::new("Practise on a random input", items)
}

/// Offers a script's slides.
pub fn slide(script: &Script, current: usize) -> Picker {
    let items = script.slides.iter().enumerate().map(|(index, slide)| {
        Item::new(format!("{} {}", index + 1, slide.title), Request::ShowSlide { index, step: None })
    });
    Picker::new("Slides", items).starting_at(current)
}

/// Offers the algorithms that take an object.
pub fn algorithm(object: &Object) -> Picker {
    let items = algorithms::applying_to(object).into_iter().map(|entry| {
        Item::new(entry.name, Request::Apply(entry)).detail(entry.summary).found_by(entry.keywords)
    });
    Picker::new(format!("Apply to {}", object.describe()), items)
}

/// Offers an algorithm's inputs.
pub fn source_to_edit(sources: &[Shared]) -> Picker {
    let items = sources
        .iter()
        .map(|source| Item::new(&source.borrow().input.label, Request::EditSource(source.clone())));
    Picker::new("Edit which input?", items)
}

fn alternatives(choice: &Choice, marked: Option<usize>) -> Picker {
    let items = choice.options.iter().enumerate().map(|(option, label)| {
        let item = Item::new(label, Request::Choose { key: choice.key, option });
        if Some(option) == marked { item.detail("as it stands") } else { item }
    });
    Picker::new("Your choice", items).docked().starting_at(marked.unwrap_or(0))
}

/// Offers the other ways on from a step.
pub fn choice(choice: &Choice) -> Picker {
    alternatives(choice, Some(choice.taken))
}

/// The same in a game. The default is not marked: it is the winning move, which is for the player to find.
pub fn game_move(choice: &Choice) -> Picker {
    let picker = alternatives(choice, None);
    let key = choice.key;
    if choice.takes_typed_word {
        picker.or_typed(move |word| Request::PlayWord { key, word: word.into() })
    } else {
        picker
    }
}

/// Offers a job's options. A flag is switched at once, and any other leads to a prompt.
pub fn options(job: &Job) -> Result<Picker> {
    if job.entry.options.is_empty() {
        return Err(Error::bad(format!("{} has no options", job.entry.name)));
    }
    let items = job.entry.options.iter().map(|option| {
        let value = job.typed_value(option);
        let request = if option.kind == OptKind::Flag {
            let is_set = bool::parse(option, &value) == Ok(true);
            Request::SetOption { option, value: (!is_set).to_string() }
        } else {
            Request::Ask(Topic::Value(option))
        };
        let label = format!("{} = {}", option.name, clipped(&value, LONGEST_VALUE_SHOWN));
        Item::new(label, request).detail(option.help)
    });
    Ok(Picker::new("Options", items))
}

/// Asks for the value of one of a job's options. A word gets its verdict while it is typed.
pub fn value(job: &Job, option: &OptSpec, request: impl Fn(String) -> Request + 'static) -> Prompt {
    let label = format!("{}:", option.name);
    let prompt = Prompt::new(&label, &job.typed_value(option), move |text| Ok(request(text.into())));
    let is_word = option.is(WORD) || option.is(TREE);
    let is_subject = job.entry.subject_option().is_some_and(|subject| subject.name == option.name);
    let prompt = if is_word || is_subject { prompt.replacing() } else { prompt };
    let is_read_by =
        |object: &Object| object.can_be_tested() && trial::option_for(object).name == option.name;
    match job.inputs.first().map(|input| &input.object).filter(|object| is_read_by(object)).cloned() {
        Some(object) => prompt.reacting(move |word| word_verdict(&object, word)),
        None => prompt.hinting(option.help),
    }
}

fn word_verdict(object: &Object, word: &str) -> Notice {
    let limits = Limits { steps: MOST_VERDICT_STEPS, states: MOST_VERDICT_STATES, ..Limits::default() };
    let finding = Finding::of(object, word, limits);
    let sentence = finding.sentence(word);
    match finding.is_accepted() {
        Some(true) => Notice::new(Tone::Good, format!("✓ {sentence}")),
        Some(false) => Notice::new(Tone::Bad, format!("✗ {sentence}")),
        None => Notice::new(Tone::Faint, "Enter runs it"),
    }
}

/// Asks for a text to find among the steps.
pub fn search() -> Prompt {
    Prompt::new("/", "", |text| Ok(Request::Search(text.into())))
        .hinting("Jumps to the next step whose explanation has this text; n finds the one after.")
}

/// Asks for a question to put to the audience.
pub fn room_question() -> Prompt {
    Prompt::new("ask:", "", |text| Ok(Request::AskRoom(command_line::asking(text))))
        .hinting("Type `TEXT = ANSWER`, `TEXT | choice | *right one`, any text, or `exercise NAME`.")
}

/// The `:` prompt.
pub fn command(command_line: CommandLine) -> Prompt {
    Prompt::new(":", "", move |line| command_line.request(line))
        .completing(move |line| command_line.completions(line))
        .reacting(|line| Notice::new(Tone::Faint, command_line::guidance(line)))
}

/// Offers what can be exported.
pub fn export() -> Picker {
    let items = Export::ALL
        .map(|what| Item::new(what.name(), Request::Export { what, path: None }).detail(what.help()));
    Picker::new("Export", items)
}

/// Asks for the name of a file to write. `endings` lists those that it may have.
pub fn path(
    disk: Disk,
    suggestion: &str,
    endings: &str,
    request: impl Fn(PathBuf) -> Request + 'static,
) -> Result<Prompt> {
    disk.check()?;
    let named = move |text: &str| {
        let path = disk.typed_path(text);
        if path.as_os_str().is_empty() { Err(Error::bad("a file needs a name")) } else { Ok(request(path)) }
    };
    Ok(Prompt::new("save as:", suggestion, named)
        .completing(move |prefix| disk.completions(prefix))
        .hinting(format!("The name's ending sets the format: {endings}. Ctrl-u clears the line.")))
}
