//! Stations that do not keep to the protocol, against a real server process on loopback.
#![cfg(test)]

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::{TcpListener, TcpStream},
    process::{Child, Command, Stdio},
    sync::Arc,
    time::Duration,
};

use serde_json::{Value, json};
use tarpline_domain::{Category, Entry, Fact, IncidentId, InviteId, PatientFact, Scope, StationId, Tag, Timestamp};
use tarpline_journal::{Header, Identity, Run};
use tarpline_sync::{
    Client, Code, Line, LinkError, tls,
    wire::{self, Answer, Enrol, Exchange, Introduction, Watch},
};
use tempfile::TempDir;

const NOT_ADMITTED: &str = "they are from a station that is not enrolled, or not admitted to that incident";
const PATIENCE: Duration = Duration::from_secs(60);

struct Control {
    process: Child,
    folder: TempDir,
    url: String,
}

impl Drop for Control {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}

fn tarpline(folder: &TempDir, words: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tarpline"));
    command
        .args(words)
        .arg("--data")
        .arg(folder.path())
        .env("TARPLINE_KEY_STORE", "file")
        .env_remove("TARPLINE_DATABASE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    command
}

fn output(folder: &TempDir, words: &[&str], input: &str) -> String {
    let mut child = tarpline(folder, words).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{words:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn show(folder: &TempDir) -> Value {
    serde_json::from_str(&output(folder, &["show", "--incident", "Harbor", "--json"], "")).unwrap()
}

impl Control {
    fn start() -> Self {
        let folder = tempfile::tempdir().unwrap();
        output(
            &folder,
            &["record"],
            &json!({ "do": "open_incident", "incident": "Harbor", "plan": "ventura" }).to_string(),
        );
        if let Ok(url) = std::env::var("TARPLINE_TEST_POSTGRES") {
            let name = format!("test_{}", StationId(tarpline_journal::random().unwrap()).short());
            let made = Command::new("psql").args(["-Xqc", &format!("CREATE DATABASE {name}"), &url]).status();
            assert!(made.unwrap().success());
            output(&folder, &["invite", "--url", "127.0.0.1"], "");
            output(&folder, &["move", "--to", &format!("{}/{name}", url.rsplit_once('/').unwrap().0)], "");
        }
        let mut process = tarpline(&folder, &["control", "--listen", "127.0.0.1:0"]).spawn().unwrap();
        let ready = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { process, folder, url: ready.replace("listening on ", "") }
    }

    fn code(&self) -> Code {
        output(&self.folder, &["invite", "--url", &self.url], "").parse().unwrap()
    }

    fn client(&self, identity: &Identity) -> Client {
        Client::new(identity, self.url.parse().unwrap(), self.code().key).unwrap()
    }

    async fn enrolled(&self, seed: u8) -> (Identity, Client) {
        let identity = Identity::from_seed(&[seed; 32]);
        let client = self.client(&identity);
        client.call(&Enrol { secret: self.code().secret }, PATIENCE).await.unwrap();
        (identity, client)
    }

    fn log(&self, author: StationId) -> Header {
        let incident = IncidentId::parse(show(&self.folder)["id"].as_str().unwrap()).unwrap();
        Header { author, scope: Scope::Incident(incident), launch: [1; 16] }
    }

    fn total(&self) -> Value {
        show(&self.folder)["total"].clone()
    }
}

fn encoded(fact: Fact) -> Vec<u8> {
    Entry { tick: 9, written: Timestamp(i64::MAX), at: None, by: None, seen: Vec::new(), fact }.encode().unwrap()
}

fn tagged(tag: &str) -> Vec<u8> {
    encoded(Fact::Patient((&Tag::parse(tag).unwrap()).into(), PatientFact::Triaged(Category::Minor)))
}

async fn offer(client: &Client, run: Run) -> Result<Answer, LinkError> {
    client.call(&Exchange { runs: vec![run], ..Exchange::default() }, PATIENCE).await
}

#[tokio::test]
async fn an_unenrolled_station_can_neither_read_nor_write_nor_enrol_itself() {
    let control = Control::start();
    let stranger = Identity::from_seed(&[9; 32]);
    let client = control.client(&stranger);
    let run = Run::opening(&stranger, control.log(stranger.id()), &[&tagged("1")]);
    assert!(
        matches!(client.call(&Enrol { secret: [0; 16] }, PATIENCE).await, Err(LinkError::Refused(cause)) if cause.contains("not known"))
    );

    let enrolment = encoded(Fact::Enrolled { station: stranger.id(), name: "Me".into(), invite: InviteId([0; 16]) });
    for author in [stranger.id(), control.code().key] {
        let header = Header { author, scope: Scope::Network, launch: [1; 16] };
        let papers = vec![Run::opening(&stranger, header, &[&enrolment]), run.clone()];
        let introduction = Introduction { papers, ..Introduction::default() };
        assert_eq!(client.call(&introduction, PATIENCE).await.err(), Some(LinkError::Unenrolled));
    }
    assert_eq!(offer(&client, run).await.err(), Some(LinkError::Unenrolled));
    assert_eq!(client.call(&Watch::default(), PATIENCE).await.err(), Some(LinkError::Unenrolled));
    assert_eq!(control.total(), 0);
}

#[tokio::test]
async fn an_enrolled_tablet_cannot_forge_anothers_entries_or_bring_a_strangers() {
    let control = Control::start();
    let ((rogue, client), (honest, _)) = (control.enrolled(2).await, control.enrolled(3).await);
    let stranger = Identity::from_seed(&[9; 32]);
    for (signer, author, cause) in [
        (&rogue, honest.id(), "their signature is false"),
        (&rogue, control.code().key, "their signature is false"),
        (&stranger, stranger.id(), NOT_ADMITTED),
    ] {
        let header = control.log(author);
        let answer = offer(&client, Run::opening(signer, header, &[&tagged("1")])).await.unwrap();
        assert_eq!(answer.refused, [(header.id(), cause.to_owned())]);
    }
    assert_eq!(control.total(), 0);
}

#[tokio::test]
async fn twenty_copies_at_once_are_one_patient_and_other_bytes_are_not_acknowledged() {
    let control = Control::start();
    let (tablet, client) = control.enrolled(2).await;
    let header = control.log(tablet.id());
    let copies = (0..20).map(|_| (client.clone(), Run::opening(&tablet, header, &[&tagged("1")])));
    let answers = tokio::task::JoinSet::from_iter(copies.map(async |(client, run)| offer(&client, run).await.unwrap()));
    assert!(answers.join_all().await.iter().all(|answer| answer.refused.is_empty()));

    let answer = offer(&client, Run::opening(&tablet, header, &[&tagged("2")])).await.unwrap();
    assert_eq!(answer.refused[0].1, "they contradict records already held");
    assert_eq!(control.total(), 1);
}

#[tokio::test]
async fn an_undecodable_entry_third_of_a_hundred_is_kept_and_relayed_and_the_rest_apply() {
    let control = Control::start();
    let (newer, client) = control.enrolled(2).await;
    let mut entries: Vec<Vec<u8>> = (0..100).map(|number| tagged(&format!("T{number}"))).collect();
    entries[2] = b"from a later version".to_vec();
    let entries: Vec<&[u8]> = entries.iter().map(Vec::as_slice).collect();
    offer(&client, Run::opening(&newer, control.log(newer.id()), &entries)).await.unwrap();

    let tablet = tempfile::tempdir().unwrap();
    output(&tablet, &["enroll", &control.code().to_string()], "");
    output(&tablet, &["sync"], "");
    assert_eq!((&show(&tablet)["total"], &show(&tablet)["unreadable"]), (&json!(99), &json!(1)));
    assert!(
        output(&tablet, &["show", "--incident", "Harbor"], "").contains("need a newer Tarpline, kept but not shown: 1")
    );
}

#[tokio::test]
async fn an_oversized_or_garbled_request_is_refused_and_the_server_carries_on() {
    let control = Control::start();
    let (tablet, client) = control.enrolled(2).await;
    let config = Arc::new(tls::client_config(&tablet, Some(control.code().key)).unwrap());
    let swollen = wire::pack(&"0".repeat(wire::MAX_UNPACKED_BYTES)).unwrap();
    // The first sends no body at all, so it can be answered only if the limit is checked before reading.
    for (length, body, status) in
        [(1 << 40, [].as_slice(), "413"), (swollen.len(), &swollen, "400"), (5, b"hello", "400")]
    {
        let connection = rustls::ClientConnection::new(config.clone(), "localhost".try_into().unwrap()).unwrap();
        let mut stream =
            rustls::StreamOwned::new(connection, TcpStream::connect(control.url.replace("https://", "")).unwrap());
        write!(stream, "POST /sync/v1/exchange HTTP/1.1\r\nhost: x\r\ncontent-length: {length}\r\n\r\n").unwrap();
        stream.write_all(body).unwrap();
        let line = BufReader::new(stream).lines().next().unwrap().unwrap();
        assert!(line.contains(status), "{line}");
    }
    assert!(client.call(&Exchange::default(), PATIENCE).await.is_ok());
}

#[tokio::test]
async fn only_a_whole_tarpline_answer_counts_even_from_the_right_key() {
    let (server, tablet) = (Identity::from_seed(&[1; 32]), Identity::from_seed(&[2; 32]));
    let ours = format!("200 OK\r\ncontent-type: {}", wire::CONTENT_TYPE);
    for (reply, cause) in [
        ("200 OK\r\ncontent-type: text/html\r\ncontent-length: 6\r\n\r\n<html>".to_owned(), "it was a web page"),
        ("200 OK\r\ncontent-length: 0\r\n\r\n".to_owned(), "it was empty"),
        ("302 Found\r\nlocation: /sign-in\r\ncontent-length: 0\r\n\r\n".to_owned(), "it was a redirect"),
        (format!("{ours}\r\ncontent-length: 60\r\n\r\nhalf"), "cut short"),
        (format!("{ours}\r\ncontent-length: 0\r\n\r\n"), "cut short"),
    ] {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let client =
            Client::new(&tablet, listener.local_addr().unwrap().to_string().parse().unwrap(), server.id()).unwrap();
        let connection = rustls::ServerConnection::new(Arc::new(tls::server_config(&server).unwrap())).unwrap();
        let call = Exchange::default();
        let body = wire::pack(&call).unwrap();
        let impostor = std::thread::spawn(move || {
            let mut stream = rustls::StreamOwned::new(connection, listener.accept().unwrap().0);
            let (mut request, mut byte) = (Vec::new(), [0]);
            while !request.ends_with(&body) {
                stream.read_exact(&mut byte).unwrap();
                request.extend(byte);
            }
            write!(stream, "HTTP/1.1 {reply}").and_then(|()| stream.flush()).unwrap();
        });
        let error = client.call(&call, PATIENCE).await.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
        impostor.join().unwrap();
    }
}

#[tokio::test]
async fn a_guest_can_neither_read_nor_write_another_incident_nor_admit_others() {
    let control = Control::start();
    let (host, as_host) = control.enrolled(2).await;
    let [guest, friend] = [7, 8].map(|seed| Identity::from_seed(&[seed; 32]));
    let (as_guest, as_friend) = (control.client(&guest), control.client(&friend));
    let in_quarry = |author: &Identity| Header {
        author: author.id(),
        scope: Scope::Incident(IncidentId([5; 16])),
        launch: [1; 16],
    };
    let admits =
        |station: &Identity| encoded(Fact::Admitted { station: station.id(), name: "Medic 7".into(), through: None });
    offer(&as_host, Run::opening(&host, in_quarry(&host), &[&tagged("SECRET")])).await.unwrap();

    let admission = Run::opening(&host, control.log(host.id()), &[&admits(&guest)]);
    let introduce = |papers| Introduction { papers, ..Introduction::default() };
    let welcome = as_guest.call(&introduce(vec![admission.clone()]), PATIENCE).await.unwrap();
    assert_eq!(Vec::from_iter(welcome.keys.iter().map(|key| key.scope)), [admission.header.scope]);

    let secret = in_quarry(&host).id();
    let prying = Exchange { wants: vec![(secret, 0)], receipts: vec![secret], ..Exchange::default() };
    assert_eq!(as_host.call(&prying, PATIENCE).await.unwrap().runs.len(), 1);
    let answer = as_guest.call(&prying, PATIENCE).await.unwrap();
    assert!(answer.runs.is_empty() && answer.delivered.is_empty());
    assert!(answer.heads.iter().all(|held| held.log != secret) && answer.digest == Some(answer.heads.iter().collect()));

    for header in [in_quarry(&guest), Header { scope: Scope::Network, ..in_quarry(&guest) }] {
        let answer = offer(&as_guest, Run::opening(&guest, header, &[&admits(&guest), &tagged("1")])).await.unwrap();
        assert_eq!(answer.refused, [(header.id(), NOT_ADMITTED.to_owned())]);
    }
    let sponsoring = Run::opening(&guest, control.log(guest.id()), &[&admits(&friend)]);
    assert_eq!(
        as_friend.call(&introduce(vec![admission, sponsoring]), PATIENCE).await.err(),
        Some(LinkError::Unenrolled)
    );

    let own = Header { launch: [2; 16], ..control.log(guest.id()) };
    assert!(offer(&as_guest, Run::opening(&guest, own, &[&tagged("1")])).await.unwrap().refused.is_empty());
    assert_eq!(control.total(), 1);
}
