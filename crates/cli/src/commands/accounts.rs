//! `tarpline account`.

use tarpline_server::accounts::{self, Change, Hashed};
use tarpline_station::{Account, Station, account::audit_log, links::enrollment};

use crate::{
    arguments::{AccountCommand, Grant},
    terminal::{Failure, say},
};

pub fn manage(command: AccountCommand, station: &Station) -> Result<(), Failure> {
    let account = |Grant { name, role, hospital, reunification }| Account { name, role, hospital, reunification };
    let change = match command {
        AccountCommand::List => {
            let all = station.store().write(|writer| accounts::all(writer.journal()))?;
            return all.iter().try_for_each(|account| say(accounts::in_words(account)));
        }
        AccountCommand::Log => {
            let lines = station.store().write(|writer| audit_log(writer.journal()))?;
            return lines.iter().try_for_each(|line| say(serde_json::to_string(line)?));
        }
        AccountCommand::Add(grant) => Change::Add(account(grant)),
        AccountCommand::Edit(grant) => Change::Edit(account(grant)),
        AccountCommand::ResetPassword { name } => Change::ResetPassword { name },
        AccountCommand::Token { name } => Change::Token { name },
        AccountCommand::RevokeToken { name } => Change::RevokeToken { name },
        AccountCommand::Remove { name } => Change::Remove { name },
    };
    let (password, hashed) = change.needs_password().then(Hashed::fresh).transpose()?.unzip();
    let token = station.store().write(|writer| {
        // A mistake must not make a tablet's folder a Control Facility's.
        if matches!(change, Change::Add(_)) {
            enrollment::become_control(writer)
        } else {
            writer.view().must_be_control()
        }?;
        accounts::change(writer, change, hashed, "(command line)")
    })?;
    password.or(token).map_or(Ok(()), say)
}
