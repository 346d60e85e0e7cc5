//! The certificate that browsers get: the agency's, or a self-signed one that is kept so that it is accepted only once.

use std::sync::Arc;

use rustls::{
    ServerConfig,
    pki_types::{CertificateDer, PrivateKeyDer, pem::PemObject},
};
use serde::{Deserialize, Serialize};
use tarpline_station::{Station, links::listener::protocols::HTTP2};

use crate::site::{Failure, Site};

const SELF_SIGNED: &str = "certificate";

#[derive(Serialize, Deserialize)]
struct SelfSigned {
    names: Vec<String>,
    certificate: String,
    key: String,
}

pub fn from_files(site: &Site) -> Result<Option<Arc<ServerConfig>>, Failure> {
    let Some((chain, key)) = &site.certificate else { return Ok(None) };
    let read = |path: &std::path::Path| {
        std::fs::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()))
    };
    let config = config(&read(chain)?, &read(key)?);
    config.map(Some).map_err(|error| {
        format!("{} and {} are not a PEM certificate and its key: {error}", chain.display(), key.display()).into()
    })
}

pub fn for_browsers(
    agency: Option<Arc<ServerConfig>>,
    station: &Station,
    site: &Site,
) -> Result<Arc<ServerConfig>, Failure> {
    if let Some(config) = agency {
        return Ok(config);
    }
    let own_address =
        Some(site.listen.ip()).filter(|address| !address.is_unspecified()).map(|address| address.to_string());
    let names: Vec<String> = site.hosts.iter().cloned().chain(own_address).chain(["localhost".to_owned()]).collect();
    station.store().write(|writer| {
        if let Some(kept) = writer.journal().local::<SelfSigned>(SELF_SIGNED)?.filter(|kept| kept.names == names) {
            return config(kept.certificate.as_bytes(), kept.key.as_bytes());
        }
        let made = rcgen::generate_simple_self_signed(names.clone())?;
        let made = SelfSigned { names, certificate: made.cert.pem(), key: made.signing_key.serialize_pem() };
        writer.journal().set_local(SELF_SIGNED, &made)?;
        config(made.certificate.as_bytes(), made.key.as_bytes())
    })
}

fn config(chain: &[u8], key: &[u8]) -> Result<Arc<ServerConfig>, Failure> {
    let chain = CertificateDer::pem_slice_iter(chain).collect::<Result<_, _>>()?;
    let builder =
        ServerConfig::builder_with_provider(tarpline_sync::tls::provider()).with_safe_default_protocol_versions()?;
    let mut config = builder.with_no_client_auth().with_single_cert(chain, PrivateKeyDer::from_pem_slice(key)?)?;
    config.alpn_protocols = [HTTP2, b"http/1.1", b"http/1.0"].map(Vec::from).into();
    Ok(Arc::new(config))
}
