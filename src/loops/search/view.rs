//! The search as a tree of the words that are kept, or as a list if they are many or their names long.

use unicode_width::UnicodeWidthStr;

use super::{Decision, Event, Search};
use crate::engine::{
    Cell, Cells, Heading, Line, Notes, Role, Scene, Sentence, Show, Tree, TreeStyle, Value, cell, faint,
    pseudo_code, say,
};
use crate::model::{Symbol, prose, sorted_set};

const SEARCH: Heading = Heading::new("search", "Search");
const WORDS_KEPT: Heading = Heading::new("words-kept", "Words that reach something new");
const MOST_IN_TREE: usize = 60;
/// Over more letters, a summary has no column for each.
const MOST_LETTERS_TABULATED: usize = 4;
/// Bounds on what a step reads of a word that reaches very many states, or that is very long.
const MOST_FOLLOWED: usize = 20;
const MOST_LIT: usize = 200;
const LETTERS_LISTED: usize = 12;
/// In characters.
const LONGEST_LABEL: usize = 36;
const LONGEST_DROPPED: usize = 24;

pseudo_code!(mod line {
    START: "start from the empty word",
    EXTEND: "extend each kept word by each letter:",
    KEEP: "    keep it if it reaches something new",
    FOUND: "    stop if it reaches a goal",
    EXHAUSTED: "no word reaches a goal",
});

impl Event {
    /// The node and the letter of a word that reaches nothing new.
    fn dropped(self) -> Option<(usize, Symbol)> {
        if let Self::Extend { node, letter, is_new: false } = self { Some((node, letter)) } else { None }
    }
}

/// The nodes that a step is about.
struct Highlight {
    current: Option<usize>,
    fresh: Option<usize>,
    /// The way to the witness.
    path: Vec<usize>,
}

impl Highlight {
    fn link(&self, node: usize) -> Role {
        Role::New.when(self.fresh == Some(node)).or(Role::Used.when(self.path.contains(&node)))
    }

    fn role(&self, node: usize) -> Role {
        let is_current = self.current == Some(node) && self.fresh != Some(node);
        Role::Current.when(is_current).or(self.link(node))
    }

    fn focus(&self) -> usize {
        self.fresh.or(self.current).unwrap_or(0)
    }
}

impl<Q: Decision> Search<'_, Q> {
    fn newest(&self) -> usize {
        self.nodes.len() - 1
    }

    fn keys_of(&self, node: usize) -> &[Q::Key] {
        &self.keys[self.nodes[node].keys.clone()]
    }

    fn names(&self, node: usize) -> impl Iterator<Item = String> {
        self.keys_of(node).iter().map(|key| self.question.name(key))
    }

    fn say_reached(&self, node: usize) -> Value {
        Value::list(self.names(node).map(Value::state))
    }

    /// Where a word that is dropped leads.
    fn revisited(&self, node: usize, letter: Symbol) -> Vec<String> {
        let sources = self.keys_of(node).iter().take(MOST_FOLLOWED);
        let targets = sources.flat_map(|key| self.question.successors(key, letter)).take(MOST_FOLLOWED);
        sorted_set(targets.map(|key| self.question.name(&key)))
    }

    /// The witness as it is shown, and where it leads.
    fn found(&self) -> Option<(Value, &Q::Key)> {
        let word = self.question.alphabet().say_word(&self.word(self.newest()));
        self.goal.map(|goal| (word, &self.keys[goal]))
    }

    fn ending(&self) -> (bool, Sentence) {
        self.question.tell_end(self.found())
    }

    fn tell_extension(&self, node: usize, a: Symbol, is_new: bool) -> (Line, Sentence) {
        let alphabet = self.question.alphabet();
        let extended = [self.word(node), vec![a]].concat();
        if let Some(sentence) = self.question.tell_word(&extended, is_new) {
            return (if is_new { line::KEEP } else { line::EXTEND }, sentence);
        }
        let word = alphabet.say_word(&extended);
        let letter = alphabet.say_letter(a);
        let sources = self.say_reached(node);
        if is_new {
            let targets = self.say_reached(self.newest());
            let kept = say!(
                "From {sources}, {letter} leads to {targets}, which no earlier word reaches, so {word} is \
                 kept.",
                sources,
                letter,
                word,
                targets
            );
            let finding = match (self.goal, self.keys_of(self.newest())) {
                (Some(goal), _) => self.question.tell_reached(&self.keys[goal]),
                (None, [only]) => self.question.tell_reached(only),
                (None, _) => Sentence::default(),
            };
            return (line::KEEP, kept.then(finding));
        }
        let known = self.revisited(node, a);
        let sentence = if known.is_empty() {
            let reason = self.question.tell_dead_end(self.keys_of(node), a);
            reason
                .unwrap_or_else(|| say!("From {sources}, {letter} leads nowhere.", sources, letter))
                .then(say!("So no word that starts with {word} is worth trying.", word))
        } else {
            say!(
                "From {sources}, {letter} leads to {targets}, which {targets:an earlier word reached|were \
                 reached before}. Whatever can follow {word} can follow {targets:that word|an earlier \
                 word}, so {word} is dropped.",
                sources,
                letter,
                word,
                targets = Value::list(known.iter().map(Value::state)),
            )
        };
        (line::EXTEND, sentence)
    }

    /// As a word's first letter is tried, the step before still marks the last word: that would be a clue.
    fn leads_to_the_mark(&self, node: usize, letter: Symbol) -> bool {
        let targets = self.keys_of(node).iter().flat_map(|key| self.question.successors(key, letter));
        letter == 0 && node > 0 && targets.eq(self.keys_of(node - 1).iter().cloned())
    }

    fn highlight(&self, event: Event) -> Highlight {
        let at = |node| Highlight { current: node, fresh: None, path: Vec::new() };
        match event {
            Event::Start => at(Some(0)),
            Event::Extend { node, is_new, .. } => {
                Highlight { fresh: is_new.then_some(self.newest()), ..at(Some(node)) }
            }
            Event::Done if self.goal.is_some() => {
                let path = self.lineage(self.newest()).take(MOST_IN_TREE).chain([0]).collect();
                Highlight { path, ..at(Some(self.newest())) }
            }
            Event::Done => at(None),
        }
    }

    fn label(&self, node: usize, highlight: &Highlight) -> Cells {
        let role = highlight.role(node);
        let keys = self.keys_of(node);
        if keys.is_empty() {
            return vec![cell("∅").role(role)];
        }
        let signed = keys.iter().map(|key| self.question.name(key) + self.question.sign(key));
        vec![cell(prose::clipped(&prose::joined(signed, " "), LONGEST_LABEL)).role(role)]
    }

    fn dropped_label(&self, node: usize, letter: Symbol) -> Cells {
        let known = prose::clipped(&self.revisited(node, letter).join(" "), LONGEST_DROPPED);
        let label = if known.is_empty() { "✗ nowhere".into() } else { format!("✗ {known}, seen") };
        vec![cell(label).role(Role::Rejected)]
    }

    fn explain(&self, node: usize) -> Sentence {
        if node > self.newest() {
            return say!("This word reaches nothing new, and is dropped.");
        }
        let word = self.question.alphabet().say_word(&self.word(node));
        say!("{word} is the first word to reach {reached}.", word, reached = self.say_reached(node))
    }

    fn draw_tree(&self, scene: &mut Scene, event: Event, highlight: &Highlight) {
        let alphabet = self.question.alphabet();
        let mut tree = Tree { focus: highlight.focus(), ..Tree::new(TreeStyle::Sideways) };
        for (index, node) in self.nodes.iter().enumerate() {
            let link =
                cell(if index > 0 { alphabet.name(node.letter) } else { "" }).role(highlight.link(index));
            tree.add((index > 0).then_some(node.parent), link, self.label(index, highlight));
        }
        if let Some((node, letter)) = event.dropped() {
            tree.focus = tree.add(Some(node), faint(alphabet.name(letter)), self.dropped_label(node, letter));
        }
        scene.tree(SEARCH, tree).lead().note(self.question.legend()).explain(|node, _| self.explain(node));
    }

    /// The last letters of a node's word, which `then` may extend.
    fn listed_word(&self, node: usize, then: Option<Symbol>) -> String {
        let backwards = then.into_iter().chain(self.lineage(node).map(|node| self.nodes[node].letter));
        let mut letters: Vec<Symbol> = backwards.take(LETTERS_LISTED + 1).collect();
        let cut = if letters.len() > LETTERS_LISTED { "…" } else { "" };
        letters.truncate(LETTERS_LISTED);
        letters.reverse();
        format!("{cut}{}", self.question.alphabet().show(&letters))
    }

    /// A word that is dropped has the last row for one step.
    fn draw_list(&self, scene: &mut Scene, event: Event, highlight: &Highlight) {
        let dropped = event.dropped();
        let width = self.listed_word(self.newest(), None).width() + 1;
        let row = |index: usize| {
            let (word, label) = match dropped.filter(|_| index > self.newest()) {
                Some((node, letter)) => {
                    (self.listed_word(node, Some(letter)), self.dropped_label(node, letter))
                }
                None => (self.listed_word(index, None), self.label(index, highlight)),
            };
            [vec![faint(format!("{word:width$}")), faint(" ").in_next_column()], label].concat()
        };
        let focus = if dropped.is_some() { self.nodes.len() } else { highlight.focus() };
        scene
            .list(SEARCH, self.nodes.len() + usize::from(dropped.is_some()), focus, row)
            .lead()
            .note(self.question.legend())
            .explain(|node, _| self.explain(node));
    }
}

impl<Q: Decision> Search<'_, Q> {
    /// A word that was kept, what it reaches, and where each letter that was tried leads from there.
    fn summary_row(&self, node: usize) -> Vec<(&str, Cell)> {
        let alphabet = self.question.alphabet();
        let is_witness = self.goal.is_some() && node == self.newest();
        let role = Role::Current.when(is_witness);
        let signed = self.keys_of(node).iter().map(|key| self.question.name(key) + self.question.sign(key));
        let mut row = vec![
            ("word", cell(alphabet.show(&self.word(node))).role(role)),
            ("reaches", cell(prose::joined(signed, " ")).role(role)),
        ];
        let is_reached =
            self.goal.is_none() || (self.newest() > 0 && node <= self.nodes[self.newest()].parent);
        let is_extended = self.keys_of(node).iter().any(|key| self.question.is_extended(key));
        if is_reached && is_extended && alphabet.len() <= MOST_LETTERS_TABULATED {
            let next = |a| match self.revisited(node, a) {
                names if names.is_empty() => faint("–"),
                names => cell(prose::joined(names, " ")),
            };
            row.extend(alphabet.letters().map(|a| (alphabet.name(a), next(a))));
        }
        row
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::Start => notes.quote(),
            Event::Extend { .. } => {}
            Event::Done => {
                let legend = self.question.legend();
                if !legend.is_empty() {
                    notes.say(say!("In the table: {legend}.", legend = Value::text(legend)));
                }
                notes.rows(WORDS_KEPT, self.nodes.len(), |node| self.summary_row(node));
            }
        }
    }
}

impl<Q: Decision> Show for Search<'_, Q> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let (line, sentence) = match event {
            Event::Start => (line::START, self.question.tell_start()),
            Event::Extend { node, letter, is_new } => self.tell_extension(node, letter, is_new),
            Event::Done => (if self.goal.is_some() { line::FOUND } else { line::EXHAUSTED }, self.ending().1),
        };
        (line.reworded(self.question.code()), sentence)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let highlight = self.highlight(event);
        if self.nodes.len() <= MOST_IN_TREE && !self.question.has_long_names() {
            self.draw_tree(scene, event, &highlight);
        } else {
            self.draw_list(scene, event, &highlight);
        }
        let keys = highlight.current.map_or(&[][..], |node| self.keys_of(node));
        let word = self.word(highlight.current.unwrap_or(0));
        let letter = if let Event::Extend { letter, .. } = event { Some(letter) } else { None };
        self.question.draw_working(scene, &word, &keys[..keys.len().min(MOST_LIT)], letter);
        scene.counter("reached", self.keys.len());
        if let Event::Extend { node, letter, .. } = event
            && keys.len() <= MOST_FOLLOWED
            && !self.leads_to_the_mark(node, letter)
        {
            self.question.ask_extension(scene, &word, keys, letter);
        }
        if event == Event::Done {
            self.question.ask_end(scene, self.found());
            let (holds, _) = self.ending();
            scene.verdict(holds);
        }
    }
}
