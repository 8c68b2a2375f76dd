//! Writes `.jff` files for JFLAP 7.1.

use std::collections::BTreeMap;

use super::is_typed_epsilon;
use crate::formats::figure::{Figure, diagram_of};
use crate::formats::markup::xml;
use crate::formats::sketch::unread_letters;
use crate::model::expr::Term;
use crate::model::grammar::Sym;
use crate::model::memory::{Pushdown, TapeKind, Turing};
use crate::model::prose::{and, clipped};
use crate::model::{
    Alphabet, Automaton, EPSILON, Error, Expr, Grammar, Object, Result, State, Symbol, Transitions,
};

/// JFLAP's pixels for each point of a figure.
const SCALE: f64 = 1.6;

type Respelling = Box<dyn Fn(&str) -> String>;

fn cannot(what: impl std::fmt::Display) -> Error {
    Error::bad(format!("a JFLAP file cannot hold {what}")).cure("use YAML or JSON")
}

fn is_one_character(symbol: &str) -> bool {
    symbol.chars().count() == 1 && !is_typed_epsilon(symbol)
}

struct Writer<'a> {
    object: &'a Object,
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
        let figure = Figure::of(&diagram_of(self.object).unwrap_or_default());
        let names =
            if start.is_some() { states.names.with_fresh("start") } else { states.names.clone() }.distinct();
        for (q, name) in names.iter().enumerate() {
            self.element("name", name)?;
            let (x, y) = figure.nodes.get(q).map_or((-30.0, -40.0), |node| node.centre);
            let is_initial = if start.is_some() { q == states.len() } else { states.initial.contains(&q) };
            let marks = [(is_initial, "<initial/>"), (has_finals && states.finals.contains(q), "<final/>")];
            let marks: String = marks.iter().filter(|mark| mark.0).map(|mark| mark.1).collect();
            let (name, x, y) = (xml(name, self.ascii), 100.0 + SCALE * x, 120.0 + SCALE * y);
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
        self.losses.extend(
            (!new.is_empty())
                .then(|| format!("JFLAP's symbols are single characters, so {}", clipped(&changes, 200))),
        );
        Ok(Box::new(move |symbol| new.get(symbol).map_or(symbol, String::as_str).to_owned()))
    }

    fn automaton(&mut self, automaton: &Automaton) -> Result<()> {
        if automaton.is_alternating() {
            return Err(cannot("universal states"));
        }
        self.check_letters(&automaton.alphabet)?;
        let needs_start = automaton.initial.len() > 1;
        self.losses.extend(
            needs_start.then(|| "JFLAP has one initial state, so a new one leads to the others".into()),
        );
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
        let (stack, by_empty_stack) = (word(stack), pushdown.by_empty_stack);
        let needs_start = stack != "Z" || states.initial.len() > 1;
        self.losses.extend(needs_start.then(|| {
            "JFLAP starts in one state with Z on the stack, so a new state sets the machine up".into()
        }));
        let is_mode_lost = by_empty_stack || states.finals.is_clear();
        self.losses.extend(is_mode_lost.then(|| {
            format!("the file cannot say that it accepts by {}", Pushdown::MODES[usize::from(by_empty_stack)])
        }));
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
        self.losses.extend(
            (turing.tape != TapeKind::TwoWay)
                .then(|| "JFLAP's tape is infinite both ways, and this one's ends are lost".into()),
        );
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

/// In brackets if it binds less tightly than `context`: 0 in a sum, 1 in a product, 2 under a star.
fn expression(expr: &Expr, alphabet: &Alphabet, context: u8) -> Result<String> {
    let all = |context, separator| {
        Ok(expr
            .operands()
            .iter()
            .map(|own| expression(own, alphabet, context))
            .collect::<Result<Vec<_>>>()?
            .join(separator))
    };
    let (text, tightness) = match expr.term() {
        Term::Empty => ("∅".into(), 2),
        Term::Epsilon => ("!".into(), 2),
        Term::Letter(_) | Term::Class { .. } => {
            let letters: Vec<&str> = expr.letters(alphabet).into_iter().map(|a| alphabet.name(a)).collect();
            if let Some(name) =
                letters.iter().find(|name| !is_one_character(name) || "()*+!| ø∅Ø∪".contains(**name))
            {
                return Err(cannot(format!("the letter `{}` in an expression", clipped(name, 40))));
            }
            (
                if letters.is_empty() { "∅".into() } else { letters.join("+") },
                if letters.len() > 1 { 0 } else { 2 },
            )
        }
        Term::Star(_) => (all(2, "")? + "*", 1),
        Term::Plus(_) => (all(2, "").map(|own: String| format!("{own}{own}*"))?, 1),
        Term::Optional(_) => (all(0, "")? + "+!", 0),
        Term::Concat(_) => (all(1, "")?, 1),
        Term::Union(_) => (all(0, "+")?, 0),
        Term::Complement(_) | Term::Intersection(_) => {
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
pub fn write(object: &Object, ascii: bool) -> Result<(String, Vec<String>)> {
    let mut writer = Writer { object, ascii, body: String::new(), losses: Vec::new() };
    let kind = match object {
        Object::Automaton(automaton) => writer.automaton(automaton).map(|()| "fa")?,
        Object::Pushdown(pushdown) => writer.pushdown(pushdown).map(|()| "pda")?,
        Object::Turing(turing) => writer.turing(turing).map(|()| "turing")?,
        Object::Grammar(grammar) => writer.grammar(grammar).map(|()| "grammar")?,
        Object::Regex(regex) => {
            let text = expression(&regex.expr, &regex.alphabet, 0)?;
            writer.losses.extend(
                text.contains('∅')
                    .then(|| "JFLAP has no sign for the empty language, and may take ∅ for a letter".into()),
            );
            writer.body = format!("\t{}\n", writer.element("expression", &text)?);
            "re"
        }
        Object::Transducer(machine) => {
            let states = &machine.states;
            writer.check_letters(&states.alphabet)?;
            let has_finals = states.finals.count_ones(..) < states.len();
            writer.losses.extend(
                has_finals
                    .then(|| "JFLAP's Mealy machines have no final states, and may stop anywhere".into()),
            );
            writer.states(
                states,
                has_finals,
                (states.initial.len() > 1).then_some(&[("read", ""), ("transout", "")]),
            )?;
            for rule in &machine.rules {
                let read: String = rule.label.input.iter().map(|&a| states.alphabet.name(a)).collect();
                writer.transition(
                    rule.from,
                    rule.to,
                    &[("read", &read), ("transout", &rule.label.output)],
                )?;
            }
            "mealy"
        }
        other => return Err(cannot(other.describe())),
    };
    let tapes = match object {
        Object::Turing(turing) if turing.tapes() > 1 => format!("\t<tapes>{}</tapes>\n", turing.tapes()),
        _ => String::new(),
    };
    let body = if ["re", "grammar"].contains(&kind) {
        writer.body
    } else {
        format!("\t<automaton>\n{}\t</automaton>\n", writer.body)
    };
    Ok((
        format!(
            "<?xml version=\"1.0\" \
             encoding=\"UTF-8\"?>\n<structure>\n\t<type>{kind}</type>\n{tapes}{body}</structure>\n"
        ),
        writer.losses,
    ))
}
