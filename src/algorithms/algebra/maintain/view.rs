use std::ops::RangeInclusive;

use super::{Event, Node, Operation, SegmentTree};
use crate::algorithms::algebra::task::draw_operations;
use crate::legacy::old_prelude::*;

/// A larger tree is folded around the active path.
const LEAVES_DRAWN: usize = 16;

impl SegmentTree<'_> {
    fn name(&self, map: &[u8]) -> String {
        self.namer.name(map)
    }

    /// The indexes of the leaves under `node`.
    fn span(&self, node: Node) -> RangeInclusive<usize> {
        let height = self.leaves.ilog2() - node.ilog2();
        (node << height) - self.leaves..=((node + 1) << height) - self.leaves - 1
    }

    fn positions(&self, node: Node) -> String {
        let (first, last) = self.span(node).into_inner();
        if first == last { (first + 1).to_string() } else { format!("{}..{}", first + 1, last + 1) }
    }

    fn letter(&self, index: usize) -> &str {
        self.word.get(index).map_or("•", |&a| self.dfa.alphabet.name(a as Symbol))
    }

    fn tell_product(&self, node: Node) -> String {
        let [left, right, own] = [2 * node, 2 * node + 1, node].map(|node| self.name(self.node(node)));
        format!("{left} · {right} = {own}")
    }

    fn tell_query(&self, done: usize) -> String {
        let (nodes, product) = (self.cover.len(), self.name(&self.product));
        let range = format!(
            "{}..{}",
            self.span(self.cover[0]).start() + 1,
            self.span(self.cover[nodes - 1]).end() + 1
        );
        let ending = if done == nodes {
            self.namer.tell_verdict(&self.product, &format!("the factor {range}"))
        } else {
            String::new()
        };
        let text = match done {
            1 if nodes == 1 => format!("Positions {range} are exactly one node, which holds {product}."),
            1 => format!(
                "Positions {range} are covered by {nodes} nodes: {}. Their product is taken in order, \
                 starting from {product}.",
                prose::and(self.cover.iter().map(|&node| self.positions(node)))
            ),
            _ => format!(
                "With node {}: {} · {} = {product}.",
                self.positions(self.cover[done - 1]),
                self.name(&self.replaced),
                self.name(self.node(self.cover[done - 1]))
            ),
        };
        format!("{text} {ending}").trim_end().into()
    }

    /// The nodes whose ancestors stay unfolded.
    fn active(&self, event: Event) -> Vec<Node> {
        match event {
            Event::Build(node) => vec![2 * node],
            Event::Climb(_, leaf) => vec![leaf],
            Event::Multiply(_) => self.cover.clone(),
            Event::Leaves => vec![self.leaves],
            Event::Done => (4..8).collect(),
        }
    }

    fn role(&self, event: Event, node: Node) -> Role {
        match event {
            Event::Build(current) if node == current => Role::New,
            Event::Climb(current, _) if node == current => Role::Current,
            Event::Climb(current, leaf)
                if node > current && leaf >> (leaf.ilog2() - node.ilog2()) == node =>
            {
                Role::Changed
            }
            Event::Build(current) | Event::Climb(current, _) if node / 2 == current => Role::Used,
            Event::Multiply(done) if self.cover[done - 1] == node => Role::Current,
            Event::Multiply(done) if self.cover.contains(&node) => {
                if self.cover[..done].contains(&node) {
                    Role::Used
                } else {
                    Role::Changed
                }
            }
            Event::Done if node == 1 => Role::verdict(self.accepts(self.node(1))),
            _ => Role::Faint.when(*self.span(node).start() >= self.word.len()),
        }
    }

    fn is_built(&self, event: Event, node: Node) -> bool {
        match event {
            Event::Leaves => node >= self.leaves,
            Event::Build(current) => {
                node.ilog2() > current.ilog2() || (node.ilog2() == current.ilog2() && node <= current)
            }
            _ => true,
        }
    }

    fn draw_tree(&self, event: Event, scene: &mut Scene) {
        let active = self.active(event);
        let leads_to_active =
            |node: Node| active.iter().any(|&end| end >= node && end >> (end.ilog2() - node.ilog2()) == node);
        let is_open = |node: Node| {
            node < self.leaves
                && (self.leaves <= LEAVES_DRAWN || (leads_to_active(node) && !active.contains(&node)))
        };
        let (mut tree, mut drawn, mut pending) = (Tree::new(TreeStyle::Down), Vec::new(), vec![(None, 1)]);
        while let Some((parent, node)) = pending.pop() {
            let role = self.role(event, node);
            let mut text = if self.is_built(event, node) { self.name(self.node(node)) } else { "?".into() };
            if matches!(event, Event::Climb(current, _) if current == node) && self.leaves <= 8 {
                text = format!("{}→{text}", self.name(&self.replaced));
            }
            let is_lit = matches!(event, Event::Climb(..) | Event::Multiply(_)) && leads_to_active(node);
            let label = cell(text).role(role.or(Role::Faint.when(!self.is_built(event, node))));
            let index = tree.add(
                parent,
                cell("").role(Role::Used.when(is_lit || (role == Role::Used && parent.is_some()))),
                vec![label],
            );
            drawn.push(node);
            if role >= Role::New || (event == Event::Leaves && node == self.leaves) {
                tree.focus = index;
            }
            if is_open(node) {
                pending.extend([(Some(index), 2 * node + 1), (Some(index), 2 * node)]);
            } else {
                let first = *self.span(node).start();
                let letter = if node >= self.leaves {
                    cell(self.letter(first)).role(Role::Faint.when(first >= self.word.len()))
                } else {
                    faint("△")
                };
                tree.nodes[index].below = vec![
                    letter,
                    faint(if first < self.word.len() { self.positions(node) } else { String::new() }),
                ];
            }
        }
        scene.tree("Segment tree", tree).explain(|index, _| {
            let (node, map) = (drawn[index], self.node(drawn[index]));
            if !self.is_built(event, node) {
                return format!("The element for positions {} is not computed yet.", self.positions(node));
            }
            let moves = self
                .namer
                .images(map)
                .enumerate()
                .map(|(q, image)| format!("{} to {image}", self.dfa.name(q)));
            format!(
                "The factor at {} acts as {} does: it sends {}.",
                self.positions(node),
                self.name(map),
                prose::and(moves)
            )
        });
    }
}

impl Show for SegmentTree<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "a leaf holds its letter's element",
            "a node holds the product of its children",
            "update: change a leaf, then each node above it",
            "query: multiply the nodes that cover the range",
            "accept if the element takes the start to a final state",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let root = |node| {
            if node == 1 {
                format!(" {}", self.namer.tell_verdict(self.node(1), "the word"))
            } else {
                String::new()
            }
        };
        match event {
            Event::Leaves => {
                let padding = match self.leaves - self.word.len() {
                    0 => String::new(),
                    count => format!(
                        " {} •, the identity, to fill the tree.",
                        counted(count, "more place") + agree(count, " holds", " hold")
                    ),
                };
                (
                    1,
                    format!(
                        "The word has {}. Each becomes its map on states, named by the first word that acts \
                         alike.{padding}",
                        counted(self.word.len(), "letter")
                    ),
                )
            }
            Event::Build(node) => (
                2,
                format!(
                    "Positions {} act as their left half, then their right: {}.{}",
                    self.positions(node),
                    self.tell_product(node),
                    root(node)
                ),
            ),
            Event::Climb(node, leaf) if node == leaf => {
                let (index, above) = (leaf - self.leaves, counted(self.leaves.ilog2() as usize, "node"));
                (
                    3,
                    format!(
                        "Letter {} becomes {}. Only the {above} above it can change.{}",
                        index + 1,
                        self.letter(index),
                        root(node)
                    ),
                )
            }
            Event::Climb(node, _) => {
                let before = if self.replaced == self.node(node) {
                    "as before".into()
                } else {
                    format!("in place of {}", self.name(&self.replaced))
                };
                (
                    3,
                    format!(
                        "Positions {} now give {}, {before}.{}",
                        self.positions(node),
                        self.tell_product(node),
                        root(node)
                    ),
                )
            }
            Event::Multiply(done) => (4, self.tell_query(done)),
            Event::Done => {
                let cost = match self.operations.len() {
                    0 => String::new(),
                    count => format!(
                        " {} took {}, where rereading takes {}.",
                        counted(count, "operation"),
                        counted(self.products, "product"),
                        prose::grouped(self.rereading)
                    ),
                };
                (
                    5,
                    format!(
                        "The root holds {}. {}{cost}",
                        self.name(self.node(1)),
                        self.namer.tell_verdict(self.node(1), "the word")
                    ),
                )
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.draw_tree(event, scene);
        let current = matches!(event, Event::Climb(..) | Event::Multiply(_)).then_some(self.answers.len());
        let lit = current.map(|index| match self.operations[index] {
            Operation::Update(index, _) => index..=index,
            Operation::Query(first, last) => first..=last,
        });
        let is_lit = |index| lit.as_ref().is_some_and(|range| range.contains(&index));
        scene
            .strips(crate::views::WORD, self.word.len(), lit.as_ref().map_or(0, |range| *range.start()))
            .strip("", |index| cell(self.letter(index)).role(Role::Used.when(is_lit(index))))
            .strip("", |index| faint(index + 1))
            .rank(if self.leaves > LEAVES_DRAWN { Rank::Side } else { Rank::Extra })
            .explain(|_, index| format!("Letter {} is {}.", index + 1, self.letter(index)));
        Picture::of(self.dfa).diagram(scene, "Automaton");
        draw_operations(scene, &self.dfa.alphabet, self.operations, &self.answers, current);
        scene.counter("products", self.products);
        scene.counter("rereading", self.rereading);
    }
}
