//! The tree, folded round the nodes in use, with the word and the operations.

use super::{Event, Factor, Node, Operation, ROOT, SegmentTree};
use crate::algorithms::algebra::namer::Subject;
use crate::algorithms::algebra::task::draw_operations;
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Tree, TreeStyle, Value, cell, faint,
    pseudo_code, say,
};
use crate::model::Symbol;
use crate::views;
use crate::views::Picture;

const SEGMENT_TREE: Heading = Heading::new("segment-tree", "Segment tree");

/// A larger tree is folded around the active path.
const LEAVES_DRAWN: usize = 16;
/// A larger tree has no room for a node's old element beside its new one.
const LEAVES_WITH_OLD_ELEMENTS: usize = 8;

pseudo_code!(mod line {
    LEAF: "a leaf holds its letter's element",
    NODE: "a node holds the product of its children",
    UPDATE: "update: change a leaf, then each node above it",
    QUERY: "query: multiply the nodes that cover the range",
    ACCEPT: "accept if the element takes the start to a final state",
});

/// Whether `node` is `below` or one of its ancestors.
fn leads_to(node: Node, below: Node) -> bool {
    below >= node && below >> (below.ilog2() - node.ilog2()) == node
}

impl SegmentTree<'_> {
    /// The leaves under `node`.
    fn span(&self, node: Node) -> Factor {
        let height = self.leaves.ilog2() - node.ilog2();
        Factor { first: (node << height) - self.leaves, last: ((node + 1) << height) - self.leaves - 1 }
    }

    /// `3..4`, or `3` for a leaf.
    fn positions(&self, node: Node) -> Value {
        let span = self.span(node);
        if span.first == span.last { Value::formula(span.first + 1) } else { span.to_value() }
    }

    fn letter(&self, index: usize) -> &str {
        self.word.get(index).map_or("•", |&a| self.dfa.alphabet.name(a as Symbol))
    }

    fn say_element(&self, node: Node) -> Value {
        self.namer.say(self.map(node))
    }

    /// `a · b = ab`, for a node and its children.
    fn say_product(&self, node: Node) -> Sentence {
        say!(
            "{left} · {right} = {product}",
            left = self.say_element(2 * node),
            right = self.say_element(2 * node + 1),
            product = self.say_element(node)
        )
    }

    fn with_verdict_at_root(&self, node: Node, said: Sentence) -> Sentence {
        if node == ROOT { said.then(self.namer.tell_verdict(self.map(ROOT), Subject::Word)) } else { said }
    }

    fn tell_leaves(&self) -> Sentence {
        let length = self.word.len();
        let said = say!(
            "The word has {length} {length:letter|letters}. Each becomes its map on states, named by the \
             first word that acts alike.",
            length
        );
        let spare = self.leaves - length;
        if spare == 0 {
            return said;
        }
        said.then(say!(
            "{spare} more {spare:place holds|places hold} •, the identity, to fill the tree.",
            spare
        ))
    }

    fn tell_build(&self, node: Node) -> Sentence {
        say!(
            "Positions {positions} act as their left half, then their right: {product}.",
            positions = self.positions(node),
            product = self.say_product(node)
        )
    }

    fn tell_climb(&self, node: Node) -> Sentence {
        if let Some(index) = node.checked_sub(self.leaves) {
            return say!(
                "Letter {position} becomes {letter}. Only the {height} {height:node|nodes} above it can \
                 change.",
                position = index + 1,
                letter = Value::letter(self.letter(index)),
                height = self.leaves.ilog2()
            );
        }
        let positions = self.positions(node);
        let product = self.say_product(node);
        if self.replaced == self.map(node) {
            return say!("Positions {positions} now give {product}, as before.", positions, product);
        }
        say!(
            "Positions {positions} now give {product}, in place of {old}.",
            positions,
            product,
            old = self.namer.say(&self.replaced)
        )
    }

    fn tell_query(&self, multiplied: usize) -> Sentence {
        let count = self.cover.len();
        let factor =
            Factor { first: self.span(self.cover[0]).first, last: self.span(self.cover[count - 1]).last };
        let product = self.namer.say(&self.product);
        let said = if count == 1 {
            say!("Positions {factor} are exactly one node, which holds {product}.", factor, product)
        } else if multiplied == 1 {
            let nodes = Value::list(self.cover.iter().map(|&node| self.positions(node)));
            say!(
                "Positions {factor} are covered by {count} nodes: {nodes}. Their product is taken in order, \
                 starting from {product}.",
                factor,
                count,
                nodes,
                product
            )
        } else {
            let node = self.cover[multiplied - 1];
            say!(
                "With node {positions}: {left} · {right} = {product}.",
                positions = self.positions(node),
                left = self.namer.say(&self.replaced),
                right = self.say_element(node),
                product
            )
        };
        if multiplied < count {
            return said;
        }
        said.then(self.namer.tell_verdict(&self.product, Subject::Factor(factor)))
    }

    fn tell_result(&self) -> Sentence {
        let root = say!("The root holds {element}.", element = self.say_element(ROOT));
        let said = self.with_verdict_at_root(ROOT, root);
        if self.operations.is_empty() {
            return said;
        }
        said.then(say!(
            "{count} {count:operation|operations} took {products} {products:product|products}, where \
             rereading takes {rereading}.",
            count = self.operations.len(),
            products = self.products,
            rereading = self.rereading
        ))
    }

    fn explain_node(&self, event: Event, node: Node) -> Sentence {
        let positions = self.positions(node);
        if !self.is_built(event, node) {
            return say!("The element for positions {positions} is not computed yet.", positions);
        }
        say!(
            "The factor at {positions} acts as {element} does: it sends {moves}.",
            positions,
            element = self.say_element(node),
            moves = self.namer.say_moves(self.map(node))
        )
    }

    /// The nodes whose ancestors stay unfolded.
    fn active(&self, event: Event) -> Vec<Node> {
        match event {
            Event::Build(node) => vec![2 * node],
            Event::Climb { leaf, .. } => vec![leaf],
            Event::Multiply(_) => self.cover.clone(),
            Event::Leaves => vec![self.leaves],
            // The root's grandchildren.
            Event::Done => (4..8).collect(),
        }
    }

    fn role(&self, event: Event, node: Node) -> Role {
        match event {
            Event::Build(current) if node == current => Role::New,
            Event::Climb { node: current, .. } if node == current => Role::Current,
            Event::Climb { node: current, leaf } if node > current && leads_to(node, leaf) => Role::Changed,
            Event::Build(current) | Event::Climb { node: current, .. } if node / 2 == current => Role::Used,
            Event::Multiply(multiplied) if self.cover[multiplied - 1] == node => Role::Current,
            Event::Multiply(multiplied) if self.cover[..multiplied].contains(&node) => Role::Used,
            Event::Multiply(_) if self.cover.contains(&node) => Role::Changed,
            Event::Done if node == ROOT => Role::verdict(self.accepts(self.map(ROOT))),
            _ => Role::Faint.when(self.span(node).first >= self.word.len()),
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

    fn label(&self, event: Event, node: Node) -> Cell {
        let role = self.role(event, node);
        if !self.is_built(event, node) {
            return cell("?").role(role.or(Role::Faint));
        }
        let label = cell(self.namer.name(self.map(node))).role(role);
        let is_rewritten = matches!(event, Event::Climb { node: current, .. } if current == node);
        if is_rewritten && self.leaves <= LEAVES_WITH_OLD_ELEMENTS {
            return label.after(format!("{}→", self.namer.name(&self.replaced)));
        }
        label
    }

    /// What stands under a leaf or a folded subtree.
    fn caption(&self, node: Node) -> Vec<Cell> {
        let first = self.span(node).first;
        let is_padding = first >= self.word.len();
        let letter = if node >= self.leaves {
            cell(self.letter(first)).role(Role::Faint.when(is_padding))
        } else {
            faint("△")
        };
        vec![letter, if is_padding { faint("") } else { faint(self.positions(node)) }]
    }

    fn draw_tree(&self, event: Event, scene: &mut Scene) {
        let active = self.active(event);
        let leads_to_active = |node| active.iter().any(|&end| leads_to(node, end));
        let is_unfolded =
            |node| self.leaves <= LEAVES_DRAWN || (leads_to_active(node) && !active.contains(&node));
        let is_operation = matches!(event, Event::Climb { .. } | Event::Multiply(_));
        let mut tree = Tree::new(TreeStyle::Down);
        let mut drawn = Vec::new();
        let mut pending = vec![(None, ROOT)];
        while let Some((parent, node)) = pending.pop() {
            let role = self.role(event, node);
            let is_lit = (is_operation && leads_to_active(node)) || (role == Role::Used && node != ROOT);
            let index =
                tree.add(parent, cell("").role(Role::Used.when(is_lit)), vec![self.label(event, node)]);
            drawn.push(node);
            if role >= Role::New || (event == Event::Leaves && node == self.leaves) {
                tree.focus = index;
            }
            if node < self.leaves && is_unfolded(node) {
                pending.extend([(Some(index), 2 * node + 1), (Some(index), 2 * node)]);
            } else {
                tree.nodes[index].below = self.caption(node);
            }
        }
        scene.tree(SEGMENT_TREE, tree).explain(|index, _| self.explain_node(event, drawn[index]));
    }

    fn draw_word(&self, operation: Option<Operation<Symbol>>, scene: &mut Scene) {
        let lit = operation.map(|operation| match operation {
            Operation::Update { index, .. } => Factor { first: index, last: index },
            Operation::Query(factor) => factor,
        });
        let is_lit = |index| lit.is_some_and(|factor| factor.contains(index));
        scene
            .strips(views::WORD, self.word.len(), lit.map_or(0, |factor| factor.first))
            .strip("", |index| cell(self.letter(index)).role(Role::Used.when(is_lit(index))))
            .strip("", |index| faint(index + 1))
            .rank(if self.leaves > LEAVES_DRAWN { Rank::Side } else { Rank::Extra })
            .explain(|_, index| {
                say!(
                    "Letter {position} is {letter}.",
                    position = index + 1,
                    letter = Value::letter(self.letter(index))
                )
            });
    }
}

impl Show for SegmentTree<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Leaves => (line::LEAF, self.tell_leaves()),
            Event::Build(node) => (line::NODE, self.with_verdict_at_root(node, self.tell_build(node))),
            Event::Climb { node, .. } => {
                (line::UPDATE, self.with_verdict_at_root(node, self.tell_climb(node)))
            }
            Event::Multiply(multiplied) => (line::QUERY, self.tell_query(multiplied)),
            Event::Done => (line::ACCEPT, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let current = matches!(event, Event::Climb { .. } | Event::Multiply(_)).then_some(self.answers.len());
        self.draw_tree(event, scene);
        self.draw_word(current.map(|index| self.operations[index]), scene);
        Picture::of(self.dfa).diagram(scene, views::AUTOMATON);
        draw_operations(scene, &self.dfa.alphabet, self.operations, &self.answers, current);
        scene.counter("products", self.products);
        scene.counter("rereading", self.rereading);
    }
}
