//! TLS 1.3 between stations, each proving its own Ed25519 key as a raw public key (RFC 7250).
//! With no certificate there is no date to check, so a wrong clock cannot break the link.

use std::sync::Arc;

use rustls::{
    CertificateError, ClientConfig, DigitallySignedStruct, DistinguishedName, Error, ServerConfig, SignatureScheme,
    client::{
        AlwaysResolvesClientRawPublicKeys,
        danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier},
    },
    crypto::{CryptoProvider, ring},
    pki_types::{CertificateDer, PrivatePkcs8KeyDer, ServerName, SubjectPublicKeyInfoDer, UnixTime},
    server::{
        AlwaysResolvesServerRawPublicKeys,
        danger::{ClientCertVerified, ClientCertVerifier},
    },
    sign::CertifiedKey,
};
use tarpline_domain::StationId;
use tarpline_journal::Identity;

/// Offered in the handshake, so that one port can tell a station from a browser. HTTP/1.1 runs inside.
pub const PROTOCOL: &[u8] = b"tarpline/1";

// The fixed DER that goes before an Ed25519 key (RFC 8410).
const PUBLIC_PREFIX: [u8; 12] = [0x30, 0x2a, 0x30, 0x05, 0x06, 0x03, 0x2b, 0x65, 0x70, 0x03, 0x21, 0x00];
const PRIVATE_PREFIX: [u8; 16] =
    [0x30, 0x2e, 0x02, 0x01, 0x00, 0x30, 0x05, 0x06, 0x03, 0x2b, 0x65, 0x70, 0x04, 0x22, 0x04, 0x20];

// Deprecated only for lacking post-quantum key exchange, which would add about 2 kB to each handshake on a bad link.
#[allow(deprecated)]
pub fn provider() -> Arc<CryptoProvider> {
    Arc::new(ring::default_provider())
}

/// Talks only to the holder of `pinned`. Without one it talks to anyone, which is only for asking who is there.
pub fn client_config(identity: &Identity, pinned: Option<StationId>) -> Result<ClientConfig, Error> {
    // The cheapest key exchange, and the smallest.
    let provider = CryptoProvider { kx_groups: vec![ring::kx_group::X25519], ..(*provider()).clone() };
    let mut config = ClientConfig::builder_with_provider(Arc::new(provider))
        .with_protocol_versions(&[&rustls::version::TLS13])?
        .dangerous()
        .with_custom_certificate_verifier(Arc::new(KeyCheck(pinned)))
        .with_client_cert_resolver(Arc::new(AlwaysResolvesClientRawPublicKeys::new(own_key(identity)?)));
    config.alpn_protocols = vec![PROTOCOL.to_vec()];
    Ok(config)
}

/// Any station may connect once it proves a key. What that key may do is decided for each request.
pub fn server_config(identity: &Identity) -> Result<ServerConfig, Error> {
    let mut config = ServerConfig::builder_with_provider(provider())
        .with_protocol_versions(&[&rustls::version::TLS13])?
        .with_client_cert_verifier(Arc::new(KeyCheck(None)))
        .with_cert_resolver(Arc::new(AlwaysResolvesServerRawPublicKeys::new(own_key(identity)?)));
    config.alpn_protocols = vec![PROTOCOL.to_vec()];
    // With raw keys a resumed handshake is no smaller than a full one.
    config.send_tls13_tickets = 0;
    Ok(config)
}

pub fn station_of(raw_key: &CertificateDer) -> Option<StationId> {
    raw_key.strip_prefix(&PUBLIC_PREFIX)?.try_into().ok().map(StationId)
}

fn own_key(identity: &Identity) -> Result<Arc<CertifiedKey>, Error> {
    let private = PrivatePkcs8KeyDer::from([PRIVATE_PREFIX.as_slice(), identity.seed()].concat());
    let public = CertificateDer::from([PUBLIC_PREFIX.as_slice(), &identity.id().0].concat());
    Ok(Arc::new(CertifiedKey::new(vec![public], ring::sign::any_eddsa_type(&private)?)))
}

/// Holds the one key to accept, or None to accept any station's.
#[derive(Debug)]
struct KeyCheck(Option<StationId>);

impl KeyCheck {
    fn accept(&self, raw_key: &CertificateDer) -> Result<(), Error> {
        match station_of(raw_key) {
            Some(station) if self.0.is_none_or(|pinned| pinned == station) => Ok(()),
            _ => Err(CertificateError::ApplicationVerificationFailure.into()),
        }
    }
}

/// The half that rustls asks of both kinds of verifier, in the same words.
macro_rules! checks_ed25519_signatures {
    () => {
        fn verify_tls12_signature(
            &self,
            _: &[u8],
            _: &CertificateDer,
            _: &DigitallySignedStruct,
        ) -> Result<HandshakeSignatureValid, Error> {
            Err(rustls::PeerIncompatible::Tls12NotOffered.into())
        }

        fn verify_tls13_signature(
            &self,
            message: &[u8],
            raw_key: &CertificateDer,
            signature: &DigitallySignedStruct,
        ) -> Result<HandshakeSignatureValid, Error> {
            let key = SubjectPublicKeyInfoDer::from(raw_key.as_ref());
            rustls::crypto::verify_tls13_signature_with_raw_key(
                message,
                &key,
                signature,
                &provider().signature_verification_algorithms,
            )
        }

        fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
            vec![SignatureScheme::ED25519]
        }

        fn requires_raw_public_keys(&self) -> bool {
            true
        }
    };
}

impl ServerCertVerifier for KeyCheck {
    fn verify_server_cert(
        &self,
        raw_key: &CertificateDer,
        _: &[CertificateDer],
        _: &ServerName,
        _: &[u8],
        _: UnixTime,
    ) -> Result<ServerCertVerified, Error> {
        self.accept(raw_key).map(|()| ServerCertVerified::assertion())
    }

    checks_ed25519_signatures!();
}

impl ClientCertVerifier for KeyCheck {
    fn root_hint_subjects(&self) -> &[DistinguishedName] {
        &[]
    }

    fn verify_client_cert(
        &self,
        raw_key: &CertificateDer,
        _: &[CertificateDer],
        _: UnixTime,
    ) -> Result<ClientCertVerified, Error> {
        self.accept(raw_key).map(|()| ClientCertVerified::assertion())
    }

    checks_ed25519_signatures!();
}
