//! Which nodes of a drawing are states, and which edges are transitions or mark a start or an end.

use super::labels::{self, Arc, Context, shown};
use super::syntax::{Attributes, Drawing, Edge, Node, Text};
use crate::formats::drawn::weights::{WEIGHTS_IGNORED, is_lone_weight};
use crate::formats::drawn::{Arrow, Caption, Drawn, says_start};
use crate::model::notation::{Doubt, latex};
use crate::model::{Result, State};

const NO_COLOR: [&str; 3] = ["transparent", "invis", "none"];

#[derive(Clone, Copy, PartialEq)]
enum Role {
    State(State),
    /// It only holds an arrow into the start, or out of a final state.
    Anchor,
    /// Bare text, which is an anchor if nothing else marks the start or the end.
    Text,
    Note,
}

/// An edge as it is seen.
struct Line<'a> {
    edge: &'a Edge,
    label: String,
    written: Option<&'a Text>,
    is_visible: bool,
    points_forward: bool,
    points_back: bool,
}

impl Line<'_> {
    fn has_head(&self) -> bool {
        self.points_forward || self.points_back
    }

    /// From and to, for each way that it leads. With no head, it leads as it is written.
    fn ways(&self) -> Vec<[usize; 2]> {
        let mut ways = Vec::new();
        if self.points_forward || !self.points_back {
            ways.push([self.edge.tail, self.edge.head]);
        }
        if self.points_back {
            ways.push([self.edge.head, self.edge.tail]);
        }
        ways
    }
}

/// Whether Graphviz leaves this node or edge out.
pub fn is_invisible(attributes: &Attributes) -> bool {
    attributes.has_style("invis")
}

fn is_double(node: &Attributes) -> bool {
    match node.get("peripheries").parse::<u32>() {
        Ok(rings) => rings > 1,
        Err(_) => node.get("shape").to_lowercase().starts_with("double") || node.has_style("accepting"),
    }
}

fn is_bold(node: &Attributes) -> bool {
    node.has_style("bold") || node.get("penwidth").parse().is_ok_and(|width: f64| width >= 2.0)
}

fn is_shapeless(node: &Attributes) -> bool {
    let has_no_outline = node.is("color", &NO_COLOR)
        || node.is("color", &["white"])
        || node.is("penwidth", &["0"])
        || node.is("peripheries", &["0"]);
    node.is("shape", &["point", "none", "plaintext", "plain"]) || has_no_outline && !node.has_style("filled")
}

/// What is written in a node, or else its id.
pub fn name(drawing: &Drawing, node: &Node) -> String {
    let id = shown(&node.id, Context::default()).text;
    let context = Context { node: &id, graph: &drawing.name.raw, ..Context::default() };
    let label = node.attributes.text("label").map(|label| shown(label, context).text).unwrap_or_default();
    if label.trim().is_empty() { id } else { label.trim().into() }
}

struct Reader<'a> {
    drawing: &'a Drawing,
    source: &'a str,
    is_from_nerode: bool,
    drawn: Drawn,
    /// The node of each state.
    states: Vec<&'a Node>,
}

/// The machine that a directed graph shows.
pub fn read(drawing: &Drawing, source: &str) -> Result<Drawn> {
    let drawn = Drawn { doubts: drawing.doubts.clone(), ..Drawn::default() };
    let is_from_nerode = super::write::has_written(source);
    let mut reader = Reader { drawing, source, is_from_nerode, drawn, states: Vec::new() };
    let mut lines = drawing.edges.iter().map(|edge| reader.line(edge)).collect::<Result<Vec<_>>>()?;
    let roles = reader.add_states(&lines);
    reader.mark_ends(&lines, &roles);
    for line in lines.iter().filter(|line| !line.is_visible) {
        if let (Role::State(_), Role::State(state)) = (roles[line.edge.tail], roles[line.edge.head]) {
            reader.drawn.placed_behind.push(state);
        }
    }
    lines.retain(|line| line.is_visible);
    reader.add_arrows(&lines, &roles);
    reader.settle_missing_marks();
    reader.drawn.captions = reader.states.iter().map(|node| reader.caption(node)).collect();
    Ok(reader.drawn)
}

impl<'a> Reader<'a> {
    fn line(&mut self, edge: &'a Edge) -> Result<Line<'a>> {
        let attributes = &edge.attributes;
        let labels = ["label", "xlabel", "texlbl", "taillabel", "headlabel"].map(|key| attributes.text(key));
        let written = labels.into_iter().flatten().find(|label| !label.raw.trim().is_empty()).or(labels[0]);
        let is_inkless =
            attributes.is("color", &NO_COLOR) && written.is_none_or(|label| label.raw.trim().is_empty());
        let is_visible = !is_invisible(attributes) && !is_inkless;
        let label = match written {
            Some(written) if is_visible => self
                .label(edge, written)
                .map_err(|error| error.at(self.source, written.at..written.at + 1))?,
            _ => String::new(),
        };
        let has_tip = |key| !attributes.is(key, &["none"]);
        let points_forward = !attributes.is("dir", &["back", "none"]) && has_tip("arrowhead");
        let points_back = attributes.is("dir", &["back", "both"]) && has_tip("arrowtail");
        Ok(Line { edge, label, written, is_visible, points_forward, points_back })
    }

    fn label(&mut self, edge: &Edge, written: &Text) -> Result<String> {
        let id = |node: usize| &*self.drawing.nodes[node].id.raw;
        let context =
            Context { node: "N", graph: &self.drawing.name.raw, tail: id(edge.tail), head: id(edge.head) };
        let shown = shown(written, context);
        if let Some(name) = shown.stray_escape {
            if name.len() > 2 {
                return Err(latex::unknown(&name));
            }
            let doubt = Doubt::new(&format!("\\{name}"), format!("`{name}`, as Graphviz draws it"));
            self.drawn.doubts.raise(doubt.or("a backslash", "write two"));
        }
        let has_lone_command = latex::has_command(&written.raw.replace("\\\\", "").replace("\\n", ""));
        if self.is_from_nerode && !has_lone_command {
            return Ok(labels::with_letters_quoted(&shown.text));
        }
        labels::without_latex(&shown.text)
    }

    fn add_states(&mut self, lines: &[Line]) -> Vec<Role> {
        let nodes = &self.drawing.nodes;
        let mut has_transition = vec![false; nodes.len()];
        let mut is_entered = vec![false; nodes.len()];
        for line in lines.iter().filter(|line| line.is_visible) {
            let label = line.label.trim();
            let is_mark = label.is_empty() || says_start(label) || is_lone_weight(label);
            for [from, to] in line.ways() {
                has_transition[from] |= !is_mark;
                has_transition[to] |= !is_mark;
                is_entered[to] = true;
            }
        }
        let mut roles = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            let attributes = &node.attributes;
            let name = name(self.drawing, node);
            let is_blank = name.trim_matches(['_', ' ']).is_empty();
            let is_start_word =
                ["start", "init"].contains(&name.trim_matches(['_', ' ']).to_lowercase().as_str());
            let is_named_so =
                attributes.is("shape", &[""]) && (is_blank || is_start_word) && !is_entered[index];
            // LearnLib's anchor, whose arrow may carry a stray label.
            let is_learnt = name.starts_with("__start") && is_shapeless(attributes) && !is_entered[index];
            let has_text = !attributes.is("label", &["", "\\N"]) && !attributes.is("shape", &["point"]);
            roles.push(if is_invisible(attributes) || is_learnt {
                Role::Anchor
            } else if has_transition[index] || is_double(attributes) {
                self.add_state(node, name)
            } else if attributes.is("shape", &["note"]) {
                Role::Note
            } else if is_shapeless(attributes) && has_text && !says_start(&name) {
                Role::Text
            } else if is_shapeless(attributes) || is_named_so {
                Role::Anchor
            } else {
                self.add_state(node, name)
            });
        }
        roles
    }

    fn add_state(&mut self, node: &'a Node, name: String) -> Role {
        let name = if self.is_from_nerode { name } else { labels::without_latex(&name).unwrap_or(name) };
        self.states.push(node);
        let attributes = &node.attributes;
        Role::State(self.drawn.builder.add_state(
            name,
            attributes.has_style("initial"),
            is_double(attributes),
        ))
    }

    /// Reads the edges that have a state at one end only.
    fn mark_ends(&mut self, lines: &[Line], roles: &[Role]) {
        let builder = &mut self.drawn.builder;
        let mut named_starts = Vec::new();
        let mut named_ends = Vec::new();
        let mut faint_starts = Vec::new();
        for line in lines {
            let is_arrow = line.is_visible && line.has_head();
            for [from, to] in line.ways() {
                match (roles[from], roles[to]) {
                    (Role::Anchor, Role::State(state)) if is_arrow => builder.initial.push(state),
                    (Role::Anchor, Role::State(state)) => faint_starts.push(state),
                    (Role::Text, Role::State(state)) if is_arrow => named_starts.push(state),
                    (Role::State(state), Role::Anchor) if is_arrow => builder.finals.push(state),
                    (Role::State(state), Role::Text) if is_arrow => named_ends.push(state),
                    _ => continue,
                }
                if is_lone_weight(&line.label) {
                    builder.warn(WEIGHTS_IGNORED.into());
                }
            }
        }
        if builder.initial.is_empty() {
            builder.initial = named_starts;
        }
        if builder.finals.is_empty() {
            builder.finals = named_ends;
        }
        if builder.initial.is_empty() {
            for &state in &faint_starts {
                let doubt = Doubt::new(&builder.names[state], "a start, though no arrow is drawn into it");
                self.drawn.doubts.raise(doubt.confirmed_by("make its edge visible, with a head"));
            }
            builder.initial = faint_starts;
        }
    }

    fn add_arrows(&mut self, lines: &[Line], roles: &[Role]) {
        let mut arrows = Vec::new();
        let mut all_are_html = true;
        for line in lines {
            for [tail, head] in line.ways() {
                let (Role::State(from), Role::State(to)) = (roles[tail], roles[head]) else { continue };
                if line.has_head() || self.keeps_headless(line) {
                    all_are_html &= line.written.is_some_and(|label| label.is_html);
                    let at = line.written.map_or(0, |label| label.at);
                    arrows.push(Arrow { from, to, label: line.label.clone(), at });
                }
            }
        }
        let may_be_stacked = all_are_html && self.drawn.builder.finals.is_empty();
        let stacked: Option<Vec<String>> = arrows
            .iter()
            .map(|arrow| labels::stacked_rewrite(&arrow.label).filter(|_| may_be_stacked))
            .collect();
        for (arrow, label) in arrows.iter_mut().zip(stacked.unwrap_or_default()) {
            arrow.label = label;
        }
        for arrow in arrows.iter() {
            self.drawn.add(arrow);
        }
    }

    /// Whether a line with no head between two states is a transition. Either way, a warning says so.
    fn keeps_headless(&mut self, line: &Line) -> bool {
        let [tail, head] = [line.edge.tail, line.edge.head].map(|node| &self.drawing.nodes[node]);
        // An arrow may be drawn in two parts, with a point as its elbow.
        let is_kept = !line.label.trim().is_empty() || is_shapeless(&head.attributes);
        let typed = format!("{} -> {}", tail.id.raw, head.id.raw);
        self.drawn.doubts.raise(if is_kept {
            Doubt::new(&typed, "a transition, though it has no arrowhead").or("both ways", "write dir=both")
        } else {
            Doubt::new(&typed, "a mere line, since it has no arrowhead").or("a transition", "give it a label")
        });
        is_kept
    }

    /// Where no arrow marks the start, or no ring an end, bold type may.
    fn settle_missing_marks(&mut self) {
        let is_bold_state = |&state: &State| is_bold(&self.states[state].attributes);
        let mut bold: Vec<State> = (0..self.states.len()).filter(is_bold_state).collect();
        let has_idle_anchor =
            |node: &Node| is_invisible(&node.attributes) && node.attributes.is("shape", &["point"]);
        if self.drawn.builder.initial.is_empty() && !self.drawing.nodes.iter().any(has_idle_anchor) {
            match bold[..] {
                [start] if self.is_bold_start(start) => {
                    self.read_as_openfst(start);
                    bold.clear();
                }
                _ => self.drawn.guess_start("draw an arrow into it from a point"),
            }
        }
        let has_outputs =
            self.drawn.is_mealy() || self.states.iter().all(|node| self.caption(node).is_some());
        if self.drawn.builder.finals.is_empty() && bold.len() < self.states.len() && !has_outputs {
            bold.retain(|state| !self.drawn.builder.initial.contains(state));
            for &state in &bold {
                let doubt = Doubt::new(&self.drawn.builder.names[state], "a final state, since it is bold");
                self.drawn.doubts.raise(doubt.confirmed_by("write shape=doublecircle"));
            }
            self.drawn.builder.finals = bold;
        }
    }

    /// OpenFst draws its start in bold, but people do so with a final state.
    fn is_bold_start(&self, state: State) -> bool {
        let is_from_openfst = &*self.drawing.name.raw == "FST"
            || self.states.iter().any(|node| node.attributes.has_style("solid"));
        let attributes = &self.states[state].attributes;
        let may_be_final =
            is_double(attributes) || self.drawn.builder.finals.is_empty() && !self.drawn.is_mealy();
        let has_rival = self.drawn.only_source().is_some_and(|source| source != state);
        attributes.has_style("bold") && (is_from_openfst || !(may_be_final && has_rival))
    }

    fn read_as_openfst(&mut self, start: State) {
        let Drawn { builder, arrows, .. } = &mut self.drawn;
        builder.initial.push(start);
        let is_acceptor = arrows
            .iter()
            .map(|arrow| Arc::of(&arrow.label))
            .all(|arc| arc.output.is_none_or(|output| output == arc.input));
        let has_final_weight = builder.finals.iter().any(|&state| Arc::of(&builder.names[state]).has_weight);
        if has_final_weight || arrows.iter().any(|arrow| Arc::of(&arrow.label).has_weight) {
            builder.warn(WEIGHTS_IGNORED.into());
        }
        for arrow in arrows {
            let arc = Arc::of(&arrow.label);
            arrow.label = match arc.output {
                Some(output) if !is_acceptor => format!("{} / {output}", arc.input),
                _ => arc.input.into(),
            };
        }
    }

    fn caption(&self, node: &Node) -> Option<Caption> {
        node.attributes.text("label")?;
        let text = name(self.drawing, node);
        let text = labels::without_latex(&text).unwrap_or(text);
        if !node.attributes.is("shape", &["record", "Mrecord"]) {
            return Caption::of(&text);
        }
        let (name, output) = text.trim_matches(['{', '}', ' ']).split_once('|')?;
        Some(Caption { name: name.into(), output: output.into() })
    }
}
