//! One connection, used from blocking code, that comes back by itself between transactions and never within one.

use std::{
    collections::HashMap,
    sync::LazyLock,
    time::{Duration, Instant},
};

use tarpline_journal::Error;
use tokio::{runtime::Runtime, task::AbortHandle};
use tokio_postgres::{Client, Config, Row, Statement, error::SqlState, types::ToSql};
use tokio_postgres_rustls::MakeRustlsConnect;

use crate::{address, cause};

/// Longer than another server can hold the lock by hanging.
const PATIENCE: Duration = Duration::from_secs(20);
/// While the database is down, each waiting request must not try in its turn.
const REST: Duration = Duration::from_millis(250);
const SESSION: &str = "SET idle_in_transaction_session_timeout = '10s';
    SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'";

/// Its own, so that a call works alike from a command, a blocking task or async code.
static RUNTIME: LazyLock<std::io::Result<Runtime>> =
    LazyLock::new(|| tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build());

pub struct Connection {
    config: Config,
    tls: MakeRustlsConnect,
    open: Option<Open>,
    failure: Option<(Instant, String)>,
    pub in_transaction: bool,
    /// How many times it has been made.
    pub count: i64,
}

struct Open {
    client: Client,
    statements: HashMap<&'static str, Statement>,
    task: AbortHandle,
}

impl Drop for Open {
    fn drop(&mut self) {
        self.task.abort();
    }
}

fn wait<T>(work: impl Future<Output = Result<T, tokio_postgres::Error>>) -> Result<T, Error> {
    let _entered = RUNTIME.as_ref().map_err(|error| Error::Unavailable(error.to_string()))?.enter();
    // Unconstrained, since a task that blocks here never yields to have its budget renewed.
    match pollster::block_on(tokio::task::unconstrained(tokio::time::timeout(PATIENCE, work))) {
        Ok(Ok(result)) => Ok(result),
        Ok(Err(error)) if error.code() == Some(&SqlState::DISK_FULL) => Err(Error::DiskFull),
        Ok(Err(error)) => Err(Error::Unavailable(cause(&error))),
        Err(_) => Err(Error::Unavailable("it gave no answer in time".to_owned())),
    }
}

impl Connection {
    pub fn new(url: &str) -> Result<Self, Error> {
        let config = address::read(url)?;
        Ok(Self { tls: address::tls(&config)?, config, open: None, failure: None, in_transaction: false, count: 0 })
    }

    fn connect(&mut self) -> Result<Open, Error> {
        if self.in_transaction {
            return Err(Error::Unavailable("the connection to it was lost".to_owned()));
        }
        if let Some((_, cause)) = self.failure.as_ref().filter(|(at, _)| at.elapsed() < REST) {
            return Err(Error::Unavailable(cause.clone()));
        }
        self.count += 1;
        let opened = wait(async {
            let (client, connection) = self.config.connect(self.tls.clone()).await?;
            let open = Open { client, statements: HashMap::new(), task: tokio::spawn(connection).abort_handle() };
            open.client.batch_execute(SESSION).await.map(|()| open)
        });
        if let Err(Error::Unavailable(cause)) = &opened {
            self.failure = Some((Instant::now(), cause.clone()));
        }
        opened
    }

    /// Any failure closes the connection, which rolls back its transaction.
    fn with<T>(&mut self, work: impl FnOnce(&mut Open) -> Result<T, Error>) -> Result<T, Error> {
        let mut open = self.open.take().filter(|open| !open.client.is_closed()).map_or_else(|| self.connect(), Ok)?;
        let result = work(&mut open)?;
        self.open = Some(open);
        Ok(result)
    }

    pub fn batch(&mut self, sql: &str) -> Result<(), Error> {
        self.with(|open| wait(open.client.batch_execute(sql)))
    }

    pub fn query(&mut self, sql: &'static str, params: &[&(dyn ToSql + Sync)]) -> Result<Vec<Row>, Error> {
        self.with(|Open { client, statements, .. }| {
            if !statements.contains_key(sql) {
                statements.insert(sql, wait(client.prepare(sql))?);
            }
            wait(client.query(&statements[sql], params))
        })
    }
}
