//! A receiving hospital's own page.

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    Inbound, Receiving,
    hospital::{inbound, receiving},
};
use tarpline_forms::local_time;
use tarpline_journal::Locals;
use ts_rs::TS;

use crate::{
    api::handler::{Asked, Handler, Who},
    error::Error,
    plans,
    store::settings::HEARD,
};

pub(super) fn receiving(asked: &Asked) -> Result<Receiving<'_>, Error> {
    let view = asked.view()?;
    let ((hospital, hour), now) = (plans::hospital(view, asked.hospital().ok_or(Error::Forbidden)?)?, view.now());
    let heard_at = |id| view.locals().local(&format!("{HEARD}/{id}")).ok().flatten();
    Ok(receiving::receiving(&view.picture, &hospital, now, local_time(None, now).last_struck(hour, now), heard_at))
}

#[derive(Serialize, TS)]
pub struct HospitalPage<'a> {
    #[serde(flatten)]
    receiving: Receiving<'a>,
    inbound: Inbound,
}

/// The signed-in hospital's own view.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetReceiving {}

impl Handler for GetReceiving {
    const WHO: &[Who] = &[Who::Hospital];
    type Reply<'a> = HospitalPage<'a>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let receiving = receiving(asked)?;
        Ok(HospitalPage { inbound: inbound::inbound(asked.picture()?, &receiving), receiving })
    }
}
