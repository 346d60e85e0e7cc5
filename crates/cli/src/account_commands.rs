//! `tarpline account`.

use tarpline_station::{Account, Error, Station};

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
        AccountCommand::Remove { name } => Change::Remove { name },
    };
    let (password, hashed) = change.needs_password().then(Hashed::fresh).transpose()?.unzip();
    station.with(|records| {
        records.become_control()?;
        accounts::change(records, change, hashed, "(command line)")?;
        Ok::<_, Error>(())
    })?;
    password.map_or(Ok(()), say)
}
