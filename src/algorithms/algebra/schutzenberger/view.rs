//! U, V and W beside the egg-boxes, and the expressions found so far.

use super::{Element, Event, IDENTITY, Induction, Piece, Relation, Set};
use crate::engine::{
    Cell, Cells, Heading, Holds, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code,
    say,
};
use crate::model::{Expr, Symbol, prose};

const SETS: Heading = Heading::new("sets", "U, V and W");
const EXPRESSION: Heading = Heading::new("expression", "Expression");
const WORDS_OF_ELEMENTS: Heading = Heading::new("words-of-elements", "Words of each element");

const LONGEST_SET_SAID: usize = 60;
const LONGEST_RESULT_DRAWN: usize = 5000;

pseudo_code!(mod line {
    EACH: "for each element m needed, from the top down:",
    U: "    U ← the shortest prefixes that enter m's R-class",
    V: "    V ← the shortest suffixes that enter its L-class",
    W: "    W ← the shortest factors that rule m out",
    BUILD: "    ⟨m⟩ ← UΣ* ∩ Σ*V, less Σ*WΣ*",
    SUM: "sum ⟨m⟩ over the accepting elements",
});

impl Induction<'_> {
    /// `⟨m⟩`, which stands for the words of the element m.
    fn words_name(&self, m: Element) -> String {
        format!("⟨{}⟩", self.monoid.name(m))
    }

    fn show_piece(&self, piece: Piece) -> String {
        let letter = |a: Option<Symbol>| a.map_or("", |a| self.regex.alphabet.name(a));
        let is_epsilon = |n: Element| self.expressions[n].as_ref().is_some_and(Expr::is_epsilon);
        let words = piece.element.filter(|&n| !is_epsilon(n)).map(|n| self.words_name(n));
        format!("{}{}{}", letter(piece.before), words.unwrap_or_default(), letter(piece.after))
    }

    fn show_sum(&self, pieces: &[Piece]) -> String {
        if pieces.is_empty() {
            "∅".into()
        } else {
            prose::joined(pieces.iter().map(|&piece| self.show_piece(piece)), " + ")
        }
    }

    fn tell_start(&self) -> Sentence {
        let accepting = (0..self.monoid.len()).filter(|&m| self.monoid.is_accepting(m));
        say!(
            "Write ⟨m⟩ for the words whose element is m. The language is the sum of these over {accepting}. \
             No star is needed for Σ*, which is ~∅.",
            accepting = Value::set(accepting.map(|m| self.green.say_in_box(m)))
        )
    }

    fn tell_set(&self, m: Element, set: Set) -> (Line, Sentence) {
        let m = self.green.say_in_box(m);
        let sum = Value::formula(prose::clipped(&self.show_sum(&self.sets[set as usize]), LONGEST_SET_SAID));
        match set {
            Set::U => (
                line::U,
                say!(
                    "Read from the left, a word of {m} first enters the R-class of {m} at the end of a \
                     prefix in U = {sum}.",
                    m,
                    sum
                ),
            ),
            Set::V => (
                line::V,
                say!(
                    "Read from the right, it first enters the L-class of {m} at the start of a suffix in V \
                     = {sum}.",
                    m,
                    sum
                ),
            ),
            Set::W => (
                line::W,
                say!(
                    "It has no factor in W = {sum}: once such a factor is read, no product can come back up \
                     to {m}.",
                    sum,
                    m
                ),
            ),
        }
    }

    fn tell_built(&self, m: Element) -> Sentence {
        let words = Value::name(self.words_name(m)).group(self.green.box_of(m));
        if m == IDENTITY {
            return say!(
                "In an aperiodic monoid nothing cancels out, so a word gives the identity only if each \
                 letter does: {words} = {expression}.",
                words,
                expression = self.regex.say(&self.words_of_identity())
            );
        }
        say!(
            "These three conditions put a word in the H-class of {m}, and with no group that is {m} alone. \
             So they define {words}.",
            m = self.green.say_in_box(m),
            words
        )
    }

    fn tell_result(&self) -> Sentence {
        say!(
            "The language has an expression with no star, of {size} {size:node|nodes}: {expression}.",
            size = self.regex.expr.size(),
            expression = self.regex.say(&self.regex.expr)
        )
    }

    fn draw_result(&self, scene: &mut Scene) {
        // The blanks give a long expression places to fold.
        let text = self.regex.show_up_to(&self.regex.expr, LONGEST_RESULT_DRAWN).replace('&', " & ");
        scene
            .paragraphs(EXPRESSION, vec![vec![cell(text).role(Role::Accepted)]])
            .rank(Rank::Main)
            .note("~ complement")
            .note("~∅ any word");
    }

    fn set_line(&self, set: Set, newest: Option<Set>) -> Cells {
        let lead = match set {
            Set::U => "starts with U = ",
            Set::V => "ends with   V = ",
            Set::W => "avoids      W = ",
        };
        let Some(pieces) = self.sets.get(set as usize) else { return vec![faint(lead), Cell::default()] };
        // A sum may be given in any order.
        let holds = if pieces.len() > 1 { Holds::Expression } else { Holds::Text };
        vec![
            faint(lead),
            cell(self.show_sum(pieces)).holding(holds).role(Role::New.when(newest == Some(set))),
        ]
    }

    fn draw_working(&self, element: Option<Element>, newest: Option<Set>, scene: &mut Scene) {
        let mut lines = Vec::new();
        if let Some(m) = element {
            lines.push(vec![faint("a word of "), cell(self.monoid.name(m)).role(Role::Current)]);
        }
        lines.extend(Set::ALL.map(|set| self.set_line(set, newest)));
        scene.paragraphs(SETS, lines).rank(Rank::Main);
        self.green.draw_egg_boxes(scene, |x| match (element, newest) {
            (Some(m), _) if m == x => Role::Current,
            (Some(m), Some(Set::U)) => Role::Used.when(self.green.are_related(Relation::R, x, m)),
            (Some(m), Some(Set::V)) => Role::Used.when(self.green.are_related(Relation::L, x, m)),
            _ => Role::Plain,
        });
    }

    fn draw_expressions(&self, event: Event, scene: &mut Scene) {
        scene.list(WORDS_OF_ELEMENTS, self.done.len(), self.done.len().saturating_sub(1), |index| {
            let m = self.done[index];
            let name = cell(self.words_name(m))
                .group(self.green.box_of(m))
                .role(Role::New.when(event == Event::Built(m)));
            let text = self.expressions[m].as_ref().map(|expr| self.regex.show(expr)).unwrap_or_default();
            vec![name, faint(" = "), cell(text)]
        });
    }
}

impl Show for Induction<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::EACH, self.tell_start()),
            Event::Set(m, set) => self.tell_set(m, set),
            Event::Built(m) => (line::BUILD, self.tell_built(m)),
            Event::Done => (line::SUM, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Start => self.draw_working(None, None, scene),
            Event::Set(m, set) => self.draw_working(Some(m), Some(set), scene),
            Event::Built(m) => self.draw_working(Some(m), None, scene),
            Event::Done => self.draw_result(scene),
        }
        self.draw_expressions(event, scene);
    }
}
