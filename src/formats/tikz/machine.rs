//! Which nodes of a picture are states, and which lines are transitions or mark a start or an end.

use rustc_hash::FxHashSet;

use super::exported::{Origin, printed};
use super::picture::{Line, Node, Picture};
use crate::formats::drawn::{Arrow, Caption, Drawn, says_start};
use crate::model::notation::{Doubt, Sign, unsupported};
use crate::model::prose::clipped;
use crate::model::{Error, Result, State};

/// With the lower half of a split node after a slash.
fn name(node: &Node) -> String {
    let text = node.text.replace("\\nodepart{lower}", " / ");
    let name = printed(&text).unwrap_or_default().replace('\n', " ");
    if name.is_empty() { node.id.clone() } else { name }
}

fn label(line: &Line, origin: Origin) -> Result<String> {
    let mut lines = Vec::new();
    for source in &line.labels {
        let exported = origin.letters(source)?;
        lines.push(exported.map_or_else(|| printed(source), Ok)?);
    }
    Ok(lines.join("\n").trim().into())
}

/// Whether it looks like an automaton, rather than like any other figure.
pub fn has_states(picture: &Picture) -> bool {
    picture.nodes.iter().any(|node| node.style.is_marked())
}

/// The machine that a picture in `source` shows.
pub fn read(picture: &Picture, source: &str, origin: Origin) -> Result<Drawn> {
    let placed = |line: &Line, error: Error| error.at(source, line.at..line.at + 1);
    let lines: Vec<&Line> = picture.lines.iter().filter(|line| line.style.is_drawn).collect();
    let mut labels = Vec::new();
    let mut has_transition = vec![false; picture.nodes.len()];
    for line in &lines {
        // What is written on a line between bare points is no business of the automaton's.
        let is_loose = line.from.is_none() && line.to.is_none();
        let label = if is_loose { Ok(String::new()) } else { label(line, origin) };
        let label = label.map_err(|error| placed(line, error))?;
        for node in [line.from, line.to].into_iter().flatten() {
            has_transition[node] |= !label.is_empty() && !says_start(&label);
        }
        labels.push(label);
    }
    let mut drawn = Drawn { may_have_words: true, ..Drawn::default() };
    let states = add_states(picture, &has_transition, &mut drawn)?;
    let has_heads = lines.iter().any(|line| line.style.heads.is_some() && !line.style.is_loop);
    let mut named_starts = Vec::new();
    for (line, label) in lines.into_iter().zip(labels) {
        let heads = line.style.heads.unwrap_or_default();
        let is_headless = !heads.at_start && !heads.at_end;
        if is_headless && label.is_empty() && (has_heads || line.style.heads.is_some()) {
            continue;
        }
        let mut ways = Vec::new();
        if heads.at_end || is_headless {
            ways.push([line.from, line.to]);
        }
        if heads.at_start {
            ways.push([line.to, line.from]);
        }
        for way in ways {
            let is_text = |node: usize| states[node].is_none() && is_remark(&picture.nodes[node]);
            let is_remark = way.into_iter().flatten().any(is_text);
            match way.map(|node| states[node?]) {
                [Some(from), Some(to)] => drawn.add(&Arrow { from, to, label: label.clone(), at: line.at }),
                [None, None] => {}
                _ if !label.is_empty() && !says_start(&label) => {
                    let cause =
                        format!("the edge labelled `{}` has a state at one end only", clipped(&label, 40));
                    return Err(placed(line, Error::bad(cause).cure("name a node at each end, as in (p)")));
                }
                [None, Some(state)] if is_remark => named_starts.push(state),
                [None, Some(state)] => drawn.builder.initial.push(state),
                [Some(_), None] if is_remark || is_headless => {}
                [Some(state), None] => drawn.builder.finals.push(state),
            }
        }
    }
    if drawn.builder.initial.is_empty() {
        drawn.builder.initial = named_starts;
    }
    if drawn.builder.initial.is_empty() && origin == Origin::Hand {
        drawn.guess_start("give it the option `initial`");
    }
    if let Some(command) = &picture.unknown_command {
        let doubt = Doubt::new(&format!("\\{command}"), "drawing nothing");
        drawn.doubts.raise(doubt.or("what it draws", "put its definition above the picture"));
    }
    drawn.captions = drawn.builder.names.iter().map(|name| Caption::of(name)).collect();
    Ok(drawn)
}

/// Whether a node that is no state says something, other than where to start.
fn is_remark(node: &Node) -> bool {
    printed(&node.text).map_or(true, |text| !text.is_empty() && !says_start(&text))
}

/// The state of each node that is one.
fn add_states(picture: &Picture, has_transition: &[bool], drawn: &mut Drawn) -> Result<Vec<Option<State>>> {
    let mut states = Vec::new();
    let mut ids = FxHashSet::default();
    for (node, &has_transition) in picture.nodes.iter().zip(has_transition) {
        let style = &node.style;
        let name = name(node);
        let is_dots = name == "..." || name.parse().ok().and_then(Sign::of_character) == Some(Sign::Ellipsis);
        if is_dots && has_transition {
            return Err(unsupported(&format!("the node `{name}`"), "it stands for states that are left out")
                .cure("draw every state"));
        }
        if name.starts_with('∀') {
            return Err(unsupported("a picture of an alternating automaton", "it has universal states")
                .cure("give it as YAML"));
        }
        let looks_like_state = style.is_state || style.is_round && style.is_outlined;
        let is_state =
            has_transition || style.is_initial || style.is_final || looks_like_state && !style.is_hidden;
        if is_state && !node.id.is_empty() && !ids.insert(&node.id) {
            let doubt = Doubt::new(&node.id, "a new state where it is drawn again");
            drawn.doubts.raise(doubt.or("one state", "draw it once").confirmed_by("give it another name"));
        }
        states.push(is_state.then(|| drawn.builder.add_state(name, style.is_initial, style.is_final)));
    }
    Ok(states)
}
