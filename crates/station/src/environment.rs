//! The clock and the random source, which a simulation replaces.

use std::sync::Arc;

use tarpline_domain::Timestamp;
use tarpline_journal::RandomSource;

pub type Clock = Arc<dyn Fn() -> Timestamp + Send + Sync>;

pub struct Environment {
    pub clock: Clock,
    pub random: RandomSource,
}

impl Environment {
    pub fn of_this_machine() -> Self {
        #[expect(clippy::disallowed_methods, reason = "the one place that reads the system's clock")]
        let clock = Arc::new(|| Timestamp(chrono::Utc::now().timestamp_millis()));
        Self { clock, random: RandomSource::default() }
    }
}
