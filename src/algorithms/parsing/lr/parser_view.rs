//! The parser's log, the cells of the table that it reads, and the trees on its stack.

use super::Action;
use super::parser::{Parser, StackEntry};
use crate::algorithms::parsing::deterministic::{Row, StackTop};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say, sign};
use crate::model::State;
use crate::views;

const TREES: Heading = Heading::new("trees", "Trees");
const MOST_TREES: usize = 200;

pseudo_code!(mod line {
    SHIFT: "shift: push the next letter",
    REDUCE: "reduce A → α: pop α, push A",
    END: "accept, or reject on a gap",
});

impl Parser<'_> {
    /// After a reduction, the state that the popping uncovered.
    fn uncovered(&self) -> State {
        self.log.entries(self.log.stack).nth(1).map_or(0, |entry| entry.state)
    }

    fn say_next(&self) -> Value {
        Value::letter(self.log.letter(self.log.last().read, &self.table.sets.end))
    }

    fn tell_reduction(&self, q: State, rule: usize) -> Sentence {
        let grammar = self.table.grammar;
        let right = &grammar.rules[rule].right;
        let complete = say!(
            "In state {state}, {rule} is complete and {reason}.",
            state = Value::state(q),
            rule = grammar.say_rule(rule),
            reason = self.table.say_reason(rule, self.say_next())
        );
        let head = self.table.say_head(rule);
        let target = Value::state(self.state(self.log.stack));
        complete.then(if right.is_empty() {
            say!("Nothing is popped, and {head} leads to state {target}.", head, target)
        } else {
            say!(
                "Popping {popped} uncovers state {below}, from which {head} leads to state {target}.",
                popped = grammar.say_form(right),
                below = Value::state(self.uncovered()),
                head,
                target
            )
        })
    }

    fn tell_shift(&self, q: State, target: State) -> Sentence {
        say!(
            "In state {state}, {item} expects the next letter, {next}. So it is shifted, and leads to state \
             {target}.",
            state = Value::state(q),
            item = self.table.say_shifting_item((q, self.log.word.letters[self.log.last().read])),
            next = self.say_next(),
            target = Value::state(target)
        )
    }

    fn tell_failure(&self, q: State) -> Sentence {
        let table = self.table;
        let expected = (0..table.tokens()).filter(|&a| !table.actions[q][a].is_empty());
        if expected.clone().next().is_none() {
            return say!(
                "{word} is rejected at {place}: state {state} has no action.",
                word = self.log.word.say(),
                place = self.log.say_place(),
                state = Value::state(q)
            );
        }
        say!(
            "{word} is rejected at {place}: state {state} expects {expected}, and finds {next}.",
            word = self.log.word.say(),
            place = self.log.say_place(),
            state = Value::state(q),
            expected = table.sets.say_tokens(expected),
            next = self.say_next()
        )
    }

    /// Bottom first, each state after the symbol that led to it.
    fn show_stack(&self, top: StackTop<StackEntry>) -> String {
        let mut parts: Vec<String> = Vec::new();
        if top.has_more {
            parts.push("…".into());
        }
        for entry in top.entries.iter().rev() {
            if let Some(sym) = entry.node.and_then(|node| self.log.tree.nodes[node].sym) {
                parts.push(self.table.grammar.name(sym).into());
            }
            parts.push(entry.state.to_string());
        }
        parts.join(" ")
    }

    /// As the last action has left them.
    fn draw_stack_and_input(&self, scene: &mut Scene) {
        let Self { table, log } = self;
        let q = self.state(log.stack);
        let head =
            views::Head { read: log.read, lit: Some(log.last().read), label: cell(format!("state {q}")) };
        views::input_tape(scene, log.word, &table.sets.end, head);
        let item = |entry: StackEntry, is_top: bool| {
            let sym = entry.node.and_then(|node| log.tree.nodes[node].sym);
            let symbol = sym
                .map_or(cell(" "), |sym| views::symbol(table.grammar, sym).role(Role::Current.when(is_top)));
            vec![symbol, sign(" "), cell(entry.state)]
        };
        log.draw_stack(scene, log.stack, item).tiles().rank(Rank::Main);
    }

    fn draw_table(&self, scene: &mut Scene) {
        let Self { table, log } = self;
        let Row { stack, read, action } = log.last();
        let looked_up = log.token(read, table.grammar).map(|a| (self.state(stack), a));
        // A reduction reads a second cell: where the uncovered state goes on the new variable.
        let goto = match action {
            Action::Reduce { rule } => {
                Some((self.uncovered(), table.tokens() + table.grammar.rules[rule].head()))
            }
            _ => None,
        };
        table.draw_table(scene, looked_up.unwrap_or_default(), |q, column| {
            Role::Current.when(looked_up == Some((q, column))).or(Role::Used.when(goto == Some((q, column))))
        });
    }

    fn draw_trees(&self, scene: &mut Scene) {
        let log = &self.log;
        let mut roots: Vec<usize> =
            log.entries(log.stack).filter_map(|entry| entry.node).take(MOST_TREES).collect();
        roots.reverse();
        let focus = roots.last().copied().filter(|_| !log.is_accepted);
        views::parse_tree(scene, TREES, self.table.grammar, &log.tree, &roots, focus)
            .rank(if log.is_accepted { Rank::Main } else { Rank::Extra });
    }

    fn ask(&self, scene: &mut Scene) {
        let Row { stack, action, .. } = self.log.last();
        let given = say!(
            "State {state} is on top and {next} is next.",
            state = Value::state(self.state(stack)),
            next = self.say_next()
        );
        match action {
            Action::Shift(_) | Action::Reduce { .. } => scene
                .ask(
                    given.then(say!("Which state is on top after one action?")),
                    Value::state(self.state(self.log.stack)),
                )
                .hint(say!(
                    "A shift names its state. A reduction pops its right side, and the state under that \
                     says where its variable leads."
                )),
            Action::Accept | Action::Fail => scene
                .ask_whether(given.then(say!("Does the parser accept?")), action == Action::Accept)
                .hint(say!("Look in that state's row, under that letter. An empty cell rejects.")),
        }
    }
}

impl Show for Parser<'_> {
    /// The step is the last row of the log.
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        let q = self.state(self.log.last().stack);
        match self.log.last().action {
            Action::Shift(target) => (line::SHIFT, self.tell_shift(q, target)),
            Action::Reduce { rule } => (line::REDUCE, self.tell_reduction(q, rule)),
            Action::Accept => (
                line::END,
                say!(
                    "The input has ended, and the stack holds just the start symbol: {word} is accepted.",
                    word = self.log.word.say()
                ),
            ),
            Action::Fail => (line::END, self.tell_failure(q)),
        }
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        scene.summarise(|notes| {
            if self.log.is_accepted {
                notes.result(TREES);
            }
        });
        let Self { table, log } = self;
        let grammar = table.grammar;
        let action_cell = |action| match action {
            Action::Shift(next) => cell(format!("shift {next}")),
            Action::Reduce { rule } => views::rule(grammar, rule),
            Action::Accept => cell("accept"),
            Action::Fail => cell("reject"),
        };
        self.draw_stack_and_input(scene);
        log.draw(scene, &table.sets.end, grammar.separator(), |top| self.show_stack(top), action_cell);
        self.draw_table(scene);
        self.draw_trees(scene);
        self.ask(scene);
        table.draw_rules(scene, |rule| log.last().action == Action::Reduce { rule });
    }
}
