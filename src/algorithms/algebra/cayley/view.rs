//! The two graphs, and their edges as a table.

use super::{Cayley, Element, Event, Side};
use crate::algorithms::algebra::monoid::{IDENTITY, cayley_graph, element_group};
use crate::engine::{
    Cell, Heading, Line, PaneBuilder, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say,
};
use crate::model::{Symbol, sorted_set};
use crate::views::Picture;

const RIGHT_GRAPH: Heading = Heading::new("right-graph", "Right graph: m → m·x");
const LEFT_GRAPH: Heading = Heading::new("left-graph", "Left graph: m → x·m");
const EDGES: Heading = Heading::new("edges", "Products with a letter");

/// With more elements, a small screen has room for only one graph, and the table stands in for the other.
const MOST_SIDE_BY_SIDE: usize = 8;

pseudo_code!(mod line {
    EACH: "for each element m and each letter x:",
    EDGES: "    right: m ─x→ mx;  left: m ─x→ xm",
    DONE: "what m reaches is mM, and on the left Mm",
});

impl Cayley {
    /// `x·a = y`, for each letter.
    fn say_products(&self, side: Side, x: Element) -> impl Iterator<Item = Value> {
        self.graphs.say_products(&self.monoid, side, x, |y| self.monoid.say_in_hue(y))
    }

    fn tell_products(&self, x: Element) -> Sentence {
        let right = Value::list(self.say_products(Side::Right, x));
        let left = Value::list(self.say_products(Side::Left, x));
        say!("On the right, {right}; on the left, {left}.", right, left)
    }

    /// The result, for printing. Unlike a sentence, it leaves no letter out.
    pub(super) fn listing(&self) -> String {
        let all = |side, x| {
            let products: Vec<String> =
                self.say_products(side, x).map(|product| product.to_string()).collect();
            products.join(", ")
        };
        let row =
            |x| format!("On the right, {}; on the left, {}.\n", all(Side::Right, x), all(Side::Left, x));
        (0..self.monoid.len()).map(row).collect()
    }

    fn draw_graph<'s>(
        &self,
        side: Side,
        heading: Heading,
        current: Option<Element>,
        scene: &'s mut Scene,
    ) -> PaneBuilder<'s> {
        let known = current.map_or(self.monoid.len(), |x| x + 1);
        let graph = self.graphs.drawn(&self.monoid, side, known);
        let picture = Picture::named(&graph, |x| self.monoid.name(x))
            .groups(element_group)
            .states(|x| Role::Current.when(current == Some(x)))
            .cells(|x, _| Role::New.when(current == Some(x)))
            .focus(current.unwrap_or(0), 0);
        scene.diagram(heading, cayley_graph(&picture)).rank(Rank::Main).explain(|x, _| self.tell_products(x))
    }

    /// The letters on the right come first, and then the same on the left.
    fn draw_edges(&self, current: Option<Element>, scene: &mut Scene) {
        let alphabet = &self.monoid.automaton.alphabet;
        let side = |column| if column < alphabet.len() { Side::Right } else { Side::Left };
        let letter = |column: usize| -> Symbol { column % alphabet.len() };
        scene
            .table(EDGES, (self.monoid.len(), 2 * alphabet.len()), (current.unwrap_or(0), 0))
            .corner("m")
            .head(|column| match side(column) {
                Side::Right => cell(alphabet.name(letter(column))).after("m·"),
                Side::Left => cell(alphabet.name(letter(column))).before("·m"),
            })
            .stub(|x| self.monoid.label(x))
            .cells(|x, column| {
                if current.is_some_and(|current| x > current) {
                    return Cell::default();
                }
                let product = self.graphs.next(side(column), x, letter(column));
                self.monoid.label(product).role(Role::New.when(current == Some(x)))
            })
            .rank(if self.has_room_for_both() { Rank::Side } else { Rank::Main });
    }

    fn has_room_for_both(&self) -> bool {
        self.monoid.len() <= MOST_SIDE_BY_SIDE
    }

    /// Asks only for an edge that the rows before `x` decide.
    fn ask_for_a_left_edge(&self, x: Element, scene: &mut Scene) {
        let word = self.monoid.word(x);
        let Some((&last, start)) = word.split_last() else { return };
        let u = self.graphs.read(IDENTITY, start);
        let alphabet = &self.monoid.automaton.alphabet;
        let product = |a| self.graphs.next(Side::Left, x, a);
        // The element before is still lit.
        let is_fair = |&a: &Symbol| self.graphs.next(Side::Left, u, a) < x && product(a) + 1 != x;
        let Some(a) = alphabet.letters().rfind(is_fair) else { return };
        let letter = alphabet.say_letter(a);
        let prefix = self.monoid.say(u);
        let last = alphabet.say_letter(last);
        let question = say!(
            "{x} is {prefix}·{last}. To which element does {letter} lead from it in the left graph?",
            x = self.monoid.say(x),
            prefix,
            last,
            letter
        );
        let hint = say!(
            "That is ({letter}·{prefix})·{last}: look up a product on the left, and then one on the right.",
            letter,
            prefix,
            last
        );
        scene.ask(question, self.monoid.say(product(a))).hint(hint);
    }

    fn ask_for_an_ideal(&self, scene: &mut Scene) {
        let m = self.monoid.len() / 2;
        let multiples = (0..self.monoid.len()).map(|y| self.graphs.read(m, &self.monoid.word(y)));
        let ideal = Value::set(sorted_set(multiples).into_iter().map(|x| self.monoid.say(x)));
        scene
            .ask(say!("For m = {m}, which elements are in mM? Give a set.", m = self.monoid.say(m)), ideal)
            .hint(say!("They are m times anything: all that m reaches in the right graph, itself included."));
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Edges(x) => self.ask_for_a_left_edge(x, scene),
            Event::Done if self.monoid.is_small() => self.ask_for_an_ideal(scene),
            Event::Done => {}
        }
    }
}

impl Show for Cayley {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Edges(x) if self.monoid.letters() == 0 => (
                line::EACH,
                say!(
                    "The alphabet has no letter, so {element} has no edge.",
                    element = self.monoid.say_in_hue(x)
                ),
            ),
            Event::Edges(x) => {
                let said = say!(
                    "Each letter gives {element} one edge in each graph.",
                    element = self.monoid.say_in_hue(x)
                );
                (line::EDGES, said.then(self.tell_products(x)))
            }
            Event::Done => (
                line::DONE,
                say!(
                    "Both graphs have {size} {size:element|elements}. The right one is a DFA for the \
                     language, and the left one a DFA for its mirror.",
                    size = self.monoid.len()
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        scene.shows_no_input_states();
        let current = if let Event::Edges(x) = event { Some(x) } else { None };
        self.draw_graph(Side::Right, RIGHT_GRAPH, current, scene).lead();
        let left_rank = if self.has_room_for_both() { Rank::Main } else { Rank::Side };
        self.draw_graph(Side::Left, LEFT_GRAPH, current, scene).rank(left_rank);
        self.draw_edges(current, scene);
    }
}
