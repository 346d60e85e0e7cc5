//! The routes that browsers call: the pages, signing in, and the station's API.

use std::sync::Arc;

use axum::{
    Extension, Json, Router,
    body::Body,
    extract::State,
    http::{HeaderMap, StatusCode, Uri, header},
    middleware,
    response::{IntoResponse, Response},
    routing::{get, post},
};
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::json;
use tarpline_station::{Error, Request};

use super::{
    Gate, Server, accounts, guard,
    listener::Visitor,
    problem::{Problem, read_body},
    sessions::{self, Session},
};

const ASK_BYTES: usize = 1024 * 1024;
const SIGN_IN_BYTES: usize = 4 * 1024;
/// The longest that browsers allow. The server decides when a session lapses.
const COOKIE_SECONDS: u32 = 400 * 24 * 3600;

type Shared = State<Arc<Server>>;

pub fn routes(server: Arc<Server>) -> Router {
    Router::new()
        .route("/api/session", get(session))
        .route("/api/sign-in", post(sign_in))
        .route("/api/sign-out", post(sign_out))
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

async fn session(State(server): Shared, headers: HeaderMap) -> Result<Response, Problem> {
    let session = server.session(&headers).await?;
    let is_control = matches!(server.gate, Gate::Accounts { .. });
    let needs_setup = is_control && !server.station.work(|records| accounts::any(records)).await?;
    let account = session.as_ref().and_then(|session| session.account.as_ref());
    let role = if is_control { "control" } else { "tablet" };
    Ok(Json(json!({ "role": role, "signed_in": session.is_some(), "account": account, "needs_setup": needs_setup }))
        .into_response())
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum SignIn {
    Password { name: String, password: String },
    Setup { token: String, name: String, password: String, facility: Option<String> },
    Link { key: String },
}

async fn sign_in(
    State(server): Shared,
    Extension(Visitor(from)): Extension<Visitor>,
    body: Body,
) -> Result<Response, Problem> {
    let offered = read_json(body, SIGN_IN_BYTES).await?;
    let attempt = async {
        match (offered, &server.gate) {
            (SignIn::Password { name, password }, Gate::Accounts { .. }) => {
                accounts::check(&server.station, &name, password).await.map(Some)
            }
            (SignIn::Setup { token, name, password, facility }, Gate::Accounts { setup }) if setup.is(&token) => {
                accounts::set_up(&server.station, &name, password, facility).await.map(Some)
            }
            (SignIn::Link { key }, Gate::Link(own)) if own.is(&key) => Ok(None),
            _ => Err(Problem::new(
                StatusCode::UNAUTHORIZED,
                "That link is not this server's. Use the one that it printed when it started.",
            )),
        }
    };
    let account = server.attempts.limit(from, attempt).await?;
    tracing::info!(%from, account, "signed in");
    let cookie = server.station.work(|records| sessions::begin(records, account)).await?;
    Ok(server.set_cookie(&cookie.to_string(), COOKIE_SECONDS))
}

async fn sign_out(State(server): Shared, headers: HeaderMap) -> Result<Response, Problem> {
    if let Some(cookie) = server.cookie_in(&headers) {
        server.station.work(move |records| sessions::end(records, &cookie)).await?;
    }
    Ok(server.set_cookie("", 0))
}

async fn ask(State(server): Shared, headers: HeaderMap, body: Body) -> Result<Response, Problem> {
    let session = server.session(&headers).await?.ok_or(Problem::new(StatusCode::UNAUTHORIZED, "Sign in first."))?;
    let request: Request = read_json(body, ASK_BYTES).await?;
    let is_wait = matches!(request, Request::Wait { .. });
    let asked = server.station.ask(request, session.account);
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

async fn read_json<T: DeserializeOwned>(body: Body, limit: usize) -> Result<T, Problem> {
    serde_json::from_slice(&read_body(body, limit).await?).map_err(|error| {
        let cause: String = error.to_string().chars().take(200).collect();
        Problem(StatusCode::BAD_REQUEST, format!("The request is not understood: {cause}.").into())
    })
}

impl Server {
    fn cookie_in(&self, headers: &HeaderMap) -> Option<String> {
        let cookies = headers
            .get_all(header::COOKIE)
            .iter()
            .filter_map(|line| line.to_str().ok())
            .flat_map(|line| line.split(';'));
        let mut named = cookies.filter_map(|cookie| cookie.trim().split_once('='));
        named.find(|(name, _)| *name == self.cookie).map(|(_, value)| value.to_owned())
    }

    async fn session(&self, headers: &HeaderMap) -> Result<Option<Session>, Error> {
        let Some(cookie) = self.cookie_in(headers) else { return Ok(None) };
        self.station.work(move |records| sessions::find(records, &cookie)).await
    }

    fn set_cookie(&self, value: &str, seconds: u32) -> Response {
        let secure = if self.secure { "; Secure" } else { "" };
        let cookie = format!("{}={value}; Path=/; Max-Age={seconds}; HttpOnly; SameSite=Strict{secure}", self.cookie);
        ([(header::SET_COOKIE, cookie)], Json(())).into_response()
    }
}
