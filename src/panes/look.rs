//! The theme: what each role looks like on this terminal, and which characters it can be sent.

use std::borrow::Cow;

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_width::UnicodeWidthStr;

use crate::engine::{Cell, Role};
use crate::model::prose::is_harmless;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Colors {
    None,
    Sixteen,
    #[default]
    Full,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Look {
    pub colors: Colors,
    pub ascii: bool,
}

/// The colours of the screen's own furniture.
#[derive(Clone, Copy, Default)]
pub enum Tone {
    #[default]
    Plain,
    Strong,
    Faint,
    Accent,
    Good,
    Bad,
    Warning,
    Selected,
    Cursor,
}

/// A 256-colour index and its nearest among sixteen. The indexes are mid-tones, with a contrast of
/// at least 3 against both black and white, so the background need not be known.
type Hue = (u8, Color);

const BLUE: Hue = (32, Color::Blue);
const ORANGE: Hue = (166, Color::Yellow);
const GREEN: Hue = (28, Color::Green);
const RED: Hue = (167, Color::Red);
const VIOLET: Hue = (134, Color::Magenta);
const TEAL: Hue = (30, Color::Cyan);
const GOLD: Hue = (136, Color::Yellow);
const GREY: Hue = (244, Color::DarkGray);
const GROUPS: [Hue; 8] =
    [BLUE, GREEN, VIOLET, GOLD, TEAL, RED, (63, Color::LightBlue), (162, Color::LightMagenta)];

impl Look {
    /// What a terminal's variables promise.
    pub fn of(variable: impl Fn(&str) -> Option<String>) -> Self {
        let variable = |name| variable(name).filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable).unwrap_or_default();
        let term = variable("TERM").unwrap_or_default();
        let is_rich =
            ["256", "direct", "kitty", "alacritty", "ghostty", "foot"].iter().any(|sign| term.contains(sign));
        let colors = match () {
            () if variable("NO_COLOR").is_some() || term.starts_with("vt") => Colors::None,
            () if is_rich || variable("COLORTERM").is_some() => Colors::Full,
            () => Colors::Sixteen,
        };
        Self { colors, ascii: !locale.to_lowercase().replace('-', "").contains("utf8") }
    }

    fn ink(self, (index, basic): Hue) -> Style {
        match self.colors {
            Colors::None => Style::new(),
            Colors::Sixteen => Style::new().fg(basic),
            Colors::Full => Style::new().fg(Color::Indexed(index)),
        }
    }

    fn highlight(self, hue: Hue) -> Style {
        match self.colors {
            Colors::Full => Style::new().fg(Color::Indexed(231)).bg(Color::Indexed(hue.0)).bold(),
            _ => self.ink(hue).reversed().bold(),
        }
    }

    pub fn tone(self, tone: Tone) -> Style {
        match tone {
            Tone::Plain => Style::new(),
            Tone::Strong => Style::new().bold(),
            Tone::Faint if self.colors == Colors::None => Style::new().dim(),
            Tone::Faint => self.ink(GREY),
            Tone::Accent => self.ink(BLUE).bold(),
            Tone::Good => self.ink(GREEN).bold(),
            Tone::Bad => self.ink(RED).bold(),
            Tone::Warning => self.ink(ORANGE),
            Tone::Selected => self.highlight(BLUE),
            Tone::Cursor => Style::reset().add_modifier(Modifier::REVERSED | Modifier::BOLD),
        }
    }

    pub fn style(self, cell: &Cell) -> Style {
        let own = cell.group.map(|group| GROUPS[group % GROUPS.len()]);
        match cell.role {
            Role::Faint => self.tone(Tone::Faint),
            Role::Plain => own.map_or_else(Style::new, |hue| self.ink(hue).bold()),
            Role::Waiting => self.ink(own.unwrap_or(VIOLET)),
            Role::Rejected => self.tone(Tone::Bad),
            Role::Accepted => self.tone(Tone::Good),
            Role::Used => self.ink(own.unwrap_or(BLUE)).bold(),
            Role::Changed | Role::New => self.ink(own.unwrap_or(ORANGE)).bold(),
            Role::Current => self.highlight(own.unwrap_or(BLUE)),
        }
    }

    /// For lines and borders, which are never filled.
    pub fn line_style(self, role: Role, group: Option<usize>) -> Style {
        let role = if role == Role::Current { Role::Used } else { role };
        self.style(&Cell::default().role(role).group(group)).remove_modifier(Modifier::BOLD)
    }

    /// Text that is safe to send: control characters are spelt out, and with `ascii` so is the rest.
    pub fn text(self, text: &str) -> Cow<'_, str> {
        if text.chars().all(|c| matches!(c, ' '..='~') || (!self.ascii && is_harmless(c))) {
            return text.into();
        }
        let (mut safe, mut was_raised) = (String::new(), false);
        for c in text.chars() {
            let is_raised = matches!(c, '⁰' | '¹' | '²' | '³' | '⁴'..='⁻' | 'ⁿ' | 'ⁱ');
            match c {
                ' '..='~' => safe.push(c),
                _ if !is_harmless(c) => safe.extend(c.escape_default()),
                _ if !self.ascii => safe.push(c),
                _ => {
                    safe.extend((is_raised && !was_raised).then_some('^'));
                    safe.push_str(&spelt(c));
                }
            }
            was_raised = is_raised;
        }
        safe.into()
    }

    pub fn width(self, text: &str) -> usize {
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            text.len()
        } else {
            self.text(text).width()
        }
    }

    /// Makes a finished screen ASCII, if it has to be: only lines and marks are left to replace.
    pub fn finish(self, buffer: &mut Buffer) {
        for cell in buffer.content.iter_mut().filter(|cell| self.ascii && !cell.symbol().is_ascii()) {
            cell.set_char(cell.symbol().chars().next().and_then(drawn).unwrap_or('?'));
        }
    }
}

/// The characters that a role puts on each side of a cell, so that colour is never the only sign.
pub fn marks(role: Role) -> Option<(char, char)> {
    match role {
        Role::Current | Role::Used => Some(('[', ']')),
        Role::New | Role::Changed => Some(('‹', '›')),
        _ => None,
    }
}

fn spelt(character: char) -> Cow<'static, str> {
    const SPELLINGS: &[(char, &str)] = &[
        ('␣', "_"),
        ('↵', "\\n"),
        ('⇥', "\\t"),
        ('⇢', "~>"),
        ('′', "'"),
        ('α', "alpha"),
        ('β', "beta"),
        ('γ', "gamma"),
        ('⊥', "_|_"),
        ('□', "[]"),
        ('ε', "eps"),
        ('∅', "{}"),
        ('Σ', "Sigma"),
        ('δ', "delta"),
        ('φ', "phi"),
        ('→', "->"),
        ('←', "<-"),
        ('↦', "|->"),
        ('⇒', "=>"),
        ('…', "..."),
        ('–', "-"),
        ('−', "-"),
        ('⁻', "-"),
        ('·', "."),
        ('×', "x"),
        ('∧', "and"),
        ('∪', "U"),
        ('∩', "&"),
        ('∈', "in"),
        ('∉', "not in"),
        ('≤', "<="),
        ('≥', ">="),
        ('≠', "!="),
        ('∀', "A:"),
        ('∃', "E:"),
        ('⟨', "<"),
        ('⟩', ">"),
        ('⊣', "$"),
        ('✓', "+"),
        ('✗', "x"),
    ];
    if let Some((_, spelling)) = SPELLINGS.iter().find(|(known, _)| *known == character) {
        return (*spelling).into();
    }
    // An accent becomes a prime, so that é and e stay apart.
    let plain =
        std::iter::once(character).nfkd().map(|part| if is_combining_mark(part) { '\'' } else { part });
    let spelling = drawn(character)
        .map(String::from)
        .or(Some(plain.collect()).filter(|plain: &String| plain.is_ascii()));
    spelling.unwrap_or_else(|| character.escape_unicode().to_string()).into()
}

fn drawn(character: char) -> Option<char> {
    Some(match character {
        '─' => '-',
        '━' | '═' => '=',
        '│' | '┃' => '|',
        '║' | '╔' | '╗' | '╚' | '╝' | '╤' | '╧' | '╟' | '╢' | '█' | '■' => '#',
        '╭' | '╮' => '.',
        '╰' | '╯' => '\'',
        '\u{2500}'..='\u{257f}' => '+',
        '▶' | '›' | '▷' => '>',
        '◀' | '‹' | '◁' => '<',
        '▲' | '△' | '↑' => '^',
        '▼' | '↓' => 'v',
        '●' | '•' => 'o',
        '░' => '.',
        '▒' => ':',
        '▓' => '%',
        '…' => '~',
        '✓' => '+',
        '✗' => 'x',
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_command_the_terminal() {
        assert_eq!(Look::default().text("a\x1b[2J\u{9b}\u{202e}\né"), "a\\u{1b}[2J\\u{9b}\\u{202e}\\né");
    }

    #[test]
    fn ascii_keeps_the_meaning() {
        assert_eq!(
            Look { ascii: true, ..Look::default() }.text("é₁ ─ε→ 2¹² 中"),
            "e'1 -eps-> 2^12 \\u{4e2d}"
        );
    }
}
