//! The syntax tree, with the set of words at each node.

use unicode_width::UnicodeWidthStr;

use super::first_words::Words;
use super::{Event, Meaning, WORDS_DRAWN};
use crate::algorithms::expressions::{ROOT, say_node};
use crate::engine::{
    Cells, Heading, Line, Notes, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::expr::ExprKind;
use crate::model::{Expr, Symbol};
use crate::views::Spelling;

const LANGUAGES: Heading = Heading::new("languages", "Languages, from the inside out");

/// The room for a set, in characters: at a node of the tree, in a sentence, and in a summary's table.
const LABEL_WIDTH: usize = 18;
const SENTENCE_WIDTH: usize = 44;
const SUMMARY_WIDTH: usize = 50;
const MOST_WORDS_ASKED: usize = 5;
const LONGEST_EXPRESSION: usize = 36;

pseudo_code!(mod line {
    LEAF: "L(ε) = {ε};  L(a) = {a}",
    UNION: "L(e+f) = L(e) ∪ L(f)",
    PRODUCT: "L(e·f) = {uv : u ∈ L(e), v ∈ L(f)}",
    STAR: "L(e*) = L(e)⁰ ∪ L(e)¹ ∪ L(e)² ∪ …",
    DONE: "the language is the root's",
});

impl Event {
    fn node(self) -> Option<usize> {
        match self {
            Self::Union(node) | Self::Product { node, .. } | Self::Star(node) => Some(node),
            Self::Leaves | Self::Done => None,
        }
    }
}

impl Meaning<'_> {
    /// As many of the first `most` words as fit the `width`, and `…` if there are others.
    fn show_set(&self, words: &Words, most: usize, width: usize) -> String {
        let mut members = Vec::new();
        let mut used = "{…}".chars().count();
        for word in words.iter().take(most.min(self.wanted)) {
            let shown = self.tree.regex.alphabet.show(word);
            used += shown.width() + 1;
            if used > width {
                break;
            }
            members.push(shown);
        }
        if members.len() < words.len() {
            members.push("…".into());
        }
        if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(",")) }
    }

    fn say_words(&self, words: &Words) -> Value {
        Value::written_set(self.show_set(words, usize::MAX, SENTENCE_WIDTH))
    }

    fn label_text(&self, node: usize) -> String {
        self.show_set(&self.languages[node], WORDS_DRAWN, LABEL_WIDTH)
    }

    pub(super) fn label_widths(&self) -> Vec<usize> {
        (0..self.tree.len()).map(|node| self.label_text(node).width()).collect()
    }

    /// The first factors of a product.
    pub(super) fn show_factors(&self, node: usize, count: usize) -> String {
        let expr = match &self.tree.expr(node).operands()[..count] {
            [only] => only.clone(),
            factors => Expr::new(ExprKind::Concat(factors.to_vec())),
        };
        self.tree.regex.show_up_to(&expr, LONGEST_EXPRESSION)
    }

    /// What the step has found the words of.
    fn show_subject(&self, event: Event) -> String {
        match event {
            Event::Product { node, factors } => self.show_factors(node, factors),
            _ => self.tree.show(event.node().unwrap_or(ROOT)),
        }
    }

    fn tell_union(&self, node: usize) -> Sentence {
        let expression = say_node(&self.tree, node);
        let words = self.say_words(&self.languages[node]);
        if matches!(self.tree.expr(node).kind(), ExprKind::Optional(_)) {
            let operand = say_node(&self.tree, node + 1);
            return say!(
                "{expression} has ε and the words of {operand}: {words}.",
                expression,
                operand,
                words
            );
        }
        say!("{expression} has the words of all its branches, each once: {words}.", expression, words)
    }

    fn tell_product(&self, node: usize, factors: usize) -> Sentence {
        let expression = Value::expression(self.show_factors(node, factors));
        let language = &self.languages[node];
        let words = self.say_words(language);
        if language.is_empty() {
            return say!("A factor of {expression} has no word, so neither has the product.", expression);
        }
        if language.len() == 1 {
            return say!(
                "Each factor of {expression} has one word, and end to end they give {words}.",
                expression,
                words
            );
        }
        let last = self.tree.regex.say(&self.tree.expr(node).operands()[factors - 1]);
        let earlier = Value::expression(self.show_factors(node, factors - 1));
        say!(
            "Each word of {earlier} is followed by each word of {last}: {expression} means {words}.",
            earlier,
            last,
            expression,
            words
        )
    }

    fn tell_star(&self, node: usize) -> Sentence {
        let expression = say_node(&self.tree, node);
        let operand = say_node(&self.tree, node + 1);
        let words = self.say_words(&self.languages[node]);
        if matches!(self.tree.expr(node).kind(), ExprKind::Plus(_)) {
            return say!(
                "{expression} sets one or more words of {operand} end to end: {words}.",
                expression,
                operand,
                words
            );
        }
        say!(
            "{expression} sets any number of words of {operand} end to end: {words}. Taking none gives ε.",
            expression,
            operand,
            words
        )
    }

    fn tell_result(&self) -> Sentence {
        let expression = say_node(&self.tree, ROOT);
        let language = &self.languages[ROOT];
        let words = self.say_words(language);
        match language.len() {
            0 => say!("{expression} means ∅: it has no word.", expression),
            count if count <= self.wanted => {
                say!(
                    "{expression} means {words}: {count} {count:word|words} in all.",
                    expression,
                    words,
                    count
                )
            }
            _ => say!(
                "{expression} means {words}. It has more words than the {count} kept; --first keeps more.",
                expression,
                words,
                count = self.wanted
            ),
        }
    }

    fn ask(&self, event: Event, node: usize, scene: &mut Scene) {
        let language = &self.languages[node];
        let hint = match event {
            Event::Product { .. } if language.len() == 1 && node != ROOT => return,
            Event::Product { .. } => say!("Take a word of each factor, in order, in every possible way."),
            Event::Star(_) => say!("Words of the operand are set end to end, and they need not be the same."),
            _ => say!("A word is there as soon as one of the choices has it."),
        };
        let expression = Value::expression(self.show_subject(event));
        let set = |words: &[Vec<Symbol>]| {
            Value::set(words.iter().map(|word| self.tree.regex.alphabet.say_word(word)))
        };
        let Some(first_left_out) = language.get(MOST_WORDS_ASKED.min(self.wanted)) else {
            let question = say!("Which set of words does {expression} mean?", expression);
            return scene.ask(question, set(language)).hint(hint);
        };
        let shorter = &language[..language.partition_point(|word| word.len() < first_left_out.len())];
        if let Some(longest) = shorter.last() {
            let question = say!(
                "Which words of length at most {length} does {expression} have? Give a set.",
                length = longest.len(),
                expression
            );
            scene.ask(question, set(shorter)).hint(hint);
        }
    }

    fn is_known(&self, node: usize, event: Event) -> bool {
        event == Event::Done
            || self.tree.expr(node).size() == 1
            || event.node().is_some_and(|current| node == current || self.tree.precedes(node, current))
    }

    fn label(&self, node: usize, event: Event) -> Cells {
        let expr = self.tree.expr(node);
        let is_current = event.node() == Some(node) || (event == Event::Done && node == ROOT);
        let sign = cell(self.tree.sign(node));
        if expr.size() == 1 && !matches!(expr.kind(), ExprKind::Class { .. }) {
            return vec![sign.role(Role::Current.when(event == Event::Leaves)).group(self.hue(node, event))];
        }
        let width = self.label_widths.get(node).copied().unwrap_or(0);
        let is_unfinished =
            matches!(event, Event::Product { factors, .. } if factors < expr.operands().len());
        let words = if self.is_known(node, event) && !(is_current && is_unfinished) {
            cell(self.label_text(node)).role(Role::Current.when(is_current)).group(self.hue(node, event))
        } else {
            faint(format!("{{{:^inside$}}}", "?", inside = width.saturating_sub(2)))
        };
        vec![sign.role(Role::Current.when(is_current && is_unfinished)), faint(" "), words]
    }

    /// The operands that the step reads have a hue each.
    fn hue(&self, node: usize, event: Event) -> Option<usize> {
        let parent = event.node().filter(|&current| node != ROOT && self.tree.parent(node) == current)?;
        let read = if let Event::Product { factors, .. } = event { factors } else { usize::MAX };
        self.tree.children(parent).take(read).position(|child| child == node)
    }

    fn explain(&self, node: usize, event: Event) -> Sentence {
        let expression = say_node(&self.tree, node);
        if self.is_known(node, event) && event.node() != Some(node) {
            say!("{expression} means {words}.", expression, words = self.say_words(&self.languages[node]))
        } else {
            say!("{expression}", expression)
        }
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        let Some(node) = event.node() else { return };
        let words = self.show_set(&self.languages[node], usize::MAX, SUMMARY_WIDTH);
        notes.row(LANGUAGES, [("expression", cell(self.show_subject(event))), ("words", cell(words))]);
    }
}

impl Show for Meaning<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Leaves => (
                line::LEAF,
                say!(
                    "The meaning of {expression} is a set of words, built from the leaves up. A letter \
                     means the one word that it spells.",
                    expression = say_node(&self.tree, ROOT)
                ),
            ),
            Event::Union(node) => (line::UNION, self.tell_union(node)),
            Event::Product { node, factors } => (line::PRODUCT, self.tell_product(node, factors)),
            Event::Star(node) => (line::STAR, self.tell_star(node)),
            Event::Done => (line::DONE, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let current = event.node();
        if let Some(mut spelling) = Spelling::of(&self.tree) {
            if let Some(node) = current {
                spelling.mark(node, Role::Used);
            }
            spelling.draw(scene, current.unwrap_or(ROOT));
        }
        self.tree
            .draw(scene, current, |node| self.label(node, event), |node| self.explain(node, event))
            .lead();
        self.draw_working(event, scene);
        if let Some(node) = current {
            self.ask(event, node, scene);
        }
    }
}
