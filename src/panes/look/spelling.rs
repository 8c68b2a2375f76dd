//! Which characters a terminal can be sent.

use std::borrow::Cow;

use ratatui::buffer::Buffer;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Look;
use crate::model::prose::is_harmless;

/// The dotted circle on which Unicode's charts show a mark.
const MARK_CARRIER: char = '◌';

impl Look {
    /// Text that is safe to send: control characters are spelt out, and with `ascii` so is the rest.
    pub fn text(self, text: &str) -> Cow<'_, str> {
        if text.chars().all(|c| matches!(c, ' '..='~') || (!self.ascii && is_harmless(c))) {
            return text.into();
        }
        let mut safe = String::new();
        let mut was_raised = false;
        for c in text.chars() {
            let is_raised = matches!(c, '⁰' | '¹' | '²' | '³' | '⁴'..='⁻' | 'ⁿ' | 'ⁱ');
            match c {
                ' '..='~' => safe.push(c),
                _ if !is_harmless(c) => safe.extend(c.escape_default()),
                _ if !self.ascii => safe.push(c),
                _ => {
                    if is_raised && !was_raised {
                        safe.push('^');
                    }
                    safe.push_str(&spelt(c));
                }
            }
            was_raised = is_raised;
        }
        safe.into()
    }

    /// The same for cells of the screen, where a mark with no letter before it would get none.
    pub fn cells(self, text: &str) -> Cow<'_, str> {
        let safe = self.text(text);
        let is_adrift = safe.starts_with(|first: char| is_combining_mark(first) || first.width() == Some(0));
        if is_adrift { format!("{MARK_CARRIER}{safe}").into() } else { safe }
    }

    /// The columns that `text` takes on the screen.
    pub fn width(self, text: &str) -> usize {
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
            text.len()
        } else {
            self.cells(text).width()
        }
    }

    /// Makes a finished screen ASCII, if it has to be: only lines and marks are left to replace.
    pub fn finish(self, buffer: &mut Buffer) {
        for cell in buffer.content.iter_mut().filter(|cell| self.ascii && !cell.symbol().is_ascii()) {
            cell.set_char(cell.symbol().chars().next().and_then(drawn).unwrap_or('?'));
        }
    }
}

/// A character of a text, in ASCII.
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
        ('∞', "inf"),
        ('Σ', "Sigma"),
        ('δ', "delta"),
        ('μ', "mu"),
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
        ('∨', "or"),
        ('¬', "~"),
        ('↔', "<->"),
        ('⊆', "sub"),
        ('⊂', "<"),
        ('⊃', ">"),
        ('∪', "U"),
        ('∩', "&"),
        ('∈', "in"),
        ('⊇', "sup"),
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

/// A line or a mark, as one ASCII character.
fn drawn(character: char) -> Option<char> {
    Some(match character {
        '─' => '-',
        '━' | '═' => '=',
        '│' | '┃' | '▌' => '|',
        '╌' | '┈' => '.',
        '╎' | '┊' => ':',
        '╍' | '┉' => '~',
        '╏' | '┋' => '!',
        '▀' | '▄' => ' ',
        '║' | '╔' | '╗' | '╚' | '╝' | '╤' | '╧' | '╟' | '╢' | '█' | '■' => '#',
        '╭' | '╮' => '.',
        '╰' | '╯' => '\'',
        '\u{2500}'..='\u{257f}' => '+',
        '▶' | '›' | '▷' => '>',
        '◀' | '‹' | '◁' => '<',
        '▲' | '△' | '↑' => '^',
        '▼' | '↓' => 'v',
        '↺' => '@',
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
    fn a_mark_alone_gets_a_cell() {
        assert_eq!(["\u{303}", "q̃"].map(|text| Look::default().cells(text)), ["◌\u{303}", "q̃"]);
    }

    #[test]
    fn ascii_keeps_the_meaning() {
        assert_eq!(
            Look { ascii: true, ..Look::default() }.text("é₁ ─ε→ 2¹² 中"),
            "e'1 -eps-> 2^12 \\u{4e2d}"
        );
    }
}
