//! The tree of the paths tried so far, the stack of those still to try, and the automaton.

use std::ops::Range;

use super::{Event, Pair, Search};
use crate::engine::{
    Cell, Cells, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, ToValue, TreeStyle, Value, cell,
    faint, pseudo_code, say,
};
use crate::model::{EPSILON, Symbol, Transitions, prose, sorted_set};
use crate::views;
use crate::views::{Head, Outline, Picture, hues};

const PATHS: Heading = Heading::new("paths", "Paths");
const STACK: Heading = Heading::new("stack", "Stack");
const SEARCH: Heading = Heading::new("search", "Search");
/// Of the rest of the word in a pair, in letters.
const LONGEST_REST: usize = 14;
/// No picture has more of a path, or of the pairs that one step pushes.
const MOST_LIT: usize = 150;
/// The accepting run of a longer word is not spelt out.
const LONGEST_SPELT: usize = 10;

pseudo_code!(mod line {
    START: "push (i, w) for each initial state i",
    POP: "while there is a pair, pop (q, u):",
    ACCEPT: "    if u = ε and q is final: accept",
    PUSH: "    push each pair one transition on",
    REJECT: "reject",
});

impl Search<'_> {
    fn pair(&self, attempt: usize) -> Pair {
        self.attempts[attempt].pair
    }

    fn children(&self, attempt: usize) -> Range<usize> {
        self.attempts[attempt].children.clone().unwrap_or_default()
    }

    /// What was read on the way from its parent.
    fn label(&self, attempt: usize) -> Option<Symbol> {
        let before = self.pair(self.attempts[attempt].parent?).read;
        Some(if before == self.pair(attempt).read { EPSILON } else { self.word.letters[before] })
    }

    fn show_rest(&self, pair: Pair) -> String {
        let end = self.word.len().min(pair.read + LONGEST_REST);
        let more = if end < self.word.len() { "…" } else { "" };
        format!("{}{more}", self.word.show_factor(pair.read..end))
    }

    fn show_pair(&self, pair: Pair) -> String {
        format!("({}, {})", self.automaton.name(pair.state), self.show_rest(pair))
    }

    fn say_pair(&self, pair: Pair) -> Value {
        let state = hues::state(self.automaton, pair.state);
        say!("({state}, {rest})", state, rest = Value::word(self.show_rest(pair))).to_value()
    }

    fn say_pairs(&self, attempts: Range<usize>) -> Value {
        Value::list(attempts.map(|attempt| self.say_pair(self.pair(attempt))))
    }

    fn tell_start(&self) -> Sentence {
        if self.attempts.is_empty() {
            return say!("There is no initial state, so nothing is pushed.");
        }
        say!(
            "The stack holds what is still to be tried: a state, and what is left to read from it. It \
             starts with {pairs}.",
            pairs = self.say_pairs(0..self.attempts.len())
        )
    }

    fn tell_outcome(&self, attempt: usize) -> Sentence {
        let Pair { state, read } = self.pair(attempt);
        let state = hues::state(self.automaton, state);
        let children = self.children(attempt);
        if self.accepting == Some(attempt) {
            say!("The word is read, and {state} is final.", state)
        } else if children.len() > 1 {
            let pairs = self.say_pairs(children);
            say!("There is a choice, so {pairs} are pushed; the last is tried first.", pairs)
        } else if let Some(letter) = children.clone().next().and_then(|child| self.label(child)) {
            let letter = if letter == EPSILON { Value::letter("ε") } else { self.word.say_letter(read) };
            say!("On {letter} it leads to {pair}, which is pushed.", letter, pair = self.say_pairs(children))
        } else if !self.skipped.is_empty() {
            say!("It leads to nothing new.")
        } else if read == self.word.len() {
            say!("The word is read, but {state} is not final: this path fails.", state)
        } else {
            let letter = self.word.say_letter(read);
            say!("{state} has no transition on {letter}: this path fails.", state, letter)
        }
    }

    fn tell_skipped(&self) -> Sentence {
        let pairs = Value::list(self.skipped.iter().map(|&pair| self.say_pair(pair)));
        match self.seen {
            _ if self.skipped.is_empty() => Sentence::default(),
            Some(_) => say!("{pairs} {pairs:was|were} pushed before, and once is enough.", pairs),
            None => say!("{pairs} {pairs:is|are} on this path already: ε would go round for ever.", pairs),
        }
    }

    fn tell_popped(&self, attempt: usize, is_retreat: bool) -> Sentence {
        let pair = self.say_pair(self.pair(attempt));
        let popped = if is_retreat {
            say!("Back to the last choice left: {pair} is popped.", pair)
        } else {
            say!("{pair} is popped.", pair)
        };
        popped.then(self.tell_outcome(attempt)).then(self.tell_skipped())
    }

    fn tell_result(&self) -> Sentence {
        let word = self.word.say();
        let tried = self.tried;
        let Some(last) = self.accepting else {
            return say!(
                "The stack is empty after {tried} {tried:pair|pairs}, and no path has succeeded: {word} is \
                 rejected.",
                tried,
                word
            );
        };
        let verdict = if self.word.len() > LONGEST_SPELT {
            say!("{word} is accepted, since one path is enough.", word)
        } else {
            let run = self.path(last).into_iter().map(|q| hues::state(self.automaton, q));
            say!("{word} is accepted, by the run {run}.", word, run = Value::joined(run, " → "))
        };
        verdict.then(say!(
            "It took {tried} {tried:pair|pairs}, and {left} {left:is|are} left on the stack.",
            tried,
            left = self.stack.len()
        ))
    }

    fn ask(&self, attempt: usize, scene: &mut Scene) {
        let pair = self.say_pair(self.pair(attempt));
        if self.pair(attempt).read == self.word.len() {
            let question = say!("{pair} is popped. Does that make the word accepted at once?", pair);
            let hint = say!("Reading the whole word is not enough: see where the path ends.");
            return scene.ask_whether(question, self.accepting == Some(attempt)).hint(hint);
        }
        let pushed = sorted_set(self.children(attempt).map(|child| self.pair(child).state));
        let question = say!("{pair} is popped. Which states get a pair on the stack? Give a set.", pair);
        let hint = if self.automaton.has_epsilon() || self.seen.is_some() {
            say!("Follow each transition on the next letter or on ε, unless it only repeats a pair.")
        } else {
            say!("Follow each transition on the first letter that is left. There may be none.")
        };
        scene.ask(question, hues::set(self.automaton, pushed)).hint(hint);
    }

    fn node(&self, attempt: usize, current: Option<usize>, path: &[usize]) -> (Cell, Cells) {
        let state = self.pair(attempt).state;
        let is_on_path = path.contains(&attempt);
        let is_waiting = self.attempts[attempt].children.is_none();
        let letter = match self.label(attempt) {
            None => "",
            Some(EPSILON) => "ε",
            Some(_) => self.word.name(self.pair(attempt).read - 1),
        };
        let name = cell(self.automaton.name(state));
        let mut label = vec![match (is_on_path, is_waiting) {
            _ if current == Some(attempt) => name.group(state).role(Role::Current),
            (false, false) => name.role(Role::Faint),
            _ => name.group(state),
        }];
        if self.accepting == Some(attempt) {
            label.push(cell("✓").role(Role::Accepted));
        } else if is_waiting {
            label.push(cell("?").role(Role::Waiting));
        } else if self.children(attempt).is_empty() {
            label.push(cell("✗").role(Role::Rejected));
        }
        (cell(letter).role(Role::Used.when(is_on_path)), label)
    }

    fn draw_paths(&self, scene: &mut Scene, current: Option<usize>) {
        let roots: Vec<usize> = (0..self.automaton.initial.len()).rev().take(MOST_LIT).collect();
        let path: Vec<usize> = self.ancestors(current).take(MOST_LIT).collect();
        let outline = Outline {
            size: self.attempts.len(),
            roots: &roots,
            parent: &|attempt| self.attempts[attempt].parent,
            // In the order of trial, so that the paths that are done with stay in place.
            children: &|attempt, most| self.children(attempt).rev().take(most).collect(),
        };
        let (tree, drawn) =
            outline.tree(TreeStyle::Sideways, current, |attempt| self.node(attempt, current, &path));
        scene.tree(PATHS, tree).lead().note("✗ fails").note("? on the stack").explain(|node, _| {
            let pair = self.pair(drawn[node]);
            say!(
                "This path is in {state} after reading {prefix}.",
                state = hues::state(self.automaton, pair.state),
                prefix = self.word.say_factor(0..pair.read)
            )
        });
    }

    fn draw_stack(&self, scene: &mut Scene, pushed: Range<usize>) {
        let item = |row: usize| {
            let attempt = self.stack[self.stack.len() - 1 - row];
            let pair = self.pair(attempt);
            vec![cell(self.show_pair(pair)).group(pair.state).role(Role::New.when(pushed.contains(&attempt)))]
        };
        scene.stack(STACK, self.stack.len(), item).rank(Rank::Main);
    }

    fn draw_automaton(&self, scene: &mut Scene, current: Option<usize>, pushed: Range<usize>) {
        let state = current.map(|attempt| self.pair(attempt).state);
        let is_taken = |a, q| {
            pushed
                .clone()
                .take(MOST_LIT)
                .any(|child| self.pair(child).state == q && self.label(child) == Some(a))
        };
        Picture::of(self.automaton)
            .groups(Some)
            .states(|q| Role::Current.when(state == Some(q)))
            .edges(|p, a, q| Role::Used.when(state == Some(p) && is_taken(a, q)))
            .focus(state.unwrap_or(0), 0)
            .diagram(scene, views::AUTOMATON)
            .rank(Rank::Main);
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        let popped = match event {
            Event::Start => faint(""),
            Event::Popped { attempt, .. } => cell(self.show_pair(self.pair(attempt))),
            Event::Done => return notes.result(PATHS),
        };
        let stack = self.stack.iter().rev().map(|&attempt| self.show_pair(self.pair(attempt)));
        notes.row(SEARCH, [("popped", popped), ("stack, from the top", cell(prose::joined(stack, " ")))]);
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Popped { attempt, is_retreat } => {
                let line = if self.accepting.is_some() {
                    line::ACCEPT
                } else if self.children(attempt).is_empty() {
                    line::POP
                } else {
                    line::PUSH
                };
                (line, self.tell_popped(attempt, is_retreat))
            }
            Event::Done if self.accepting.is_some() => (line::ACCEPT, self.tell_result()),
            Event::Done => (line::REJECT, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let (current, pushed) = match event {
            Event::Start => (None, 0..self.attempts.len()),
            Event::Popped { attempt, .. } => (Some(attempt), self.children(attempt)),
            Event::Done => (self.accepting, 0..0),
        };
        let pair = current.map(|attempt| self.pair(attempt));
        let read = pair.map_or(0, |pair| pair.read);
        let label = pair.map_or(cell(""), |pair| cell(self.automaton.name(pair.state)).group(pair.state));
        let lit = pair.map(|pair| pair.read).filter(|&read| read < self.word.len());
        views::input_tape(scene, self.word, " ", Head { read, lit, label }).rank(Rank::Side);
        self.draw_paths(scene, current);
        self.draw_stack(scene, pushed.clone());
        self.draw_automaton(scene, current, pushed);
        scene.counter("tried", self.tried);
        match event {
            Event::Start => {}
            Event::Popped { attempt, .. } => self.ask(attempt, scene),
            Event::Done => scene.verdict(self.accepting.is_some()),
        }
    }
}
