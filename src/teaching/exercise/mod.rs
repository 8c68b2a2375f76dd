//! Random inputs that suit an algorithm. A seed keeps its exercise from release to release, so the order of
//! the draws is fixed.

mod copy;
mod texts;
mod twins;

use std::collections::BTreeMap;

use fastrand::Rng;

use super::Launch;
use crate::algorithms::{DECOMPOSE, GENERATE, TO_COMB};
use crate::engine::Trace;
use crate::formats::{Input, Reading, examples};
use crate::job::{Dice, Entry, Job, RandomInput};
use crate::model::{Alphabet, Document, Error, Kind, Limits, Object, Result};

/// Short enough to finish.
const LONGEST_EXERCISE: u64 = 70;
const TRIES: usize = 400;
/// A try that takes more is of no use, and must not hold up the others.
const MOST_STEPS: u64 = 20_000;
const MOST_STATES: usize = 2000;

/// What an algorithm makes of a random input, for the kinds that are only sound if they are built.
fn built(entry: &'static Entry, input: Document, reading: &Reading) -> Result<Option<Object>> {
    let job = Job::new(entry, vec![input], BTreeMap::new());
    let outcome = job.run(&mut Trace::unwatched(reading.limits))?;
    Ok(outcome.object().or_else(|| (outcome.file)()))
}

/// A decomposition of `graph`. One in two that are to be checked has lost a vertex of a bag.
fn decomposition(
    entry: &Entry,
    graph: Document,
    random: &mut Rng,
    reading: &Reading,
) -> Result<Option<Object>> {
    let mut object = built(&DECOMPOSE, graph, reading)?;
    let is_spoilt = random.bool() && entry.random_input == RandomInput::SpoiltDecomposition;
    if is_spoilt && let Some(Object::Decomposition(decomposition)) = &mut object {
        let bag = random.usize(..decomposition.bags.len());
        let place = random.usize(..decomposition.bags[bag].len());
        decomposition.bags[bag].remove(place);
    }
    Ok(object)
}

/// A word of the language, or for one that is not `wanted` a word that is one letter from it. Words drawn
/// blindly would nearly all be rejected at once.
fn near_word(input: &Document, is_wanted: bool, random: &mut Rng, reading: &Reading) -> Option<String> {
    let job = Job::new(&GENERATE, vec![input.clone()], [("first".into(), "24".into())].into());
    let listed =
        (job.run(&mut Trace::unwatched(Limits { steps: MOST_STEPS, ..reading.limits })).ok()?.fields)();
    let alphabet = input.object.alphabet();
    let words =
        listed["words"].as_array()?.iter().filter_map(|word| Some(alphabet.read(word.as_str()?).letters));
    let mut word = random.choice(words.filter(|word| (3..=6).contains(&word.len())).collect::<Vec<_>>())?;
    let place = random.usize(..word.len());
    word[place] = (word[place] + usize::from(!is_wanted)) % alphabet.len();
    Some(alphabet.spell(&word))
}

/// An automaton whose states have twins, or the partner of a `first` one.
fn with_twins(
    wanted: RandomInput,
    first: Option<&Document>,
    random: &mut Rng,
    reading: &Reading,
) -> Result<Option<Document>> {
    let small = reading.text(&examples::random_automaton(random.usize(2..=3), random.u64(..)), "")?;
    let Object::Automaton(model) = &first.unwrap_or(&small).object else { return Ok(None) };
    let make = if first.is_some() { twins::partner } else { twins::doubled };
    Ok(Some(Document::of(Object::Automaton(make(model, wanted, random)))))
}

/// A random value for the input at `index`, which may depend on the `first` one. None if its kind has none.
fn random_document(
    entry: &Entry,
    index: usize,
    first: &Document,
    random: &mut Rng,
    reading: &Reading,
) -> Result<Option<Document>> {
    let kind = entry.inputs[index];
    if kind == Kind::Decomposition {
        let graph = if index > 0 { first.clone() } else { reading.text(&texts::graph(random), "")? };
        Ok(decomposition(entry, graph, random, reading)?.map(Document::of))
    } else if let (1, Object::Automaton(original)) = (index, &first.object)
        && matches!(entry.random_input, RandomInput::RenamedCopy | RandomInput::MergedCopy)
    {
        Ok(Some(Document::of(Object::Automaton(copy::of(original, entry.random_input, random)))))
    } else if matches!(entry.random_input, RandomInput::DfaWithTwins | RandomInput::NfaWithTwins) {
        with_twins(entry.random_input, (index > 0).then_some(first), random, reading)
    } else if entry.random_input == RandomInput::CombAutomaton {
        let dfa = reading.text(&examples::random_automaton(3, random.u64(..)), "")?;
        Ok(built(&TO_COMB, dfa, reading)?.map(Document::of))
    } else {
        texts::of_kind(kind, entry.random_input, random).map(|text| reading.text(&text, "")).transpose()
    }
}

fn random_options(
    entry: &Entry,
    input: &Document,
    is_yes_wanted: bool,
    random: &mut Rng,
    reading: &Reading,
) -> BTreeMap<String, String> {
    let object = &input.object;
    let has_letters = !matches!(object, Object::Blank(_)) && !object.alphabet().is_empty();
    let letters = if has_letters { object.alphabet() } else { &Alphabet::parse("ab") };
    let near_word = |random: &mut Rng| {
        if Kind::Generative.admits(object) { near_word(input, is_yes_wanted, random, reading) } else { None }
    };
    let mut dice = Dice { random, letters, near_word: &near_word };
    let mut options = BTreeMap::new();
    for option in entry.options {
        if let Some(draw) = option.random {
            options.insert(option.name.to_owned(), draw(&mut dice));
        }
    }
    options
}

/// What cannot be made up is taken from one of the algorithm's examples. None if that is everything.
fn attempt(
    entry: &'static Entry,
    label: &str,
    is_yes_wanted: bool,
    random: &mut Rng,
    reading: &Reading,
) -> Result<Option<Launch>> {
    if entry.examples.is_empty() {
        return Ok(None);
    }
    let example = reading.example(entry.examples[random.usize(..entry.examples.len())])?;
    let mut inputs = reading.with_partner(vec![example], entry.inputs.len())?;
    let mut has_random_input = false;
    for index in 0..entry.inputs.len().min(inputs.len()) {
        if let Some(document) = random_document(entry, index, &inputs[0].document, random, reading)? {
            let options = inputs[index].document.options.clone();
            inputs[index] = Input::new(label, Document { options, ..document });
            has_random_input = true;
        }
    }
    let options = random_options(entry, &inputs[0].document, is_yes_wanted, random, reading);
    if entry.inputs.is_empty() {
        inputs[0].label = label.into();
        inputs[0].document.description = None;
    }
    Ok((has_random_input || !options.is_empty()).then(|| Launch::new(entry, inputs, options)))
}

/// The greater is the better, and the length counts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    has_good_length: bool,
    has_wanted_answer: bool,
}

/// None for an exercise that fails or has warnings.
fn merit(exercise: &Launch, is_yes_wanted: bool, reading: &Reading) -> Option<Merit> {
    let mut trace = Trace::unwatched(Limits { steps: MOST_STEPS, states: MOST_STATES, ..reading.limits });
    let outcome = exercise.job().run(&mut trace).ok()?;
    if !trace.warnings.is_empty() || exercise.inputs.iter().any(|input| !input.document.warnings.is_empty()) {
        return None;
    }
    Some(Merit {
        has_good_length: (exercise.entry.least_exercise_steps..=LONGEST_EXERCISE).contains(&trace.steps()),
        has_wanted_answer: outcome.answer().is_none_or(|answer| answer == is_yes_wanted),
    })
}

/// The random input that a seed stands for.
pub fn exercise(entry: &'static Entry, seed: u64, reading: &Reading) -> Result<Launch> {
    choose(entry, seed, reading).map(|chosen| chosen.launch)
}

/// An exercise, and the work that it took.
pub struct Chosen {
    pub launch: Launch,
    pub tries: usize,
}

/// Of several tries, the first of a good length, whose answer is yes for two seeds in three; or else the
/// nearest to that.
pub fn choose(entry: &'static Entry, seed: u64, reading: &Reading) -> Result<Chosen> {
    let mut random = Rng::with_seed(seed);
    let label = format!("exercise {seed}");
    let is_yes_wanted = random.u8(..3) > 0;
    let mut best = None;
    let mut best_merit = None;
    for tries in 1..=TRIES {
        let Some(exercise) = attempt(entry, &label, is_yes_wanted, &mut random, reading)? else { break };
        let merit = merit(&exercise, is_yes_wanted, reading);
        if merit == Some(Merit { has_good_length: true, has_wanted_answer: true }) {
            return Ok(Chosen { launch: exercise, tries });
        }
        if merit > best_merit {
            best = Some(exercise);
            best_merit = merit;
        }
    }
    best.map(|launch| Chosen { launch, tries: TRIES }).ok_or_else(|| {
        Error::bad(format!("there is no random exercise for {}", entry.name))
            .cure("practise on an example, or on your own input")
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::find;
    use crate::testing::entries;

    fn spelt(entry: &'static Entry, seed: u64) -> Option<String> {
        let launch = exercise(entry, seed, &Reading::default()).ok()?;
        Some(format!(
            "{:?} {}",
            launch.options,
            crate::formats::yaml::write(&launch.inputs[0].document, false)
        ))
    }

    #[test]
    fn a_seed_decides_the_exercise() {
        for name in ["determinize", "hopcroft", "glushkov", "kmp", "cyk", "run-turing", "run-tree", "color"] {
            let [first, again, other] = [1, 1, 2].map(|seed| spelt(find(name).unwrap(), seed).unwrap());
            assert!(first == again && first != other, "{name}");
        }
    }

    #[test]
    fn the_answer_is_now_yes_and_now_no() {
        for name in ["run-tree", "run-pushdown", "run-counters", "ll1-table", "ll1", "slr", "cyk", "earley"] {
            let is_yes = |&seed: &u64| {
                let job = exercise(find(name).unwrap(), seed, &Reading::default()).unwrap().job();
                job.run(&mut Trace::unwatched(Limits::default())).unwrap().answer().unwrap()
            };
            let count = (1..=12).filter(is_yes).count();
            assert!((4..=11).contains(&count), "{name}: {count}");
        }
    }

    /// FNV-1a, which no update of a library can change.
    fn fingerprint(text: &str) -> u32 {
        text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    }

    /// A new algorithm adds its line to `seeds.txt`. An old line never changes.
    #[test]
    fn every_algorithm_but_the_game_has_exercises_and_a_seed_keeps_its_own() {
        let line = |entry: &'static Entry| {
            let exercises: String = (1..=4).map(|seed| spelt(entry, seed).expect(entry.name)).collect();
            format!("{} {:08x}", entry.name, fingerprint(&exercises))
        };
        let lines = entries().filter(|entry| entry.name != "pumping-game").map(line);
        let is_pinned = |line: &String| include_str!("seeds.txt").lines().any(|pinned| pinned == line);
        let unpinned: Vec<String> = lines.filter(|line| !is_pinned(line)).collect();
        assert!(unpinned.is_empty(), "not in seeds.txt:\n{}", unpinned.join("\n"));
    }
}
