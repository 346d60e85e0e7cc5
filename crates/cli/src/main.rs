//! `tarpline`: the Control Facility server and the command line.

mod account_commands;
mod accounts;
mod arguments;
mod carrying;
mod drill;
mod fields;
mod files;
mod lines;
mod neighbours;
mod paperwork;
mod place;
mod plans;
mod progress;
mod record;
mod show;
mod stations;
mod web;

use std::{
    io::{self, Write},
    process::ExitCode,
};

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use place::Place;

type Failure = Box<dyn std::error::Error + Send + Sync>;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    progress::begin(&arguments.command);
    let result = run(arguments);
    progress::end();
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            tell(format_args!("tarpline: {failure}"));
            ExitCode::FAILURE
        }
    }
}

fn run(Arguments { data, database, command }: Arguments) -> Result<(), Failure> {
    let place = Place { data, database };
    let home = || place.open();
    // While the tablet is another agency's guest, commands work on that agency's incident, as its screens do.
    let open = || Ok::<_, Failure>(home()?.current()?);
    match command {
        Command::Control { site, name } => block_on(web::control(site, name, home)),
        Command::Station { site } => block_on(web::field(site, home)),
        Command::Invite { url, name, hours } => {
            let code = home()?.with(|records| {
                records.become_control().and_then(|()| records.invite(url, name.as_deref(), hours, None))
            })?;
            say(code)
        }
        Command::Enroll { code, nearby } => {
            let code = code.join("");
            code.parse::<tarpline_sync::Code>()?;
            let station = open()?;
            let name = block_on(async { Ok(station.enrol(&code).await?) })?;
            if nearby {
                station.with(|records| records.set_nearby(true))?;
            }
            say(format_args!("enrolled as {name}"))
        }
        Command::Record { file } => {
            let lines = lines::Lines::open(file.as_deref())?;
            record::apply(&open()?, lines)
        }
        Command::Triage { plan, file } => {
            plans::triage(&plan, lines::Lines::open(file.as_deref())?, open, place.exists())
        }
        Command::Account(command) => account_commands::manage(command, &open()?),
        Command::Suggest { incident, json } => {
            say(open()?.with(|records| show::suggestions(records, &incident, json))?)
        }
        Command::Plan(command) => plans::manage(command, open),
        Command::Sync { url, nearby } => {
            let home = home()?;
            let (name, synced) = block_on(async {
                tokio::spawn(progress::of_sync(home.clone()));
                for incident in if nearby.is_none() { home.sync_left_visits().await? } else { Vec::new() } {
                    tell(format_args!("Records made as a guest in {incident} are still on this tablet only."));
                }
                Ok(match nearby {
                    Some(tablet) => home.current()?.sync_nearby(&tablet.addresses).await?,
                    None if url.is_some() => ("the Control Facility".to_owned(), home.current()?.sync(url).await?),
                    None => home.current()?.sync_with_any().await?,
                })
            })?;
            say(format_args!("level with {name}: {} sent, {} received", synced.sent, synced.received))
        }
        Command::Nearby { switch } => say(open()?.with(|records| stations::nearby(records, switch))?),
        Command::Admit { incident } => {
            let station = open()?;
            let incident = station.with(|records| Ok::<_, Failure>(records.picture().find_incident(&incident)?.id))?;
            say(block_on(async { Ok(station.guest_code(incident, None).await?) })?.to_scan)
        }
        Command::Pair { code, name } => say(block_on(async { Ok(home()?.pair(&code.join(" "), name).await?) })?.text),
        Command::Leave => {
            home()?.with(|records| records.set_visiting(None))?;
            say("back on this tablet's own records")
        }
        Command::Stations { json } => say(open()?.with(|records| stations::list(records, json))?),
        Command::Paperwork(command) => paperwork::run(command, open),
        Command::Bundle(command) => carrying::bundle(command, open),
        Command::Radio(command) => carrying::radio(command, open),
        Command::Backup { out, key } => carrying::back_up(&home()?, &out, &key),
        Command::Restore { file, key } => place.restore(&file, &key),
        Command::Drill(arguments) => drill::play(arguments, open),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "tarpline", &mut script);
            say(String::from_utf8(script)?.trim_end())
        }
        Command::Move { to } => place.move_to(&to),
        Command::Neighbour(command) => neighbours::manage(command, &home()?),
        Command::Keep { days, always } => say(open()?.with(|records| stations::keep(records, days, always))?),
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
    progress::aside(|| out.write_all(format!("{result}\n").as_bytes()).and_then(|()| out.flush()))
        .map_err(|error| format!("cannot write the result: {error}").into())
}

/// A message, on standard error.
fn tell(message: impl std::fmt::Display) {
    let _ = progress::aside(|| writeln!(io::stderr(), "{message}"));
}
