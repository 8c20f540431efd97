//! Who may talk to the page. Rosters hold sickness and secret places of control.
//!
//! The key keeps out other users of this computer. The Host keeps out a site whose name has been pointed at 127.0.0.1, and
//! the Origin keeps out any other page in the browser.

use hyper::header::{HOST, ORIGIN};
use hyper::http::request::Parts;
use rand::TryRng;
use rand::rngs::SysRng;
use sha2::{Digest, Sha256};

pub struct Guard {
    host: String,
    key: String,
}

impl Guard {
    pub fn new(port: u16) -> std::io::Result<Self> {
        let mut bytes = [0_u8; 16];
        SysRng.try_fill_bytes(&mut bytes).map_err(|error| std::io::Error::other(error.to_string()))?;
        // A browser leaves the usual port out.
        let host = if port == 80 { "127.0.0.1".to_owned() } else { format!("127.0.0.1:{port}") };
        Ok(Self { host, key: format!("{:032x}", u128::from_le_bytes(bytes)) })
    }

    pub fn address(&self) -> String {
        format!("http://{}/{}/", self.host, self.key)
    }

    /// The path after the key. Nothing if the request is refused.
    pub fn admit(&self, request: &Parts) -> Option<String> {
        let values =
            |name| Vec::from_iter(request.headers.get_all(name).iter().map(|value| value.as_bytes()));
        let origin = format!("http://{}", self.host);
        let is_ours = values(HOST) == [self.host.as_bytes()]
            && request.uri.authority().is_none_or(|authority| authority.as_str() == self.host)
            && values(ORIGIN).iter().all(|value| *value == origin.as_bytes());
        let (key, rest) = request.uri.path().strip_prefix('/')?.split_once('/')?;
        // The time that it takes to compare two digests says nothing about the key.
        (is_ours && Sha256::digest(key) == Sha256::digest(&self.key)).then(|| rest.to_owned())
    }
}
