//! The items on both sides of a move, and the automaton so far.

use super::{Event, Item, Lr0, Move, START_ITEM};
use crate::algorithms::parsing::{dotted_right_side, rule_cell};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::{Alphabet, Automaton, Names, State, prose};
use crate::views;
use crate::views::Picture;

const FROM: Heading = Heading::new("from", "From");
const TO: Heading = Heading::new("to", "To");
const KERNELS: Heading = Heading::new("kernels", "Kernels");

const LONGEST_KERNEL: usize = 60;
const LONGEST_LISTED_KERNEL: usize = 34;
/// The graph is built for each frame, so only so many states get their moves.
const MOST_STATES_WITH_MOVES: usize = 2000;
/// The automaton of a larger grammar takes less room as a table.
const MOST_RULES_FOR_A_DIAGRAM: usize = 4;

pseudo_code!(mod line {
    START: "state 0 ← closure(S' → •S)",
    MOVE: "for each state and symbol X: pass each •X,",
    CLOSE: "    and close: at •B, add B's rules",
    STOP: "stop when no state is new",
});

/// A state, in the hue that it has above its items.
pub fn say_state(q: State) -> Value {
    Value::state(q).group(q)
}

impl Lr0<'_> {
    fn show(&self, item: Item) -> String {
        self.grammar.show_item(item.rule, item.dot)
    }

    /// `A → α•β`.
    pub fn say_item(&self, item: Item) -> Value {
        Value::formula(self.show(item))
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
            from = say_state(from),
            sym = self.grammar.say_symbol(sym),
            kernel = self.say_kernel(to)
        );
        let added = self.added_by_closure(to);
        let to = say_state(to);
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
            from = say_state(from),
            sym = self.grammar.say_symbol(sym)
        );
        if is_target_new {
            scene.ask(
                given.then(say!("How many items has the new state, with its closure?")),
                self.items[to].len(),
            );
        } else {
            scene.ask(given.then(say!("Which state is that?")), say_state(to));
        }
    }

    /// A state's items, of which those that the closure added are faint.
    pub fn draw_items(&self, scene: &mut Scene, heading: Heading, q: State, role: impl Fn(Item) -> Role) {
        scene.list(heading, self.items[q].len() + 1, 0, |row| {
            let Some(index) = row.checked_sub(1) else { return vec![cell(format!("state {q}")).group(q)] };
            let item = self.items[q][index];
            let role = role(item).or(Role::Faint.when(index >= self.kernels.get(q).len()));
            vec![
                rule_cell(self.grammar, item.rule, dotted_right_side(self.grammar, item.rule, item.dot))
                    .role(role),
            ]
        });
    }

    fn draw_kernels(&self, scene: &mut Scene, rank: Rank) {
        let kernel_line = |q: State| {
            let kernel = prose::joined(self.kernels.get(q).iter().map(|&item| self.show(item)), "  ");
            vec![cell(format!("{q} ")).group(q), cell(prose::clipped(&kernel, LONGEST_LISTED_KERNEL))]
        };
        scene.list(KERNELS, self.items.len(), 0, kernel_line).rank(rank).explain(|q, _| {
            let items = Value::joined(self.items[q].iter().map(|&item| self.say_item(item)), ", ");
            say!("State {state} has {items}.", state = say_state(q), items)
        });
    }

    /// Over the symbols as letters, with the states that can reduce as final.
    fn graph(&self) -> Automaton {
        let moves = || {
            let rows = self.moves.iter().enumerate().take(MOST_STATES_WITH_MOVES);
            rows.flat_map(|(q, moves)| {
                moves.iter().map(move |(&sym, &next)| (q, self.grammar.name(sym), next))
            })
        };
        let alphabet = Alphabet::new(moves().map(|(_, name, _)| name));
        let can_reduce = |&q: &State| self.items[q].iter().any(|&item| self.after_dot(item).is_none());
        Automaton::new(
            alphabet.clone(),
            Names::numbered(self.items.len()),
            [0],
            (0..self.items.len()).filter(can_reduce),
            moves().filter_map(|(q, name, next)| Some((q, alphabet.find(name)?, next))),
        )
    }

    fn draw_automaton(&self, scene: &mut Scene, latest: Option<Move>) {
        let graph = self.graph();
        let picture = Picture::of(&graph)
            .states(|q| {
                latest.map_or(Role::Plain, |latest| {
                    Role::Current
                        .when(latest.from == q)
                        .or(Role::New.when(latest.to == q && latest.is_target_new))
                })
            })
            .groups(Some)
            .edges(|p, _, q| Role::New.when(latest.is_some_and(|latest| latest.from == p && latest.to == q)))
            .focus(latest.map_or(0, |latest| latest.from), 0);
        let legend = "final: can reduce";
        if self.grammar.rules.len() <= MOST_RULES_FOR_A_DIAGRAM {
            picture.diagram(scene, views::AUTOMATON).rank(Rank::Main).note(legend);
        } else {
            picture.table(scene, views::AUTOMATON).rank(Rank::Main).note(legend);
            picture.diagram(scene, views::DIAGRAM);
        }
    }
}

impl Show for Lr0<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::START,
                say!(
                    "The parser starts at {item}, with a new start symbol. A dot before a variable is also \
                     before each of its rules, which adds {added} {added:item|items}.",
                    item = self.say_item(START_ITEM),
                    added = self.added_by_closure(0)
                ),
            ),
            Event::Move(latest) => self.tell_move(latest),
            Event::Done => (
                line::STOP,
                say!(
                    "The LR(0) automaton has {states} {states:state|states}. In those drawn as final, some \
                     rule is complete and can be reduced.",
                    states = self.items.len()
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Start => {
                self.draw_items(scene, FROM, 0, |_| Role::Plain);
                scene.list(TO, 0, 0, |_| Vec::new());
            }
            Event::Move(latest) => {
                self.ask(scene, latest);
                self.draw_items(scene, FROM, latest.from, |item| {
                    Role::Used.when(self.after_dot(item) == Some(latest.sym))
                });
                self.draw_items(scene, TO, latest.to, |item| {
                    Role::New.when(latest.is_target_new && item.dot > 0)
                });
            }
            Event::Done => {}
        }
        self.draw_kernels(scene, if event == Event::Done { Rank::Side } else { Rank::Extra });
        self.draw_automaton(scene, if let Event::Move(latest) = event { Some(latest) } else { None });
        views::rules(scene, views::GRAMMAR, self.grammar, |_| Role::Plain).rank(Rank::Extra);
        scene.counter("states", self.items.len());
    }
}
