//! Writes `.jff` files for JFLAP 7.1.

use std::collections::BTreeMap;

use super::is_typed_epsilon;
use crate::formats::Written;
use crate::formats::labelled_graph::Point;
use crate::formats::machine_builder::unread_letters;
use crate::formats::markup::xml;
use crate::model::expr::ExprKind;
use crate::model::grammar::Sym;
use crate::model::memory::{Pushdown, TapeKind, Turing};
use crate::model::prose::{and, clipped};
use crate::model::{
    Alphabet, Automaton, EPSILON, Error, Expr, Grammar, Machine, Object, Regex, Result, Rewrite, State,
    Symbol, Transitions,
};

/// JFLAP's pixels for each point of a figure.
const SCALE: f64 = 1.6;
/// In pixels, with room for a loop and an added start.
const ORIGIN: Point = Point { x: 100.0, y: 120.0 };
/// Of a start that the file adds.
const ADDED_START: Point = Point { x: -30.0, y: -40.0 };

type Respelling = Box<dyn Fn(&str) -> String>;

fn cannot(what: impl std::fmt::Display) -> Error {
    Error::bad(format!("a JFLAP file cannot hold {what}")).cure("use YAML or JSON")
}

fn is_one_character(symbol: &str) -> bool {
    symbol.chars().count() == 1 && !is_typed_epsilon(symbol)
}

struct Writer<'a> {
    centres: &'a [Point],
    ascii: bool,
    body: String,
    losses: Vec<String>,
}

impl Writer<'_> {
    fn element(&self, tag: &str, text: &str) -> Result<String> {
        if text.contains(|c: char| c < ' ' && !"\t\n".contains(c)) {
            return Err(cannot(format!("the control character in `{}`", clipped(text, 40))));
        }
        Ok(format!("<{tag}>{}</{}>", xml(text, self.ascii), tag.split(' ').next().unwrap_or(tag)))
    }

    fn transition(&mut self, from: State, to: State, fields: &[(&str, &str)]) -> Result<()> {
        let fields = fields.iter().map(|(tag, text)| self.element(tag, text)).collect::<Result<String>>()?;
        self.body += &format!("\t\t<transition><from>{from}</from><to>{to}</to>{fields}</transition>\n");
        Ok(())
    }

    /// With a `start`, a new initial state does that on its way to each old one.
    fn states(&mut self, states: &Automaton, has_finals: bool, start: Option<&[(&str, &str)]>) -> Result<()> {
        let names =
            if start.is_some() { states.names.with_fresh("start") } else { states.names.clone() }.distinct();
        for (q, name) in names.iter().enumerate() {
            self.element("name", name)?;
            let centre = self.centres.get(q).unwrap_or(&ADDED_START);
            let is_initial = if start.is_some() { q == states.len() } else { states.initial.contains(&q) };
            let mut marks = String::new();
            if is_initial {
                marks += "<initial/>";
            }
            if has_finals && states.finals.contains(q) {
                marks += "<final/>";
            }
            let name = xml(name, self.ascii);
            let x = ORIGIN.x + SCALE * centre.x;
            let y = ORIGIN.y + SCALE * centre.y;
            self.body +=
                &format!("\t\t<state id=\"{q}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{marks}</state>\n");
        }
        match start {
            Some(fields) => states.initial.iter().try_for_each(|&q| self.transition(states.len(), q, fields)),
            None if states.initial.len() > 1 => Err(cannot("this machine's several initial states")),
            None => Ok(()),
        }
    }

    fn check_letters(&mut self, alphabet: &Alphabet) -> Result<()> {
        let is_misread = |name: &&String| {
            is_typed_epsilon(name)
                || (!is_one_character(name) && (name.contains([',', '[']) || name.trim() != *name))
        };
        if let Some(name) = alphabet.names().iter().find(is_misread) {
            return Err(cannot(format!("the letter `{}`", clipped(name, 40))));
        }
        let long = alphabet.names().iter().find(|name| !is_one_character(name));
        self.losses.extend(long.map(|name| {
            format!("JFLAP reads a symbol such as `{}` as several letters in a row", clipped(name, 40))
        }));
        Ok(())
    }

    /// Gives each symbol that is not `fit` a character of `spare` that no other has.
    fn respelling(
        &mut self,
        symbols: &[String],
        fit: impl Fn(&str) -> bool,
        spare: impl Iterator<Item = char>,
    ) -> Result<Respelling> {
        let mut spare = spare.map(String::from).filter(|spare| !symbols.contains(spare));
        let new =
            symbols.iter().filter(|symbol| !fit(symbol)).map(|symbol| Some((symbol.clone(), spare.next()?)));
        let new: BTreeMap<String, String> =
            new.collect::<Option<_>>().ok_or_else(|| cannot("so many symbols"))?;
        let changes = and(new.iter().map(|(old, new)| format!("{old} is written {new}")));
        if !new.is_empty() {
            self.losses.push(format!("JFLAP's symbols are single characters, so {}", clipped(&changes, 200)));
        }
        Ok(Box::new(move |symbol| new.get(symbol).map_or(symbol, String::as_str).to_owned()))
    }

    fn automaton(&mut self, automaton: &Automaton) -> Result<()> {
        if automaton.is_alternating() {
            return Err(cannot("universal states"));
        }
        self.check_letters(&automaton.alphabet)?;
        let needs_start = automaton.initial.len() > 1;
        if needs_start {
            self.losses.push("JFLAP has one initial state, so a new one leads to the others".into());
        }
        self.losses.extend(unread_letters(automaton, "jff"));
        self.states(automaton, true, needs_start.then_some(&[("read", "")]))?;
        automaton
            .transitions()
            .try_for_each(|(p, a, q)| self.transition(p, q, &[("read", letter(&automaton.alphabet, a))]))
    }

    fn pushdown(&mut self, pushdown: &Pushdown) -> Result<()> {
        let ([stack], states) = (&pushdown.stacks[..], &pushdown.machine.states) else {
            return Err(cannot("several stacks"));
        };
        self.check_letters(&states.alphabet)?;
        let spelt = self.respelling(
            pushdown.symbols().names(),
            |symbol| is_one_character(symbol) && symbol.trim() == symbol,
            spare_characters(),
        )?;
        let word = |pile: &[String]| pile.iter().map(|symbol| spelt(symbol)).collect::<String>();
        let stack = word(stack);
        let by_empty_stack = pushdown.by_empty_stack;
        let needs_start = stack != "Z" || states.initial.len() > 1;
        if needs_start {
            self.losses.push(
                "JFLAP starts in one state with Z on the stack, so a new state sets the machine up".into(),
            );
        }
        let is_mode_lost = by_empty_stack || states.finals.is_clear();
        if is_mode_lost {
            self.losses.push(format!(
                "the file cannot say that it accepts by {}",
                Pushdown::MODES[usize::from(by_empty_stack)]
            ));
        }
        self.states(
            states,
            !by_empty_stack,
            needs_start.then_some(&[("read", ""), ("pop", "Z"), ("push", &stack)]),
        )?;
        pushdown.machine.rules.iter().try_for_each(|rule| {
            let read = letter(&states.alphabet, rule.label.read);
            let pop = word(rule.label.popped());
            let push = word(rule.label.pushed());
            self.transition(rule.from, rule.to, &[("read", read), ("pop", &pop), ("push", &push)])
        })
    }

    fn turing(&mut self, turing: &Turing) -> Result<()> {
        let fit =
            |symbol: &str| symbol == turing.blank || (is_one_character(symbol) && !"~!□ ".contains(symbol));
        let spelt = self.respelling(turing.symbols().names(), fit, spare_characters())?;
        let symbol = |name: &str| if name == turing.blank { String::new() } else { spelt(name) };
        if turing.tape != TapeKind::TwoWay {
            self.losses.push("JFLAP's tape is infinite both ways, and this one's ends are lost".into());
        }
        self.states(&turing.machine.states, true, None)?;
        for rule in &turing.machine.rules {
            let mut fields = Vec::new();
            for (tape, change) in rule.label.changes.iter().enumerate() {
                let tag = |tag: &str| {
                    if turing.tapes() == 1 { tag.into() } else { format!("{tag} tape=\"{}\"", tape + 1) }
                };
                fields.extend([
                    (tag("read"), symbol(&change.read)),
                    (tag("write"), symbol(&change.write)),
                    (tag("move"), change.direction.initial().into()),
                ]);
            }
            self.transition(
                rule.from,
                rule.to,
                &fields.iter().map(|(tag, text)| (tag.as_str(), text.as_str())).collect::<Vec<_>>(),
            )?;
        }
        Ok(())
    }

    fn regex(&mut self, regex: &Regex) -> Result<()> {
        let text = expression(&regex.expr, &regex.alphabet, Binding::Sum)?;
        if text.contains('∅') {
            self.losses.push("JFLAP has no sign for the empty language, and may take ∅ for a letter".into());
        }
        self.body = format!("\t{}\n", self.element("expression", &text)?);
        Ok(())
    }

    fn transducer(&mut self, machine: &Machine<Rewrite>) -> Result<()> {
        let states = &machine.states;
        self.check_letters(&states.alphabet)?;
        let has_finals = states.finals.count_ones(..) < states.len();
        if has_finals {
            self.losses.push("JFLAP's Mealy machines have no final states, and may stop anywhere".into());
        }
        self.states(
            states,
            has_finals,
            (states.initial.len() > 1).then_some(&[("read", ""), ("transout", "")]),
        )?;
        for rule in &machine.rules {
            let read: String = rule.label.input.iter().map(|&a| states.alphabet.name(a)).collect();
            self.transition(rule.from, rule.to, &[("read", &read), ("transout", &rule.label.output)])?;
        }
        Ok(())
    }

    fn grammar(&mut self, grammar: &Grammar) -> Result<()> {
        let is_unfit = |name: &&String| {
            !is_one_character(name)
                || name.starts_with(|c: char| c.is_uppercase() || c.is_whitespace() || c == '|')
        };
        if let Some(name) = grammar.alphabet.names().iter().find(is_unfit) {
            return Err(cannot(format!("the terminal `{}`", clipped(name, 40))));
        }
        let variables: Vec<String> =
            grammar.variables().map(|variable| grammar.variable(variable).into()).collect();
        let spelt = self.respelling(
            &variables,
            |name| name.len() == 1 && name.starts_with(char::is_uppercase),
            ('A'..='Z').chain('А'..='Я'),
        )?;
        let side = |side: &[Sym]| {
            side.iter()
                .map(|&sym| {
                    if sym.variable().is_some() { spelt(grammar.name(sym)) } else { grammar.name(sym).into() }
                })
                .collect::<String>()
        };
        let start = [Sym::Variable(grammar.start)];
        // The first rule names the start, so one that has none gets `S → S`.
        let idle =
            grammar.rules.first().is_none_or(|rule| rule.left != start).then_some((&start[..], &start[..]));
        for (left, right) in
            idle.into_iter().chain(grammar.rules.iter().map(|rule| (&rule.left[..], &rule.right[..])))
        {
            self.body += &format!(
                "\t<production>{}{}</production>\n",
                self.element("left", &side(left))?,
                self.element("right", &side(right))?
            );
        }
        Ok(())
    }
}

fn letter(alphabet: &Alphabet, a: Symbol) -> &str {
    if a == EPSILON { "" } else { alphabet.name(a) }
}

fn spare_characters() -> impl Iterator<Item = char> {
    ('A'..='Y').chain('0'..='9').chain('a'..='z').chain('А'..='я')
}

/// How tightly an expression binds, from least to most.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Atom,
}

/// In brackets if it binds less tightly than `context` needs.
fn expression(expr: &Expr, alphabet: &Alphabet, context: Binding) -> Result<String> {
    let all = |context, separator| {
        Ok(expr
            .operands()
            .iter()
            .map(|operand| expression(operand, alphabet, context))
            .collect::<Result<Vec<_>>>()?
            .join(separator))
    };
    let (text, tightness) = match expr.kind() {
        ExprKind::Empty => ("∅".into(), Binding::Atom),
        ExprKind::Epsilon => ("!".into(), Binding::Atom),
        ExprKind::Letter(_) | ExprKind::Class { .. } => {
            let letters: Vec<&str> = expr.letters(alphabet).into_iter().map(|a| alphabet.name(a)).collect();
            if let Some(name) =
                letters.iter().find(|name| !is_one_character(name) || "()*+!| ø∅Ø∪".contains(**name))
            {
                return Err(cannot(format!("the letter `{}` in an expression", clipped(name, 40))));
            }
            (
                if letters.is_empty() { "∅".into() } else { letters.join("+") },
                if letters.len() > 1 { Binding::Sum } else { Binding::Atom },
            )
        }
        ExprKind::Star(_) => (all(Binding::Atom, "")? + "*", Binding::Product),
        ExprKind::Plus(_) => {
            (all(Binding::Atom, "").map(|operand: String| format!("{operand}{operand}*"))?, Binding::Product)
        }
        ExprKind::Optional(_) => (all(Binding::Sum, "")? + "+!", Binding::Sum),
        ExprKind::Concat(_) => (all(Binding::Product, "")?, Binding::Product),
        ExprKind::Union(_) => (all(Binding::Sum, "+")?, Binding::Sum),
        ExprKind::Complement(_) | ExprKind::Intersection(_) => {
            return Err(cannot("complement or intersection").cure("convert it first, with `nerode to-nfa`"));
        }
    };
    // Each nested ⁺ doubles the text.
    if text.len() > 1 << 26 {
        return Err(cannot("an expression so long"));
    }
    Ok(if tightness < context { format!("({text})") } else { text })
}

/// The text, and what the format could not hold.
pub fn write(object: &Object, ascii: bool, centres: &[Point]) -> Result<Written> {
    let mut writer = Writer { centres, ascii, body: String::new(), losses: Vec::new() };
    let kind = match object {
        Object::Automaton(automaton) => writer.automaton(automaton).map(|()| "fa")?,
        Object::Pushdown(pushdown) => writer.pushdown(pushdown).map(|()| "pda")?,
        Object::Turing(turing) => writer.turing(turing).map(|()| "turing")?,
        Object::Grammar(grammar) => writer.grammar(grammar).map(|()| "grammar")?,
        Object::Regex(regex) => writer.regex(regex).map(|()| "re")?,

        Object::Transducer(machine) => writer.transducer(machine).map(|()| "mealy")?,

        other => return Err(cannot(other.describe())),
    };
    let tapes = match object {
        Object::Turing(turing) if turing.tapes() > 1 => format!("\t<tapes>{}</tapes>\n", turing.tapes()),
        _ => String::new(),
    };
    let body = if matches!(object, Object::Regex(_) | Object::Grammar(_)) {
        writer.body
    } else {
        format!("\t<automaton>\n{}\t</automaton>\n", writer.body)
    };
    Ok(Written {
        text: format!(
            "<?xml version=\"1.0\" \
             encoding=\"UTF-8\"?>\n<structure>\n\t<type>{kind}</type>\n{tapes}{body}</structure>\n"
        ),
        losses: writer.losses,
    })
}
