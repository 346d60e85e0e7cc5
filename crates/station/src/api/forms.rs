//! Forms out, and other people's files in. Without `apply`, an import only says what it would do.

use serde::Deserialize;
use tarpline_domain::IncidentId;
use ts_rs::TS;

use super::handler::{Asked, Handler, Who, bytes_of};
use crate::{
    account::{Account, AccountRole},
    error::Error,
    files::{
        exports::{self, Export, File, FormList},
        hospital_status,
        preview::Preview,
        sheets,
    },
    store::view::View,
};

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetForms {
    pub incident: IncidentId,
    pub hospital: Option<String>,
}

impl Handler for GetForms {
    const WHO: &[Who] = Who::FIELD_DESK_AND_HOSPITALS;
    type Reply<'a> = FormList;

    fn allows(&self, account: &Account, _: &View) -> bool {
        is_own_paperwork(account, self.hospital.as_deref())
    }

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        exports::form_list(asked.view()?, self.incident, self.hospital.as_deref())
    }
}

impl Handler for Export {
    const WHO: &[Who] = Who::WORKERS;
    type Reply<'a> = File;

    fn allows(&self, account: &Account, _: &View) -> bool {
        // Those who see no patient are given only their own logs, which hold none.
        match account.role {
            AccountRole::Dispatch => ["dispatch-log", "resource-log"].contains(&self.form.as_str()),
            AccountRole::Coordinator => ["resource-log", "damage-assessments"].contains(&self.form.as_str()),
            _ => is_own_paperwork(account, self.hospital.as_deref()),
        }
    }

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        exports::export(asked.view()?, self)
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct ImportSheet {
    pub incident: IncidentId,
    pub file: String,
    pub apply: bool,
    pub by: Option<String>,
}

impl Handler for ImportSheet {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Preview;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        sheets::import_sheet(
            &asked.here.store,
            self.incident,
            &bytes_of(&self.file)?,
            self.apply,
            asked.person(self.by)?,
        )
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct ImportHave {
    pub file: String,
    pub apply: bool,
}

impl Handler for ImportHave {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Preview;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        hospital_status::import_have(&asked.here.store, &bytes_of(&self.file)?, self.apply, asked.by())
    }
}

fn is_own_paperwork(account: &Account, hospital: Option<&str>) -> bool {
    account.role != AccountRole::Hospital || (hospital.is_some() && hospital == account.hospital.as_deref())
}
