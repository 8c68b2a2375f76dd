//! Tells the labels of machines with a stack or a tape from lists of letters.

use super::Arrow;
use super::cut::{pieces, split};
use super::letters::inside;
use crate::model::{graphemes, is_epsilon};

const MOVES: [&str; 11] = ["L", "R", "S", "N", "←", "→", "◁", "▷", "↓", "left", "right"];

#[derive(PartialEq)]
enum Evidence {
    None,
    /// It has the shape, but so has a list of letters or of a Mealy machine's inputs.
    Shape,
    /// It is telling if every label has the shape.
    Strong,
    Certain,
}

/// An arrow whose label shows that the machine has a memory.
pub fn telling_arrow(arrows: &[Arrow], has_finals: bool) -> Option<&Arrow> {
    let mut strong = None;
    let mut all_have_shape = true;
    for arrow in arrows.iter().filter(|arrow| !arrow.label.is_empty()) {
        match evidence(&arrow.label, has_finals) {
            Evidence::Certain => return Some(arrow),
            Evidence::Strong => strong = strong.or(Some(arrow)),
            Evidence::Shape => {}
            Evidence::None => all_have_shape = false,
        }
    }
    strong.filter(|_| all_have_shape)
}

fn evidence(label: &str, has_finals: bool) -> Evidence {
    let label = label.trim().trim_end_matches([',', ';']).replace("->", "→");
    let label = inside(&label, '(', ')').unwrap_or(&label);
    // A last arrow is the head's move.
    let label = label.strip_suffix('→').map_or(label.into(), |rest| format!("{rest}R"));
    let has = |signs: &str| pieces(&label, |sign| signs.contains(sign)).len() > 1;
    let fields = split(&label, |sign| ",;/|:→".contains(sign));
    let [first, .., last] = fields[..] else { return Evidence::None };
    let moves = MOVES.contains(&last);
    let names_stack = ["push", "pop"]
        .iter()
        .any(|verb| last.to_lowercase().strip_prefix(verb).is_some_and(|rest| rest.starts_with(['(', ' '])));
    let rewrites = has("→") && (moves || fields.len() > 2 && has(",;"));
    if rewrites || names_stack && graphemes::is_one(first) && (has_finals || !has("/")) {
        return Evidence::Certain;
    }
    if fields.len() > 3 && fields.len().is_multiple_of(3) && has("/") {
        // Several rules on one line, or several tapes.
        let is_rule = |rule: &[&str]| MOVES.contains(&rule[2]) || is_pushed_back(rule[1], rule[2]);
        let has_rules = pieces(&label, |sign| sign == '/').len() == fields.len() / 3 + 1;
        if has_rules {
            return if fields.chunks(3).any(is_rule) { Evidence::Strong } else { Evidence::Shape };
        }
    }
    let is_input = !first.starts_with(char::is_uppercase) && graphemes::is_one(first);
    if fields.len() == 2 && has(",") && is_input && ["L", "R", "←"].contains(&last) {
        // The move of a two-way automaton.
        return Evidence::Strong;
    }
    let [_, middle, _] = fields[..] else { return Evidence::None };
    let is_list = !has(";/:") && has(",") != has("|");
    let is_telling = moves || is_pushed_back(middle, last);
    if is_list {
        let is_stack_symbol =
            |field: &str| field.starts_with(|sign: char| sign.is_uppercase() || "$⊥".contains(sign));
        let pushes = is_epsilon(middle) && is_stack_symbol(last);
        let pops = is_stack_symbol(middle) && is_epsilon(last);
        return if is_telling || is_input && (pushes || pops) { Evidence::Strong } else { Evidence::Shape };
    }
    if has(";") && has(",/") || is_telling && has_finals {
        Evidence::Certain
    } else if is_telling || is_epsilon(middle) || has_finals && has(",") {
        Evidence::Strong
    } else {
        Evidence::Shape
    }
}

/// As in `Z / AZ`.
fn is_pushed_back(popped: &str, pushed: &str) -> bool {
    let is_stack_symbol = popped.chars().count() <= 2 && !popped.starts_with(char::is_alphanumeric)
        || popped.len() <= 2 && popped.starts_with(char::is_uppercase);
    is_stack_symbol && !popped.starts_with('\'') && pushed.len() > popped.len() && pushed.ends_with(popped)
}
