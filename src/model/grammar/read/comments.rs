//! Finds the comments. Every mark of a comment is also somebody's terminal, so what follows it decides.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::layout::number_length;
use super::notes::{Notes, QUOTE_IT};
use super::pieces::{ARROWS, Scanner, arrow_at};
use crate::model::is_epsilon;
use crate::model::notation::Doubt;

/// Each starts a comment that ends with its line.
pub const LINE_MARKS: [&str; 5] = ["#", "//", "%", "--", ";"];
/// How a comment of any length opens and closes.
pub const BLOCK_MARKS: [[&str; 2]; 2] = [["/*", "*/"], ["(*", "*)"]];
/// So many characters after a mark are enough to tell prose from symbols.
const GLANCE: usize = 120;

/// The variable of a line `%start S`.
pub fn declared_start(text: &str) -> Option<&str> {
    text.lines().find_map(|line| {
        let words: Vec<&str> = line.strip_prefix('%')?.split_whitespace().take(3).collect();
        let ["start", name] = words[..] else { return None };
        // `% start symbol` is a comment.
        let is_head = |line: &str| line.split_whitespace().next() == Some(name);
        (line.starts_with("%start") || text.lines().take(1000).any(is_head)).then_some(name)
    })
}

/// Where the first arrow of `line` is.
pub fn find_arrow(line: &str, arrows: &[&str]) -> Option<Range<usize>> {
    line.char_indices().find_map(|(at, _)| arrow_at(&line[at..], arrows).map(|length| at..at + length))
}

/// The start of the first line of `text`.
fn glance(text: &str) -> &str {
    let end = text.char_indices().enumerate().find(|&(count, (_, c))| c == '\n' || count == GLANCE);
    end.map_or(text, |(_, (at, _))| &text[..at])
}

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Comment,
    Terminal,
    /// The other marks of its kind decide. If there are none, it is a comment if it reads like one.
    Unclear {
        is_prose: bool,
    },
}

/// A mark, with the rest of its line.
struct Mark {
    sign: &'static str,
    span: Range<usize>,
    verdict: Verdict,
}

struct Finder<'a> {
    text: &'a str,
    /// The first word of each line.
    heads: FxHashSet<&'a str>,
    marks: Vec<Mark>,
    /// For each kind of block, where the last search found it to close.
    closes: [usize; 2],
}

impl Finder<'_> {
    fn prose_words(&self, remark: &str) -> usize {
        let is_prose = |word: &&str| {
            let is_wordy = word.chars().filter(|c| c.is_lowercase()).count() >= 3;
            is_wordy && !word.starts_with(['<', '"', '\'', '\\']) && !self.heads.contains(word)
        };
        remark.split_whitespace().take(8).filter(is_prose).count()
    }

    /// The end of the block that opens at `at`, if it is a comment. `before` is its line so far.
    fn block_end(&mut self, at: usize, before: &str, notes: &mut Notes) -> Option<usize> {
        let kind = BLOCK_MARKS.iter().position(|[open, _]| self.text[at..].starts_with(open))?;
        let [open, close] = BLOCK_MARKS[kind];
        let start = at + open.len();
        if self.closes[kind] < start {
            self.closes[kind] = self.text[start..].find(close).map_or(usize::MAX, |length| start + length);
        }
        let remark = glance(self.text.get(start..self.closes[kind])?);
        let is_after_rule =
            before.trim_end().is_empty() || before.trim_end().ends_with([';', '.', '"', '\'']);
        let is_set_off = before.ends_with("  ") || before.ends_with('\t');
        let is_prose = self.prose_words(remark) > 0 && (!remark.contains('|') || remark.starts_with(' '));
        let is_epsilon = !remark.trim().is_empty() && is_epsilon(remark.trim());
        if is_after_rule || is_set_off || is_prose || is_epsilon {
            return Some(self.closes[kind] + close.len());
        }
        if open == "/*" && before.ends_with(' ') {
            let doubt = Doubt::new(open, "a terminal").or("a comment", "put two blanks before it");
            notes.doubt(at, doubt.confirmed_by(QUOTE_IT));
        }
        None
    }

    /// For a mark that starts its line.
    fn judge_line(sign: &str, remark: &str) -> Verdict {
        let is_rule = find_arrow(remark, ARROWS).is_some();
        match sign {
            ";" if remark.trim().is_empty() || remark.trim_start().starts_with(['#', '/']) => {
                Verdict::Terminal
            }
            "//" => Verdict::Comment,
            "#" if remark.starts_with(' ') => Verdict::Comment,
            _ if is_rule => Verdict::Unclear { is_prose: true },
            _ => Verdict::Comment,
        }
    }

    /// For a mark that follows `before` on its line.
    fn judge_remark(&self, sign: &str, before: &str, remark: &str) -> Verdict {
        let is_usual = matches!(sign, "#" | "//");
        let follows_rule = is_usual && before.trim_end().ends_with([';', '.', '"']);
        let words = self.prose_words(remark);
        let has_bar = remark.contains('|');
        if !before.ends_with([' ', '\t']) || remark.trim().is_empty() {
            let is_comment = sign == "//" && words > 0 && !has_bar && remark.starts_with(' ');
            return if is_comment { Verdict::Comment } else { Verdict::Terminal };
        }
        let is_set_off = before.ends_with("  ") || before.ends_with('\t');
        let is_apart = remark.starts_with([' ', '\t']) || remark.starts_with(sign);
        if !is_usual {
            return match words {
                1.. if is_apart && is_set_off && !has_bar => Verdict::Comment,
                2.. if is_apart && sign != ";" && !has_bar => Verdict::Unclear { is_prose: false },
                _ => Verdict::Terminal,
            };
        }
        let starts_alternative = before.trim_end().ends_with(['>', '→', '=', '|']);
        let is_aside = is_set_off || follows_rule || sign == "//";
        match words {
            2.. if has_bar && is_apart && is_aside => Verdict::Comment,
            _ if has_bar => Verdict::Terminal,
            1.. if is_aside => Verdict::Comment,
            2.. if is_apart => Verdict::Comment,
            1.. => Verdict::Unclear { is_prose: words > 1 && !starts_alternative },
            0 if is_apart && is_set_off && !starts_alternative => Verdict::Unclear { is_prose: true },
            0 if is_apart && follows_rule => Verdict::Unclear { is_prose: true },
            0 if is_apart && remark.contains(['=', '≥', '≤']) => Verdict::Unclear { is_prose: false },
            0 => Verdict::Terminal,
        }
    }

    /// Lists the line marks, and returns the blocks.
    fn find(&mut self, notes: &mut Notes) -> Vec<Range<usize>> {
        let text = self.text;
        let scanner = Scanner::of(text);
        let end_of_line = |at: usize| text[at..].find('\n').map_or(text.len(), |length| at + length);
        let mut blocks = Vec::new();
        let mut line = 0..end_of_line(0);
        let mut at = 0;
        while let Some(first) = text[at..].chars().next() {
            if at > line.end {
                line = at..end_of_line(at);
            }
            let before = &text[line.start..at];
            let rest = &text[at..line.end];
            let mut next = at + first.len_utf8();
            if let Some(found) = scanner.enclosure(rest, before.chars().next_back().unwrap_or(' ')) {
                next = at + found.length;
            } else if let Some(length) = arrow_at(rest, ARROWS) {
                next = at + length;
            } else if let Some(end) = self.block_end(at, before, notes) {
                blocks.push(at..end);
                next = end;
            } else if let Some(sign) = LINE_MARKS.into_iter().find(|sign| rest.starts_with(sign))
                && !rest.starts_with("%empty")
            {
                let remark = glance(&rest[sign.len()..]);
                let verdict = if before.trim_end().is_empty() {
                    Self::judge_line(sign, remark)
                } else {
                    self.judge_remark(sign, before, remark)
                };
                self.marks.push(Mark { sign, span: at..line.end, verdict });
                let is_prose = matches!(verdict, Verdict::Comment | Verdict::Unclear { is_prose: true });
                next = if is_prose { line.end } else { at + sign.len() };
            }
            at = next;
        }
        blocks
    }

    /// The comments that start with `sign`. All its unclear uses are read in the same way.
    fn settle(&self, sign: &str, notes: &mut Notes) -> Vec<Range<usize>> {
        let starts_line = |mark: &Mark| {
            self.text[..mark.span.start]
                .trim_end_matches([' ', '\t'])
                .chars()
                .next_back()
                .is_none_or(|c| c == '\n')
        };
        let marks = || self.marks.iter().filter(|mark| mark.sign == sign);
        let has = |verdict| marks().any(|mark| mark.verdict == verdict && !starts_line(mark));
        let is_terminal = has(Verdict::Terminal);
        let is_habit = has(Verdict::Comment) && !is_terminal;
        let is_comment = is_habit || !(is_terminal || has(Verdict::Unclear { is_prose: false }));
        let mut comments = Vec::<Range<usize>>::new();
        for mark in marks() {
            let at = mark.span.start;
            match mark.verdict {
                _ if comments.last().is_some_and(|last| last.contains(&at)) => {}
                Verdict::Terminal => {}
                Verdict::Comment => comments.push(mark.span.clone()),
                Verdict::Unclear { .. } if starts_line(mark) => {
                    if sign == "#" || !is_terminal {
                        comments.push(mark.span.clone());
                    }
                    if sign == "#" && is_terminal {
                        notes.doubt(at, as_comment(sign, "put a blank after it"));
                    }
                }
                Verdict::Unclear { .. } if is_comment => {
                    comments.push(mark.span.clone());
                    if !is_habit && !self.text[..at].trim_end().ends_with([';', '.', '"']) {
                        notes.doubt(at, as_comment(sign, "give it a line of its own"));
                    }
                }
                Verdict::Unclear { .. } => {
                    let doubt = Doubt::new(sign, "a terminal").or("a comment", "give it a line of its own");
                    notes.doubt(at, doubt.confirmed_by(QUOTE_IT));
                }
            }
        }
        comments
    }
}

fn as_comment(sign: &str, confirmation: &str) -> Doubt {
    Doubt::new(sign, "the start of a comment").or("a terminal", QUOTE_IT).confirmed_by(confirmation)
}

/// `text` with blanks for its comments, so that everything else keeps its place.
pub fn blanked(text: &str, notes: &mut Notes) -> String {
    let first_words = text.lines().filter_map(|line| {
        let line = &line[number_length(line)..];
        let end = find_arrow(line, ARROWS).map(|arrow| arrow.start).or_else(|| line.find(['=', ':']))?;
        Some(line[..end].trim())
    });
    let mut finder = Finder { text, heads: first_words.collect(), marks: Vec::new(), closes: [0; 2] };
    let mut comments = finder.find(notes);
    for sign in LINE_MARKS {
        comments.extend(finder.settle(sign, notes));
    }
    let mut bytes = text.as_bytes().to_vec();
    for comment in comments {
        for byte in bytes[comment].iter_mut().filter(|byte| **byte != b'\n') {
            *byte = b' ';
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
