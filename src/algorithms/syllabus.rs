//! The algorithms of each course that nerode follows, in the order of its sections.

use super::find;
use crate::job::Entry;

/// One of those in the bibliography.
pub struct Course {
    /// For the command line.
    pub name: &'static str,
    /// As it is cited.
    pub author: &'static str,
    pub title: &'static str,
    pub lessons: &'static [Lesson],
}

impl Course {
    pub fn named(name: &str) -> Option<&'static Self> {
        COURSES.iter().find(|course| course.name.eq_ignore_ascii_case(name))
    }
}

/// A section of a course.
#[derive(PartialEq)]
pub struct Lesson {
    /// Empty where the course numbers nothing.
    pub number: &'static str,
    /// Short enough for the gallery's list.
    pub topic: &'static str,
    /// The names of its algorithms, with blanks between them.
    names: &'static str,
}

impl Lesson {
    /// Its number, if it has one, and its topic.
    pub fn heading(&self) -> String {
        if self.number.is_empty() { self.topic.into() } else { format!("{} {}", self.number, self.topic) }
    }

    pub fn entries(&self) -> impl Iterator<Item = &'static Entry> {
        self.names.split_whitespace().filter_map(find)
    }
}

/// Where the courses teach an algorithm, such as "Carton 1.7" or "Bertrand".
pub fn taught_in(entry: &Entry) -> Vec<String> {
    let citation = |course: &Course| {
        let teaches = |lesson: &&Lesson| lesson.names.split_whitespace().any(|name| name == entry.name);
        let lesson = course.lessons.iter().find(teaches)?;
        Some(format!("{} {}", course.author, lesson.number).trim_end().to_owned())
    };
    COURSES.iter().filter_map(citation).collect()
}

const fn lesson(number: &'static str, topic: &'static str, names: &'static str) -> Lesson {
    Lesson { number, topic, names }
}

pub static COURSES: &[Course] = &[
    Course {
        name: "amarilli",
        author: "Amarilli",
        title: "Automates et données structurées",
        lessons: &[
            lesson("2.1", "Words", "word-parts embeddings"),
            lesson("2.3", "Automata", "run determinize thompson eliminate"),
            lesson("2.6", "Pumping", "pump pumping-game"),
            lesson("3.1", "Unambiguous", "unambiguous"),
            lesson("3.2", "Counting", "count words"),
            lesson("4", "Concise automata", "to-nfa"),
            lesson(
                "5",
                "Stacks, tapes",
                "run-pushdown deterministic to-pushdown pushdown-to-grammar pushdown-complement \
                 pushdown-product run-counters counter-to-pushdown run-turing turing-to-stacks",
            ),
            lesson("6.1", "Naive search", "naive-search"),
            lesson("6.2", "KMP", "borders kmp pattern-automaton run-failures remove-failures aho-corasick"),
            lesson(
                "6.3",
                "Suffix trees",
                "trie compressed-trie suffix-trie suffix-tree suffix-search longest-repeat absent-words lce",
            ),
            lesson("7.1", "Monoids", "monoid syntactic-monoid counter-free star-free classify"),
            lesson("7.2", "Updates", "maintain"),
            lesson("7.3", "Factor queries", "factor-index match-factors"),
            lesson(
                "8",
                "Tree automata",
                "run-tree tree-determinize tree-complete tree-trim tree-minimize tree-complement tree-union \
                 tree-intersect tree-difference tree-empty tree-finite tree-universal tree-words \
                 tree-included tree-equivalent tree-unambiguous top-down tree-pump tree-set to-comb \
                 from-comb to-binary-tree from-binary-tree",
            ),
            lesson(
                "9.2",
                "Treewidth",
                "check-decomposition decompose treewidth merge-bags normalize-decomposition",
            ),
            lesson("9.3", "Colouring", "color color-over decomposition-to-tree mso"),
        ],
    },
    Course {
        name: "begay",
        author: "Bégay",
        title: "Bases formelles du TAL",
        lessons: &[
            lesson("1", "Words", "word-parts embeddings words"),
            lesson("2", "Expressions", "meaning parse-expression expression-ambiguity"),
            lesson("3.1", "DFAs", "run"),
            lesson("3.2", "NFAs", "backtrack"),
            lesson("3.3.1", "Completion", "complete"),
            lesson("3.3.2", "Subsets", "determinize"),
            lesson("3.3.3", "Minimising", "table-filling moore"),
            lesson("3.4", "Limits", "pump pumping-game"),
            lesson("3.5", "Closure", "disjoint-union union concat star intersect complement"),
            lesson("4.1", "Kleene", "thompson remove-epsilon glushkov mcnaughton-yamada"),
            lesson("5.2", "Derivations", "derive generate"),
            lesson("5.3", "Hierarchy", "chomsky-type to-grammar grammar-to-nfa"),
            lesson("5.4.1", "Parse trees", "earley ambiguity"),
            lesson(
                "5.4.2",
                "Cleaning",
                "nullable remove-epsilon-rules remove-unit-rules remove-unproductive remove-inaccessible \
                 clean chomsky-normal-form",
            ),
        ],
    },
    Course {
        name: "bertrand",
        author: "Bertrand",
        title: "Automates et langages",
        lessons: &[
            lesson("", "Automata", "run determinize complete trim remove-epsilon empty"),
            lesson(
                "",
                "Closure",
                "union intersect complement included equivalent concat star prefixes suffixes factors \
                 left-quotient right-quotient morphism inverse-morphism substitution inverse-substitution",
            ),
            lesson("", "Pumping", "pump pump-blocks pumping-game"),
            lesson("", "To expressions", "mcnaughton-yamada eliminate arden"),
            lesson("", "To automata", "thompson local glushkov antimirov"),
            lesson("", "Residuals", "residuals derivatives"),
            lesson("", "Morphisms", "automaton-morphism isomorphic"),
            lesson("", "Minimising", "reverse brzozowski congruence moore"),
            lesson("", "Matching", "naive-search borders morris-pratt pattern-automaton automaton-search"),
            lesson("", "Lexing", "naive-lex lex"),
            lesson("", "Separation", "separate"),
        ],
    },
    Course {
        name: "carton",
        author: "Carton",
        title: "Langages formels, calculabilité et complexité",
        lessons: &[
            lesson("1.1", "Words", "word-parts morphism"),
            lesson("1.3.1", "Periods", "periods fine-wilf guibas-odlyzko"),
            lesson("1.3.2", "Morphic words", "iterate"),
            lesson("1.3.3", "Patterns", "square-free cube-free overlap-free avoids zimin unavoidable"),
            lesson("1.3.4", "Codes", "code rational-code free-hull"),
            lesson("1.4", "Orders", "embeddings subwords upward-closure embed"),
            lesson(
                "1.5",
                "Kleene",
                "run trim normalize carton remove-epsilon mcnaughton-yamada eliminate arden",
            ),
            lesson("1.6", "DFAs", "determinize complete"),
            lesson("1.7", "Minimising", "residuals congruence moore hopcroft brzozowski"),
            lesson(
                "1.8",
                "Closure",
                "union intersect complement morphism inverse-morphism shuffle least-words",
            ),
            lesson("1.9", "Pumping", "pump pump-blocks pumping-game"),
            lesson("1.10", "Star height", "star-height"),
            lesson(
                "1.11",
                "Monoids",
                "monoid syntactic-monoid presented-monoid cayley monoid-to-dfa submonoid monoid-quotient \
                 divides powers",
            ),
            lesson("1.12", "Star-free", "star-free star-free-expression"),
            lesson("1.13.1", "Černý", "synchronize"),
            lesson("1.13.2", "Relations", "to-transducer transducer-expression restrict compose"),
        ],
    },
    Course {
        name: "slides",
        author: "Slides",
        title: "Algorithms and automata",
        lessons: &[
            lesson("", "Naive search", "naive-search pattern-automaton automaton-search"),
            lesson("", "Morris–Pratt", "borders morris-pratt kmp"),
            lesson("", "Simon's arrows", "simon"),
            lesson("", "Suffix trees", "suffix-trie suffix-tree mccreight ukkonen"),
            lesson("", "Piecewise", "same-subwords piecewise-testable piecewise-expression"),
        ],
    },
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_is_an_algorithms_own() {
        let lessons = COURSES.iter().flat_map(|course| course.lessons);
        let names = lessons.flat_map(|lesson| lesson.names.split_whitespace());
        let unknown: Vec<&str> =
            names.filter(|&name| find(name).is_none_or(|entry| entry.name != name)).collect();
        assert_eq!(unknown, [""; 0]);
    }

    #[test]
    fn an_algorithm_is_cited_once_for_each_course() {
        assert_eq!(taught_in(find("moore").unwrap()), ["Bégay 3.3.3", "Bertrand", "Carton 1.7"]);
        assert!(taught_in(find("slr").unwrap()).is_empty());
    }
}
