//! Setting up email and webhooks, which only an administrator may.

use serde::{Deserialize, Serialize};
use tarpline_domain::Timestamp;
use ts_rs::TS;

use crate::{
    api::handler::{Asked, Handler, Who},
    callouts::{
        outbox,
        setup::{self, MailServer, SetupChange},
    },
    error::Error,
};

const ADMINISTRATORS: &[Who] = &[Who::Administrator];
const MOST_LISTED: usize = 500;

#[derive(Serialize, TS)]
pub struct RecipientLine {
    id: String,
    address: String,
    hospital: Option<String>,
}

#[derive(Serialize, TS)]
pub struct OutboxLine {
    id: String,
    recipient: String,
    subject: String,
    queued_at: Timestamp,
    sent_at: Option<Timestamp>,
    /// It will be tried, or tried again.
    is_waiting: bool,
    failure: Option<String>,
}

/// With no password and no secret.
#[derive(Serialize, TS)]
pub struct Callouts {
    mail: Option<MailServer>,
    link: Option<String>,
    repeat_minutes: u32,
    recipients: Vec<RecipientLine>,
    /// The latest first.
    outbox: Vec<OutboxLine>,
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetCallouts {}

impl Handler for GetCallouts {
    const WHO: &[Who] = ADMINISTRATORS;
    type Reply<'a> = Callouts;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (setup, mut letters) = (setup::setup(asked.view()?)?, outbox::letters(asked.view()?.locals())?);
        letters.sort_by_key(|letter| std::cmp::Reverse(letter.queued_at.0));
        let outbox = letters.into_iter().take(MOST_LISTED).map(|letter| OutboxLine {
            subject: letter.subject(),
            id: letter.id,
            recipient: letter.recipient,
            queued_at: letter.queued_at,
            sent_at: letter.sent_at,
            is_waiting: letter.due_at.is_some(),
            failure: letter.failure,
        });
        let recipients = setup.recipients.into_iter();
        Ok(Callouts {
            mail: setup.mail.map(|mail| MailServer { password: None, ..mail }),
            link: setup.link,
            repeat_minutes: setup.repeat_minutes,
            recipients: recipients
                .map(|one| RecipientLine { id: one.id, address: one.address, hospital: one.hospital })
                .collect(),
            outbox: outbox.collect(),
        })
    }
}

/// The reply is a new webhook's secret.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct SetUpCallouts {
    pub change: SetupChange,
}

impl Handler for SetUpCallouts {
    const WHO: &[Who] = ADMINISTRATORS;
    type Reply<'a> = Option<String>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.write(|writer| setup::change(writer, self.change, &asked.by().ok_or(Error::Forbidden)?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct TestCallout {
    pub recipient: String,
}

impl Handler for TestCallout {
    const WHO: &[Who] = ADMINISTRATORS;
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.write(|writer| outbox::send_test(writer, &self.recipient))
    }
}
