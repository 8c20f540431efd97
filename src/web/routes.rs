//! From a request to its answer. No request names a path: files arrive as bytes, and leave as bytes.
//!
//! A fault of the planner's is no fault of the request. It comes back with status 200, under `errors`.

use hyper::header::{ACCEPT_LANGUAGE, CONTENT_TYPE};
use hyper::http::request::Parts;
use hyper::{Method, Response, StatusCode};
use include_dir::{Dir, include_dir};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::Site;
use super::actions::{self, ActionRequest};
use super::view::{self, View, sentence};
use crate::app::desk::{self, Desk, Document};
use crate::app::office::Role;
use crate::base::error::Error;
use crate::base::language::{Language, say};
use crate::sheets::table::limits;

/// Of a request that is no upload. Pinning a year of a large area takes some megabytes.
const LARGEST_ORDER: usize = 16 << 20;
/// Of a request that is refused. It is read so that its sender sees the refusal.
const LARGEST_STRAY: usize = 64 << 10;

static PAGE: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/src/web/page");

const HEADERS: [(&str, &str); 5] = [
    (
        "content-security-policy",
        "default-src 'self';base-uri 'none';form-action 'none';frame-ancestors 'none'",
    ),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cache-control", "no-store"),
];

/// The type of its content, and that content.
type Answer = Result<(&'static str, Vec<u8>), StatusCode>;

/// What every request of the page's says.
#[derive(Deserialize)]
struct Asked {
    /// The one that the page shows. Nothing if it is to be drawn in any case.
    revision: Option<u64>,
    /// A view comes from the address bar, so one that means nothing is no fault.
    #[serde(default)]
    view: serde_json::Value,
}

#[derive(Deserialize)]
struct Upload {
    name: String,
    role: Option<Role>,
    /// The name of the copy that was kept of the same file, when it has been saved again.
    copy: Option<String>,
    /// Of a folder: each file's name and length.
    #[serde(default)]
    files: Vec<(String, usize)>,
}

#[derive(Serialize)]
struct State {
    revision: u64,
    language: Language,
    /// Why what was asked has not been done.
    errors: Vec<String>,
    /// What the planner should know of what has been done.
    remarks: Vec<String>,
    /// Whether the page will change by itself.
    is_busy: bool,
    /// Nothing if the page is up to date.
    drawing: Option<view::Drawing>,
    /// The names of the files that the desk has copies of, and the one of a file that has just been sent.
    kept_files: Vec<String>,
    kept_as: Option<String>,
}

#[derive(Serialize)]
struct About {
    /// Nothing if there is no file.
    name: Option<String>,
    remarks: Vec<String>,
}

pub fn largest_body(path: Option<&str>) -> usize {
    match path {
        Some("upload") => limits::PACKED as usize + LARGEST_ORDER,
        Some(_) => LARGEST_ORDER,
        None => LARGEST_STRAY,
    }
}

pub fn response(answer: Answer) -> Response<Vec<u8>> {
    let status = answer.as_ref().err().copied().unwrap_or_default();
    let (kind, body) = answer.unwrap_or_else(|status| ("text/plain", status.to_string().into()));
    let builder = Response::builder().status(status).header(CONTENT_TYPE, kind);
    HEADERS
        .iter()
        .fold(builder, |builder, &(name, value)| builder.header(name, value))
        .body(body)
        .expect("valid headers")
}

pub fn route(site: &Site, path: &str, head: &Parts, body: &[u8]) -> Answer {
    if head.method == Method::GET && !path.is_empty() {
        return file(path);
    }
    let tag = head.headers.get(ACCEPT_LANGUAGE).and_then(|it| it.to_str().ok());
    let browser = Language::of_tag(tag.unwrap_or_default());
    let desk = &mut *site.desk();
    desk.speak(browser, head.method == Method::GET);
    if head.method == Method::GET {
        return Ok(("text/html;charset=utf-8", view::shell().into_string().into()));
    } else if head.method != Method::POST {
        return Err(StatusCode::METHOD_NOT_ALLOWED);
    }
    // The body is a line of JSON, which a file may follow.
    let mut parts = body.splitn(2, |&byte| byte == b'\n');
    let order = parts.next().unwrap_or_default();
    let Asked { revision, view } = parsed(order)?;
    let view: View = serde_json::from_value(view).unwrap_or_default();
    if path == "chosen" {
        return json(&view::chosen(desk, &view).into_string());
    }
    desk.refresh();
    let mut kept_as = None;
    let done = match path {
        "state" => Ok(Vec::new()),
        "act" => actions::carry_out(site, desk, parsed::<ActionRequest>(order)?),
        "upload" => receive(desk, &view, parsed(order)?, parts.next().unwrap_or_default()).map(|name| {
            kept_as = name;
            Vec::new()
        }),
        "download" => return download(desk, parsed(order)?),
        _ => return Err(StatusCode::NOT_FOUND),
    };
    desk.speak(browser, false);
    let is_busy = desk.appraise() || desk.running.is_some();
    let is_new = revision != Some(desk.revision) || (path != "state" && done.is_ok());
    let (remarks, errors) =
        done.map_or_else(|error| (Vec::new(), sentences(&error)), |remarks| (remarks, Vec::new()));
    json(&State {
        revision: desk.revision,
        language: Language::current(),
        errors,
        remarks,
        is_busy,
        drawing: is_new.then(|| view::draw(desk, &view)),
        kept_files: desk.kept_files(),
        kept_as,
    })
}

fn file(name: &str) -> Answer {
    let file = PAGE.files().find(|file| file.path().as_os_str() == name).ok_or(StatusCode::NOT_FOUND)?;
    let kind = match name.rsplit('.').next() {
        Some("css") => "text/css;charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/javascript;charset=utf-8",
    };
    Ok((kind, file.contents().to_vec()))
}

fn receive(
    desk: &mut Desk,
    view: &View,
    Upload { name, role, copy, files }: Upload,
    mut bytes: &[u8],
) -> Result<Option<String>, Error> {
    if bytes.len() as u64 > limits::PACKED {
        return Err(limits::too_large(
            name.as_ref(),
            say!("the file is larger than {} MB", limits::PACKED >> 20),
        )
        .into());
    }
    let split = |(name, length): (String, usize)| Some((name, bytes.split_off(..length)?.to_vec()));
    let files = files.into_iter().map_while(split).collect();
    let upload = desk::Upload { name, bytes: bytes.to_vec(), files, role, renews: copy };
    // A followed file that has been saved again is the office's, whichever tab is shown.
    if view.is_of_country() && upload.renews.is_none() {
        return desk.receive_for_country(upload).map(|()| None);
    }
    desk.receive(upload)
}

#[derive(Deserialize)]
struct Wanted {
    paper: Paper,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Paper {
    Country,
    #[serde(untagged)]
    OfMonth(Document),
}

/// The answer is a line of JSON, and then the file.
fn download(desk: &Desk, Wanted { paper }: Wanted) -> Answer {
    let handed = match paper {
        Paper::Country => desk.hand_over_country(),
        Paper::OfMonth(document) => desk.hand_over(document),
    };
    let (about, bytes) = match handed {
        Ok(it) => (About { name: Some(it.name), remarks: it.remarks }, it.bytes),
        Err(error) => (About { name: None, remarks: sentences(&error) }, Vec::new()),
    };
    Ok(("application/octet-stream", [&json(&about)?.1[..], b"\n", &bytes].concat()))
}

fn sentences(error: &Error) -> Vec<String> {
    error.problems().iter().take(view::MOST_PROBLEMS).map(sentence).collect()
}

fn parsed<T: DeserializeOwned>(json: &[u8]) -> Result<T, StatusCode> {
    serde_json::from_slice(json).map_err(|_| StatusCode::BAD_REQUEST)
}

fn json(value: &impl Serialize) -> Answer {
    Ok(("application/json", serde_json::to_vec(value).map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)?))
}
