//! What keeps other web sites away from a signed-in browser's patients.

use std::{net::IpAddr, sync::Arc};

use axum::{
    extract::{Request, State},
    http::{HeaderValue, Method, StatusCode, Version, header, uri::Authority},
    middleware::Next,
    response::{IntoResponse, Response},
};

use tarpline_station::links::listener::problem::Problem;

use crate::server::Server;

const POLICY: &str = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; font-src 'self'; img-src 'self'; \
                      connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

pub async fn guard(State(server): State<Arc<Server>>, request: Request, next: Next) -> Response {
    let mut response = match check(&server, &request) {
        Ok(()) => next.run(request).await,
        Err(problem) => problem.into_response(),
    };
    let headers = response.headers_mut();
    headers.insert(header::CONTENT_SECURITY_POLICY, HeaderValue::from_static(POLICY));
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    headers.insert(header::REFERRER_POLICY, HeaderValue::from_static("same-origin"));
    headers.entry(header::CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));
    response
}

fn check(server: &Server, request: &Request) -> Result<(), Problem> {
    let text = |name| request.headers().get(name).map(|value| value.to_str().unwrap_or_default());
    // HTTP/2 names the host in the address, and not in a header.
    let in_address = request.uri().authority().filter(|_| request.version() == Version::HTTP_2).map(Authority::as_str);
    let authority = in_address.or(text(header::HOST)).unwrap_or_default();
    // A name that we were not told of may be another site's, pointed at this address.
    let is_ours = authority.parse::<Authority>().is_ok_and(|authority| {
        let host = authority.host();
        let names = server.hosts.iter().map(String::as_str).chain(["localhost"]);
        host.trim_matches(['[', ']']).parse::<IpAddr>().is_ok()
            || names.into_iter().any(|name| name.eq_ignore_ascii_case(host))
    });
    if !is_ours {
        return Err(Problem::new(
            StatusCode::MISDIRECTED_REQUEST,
            "This server does not go by that name. Start it with --host NAME.",
        ));
    }
    if request.method() == Method::POST {
        let same_origin =
            text(header::ORIGIN).is_none_or(|origin| origin == format!("{}://{authority}", server.scheme()));
        // No form on another site can send JSON without asking first.
        if !same_origin || !text(header::CONTENT_TYPE).is_some_and(|kind| kind.starts_with("application/json")) {
            return Err(Problem::new(StatusCode::FORBIDDEN, "Requests must be JSON, from this server's own pages."));
        }
    }
    Ok(())
}
