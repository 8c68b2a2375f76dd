//! Can a machine ever have two moves at once (Amarilli §5)? Each pair of transitions from a state is compared.

use crate::legacy::old_prelude::*;
use crate::model::AnyMachine;
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "deterministic",
    title: "Deterministic?",
    summary: "Can two transitions of a machine apply at once?",
    keywords: "déterministe déterminisme automate à pile DPDA conflit nondeterminism",
    inputs: &[Kind::Machine],
    examples: &["even-palindromes", "anbn-pushdown", "one-counter"],
    run: |job, trace| {
        let Some((machine, ..)) = job.object().machine() else {
            unreachable!("the catalogue admits only machines")
        };
        let check = check(machine, trace)?;
        let rules = check.clash.map(|pair| pair.map(|rule| machine.show_rule(rule)));
        Ok(Outcome::stating(check.tell(None).1, serde_json::json!({ "witness": rules }))
            .old_verdict("holds", check.holds()))
    },
    ..super::BASE
};

struct Check<'a> {
    machine: &'a dyn AnyMachine,
    clash: Option<[usize; 2]>,
}

/// Two transitions of one state that can apply at once, among `rules`.
pub fn clash(
    machine: &dyn AnyMachine,
    rules: std::ops::Range<usize>,
    trace: &mut Trace,
) -> Result<Option<[usize; 2]>> {
    for first in rules.clone() {
        let later =
            (first + 1..rules.end).take_while(|&second| machine.ends(second).0 == machine.ends(first).0);
        trace.spend(later.clone().count() / 4)?;
        if let Some(second) = later.into_iter().find(|&second| machine.overlap(first, second)) {
            return Ok(Some([first, second]));
        }
    }
    Ok(None)
}

fn check<'a>(machine: &'a dyn AnyMachine, trace: &mut Trace) -> Result<Check<'a>> {
    let (mut check, mut first) = (Check { machine, clash: None }, 0);
    while first < machine.rule_count() && check.holds() {
        let end = (first..machine.rule_count())
            .find(|&rule| machine.ends(rule).0 != machine.ends(first).0)
            .unwrap_or(machine.rule_count());
        check.clash = clash(machine, first..end, trace)?;
        trace.step(Some((first, end)), &check)?;
        first = end;
    }
    trace.conclude(None, &check)?;
    Ok(check)
}

impl Check<'_> {
    fn holds(&self) -> bool {
        self.clash.is_none() && self.machine.states().initial.len() <= 1
    }
}

impl Show for Check<'_> {
    /// The rules of the state just looked at.
    type Event = Option<(usize, usize)>;

    fn code(&self) -> &'static [&'static str] {
        &["compare each two transitions of each state", "deterministic if none can apply together"]
    }

    fn tell(&self, event: Self::Event) -> (usize, String) {
        let (machine, states) = (self.machine, self.machine.states());
        let clash = self.clash.map(|[first, second]| {
            format!("{} and {} can apply at once", machine.show_rule(first), machine.show_rule(second))
        });
        match (event, clash) {
            (Some(_), Some(clash)) => {
                (1, format!("{clash}: neither the input nor the memory tells them apart."))
            }
            (Some((first, end)), None) if end == first + 1 => {
                (1, format!("State {} has only one transition.", states.name(machine.ends(first).0)))
            }
            (Some((first, end)), None) => (
                1,
                format!(
                    "Any two of the {} transitions of {} need different letters, or a different memory.",
                    end - first,
                    states.name(machine.ends(first).0)
                ),
            ),
            (None, Some(clash)) => (2, format!("The machine is not deterministic: {clash}.")),
            (None, None) if !self.holds() => (
                2,
                format!(
                    "The machine is not deterministic: it can start in {}.",
                    states.show_list(states.initial.iter().copied())
                ),
            ),
            (None, None) => (2, "The machine is deterministic: it never has more than one move.".into()),
        }
    }

    fn draw(&self, event: Self::Event, scene: &mut Scene) {
        let (first, end) = event.unwrap_or((0, 0));
        let focus = self.clash.map(|pair| pair[1]).or(event.map(|_| first));
        let role = |rule| {
            Role::Current
                .when(self.clash.is_some_and(|pair| pair.contains(&rule)))
                .or(Role::Used.when((first..end).contains(&rule)))
        };
        views::transitions(scene, self.machine, focus, role).rank(Rank::Main);
        views::machine_diagram(
            scene,
            self.machine,
            focus.map(|rule| self.machine.ends(rule).0),
            self.clash.map(|pair| pair[1]),
        )
        .rank(Rank::Main);
        scene.verdict(self.holds());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn two_rules_clash_if_some_configuration_allows_both() {
        let holds = |kind: &str, rules: &str| {
            json_from(
                "deterministic",
                &[&format!("kind: {kind}\ninitial: p\nfinal: p\ntransitions: [{rules}]")],
                &[],
            )["holds"]
                .clone()
        };
        for (kind, rules, expected) in [
            ("pushdown", "[p, a, A, p, ε], [p, ε, B, p, ε], [p, b, A, p, ε]", true),
            ("pushdown", "[p, a, A, p, ε], [p, ε, A, q, ε]", false),
            ("pushdown", "[p, a, AB, p, ε], [p, a, A, q, ε]", false),
            ("pushdown", "[p, a, AB, p, ε], [p, a, AA, q, ε]", true),
            ("counter", "[p, a, zero, p, 1], [p, a, any, p, -1]", true),
            ("counter", "[p, a, positive, p, 1], [p, ε, any, q, 0]", false),
            ("turing", "[p, a, p, a, R], [p, a, p, b, R]", false),
        ] {
            assert_eq!(holds(kind, rules), expected, "{rules}");
        }
        assert_eq!(
            ["example:anbn-pushdown", "example:even-palindromes"].map(|name| json_from(
                "deterministic",
                &[name],
                &[]
            )["holds"]
                .clone()),
            [true, false]
        );
    }
}
