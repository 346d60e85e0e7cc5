//! How a station is reached over HTTP: by tablets at a Control Facility, and by nearby tablets at another tablet.

use std::{net::IpAddr, sync::Arc};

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
    photos::{AskLacking, AskPiece, Piece},
    tls,
    window::{AskOld, Within},
    wire::{self, AskKeys, Call, Enrol, Exchange, Greeting, Hello, Introduction, Join, LinkUp, RollCall, Watch},
};
use tokio::sync::watch::Receiver;

use super::{
    RemoteAddress,
    problem::{Problem, read_body},
};
use crate::{
    error::Error,
    links::{
        Links, enrollment,
        guests::admission,
        neighbours, old_incidents, photos,
        state::Peers,
        sync::{answering, credentials, keys, roll_call},
    },
    store::writer::Writer,
};

/// For the calls that any key may make, and all but an exchange.
const SMALL_BODY_BYTES: usize = 192 * 1024;
/// The handshake proves the caller's key. `stopping` ends long polls early.
pub fn for_tablets(links: &Links, stopping: Receiver<bool>) -> Result<(Arc<ServerConfig>, Router), Error> {
    let config = tls::server_config(&links.store.view()?.identity)
        .map_err(|_| Error::Cannot("this station's key does not serve for TLS"))?;
    let links = links.clone();
    let handler = move |Extension(caller): Extension<StationId>,
                        Extension(RemoteAddress(from)),
                        uri: Uri,
                        body: Body| {
        let (links, stopping) = (links.clone(), stopping.clone());
        async move {
            // A stranger's body is read, so that it gets its answer and not a reset, but never unpacked.
            let admitted = match uri.path() {
                Exchange::PATH => Some(must_know(&links, caller).await),
                _ => None,
            };
            let body =
                read_body(body, if matches!(admitted, Some(Ok(_))) { wire::MAX_BODY_BYTES } else { SMALL_BODY_BYTES })
                    .await;
            admitted.transpose()?;
            let reply = unless_stopping(stopping, answer_call(&links, caller, Some(from), uri.path(), &body?)).await?;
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

async fn must_know(links: &Links, caller: StationId) -> Result<(), Error> {
    // Another process may have enrolled it just now.
    if !links.read(|view, _| view.reach_of(caller).is_ok()).unwrap_or(false) {
        links.work(move |writer, _| writer.view().reach_of(caller)).await?;
    }
    Ok(())
}

/// Answers one packed call, however it came. `caller` is the key that the connection proved.
pub async fn answer_call(
    links: &Links,
    caller: StationId,
    from: Option<IpAddr>,
    path: &str,
    body: &[u8],
) -> Result<Vec<u8>, Error> {
    match path {
        Exchange::PATH => {
            answer(links, body, move |writer, peers, call: &Within<Exchange>| {
                answering::answer_exchange(writer, peers, caller, call)
            })
            .await
        }
        Enrol::PATH => answer(links, body, move |writer, _, call| enrollment::answer_enrol(writer, caller, call)).await,
        LinkUp::PATH => {
            answer(links, body, move |writer, _, call| neighbours::answer_link_up(writer, caller, call)).await
        }
        Join::PATH => answer(links, body, move |writer, _, call| admission::answer_join(writer, caller, call)).await,
        RollCall::PATH => {
            answer(links, body, move |writer, peers, call| roll_call::answer_roll_call(writer, peers, caller, call))
                .await
        }
        Introduction::PATH => {
            answer(links, body, move |writer, peers, call| {
                credentials::answer_introduction(writer, peers, caller, from, call)
            })
            .await
        }
        AskKeys::PATH => answer(links, body, move |writer, _, _: &AskKeys| keys::answer_keys(writer, caller)).await,
        Piece::PATH => {
            answer(links, body, move |writer, _, call| photos::answering::take_piece(writer, caller, call)).await
        }
        AskPiece::PATH => {
            answer(links, body, move |writer, _, call| photos::answering::give_piece(writer, caller, call)).await
        }
        AskLacking::PATH => {
            answer(links, body, move |writer, _, call| photos::answering::lacking(writer, caller, call)).await
        }
        AskOld::PATH => {
            answer(links, body, move |writer, _, call| old_incidents::answer(writer.view(), caller, call)).await
        }
        Hello::PATH => {
            answer(links, body, |writer, _, _: &Hello| {
                Ok(Greeting { station: writer.view().id(), control: writer.view().picture.control() })
            })
            .await
        }
        Watch::PATH => Ok(wire::pack(&answering::answer_watch(links, caller, wire::unpack(body)?).await?)?),
        _ => Err(Error::UnknownCall),
    }
}

async fn answer<C: Call<Reply: Send> + Send + 'static>(
    links: &Links,
    body: &[u8],
    work: impl FnOnce(&mut Writer, &Peers, &C) -> Result<C::Reply, Error> + Send + 'static,
) -> Result<Vec<u8>, Error> {
    let call = wire::unpack(body)?;
    Ok(wire::pack(&links.work(move |writer, peers| work(writer, peers, &call)).await?)?)
}
