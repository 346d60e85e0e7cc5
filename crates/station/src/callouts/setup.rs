//! Whom to call out, and through which mail server.

use axum::http::Uri;
use data_encoding::{BASE64, HEXLOWER};
use serde::{Deserialize, Serialize};
use tarpline_domain::alarm::notices;
use tarpline_journal::Locals;
use ts_rs::TS;

use crate::{
    account,
    error::Error,
    plans,
    store::{settings::CALLOUTS, view::View, writer::Writer},
};

const MOST_RECIPIENTS: usize = 200;
const MOST_CHARACTERS: usize = 1_000;
const USUAL_REPEAT_MINUTES: u32 = 3;
/// How the Standard Webhooks libraries expect a secret to begin.
const SECRET_PREFIX: &str = "whsec_";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum MailSecurity {
    Starttls,
    Tls,
    /// For a relay inside the agency's own network.
    None,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct MailServer {
    pub host: String,
    pub port: u16,
    pub security: MailSecurity,
    pub from: String,
    pub user: Option<String>,
    /// Never given back. None keeps the one that is stored, for the same server and user.
    pub password: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Recipient {
    pub id: String,
    /// An email address, or a webhook's.
    pub address: String,
    /// Only a webhook has one.
    pub secret: Option<[u8; 32]>,
    /// Whose news it gets: this hospital's, or else the desk's.
    pub hospital: Option<String>,
    /// What was no longer news when it was added.
    pub(super) known: Vec<String>,
}

impl Recipient {
    /// A webhook's path often holds a secret, so only its host is told to the desk.
    pub fn called(&self) -> String {
        let host =
            self.secret.and_then(|_| Some(format!("the webhook at {}", self.address.parse::<Uri>().ok()?.host()?)));
        let whose = self.hospital.as_ref().map(|hospital| format!(" ({hospital})")).unwrap_or_default();
        format!("{}{whose}", host.as_ref().unwrap_or(&self.address))
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default)]
pub struct Setup {
    pub mail: Option<MailServer>,
    pub recipients: Vec<Recipient>,
    /// Where people open the console.
    pub link: Option<String>,
    pub repeat_minutes: u32,
}

impl Default for Setup {
    fn default() -> Self {
        Self { mail: None, recipients: Vec::new(), link: None, repeat_minutes: USUAL_REPEAT_MINUTES }
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum SetupChange {
    Mail(MailServer),
    Repeats { minutes: u32, link: Option<String> },
    Add { address: String, hospital: Option<String> },
    Remove { id: String },
}

pub(crate) fn setup(view: &View) -> Result<Setup, Error> {
    Ok(view.locals().local(CALLOUTS)?.unwrap_or_default())
}

fn email_address(text: &str) -> Result<String, Error> {
    let is_plain = |part: &str, others: &str| {
        part.split('.')
            .all(|word| !word.is_empty() && word.chars().all(|one| one.is_ascii_alphanumeric() || others.contains(one)))
    };
    let parts = Some(text.trim()).filter(|text| text.len() <= 254).and_then(|text| text.split_once('@'));
    match parts {
        Some((name, domain)) if name.len() <= 64 && is_plain(name, "!#$%&'*+-/=?^_`{|}~") && is_plain(domain, "-") => {
            Ok(text.trim().to_owned())
        }
        _ => Err(Error::Cannot(
            "give one email address, such as desk@example.org, or a webhook's that begins with https://",
        )),
    }
}

fn web_address(text: &str) -> Result<String, Error> {
    let address =
        Some(text.trim()).filter(|text| text.len() <= MOST_CHARACTERS).and_then(|text| text.parse::<Uri>().ok());
    let is_sound = |address: &Uri| {
        matches!(address.scheme_str(), Some("http" | "https"))
            && address.authority().is_some_and(|place| !place.host().is_empty() && !place.as_str().contains('@'))
    };
    let refusal = Error::Cannot("a web address begins with https:// or http://, and holds no space, name or password");
    address.filter(is_sound).map(|_| text.trim().to_owned()).ok_or(refusal)
}

fn mail_server(given: MailServer, before: Option<&MailServer>) -> Result<MailServer, Error> {
    let (host, user) = (given.host.trim().to_owned(), given.user.filter(|user| !user.trim().is_empty()));
    if !(1..=253).contains(&host.len()) || !host.chars().all(|one| one.is_ascii_alphanumeric() || "-.:".contains(one)) {
        return Err(Error::Cannot("give the mail server's name alone, such as smtp.example.org"));
    }
    if given.port == 0 {
        return Err(Error::Cannot("a port is from 1 to 65535. Most mail servers use 587"));
    }
    if user.iter().chain(&given.password).any(|text| text.len() > MOST_CHARACTERS || text.chars().any(char::is_control))
    {
        return Err(Error::Cannot("the user or the password is too long, or holds a control character"));
    }
    // The stored password goes only where it went before.
    let kept = before.filter(|old| (&old.host, old.port, &old.user) == (&host, given.port, &user));
    let password = given.password.filter(|password| !password.is_empty()).or_else(|| kept?.password.clone());
    if user.is_some() != password.is_some() {
        return Err(Error::Cannot("give both the user and the password, or neither"));
    }
    if user.is_some() && given.security == MailSecurity::None {
        return Err(Error::Cannot("a password is not sent without encryption. Choose STARTTLS or TLS"));
    }
    Ok(MailServer { host, user, password, from: email_address(&given.from)?, ..given })
}

fn recipient(writer: &mut Writer, setup: &Setup, address: &str, hospital: Option<String>) -> Result<Recipient, Error> {
    let (view, is_webhook) = (writer.view(), address.contains("://"));
    let address = if is_webhook { web_address(address)? } else { email_address(address)? };
    let hospital = hospital.map(|name| plans::hospital(view, &name)).transpose()?.map(|(hospital, _)| hospital.name);
    if !is_webhook && setup.mail.is_none() {
        return Err(Error::Cannot("set the mail server first"));
    }
    if setup.recipients.iter().any(|other| other.address.eq_ignore_ascii_case(&address) && other.hospital == hospital) {
        return Err(Error::Cannot("that address is on the list already"));
    }
    if setup.recipients.len() >= MOST_RECIPIENTS {
        return Err(Error::Cannot("the list holds at most 200 addresses. Use a mailing list"));
    }
    let current = notices::notices(view.picture(), hospital.as_deref(), view.now(), &|_, _| false);
    Ok(Recipient {
        id: HEXLOWER.encode(&writer.journal.random::<8>()?),
        secret: is_webhook.then(|| writer.journal.random()).transpose()?,
        known: current.into_iter().flat_map(|notice| notice.keys).collect(),
        address,
        hospital,
    })
}

/// Makes one change and records who made it. Returns a new webhook's secret, which is shown only this once.
pub(crate) fn change(writer: &mut Writer, change: SetupChange, by: &str) -> Result<Option<String>, Error> {
    writer.exclusively(|writer| {
        let (mut setup, mut secret) = (setup(writer.view())?, None);
        let text = match change {
            SetupChange::Mail(given) => {
                let mail = mail_server(given, setup.mail.as_ref())?;
                format!("Set the mail server to {}", setup.mail.insert(mail).host)
            }
            SetupChange::Repeats { minutes: minutes @ 1..=60, link } => {
                setup.link = link.filter(|link| !link.trim().is_empty()).as_deref().map(web_address).transpose()?;
                setup.repeat_minutes = minutes;
                format!("Set email and webhooks to repeat after {minutes} min")
            }
            SetupChange::Repeats { .. } => {
                return Err(Error::Cannot("the time before a repeat is from 1 to 60 minutes"));
            }
            SetupChange::Add { address, hospital } => {
                let added = recipient(writer, &setup, &address, hospital)?;
                secret = added.secret.map(|secret| format!("{SECRET_PREFIX}{}", BASE64.encode(&secret)));
                let text = format!("Began sending to {}", added.called());
                setup.recipients.push(added);
                text
            }
            SetupChange::Remove { id } => {
                let place = setup.recipients.iter().position(|recipient| recipient.id == id);
                let place = place.ok_or(Error::Cannot("that address is no longer on the list"))?;
                format!("Stopped sending to {}", setup.recipients.remove(place).called())
            }
        };
        writer.journal.set_local(CALLOUTS, &setup)?;
        account::audit(writer, by, text).map(|()| secret)
    })
}
