//! The top-down parser that follows the table.

use super::*;

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Expand(usize),
    Match,
    Accept,
    Fail,
}

/// The stack holds nodes of the tree.
struct Parser<'a> {
    table: &'a Table<'a>,
    protocol: Protocol<'a, usize, Action>,
}

pub(super) fn parse(table: &Table, word: &Word, trace: &mut Trace) -> Result<Outcome> {
    let grammar = table.grammar;
    let mut parser = Parser { table, protocol: Protocol::new(word, ParseTree::of_start(grammar)) };
    parser.protocol.push(0);
    loop {
        let protocol = &mut parser.protocol;
        let top = protocol.stack(protocol.top).next().and_then(|node| protocol.tree.nodes[node].sym);
        let action = match (top, protocol.lookahead(grammar)) {
            (None, _) if protocol.read == word.len() => Action::Accept,
            (Some(Sym::Terminal(a)), next) if next == Some(a) => Action::Match,
            (Some(Sym::Variable(variable)), Some(a)) => {
                table.cells[variable][a].first().map_or(Action::Fail, |&rule| Action::Expand(rule))
            }
            _ => Action::Fail,
        };
        protocol.record(action, trace)?;
        match (action, protocol.pop()) {
            (Action::Expand(rule), Some(node)) => protocol
                .tree
                .expand(node, &grammar.rules[rule].right)
                .rev()
                .for_each(|child| protocol.push(child)),
            (Action::Match, _) => protocol.read += 1,
            _ => break protocol.is_accepted = action == Action::Accept,
        }
        trace.step((), &parser)?;
        if action == Action::Match {
            trace.round();
        }
    }
    trace.conclude((), &parser)?;
    Ok(parser.protocol.outcome(grammar, 0, parser.tell(()).1))
}

impl Parser<'_> {
    /// The node that was on top when the last action was chosen, and its symbol.
    fn top(&self) -> Option<(usize, Sym)> {
        let node = self.protocol.stack(self.protocol.last().0).next()?;
        Some((node, self.protocol.tree.nodes[node].sym?))
    }
}

impl Show for Parser<'_> {
    type Event = ();

    fn code(&self) -> &'static [&'static str] {
        &["top A: replace it, by the table", "top a: match it with the input", "accept if both end together"]
    }

    fn tell(&self, (): ()) -> (usize, String) {
        let (table, grammar, (_, read, action)) = (self.table, self.table.grammar, self.protocol.last());
        let (next, word) = (self.protocol.letter(read, &table.sets.end), self.protocol.word.show());
        let expected = match self.top().map(|top| top.1) {
            Some(Sym::Variable(variable)) => prose::spaced_set(
                (0..=grammar.alphabet.len())
                    .filter(|&a| !table.cells[variable][a].is_empty())
                    .map(|a| table.sets.token(a)),
            ),
            Some(terminal) => grammar.name(terminal).into(),
            None => "the end".into(),
        };
        match action {
            Action::Expand(rule) => {
                let cell = (
                    grammar.rules[rule].head(),
                    self.protocol.word.letters.get(read).copied().unwrap_or(grammar.alphabet.len()),
                );
                (
                    1,
                    format!(
                        "{} is on top and {next} is next. The table picks the one rule that fits: {}.",
                        grammar.variable(cell.0),
                        table.explain(cell)
                    ),
                )
            }
            Action::Match => {
                (2, format!("The terminal {next} is on top, and is also the next letter: both go."))
            }
            Action::Accept => (3, format!("The stack and the input end together: {word} is accepted.")),
            Action::Fail => (
                3,
                format!(
                    "{word} is rejected at position {}: the parser expects {expected}, and finds {next}.",
                    read + 1
                ),
            ),
        }
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        let (grammar, protocol, end) = (self.table.grammar, &self.protocol, &self.table.sets.end);
        if let (_, read, Action::Expand(rule)) = protocol.last() {
            let own = &grammar.rules[rule];
            let question = format!(
                "{} is on top and {} is next. What replaces it?",
                grammar.variable(own.head()),
                protocol.letter(read, end)
            );
            scene.old_ask(question, grammar.show(&own.right));
            scene.accept([grammar.show_rule(rule)]);
        }
        let show_stack = |nodes: &[usize], has_more: bool| {
            let names =
                nodes.iter().filter_map(|&node| protocol.tree.nodes[node].sym).map(|sym| grammar.name(sym));
            names.chain([if has_more { "…" } else { end }]).collect::<Vec<_>>().join(grammar.separator())
        };
        protocol.draw(scene, end, grammar.separator(), show_stack, |action| match action {
            Action::Expand(rule) => grammar.show_rule(rule),
            Action::Match => "match".into(),
            Action::Accept => "accept".into(),
            Action::Fail => "reject".into(),
        });
        let next = protocol
            .word
            .letters
            .get(protocol.last().1)
            .map_or(grammar.alphabet.len(), |&a| a + usize::from(a >= grammar.alphabet.len()));
        let lit = self
            .top()
            .and_then(|top| top.1.variable())
            .map(|variable| (variable, next))
            .filter(|_| next <= grammar.alphabet.len());
        self.table.grid(scene, Rank::Side, lit.unwrap_or_default(), |variable, a| {
            Role::Current.when(lit == Some((variable, a)))
        });
        views::parse_tree(scene, "Tree", grammar, &protocol.tree, &[0], self.top().map(|top| top.0))
            .rank(if protocol.is_accepted { Rank::Main } else { Rank::Extra });
    }
}
