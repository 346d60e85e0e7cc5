//! `tarpline`: the command line, which also starts the servers.

mod arguments;
mod commands;
mod files;
mod input;
mod progress;
mod storage;
mod terminal;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use commands::{
    accounts, archive, carrying, drill, forms, linking, neighbours, photos, plans, record, serving, show, stations,
};
use input::lines::Lines;
use storage::Storage;
use tarpline_station::{KeyStorage, store::archive::reading};
use terminal::{Failure, say, tell};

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

fn run(Arguments { data, database, database_key, command }: Arguments) -> Result<(), Failure> {
    let storage = Storage { data, database, database_key, key_storage: KeyStorage::from_environment() };
    let home = || storage.open();
    // While the tablet is another agency's guest, commands work on that agency's incident, as its screens do.
    let open = || Ok::<_, Failure>(home()?.current()?);
    match command {
        Command::Control(arguments) => serving::control(arguments, &storage),
        #[cfg(windows)]
        Command::Service => serving::service::run(storage),
        Command::Station { site } => serving::field(site, home),
        Command::Invite { url, name, hours } => linking::invite(&home()?, url, name.as_deref(), hours),
        Command::Enroll { code, nearby, moves: false } => linking::enroll(&code.join(""), nearby, false, open),
        Command::Enroll { code, nearby, moves: true } => linking::enroll(&code.join(""), nearby, true, home),
        Command::Sync { url, nearby } => linking::sync(&home()?, url, nearby),
        Command::Admit { incident } => linking::admit(&open()?, &incident),
        Command::Pair { code, name } => linking::pair(&home()?, &code.join(" "), name),
        Command::Leave => linking::leave(&home()?),
        Command::Record { file } => {
            let lines = Lines::open(file.as_deref())?;
            record::apply(&open()?, lines)
        }
        Command::Triage { plan, file } => plans::triage(&plan, Lines::open(file.as_deref())?, open, storage.exists()),
        Command::Account(command) => accounts::manage(command, &open()?),
        Command::Suggest { incident, json } => {
            let station = archive::with_incident(open()?, Some(&incident));
            say(reading::whole(|| show::suggestions(station.store().view()?.picture(), &incident, json))?)
        }
        Command::Show { incident, json } => {
            let station = archive::with_incident(open()?, incident.as_deref());
            say(reading::whole(|| show::picture(station.store().view()?.picture(), incident.as_deref(), json))?)
        }
        Command::Archive { command } => archive::manage(command, &open()?),
        Command::Photo { id, out } => photos::save(&open()?, &id, &out),
        Command::Plan(command) => plans::manage(command, open),
        Command::Nearby { switch } => {
            say(open()?.links().write(|writer, peers| stations::nearby(writer, peers, switch))?)
        }
        Command::Stations { json } => say(stations::list(open()?.links(), json)?),
        Command::Keep { days, always } => say(open()?.store().write(|writer| stations::keep(writer, days, always))?),
        Command::Paperwork(command) => forms::run(command, open),
        Command::Bundle(command) => carrying::bundle(command, open),
        Command::Radio(command) => carrying::radio(command, open),
        Command::Backup { out, key } => carrying::back_up(&home()?, &out, &key),
        Command::Restore { file, key } => storage.restore(&file, &key),
        Command::Move { to } => storage.move_to(&to),
        Command::Encrypt => storage.encrypt(),
        Command::Drill(arguments) => drill::play(arguments, open),
        Command::Neighbour(command) => neighbours::manage(command, &home()?),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "tarpline", &mut script);
            say(String::from_utf8(script)?.trim_end())
        }
    }
}
