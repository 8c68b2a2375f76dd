//! The pumping lemma as a game (after Amarilli 2.6–2.7). The defender claims that a language is
//! regular and plays the lemma's "there is"; the attacker plays its "for all". The program plays
//! the other side perfectly, by trying every reply.

use serde_json::json;

use crate::job::Controls;
use crate::legacy::old_prelude::*;
use crate::model::Alphabet;

pub const ENTRY: Entry = Entry {
    name: "pumping-game",
    title: "The pumping game",
    chapter: Chapter::Pumping,
    summary: "Prove a language not regular, or try to defend it",
    keywords: "jeu lemme de pompage non reconnaissable non régulier adversaire palindromes carrés",
    inputs: &[],
    options: &[
        Opt::text("language", "anbn, palindromes, ww or squares").or("anbn"),
        Opt::text("side", "Your side: attacker or defender").or("attacker"),
        Opt::text("own-word", "A word of your own to attack with").or(""),
    ],
    examples: &["game-anbn", "game-palindromes", "game-ww", "game-squares"],
    controls: Controls::Game,
    run: |job, trace| {
        let language = &LANGUAGES[job.old_one_of("language", &LANGUAGES.map(|language| language.name))?];
        let own = job.read(old_named("own-word"), &Alphabet::default(), trace, |reader, typed| {
            reader.of_characters(typed)
        })?;
        let own = own.trim();
        let is_member = own.bytes().all(|letter| matches!(letter, b'a' | b'b')) && (language.contains)(own);
        if !(own.is_empty() || (is_member && (BOUNDS[USUAL_BOUND]..=LONGEST_WORD).contains(&own.len()))) {
            let cure = format!("play a word of L with {} to {LONGEST_WORD} letters", BOUNDS[USUAL_BOUND]);
            return Err(Error::bad(format!("`{}` cannot be played", prose::clipped(own, 30))).cure(cure));
        }
        play(language, job.old_one_of("side", &["attacker", "defender"])? == 0, own, trace)
    },
    ..Entry::ON_A_LANGUAGE
};

struct Language {
    name: &'static str,
    definition: &'static str,
    contains: fn(&str) -> bool,
    /// A word with which the attacker wins against a bound.
    trump: fn(usize) -> String,
}

const LANGUAGES: [Language; 4] = [
    Language {
        name: "anbn",
        definition: "aⁿbⁿ",
        contains: |word| word == "a".repeat(word.len() / 2) + &"b".repeat(word.len() / 2),
        trump: |n| "a".repeat(n) + &"b".repeat(n),
    },
    Language {
        name: "palindromes",
        definition: "the palindromes",
        contains: |word| word.chars().eq(word.chars().rev()),
        trump: |n| format!("{0}b{0}", "a".repeat(n)),
    },
    Language {
        name: "ww",
        definition: "the words ww",
        contains: |word| word[..word.len() / 2] == word[word.len() / 2..],
        trump: |n| format!("{0}b{0}b", "a".repeat(n)),
    },
    Language {
        name: "squares",
        definition: "the words aⁿ with n a square",
        contains: |word| !word.contains('b') && word.len().isqrt().pow(2) == word.len(),
        trump: |n| "a".repeat(n * n),
    },
];

const BOUNDS: [usize; 5] = [2, 3, 4, 5, 6];
const USUAL_BOUND: usize = 2;
const EXPONENTS: usize = 5;
const LONGEST_WORD: usize = 200;
const WORDS_OFFERED: usize = 24;

/// Where y starts and ends.
type Split = (usize, usize);

fn splits(bound: usize) -> Vec<Split> {
    (0..bound).flat_map(|start| (start + 1..=bound).map(move |end| (start, end))).collect()
}

fn pumped(word: &str, (start, end): Split, exponent: usize) -> String {
    [&word[..start], &word[start..end].repeat(exponent), &word[end..]].concat()
}

impl Language {
    /// The exponents that lead out of the language.
    fn escapes(&self, word: &str, split: Split) -> impl Iterator<Item = usize> {
        (0..EXPONENTS).filter(move |&exponent| !(self.contains)(&pumped(word, split, exponent)))
    }

    /// Some words of the language that are long enough, the trump among them.
    fn words(&self, bound: usize) -> Vec<String> {
        let spell = |length: usize, bits: usize| {
            (0..length).rev().map(|bit| if bits >> bit & 1 == 0 { 'a' } else { 'b' }).collect::<String>()
        };
        let of_length = |length: usize| {
            (0..if length <= 12 { 1 << length } else { 1 }).map(move |bits| spell(length, bits))
        };
        let mut words: Vec<String> = (bound..=(bound + 2).pow(2))
            .flat_map(of_length)
            .filter(|word| (self.contains)(word))
            .take(WORDS_OFFERED)
            .collect();
        words.extend(Some((self.trump)(bound)).filter(|trump| !words.contains(trump)));
        words
    }
}

struct Game {
    language: &'static Language,
    user_attacks: bool,
    /// The moves made so far, and the ones on offer.
    bound: Option<usize>,
    word: Option<String>,
    split: Option<Split>,
    exponent: Option<usize>,
    offers: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    /// The user is to make the move of this line, and might make this one.
    Ask(usize, usize),
    Played(usize),
    Done,
}

fn play(
    language: &'static Language,
    user_attacks: bool,
    own_word: &str,
    trace: &mut Trace,
) -> Result<Outcome> {
    let mut game = Game {
        language,
        user_attacks,
        bound: None,
        word: None,
        split: None,
        exponent: None,
        offers: Vec::new(),
    };
    trace.step(Event::Played(0), &game)?;
    let bound =
        BOUNDS[game.pick(1, BOUNDS.map(|bound| format!("N = {bound}")).into(), USUAL_BOUND, trace)?];
    game.bound = Some(bound);
    trace.step(Event::Played(1), &game)?;

    let own_word = Some(own_word.to_owned()).filter(|word| user_attacks && !word.is_empty());
    let words: Vec<String> = own_word.clone().into_iter().chain(language.words(bound)).collect();
    let best = own_word.unwrap_or_else(|| (language.trump)(bound));
    let trump = words.iter().position(|word| *word == best).unwrap_or(0);
    let word = &words[game.pick(2, words.clone(), trump, trace)?];
    game.word = Some(word.clone());
    trace.step(Event::Played(2), &game)?;

    let splits = splits(bound);
    let safest =
        (0..splits.len()).min_by_key(|&index| language.escapes(word, splits[index]).count()).unwrap_or(0);
    let split =
        splits[game.pick(3, splits.iter().map(|&split| show_split(word, split)).collect(), safest, trace)?];
    game.split = Some(split);
    trace.step(Event::Played(3), &game)?;

    let offers = (0..EXPONENTS).map(|exponent| format!("i = {exponent}")).collect();
    let exponent = game.pick(4, offers, language.escapes(word, split).next().unwrap_or(2), trace)?;
    game.exponent = Some(exponent);
    trace.conclude(Event::Done, &game)?;
    let (result, winner) =
        (pumped(word, split, exponent), if game.attacker_wins() { "attacker" } else { "defender" });
    let fields = json!({"bound": bound, "word": word, "x": word[..split.0], "y": word[split.0..split.1], "z": word[split.1..], "exponent": exponent, "pumped": result, "winner": winner});
    Ok(Outcome::stating(game.tell(Event::Done).1, fields))
}

fn show_split(word: &str, (start, end): Split) -> String {
    format!(
        "x = {}, y = {}, z = {}",
        prose::or_epsilon(&word[..start]),
        &word[start..end],
        prose::or_epsilon(&word[end..])
    )
}

impl Game {
    /// The defender makes the odd moves.
    fn is_users(&self, line: usize) -> bool {
        line.is_multiple_of(2) == self.user_attacks
    }

    /// The `best` move, unless it is the user's turn and they pick another.
    fn pick(&mut self, line: usize, offers: Vec<String>, best: usize, trace: &mut Trace) -> Result<usize> {
        trace.round();
        self.offers = offers;
        if self.is_users(line) {
            trace.choose_or(best, self.offers.len(), |index| Event::Ask(line, index), self)
        } else {
            Ok(best)
        }
    }

    fn attacker_wins(&self) -> bool {
        self.result().is_some_and(|word| !(self.language.contains)(&word))
    }

    fn result(&self) -> Option<String> {
        Some(pumped(self.word.as_ref()?, self.split?, self.exponent?))
    }

    fn player(&self, line: usize) -> &'static str {
        if self.is_users(line) {
            "You"
        } else if line.is_multiple_of(2) {
            "The attacker"
        } else {
            "The defender"
        }
    }

    fn draw_word(scene: &mut Scene, title: &str, word: &str, y: Option<Split>, bound: usize) {
        let part =
            |index: usize| y.map(|(start, end)| usize::from(index >= start) + usize::from(index >= end));
        let group = |index: usize| part(index).map(|part| [4, 3, 2][part]);
        let under = |index: usize| {
            part(index).map_or(if index < bound { "▲" } else { "" }, |part| ["x", "y", "z"][part])
        };
        scene
            .strips(title, word.len(), 0)
            .strip("", |index| cell(&word[index..=index]).group(group(index)))
            .strip("", |index| cell(under(index)).group(group(index)));
    }
}

impl Show for Game {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "the defender names a bound N",
            "the attacker picks a word of L with N letters or more",
            "the defender splits it as xyz, y ≠ ε, |xy| ≤ N",
            "the attacker picks i, and wins if xyⁱz is not in L",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (bound, word, language) =
            (self.bound.unwrap_or(0), self.word.as_deref().unwrap_or_default(), self.language);
        let chose = |line| {
            format!("{} {}", self.player(line), if self.is_users(line) { "choose" } else { "chooses" })
        };
        match event {
            Event::Played(0) => (
                1,
                format!(
                    "L is {}. If it were regular, the defender could always win; so a sure way to win for \
                     the attacker proves that it is not. You {}.",
                    language.definition,
                    if self.user_attacks { "attack" } else { "defend" }
                ),
            ),
            Event::Ask(1, _) => {
                (1, "Your move: claim that L has an automaton with N states. Which N?".into())
            }
            Event::Ask(2, _) => (
                2,
                format!(
                    "Your move: y will be within the first {bound} letters of your word. Pick or type one: \
                     which is spoilt by any change there?"
                ),
            ),
            Event::Ask(3, _) => (
                3,
                format!(
                    "Your move: which part of the first {bound} letters of {word} can be repeated or \
                     dropped without leaving L?"
                ),
            ),
            Event::Ask(..) => (4, "Your move: how many copies of y take the word out of L?".into()),
            Event::Played(1) => (
                1,
                format!(
                    "{} N = {bound}: an automaton with {bound} states would repeat one within the first \
                     {bound} letters of any word.",
                    chose(1)
                ),
            ),
            Event::Played(2) => (
                2,
                format!(
                    "{} {word}, which is in L and has {}. The cycle must lie within the first {bound}.",
                    chose(2),
                    counted(word.len(), "letter")
                ),
            ),
            Event::Played(_) => (
                3,
                format!(
                    "{} {}: the claim is that y is a cycle of the automaton.",
                    chose(3),
                    show_split(word, self.split.unwrap_or((0, 1)))
                ),
            ),
            Event::Done => {
                let (result, split) = (self.result().unwrap_or_default(), self.split.unwrap_or((0, 1)));
                let is_sure =
                    splits(bound).into_iter().all(|split| language.escapes(word, split).next().is_some());
                let moral = match (self.attacker_wins(), language.escapes(word, split).next()) {
                    (true, _) if is_sure => "the attacker wins. No other split would have held.".into(),
                    (true, _) => "the attacker wins, though another split would have held.".into(),
                    (false, Some(better)) => {
                        format!("the defender wins, though i = {better} would have won.")
                    }
                    (false, None) => format!(
                        "the defender wins. That proves nothing about L: {} was the word to play.",
                        (language.trump)(bound)
                    ),
                };
                (
                    4,
                    format!(
                        "With i = {}, the word is {}, which is {}in L: {moral}",
                        self.exponent.unwrap_or(0),
                        prose::clipped(prose::or_epsilon(&result), 44),
                        if self.attacker_wins() { "not " } else { "" }
                    ),
                )
            }
        }
    }

    fn option(&self, event: Event) -> String {
        if let Event::Ask(_, index) = event { self.offers[index].clone() } else { String::new() }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let word = self.word.as_deref().unwrap_or_default();
        let moves = [
            self.bound.map(|bound| format!("N = {bound}")),
            self.word.clone(),
            self.split.map(|split| show_split(word, split)),
            self.exponent.map(|exponent| format!("i = {exponent}")),
        ];
        let line = |index: usize| {
            let made = moves[index]
                .clone()
                .map(|made| cell(made).role(Role::New.when(event == Event::Played(index + 1))));
            let pending = if matches!(event, Event::Ask(line, _) if line == index + 1) {
                cell("?").role(Role::Current)
            } else {
                cell("")
            };
            vec![faint(format!("{:14}", self.player(index + 1))), made.unwrap_or(pending)]
        };
        scene.list(format!("L is {}", self.language.definition), moves.len(), 0, line).rank(Rank::Main);
        Self::draw_word(scene, "Word", word, self.split, self.bound.unwrap_or(0));
        let y = self
            .split
            .zip(self.exponent)
            .map(|((start, end), exponent)| (start, start + (end - start) * exponent));
        Self::draw_word(scene, "Pumped", &self.result().unwrap_or_default(), y, 0);
        if event == Event::Done {
            scene.verdict(self.attacker_wins() == self.user_attacks);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn the_attacker_has_a_sure_win_against_every_bound() {
        for (language, bound) in LANGUAGES.iter().flat_map(|language| BOUNDS.map(|bound| (language, bound))) {
            assert!(
                language.words(bound).iter().all(|word| word.len() >= bound && (language.contains)(word))
            );
            assert!(
                splits(bound)
                    .into_iter()
                    .all(|split| language.escapes(&(language.trump)(bound), split).next().is_some()),
                "{}",
                language.name
            );
        }
    }

    #[test]
    fn the_languages_are_the_named_ones() {
        let members = |index: usize| {
            ab_words(4)
                .into_iter()
                .filter(|word| (LANGUAGES[index].contains)(word))
                .collect::<Vec<_>>()
                .join(" ")
        };
        assert_eq!([0, 2, 3].map(members), [" ab aabb", " aa bb aaaa abab baba bbbb", " a aaaa"]);
        assert_eq!(members(1), " a b aa bb aaa aba bab bbb aaaa abba baab bbbb");
    }
}
