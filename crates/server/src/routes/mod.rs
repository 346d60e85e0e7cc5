//! The routes that browsers call: the pages, signing in, and the station's API.

mod guard;
mod json;
mod reading;
mod sign_in;

use std::sync::Arc;

use axum::{
    Json, Router,
    body::Body,
    extract::State,
    http::{HeaderMap, StatusCode, Uri, header},
    middleware,
    response::{IntoResponse, Response},
    routing::{get, post},
};
use serde_json::json;
use tarpline_station::{
    Account, Error,
    api::{self, Request},
    links::listener::{problem::Problem, tablet_routes},
};

use crate::server::Server;
use json::read_json;

const ASK_BYTES: usize = 1024 * 1024;
/// Room for the largest file, which is a bundle, in base64.
const ASK_WITH_FILE_BYTES: usize = tarpline_sync::MAX_BUNDLE_BYTES / 3 * 4 + ASK_BYTES;

type Shared = State<Arc<Server>>;

pub fn routes(server: Arc<Server>) -> Router {
    Router::new()
        .route("/api/session", get(sign_in::session))
        .route("/api/sign-in", post(sign_in::sign_in))
        .route("/api/sign-out", post(sign_in::sign_out))
        .route("/api/password", post(sign_in::password))
        .route("/api/accounts", post(sign_in::manage))
        .route("/api/invitations", post(sign_in::invite))
        .route("/api/ask", post(ask::<ASK_BYTES>))
        .route("/api/ask-with-file", post(ask::<ASK_WITH_FILE_BYTES>))
        .merge(reading::routes())
        .fallback(get(page))
        .layer(middleware::from_fn_with_state(server.clone(), guard::guard))
        // Outside the guard, since a monitor may use any name.
        .route("/health", get(health))
        .with_state(server)
}

async fn health(State(server): Shared) -> Result<Response, Problem> {
    server.station.store().check_health().await?;
    Ok(Json(json!({ "status": "ok", "version": env!("CARGO_PKG_VERSION") })).into_response())
}

async fn page(uri: Uri) -> Result<Response, Problem> {
    let asset = tarpline_ui::asset(uri.path()).ok_or(Problem::NOT_FOUND)?;
    let cache = if asset.path.starts_with("/assets/") { "max-age=31536000, immutable" } else { "no-cache" };
    Ok(([(header::CONTENT_TYPE, asset.content_type()), (header::CACHE_CONTROL, cache)], asset.bytes).into_response())
}

async fn ask<const LIMIT: usize>(State(server): Shared, headers: HeaderMap, body: Body) -> Result<Response, Problem> {
    let account = server.signed_in(&headers).await?.0;
    if LIMIT > ASK_BYTES && !Account::may_hand_in_files(account.as_ref()) {
        return Err(Error::Forbidden.into());
    }
    let request: Request = read_json(body, LIMIT).await?;
    let is_wait = matches!(request, Request::Wait(_));
    let asked = api::answer(&server.station, request, account);
    let reply = if is_wait {
        tablet_routes::unless_stopping(server.stopping.subscribe(), asked).await?
    } else {
        // In this API 401 means the browser, not the tablet's enrolment.
        asked.await.map_err(|error| match Problem::from(error) {
            Problem(StatusCode::UNAUTHORIZED, text) => Problem(StatusCode::UNPROCESSABLE_ENTITY, text),
            problem => problem,
        })?
    };
    Ok(Json(reply).into_response())
}
