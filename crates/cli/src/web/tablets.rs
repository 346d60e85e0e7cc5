//! The routes that tablets call. The handshake has already proved the caller's key.

use std::sync::Arc;

use axum::{
    Extension, Router,
    body::Body,
    extract::State,
    http::header::CONTENT_TYPE,
    response::{IntoResponse, Response},
    routing::post,
};
use tarpline_domain::StationId;
use tarpline_station::{Error, Records};
use tarpline_sync::wire::{self, Call, Enrol, Exchange, Remind, RollCall, Watch};

use super::{
    Server,
    problem::{Problem, read_body},
};

/// For the calls that any key may make. One run fits.
const STRANGER_BODY_BYTES: usize = 192 * 1024;

type Shared = State<Arc<Server>>;
type Caller = Extension<StationId>;

pub fn routes(server: Arc<Server>) -> Router {
    Router::new()
        .route(Exchange::PATH, post(exchange))
        .route(Watch::PATH, post(watch))
        .route(Enrol::PATH, post(enrol))
        .route(Remind::PATH, post(remind))
        .route(RollCall::PATH, post(roll_call))
        .fallback(async || Problem::NOT_FOUND)
        .with_state(server)
}

async fn exchange(State(server): Shared, Extension(caller): Caller, body: Body) -> Result<Response, Problem> {
    // A stranger's body is read, so that it gets its answer and not a reset, but never unpacked.
    let admitted = server.station.work(move |records| records.admit(caller)).await;
    let body = read_body(body, if admitted.is_ok() { wire::MAX_BODY_BYTES } else { STRANGER_BODY_BYTES }).await;
    admitted?;
    answer(&server, &body?, move |records, call: Exchange| records.answer(caller, &call)).await
}

async fn enrol(State(server): Shared, Extension(caller): Caller, body: Body) -> Result<Response, Problem> {
    let body = read_body(body, STRANGER_BODY_BYTES).await?;
    answer(&server, &body, move |records, call: Enrol| records.answer_enrol(caller, &call)).await
}

async fn remind(State(server): Shared, body: Body) -> Result<Response, Problem> {
    answer(&server, &read_body(body, STRANGER_BODY_BYTES).await?, Records::be_reminded).await
}

async fn roll_call(State(server): Shared, Extension(caller): Caller, body: Body) -> Result<Response, Problem> {
    let body = read_body(body, STRANGER_BODY_BYTES).await?;
    answer(&server, &body, move |records, call: RollCall| records.answer_roll_call(caller, &call)).await
}

async fn watch(State(server): Shared, Extension(caller): Caller, body: Body) -> Result<Response, Problem> {
    let call = wire::unpack(&read_body(body, STRANGER_BODY_BYTES).await?).map_err(Error::from)?;
    packed(&server.unless_stopping(server.station.answer_watch(caller, call)).await?)
}

async fn answer<C: Call<Reply: Send> + Send + 'static>(
    server: &Server,
    body: &[u8],
    work: impl FnOnce(&mut Records, C) -> Result<C::Reply, Error> + Send + 'static,
) -> Result<Response, Problem> {
    let call = wire::unpack(body).map_err(Error::from)?;
    packed(&server.station.work(|records| work(records, call)).await?)
}

fn packed(reply: &impl serde::Serialize) -> Result<Response, Problem> {
    Ok(([(CONTENT_TYPE, wire::CONTENT_TYPE)], wire::pack(reply).map_err(Error::from)?).into_response())
}
