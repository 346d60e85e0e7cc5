//! Reading a database's URL. Patients never cross a network in the clear unless the URL asks for that.

use std::{net::IpAddr, time::Duration};

use rustls::{ClientConfig, RootCertStore};
use tarpline_journal::Error;
use tokio_postgres::{
    Config,
    config::{Host, SslMode, TargetSessionAttrs},
};
use tokio_postgres_rustls::MakeRustlsConnect;

const CONNECT_TIMEOUT: Duration = Duration::from_secs(3);

pub fn read(url: &str) -> Result<Config, Error> {
    // The message never quotes the URL, which may hold a password.
    let faulty = || Error::Unavailable("write its address like postgres://user@host/name".to_owned());
    if !url.starts_with("postgres://") && !url.starts_with("postgresql://") {
        return Err(faulty());
    }
    // The driver knows only `require`, and our `require` checks the certificate and the name.
    let url = url.replace("sslmode=verify-full", "sslmode=require").replace("sslmode=verify-ca", "sslmode=require");
    let mut config: Config = url.parse().map_err(|error| Error::Unavailable(crate::cause(&error)))?;
    if config.get_hosts().is_empty() {
        return Err(faulty());
    }
    if config.get_ssl_mode() == SslMode::Prefer {
        let is_here = config.get_hosts().iter().all(is_here) && config.get_hostaddrs().iter().all(IpAddr::is_loopback);
        config.ssl_mode(if is_here { SslMode::Disable } else { SslMode::Require });
    }
    if let (None, Ok(password)) = (config.get_password(), std::env::var("PGPASSWORD")) {
        config.password(password);
    }
    config.application_name("tarpline").connect_timeout(CONNECT_TIMEOUT);
    config.target_session_attrs(TargetSessionAttrs::ReadWrite);
    Ok(config)
}

fn is_here(host: &Host) -> bool {
    match host {
        Host::Tcp(name) => name == "localhost" || name.parse::<IpAddr>().is_ok_and(|address| address.is_loopback()),
        #[cfg(unix)]
        Host::Unix(_) => true,
    }
}

pub fn tls(config: &Config) -> Result<MakeRustlsConnect, Error> {
    let mut roots = RootCertStore::empty();
    if config.get_ssl_mode() == SslMode::Require {
        roots.add_parsable_certificates(rustls_native_certs::load_native_certs().certs);
    }
    let builder = ClientConfig::builder_with_provider(tarpline_sync::tls::provider());
    let builder =
        builder.with_safe_default_protocol_versions().map_err(|error| Error::Unavailable(error.to_string()))?;
    Ok(MakeRustlsConnect::new(builder.with_root_certificates(roots).with_no_client_auth()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_this_machine_is_reached_without_tls_unless_the_url_says_so() {
        let mode = |url| read(url).map(|config| config.get_ssl_mode()).ok();
        assert_eq!(mode("postgres://a@127.0.0.1/b"), Some(SslMode::Disable));
        assert_eq!(mode("postgres://a@db.example.org/b"), Some(SslMode::Require));
        assert_eq!(mode("postgres://a@localhost,db.example.org/b?sslmode=prefer"), Some(SslMode::Require));
        assert_eq!(mode("postgres://a@localhost/b?sslmode=verify-full"), Some(SslMode::Require));
        assert_eq!(mode("postgres://a@db.example.org/b?sslmode=disable"), Some(SslMode::Disable));
        assert_eq!((mode("host=localhost"), mode("postgres:///b")), (None, None));
    }
}
