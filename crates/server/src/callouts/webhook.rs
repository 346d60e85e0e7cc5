//! One webhook, signed as the Standard Webhooks specification says.

use std::{error::Error, net::IpAddr};

use data_encoding::BASE64;
use reqwest::{Client, Url, header::CONTENT_TYPE, redirect::Policy};
use ring::hmac;
use rustls_platform_verifier::BuilderVerifierExt;
use tarpline_station::callouts::outbox::Claim;

use crate::site::Failure;

fn client(address: &Url) -> Result<Client, Failure> {
    let tls = rustls::ClientConfig::builder_with_provider(tarpline_sync::tls::provider())
        .with_safe_default_protocol_versions()?;
    // A server with no certificate authorities can still reach a gateway by plain HTTP.
    let tls = match address.scheme() {
        "https" => tls.with_platform_verifier()?,
        _ => tls.with_root_certificates(rustls::RootCertStore::empty()),
    };
    // A redirect would take the message somewhere that no administrator chose.
    let builder = Client::builder().tls_backend_preconfigured(tls.with_no_client_auth()).redirect(Policy::none());
    let host = address.host_str().unwrap_or_default().trim_matches(['[', ']']);
    let is_here = host == "localhost" || host.parse().is_ok_and(|host: IpAddr| host.is_loopback());
    Ok(if is_here { builder.no_proxy() } else { builder }.build()?)
}

async fn deliver(claim: &Claim, secret: &[u8]) -> Result<reqwest::StatusCode, Failure> {
    let (address, body, seconds) =
        (claim.recipient.address.parse()?, serde_json::to_string(&claim.words)?, claim.now.0 / 1000);
    let signature =
        hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, secret), format!("{}.{seconds}.{body}", claim.id).as_bytes());
    let request = client(&address)?
        .post(address)
        .header(CONTENT_TYPE, "application/json")
        .header("webhook-id", &claim.id)
        .header("webhook-timestamp", seconds)
        .header("webhook-signature", format!("v1,{}", BASE64.encode(signature.as_ref())));
    // The address may hold a secret, and the cause is shown at the desk.
    Ok(request.body(body).send().await.map_err(reqwest::Error::without_url)?.status())
}

/// The innermost, which is the one that an administrator can act on.
fn root_cause(error: &(dyn Error + 'static)) -> String {
    std::iter::successors(Some(error), |error| (*error).source()).last().unwrap_or(error).to_string()
}

pub async fn send(claim: &Claim, secret: &[u8]) -> Result<(), String> {
    match deliver(claim, secret).await {
        Ok(status) if status.is_success() => Ok(()),
        Ok(status) => Err(format!("It answered {status}.")),
        Err(error) => Err(format!("It could not be reached: {}", root_cause(&*error))),
    }
}
