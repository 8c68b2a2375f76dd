//! The one thing that an algorithm calls. Unwatched, a step is an increment and a comparison.

use std::collections::BTreeMap;

use super::{Checklist, Choice, Frame, Line, Rounds, Scene, Sentence, ShortNames, Viewport};
use crate::model::prose::grouped;
use crate::model::{Automaton, Error, ErrorKind, Limits, Result};

/// How much work passes between two looks at the limit and at cancellation.
const PULSE: u64 = 1024;
const MOST_OPTIONS: usize = 200;

/// How an algorithm's state is presented. Called only for steps that somebody looks at.
pub trait Show {
    type Event: Copy;

    /// The line of pseudo-code, and what happened and why.
    fn tell(&self, event: Self::Event) -> (Line, Sentence);

    fn draw(&self, event: Self::Event, scene: &mut Scene);

    /// Names one alternative of a [`Trace::choose`].
    fn option(&self, event: Self::Event) -> String {
        self.tell(event).1.to_string()
    }

    /// Whether the user may type a word of their own in place of this alternative.
    fn takes_typed_word(&self, _: Self::Event) -> bool {
        false
    }
}

/// Adds panes to a frame.
pub type Aside<'a> = &'a dyn Fn(&mut Scene);

struct Told<'a> {
    line: Line,
    tell: &'a dyn Fn() -> Sentence,
    draw: Aside<'a>,
}

impl Show for Told<'_> {
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        (self.line, (self.tell)())
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        (self.draw)(scene)
    }
}

/// All that decides which steps a run has, beside its input.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub limits: Limits,
    /// The phase whose steps are shown, or none for the algorithm's own.
    pub phase: Option<usize>,
    /// The user's picks, by [`Choice::key`].
    pub choices: BTreeMap<u64, usize>,
}

/// A step, before anything has been spent on describing it.
pub struct Moment<'a> {
    pub step: u64,
    pub rounds: Rounds,
    pub is_choice: bool,
    pub is_last: bool,
    pub describe: &'a dyn Fn(&Viewport) -> Frame,
}

/// Whoever looks at a run: a screen, a printer or a survey.
pub trait Watcher {
    /// The next step to visit, from `step` on. Concluding steps are visited regardless.
    fn next_wanted(&self, step: u64) -> u64;

    /// May block, which is what pauses the algorithm.
    fn visit(&mut self, moment: &Moment) -> Result<()>;

    /// Called every so often with the work done; an error cancels the run.
    fn pulse(&mut self, _work: u64) -> Result<()> {
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Sight {
    EveryStep,
    /// A folded phase: its conclusion stands for it.
    Conclusion,
    Nothing,
}

#[derive(Clone)]
struct Scope {
    sight: Sight,
    title: Option<String>,
    /// A folded phase's number, and the reason for it.
    folded: Option<(usize, Sentence)>,
    /// Whether more steps follow this scope's conclusion.
    is_part: bool,
}

enum Kind<'a> {
    Ordinary,
    Choice(&'a dyn Fn() -> Choice),
    Conclusion,
}

/// Counts an algorithm's steps, holds it to the limits, and hands the steps that someone wants to a
/// [`Watcher`].
pub struct Trace<'a> {
    /// Steps and ticks so far, shown or not.
    work: u64,
    /// The work at which the slow path must run next.
    alarm: u64,
    /// Steps shown, as of when the work was `counted`.
    shown: u64,
    counted: u64,
    rounds: Rounds,
    scope: Scope,
    /// Of the stage that is under way.
    checklist: Option<Checklist>,
    phases: usize,
    plan: Plan,
    watcher: Option<&'a mut dyn Watcher>,
    pub warnings: Vec<String>,
    /// Only a run for the screen has any.
    pub short_names: Option<ShortNames>,
}

impl<'a> Trace<'a> {
    pub fn new(plan: Plan, watcher: Option<&'a mut dyn Watcher>) -> Self {
        let sight = if plan.phase.is_none() { Sight::EveryStep } else { Sight::Nothing };
        Self {
            work: 0,
            alarm: 0,
            shown: 0,
            counted: 0,
            rounds: Rounds::default(),
            scope: Scope { sight, title: None, folded: None, is_part: false },
            checklist: None,
            phases: 0,
            plan,
            watcher,
            warnings: Vec::new(),
            short_names: None,
        }
    }

    pub fn unwatched(limits: Limits) -> Self {
        Self::new(Plan { limits, ..Plan::default() }, None)
    }

    #[inline]
    pub fn limits(&self) -> &Limits {
        &self.plan.limits
    }

    /// How many steps the timeline has so far.
    #[inline]
    pub fn steps(&self) -> u64 {
        self.shown + if self.scope.sight == Sight::EveryStep { self.work - self.counted } else { 0 }
    }

    pub fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    #[inline]
    pub fn step<S: Show>(&mut self, event: S::Event, state: &S) -> Result<()> {
        if self.work < self.alarm {
            self.work += 1;
            return Ok(());
        }
        self.attend(event, state, Kind::Ordinary)
    }

    /// Counts many steps at once, for a loop in which even that increment would show. `take` is told how many
    /// of the next steps nobody watches and no limit stops, and returns how many of those it has taken. It
    /// must leave the state as single steps would.
    #[inline]
    pub fn skip(&mut self, take: impl FnOnce(usize) -> usize) {
        let unwatched = self.alarm.saturating_sub(self.work) as usize;
        let taken = take(unwatched);
        #[cfg(test)]
        assert!(taken <= unwatched);
        self.work += taken as u64;
    }

    /// The step that states the result. Every algorithm ends with one.
    pub fn conclude<S: Show>(&mut self, event: S::Event, state: &S) -> Result<()> {
        self.attend(event, state, Kind::Conclusion)
    }

    /// A step that is described where it happens, for algorithms whose steps are too varied for a list of
    /// events.
    #[inline]
    pub fn tell(&mut self, line: Line, tell: &dyn Fn() -> Sentence, draw: Aside) -> Result<()> {
        self.step((), &Told { line, tell, draw })
    }

    /// Such a step as the conclusion.
    pub fn tell_last(&mut self, line: Line, tell: &dyn Fn() -> Sentence, draw: Aside) -> Result<()> {
        self.conclude((), &Told { line, tell, draw })
    }

    /// A step that takes one of `count` alternatives: the first, unless the user picked another.
    #[inline]
    pub fn choose<S: Show>(
        &mut self,
        count: usize,
        event: impl Fn(usize) -> S::Event,
        state: &S,
    ) -> Result<usize> {
        self.choose_or(0, count, event, state)
    }

    /// The same, where the default is not the first.
    #[inline]
    pub fn choose_or<S: Show>(
        &mut self,
        default: usize,
        count: usize,
        event: impl Fn(usize) -> S::Event,
        state: &S,
    ) -> Result<usize> {
        let key = self.work;
        let taken = self.plan.choices.get(&key).copied().filter(|&index| index < count).unwrap_or(default);
        if self.work < self.alarm {
            self.work += 1;
            return Ok(taken);
        }
        let options = || (0..count.min(MOST_OPTIONS)).map(|index| state.option(event(index))).collect();
        let choice = || Choice {
            key,
            options: options(),
            taken,
            takes_typed_word: state.takes_typed_word(event(taken)),
        };
        self.attend(event(taken), state, if count > 1 { Kind::Choice(&choice) } else { Kind::Ordinary })?;
        Ok(taken)
    }

    /// The next step begins a round.
    #[inline]
    pub fn round(&mut self) {
        if self.scope.sight == Sight::EveryStep && self.steps() > self.rounds.current {
            self.rounds = Rounds { current: self.steps(), previous: self.rounds.current };
        }
    }

    /// Accounts for work that is no step, so that the limit and cancellation still reach it.
    pub fn spend(&mut self, work: usize) -> Result<()> {
        self.count_shown();
        self.work = self.work.saturating_add(work as u64);
        self.counted = self.work;
        self.pulse()?;
        self.set_alarm();
        Ok(())
    }

    /// Runs another algorithm as one step, which the user may enter. `why` opens that step's text.
    pub fn phase<T>(
        &mut self,
        title: &str,
        why: Sentence,
        body: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let number = self.phases;
        self.phases += 1;
        let is_entered = self.plan.phase == Some(number);
        let sight = match self.scope.sight {
            _ if is_entered => Sight::EveryStep,
            Sight::EveryStep => Sight::Conclusion,
            _ => Sight::Nothing,
        };
        self.round();
        let folded = (!is_entered).then_some((number, why));
        let result =
            self.scoped(Scope { sight, title: Some(title.into()), folded, is_part: !is_entered }, body)?;
        self.round();
        // Whoever entered this phase sees nothing of what follows.
        if is_entered { Err(Error::cancelled()) } else { Ok(result) }
    }

    /// Runs another algorithm with its steps in line with the caller's.
    pub fn part<T>(&mut self, title: &str, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let sight = if self.scope.sight == Sight::EveryStep { Sight::EveryStep } else { Sight::Nothing };
        self.round();
        let result =
            self.scoped(Scope { sight, title: Some(title.into()), folded: None, is_part: true }, body);
        self.round();
        result
    }

    /// Runs the next stage of a checklist as a part, and ticks it. Each of its steps shows the list.
    pub fn stage<T>(
        &mut self,
        stages: &mut Checklist,
        body: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = self.checklist.replace(stages.clone());
        let result = self.part(stages.titles[stages.done], body);
        self.checklist = outer;
        stages.done += 1;
        result
    }

    /// Runs another algorithm with no step shown.
    pub fn quietly<T>(&mut self, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.scoped(Scope { sight: Sight::Nothing, ..self.scope.clone() }, body)
    }

    /// What a conversion has made, under the names that the screen will call its states.
    pub fn with_short_names(&mut self, mut automaton: Automaton) -> Automaton {
        if let Some(short_names) = &mut self.short_names
            && let Some(names) = short_names.shorten(&automaton.names, &automaton.alphabet)
        {
            automaton.names = names;
        }
        automaton
    }

    /// A run from the start with the same choices, no step shown and no name shortened. It can be cancelled.
    pub fn again_unseen<T>(&mut self, body: impl FnOnce(&mut Trace) -> Result<T>) -> Result<T> {
        let plan = Plan { phase: None, ..self.plan.clone() };
        let watcher = self.watcher.as_mut().map(|watcher| &mut **watcher as &mut dyn Watcher);
        Trace::new(plan, watcher).quietly(body)
    }

    /// Runs a search that may never end. If a limit stops it, that is a warning, the result is none,
    /// and the run can still conclude.
    pub fn within_limits<T>(&mut self, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        match body(self) {
            Err(error) if error.kind == ErrorKind::Limit => {
                self.plan.limits.steps = self.plan.limits.steps.max(self.work.saturating_add(PULSE));
                self.warn(error.one_line());
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    fn scoped<T>(&mut self, scope: Scope, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.enter(scope);
        let result = body(self);
        self.enter(outer);
        result
    }

    fn enter(&mut self, scope: Scope) -> Scope {
        self.count_shown();
        self.alarm = 0;
        std::mem::replace(&mut self.scope, scope)
    }

    fn count_shown(&mut self) {
        self.shown = self.steps();
        self.counted = self.work;
    }

    fn pulse(&mut self) -> Result<()> {
        if self.work >= self.plan.limits.steps {
            let cause = format!("stopped after {} steps, before the end", grouped(self.plan.limits.steps));
            return Err(Error::limit(cause, "--limit"));
        }
        self.watcher.as_mut().map_or(Ok(()), |watcher| watcher.pulse(self.work))
    }

    fn set_alarm(&mut self) {
        let until_wanted = match &self.watcher {
            Some(watcher) if self.scope.sight == Sight::EveryStep => {
                watcher.next_wanted(self.steps()) - self.steps()
            }
            _ => PULSE,
        };
        self.alarm = self.plan.limits.steps.min(self.work.saturating_add(until_wanted.min(PULSE)));
    }

    #[cold]
    fn attend<S: Show>(&mut self, event: S::Event, state: &S, kind: Kind) -> Result<()> {
        let describe = |frame: &mut Frame, viewport: &Viewport| {
            (frame.line, frame.sentence) = state.tell(event);
            if !viewport.text_only {
                state.draw(event, &mut Scene::new(frame, viewport));
            }
        };
        self.visit(&describe, kind)
    }

    fn visit(&mut self, describe: &dyn Fn(&mut Frame, &Viewport), kind: Kind) -> Result<()> {
        self.pulse()?;
        let concludes = matches!(kind, Kind::Conclusion);
        let is_shown =
            self.scope.sight == Sight::EveryStep || (concludes && self.scope.sight == Sight::Conclusion);
        let step = self.steps();
        let rounds = self.rounds;
        let scope = &self.scope;
        // A folded phase is one step, which its inner stages are no part of.
        let checklist = self.checklist.as_ref().filter(|_| scope.folded.is_none());
        let short_names = &self.short_names;
        let is_last = concludes && !scope.is_part;
        self.work += 1;
        self.shown = step + u64::from(is_shown);
        self.counted = self.work;
        if let Some(watcher) = &mut self.watcher
            && is_shown
            && (concludes || watcher.next_wanted(step) == step)
        {
            let describe = |viewport: &Viewport| {
                let mut frame =
                    Frame { step, rounds, is_last, stage: scope.title.clone(), ..Frame::default() };
                describe(&mut frame, viewport);
                if let Some(checklist) = checklist.filter(|_| !viewport.text_only) {
                    checklist.draw(&mut Scene::new(&mut frame, viewport));
                }
                if let Some((number, why)) = &scope.folded {
                    frame.phase = Some(*number);
                    frame.sentence = why.clone().then(frame.sentence);
                }
                if let Kind::Choice(choice) = kind
                    && !viewport.text_only
                {
                    frame.choice = Some(choice());
                }
                if let Some(short_names) = short_names {
                    short_names.explain(&mut frame, viewport);
                }
                frame.verdict = frame.verdict.filter(|_| is_last);
                frame
            };
            let is_choice = matches!(kind, Kind::Choice(_));
            watcher.visit(&Moment { step, rounds, is_choice, is_last, describe: &describe })?;
        }
        self.set_alarm();
        Ok(())
    }
}
