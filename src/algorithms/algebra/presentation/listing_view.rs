//! The Cayley graph as it grows, and at the end the whole table. Each element has a hue.

use super::listing::{Event, Listing, Move};
use super::{RULES, draw_relations, line};
use crate::algorithms::algebra::monoid::{cayley_graph, element_group};
use crate::algorithms::algebra::table;
use crate::engine::{Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, cell, faint, say};
use crate::model::presentation::Product;
use crate::model::{Element, Transitions};
use crate::views::Picture;

const GRAPH: Heading = Heading::new("right-graph", "Right Cayley graph");
const PRODUCTS: Heading = Heading::new("by-letters", "Element · letter");

impl Listing<'_> {
    fn name(&self, x: Element) -> String {
        self.presentation.show(&self.elements[x].product)
    }

    fn say(&self, x: Element) -> Value {
        Value::element(self.name(x)).group(element_group(x))
    }

    /// Before any rule is used on it.
    fn written(&self, Move { from, letter }: Move) -> Product {
        self.elements[from].product.between(&[], &[letter])
    }

    fn first_rule(&self, step: Move) -> Option<usize> {
        self.rules.rewrite(&self.written(step), self.rules.all.len()).map(|rewriting| rewriting.rule)
    }

    fn tell_product(&self, step: Move) -> Sentence {
        let target = self.target(step).unwrap_or(0);
        let x = self.say(step.from);
        let letter = self.alphabet().say_letter(step.letter);
        let product = self.say(target);
        let Some(rule) = self.first_rule(step) else {
            return say!(
                "No rule rewrites {x} · {letter}, so {product} is a new element.",
                x,
                letter,
                product
            );
        };
        let rule = Value::formula(self.rules.cell(rule, self.presentation).text);
        if self.elements[target].origin == Some(step) {
            say!(
                "The rule {rule} applies to {x} · {letter}, which ends as {product}. That element is new, \
                 and every letter leaves it as it is.",
                rule,
                x,
                letter,
                product
            )
        } else {
            say!(
                "The rule {rule} applies to {x} · {letter}, which ends as {product}, an element already \
                 found.",
                rule,
                x,
                letter,
                product
            )
        }
    }

    fn draw_graph(&self, event: Event, scene: &mut Scene) {
        let step = if let Event::Multiply(step) = event { Some(step) } else { None };
        let role = |x: Element| {
            let is_new = event != Event::Done && self.elements[x].origin == step;
            Role::New.when(is_new).or(Role::Used.when(step.is_some_and(|step| step.from == x)))
        };
        let Move { from, letter } = step.unwrap_or(Move { from: 0, letter: 0 });
        let picture = Picture::named(self, |x| self.name(x))
            .groups(element_group)
            .states(role)
            .cells(|from, letter| Role::New.when(step == Some(Move { from, letter })))
            .filled_before(from, letter)
            .focus(from, letter);
        if event == Event::Done {
            picture.explained(scene, GRAPH, cayley_graph(&picture));
        } else {
            picture.diagram(scene, GRAPH);
            // A small screen has no room for the graph beside both the table and the rules that fill it.
            picture.table(scene, PRODUCTS).lead();
        }
    }

    fn draw_rules(&self, used: Option<usize>, scene: &mut Scene) {
        let live = Vec::from_iter(self.rules.live());
        let focus = live.iter().position(|&rule| used == Some(rule)).unwrap_or(0);
        scene.list(RULES, live.len(), focus, |row| {
            vec![self.rules.cell(live[row], self.presentation).role(Role::Used.when(used == Some(live[row])))]
        });
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        let step = match event {
            Event::Multiply(step) => step,
            Event::Endless(_) => return notes.result(GRAPH),
            Event::Identity | Event::Done => return notes.quote(),
        };
        let product = self.target(step).unwrap_or(0);
        let rule = self.first_rule(step).map(|rule| self.rules.cell(rule, self.presentation));
        let is_new = self.elements[product].origin == Some(step);
        notes.row(
            PRODUCTS,
            [
                (
                    "product",
                    cell(format!("{} · {}", self.name(step.from), self.alphabet().sign(step.letter))),
                ),
                ("rule", rule.unwrap_or_else(|| faint("none"))),
                ("element", cell(self.name(product)).group(element_group(product))),
                ("", faint(if is_new { "new" } else { "" })),
            ],
        );
    }

    fn ask(&self, step: Move, scene: &mut Scene) {
        let Some(target) = self.target(step).filter(|_| step.from > 0) else { return };
        let question = say!(
            "Which element is {x} · {letter}? Give it so that no rule rewrites it.",
            x = self.say(step.from),
            letter = self.alphabet().say_letter(step.letter)
        );
        scene
            .ask(question, Value::element(self.name(target)))
            .hint(say!("Write the letter after the word, and see whether a left side now ends it."));
    }
}

impl Show for Listing<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Identity if self.elements[0].product == Product::Zero => {
                (line::LIST, say!("Even ε is rewritten to 0, and so is every word."))
            }
            Event::Identity => (
                line::LIST,
                say!("The elements are the words that no rule rewrites. The first is the identity, ε."),
            ),
            Event::Multiply(step) => (line::LIST, self.tell_product(step)),
            Event::Endless(prefix) => (
                line::LIST,
                say!(
                    "{word} is no nearer to a left side than its prefix {prefix} was. So no rule rewrites \
                     any {pumped}, and the monoid is infinite.",
                    word = self.say(self.len() - 1),
                    prefix = self.say(prefix),
                    pumped = Value::formula(self.show_pumped(prefix))
                ),
            ),
            Event::Done => (
                line::DONE,
                say!(
                    "The relations define a monoid with {count} {count:element|elements}: {elements}.",
                    count = self.len(),
                    elements = Value::list((0..self.len()).map(|x| self.say(x)))
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let step = if let Event::Multiply(step) = event { Some(step) } else { None };
        if let Some(step) = step {
            self.ask(step, scene);
        }
        scene.summarise(|notes| self.summarise(event, notes));
        if let Some(monoid) = &self.table {
            scene.summarise(|notes| notes.result(table::MONOID));
            table::draw(
                scene,
                table::MONOID,
                monoid,
                (0, 0),
                |x| table::label(monoid, x),
                |_, _| Role::Plain,
            )
            .lead()
            .note("row · column");
        }
        self.draw_graph(event, scene);
        self.draw_rules(step.and_then(|step| self.first_rule(step)), scene);
        draw_relations(scene, self.presentation, None).rank(Rank::Extra);
    }
}
