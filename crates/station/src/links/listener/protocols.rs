//! One connection, served until it ends.

use std::{io, time::Duration};

use axum::Router;
use hyper::server::conn;
use hyper_util::{
    rt::{TokioExecutor, TokioIo, TokioTimer},
    server::graceful::Watcher,
    service::TowerToHyperService,
};
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite};

/// As it is named in a TLS handshake.
pub const HTTP2: &[u8] = b"h2";
/// Also how long an idle connection is kept, or left before it is asked whether it is there.
const HEADER_TIMEOUT: Duration = Duration::from_secs(30);
const MAX_HEADER_BYTES: u16 = u16::MAX;
const HTTP2_PREFACE_BYTES: usize = 24;
/// Each open tab holds one, as it waits for changes.
const MOST_STREAMS: u32 = 200;

pub(super) trait Stream: AsyncRead + AsyncWrite + Send + Unpin + 'static {}

impl<T: AsyncRead + AsyncWrite + Send + Unpin + 'static> Stream for T {}

pub(super) async fn http1(stream: impl Stream, routes: Router, watcher: Watcher) -> io::Result<()> {
    let connection = conn::http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(HEADER_TIMEOUT)
        .max_buf_size(MAX_HEADER_BYTES.into())
        .auto_date_header(false)
        .serve_connection(TokioIo::new(stream), TowerToHyperService::new(routes));
    watcher.watch(connection).await.map_err(io::Error::other)
}

/// Over HTTP/1.1 a browser makes six connections to a server, so with six tabs open every request waits.
pub(super) async fn http2(stream: impl Stream, routes: Router, watcher: Watcher) -> io::Result<()> {
    // Hyper would wait for the preface without limit.
    let ((mut reading, writing), mut preface) = (tokio::io::split(stream), [0; HTTP2_PREFACE_BYTES]);
    tokio::time::timeout(HEADER_TIMEOUT, reading.read_exact(&mut preface)).await??;
    let stream = tokio::io::join(io::Cursor::new(preface).chain(reading), writing);
    let connection = conn::http2::Builder::new(TokioExecutor::new())
        .timer(TokioTimer::new())
        .keep_alive_interval(HEADER_TIMEOUT)
        .max_concurrent_streams(MOST_STREAMS)
        .max_header_list_size(MAX_HEADER_BYTES.into())
        .auto_date_header(false)
        .serve_connection(TokioIo::new(stream), TowerToHyperService::new(routes));
    watcher.watch(connection).await.map_err(io::Error::other)
}
