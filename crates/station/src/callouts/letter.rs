//! One piece of news on its way to one recipient, and its words. No patient is in them, and a drill says so first.

use serde::{Deserialize, Serialize};
use tarpline_domain::{IncidentId, Notice, NoticeKind, Timestamp};
use tarpline_forms::local_time;

use super::setup::{Recipient, Setup};
use crate::store::view::View;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Letter {
    pub id: String,
    pub recipient: String,
    pub keys: Vec<String>,
    /// None for a test.
    pub kind: Option<NoticeKind>,
    pub incident: Option<IncidentId>,
    pub drill: bool,
    pub title: String,
    pub detail: String,
    pub queued_at: Timestamp,
    /// From one. A later round is a repeat, for want of an acknowledgment.
    pub round: u32,
    /// Of this round.
    pub tries: u32,
    /// When to try next. None once this round has been sent, or given up.
    pub due_at: Option<Timestamp>,
    pub sent_at: Option<Timestamp>,
    pub failure: Option<String>,
}

impl Letter {
    pub fn new(id: String, recipient: &Recipient, notice: Option<&Notice>, now: Timestamp) -> Self {
        Self {
            id,
            recipient: recipient.id.clone(),
            keys: notice.map(|notice| notice.keys.clone()).unwrap_or_default(),
            kind: notice.map(|notice| notice.kind),
            incident: notice.and_then(|notice| notice.incident),
            drill: notice.is_some_and(|notice| notice.drill),
            title: notice.map_or("TEST: no action is needed".to_owned(), |notice| notice.title.clone()),
            detail: notice.map(|notice| notice.detail.clone()).unwrap_or_default(),
            queued_at: now,
            round: 1,
            tries: 0,
            due_at: Some(now),
            sent_at: None,
            failure: None,
        }
    }

    pub fn subject(&self) -> String {
        let (drill, again) =
            (if self.drill { "DRILL: " } else { "" }, if self.round > 1 { "Not acknowledged: " } else { "" });
        // The name comes from another station, which may have let anything into it.
        format!("{drill}{again}{}", self.title).replace(char::is_control, " ")
    }
}

/// A webhook's body. An email is its `subject` and `text`.
#[derive(Clone, Debug, Serialize)]
pub struct Words {
    pub drill: bool,
    /// `incident`, `capacity_poll`, `bed_poll`, `all_clear` or `test`.
    #[serde(rename = "type")]
    pub kind: serde_json::Value,
    pub subject: String,
    pub text: String,
    pub round: u32,
    pub facility: String,
    pub hospital: Option<String>,
    pub incident: Option<IncidentId>,
    pub at: Timestamp,
    pub link: Option<String>,
}

/// A pager may show only the start, so that holds all that matters.
pub(super) fn words(view: &View, setup: &Setup, recipient: &Recipient, letter: &Letter) -> Words {
    let (subject, facility) = (letter.subject(), view.picture().station_name(view.id()));
    let lines = [
        Some(subject.clone()),
        Some(letter.detail.replace(char::is_control, " ")).filter(|detail| !detail.is_empty()),
        Some(format!("From {facility}, {}", local_time(None, letter.queued_at).full(letter.queued_at))),
        letter.kind.map(|_| {
            format!(
                "Acknowledge it in Tarpline{}",
                setup.link.as_ref().map_or(".".to_owned(), |link| format!(": {link}"))
            )
        }),
    ];
    Words {
        drill: letter.drill,
        kind: letter.kind.map_or_else(|| "test".into(), |kind| serde_json::json!(kind)),
        text: Vec::from_iter(lines.into_iter().flatten()).join("\n"),
        subject,
        round: letter.round,
        facility,
        hospital: recipient.hospital.clone(),
        incident: letter.incident,
        at: letter.queued_at,
        link: setup.link.clone(),
    }
}
