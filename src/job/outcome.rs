//! What an algorithm gives back.

use std::fmt::Display;
use std::sync::{Arc, LazyLock};

use serde::Serialize;
use serde_json::Value as Json;

use crate::engine::Counter;
use crate::model::{Automaton, Object, Transitions, Word};

type Lazy<T> = Arc<dyn Fn() -> T + Send + Sync>;

/// An object that is made once, when it is first needed.
#[derive(Clone)]
pub struct Deferred(Arc<LazyLock<Object, Box<dyn FnOnce() -> Object + Send>>>);

impl Deferred {
    fn new(make: impl FnOnce() -> Object + Send + 'static) -> Self {
        Self(Arc::new(LazyLock::new(Box::new(make))))
    }
}

impl From<Object> for Deferred {
    fn from(object: Object) -> Self {
        Self::new(move || object)
    }
}

impl std::ops::Deref for Deferred {
    type Target = Object;

    fn deref(&self) -> &Object {
        &self.0
    }
}

/// A result. Its long forms are computed only if they are printed.
#[derive(Clone)]
pub struct Outcome {
    /// A machine or an expression, which prints as a file and can feed another algorithm.
    pub object: Option<Deferred>,
    pub verdict: Option<Verdict>,
    /// What `--summary` prints.
    pub sizes: Vec<Counter>,
    /// For a person, unless there is an object.
    pub text: Lazy<String>,
    /// The JSON keys besides the verdict and the object's own.
    pub fields: Lazy<Json>,
    /// What to save, for a result that prints otherwise but has a file form too.
    pub file: Lazy<Option<Object>>,
    /// For a spreadsheet: a header, then the rows.
    pub table: Option<Vec<Vec<String>>>,
}

/// The answer to a yes-or-no question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Yes(Claim),
    No(Claim),
    /// A limit has left it open.
    Undecided(Claim),
}

/// What a verdict is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// A word or a tree is in the language.
    Accepted,
    /// The input has a property.
    Holds,
    /// A graph has the treewidth that was found. It is a verdict only while it is undecided.
    Width,
}

impl Verdict {
    pub fn new(claim: Claim, answer: Option<bool>) -> Self {
        match answer {
            Some(true) => Self::Yes(claim),
            Some(false) => Self::No(claim),
            None => Self::Undecided(claim),
        }
    }

    pub fn answer(self) -> Option<bool> {
        match self {
            Self::Yes(_) => Some(true),
            Self::No(_) => Some(false),
            Self::Undecided(_) => None,
        }
    }

    /// Its key in JSON.
    pub fn key(self) -> &'static str {
        let (Self::Yes(claim) | Self::No(claim) | Self::Undecided(claim)) = self;
        match claim {
            Claim::Accepted => "accepted",
            Claim::Holds => "holds",
            Claim::Width => "width",
        }
    }
}

fn to_json(fields: &impl Serialize) -> Json {
    serde_json::to_value(fields).expect("a result's keys are strings")
}

fn sizes_of(object: &Object) -> Vec<Counter> {
    let machine =
        |states, transitions| vec![Counter::new("states", states), Counter::new("transitions", transitions)];
    match object {
        Object::Automaton(automaton) => machine(automaton.len(), automaton.unfolded_transition_count()),
        Object::Failing(automaton) => machine(automaton.plain.len(), automaton.transition_count()),
        Object::Trees(automaton) => machine(automaton.len(), automaton.rules.len()),
        Object::Regex(regex) => vec![Counter::new("size", regex.expr.size())],
        Object::Monoid(monoid) => vec![Counter::new("size", monoid.len())],
        Object::Grammar(grammar) => {
            vec![
                Counter::new("variables", grammar.variables().len()),
                Counter::new("rules", grammar.rules.len()),
            ]
        }
        Object::Decomposition(decomposition) => {
            let width = decomposition.largest_bag().checked_sub(1).map(|width| Counter::new("width", width));
            width.into_iter().chain([Counter::new("bags", decomposition.bags.len())]).collect()
        }
        other => {
            other.machine().map_or(Vec::new(), |rules| machine(rules.states().len(), rules.rule_count()))
        }
    }
}

impl Outcome {
    pub fn of(object: Object) -> Self {
        Self { sizes: sizes_of(&object), object: Some(object.into()), ..Self::stating("", ()) }
    }

    /// A folded automaton is unfolded only if it is printed or handed on.
    pub fn automaton(automaton: Automaton) -> Self {
        let sizes = sizes_of(&Object::Automaton(automaton.clone()));
        let unfold = move || Object::Automaton(automaton.unfolded());
        Self { sizes, object: Some(Deferred::new(unfold)), ..Self::stating("", ()) }
    }

    /// A copy of its object.
    pub fn object(&self) -> Option<Object> {
        self.object.as_deref().cloned()
    }

    /// A text for a person, and a struct whose fields are the JSON keys. `()` has none.
    pub fn stating(text: impl Display, fields: impl Serialize + Send + Sync + 'static) -> Self {
        let text = text.to_string();
        Self::lazy(move || text.clone(), move || to_json(&fields))
    }

    /// The same, where they are long to make.
    pub fn lazy<F: Serialize>(
        text: impl Fn() -> String + Send + Sync + 'static,
        fields: impl Fn() -> F + Send + Sync + 'static,
    ) -> Self {
        Self {
            object: None,
            verdict: None,
            sizes: Vec::new(),
            text: Arc::new(text),
            fields: Arc::new(move || to_json(&fields())),
            file: Arc::new(|| None),
            table: None,
        }
    }

    /// The answer to a question, with the word that shows it.
    pub fn decision(holds: bool, witness: Option<String>, text: impl Display) -> Self {
        #[derive(Serialize)]
        struct Decision {
            witness: Option<String>,
        }
        Self::stating(text, Decision { witness }).holds(holds)
    }

    /// Whether a word is accepted.
    pub fn of_run(word: &Word, is_accepted: bool, fields: impl Serialize + Send + Sync + 'static) -> Self {
        let text = format!("{} is {}", word.show(), if is_accepted { "accepted" } else { "rejected" });
        Self::stating(text, fields).accepted(is_accepted).size("length", word.len())
    }

    /// Where a pattern occurs. `starts` count from 0.
    pub fn occurrences(starts: Vec<u32>, comparisons: usize) -> Self {
        #[derive(Serialize)]
        struct Occurrences {
            occurrences: Vec<u32>,
            comparisons: usize,
        }
        let count = starts.len();
        let starts = Arc::new(starts);
        let listed = starts.clone();
        let text = move || match count {
            0 => "no occurrence".into(),
            _ => listed.iter().map(|start| format!("{}\n", start + 1)).collect(),
        };
        let fields =
            move || Occurrences { occurrences: starts.iter().map(|start| start + 1).collect(), comparisons };
        Self::lazy(text, fields).size("matches", count).size("comparisons", comparisons)
    }

    /// With the verdict on a word or a tree. None is undecided.
    pub fn accepted(self, answer: impl Into<Option<bool>>) -> Self {
        Self { verdict: Some(Verdict::new(Claim::Accepted, answer.into())), ..self }
    }

    /// With the verdict on a property. None is undecided.
    pub fn holds(self, answer: impl Into<Option<bool>>) -> Self {
        Self { verdict: Some(Verdict::new(Claim::Holds, answer.into())), ..self }
    }

    /// With the fields of one more struct as JSON keys.
    pub fn and(self, more: impl Serialize + Send + Sync + 'static) -> Self {
        let others = self.fields.clone();
        let fields = move || match (others(), to_json(&more)) {
            (Json::Object(others), Json::Object(more)) => others.into_iter().chain(more).collect(),
            (_, more) => more,
        };
        Self { fields: Arc::new(fields), ..self }
    }

    pub fn size(mut self, name: &'static str, value: usize) -> Self {
        self.sizes.push(Counter::new(name, value));
        self
    }

    /// Yes or no, if there was a question and it is decided.
    pub fn answer(&self) -> Option<bool> {
        self.verdict.and_then(Verdict::answer)
    }

    pub fn is_undecided(&self) -> bool {
        matches!(self.verdict, Some(Verdict::Undecided(_)))
    }
}
