//! The search as a tree of configurations, and then the run that it found.

use super::{Acceptance, Event, Fate, Parts, Search};
use crate::engine::{
    Cell, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, TreeStyle, Value, cell, faint,
    pseudo_code, remark, say,
};
use crate::model::{Alphabet, Automaton, EPSILON, Symbol, Word, prose};
use crate::views;
use crate::views::Outline;

const TREE: Heading = Heading::new("configurations", "Configurations");
const ACCEPTING_RUN: Heading = Heading::new("accepting-run", "Accepting run");
const CONFIGURATIONS_MET: Heading = Heading::new("configurations-met", "Configurations met");

const MOST_ROOTS: usize = 150;
/// On a longer word the tree is too deep for a screen, so only its last two levels are drawn.
const LONGEST_WITH_WHOLE_TREE: usize = 6;
// In characters.
const LONGEST_REST: usize = 10;
const LONGEST_REST_ON_PAPER: usize = 30;
const LONGEST_MEMORY: usize = 12;
const LONGEST_STATE: usize = 12;
const LONGEST_CHOICE: usize = 90;

pseudo_code!(mod line {
    START: "from the start, breadth first:",
    MOVE: "    make each move that applies",
    FOLLOW: "if one accepts, follow its run",
});

/// The word, with the letter just read lit and the state at the head.
pub fn draw_input(
    scene: &mut Scene,
    word: &Word,
    states: &Automaton,
    configuration: &[u64],
    letter: Option<Symbol>,
) {
    let read = configuration.letters_read();
    let lit = letter.filter(|&letter| letter != EPSILON).map(|_| read - 1);
    let state = prose::clipped(&states.name(configuration.state()), LONGEST_STATE);
    views::input_tape(scene, word, "⊣", views::Head { read, lit, label: cell(state).role(Role::Current) });
}

/// The first of the things that a rule does.
pub fn say_reading(alphabet: &Alphabet, letter: Symbol) -> Sentence {
    if letter == EPSILON {
        say!("reads nothing")
    } else {
        say!("reads {letter}", letter = Value::letter(alphabet.sign(letter)))
    }
}

impl Search<'_> {
    /// In brief, for a table or to be typed.
    pub(super) fn show(&self, configuration: &[u64]) -> String {
        self.show_with(configuration, &self.system.show_memory(configuration))
    }

    pub(super) fn say_configuration(&self, configuration: &[u64]) -> Value {
        Value::formula(self.show_with(configuration, &self.system.label_memory(configuration)))
    }

    fn show_with(&self, configuration: &[u64], memory: &str) -> String {
        self.show_up_to(configuration, memory, LONGEST_REST)
    }

    fn show_up_to(&self, configuration: &[u64], memory: &str, longest_rest: usize) -> String {
        let state = self.system.machine().states().name(configuration.state());
        if !self.system.has_input() {
            return format!("({state}, {memory})");
        }
        let word = self.system.word();
        let rest = prose::clipped(&word.show_factor(configuration.letters_read()..word.len()), longest_rest);
        format!("({state}, {rest}, {memory})")
    }

    pub(super) fn say_node(&self, node: usize) -> Value {
        self.say_configuration(self.nodes.get(node))
    }

    fn say_end_of_run(&self) -> Value {
        self.say_configuration(&self.run[self.run.len() - 1].configuration)
    }

    fn tell_start(&self) -> Sentence {
        let word = self.system.word().say();
        let starts = Value::list((0..self.nodes.len()).map(|node| self.say_node(node)));
        if self.nodes.len() == 0 {
            return say!("The machine has no initial state, so it has no run.");
        }
        let definition = if self.system.has_input() {
            say!("A configuration is a state, what is left to read, and the memory.")
        } else {
            say!("A configuration is a state and what is on tape, with • just before the cell under a head.")
        };
        definition.then(say!("On {word}, the machine starts in {starts}.", word, starts))
    }

    fn tell_expansion(&self, node: usize) -> Sentence {
        let from = self.say_node(node);
        let children = self.children(node);
        match self.fates[node] {
            Fate::Cut => say!(
                "{from} has grown twice by the same ε-moves, and could for ever. The search leaves this \
                 branch.",
                from
            ),
            Fate::Joins => say!(
                "Every move from {from} leads to a configuration met before, so this branch adds nothing.",
                from
            ),
            Fate::Expanded if children.len() == 1 => {
                let acts = self.system.say_action(self.rule_to(children.start).expect("a child has a rule"));
                say!("From {from}, the machine {acts}: {to}.", from, acts, to = self.say_node(children.start))
            }
            Fate::Expanded => {
                let all = Value::list(children.map(|child| self.say_node(child)));
                let ways = Value::formula(prose::clipped(&all.to_string(), LONGEST_CHOICE));
                say!("From {from}, the machine has a choice, and each way is kept: {ways}.", from, ways)
            }
            Fate::Stuck | Fate::Waiting => {
                say!("No transition applies to {from}, and it does not accept. This branch dies.", from)
            }
        }
    }

    fn tell_summaries(&self) -> Sentence {
        let facts = self.facts.unwrap_or(0);
        say!("The tree may have no end.").then(if self.accepted == Some(true) {
            say!(
                "But where a run can get between a push and its pop is a finite matter: {facts} \
                 {facts:fact|facts} of that kind {facts:shows|show} that some run accepts.",
                facts
            )
        } else {
            say!(
                "But where a run can get between a push and its pop is a finite matter: {facts} \
                 {facts:fact|facts} of that kind {facts:shows|show} that no run accepts.",
                facts
            )
        })
    }

    fn tell_move(&self, rule: usize) -> Sentence {
        let number = self.run.len() - 1;
        let acts = self.system.say_action(rule);
        say!("Move {number} of the accepting run {acts}: {to}.", number, acts, to = self.say_end_of_run())
    }

    pub(super) fn tell_verdict(&self) -> Sentence {
        let word = self.system.word().say();
        let met = self.nodes.len();
        match self.accepted {
            Some(true) if self.run.is_empty() => {
                say!("{word} is accepted, by a run that is too long to show.", word)
            }
            Some(true) => self.tell_acceptance(),
            Some(false) if self.has_foreign_letter() => {
                say!("{word} is rejected: it has a letter that the machine lacks.", word)
            }
            Some(false) if self.facts.is_some() => {
                say!("{word} is rejected: no run accepts, however long it goes on.", word)
            }
            Some(false) if met == 0 => say!("{word} is rejected: the machine has no run at all.", word),
            Some(false) => self.tell_exhaustion(),
            None if met <= 1 => {
                say!("Undecided: the search for a run on {word} has reached its limit at the start.", word)
            }
            None => say!(
                "Undecided: none of the first {met} configurations accepts {word}, and the search has \
                 reached its limit.",
                met,
                word
            ),
        }
    }

    fn tell_exhaustion(&self) -> Sentence {
        let word = self.system.word().say();
        let said = match self.nodes.len() {
            1 => say!("{word} is rejected: the machine's only configuration does not accept.", word),
            met => say!(
                "{word} is rejected: the machine can reach {met} configurations, and none accepts.",
                word,
                met
            ),
        };
        if self.has_cycle() { said.then(say!("Some run loops for ever.")) } else { said }
    }

    fn tell_acceptance(&self) -> Sentence {
        let word = self.system.word().say();
        let last = self.say_end_of_run();
        let arrival = match self.run.len() - 1 {
            0 => say!("{word} is accepted with no move, in {last}.", word, last),
            moves => say!(
                "{word} is accepted: {moves} {moves:move leads|moves lead} to {last}.",
                word,
                moves,
                last
            ),
        };
        arrival.then(match self.system.acceptance() {
            Acceptance::FinalState if self.system.has_input() => {
                say!("The state is final, with the word read.")
            }
            Acceptance::FinalState => say!("The state is final."),
            Acceptance::EmptyStack => say!("The word is read, with nothing on the stack."),
            Acceptance::ZeroCounters => {
                say!("The state is final, with the word read and every counter at zero.")
            }
        })
    }

    fn explain_node(&self, node: usize) -> Sentence {
        let configuration = self.say_node(node);
        match self.rule_to(node) {
            Some(rule) => {
                let rule = Value::formula(self.system.machine().show_rule(rule));
                say!("{configuration} is reached by {rule}.", configuration, rule)
            }
            None => say!("{configuration} is where the machine starts.", configuration),
        }
    }

    fn node_cell(&self, node: usize, is_new: bool) -> Cell {
        let (sign, role) = match self.fates[node] {
            _ if self.goal == Some(node) => ("✓", Role::Accepted),
            Fate::Stuck => ("✗", Role::Rejected),
            Fate::Joins => ("=", Role::Faint),
            Fate::Cut => ("…", Role::Faint),
            Fate::Waiting => ("", Role::New.when(is_new).or(Role::Waiting)),
            Fate::Expanded => ("", Role::Plain),
        };
        let configuration = self.nodes.get(node);
        let state = self.system.machine().states().name(configuration.state());
        let memory = prose::clipped(&self.system.show_memory(configuration), LONGEST_MEMORY);
        cell(format!("{state} {memory}{sign}")).role(role)
    }

    /// The nodes that the drawn tree starts from.
    fn roots(&self) -> Vec<usize> {
        if self.system.word().len() > LONGEST_WITH_WHOLE_TREE && !self.level.is_empty() {
            return self.level.clone().take(MOST_ROOTS).collect();
        }
        (0..self.nodes.len()).take_while(|&node| self.origins[node].is_none()).take(MOST_ROOTS).collect()
    }

    fn draw_tree(&self, scene: &mut Scene, current: Option<usize>) {
        let roots = self.roots();
        let paint = |node: usize| {
            let is_new = current.is_some() && self.parent(node) == current;
            let link = self.rule_to(node).map(|rule| self.system.link(rule)).unwrap_or_default();
            let label = self.node_cell(node, is_new);
            let role = Role::Current.when(current == Some(node)).or(label.role);
            (cell(link).role(Role::New.when(is_new)), vec![label.role(role)])
        };
        let outline = Outline {
            size: self.nodes.len() - roots.first().unwrap_or(&0),
            roots: &roots,
            parent: &|node| self.parent(node),
            children: &|node, most| self.children(node).take(most).collect(),
        };
        let focus = current
            .map(|node| self.children(node).next().unwrap_or(node))
            .or(self.goal)
            .or(self.nodes.len().checked_sub(1));
        let (tree, drawn) = outline.tree(TreeStyle::Sideways, focus, paint);
        scene
            .tree(TREE, tree)
            .note("✗ stuck")
            .note("= met before")
            .note("… goes on")
            .explain(|index, _| self.explain_node(drawn[index]));
    }

    /// The configuration whose memory is drawn.
    fn shown_configuration(&self, event: Event) -> Option<&[u64]> {
        if let Some(visit) = self.run.last() {
            return Some(&visit.configuration);
        }
        let last = self.nodes.len().checked_sub(1)?;
        Some(self.nodes.get(match event {
            Event::Start => 0,
            Event::Expand(node) => self.children(node).next().unwrap_or(node),
            _ => last,
        }))
    }

    /// The rule by which this step came to that configuration.
    fn shown_rule(&self, event: Event) -> Option<usize> {
        match event {
            Event::Follow(rule) => Some(rule),
            Event::Expand(node) => self.rule_to(self.children(node).next()?),
            _ => None,
        }
    }
}

impl Search<'_> {
    /// Paper has room for more of the word.
    fn show_in_full(&self, configuration: &[u64]) -> String {
        self.show_up_to(configuration, &self.system.show_memory(configuration), LONGEST_REST_ON_PAPER)
    }

    fn note_for_summary(&self, event: Event, notes: &mut Notes) {
        if !matches!(event, Event::Done) {
            return notes.no_sentences();
        }
        let label = |rule: Option<usize>| {
            cell(rule.map(|rule| self.system.machine().label(rule)).unwrap_or_default())
        };
        if !self.run.is_empty() {
            return notes.rows(ACCEPTING_RUN, self.run.len(), |moves| {
                let visit = &self.run[moves];
                [
                    ("move", faint(moves)),
                    ("by", label(visit.rule)),
                    ("configuration", cell(self.show_in_full(&visit.configuration))),
                ]
            });
        }
        notes.rows(CONFIGURATIONS_MET, self.nodes.len(), |node| {
            let fate = match self.fates[node] {
                Fate::Stuck => "stuck",
                Fate::Joins => "leads to nothing new",
                Fate::Cut => "goes on growing",
                Fate::Waiting => "not followed",
                Fate::Expanded => "",
            };
            let parent = self.parent(node).map_or_else(Cell::default, cell);
            [
                ("", faint(node)),
                ("from", parent),
                ("by", label(self.rule_to(node))),
                ("configuration", cell(self.show_in_full(self.nodes.get(node)))),
                ("then", remark(fate).role(Role::Plain)),
            ]
        });
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Expand(node) => (line::MOVE, self.tell_expansion(node)),
            Event::Summarise => (line::MOVE, self.tell_summaries()),
            Event::Follow(rule) => (line::FOLLOW, self.tell_move(rule)),
            Event::Done => (line::FOLLOW, self.tell_verdict()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.note_for_summary(event, notes));
        match event {
            _ if !self.run.is_empty() => self.draw_run(scene),
            Event::Expand(node) => self.draw_tree(scene, Some(node)),
            _ => self.draw_tree(scene, None),
        }
        let configuration = self.shown_configuration(event);
        let rule = self.shown_rule(event);
        if let Some(configuration) = configuration {
            self.system.draw(scene, configuration, rule);
        }
        let machine = self.system.machine();
        views::machine_diagram(scene, machine, configuration.map(Parts::state), rule)
            .note(self.system.legend());
        views::transitions(scene, machine, rule, |other| Role::Current.when(rule == Some(other)))
            .rank(Rank::Extra);
        scene.counter("configurations", self.nodes.len());
        if let Event::Expand(node) = event {
            self.ask(scene, node);
        }
        if let Some(accepted) = self.accepted {
            scene.verdict(accepted);
        }
    }
}
