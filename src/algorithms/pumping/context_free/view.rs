//! The parse tree in three hues, over the word with u, v, w, x and y braced.

use super::shape::{ROOT, Shape};
use super::{Event, Pumping, Repeat};
use crate::algorithms::pumping::factors::{Factors, INNER, OUTER, PUMPED, UVWXY, formula};
use crate::engine::{
    Cell, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, TreeStyle, cell, faint, pseudo_code,
    relation, sign,
};
use crate::model::Symbol;
use crate::views::{self, Outline};

const TREE: Heading = Heading::new("tree", "Parse tree");
const CLIMB: Heading = Heading::new("climb", "Met on the climb");
const PIECES: Heading = Heading::new("pieces", "The three pieces");

pseudo_code!(mod line {
    PARSE: "take a smallest parse tree of the word",
    BRANCH: "take a longest branch",
    CLIMB: "climb it until a variable A repeats",
    SPLIT: "S ⇒* uAy, A ⇒* vAx, A ⇒* w",
    PUMP: "so S ⇒* uvⁱwxⁱy, for every i",
});

/// How a node is drawn.
#[derive(Default)]
struct Paint {
    link: Role,
    role: Role,
    group: Option<usize>,
}

impl Pumping<'_> {
    fn tree_title(&self) -> String {
        match &self.pumped {
            Some(pumped) => format!("Parse tree of {}", formula(UVWXY, Some(pumped.exponent))),
            None => TREE.title.into_owned(),
        }
    }

    fn draw_tree(&self, shape: &Shape, focus: usize, paint: &dyn Fn(usize) -> Paint, scene: &mut Scene) {
        let nodes = &shape.tree.nodes;
        let outline = Outline {
            size: nodes.len(),
            roots: &[ROOT],
            parent: &|node| nodes[node].parent,
            children: &|node, most| nodes[node].children.iter().copied().take(most).collect(),
        };
        let (tree, _) = outline.tree(TreeStyle::Fitting, Some(focus), |node| {
            let Paint { link, role, group } = paint(node);
            let name = nodes[node].sym.map_or("ε", |sym| self.grammar.name(sym));
            (cell("").role(link), vec![cell(name).role(role).group(group)])
        });
        scene.tree(Heading::with_title(TREE.id.name, self.tree_title()), tree).lead();
    }

    /// A node's place on the branch. Its rules start the later, the lower it is.
    fn place_of(&self, node: usize) -> Option<usize> {
        let start = |node: usize| self.shape.extents[node].rules.start;
        let place = self.branch.partition_point(|&other| start(other) > start(node));
        (self.branch.get(place) == Some(&node)).then_some(place)
    }

    fn draw_climb(&self, event: Event, scene: &mut Scene) {
        let current = if let Event::Climb(place) = event { Some(place) } else { None };
        let paint = |node: usize| {
            let Some(place) = self.place_of(node).filter(|_| event != Event::Start) else {
                return Paint::default();
            };
            let is_lower = self.repeat.is_some_and(|repeat| repeat.lower == place);
            let role = Role::Current.when(current == Some(place)).or(Role::Used.when(Some(place) < current));
            Paint { link: Role::New, role, group: is_lower.then_some(PUMPED) }
        };
        let focus = if event == Event::Start { ROOT } else { self.branch[current.unwrap_or(0)] };
        self.draw_tree(&self.shape, focus, &paint, scene);
        self.draw_word_in_climb(current, scene);
        self.draw_met(current, scene);
    }

    fn letter(&self, word: &[Symbol], index: usize) -> Cell {
        match word.get(index) {
            Some(&letter) => cell(self.grammar.alphabet.sign(letter)),
            None if index == 0 => faint("ε"),
            None => Cell::default(),
        }
    }

    fn draw_word_in_climb(&self, current: Option<usize>, scene: &mut Scene) {
        let brace = |place: usize| {
            let letters = self.shape.extents[self.branch[place]].letters.clone();
            (letters, cell(self.grammar.variable(self.variable_at(place))))
        };
        let upper = current.map(brace);
        let focus = upper.as_ref().map_or(0, |(letters, _)| letters.start);
        scene
            .strips(views::WORD, self.word.len().max(1), focus)
            .strip("z", |index| self.letter(&self.word, index))
            .braces(self.repeat.map(|repeat| brace(repeat.lower)))
            .braces(upper);
    }

    /// Each variable, with the factors that it derives on the branch.
    fn draw_met(&self, current: Option<usize>, scene: &mut Scene) {
        const HEADS: [&str; 2] = ["derives", "and again"];
        let repeat_of = |variable| self.repeat.filter(|repeat| repeat.variable == variable);
        let factor = |variable: usize, column: usize| {
            let places = [self.first_seen[variable], repeat_of(variable).map(|repeat| repeat.upper)];
            places[column].map_or(faint("·"), |place| {
                let letters = self.shape.extents[self.branch[place]].letters.clone();
                cell(self.grammar.alphabet.show(&self.word[letters]))
                    .role(Role::New.when(current == Some(place)))
            })
        };
        let focus = current.map_or(0, |place| self.variable_at(place));
        scene
            .table(CLIMB, (self.first_seen.len(), HEADS.len()), (focus, 0))
            .head(|column| faint(HEADS[column]))
            .stub(|variable| cell(self.grammar.variable(variable)).group(repeat_of(variable).map(|_| PUMPED)))
            .cells(factor)
            .rank(Rank::Side);
    }

    /// A variable is in the piece of its rule, and a leaf in that of its parent.
    fn draw_pieces_of_tree(&self, repeat: Repeat, scene: &mut Scene) {
        let shape = self.pumped.as_ref().map_or(&self.shape, |pumped| &pumped.shape);
        let exponent = self.pumped.as_ref().map_or(1, |pumped| pumped.exponent);
        let paint = |node: usize| {
            let owner =
                if shape.has_variable(node) { node } else { shape.tree.nodes[node].parent.unwrap_or(ROOT) };
            let rule = shape.extents[owner].rules.start;
            let Some(piece) = repeat.in_derivation.piece_at(exponent, rule) else { return Paint::default() };
            let is_joint = owner == node && piece.indexes.start == rule && UVWXY[1..=2].contains(&piece.part);
            Paint { link: Role::Plain, role: Role::Used.when(is_joint), group: Some(piece.part.group) }
        };
        // Nodes are numbered in the order of the derivation, so this one is the same in every pumped tree.
        let top = self.branch[repeat.upper];
        self.draw_tree(shape, top, &paint, scene);
    }

    fn draw_words(&self, factors: Factors, scene: &mut Scene) {
        let braces = factors.braces(1, scene);
        let pumped = self.pumped.as_ref().map(|pumped| (pumped, factors.braces(pumped.exponent, scene)));
        let length = self.word.len().max(self.pumped.as_ref().map_or(0, |pumped| pumped.word.len()));
        let pane = scene
            .strips(views::WORD, length, factors.window().start)
            .strip("z", |index| self.letter(&self.word, index).group(factors.group_at(1, index)))
            .braces(braces);
        if let Some((pumped, braces)) = pumped {
            let letter =
                |index| self.letter(&pumped.word, index).group(factors.group_at(pumped.exponent, index));
            pane.strip(&formula(UVWXY, Some(pumped.exponent)), letter).braces(braces);
        }
    }

    fn draw_derivations(&self, repeat: Repeat, scene: &mut Scene) {
        let pieces: Vec<_> = repeat.in_word.pieces().collect();
        let part = |at: usize| {
            let letters = &self.word[pieces[at].indexes.clone()];
            (!letters.is_empty())
                .then(|| cell(self.grammar.alphabet.show(letters)).group(pieces[at].part.group))
        };
        let line = |head: Cell, body: [Option<Cell>; 3]| {
            let mut line = vec![head, relation(" ⇒*")];
            line.extend(body.into_iter().flatten().flat_map(|symbol| [sign(" "), symbol]));
            line
        };
        let start = cell(self.grammar.variable(self.grammar.start)).group(OUTER);
        let variable = cell(self.grammar.variable(repeat.variable));
        let lines = [
            line(start, [part(0), Some(variable.clone()), part(4)]),
            line(variable.clone().group(PUMPED), [part(1), Some(variable.clone()), part(3)]),
            line(variable.group(INNER), [None, part(2).or(Some(cell("ε").group(INNER))), None]),
        ];
        scene.list(PIECES, lines.len(), 0, |row| lines[row].clone()).tiles();
    }

    /// The variables have no hues here, since those stand for the pieces.
    fn draw_rules(&self, event: Event, scene: &mut Scene) {
        let rule_at = |place: usize| self.shape.rules[self.shape.extents[self.branch[place]].rules.start];
        let in_use = if let Event::Climb(place) = event { Some(rule_at(place)) } else { None };
        let line = |rule| vec![views::rule(self.grammar, rule).role(Role::Used.when(in_use == Some(rule)))];
        scene.list(views::GRAMMAR, self.grammar.rules.len(), in_use.unwrap_or(0), line);
    }

    fn summarise(&self, event: Event, scene: &mut Scene) {
        if event == Event::Branch || matches!(event, Event::Climb(_)) && self.repeat.is_some() {
            scene.summarise(Notes::quote);
        }
        if matches!(event, Event::Split | Event::Drop | Event::Done) {
            scene.summarise(|notes| {
                notes.quote();
                let exponent = self.pumped.as_ref().map_or(1, |pumped| pumped.exponent);
                notes.keep_as(TREE.numbered(exponent), self.tree_title());
                notes.keep(views::WORD);
            });
        }
    }
}

impl Show for Pumping<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match (event, self.repeat, &self.pumped) {
            (Event::Start, ..) => (line::PARSE, self.tell_start()),
            (Event::Branch, ..) => (line::BRANCH, self.tell_branch()),
            (Event::Climb(place), ..) => (line::CLIMB, self.tell_climb(place)),
            (_, Some(repeat), None) => (line::SPLIT, self.tell_split(repeat)),
            (_, Some(repeat), Some(pumped)) => (line::PUMP, self.tell_pumped(repeat, pumped)),
            (_, None, _) => (line::CLIMB, self.tell_no_repeat()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        self.summarise(event, scene);
        match (event, self.repeat) {
            (Event::Split | Event::Drop | Event::Done, Some(repeat)) => {
                self.draw_pieces_of_tree(repeat, scene);
                self.draw_words(repeat.in_word, scene);
                self.draw_derivations(repeat, scene);
            }
            _ => self.draw_climb(event, scene),
        }
        self.draw_rules(event, scene);
    }
}
