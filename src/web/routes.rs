//! From a request to its answer. No request names a path: files arrive as bytes, and leave as bytes.
//!
//! A fault of the planner's is no fault of the request. It comes back with status 200, under `errors`.

use std::io::Read;

use chrono::NaiveDate;
use oxhttp::model::header::{ACCEPT_LANGUAGE, CONTENT_TYPE};
use oxhttp::model::{Body, Method, Request, Response, StatusCode};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::actions::{self, ActionRequest};
use super::{Site, view};
use crate::app::desk::{self, Document};
use crate::app::office::Role;
use crate::app::response::Failure;
use crate::base::error::Error;
use crate::base::language::{Language, say};
use crate::sheets::table::limits;

/// Of a request that is no upload. Pinning a year of a large area takes some megabytes.
const LARGEST_ORDER: u64 = 16 << 20;

const PAGE: [(&str, &[u8]); 14] = [
    ("index.html", include_bytes!("page/index.html")),
    ("desk.css", include_bytes!("page/desk.css")),
    ("icon.svg", include_bytes!("page/icon.svg")),
    ("main.js", include_bytes!("page/main.js")),
    ("api.js", include_bytes!("page/api.js")),
    ("dom.js", include_bytes!("page/dom.js")),
    ("texts.js", include_bytes!("page/texts.js")),
    ("start.js", include_bytes!("page/start.js")),
    ("plan.js", include_bytes!("page/plan.js")),
    ("grid.js", include_bytes!("page/grid.js")),
    ("panels.js", include_bytes!("page/panels.js")),
    ("map.js", include_bytes!("page/map.js")),
    ("sick.js", include_bytes!("page/sick.js")),
    ("papers.js", include_bytes!("page/papers.js")),
];

const HEADERS: [(&str, &str); 6] = [
    (
        "content-security-policy",
        "default-src 'self';base-uri 'none';form-action 'none';frame-ancestors 'none'",
    ),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cache-control", "no-store"),
    ("connection", "close"),
];

type Answer = Result<Response<Body>, StatusCode>;

#[derive(Deserialize)]
struct Poll {
    /// The revision that the page shows. Nothing if it has just been loaded.
    revision: Option<u64>,
}

#[derive(Deserialize)]
struct Upload {
    name: String,
    role: Option<String>,
    /// The name of the copy that was kept of the same file, when it has been saved again.
    copy: Option<String>,
}

#[derive(Deserialize)]
struct Question {
    inspector: Option<String>,
    date: NaiveDate,
}

#[derive(Serialize)]
struct About<'a> {
    name: &'a str,
    remarks: &'a [String],
}

pub fn answer(site: &Site, request: &mut Request<Body>) -> Response<Body> {
    let answer =
        site.guard.admit(request).ok_or(StatusCode::FORBIDDEN).and_then(|path| route(site, &path, request));
    let mut response = answer.unwrap_or_else(|status| {
        let mut response = with_type("text/plain", status.to_string().into());
        *response.status_mut() = status;
        response
    });
    for (name, value) in HEADERS {
        response.headers_mut().insert(name, value.parse().expect("a valid header"));
    }
    response
}

fn route(site: &Site, path: &str, request: &mut Request<Body>) -> Answer {
    if request.method() == Method::GET {
        return file(if path.is_empty() { "index.html" } else { path });
    } else if request.method() != Method::POST {
        return Err(StatusCode::METHOD_NOT_ALLOWED);
    }
    let is_german = request.headers().get(ACCEPT_LANGUAGE).is_some_and(|it| it.as_bytes().starts_with(b"de"));
    if is_german { Language::De } else { Language::En }.choose_for_thread();
    match path {
        "state" => {
            let Poll { revision } = parsed(request)?;
            let mut desk = site.desk();
            desk.refresh(revision.is_none());
            json(&view::State::of(&desk, revision, Ok(())))
        }
        "act" => {
            let order: ActionRequest = parsed(request)?;
            let mut desk = site.desk();
            desk.refresh(false);
            let done = actions::carry_out(site, &mut desk, order);
            json(&view::State::of(&desk, None, done))
        }
        "upload" => upload(site, request),
        "day" => {
            let Question { date, .. } = parsed(request)?;
            found(view::tours::of_day(&site.desk(), date))
        }
        "ways" => {
            let Question { inspector, date } = parsed(request)?;
            found(view::ways::of_gap(&site.desk(), &inspector.unwrap_or_default(), date))
        }
        "untold" => found(site.desk().untold()),
        "download" => download(site, parsed(request)?),
        _ => Err(StatusCode::NOT_FOUND),
    }
}

fn file(name: &str) -> Answer {
    let (_, bytes) = PAGE.iter().find(|it| it.0 == name).ok_or(StatusCode::NOT_FOUND)?;
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html;charset=utf-8",
        Some("css") => "text/css;charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/javascript;charset=utf-8",
    };
    Ok(with_type(kind, bytes.to_vec()))
}

/// The body is a line of JSON, and then the file.
fn upload(site: &Site, request: &mut Request<Body>) -> Answer {
    let body = read(request, limits::PACKED + LARGEST_ORDER)?;
    let end = body.iter().position(|&byte| byte == b'\n').ok_or(StatusCode::BAD_REQUEST)?;
    let Upload { name, role, copy } =
        serde_json::from_slice(&body[..end]).map_err(|_| StatusCode::BAD_REQUEST)?;
    let role = role.map(|name| Role::try_from(name).map_err(|_| StatusCode::BAD_REQUEST)).transpose()?;
    let bytes = &body[end + 1..];
    let mut desk = site.desk();
    let done = if bytes.len() as u64 > limits::PACKED {
        Err(limits::too_large(name.as_ref(), say!("the file is larger than {} MB", limits::PACKED >> 20))
            .into())
    } else {
        desk.refresh(false);
        desk.receive(desk::Upload { name, bytes: bytes.to_vec(), role, renews: copy })
    };
    json(&view::State::of(&desk, None, done))
}

/// The body is a line of JSON, and then the file.
fn download(site: &Site, document: Document) -> Answer {
    let mut desk = site.desk();
    desk.refresh(false);
    let download = match desk.hand_over(document) {
        Ok(download) => download,
        Err(error) => return json(&Failure { errors: error.problems() }),
    };
    let about = serde_json::to_vec(&About { name: &download.name, remarks: &download.remarks });
    let about = about.map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)?;
    Ok(with_type("application/octet-stream", [&about[..], b"\n", &download.bytes].concat()))
}

fn read(request: &mut Request<Body>, most: u64) -> Result<Vec<u8>, StatusCode> {
    if request.body().len().is_some_and(|length| length > most) {
        return Err(StatusCode::PAYLOAD_TOO_LARGE);
    }
    let mut bytes = Vec::new();
    request.body_mut().take(most + 1).read_to_end(&mut bytes).map_err(|_| StatusCode::BAD_REQUEST)?;
    if bytes.len() as u64 > most { Err(StatusCode::PAYLOAD_TOO_LARGE) } else { Ok(bytes) }
}

fn parsed<T: DeserializeOwned>(request: &mut Request<Body>) -> Result<T, StatusCode> {
    serde_json::from_slice(&read(request, LARGEST_ORDER)?).map_err(|_| StatusCode::BAD_REQUEST)
}

fn found(result: Result<impl Serialize, Error>) -> Answer {
    result.map_or_else(|error| json(&Failure { errors: error.problems() }), |value| json(&value))
}

fn json(value: &impl Serialize) -> Answer {
    Ok(with_type(
        "application/json",
        serde_json::to_vec(value).map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)?,
    ))
}

fn with_type(kind: &'static str, bytes: Vec<u8>) -> Response<Body> {
    let mut response = Response::new(Body::from(bytes));
    response.headers_mut().insert(CONTENT_TYPE, kind.parse().expect("a valid header"));
    response
}
