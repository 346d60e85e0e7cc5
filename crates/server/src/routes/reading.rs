//! Version 1 of the HTTP API for other programs. It only reads. Its types are its own, so that the screens' can change
//! while these only grow. What a token may have is decided where it is for its account's browser.

use std::sync::Arc;

use axum::{
    Json, Router,
    extract::{FromRequestParts, Path},
    http::{StatusCode, header, request::Parts},
    response::{IntoResponse, Response},
    routing::get,
};
use data_encoding::BASE64;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use tarpline_domain::IncidentId;
use tarpline_forms::Format;
use tarpline_station::{
    Account, Error, Export,
    api::{
        self, Request,
        console::{hospital::GetReceiving, incident::GetSituations},
        incidents::GetIncidents,
        screens::GetBoard,
    },
    links::listener::problem::Problem,
};
use utoipa::{
    Modify, OpenApi, ToSchema,
    openapi::security::{Http, HttpAuthScheme, SecurityScheme},
};

use crate::{accounts, server::Server};

#[derive(OpenApi)]
#[openapi(
    info(title = "Tarpline", version = "1", description = "Reads a Control Facility. Times are milliseconds since 1970. \
        An error is a sentence in plain text: 401 for no token, 403 for another role's, and 422 for what does not exist."),
    paths(overview, incidents, patients, own_patients, export, have),
    modifiers(&Tokens),
    security(("token" = []))
)]
struct Description;

struct Tokens;

impl Modify for Tokens {
    fn modify(&self, api: &mut utoipa::openapi::OpenApi) {
        api.info.license = None;
        api.components
            .get_or_insert_default()
            .add_security_scheme("token", SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer)));
    }
}

pub fn routes() -> Router<Arc<Server>> {
    Router::new()
        .route("/api/v1/openapi.json", get(async || Json(Description::openapi())))
        .route("/api/v1/overview", get(overview))
        .route("/api/v1/incidents", get(incidents))
        .route("/api/v1/incidents/{incident}/patients", get(patients))
        .route("/api/v1/incidents/{incident}/exports/{form}/{format}", get(export))
        .route("/api/v1/hospital/incidents", get(own_patients))
        .route("/api/v1/plans/{plan}/have", get(have))
}

#[derive(Serialize, Deserialize, ToSchema)]
struct Counts {
    immediate: u32,
    delayed: u32,
    minor: u32,
    deceased: u32,
    not_assessed: u32,
}

/// Room left may be below zero.
#[derive(Serialize, Deserialize, ToSchema)]
struct Places {
    immediate: i32,
    delayed: i32,
    minor: i32,
}

#[derive(Serialize, Deserialize, ToSchema)]
struct Incident {
    id: String,
    /// Its name.
    incident: String,
    /// open or closed.
    status: String,
    drill: bool,
    plan: String,
    opened_at: Option<i64>,
    counts: Counts,
    on_scene: u32,
    transported: u32,
}

#[derive(Serialize, Deserialize, ToSchema)]
struct Hospital {
    name: String,
    /// From this incident.
    sent: Places,
    /// Null without a report, which is not zero.
    remaining: Option<Places>,
    reported_at: Option<i64>,
}

#[derive(Serialize, Deserialize, ToSchema)]
#[schema(as = Situation)]
struct OpenIncident {
    #[serde(flatten)]
    incident: Incident,
    level: Option<String>,
    hospitals: Vec<Hospital>,
}

#[derive(Serialize, Deserialize, ToSchema)]
struct Identity {
    /// A wallet can be someone else's.
    name_from_license: bool,
    /// Of an infant.
    age_months: Option<u32>,
    age_is_estimate: bool,
    unaccompanied: bool,
    /// Nobody who asks after them is to be told that they are a patient.
    do_not_disclose: bool,
}

#[derive(Serialize, Deserialize, ToSchema)]
struct Patient {
    id: String,
    /// The one in use is last.
    tags: Vec<String>,
    /// immediate, delayed, minor, deceased or not_assessed.
    category: String,
    /// on_scene, departed, arrived or released.
    stage: String,
    /// Never given of the dead.
    name: Option<String>,
    age: Option<u32>,
    sex: Option<String>,
    injury: Option<String>,
    hospital: Option<String>,
    unit: Option<String>,
    departed_at: Option<i64>,
    expected_at: Option<i64>,
    arrived_at: Option<i64>,
    /// Absent where none of it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    identity: Option<Identity>,
    #[serde(skip_serializing)]
    #[schema(ignore)]
    undone: bool,
}

/// An incident, with one hospital's own patients.
#[derive(Serialize, Deserialize, ToSchema)]
struct Expecting {
    id: String,
    name: String,
    drill: bool,
    closed: bool,
    patients: Vec<Patient>,
}

/// The account whose token came with the request.
struct Bearer(Arc<Server>, Account);

impl FromRequestParts<Arc<Server>> for Bearer {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, server: &Arc<Server>) -> Result<Self, Response> {
        let given = parts.headers.get(header::AUTHORIZATION).and_then(|value| value.to_str().ok()?.split_once(' '));
        let token = given
            .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"))
            .map(|(_, token)| token.trim().to_owned())
            .unwrap_or_default();
        let account = server.recognize(|view| accounts::with_token(view.locals(), &token)).await;
        let refusal = (
            StatusCode::UNAUTHORIZED,
            [(header::WWW_AUTHENTICATE, "Bearer")],
            "Send an account's token as Authorization: Bearer.",
        );
        let account =
            account.map_err(|error| Problem::from(error).into_response())?.ok_or_else(|| refusal.into_response())?;
        Ok(Self(server.clone(), account))
    }
}

impl Bearer {
    /// The part of the station's reply at `pointer`.
    async fn ask<T: DeserializeOwned>(self, request: Request, pointer: &str) -> Result<T, Problem> {
        let reply = api::answer(&self.0.station, request, Some(self.1)).await?;
        let mut reply: serde_json::Value = serde_json::from_str(reply.get()).map_err(|_| Error::Interrupted)?;
        let part = reply.pointer_mut(pointer).ok_or(Error::Cannot("that incident is not on this station"))?.take();
        Ok(serde_json::from_value(part).map_err(|_| Error::Interrupted)?)
    }

    async fn file(self, export: Export) -> Result<Response, Problem> {
        let kind = export.format.content_type();
        let file = BASE64
            .decode(self.ask::<String>(Request::Export(export), "/file").await?.as_bytes())
            .map_err(|_| Error::Interrupted)?;
        Ok(([(header::CONTENT_TYPE, kind), (header::CONTENT_DISPOSITION, "attachment")], file).into_response())
    }
}

fn id(text: &str) -> Result<Option<IncidentId>, Error> {
    IncidentId::parse(text).map(Some).ok_or(Error::Cannot("that is not an incident's id"))
}

/// Open incidents, with counts and hospitals and no patient.
///
/// For control, dispatch and observer tokens.
#[utoipa::path(get, path = "/api/v1/overview", responses((status = OK, description = "The incidents", body = Vec<OpenIncident>)))]
async fn overview(bearer: Bearer) -> Result<Json<Vec<OpenIncident>>, Problem> {
    bearer.ask(Request::Situations(GetSituations {}), "").await.map(Json)
}

/// Every incident, open ones first.
///
/// For control tokens.
#[utoipa::path(get, path = "/api/v1/incidents", responses((status = OK, description = "The incidents", body = Vec<Incident>)))]
async fn incidents(bearer: Bearer) -> Result<Json<Vec<Incident>>, Problem> {
    bearer.ask(Request::Incidents(GetIncidents {}), "").await.map(Json)
}

/// An incident's patients, by id.
///
/// For control tokens.
#[utoipa::path(
    get,
    path = "/api/v1/incidents/{incident}/patients",
    params(("incident" = String, Path, description = "Its id")),
    responses((status = OK, description = "The patients", body = Vec<Patient>))
)]
async fn patients(bearer: Bearer, Path(incident): Path<String>) -> Result<Json<Vec<Patient>>, Problem> {
    let mut all: Vec<Patient> =
        bearer.ask(Request::Board(GetBoard { incident: id(&incident)?, since: None }), "/incident/changed").await?;
    all.retain(|patient| !patient.undone);
    all.sort_by(|one, other| one.id.cmp(&other.id));
    Ok(Json(all))
}

/// The incidents that concern the token's hospital, with its own patients.
///
/// For hospital tokens.
#[utoipa::path(get, path = "/api/v1/hospital/incidents", responses((status = OK, description = "The incidents", body = Vec<Expecting>)))]
async fn own_patients(bearer: Bearer) -> Result<Json<Vec<Expecting>>, Problem> {
    bearer.ask(Request::Receiving(GetReceiving {}), "/incidents").await.map(Json)
}

/// A form or a log, as `tarpline export` writes it.
///
/// For control tokens. A hospital's token gets only its own patients.
#[utoipa::path(
    get,
    path = "/api/v1/incidents/{incident}/exports/{form}/{format}",
    params(
        ("incident" = String, Path, description = "Its id"),
        ("form" = String, Path, description = "A form's id, a log's name, or packet", example = "patients"),
        ("format" = String, Path, description = "pdf, csv, xlsx, fhir or have", example = "fhir")
    ),
    responses((status = OK, description = "The file", content_type = "*/*"))
)]
async fn export(
    bearer: Bearer,
    Path((incident, form, format)): Path<(String, String, String)>,
) -> Result<Response, Problem> {
    let (incident, format, hospital) =
        (id(&incident)?, format.parse().map_err(Error::Cannot)?, bearer.1.hospital.clone());
    bearer.file(Export { incident, plan: None, form, format, hospital, blank: None }).await
}

/// The status and beds of a plan's hospitals, as EDXL-HAVE 1.0.
///
/// For control tokens.
#[utoipa::path(
    get,
    path = "/api/v1/plans/{plan}/have",
    params(("plan" = String, Path, description = "Its id", example = "ventura")),
    responses((status = OK, description = "The message", content_type = "application/xml"))
)]
async fn have(bearer: Bearer, Path(plan): Path<String>) -> Result<Response, Problem> {
    bearer
        .file(Export {
            incident: None,
            plan: Some(plan),
            form: "hospitals".to_owned(),
            format: Format::Have,
            hospital: None,
            blank: None,
        })
        .await
}
