//! The people who sign in to a Control Facility, managed from the console and the command line alike.

use argon2::{Argon2, PasswordHasher, PasswordVerifier, password_hash::phc::PasswordHash};
use data_encoding::BASE32_NOPAD;
use serde::{Deserialize, Serialize};
use tarpline_journal::Locals;
use tarpline_station::{Account, AccountRole, Error, View, Writer, account, plans};

pub(crate) const ACCOUNTS: &str = "account";
const NAME_CHARACTERS: std::ops::RangeInclusive<usize> = 1..=60;
const PASSWORD_CHARACTERS: std::ops::RangeInclusive<usize> = 10..=200;

#[derive(Clone, Serialize, Deserialize)]
#[serde(from = "Written", into = "Written")]
pub struct Stored {
    pub account: Account,
    pub password: Hashed,
    /// The hash of its token for the reading API. A token is random and long, so a quick hash serves.
    pub token: Option<[u8; 32]>,
}

/// An older server on the same database could read no account if one had a role that it does not know. To it, a
/// coordinator or a next-of-kin officer is an observer.
#[derive(Serialize, Deserialize)]
struct Written {
    account: Account,
    password: Hashed,
    #[serde(default)]
    token: Option<[u8; 32]>,
    #[serde(default)]
    coordinator: bool,
    #[serde(default)]
    next_of_kin: bool,
}

impl From<Stored> for Written {
    fn from(Stored { account, password, token }: Stored) -> Self {
        let [coordinator, next_of_kin] =
            [AccountRole::Coordinator, AccountRole::NextOfKin].map(|role| account.role == role);
        let role = if coordinator || next_of_kin { AccountRole::Observer } else { account.role };
        Self { account: Account { role, ..account }, password, token, coordinator, next_of_kin }
    }
}

impl From<Written> for Stored {
    fn from(Written { account, password, token, coordinator, next_of_kin }: Written) -> Self {
        let role = match (coordinator, next_of_kin) {
            (true, _) => AccountRole::Coordinator,
            (_, true) => AccountRole::NextOfKin,
            _ => account.role,
        };
        Self { account: Account { role, ..account }, password, token }
    }
}

/// Argon2id, as a PHC string. Making or checking one takes 19 MB and a core for a moment.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Hashed(String);

impl Hashed {
    pub fn of(password: &str) -> Result<Self, Error> {
        if !PASSWORD_CHARACTERS.contains(&password.chars().count()) {
            return Err(Error::Cannot("a password has 10 to 200 characters"));
        }
        Argon2::default()
            .hash_password(password.as_bytes())
            .map(|hash| Self(hash.to_string()))
            .map_err(|_| Error::Interrupted)
    }

    /// A password to hand to its owner, who can then choose another.
    pub fn fresh() -> Result<(String, Self), Error> {
        let letters = BASE32_NOPAD.encode(&tarpline_journal::random::<10>()?).to_lowercase();
        let password = letters.as_bytes().chunks(4).map(String::from_utf8_lossy).collect::<Vec<_>>().join("-");
        Self::of(&password).map(|hashed| (password, hashed))
    }

    pub fn is(&self, password: &str) -> bool {
        PasswordHash::new(&self.0)
            .is_ok_and(|hash| Argon2::default().verify_password(password.as_bytes(), &hash).is_ok())
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Change {
    List {},
    Add(Account),
    Edit(Account),
    /// It ends the token too, since whoever had the password may have that.
    ResetPassword {
        name: String,
    },
    /// By its owner, who has just given the old one.
    #[serde(skip)]
    OwnPassword {
        name: String,
    },
    Token {
        name: String,
    },
    RevokeToken {
        name: String,
    },
    Remove {
        name: String,
    },
}

impl Change {
    pub fn needs_password(&self) -> bool {
        matches!(self, Self::Add(_) | Self::ResetPassword { .. })
    }
}

fn stored_as(name: &str) -> String {
    format!("{ACCOUNTS}/{}", name.trim().to_lowercase())
}

pub fn find(locals: &impl Locals, name: &str) -> Result<Option<Stored>, Error> {
    Ok(locals.local(&stored_as(name))?)
}

pub fn all(locals: &impl Locals) -> Result<Vec<Account>, Error> {
    Ok(locals.locals::<Stored>(ACCOUNTS)?.into_iter().map(|(_, stored)| stored.account).collect())
}

pub fn with_token(locals: &impl Locals, token: &str) -> Result<Option<Account>, Error> {
    let (hash, all) = (blake3::hash(token.as_bytes()), locals.locals::<Stored>(ACCOUNTS)?);
    Ok(all
        .into_iter()
        .find(|(_, stored)| stored.token.is_some_and(|own| hash == own))
        .map(|(_, stored)| stored.account))
}

pub fn has_administrator(locals: &impl Locals) -> Result<bool, Error> {
    Ok(all(locals)?.iter().any(|account| account.role == AccountRole::Administrator))
}

/// Makes one change and records who made it, both or neither. `password` is for a change that needs one.
/// Returns the token, if it made one.
pub fn change(
    writer: &mut Writer,
    change: Change,
    password: Option<Hashed>,
    by: &str,
) -> Result<Option<String>, Error> {
    writer.exclusively(|writer| {
        let mut made = None;
        let had_administrator = has_administrator(writer.journal())?;
        let known = |name: &str| find(writer.journal(), name)?.ok_or(Error::Cannot("there is no account of that name"));
        let (name, stored, text) = match (change, password) {
            (Change::Add(account), Some(password)) => {
                if find(writer.journal(), &account.name)?.is_some() {
                    return Err(Error::Cannot("there is already an account of that name"));
                }
                let account = checked(writer.view(), account)?;
                (
                    account.name.clone(),
                    Some(Stored { account: account.clone(), password, token: None }),
                    format!("Added {}", in_words(&account)),
                )
            }
            (Change::Edit(account), _) => {
                let before = known(&account.name)?;
                let account = checked(writer.view(), Account { name: before.account.name.clone(), ..account })?;
                (
                    account.name.clone(),
                    Some(Stored { account: account.clone(), ..before }),
                    format!("Changed {}", in_words(&account)),
                )
            }
            (Change::ResetPassword { name }, Some(password)) => {
                let before = known(&name)?;
                let ended = if before.token.is_some() { ", and revoked its token" } else { "" };
                let text = format!("Set a new password for {}{ended}", before.account.name);
                (name, Some(Stored { password, token: None, ..before }), text)
            }
            (Change::OwnPassword { name }, Some(password)) => {
                let before = known(&name)?;
                let text = format!("Set a new password for {}", before.account.name);
                (name, Some(Stored { password, ..before }), text)
            }
            (Change::Token { name }, _) => {
                let before = known(&name)?;
                let token = made.insert(format!(
                    "tarpline_{}",
                    BASE32_NOPAD.encode(&tarpline_journal::random::<20>()?).to_lowercase()
                ));
                let text = format!("Made a token for {}", before.account.name);
                (name, Some(Stored { token: Some(blake3::hash(token.as_bytes()).into()), ..before }), text)
            }
            (Change::RevokeToken { name }, _) => {
                let before = known(&name)?;
                let text = format!("Revoked the token of {}", before.account.name);
                (name, Some(Stored { token: None, ..before }), text)
            }
            (Change::Remove { name }, _) => {
                let text = format!("Removed {}", known(&name)?.account.name);
                (name, None, text)
            }
            (Change::List {}, _) | (_, None) => return Ok(None),
        };
        match stored {
            Some(stored) => writer.journal().set_local(&stored_as(&name), &stored)?,
            None => writer.journal().remove_local(&stored_as(&name))?,
        }
        if had_administrator && !has_administrator(writer.journal())? {
            return Err(Error::Cannot("that is the only administrator. Make another first"));
        }
        account::audit(writer, by, text).map(|()| made)
    })
}

fn checked(view: &View, account: Account) -> Result<Account, Error> {
    let name = account.name.trim().to_owned();
    let is_plain = |letter: char| letter.is_alphanumeric() || " .-_@'".contains(letter);
    if !NAME_CHARACTERS.contains(&name.chars().count()) || !name.chars().all(is_plain) {
        return Err(Error::Cannot("a name has 1 to 60 letters, digits, spaces or . - _ @ '"));
    }
    let hospital = match (account.role, account.hospital.filter(|hospital| !hospital.trim().is_empty())) {
        (AccountRole::Hospital, Some(hospital)) => Some(plans::hospital(view, &hospital)?.0.name),
        (AccountRole::Hospital, None) => return Err(Error::Cannot("a hospital account needs its hospital")),
        (_, Some(_)) => return Err(Error::Cannot("only a hospital account belongs to a hospital")),
        (_, None) => None,
    };
    if account.role == AccountRole::NextOfKin && !account.reunification {
        return Err(Error::Cannot("a next-of-kin officer needs the reunification permission too"));
    }
    Ok(Account { name, hospital, ..account })
}

pub fn in_words(account: &Account) -> String {
    let hospital = account.hospital.as_ref().map(|hospital| format!(" at {hospital}")).unwrap_or_default();
    let role = account.role.word().to_lowercase();
    format!("{}: {role}{hospital}{}", account.name, if account.reunification { ", with reunification" } else { "" })
}
