//! The sentences, and the items that a step moves the dot in.

use super::{Event, Item, Lr0, Move, START_ITEM};
use crate::algorithms::parsing::{dotted_right_side, rule_cell};
use crate::engine::{
    Heading, Line, Notes, PaneBuilder, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code,
    say,
};
use crate::model::{State, prose, sorted_set};
use crate::views;

const STATES: Heading = Heading::new("states", "LR(0) states");
const LONGEST_KERNEL: usize = 60;

pseudo_code!(mod line {
    START: "state 0 ← closure(S' → •S)",
    MOVE: "in each state, pass •X,",
    CLOSE: "    then at •B, add B's rules",
    STOP: "stop when no state is new",
});

impl Lr0<'_> {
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
        (line, moved.then(target))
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
        let item = self.say_item(START_ITEM);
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
        say!(
            "The LR(0) automaton has {states} states. In those with a double border, some rule is complete.",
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
            vec![
                rule_cell(self.grammar, item.rule, dotted_right_side(self.grammar, item.rule, item.dot))
                    .role(role),
            ]
        })
    }

    /// Each item that the step moves, beside what it becomes.
    fn draw_move(&self, scene: &mut Scene, latest: Option<Move>, rank: Rank) {
        let Some(Move { from, sym, to, .. }) = latest else {
            let start_line = |_| vec![cell(self.show(START_ITEM)).role(Role::New)];
            scene.list(Heading::new("move", "The first item"), 1, 0, start_line).tiles().rank(rank);
            return;
        };
        let kernel = self.kernels.get(to);
        let title = format!("From {from} on {} to {to}", self.grammar.name(sym));
        let moved_line = |index: usize| {
            let after = kernel[index];
            let before = Item { dot: after.dot - 1, ..after };
            vec![
                cell(self.show(before)).role(Role::Used),
                faint(" ⇒ "),
                cell(self.show(after)).role(Role::New),
            ]
        };
        scene.list(Heading::with_title("move", title), kernel.len(), 0, moved_line).tiles().rank(rank);
    }
}

impl Lr0<'_> {
    /// Each state's items and moves. Paper has no room for all the boxes of a crowded automaton.
    fn draw_states(&self, scene: &mut Scene) {
        const HEADS: [&str; 3] = ["kernel", "closure adds the rules of", "moves"];
        let entry = |q: State, column: usize| {
            let (kernel, added) = self.items[q].split_at(self.kernels.get(q).len());
            cell(match column {
                0 => prose::joined(kernel.iter().map(|&item| self.show(item)), ", "),
                1 => {
                    let heads = sorted_set(added.iter().map(|item| self.grammar.rules[item.rule].head()));
                    prose::joined(heads.into_iter().map(|head| self.grammar.variable(head)), ", ")
                }
                _ => prose::joined(
                    self.moves[q].iter().map(|(&sym, to)| format!("{} ↦ {to}", self.grammar.name(sym))),
                    ", ",
                ),
            })
        };
        scene
            .table(STATES, (self.items.len(), HEADS.len()), (0, 0))
            .head(|column| faint(HEADS[column]))
            .margin(|q| {
                if self.items[q].iter().any(|&item| self.after_dot(item).is_none()) {
                    "*".into()
                } else {
                    String::new()
                }
            })
            .note("* for a double border")
            .stub(cell)
            .cells(entry);
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        match event {
            Event::Start => notes.quote(),
            Event::Move(_) => {}
            Event::Done => {
                if self.is_crowded() {
                    notes.draw(|scene| self.draw_states(scene));
                    notes.result(STATES);
                } else {
                    notes.result(views::AUTOMATON);
                }
            }
        }
    }
}

impl Show for Lr0<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Move(latest) => self.tell_move(latest),
            Event::Done => (line::STOP, self.tell_result()),
        }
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
            self.draw_move(scene, latest, move_rank);
        }
        views::rules(scene, views::GRAMMAR, self.grammar, |_| Role::Plain).rank(grammar_rank);
        scene.counter("states", self.items.len());
    }
}
