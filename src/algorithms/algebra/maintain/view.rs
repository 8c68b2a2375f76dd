//! What each step says, and the panes beside the tree.

use super::picture::{LEAVES_DRAWN, SEGMENT_TREE};
use super::{Event, Factor, Node, Operation, ROOT, SegmentTree};
use crate::algorithms::algebra::map_product::MapProduct;
use crate::algorithms::algebra::namer::Subject;
use crate::algorithms::algebra::task::{OPERATIONS, draw_operations};
use crate::engine::{Line, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, pseudo_code, say};
use crate::model::Symbol;
use crate::views;
use crate::views::Picture;

pseudo_code!(mod line {
    LEAF: "a leaf holds its letter's element",
    NODE: "a node holds the product of its children",
    UPDATE: "update: change a leaf, then each node above it",
    QUERY: "query: multiply the nodes that cover the range",
    ACCEPT: "accept if the element takes the start to a final state",
});

impl SegmentTree<'_> {
    /// The leaves under `node`.
    pub(super) fn span(&self, node: Node) -> Factor {
        let height = self.leaves.ilog2() - node.ilog2();
        Factor { first: (node << height) - self.leaves, last: ((node + 1) << height) - self.leaves - 1 }
    }

    /// `3..4`, or `3` for a leaf.
    fn positions(&self, node: Node) -> Value {
        let span = self.span(node);
        if span.first == span.last { Value::formula(span.first + 1) } else { span.to_value() }
    }

    pub(super) fn letter(&self, index: usize) -> &str {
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
        if length == 0 {
            return say!("The word is empty, so the tree is one place, which holds the identity.");
        }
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
            if node == ROOT {
                return say!(
                    "The only letter becomes {letter}, and its leaf is the root.",
                    letter = Value::letter(self.letter(index))
                );
            }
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

    pub(super) fn explain_node(&self, event: Event, node: Node) -> Sentence {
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

    /// The index of the operation that the step is part of.
    fn current_operation(&self, event: Event) -> Option<usize> {
        matches!(event, Event::Climb { .. } | Event::Multiply(_)).then_some(self.answers.len())
    }

    /// The letter that is updated, or the factor that is asked about.
    pub(super) fn factor_in_use(&self, event: Event) -> Option<Factor> {
        self.current_operation(event).map(|current| match self.operations[current] {
            Operation::Update { index, .. } => Factor { first: index, last: index },
            Operation::Query(factor) => factor,
        })
    }

    /// A step that multiplies nothing shows its one node, as the identity times that.
    fn draw_product(&self, event: Event, scene: &mut Scene) {
        let identity = self.packing.pack(|q| q);
        let alone = |node, role| MapProduct {
            dfa: self.dfa,
            namer: &self.namer,
            left: &identity,
            right: self.map(node),
            role,
        };
        let of_children =
            |node: Node, role| MapProduct { left: self.map(2 * node), ..alone(2 * node + 1, role) };
        let product = match event {
            Event::Build(node) => of_children(node, Role::New),
            Event::Climb { node, .. } if node < self.leaves => of_children(node, Role::Current),
            Event::Climb { node, .. } => alone(node, Role::Plain),
            Event::Multiply(1) => alone(self.cover[0], Role::Plain),
            Event::Multiply(multiplied) => {
                MapProduct { left: &self.replaced, ..alone(self.cover[multiplied - 1], Role::Current) }
            }
            Event::Done if ROOT < self.leaves => of_children(ROOT, Role::Plain),
            Event::Leaves | Event::Done => alone(self.leaves, Role::Plain),
        };
        product.draw(scene);
    }

    /// For a folded tree, which does not show the word.
    fn draw_word(&self, event: Event, scene: &mut Scene) {
        let lit = self.factor_in_use(event);
        let is_lit = |index| lit.is_some_and(|factor| factor.contains(index));
        scene
            .strips(views::WORD, self.word.len(), lit.map_or(0, |factor| factor.first))
            .strip("", |index| cell(self.letter(index)).role(Role::Used.when(is_lit(index))))
            .ruler()
            .rank(Rank::Side)
            .explain(|_, index| {
                say!(
                    "Letter {position} is {letter}.",
                    position = index + 1,
                    letter = Value::letter(self.letter(index))
                )
            });
    }

    fn ask_for_node(&self, node: Node, scene: &mut Scene) {
        let question = say!(
            "The halves of {positions} hold {left} and {right}. Which element does their node get?",
            positions = self.positions(node),
            left = self.say_element(2 * node),
            right = self.say_element(2 * node + 1)
        );
        scene.ask(question, self.say_element(node)).hint(say!(
            "Read the left one and then the right one from each state. The name is the first word that acts \
             alike."
        ));
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match (event, self.factor_in_use(event)) {
            // A half that lies past the word leaves nothing to multiply.
            (Event::Build(node) | Event::Climb { node, .. }, _)
                if node < self.leaves && self.span(2 * node + 1).first < self.word.len() =>
            {
                self.ask_for_node(node, scene);
            }
            (Event::Multiply(1), Some(factor)) => scene
                .ask(say!("How few nodes cover exactly the positions {factor}?", factor), self.cover.len())
                .hint(say!("From the left, take each time the widest node that stays inside the range.")),
            (Event::Multiply(multiplied), Some(factor)) if multiplied == self.cover.len() => {
                let question = say!(
                    "The factor {factor} is {left} · {right}. Is it accepted?",
                    factor,
                    left = self.namer.say(&self.replaced),
                    right = self.say_element(self.cover[multiplied - 1])
                );
                scene.ask_whether(question, self.accepts(&self.product)).hint(say!(
                    "Follow the two elements from the initial state, and see whether that ends in a final \
                     one."
                ));
            }
            _ => {}
        }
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
        scene.summarise(|notes| match event {
            Event::Leaves => notes.quote(),
            Event::Build(ROOT) => {
                notes.quote();
                notes.keep_as(SEGMENT_TREE, "The tree as it is built".into());
            }
            Event::Build(_) => {}
            Event::Climb { .. } | Event::Multiply(_) => notes.quote(),
            Event::Done => {
                notes.result(SEGMENT_TREE);
                notes.result(OPERATIONS);
            }
        });
        self.ask(event, scene);
        let current = self.current_operation(event);
        self.draw_tree(event, scene);
        if self.leaves > LEAVES_DRAWN {
            self.draw_word(event, scene);
        }
        self.draw_product(event, scene);
        Picture::of(self.dfa).diagram(scene, views::AUTOMATON);
        draw_operations(scene, &self.dfa.alphabet, self.operations, &self.answers, current);
        scene.counter("products", self.products);
        scene.counter("rereading", self.rereading);
    }
}
