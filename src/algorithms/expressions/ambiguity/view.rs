//! The syntax tree with a verdict at each node, and the two derivations of a witness.

use super::{Event, Evidence, Test};
use crate::algorithms::expressions::parse::braces::draw_side_by_side;
use crate::algorithms::expressions::{ROOT, say_node};
use crate::engine::{
    Cells, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::model::expr::ExprKind;
use crate::model::{Symbol, prose};
use crate::views::Spelling;

const TWO_WAYS: Heading = Heading::new("two-ways", "Its first word with two derivations");
const SUBEXPRESSIONS: Heading = Heading::new("subexpressions", "Subexpressions, from the inside out");
/// Of a witness at a node of the tree, in characters.
const LONGEST_LABEL: usize = 10;

pseudo_code!(mod line {
    LEAF: "a leaf is unambiguous; test each node:",
    UNION: "    e+f: is a word in both branches?",
    PRODUCT: "    e·f: has a word two cuts?",
    STAR: "    e*: two cuts into turns, or ε in e?",
    INHERIT: "    or has a piece two derivations?",
    DONE: "the answer is the root's",
});

impl Evidence {
    /// Whether the expression itself has a choice, rather than one of its operands.
    fn is_at_the_top(&self) -> bool {
        self.chart.ways(&self.chart.whole(), 2).len() > 1
    }

    fn tell_parting(&self) -> Sentence {
        match &self.derivations[..] {
            [one, other] => one.tell_parting(other, &self.chart),
            _ => Sentence::default(),
        }
    }
}

impl Test<'_> {
    /// None if the node is not tested yet.
    fn witness(&self, node: usize) -> Option<Option<&[Symbol]>> {
        self.witnesses.get(self.tree.expr(node)).map(Option::as_deref)
    }

    fn line(&self, node: usize) -> Line {
        match self.tree.expr(node).kind() {
            _ if self.evidence.as_ref().is_some_and(|evidence| !evidence.is_at_the_top()) => line::INHERIT,
            ExprKind::Union(_) | ExprKind::Optional(_) => line::UNION,
            ExprKind::Concat(_) => line::PRODUCT,
            _ => line::STAR,
        }
    }

    fn tell_sound(&self, node: usize) -> Sentence {
        let expression = say_node(&self.tree, node);
        let operand = say_node(&self.tree, node + 1);
        let has_ambiguous_operand =
            self.tree.children(node).any(|child| self.witness(child).flatten().is_some());
        match self.tree.expr(node).kind() {
            _ if has_ambiguous_operand => {
                say!(
                    "{expression} is unambiguous, though a factor is not: it has no word at all.",
                    expression
                )
            }
            ExprKind::Union(_) => {
                say!("{expression} is unambiguous: its branches are, and no two share a word.", expression)
            }
            ExprKind::Optional(_) => {
                say!("{expression} is unambiguous: {operand} is, and lacks ε.", expression, operand)
            }
            ExprKind::Concat(_) => say!(
                "{expression} is unambiguous: its factors are, and no word is cut among them in two ways.",
                expression
            ),
            _ => say!(
                "{expression} is unambiguous: {operand} is, it lacks ε, and no word is cut into turns in \
                 two ways.",
                expression,
                operand
            ),
        }
    }

    fn tell_node(&self, node: usize) -> Sentence {
        let Some(evidence) = &self.evidence else { return self.tell_sound(node) };
        let word = evidence.chart.word.say();
        let verdict = if evidence.is_at_the_top() {
            say!("{word} has two derivations.", word)
        } else {
            let expression = say_node(&self.tree, node);
            say!("{expression} inherits an ambiguity, first seen on {word}.", expression, word)
        };
        verdict.then(evidence.tell_parting())
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let expression = say_node(&self.tree, ROOT);
        match &self.evidence {
            None => {
                say!("{expression} is unambiguous: no word, however long, has two derivations.", expression)
            }
            Some(evidence) => say!(
                "{expression} is ambiguous: {word} is its first word with two derivations.",
                expression,
                word = evidence.chart.word.say()
            ),
        }
    }

    fn ask(&self, node: usize, scene: &mut Scene) {
        let expr = self.tree.expr(node);
        let hint = match expr.kind() {
            // A word that is spelt out is no exercise.
            ExprKind::Concat(_) if expr.depth() == 1 && node != ROOT => return,
            ExprKind::Union(_) | ExprKind::Optional(_) => {
                say!("Look for a word that two choices share, or that one of them gives twice.")
            }
            ExprKind::Concat(_) => say!("See whether a cut can move, or a factor gives its piece twice."),
            _ => say!("See whether a turn can be empty, or the turns can be cut or derived in another way."),
        };
        let question = say!(
            "Which is the first word with two derivations by {expression}, by length and then alphabet? It \
             may be none.",
            expression = say_node(&self.tree, node)
        );
        let witness = self.evidence.as_ref().map(|evidence| evidence.chart.word.say());
        scene.ask(question, Value::or_none(witness)).hint(hint);
    }

    fn label(&self, node: usize, current: Option<usize>) -> Cells {
        let sign = cell(self.tree.sign(node)).role(Role::Current.when(current == Some(node)));
        if self.tree.expr(node).operands().is_empty() {
            return vec![sign];
        }
        let verdict = match self.witness(node) {
            None => faint("?"),
            Some(None) => cell("✓").role(Role::Accepted),
            Some(Some(word)) => {
                let word = prose::clipped(&self.tree.regex.alphabet.show(word), LONGEST_LABEL);
                cell(format!("✗ {word}")).role(Role::Rejected)
            }
        };
        vec![sign, faint(" "), verdict]
    }

    fn explain(&self, node: usize) -> Sentence {
        let expression = say_node(&self.tree, node);
        match self.witness(node) {
            None => say!("{expression} is not tested yet.", expression),
            Some(None) => say!("No word has two derivations by {expression}.", expression),
            Some(Some(word)) => say!(
                "{word} has two derivations by {expression}.",
                word = self.tree.regex.alphabet.say_word(word),
                expression
            ),
        }
    }

    fn summarise(&self, node: usize, notes: &mut Notes) {
        let witness = self.evidence.as_ref().map_or("none".into(), |evidence| evidence.chart.word.show());
        notes.row(
            SUBEXPRESSIONS,
            [("expression", cell(self.tree.show(node))), ("first word with two derivations", cell(witness))],
        );
    }
}

impl Show for Test<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Leaves => (
                line::LEAF,
                say!(
                    "{expression} is ambiguous if some word has two derivations. No leaf is, so the test \
                     goes up from there.",
                    expression = say_node(&self.tree, ROOT)
                ),
            ),
            Event::Tested(node) => (self.line(node), self.tell_node(node)),
            Event::Done => {
                let parting = self.evidence.as_ref().map(Evidence::tell_parting).unwrap_or_default();
                (line::DONE, self.tell_result().then(parting))
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let current = if let Event::Tested(node) = event { Some(node) } else { None };
        let conclusive = self.evidence.as_ref().filter(|_| event == Event::Done);
        if let Some(Evidence { chart, derivations }) = conclusive {
            draw_side_by_side(scene, chart, derivations);
        } else if let Some(mut spelling) = Spelling::of(&self.tree) {
            if let Some(node) = current {
                spelling.mark(node, Role::Used);
            }
            spelling.draw(scene, current.unwrap_or(ROOT)).rank(Rank::Side);
        }
        let tree =
            self.tree.draw(scene, current, |node| self.label(node, current), |node| self.explain(node));
        if conclusive.is_some() { tree.rank(Rank::Extra) } else { tree.lead() }.note("✗ a word with two");
        match &self.evidence {
            Some(Evidence { chart, .. }) if current.is_some() => {
                chart.draw_ways(scene, TWO_WAYS, None, &chart.ways(&chart.whole(), 2));
            }
            None if event != Event::Done => {
                scene.strips(TWO_WAYS, 1, 0).strip("", |_| faint("none"));
            }
            _ => {}
        }
        if let Some(node) = current {
            scene.summarise(|notes| self.summarise(node, notes));
            self.ask(node, scene);
        }
        if event == Event::Done {
            scene.verdict(self.evidence.is_none());
        }
    }
}
