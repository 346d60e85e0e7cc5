//! The routes that browsers call: the pages, signing in, and the station's API.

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
use tarpline_station::{Error, Request};

use super::{
    Server, guard,
    problem::{Problem, read_json},
    sign_in,
};

const ASK_BYTES: usize = 1024 * 1024;

type Shared = State<Arc<Server>>;

pub fn routes(server: Arc<Server>) -> Router {
    Router::new()
        .route("/api/session", get(sign_in::session))
        .route("/api/sign-in", post(sign_in::sign_in))
        .route("/api/sign-out", post(sign_in::sign_out))
        .route("/api/password", post(sign_in::password))
        .route("/api/accounts", post(sign_in::manage))
        .route("/api/ask", post(ask))
        .fallback(get(page))
        .layer(middleware::from_fn_with_state(server.clone(), guard::guard))
        // Outside the guard, since a monitor may use any name.
        .route("/health", get(health))
        .with_state(server)
}

async fn health(State(server): Shared) -> Result<Response, Problem> {
    server.station.work(|_| Ok::<_, Error>(())).await?;
    Ok(Json(json!({ "status": "ok", "version": env!("CARGO_PKG_VERSION") })).into_response())
}

async fn page(uri: Uri) -> Result<Response, Problem> {
    let asset = tarpline_ui::asset(uri.path()).ok_or(Problem::NOT_FOUND)?;
    let cache = if asset.path.starts_with("/assets/") { "max-age=31536000, immutable" } else { "no-cache" };
    Ok(([(header::CONTENT_TYPE, asset.content_type()), (header::CACHE_CONTROL, cache)], asset.bytes).into_response())
}

async fn ask(State(server): Shared, headers: HeaderMap, body: Body) -> Result<Response, Problem> {
    let account = server.signed_in(&headers).await?.0;
    let request: Request = read_json(body, ASK_BYTES).await?;
    let is_wait = matches!(request, Request::Wait { .. });
    let asked = server.station.ask(request, account);
    let reply = if is_wait {
        server.unless_stopping(asked).await?
    } else {
        // In this API 401 means the browser, not the tablet's standing with its Control Facility.
        asked.await.map_err(|error| match Problem::from(error) {
            Problem(StatusCode::UNAUTHORIZED, text) => Problem(StatusCode::UNPROCESSABLE_ENTITY, text),
            problem => problem,
        })?
    };
    Ok(Json(reply).into_response())
}
