//! One email, in plain text, which pagers and text gateways can show.

use lettre::{
    AsyncSmtpTransport, AsyncTransport, Message, Tokio1Executor,
    message::{Mailbox, header::ContentType},
    transport::smtp::authentication::Credentials,
};
use tarpline_station::callouts::{
    outbox::Claim,
    setup::{MailSecurity, MailServer},
};

use crate::site::Failure;

fn message(claim: &Claim, server: &MailServer) -> Result<Message, Failure> {
    let from = Mailbox::new(Some(claim.words.facility.replace(char::is_control, " ")), server.from.parse()?);
    let builder = Message::builder()
        .message_id(Some(format!("<{}@{}>", claim.id, from.email.domain())))
        .from(from)
        .to(Mailbox::new(None, claim.recipient.address.parse()?))
        .subject(&claim.words.subject);
    Ok(builder.header(ContentType::TEXT_PLAIN).body(claim.words.text.clone())?)
}

async fn deliver(claim: &Claim, server: &MailServer) -> Result<(), Failure> {
    type Transport = AsyncSmtpTransport<Tokio1Executor>;
    let mut transport = match server.security {
        // A server that does not offer it is refused, and never written to in the clear.
        MailSecurity::Starttls => Transport::starttls_relay(&server.host)?,
        MailSecurity::Tls => Transport::relay(&server.host)?,
        MailSecurity::None => Transport::builder_dangerous(&server.host),
    };
    if let Some((user, password)) = server.user.clone().zip(server.password.clone()) {
        transport = transport.credentials(Credentials::new(user, password));
    }
    let transport: Transport = transport.port(server.port).build();
    Ok(transport.send(message(claim, server)?).await.map(drop)?)
}

pub async fn send(claim: &Claim) -> Result<(), String> {
    let server = claim.mail.as_ref().ok_or("No mail server is set.")?;
    // The library names this kind of failure twice over.
    let in_words = |cause: Failure| cause.to_string().replace("Connection error: ", "");
    deliver(claim, server)
        .await
        .map_err(|cause| format!("The mail server {} did not take it: {}", server.host, in_words(cause)))
}
