//! Reads a drawing from its cells alone. A state's name is a capital and its lines are digits; labels are in
//! lower case, and the rules of a stack have a `/`.

use std::collections::BTreeSet;

/// A column and a row, which may lie outside the picture.
type At = (isize, isize);
const STEPS: [At; 4] = [(0, -1), (1, 0), (0, 1), (-1, 0)];

pub struct Picture(Vec<Vec<char>>);

/// Where a line leads.
struct End {
    target: char,
    labels: Vec<String>,
    has_arrow: bool,
    is_dashed: bool,
}

/// A state as read.
struct Seen {
    name: char,
    cells: Vec<At>,
    accepting: bool,
}

fn step((x, y): At, direction: usize) -> At {
    let (across, down) = STEPS[direction];
    (x + across, y + down)
}

/// The directions in which a glyph has a line.
fn arms(glyph: char) -> &'static [usize] {
    const ARMS: [(char, &[usize]); 12] = [
        ('╌', &[1, 3]),
        ('╎', &[0, 2]),
        ('─', &[1, 3]),
        ('│', &[0, 2]),
        ('╭', &[1, 2]),
        ('╮', &[2, 3]),
        ('╰', &[0, 1]),
        ('╯', &[0, 3]),
        ('├', &[0, 1, 2]),
        ('┤', &[0, 2, 3]),
        ('┬', &[1, 2, 3]),
        ('┴', &[0, 1, 3]),
    ];
    ARMS.iter().find(|(known, _)| *known == glyph).map_or(&[], |(_, arms)| arms)
}

fn is_text(glyph: char) -> bool {
    glyph.is_ascii_lowercase() || ",/".contains(glyph)
}

impl Picture {
    /// Outlines are passed over, as the eye passes over them.
    pub fn of(lines: &[String]) -> Self {
        let seen = |glyph| if "┌┐└┘┈┊".contains(glyph) { ' ' } else { glyph };
        Self(lines.iter().map(|line| line.chars().map(seen).collect()).collect())
    }

    fn get(&self, (x, y): At) -> char {
        self.0.get(y as usize).and_then(|row| row.get(x as usize)).copied().unwrap_or(' ')
    }

    /// The first of `glyphs` from `at` on.
    fn find(&self, at: At, direction: usize, glyphs: &str) -> At {
        let mut line = std::iter::successors(Some(at), |&at| Some(step(at, direction))).take(200);
        line.find(|&at| glyphs.contains(self.get(at))).expect("a box is closed")
    }

    /// None for the name at which a stub ends.
    fn state_at(&self, (x, y): At) -> Option<Seen> {
        let left = (1..100).map(|distance| x - distance).find(|&x| self.get((x, y)) != ' ')?;
        let is_pointed_at =
            |way: usize| "▲▶▼◀".chars().nth(way) == Some(self.get(step((x, y), (way + 2) % 4)));
        let (first, last, accepting) = if self.get((left, y)) == '(' {
            let is_doubled = self.get((left - 1, y)) == '(';
            let (right, _) = self.find((x, y), 1, ")");
            let layer = isize::from(is_doubled);
            ((left - layer, y), (right + layer, y), is_doubled)
        } else if (0..4).any(is_pointed_at) {
            return None;
        } else {
            let corner = self.find((left, y), 0, "╭╔");
            (corner, self.find(self.find(corner, 1, "╮╗"), 2, "╯╝"), self.get(corner) == '╔')
        };
        let cells = (first.1..=last.1).flat_map(|y| (first.0..=last.0).map(move |x| (x, y)));
        Some(Seen { name: self.get((x, y)), cells: cells.collect(), accepting })
    }

    fn states(&self) -> Vec<Seen> {
        let cells =
            (0..self.0.len()).flat_map(|y| (0..self.0[y].len()).map(move |x| (x as isize, y as isize)));
        cells.filter(|&at| self.get(at).is_ascii_uppercase()).filter_map(|at| self.state_at(at)).collect()
    }

    /// A word, or the whole stack that it is part of.
    fn label_at(&self, (x, y): At) -> String {
        let word = self.word_at((x, y));
        if !word.contains('/') {
            return word;
        }
        let top = (0..).map(|up| y - up).find(|&y| !is_text(self.get((x, y - 1)))).unwrap();
        let rows = (top..).take_while(|&y| is_text(self.get((x, y))));
        rows.map(|y| self.word_at((x, y))).collect::<Vec<_>>().join(" ")
    }

    fn word_at(&self, (x, y): At) -> String {
        let start = (0..).map(|back| x - back).find(|&x| !is_text(self.get((x - 1, y)))).unwrap();
        (start..).map(|x| self.get((x, y))).take_while(|&glyph| is_text(glyph)).collect()
    }

    /// Follows a line into `at`, down every branch, to the arrowheads. Collects targets and labels.
    fn follow(&self, states: &[Seen], at: At, heading: usize, mut labels: Vec<String>, found: &mut Vec<End>) {
        let glyph = self.get(at);
        let owner = |at: At| states.iter().find(|state| state.cells.contains(&at));
        if let Some(state) = owner(at) {
            return found.push(End { target: state.name, labels, has_arrow: false, is_dashed: false });
        }
        let onwards = match "▲▶▼◀".chars().position(|arrow| arrow == glyph) {
            Some(points) => {
                assert_eq!(points, heading, "an arrowhead is entered from its side at {at:?}");
                let ahead = step(at, heading);
                let target = owner(ahead).map_or(self.get(ahead), |state| state.name);
                return found.push(End { target, labels, has_arrow: true, is_dashed: false });
            }
            None if is_text(glyph) => {
                labels.extend((!is_text(self.get(step(at, (heading + 2) % 4)))).then(|| self.label_at(at)));
                vec![heading]
            }
            None if "│╎".contains(glyph) && heading % 2 == 1 => {
                let beside = [0, 1, 2, 3].map(|side| self.get(step(at, side)));
                assert!(
                    beside.iter().all(|&glyph| arms(glyph).is_empty() || "─│╌╎".contains(glyph)),
                    "the crossing at {at:?} touches a corner"
                );
                vec![heading]
            }
            None => {
                assert!(arms(glyph).contains(&((heading + 2) % 4)), "a line breaks off at {at:?}");
                arms(glyph).iter().copied().filter(|&arm| arm != (heading + 2) % 4).collect()
            }
        };
        let known = found.len();
        onwards.into_iter().for_each(|arm| self.follow(states, step(at, arm), arm, labels.clone(), found));
        for end in &mut found[known..] {
            end.is_dashed |= "╌╎".contains(glyph);
        }
    }

    /// Every transition, initial state and final state, in words.
    pub fn facts(&self) -> BTreeSet<String> {
        let states = self.states();
        let mut facts = BTreeSet::new();
        for state in &states {
            facts.insert(format!("{} {}", state.name, if state.accepting { "final" } else { "state" }));
            let held: String =
                state.cells.iter().map(|&at| self.get(at)).filter(char::is_ascii_digit).collect();
            facts.extend((!held.is_empty()).then(|| format!("{} holds {held}", state.name)));
            for (&at, out) in state.cells.iter().flat_map(|at| (0..4).map(move |out| (at, out))) {
                let first = step(at, out);
                let beyond = step(first, out);
                let arrow = [self.get(first), self.get(beyond), self.get(step(beyond, out))];
                if (out, arrow) == (3, ['▶', '─', ' ']) || (out, arrow) == (0, ['▼', '│', ' ']) {
                    facts.insert(format!("{} initial", state.name));
                }
                // An arc of a spine may start with its label.
                let line = if is_text(self.get(first)) && out % 2 == 0 { beyond } else { first };
                if state.cells.contains(&first) || !arms(self.get(line)).contains(&((out + 2) % 4)) {
                    continue;
                }
                let mut found = Vec::new();
                self.follow(&states, first, out, Vec::new(), &mut found);
                // Other branches lead back to other sources, and have no arrowhead.
                found.retain(|end| end.has_arrow || end.target == state.name);
                assert_eq!(found.len(), 1, "the line from {at:?} has one end");
                let End { target, labels, is_dashed, .. } = &mut found[0];
                if labels.is_empty() && *target == state.name {
                    labels.extend(
                        (1..4)
                            .map(|distance| self.label_at((at.0, at.1 + distance * STEPS[out].1)))
                            .find(|word| !word.is_empty()),
                    );
                }
                facts.insert(format!("{} {} {target}", state.name, labels.join(" and ")));
                if *is_dashed {
                    facts.insert(format!("{} dashed {target}", state.name));
                }
            }
        }
        facts
    }
}
