//! The program of `open`, spoken to as its page does, on the port that it has printed.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::html::Element;

pub struct Desk {
    program: Child,
    pub host: String,
    pub key: String,
}

impl Desk {
    pub fn open(folder: &Path, files: &[&str]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tollplan"));
        command.args(["open", "--no-browser"]).args(files).current_dir(folder);
        let mut program = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut address = String::new();
        BufReader::new(program.stdout.take().unwrap()).read_line(&mut address).unwrap();
        let parts: Vec<&str> = address.trim().strip_prefix("http://").unwrap().split('/').collect();
        assert!(parts[0].starts_with("127.0.0.1:") && parts[1].len() == 32, "{address}");
        Self { program, host: parts[0].into(), key: parts[1].into() }
    }

    /// `head` is a request's lines without the length. Returns the status and the body.
    pub fn ask(&self, head: &str, body: &[u8]) -> (u16, Vec<u8>) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        write!(stream, "{head}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n", body.len()).unwrap();
        stream.write_all(body).unwrap();
        let mut answer = Vec::new();
        stream.read_to_end(&mut answer).unwrap();
        let end = answer.windows(4).position(|it| it == b"\r\n\r\n").unwrap();
        (String::from_utf8_lossy(&answer[9..12]).parse().unwrap(), answer.split_off(end + 4))
    }

    pub fn send(&self, path: &str, body: &[u8]) -> (u16, Vec<u8>) {
        self.ask(&format!("POST /{}/{path} HTTP/1.1\r\nHost: {}", self.key, self.host), body)
    }

    pub fn post(&self, path: &str, body: Value) -> Value {
        serde_json::from_slice(&self.send(path, body.to_string().as_bytes()).1).unwrap()
    }

    /// A view, as the page would draw it.
    pub fn view(&self, view: Value) -> Element {
        Element::parse(self.post("state", json!({ "view": view }))["drawing"]["html"].as_str().unwrap())
    }

    pub fn tab(&self, tab: &str) -> Element {
        self.view(json!({ "tab": tab }))
    }

    pub fn revision(&self) -> Value {
        self.post("state", json!({}))["revision"].take()
    }

    /// What the tab Roster shows. Nothing without a roster.
    pub fn roster(&self) -> Value {
        let page = self.tab("grid");
        let rows = page.all("#roster tbody tr");
        if rows.is_empty() {
            return Value::Null;
        }
        let cells = Vec::from_iter(rows.iter().map(|row| row.all("td").split_off(1)));
        let with_mark = |class: &str| {
            let places =
                cells.iter().enumerate().flat_map(|(who, own)| (0..own.len()).map(move |day| (who, day)));
            Vec::from_iter(places.filter(|&(who, day)| cells[who][day].has_class(class)))
        };
        json!({
            "inspectors": Vec::from_iter(rows.iter().map(|row| &row.all("th")[0].text)),
            "cells": Vec::from_iter(cells.iter().map(|own| Vec::from_iter(own[..own.len() - 1].iter().map(|it| &it.text)))),
            "accounts": Vec::from_iter(rows.iter().map(|row| row.texts(".account")[0].parse::<f64>().unwrap())),
            "gaps": with_mark("barred"),
            "pins": with_mark("pinned"),
            "breaches": page.all("#breaches ul")[0].texts("li"),
        })
    }

    /// The filled cells of each row of a table, with `|` between them.
    pub fn table(&self, sheet: &str) -> Vec<String> {
        let page = self.view(json!({ "tab": "tables", "sheet": sheet }));
        let filled = |row: &&Element| {
            Vec::from_iter(row.texts("td").into_iter().filter(|it| !it.is_empty())).join("|")
        };
        page.all("#grid tbody tr").iter().map(filled).filter(|row| !row.is_empty()).collect()
    }

    pub fn show(&self, month: u32) -> &Self {
        self.act(json!({ "action": "show-month", "first": format!("2027-{month:02}-01") }))
    }

    /// Those of the tab Sick note.
    pub fn sick_notes(&self) -> Vec<Value> {
        self.tab("sick")
            .all("#sick-notes button")
            .iter()
            .map(|button| button.order()["note"].take())
            .collect()
    }

    /// The first day of the one that is shown.
    pub fn month(&self) -> String {
        let page = self.tab("start");
        page.all("#month option").iter().find(|it| it.is_selected()).unwrap().attribute("value").to_owned()
    }

    /// Returns the errors.
    pub fn attempt(&self, mut order: Value) -> Value {
        order["revision"] = self.revision();
        self.post("act", order)["errors"].take()
    }

    pub fn act(&self, order: Value) -> &Self {
        assert_eq!(self.attempt(order), json!([]));
        self
    }

    /// Starts a search, and returns when it has ended.
    pub fn search(&self, order: Value) -> &Self {
        self.act(order);
        while !self.tab("plan").all("#stop").is_empty() {
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
        self
    }

    /// What the tab Plan says of the last search.
    pub fn outcome(&self) -> String {
        self.tab("plan").texts("#outcome").concat()
    }

    /// As the button does. It returns once the program has ended.
    pub fn quit(&mut self) {
        self.act(json!({ "action": "end" }));
        assert!(self.program.wait().unwrap().success());
    }

    /// Returns the errors.
    pub fn upload(&self, name: &str, bytes: &[u8]) -> Value {
        let about = json!({ "name": name }).to_string();
        let answer = self.send("upload", &[about.as_bytes(), b"\n", bytes].concat()).1;
        serde_json::from_slice::<Value>(&answer).unwrap()["errors"].take()
    }

    pub fn download(&self, paper: &str, path: PathBuf) -> PathBuf {
        let (_, body) = self.send("download", json!({ "paper": paper }).to_string().as_bytes());
        std::fs::write(&path, &body[body.iter().position(|&byte| byte == b'\n').unwrap() + 1..]).unwrap();
        path
    }
}

/// It is killed, and so has no chance to save anything.
impl Drop for Desk {
    fn drop(&mut self) {
        self.program.kill().ok();
        self.program.wait().ok();
    }
}
