//! What a machine has besides its states and its rules: its alphabet, its memory, and how it accepts.

use super::MachineSheet;
use super::column::Field;
use super::family::Family;
use super::spelling::listed;
use crate::engine::{Sentence, say};
use crate::model::memory::{Pile, TapeKind};
use crate::model::notation::lists;
use crate::model::prose::joined;
use crate::model::{Alphabet, Error, Result, TreeAutomaton, is_epsilon};
use crate::tui::editor::names::{is_separator, quoted};

/// More would not fit a screen. A file may have them.
const MOST_STORES: usize = 9;

/// A cell of the first line.
#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    Alphabet,
    /// What that stack starts with.
    Bottom(usize),
    /// What the counters start at.
    Start,
    Accept,
    Blank,
    Tape,
    /// How many stacks, counters or tapes there are.
    Stores,
}

impl Setting {
    /// Whether it has a few values to go through, and is not typed.
    pub fn is_switched(self) -> bool {
        matches!(self, Self::Accept | Self::Tape)
    }
}

impl MachineSheet {
    pub(super) fn settings(&self) -> Vec<Setting> {
        let more = match &self.family {
            Family::Graph => return Vec::new(),
            Family::Pushdown { bottoms, .. } => {
                (0..bottoms.len()).map(Setting::Bottom).chain([Setting::Accept, Setting::Stores]).collect()
            }
            Family::Counters { .. } => vec![Setting::Start, Setting::Accept, Setting::Stores],
            Family::Turing { .. } => vec![Setting::Blank, Setting::Tape, Setting::Stores],
            Family::TwoWay | Family::Transducer | Family::Trees { .. } => Vec::new(),
        };
        [vec![Setting::Alphabet], more].concat()
    }

    pub(super) fn setting_name(&self, setting: Setting) -> String {
        match (setting, &self.family) {
            (Setting::Alphabet, Family::Trees { .. }) => "labels".into(),
            (Setting::Alphabet, _) => "alphabet".into(),
            (Setting::Bottom(store), family) if family.stores() > 1 => format!("bottom {}", store + 1),
            (Setting::Bottom(_), _) => "bottom".into(),
            (Setting::Start, _) => "start".into(),
            (Setting::Accept, _) => "accepts by".into(),
            (Setting::Blank, _) => "blank".into(),
            (Setting::Tape, _) => "tape".into(),
            (Setting::Stores, Family::Pushdown { .. }) => "stacks".into(),
            (Setting::Stores, Family::Counters { .. }) => "counters".into(),
            (Setting::Stores, _) => "tapes".into(),
        }
    }

    pub(super) fn setting_value(&self, setting: Setting) -> String {
        match (setting, &self.family) {
            (Setting::Alphabet, _) => joined(self.alphabet().names(), " "),
            (Setting::Bottom(store), Family::Pushdown { bottoms, .. }) if !bottoms[store].is_empty() => {
                bottoms[store].join(" ")
            }
            (Setting::Start, Family::Counters { start, .. }) => joined(start, " "),
            (Setting::Accept, Family::Pushdown { by_empty_stack: true, .. }) => "empty stack".into(),
            (Setting::Accept, Family::Counters { needs_zero: true, .. }) => "final state and zero".into(),
            (Setting::Accept, _) => "final state".into(),
            (Setting::Blank, family) => family.blank().into(),
            (Setting::Tape, Family::Turing { tape, .. }) => TapeKind::NAMES[*tape as usize].into(),
            (Setting::Stores, family) => family.stores().to_string(),
            _ => "ε".into(),
        }
    }

    pub(super) fn setting_help(&self, setting: Setting) -> Sentence {
        match (setting, &self.family) {
            (Setting::Alphabet, Family::Trees { .. }) => say!(
                "Type the labels, each with its number of children: a/0 f/2. Those of the rules are added."
            ),
            (Setting::Alphabet, Family::Turing { .. }) => {
                say!("Type the letters of the input, such as 0 1. The rules may write other symbols too.")
            }
            (Setting::Alphabet, _) => {
                say!("Type the letters of the input, such as 0 1. Those that the rules read are added.")
            }
            (Setting::Bottom(_), _) => {
                say!("Type the symbol that is on the stack at the start. Del makes it start empty.")
            }
            (Setting::Start, _) => say!("Type the value that each counter starts with."),
            (Setting::Accept, Family::Pushdown { .. }) => say!(
                "Once the word is read, a run accepts either in a final state or with an empty stack. Enter \
                 changes which."
            ),
            (Setting::Accept, _) => say!(
                "Once the word is read, a run accepts in a final state. Enter changes whether every counter \
                 must then be zero."
            ),
            (Setting::Blank, _) => {
                say!("Type the symbol for an empty cell of the tape. The rules show it as □.")
            }
            (Setting::Tape, _) => say!(
                "Enter changes how far the tape goes: without end both ways, only to the right, or just \
                 over the word and a blank on each side."
            ),
            (Setting::Stores, _) => say!("Type how many there are. Each has its own columns in the table."),
        }
    }

    pub(super) fn switch_setting(&mut self, setting: Setting) {
        match (setting, &mut self.family) {
            (Setting::Accept, Family::Pushdown { by_empty_stack, .. }) => *by_empty_stack ^= true,
            (Setting::Accept, Family::Counters { needs_zero, .. }) => *needs_zero ^= true,
            (Setting::Tape, Family::Turing { tape, .. }) => {
                *tape = TapeKind::ALL[(*tape as usize + 1) % TapeKind::ALL.len()];
            }
            _ => {}
        }
    }

    /// Only the alphabet and a stack can be empty.
    pub(super) fn clear_setting(&mut self, setting: Setting) {
        match setting {
            Setting::Alphabet => self.declared = Alphabet::default(),
            Setting::Bottom(store) => self.set_bottom(store, Pile::new()),
            _ => {}
        }
    }

    pub(super) fn write_setting(&mut self, setting: Setting, text: &str) -> Result<()> {
        match setting {
            Setting::Alphabet => self.set_alphabet(text)?,
            Setting::Bottom(store) => self.set_bottom(store, listed(text)),
            Setting::Start => self.set_start(text)?,
            Setting::Blank => self.set_blank(text)?,
            Setting::Stores => self.set_stores(text.parse().unwrap_or(0))?,
            Setting::Accept | Setting::Tape => {}
        }
        Ok(())
    }

    fn set_alphabet(&mut self, text: &str) -> Result<()> {
        let letters = lists::alphabet(text);
        if letters.find(self.family.blank()).is_some() {
            return Err(Error::bad("the blank is no letter of the input").cure("leave it out"));
        }
        self.declared = if matches!(self.family, Family::Trees { .. }) {
            Alphabet::new(TreeAutomaton::over(std::iter::empty()).widened(&letters).signature())
        } else {
            letters
        };
        Ok(())
    }

    /// If one symbol takes the place of another, and is new to the rules, it does so in them too.
    fn set_bottom(&mut self, store: usize, bottom: Pile) {
        let known = self.stack_symbols();
        let Family::Pushdown { bottoms, .. } = &mut self.family else { return };
        let before = std::mem::replace(&mut bottoms[store], bottom.clone());
        if let ([old], [new]) = (&before[..], &bottom[..])
            && known.find(new).is_none()
        {
            self.rewrite_words(
                |column| matches!(column.field, Field::Pop | Field::Push) && column.store == store,
                |word| {
                    word.iter_mut().filter(|symbol| *symbol == old).for_each(|symbol| symbol.clone_from(new))
                },
            );
        }
    }

    fn set_start(&mut self, text: &str) -> Result<()> {
        let value = |number: &String| {
            let cause = format!("a counter cannot hold {}", quoted(number));
            number.parse().map_err(|_| Error::bad(cause).cure("type a whole number from 0"))
        };
        let values = listed(text).iter().map(value).collect::<Result<Vec<u32>>>()?;
        if values.len() > self.family.stores() {
            self.set_stores(values.len())?;
        }
        if let Family::Counters { start, .. } = &mut self.family {
            start.splice(..values.len(), values);
        }
        Ok(())
    }

    /// Rules that name the new blank already then read and write the blank.
    fn set_blank(&mut self, text: &str) -> Result<()> {
        if is_epsilon(text) || text.contains(is_separator) || self.declared.find(text).is_some() {
            return Err(Error::bad("the blank is one symbol, and no letter of the input")
                .cure("type one such as _, B or #"));
        }
        if let Family::Turing { blank, .. } = &mut self.family {
            *blank = text.into();
        }
        self.rewrite_words(|_| true, |word| word.retain(|symbol| symbol != text));
        Ok(())
    }

    fn set_stores(&mut self, count: usize) -> Result<()> {
        if !(1..=MOST_STORES).contains(&count) {
            return Err(
                Error::bad(format!("the table takes from 1 to {MOST_STORES}")).cure("type such a number")
            );
        }
        match &mut self.family {
            Family::Pushdown { bottoms, .. } => bottoms.resize(count, bottoms[0].clone()),
            Family::Counters { start, .. } => start.resize(count, 0),
            Family::Turing { tapes, .. } => *tapes = count,
            _ => {}
        }
        self.refit_columns();
        Ok(())
    }
}
