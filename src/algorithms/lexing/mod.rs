//! Lexing (Bertrand, "Analyse lexicale"): at each place the longest token is taken, and of equally long
//! ones the first listed. Both algorithms run one DFA for all the tokens.

pub mod naive;
pub mod table;

use std::ops::Range;
use std::sync::Arc;

use serde_json::json;

use crate::algorithms::automata::determinize::subsets_of;
use crate::engine::PaneBuilder;
use crate::legacy::old_prelude::*;
use crate::model::{Alphabet, Letter, Lexer, Text};
use crate::views;

const ON_A_LEXER: Entry = Entry {
    chapter: Chapter::Lexing,
    inputs: &[Kind::Lexer],
    options: &[Opt::TEXT.help("The text to cut into tokens")],
    ..Entry::ON_A_LANGUAGE
};

/// The DFA, and the tokens that it has cut so far.
struct Scanner<'a> {
    lexer: &'a Lexer,
    text: &'a Text,
    /// Partial: it has no state from which no token can be finished.
    dfa: Automaton,
    /// For each state, the token that wins there.
    accepts: Vec<Option<usize>>,
    /// The text's letters in order, each with its symbol.
    symbols: Vec<(Letter, Option<Symbol>)>,
    /// Each token's kind, and where it ends.
    tokens: Vec<(u32, u32)>,
}

fn lex(job: &Job, trace: &mut Trace, cut: fn(&mut Scanner, &mut Trace) -> Result<()>) -> Result<Outcome> {
    let Object::Lexer(lexer) = job.object() else { unreachable!("the catalogue admits only lexers") };
    let text = Arc::new(Text::new(job.old_text("text")?));
    let mut scanner = Scanner::new(job, lexer, &text, trace)?;
    cut(&mut scanner, trace)?;
    let stuck = Some(scanner.end()).filter(|&end| end < text.len());
    let complaint = stuck.map(|_| scanner.tell_done());
    let (names, tokens): (Vec<String>, _) =
        (lexer.tokens.iter().map(|token| token.name.clone()).collect(), scanner.tokens);
    let (count, text) = (tokens.len(), text.clone());
    let pairs = Arc::new(move || {
        let starts = [0].into_iter().chain(tokens.iter().map(|token| token.1));
        tokens
            .iter()
            .zip(starts)
            .map(|(&(kind, end), start)| {
                [names[kind as usize].clone(), text.spell(start as usize..end as usize)]
            })
            .collect::<Vec<_>>()
    });
    let shared = pairs.clone();
    let lines = move || {
        let rows: Vec<Vec<String>> =
            shared().into_iter().map(|[name, text]| vec![name, prose::word(&text, usize::MAX)]).collect();
        prose::aligned(&rows) + complaint.as_deref().unwrap_or_default()
    };
    Ok(Outcome::lazy(lines, move || json!({ "tokens": pairs(), "position": stuck.map(|at| at + 1) }))
        .old_verdict("accepted", stuck.is_none())
        .size("tokens", count))
}

impl<'a> Scanner<'a> {
    fn new(job: &Job, lexer: &'a Lexer, text: &'a Text, trace: &mut Trace) -> Result<Self> {
        // `.` and `[^…]` speak of the text's letters too.
        let letters = text.alphabet();
        let alphabet =
            lexer.alphabet.union(&Alphabet::new(letters.iter().map(|&letter| text.character(letter))));
        let (mut owners, mut initial, mut finals, mut transitions) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (index, token) in lexer.tokens.iter().enumerate() {
            let regex = Object::Regex(token.regex.clone()).widened(&alphabet);
            let nfa = trace.quietly(|trace| job.nfa_of(&regex, trace))?;
            let (nfa, first) = (nfa.restricted(&nfa.reversed().accessible()), owners.len());
            owners.extend(nfa.states().map(|q| nfa.is_final(q).then_some(index)));
            initial.extend(nfa.initial.iter().map(|q| first + q));
            finals.extend(nfa.finals.ones().map(|q| first + q));
            transitions.extend(nfa.transitions().map(|(p, a, q)| (first + p, a, first + q)));
        }
        let union =
            Automaton::new(alphabet.clone(), Names::numbered(owners.len()), initial, finals, transitions);
        let why = "One DFA runs all the tokens' automata at once.";
        let (draft, subsets) = trace.phase("the DFA", why, |trace| subsets_of(&union, true, trace))?;
        Ok(Self {
            lexer,
            text,
            dfa: draft.finish(Names::computed(subsets.len(), prose::capital)),
            accepts: (0..subsets.len()).map(|x| subsets.members(x).filter_map(|q| owners[q]).min()).collect(),
            symbols: letters
                .into_iter()
                .map(|letter| (letter, alphabet.find(&text.character(letter).to_string())))
                .collect(),
            tokens: Vec::new(),
        })
    }

    #[inline]
    fn symbol(&self, at: usize) -> Option<Symbol> {
        let letter = self.text.get(at)?;
        self.symbols[self.symbols.partition_point(|own| own.0 < *letter)].1
    }

    #[inline]
    fn next(&self, q: State, at: usize) -> Option<State> {
        self.dfa.targets(q, self.symbol(at)?).next()
    }

    /// Where the next token starts.
    fn end(&self) -> usize {
        self.tokens.last().map_or(0, |token| token.1 as usize)
    }

    fn emit(&mut self, token: usize, end: usize) {
        self.tokens.push((token as u32, end as u32));
    }

    fn name(&self, token: usize) -> &str {
        &self.lexer.tokens[token].name
    }

    fn extent(&self, index: usize) -> Range<usize> {
        index.checked_sub(1).map_or(0, |before| self.tokens[before].1 as usize)..self.tokens[index].1 as usize
    }

    /// `x1 as id`.
    fn show_last(&self) -> String {
        let index = self.tokens.len() - 1;
        format!("{} as {}", self.text.show(self.extent(index)), self.name(self.tokens[index].0 as usize))
    }

    fn tell_done(&self) -> String {
        let (text, at) = (self.text, self.end());
        if at == text.len() {
            return format!("The text is cut into {}.", counted(self.tokens.len(), "token"));
        }
        let lines = text[..at].split(|&letter| letter == Text::letter('\n'));
        let (line, column) = lines.enumerate().last().map_or((0, 0), |(line, before)| (line, before.len()));
        format!(
            "No token matches at position {} (line {}, column {}), where the text reads {}.",
            at + 1,
            line + 1,
            column + 1,
            text.show_up_to(at..text.len(), 12)
        )
    }

    /// The text, cut into the tokens so far.
    fn draw_text<'s>(&self, scene: &'s mut Scene, head: Option<usize>, is_done: bool) -> PaneBuilder<'s> {
        if is_done {
            scene.verdict(self.end() == self.text.len());
        }
        let role =
            |at| Role::Current.when(head == Some(at)).or(Role::Rejected.when(is_done && at == self.end()));
        views::text_row(scene, "Text", self.text, head.unwrap_or(self.end()), role).strip("", |at| {
            let index = self.tokens.partition_point(|token| token.1 as usize <= at);
            match self.tokens.get(index) {
                Some(token) => views::underline(&self.extent(index), at).group(token.0 as usize),
                None => cell(if is_done && at == self.end() && !self.text.is_empty() { "✗" } else { "" })
                    .role(Role::Rejected),
            }
        })
    }

    fn draw_tokens(&self, scene: &mut Scene, has_new: bool) {
        let last = self.tokens.len().saturating_sub(1);
        scene.list("Tokens", self.tokens.len(), last, |index| {
            let kind = self.tokens[index].0 as usize;
            vec![
                cell(self.name(kind)).group(kind).role(Role::New.when(has_new && index == last)),
                faint(": "),
                cell(self.text.show_up_to(self.extent(index), 12)),
            ]
        });
    }

    fn draw_dfa(&self, scene: &mut Scene, q: Option<State>) {
        Picture::of(&self.dfa)
            .states(|p| Role::Current.when(q == Some(p)))
            .groups(|p| self.accepts[p])
            .focus(q.unwrap_or(0), 0)
            .diagram(scene, "DFA");
    }
}

pub fn draw_rules<'s>(scene: &'s mut Scene, lexer: &Lexer, lit: Option<usize>) -> PaneBuilder<'s> {
    scene.list("Rules", lexer.tokens.len(), lit.unwrap_or(0), |index| {
        let token = &lexer.tokens[index];
        vec![
            cell(&token.name).group(index).role(Role::Current.when(lit == Some(index))),
            faint(" ← "),
            cell(prose::word(&token.source, 24)),
        ]
    })
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn a_programmers_shorthands_work_or_are_refused() {
        let lexer = |token: &str| format!("kind: lexer\ntokens: [[t, '{token}']]");
        for (token, text) in
            [(r"\d+\.[\d_]", "12._"), (r"\w\s\S\x41\x2a", "_\t-A*"), (r"\$|$x", "$"), (r"a\s{2}", "a \t")]
        {
            assert_eq!(json_from("lex", &[&lexer(token)], &[("text", text)])["tokens"], json!([["t", text]]));
        }
        for token in [r"\bif", "^a", "#.*$", "a$|b"] {
            assert!(
                crate::formats::Reading::default()
                    .text(&lexer(token), "")
                    .unwrap_err()
                    .cause
                    .contains("a token has no")
            );
        }
    }

    #[test]
    fn bertrands_two_principles() {
        let found = json_from("lex", &["example:c-lexer"], &[("text", "int int2=12;")]);
        assert_eq!(
            found["tokens"],
            json!([
                ["int", "int"],
                ["space", " "],
                ["id", "int2"],
                ["equals", "="],
                ["number", "12"],
                ["end", ";"]
            ])
        );
    }

    #[test]
    fn text_that_no_token_matches_gets_its_position() {
        let outcome = outcome_from("naive-lex", &["example:c-lexer"], &[("text", "a\nb é")]);
        assert_eq!(
            (outcome.verdict, &(outcome.fields)()["position"]),
            (Some(crate::job::Verdict::No(crate::job::Claim::Accepted)), &json!(5))
        );
        assert!((outcome.text)().contains("position 5 (line 2, column 3)"));
    }

    #[test]
    fn only_the_naive_way_is_quadratic() {
        let text = "a".repeat(200);
        let steps = |name| steps_from(name, &["example:never-a-b"], &[("text", &text)]);
        assert!(steps("naive-lex") > 200 * 200 / 2 && steps("lex") < 3 * 200);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn both_agree_with_trying_each_length(mut tokens in prop::collection::vec(expressions(true), 1..4), text in "[ab]{0,6}") {
            tokens.iter_mut().for_each(|regex| regex.syntax = crate::model::Syntax::Posix);
            let rules: Vec<_> = tokens.iter().enumerate().map(|(index, regex)| [index.to_string(), regex.text()]).collect();
            let (languages, mut rest, mut expected) = (tokens.iter().map(denoted).collect::<Vec<_>>(), text.as_str(), Vec::new());
            while let Some((end, kind)) = (1..=rest.len()).rev().find_map(|end| Some((end, languages.iter().position(|words| words.iter().any(|word| *word == rest[..end]))?))) {
                expected.push([kind.to_string(), rest[..end].into()]);
                rest = &rest[end..];
            }
            for name in ["lex", "naive-lex"] {
                let found = json_from(name, &[&json!({ "kind": "lexer", "tokens": rules }).to_string()], &[("text", &text)]);
                prop_assert_eq!((&found["tokens"], &found["accepted"]), (&json!(expected), &json!(rest.is_empty())));
            }
        }
    }
}
