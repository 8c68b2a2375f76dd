//! The table T, above the text.

use super::{Event, Table};
use crate::algorithms::lexing::draw_rules;
use crate::algorithms::lexing::scanner::{INITIAL, Token};
use crate::algorithms::lexing::view::{Move, TOKENS, TextStep};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say};
use crate::model::{State, Transitions};

const TABLE: Heading = Heading::new("table", "T: where the last token ends");

pseudo_code!(mod line {
    COPY: "from the right: T(q,i) ← T(δ(q,aᵢ), i+1),",
    ACCEPT: "    or else q's own token, if it has one",
    EMIT: "from i = 1: take T(A,i), and jump past it",
    DONE: "return the tokens",
});

/// What is known of T(q,i).
enum Held {
    /// It is not computed, or no longer kept.
    Nothing,
    NoToken,
    Token(Token),
}

impl Table<'_, '_> {
    fn held(&self, q: State, i: usize) -> Held {
        let Some(index) = i.checked_sub(self.first) else { return Held::Nothing };
        let token = match self.columns.get(index) {
            _ if q == INITIAL => self.initial_row[i],
            Some(column) => column[q],
            None => return Held::Nothing,
        };
        token.map_or(Held::NoToken, Held::Token)
    }

    /// `T(A,1)`.
    fn say_entry(&self, q: State, i: usize) -> Value {
        Value::formula(format!("T({},{})", self.scanner.dfa.name(q), i + 1))
    }

    fn tell_move(&self, q: State, i: usize) -> Sentence {
        let scanner = &*self.scanner;
        if i == scanner.text.len() {
            return say!("The text ends here.");
        }
        let state = scanner.say_state(q);
        let letter = scanner.text.say_letter(i);
        match scanner.next(q, i) {
            Some(next) => {
                say!("{letter} leads from {state} to {next}.", letter, state, next = scanner.say_state(next))
            }
            None => say!("{state} has no move on {letter}.", state, letter),
        }
    }

    fn explain(&self, q: State, i: usize) -> Sentence {
        let entry = self.say_entry(q, i);
        let result = match self.held(q, i) {
            Held::Nothing => return say!("{entry} is not in the part of the table that is held.", entry),
            Held::NoToken => say!("No token is passed: {entry} is empty.", entry),
            Held::Token(token) if token.end() == i => say!(
                "No later token is passed, but {state} itself accepts: {entry} is {rule}, which reads no \
                 more and so ends at {end}.",
                state = self.scanner.say_state(q),
                entry,
                rule = self.scanner.say_rule(token.rule()),
                end = token.end()
            ),
            Held::Token(token) => say!(
                "That state's entry in the next column is copied: {entry} is {rule}, ending at {end}.",
                entry,
                rule = self.scanner.say_rule(token.rule()),
                end = token.end()
            ),
        };
        self.tell_move(q, i).then(result)
    }

    fn tell_emit(&self, i: usize) -> Sentence {
        let scanner = &*self.scanner;
        let taken = say!(
            "{entry} gives the longest match with no reading ahead: {token}.",
            entry = self.say_entry(INITIAL, i),
            token = scanner.say_last_token()
        );
        if scanner.is_at_end() {
            taken.then(say!("It ends the text."))
        } else {
            taken.then(say!("The rest starts at {next}.", next = scanner.end() + 1))
        }
    }

    /// The column that a step is about.
    fn column_of(&self, event: Event) -> usize {
        match event {
            Event::Fill => self.first,
            Event::Emit => self.scanner.extent(self.scanner.tokens.len() - 1).start,
            Event::Done => self.scanner.end(),
        }
    }

    fn draw_table(&self, event: Event, scene: &mut Scene) {
        let scanner = &*self.scanner;
        let n = scanner.text.len();
        let i = self.column_of(event);
        let source = scanner.next(INITIAL, i);
        let role = |q: State, column: usize| match event {
            Event::Fill => {
                Role::New.when(column == i).or(Role::Used.when(column == i + 1 && source == Some(q)))
            }
            Event::Emit => Role::Current.when(column == i && q == INITIAL),
            Event::Done => Role::Plain,
        };
        let entry = |q: State, column: usize| match self.held(q, column) {
            Held::Nothing => cell(""),
            Held::NoToken => cell("·").role(role(q, column).or(Role::Faint)),
            Held::Token(token) => cell(token.end()).group(token.rule()).role(role(q, column)),
        };
        let stub = |q: State| match scanner.accepts[q] {
            Some(rule) => cell(format!("{} {}", scanner.dfa.name(q), scanner.rule_name(rule))).group(rule),
            None => cell(scanner.dfa.name(q)),
        };
        let head = |column: usize| cell(scanner.text.at(column)).after(format!("{}:", column + 1));
        scene
            .table(TABLE, (scanner.dfa.len(), n + 1), (INITIAL, i))
            .lead()
            .head(|column| if column < n { head(column) } else { faint("end") })
            .stub(stub)
            .cells(entry)
            .note("· no token")
            .explain(|q, column| self.explain(q, column));
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let scanner = &*self.scanner;
        let i = self.column_of(event);
        match event {
            Event::Fill if i < scanner.text.len() => {
                let question = say!(
                    "Letter {position} is {letter}. At which position does the token of {entry} end? Answer \
                     none if it has none.",
                    position = i + 1,
                    letter = scanner.text.say_letter(i),
                    entry = self.say_entry(INITIAL, i)
                );
                let hint = say!(
                    "See where the letter leads from {state}, and look at that state's entry in the next \
                     column.",
                    state = scanner.say_state(INITIAL)
                );
                scene.ask(question, Value::or_none(self.initial_row[i].map(Token::end))).hint(hint);
            }
            // The first token's first letter is still lit.
            Event::Emit if i > 0 => {
                let hint = say!("{entry} says where it ends.", entry = self.say_entry(INITIAL, i));
                scanner.ask_for_token(i..scanner.end(), hint, scene);
            }
            _ => {}
        }
    }
}

impl Show for Table<'_, '_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let scanner = &*self.scanner;
        let i = self.column_of(event);
        match event {
            Event::Fill if i == scanner.text.len() => (
                line::ACCEPT,
                say!(
                    "T(q,i) is the last token that a run passes from state q at position i, with where it \
                     ends. After the text, only a state's own token is left."
                ),
            ),
            Event::Fill => {
                (line::COPY, say!("Column {column}.", column = i + 1).then(self.explain(INITIAL, i)))
            }
            Event::Emit => (line::EMIT, self.tell_emit(i)),
            Event::Done => (line::DONE, scanner.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| {
            notes.keep(TABLE);
            notes.result(TOKENS);
        });
        self.ask(event, scene);
        let scanner = &*self.scanner;
        self.draw_table(event, scene);
        let step = match event {
            Event::Fill => TextStep::Read(self.first),
            Event::Emit => TextStep::Emit,
            Event::Done => TextStep::Done,
        };
        scanner.draw_text(scene, step).rank(Rank::Side);
        scanner.draw_dfa(
            scene,
            None,
            (event == Event::Fill).then_some(Move { from: INITIAL, at: self.first }),
        );
        draw_rules(scene, scanner.lexer, None).rank(Rank::Extra);
        scanner.draw_tokens(scene, event == Event::Emit);
        scene.counter("moves", (scanner.text.len() - self.first) * scanner.dfa.len());
    }
}
