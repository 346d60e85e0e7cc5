//! The limit on guessing at sign-in. It is by address and not by account, so that nobody can lock the nurse out.

use std::{
    collections::VecDeque,
    net::IpAddr,
    sync::{Mutex, PoisonError},
    time::{Duration, Instant},
};

use axum::http::StatusCode;

use tarpline_station::links::listener::problem::Problem;

const MOST_FAILURES: usize = 5;
const WINDOW: Duration = Duration::from_secs(60);
const MOST_REMEMBERED: usize = 10_000;

#[derive(Default)]
pub struct Attempts(Mutex<VecDeque<(IpAddr, Instant)>>);

impl Attempts {
    /// Runs `attempt` unless this address has failed too often. It counts as failed until it succeeds,
    /// so that many at once do not slip past.
    pub async fn limit<T>(
        &self,
        from: IpAddr,
        attempt: impl Future<Output = Result<T, Problem>>,
    ) -> Result<T, Problem> {
        let this = (from, Instant::now());
        {
            let mut failures = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            while failures.len() >= MOST_REMEMBERED || failures.front().is_some_and(|(_, at)| at.elapsed() > WINDOW) {
                failures.pop_front();
            }
            if failures.iter().filter(|(address, _)| *address == from).count() >= MOST_FAILURES {
                return Err(Problem::new(
                    StatusCode::TOO_MANY_REQUESTS,
                    "Too many tries. Wait a minute, then try again.",
                ));
            }
            failures.push_back(this);
        }
        let result = attempt.await;
        match &result {
            Err(Problem(StatusCode::UNAUTHORIZED, _)) => tracing::warn!(%from, "sign-in failed"),
            _ => self.0.lock().unwrap_or_else(PoisonError::into_inner).retain(|failure| *failure != this),
        }
        result
    }
}
