//! The words tried, the elements and the rules, and at the end the Cayley table.

use super::elements::Rule;
use super::{Element, Event, Fate, IDENTITY, Monoid, Trial, cayley_graph, element_group};
use crate::algorithms::algebra::CAYLEY_TABLE;
use crate::algorithms::algebra::composition::{Equation, Route};
use crate::engine::{
    Heading, Line, Notes, PaneBuilder, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code,
    say,
};
use crate::model::{Alphabet, Symbol, Transitions};
use crate::views;
use crate::views::Picture;

const WORDS: Heading = Heading::new("words", "Words");
const ELEMENTS: Heading = Heading::new("elements", "Elements");
const RULES: Heading = Heading::new("rules", "Rules");
const CAYLEY_GRAPH: Heading = Heading::new("cayley-graph", "Cayley graph");

/// The last sentence looks for a zero among so many elements, to stay quick.
const SEARCHED_FOR_ZERO: usize = 20_000;

pseudo_code!(mod line {
    START: "the table starts with ε, the identity",
    EACH: "for each row u in turn, and each letter x:",
    SKIP: "    if ux contains a rule's left side, skip it",
    RULE: "    else if it acts as a row v does, note ux → v",
    ADD: "    else add a row for ux",
    DONE: "the rows are the monoid",
});

/// The right Cayley graph, as far as it is known: an edge from x to xa for each word tried.
struct GraphSoFar<'a> {
    monoid: &'a Monoid,
}

impl Transitions for GraphSoFar<'_> {
    fn alphabet(&self) -> &Alphabet {
        &self.monoid.automaton.alphabet
    }

    fn len(&self) -> usize {
        self.monoid.len()
    }

    fn is_initial(&self, x: Element) -> bool {
        x == IDENTITY
    }

    fn is_final(&self, x: Element) -> bool {
        self.monoid.is_accepting(x)
    }

    fn edges(&self, x: Element) -> impl Iterator<Item = (Symbol, Element)> {
        self.alphabet().letters().filter_map(move |a| {
            let trial = self.monoid.trial(x, a);
            match self.monoid.fates.get(trial)? {
                Fate::Skipped => Some((a, self.monoid.read(x, &[a])?)),
                Fate::New | Fate::Rule => Some((a, self.monoid.result(trial))),
            }
        })
    }

    fn has_epsilon(&self) -> bool {
        false
    }
}

impl Event {
    fn trial(self) -> Option<Trial> {
        if let Self::Trial(trial) = self { Some(trial) } else { None }
    }
}

impl Monoid {
    /// The trial whose rule lets a skipped one be skipped: its shortest suffix that is no element's word.
    pub(super) fn blocking_rule(&self, mut trial: Trial) -> Trial {
        while self.fates[trial] == Fate::Skipped {
            trial = self.without_first_letter(self.prefix(trial), self.last_letter(trial));
        }
        trial
    }

    pub(super) fn show_trial(&self, trial: Trial) -> String {
        self.automaton.alphabet.show(&self.trial_word(trial))
    }

    fn tell_start(&self) -> Sentence {
        let action = if self.automaton.is_deterministic() {
            say!("Each word acts as a map from states to states, and ε is the identity.")
        } else {
            say!("Each word acts as a relation between states, and ε is the identity.")
        };
        action.then(say!(
            "Words are tried by length, then in alphabet order; only extensions of a row can be new."
        ))
    }

    fn tell_trial(&self, trial: Trial) -> (Line, Sentence) {
        let word = Value::word(self.show_trial(trial));
        let result = self.result(trial);
        match self.fates[trial] {
            Fate::Skipped => {
                let rule = self.blocking_rule(trial);
                let left = Value::word(self.show_trial(rule));
                let right = self.say_in_hue(self.result(rule));
                (
                    line::SKIP,
                    say!(
                        "{word} contains {left}, and {left} → {right} is a rule: it acts as an earlier word \
                         does, and needs no computing.",
                        word,
                        left,
                        right
                    ),
                )
            }
            Fate::Rule => (
                line::RULE,
                say!(
                    "{word} sends {moves}, just as {earlier} does. So the two can stand for each other: \
                     {word} → {earlier}.",
                    word,
                    moves = self.say_moves(result),
                    earlier = self.say_in_hue(result)
                ),
            ),
            Fate::New => (
                line::ADD,
                say!(
                    "{word} sends {moves}. No row does that yet, so it is a new element.",
                    word = word.group(element_group(result)),
                    moves = self.say_moves(result)
                ),
            ),
        }
    }

    fn tell_result(&self) -> Sentence {
        if self.letters() == 0 {
            return say!("The alphabet has no letter, so the identity is the monoid's only element.");
        }
        let said = say!(
            "Any word with no row contains a rule's left side: the monoid has {size} \
             {size:element|elements} and {rules} {rules:rule|rules}.",
            size = self.len(),
            rules = self.rules.len()
        );
        match (0..self.len().min(SEARCHED_FOR_ZERO)).find(|&x| self.is_zero(x)) {
            Some(zero) => said.then(say!("{zero} is its zero.", zero = self.say_in_hue(zero))),
            None => said,
        }
    }

    /// The element whose word this step extends.
    fn extended(&self, event: Event) -> Option<Element> {
        event.trial().map(|trial| self.prefix(trial))
    }

    /// The element that this step's word turns out to be.
    fn computed(&self, event: Event) -> Option<Element> {
        event.trial().filter(|&trial| self.fates[trial] != Fate::Skipped).map(|trial| self.result(trial))
    }

    fn row_role(&self, event: Event, x: Element) -> Role {
        match event {
            Event::Identity => Role::New,
            Event::Trial(trial) if self.result(trial) == x => match self.fates[trial] {
                Fate::New => Role::New,
                Fate::Rule => Role::Used,
                Fate::Skipped => Role::Plain,
            },
            _ => Role::Plain,
        }
    }

    fn name_role(&self, event: Event, x: Element) -> Role {
        self.row_role(event, x).or(Role::Current.when(self.extended(event) == Some(x)))
    }

    fn draw_words(&self, current: Option<Trial>, scene: &mut Scene) {
        scene.list(WORDS, self.fates.len(), current.unwrap_or(0), |trial| {
            let is_current = current == Some(trial);
            let fate = match self.fates[trial] {
                Fate::New => cell(" new").role(Role::Accepted),
                Fate::Rule => self.label(self.result(trial)).after(" = ").role(if is_current {
                    Role::New
                } else {
                    Role::Waiting
                }),
                Fate::Skipped => faint(" skip"),
            };
            vec![cell(self.show_trial(trial)).role(Role::Current.when(is_current)), fate]
        });
    }

    fn draw_elements<'s>(&self, event: Event, scene: &'s mut Scene) -> PaneBuilder<'s> {
        // A word that turns out to be an old element has a last row for this step, to compare.
        let duplicate = event.trial().filter(|&trial| self.fates[trial] == Fate::Rule);
        let duplicate_in = |row: usize| duplicate.filter(|_| row == self.len());
        let element_in = |row: usize| duplicate_in(row).map_or(row, |trial| self.result(trial));
        let rows = self.len() + usize::from(duplicate.is_some());
        let focus = self.computed(event).or(self.extended(event)).unwrap_or(IDENTITY);
        scene
            .table(ELEMENTS, (rows, self.automaton.len()), (focus, 0))
            .head(|q| cell(self.automaton.name(q)))
            .margin(|row| if duplicate_in(row).is_some() { "=".into() } else { self.marks(row) })
            .stub(|row| match duplicate_in(row) {
                Some(trial) => cell(self.show_trial(trial)).role(Role::Waiting),
                None => self.label(row).role(self.name_role(event, row)),
            })
            .cells(|row, q| {
                let role =
                    if duplicate_in(row).is_some() { Role::Waiting } else { self.row_role(event, row) };
                cell(self.image_text(element_in(row), q)).group(element_group(element_in(row))).role(role)
            })
            .note("e idempotent")
            .note("0 zero")
            .note("* accepting")
            .explain(|row, _| self.describe(element_in(row), self.say_in_hue(element_in(row))))
    }

    /// The word that is tried, as its prefix's map and then its last letter's. At first, it is the identity.
    fn draw_trial(&self, event: Event, scene: &mut Scene) {
        let Some(trial) = event.trial() else {
            self.draw_product(scene, (IDENTITY, IDENTITY), |x| self.label(x));
            return;
        };
        let prefix = self.prefix(trial);
        let letter = self.last_letter(trial);
        let product = self.read(prefix, &[letter]).unwrap_or(IDENTITY);
        let fate = self.fates[trial];
        let letter_group = self.read(IDENTITY, &[letter]).and_then(element_group);
        let equation = Equation {
            left: self.label(prefix),
            right: cell(self.automaton.alphabet.name(letter)).group(letter_group),
            product: self.label(product).role(Role::New.when(fate != Fate::Skipped)),
        };
        self.draw_equation(scene, &equation, |q| Route {
            middle: self.image_text(prefix, q),
            end: cell(self.image_text(product, q)).role(Role::New.when(fate == Fate::New)),
        });
    }

    /// The table, and the working of the product under the cursor: at first, that of the first two elements
    /// after the identity.
    fn draw_products(&self, scene: &mut Scene) {
        let last = self.len() - 1;
        let (x, y) = scene.cursor().unwrap_or((1, 2));
        let spot = (x.min(last), y.min(last));
        self.draw_cayley_table(scene, &[spot]).lead();
        self.draw_product(scene, spot, |x| self.label(x)).rank(Rank::Side);
    }

    fn draw_rules(&self, event: Event, scene: &mut Scene) {
        let trial = event.trial().filter(|&trial| self.fates[trial] != Fate::New);
        let in_use =
            trial.and_then(|trial| self.rules.binary_search(&(self.blocking_rule(trial) as u32)).ok());
        let is_new = trial.is_some_and(|trial| self.fates[trial] == Fate::Rule);
        let role = if is_new { Role::New } else { Role::Current };
        let newest = self.rules.len().saturating_sub(1);
        let focus = if event == Event::Done { 0 } else { in_use.unwrap_or(newest) };
        let alphabet = &self.automaton.alphabet;
        scene.list(RULES, self.rules.len(), focus, |index| {
            let Rule { left, right } = self.rule(index);
            let group = element_group(self.result(self.rules[index] as Trial));
            let rule = cell(alphabet.show(&right)).group(group).right_of(alphabet.show(&left), " → ");
            vec![rule.role(role.when(in_use == Some(index)))]
        });
    }

    fn draw_cayley_graph(&self, event: Event, scene: &mut Scene) {
        let graph = GraphSoFar { monoid: self };
        let picture = Picture::named(&graph, |x| self.name(x))
            .groups(element_group)
            .states(|x| self.name_role(event, x))
            .cells(|x, a| Role::New.when(event == Event::Trial(self.trial(x, a))))
            .focus(self.extended(event).unwrap_or(IDENTITY), 0);
        scene
            .diagram(CAYLEY_GRAPH, cayley_graph(&picture))
            .explain(|x, _| self.describe(x, self.say_in_hue(x)));
    }
}

impl Monoid {
    fn summarise(&self, event: Event, ends_the_run: bool, notes: &mut Notes) {
        match event {
            Event::Identity => notes.quote(),
            Event::Trial(_) => {}
            Event::Done => {
                notes.keep(ELEMENTS);
                notes.keep(RULES);
                if ends_the_run {
                    notes.draw(|scene| {
                        self.draw_cayley_table(scene, &[]);
                    });
                    notes.result(CAYLEY_TABLE);
                } else {
                    notes.result(ELEMENTS);
                }
            }
        }
    }
}

impl Show for Monoid {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Identity => (line::START, self.tell_start()),
            Event::Trial(trial) => self.tell_trial(trial),
            Event::Done => (line::DONE, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let ends_the_run = !scene.is_on_the_way();
        scene.summarise(|notes| self.summarise(event, ends_the_run, notes));
        if event == Event::Done {
            self.draw_elements(event, scene).rank(Rank::Side);
            self.draw_products(scene);
            self.draw_rules(event, scene);
        } else {
            let letter = event.trial().map(|trial| self.last_letter(trial));
            let picture = Picture::of(&self.automaton).cells(|_, a| Role::Used.when(letter == Some(a)));
            picture.table(scene, views::AUTOMATON).rank(Rank::Side);
            self.draw_words(event.trial(), scene);
            self.draw_elements(event, scene).lead();
            self.draw_rules(event, scene);
            self.draw_trial(event, scene);
        }
        self.draw_cayley_graph(event, scene);
        scene.counter("elements", self.len());
        scene.counter("rules", self.rules.len());
    }
}
