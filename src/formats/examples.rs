//! The examples built into the program: files from `assets/examples`, and families with a parameter.

use crate::model::{Error, Result};

macro_rules! files {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../assets/examples/", $name, ".yaml")))),*]
    };
}

const FILES: &[(&str, &str)] = files![
    "a-comes-first",
    "a-cube",
    "a-gap-b",
    "a-or-b-then-a",
    "a-star-b",
    "a-then-b",
    "a-then-b-then-c",
    "ab-in-pairs",
    "ab-or-ba",
    "ab-star",
    "ab-star-relations",
    "ab-without-ba",
    "ab-word",
    "abba",
    "abba-loops",
    "abracadabra",
    "all-words",
    "almost-a-code",
    "almost-all",
    "almost-there",
    "ananas",
    "anbn",
    "anbn-pushdown",
    "anbncn",
    "anbncn-bounded",
    "arithmetic",
    "arithmetic-ll",
    "avoidable-pattern",
    "b-after-each-a",
    "assignments",
    "b-comes-first",
    "ban-and-can",
    "bananas",
    "bb-queries",
    "binary-increment",
    "both-parities",
    "brackets",
    "bs-then-as",
    "busy-beaver-3",
    "busy-beaver-4",
    "busy-beaver-5",
    "c-lexer",
    "cd-word",
    "comb-parity",
    "common-prefixes",
    "contains-a",
    "contains-ab",
    "contains-aba",
    "contains-bb",
    "count-a-or-b",
    "count-the-a",
    "counter-free",
    "counts-to-three",
    "crossed-endings",
    "cyclic-3",
    "cyclic-6",
    "dangling-else",
    "dead-wood",
    "doubling",
    "drop-some-b",
    "early-choice",
    "endless-trees",
    "ends-in-a",
    "ends-with-abb",
    "ends-with-abb-expression",
    "ends-with-b",
    "english",
    "equal-abc",
    "even-a",
    "even-a-nodes",
    "even-a-ring",
    "even-a-square",
    "even-by-a-set",
    "even-palindromes",
    "even-runs",
    "falls-back",
    "falls-twice",
    "fibonacci-morphism",
    "first-leaf-a",
    "five-and-eight",
    "flip-flop",
    "forest",
    "fork",
    "fork-renamed",
    "four-periods",
    "framed-pairs",
    "from-the-root",
    "game-anbn",
    "game-anbncn",
    "game-crossed",
    "game-palindromes",
    "game-squares",
    "game-ww",
    "guess-a-letter",
    "guess-a-square",
    "guess-the-length",
    "hasty-classes",
    "height-mod-6",
    "hexagon",
    "hexagon-bags",
    "hidden-code",
    "hidden-counter",
    "hidden-recursion",
    "hidden-square",
    "hill",
    "house",
    "in-normal-form",
    "increment",
    "lasso",
    "last-a-or-ab",
    "late-code",
    "leaky-swap",
    "leaves-mod-4",
    "linear-expression",
    "little-brothers",
    "long-labels",
    "look-back",
    "mark-each-b",
    "messy",
    "mississippi",
    "multiples-of-3",
    "multiples-of-3-or-not",
    "mutual-recursion",
    "nearly-all",
    "nearly-all-trees",
    "needless-counter",
    "needs-memory",
    "nested-bags",
    "nested-borders",
    "nested-stars",
    "never-a-b",
    "no-aa-ends-b",
    "no-way-out",
    "one-counter",
    "one-loop",
    "order-four",
    "order-three",
    "overlapping-blocks",
    "pacing",
    "padding",
    "pairs-between-as",
    "petersen",
    "producer",
    "reducible-pattern",
    "right-combs",
    "round-and-round",
    "same-language",
    "scattered",
    "self-overlap",
    "shared-subtrees",
    "shuttle",
    "siblings",
    "siblings-encoded",
    "some-a-leaf",
    "spare-runs",
    "spinning",
    "squeeze",
    "star-of-bags",
    "stars-in-a-star",
    "sums",
    "swap-letters",
    "there-and-back",
    "three-or-more",
    "three-unknowns",
    "thue-morse",
    "thue-morse-prefix",
    "thue-ternary",
    "torn-bags",
    "three-cases",
    "tree-coloring",
    "tree-in-tree",
    "triangle-symmetries",
    "triangles",
    "triangles-bags",
    "true-formulas",
    "turnstile",
    "twins",
    "two-choices",
    "two-ahead",
    "two-cores",
    "two-counters",
    "two-readings",
    "two-runs",
    "two-shuffles",
    "two-stacks",
    "two-tails",
    "two-tapes",
    "two-trees",
    "two-words",
    "useless-states",
    "useless-symbols",
    "vanishing",
];

/// `example:cerny-5` is the member of the family `cerny` with parameter 5.
struct Family {
    name: &'static str,
    sizes: std::ops::RangeInclusive<usize>,
    source: fn(usize) -> String,
}

const FAMILIES: &[Family] = &[
    Family { name: "fibonacci-word", sizes: 3..=30, source: fibonacci_search },
    Family { name: "run-of-a", sizes: 2..=100_000, source: run_of_a },
    Family { name: "optionals", sizes: 1..=1000, source: optionals },
    Family { name: "kth-leaf", sizes: 1..=100, source: kth_leaf },
    Family { name: "cycle", sizes: 3..=100_000, source: cycle },
    Family { name: "clique", sizes: 1..=500, source: clique },
    Family { name: "grid", sizes: 1..=300, source: |n| grid(n, n) },
    Family { name: "strip", sizes: 1..=100_000, source: |n| grid(3, n) },
    Family { name: "from-end", sizes: 1..=1000, source: from_end },
    Family { name: "cerny", sizes: 2..=1000, source: cerny },
    Family { name: "all-maps", sizes: 2..=100, source: all_maps },
    Family { name: "fibonacci-cycle", sizes: 1..=25, source: fibonacci_cycle },
];

/// Every file, and one member of each family.
pub fn names() -> Vec<String> {
    let members = FAMILIES.iter().map(|family| format!("{}-4", family.name));
    FILES.iter().map(|(name, _)| name.to_string()).chain(members).collect()
}

/// The parameters that a family of examples has members for.
pub fn family_sizes(name: &str) -> Result<std::ops::RangeInclusive<usize>> {
    let unknown = || {
        Error::bad(format!("there is no family `{name}`"))
            .suggest(name, FAMILIES.iter().map(|family| family.name))
    };
    FAMILIES.iter().find(|family| family.name == name).map(|family| family.sizes.clone()).ok_or_else(unknown)
}

/// The text of an example's file.
pub fn source(name: &str) -> Result<String> {
    if let Some((_, source)) = FILES.iter().find(|(file, _)| *file == name) {
        return Ok(source.to_string());
    }
    let member = name.rsplit_once('-').and_then(|(family, size)| {
        Some((FAMILIES.iter().find(|known| known.name == family)?, size.parse::<usize>().ok()?))
    });
    match member {
        Some((family, size)) if family.sizes.contains(&size) => Ok((family.source)(size)),
        Some((Family { name, sizes, .. }, size)) => Err(Error::bad(format!(
            "the family `{name}` has no member {size}"
        ))
        .cure(format!("choose a size from {} to {}", sizes.start(), sizes.end()))),
        None => Err(Error::bad(format!("there is no example `{name}`")).suggest(name, names())),
    }
}

fn table(description: &str, finals: &[usize], states: usize, row: impl Fn(usize) -> String) -> String {
    let rows: String = (0..states).map(|q| format!("  {q}: {{{}}}\n", row(q))).collect();
    format!("description: {description}\ninitial: 0\nfinal: {finals:?}\ntransitions:\n{rows}")
}

fn from_end(n: usize) -> String {
    let description =
        format!("Letter {n} from the end is an a. The NFA guesses which; a DFA needs 2^{n} states.");
    let row = |q| match q {
        0 => "a: [0, 1], b: 0".into(),
        _ if q == n => String::new(),
        _ => format!("a: {0}, b: {0}", q + 1),
    };
    table(&description, &[n], n + 1, row)
        + &format!("word: aba{}\noptions: {{length: 6}}\n", &"ab".repeat(n)[..n - 1])
}

fn cerny(n: usize) -> String {
    let description =
        format!("Černý's automaton. Its shortest synchronising word has {} letters.", (n - 1) * (n - 1));
    table(&description, &[0], n, |q| format!("a: {}, b: {}", q.max(1), (q + 1) % n)) + "word: abbb\n"
}

fn all_maps(n: usize) -> String {
    let description = format!("A swap, a cycle and a merge generate all {n}^{n} maps on {n} states.");
    let row = |q| {
        format!("a: {}, b: {}, c: {}", if q < 2 { 1 - q } else { q }, (q + 1) % n, if q < 2 { 0 } else { q })
    };
    table(&description, &[0], n, row) + "word: abcab\n"
}

fn fibonacci_word(n: usize) -> String {
    let mut older = String::from("b");
    let mut word = String::from("a");
    for _ in 0..n {
        let next = word.clone() + &older;
        older = std::mem::replace(&mut word, next);
    }
    word
}

fn fibonacci_search(n: usize) -> String {
    let description =
        "A Fibonacci word, spoilt near its end: the most comparisons that KMP can make on one letter.";
    let word = fibonacci_word(n - 1);
    let spoilt = &word[..word.len() - 2];
    format!(
        "description: \"{description}\"\nkind: options\nword: {word}\noptions: {{pattern: {word}, text: \
         {spoilt}c{word}}}\n"
    )
}

fn run_of_a(n: usize) -> String {
    let description =
        "The pattern fails on its last letter at every place: the worst case of the naive search.";
    format!(
        "description: \"{description}\"\nkind: options\noptions: {{pattern: {}b, text: {}b}}\n",
        "a".repeat(n - 1),
        "a".repeat(3 * n - 1)
    )
}

fn optionals(n: usize) -> String {
    let description =
        "Any letter may follow any earlier one, so without ε the transitions are quadratic in number.";
    format!("description: {description}\nregex: {}\nword: a\n", "(a+ε)".repeat(n))
}

fn fibonacci_cycle(n: usize) -> String {
    let word = fibonacci_word(n);
    let finals: Vec<usize> = word.match_indices('b').map(|(q, _)| q).collect();
    let description =
        "A cycle whose final states spell a Fibonacci word, the worst case of Hopcroft's algorithm.";
    table(description, &finals, word.len(), |q| format!("a: {}", (q + 1) % word.len())) + "word: aaaa\n"
}

/// State i has i leaves, `many` has k or more, and `a3` has guessed that its third leaf is the one.
fn kth_leaf(k: usize) -> String {
    let count = |leaves: usize| if leaves >= k { "many".into() } else { leaves.to_string() };
    let mut rules = vec![format!("a -> {}", count(1)), format!("b -> {}", count(1)), "a -> a1".into()];
    for (label, i, j) in ["a", "b"]
        .into_iter()
        .flat_map(|label| (1..=k).flat_map(move |i| (1..=k).map(move |j| (label, i, j))))
    {
        rules.push(format!("{label}({}, {}) -> {}", count(i), count(j), count(i + j)));
        rules.push(format!("{label}(a{i}, {}) -> a{i}", count(j)));
        if i + j <= k {
            rules.push(format!("{label}({i}, a{j}) -> a{}", i + j));
        }
    }
    let description =
        format!("Leaf {k} from the left is an a. The automaton counts leaves, and guesses which a that is.");
    let before = (2..k).fold("b".to_owned(), |left, _| format!("a({left}, b)"));
    let tree = if k == 1 { "b(a, b)".into() } else { format!("b({before}, a(a, b))") };
    format!(
        "description: {description}\nkind: tree-automaton\nfinal: a{k}\ntransitions: {rules:?}\ntree: \
         {tree}\n"
    )
}

fn graph(
    description: &str,
    vertices: usize,
    name: impl Fn(usize) -> String,
    edges: impl Iterator<Item = (usize, usize)>,
) -> String {
    let rows: Vec<String> = edges.map(|(u, v)| format!("[{}, {}]", name(u), name(v))).collect();
    let names: Vec<String> = (0..vertices).map(name).collect();
    format!(
        "description: {description}\nkind: graph\nvertices: [{}]\nedges: [{}]\n",
        names.join(", "),
        rows.join(", ")
    )
}

fn cycle(n: usize) -> String {
    graph("A cycle has treewidth 2.", n, |v| (v + 1).to_string(), (0..n).map(|v| (v, (v + 1) % n)))
}

fn clique(n: usize) -> String {
    let description = format!("Every two vertices are joined, so some bag holds all {n}.");
    graph(&description, n, |v| (v + 1).to_string(), (0..n).flat_map(|v| (0..v).map(move |u| (u, v))))
}

fn grid(rows: usize, columns: usize) -> String {
    let description = format!("A grid of {rows} by {columns}.");
    let name =
        |v: usize| format!("{}{}", crate::model::prose::capital(v % rows).to_lowercase(), v / rows + 1);
    let edges = (0..rows * columns)
        .flat_map(|v| [(v % rows > 0).then(|| (v - 1, v)), v.checked_sub(rows).map(|left| (left, v))])
        .flatten();
    graph(&description, rows * columns, name, edges)
}

/// A complete DFA on two letters in which every state is reachable. The same seed gives the same one.
pub fn random_automaton(states: usize, seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut targets: Vec<usize> = (0..2 * states).map(|_| random.usize(..states)).collect();
    let mut free_cells = vec![0, 1];
    for q in 1..states {
        targets[free_cells.swap_remove(random.usize(..free_cells.len()))] = q;
        free_cells.extend([2 * q, 2 * q + 1]);
    }
    let certain = random.usize(..states);
    let finals: Vec<usize> = (0..states).filter(|&q| q == certain || random.u8(..3) == 0).collect();
    let word: String = (0..6).map(|_| random.char('a'..='b')).collect();
    let description = format!("A random DFA with {states} states, from seed {seed}.");
    table(&description, &finals, states, |q| format!("a: {}, b: {}", targets[2 * q], targets[2 * q + 1]))
        + &format!("word: {word}\n")
}

/// An expression with so many letters. The same seed gives the same one.
pub fn random_expression(letters: usize, seed: u64) -> String {
    fn grow(letters: usize, random: &mut fastrand::Rng) -> String {
        let left = random.usize(1..letters.max(2));
        let (text, is_atom) = match letters {
            1 => (random.char('a'..='b').to_string(), true),
            _ if random.u8(..3) == 0 => {
                (format!("({}+{})", grow(left, random), grow(letters - left, random)), true)
            }
            _ => (grow(left, random) + &grow(letters - left, random), false),
        };
        match random.u8(..4) {
            0 if is_atom => format!("{text}*"),
            0 => format!("({text})*"),
            _ => text,
        }
    }
    let expression = grow(letters, &mut fastrand::Rng::with_seed(seed));
    format!(
        "description: A random expression, from seed {seed}.\nalphabet: [a, b]\nregex: \
         \"{expression}\"\nword: abab\n"
    )
}
