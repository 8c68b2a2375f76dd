//! Gives a drawing its meaning: which nodes are states, which are initial and final, and what arrows read.

use super::drawing::{Arrow, Drawing, Heads, Node, Shape};
use super::labels::{self, Halves, decoded, halves, items, split, symbol};
use crate::formats::machine_builder::MachineBuilder;
use crate::model::graph::Graph;
use crate::model::notation::{Doubt, Doubts, doubt_about_empty_word, unsupported};
use crate::model::prose::clipped;
use crate::model::{
    Document, EPSILON, Interned, LOOKALIKES, Names, Object, Result, Rewrite, Rule, State, Symbol,
};

const START_WORDS: [&str; 11] =
    ["start", "init", "initial", "begin", "entry", "in", "début", "départ", "inicio", "início", "entrée"];
const FINAL_WORDS: [&str; 8] =
    ["final", "accept", "accepting", "accepted", "acceptant", "accepteur", "finalstate", "acceptstate"];
const END_WORDS: [&str; 5] = ["end", "stop", "exit", "out", "fin"];

/// Whether `text` has one of the `words`, and does not deny it.
fn says(text: &str, words: &[&str]) -> bool {
    let text = text.to_lowercase();
    let has = |words: &[&str]| text.split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word));
    has(words) && !has(&["non", "not", "no"])
}

/// Whether an arrow from or to a point says no more than that.
fn is_bare(arrow: &Arrow) -> bool {
    let label = arrow.label.trim_matches(['"', ' ']);
    label.is_empty() || [&START_WORDS[..], &FINAL_WORDS, &END_WORDS].iter().any(|words| says(label, words))
}

/// One line of an arrow's label.
struct Move<'a> {
    from: State,
    line: String,
    to: State,
    typed: &'a str,
}

struct Reader<'a> {
    drawing: &'a Drawing<'a>,
    builder: MachineBuilder,
    doubts: Doubts,
    /// The letters as they are typed, with their quotes and entities.
    items: Interned,
    /// The node of each state, and its name with its entities.
    nodes: Vec<&'a Node<'a>>,
    names: Vec<String>,
}

fn lines(drawing: &Drawing, typed: &str) -> Result<Vec<String>> {
    labels::lines(typed).map_err(|error| drawing.placed(error, typed))
}

fn name(drawing: &Drawing, node: &Node) -> Result<String> {
    node.text.map_or(Ok(node.id.into()), |text| Ok(lines(drawing, text)?.join(" ")))
}

#[derive(Clone, Copy, Default)]
struct Traffic {
    is_entered: bool,
    is_left: bool,
    reads: bool,
}

/// For each node, whether it is only there to hold an arrow into the start, or out of a final state.
fn anchors(drawing: &Drawing, names: &[String]) -> Vec<bool> {
    let mut traffic = vec![Traffic::default(); drawing.nodes.len()];
    for arrow in &drawing.arrows {
        traffic[arrow.from].is_left = true;
        traffic[arrow.to].is_entered = true;
        if !is_bare(arrow) {
            traffic[arrow.from].reads = true;
            traffic[arrow.to].reads = true;
        }
    }
    let is_round = |node: &Node| matches!(node.shape, Shape::Circle | Shape::DoubleCircle);
    let has_circles = drawing.nodes.iter().any(is_round);
    let is_anchor = |(index, node): (usize, &Node)| {
        let Traffic { is_entered, is_left, reads } = traffic[index];
        if !drawing.is_flowchart {
            return node.shape == Shape::Point;
        } else if reads || (is_entered && is_left) || node.shape == Shape::DoubleCircle {
            return false;
        }
        let name = decoded(&names[index]).to_lowercase();
        let is_unseen =
            node.shape == Shape::Point || !name.contains(char::is_alphanumeric) || drawing.hidden.fits(node);
        let is_start = START_WORDS.contains(&&*name) || (has_circles && !is_round(node));
        let is_end = END_WORDS.contains(&&*name) || FINAL_WORDS.contains(&&*name);
        is_unseen || (is_left && is_start) || (is_entered && is_end)
    };
    drawing.nodes.iter().enumerate().map(is_anchor).collect()
}

impl<'a> Reader<'a> {
    fn states_where(&self, test: impl Fn(&Node) -> bool) -> Vec<State> {
        (0..self.nodes.len()).filter(|&q| test(self.nodes[q])).collect()
    }

    fn states_said(&self, words: &[&str]) -> Vec<State> {
        self.states_where(|node| {
            let mut texts = node.remarks.iter().chain(&node.classes).chain(&node.text).chain([&node.id]);
            texts.any(|text| says(text, words))
        })
    }

    /// Adds the states, and takes the arrows from and to anchors for their marks. Returns the others.
    fn moves(&mut self, names: Vec<String>) -> Result<Vec<Move<'a>>> {
        let drawing = self.drawing;
        let anchors = anchors(drawing, &names);
        let mut states = vec![None; names.len()];
        for (index, name) in names.into_iter().enumerate().filter(|(index, _)| !anchors[*index]) {
            let node = &drawing.nodes[index];
            let has_final_class = node.classes.iter().any(|class| says(class, &FINAL_WORDS));
            let is_final = node.shape == Shape::DoubleCircle || has_final_class;
            let shown = if name.is_empty() { node.id.into() } else { decoded(&name) };
            states[index] = Some(self.builder.add_state(shown, false, is_final));
            self.nodes.push(node);
            self.names.push(name);
        }
        let mut moves = Vec::new();
        for arrow in &drawing.arrows {
            match (states[arrow.from], states[arrow.to]) {
                (Some(from), Some(to)) => self.add_moves(arrow, from, to, &mut moves)?,
                (None, Some(to)) => self.builder.initial.push(to),
                (Some(from), None) => self.builder.finals.push(from),
                (None, None) => {}
            }
            if (anchors[arrow.from] || anchors[arrow.to]) && !is_bare(arrow) {
                let doubt = Doubt::new(arrow.label, "a remark, as it is on an arrow from or to [*]");
                self.doubts.raise(doubt.or("a letter", "draw the arrow between two states"));
            }
        }
        Ok(moves)
    }

    fn add_moves(
        &mut self,
        arrow: &Arrow<'a>,
        from: State,
        to: State,
        all: &mut Vec<Move<'a>>,
    ) -> Result<()> {
        let typed = arrow.label;
        let mut lines = lines(self.drawing, typed)?;
        if lines.is_empty() {
            let doubt = Doubt::new("-->", "an ε-transition where it has no label");
            self.doubts.raise(doubt.confirmed_by("label it ε"));
            lines.push(String::new());
        }
        if arrow.heads == Heads::None {
            self.doubts.raise(Doubt::new("---", "an arrow from left to right").confirmed_by("write -->"));
        }
        for line in lines {
            if arrow.heads == Heads::Both {
                all.push(Move { from: to, line: line.clone(), to: from, typed });
            }
            all.push(Move { from, line, to, typed });
        }
        Ok(())
    }

    fn guess_initial(&mut self) {
        if !self.builder.initial.is_empty() || self.nodes.is_empty() {
            return;
        }
        let q = self.states_said(&START_WORDS).first().copied().unwrap_or(0);
        let id = clipped(self.nodes[q].id, 40);
        let point = if self.drawing.is_flowchart { "start[ ]" } else { "[*]" };
        let doubt = Doubt::new(&self.builder.names[q], "the initial state, as no arrow marks one");
        self.doubts.raise(doubt.confirmed_by(&format!("add `{point} --> {id}`")));
        self.builder.initial.push(q);
    }

    /// Where nothing marks a final state, takes those that stand out.
    fn guess_finals(&mut self) {
        if !self.builder.finals.is_empty() {
            return;
        }
        let stands_out = |states: &Vec<State>| !states.is_empty() && states.len() < self.nodes.len();
        let candidates = [
            self.states_said(&FINAL_WORDS),
            self.states_where(|node| self.drawing.thick.fits(node)),
            self.states_where(|node| node.shape == Shape::Circle),
        ];
        let Some(finals) = candidates.into_iter().find(stands_out) else { return };
        for &q in &finals {
            let id = clipped(self.nodes[q].id, 40);
            let mark =
                if self.drawing.is_flowchart { format!("{id}((({id})))") } else { format!("{id} --> [*]") };
            let doubt = Doubt::new(&self.builder.names[q], "final, from its look or its wording");
            self.doubts.raise(doubt.confirmed_by(&format!("add `{mark}`")));
        }
        self.builder.finals = finals;
    }

    fn letter(&mut self, item: &str) -> Symbol {
        if item.parse().is_ok_and(|sign| LOOKALIKES.contains(&sign)) {
            self.doubts.raise(Doubt::new(item, "ε").or("a letter", "put it in single quotes"));
            return self.builder.letter("");
        } else if labels::is_vague(item) {
            let doubt = Doubt::new(item, "one letter").or("several", "list them with commas");
            self.doubts.raise(doubt.confirmed_by("put it in single quotes"));
        }
        let letter = symbol(item);
        if !letter.is_empty() {
            self.items.intern(item);
        }
        self.builder.letter(&letter)
    }

    fn letters(&mut self, item: &str) -> Vec<Symbol> {
        match labels::range(item) {
            Some(range) => range.map(|letter| self.letter(&letter)).collect(),
            None => vec![self.letter(item)],
        }
    }

    fn finished(mut self) -> MachineBuilder {
        if let Some(doubt) = doubt_about_empty_word(self.items.names(), "put it in single quotes") {
            self.doubts.raise(doubt);
        }
        MachineBuilder { warnings: self.doubts.into_warnings(), ..self.builder }
    }

    fn automaton(mut self, moves: &[Move]) -> Document {
        self.guess_finals();
        let mut transitions = Vec::new();
        for step in moves {
            for item in items(&step.line) {
                transitions.extend(self.letters(item).into_iter().map(|a| (step.from, a, step.to)));
            }
        }
        self.finished().automaton(&transitions)
    }

    /// With the `outputs` of its states, it is a Moore machine.
    fn transducer(mut self, moves: &[Move], outputs: Option<Vec<String>>) -> Document {
        let mut rules = Vec::new();
        for &Move { from, ref line, to, .. } in moves {
            let mut pairs = items(line);
            if pairs.iter().any(|pair| halves(pair).is_none()) {
                pairs = vec![line];
            }
            for pair in pairs {
                let Halves { input, output } = halves(pair).unwrap_or(Halves { input: pair, output: "" });
                for word in items(input) {
                    let letters = split(word, ' ').into_iter().map(|item| self.letter(item));
                    let input = letters.filter(|&a| a != EPSILON).collect();
                    rules.push(Rule { from, label: Rewrite { input, output: symbol(output) }, to });
                }
            }
        }
        self.finished().transducer(rules, outputs)
    }

    /// If every state is named as `q / x`, takes the outputs from the names.
    fn take_outputs(&mut self) -> Option<Vec<String>> {
        let pairs: Vec<_> = self.names.iter().map(|name| halves(name)).collect::<Option<_>>()?;
        if pairs.is_empty() || !self.builder.finals.is_empty() {
            return None;
        }
        self.builder.names = pairs.iter().map(|pair| decoded(pair.input)).collect();
        Some(pairs.iter().map(|pair| symbol(pair.output)).collect())
    }
}

fn graph(drawing: &Drawing, names: &[String]) -> Document {
    let names = Names::listed(names.iter().map(|name| decoded(name)).collect());
    let edges = drawing.arrows.iter().map(|arrow| (arrow.from, arrow.to));
    Document::of(Object::Graph(Graph::new(Names::listed(names.distinct()), edges)))
}

/// What `drawing` stands for. A flowchart with no arrowhead and no double circle is a graph.
pub fn of(drawing: &Drawing) -> Result<Document> {
    let names = drawing.nodes.iter().map(|node| name(drawing, node)).collect::<Result<Vec<_>>>()?;
    let is_undirected = drawing.arrows.iter().all(|arrow| arrow.heads == Heads::None)
        && drawing.nodes.iter().all(|node| node.shape != Shape::DoubleCircle);
    if drawing.is_flowchart && is_undirected {
        return Ok(graph(drawing, &names));
    }
    let mut reader = Reader {
        drawing,
        builder: MachineBuilder::default(),
        doubts: Doubts::default(),
        items: Interned::default(),
        nodes: Vec::new(),
        names: Vec::new(),
    };
    let moves = reader.moves(names)?;
    let has_finals = !reader.builder.finals.is_empty();
    if let Some(step) = moves.iter().find(|step| labels::uses_memory(&step.line, has_finals)) {
        let label = format!("the label `{}`", clipped(&step.line, 40));
        let error = unsupported(&label, "it is that of a machine with a stack or a tape");
        return Err(drawing.placed(error.cure("give the machine as YAML or as a JFLAP file"), step.typed));
    }
    // An arrow from [*] straight to [*] is how a drawing says that no state is initial.
    if !drawing.arrows.iter().any(|arrow| drawing.nodes[arrow.from].shape == Shape::Point) {
        reader.guess_initial();
    }
    let outputs = reader.take_outputs();
    let has_output =
        |line: &str| halves(line).is_some() || items(line).iter().all(|item| halves(item).is_some());
    let is_mealy = !moves.is_empty() && moves.iter().all(|step| has_output(&step.line));
    if is_mealy || outputs.is_some() {
        return Ok(reader.transducer(&moves, outputs));
    }
    Ok(reader.automaton(&moves))
}
