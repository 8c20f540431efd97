//! The server's connections. They cost no thread until they bring a whole request, so idle ones keep nobody waiting.

use std::convert::Infallible;
use std::io;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};

use super::{Site, routes};

/// For a request's head, and again for its body.
const PATIENCE: Duration = Duration::from_secs(120);
/// After a connection could not be taken, as when the process has too many files open.
const PAUSE: Duration = Duration::from_millis(50);

/// Serves on a thread of its own, for as long as the program runs.
pub fn serve(listener: std::net::TcpListener, site: Arc<Site>) -> io::Result<()> {
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let listener = runtime.block_on(async { tokio::net::TcpListener::from_std(listener) })?;
    std::thread::Builder::new().spawn(move || runtime.block_on(accept(listener, site))).map(drop)
}

async fn accept(listener: tokio::net::TcpListener, site: Arc<Site>) {
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            tokio::time::sleep(PAUSE).await;
            continue;
        };
        stream.set_nodelay(true).ok();
        let site = Arc::clone(&site);
        let service = service_fn(move |request| answer(Arc::clone(&site), request));
        let mut builder = http1::Builder::new();
        builder.timer(TokioTimer::new()).header_read_timeout(PATIENCE).keep_alive(false);
        tokio::spawn(builder.serve_connection(TokioIo::new(stream), service));
    }
}

async fn answer(site: Arc<Site>, request: Request<Incoming>) -> Result<Response<Full<Bytes>>, Infallible> {
    let (head, body) = request.into_parts();
    let path = site.guard.admit(&head);
    let body = Limited::new(body, routes::largest_body(path.as_deref())).collect();
    let answer = match (path, tokio::time::timeout(PATIENCE, body).await) {
        (None, _) => Err(StatusCode::FORBIDDEN),
        (_, Err(_)) => Err(StatusCode::REQUEST_TIMEOUT),
        (_, Ok(Err(_))) => Err(StatusCode::PAYLOAD_TOO_LARGE),
        (Some(path), Ok(Ok(body))) => {
            let routed =
                tokio::task::spawn_blocking(move || routes::route(&site, &path, &head, &body.to_bytes()));
            routed.await.unwrap_or(Err(StatusCode::INTERNAL_SERVER_ERROR))
        }
    };
    Ok(routes::response(answer).map(Full::from))
}
