//! How a station is reached over HTTP: by tablets at a Control Facility, and by nearby tablets at another tablet.

pub mod listener;
pub mod problem;

use std::sync::Arc;

use axum::{
    Extension, Router,
    body::Body,
    http::{Uri, header::CONTENT_TYPE},
    response::IntoResponse,
    routing::post,
};
use rustls::ServerConfig;
use tarpline_domain::StationId;
use tarpline_sync::{
    tls,
    wire::{self, Call, Exchange},
};
use tokio::sync::watch::Receiver;

use crate::{Error, Station};
use listener::Visitor;
use problem::{Problem, read_body};

/// For the calls that any key may make, and all but an exchange.
const SMALL_BODY_BYTES: usize = 192 * 1024;

/// The handshake proves the caller's key. `stopping` ends long polls early.
pub fn for_tablets(station: &Station, stopping: Receiver<bool>) -> Result<(Arc<ServerConfig>, Router), Error> {
    let identity = station.with(|records| Ok::<_, Error>(records.journal.identity().clone()))?;
    let config =
        tls::server_config(&identity).map_err(|_| Error::Cannot("this station's key does not serve for TLS"))?;
    let station = station.clone();
    let handler = move |Extension(caller): Extension<StationId>, Extension(Visitor(from)), uri: Uri, body: Body| {
        let (station, stopping) = (station.clone(), stopping.clone());
        async move {
            // A stranger's body is read, so that it gets its answer and not a reset, but never unpacked.
            let admitted = match uri.path() {
                Exchange::PATH => Some(station.knows(caller).await),
                _ => None,
            };
            let body =
                read_body(body, if matches!(admitted, Some(Ok(_))) { wire::MAX_BODY_BYTES } else { SMALL_BODY_BYTES })
                    .await;
            admitted.transpose()?;
            let reply = unless_stopping(stopping, station.answer_call(caller, Some(from), uri.path(), &body?)).await?;
            Ok::<_, Problem>(([(CONTENT_TYPE, wire::CONTENT_TYPE)], reply).into_response())
        }
    };
    Ok((Arc::new(config), Router::new().fallback(post(handler))))
}

/// Ends a long poll early when the server is stopping.
pub async fn unless_stopping<T>(
    mut stopping: Receiver<bool>,
    work: impl Future<Output = Result<T, Error>>,
) -> Result<T, Problem> {
    tokio::select! {
        done = work => Ok(done?),
        _ = stopping.wait_for(|stopping| *stopping) => Err(Problem::STOPPING),
    }
}
