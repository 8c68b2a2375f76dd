//! The search for U, V and W on the egg-boxes, and the expressions found so far.

use super::{Definition, Element, Event, IDENTITY, Induction, Piece, Relation, Set};
use crate::engine::{
    Cell, Cells, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, relation,
    say, sign,
};
use crate::model::{Expr, Symbol};

const SETS: Heading = Heading::new("sets", "U, V and W");
const EXPRESSION: Heading = Heading::new("expression", "Expression");
const WORDS_OF_ELEMENTS: Heading = Heading::new("words-of-elements", "Words of each element");

/// Of a set with more pieces, only the last are listed.
const PIECES_LISTED: usize = 24;
const PIECES_IN_DEFINITION: usize = 6;
const LONGEST_RESULT_DRAWN: usize = 5000;

pseudo_code!(mod line {
    EACH: "for each m needed, from the top:",
    U: "    U ← prefixes that enter mM",
    V: "    V ← suffixes that enter Mm",
    W: "    W ← factors that rule m out",
    BUILD: "    ⟨m⟩ ← (UΣ* ∩ Σ*V) \\ Σ*WΣ*",
    SUM: "sum ⟨m⟩ over the accepting m",
});

impl Set {
    fn name(self) -> &'static str {
        match self {
            Self::U => "U",
            Self::V => "V",
            Self::W => "W",
        }
    }

    fn line(self) -> Line {
        match self {
            Self::U => line::U,
            Self::V => line::V,
            Self::W => line::W,
        }
    }
}

impl Event {
    /// The element whose words the step is about.
    fn element(self) -> Option<Element> {
        match self {
            Self::Set(m, _) | Self::Piece(m, ..) | Self::Built(m) => Some(m),
            Self::Start | Self::Done => None,
        }
    }
}

impl Induction<'_> {
    /// `⟨m⟩`, which stands for the words of the element m.
    pub(super) fn words_name(&self, m: Element) -> String {
        format!("⟨{}⟩", self.monoid.name(m))
    }

    fn show_piece(&self, piece: Piece) -> String {
        let letter = |a: Option<Symbol>| a.map_or("", |a| self.regex.alphabet.name(a));
        let is_epsilon = |n: Element| self.expressions[n].as_ref().is_some_and(Expr::is_epsilon);
        let words = piece.element.filter(|&n| !is_epsilon(n)).map(|n| self.words_name(n));
        format!("{}{}{}", letter(piece.before), words.unwrap_or_default(), letter(piece.after))
    }

    fn tell_start(&self) -> Sentence {
        let mut accepting = (0..self.monoid.len()).filter(|&m| self.monoid.is_accepting(m)).peekable();
        if accepting.peek().is_none() {
            return say!("No element is accepting, so the language is empty and nothing needs to be built.");
        }
        say!(
            "Write ⟨m⟩ for μ⁻¹(m), the words whose element is m. The language is the sum of these over \
             {accepting}. No star is needed for Σ*, which is ~∅.",
            accepting = Value::set(accepting.map(|m| self.green.say_in_box(m)))
        )
    }

    fn tell_set(&self, m: Element, set: Set) -> Sentence {
        let m = self.green.say_in_box(m);
        match set {
            Set::U => say!(
                "A word of m = {m} starts outside mM, and some letter brings it in, to the row of {m}. U is \
                 the set of prefixes that end at such a letter.",
                m
            ),
            Set::V => say!(
                "Read from the right, some letter brings a word of m = {m} into Mm, to the column of {m}. V \
                 is the set of suffixes that start at such a letter.",
                m
            ),
            Set::W if self.sets[set as usize].is_empty() => {
                say!("Every element can still lead to m = {m}, so no factor rules it out: W is empty.", m)
            }
            Set::W => say!(
                "A word of m = {m} has no factor z with m ∉ MzM: from outside the boxes in colour, no \
                 product comes to {m}. W is the set of the shortest such factors.",
                m
            ),
        }
    }

    fn tell_piece(&self, m: Element, set: Set, piece: Piece) -> Sentence {
        let say = |x| self.green.say_in_box(x);
        let m = say(m);
        let words = Value::formula(self.show_piece(piece));
        let [x, y] =
            [piece.before, piece.after].map(|a| Value::letter(a.map_or("", |a| self.regex.alphabet.name(a))));
        let n = say(piece.element.unwrap_or(IDENTITY));
        match (set, &self.products(piece)[..]) {
            (Set::U, &[.., product]) => say!(
                "n = {n} is not in mM, but {n}·{y} = {product} is in the row of m = {m}. So U gets {words}.",
                n,
                y,
                product = say(product),
                m,
                words
            ),
            (Set::V, &[.., product]) => say!(
                "n = {n} is not in Mm, but {x}·{n} = {product} is in the column of m = {m}. So V gets \
                 {words}.",
                n,
                x,
                product = say(product),
                m,
                words
            ),
            (_, &[start, end, whole]) => say!(
                "Both {x}·{n} = {start} and {n}·{y} = {end} can still lead to m = {m}, but {x}·{n}·{y} = \
                 {whole} cannot. So W gets {words}.",
                x,
                n,
                y,
                start = say(start),
                end = say(end),
                m,
                whole = say(whole),
                words
            ),
            _ => say!("No word of m = {m} has the letter {x}, so W gets that letter.", m, x),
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
            "A word that meets all three conditions is in the row and the column of {m}. With no group, \
             that cell holds {m} alone: so they define {words}.",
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
        let accepting =
            self.done.iter().map(|definition| definition.element).filter(|&m| self.monoid.is_accepting(m));
        let mut sum = vec![relation(" = ").after("L")];
        for (index, m) in accepting.take(PIECES_LISTED + 1).enumerate() {
            if index > 0 {
                sum.push(sign(" + "));
            }
            sum.push(if index < PIECES_LISTED {
                cell(self.words_name(m)).group(self.green.box_of(m))
            } else {
                faint("…")
            });
        }
        let written_out = vec![relation(" = ").after("L"), cell(text).role(Role::Accepted)];
        let lines = if self.done.is_empty() { vec![written_out] } else { vec![sum, written_out] };
        scene
            .paragraphs(EXPRESSION, lines)
            .rank(Rank::Main)
            .note("~∅ is Σ*")
            .note("~ complement")
            .note("& intersection");
    }

    /// A set as far as the step has found it.
    fn set_line(&self, set: Set, event: Event) -> Cells {
        let pieces = self.sets.get(set as usize).map(Vec::as_slice);
        let (found, is_growing) = match event {
            Event::Set(_, sought) if sought == set => (pieces.filter(|pieces| pieces.is_empty()), false),
            Event::Piece(_, sought, index) if sought == set => (pieces.map(|pieces| &pieces[..=index]), true),
            _ => (pieces, false),
        };
        let mut line = vec![relation(" = ").after(set.name())];
        let Some(found) = found else { return line };
        let first = found.len().saturating_sub(PIECES_LISTED);
        if found.is_empty() {
            line.push(cell("∅"));
        } else if first > 0 {
            line.push(faint("…"));
        }
        for (index, &piece) in found.iter().enumerate().skip(first) {
            if index > 0 {
                line.push(sign(" + "));
            }
            line.push(
                cell(self.show_piece(piece)).role(Role::New.when(is_growing && index + 1 == found.len())),
            );
        }
        line
    }

    /// The elements that a set is about keep their hues: m's row, its column, or all that can lead to it.
    fn draw_search(&self, m: Element, set: Set, piece: Option<Piece>, scene: &mut Scene) {
        let is_above = if set == Set::W { self.green.above(m) } else { Vec::new() };
        let is_in_play = |x| match set {
            Set::U => self.green.are_related(Relation::R, x, m),
            Set::V => self.green.are_related(Relation::L, x, m),
            Set::W => is_above[x],
        };
        let products = piece.map(|piece| self.products(piece)).unwrap_or_default();
        let lit = products.last().copied().unwrap_or(m);
        let role = |x| {
            Role::Current
                .when(x == lit)
                .or(Role::Used.when(products.contains(&x)))
                .or(Role::Faint.when(!is_in_play(x)))
        };
        self.green.draw_egg_boxes(scene, lit, |x, shown| shown.role(role(x))).lead();
        self.draw_piece(set, piece, scene);
    }

    fn draw_working(&self, event: Event, scene: &mut Scene) {
        let m = event.element();
        match event {
            Event::Set(m, set) => self.draw_search(m, set, None, scene),
            Event::Piece(m, set, index) => {
                self.draw_search(m, set, Some(self.sets[set as usize][index]), scene)
            }
            _ => {
                let dress = |x, shown: Cell| shown.role(Role::Current.when(m == Some(x)));
                self.green.draw_egg_boxes(scene, m.unwrap_or(IDENTITY), dress).lead();
                if m == Some(IDENTITY) {
                    self.draw_word_of_identity(scene);
                } else {
                    self.draw_word_of(m, scene);
                }
            }
        }
        let lines = Set::ALL.map(|set| self.set_line(set, event));
        let subject = m.map(|m| format!("m = {}", self.monoid.name(m)));
        scene.paragraphs(SETS, lines.into()).rank(Rank::Main).note(subject.unwrap_or_default());
    }

    /// A set as a factor of a product.
    fn show_factor(&self, pieces: &[Piece]) -> String {
        let mut shown: Vec<String> =
            pieces.iter().take(PIECES_IN_DEFINITION).map(|&piece| self.show_piece(piece)).collect();
        if pieces.len() > shown.len() {
            shown.push("…".into());
        }
        if pieces.len() == 1 { shown.concat() } else { format!("({})", shown.join("+")) }
    }

    /// As the lemma has it, with the names of the elements built before.
    fn show_definition(&self, definition: &Definition) -> String {
        let [u, v, w] = &definition.sets[..] else { return self.regex.show(&self.words_of_identity()) };
        let ends = format!("{}Σ* ∩ Σ*{}", self.show_factor(u), self.show_factor(v));
        if w.is_empty() { ends } else { format!("{ends} \\ Σ*{}Σ*", self.show_factor(w)) }
    }

    fn draw_definitions(&self, event: Event, scene: &mut Scene) {
        let rank = if event == Event::Done { Rank::Main } else { Rank::Side };
        let line = |index: usize| {
            let definition = &self.done[index];
            let m = definition.element;
            let name = cell(self.words_name(m))
                .group(self.green.box_of(m))
                .role(Role::New.when(event == Event::Built(m)));
            vec![name, relation(" = "), cell(self.show_definition(definition))]
        };
        scene.list(WORDS_OF_ELEMENTS, self.done.len(), self.done.len().saturating_sub(1), line).rank(rank);
    }
}

impl Show for Induction<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::EACH, self.tell_start()),
            Event::Set(m, set) => (set.line(), self.tell_set(m, set)),
            Event::Piece(m, set, index) => {
                (set.line(), self.tell_piece(m, set, self.sets[set as usize][index]))
            }
            Event::Built(m) => (line::BUILD, self.tell_built(m)),
            Event::Done => (line::SUM, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| match event {
            Event::Start => notes.quote(),
            Event::Done => {
                notes.keep(WORDS_OF_ELEMENTS);
                notes.result(EXPRESSION);
            }
            _ => {}
        });
        self.ask(event, scene);
        scene.shows_no_input_states();
        if event == Event::Done {
            self.draw_result(scene);
        } else {
            self.draw_working(event, scene);
        }
        self.draw_definitions(event, scene);
    }
}
