//! The pattern's graph with a hue for each component, the deletions so far, and the patterns tried. At the
//! end, the pattern laid on a Zimin word, with a hue for each variable.

use super::adjacency::{Variable, end_vertex, start_vertex};
use super::{DeadEnd, Event, Level, Search, spell_zimin, without};
use crate::algorithms::combinatorics::{LONGEST_SAID, spaced_group};
use crate::engine::{
    Diagram, Edge, Heading, Line, Place, Rank, Role, Scene, Sentence, Show, Structure, Tree, TreeStyle,
    Value, Vertex, cell, faint, pseudo_code, say,
};
use crate::model::{prose, sorted_set};

const GRAPH: Heading = Heading::new("graph", "Ends and starts");
const DELETIONS: Heading = Heading::new("deletions", "Deletions");
const TRIED: Heading = Heading::new("tried", "Patterns tried");
const ZIMIN: Heading = Heading::new("zimin", "In a Zimin word");

/// With more variables, the graph would be a tangle.
const MOST_IN_GRAPH: usize = 12;
/// Of the deletions so far, the last ones are drawn.
const MOST_ROWS: usize = 12;

pseudo_code!(mod line {
    GRAPH: "for each factor xy, join x's end to y's start",
    FREE: "for each set F with no path from end to start:",
    DELETE: "    delete F, and go on with what is left",
    BACK: "at a dead end, go back and try another F",
    DONE: "unavoidable if the pattern can be emptied",
});

impl Search<'_> {
    fn show(&self, pattern: &[Variable]) -> String {
        let letters: String =
            pattern.iter().take(LONGEST_SAID + 1).map(|&x| self.names[x].as_str()).collect();
        prose::word(&letters, LONGEST_SAID)
    }

    fn say(&self, pattern: &[Variable]) -> Value {
        Value::word(self.show(pattern))
    }

    fn say_set(&self, variables: &[Variable]) -> Value {
        Value::set(variables.iter().map(|&x| Value::letter(&self.names[x])))
    }

    fn show_set(&self, variables: &[Variable]) -> String {
        self.say_set(variables).to_string()
    }

    /// The one in hand. An empty pattern has none, and no step but its last.
    fn level(&self) -> &Level {
        &self.levels[self.levels.len() - 1]
    }

    fn tell_graph(&self) -> Sentence {
        let Level { pattern, graph, .. } = self.level();
        if pattern.len() == 1 {
            return say!("{pattern} has no neighbour, so it is free.", pattern = self.say(pattern));
        }
        say!(
            "In {pattern}, each factor of two letters joins an end to a start. A variable is free if no \
             path joins its own end to its own start: here, {free}.",
            pattern = self.say(pattern),
            free = self.say_set(&graph.free_variables())
        )
    }

    fn tell_deletion(&self) -> Sentence {
        let Level { pattern, deleted, .. } = self.level();
        say!(
            "The set {set} is free: no path joins one of its ends to one of its starts. Deleting it from \
             {pattern} leaves {rest}.",
            set = self.say_set(deleted),
            pattern = self.say(pattern),
            rest = self.say(&without(pattern, deleted))
        )
    }

    fn tell_dead_end(&self, why: DeadEnd) -> Sentence {
        let pattern = self.say(&self.level().pattern);
        match why {
            DeadEnd::Square(x) => say!(
                "{pattern} is a dead end: {square} joins the end of {variable} to its start, so {variable} \
                 will never be free.",
                pattern,
                square = self.say(&[x, x]),
                variable = Value::letter(&self.names[x])
            ),
            DeadEnd::Known => say!("{pattern} has been met before, and was a dead end.", pattern),
            DeadEnd::NothingFree => say!(
                "{pattern} is a dead end: a path joins each variable's end to its start, so no set is free.",
                pattern
            ),
            DeadEnd::AllTried => {
                say!("Every free set of {pattern} has failed, so it is a dead end.", pattern)
            }
        }
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let pattern = self.pattern.say();
        if self.pattern.is_empty() {
            return say!("The empty pattern is unavoidable: every word contains it.");
        }
        if !self.is_unavoidable {
            return say!(
                "{pattern} is avoidable: no deletions of free sets empty it. So over some alphabet, \
                 infinitely many words avoid it.",
                pattern
            );
        }
        let sets = Value::joined(self.levels.iter().map(|level| self.say_set(&level.deleted)), ", then ");
        let verdict = say!("{pattern} is unavoidable: deleting {sets} empties it.", pattern, sets);
        let Some(images) = &self.images else { return verdict };
        let equation = |(x, image): (Variable, &Vec<u8>)| {
            let word = prose::clipped(&spell_zimin(image), LONGEST_SAID);
            Value::formula(format!("{} = {word}", self.names[x])).group(spaced_group(x))
        };
        verdict.then(say!(
            "With {images}, it is a factor of the Zimin word {word}.",
            images = Value::list(images.iter().enumerate().map(equation)),
            word = Value::formula(format!("z{}", prose::subscript(self.levels.len())))
        ))
    }

    fn draw_graph(&self, event: Event, scene: &mut Scene) {
        let Level { graph, deleted, attempt, .. } = self.level();
        if graph.variables.len() > MOST_IN_GRAPH {
            return;
        }
        let components = sorted_set(graph.variables.iter().flat_map(|&x| [graph.end(x), graph.start(x)]));
        let group = |component| components.binary_search(&component).ok();
        let role = |x| match event {
            Event::Delete => Role::Current.when(deleted.contains(&x)),
            Event::Fail(DeadEnd::Square(square)) => Role::Rejected.when(x == square),
            _ => Role::Plain,
        };
        let vertices = |(column, &x): (usize, &Variable)| {
            let vertex = |id, text: String, component, row| Vertex {
                id,
                label: cell(text).group(group(component)).role(role(x)),
                place: Some(Place { column, row }),
                ..Vertex::default()
            };
            let name = &self.names[x];
            [
                vertex(end_vertex(x), format!("{name}·"), graph.end(x), 0),
                vertex(start_vertex(x), format!("·{name}"), graph.start(x), 1),
            ]
        };
        let edge = |&[x, y]: &[Variable; 2]| {
            let role = Role::Rejected.when(x == y);
            Edge::new(end_vertex(x), start_vertex(y), cell("").group(group(graph.end(x))).role(role))
        };
        let diagram = Diagram {
            nodes: graph.variables.iter().enumerate().flat_map(vertices).collect(),
            edges: graph.factors.iter().map(edge).collect(),
            undirected: true,
            structure: Structure::Web,
            epoch: *attempt,
            ..Diagram::default()
        };
        scene.diagram(GRAPH, diagram).lead().note("x· end").note("·x start");
    }

    /// Each letter keeps its column.
    fn draw_deletions(&self, event: Event, scene: &mut Scene) {
        let mut pane = scene.strips(DELETIONS, self.variables.len().max(1), 0);
        if self.levels.is_empty() {
            pane = pane.strip("", |_| faint("ε"));
        }
        for (depth, level) in self.levels.iter().enumerate().skip(self.levels.len().saturating_sub(MOST_ROWS))
        {
            let is_now = event == Event::Delete && depth + 1 == self.levels.len();
            let letter = |index: usize| {
                let x = self.variables[index];
                let letter = cell(&self.names[x]).group(self.images.as_ref().map(|_| spaced_group(x)));
                match (level.graph.variables.binary_search(&x).is_ok(), level.deleted.contains(&x)) {
                    (false, _) => cell(""),
                    (true, true) => letter.role(if is_now { Role::Current } else { Role::Used }),
                    (true, false) => letter,
                }
            };
            let label = if level.deleted.is_empty() {
                String::new()
            } else {
                format!("−{}", self.show_set(&level.deleted))
            };
            pane = pane.strip(&label, letter);
        }
    }

    fn draw_tried(&self, event: Event, scene: &mut Scene) {
        let mut tree = Tree::new(TreeStyle::Outline);
        for (number, attempt) in self.attempts.iter().enumerate() {
            let is_now = event != Event::Done && number == self.level().attempt;
            let mut label = vec![cell(self.show(&attempt.pattern)).role(Role::Used.when(is_now))];
            if attempt.parent.is_some() {
                label.insert(0, faint(format!("−{} ", self.show_set(&attempt.deleted))));
            }
            if attempt.has_failed {
                label.push(cell(" ✗").role(Role::Rejected));
            }
            tree.add(attempt.parent, cell(""), label);
        }
        tree.focus = self.level().attempt.min(self.attempts.len() - 1);
        tree.is_part = self.attempt_count > self.attempts.len();
        scene.tree(TRIED, tree).rank(Rank::Side);
    }

    fn draw_zimin_word(&self, images: &[Vec<u8>], scene: &mut Scene) {
        let letter_at = |index: usize| (index + 1).trailing_zeros() as u8;
        let length = (1 << self.levels.len()) - 1;
        let factor: Vec<u8> = self.variables.iter().flat_map(|&x| images[x].iter().copied()).collect();
        // The greatest letter occurs once in the word, in its middle.
        let peak = factor.iter().position(|&letter| letter == letter_at(length / 2)).unwrap_or(0);
        let mut end = length / 2 - peak;
        let mut blocks = Vec::new();
        for &x in &self.variables {
            blocks.push((end..end + images[x].len(), cell(&self.names[x]).group(spaced_group(x))));
            end += images[x].len();
        }
        let letter = |index: usize| {
            let block = blocks.get(blocks.partition_point(|(block, _)| block.end <= index));
            match block.filter(|(block, _)| block.contains(&index)) {
                Some((_, name)) => cell(spell_zimin(&[letter_at(index)])).group(name.group),
                None => faint(spell_zimin(&[letter_at(index)])),
            }
        };
        let name = format!("z{}", prose::subscript(self.levels.len()));
        scene.strips(ZIMIN, length, length / 2).lead().strip(&name, letter).braces(blocks.clone());
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let Level { pattern, graph, deleted, .. } = self.level();
        match event {
            Event::Graph | Event::Fail(DeadEnd::NothingFree) if pattern.len() > 1 => scene
                .ask(
                    say!(
                        "Which variables of {pattern} are free? Answer with a set.",
                        pattern = self.say(pattern)
                    ),
                    self.say_set(&graph.free_variables()),
                )
                .hint(say!(
                    "Each factor of two letters joins an end to a start. A free variable's end must not be \
                     joined to its start, even by a long path."
                )),
            Event::Delete if pattern.len() > 1 => {
                let has_square = without(pattern, deleted).windows(2).any(|pair| pair[0] == pair[1]);
                let question = say!(
                    "The free set {set} is deleted from {pattern}. Does a variable then follow itself?",
                    set = self.say_set(deleted),
                    pattern = self.say(pattern)
                );
                scene
                    .ask_whether(question, has_square)
                    .hint(say!("Strike those letters out, and close the gaps."));
            }
            Event::Done => scene
                .ask_whether(
                    say!("Is {pattern} unavoidable?", pattern = self.pattern.say()),
                    self.is_unavoidable,
                )
                .hint(say!(
                    "One way to empty the pattern is enough. Dead ends count only if all ways end so."
                )),
            _ => {}
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Graph => (line::GRAPH, self.tell_graph()),
            Event::Delete => (line::DELETE, self.tell_deletion()),
            Event::Fail(why) => (line::BACK, self.tell_dead_end(why)),
            Event::Done => (line::DONE, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.draw_deletions(event, scene);
        if event == Event::Done {
            scene.verdict(self.is_unavoidable);
        }
        if self.levels.is_empty() {
            return;
        }
        self.ask(event, scene);
        match &self.images {
            Some(images) => self.draw_zimin_word(images, scene),
            None => self.draw_graph(event, scene),
        }
        self.draw_tried(event, scene);
        scene.summarise(|notes| match event {
            Event::Graph if self.levels.len() == 1 => notes.keep(GRAPH),
            Event::Delete | Event::Fail(_) => notes.quote(),
            Event::Done => {
                notes.keep(TRIED);
                notes.result(ZIMIN);
            }
            _ => {}
        });
    }
}
