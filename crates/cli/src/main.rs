//! `tarpline`: the Control Facility server and the command line.

mod account_commands;
mod accounts;
mod arguments;
mod fields;
mod lines;
mod plans;
mod record;
mod show;
mod web;

use std::{
    io::{self, Write},
    process::ExitCode,
};

use arguments::{Arguments, Command};
use clap::Parser;
use tarpline_station::{KeyStorage, Station};

type Failure = Box<dyn std::error::Error + Send + Sync>;

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            tell(format_args!("tarpline: {failure}"));
            ExitCode::FAILURE
        }
    }
}

fn run(Arguments { data, command }: Arguments) -> Result<(), Failure> {
    let folder = data.or_else(|| dirs::data_dir().map(|data| data.join(tarpline_station::APP_ID)));
    let open = || {
        let folder = folder.as_ref().ok_or("this account has no data folder. Give one with --data")?;
        Ok::<_, Failure>(Station::open(folder, KeyStorage::from_environment())?)
    };
    match command {
        Command::Control { site, name } => block_on(web::control(site, name, open)),
        Command::Station { site } => block_on(web::field(site, open)),
        Command::Invite { url, name, hours } => {
            let code = open()?.with(|records| {
                records.become_control().and_then(|()| records.invite(url, name.as_deref(), hours, None))
            })?;
            say(code)
        }
        Command::Enroll { code } => {
            let code = code.join("");
            code.parse::<tarpline_sync::Code>()?;
            let name = block_on(async { Ok(open()?.enrol(&code).await?) })?;
            say(format_args!("enrolled as {name}"))
        }
        Command::Record { file } => {
            let lines = lines::Lines::open(file.as_deref())?;
            record::apply(&open()?, lines)
        }
        Command::Triage { plan, file } => plans::triage(
            &plan,
            lines::Lines::open(file.as_deref())?,
            open,
            folder.as_ref().is_some_and(|folder| folder.exists()),
        ),
        Command::Account(command) => account_commands::manage(command, &open()?),
        Command::Suggest { incident, json } => {
            say(open()?.with(|records| show::suggestions(records, &incident, json))?)
        }
        Command::Plan(command) => plans::manage(command, open),
        Command::Sync { url } => {
            let synced = block_on(async { Ok(open()?.sync(url).await?) })?;
            say(format_args!("level with the Control Facility: {} sent, {} received", synced.sent, synced.received))
        }
        Command::Show { incident, json } => {
            say(open()?.with(|records| show::picture(records, incident.as_deref(), json))?)
        }
    }
}

fn block_on<T>(work: impl Future<Output = Result<T, Failure>>) -> Result<T, Failure> {
    tokio::runtime::Runtime::new()?.block_on(work)
}

/// A result, on standard output. Unlike `println!`, this does not panic when the reader has gone,
/// and it writes all its lines at once.
fn say(result: impl std::fmt::Display) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    out.write_all(format!("{result}\n").as_bytes())
        .and_then(|()| out.flush())
        .map_err(|error| format!("cannot write the result: {error}").into())
}

/// A message, on standard error.
fn tell(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
