//! A lecture: slides with a title and a caption, each an algorithm on an input, at a step.

mod question;
mod slide;
#[cfg(test)]
mod test_of_answers;

use std::path::Path;

pub use self::slide::{CAPTION_ROWS, CARD_WIDTH, Slide};
use super::fields::Fields;
use crate::formats::Reading;
use crate::formats::tree::{Tree, Value};
use crate::model::prose::clipped;
use crate::model::{Error, Result};

struct BuiltIn {
    name: &'static str,
    source: &'static str,
}

macro_rules! scripts {
    ($($name:literal),* $(,)?) => {
        &[$(BuiltIn { name: $name, source: include_str!(concat!("../../../demos/", $name, ".yaml")) }),*]
    };
}

/// The tour, then a lecture for each chapter.
const BUILT_IN: &[BuiltIn] = scripts![
    "tour",
    "automata",
    "minimisation",
    "monoids",
    "varieties",
    "factors",
    "expressions",
    "closure",
    "decisions",
    "pumping",
    "variants",
    "searching",
    "suffix-trees",
    "combinatorics",
    "lexing",
    "grammars",
    "parsing",
    "machines",
    "trees",
    "treewidth"
];

/// A lecture that is ready to give.
pub struct Script {
    pub title: String,
    pub slides: Vec<Slide>,
    pub warnings: Vec<String>,
}

/// Of the built-in scripts.
pub fn names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|script| script.name)
}

/// Each built-in script's name and title.
pub fn titles() -> impl Iterator<Item = (&'static str, &'static str)> {
    let title = |source: &'static str| {
        source.lines().find_map(|line| line.strip_prefix("title: ")).unwrap_or_default()
    };
    BUILT_IN.iter().map(move |script| (script.name, title(script.source).trim_matches('"')))
}

impl Script {
    /// A built-in script, or a file. Every input is read now, so that no fault waits for the lecture.
    pub fn open(name: &str, reading: &Reading) -> Result<Self> {
        let path = Path::new(name);
        match BUILT_IN.iter().find(|script| script.name == name) {
            Some(script) => Self::read(script.source, Path::new(""), reading),
            None if name == "-" || reading.is_path(name) => {
                let folder = path.parent().unwrap_or(Path::new(""));
                let (source, warning) = reading.file_text(path)?;
                let script = Self::read(&source, folder, reading).map_err(|error| error.within(name))?;
                Ok(Self { warnings: warning.into_iter().chain(script.warnings).collect(), ..script })
            }
            None => {
                Err(Error::bad(format!("there is no demo `{}`", clipped(name, 40))).suggest(name, names()))
            }
        }
    }

    /// Files are looked for from `folder`.
    pub fn read(source: &str, folder: &Path, reading: &Reading) -> Result<Self> {
        let tree = Tree::parse(source, &reading.limits)?;
        let fields = Fields::of(&tree, &tree.root, &["title", "slides"])?;
        let nodes = match fields.get("slides").map(|node| &node.value) {
            Some(Value::List(nodes)) if !nodes.is_empty() => nodes,
            _ => {
                let error = Error::bad("a script needs a list of slides")
                    .cure("write `slides:`, then `- title: …` for each");
                return Err(fields.blame("slides", error));
            }
        };
        let mut slides = Vec::new();
        let mut warnings = Vec::new();
        for (node, number) in nodes.iter().zip(1..) {
            let slide = Slide::read(&tree, node, folder, reading)?;
            if slide.is_overfull() {
                warnings.push(format!("the caption of slide {number} is too long for 80x24"));
            }
            warnings.extend_from_slice(&slide.warnings);
            slides.push(slide);
        }
        Ok(Self { title: fields.text("title")?.unwrap_or("Lecture").into(), slides, warnings })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fault_is_found_on_opening_and_has_its_line() {
        for (slide, expected) in [
            (
                "algorithm: hopcrof",
                "line 3, column 16: there is no algorithm `hopcrof`; did you mean `hopcroft`?",
            ),
            ("capton: x", "line 3, column 5: unknown key `capton`; did you mean `caption`?"),
            ("input: none.yaml", "line 3, column 12: none.yaml: no such file"),
            ("algorithm: run\n    input: a*", "run needs --word"),
            ("algorithm: moore\n    step: 4\n    to: 2", "line 5, column 9: this comes before"),
            ("algorithm: kmp\n    options: {txt: a}", "line 4, column 15: kmp has no option `txt`"),
            ("algorithm: run\n    word: ab", "no key of a slide; write `options: {word: …}`"),
            ("question: Why?", "line 3, column 15: a question has keys; write `text:`"),
            ("question: next", "line 3, column 15: this slide has text alone"),
            ("question: {txt: Why?}", "line 3, column 16: unknown key `txt`; did you mean `text`?"),
            ("question: {answer: 3}", "line 3, column 24: the question has no text; add `text:`"),
            ("question: {text: X, choices: [3]}", "line 3, column 34: a question needs from 2 to 8 choices"),
            ("question: {text: X, choices: [3, 4], answer: 5}", "column 50: `5` is none of the choices"),
            ("question: {text: X, answer: 3, kind: int}", "column 42: there is no kind of answer `int`"),
            ("question: {text: X, answer: a, kind: number}", "column 33: this is no whole number"),
            ("question: {exercise: dfa-no-b}", "did you mean `dfa-no-bb`?"),
            ("algorithm: moore\n    question: {step: 3}", "line 4, column 22: the slide does not show"),
        ] {
            let source = format!("slides:\n  - title: One\n    {slide}\n");
            let fault = Script::read(&source, Path::new(""), &Reading::default()).err().unwrap().one_line();
            assert!(fault.contains(expected), "{fault}");
        }
    }

    #[test]
    fn a_step_or_a_pane_that_the_run_lacks_gives_way_with_a_warning() {
        let source = "slides:\n  - algorithm: hopcroft\n    step: 99\n  - algorithm: hopcroft\n    step: \
                      3\n    focus: Partiton\n";
        let script = Script::read(source, Path::new(""), &Reading::default()).unwrap();
        assert_eq!(
            script.warnings,
            [
                "line 3, column 11: the last step is 17, so that is shown; write that, or `last`",
                "line 6, column 12: this step has no pane `Partiton`, so its picture has the focus; did you \
                 mean `Partition`?",
            ]
        );
        assert_eq!(script.slides[0].last_step, u64::MAX);
        assert_eq!(script.slides[1].launch.as_ref().unwrap().focus.as_deref(), Some("Partition"));
    }

    #[test]
    fn the_built_in_scripts_fit_their_runs() {
        for name in names() {
            assert_eq!(Script::open(name, &Reading::default()).unwrap().warnings, [""; 0], "{name}");
        }
    }

    #[test]
    fn inputs_lie_beside_the_script_or_in_it() {
        let folder = tempfile::tempdir().unwrap();
        let reading = Reading::default();
        std::fs::write(folder.path().join("m.txt"), "a*").unwrap();
        let source = "slides:\n  - algorithm: equivalent\n    input:\n      - m.txt\n      - |\n        S \
                      -> aS\n        S -> ε\n";
        let job =
            Script::read(source, folder.path(), &reading).unwrap().slides[0].launch.as_ref().unwrap().job();
        assert_eq!(
            job.run(&mut crate::testing::unwatched()).unwrap().verdict,
            Some(crate::job::Verdict::Yes(crate::job::Claim::Holds))
        );
    }
}
