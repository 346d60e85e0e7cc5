//! The people who sign in to a Control Facility's console.

use argon2::{Argon2, PasswordHasher, PasswordVerifier, password_hash::phc::PasswordHash};
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use tarpline_domain::{Command, Order};
use tarpline_station::{Error, Records, Station};
use tokio::sync::Semaphore;

use super::problem::Problem;

const ACCOUNTS: &str = "account";
const NAME_CHARACTERS: std::ops::RangeInclusive<usize> = 1..=60;
const PASSWORD_CHARACTERS: std::ops::RangeInclusive<usize> = 10..=200;

/// Each hash takes 19 MB and a core, which a flood of sign-ins must not take from the tablets.
static HASHING: Semaphore = Semaphore::const_new(1);

#[derive(Serialize, Deserialize)]
struct Account {
    name: String,
    /// Argon2id, as a PHC string.
    password: String,
}

fn stored_as(name: &str) -> String {
    format!("{ACCOUNTS}/{}", name.trim().to_lowercase())
}

pub fn any(records: &Records) -> Result<bool, Error> {
    Ok(!records.journal().locals::<Account>(ACCOUNTS)?.is_empty())
}

/// Makes the first account and names the Control Facility, both or neither. Returns the account's name.
pub async fn set_up(
    station: &Station,
    name: &str,
    password: String,
    facility: Option<String>,
) -> Result<String, Problem> {
    let name = name.trim().to_owned();
    let is_plain = |letter: char| letter.is_alphanumeric() || " .-_@'".contains(letter);
    if !NAME_CHARACTERS.contains(&name.chars().count()) || !name.chars().all(is_plain) {
        return Err(Error::Cannot("a name has 1 to 60 letters, digits, spaces or . - _ @ '").into());
    }
    if !PASSWORD_CHARACTERS.contains(&password.chars().count()) {
        return Err(Error::Cannot("a password has 10 to 200 characters").into());
    }
    let hash =
        hashing(move || Argon2::default().hash_password(password.as_bytes()).map(|hash| hash.to_string())).await?;
    let account = Account { name, password: hash.map_err(|_| Error::Interrupted)? };
    let made = station.work(|records| {
        records.exclusively(|records| {
            if any(records)? {
                return Err(Error::Cannot("this link has been used. Sign in instead"));
            }
            if let Some(name) = facility.filter(|name| !name.trim().is_empty()) {
                let order = Order::new(Command::NameControl { name });
                records.act(order, Some(account.name.clone()))?;
            }
            records.journal().set_local(&stored_as(&account.name), &account)?;
            Ok(account.name)
        })
    });
    Ok(made.await?)
}

/// Returns the account's name as it was first written.
pub async fn check(station: &Station, name: &str, password: String) -> Result<String, Problem> {
    let stored_as = stored_as(name);
    let account: Option<Account> =
        station.work(move |records| Ok::<_, Error>(records.journal().local(&stored_as)?)).await?;
    let name = hashing(move || match account {
        Some(account) => {
            let hash = PasswordHash::new(&account.password).ok()?;
            Argon2::default().verify_password(password.as_bytes(), &hash).is_ok().then_some(account.name)
        }
        // The same work, so that the time taken does not tell which names exist.
        None => Argon2::default().hash_password(password.as_bytes()).ok().and(None),
    });
    name.await?.ok_or(Problem::new(StatusCode::UNAUTHORIZED, "That name and password do not match."))
}

async fn hashing<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T, Error> {
    let turn = HASHING.acquire().await;
    tokio::task::spawn_blocking(move || (work(), turn).0).await.map_err(|_| Error::Interrupted)
}
