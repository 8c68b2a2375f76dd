//! What each letter does to the live states, in the diagram, the table, and the tree of runs under the word.

use super::{Event, Link, Run, Visit, tree};
use crate::engine::{
    Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, pseudo_code, say,
    sign,
};
use crate::model::{EPSILON, State, Transitions, sorted_set};
use crate::views;
use crate::views::{Picture, hues};

const TRANSITIONS: Heading = Heading::new("transitions", "Transitions");
const RUN: Heading = Heading::new("run", "Run");

/// The accepting run of a longer word is not spelt out.
const LONGEST_SPELT: usize = 10;

pseudo_code!(mod line {
    START: "X ← the initial states",
    EACH: "for each letter x of the word:",
    READ: "    X ← all that x leads to from X",
    ACCEPT: "accept if X has a final state",
});

const DETERMINISTIC_CODE: &[&str] =
    &["q ← the initial state", "for each letter x of the word:", "    q ← δ(q, x)", "accept if q is final"];

pseudo_code!(mod line_with_epsilon {
    START: "X ← the initial states, closed under ε",
    EACH: "for each letter x of the word:",
    READ: "    X ← all that x leads to from X",
    CLOSE: "    add all that ε leads to from X",
    ACCEPT: "accept if X has a final state",
});

fn states(visits: &[Visit]) -> impl Iterator<Item = State> {
    visits.iter().map(|visit| visit.state)
}

impl Run<'_> {
    fn previous(&self) -> &[Visit] {
        self.columns.len().checked_sub(2).map_or(&[], |column| &self.columns[column])
    }

    fn line(&self, event: Event) -> Line {
        if self.automaton.has_epsilon() {
            return match event {
                Event::Start => line_with_epsilon::START,
                Event::Close if self.position == 0 => line_with_epsilon::START,
                Event::Read => line_with_epsilon::READ,
                Event::Close => line_with_epsilon::CLOSE,
                Event::Done => line_with_epsilon::ACCEPT,
            };
        }
        let line = match event {
            Event::Start => line::START,
            Event::Read | Event::Close => line::READ,
            Event::Done => line::ACCEPT,
        };
        if self.is_deterministic { line.reworded(DETERMINISTIC_CODE) } else { line }
    }

    fn say_live(&self) -> Value {
        hues::set(self.automaton, self.live.sorted())
    }

    fn tell_live(&self) -> Sentence {
        say!("Live: {live}.", live = self.say_live())
    }

    fn tell_start(&self) -> Sentence {
        let word = self.word.say();
        match self.column().first() {
            None => say!("There is no initial state, so there is no run."),
            Some(only) if self.is_deterministic => say!(
                "The run starts in {state}, with all of {word} to read. The automaton is deterministic: \
                 there is one path to follow.",
                state = hues::state(self.automaton, only.state),
                word
            ),
            Some(_) => say!(
                "The runs on {word} start in {live}. There may be several, so all the states that some run \
                 is in are followed at once.",
                word,
                live = self.say_live()
            ),
        }
    }

    fn tell_read(&self) -> Sentence {
        let automaton = self.automaton;
        let position = self.position;
        let a = self.word.letters[position - 1];
        let letter = self.word.say_letter(position - 1);
        if a >= automaton.alphabet.len() {
            return say!("The letter {letter} is not in the alphabet, so no transition reads it.", letter);
        }
        let (stuck, moving): (Vec<State>, Vec<State>) =
            states(self.previous()).partition(|&p| automaton.targets(p, a).len() == 0);
        if moving.is_empty() {
            return say!(
                "Letter {position} is {letter}, but no transition reads {letter} from {stuck}.",
                position,
                letter,
                stuck = hues::states(automaton, stuck)
            );
        }
        if self.is_deterministic {
            let lookup = self.tell_lookup(moving[0], &letter);
            return say!("Letter {position} is {letter}.", position, letter).then(lookup);
        }
        let moves = moving.iter().map(|&p| {
            let targets = hues::states(automaton, automaton.targets(p, a));
            say!("{source} to {targets}", source = hues::state(automaton, p), targets).to_value()
        });
        let mut said = say!(
            "Letter {position} is {letter}: it takes {moves}.",
            position,
            letter,
            moves = Value::joined(moves, "; ")
        );
        if !stuck.is_empty() {
            said = said.then(say!(
                "{stuck} {stuck:has|have} no {letter}, so {stuck:that branch dies|those branches die}.",
                stuck = hues::states(automaton, stuck),
                letter
            ));
        }
        said.then(self.tell_live())
    }

    /// The one move of a DFA.
    fn tell_lookup(&self, p: State, letter: &Value) -> Sentence {
        let q = self.column()[0].state;
        let source = hues::state(self.automaton, p);
        let target = hues::state(self.automaton, q);
        let column = match self.automaton.classes() {
            Some(classes) => {
                Value::letter(classes.label(classes.class_of(self.word.letters[self.position - 1])))
            }
            None => letter.clone(),
        };
        if p == q {
            say!(
                "Row {source}, column {column} of the table holds {target}, so the run stays in {target}.",
                source,
                column,
                target
            )
        } else {
            say!(
                "Row {source}, column {column} of the table holds {target}, so the run moves to {target}.",
                source,
                column,
                target
            )
        }
    }

    fn tell_closure(&self) -> Sentence {
        let moves = self.column().iter().filter_map(|visit| {
            let Link::Epsilon(index) = visit.link else { return None };
            let source = hues::state(self.automaton, self.column()[index].state);
            let target = hues::state(self.automaton, visit.state);
            Some(say!("from {source} to {target}", source, target).to_value())
        });
        say!("Reading nothing, ε leads {moves}.", moves = Value::list(moves)).then(self.tell_live())
    }

    fn tell_acceptance(&self, last: State) -> Sentence {
        let word = self.word.say();
        let last = hues::state(self.automaton, last);
        if self.is_deterministic || self.word.len() > LONGEST_SPELT {
            return say!("The word is read and {last} is final: {word} is accepted.", last, word);
        }
        let run = self
            .accepting_run()
            .into_iter()
            .map(|place| hues::state(self.automaton, self.visit(place).state));
        say!(
            "The word is read and the live state {last} is final: {word} is accepted, by the run {run}.",
            last,
            word,
            run = Value::joined(run, " → ")
        )
    }

    fn tell_rejection(&self) -> Sentence {
        let word = self.word.say();
        match self.column().first() {
            None if self.position == 0 => say!("No run gets past the start: {word} is rejected.", word),
            None => say!(
                "No run gets past letter {position}: {word} is rejected.",
                position = self.position,
                word
            ),
            Some(only) if self.is_deterministic => say!(
                "The word is read and {last} is not final: {word} is rejected.",
                last = hues::state(self.automaton, only.state),
                word
            ),
            Some(_) => say!(
                "The word is read, and no state of {live} is final: {word} is rejected.",
                live = self.say_live(),
                word
            ),
        }
    }
}

impl Run<'_> {
    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Start => {}
            Event::Read => self.ask_read(scene),
            Event::Close => {
                let before = self.column().iter().filter(|visit| !matches!(visit.link, Link::Epsilon(_)));
                let before = hues::set(self.automaton, sorted_set(before.map(|visit| visit.state)));
                let question = say!("Which states are live once {before} is closed under ε?", before);
                let hint = say!("Keep its states, and add all that ε-transitions lead to, however far.");
                scene.ask(question, self.say_live()).hint(hint);
            }
            Event::Done => {
                let question = say!("Is {word} accepted?", word = self.word.say());
                let hint = say!("Some run must read the whole word and end in a final state.");
                scene.ask_whether(question, self.accepting_visit().is_some()).hint(hint);
            }
        }
    }

    fn ask_read(&self, scene: &mut Scene) {
        let letter = self.word.say_letter(self.position - 1);
        if let ([from], [to], true) = (self.previous(), self.column(), self.is_deterministic) {
            let state = hues::state(self.automaton, from.state);
            let question =
                say!("The run is in {state} and reads {letter}. In which state is it then?", state, letter);
            let hint = say!("Follow the transition on {letter} that leaves the run's state.", letter);
            return scene.ask(question, hues::state(self.automaton, to.state)).hint(hint);
        }
        let live = hues::set(self.automaton, sorted_set(states(self.previous())));
        let question = if self.automaton.has_epsilon() {
            say!("To which states does {letter} lead from {live}, before any ε?", letter, live)
        } else {
            say!("To which states does {letter} lead from {live}?", letter, live)
        };
        let hint =
            say!("Follow every transition on {letter} from each live state. A run with none dies.", letter);
        scene.ask(question, self.say_live()).hint(hint);
    }
}

impl Run<'_> {
    /// Unless the table shows it, or its start is forgotten.
    fn draw_accepting_run(&self, scene: &mut Scene) {
        if self.is_deterministic || self.accepting_visit().is_none() || self.columns.len() <= self.position {
            return;
        }
        let mut line = Vec::new();
        for place in self.accepting_run() {
            let visit = self.visit(place);
            match visit.link {
                Link::Initial => {}
                Link::Letter(_) => line.push(sign(format!(" ─{}→ ", self.word.name(place.column - 1)))),
                Link::Epsilon(_) => line.push(sign(" ─ε→ ")),
            }
            line.push(cell(self.automaton.name(visit.state)));
        }
        scene.paragraphs(Heading::new("accepting-run", "An accepting run"), vec![line]);
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        let states = || {
            cell(if self.is_deterministic && self.column().len() == 1 {
                self.automaton.name(self.column()[0].state)
            } else {
                self.automaton.show_set(sorted_set(states(self.column())))
            })
        };
        let letter = match event {
            Event::Start => "",
            Event::Read => self.word.name(self.position - 1),
            Event::Close => "ε",
            Event::Done => return notes.draw(|scene| self.draw_accepting_run(scene)),
        };
        let head = if self.is_deterministic { "state" } else { "states" };
        notes.row(RUN, [("read", faint(self.position)), ("letter", cell(letter)), (head, states())]);
    }
}

impl Show for Run<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let sentence = match event {
            Event::Start => self.tell_start(),
            Event::Read => self.tell_read(),
            Event::Close => self.tell_closure(),
            Event::Done => match self.accepting_visit() {
                Some(index) => self.tell_acceptance(self.column()[index].state),
                None => self.tell_rejection(),
            },
        };
        (self.line(event), sentence)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        let (sources, letter) = match event {
            Event::Read => (self.previous(), self.word.letters[self.position - 1]),
            Event::Close => (self.column(), EPSILON),
            _ => (&[][..], 0),
        };
        let is_source = |p: State| states(sources).any(|source| source == p);
        let can_move = |&p: &State| self.automaton.targets(p, letter).len() > 0;
        let row_read = states(sources).find(can_move).or(states(sources).next());
        let picture = Picture::of(self.automaton)
            .groups(Some)
            .states(|q| match event {
                _ if !self.live.contains(q) => Role::Plain,
                Event::Done => Role::verdict(self.automaton.is_final(q)),
                _ => Role::Current,
            })
            .cells(|p, a| Role::Used.when(a == letter && is_source(p)))
            .focus(row_read.or(states(self.column()).last()).unwrap_or(0), letter);
        picture.diagram(scene, views::DIAGRAM).rank(Rank::Main);
        tree::draw(self, event, scene);
        // While a letter is read, the table lights the rows that it reads and not those that it leads to.
        let picture = if event == Event::Read { picture.states(|_| Role::Plain) } else { picture };
        picture.table(scene, TRANSITIONS).rank(Rank::Side);
        if event == Event::Done {
            scene.verdict(self.accepting_visit().is_some());
        }
    }
}
