//! The parser's log, the cell of the table that it reads, and the tree that grows from the top.

use super::parser::{Action, Parser, ROOT};
use crate::algorithms::parsing::deterministic::{Row, StackTop};
use crate::engine::{Heading, Line, Role, Scene, Sentence, Show, Spot, Value, cell, pseudo_code, say};
use crate::model::grammar::Sym;
use crate::views;

const TREE: Heading = Heading::new("tree", "Tree");

pseudo_code!(mod line {
    EXPAND: "top A: replace it, by the table",
    MATCH: "top a: match it with the input",
    ACCEPT: "accept if both end together",
});

impl Parser<'_> {
    /// The node that was on top when the last action was chosen.
    fn top_node(&self) -> Option<usize> {
        self.log.entries(self.log.last().stack).next()
    }

    fn top_symbol(&self) -> Option<Sym> {
        self.log.tree.nodes[self.top_node()?].sym
    }

    /// The cell of the table that the last action was looked up in.
    fn cell_read(&self) -> Option<Spot> {
        self.top_symbol()?.variable().zip(self.log.token(self.log.last().read, self.table.grammar))
    }

    fn say_next(&self) -> Value {
        Value::letter(self.log.letter(self.log.last().read, &self.table.sets.end))
    }

    fn tell_expansion(&self) -> Sentence {
        let (variable, a) = self.cell_read().expect("a rule comes from a cell");
        let variable_on_top = self.table.grammar.say_variable(variable);
        say!("{variable_on_top} is on top and {next} is next.", variable_on_top, next = self.say_next())
            .then(self.table.tell_cell((variable, a)))
    }

    fn tell_failure(&self) -> Sentence {
        let Self { table, log } = self;
        let word = log.word.say();
        let place = log.say_place();
        let next = self.say_next();
        let expected = match self.top_symbol() {
            Some(Sym::Terminal(a)) => table.sets.say_token(a),
            Some(Sym::Variable(variable)) if table.expected(variable).next().is_some() => {
                table.sets.say_tokens(table.expected(variable))
            }
            Some(Sym::Variable(variable)) => {
                return say!(
                    "{word} is rejected at {place}: the table has no rule for {variable}.",
                    word,
                    place,
                    variable = table.grammar.say_variable(variable)
                );
            }
            None => {
                return say!(
                    "{word} is rejected at {place}: the parser expects the end, and finds {next}.",
                    word,
                    place,
                    next
                );
            }
        };
        say!(
            "{word} is rejected at {place}: the parser expects {expected}, and finds {next}.",
            word,
            place,
            expected,
            next
        )
    }

    /// As they were when the last action was chosen.
    fn draw_stack_and_input(&self, scene: &mut Scene) {
        let Self { table, log } = self;
        let Row { stack, read, .. } = log.last();
        let head = views::Head { read, lit: Some(read), label: cell("next") };
        views::input_tape(scene, log.word, &table.sets.end, head);
        let item = |node: usize, is_top: bool| {
            let symbol = log.tree.nodes[node].sym.map(|sym| views::symbol(table.grammar, sym));
            Vec::from_iter(symbol.map(|symbol| symbol.role(Role::Current.when(is_top))))
        };
        log.draw_stack(scene, stack, item).lead();
    }

    fn show_stack(&self, top: StackTop<usize>) -> String {
        let grammar = self.table.grammar;
        let symbols = top.entries.iter().filter_map(|&node| self.log.tree.nodes[node].sym);
        let mut names: Vec<&str> = symbols.map(|sym| grammar.name(sym)).collect();
        names.push(if top.has_more { "…" } else { &self.table.sets.end });
        names.join(grammar.separator())
    }

    fn ask(&self, scene: &mut Scene) {
        let grammar = self.table.grammar;
        let next = self.say_next();
        match self.log.last().action {
            Action::Expand { rule } => {
                let variable = grammar.say_variable(grammar.rules[rule].head());
                let question =
                    say!("{variable} is on top and {next} is next. What replaces it?", variable, next);
                scene
                    .ask(question, grammar.say_form(&grammar.rules[rule].right))
                    .or([grammar.show_rule(rule)])
                    .hint(say!(
                        "The table has a row for the variable on top, and a column for the next letter."
                    ));
            }
            Action::Match => {}
            Action::Accept | Action::Fail => {
                let question = say!(
                    "With {next} next, the parser stops. Does it accept {word}?",
                    next,
                    word = self.log.word.say()
                );
                scene
                    .ask_whether(question, self.log.is_accepted)
                    .hint(say!("It accepts only if the stack and the input end together."));
            }
        }
    }
}

impl Show for Parser<'_> {
    /// The step is the last row of the log.
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        match self.log.last().action {
            Action::Expand { .. } => (line::EXPAND, self.tell_expansion()),
            Action::Match => (
                line::MATCH,
                say!(
                    "The terminal {next} is on top, and is also the next letter: both go.",
                    next = self.say_next()
                ),
            ),
            Action::Accept => (
                line::ACCEPT,
                say!("The stack and the input end together: {word} is accepted.", word = self.log.word.say()),
            ),
            Action::Fail => (line::ACCEPT, self.tell_failure()),
        }
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        scene.summarise(|notes| {
            if self.log.is_accepted {
                notes.result(TREE);
            }
        });
        let Self { table, log } = self;
        let grammar = table.grammar;
        self.ask(scene);
        let action_cell = |action| match action {
            Action::Expand { rule } => views::rule(grammar, rule),
            Action::Match => cell("match"),
            Action::Accept => cell("accept"),
            Action::Fail => cell("reject"),
        };
        self.draw_stack_and_input(scene);
        log.draw(scene, &table.sets.end, grammar.separator(), |top| self.show_stack(top), action_cell);
        let read = self.cell_read();
        table.draw_table(scene, read.unwrap_or_default(), |variable, a| {
            Role::Used.when(read == Some((variable, a)))
        });
        views::parse_tree(scene, TREE, grammar, &log.tree, &[ROOT], self.top_node());
    }
}
