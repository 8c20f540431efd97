//! The program of `open`, spoken to as its page does, on the port that it has printed.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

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

    pub fn state(&self) -> Value {
        self.post("state", json!({}))
    }

    pub fn act(&self, mut order: Value) -> Value {
        order["revision"] = self.state()["revision"].clone();
        let state = self.post("act", order);
        assert_eq!(state["errors"], json!([]));
        state
    }

    /// Starts a search, and returns the desk when it has ended.
    pub fn search(&self, order: Value) -> Value {
        let mut state = self.act(order);
        while !state["running"].is_null() {
            std::thread::sleep(std::time::Duration::from_millis(50));
            state = self.state();
        }
        state["desk"].take()
    }

    /// As the button does. It returns once the program has ended.
    pub fn quit(&mut self) {
        self.act(json!({ "action": "end" }));
        assert!(self.program.wait().unwrap().success());
    }

    pub fn upload(&self, name: &str, bytes: &[u8]) -> Value {
        let about = json!({ "name": name }).to_string();
        serde_json::from_slice(&self.send("upload", &[about.as_bytes(), b"\n", bytes].concat()).1).unwrap()
    }

    pub fn download(&self, paper: &str, path: PathBuf) -> PathBuf {
        let (_, body) = self.send("download", json!(paper).to_string().as_bytes());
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
