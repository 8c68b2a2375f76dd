//! Finds the signals that the program was started to ignore, as by `nohup`. `sigaction` would tell, but has
//! no safe wrapper.

use std::process::{Command, Stdio};

/// Prints those of its arguments that it can trap. A shell cannot trap what it was started to ignore.
const PRINT_HEEDED: &str = r#"for signal do trap "echo $signal" $signal; kill -$signal $$; done"#;

/// Those of the signals that are ignored. To be asked before any of them gets a handler.
pub fn among(signals: &[i32]) -> Vec<i32> {
    from_proc(signals).or_else(|| from_shell(signals)).unwrap_or_default()
}

/// Linux only.
fn from_proc(signals: &[i32]) -> Option<Vec<i32>> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    let mask = u128::from_str_radix(mask.trim(), 16).ok()?;
    Some(signals.iter().copied().filter(|signal| (mask >> (signal - 1)) & 1 == 1).collect())
}

/// A child ignores what its parent does.
fn from_shell(signals: &[i32]) -> Option<Vec<i32>> {
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", PRINT_HEEDED, "sh"]).args(signals.iter().map(i32::to_string)).stdin(Stdio::null());
    let output = shell.output().ok().filter(|output| output.status.success())?;
    let heeded: Vec<i32> = String::from_utf8_lossy(&output.stdout).lines().flat_map(str::parse).collect();
    Some(signals.iter().copied().filter(|signal| !heeded.contains(signal)).collect())
}

#[cfg(test)]
mod tests {
    use signal_hook::consts::{SIGHUP, SIGQUIT, SIGTERM, SIGTSTP};

    use super::*;

    const TEST_NAME: &str = "both_ways_find_what_the_parent_ignored";
    const IS_CHILD: &str = "NERODE_TEST_IGNORES_SIGNALS";

    #[test]
    fn both_ways_find_what_the_parent_ignored() {
        if std::env::var_os(IS_CHILD).is_some() {
            let signals = [SIGHUP, SIGQUIT, SIGTERM, SIGTSTP];
            assert_eq!(among(&signals), [SIGHUP, SIGQUIT, SIGTSTP]);
            assert_eq!(from_shell(&signals), Some(among(&signals)));
            return;
        }
        let mut child = Command::new("/bin/sh");
        child.args(["-c", r#"trap '' HUP QUIT TSTP; exec "$0" "$1""#]);
        let output =
            child.arg(std::env::current_exe().unwrap()).arg(TEST_NAME).env(IS_CHILD, "1").output().unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains("1 passed"), "{output:?}");
    }
}
