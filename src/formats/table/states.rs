//! The states and letters that a table's cells name.

use rustc_hash::FxHashMap;

use super::headings;
use super::marks::Marked;
use super::spelling::without_subscripts;
use crate::formats::machine_builder::MachineBuilder;
use crate::model::notation::{Doubt, Doubts, Sign, doubt_about_empty_word, latex};
use crate::model::{EPSILON, Interned, LOOKALIKES, State, Symbol, is_epsilon};

/// Besides the signs for the empty set.
const NOTHING: [&str; 19] = [
    "", "Φ", "φ", "ϕ", "N/A", "n/a", "-", "--", "−", "–", "—", "Ø", "ø", "{}", "·", "none", "None", "aucun",
    "×",
];

fn is_nothing(text: &str) -> bool {
    NOTHING.contains(&text) || text.parse().is_ok_and(|sign| Sign::of_character(sign) == Some(Sign::EmptySet))
}

/// Whether a letter may well stand for several.
fn is_vague(letter: &str) -> bool {
    letter.parse().is_ok_and(|sign| Sign::of_character(sign) == Some(Sign::Alphabet))
        || (letter.len() > 1 && letter.contains(' '))
        || ["any", "other", "else", "otherwise", "autre"].contains(&&*letter.to_lowercase())
}

fn inside_set(name: &str) -> Option<&str> {
    [('{', '}'), ('[', ']')]
        .into_iter()
        .find_map(|(open, close)| name.strip_prefix(open)?.strip_suffix(close))
}

/// One spelling for a name, whatever its subscripts, and for a set such as `{q, p}` or `[p,q]`.
fn key(name: &str) -> String {
    let Some(inside) = inside_set(name) else { return without_subscripts(name) };
    let members = inside.split([',', ' ']).filter(|member| !member.is_empty());
    let mut members: Vec<String> = members.map(without_subscripts).collect();
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

/// A machine being read from a table.
#[derive(Default)]
pub struct Builder {
    pub machine: MachineBuilder,
    pub doubts: Doubts,
    names: Interned,
    by_key: FxHashMap<String, State>,
    /// Whether names and letters are as they are, with no LaTeX and no `or`.
    is_literal: bool,
}

impl Builder {
    pub fn new(is_literal: bool) -> Self {
        Self { is_literal, ..Self::default() }
    }

    pub fn has_exactly(&self, name: &str) -> bool {
        self.names.find(name).is_some()
    }

    pub fn find(&self, name: &str) -> Option<State> {
        self.names.find(name).or_else(|| self.by_key.get(&key(name)).copied())
    }

    fn check_commands(&mut self, text: &str, reading: &str) {
        let has_command = text.match_indices('\\').any(|(at, _)| latex::command_at(&text[at..]).is_some());
        if has_command && !self.is_literal {
            let doubt = Doubt::new(text, format!("{reading}, since its LaTeX is not known"));
            self.doubts.raise(doubt.or("a mark", "write → or *"));
        }
    }

    /// Adds a state, whose name must be new.
    pub fn add(&mut self, name: &str) -> State {
        self.check_commands(name, "a state's name");
        self.names.intern(name);
        let q = self.machine.add_state(name, false, false);
        self.by_key.insert(key(name), q);
        // Other cells leave out the remark of `Idle (00)`.
        if let Some((bare, _)) = name.split_once(" (").filter(|_| name.ends_with(')')) {
            self.by_key.entry(key(bare)).or_insert(q);
        }
        q
    }

    pub fn mark(&mut self, q: State, marked: Marked) {
        if marked.is_initial {
            self.machine.initial.push(q);
        }
        if marked.is_final {
            self.machine.finals.push(q);
        }
    }

    /// The names in `{p,q}`, `p, q` or `p q`, with their marks. A known one may have commas, or be a set.
    pub fn targets<'c>(&self, cell: &'c str) -> Vec<&'c str> {
        let is_known = |name: &str| self.find(name).or_else(|| self.find(Marked::of(name).name)).is_some();
        if is_known(cell) {
            return vec![cell];
        }
        let mut depth = 0;
        let is_cut = |character: char| {
            depth += i64::from("{([".contains(character)) - i64::from("})]".contains(character));
            depth == 0 && ",;".contains(character)
        };
        let mut names = Vec::new();
        for part in inside_set(cell).unwrap_or(cell).split(is_cut).map(str::trim) {
            if is_known(part) || !Marked::of(part).name.contains(' ') {
                names.push(part);
            } else {
                let joins = |word: &str| ["or", "ou", "and", "et", "|", "∪"].contains(&word);
                names.extend(part.split_whitespace().filter(|word| is_known(word) || !joins(word)));
            }
        }
        names.retain(|name| is_known(name) || !is_nothing(name));
        names
    }

    fn letter(&mut self, name: &str) -> Symbol {
        if name.parse().is_ok_and(|sign| LOOKALIKES.contains(&sign)) {
            self.doubts.raise(Doubt::new(name, "ε").confirmed_by("write ε"));
            return EPSILON;
        } else if is_epsilon(name) || name == "Epsilon" {
            return EPSILON;
        } else if !self.is_literal && is_vague(name) {
            self.doubts.raise(Doubt::new(name, "one letter").or("several", "list them with commas"));
        }
        self.check_commands(name, "one letter");
        self.machine.letter(name)
    }

    /// Those of `a`, `a, b`, `a or b`, `{a, b}` or `0-9`.
    pub fn letters(&mut self, text: &str) -> Vec<Symbol> {
        if self.is_literal || text.chars().nth(1).is_none() {
            return headings::letters(text).iter().map(|name| self.letter(name)).collect();
        }
        let inside = inside_set(text).filter(|inside| inside.len() > 2).unwrap_or(text);
        let mut listed = inside.replace(" or ", ",").replace(" ou ", ",");
        if !listed.contains(['\'', '"']) && listed.split('|').all(|part| !part.is_empty()) {
            listed = listed.replace('|', ",");
        }
        let names = if listed == "','" { vec![listed] } else { headings::letters(&listed) };
        names.iter().map(|name| self.letter(headings::unquoted(name))).collect()
    }

    /// With the doubts among its warnings.
    pub fn finish(mut self) -> MachineBuilder {
        let doubt = doubt_about_empty_word(
            self.machine.letters.names(),
            "give the automaton in YAML, with `alphabet`",
        );
        if let Some(doubt) = doubt.filter(|_| !self.is_literal) {
            self.doubts.raise(doubt);
        }
        self.machine.warnings.extend(self.doubts.into_warnings());
        self.machine
    }
}
