//! The signs beside a name that make its state initial or final.

use crate::model::notation::Sign;

struct Mark {
    text: &'static str,
    is_initial: bool,
    is_final: bool,
}

const fn mark(text: &'static str, is_initial: bool, is_final: bool) -> Mark {
    Mark { text, is_initial, is_final }
}

/// Besides every spelling of an arrow and of a star.
const MARKS: [Mark; 13] = [
    mark("<->", true, true),
    mark("↔", true, true),
    mark("⟷", true, true),
    mark("⇄", true, true),
    mark("⇆", true, true),
    mark("-->", true, false),
    mark("->", true, false),
    mark("=>", true, false),
    mark(">", true, false),
    mark("▶", true, false),
    mark("←", false, true),
    mark("⟵", false, true),
    mark("<-", false, true),
];
pub const INITIAL_WORDS: [&str; 4] = ["initial", "start", "départ", "initiaux"];
pub const FINAL_WORDS: [&str; 8] =
    ["final", "accept", "accepting", "acceptant", "accepteur", "terminal", "finaux", "terminaux"];

/// A cell, with its marks taken off.
#[derive(Clone, Copy)]
pub struct Marked<'a> {
    pub name: &'a str,
    pub is_initial: bool,
    pub is_final: bool,
}

fn is_star(character: char) -> bool {
    character == '*' || (!character.is_ascii() && Sign::of_character(character) == Some(Sign::Star))
}

impl<'a> Marked<'a> {
    pub fn of(cell: &'a str) -> Self {
        let mut marked = Self { name: cell, is_initial: false, is_final: false };
        while marked.take_prefix() {}
        marked.take_remark();
        if let Some(name) = marked.name.strip_suffix(is_star).or(marked.name.strip_suffix("^{*}")) {
            marked.name = name.trim_end_matches([' ', '^']);
            marked.is_final = true;
        }
        marked
    }

    pub fn has_marks(self) -> bool {
        self.is_initial || self.is_final
    }

    fn take_prefix(&mut self) -> bool {
        let Some(first) = self.name.chars().next().filter(|first| !first.is_alphanumeric()) else {
            return false;
        };
        let mut length = first.len_utf8();
        if let Some(mark) = MARKS.iter().find(|mark| self.name.starts_with(mark.text)) {
            length = mark.text.len();
            self.is_initial |= mark.is_initial;
            self.is_final |= mark.is_final;
        } else if is_star(first) {
            self.is_final = true;
        } else if let Some(raised) = ["^*", "^{*}"].iter().find(|raised| self.name.starts_with(**raised)) {
            length = raised.len();
            self.is_final = true;
        } else if !first.is_ascii() && Sign::of_character(first) == Some(Sign::Arrow) {
            self.is_initial = true;
        } else {
            return false;
        }
        self.name = self.name[length..].trim_start();
        true
    }

    /// As in `p (start, final)`.
    fn take_remark(&mut self) {
        let Some((name, remark)) = self.name.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")) else {
            return;
        };
        let remark = remark.to_lowercase();
        let says = |words: &[&str]| remark.split([',', ' ', '/']).any(|word| words.contains(&word));
        let is_initial = says(&INITIAL_WORDS);
        let is_final = says(&FINAL_WORDS) || says(&["f"]);
        if is_initial || is_final {
            self.name = name;
            self.is_initial |= is_initial;
            self.is_final |= is_final && !says(&["non", "not"]);
        }
    }
}

/// What a cell says in a column such as `Final?`, if it is a yes or a no.
pub fn flag(cell: &str) -> Option<bool> {
    match cell.to_lowercase().as_str() {
        "yes" | "y" | "x" | "1" | "true" | "✓" | "✔" | "✅" | "*" | "→" | "->" | "oui" | "vrai" => {
            Some(true)
        }
        "" | "no" | "n" | "0" | "false" | "non" | "faux" | "-" | "–" | "—" | "✗" | "❌" => Some(false),
        _ => None,
    }
}
