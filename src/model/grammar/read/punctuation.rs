//! What stands in rules without being a symbol: terminators, commas, probabilities, and `/` for the bar.

use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::{Dialect, Layout};
use super::notes::{Notes, QUOTE_IT};
use super::pieces::{Form, Piece, Rule};
use crate::model::is_epsilon;
use crate::model::notation::Doubt;

/// Removes all of it, or warns where it stays as a terminal.
pub fn settle(layout: &mut Layout, notes: &mut Notes) {
    if !drop_separators(&mut layout.rules, notes) {
        let ended = |mark: &&str| layout.rules.iter().filter_map(|rule| ending(rule, mark)).count();
        let mark = [";", "."].into_iter().max_by_key(ended).unwrap_or(".");
        drop_terminators(layout, mark, notes);
    }
    drop_probabilities(&mut layout.rules, notes);
    read_slashes(layout, notes);
    for rule in &layout.rules {
        let is_doubled = |pair: &&[Piece]| pair.iter().all(Piece::is_bar) && pair[0].touches(&pair[1]);
        if let Some(pair) = rule.right.windows(2).find(is_doubled) {
            let doubt = Doubt::new("||", "two bars round ε").or("a terminal", QUOTE_IT);
            notes.doubt(pair[0].span.start, doubt.confirmed_by("write the ε"));
        }
    }
}

/// The last piece of a rule that ends its line, if it is `mark`.
fn ending<'a>(rule: &'a Rule, mark: &str) -> Option<&'a Piece> {
    rule.right.last().filter(|last| rule.separator.is_none() && last.is(mark))
}

/// The piece before the last, unless the last is a whole alternative.
fn before_last(rule: &Rule) -> Option<&Piece> {
    rule.right.iter().nth_back(1).filter(|piece| !piece.is_bar())
}

fn drop_endings(rules: &mut [Rule], mark: &str) {
    for rule in rules.iter_mut().filter(|rule| ending(rule, mark).is_some()) {
        rule.right.pop();
    }
}

/// Rules may be listed as in a sentence: a comma after each but the last, which may have a full stop.
fn drop_separators(rules: &mut [Rule], notes: &mut Notes) -> bool {
    let Some((last, others)) = rules.split_last() else { return false };
    let has_full_stop = ending(last, ".").is_some() && before_last(last).is_some();
    let parts_all = |mark: &&str| {
        let is_parted = |rule: &Rule| ending(rule, mark).is_some() && before_last(rule).is_some();
        others.iter().any(is_parted) && others.iter().all(|rule| rule.separator.is_some() || is_parted(rule))
    };
    let marks: &[&str] = if has_full_stop { &[",", ";"] } else { &[","] };
    let Some(mark) = marks.iter().copied().find(parts_all) else { return false };
    let ended = || others.iter().filter_map(|rule| Some((before_last(rule)?, ending(rule, mark)?)));
    let is_terminal_too =
        rules.iter().any(|rule| rule.right.iter().rev().skip(1).any(|piece| piece.is(mark)));
    let is_apart = ended().any(|(before, end)| !before.touches(end));
    if (is_terminal_too || is_apart) && ended().count() == 1 && !has_full_stop {
        let doubt = Doubt::new(mark, "a terminal").or("the end of a rule", "leave it out");
        notes.doubt(others[0].span.start, doubt.confirmed_by(QUOTE_IT));
        return false;
    }
    if has_full_stop {
        let last = rules.len() - 1;
        drop_endings(&mut rules[last..], ".");
        drop_endings(&mut rules[..last], mark);
    } else {
        drop_endings(rules, mark);
    }
    true
}

/// A `;` or `.` that ends every rule is no symbol, even where it is all that an alternative has.
fn drop_terminators(layout: &mut Layout, mark: &str, notes: &mut Notes) {
    let rules = &layout.rules;
    let ended: Vec<&Rule> = rules.iter().filter(|rule| ending(rule, mark).is_some()).collect();
    let Some(first) = ended.first() else { return };
    let at = first.span.start;
    let unended = || rules.iter().filter(|rule| rule.separator.is_none() && ending(rule, mark).is_none());
    let as_terminal =
        |cure| Doubt::new(mark, "a terminal").or("the end of a rule", cure).confirmed_by(QUOTE_IT);
    if let Some(odd) = unended().next() {
        let is_usual = mark == "." || layout.has_quotes || layout.dialect == Dialect::Colon;
        if is_usual && ended.len() > unended().count() {
            notes.doubt(odd.span.start, as_terminal("end this rule with it too"));
        }
        return;
    }
    let separators = || rules.iter().filter_map(|rule| rule.separator.as_ref());
    let parts_rules = separators().next().is_some() && separators().all(|separator| separator.is(mark));
    let is_certain =
        parts_rules || layout.has_quotes || matches!(layout.dialect, Dialect::Equals | Dialect::Colon);
    // In `S -> a S | .` only the blanks hint at a terminator: the tools that want one want them too.
    let is_only_alternative = ended.len() == 1 && before_last(first).is_none();
    if is_only_alternative && !is_certain {
        let is_apart = |pair: &[Piece]| !pair.iter().any(Piece::is_bar) && !pair[0].touches(&pair[1]);
        if !first.right.windows(2).any(is_apart) {
            notes.doubt(at, as_terminal("write ε before it"));
            return;
        }
    }
    if !is_certain && (mark == ";" || is_only_alternative) {
        let doubt = Doubt::new(mark, "the end of each rule").or("a terminal", QUOTE_IT);
        notes.doubt(at, doubt.confirmed_by("leave it out"));
    }
    drop_endings(&mut layout.rules, mark);
}

/// The numbers that start a rule or end an alternative.
fn probabilities(rule: &Rule) -> impl Iterator<Item = &Piece> {
    let ends = rule.right.split(Piece::is_bar).filter_map(<[Piece]>::last);
    rule.left.first().into_iter().chain(ends).filter(|piece| piece.form == Form::Number)
}

/// Bare numbers might be terminals, unless those of each left side add up to one.
fn are_probabilities(rules: &[Rule]) -> bool {
    let numbers = || rules.iter().flat_map(probabilities);
    let alternatives = rules.iter().map(|rule| rule.right.split(Piece::is_bar).count()).sum();
    if 2 * numbers().count() <= alternatives || !numbers().any(|number| number.text.contains('.')) {
        return false;
    }
    if numbers().all(|number| number.text.starts_with(['[', '('])) {
        return true;
    }
    let mut sums = FxHashMap::<Option<&str>, f64>::default();
    for rule in rules {
        let sum: f64 = probabilities(rule).filter_map(|number| number.text.parse::<f64>().ok()).sum();
        *sums.entry(rule.left.last().map(|head| head.text.as_str())).or_default() += sum;
    }
    sums.values().all(|sum| (sum - 1.0).abs() < 0.05)
}

fn drop_probabilities(rules: &mut [Rule], notes: &mut Notes) {
    let mut places = FxHashSet::default();
    if are_probabilities(rules) {
        places.extend(rules.iter().flat_map(probabilities).map(|number| number.span.start));
        notes.change("without its probabilities");
    }
    for side in rules.iter_mut().flat_map(|rule| [&mut rule.left, &mut rule.right]) {
        side.retain(|piece| !places.contains(&piece.span.start));
        for number in side.iter_mut().filter(|piece| piece.form == Form::Number) {
            number.form = Form::Bare;
        }
    }
}

/// In rules with no bar, a `/` may be one. It is one if it has ε beside it, which no terminal would.
fn read_slashes(layout: &mut Layout, notes: &mut Notes) {
    if layout.right_pieces().any(Piece::is_bar) {
        return;
    }
    let pairs = || layout.rules.iter().flat_map(|rule| rule.right.windows(2));
    let is_empty = |piece: &Piece| piece.form == Form::Bare && is_epsilon(&piece.text);
    if pairs().any(|pair| pair.iter().any(|piece| piece.is("/")) && pair.iter().any(is_empty)) {
        for slash in layout.rules.iter_mut().flat_map(|rule| &mut rule.right).filter(|piece| piece.is("/")) {
            slash.form = Form::Bar;
        }
        notes.change("with `/` for the bar");
        return;
    }
    // Whoever gives each alternative a line of its own needs no bar.
    let mut heads = FxHashSet::default();
    let has_repeated_head = layout.rules.iter().filter_map(Rule::head).any(|head| !heads.insert(&head.text));
    let mut triples = layout.rules.iter().flat_map(|rule| rule.right.windows(3));
    if !has_repeated_head && let Some(triple) = triples.find(|triple| triple[1].is("/")) {
        let doubt = Doubt::new("/", "a terminal").or("alternatives", "write `|`").confirmed_by(QUOTE_IT);
        notes.doubt(triple[1].span.start, doubt);
    }
}
