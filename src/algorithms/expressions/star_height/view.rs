//! The expression, with a row of braces for the stars of each height, and its tree.

use super::{Event, Heights};
use crate::algorithms::expressions::{ROOT, explain_node, say_node};
use crate::engine::{Line, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::views::Spelling;

/// Rows of braces under the expression.
const MOST_ROWS: usize = 8;
/// In a tree with more nodes, the leaves' zeros would leave no room for the expression.
const MOST_WITH_LEAF_HEIGHTS: usize = 15;

pseudo_code!(mod line {
    LEAF: "a letter, ε and ∅ have height 0",
    STAR: "h(e*) = h(e) + 1",
    OTHER: "any other node takes its operands' greatest",
    DONE: "the height is the root's",
});

impl Heights<'_> {
    /// The stars on a path that has the most of them.
    fn nested_stars(&self) -> Vec<usize> {
        let path = std::iter::successors(Some(ROOT), |&node| self.tallest_child(node));
        path.filter(|&node| self.is_star(node)).collect()
    }

    fn tell_node(&self, node: usize) -> (Line, Sentence) {
        let expression = say_node(&self.tree, node);
        let height = self.heights[node];
        if self.is_star(node) {
            let sentence = say!(
                "{expression} repeats an expression of height {inner}, so its own is {height}.",
                expression,
                inner = height - 1,
                height
            );
            return (line::STAR, sentence);
        }
        let sentence = if self.tree.expr(node).operands().len() == 1 {
            say!("{expression} adds no star, so it has its operand's height: {height}.", expression, height)
        } else {
            say!(
                "{expression} adds no star, so its height is max({heights}) = {height}.",
                expression,
                heights = Value::joined(
                    self.tree.children(node).map(|child| Value::number(self.heights[child])),
                    ", "
                ),
                height
            )
        };
        (line::OTHER, sentence)
    }

    fn ask(&self, node: usize, scene: &mut Scene) {
        let question =
            say!("What is the star height of {expression}?", expression = say_node(&self.tree, node));
        let hint = say!("Only stars inside stars add up. Stars side by side do not.");
        scene.ask(question, self.heights[node]).hint(hint);
    }

    /// A row for each height. Stars of one height are never nested, so their braces do not meet.
    fn draw_expression(&self, scene: &mut Scene, current: Option<usize>) {
        let Some(mut spelling) = Spelling::of(&self.tree) else { return };
        if let Some(node) = current {
            spelling.mark(node, Role::Used);
        }
        let stars = || (0..self.tree.len()).filter(|&node| self.is_star(node));
        let brace = |node: usize| {
            let height = self.heights[node];
            let label = cell(height).group(height).role(Role::Current.when(current == Some(node)));
            (spelling.columns(node), label)
        };
        let mut pane = spelling.draw(scene, current.unwrap_or(ROOT));
        for height in 1..=stars().map(|node| self.heights[node]).max().unwrap_or(0).min(MOST_ROWS) {
            pane = pane.braces(stars().filter(|&node| self.heights[node] == height).map(brace));
        }
    }

    fn tell_result(&self) -> Sentence {
        let height = self.heights[ROOT];
        if height == 0 {
            return say!("The expression has no star, so its height is {height}.", height);
        }
        let stars = self.nested_stars().into_iter().rev();
        let stars = stars.map(|node| say_node(&self.tree, node).group(self.heights[node]));
        say!(
            "The star height is {height}: {stars}. Another expression for the same language may do with \
             less.",
            height,
            stars = Value::joined(stars, " inside ")
        )
    }
}

impl Show for Heights<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Leaves => (
                line::LEAF,
                say!(
                    "The height counts stars inside stars. It is 0 at each leaf of {expression}.",
                    expression = say_node(&self.tree, ROOT)
                ),
            ),
            Event::Node(node) => self.tell_node(node),
            Event::Done => (line::DONE, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let current = if let Event::Node(node) = event { Some(node) } else { None };
        if let Some(node) = current {
            self.ask(node, scene);
        }
        let lit = if event == Event::Done { self.nested_stars() } else { Vec::new() };
        let is_known = |node| {
            event == Event::Done
                || self.tree.expr(node).size() == 1
                || current.is_some_and(|current| node == current || self.tree.precedes(node, current))
        };
        self.draw_expression(scene, current);
        let label = |node| {
            let is_current = current == Some(node);
            let mut label =
                vec![cell(self.tree.sign(node)).role(Role::Current.when(is_current || lit.contains(&node)))];
            let is_spared = self.tree.len() > MOST_WITH_LEAF_HEIGHTS && self.tree.expr(node).size() == 1;
            if is_known(node) && !is_spared {
                let height = self.heights[node];
                let hue = Some(height).filter(|&height| height > 0);
                label.push(cell(height).after(" h=").group(hue).role(Role::Changed.when(is_current)));
            }
            label
        };
        self.tree
            .draw(scene, current, label, |node| explain_node(&self.tree, node))
            .lead()
            .note("h is the height");
    }
}
