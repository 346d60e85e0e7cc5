//! Locks, and work that blocks.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::error::Error;

/// What these locks guard is either sound after a panic, or knows that it is not.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// On a thread that may wait. A panic there becomes an error here.
pub(crate) async fn blocking<T: Send + 'static, E: From<Error> + Send + 'static>(
    work: impl FnOnce() -> Result<T, E> + Send + 'static,
) -> Result<T, E> {
    tokio::task::spawn_blocking(work).await.map_err(|_| Error::Interrupted)?
}
