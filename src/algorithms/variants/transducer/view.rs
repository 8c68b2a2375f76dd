//! The paths through the configurations, beside the machine; then the outputs.

use rustc_hash::FxHashMap;

use super::{Event, Move, Run};
use crate::engine::{
    Cells, Heading, Line, Rank, Role, Scene, Sentence, Show, Tree, TreeStyle, Value, cell, faint,
    pseudo_code, say,
};
use crate::model::{AnyMachine, prose};
use crate::views;
use crate::views::Head;

const PATHS: Heading = Heading::new("paths", "Paths");
const OUTPUTS: Heading = Heading::new("outputs", "Outputs");
const MOST_DRAWN: usize = 120;
/// A sentence gives what the last so many moves of a path write.
const MOST_PIECES: usize = 40;
// How many characters of an output are shown.
const LONGEST_IN_SENTENCE: usize = 24;
const LONGEST_IN_PANE: usize = 200;

pseudo_code!(mod line {
    START: "start in an initial state, with nothing read",
    EACH: "for each state and position reached:",
    MOVE: "    take each transition whose input comes next",
    DONE: "output what the paths to a final end write",
});

impl Run<'_> {
    /// The outputs as they are printed, one a line.
    pub fn result_text(&self) -> String {
        if self.outputs.words.is_empty() {
            return format!("{} is rejected", self.word.show());
        }
        let mut lines: Vec<&str> =
            self.outputs.words.iter().map(|output| prose::or_epsilon(output)).collect();
        if self.outputs.is_infinite {
            lines.push("… and infinitely many more");
        }
        lines.join("\n")
    }

    /// `p₂` is the state p with two letters read.
    fn name(&self, node: usize) -> String {
        let at = self.nodes[node].at;
        self.machine.states.name(at.state) + &prose::subscript(at.read)
    }

    /// What the first way to a node writes, or the end of that.
    fn say_written(&self, node: usize) -> Value {
        let move_to = |node: usize| self.nodes[node].found_by.map(|index| self.moves[index]);
        let backwards = std::iter::successors(move_to(node), |later| move_to(later.from));
        let mut pieces: Vec<&str> =
            backwards.map(|taken| self.output(taken.rule)).take(MOST_PIECES + 1).collect();
        if pieces.len() > MOST_PIECES {
            pieces.push("…");
        }
        pieces.reverse();
        Value::word(prose::or_epsilon(&pieces.concat()))
    }

    fn tell_move(&self, index: usize) -> Sentence {
        let taken = self.moves[index];
        let label = &self.machine.rules[taken.rule].label;
        let from = Value::state(self.name(taken.from));
        let to = Value::state(self.name(taken.to));
        let input = self.machine.states.alphabet.say_word(&label.input);
        let action = if label.output.is_empty() {
            say!(
                "From {from}, a transition reads {input} and writes nothing, which leads to {to}.",
                from,
                input,
                to
            )
        } else {
            say!(
                "From {from}, a transition reads {input} and writes {output}, which leads to {to}.",
                from,
                input,
                output = Value::word(&label.output),
                to
            )
        };
        action.then(if self.nodes[taken.to].found_by == Some(index) {
            say!("The output on this path is {output}.", output = self.say_written(taken.to))
        } else {
            say!("That was reached before, so whatever follows it is known.")
        })
    }

    fn tell_result(&self) -> Sentence {
        let word = self.word.say();
        let say_output =
            |output: &String| Value::word(prose::clipped(prose::or_epsilon(output), LONGEST_IN_SENTENCE));
        let outputs = Value::list(self.outputs.words.iter().map(say_output));
        match self.outputs.words.len() {
            _ if self.outputs.is_infinite => say!(
                "A cycle that reads nothing but writes lies on an accepting path, so {word} has infinitely \
                 many outputs: {outputs}.",
                word,
                outputs
            ),
            0 => say!("No path reads all of {word} and ends in a final state, so it has no output.", word),
            count => say!(
                "The paths that read all of {word} and end in a final state give {count} \
                 {count:output|outputs}: {outputs}.",
                word,
                count,
                outputs
            ),
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match (event, self.moves.last()) {
            (Event::Move, Some(taken)) if self.nodes[taken.to].found_by == Some(self.moves.len() - 1) => {
                let question = say!(
                    "The path to {from} goes on by {rule}. What has it then written, in all?",
                    from = Value::state(self.name(taken.from)),
                    rule = Value::formula(self.machine.show_rule(taken.rule))
                );
                let hint = say!("Join what stands after each slash, from the root to the end of the path.");
                scene.ask(question, self.say_written(taken.to)).hint(hint);
            }
            (Event::Done, _) => {
                let question = say!(
                    "How many different outputs does {word} have? It may be inf.",
                    word = self.word.say()
                );
                let hint =
                    say!("A path gives one only if it reads the whole word and ends in a final state.");
                let count = if self.outputs.is_infinite {
                    Value::formula("∞")
                } else {
                    Value::number(self.outputs.words.len())
                };
                scene.ask(question, count).hint(hint);
            }
            _ => {}
        }
    }

    fn label(&self, node: usize, role: Role) -> Cells {
        let mut label = vec![cell(self.name(node)).role(role)];
        if self.is_accepting(node) {
            label.push(cell("✓").role(Role::Accepted));
        }
        label
    }

    /// The latest moves, as a forest: a move to a known configuration is a stub that joins it.
    fn tree(&self, event: Event) -> Tree {
        let mut tree = Tree::new(TreeStyle::Sideways);
        let mut drawn = FxHashMap::default();
        let first = self.moves.len().saturating_sub(MOST_DRAWN);
        if first == 0 {
            for root in 0..self.machine.states.initial.len().min(MOST_DRAWN) {
                let label = self.label(root, Role::Current.when(event == Event::Start));
                drawn.insert(root, tree.add(None, cell(""), label));
            }
        }
        for (index, &Move { from, rule, to }) in self.moves.iter().enumerate().skip(first) {
            let role = Role::New.when(event == Event::Move && index + 1 == self.moves.len());
            let parent =
                *drawn.entry(from).or_insert_with(|| tree.add(None, cell(""), self.label(from, Role::Plain)));
            let link = cell(self.machine.label(rule)).role(role);
            if self.nodes[to].found_by == Some(index) {
                tree.focus = tree.add(Some(parent), link, self.label(to, role));
                drawn.insert(to, tree.focus);
            } else {
                let stub = cell(self.name(to)).after("=").role(role.or(Role::Faint));
                tree.focus = tree.add(Some(parent), link, vec![stub]);
            }
        }
        tree
    }

    fn draw_outputs(&self, scene: &mut Scene) {
        let words = &self.outputs.words;
        let row = |index: usize| match words.get(index) {
            Some(output) => {
                vec![cell(prose::clipped(prose::or_epsilon(output), LONGEST_IN_PANE)).role(Role::Accepted)]
            }
            None => vec![faint("…")],
        };
        scene.list(OUTPUTS, words.len() + usize::from(self.outputs.is_infinite), 0, row).rank(Rank::Main);
        scene.verdict(!words.is_empty());
    }
}

impl Show for Run<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::START,
                say!(
                    "The input is {word}. Each transition reads a piece of input and writes a piece of \
                     output. A state's index says how many letters have been read.",
                    word = self.word.say()
                ),
            ),
            Event::Move => (line::MOVE, self.tell_move(self.moves.len() - 1)),
            Event::Done => (line::DONE, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let taken = self.moves.last().filter(|_| event == Event::Move);
        let at = taken.map(|taken| self.nodes[taken.to].at);
        scene.tree(PATHS, self.tree(event)).lead().note("read/written");
        views::machine(scene, self.machine, at.map(|at| at.state), taken.map(|taken| taken.rule));
        if event == Event::Done {
            self.draw_outputs(scene);
        } else {
            let label = at.map(|at| cell(self.machine.states.name(at.state))).unwrap_or_default();
            let head = Head { read: at.map_or(0, |at| at.read), lit: None, label: label.role(Role::Current) };
            views::input_tape(scene, self.word, "⊣", head);
        }
    }
}
