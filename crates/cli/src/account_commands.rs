//! `tarpline account`.

use tarpline_station::{Account, Station};

use crate::{
    Failure,
    accounts::{self, Change, Hashed},
    arguments::{AccountCommand, Grant},
    say,
};

pub fn manage(command: AccountCommand, station: &Station) -> Result<(), Failure> {
    let account = |Grant { name, role, hospital, reunification }| Account { name, role, hospital, reunification };
    let change = match command {
        AccountCommand::List => {
            let all = station.with(|records| accounts::all(records))?;
            return all.iter().try_for_each(|account| say(accounts::in_words(account)));
        }
        AccountCommand::Log => {
            let lines = station.with(|records| records.audit_log())?;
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
    let token = station.with(|records| {
        records.become_control()?;
        accounts::change(records, change, hashed, "(command line)")
    })?;
    password.or(token).map_or(Ok(()), say)
}
