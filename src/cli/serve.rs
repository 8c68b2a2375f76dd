//! `nerode serve`: starts the server, then presents or just waits.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::path::PathBuf;
use std::time::Duration;

use clap::ArgMatches;

use super::commands::Tool;
use super::invocation::Invocation;
use super::output::write_error;
use super::settings::Settings;
use super::status::Status;
use super::{algorithm, demo, exercise, terminal};
use crate::model::Result;
use crate::ssh::{Admission, AuthorizedKeys, CodePolicy, Options, Server};
use crate::tui::{Audience, Start};

fn start(invocation: &Invocation, settings: &Settings) -> Result<Start> {
    if invocation.tool() == Some(Tool::Demo) {
        return demo::start(invocation.arguments(), settings);
    }
    if let Some(assignment) = exercise::assignment(invocation, settings)? {
        return Ok(Start::Homework(assignment));
    }
    let launch = algorithm::launch(invocation, settings)?;
    launch.job().check(&settings.reading.limits)?;
    Ok(Start::Open(launch))
}

fn admission(address: IpAddr, matches: &ArgMatches, settings: &Settings) -> Result<Admission> {
    if let Some(path) = matches.get_one::<PathBuf>("authorized-keys") {
        let origin = path.to_string_lossy();
        let listed =
            AuthorizedKeys::read(&settings.file_text(path)?).map_err(|error| error.within(&origin))?;
        settings.warn(Some(&origin), &listed.warnings);
        Ok(Admission::Keys(listed.keys))
    } else if matches.get_flag("open") {
        Admission::usual(address, CodePolicy::Never)
    } else if matches.get_flag("ask-code") {
        Admission::usual(address, CodePolicy::Always)
    } else {
        Admission::usual(address, CodePolicy::BeyondLoopback)
    }
}

fn options(start: &Start, matches: &ArgMatches, settings: &Settings) -> Result<Options> {
    let address = matches.get_one::<IpAddr>("bind").copied().unwrap_or(Ipv4Addr::LOCALHOST.into());
    Ok(Options {
        address: SocketAddr::new(address, matches.get_one("port").copied().unwrap_or_default()),
        host_key: matches.get_one("host-key").cloned(),
        admission: admission(address, matches, settings)?,
        most_viewers: matches.get_one::<u16>("max-viewers").map_or(1, |&most| most.into()),
        most_memory: matches.get_one::<u32>("max-memory").map_or(0, |&megabytes| (megabytes as usize) << 20),
        duration: matches.get_one::<u32>("duration").map(|&seconds| Duration::from_secs(seconds.into())),
        // Students do exercises by themselves, and must not see the lecturer's answers.
        unpresented: (!settings.has_screen() || matches!(start, Start::Homework(_))).then(|| start.clone()),
        reading: settings.reading.clone(),
    })
}

/// Serves what the rest of the command line would show.
pub fn serve(invocation: &Invocation, settings: &Settings) -> Result<Status> {
    let start = start(invocation, settings)?;
    let server = Server::start(options(&start, invocation.arguments(), settings)?)?;
    let audience = server.audience();
    write_error(&format!("{}\n{}\n", settings.look.text(&audience.way_in()), audience.fingerprint()));
    if !settings.has_screen() {
        // Without them the server still works, and only ends less politely.
        #[cfg(unix)]
        let _ = terminal::watch_signals(None, Some(audience));
        server.wait();
        return Ok(Status::Done);
    }
    let mut context = settings.context();
    context.audience = Some(audience);
    let presented = terminal::run(start, context);
    server.stop();
    presented.map(|()| Status::Done)
}
