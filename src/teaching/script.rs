//! A lecture: slides with a title and a caption, each an algorithm on an input, at a step.

use std::collections::BTreeMap;
use std::path::Path;

use super::{Opening, race};
use crate::algorithms::OVERVIEW;
use crate::engine::{Goal, Plan, Player};
use crate::formats::tree::{Node, Tree, Value};
use crate::formats::{Input, Reading};
use crate::job::OptKind;
use crate::model::prose::clipped;
use crate::model::{CureKind, Error, Limits, Result};

macro_rules! scripts {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../demos/", $name, ".yaml")))),*]
    };
}

/// The tour, then a lecture for each chapter.
const BUILT_IN: &[(&str, &str)] = scripts![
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
/// Of a slide with an algorithm, and of one with text alone.
pub const CAPTION_ROWS: usize = 3;
pub const CARD_WIDTH: usize = 60;
const SLIDE_KEYS: [&str; 10] =
    ["title", "caption", "algorithm", "compare", "input", "options", "step", "to", "focus", "zoom"];

pub struct Script {
    pub title: String,
    pub slides: Vec<Slide>,
    pub warnings: Vec<String>,
}

pub struct Slide {
    pub title: String,
    pub caption: String,
    /// None for a slide of text alone.
    pub opening: Option<Opening>,
    /// The clicker steps on as far as this, before the next slide.
    pub last_step: u64,
}

impl Slide {
    /// Whether some of its caption is sure to be cut off at 80x24.
    fn is_overfull(&self) -> bool {
        let (width, rows) = if self.opening.is_some() { (78, CAPTION_ROWS) } else { (CARD_WIDTH, 19) };
        self.caption.lines().map(|line| line.chars().count().div_ceil(width).max(1)).sum::<usize>() > rows
    }
}

pub fn names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|own| own.0)
}

/// Each built-in script's name and title.
pub fn titles() -> impl Iterator<Item = (&'static str, &'static str)> {
    let title = |source: &'static str| {
        source.lines().find_map(|line| line.strip_prefix("title: ")).unwrap_or_default()
    };
    BUILT_IN.iter().map(move |&(name, source)| (name, title(source).trim_matches('"')))
}

/// The entries of a map, by key.
struct Fields<'a> {
    tree: &'a Tree<'a>,
    node: &'a Node,
    values: BTreeMap<String, &'a Node>,
}

impl<'a> Fields<'a> {
    fn of(tree: &'a Tree<'a>, node: &'a Node, keys: &[&str]) -> Result<Self> {
        let field = |(key, value): &'a (Node, Node)| {
            let name = tree.text(key)?.trim().to_lowercase();
            let name = if name == "inputs" { "input".into() } else { name };
            match keys.contains(&name.as_str()) {
                true => Ok((name, value)),
                false => {
                    Err(tree.fault(key, format!("unknown key `{}`", clipped(&name, 40))).suggest(&name, keys))
                }
            }
        };
        Ok(Self {
            tree,
            node,
            values: tree.entries(node, "title: …")?.iter().map(field).collect::<Result<_>>()?,
        })
    }

    fn text(&self, key: &str) -> Result<Option<&'a str>> {
        self.values.get(key).map(|node| self.tree.text(node).map(str::trim)).transpose()
    }

    fn texts(&self, key: &str) -> Result<Vec<&'a str>> {
        self.values.get(key).map_or(Ok(Vec::new()), |node| self.tree.texts(node))
    }

    /// Places an error at a key's value, or else at the map.
    fn blame(&self, key: &str, error: Error) -> Error {
        let origin = error.origin.as_ref().map(|origin| format!("{origin}: ")).unwrap_or_default();
        let placed =
            self.tree.fault(self.values.get(key).unwrap_or(&self.node), format!("{origin}{}", error.cause));
        placed.cure_of(&error)
    }

    fn step(&self, key: &str) -> Result<Option<u64>> {
        let wrong = || {
            self.blame(key, Error::bad("this is no step").cure("write a number, counted from 0, or `last`"))
        };
        self.text(key)?
            .map(|text| if text == "last" { Ok(u64::MAX) } else { text.parse().map_err(|_| wrong()) })
            .transpose()
    }

    fn opening(&self, folder: &Path, reading: &Reading) -> Result<Option<Opening>> {
        let racers = self.texts("compare")?.into_iter().map(race::racer).collect::<Result<Vec<_>>>();
        let check = |racers: Vec<_>| {
            if racers.is_empty() { Ok(racers) } else { race::check(&racers).map(|()| racers) }
        };
        let racers = racers.and_then(check).map_err(|error| self.blame("compare", error))?;
        let entry = match self.text("algorithm")? {
            _ if !racers.is_empty() => race::entry(&racers, false),
            Some(name) => race::racer(name).map_err(|error| self.blame("algorithm", error))?,
            None if self.values.contains_key("input") => &OVERVIEW,
            None => return Ok(None),
        };
        let mut options = BTreeMap::new();
        for (key, value) in self
            .values
            .get("options")
            .map_or(Ok(&[][..]), |node| self.tree.entries(node, "options: {word: ab}"))?
        {
            let (name, known) = (self.tree.text(key)?, entry.all_options());
            let unknown = || {
                self.tree
                    .fault(key, format!("{} has no option `{}`", entry.name, clipped(name, 40)))
                    .suggest(name, known.iter().map(|own| own.name))
            };
            let text =
                match (known.iter().find(|own| own.name == name).ok_or_else(unknown)?.kind, &value.value) {
                    (OptKind::List, Value::List(_)) => serde_json::json!(self.tree.texts(value)?).to_string(),
                    _ => self.tree.text(value)?.to_owned(),
                };
            options.insert(name.to_owned(), text);
        }
        let as_text = |error| {
            self.blame(
                "input",
                Error::cure(error, "write a machine or a grammar as a text, after `input: |`"),
            )
        };
        let texts = self.texts("input").map_err(as_text)?;
        let argument = |text: &&str| {
            let text = text.trim_end_matches('\n');
            let beside = folder.join(text).to_string_lossy().into_owned();
            let is_file = reading.is_path(text) || reading.disk.stamp(Path::new(&beside)).is_some();
            if !text.starts_with("example:") && is_file { beside } else { text.to_string() }
        };
        let opening = if texts.iter().any(|text| text.trim().contains('\n')) {
            let written = |text: &&str| match text.trim().contains('\n') {
                true => reading.text(text, "").map(|document| {
                    Input::new(document.name.clone().unwrap_or("the slide's input".into()), document)
                }),
                false => reading.input(&argument(text)),
            };
            texts
                .iter()
                .map(written)
                .collect::<Result<_>>()
                .map(|inputs| Opening::new(entry, inputs, options))
        } else if racers.is_empty() {
            Opening::gather(entry, &texts.iter().map(argument).collect::<Vec<_>>(), options, reading)
        } else {
            race::opening(&racers, &texts.iter().map(argument).collect::<Vec<_>>(), options, reading)
        };
        let opening = opening.map_err(|error| self.blame("input", error))?;
        opening.job().check_now(&reading.limits).map_err(|error| {
            let is_for_a_shell = error.cure_kind != CureKind::General;
            self.blame(
                "",
                if is_for_a_shell {
                    error.cure("check the slide's `input`, and its `options: {name: value}`")
                } else {
                    error
                },
            )
        })?;
        let (step, focus) = (self.step("step")?.unwrap_or(0), self.text("focus")?.map(Into::into));
        let is_zoomed =
            self.text("zoom")?.is_some_and(|text| ["true", "yes"].contains(&text.to_lowercase().as_str()));
        Ok(Some(Opening { step, focus, is_zoomed, ..opening }))
    }

    /// Checks the steps and the pane against the run, if that is a short one.
    fn rehearse(&self, opening: &Opening, last_step: u64, reading: &Reading) -> Result<()> {
        let plan =
            Plan { limits: Limits { steps: 10_000, states: 10_000, ..reading.limits }, ..Plan::default() };
        let mut player = Player::unattended(opening.job().program(), plan);
        player.seek(Goal::Step(opening.step));
        player.wait();
        let Some((frame, survey)) = player
            .frame()
            .zip(player.survey().filter(|survey| survey.result.is_ok() && survey.warnings.is_empty()))
        else {
            return Ok(());
        };
        if let Some((key, _)) = [("step", opening.step), ("to", last_step)]
            .into_iter()
            .find(|own| (survey.steps..u64::MAX).contains(&own.1))
        {
            return Err(self.blame(
                key,
                Error::bad(format!("the last step is {}", survey.steps - 1)).cure("write that, or `last`"),
            ));
        }
        let titles: Vec<&str> =
            frame.panes.iter().map(|pane| pane.title.as_str()).chain(["Algorithm"]).collect();
        match opening.focus.as_deref().filter(|focus| !titles.contains(focus)) {
            Some(focus) => Err(self.blame(
                "focus",
                Error::bad(format!("this step has no pane `{}`", clipped(focus, 40))).suggest(focus, titles),
            )),
            None => Ok(()),
        }
    }

    fn slide(&self, folder: &Path, reading: &Reading) -> Result<Slide> {
        let (first, opening) = (self.step("step")?.unwrap_or(0), self.opening(folder, reading)?);
        let last_step = self.step("to")?.unwrap_or(first);
        if last_step < first {
            return Err(self
                .blame("to", Error::bad("this comes before the slide's `step`").cure("give a later step")));
        }
        match (
            &opening,
            ["step", "to", "focus", "options"].into_iter().find(|key| self.values.contains_key(*key)),
        ) {
            (Some(opening), _) => self.rehearse(opening, last_step, reading)?,
            (None, Some(key)) => {
                return Err(
                    self.blame(key, Error::bad("this slide has text alone").cure("give it an `algorithm`"))
                );
            }
            (None, None) => {}
        }
        let [title, caption] =
            [self.text("title")?, self.text("caption")?].map(|text| text.unwrap_or_default().to_owned());
        Ok(Slide { title, caption, opening, last_step })
    }
}

impl Script {
    /// A built-in script, or a file. Every input is read now, so that no fault waits for the lecture.
    pub fn open(name: &str, reading: &Reading) -> Result<Self> {
        let path = Path::new(name);
        match BUILT_IN.iter().find(|own| own.0 == name) {
            Some((_, source)) => Self::read(source, Path::new(""), reading),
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
        let Some(Value::List(nodes)) = fields
            .values
            .get("slides")
            .map(|node| &node.value)
            .filter(|value| !matches!(value, Value::List(nodes) if nodes.is_empty()))
        else {
            let error = Error::bad("a script needs a list of slides")
                .cure("write `slides:`, then `- title: …` for each");
            return Err(fields.blame("slides", error));
        };
        let slides = nodes
            .iter()
            .map(|node| Fields::of(&tree, node, &SLIDE_KEYS)?.slide(folder, reading))
            .collect::<Result<Vec<_>>>()?;
        let overfull = slides.iter().zip(1..).filter(|own| own.0.is_overfull());
        let warnings = overfull
            .map(|(_, number)| format!("the caption of slide {number} is too long for 80x24"))
            .collect();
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
            ("algorithm: hopcroft\n    focus: Partiton", "did you mean `Partition`?"),
            ("algorithm: hopcroft\n    step: 99", "line 4, column 11: the last step is 17"),
            ("algorithm: run\n    input: a*", "run needs --word"),
            ("algorithm: moore\n    step: 4\n    to: 2", "line 5, column 9: this comes before"),
            ("algorithm: kmp\n    options: {txt: a}", "line 4, column 15: kmp has no option `txt`"),
        ] {
            let source = format!("slides:\n  - title: One\n    {slide}\n");
            let fault = Script::read(&source, Path::new(""), &Reading::default()).err().unwrap().one_line();
            assert!(fault.contains(expected), "{fault}");
        }
    }

    #[test]
    fn inputs_lie_beside_the_script_or_in_it() {
        let (folder, reading) = (tempfile::tempdir().unwrap(), Reading::default());
        std::fs::write(folder.path().join("m.txt"), "a*").unwrap();
        let source = "slides:\n  - algorithm: equivalent\n    input:\n      - m.txt\n      - |\n        S \
                      -> aS\n        S -> ε\n";
        let job =
            Script::read(source, folder.path(), &reading).unwrap().slides[0].opening.as_ref().unwrap().job();
        assert_eq!(
            job.run(&mut crate::algorithms::testing::unwatched()).unwrap().verdict,
            Some(crate::job::Verdict::Yes(crate::job::Claim::Holds))
        );
    }
}
