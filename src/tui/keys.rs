//! The key map, as data. The bottom bar, the help and the manual's key page are all computed from it.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use self::Command::*;

/// What a key means. Each place gives it a sense that fits there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Next,
    Previous,
    NextRound,
    PreviousRound,
    First,
    Last,
    Play,
    Faster,
    Slower,
    EnterPhase,
    Choose,
    Search,
    SearchAgain,
    NextPane,
    PreviousPane,
    Zoom,
    Diagram,
    HideSinks,
    Inspect,
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Word,
    Options,
    UpdateWord,
    Select,
    Raise,
    Lower,
    NextLetter,
    Edit,
    Apply,
    SaveResult,
    Save,
    Colon,
    Accept,
    ToggleInitial,
    ToggleFinal,
    Delete,
    Undo,
    Redo,
    SwitchEditor,
    Tests,
    FlipExpected,
    Epsilon,
    Complete,
    Practise,
    Exercise,
    Check,
    Unfold,
    StartOver,
    NextCourse,
    AskRoom,
    HideAnswer,
    OpenMachine,
    Rejoin,
    Help,
    Back,
    Quit,
    Suspend,
}

impl Command {
    /// Such commands are not offered to a guest.
    pub fn needs_a_disk(self) -> bool {
        matches!(self, Self::Save | Self::SaveResult)
    }

    /// Whether, in a stepper, it only changes how the step is shown.
    pub fn only_looks(self) -> bool {
        matches!(self, NextPane | PreviousPane | Zoom | Diagram | HideSinks | Up | Down | Left | Right)
    }
}

/// Where the keyboard is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Gallery,
    Stepper,
    Cursor,
    WordUpdates,
    Table,
    Text,
    Tests,
    Practice,
    Exercises,
    /// Its keys come on top of those of the exercise's editor, or of [`Self::Answer`].
    Exercise,
    Answer,
    Lecture,
    /// A presenter whose question is before the room.
    Question,
    /// A viewer who answers it.
    Voting,
    Dialog,
    Everywhere,
}

/// A command and its keys.
pub struct Binding {
    pub command: Command,
    /// The first is the one that the bottom bar shows.
    pub keys: &'static [&'static str],
    pub help: &'static str,
}

/// The bindings of one place, under their title in the manual.
pub struct Section {
    pub place: Place,
    #[cfg_attr(not(test), expect(dead_code, reason = "a test writes the manual's page"))]
    pub title: &'static str,
    pub bindings: &'static [Binding],
}

const fn bind(command: Command, keys: &'static [&'static str], help: &'static str) -> Binding {
    Binding { command, keys, help }
}

/// Every key of every place.
pub const KEY_MAP: &[Section] = &[
    Section {
        place: Place::Stepper,
        title: "Stepping",
        bindings: &[
            bind(Next, &["→", "l"], "next step"),
            bind(Previous, &["←", "h"], "previous step"),
            bind(NextRound, &["]"], "next round"),
            bind(PreviousRound, &["["], "previous round"),
            bind(First, &["Home", "g"], "first step"),
            bind(Last, &["End", "G"], "last step"),
            bind(Play, &["Space"], "play or pause"),
            bind(Faster, &["+", "="], "play faster"),
            bind(Slower, &["-"], "play slower"),
            bind(EnterPhase, &["i"], "step into a conversion"),
            bind(Choose, &["c"], "make the next choice"),
            bind(Search, &["/"], "search the steps"),
            bind(SearchAgain, &["n"], "search again"),
            bind(NextPane, &["Tab"], "next pane, even hidden"),
            bind(PreviousPane, &["Shift-Tab"], "previous pane"),
            bind(Zoom, &["z"], "zoom the pane"),
            bind(Diagram, &["d"], "show the diagram"),
            bind(HideSinks, &["x"], "hide or show sinks"),
            bind(Inspect, &["Enter"], "inspect or pick a step"),
            bind(Up, &["↑", "k"], "scroll up"),
            bind(Down, &["↓", "j"], "scroll down"),
            bind(Left, &["H", "Shift-←"], "scroll left"),
            bind(Right, &["L", "Shift-→"], "scroll right"),
            bind(PageUp, &["PgUp"], "a page up"),
            bind(PageDown, &["PgDn"], "a page down"),
            bind(Word, &["w"], "change the word"),
            bind(Options, &["o"], "change an option"),
            bind(UpdateWord, &["u"], "update or query letters"),
            bind(Raise, &[">"], "pump once more"),
            bind(Lower, &["<"], "pump once less"),
            bind(Edit, &["e"], "edit the input"),
            bind(Apply, &["a"], "apply an algorithm"),
            bind(Practise, &["p"], "practise"),
            bind(AskRoom, &["A"], "ask the audience"),
            bind(Rejoin, &["f"], "follow script or host"),
            bind(SaveResult, &["s"], "save the result"),
            bind(Save, &["Ctrl-s"], "save the input"),
            bind(Colon, &[":"], "command, or go to step"),
            bind(Help, &["?"], "help"),
            bind(Quit, &["q"], "quit"),
        ],
    },
    Section {
        place: Place::Cursor,
        title: "Inspecting a pane",
        bindings: &[
            bind(Left, &["←", "h"], "move left"),
            bind(Right, &["→", "l"], "move right"),
            bind(Up, &["↑", "k"], "move up"),
            bind(Down, &["↓", "j"], "move down"),
            bind(PageUp, &["PgUp"], "a page up"),
            bind(PageDown, &["PgDn"], "a page down"),
            bind(First, &["Home", "g"], "first cell"),
            bind(Last, &["End", "G"], "last row"),
            bind(NextPane, &["Tab"], "next pane"),
            bind(Zoom, &["z"], "zoom the pane"),
            bind(Accept, &["Enter"], "go to step, run, or leave"),
            bind(Save, &["Ctrl-s"], "save the input"),
            bind(Help, &["?"], "help"),
            bind(Quit, &["q"], "quit"),
        ],
    },
    Section {
        place: Place::WordUpdates,
        title: "Updating a word (a letter replaces the one under the cursor)",
        bindings: &[
            bind(Left, &["←"], "move left"),
            bind(Right, &["→"], "move right"),
            bind(First, &["Home"], "first letter"),
            bind(Last, &["End"], "last letter"),
            bind(NextLetter, &["Tab"], "change to the next letter"),
            bind(Select, &["Space"], "start or drop a selection"),
            bind(Accept, &["Enter"], "query the selection"),
            bind(Save, &["Ctrl-s"], "save the input"),
            bind(Help, &["?"], "help"),
        ],
    },
    Section {
        place: Place::Gallery,
        title: "Gallery",
        bindings: &[
            bind(Up, &["↑", "k"], "previous entry"),
            bind(Down, &["↓", "j"], "next entry"),
            bind(PageUp, &["PgUp", "["], "previous chapter"),
            bind(PageDown, &["PgDn", "]"], "next chapter"),
            bind(First, &["Home", "g"], "first entry"),
            bind(Last, &["End", "G"], "last entry"),
            bind(Left, &["←", "h"], "previous example"),
            bind(Right, &["→", "l"], "next example"),
            bind(Accept, &["Enter"], "open"),
            bind(Search, &["/"], "search, in English or French"),
            bind(NextCourse, &["c"], "browse by course"),
            bind(Colon, &[":"], "command line"),
            bind(Rejoin, &["f"], "follow script or host"),
            bind(Help, &["?"], "help"),
            bind(Quit, &["q"], "quit"),
        ],
    },
    Section {
        place: Place::Table,
        title: "Editing a table (typing replaces the cell)",
        bindings: &[
            bind(Left, &["←", "Shift-Tab"], "move left"),
            bind(Right, &["→"], "move right"),
            bind(Up, &["↑"], "move up"),
            bind(Down, &["↓"], "move down"),
            bind(PageUp, &["PgUp"], "ten rows up"),
            bind(PageDown, &["PgDn"], "ten rows down"),
            bind(Next, &["Tab"], "next cell"),
            bind(Accept, &["Enter", "Space"], "edit or toggle the cell"),
            bind(ToggleInitial, &[">"], "initial or not"),
            bind(ToggleFinal, &["*"], "final or not"),
            bind(Delete, &["Del", "Backspace"], "clear; delete name or rule"),
            bind(Epsilon, &["Ctrl-e"], "type ε"),
            bind(Undo, &["Ctrl-u"], "undo"),
            bind(Redo, &["Ctrl-r"], "redo"),
            bind(SwitchEditor, &["Ctrl-t"], "edit as text"),
            bind(Tests, &["Ctrl-w"], "go to the test words"),
            bind(Save, &["Ctrl-s"], "save"),
            bind(Help, &["?"], "help"),
        ],
    },
    Section {
        place: Place::Text,
        title: "Editing text, rules or an expression",
        bindings: &[
            bind(Epsilon, &["Ctrl-e"], "type ε"),
            bind(Undo, &["Ctrl-u"], "undo"),
            bind(Redo, &["Ctrl-r"], "redo"),
            bind(SwitchEditor, &["Ctrl-t"], "the whole file, or back"),
            bind(Tests, &["Ctrl-w"], "go to the test words"),
            bind(Save, &["Ctrl-s"], "save"),
        ],
    },
    Section {
        place: Place::Tests,
        title: "Test words (typing adds one)",
        bindings: &[
            bind(Up, &["↑"], "previous word"),
            bind(Down, &["↓"], "next word"),
            bind(Left, &["←"], "previous column"),
            bind(Right, &["→"], "next column"),
            bind(PageUp, &["PgUp"], "a page up"),
            bind(PageDown, &["PgDn"], "a page down"),
            bind(Accept, &["Enter"], "confirm, or step its run"),
            bind(FlipExpected, &["Tab", "Space"], "must accept, or reject"),
            bind(Edit, &["Backspace"], "edit the word"),
            bind(Delete, &["Del", "Ctrl-d"], "delete the word"),
            bind(Epsilon, &["Ctrl-e"], "type ε"),
            bind(Undo, &["Ctrl-u"], "undo"),
            bind(Redo, &["Ctrl-r"], "redo"),
            bind(Tests, &["Ctrl-w"], "back to editing"),
            bind(Save, &["Ctrl-s"], "save"),
            bind(Help, &["?"], "help"),
        ],
    },
    Section {
        place: Place::Practice,
        title: "Practising",
        bindings: &[
            bind(Accept, &["Enter"], "answer, or go on"),
            bind(Complete, &["Tab"], "a hint; then give up, and see why"),
            bind(Epsilon, &["Ctrl-e"], "type ε"),
            bind(Exercise, &["Ctrl-n"], "a new random exercise"),
            bind(Save, &["Ctrl-s"], "save the input"),
        ],
    },
    Section {
        place: Place::Exercises,
        title: "The list of exercises",
        bindings: &[
            bind(Up, &["↑", "k"], "previous exercise"),
            bind(Down, &["↓", "j"], "next exercise"),
            bind(PageUp, &["PgUp"], "a page up"),
            bind(PageDown, &["PgDn"], "a page down"),
            bind(First, &["Home", "g"], "first exercise"),
            bind(Last, &["End", "G"], "last exercise"),
            bind(Accept, &["Enter"], "open"),
            bind(Search, &["/"], "search"),
            bind(NextPane, &["Tab"], "the sheet, or the bank"),
            bind(AskRoom, &["A"], "put it to the audience"),
            bind(Colon, &[":"], "command line"),
            bind(Rejoin, &["f"], "follow script or host"),
            bind(Help, &["?"], "help"),
            bind(Quit, &["q"], "quit"),
        ],
    },
    Section {
        place: Place::Exercise,
        title: "Doing an exercise (its editor's keys work too)",
        bindings: &[
            bind(Check, &["Ctrl-k"], "check the answer"),
            bind(Unfold, &["Ctrl-g"], "hint; whole statement"),
            bind(Exercise, &["Ctrl-n"], "next exercise"),
            bind(StartOver, &["Ctrl-o"], "start over"),
            bind(AskRoom, &["Ctrl-p"], "put it to the audience"),
        ],
    },
    Section {
        place: Place::Answer,
        title: "Answering with words",
        bindings: &[
            bind(Up, &["↑"], "first line"),
            bind(Down, &["↓"], "second line"),
            bind(Next, &["Tab", "Shift-Tab"], "the other line"),
            bind(Accept, &["Enter"], "go on, or check"),
            bind(Epsilon, &["Ctrl-e"], "type ε"),
        ],
    },
    Section {
        place: Place::Lecture,
        title: "Playing a demo (the keys for panes work too; any other stepping key leaves the script)",
        bindings: &[
            bind(Next, &["→", "PgDn", "↓"], "next step or slide"),
            bind(Play, &["Space"], "the same; pause --auto"),
            bind(Previous, &["←", "PgUp", "↑"], "previous step or slide"),
            bind(NextRound, &["]"], "next slide"),
            bind(PreviousRound, &["["], "previous slide"),
            bind(First, &["Home"], "first slide"),
            bind(Last, &["End"], "last slide"),
            bind(Search, &["/"], "pick a slide"),
            bind(Accept, &["Enter"], "leave the script; f returns"),
            bind(AskRoom, &["A"], "ask the audience"),
            bind(Help, &["?"], "help"),
            bind(Quit, &["q"], "quit"),
        ],
    },
    Section {
        place: Place::Question,
        title: "Asking an audience (the keys for panes work too)",
        bindings: &[
            bind(Next, &["Enter", "→", "PgDn", "Space"], "reveal; then go on"),
            bind(Previous, &["←", "PgUp"], "back, or close it"),
            bind(Up, &["↑", "k"], "previous answer"),
            bind(Down, &["↓", "j"], "next answer"),
            bind(NextPane, &["Tab"], "next pane"),
            bind(HideAnswer, &["x"], "hide the answer, or not"),
            bind(OpenMachine, &["m"], "step a wrong machine"),
            bind(Unfold, &["Ctrl-g"], "give the step's hint"),
            bind(SaveResult, &["s"], "save the tallies as CSV"),
            bind(Colon, &[":"], "command line"),
            bind(Help, &["?"], "help"),
            bind(Quit, &["q"], "quit"),
        ],
    },
    Section {
        place: Place::Voting,
        title: "Answering the presenter (every letter is typed)",
        bindings: &[
            bind(Accept, &["Enter"], "send, or change the answer"),
            bind(NextPane, &["Tab"], "look at the next pane"),
            bind(Previous, &["←"], "move; once revealed, explore"),
            bind(Next, &["→"], "the same, to the right"),
            bind(Epsilon, &["Ctrl-e"], "type ε"),
        ],
    },
    Section {
        place: Place::Dialog,
        title: "Prompts and lists",
        bindings: &[
            bind(Accept, &["Enter"], "confirm"),
            bind(Up, &["↑"], "previous item"),
            bind(Down, &["↓"], "next item"),
            bind(PageUp, &["PgUp"], "a page up"),
            bind(PageDown, &["PgDn"], "a page down"),
            bind(Complete, &["Tab"], "complete"),
            bind(Epsilon, &["Ctrl-e"], "type ε"),
        ],
    },
    Section {
        place: Place::Everywhere,
        title: "Everywhere",
        bindings: &[
            bind(Back, &["Esc"], "stop, cancel or go back"),
            bind(Help, &["F1"], "help"),
            bind(Quit, &["Ctrl-c"], "quit"),
            bind(Suspend, &["Ctrl-z"], "suspend"),
        ],
    },
];

/// The keys that the map calls by a name, rather than by the character that they type.
pub const NAMED_KEYS: [(&str, KeyCode); 16] = [
    ("←", KeyCode::Left),
    ("→", KeyCode::Right),
    ("↑", KeyCode::Up),
    ("↓", KeyCode::Down),
    ("Home", KeyCode::Home),
    ("End", KeyCode::End),
    ("PgUp", KeyCode::PageUp),
    ("PgDn", KeyCode::PageDown),
    ("Enter", KeyCode::Enter),
    ("Tab", KeyCode::Tab),
    ("Shift-Tab", KeyCode::BackTab),
    ("Esc", KeyCode::Esc),
    ("Space", KeyCode::Char(' ')),
    ("Del", KeyCode::Delete),
    ("Backspace", KeyCode::Backspace),
    ("F1", KeyCode::F(1)),
];

fn name(key: KeyEvent) -> String {
    let base = match (NAMED_KEYS.iter().find(|(_, code)| *code == key.code), key.code) {
        (Some((name, _)), _) => name.to_string(),
        (None, KeyCode::Char(character)) => character.into(),
        _ => String::new(),
    };
    let is_arrow = matches!(key.code, KeyCode::Left | KeyCode::Right);
    match key.modifiers {
        KeyModifiers::CONTROL => format!("Ctrl-{base}"),
        KeyModifiers::SHIFT if is_arrow => format!("Shift-{base}"),
        _ => base,
    }
}

/// Some terminals send Backspace as Ctrl-h, and some clients send Enter as Ctrl-j.
pub fn in_usual_spelling(event: Event) -> Event {
    let control_key = event.as_key_press_event().filter(|key| key.modifiers == KeyModifiers::CONTROL);
    match control_key.map(|key| key.code) {
        Some(KeyCode::Char('h')) => Event::Key(KeyCode::Backspace.into()),
        Some(KeyCode::Char('j')) => Event::Key(KeyCode::Enter.into()),
        _ => event,
    }
}

/// The character that a key types, if any.
pub fn typed(key: KeyEvent) -> Option<char> {
    key.code.as_char().filter(|_| key.modifiers != KeyModifiers::CONTROL)
}

/// The place's own bindings, then those that hold everywhere.
pub fn bindings(place: Place) -> impl Iterator<Item = &'static Binding> {
    KEY_MAP
        .iter()
        .filter(move |section| [place, Place::Everywhere].contains(&section.place))
        .flat_map(|section| section.bindings)
}

/// What a key means in a place.
pub fn lookup(place: Place, key: KeyEvent) -> Option<Command> {
    let name = name(key);
    bindings(place).find(|binding| binding.keys.contains(&name.as_str())).map(|binding| binding.command)
}

/// The name of the key to show for a command. An exercise adds its keys to those of any editor.
pub fn key_for(place: Place, command: Command) -> &'static str {
    let mut known = [place, Place::Exercise, Place::Answer].into_iter().flat_map(bindings);
    known.find(|binding| binding.command == command).map_or("", |binding| binding.keys[0])
}
