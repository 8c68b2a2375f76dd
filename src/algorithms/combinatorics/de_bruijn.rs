//! A word that, read in a circle, has each word of k letters exactly once (Carton, Exercise 1.4). It is
//! an Eulerian cycle of the graph on the words of k−1 letters, found by Hierholzer's method in linear time.

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::Alphabet;

pub const ENTRY: Entry = Entry {
    name: "de-bruijn",
    title: "De Bruijn word",
    summary: "Build a circular word that has each word of a length once",
    keywords: "mot de de Bruijn cycle eulérien Hierholzer Eulerian sequence",
    options: &[Opt::number(
        "order",
        "The length of the words; the letters are 0 and 1, or those of --alphabet",
    )
    .random(|dice| dice.number(2..=4).to_string())],
    examples: &["order-three", "order-four"],
    run: |job, trace| {
        let alphabet = Some(job.declared_alphabet())
            .filter(|own| !own.is_empty())
            .unwrap_or_else(|| Alphabet::parse("01"));
        let k = job.old_number_in("order", 1..=1000)?;
        trace.limits().check_count(alphabet.len().saturating_pow(k as u32), "words")?;
        let word = eulerian_cycle(&graph(&alphabet, k), k, trace)?;
        Ok(super::word_outcome(alphabet.spell(&word), json!({})))
    },
    ..super::ON_A_WORD
};

/// State q is the word that writes q in base |Σ|.
fn graph(alphabet: &Alphabet, k: usize) -> Dfa {
    let (base, states, letters) = (alphabet.len(), alphabet.len().pow(k as u32 - 1), alphabet.clone());
    let name = move |q: State| {
        letters.show(&(0..k - 1).rev().map(|place| q / base.pow(place as u32) % base).collect::<Vec<_>>())
    };
    Dfa::from_fn(
        alphabet.clone(),
        Names::computed(states, name),
        0,
        |_| false,
        |q, a| (q * base + a) % states,
    )
}

struct Tour<'a> {
    graph: &'a Dfa,
    k: usize,
    /// For each state, how many of its edges have been taken, in alphabet order.
    taken: Vec<u32>,
    /// The edges followed and not yet written.
    trail: Vec<(State, Symbol)>,
    /// The end of the cycle, backwards.
    written: Vec<Symbol>,
    is_written: Vec<bool>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Walk(State, Symbol),
    Back(State, Symbol),
    Done,
}

fn eulerian_cycle(graph: &Dfa, k: usize, trace: &mut Trace) -> Result<Vec<Symbol>> {
    let base = graph.alphabet.len();
    let (taken, is_written) = (vec![0; graph.len()], vec![false; graph.len() * base]);
    let (mut tour, mut q) = (Tour { graph, k, taken, trail: Vec::new(), written: Vec::new(), is_written }, 0);
    loop {
        let a = tour.taken[q] as Symbol;
        if a < base {
            tour.taken[q] += 1;
            tour.trail.push((q, a));
            trace.step(Event::Walk(q, a), &tour)?;
            q = graph.next(q, a);
        } else if let Some((p, a)) = tour.trail.pop() {
            tour.written.push(a);
            tour.is_written[p * base + a] = true;
            trace.step(Event::Back(p, a), &tour)?;
            q = p;
        } else {
            break;
        }
    }
    trace.round();
    trace.conclude(Event::Done, &tour)?;
    Ok(tour.written.into_iter().rev().collect())
}

impl Show for Tour<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "walk on by an unused edge, if there is one",
            "else step back, and write that edge in front",
            "return the letters written",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (graph, alphabet) = (self.graph, &self.graph.alphabet);
        match event {
            Event::Walk(p, a) => {
                let word = if self.k == 1 { String::new() } else { graph.name(p) } + alphabet.name(a);
                (
                    1,
                    format!(
                        "From {}, the edge on {} is unused. It stands for the word {word}, and leads to {}.",
                        graph.name(p),
                        alphabet.name(a),
                        graph.name(graph.next(p, a))
                    ),
                )
            }
            Event::Back(p, a) => (
                2,
                format!(
                    "{} has no unused edge left, so the edge that led there is the last not yet written: {} \
                     goes in front. Back to {}.",
                    graph.name(graph.next(p, a)),
                    alphabet.name(a),
                    graph.name(p)
                ),
            ),
            Event::Done => {
                let word: Vec<Symbol> = self.written.iter().rev().take(41).copied().collect();
                (
                    3,
                    format!(
                        "The cycle takes each edge once. So {}, read in a circle, has each of the {} of {} \
                         once.",
                        alphabet.show(&word),
                        counted(self.written.len(), "word"),
                        counted(self.k, "letter")
                    ),
                )
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (graph, base) = (self.graph, self.graph.alphabet.len());
        let (edge, here) = match event {
            Event::Walk(p, a) => (Some((p, a)), Some(graph.next(p, a))),
            Event::Back(p, a) => (Some((p, a)), Some(p)),
            Event::Done => (None, None),
        };
        let role = |q: State, a: Symbol| {
            Role::New
                .when(edge == Some((q, a)))
                .or(Role::Accepted.when(self.is_written[q * base + a]))
                .or(Role::Waiting.when(a < self.taken[q] as usize))
                .or(Role::Faint)
        };
        let picture = Picture::<Automaton>::of(graph)
            .states(|q| Role::Current.when(here == Some(q)))
            .cells(role)
            .focus(here.unwrap_or(0), 0);
        picture.diagram(scene, "Graph").rank(Rank::Main);
        picture.table(scene, "Edges").rank(Rank::Extra);
        let (total, name) = (self.is_written.len(), |a| cell(graph.alphabet.name(a)));
        let first_written = total - self.written.len();
        let is_walking = matches!(event, Event::Walk(..));
        scene
            .strips("Cycle", total, if is_walking { self.trail.len() - 1 } else { first_written })
            .strip("trail", |at| {
                self.trail.get(at).map_or(cell(""), |&(_, a)| {
                    name(a).role(Role::New.when(is_walking && at + 1 == self.trail.len()).or(Role::Waiting))
                })
            })
            .strip("word", |at| {
                self.written.get(total - 1 - at).map_or(faint("·"), |&a| {
                    name(a).role(
                        Role::New
                            .when(matches!(event, Event::Back(..)) && at == first_written)
                            .or(Role::Accepted),
                    )
                })
            });
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn each_word_occurs_once_in_the_circle() {
        for (letters, k) in
            ["a", "ab", "abc"].into_iter().flat_map(|letters| (1..=6).map(move |k| (letters, k)))
        {
            let found = json_from(
                "de-bruijn",
                &[&format!("kind: options\nalphabet: {letters}")],
                &[("order", &k.to_string())],
            );
            let (length, circle) =
                (letters.len().pow(k as u32), found["word"].as_str().unwrap().repeat(k + 1));
            let factors: std::collections::BTreeSet<&str> =
                (0..length).map(|start| &circle[start..start + k]).collect();
            assert_eq!((&found["length"], factors.len()), (&json!(length), length));
        }
    }
}
