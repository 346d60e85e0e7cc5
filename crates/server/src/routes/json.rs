//! A request's body, as JSON.

use axum::{body::Body, http::StatusCode};
use tarpline_station::links::listener::problem::{Problem, read_body};

pub async fn read_json<T: serde::de::DeserializeOwned>(body: Body, limit: usize) -> Result<T, Problem> {
    serde_json::from_slice(&read_body(body, limit).await?).map_err(|error| {
        let cause: String = error.to_string().chars().take(200).collect();
        Problem(StatusCode::BAD_REQUEST, format!("The request is not understood: {cause}.").into())
    })
}
