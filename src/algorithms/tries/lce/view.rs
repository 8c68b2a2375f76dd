//! The two ways up the tree, and what each spells in the text.

use super::{Climb, Climber, Event, Side};
use crate::algorithms::tries::view::{
    FIRST_GROUP, LEAVES, SECOND_GROUP, SUFFIX_TREE, TEXT, explain_node, node_name, say_name, say_node,
};
use crate::engine::{Cells, Line, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::Node;
use crate::views;
use crate::views::TriePicture;

/// The edge into a deeper node is not lit, since finding out means comparing its word with the text.
const DEEPEST_LIT: usize = 1000;

pseudo_code!(mod line {
    START: "start at the two suffixes' leaves",
    UP: "until they meet, the deeper goes up",
    DONE: "return the depth where they met",
});

impl Side {
    const BOTH: [Self; 2] = [Self::First, Self::Second];

    fn other(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Second => Self::First,
        }
    }

    fn group(self) -> usize {
        match self {
            Self::First => FIRST_GROUP,
            Self::Second => SECOND_GROUP,
        }
    }
}

impl Climb<'_> {
    fn climber(&self, side: Side) -> &Climber {
        match side {
            Side::First => &self.first,
            Side::Second => &self.second,
        }
    }

    fn say_reached(&self, side: Side) -> Value {
        say_node(self.tree, self.climber(side).node).group(side.group())
    }

    fn say_start(&self, side: Side) -> Value {
        Value::number(self.climber(side).start + 1).group(side.group())
    }

    fn tell_start(&self) -> Sentence {
        say!(
            "From {i} the text reads {first}, and from {j} it reads {second}. What they share is the path \
             to their lowest common ancestor.",
            i = self.say_start(Side::First),
            first = self.say_reached(Side::First),
            j = self.say_start(Side::Second),
            second = self.say_reached(Side::Second)
        )
    }

    fn tell_up(&self, side: Side, from: Node) -> Sentence {
        let tree = self.tree;
        let other = self.climber(side.other()).node;
        say!(
            "With {depth} {depth:letter|letters}, {deeper} cannot lie above {other}, which has \
             {other_depth}. So it goes up, to {parent}.",
            depth = tree.depth(from),
            deeper = say_name(tree, from).group(side.group()),
            other = say_name(tree, other).group(side.other().group()),
            other_depth = tree.depth(other),
            parent = self.say_reached(side)
        )
    }

    fn tell_done(&self) -> Sentence {
        let length = self.common();
        let said = say!(
            "The paths meet at {common}: from {i} and from {j} the text reads the same for {length} \
             {length:letter|letters}.",
            common = self.tree.text.say_factor(self.first.start..self.first.start + length),
            i = self.say_start(Side::First),
            j = self.say_start(Side::Second),
            length
        );
        if self.most < length {
            said.then(say!("Without overlap, that length is cut to {most}.", most = self.most))
        } else {
            said
        }
    }

    fn label(&self, node: Node, current: Option<Node>) -> Cells {
        let side = Side::BOTH.into_iter().find(|&side| {
            let climber = self.climber(side);
            climber.node == node || Node::leaf(climber.start) == node
        });
        vec![
            node_name(self.tree, node)
                .role(Role::Current.when(current == Some(node)))
                .group(side.map(Side::group)),
        ]
    }

    fn is_climbed(&self, node: Node) -> bool {
        let tree = self.tree;
        let word = &tree.text[tree.word(node)];
        let has_left = |climber: &Climber| {
            word.len() > tree.depth(climber.node) && tree.text[climber.start..].starts_with(word)
        };
        word.len() < DEEPEST_LIT && (has_left(&self.first) || has_left(&self.second))
    }

    /// Before either path has moved.
    fn ask_for_ancestor(&self, scene: &mut Scene) {
        let text = self.tree.text;
        let start = self.first.start;
        let common = text[start..].iter().zip(&text[self.second.start..]).take_while(|(x, y)| x == y).count();
        let [i, j] = Side::BOTH.map(|side| self.say_start(side));
        scene
            .ask(
                say!("Which word is the longest common extension of positions {i} and {j}?", i, j),
                text.say_factor(start..start + common),
            )
            .hint(say!("Find the lowest node that is above both leaves, and read the path down to it."));
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let tree = self.tree;
        match event {
            Event::Up { side, from } if from.is_leaf() && self.climber(side.other()).node.is_leaf() => {
                self.ask_for_ancestor(scene);
            }
            // Of two that are as deep, either could go up.
            Event::Up { side, from } if tree.depth(from) != tree.depth(self.climber(side.other()).node) => {
                let [first, second] = Side::BOTH
                    .map(|each| say_name(tree, if each == side { from } else { self.climber(each).node }));
                let question = say!(
                    "The two paths are at {first} and {second}. Which node does the next move reach? Give \
                     its word.",
                    first,
                    second
                );
                scene
                    .ask(question, say_node(tree, self.climber(side).node))
                    .hint(say!("The one that spells the longer word goes up to its parent."));
            }
            // Otherwise the answer is the length of the word where the paths have just met.
            Event::Done if self.most < self.common() || self.first.node.is_leaf() => {
                let [i, j] = Side::BOTH.map(|side| self.say_start(side));
                let question = if self.most < self.common() {
                    say!("Without overlap, how long is the longest common extension of {i} and {j}?", i, j)
                } else {
                    say!("How long is the longest common extension of positions {i} and {j}?", i, j)
                };
                scene.ask(question, self.common().min(self.most)).hint(say!(
                    "Count the letters that read the same from both positions. The end mark is no letter."
                ));
            }
            Event::Start | Event::Up { .. } | Event::Done => {}
        }
    }
}

impl Show for Climb<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Up { side, from } => (line::UP, self.tell_up(side, from)),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let tree = self.tree;
        let moved = if let Event::Up { side, .. } = event { self.climber(side) } else { &self.first };
        let current = (event != Event::Start).then_some(moved.node);
        TriePicture::new(tree, |node| self.label(node, current))
            .edges(|node| Role::Used.when(self.is_climbed(node)))
            .around(if moved.node.is_leaf() { moved.leaf_parent } else { moved.node })
            .draw(scene, SUFFIX_TREE, |node| explain_node(tree, node))
            .note(LEAVES);
        let spelt = |side| {
            let &Climber { start, node, .. } = self.climber(side);
            let length = if event == Event::Done { self.common().min(self.most) } else { tree.depth(node) };
            start..start + length
        };
        // Where the two overlap, the later one is seen to start.
        let group = |index| {
            let covering = Side::BOTH.into_iter().filter(|&side| spelt(side).contains(&index));
            covering.max_by_key(|&side| self.climber(side).start).map(Side::group)
        };
        let mut pane = views::tinted_text_row(scene, TEXT, tree.text, moved.start, |_| Role::Plain, group);
        for side in Side::BOTH {
            let label = cell(format!("from {}", self.climber(side).start + 1));
            pane = pane.braces([(spelt(side), label.group(side.group()))]);
        }
    }
}
