//! Which picture stands for a run or for a step, and its file.

use super::figure::{Figure, svg, tikz_page};
use super::steps::is_partial;
use super::{Drawing, Ending};
use crate::engine::{Content, Frame, Moment, Pane, Plan, Trace, Viewport, Watcher};
use crate::formats::Written;
use crate::job::{Job, Outcome};
use crate::model::prose::{clipped, joined};
use crate::model::{Error, Result};

/// What `--pane` calls the picture that leads, whatever its title.
const LEAD: &str = "lead";
const LONGEST_QUOTED: usize = 40;

/// What is to be drawn of a run.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    /// Its result, or if that has no picture, its last step.
    Result,
    /// With no `step`, the last. With no `pane`, the picture that leads.
    Step { step: Option<u64>, pane: Option<&'a str> },
}

/// A step may have a picture even though a later one fails.
pub struct Pictured {
    pub picture: Result<Written>,
    pub ending: Ending,
}

/// Keeps the frame of one step, or of the last if the run is shorter.
struct FrameKeeper {
    wanted: u64,
    frame: Option<Frame>,
}

impl Watcher for FrameKeeper {
    fn next_wanted(&self, step: u64) -> u64 {
        if step <= self.wanted { self.wanted } else { u64::MAX }
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        if moment.step == self.wanted || (moment.is_last && self.frame.is_none()) {
            self.frame = Some((moment.describe)(&Viewport::default()));
        }
        Ok(())
    }
}

fn written(figure: &Figure, drawing: Drawing, ascii: bool) -> Written {
    Written::whole(match drawing {
        Drawing::Svg => svg(figure, ascii),
        Drawing::Tikz => tikz_page(figure),
    })
}

/// Runs the job, and draws its subject.
pub fn of_run(job: &Job, plan: Plan, subject: Subject, drawing: Drawing, ascii: bool) -> Pictured {
    let (step, title) = match subject {
        Subject::Result => (None, None),
        Subject::Step { step, pane } => (step, pane),
    };
    let mut keeper = FrameKeeper { wanted: step.unwrap_or(u64::MAX), frame: None };
    let mut trace = Trace::new(plan, Some(&mut keeper));
    let mut ending = Ending { result: job.run(&mut trace), warnings: trace.warnings };
    let result = match (subject, &ending.result) {
        (Subject::Result, Ok(outcome)) => result_figure(outcome),
        _ => None,
    };
    let picture = match (result, &keeper.frame, &ending.result) {
        (Some(figure), ..) => Ok(written(&figure, drawing, ascii)),
        (None, Some(frame), _) => {
            if step.is_some_and(|step| step > frame.step) {
                ending.warnings.push(format!("the last step is {}", frame.step));
            }
            let pane =
                title.filter(|&title| title != LEAD).map(|title| pane_titled(frame, title)).transpose();
            pane.and_then(|pane| of_frame(frame, pane, drawing, ascii))
        }
        (None, None, Err(error)) => Err(error.clone()),
        (None, None, Ok(_)) => Err(no_picture(&Frame::default())),
    };
    Pictured { picture, ending }
}

fn result_figure(outcome: &Outcome) -> Option<Figure> {
    match outcome.object.as_deref() {
        Some(object) => Figure::of_object(object),
        None => Figure::of_object(&(outcome.file)()?),
    }
}

/// The figure of one pane of a step, or else of the picture that leads it.
pub fn of_frame(frame: &Frame, pane: Option<&Pane>, drawing: Drawing, ascii: bool) -> Result<Written> {
    let pane = pane.or_else(|| leading_picture(frame)).ok_or_else(|| no_picture(frame))?;
    let title = clipped(&pane.title, LONGEST_QUOTED);
    if is_empty(&pane.content) {
        return Err(Error::bad(format!("the pane `{title}` is empty at this step"))
            .cure("choose another step or another pane"));
    }
    let mut file = written(&Figure::of_any_content(&pane.content), drawing, ascii);
    if is_partial(pane) {
        file.losses.push(format!("`{title}` is too large, so the figure shows only a part of it"));
    }
    Ok(file)
}

/// Each in quotes.
fn titles(frame: &Frame) -> String {
    joined(frame.panes.iter().map(|pane| format!("`{}`", clipped(&pane.title, LONGEST_QUOTED))), ", ")
}

fn no_picture(frame: &Frame) -> Error {
    let others = "write it as LaTeX or Markdown";
    Error::bad("there is no picture to draw here, only text").cure(if frame.panes.is_empty() {
        others.into()
    } else {
        format!("{others}, or choose a pane to draw as it is: {}", titles(frame))
    })
}

fn is_empty(content: &Content) -> bool {
    match content {
        Content::Table(grid) | Content::Strips(grid) => grid.cells.is_empty(),
        Content::List(list) => list.lines.is_empty() && !list.is_stack,
        Content::Tree(tree) => tree.nodes.is_empty(),
        Content::Diagram(diagram) => diagram.nodes.is_empty(),
    }
}

/// How well a pane stands for its step, from the worst to the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    /// Mostly the input word.
    Strips,
    /// By its number of cells.
    Table(usize),
    LeadingTable,
    Diagram,
    Picture,
    LeadingPicture,
}

/// None for lines of text, and for what is empty.
fn standing(pane: &Pane) -> Option<Standing> {
    Some(match &pane.content {
        content if is_empty(content) => return None,
        Content::List(list) if !list.is_stack || list.lines.is_empty() => return None,
        Content::Table(grid) if grid.boxes.is_empty() && pane.is_lead => Standing::LeadingTable,
        Content::Table(grid) if grid.boxes.is_empty() => {
            Standing::Table(grid.cells.iter().map(Vec::len).sum())
        }
        _ if pane.is_lead => Standing::LeadingPicture,
        Content::Strips(_) | Content::List(_) => Standing::Strips,
        Content::Diagram(_) => Standing::Diagram,
        Content::Table(_) | Content::Tree(_) => Standing::Picture,
    })
}

/// Of equals the last is taken: views draw the input first, and then what is made of it.
fn leading_picture(frame: &Frame) -> Option<&Pane> {
    frame.panes.iter().filter(|pane| standing(pane).is_some()).max_by_key(|pane| standing(pane))
}

/// By its title or the start of that, in any case.
fn pane_titled<'a>(frame: &'a Frame, title: &str) -> Result<&'a Pane> {
    let sought = title.to_lowercase();
    let whole = frame.panes.iter().find(|pane| pane.title.to_lowercase() == sought);
    let begun = || frame.panes.iter().find(|pane| pane.title.to_lowercase().starts_with(&sought));
    whole.or_else(begun).ok_or_else(|| {
        Error::bad(format!("step {} has no pane `{}`", frame.step, clipped(title, LONGEST_QUOTED)))
            .cure(format!("choose `{LEAD}`, or a title: {}", titles(frame)))
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::formats::Reading;
    use crate::job::Entry;
    use crate::testing::{documents, entries, job};

    fn drawn(job: &Job, subject: Subject) -> Result<String> {
        of_run(job, Plan::default(), subject, Drawing::Svg, false).picture.map(|file| file.text)
    }

    /// Of an SVG, which must be well-formed.
    fn texts(image: &str) -> Vec<String> {
        let xml = roxmltree::Document::parse(image).unwrap();
        let whole = |text: roxmltree::Node| -> String {
            text.descendants().filter(|part| part.is_text()).filter_map(|part| part.text()).collect()
        };
        xml.descendants().filter(|node| node.has_tag_name("text")).map(whole).collect()
    }

    fn on_default_example(entry: &'static Entry) -> Job {
        let reading = Reading::default();
        let first = reading.example(entry.examples[0]).unwrap();
        let inputs = reading.with_partner(vec![first], entry.inputs.len()).unwrap();
        Job::new(entry, inputs.into_iter().map(|input| input.document).collect(), BTreeMap::new())
    }

    fn on_text(name: &str, text: &str) -> Job {
        job(name, documents(&["example:bananas"]), &[("text", text)])
    }

    #[test]
    fn each_default_example_gives_a_picture_or_a_refusal_with_a_cure() {
        for entry in entries() {
            match drawn(&on_default_example(entry), Subject::Result) {
                Ok(image) => assert!(!texts(&image).is_empty() && !image.contains("NaN"), "{}", entry.name),
                Err(error) => assert!(error.one_line().contains("or choose a pane"), "{}", entry.name),
            }
        }
    }

    #[test]
    fn a_step_and_a_pane_can_be_chosen() {
        let banana = on_text("suffix-tree", "banana");
        let at = |step, pane| drawn(&banana, Subject::Step { step, pane }).map(|image| texts(&image));
        assert!(at(None, None).unwrap().contains(&"ana".into()));
        assert!(!at(Some(2), Some(LEAD)).unwrap().contains(&"ana".into()));
        assert!(at(None, Some("tex")).unwrap().concat().starts_with("banana$"));
        assert!(at(None, Some("nothing")).unwrap_err().one_line().contains("`Suffix tree`, `Text`"));
    }

    #[test]
    fn a_tree_that_is_drawn_in_part_says_so() {
        let losses = |text: &str| {
            let run = on_text("suffix-trie", text);
            of_run(&run, Plan::default(), Subject::Result, Drawing::Tikz, false).picture.unwrap().losses
        };
        assert!(losses("banana").is_empty());
        assert!(losses("abcdefghijklmnopqrst")[0].contains("only a part"));
    }

    #[test]
    fn paper_has_the_suffix_links_that_a_screen_only_lists() {
        let image = drawn(&on_text("ukkonen", "mississippi"), Subject::Result).unwrap();
        assert_eq!(image.matches("class=\"arrowhead").count(), 6);
    }
}
