//! The durable outbox. A letter is claimed in a transaction, so of several servers one sends it. If that one stops
//! before it says how it went, the claim lapses and the letter goes again under the same id.

use std::collections::{BTreeMap, BTreeSet};

use data_encoding::HEXLOWER;
use tarpline_domain::{Alarm, AlarmKind, Heard, Notice, Timestamp, alarm::notices};
use tarpline_journal::Locals;

use super::{
    letter::{self, Letter, Words},
    setup::{self, MailServer, Recipient, Setup},
};
use crate::{
    acknowledged,
    error::Error,
    store::{Store, settings::OUTBOX, view::View, writer::Writer},
};

/// The first, and three repeats.
const MOST_ROUNDS: u32 = 4;
/// A sender must give up well within this.
pub const CLAIM_SECONDS: i64 = 60;
/// After each failure. The last goes on for as long as the news stands.
const RETRY_SECONDS: [i64; 6] = [2, 10, 30, 60, 120, 300];
/// Mail servers limit how many connections one sender may have.
const CLAIMED_AT_ONCE: usize = 8;
const KEPT_MILLISECONDS: i64 = 30 * 24 * 3_600_000;
const MOST_FAILURE_CHARACTERS: usize = 200;

/// All that a sender needs.
pub struct Claim {
    /// The same for every try of one round, so that a receiver can drop a copy.
    pub id: String,
    pub recipient: Recipient,
    pub mail: Option<MailServer>,
    pub words: Words,
    pub now: Timestamp,
    letter: Letter,
}

fn after(now: Timestamp, seconds: i64) -> Timestamp {
    Timestamp(now.0.saturating_add(seconds * 1000))
}

/// Neither a claim nor a retry is ever far ahead, unless the clock has been put back.
fn is_due(letter: &Letter, now: Timestamp) -> bool {
    let longest = RETRY_SECONDS.into_iter().fold(CLAIM_SECONDS, i64::max);
    letter.due_at.is_some_and(|due| due.0 <= now.0 || due.0 > after(now, 2 * longest).0)
}

pub(crate) fn letters(locals: &impl Locals) -> Result<Vec<Letter>, Error> {
    Ok(locals.locals::<Letter>(OUTBOX)?.into_iter().map(|(_, letter)| letter).collect())
}

fn store(writer: &Writer, letter: &Letter) -> Result<(), Error> {
    Ok(writer.journal.set_local(&format!("{OUTBOX}/{}", letter.id), letter)?)
}

/// What a letter becomes, given the notice that it is of, if that still stands. None drops it.
fn followed(letter: &Letter, notice: Option<&Notice>, repeat_minutes: u32, now: Timestamp) -> Option<Letter> {
    let is_time_to_repeat = letter.round < MOST_ROUNDS
        && letter.due_at.is_none()
        && letter.sent_at.is_some_and(|sent| after(sent, i64::from(repeat_minutes) * 60).0 <= now.0);
    Some(match notice {
        None if now.0.saturating_sub(letter.queued_at.0) > KEPT_MILLISECONDS => return None,
        // News that is over must not arrive as if it were fresh.
        None if letter.kind.is_some() => Letter { due_at: None, ..letter.clone() },
        Some(notice) if notice.is_acknowledged && letter.round > 1 => Letter { due_at: None, ..letter.clone() },
        Some(notice) if !notice.is_acknowledged && is_time_to_repeat => Letter {
            round: letter.round + 1,
            tries: 0,
            due_at: Some(now),
            sent_at: None,
            title: notice.title.clone(),
            detail: notice.detail.clone(),
            ..letter.clone()
        },
        _ => letter.clone(),
    })
}

/// The outbox as it should stand now. A new letter has no id yet.
fn planned(view: &View, setup: &Setup, held: &[Letter]) -> Vec<Letter> {
    let (now, heard) = (view.now(), acknowledged::heard_in(view));
    let (mut current, mut all) = (BTreeMap::new(), Vec::new());
    for recipient in &setup.recipients {
        let hospital = recipient.hospital.as_deref();
        let current =
            current.entry(hospital).or_insert_with(|| notices::notices(view.picture(), hospital, now, &heard));
        let is_of = |notice: &Notice, keys: &[String]| notice.keys.iter().any(|key| keys.contains(key));
        let own = Vec::from_iter(held.iter().filter(|letter| letter.recipient == recipient.id));
        all.extend(own.iter().filter_map(|letter| {
            followed(letter, current.iter().find(|notice| is_of(notice, &letter.keys)), setup.repeat_minutes, now)
        }));
        let is_new = |notice: &&Notice| {
            !is_of(notice, &recipient.known) && !own.iter().any(|letter| is_of(notice, &letter.keys))
        };
        all.extend(
            current.iter().filter(is_new).map(|notice| Letter::new(String::new(), recipient, Some(notice), now)),
        );
    }
    all
}

fn new_id(writer: &mut Writer) -> Result<String, Error> {
    Ok(HEXLOWER.encode(&writer.journal.random::<12>()?))
}

/// Brings the outbox up to date, and claims what is due. It writes only when there is something to write. This blocks.
pub fn claim(station: &Store) -> Result<Vec<Claim>, Error> {
    let view = station.view()?;
    let held = letters(view.locals())?;
    let all = planned(&view, &setup::setup(&view)?, &held);
    if all.len() == held.len() && all.iter().all(|letter| held.contains(letter) && !is_due(letter, view.now())) {
        return Ok(Vec::new());
    }
    drop(view);
    station.write(|writer| writer.exclusively(claim_alone))
}

fn claim_alone(writer: &mut Writer) -> Result<Vec<Claim>, Error> {
    let (setup, held, now) = (setup::setup(writer.view())?, letters(&writer.journal)?, writer.view().now());
    let (mut all, mut claims) = (planned(writer.view(), &setup, &held), Vec::new());
    all.sort_by_key(|letter| (letter.drill, letter.tries, letter.queued_at.0));
    for letter in &mut all {
        if letter.id.is_empty() {
            letter.id = new_id(writer)?;
        }
        let recipient = setup.recipients.iter().find(|recipient| recipient.id == letter.recipient);
        if let Some(recipient) = recipient.filter(|_| is_due(letter, now) && claims.len() < CLAIMED_AT_ONCE) {
            (letter.due_at, letter.tries) = (Some(after(now, CLAIM_SECONDS)), letter.tries.saturating_add(1));
            claims.push(Claim {
                id: format!("msg_{}_{}", letter.id, letter.round),
                words: letter::words(writer.view(), &setup, recipient, letter),
                recipient: recipient.clone(),
                mail: setup.mail.clone(),
                letter: letter.clone(),
                now,
            });
        }
        if !held.contains(letter) {
            store(writer, letter)?;
        }
    }
    for dropped in held.iter().filter(|old| all.iter().all(|letter| letter.id != old.id)) {
        writer.journal.remove_local(&format!("{OUTBOX}/{}", dropped.id))?;
    }
    writer.changed();
    Ok(claims)
}

/// Records how a try went. `outcome` has the cause of a failure.
pub fn settle(writer: &mut Writer, claim: &Claim, outcome: Result<(), String>) -> Result<(), Error> {
    writer.exclusively(|writer| {
        let (name, now) = (format!("{OUTBOX}/{}", claim.letter.id), writer.view().now());
        let held = writer.journal.local::<Letter>(&name)?;
        let Some(held) = held.filter(|held| held.round == claim.letter.round && held.sent_at.is_none()) else {
            return Ok(());
        };
        let pause = RETRY_SECONDS[(held.tries as usize).clamp(1, RETRY_SECONDS.len()) - 1];
        let letter = match outcome {
            Ok(()) => Letter { due_at: None, sent_at: Some(now), failure: None, ..held },
            Err(cause) => Letter {
                // Whoever pressed the test button is there to press it again.
                due_at: held.due_at.and(held.kind).map(|_| after(now, pause)),
                failure: Some(cause.replace(char::is_control, " ").chars().take(MOST_FAILURE_CHARACTERS).collect()),
                ..held
            },
        };
        writer.changed();
        store(writer, &letter)
    })
}

/// In place of that recipient's last test.
pub(crate) fn send_test(writer: &mut Writer, recipient: &str) -> Result<(), Error> {
    writer.exclusively(|writer| {
        let setup = setup::setup(writer.view())?;
        let recipient = setup.recipients.iter().find(|one| one.id == recipient);
        let recipient = recipient.ok_or(Error::Cannot("that address is no longer on the list"))?;
        for old in letters(&writer.journal)?.iter().filter(|old| old.kind.is_none() && old.recipient == recipient.id) {
            writer.journal.remove_local(&format!("{OUTBOX}/{}", old.id))?;
        }
        writer.changed();
        let id = new_id(writer)?;
        store(writer, &Letter::new(id, recipient, None, writer.view().now()))
    })
}

/// What the desk is told: a line for each letter that is failing, and an alarm for those that it has not acknowledged.
pub(crate) fn failures(view: &View, heard: Heard) -> Result<(Vec<String>, Option<Alarm>), Error> {
    let (setup, letters) = (setup::setup(view)?, letters(view.locals())?);
    let failing =
        letters.iter().filter(|letter| letter.kind.is_some() && letter.due_at.is_some()).filter_map(|letter| {
            let recipient = setup.recipients.iter().find(|recipient| recipient.id == letter.recipient)?;
            Some((format!("callout/{}", letter.id), recipient.called(), letter, letter.failure.as_ref()?))
        });
    let lines =
        failing.clone().map(|(_, whom, letter, cause)| format!("Not sent to {whom}: {}. {cause}", letter.subject()));
    let (keys, whom): (Vec<String>, BTreeSet<String>) =
        failing.filter(|(key, ..)| !heard(None, key)).map(|(key, whom, ..)| (key, whom)).unzip();
    let (title, detail) =
        ("An email or webhook was not sent".to_owned(), format!("Phone {}", Vec::from_iter(whom).join(", ")));
    let alarm = Alarm::new(AlarmKind::Callout, None, "callout".to_owned(), title, detail);
    Ok((lines.collect(), (!keys.is_empty()).then_some(Alarm { keys, ..alarm })))
}
