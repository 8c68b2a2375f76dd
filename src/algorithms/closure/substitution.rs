//! Images and inverse images under a morphism or a rational substitution (Bertrand; Carton §1.8.2).
//! A morphism is the substitution that gives each letter a single word, so one construction does both.

use super::product::{Operation, SIDES, product};
use crate::algorithms::automata::prepare;
use crate::algorithms::workbench::Workbench;
use crate::legacy::old_prelude::*;
use crate::model::expr::Term;
use crate::model::notation::lists;
use crate::model::{Alphabet, Expr, Regex, is_epsilon};
use crate::views;

const BASE: Entry = Entry { chapter: Chapter::Closure, examples: &["doubling"], ..Entry::ON_A_LANGUAGE };
const WORDS: &[Opt] = &[Opt::text("map", "A word for each letter, as in 'a=ab, b=ε'")];
const LANGUAGES: &[Opt] = &[Opt::text("map", "An expression for each letter, as in 'a=ab*, b=a+ε'")];

pub const MORPHISM: Entry = Entry {
    name: "morphism",
    title: "Image by a morphism",
    summary: "Replace each letter by a word",
    keywords: "morphisme image homomorphism",
    options: WORDS,
    run: |job, trace| image(job, true, trace),
    ..BASE
};

pub const INVERSE_MORPHISM: Entry = Entry {
    name: "inverse-morphism",
    title: "Inverse image by a morphism",
    summary: "Accept the words whose image is in a language",
    keywords: "morphisme inverse image réciproque preimage homomorphism",
    options: WORDS,
    run: |job, trace| preimage(job, true, trace),
    ..BASE
};

pub const SUBSTITUTION: Entry = Entry {
    name: "substitution",
    title: "Image by a substitution",
    summary: "Replace each letter by any word of a regular language",
    keywords: "substitution rationnelle image",
    options: LANGUAGES,
    examples: &["ends-with-b"],
    run: |job, trace| image(job, false, trace),
    ..BASE
};

pub const INVERSE_SUBSTITUTION: Entry = Entry {
    name: "inverse-substitution",
    title: "Inverse image by a substitution",
    summary: "Accept the words with some image in a language",
    keywords: "substitution rationnelle inverse image réciproque preimage",
    options: LANGUAGES,
    examples: &["ends-with-b"],
    run: |job, trace| preimage(job, false, trace),
    ..BASE
};

/// A letter, and what replaces it.
struct Clause {
    letter: String,
    regex: Regex,
    automaton: Automaton,
}

/// The images are read over `known` at least, and returned over one alphabet.
fn read_map(job: &Job, words_only: bool, known: &Alphabet, trace: &mut Trace) -> Result<Vec<Clause>> {
    let pairs = lists::map(job.old_text("map")?).map_err(|error| error.within("--map"))?;
    let pairs: Vec<(&str, String)> =
        pairs.iter().map(|image| (image.letter.as_str(), image.text.clone())).collect();
    let parse = |image: &str, alphabet: &Alphabet| {
        let image = if is_epsilon(image.trim()) { "" } else { image.trim() };
        Regex::parse(image, alphabet, None, trace.limits()).map_err(|error| error.within("--map"))
    };
    let alphabet = pairs
        .iter()
        .try_fold(known.clone(), |alphabet, (_, image)| Ok(alphabet.union(&parse(image, known)?.alphabet)))?;
    let regexes = pairs.iter().map(|(_, image)| parse(image, &alphabet)).collect::<Result<Vec<_>>>()?;
    let clause = |((letter, _), regex): (&(&str, String), Regex)| {
        let is_word = |expr: &Expr| {
            expr.normalised().factors().iter().all(|factor| matches!(factor.term(), Term::Letter(_)))
        };
        if words_only && !is_word(&regex.expr) {
            let cause = format!("the image of `{letter}` is not a single word");
            return Err(Error::bad(cause)
                .cure("use `substitution` or `inverse-substitution`")
                .within("--map"));
        }
        let automaton = trace.quietly(|trace| job.nfa_of(&Object::Regex(regex.clone()), trace))?;
        Ok(Clause { letter: letter.to_string(), regex, automaton })
    };
    pairs.iter().zip(regexes).map(clause).collect()
}

fn draw_map(scene: &mut Scene, map: &[Clause], current: &str) {
    scene.list(
        "Map",
        map.len(),
        map.iter().position(|clause| clause.letter == current).unwrap_or(0),
        |index| {
            let Clause { letter, regex, .. } = &map[index];
            vec![
                cell(format!("{letter} → {}", regex.show(&regex.expr)))
                    .role(Role::Current.when(letter == current)),
            ]
        },
    );
}

const IMAGE_CODE: &[&str] = &[
    "for each transition p ─x→ q:",
    "    join p to q by an automaton for x's image",
    "a letter with no image stays itself",
];

fn image(job: &Job, words_only: bool, trace: &mut Trace) -> Result<Outcome> {
    let input = job.nfa(trace)?;
    let mut map = {
        let map = lists::map(job.old_text("map")?).map_err(|error| error.within("--map"))?;
        let images: String = map.into_iter().map(|image| image.text).collect();
        read_map(job, words_only, &input.alphabet.long_symbols_in(&images), trace)?
    };
    if let Some(stray) = map.iter().find(|clause| input.alphabet.find(&clause.letter).is_none()) {
        trace.warn(format!("the input has no letter `{}`, so its image is not used", stray.letter));
    }
    let kept = Alphabet::new(
        input.alphabet.names().iter().filter(|name| map.iter().all(|clause| clause.letter != **name)),
    );
    let alphabet = map.first().map_or(kept.clone(), |clause| clause.regex.alphabet.union(&kept));
    map.iter_mut().for_each(|clause| clause.automaton = clause.automaton.widened(&alphabet));
    let (mut bench, names) =
        (Workbench::rebuilding(IMAGE_CODE, &input, &alphabet), input.names.numbered_after());
    for (p, a, q) in input.transitions() {
        let (letter, before) = (input.alphabet.name(a), bench.result.len());
        let clause = map.iter().find(|clause| clause.letter == letter);
        match clause {
            Some(clause) => splice(&mut bench, &clause.automaton, (p, q), &names),
            None => bench.add(p, alphabet.find(letter).unwrap_or(EPSILON), q),
        }
        bench.current = Some(p);
        let tell = |result: &Editable| {
            let (from, to) = (input.name(p), input.name(q));
            let Some(Clause { regex, .. }) = clause else {
                return format!("{letter} has no image of its own, so {from} ─{letter}→ {to} stays.");
            };
            let through = if result.len() > before {
                format!(", through {}", counted(result.len() - before, "new state"))
            } else {
                String::new()
            };
            format!(
                "Where a word went from {from} to {to} by {letter}, its image goes by {}{through}.",
                regex.show(&regex.expr)
            )
        };
        bench.step_beside(trace, 2, &tell, &|scene| draw_map(scene, &map, letter))?;
    }
    bench
        .finish(trace, &|result| {
            format!(
                "Each accepting run is an old one with its letters replaced. The image has {}.",
                views::old_size(result)
            )
        })
        .map(Outcome::automaton)
}

/// Joins `from` to `to` by a copy of `piece`. Its start is `from` itself if nothing re-enters it, and
/// a final state that nothing leaves is `to` itself, so a word becomes a plain path.
fn splice(
    bench: &mut Workbench,
    piece: &Automaton,
    (from, to): (State, State),
    names: &dyn Fn(usize) -> Names,
) {
    let is_start = |q| piece.is_initial(q) && piece.transitions().all(|(.., target)| target != q);
    let mut next = bench.result.len();
    let place = |q: State| match () {
        () if is_start(q) => from,
        () if piece.is_final(q) && piece.edges(q).next().is_none() => to,
        () => {
            next += 1;
            next - 1
        }
    };
    let places: Vec<State> = piece.states().map(place).collect();
    bench.grow(names(next));
    piece.initial.iter().filter(|&&q| !is_start(q)).for_each(|&q| bench.add(from, EPSILON, places[q]));
    piece.transitions().for_each(|(p, a, q)| bench.add(places[p], a, places[q]));
    piece.finals.ones().filter(|&q| places[q] != to).for_each(|q| bench.add(places[q], EPSILON, to));
}

const PREIMAGE_CODE: &[&str] = &[
    "for each state p and each letter x of the map:",
    "    add p ─x→ q if x's image can lead from p to q",
    "the states and their marks stay",
];

fn preimage(job: &Job, words_only: bool, trace: &mut Trace) -> Result<Outcome> {
    let input = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    let map = read_map(job, words_only, &input.alphabet, trace)?;
    let alphabet = Alphabet::new(map.iter().map(|clause| &clause.letter));
    let mut reader = map.first().map_or(input.clone(), |clause| input.widened(&clause.regex.alphabet));
    let mut bench = Workbench::rebuilding(PREIMAGE_CODE, &input, &alphabet);
    for p in input.states() {
        trace.round();
        reader.initial = vec![p];
        for Clause { letter, regex, automaton } in &map {
            let (_, pairs) = trace
                .quietly(|trace| product([&reader, automaton], SIDES, Operation::Intersection, trace))?;
            let targets = sorted_set(
                pairs
                    .iter()
                    .filter(|[_, end]| end.is_some_and(|end| automaton.is_final(end)))
                    .filter_map(|&[q, _]| q),
            );
            targets.iter().for_each(|&q| bench.add(p, alphabet.find(letter).unwrap_or(0), q));
            bench.current = Some(p);
            let tell = |_: &Editable| {
                let (from, image) = (input.name(p), regex.show(&regex.expr));
                match targets.is_empty() {
                    true => format!(
                        "{letter} stands for {image}, which cannot be read from {from}: there is no \
                         transition."
                    ),
                    false => format!(
                        "{letter} stands for {image}, which leads from {from} to {}: so does {letter} now.",
                        input.show_list(targets.clone())
                    ),
                }
            };
            bench.step_beside(trace, 2, &tell, &|scene| draw_map(scene, &map, letter))?;
        }
    }
    bench
        .finish(trace, &|_| {
            "A word now has the runs that its images had, so it is accepted exactly if one of them was."
                .into()
        })
        .map(Outcome::automaton)
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    fn mapped(name: &str, input: &Automaton, map: &str) -> Automaton {
        automaton_in(outcome_of(name, vec![Object::Automaton(input.clone())], &[("map", map)]))
    }

    #[test]
    fn a_bad_map_is_refused() {
        for (map, message) in [
            ("a=b*", "not a single word"),
            ("a=b, a=c", "two images"),
            ("ab", "gives no letter"),
            ("a=(", "never closed"),
        ] {
            assert!(error_from("morphism", &["ab"], &[("map", map)]).contains(message), "{map}");
        }
    }

    #[test]
    fn images_may_use_the_inputs_long_symbols() {
        let swapped =
            automaton_from("morphism", &["example:turnstile"], &[("map", "coin=push, push=coin coin")]);
        assert_eq!(swapped.alphabet.names(), ["coin", "push"]);
    }

    #[test]
    fn new_states_take_no_number_of_the_users() {
        let result = automaton_from(
            "morphism",
            &["initial: 2\nfinal: 3\ntransitions: [[2, a, 3]]"],
            &[("map", "a -> xyz")],
        );
        assert_eq!(format!("{result:?}"), "\n→  2: x→4\n * 3:\n   4: y→5\n   5: z→3");
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 80, ..seeded() })]
        #[test]
        fn an_image_is_the_expression_with_its_letters_replaced(outer in expressions(false), a in expressions(true), b in expressions(false)) {
            let [outer, a, b] = [outer, a, b].map(|regex| regex.text().replace('Σ', "(a+b)"));
            let input = automaton_from("glushkov", &[&format!("{outer}+∅ab")], &[]);
            let replaced: String = outer.chars().map(|x| match x { 'a' => format!("({a})"), 'b' => format!("({b})"), _ => x.into() }).collect();
            let expected = automaton_from("derivatives", &[&format!("{replaced}+∅ab")], &[]);
            prop_assert_eq!(language(&mapped("substitution", &input, &format!("a={a}+∅ab, b={b}"))), language(&expected));
        }

        #[test]
        fn a_preimage_has_the_words_with_an_accepted_image(input in nfas(), a in "[ab]{0,3}", b in "[ab]{0,2}", other in "[ab]{0,2}") {
            let images = |word: &str, for_b: &[&String]| word.chars().fold(vec![String::new()], |so_far, x| {
                so_far.iter().flat_map(|u| if x == 'a' { vec![&a] } else { for_b.to_vec() }.into_iter().map(move |v| format!("{u}{v}"))).collect()
            });
            let expected = |for_b: &[&String]| ab_words_where(|word| images(word, for_b).iter().any(|image| accepts(&input, image)));
            prop_assert_eq!(language(&mapped("inverse-morphism", &input, &format!("a={a}, b={b}"))), expected(&[&b]));
            prop_assert_eq!(language(&mapped("inverse-substitution", &input, &format!("a={a}, b=ε{b}+ε{other}"))), expected(&[&b, &other]));
        }
    }
}
