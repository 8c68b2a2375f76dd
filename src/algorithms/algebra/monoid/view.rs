use super::{Element, Event, Fate, Monoid, Origin};
use crate::algorithms::decisions::words::first_word;
use crate::legacy::old_prelude::*;
use crate::model::Alphabet;

/// The right Cayley graph, as far as it is known: an edge from x to xa for each word tried.
struct CayleyGraph<'a>(&'a Monoid);

impl Transitions for CayleyGraph<'_> {
    fn alphabet(&self) -> &Alphabet {
        &self.0.automaton.alphabet
    }

    fn len(&self) -> usize {
        self.0.len()
    }

    fn is_initial(&self, x: Element) -> bool {
        x == 0
    }

    fn is_final(&self, x: Element) -> bool {
        self.0.is_accepting(x)
    }

    fn edges(&self, x: Element) -> impl Iterator<Item = (Symbol, Element)> {
        let tried = self.alphabet().letters().filter(move |a| x * self.0.letters() + a < self.0.fates.len());
        tried.filter_map(move |a| Some((a, self.0.trial_result(x * self.0.letters() + a)?)))
    }

    fn has_epsilon(&self) -> bool {
        false
    }
}

impl Monoid {
    pub fn name(&self, x: Element) -> String {
        match self.origin {
            Origin::Table => self.automaton.show_list(self.image(x, self.automaton.initial[0])),
            _ => self.show(&self.word(x)),
        }
    }

    fn show(&self, word: &[Symbol]) -> String {
        self.automaton.alphabet.show(word)
    }

    fn trial_result(&self, trial: usize) -> Option<Element> {
        match self.fates[trial] {
            Fate::Skipped => self.read(trial / self.letters(), &[trial % self.letters()]),
            _ => Some(self.results[trial] as Element),
        }
    }

    /// The trial whose rule lets a skipped one be skipped: its shortest suffix that is no element's word.
    fn blocking_rule(&self, mut trial: usize) -> usize {
        while self.fates[trial] == Fate::Skipped {
            trial = self.spellings[trial / self.letters()].suffix as usize * self.letters()
                + trial % self.letters();
        }
        trial
    }

    pub fn image_text(&self, x: Element, q: State) -> String {
        let image = self.image(x, q);
        if image.is_empty() {
            "–".into()
        } else {
            prose::joined(image.into_iter().map(|q| self.automaton.name(q)), ",")
        }
    }

    /// `0 to 1, 1 to 2 and 2 to 2`.
    fn effect(&self, x: Element) -> String {
        let target = |q| match self.image(x, q)[..] {
            [target] => self.automaton.name(target),
            ref targets => self.automaton.show_set(targets.iter().copied()),
        };
        let mut states = self.automaton.states();
        if states.len() > 1 && states.clone().all(|q| self.image(x, q) == self.image(x, 0)) {
            return format!("every state to {}", target(0));
        }
        prose::and(states.by_ref().map(|q| format!("{} to {}", self.automaton.name(q), target(q))))
    }

    pub fn marks(&self, x: Element) -> String {
        let kind = if self.is_zero(x) {
            "0"
        } else if self.is_idempotent(x) {
            "e"
        } else {
            ""
        };
        format!("{}{kind}", if self.is_accepting(x) { "*" } else { "" })
    }

    /// For a few states, the first word that reaches it and the first that is accepted after `x` from there.
    fn contexts(&self, x: Element) -> String {
        let automaton = &self.automaton;
        let context = |p| {
            let after = first_word(automaton.clone().with_ends(self.image(x, p), automaton.finals.ones()))?;
            let before = first_word(automaton.clone().with_ends(automaton.initial.clone(), [p]))?;
            Some(format!("({}, {})", self.show(&before), self.show(&after)))
        };
        match prose::joined(automaton.states().take(40).filter_map(context).take(5), " ") {
            none if none.is_empty() && automaton.len() <= 40 => {
                " It has no context: no accepted word contains it.".into()
            }
            pairs => format!(" Contexts (u, v) with u·{}·v accepted: {pairs}.", self.name(x)),
        }
    }

    pub fn describe(&self, x: Element) -> String {
        let name = self.name(x);
        let mut text = format!("{name} sends {}.", self.effect(x));
        if self.is_zero(x) {
            text += " It is the zero: any product with it gives it back.";
        } else if self.is_idempotent(x) {
            text += " It is idempotent: reading it twice does no more than once.";
        }
        match self.origin {
            Origin::Syntax => text + &self.contexts(x),
            _ => text + if self.is_accepting(x) { " Its words are accepted." } else { "" },
        }
    }

    pub fn explain_product(&self, x: Element, y: Element) -> String {
        let (word, product) =
            ([self.word(x), self.word(y)].concat(), self.read(x, &self.word(y)).unwrap_or(0));
        let unreduced =
            if word == self.word(product) { String::new() } else { format!("{} = ", self.show(&word)) };
        format!(
            "{} · {} = {unreduced}{}: {}",
            self.name(x),
            self.name(y),
            self.name(product),
            self.describe(product)
        )
    }

    /// The whole monoid, for printing.
    pub(super) fn listing(&self) -> String {
        let spell =
            |word: &[Symbol]| if word.is_empty() { "ε".into() } else { self.automaton.alphabet.spell(word) };
        let head = [String::new(), String::new()]
            .into_iter()
            .chain(self.automaton.states().map(|q| self.automaton.name(q)));
        let row = |x| {
            [self.marks(x), spell(&self.word(x))]
                .into_iter()
                .chain(self.automaton.states().map(move |q| self.image_text(x, q)))
        };
        let rows: Vec<Vec<String>> =
            [head.collect()].into_iter().chain((0..self.len()).map(|x| row(x).collect())).collect();
        let mut text = format!(
            "{} (e idempotent, 0 zero, * accepting)\n{}",
            counted(self.len(), "element"),
            prose::aligned(&rows)
        );
        text += &counted(self.rules.len(), "rule");
        text.extend(
            (0..self.rules.len())
                .map(|index| self.rule(index))
                .map(|[left, right]| format!("\n  {} → {}", spell(&left), spell(&right))),
        );
        text
    }

    fn draw_words(&self, scene: &mut Scene, trial: Option<usize>) {
        scene.list("Words", self.fates.len(), trial.unwrap_or(0), |row| {
            let fate = match self.fates[row] {
                Fate::New => cell(" new").role(Role::Accepted),
                Fate::Rule => cell(format!(" = {}", self.name(self.results[row] as Element)))
                    .role(Role::New.when(trial == Some(row)).or(Role::Waiting)),
                Fate::Skipped => faint(" skip"),
            };
            vec![cell(self.show(&self.trial_word(row))).role(Role::Current.when(trial == Some(row))), fate]
        });
    }

    fn draw_cayley_table(&self, scene: &mut Scene) {
        let (mut words, mut roles) = (std::collections::HashMap::new(), std::collections::HashMap::new());
        let role = |x| if self.is_zero(x) { Role::Faint } else { Role::Waiting.when(self.is_idempotent(x)) };
        scene
            .table("Cayley table", (self.len(), self.len()), (0, 0))
            .corner("·")
            .head(|y| cell(self.name(y)))
            .margin(|x| self.marks(x))
            .stub(|x| cell(self.name(x)))
            .cells(|x, y| {
                let product = self.read(x, words.entry(y).or_insert_with(|| self.word(y))).unwrap_or(0);
                let role = *roles
                    .entry(product)
                    .or_insert_with(|| Role::Accepted.when(self.is_accepting(product)).or(role(product)));
                cell(self.name(product)).role(role)
            })
            .note("row · column")
            .explain(|x, y| self.explain_product(x, y));
    }
}

impl Show for Monoid {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "the table starts with ε, the identity",
            "for each row u in turn, and each letter x:",
            "    if ux contains a rule's left side, skip it",
            "    else if it acts as a row v does, note ux → v",
            "    else add a row for ux",
            "the rows are the monoid",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        match event {
            Event::Identity => {
                let acts = if self.automaton.is_deterministic() {
                    "a map from states to states"
                } else {
                    "a relation between states"
                };
                (
                    1,
                    format!(
                        "Each word acts as {acts}, and ε is the identity. Words are tried by length, then \
                         in alphabet order; only extensions of a row can be new."
                    ),
                )
            }
            Event::Trial(trial) => {
                let (word, result) = (self.show(&self.trial_word(trial)), self.results[trial] as Element);
                match self.fates[trial] {
                    Fate::Skipped => {
                        let rule = self.blocking_rule(trial);
                        let (left, right) =
                            (self.show(&self.trial_word(rule)), self.name(self.results[rule] as Element));
                        (
                            3,
                            format!(
                                "{word} contains {left}, and {left} → {right} is a rule: it acts as an \
                                 earlier word does, and needs no computing."
                            ),
                        )
                    }
                    Fate::Rule => (
                        4,
                        format!(
                            "{word} sends {}, just as {earlier} does. So the two can stand for each other: \
                             {word} → {earlier}.",
                            self.effect(result),
                            earlier = self.name(result)
                        ),
                    ),
                    Fate::New => (
                        5,
                        format!(
                            "{word} sends {}. No row does that yet, so it is a new element.",
                            self.effect(result)
                        ),
                    ),
                }
            }
            Event::Done => {
                let zero = (0..self.len().min(20_000))
                    .find(|&x| self.is_zero(x))
                    .map(|x| format!(" {} is its zero.", self.name(x)));
                (
                    6,
                    format!(
                        "Every longer word contains a left side: the monoid has {} and {}.{}",
                        counted(self.len(), "element"),
                        counted(self.rules.len(), "rule"),
                        zero.unwrap_or_default()
                    ),
                )
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let trial = if let Event::Trial(trial) = event { Some(trial) } else { None };
        let (fate, source) =
            (trial.map(|trial| self.fates[trial]), trial.map(|trial| trial / self.letters()));
        let result =
            trial.filter(|_| fate != Some(Fate::Skipped)).map(|trial| self.results[trial] as Element);
        let row_role = |x| match fate {
            Some(Fate::New) => Role::New.when(result == Some(x)),
            _ => Role::Used.when(result == Some(x)).or(Role::New.when(event == Event::Identity)),
        };
        let name_role = |x| row_role(x).or(Role::Current.when(source == Some(x)));
        let letter = trial.map(|trial| trial % self.letters());
        if event != Event::Done {
            let picture = Picture::of(&self.automaton).cells(|_, a| Role::Used.when(letter == Some(a)));
            picture.table(scene, "Automaton").rank(Rank::Side);
            self.draw_words(scene, trial);
        }
        // A word that turns out to be an old element has a row for this step, to compare.
        let (tried, size) = (trial.filter(|_| fate == Some(Fate::Rule)), self.len());
        let element = |row: usize| result.filter(|_| row == size).unwrap_or(row);
        scene
            .table(
                "Elements",
                (size + tried.iter().len(), self.automaton.len()),
                (result.or(source).unwrap_or(0), 0),
            )
            .head(|q| cell(self.automaton.name(q)))
            .margin(|x| if x < size { self.marks(x) } else { "=".into() })
            .stub(|x| match tried.filter(|_| x == size) {
                Some(trial) => cell(self.show(&self.trial_word(trial))).role(Role::Waiting),
                None => cell(self.name(x)).role(name_role(x)),
            })
            .cells(|x, q| {
                cell(self.image_text(element(x), q)).role(if x < size { row_role(x) } else { Role::Waiting })
            })
            .note("e idempotent  0 zero  * accepting")
            .explain(|x, _| self.describe(element(x)));
        if event == Event::Done {
            self.draw_cayley_table(scene);
        }
        let rule = trial
            .filter(|_| fate != Some(Fate::New))
            .and_then(|trial| self.rules.binary_search(&(self.blocking_rule(trial) as u32)).ok());
        let focus = if event == Event::Done { 0 } else { rule.unwrap_or(self.rules.len().saturating_sub(1)) };
        scene.list("Rules", self.rules.len(), focus, |index| {
            let [left, right] = self.rule(index).map(|word| self.show(&word));
            vec![cell(format!("{left} → {right}")).role(
                if fate == Some(Fate::Rule) { Role::New } else { Role::Current }.when(rule == Some(index)),
            )]
        });
        if event != Event::Done {
            Picture::of(&self.automaton)
                .cells(|_, a| Role::Used.when(letter == Some(a)))
                .diagram(scene, "Diagram");
        }
        Picture::named(&CayleyGraph(self), |x| self.name(x))
            .states(name_role)
            .cells(|x, a| Role::New.when(source == Some(x) && letter == Some(a)))
            .focus(source.unwrap_or(0), 0)
            .diagram(scene, "Cayley graph")
            .explain(|x, _| self.describe(x));
        scene.counter("elements", self.len());
        scene.counter("rules", self.rules.len());
    }
}
