//! The graph with one bag's places, the tree whose bags turn into letters, and what each letter says.

use super::{Encoding, Event, HEADS};
use crate::algorithms::treewidth::view::{self, GraphPicture, say_bag, say_vertex};
use crate::engine::{
    Heading, Line, Role, Scene, Sentence, Show, ToValue, TreeStyle, Value, cell, faint, pseudo_code, say,
};
use crate::model::graph::{Vertex, show_bag};
use crate::model::prose;
use crate::views::Outline;

const TREE: Heading = Heading::new("sigma-tree", "Σ-tree");
const LETTERS: Heading = Heading::new("letters", "Letters");
/// Of a cell, in characters.
const LONGEST_ENTRY: usize = 28;

pseudo_code!(mod line {
    EACH: "for each bag, number its vertices:",
    NEW: "    letter ← edges, colours, places below",
    KNOWN: "    equal letters share a name",
    DONE: "forget the vertices",
});

fn say_letter(letter: usize) -> Value {
    Value::letter(prose::capital(letter)).group(letter)
}

impl Encoding<'_> {
    fn say_bag(&self, bag: usize) -> Value {
        say_bag(&self.graph.names, self.rooted, bag)
    }

    fn tell_new(&self, number: usize, letter: usize) -> Sentence {
        let members = self.rooted.bags[number].iter().zip(1usize..);
        let places = members.map(|(&v, place)| {
            say!("{vertex} is {place}", vertex = say_vertex(self.graph, v), place).to_value()
        });
        let edges = self.letters[letter].edges.iter().map(|[u, v]| Value::formula(format!("{u}–{v}")));
        let bag = self.say_bag(number);
        let graph = match (self.rooted.bags[number].is_empty(), self.letters[letter].edges.is_empty()) {
            (true, _) => say!("The bag {bag} has no vertex.", bag),
            (_, true) => say!("In {bag}, {places}, and there is no edge.", bag, places = Value::list(places)),
            (_, false) => say!(
                "In {bag}, {places}, with the {edges:edge|edges} {edges}.",
                bag,
                places = Value::list(places),
                edges = Value::list(edges)
            ),
        };
        let letter = say_letter(letter);
        graph.then(if self.rooted.children[number].is_empty() {
            say!("No earlier leaf is like that, so it gets a new letter, {letter}.", letter)
        } else {
            say!("With where these are in its children, that makes a new letter, {letter}.", letter)
        })
    }

    fn tell_done(&self) -> Sentence {
        say!(
            "The tree has {nodes} {nodes:node|nodes} and {letters} {letters:letter|letters}. Gluing their \
             graphs where they say gives back the graph, and bags of this size allow only finitely many \
             letters.",
            nodes = self.rooted.len(),
            letters = self.letters.len()
        )
    }

    fn ask(&self, scene: &mut Scene, number: usize, letter: usize, is_new: bool) {
        let bag = self.say_bag(number);
        let written = &self.letters[letter];
        match self.rooted.children[number].first() {
            Some(&child) if is_new && !written.colors.is_empty() => {
                let question = say!(
                    "At which place is each vertex of {bag} in its left child {child}? Give them in order, \
                     with - for nowhere.",
                    bag,
                    child = self.say_bag(child)
                );
                let [_, _, places, _] = written.columns();
                scene
                    .ask(question, Value::formula(&places))
                    .or([places.replace(' ', ",")])
                    .hint(say!("Number the child's vertices from 1, as they are written."));
            }
            child => {
                let question = if child.is_some() {
                    say!("Which letter does the inner bag {bag} get? Give an old one, or say new.", bag)
                } else {
                    say!("Which letter does the leaf {bag} get? Give an old one, or say new.", bag)
                };
                scene
                    .ask(
                        question,
                        if is_new { Value::name("new") } else { Value::name(prose::capital(letter)) },
                    )
                    .hint(say!(
                        "Forget the names: only the colours, edges and places in the children count."
                    ));
            }
        }
    }

    fn draw_graph(&self, scene: &mut Scene, current: Option<usize>) {
        let graph = self.graph;
        let members = current.map_or(&[][..], |bag| &self.rooted.bags[bag]);
        let label = |v: Vertex| {
            let vertex = view::vertex(graph, v, graph.colors[v]);
            match members.binary_search(&v) {
                Ok(index) => vertex.before(format!(":{}", index + 1)).role(Role::Used),
                Err(_) => vertex,
            }
        };
        let is_inside = |v: Vertex| members.binary_search(&v).is_ok();
        let edge = |u, v| {
            graph.are_adjacent(u, v).then(|| view::line(Role::Used.when(is_inside(u) && is_inside(v))))
        };
        GraphPicture { graph, focus: members.first().copied(), label: &label, edge: &edge }.draw_with_legend(
            scene,
            "vertex:place",
            |v| view::whereabouts(graph, v, self.rooted),
        );
    }

    /// In the end the bags are left out.
    fn draw_tree(&self, scene: &mut Scene, current: Option<usize>, is_done: bool) {
        let rooted = self.rooted;
        let roots: Vec<usize> = rooted.roots().take(1).collect();
        let outline = Outline {
            size: rooted.len(),
            roots: &roots,
            parent: &|bag| rooted.parents[bag],
            children: &|bag, _| rooted.children[bag].clone(),
        };
        let (tree, drawn) = outline.tree(TreeStyle::Fitting, current, |bag| {
            let letter =
                self.labels[bag].map_or(faint("?"), |letter| cell(prose::capital(letter)).group(letter));
            let members = prose::clipped(&show_bag(&self.graph.names, &rooted.bags[bag]), LONGEST_ENTRY);
            let members = cell(members).role(Role::Current.when(current == Some(bag)));
            (cell(""), if is_done { vec![letter] } else { vec![letter, faint(":"), members] })
        });
        scene
            .tree(TREE, tree)
            .explain(|index, _| say!("This node is the bag {bag}.", bag = self.say_bag(drawn[index])));
    }

    fn draw_letters(&self, scene: &mut Scene, event: Event) {
        let (used, role) = match event {
            Event::Label { letter, is_new, .. } => (letter, Role::New.when(is_new).or(Role::Used)),
            Event::Start | Event::Done => (0, Role::Plain),
        };
        scene
            .table(LETTERS, (self.letters.len(), HEADS.len()), (used, 0))
            .head(|column| faint(HEADS[column]))
            .stub(|letter| cell(prose::capital(letter)).group(letter))
            .cells(|letter, column| {
                let text = &self.letters[letter].columns()[column];
                cell(prose::clipped(text, LONGEST_ENTRY)).role(role.when(letter == used))
            });
    }
}

impl Show for Encoding<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::EACH,
                say!(
                    "A tree automaton has a finite alphabet, so it cannot read the names of vertices. In \
                     each bag they are replaced by their places: 1, 2, and so on."
                ),
            ),
            Event::Label { bag, letter, is_new: true } => (line::NEW, self.tell_new(bag, letter)),
            Event::Label { bag, letter, .. } => (
                line::KNOWN,
                say!(
                    "Once its vertices are only places, {bag} says just what {letter} does, so it gets that \
                     letter.",
                    bag = self.say_bag(bag),
                    letter = say_letter(letter)
                ),
            ),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let current = if let Event::Label { bag, .. } = event { Some(bag) } else { None };
        if let Event::Label { bag, letter, is_new } = event {
            self.ask(scene, bag, letter, is_new);
        }
        scene.summarise(|notes| match event {
            Event::Start => notes.quote(),
            Event::Label { .. } => notes.keep_as(TREE, "Letters and bags".into()),
            Event::Done => [TREE, LETTERS].into_iter().for_each(|pane| notes.result(pane)),
        });
        self.draw_graph(scene, current);
        self.draw_tree(scene, current, event == Event::Done);
        self.draw_letters(scene, event);
        scene.counter("letters", self.letters.len());
    }
}
