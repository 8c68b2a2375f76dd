//! The first move at which a transducer has written what starts no right output.

use super::{LAST_STEP, Stop};
use crate::algorithms::Translation;
use crate::engine::{Trace, Value, say};
use crate::model::prose::{clipped, or_epsilon};
use crate::model::{Limits, Machine, Rewrite};

/// In characters.
const LONGEST_OUTPUT: usize = 40;

fn say_output(output: &str) -> Value {
    Value::word(clipped(or_epsilon(output), LONGEST_OUTPUT))
}

/// None if infinitely many outputs, or a limit, hide the wrong one.
pub(super) fn stop(
    machine: &Machine<Rewrite>,
    reference: &Machine<Rewrite>,
    word: &str,
    limits: Limits,
) -> Option<Stop> {
    let reference_word = reference.states.alphabet.read(word);
    let expected = Translation::of(reference, &reference_word, &mut Trace::unwatched(limits)).ok()?;
    let word = machine.states.alphabet.read(word);
    let found = Translation::of(machine, &word, &mut Trace::unwatched(limits)).ok()?;
    let is_wrong = |output: &&String| expected.run_that_writes(output).is_none();
    let Some(wrong) = found.outputs().iter().find(is_wrong) else {
        let missing = expected.outputs().iter().find(|output| found.run_that_writes(output).is_none())?;
        let why =
            say!("Here are all its runs, and none accepts with {output}.", output = say_output(missing));
        return Some(Stop { step: LAST_STEP, why });
    };
    let path = found.run_that_writes(wrong)?;
    let is_hopeless = |written: &str| {
        !expected.is_infinite() && !expected.outputs().iter().any(|output| output.starts_with(written))
    };
    if let Some(at) = path.iter().find(|at| is_hopeless(&at.memory)) {
        let why = say!(
            "With this move an accepting run has written {written}, and no right output starts so.",
            written = say_output(&at.memory)
        );
        return Some(Stop { step: at.step, why });
    }
    let end = path.last()?;
    let why = say!(
        "A run accepts here, in {state}, when it has written {written}, which is no right output.",
        state = machine.states.say_state(end.state),
        written = say_output(wrong)
    );
    Some(Stop { step: end.step, why })
}
