//! The sentences, and the items that a step moves the dot in.

use std::collections::BTreeMap;

use super::{Collection, Event, Item, Move};
use crate::engine::{
    Heading, Line, Notes, PaneBuilder, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code,
    relation, say,
};
use crate::model::grammar::Variable;
use crate::model::{State, prose};
use crate::views;

const LONGEST_KERNEL: usize = 60;

pseudo_code!(mod line {
    START: "state 0 ← closure(S' → •S)",
    MOVE: "in each state, pass •X,",
    CLOSE: "    then at •B, add B's rules",
    STOP: "stop when no state is new",
});

const WITH_LOOKAHEADS: &[&str] = &[
    "state 0 ← closure(S' → •S {$})",
    "in each state, pass •X,",
    "    at •Bβ {a}, add B {FIRST(βa)}",
    "stop when no state is new",
];

impl Collection<'_> {
    fn class(&self) -> &'static str {
        match (self.has_lookaheads(), self.origins.is_empty()) {
            (false, _) => "LR(0)",
            (true, true) => "LR(1)",
            (true, false) => "LALR(1)",
        }
    }

    fn states_heading(&self) -> Heading {
        Heading::with_title("states", format!("{} states", self.class()))
    }

    /// The first item that the closure adds to a state, if items have lookaheads.
    fn first_predicted(&self, q: State) -> Option<Item> {
        self.items[q].get(self.kernels.get(q).len()).copied().filter(|_| self.has_lookaheads())
    }

    fn say_head(&self, item: Item) -> Value {
        self.grammar.say_variable(self.grammar.rules[item.rule].head())
    }

    /// What the lookaheads of a new state add to its story.
    fn tell_lookaheads(&self, q: State) -> Sentence {
        if let Some(item) = self.first_predicted(q) {
            return say!(
                "The rules of {head} get {tokens}: what can follow {head} there.",
                head = self.say_head(item),
                tokens = self.say_lookaheads(item)
            );
        }
        let twin = (0..q).find(|&p| self.core(p).eq(self.core(q)));
        twin.map(|p| say!("Only its lookaheads set it apart from state {twin}.", twin = Value::state(p)))
            .unwrap_or_default()
    }

    fn ask_lookaheads(&self, scene: &mut Scene, given: Sentence, to: State) {
        if let Some(item) = self.first_predicted(to) {
            let question = say!(
                "That gives {kernel}. Which set of lookaheads do the rules of {head} get in its closure?",
                kernel = self.say_kernel(to),
                head = self.say_head(item)
            );
            scene.ask(given.then(question), self.say_lookaheads(item)).hint(say!(
                "In each item with its dot before that variable, take FIRST of what comes after it. If that \
                 can vanish, add the item's own lookaheads."
            ));
        } else {
            let item = self.items[to][0];
            let question =
                say!("Which set of lookaheads has {item} then?", item = self.say_item(item.core()));
            scene
                .ask(given.then(question), self.say_lookaheads(item))
                .hint(say!("Lookaheads say what may follow the whole rule, wherever its dot is."));
        }
    }

    /// The items that a state is the closure of.
    pub fn say_kernel(&self, q: State) -> Value {
        Value::short_list(self.kernels.get(q).iter().map(|&item| self.say_item(item)), LONGEST_KERNEL)
    }

    /// How many items a state has besides its kernel.
    fn added_by_closure(&self, q: State) -> usize {
        self.items[q].len() - self.kernels.get(q).len()
    }

    fn tell_move(&self, Move { from, sym, to, is_target_new }: Move) -> (Line, Sentence) {
        let moved = say!(
            "In state {from}, moving the dot past {sym} gives {kernel}.",
            from = Value::state(from),
            sym = self.grammar.say_symbol(sym),
            kernel = self.say_kernel(to)
        );
        let added = self.added_by_closure(to);
        let remark = if is_target_new { self.tell_lookaheads(to) } else { Sentence::default() };
        let to = Value::state(to);
        let (line, target) = if !is_target_new {
            (line::MOVE, say!("That is state {to} again.", to))
        } else if added == 0 {
            (line::MOVE, say!("That is the new state {to}.", to))
        } else {
            (
                line::CLOSE,
                say!(
                    "With {added} {added:item|items} from its closure, that is the new state {to}.",
                    added,
                    to
                ),
            )
        };
        (line, moved.then(target).then(remark))
    }

    fn ask(&self, scene: &mut Scene, Move { from, sym, to, is_target_new }: Move) {
        let given = say!(
            "From state {from}, the dot moves past {sym}.",
            from = Value::state(from),
            sym = self.grammar.say_symbol(sym)
        );
        match self.items[to][..] {
            _ if !is_target_new => {
                scene.ask(given.then(say!("Which known state does that give?")), Value::state(to)).hint(say!(
                    "Move the dot in each item that allows it, and look for the state with just those items \
                     as its kernel."
                ))
            }
            _ if self.has_lookaheads() => self.ask_lookaheads(scene, given, to),
            [only] => scene
                .ask(
                    given.then(say!("Which item does that give? Answer as in X -> y.z")),
                    self.say_item(only),
                )
                .hint(say!("Find the item of that state whose dot stands before this symbol.")),
            _ => scene
                .ask(
                    given.then(say!("How many items has the new state, with its closure?")),
                    self.items[to].len(),
                )
                .hint(say!(
                    "Move the dot in each item that allows it. Then each variable after a dot adds its \
                     rules, and so on."
                )),
        }
    }

    fn tell_start(&self) -> Sentence {
        let item = self.say_item(self.items[0][0]);
        match self.added_by_closure(0) {
            0 => say!("State 0 has just {item}, for a new start symbol: the old one has no rule.", item),
            added => say!(
                "State 0 begins with {item}, for a new start symbol. A dot before a variable is also before \
                 each of its rules, which adds {added} {added:item|items}.",
                item,
                added
            ),
        }
    }

    fn tell_result(&self) -> Sentence {
        // Its boxes may not be on screen.
        if self.has_lookaheads() {
            return say!(
                "The {class} automaton has {states} states. In {count} of them, some rule is complete.",
                class = Value::text(self.class()),
                states = self.items.len(),
                count = self.reducing_states().count()
            );
        }
        say!(
            "The {class} automaton has {states} states. In those with a double border, some rule is \
             complete.",
            class = Value::text(self.class()),
            states = self.items.len()
        )
    }

    /// A state's items, of which those that the closure added are faint.
    pub fn draw_items<'s>(
        &self,
        scene: &'s mut Scene,
        q: State,
        role: impl Fn(Item) -> Role,
    ) -> PaneBuilder<'s> {
        scene.list(Heading::with_title("items", format!("State {q}")), self.items[q].len(), 0, |index| {
            let item = self.items[q][index];
            let role = role(item).or(Role::Faint.when(index >= self.kernels.get(q).len()));
            vec![self.item_cell(item).role(role)]
        })
    }

    /// Each item that the step moves, beside what it becomes.
    fn draw_move<'s>(&self, scene: &'s mut Scene, latest: Option<Move>) -> PaneBuilder<'s> {
        let Some(Move { from, sym, to, .. }) = latest else {
            let start_line = |_| vec![self.item_cell(self.items[0][0]).role(Role::New)];
            return scene.list(Heading::new("move", "The first item"), 1, 0, start_line).tiles();
        };
        let kernel = self.kernels.get(to);
        let title = format!("From {from} on {} to {to}", self.grammar.name(sym));
        let moved_line = |index: usize| {
            let after = kernel[index];
            let before = Item { dot: after.dot - 1, ..after };
            vec![
                cell(self.show(before)).role(Role::Used),
                relation(" ⇒ "),
                cell(self.show(after)).role(Role::New),
            ]
        };
        scene.list(Heading::with_title("move", title), kernel.len(), 0, moved_line).tiles()
    }
}

impl Collection<'_> {
    /// Each state's items and moves. Paper has no room for all the boxes of a crowded automaton.
    fn draw_states(&self, scene: &mut Scene) {
        const HEADS: [&str; 3] = ["kernel", "closure adds the rules of", "moves"];
        let entry = |q: State, column: usize| {
            let (kernel, added) = self.items[q].split_at(self.kernels.get(q).len());
            cell(match column {
                0 => prose::joined(kernel.iter().map(|&item| self.show(item)), ", "),
                1 => {
                    let heads = added.iter().map(|&item| (self.grammar.rules[item.rule].head(), item));
                    let show = |(head, item): (Variable, Item)| match self.grammar.variable(head) {
                        name if self.has_lookaheads() => format!("{name} {}", self.show_lookaheads(item)),
                        name => name.to_owned(),
                    };
                    prose::joined(BTreeMap::from_iter(heads).into_iter().map(show), ", ")
                }
                _ => prose::joined(
                    self.moves[q].iter().map(|(&sym, to)| format!("{} ↦ {to}", self.grammar.name(sym))),
                    ", ",
                ),
            })
        };
        scene
            .table(self.states_heading(), (self.items.len(), HEADS.len()), (0, 0))
            .head(|column| faint(HEADS[column]))
            .margin(|q| {
                if self.items[q].iter().any(|&item| self.after_dot(item).is_none()) {
                    "*".into()
                } else {
                    String::new()
                }
            })
            .note("* for a double border")
            .stub(|q| self.state_name(q))
            .cells(entry);
    }

    pub(super) fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::Start => notes.quote(),
            Event::Move(_) => {}
            Event::Done => {
                if self.is_crowded() {
                    notes.draw(|scene| self.draw_states(scene));
                    notes.result(self.states_heading());
                } else {
                    notes.result(views::AUTOMATON);
                }
            }
        }
    }
}

impl Show for Collection<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let (line, sentence) = match event {
            Event::Start => (line::START, self.tell_start().then(self.tell_lookaheads(0))),
            Event::Move(latest) => self.tell_move(latest),
            Event::Done => (line::STOP, self.tell_result()),
        };
        (if self.has_lookaheads() { line.reworded(WITH_LOOKAHEADS) } else { line }, sentence)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let latest = if let Event::Move(latest) = event { Some(latest) } else { None };
        self.draw_boxes(scene, event);
        if let Some(latest) = latest {
            self.ask(scene, latest);
        }
        // Where both ends of a move are in view, the grammar matters more than the move's own pane.
        let (move_rank, grammar_rank) =
            if self.is_crowded() { (Rank::Side, Rank::Extra) } else { (Rank::Extra, Rank::Side) };
        if event != Event::Done && !self.is_large() {
            let pane = self.draw_move(scene, latest).rank(move_rank);
            // With lookaheads, even a small grammar's boxes outgrow a small screen.
            if self.has_lookaheads() {
                pane.lead();
            }
        }
        views::rules(scene, views::GRAMMAR, self.grammar, |_| Role::Plain).rank(grammar_rank);
        scene.counter("states", self.items.len());
    }
}
